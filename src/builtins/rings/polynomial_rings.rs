//! Fields and polynomial rings.

use super::options::RingOptions;
use crate::algebra::{Field, Ring};
use crate::control::monitor;
use crate::eval::library::declare::constant;
use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::lists::{flattened, position};
use crate::eval::value::symbol::{Symbol, symbol_of};
use crate::numbers::Integer;

pub(super) const SECTION: Section = Section {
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
            summary: "Binds the names of R's variables and of its field again, and gives R.",
            example: "R = QQ[x, y]; S = ZZ/2[x];\nuse R\nx + x",
            forms: &[in_any_ring("R: Ring|Field|ZZ", |cx, a| {
                a[0].home().inspect(|ring| cx.use_ring(ring));
                a[0].field().iter().for_each(|field| cx.use_field(field));
                Ok(a[0].clone())
            })],
        },
        Builtin {
            name: "ring",
            summary: "The ring that a value lies in.",
            example: "ring katsura 2",
            forms: &[in_any_ring("f: Polynomial|Ideal|Basis", |_, a| {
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
            forms: &[in_any_ring("R: Ring", |_, a| Ok(a[0].ring()?.generators().into()))],
        },
        Builtin {
            name: "numgens",
            summary: "The number of R's variables.",
            example: "numgens(QQ[a..z])",
            forms: &[in_any_ring("R: Ring", |_, a| Ok(a[0].ring()?.variable_count().into()))],
        },
        Builtin {
            name: "coefficientRing",
            summary: "The field of R's coefficients.",
            example: "coefficientRing(ZZ/101[x])",
            forms: &[in_any_ring("R: Ring", |_, a| Ok(a[0].ring()?.field().clone().into()))],
        },
        Builtin {
            name: "char",
            summary: "The characteristic: p for `ZZ/p`, and 0 for `QQ`.",
            example: "char(ZZ/101[x])",
            forms: &[in_any_ring("R: Ring|Field|ZZ", |_, a| {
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
        in_any_ring("/(ZZ, Integer)", |_, a| Ok(Field::prime(a[1].integer()?)?.into())),
        in_any_ring("[](Field, Sequence)", |cx, a| make_ring(cx, a[0].field()?, &a[1].items()?)),
        in_any_ring("[](ZZ, Sequence)", |_, _| {
            Err(Fault::lacks("polynomial rings over `ZZ`: coefficients lie in a field")
                .help("use `QQ[...]`, or `ZZ/p[...]` for a prime p"))
        }),
        in_any_ring("_(Ring, Integer)", |_, a| {
            let ring = a[0].ring()?;
            Ok(ring.variable(position(&a[1], ring.variable_count(), "variable")?).into())
        }),
        in_any_ring("_(Scalar, Ring)", |_, a| {
            Ok(a[0].polynomial_under(a[1].ring()?)?.reduced()?.into())
        }),
        in_any_ring("_(Scalar, Field)", |_, a| {
            let base = BaseRing::of(&a[1])?;
            Ok(base.element(&a[0].polynomial_in(&base.ring)?, a.dialect))
        }),
        in_any_ring("_(Polynomial, Field)", |_, a| {
            Ok(Value::scalar(a[1].field()?, a[0].scalar_in(a[1].field()?)?))
        }),
        in_any_ring("_*(Ring)", |_, a| Ok(a[0].ring()?.generators().into())),
        in_any_ring("==(Ring|Field|ZZ, Ring|Field|ZZ)", |_, a| Ok((a[0] == a[1]).into())),
    ],
    kinds: &[],
};

/// The ring `field[contents]`. Its variables are bound.
fn make_ring(cx: &mut Interpreter, field: &Field, contents: &[Value]) -> Outcome {
    let (ring, symbols) = described(field, contents)?;
    cx.bind_variables(
        &ring,
        symbols.into_iter().zip(ring.generators().into_iter().map(Value::from)),
    );
    Ok(ring.into())
}

/// The ring that `field[contents]` describes, and the names of its variables.
pub(super) fn described(field: &Field, contents: &[Value]) -> Outcome<(Ring, Vec<Symbol>)> {
    let (mut symbols, mut options) = (Vec::new(), RingOptions::default());
    for value in flattened(contents) {
        monitor::checkpoint()?;
        match value {
            Value::Option(pair) => {
                for listed in options.set(&pair.key, &pair.value)? {
                    symbols.push(symbol_of(&listed)?);
                }
            }

            Value::String(text)
                if text.starts_with(char::is_alphabetic)
                    && text.chars().all(|c| c.is_alphanumeric() || c == '_') =>
            {
                symbols.push(Symbol::spelled(text));
            }
            _ => symbols.push(symbol_of(value)?),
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
    Ok((options.ring(field, names)?, symbols))
}
