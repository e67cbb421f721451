//! Sums, products and powers of polynomials.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::geobucket::merge;
use super::{Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::numbers::{Rational, rational};

impl Polynomial {
    /// Both operands in the ring where they combine.
    pub(crate) fn aligned(&self, other: &Self) -> Result<(Self, Self)> {
        let ring = self.ring().join(other.ring())?;
        Ok((self.in_ring(&ring)?, other.in_ring(&ring)?))
    }

    /// `self + other`.
    pub fn plus(&self, other: &Self) -> Result<Self> {
        let (f, g) = self.aligned(other)?;
        let (ours, theirs) = (f.terms().iter().cloned(), g.terms().iter().cloned());
        Ok(Self::from_sorted(f.ring(), merge(f.ring(), ours, theirs, std::cmp::Ordering::Greater)))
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
        let monic = self.monic();
        if !self.ring().field().is_rationals() {
            return monic;
        }
        let coefficients = monic.terms().iter().map(|term| term.coefficient.representative());
        let common = rational::common_denominator(coefficients);
        monic.scaled(&self.ring().field().integer(common))
    }

    /// `self * factor`, for a term with a nonzero coefficient.
    pub(crate) fn times_term(&self, factor: &Term) -> Result<Self> {
        let terms = self.terms().iter().map(|term| term.times(factor, self.ring()));
        Ok(Self::from_sorted(self.ring(), terms.collect::<Result<_>>()?))
    }

    /// `self * other`.
    pub fn times(&self, other: &Self) -> Result<Self> {
        if let ([a], [b]) = (self.terms(), other.terms()) {
            let ring = self.ring().join(other.ring())?;
            return Ok(Self::from_sorted(&ring, vec![a.times(b, &ring)?]));
        }
        let (f, g) = self.aligned(other)?;
        let (short, long) = if f.terms().len() <= g.terms().len() { (f, g) } else { (g, f) };
        let ring = long.ring();
        if let [term] = short.terms() {
            return long.times_term(term);
        }
        if short.terms().len() * long.terms().len() > 1 << 20 {
            let terms = ((short.terms().len() * long.terms().len()) as f64)
                .min(monomials_within(&[(&short, 1), (&long, 1)]));
            monitor::ensure_room(terms * size_of::<Term>() as f64, "this product")?;
        }
        let mut sums: FxHashMap<Monomial, Scalar> = FxHashMap::default();
        for factor in short.terms() {
            for term in long.terms() {
                monitor::checkpoint()?;
                let Term { coefficient, monomial } = term.times(factor, ring)?;
                match sums.entry(monomial) {
                    Entry::Occupied(mut sum) => {
                        *sum.get_mut() = ring.field().add(sum.get(), &coefficient)
                    }
                    Entry::Vacant(sum) => _ = sum.insert(coefficient),
                }
            }
        }
        Ok(Self::from_terms(
            ring,
            sums.into_iter()
                .map(|(monomial, coefficient)| Term { coefficient, monomial })
                .collect(),
        ))
    }

    /// `self^n`. A result too large for memory is refused before it is tried.
    pub fn pow(&self, n: u64) -> Result<Self> {
        let (ring, field) = (self.ring(), self.ring().field());
        match self.terms() {
            _ if n == 0 => return Ok(ring.one()),
            [] => return Ok(self.clone()),
            [term] => {
                let monomial = term.monomial.pow(n)?;
                return Ok(ring.term(field.power(&term.coefficient, n)?, monomial));
            }
            terms => terms.iter().try_for_each(|term| term.monomial.pow(n).map(drop))?,
        }
        let p = u64::try_from(field.characteristic()).ok().filter(|p| (1..=n).contains(p));
        if let Some(p) = p.filter(|_| field.is_modular()) {
            // Modulo p, raising to the p-th power only multiplies the exponents.
            let frobenius = self.pow(n / p)?.map_monomials(ring, |monomial| monomial.pow(p))?;
            return frobenius.times(&self.pow(n % p)?);
        }
        monitor::ensure_room(self.power_bytes(n), "this power")?;
        if let ([a, b], None) = (self.terms(), p) {
            return binomial_power(ring, a, b, n);
        }
        // Multiplying by the short base beats squaring long powers.
        (1..n).try_fold(self.clone(), |power, _| power.times(self))
    }

    /// An upper estimate of the size of `self^n`.
    fn power_bytes(&self, n: u64) -> f64 {
        let count = self.terms().len();
        let terms = choose(n as f64, count - 1).min(monomials_within(&[(self, n)]));
        let height = self.terms().iter().map(|term| term.coefficient.height()).max().unwrap_or(0);
        let growth = if self.ring().field().is_modular() { 1.0 } else { n as f64 };
        terms * (size_of::<Term>() as f64 + growth * (height as f64 + (count as f64).log2()) / 8.0)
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

/// `(a + b)^n` by the binomial theorem, for `a > b` and `n` below the characteristic.
fn binomial_power(ring: &Ring, a: &Term, b: &Term, n: u64) -> Result<Polynomial> {
    let field = ring.field();
    let ratio = field.divide(&b.coefficient, &a.coefficient)?;
    let mut coefficient = field.power(&a.coefficient, n)?;
    let mut terms = Vec::new();
    for k in 0..=n {
        monitor::checkpoint()?;
        if k > 0 {
            let step = field
                .rational(&Rational::new((n + 1 - k).into(), k.into()))
                .map_err(|_| Error::DivisionByZero)?;
            coefficient = field.multiply(&coefficient, &field.multiply(&step, &ratio));
        }
        terms.push(Term {
            coefficient: coefficient.clone(),
            monomial: a.monomial.pow(n - k)?.times(&b.monomial.pow(k)?)?,
        });
    }
    Ok(Polynomial::from_sorted(ring, terms))
}

/// The binomial coefficient of `n + k` over `k`.
fn choose(n: f64, k: usize) -> f64 {
    (1..=k).map(|i| (n + i as f64) / i as f64).product()
}

/// How many monomials the degrees allow in the product of the powers (base, exponent).
fn monomials_within(powers: &[(&Polynomial, u64)]) -> f64 {
    let mut degrees: FxHashMap<usize, f64> = FxHashMap::default();
    for &(f, n) in powers {
        let top = f.terms().iter().fold(Monomial::one(), |top, term| top.lcm(&term.monomial));
        top.powers().for_each(|(variable, exponent)| {
            *degrees.entry(variable).or_default() += n as f64 * f64::from(exponent)
        });
    }
    let total: f64 = powers.iter().map(|&(f, n)| n as f64 * f.degree().unwrap_or(0) as f64).sum();
    let is_form = powers.iter().all(|power| power.0.is_homogeneous());
    choose(total, degrees.len().saturating_sub(is_form.into()))
        .min(degrees.values().map(|degree| degree + 1.0).product())
}
