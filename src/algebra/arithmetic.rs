//! Sums and multiples of polynomials.

use super::geobucket::merge;
use super::{Polynomial, Ring, Scalar, Term};
use crate::control::error::Result;
use crate::numbers::{Integer, Rational, rational};

impl Polynomial {
    /// Both operands in the ring where they combine.
    pub(crate) fn aligned(&self, other: &Self) -> Result<(Self, Self)> {
        let ring = self.ring().join(other.ring())?;
        Ok((self.in_ring(&ring)?, other.in_ring(&ring)?))
    }

    /// `self + other`.
    pub fn plus(&self, other: &Self) -> Result<Self> {
        let (f, g) = self.aligned(other)?;
        let (short, long) = if f.terms().len() < g.terms().len() { (&f, &g) } else { (&g, &f) };
        if 16 * short.terms().len() < long.terms().len() {
            return Ok(long.with_terms(short.terms()));
        }
        let (ours, theirs) = (f.terms().iter().cloned(), g.terms().iter().cloned());
        Ok(Self::from_sorted(f.ring(), merge(f.ring(), ours, theirs, std::cmp::Ordering::Greater)))
    }

    /// The sum with a few descending terms, whose places are found by bisection.
    fn with_terms(&self, few: &[Term]) -> Self {
        let (ring, mut rest) = (self.ring(), self.terms());
        let mut sum = Vec::with_capacity(rest.len() + few.len());
        for mut term in few.iter().cloned() {
            let greater = rest
                .partition_point(|own| ring.order().compare(&own.monomial, &term.monomial).is_gt());
            sum.extend_from_slice(&rest[..greater]);
            rest = &rest[greater..];
            if let Some(alike) = rest.first().filter(|own| own.monomial == term.monomial) {
                term.coefficient = ring.field().add(&term.coefficient, &alike.coefficient);
                rest = &rest[1..];
            }
            sum.extend(Some(term).filter(|term| !term.coefficient.is_zero()));
        }
        sum.extend_from_slice(rest);
        Self::from_sorted(ring, sum)
    }

    /// `self - other`.
    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.plus(&other.negated())
    }

    /// The sum of many polynomials, at the cost of one sort.
    pub(crate) fn sum(ring: &Ring, summands: &[Self]) -> Result<Self> {
        let terms = summands.iter().flat_map(Self::terms).cloned().collect();
        Ok(Self::from_terms(&ring.join_all(summands)?, terms))
    }

    /// `-self`.
    pub fn negated(&self) -> Self {
        self.scaled(&self.ring().field().integer(-1))
    }

    pub(crate) fn scaled(&self, factor: &Scalar) -> Self {
        if factor.is_zero() {
            return self.ring().zero();
        }
        if factor.is_one() {
            return self.clone();
        }
        let field = self.ring().field();
        let scale = |term: &Term| Term {
            coefficient: field.multiply(&term.coefficient, factor),
            monomial: term.monomial.clone(),
        };
        Self::from_sorted(self.ring(), self.terms().iter().map(scale).collect())
    }

    /// This polynomial divided by its leading coefficient; 0 stays 0.
    pub(crate) fn monic(&self) -> Self {
        let inverse =
            self.lead_term().and_then(|lead| self.ring().field().inverse(&lead.coefficient).ok());
        inverse.map_or_else(|| self.clone(), |inverse| self.scaled(&inverse))
    }

    /// Over QQ the multiple with coprime integer coefficients and a positive lead; otherwise the monic one.
    pub(crate) fn primitive(&self) -> Self {
        if !self.ring().field().is_rationals() {
            return self.monic();
        }
        let numbers = || self.terms().iter().map(|term| term.coefficient.representative());
        let content = numbers().fold(Integer::ZERO, |common, q| rational::gcd(&common, q.numer()));
        let Some(lead) = numbers().next() else { return self.clone() };
        let above = rational::common_denominator(numbers()) * lead.numer().sign();
        self.scaled(&Scalar::from_rational(Rational::new_raw(above, content)))
    }

    /// The polynomials times the least number that leaves them no denominators over QQ, and that number.
    pub(crate) fn without_denominators(polynomials: &[Self]) -> (Vec<Self>, Scalar) {
        let terms =
            polynomials.iter().filter(|f| f.ring().field().is_rationals()).flat_map(Self::terms);
        let common =
            rational::common_denominator(terms.map(|term| term.coefficient.representative()));
        let factor = Scalar::from_rational(common.into());
        (polynomials.iter().map(|f| f.scaled(&factor)).collect(), factor)
    }

    /// `self * factor`, for a term with a nonzero coefficient.
    pub(crate) fn times_term(&self, factor: &Term) -> Result<Self> {
        let terms = self.terms().iter().map(|term| term.times(factor, self.ring()));
        Ok(Self::from_sorted(self.ring(), terms.collect::<Result<_>>()?))
    }
}

impl Term {
    pub(crate) fn times(&self, other: &Self, ring: &Ring) -> Result<Self> {
        let coefficient = ring.field().multiply(&self.coefficient, &other.coefficient);
        Ok(Self { coefficient, monomial: self.monomial.times(&other.monomial)? })
    }

    /// `self / other`, where the monomial of `other` divides this one.
    pub(crate) fn over(&self, other: &Self, ring: &Ring) -> Result<Self> {
        let coefficient = ring.field().divide(&self.coefficient, &other.coefficient)?;
        Ok(Self { coefficient, monomial: self.monomial.quotient(&other.monomial) })
    }
}
