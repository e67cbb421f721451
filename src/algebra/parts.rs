//! A polynomial seen as one in a single variable, and exact division.

use std::collections::BTreeMap;

use super::dividend::Dividend;
use super::packed_sum::raise_degrees;
use super::{Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::error::{Error, Result};
use crate::control::monitor;

impl Polynomial {
    /// Whether no variable occurs.
    pub(crate) fn is_scalar(&self) -> bool {
        self.terms().iter().all(|term| term.monomial.is_one())
    }

    /// The monomial whose exponents are the degrees in each variable.
    pub(crate) fn degrees(&self) -> Monomial {
        let count = self.ring().variable_count();
        if count > 32 * self.terms().len() {
            return self.terms().iter().fold(Monomial::one(), |top, term| top.lcm(&term.monomial));
        }
        let mut degrees = vec![0; count];
        raise_degrees(&mut degrees, self.terms());
        let powers = (0..).zip(degrees).filter(|power| power.1 > 0);
        Monomial::from_distinct(
            powers.map(|(variable, degree)| (variable, degree as u32)).collect(),
        )
    }

    /// The greatest monomial that divides every term, and the quotient by it.
    pub(crate) fn split_monomial(&self) -> (Monomial, Self) {
        let mut monomials = self.terms().iter().rev().map(|term| &term.monomial);
        let last = monomials.next().cloned().unwrap_or_default();
        let gcd = |common: Monomial, m| Some(common.gcd(m)).filter(|common| !common.is_one());
        let Some(common) = monomials.try_fold(last, gcd) else {
            return (Monomial::one(), self.clone());
        };
        let divided = self.terms().iter().map(|term| Term {
            coefficient: term.coefficient.clone(),
            monomial: term.monomial.quotient(&common),
        });
        let quotient = Self::from_sorted(self.ring(), divided.collect());
        (common, quotient)
    }

    /// The nonzero coefficients of the powers of one variable, by ascending power.
    pub(crate) fn coefficients_of_powers(&self, variable: usize) -> Vec<Self> {
        self.coefficients_by_power(variable).map(|entry| entry.1).collect()
    }

    /// The same, each after its exponent.
    pub(crate) fn coefficients_by_power(
        &self,
        variable: usize,
    ) -> impl Iterator<Item = (u32, Self)> {
        let mut groups: BTreeMap<u32, Vec<Term>> = BTreeMap::new();
        for Term { coefficient, monomial } in self.terms() {
            groups.entry(monomial.exponent(variable)).or_default().push(Term {
                coefficient: coefficient.clone(),
                monomial: monomial.restrict(|other| other != variable),
            });
        }
        groups
            .into_iter()
            .map(|(exponent, terms)| (exponent, Self::from_sorted(self.ring(), terms)))
    }

    /// The polynomial in one variable with these coefficients, from the constant up.
    pub(crate) fn univariate(
        ring: &Ring,
        variable: usize,
        coefficients: impl IntoIterator<Item = Scalar>,
    ) -> Result<Self> {
        let term = |(coefficient, exponent)| {
            Ok(Term { coefficient, monomial: Monomial::from_powers([(variable, exponent)])? })
        };
        Ok(Self::from_terms(
            ring,
            coefficients.into_iter().zip(0..).map(term).collect::<Result<_>>()?,
        ))
    }

    /// The coefficients of a polynomial in which no other variable occurs, from the constant up.
    pub(crate) fn dense(&self, variable: usize) -> Result<Vec<Scalar>> {
        self.ensure_dense_room()?;
        let mut dense = vec![Scalar::ZERO; self.degree().map_or(0, |degree| degree as usize + 1)];
        for term in self.terms() {
            dense[term.monomial.exponent(variable) as usize] = term.coefficient.clone();
        }
        Ok(dense)
    }

    /// The coefficient of the highest power of one variable.
    pub(crate) fn initial(&self, variable: usize) -> Self {
        let degree = self.terms().iter().map(|term| term.monomial.exponent(variable)).max();
        let top =
            self.terms().iter().filter(|term| Some(term.monomial.exponent(variable)) == degree);
        let rest = |Term { coefficient, monomial }: &Term| Term {
            coefficient: coefficient.clone(),
            monomial: monomial.restrict(|other| other != variable),
        };
        Self::from_sorted(self.ring(), top.map(rest).collect())
    }

    /// This polynomial with `image(variable, exponent)` in place of each exponent.
    pub(crate) fn map_exponents(&self, image: impl Fn(usize, u64) -> u64) -> Result<Self> {
        self.map_monomials(self.ring(), |monomial| {
            Monomial::from_powers(monomial.powers().map(|(v, e)| (v, image(v, e.into()))))
        })
    }

    /// `self / divisor` where that is a polynomial. Any ordering will do.
    pub(crate) fn exact_quotient(&self, divisor: &Self) -> Result<Option<Self>> {
        let (f, g) = self.aligned(divisor)?;
        let (ring, field) = (f.ring(), f.ring().field());
        let lead = g.lead_term().ok_or(Error::DivisionByZero)?;
        if let Some(divisor) = g.as_constant() {
            return Ok(Some(f.scaled(&field.inverse(&divisor)?)));
        }
        // Degrees add up in a product, which also ends the loop under a local ordering.
        let room = f.degrees().quotient(&g.degrees());
        let (mut rest, mut quotient) = (Dividend::new(&f, std::slice::from_ref(&g)), Vec::new());
        while let Some(term) = rest.pop()? {
            monitor::checkpoint()?;
            let mut factor = term.over(lead, ring)?;
            if !lead.monomial.divides(&term.monomial) || !factor.monomial.divides(&room) {
                return Ok(None);
            }
            quotient.push(factor.clone());
            factor.coefficient = field.negate(&factor.coefficient);
            rest.add_multiple(&factor, 0)?;
        }
        Ok(Some(Self::from_sorted(ring, quotient)))
    }

    /// `self / divisor`, for a known divisor.
    pub(crate) fn cofactor(&self, divisor: &Self) -> Result<Self> {
        self.exact_quotient(divisor)?
            .ok_or_else(|| Error::domain(format!("`{divisor}` does not divide `{self}`")))
    }

    pub(crate) fn times_monomial(&self, monomial: Monomial) -> Result<Self> {
        self.times_term(&Term { coefficient: Scalar::ONE, monomial })
    }

    /// Refuses a polynomial whose dense images in one or two variables would not fit in memory.
    pub(crate) fn ensure_dense_room(&self) -> Result<()> {
        let mut lengths: Vec<u32> = self.degrees().powers().map(|power| power.1 + 1).collect();
        lengths.sort_unstable();
        let entries: f64 = lengths.into_iter().rev().take(2).map(f64::from).product();
        monitor::ensure_room(entries * 128.0, "the dense form of a polynomial of this degree")
    }
}
