//! Moving values between rings: `promote`, `lift`, and `sub` with matrices.

use rustc_hash::FxHashMap;

use crate::algebra::Ring;
use crate::eval::prelude::*;
use crate::eval::value::base_ring::{BaseRing, Level};
use crate::eval::value::convert::namesake;
use crate::eval::value::ideals::ideal_in;
use crate::eval::value::lists::deeply;
use crate::eval::value::ring_map::{RingMap, transport};
use crate::ideal::Ideal;
use crate::syntax::Dialect;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "sub",
            summary: "The same for each entry of a matrix. A row in place of the values gives one for each variable.",
            example: "R = QQ[x, y];\nsub(matrix {{x, y^2}}, y => 2)\nsub(x^2 + y, matrix {{y, 1}})",
            forms: &[
                in_any_ring("f: Polynomial|Ideal|Matrix|Vector|List, values: Matrix", |cx, a| {
                    if let Some(ring) = cx.ring_of_fractions(&a[0]) {
                        let row = RingMap::new(BaseRing::of(&a[1])?, (&ring).into(), &a[1])?;
                        let values = row.images.iter().map(|f| row.target.element(f, a.dialect));
                        let rules = ring
                            .generators()
                            .into_iter()
                            .zip(values)
                            .map(|(x, value)| Value::option(x, value));
                        return cx.call_builtin(
                            "sub",
                            Value::sequence([a[0].clone(), Value::list(rules)]),
                        );
                    }
                    let map = |part: &Value| match BaseRing::of(part)? {
                        source if source.level == Level::Polynomials => {
                            let mut target = BaseRing::of(&a[1])?;

                            if target.level < Level::Polynomials {
                                target = target
                                    .join(BaseRing::of(&source.ring.field().clone().into())?)?;
                            }
                            RingMap::new(target, source, &a[1])?.apply(part, a.dialect)
                        }
                        _ => Ok(part.clone()),
                    };
                    deeply(&a[0], &map)
                }),
                in_any_ring("M: Matrix|Vector, values: Option|List, more: Option...", at_values),
                in_any_ring("M: Matrix|Vector, S: Ring|Field|ZZ", by_names),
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
                deeply(&a[0], &|part| lift(part, &BaseRing::of(&a[1])?, a.dialect))
            })],
        },
    ],
    operators: &[
        in_any_ring("_(Polynomial|Ideal, Ring)", |cx, a| match &a[0] {
            Value::Polynomial(f) if f.as_variable().is_some() => namesake(cx, a),
            value => promote(value, &a[1], a.dialect),
        }),
        in_any_ring("*(Ideal, Ring)", |_, a| promote(&a[0], &a[1], a.dialect)),
        in_any_ring("*(Polynomial, Ring)", |_, a| Ok(ideal_in(&a[0], a[1].ring()?)?.into())),
        in_any_ring("**(Ideal, Ring)", |_, a| promote(&a[0], &a[1], a.dialect)),
    ],
    kinds: &[],
};

/// Into another ring by the names of the variables.
fn by_names(_: &mut Interpreter, a: &Args) -> Outcome {
    let map = RingMap::new(BaseRing::of(&a[1])?, BaseRing::of(&a[0])?, &Value::Null)?;
    transport(&a[0], &map.source, &map.target, a.dialect, &|f| {
        f.sub_into(&map.target.ring)?;
        map.image(f)
    })
}

fn at_values(cx: &mut Interpreter, a: &Args) -> Outcome {
    let (source, rules) = (BaseRing::of(&a[0])?, Value::list(&a.values[1..]));
    if source.ring.field().adjunction().is_some() {
        let m = a[0].matrix()?;
        let entries = m.matrix.entries().iter().map(|f| source.element(f, a.dialect));
        let entries =
            cx.call_builtin("sub", Value::sequence([Value::list(entries), rules]))?.items()?;
        let target = match entries.is_empty() {
            true => source.clone(),
            false => BaseRing::common(entries.iter())?,
        };
        let images: Vec<_> = entries.iter().map(|f| target.embed(f)).collect::<Outcome<_>>()?;
        #[expect(clippy::mutable_key_type, reason = "what a ring caches is no part of a hash")]
        let images: FxHashMap<_, _> = m.matrix.entries().iter().zip(images).collect();
        return transport(&a[0], &source, &target, a.dialect, &|f| Ok(images[f].clone()));
    }
    // The images of the variables tell the ring of the result, even for a matrix of constants.
    let variables = Value::list(source.ring.generators());
    let images = cx.call_builtin("sub", Value::sequence([variables, rules]))?;
    let field = source.ring.field().clone().into();
    let target = BaseRing::common(images.items()?.iter().chain([&field]))?;
    RingMap::new(target, source, &images)?.apply(&a[0], a.dialect)
}

fn promote(value: &Value, target: &Value, dialect: Dialect) -> Outcome {
    let target = BaseRing::of(target)?;
    if BaseRing::of(value)?.join(target.clone())? != target {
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

fn lift(value: &Value, target: &BaseRing, dialect: Dialect) -> Outcome {
    let source = BaseRing::of(value)?;
    let refusal = |value: &Value| {
        Fault::new(format!("`{}` cannot be lifted to `{}`", value.brief(), target.value().brief()))
            .agreed()
    };
    let (from, to): (&Ring, &Ring) = (&source.ring, &target.ring);
    if target.level == Level::Polynomials && from.field().parameters() == Some(to) {
        return transport(value, &source, target, dialect, &|f| {
            let fraction = source.element(f, dialect);
            fraction.as_whole().ok_or_else(|| refusal(&fraction))
        });
    }
    let lifted =
        transport(value, &source, target, dialect, &|f| match (target.level, f.as_constant()) {
            (Level::Polynomials, _) if from.descends_from(to) => Ok(to.coset(f)?),
            (Level::Field, Some(c)) if from.field().holds(to.field()) => {
                let c = from.field().restrict(to.field(), &c).ok_or_else(|| refusal(&f.into()))?;
                Ok(to.constant(c))
            }
            (Level::Integers | Level::Field, Some(c))
                if to.field().is_rationals() && c.as_compound().is_none() =>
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
