//! Hilbert series in a ring's own grading.

use crate::algebra::{MonomialOrder, Ring};
use crate::eval::prelude::*;
use crate::eval::value::hilbert_series::{HilbertSeries, series_ring, series_to};
use crate::eval::value::ideals::defining_ideal;
use crate::ideal::Ideal;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "poincare",
            summary: "The numerator of the Hilbert series of R/I over the product of all 1 − T^d, for d the degree of a variable.",
            example: "R = QQ[x, y];\npoincare ideal(x^2, y^3)",
            forms: &[in_quotients("I: Ideal|Basis|Ring", |_, a| {
                let (ideal, ring) = with_series_ring(&a[0])?;
                Ok(HilbertSeries::of(&ideal, &ring)?.numerator.into())
            })],
        },
        Builtin {
            name: "hilbertSeries",
            summary: "In a ring with `Degrees`, whole factors 1 − T^d are cancelled. `Order => n` gives the terms below degree n.",
            example: "R = QQ[x, y, Degrees => {2, 3}];\nhilbertSeries ideal(x^3 - y^2)\nhilbertSeries(R, Order => 7)",
            forms: &[in_quotients("I: Graded, Order => Integer", |_, a| {
                let (ideal, ring) = with_series_ring(&a[0])?;
                match a.option("Order") {
                    Some(order) => series_to(&ideal, order, &ring),
                    None => {
                        Ok(Value::Sequence(HilbertSeries::of(&ideal, &ring)?.cancelled()?.parts()?))
                    }
                }
            })],
        },
        Builtin {
            name: "reduceHilbert",
            summary: "A Hilbert series from a Macaulay2 file, with common factors cancelled.",
            example: "R = QQ[x, y];\nreduceHilbert hilbertSeries ideal(x y)",
            forms: &[in_any_ring("H: Series|Sequence", |_, a| {
                match a[0].downcast::<HilbertSeries>() {
                    Some(fraction) => Ok(Value::object(fraction.clone().cancelled()?)),
                    None => Ok(a[0].clone()),
                }
            })],
        },
        Builtin {
            name: "hilbertPolynomial",
            summary: "It needs variables of degree 1.",
            example: "R = QQ[x, y, z];\nhilbertPolynomial(R/(x z - y^2))",
            forms: &[in_quotients("I: Graded", |_, _| {
                Err(Fault::new(
                    "a Hilbert polynomial needs a ring whose variables all have degree 1",
                ))
            })],
        },
    ],
    operators: &[],
    kinds: &[kind("Series", "a Hilbert series", |v| v.downcast::<HilbertSeries>().is_some())],
};

fn with_series_ring(value: &Value) -> Outcome<(Ideal, Ring)> {
    Ok((defining_ideal(value)?, series_ring(&value.ring()?.grading(), &MonomialOrder::GREVLEX)?))
}
