//! Elimination, and the operations on ideals that rest on it.

use super::arithmetic::{IdealOperation, combined};
use crate::algebra::{Matrix, Polynomial, Ring};
use crate::eval::prelude::*;
use crate::eval::value::generators::{computed, result_of};
use crate::ideal::Ideal;
use crate::ideal::implicit::{self, Coordinate};
use crate::syntax::Dialect;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "eliminate",
            summary: "The members of I that are free of the variables, as an ideal of the same ring.",
            example: "R = QQ[t, x, y];\neliminate({t}, ideal(x - t^2, y - t^3))",
            forms: &[
                form("I: Ideal|Basis, variables: List|Polynomial", |cx, a| eliminate(cx, a, 0)),
                form("variables: List|Polynomial, I: Ideal|Basis", |cx, a| eliminate(cx, a, 1)),
            ],
        },
        Builtin {
            name: "intersect",
            summary: "The intersection of the ideals, or of those in a list. A polynomial stands for the ideal that it generates.",
            example: "R = QQ[x, y];\nintersect(ideal(x, y), ideal(x - 1, y - 1))",
            forms: &[
                by_preimages(
                    "I: Ideal|Basis|Polynomial, more: Ideal|Basis|Polynomial...",
                    |cx, a| intersect(cx, a.values, a.dialect),
                )
                .ideals_from(0),
                by_preimages("ideals: List", |cx, a| intersect(cx, &a[0].items()?, a.dialect))
                    .ideals_from(0),
            ],
        },
        Builtin {
            name: "quotient",
            summary: "The polynomials whose products with J lie in I, also written `I : J`.",
            example: "R = QQ[x, y];\nI = ideal(x^2, x y);\nI : x\nquotient(I, ideal(x, y))",
            forms: &[by_preimages("I: Ideal|Basis, J: Ideal|Basis|Polynomial", |cx, a| {
                colon(cx, a, Ideal::quotient)
            })],
        },
        Builtin {
            name: "saturate",
            summary: "The polynomials whose products with some power of J lie in I: it removes the components that lie in J's variety. J is the ideal of all the variables unless it is given.",
            example: "R = QQ[x, y];\nsaturate(ideal(x^3y, x^2y^2), x)",
            forms: &[
                by_preimages("I: Ideal|Basis, J: Ideal|Basis|Polynomial", |cx, a| {
                    colon(cx, a, Ideal::saturate)
                }),
                by_preimages("I: Ideal|Basis", |cx, a| {
                    let ideal = cx.ideal(&a[0], &Value::Null)?;
                    let origin = Ideal::new(ideal.ring(), ideal.ring().generators())?;
                    result_of(a, ideal.saturate(&origin)?, a.dialect)
                }),
            ],
        },
        Builtin {
            name: "isSubset",
            summary: "Whether the ideal I lies in J; for lists, whether each element of the first is in the second.",
            example: "R = QQ[x, y];\nisSubset(ideal(x^2, x y), ideal x)",
            forms: &[
                by_preimages("I: Ideal|Basis, J: Ideal|Basis", is_subset).ideals_from(0),
                by_preimages("I: Ideal|Basis|Polynomial, J: Ideal|Basis|Polynomial", is_subset)
                    .ideals_from(0),
                form("first: List, second: List", |_, a| {
                    let second = a[1].items()?;
                    Ok(a[0].items()?.iter().all(|item| second.contains(item)).into())
                }),
            ],
        },
        Builtin {
            name: "radicalMember",
            summary: "Whether some power of f lies in I, that is, whether f vanishes wherever I does.",
            example: "R = QQ[x, y];\nradicalMember(x + y, ideal(x^2, y^3))",
            forms: &[by_preimages("f: Polynomial, I: Ideal|Basis|Polynomial", |cx, a| {
                let ring = common_declared_ring(cx, a)?;
                Ok(a[1]
                    .ideal_under(&ring)?
                    .radical_contains(&a[0].polynomial_under(&ring)?)?
                    .into())
            })
            .ideals_from(1)],
        },
        Builtin {
            name: "implicitize",
            summary: "The ideal of the smallest variety that holds a parametrized one. `x => (p, q)` stands for x = p/q.",
            example: "R = QQ[t, x, y];\nimplicitize {x => t^2, y => t^3}\nimplicitize {x => (1 - t^2, 1 + t^2), y => (2t, 1 + t^2)}",
            forms: &[
                form("parametrization: List", |cx, a| implicitize(cx, &a[0].items()?)),
                form("first: Option, more: Option...", |cx, a| implicitize(cx, a.values)),
            ],
        },
        Builtin {
            name: "syz",
            summary: "Generators of the syzygies: the lists of cofactors that combine the polynomials to 0. For homogeneous polynomials they are minimal.",
            example: "R = QQ[x, y, z];\nsyz {x y, x z, y z}",
            forms: &[form("polynomials: List|Ideal", |cx, a| {
                let ring = cx.common_ring(a, &Value::Null)?;
                let polynomials = match &a[0] {
                    Value::Ideal(ideal) => ideal.generators().to_vec(),
                    list => list
                        .items()?
                        .iter()
                        .map(|f| f.polynomial_under(&ring))
                        .collect::<Outcome<_>>()?,
                };
                let none = Matrix::row(&ring, &[])?;
                let found = Matrix::row(&ring, &polynomials)?.modulo(&none)?;
                Ok(Value::list(found.columns().map(Value::list)))
            })],
        },
    ],
    operators: &[by_preimages(":(Ideal|Basis, Ideal|Basis|Polynomial)", |cx, a| {
        colon(cx, a, Ideal::quotient)
    })],
    kinds: &[],
};

/// The arguments' ring, for a question that no ordering affects.
fn common_declared_ring(cx: &Interpreter, a: &Args) -> Outcome<Ring> {
    cx.common_ring(a, &crate::MonomialOrder::GREVLEX.into())
}

fn is_subset(cx: &mut Interpreter, a: &Args) -> Outcome {
    let ring = common_declared_ring(cx, a)?;
    Ok(a[0].ideal_under(&ring)?.is_subset(&a[1].ideal_under(&ring)?)?.into())
}

fn eliminate(cx: &mut Interpreter, a: &Args, ideal_at: usize) -> Outcome {
    let (ideal, variables) = (cx.ideal(&a[ideal_at], &Value::Null)?, &a[1 - ideal_at]);
    computed(ideal.eliminate(&variables.polynomials_under(ideal.ring())?)?, a.dialect)
}

fn intersect(cx: &mut Interpreter, ideals: &[Value], dialect: Dialect) -> Outcome {
    let ring = cx.common_ring(ideals, &Value::Null)?;
    let parts = ideals.iter().map(|ideal| ideal.ideal_under(&ring)).collect::<Outcome<Vec<_>>>()?;
    result_of(ideals, Ideal::intersect_all(&ring, &parts)?, dialect)
}

fn colon(cx: &Interpreter, a: &Args, operation: IdealOperation) -> Outcome {
    result_of(a, combined(cx, a, operation)?, a.dialect)
}

fn implicitize(cx: &mut Interpreter, options: &[Value]) -> Outcome {
    let mut parts: Vec<Value> = Vec::new();
    for option in options {
        let Value::Option(pair) = option else {
            return Err(Fault::expected(
                "a coordinate such as `x => t^2` or `x => (1, t)`",
                option,
            ));
        };
        parts.push(pair.key.clone());
        match &pair.value {
            Value::Sequence(fraction) if fraction.len() == 2 => {
                parts.extend(fraction.iter().cloned())
            }
            Value::Sequence(_) | Value::List(_) => {
                return Err(Fault::expected(
                    "a polynomial, or `(p, q)` for a fraction",
                    &pair.value,
                ));
            }
            value => {
                let is_own = |f: &Polynomial| pair.key.variable_of(f.ring()).is_ok();
                parts.extend(match value.as_fraction().filter(|parts| is_own(&parts.0)) {
                    Some((above, below)) => [above.into(), below.into()],
                    None => [value.clone(), 1.into()],
                })
            }
        }
    }
    let ring = cx.common_ring(&parts, &Value::Null)?;
    let coordinate = |parts: &[Value]| {
        Ok(Coordinate {
            variable: parts[0].variable_of(&ring)?,
            numerator: parts[1].polynomial_under(&ring)?,
            denominator: parts[2].polynomial_under(&ring)?,
        })
    };
    let coordinates = parts.chunks(3).map(coordinate).collect::<Outcome<Vec<_>>>()?;
    Ok(implicit::implicitize(&ring, &coordinates)?.into())
}
