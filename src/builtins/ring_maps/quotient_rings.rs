//! Quotient rings, and arithmetic in them.

use crate::Error;
use crate::algebra::{Matrix, Polynomial, Ring};
use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::ideals::{ideal_in, in_quotient, preimage};
use crate::eval::value::matrix_operands::pair;
use crate::ideal::Ideal;
use crate::numbers::Integer;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "ambient",
            summary: "The ring R of a quotient ring `R/I`. Naming a quotient, as in `Q = R/I`, binds the variables to its elements, which print as normal forms.",
            example: "R = QQ[x, y];\nQ = R/ideal(x^2 + y^2 - 1)\nx^3\nambient Q",
            forms: &[in_any_ring("Q: Ring", |_, a| {
                let ring = a[0].ring()?;
                Ok(ring.relations().map_or(ring, |relations| &relations.parent).clone().into())
            })],
        },
        Builtin {
            name: "ideal",
            summary: "The ideal I of a quotient ring `R/I`.",
            example: "Q = QQ[x]/x^3;\nideal Q",
            forms: &[in_any_ring("Q: Ring", |_, a| {
                let ring = a[0].ring()?;
                Ok(match ring.relations() {
                    Some(relations) => Ideal::new(&relations.parent, relations.generators.clone()),
                    None => Ideal::new(ring, Vec::new()),
                }?
                .into())
            })],
        },
        Builtin {
            name: "gb",
            summary: "In a quotient ring, the elements that the basis of the relations needs besides its own.",
            example: "Q = QQ[x, y]/(x^2 - y);\ngb ideal(x y)",
            forms: &[in_quotients(
                "I: QuotientIdeal, Strategy => Symbol, Certify => Boolean",
                |cx, a| {
                    let ideal = ideal_in(&a[0], a[0].ring()?)?;
                    let Value::Basis(basis) =
                        cx.call_as("gb", &a.with(&[ideal.preimage()?.into()]))?
                    else {
                        return Err(Fault::expected("an ideal", &a[0]));
                    };
                    Ok(ideal.relative_basis(&basis).into())
                },
            )],
        },
        Builtin {
            name: "codim",
            summary: "In a quotient ring Q, the Krull dimension of Q less that of Q/I.",
            example: "Q = QQ[x, y, z]/(x y);\ncodim ideal(x, z)",
            forms: &[in_quotients("I: QuotientIdeal", |_, a| {
                let ring = a[0].ring()?;
                let dimension =
                    |value: &Value| Outcome::Ok(preimage(value, ring)?.krull_dimension()?);
                Ok(match (dimension(&0.into())?, dimension(&a[0])?) {
                    (Some(whole), Some(part)) => (whole - part).into(),
                    _ => Value::Infinity { negative: false },
                })
            })],
        },
    ],
    operators: &[
        in_quotients("/(Ring, Ideal|Basis|List|Polynomial)", |cx, a| {
            let ring = a[0].ring()?;
            cx.has_quotients = true;
            Ok(ideal_in(&a[1], ring)?.quotient_ring()?.into())
        }),
        in_any_ring("+(QuotientIdeal, QuotientIdeal)", |_, a| {
            Ok(ideal_in(&Value::list(a.values), &BaseRing::common(a.values)?.ring)?.into())
        }),
        in_any_ring("^(Coset, Integer)", power),
        in_any_ring("==(Coset, Scalar)", |cx, a| is_zero(cx.operate("-", a)?)),
        in_any_ring("==(Scalar, Coset)", |cx, a| is_zero(cx.operate("-", a)?)),
        in_any_ring("/(Coset, Polynomial)", divide_by_unit),
        in_any_ring("/(Polynomial, Coset)", divide_by_unit),
        in_any_ring("//(Coset, Polynomial)", |_, a| Ok(divide(&a[0], &a[1])?.0.into())),
        in_any_ring("//(Polynomial, Coset)", |_, a| Ok(divide(&a[0], &a[1])?.0.into())),
        in_any_ring("%(Coset, Polynomial)", |_, a| Ok(divide(&a[0], &a[1])?.1.into())),
        in_any_ring("%(Polynomial, Coset)", |_, a| Ok(divide(&a[0], &a[1])?.1.into())),
        in_any_ring("==(Ring, Integer)", |cx, a| match a[1].integer()?.is_zero() {
            true => Ok(cx.equal(&a[0].ring()?.one().reduced()?.into(), &a[1])?.into()),
            false => Err(Fault::expected("0 or a ring", &a[1])),
        }),
    ],
    kinds: &[
        kind("Coset", "an element of a quotient ring", |v| {
            matches!(v, Value::Polynomial(_)) && in_quotient(v)
        }),
        kind("QuotientIdeal", "an ideal", |v| {
            matches!(v, Value::Ideal(_) | Value::Basis(_)) && in_quotient(v)
        })
        .breadth(-1),
    ],
};

fn is_zero(value: Value) -> Outcome {
    Ok(matches!(value, Value::Polynomial(f) if f.is_zero()).into())
}

fn divide(f: &Value, g: &Value) -> Outcome<(Polynomial, Polynomial)> {
    let (f, g) = pair(f, g)?;
    if g.matrix.is_zero() {
        return Err(Error::DivisionByZero.into());
    }
    let (quotient, rest): (Matrix, Matrix) = f.matrix.divide(&g.matrix)?;
    Ok((quotient.at(0, 0).clone(), rest.at(0, 0).clone()))
}

fn inverse(unit: &Value, ring: &Ring) -> Outcome<Polynomial> {
    match divide(&ring.one().into(), unit)? {
        (inverse, rest) if rest.is_zero() => Ok(inverse),
        _ => Err(Fault::lacks(format!("fraction fields, and `{}` is not a unit", unit.brief()))),
    }
}

fn divide_by_unit(_: &mut Interpreter, a: &Args) -> Outcome {
    let base = BaseRing::common(a.values)?;
    let inverse = match a[1].is_scalar() {
        true => base.ring.constant(base.ring.field().inverse(&a[1].scalar_in(base.ring.field())?)?),
        false => inverse(&a[1], &base.ring)?,
    };
    Ok(base.embed(&a[0])?.times(&inverse)?.reduced()?.into())
}

fn power(_: &mut Interpreter, a: &Args) -> Outcome {
    use dashu_base::UnsignedAbs;
    let (ring, n) = (a[0].ring()?, a[1].integer()?);
    let base = if n < Integer::ZERO { inverse(&a[0], ring)? } else { a[0].polynomial_in(ring)? };
    Ok(base.by_reduced_squares(&n.unsigned_abs())?.into())
}
