//! Dimensions, degrees, and Hilbert series and polynomials, in the forms that Macaulay2 gives them.

use std::fmt;

use crate::algebra::{Degree, Field, MonomialOrder, Ring};
use crate::eval::prelude::*;
use crate::eval::value::Object;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::degrees::degree_value;
use crate::eval::value::hilbert_series::{HilbertSeries, series_ring, series_to, written};
use crate::eval::value::ideals::defining_ideal;
use crate::ideal::Ideal;
use crate::numbers::Integer;
use crate::render::markup::{Markup, ToMarkup};

pub(super) const SECTION: Section = Section::of_forms(&[
    in_any_ring("dim(I: Ideal|Basis|Ring|Module)", |cx, a| cx.call_as("krullDim", a)),
    in_any_ring("dim(k: Field|ZZ)", |_, a| Ok(i32::from(a[0] == Value::Integers).into())),
    in_any_ring(
        "dim(P: Projective)",
        |_, a| Ok((Projective::of(&a[0])?.0.len() as i64 - 1).into()),
    ),
    in_any_ring("degree(P: Projective)", |_, a| {
        Ok(Projective::of(&a[0])?.0.last().cloned().unwrap_or_default().into())
    }),
    in_quotients("degree(f: Polynomial|Ideal|Basis|Ring)", degree),
    in_quotients("hilbertFunction(d: Integer|List, I: Ideal|Basis|Ring)", |cx, a| {
        cx.call_shared("hilbertFunction", &a.with(&[a[0].clone(), homogeneous(&a[1])?.into()]))
    }),
    in_quotients("poincare(I: Ideal|Basis|Ring)", |_, a| {
        Ok(HilbertSeries::of(&homogeneous(&a[0])?, &ascending(&a[0])?)?.numerator.into())
    }),
    in_quotients(
        "hilbertSeries(I: Ideal|Basis|Ring|Module, Order => Integer, Reduce => Boolean)",
        series,
    ),
    in_quotients("poincare(M: Module)", |_, a| {
        Ok(written(a[0].module()?.graded()?.poincare()?, &ascending(&a[0])?)?.into())
    }),
    in_quotients(
        "hilbertPolynomial(I: Ideal|Basis|Ring|Module, Projective => Boolean)",
        polynomial,
    ),
]);

/// gb's own text sees these too, for a polynomial that a Macaulay2 file has made.
pub(super) const SHARED: Section = Section {
    builtins: &[],
    operators: &[
        in_any_ring(" (Projective, Integer)", |_, a| {
            let (d, mut sum, mut binomial) = (a[1].integer()?, Integer::ZERO, Integer::ONE);
            for (n, coefficient) in Projective::of(&a[0])?.0.iter().enumerate() {
                sum += coefficient * &binomial;
                binomial = binomial * (&d + n + 1) / (n + 1);
            }
            Ok(sum.into())
        }),
        in_any_ring("==(Projective, Projective)", |_, a| Ok((a[0] == a[1]).into())),
    ],
    kinds: &[kind("Projective", "a Hilbert polynomial", |v| v.downcast::<Projective>().is_some())],
};

fn degree(_: &mut Interpreter, a: &Args) -> Outcome {
    let degree = match &a[0] {
        Value::Polynomial(f) => f.ring().grading().degree(f),
        Value::Residue(_) if BaseRing::of(&a[0])?.embed(&a[0])?.is_zero() => None,
        number if number.is_scalar() => Some(number.as_fraction().map_or(Vec::new(), |(f, g)| {
            let [above, below] = [f, g].map(|f| f.ring().grading().degree(&f).unwrap_or_default());
            above.iter().zip(below).map(|(m, n)| m - n).collect()
        })),
        ideal => return Ok(defining_ideal(ideal)?.weighted_degree()?.into()),
    };
    Ok(degree.as_ref().map_or(Value::Infinity { negative: true }, degree_value))
}

/// Macaulay2 counts in the leading ideal of one that is not homogeneous.
fn homogeneous(value: &Value) -> Outcome<Ideal> {
    let ideal = defining_ideal(value)?;
    if ideal.has_homogeneous_generators() {
        return Ok(ideal);
    }
    Ok(Ideal::monomial(ideal.ring(), ideal.groebner_basis()?.lead_monomials().to_vec())?)
}

/// The ring of a value's series, in which the lowest degree leads.
fn ascending(value: &Value) -> Outcome<Ring> {
    let ring = BaseRing::of(value)?.ring;
    let grading = ring.grading();
    let weight = |at| {
        let unit: Degree = (0..grading.length()).map(|other| i128::from(other == at)).collect();
        Value::from(Integer::from(-grading.weight(&unit)?)).small()
    };
    let weights =
        MonomialOrder::Weights((0..grading.length()).map(weight).collect::<Outcome<_>>()?);
    series_ring(&grading, &MonomialOrder::Product(vec![weights, MonomialOrder::LEX]))
}

fn series(_: &mut Interpreter, a: &Args) -> Outcome {
    let ring = ascending(&a[0])?;
    let series = match (a[0].module(), a.option("Order")) {
        (Ok(m), Some(order)) => {
            let terms = m.graded()?.hilbert_series_to(i128::from(order.small::<i64>()?) - 1)?;
            return Ok(written(terms, &ring)?.into());
        }
        (Ok(m), None) => HilbertSeries::of_module(m.graded()?, &ring, false)?,
        (_, Some(order)) => return series_to(&homogeneous(&a[0])?, order, &ring),
        (_, None) => HilbertSeries::of(&homogeneous(&a[0])?, &ring)?,
    };
    Ok(Value::object(if a.option("Reduce") == Some(&true.into()) {
        series.cancelled()?
    } else {
        series
    }))
}

/// The coefficients of the Hilbert polynomials of projective spaces, by dimension. The last is not 0.
#[derive(PartialEq)]
struct Projective(Vec<Integer>);

impl Projective {
    fn of(value: &Value) -> Outcome<&Self> {
        value.downcast().ok_or_else(|| Fault::expected("a Hilbert polynomial", value))
    }
}

impl fmt::Display for Projective {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.formula().fmt(f)
    }
}

impl Object for Projective {
    fn described(&self) -> &'static str {
        "a Hilbert polynomial"
    }

    fn formula(&self) -> Markup {
        let terms = self.0.iter().enumerate().filter(|term| !term.1.is_zero());
        Markup::sum(terms.map(|(n, c)| c.markup().times(Markup::name(format!("P_{n}")))))
    }

    fn class(&self) -> Value {
        Value::name("ProjectiveHilbertPolynomial")
    }

    fn is_identical(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }
}

fn polynomial(cx: &mut Interpreter, a: &Args) -> Outcome {
    let found = cx.call_shared("hilbertPolynomial", &Args { options: &[], ..*a })?;
    let mut f = found.polynomial_in(found.ring()?)?;
    if a.option("Projective") == Some(&false.into()) {
        let ring = Ring::new(Field::RATIONALS, ["i"], &MonomialOrder::GREVLEX)?;
        return Ok(f.rename(&ring, |variable| variable)?.into());
    }
    // P_n(d) − P_n(d − 1) is P_(n−1)(d), and only P_0 does not vanish at −1.
    let (ring, mut coefficients) = (f.ring().clone(), Vec::new());
    while !f.is_zero() {
        let value = f.substitute(&ring, &[ring.one().negated()])?.as_constant();
        coefficients.extend(value.map(|c| c.representative().numer().clone()));
        f = f.minus(&f.substitute(&ring, &[ring.variable(0).minus(&ring.one())?])?)?;
    }
    Ok(Value::object(Projective(coefficients)))
}
