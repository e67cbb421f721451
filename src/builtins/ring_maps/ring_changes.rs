//! Moving values between rings: `promote`, `lift`, and `sub` with matrices.

use super::maps::{RingMap, transport};
use super::quotient_rings::ideal_in;
use crate::algebra::Ring;
use crate::builtins::lists::elements::deeply;
use crate::eval::prelude::*;
use crate::eval::value::base_ring::{Base, Level};
use crate::ideal::Ideal;
use crate::syntax::Dialect;

pub(crate) const TOPIC: Topic = Topic {
    name: "quotient rings and ring maps",
    builtins: &[
        Builtin {
            name: "sub",
            summary: "The same for each entry of a matrix. A row in place of the values gives one for each variable.",
            example: "R = QQ[x, y];\nsub(matrix {{x, y^2}}, y => 2)\nsub(x^2 + y, matrix {{y, 1}})",
            forms: &[
                in_any_ring("f: Polynomial|Ideal|Matrix|Vector|List, values: Matrix", |_, a| {
                    let map = |part: &Value| match Base::of(part)? {
                        source if source.level == Level::Polynomials => {
                            let mut target = Base::of(&a[1])?;
                            // Macaulay2 evaluates at integers in `ZZ`, wherever it can.
                            if a.dialect == Dialect::Macaulay2
                                && let Ok(value) =
                                    RingMap::new(target.clone(), source.clone(), &a[1])
                                        .and_then(|map| map.apply(part, a.dialect))
                            {
                                return Ok(value);
                            }
                            if target.level < Level::Polynomials {
                                target =
                                    target.join(Base::of(&source.ring.field().clone().into())?)?;
                            }
                            RingMap::new(target, source, &a[1])?.apply(part, a.dialect)
                        }
                        _ => Ok(part.clone()),
                    };
                    deeply(&a[0], &map)
                }),
                in_any_ring("M: Matrix|Vector, values: Option|List, more: Option...", at_values),
                in_any_ring("M: Matrix|Vector, S: Ring|Field|ZZ", by_names),
                in_any_ring("f: Polynomial|Ideal|Matrix|Vector, S: Ring|Field|ZZ", by_names)
                    .in_macaulay2(),
            ],
        },
        Builtin {
            name: "promote",
            summary: "f as an element of S, which holds f's ring or is a quotient of it.",
            example: "R = QQ[x]; f = x^3;\npromote(f, R/(x^2 - 2))",
            forms: &[in_any_ring("f: Polynomial|Ideal|Matrix|List, S: Ring|Field|ZZ", |_, a| {
                deeply(&a[0], &|part| promote(part, &a[1], a.dialect))
            })],
        },
        Builtin {
            name: "lift",
            summary: "f as an element of a smaller ring, or of the one that its ring is a quotient of. An ideal gives its whole preimage.",
            example: "R = QQ[x];\nlift(3_R, ZZ)\nQ = R/(x^2 - 2);\nlift(x^3, R)",
            forms: &[in_any_ring("f: Polynomial|Ideal|Matrix|List, S: Ring|Field|ZZ", |_, a| {
                deeply(&a[0], &|part| lift(part, &Base::of(&a[1])?, a.dialect))
            })],
        },
    ],
    operators: &[
        (
            "_",
            in_any_ring("Polynomial|Ideal, Ring", |cx, a| match &a[0] {
                Value::Polynomial(f) if f.as_variable().is_some() => {
                    crate::builtins::rings::polynomial_rings::namesake(cx, a)
                }
                value => promote(value, &a[1], a.dialect),
            }),
        ),
        ("*", in_any_ring("Ideal, Ring", |_, a| promote(&a[0], &a[1], a.dialect))),
        ("*", in_any_ring("Polynomial, Ring", |_, a| Ok(ideal_in(&a[0], a[1].ring()?)?.into()))),
        ("**", in_any_ring("Ideal, Ring", |_, a| promote(&a[0], &a[1], a.dialect))),
    ],
    kinds: &[],
};

/// Into another ring by the names of the variables. Macaulay2 sends those that it lacks to 0.
fn by_names(_: &mut Interpreter, a: &Args) -> Outcome {
    let map = RingMap::new(Base::of(&a[1])?, Base::of(&a[0])?, &Value::Null)?;
    transport(&a[0], &map.source, &map.target, a.dialect, &|f| {
        if a.dialect == Dialect::Gb {
            f.sub_into(&map.target.ring)?;
        }
        map.image(f)
    })
}

fn at_values(cx: &mut Interpreter, a: &Args) -> Outcome {
    let (source, rules) = (Base::of(&a[0])?, Value::list(&a.values[1..]));
    // The images of the variables tell the ring of the result, even for a matrix of constants.
    let variables = Value::list(source.ring.generators());
    let images = cx.call_builtin("sub", Value::sequence([variables, rules]))?;
    let field = source.ring.field().clone().into();
    let target = Base::common(images.items()?.iter().chain([&field]))?;
    RingMap::new(target, source, &images)?.apply(&a[0], a.dialect)
}

fn promote(value: &Value, target: &Value, dialect: Dialect) -> Outcome {
    let target = Base::of(target)?;
    if Base::of(value)?.join(target.clone())? != target {
        return Err(Fault::new(format!(
            "{} cannot be promoted to `{}`",
            value.cited(),
            target.value().brief()
        ))
        .help("`lift` goes the other way")
        .agreed());
    }
    transport(value, &target, &target, dialect, &|f| Ok(f.clone()))
}

fn lift(value: &Value, target: &Base, dialect: Dialect) -> Outcome {
    let source = Base::of(value)?;
    let refusal = |value: &Value| {
        Fault::new(format!("`{}` cannot be lifted to `{}`", value.brief(), target.value().brief()))
            .agreed()
    };
    let (from, to): (&Ring, &Ring) = (&source.ring, &target.ring);
    let lifted =
        transport(value, &source, target, dialect, &|f| match (target.level, f.as_constant()) {
            (Level::Polynomials, _) if from.descends_from(to) => Ok(to.coset(f)?),
            (Level::Integers | Level::Field, Some(c))
                if to.field().is_rationals() || to.field() == from.field() =>
            {
                target.embed(&from.field().lift(&c).into()).map_err(|_| refusal(&f.into()))
            }
            _ => Err(refusal(&f.into())),
        })?;
    let Value::Ideal(ideal) = &lifted else { return Ok(lifted) };
    let (mut generators, mut ring) = (ideal.generators().to_vec(), from);
    while let Some(relations) = ring.relations().filter(|_| ring != to) {
        for f in &relations.generators {
            generators.push(to.coset(f)?);
        }
        ring = &relations.parent;
    }
    Ok(Ideal::new(to, generators)?.into())
}
