//! Hilbert series as values.

use std::fmt;

use super::{List, Object};
use crate::algebra::{Degree, Field, Grading, Monomial, MonomialOrder, Polynomial, Ring, Term};
use crate::eval::{Fault, Outcome, Value};
use crate::ideal::Ideal;
use crate::ideal::graded::Series;
use crate::module::{Module, degree_sum};
use crate::numbers::Integer;
use crate::render::markup::{Markup, ToMarkup, formula};

/// `QQ[T]`, or `QQ[T_0, T_1, ...]` for several gradings.
pub(crate) fn series_ring(grading: &Grading, ordering: &MonomialOrder) -> Outcome<Ring> {
    let length = grading.length();
    let names = (0..length).map(|at| if length == 1 { "T".into() } else { format!("T_{at}") });
    Ok(Ring::new(Field::RATIONALS, names, ordering)?)
}

/// The terms of the series of R/I below an order, in `ring`.
pub(crate) fn series_to(ideal: &Ideal, order: &Value, ring: &Ring) -> Outcome {
    Ok(written(ideal.hilbert_series_to(i128::from(order.small::<i64>()?) - 1)?, ring)?.into())
}

pub(crate) fn written(series: Series, ring: &Ring) -> Outcome<Polynomial> {
    let term = |(degree, coefficient): (Degree, Integer)| {
        let exponents = degree.into_iter().map(u64::try_from).collect::<Result<Vec<_>, _>>();
        let exponents =
            exponents.map_err(|_| Fault::lacks("Hilbert series with negative exponents"))?;
        let monomial = Monomial::from_powers(exponents.into_iter().enumerate())?;
        Ok(Term { coefficient: ring.field().integer(coefficient), monomial })
    };
    Ok(Polynomial::from_terms(ring, series.into_iter().map(term).collect::<Outcome<_>>()?))
}

#[derive(Clone, PartialEq)]
pub(crate) struct HilbertSeries {
    pub numerator: Polynomial,
    /// The denominator's factors, each 1 − T^d, with repeats side by side.
    factors: Vec<Polynomial>,
}

impl HilbertSeries {
    /// That of R/I, in a [`series_ring`].
    pub fn of(ideal: &Ideal, ring: &Ring) -> Outcome<Self> {
        Self::over(ideal.poincare()?, &ideal.ring().grading(), ring)
    }

    /// That of a module. Where `may_shift`, negative powers of T become a factor of the denominator.
    pub fn of_module(module: &Module, ring: &Ring, may_shift: bool) -> Outcome<Self> {
        let (grading, numerator) = (module.ring().grading(), module.poincare()?);
        let deepest = |at: usize| numerator.keys().map(|d| -d[at]).fold(0, i128::max);
        let shift: Degree =
            (0..grading.length()).map(|at| deepest(at) * i128::from(may_shift)).collect();
        let raised = numerator.into_iter().map(|(degree, c)| (degree_sum(&degree, &shift), c));
        let mut series = Self::over(raised.collect(), &grading, ring)?;
        if shift.iter().any(|&n| n > 0) {
            series.factors.push(written([(shift, Integer::ONE)].into(), ring)?);
        }
        Ok(series)
    }

    fn over(numerator: Series, grading: &Grading, ring: &Ring) -> Outcome<Self> {
        let mut degrees = grading.degrees().to_vec();
        degrees.sort();
        let factor = |degree: Degree| {
            grading.weight(&degree)?;
            let terms = [(vec![0; degree.len()], Integer::ONE), (degree, Integer::NEG_ONE)];
            written(terms.into(), ring)
        };
        Ok(Self {
            numerator: written(numerator, ring)?,
            factors: degrees.into_iter().map(factor).collect::<Outcome<_>>()?,
        })
    }

    pub fn cancelled(mut self) -> Outcome<Self> {
        let ring = self.numerator.ring().clone();
        let global = ring.under(&MonomialOrder::GREVLEX)?;
        for at in (0..self.factors.len()).rev() {
            if let Some(quotient) = self
                .numerator
                .in_ring(&global)?
                .exact_quotient(&self.factors[at].in_ring(&global)?)?
            {
                self.numerator = quotient.in_ring(&ring)?;
                self.factors.remove(at);
            }
        }
        Ok(self)
    }

    pub fn parts(&self) -> crate::Result<List> {
        let denominator =
            self.factors.iter().try_fold(self.numerator.ring().one(), |p, f| p.times(f))?;
        Ok([self.numerator.clone(), denominator].into_iter().collect())
    }
}

impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.formula().fmt(f)
    }
}

impl Object for HilbertSeries {
    fn described(&self) -> &'static str {
        "a Hilbert series"
    }

    fn formula(&self) -> Markup {
        let power = |same: &[Polynomial]| match same.len() {
            1 => formula!("({})", same[0]),
            count => formula!("({})", same[0]).power(count as u64),
        };
        match &self.factors.chunk_by(|a, b| a == b).map(power).collect::<Vec<_>>()[..] {
            [] => self.numerator.markup(),
            [only] => formula!("({})/{}", self.numerator, only),
            several => {
                formula!("({})/({})", self.numerator, Markup::joined(several, &formula!("*")))
            }
        }
    }

    fn class(&self) -> Value {
        Value::name("Divide")
    }

    fn is_identical(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }

    fn items(&self) -> Option<List> {
        self.parts().ok()
    }
}
