//! Fields and rings, and the names of their variables.

use super::constructions::RingOptions;
use super::prelude::*;
use crate::algebra::{Field, Integer};
use crate::eval::declare::constant;
use crate::eval::symbol::{Env, Symbol};
use crate::syntax::{Dialect, Expr, Name, Node, Operator};
use crate::{monitor, stack};

pub(super) const TOPIC: Topic = Topic {
    name: "rings",
    builtins: &[
        Builtin {
            name: "QQ",
            summary: "The field of rational numbers. `QQ[x, y]` makes a ring and binds its variables, of which the first is the greatest.",
            example: "R = QQ[x, y, MonomialOrder => Lex]",
            forms: &[constant(|| Field::RATIONALS.into())],
        },
        Builtin {
            name: "ZZ",
            summary: "The integers. `ZZ/p` is the field with p elements, for a prime p of any size.",
            example: "R = ZZ/7[a..d]\n(a + b)^7",
            forms: &[constant(|| Value::Integers)],
        },
        Builtin {
            name: "use",
            summary: "Binds the names of R's variables again.",
            example: "R = QQ[x, y]; S = ZZ/2[x];\nuse R\nx + x",
            forms: &[form("R: Ring", |cx, a| {
                cx.use_ring(a[0].ring()?);
                Ok(a[0].clone())
            })],
        },
        Builtin {
            name: "ring",
            summary: "The ring that a value lies in.",
            example: "ring katsura 2",
            forms: &[form("f: Polynomial|Ideal|Basis", |_, a| {
                Ok(match &a[0] {
                    Value::Integer(_) => Value::Integers,
                    Value::Rational(_) => Field::RATIONALS.into(),
                    Value::Residue(residue) => residue.0.clone().into(),
                    value => value.ring()?.declared().into(),
                })
            })],
        },
        Builtin {
            name: "gens",
            summary: "The list of R's variables.",
            example: "gens(QQ[x_1..x_4])",
            forms: &[form("R: Ring", |_, a| Ok(a[0].ring()?.generators().into()))],
        },
        Builtin {
            name: "numgens",
            summary: "The number of R's variables.",
            example: "numgens(QQ[a..z])",
            forms: &[form("R: Ring", |_, a| Ok(a[0].ring()?.variable_count().into()))],
        },
        Builtin {
            name: "coefficientRing",
            summary: "The field of R's coefficients.",
            example: "coefficientRing(ZZ/101[x])",
            forms: &[form("R: Ring", |_, a| Ok(a[0].ring()?.field().clone().into()))],
        },
        Builtin {
            name: "char",
            summary: "The characteristic: p for `ZZ/p`, and 0 for `QQ`.",
            example: "char(ZZ/101[x])",
            forms: &[form("R: Ring|Field|ZZ", |_, a| {
                Ok(match &a[0] {
                    Value::Integers => Integer::ZERO,
                    Value::Field(field) => field.characteristic(),
                    ring => ring.ring()?.field().characteristic(),
                }
                .into())
            })],
        },
    ],
    operators: &[
        ("/", form("ZZ, Integer", |_, a| Ok(Field::prime(a[1].integer()?)?.into()))),
        ("[]", form("Field, Sequence", |cx, a| make_ring(cx, a[0].field()?, &a[1].items()?))),
        (
            "[]",
            form("ZZ, Sequence", |_, _| {
                Err(Fault::lacks("polynomial rings over `ZZ`: coefficients lie in a field")
                    .help("use `QQ[...]`, or `ZZ/p[...]` for a prime p"))
            }),
        ),
        (
            "_",
            form("Ring, Integer", |_, a| {
                let ring = a[0].ring()?;
                Ok(ring
                    .variable(super::lists::position(&a[1], ring.variable_count(), "variable")?)
                    .into())
            }),
        ),
        (
            "_",
            form("Scalar, Ring", |_, a| Ok(a[0].polynomial_under(a[1].ring()?)?.reduced()?.into())),
        ),
        (
            "_",
            form("Scalar, Field", |_, a| {
                Ok(Value::scalar(a[1].field()?, a[0].scalar_in(a[1].field()?)?))
            }),
        ),
        ("_", form("Symbol|Variable, Number|List|Symbol|Variable|String", subscript)),
        ("_*", form("Ring", |_, a| Ok(a[0].ring()?.generators().into()))),
        ("==", form("Ring|Field|ZZ, Ring|Field|ZZ", |_, a| Ok((a[0] == a[1]).into()))),
        (
            "..",
            form("Symbol|Variable, Symbol|Variable", |cx, a| {
                Ok(Value::sequence(
                    range(&name(&a[0])?, &name(&a[1])?)?
                        .iter()
                        .map(|symbol| cx.symbol_value(symbol)),
                ))
            }),
        ),
    ],
    kinds: &[],
};

fn name(value: &Value) -> Outcome<Symbol> {
    value.as_name().ok_or_else(|| Fault::expected("a variable's name", value))
}

pub(super) fn namesake(_: &mut Interpreter, a: &Args) -> Outcome {
    let (name, ring) = (name(&a[0])?.to_string(), a[1].ring()?);
    let index = ring
        .index_of(&name)
        .ok_or_else(|| Fault::new(format!("`{}` has no variable `{name}`", a[1].brief())))?;
    Ok(ring.variable(index).into())
}

fn subscript(cx: &mut Interpreter, a: &Args) -> Outcome {
    Ok(cx.symbol_value(&indexed(name(&a[0])?, a[1].clone())?))
}

fn indexed(base: Symbol, index: Value) -> Outcome<Symbol> {
    match (&base.index, index) {
        (Some(_), _) => Err(Fault::new(format!("`{base}` has an index already"))
            .help("two indices are written as in `x_(1,2)`")),
        (None, index @ Value::Rational(_)) => Ok(base.indexed(index.integer()?.into())),
        (None, index) => Ok(base.indexed(index.as_name().map_or(index, Value::from))),
    }
}

/// The values of expressions that stand where variables are named, as between a ring's brackets.
/// A name there means itself, whatever it holds, unless that is a list of names.
pub(in crate::eval) fn names(
    cx: &mut Interpreter,
    parts: &[Expr],
    env: &Env,
) -> Outcome<Vec<Value>> {
    parts
        .iter()
        .map(|part| quote(cx, part, env).map_err(|fault| cx.locate(fault, part.span)))
        .collect()
}

fn quote(cx: &mut Interpreter, expr: &Expr, env: &Env) -> Outcome {
    match &expr.unbracketed().node {
        _ if stack::is_exhausted() => cx.eval(expr, env),
        Node::Variable(variable) => {
            let (own, held) = (
                Symbol::of(*variable, env).into(),
                cx.assigned(*variable, env).unwrap_or_default(),
            );
            let stands_for_it = match (&held, cx.dialect()) {
                (Value::List(items) | Value::Sequence(items), _) => {
                    !items.is_empty() && flattened(items).iter().all(|v| v.as_name().is_some())
                }
                // A parameter that was given a name passes it on.
                (Value::Symbol(_), Dialect::Gb) => variable.slot.is_some(),
                (Value::Null | Value::Function(_), _) | (_, Dialect::Gb) => false,
                (_, Dialect::Macaulay2) => true,
            };
            Ok(if stands_for_it { held } else { own })
        }
        Node::Sequence(parts) | Node::List(parts) => Ok(names(cx, parts, env)?.into()),
        Node::Binary(Operator::Subscript, operands) => {
            let Node::Variable(base) = operands[0].node else { return cx.eval(expr, env) };
            let base = match cx.assigned(base, env) {
                Some(Value::Ring(_)) => return cx.eval(expr, env),
                Some(Value::List(items)) if items.iter().all(|v| v.as_name().is_some()) => {
                    return cx.eval(expr, env);
                }
                Some(Value::Symbol(held))
                    if base.slot.is_some() || cx.dialect() == Dialect::Macaulay2 =>
                {
                    (*held).clone()
                }
                _ => Symbol::of(base, env),
            };
            Ok(indexed(base, cx.eval(&operands[1], env)?)?.into())
        }
        Node::Block(_) | Node::Binary(Operator::Greater, _) if cx.dialect() == Dialect::Gb => {
            Err(not_between_commas())
        }
        Node::Binary(Operator::Adjacent, operands) => match operands[0].node {
            Node::Variable(first)
                if first.name.text().len() <= 2 && cx.meaning(first, env)?.as_name().is_some() =>
            {
                Err(not_between_commas())
            }
            _ => cx.eval(expr, env),
        },
        Node::Binary(Operator::Range, ends) => {
            let mut end = |expr: &Expr| match expr.node {
                Node::Variable(variable) => Ok(Symbol::of(variable, env)),
                _ => name(&quote(cx, expr, env)?),
            };
            Ok(range(&end(&ends[0])?, &end(&ends[1])?)?.into())
        }
        _ => cx.eval(expr, env),
    }
}

fn not_between_commas() -> Fault {
    Fault::new("expected commas between the variables")
        .help("list them from the greatest down: `x, y, z`")
}

/// The values with all lists among them opened, to any depth.
pub(in crate::eval) fn flattened(values: &[Value]) -> Vec<&Value> {
    let (mut flat, mut waiting) = (Vec::new(), values.iter().rev().collect::<Vec<_>>());
    while let Some(value) = waiting.pop().filter(|_| monitor::checkpoint().is_ok()) {
        match value {
            Value::List(items) | Value::Sequence(items) => waiting.extend(items.iter().rev()),
            _ => flat.push(value),
        }
    }
    flat
}

/// `a..d`, `x1..x5`, `x_1..x_n` and `m_(1,1)..m_(2,3)`.
fn range(first: &Symbol, last: &Symbol) -> Outcome<Vec<Symbol>> {
    let refusal = || {
        Fault::new(format!("there is no range from `{first}` to `{last}`"))
            .help("ranges of names look like `a..d` and `x_1..x_5`")
    };
    let (from, to) = (first.name.text(), last.name.text());
    let named = |text: String| Symbol::global(Name::new(&text));
    match (&first.index, &last.index) {
        (Some(low), Some(high)) if from == to => {
            if let Some(unknown) = flattened(&[low.clone(), high.clone()])
                .into_iter()
                .find(|v| matches!(v, Value::Symbol(_)))
            {
                return Err(Fault::new(format!(
                    "expected an integer as the index, but `{unknown}` has no value"
                )));
            }
            Ok(super::lists::range(low, high)?
                .into_iter()
                .map(|index| first.indexed(index))
                .collect())
        }
        (None, None) => {
            let stem = |text: &'static str| text.trim_end_matches(|c: char| c.is_ascii_digit());
            let number = |text: &'static str| {
                text[stem(text).len()..].parse::<Integer>().map(Value::from).ok()
            };
            match (from.parse::<char>(), to.parse::<char>(), number(from), number(to)) {
                (Ok(a), Ok(z), ..)
                    if a.is_ascii() == z.is_ascii() && a.is_lowercase() == z.is_lowercase() =>
                {
                    Ok((a..=z)
                        .filter(|c| c.is_alphabetic() && *c != 'ς')
                        .map(|letter| named(letter.to_string()))
                        .collect())
                }
                (.., Some(low), Some(high)) if stem(from) == stem(to) => {
                    Ok(super::lists::range(&low, &high)?
                        .iter()
                        .map(|n| named(format!("{}{n}", stem(from))))
                        .collect())
                }
                _ => Err(refusal()),
            }
        }
        _ => Err(refusal()),
    }
}

/// The ring that `field[contents]` describes. Its variables are bound.
pub(super) fn make_ring(cx: &mut Interpreter, field: &Field, contents: &[Value]) -> Outcome {
    let (mut symbols, mut options) = (Vec::new(), RingOptions::default());
    for value in flattened(contents) {
        monitor::checkpoint()?;
        match value {
            Value::Option(pair) => {
                for listed in options.set(&pair.key, &pair.value)? {
                    symbols.push(name(&listed)?);
                }
            }
            Value::Integer(_) if contents.len() == 1 && cx.dialect() == Dialect::Macaulay2 => {
                options.count = value.small()?
            }
            Value::String(text)
                if text.starts_with(char::is_alphabetic)
                    && text.chars().all(|c| c.is_alphanumeric() || c == '_') =>
            {
                symbols.push(Symbol::spelled(text));
            }
            _ => symbols.push(name(value)?),
        }
    }
    symbols.extend(options.numbered()?);
    let names: Vec<String> = symbols.iter().map(Symbol::to_string).collect();
    if let Some(word) = names
        .iter()
        .find(|name| ["Lex", "GLex", "GRevLex", "lex", "grlex", "grevlex"].contains(&name.as_str()))
    {
        let meant = ["Lex", "GRevLex"]
            .into_iter()
            .find(|known| known.eq_ignore_ascii_case(word))
            .unwrap_or("GLex");
        return Err(Fault::new(format!("expected a variable's name, found `{word}`"))
            .help(format!("an ordering is given as `MonomialOrder => {meant}`")));
    }
    monitor::checkpoint()?;
    let ring = options.ring(field, names)?;
    cx.bind_variables(
        &ring,
        symbols.into_iter().zip(ring.generators().into_iter().map(Value::from)),
    );
    Ok(ring.into())
}
