//! The names of variables: indexed ones, ranges, and how they are read between a ring's brackets.

use crate::builtins::lists::elements::flattened;
use crate::control::stack;
use crate::eval::prelude::*;
use crate::eval::value::symbol::{Env, Symbol};
use crate::numbers::Integer;
use crate::syntax::{Dialect, Expr, Name, Node, Operator};

pub(crate) const TOPIC: Topic = Topic {
    name: "rings",
    builtins: &[
        Builtin {
            name: "getSymbol",
            summary: "The global name that a string spells.",
            example: "QQ[getSymbol \"t\"]",
            forms: &[in_any_ring("text: String", |_, a| Ok(Value::name(a[0].string()?)))],
        },
        Builtin {
            name: "baseName",
            summary: "The name of a variable.",
            example: "R = QQ[x];\nbaseName x",
            forms: &[in_any_ring("x: Variable|Symbol", |_, a| {
                Ok(a[0].as_name().map(Value::from).unwrap_or_default())
            })],
        },
    ],
    operators: &[
        ("_", in_any_ring("Symbol|Variable, Number|List|Symbol|Variable|String", subscript)),
        (
            "..",
            in_any_ring("Symbol|Variable, Symbol|Variable", |cx, a| {
                Ok(Value::sequence(
                    range(&name(&a[0])?, &name(&a[1])?)?
                        .iter()
                        .map(|symbol| cx.symbol_value(symbol)),
                ))
            }),
        ),
        (
            "..<",
            in_any_ring("Symbol|Variable, Symbol|Variable", |cx, a| {
                if name(&a[1])?.index.is_some() {
                    return Err(
                        Fault::lacks("`..<` for indexed names").help("write `x_0..x_(n-1)`")
                    );
                }
                let all = cx.operate("..", a)?.items()?;
                Ok(Value::sequence(&all[..all.len().saturating_sub(1)]))
            }),
        ),
        (
            "<-",
            in_any_ring("Symbol|Variable, Any", |cx, a| {
                a[0].as_name().iter().for_each(|symbol| cx.bind(symbol, a[1].clone()));
                Ok(a[1].clone())
            }),
        ),
    ],
    kinds: &[],
};

pub(crate) fn name(value: &Value) -> Outcome<Symbol> {
    value.as_name().ok_or_else(|| Fault::expected("a variable's name", value))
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
pub(crate) fn names(cx: &mut Interpreter, parts: &[Expr], env: &Env) -> Outcome<Vec<Value>> {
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
            Ok(crate::builtins::lists::elements::range(low, high)?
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
                    Ok(crate::builtins::lists::elements::range(&low, &high)?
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
