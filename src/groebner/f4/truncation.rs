//! The highest corner. Under a local degree ordering, once every monomial of some degree is a
//! multiple of a lead, they all lie in the ideal, and terms from that degree on can be cut off.

use crate::algebra::Monomial;
use crate::algebra::monomial_ideal::minimal_generators;
use crate::algebra::packing::Packing;
use crate::control::error::Result;
use crate::groebner::hilbert::{self, Measure};

#[derive(Clone, Debug)]
pub(crate) struct Truncation {
    /// The degree of each variable, by which the lower term leads. One that homogenizes has none.
    pub(crate) weights: Vec<u64>,
    /// Terms of this degree or more count as zero.
    pub(crate) degree: u64,
}

impl Truncation {
    pub(crate) fn degree_of(&self, monomial: &Monomial) -> u64 {
        monomial.powers().map(|(v, e)| self.weight(v) * u64::from(e)).sum()
    }

    fn weight(&self, variable: usize) -> u64 {
        self.weights.get(variable).map_or(0, |&weight| weight)
    }

    fn packed_degree(&self, packing: &Packing, monomial: &[u64]) -> u64 {
        let mut degree = 0;
        packing.for_each_power(monomial, |v, exponent| degree += self.weight(v) * exponent);
        degree
    }

    pub(super) fn cuts(&self, packing: &Packing, monomial: &[u64]) -> bool {
        self.packed_degree(packing, monomial) >= self.degree
    }

    /// How many of some descending monomials stay, once they are multiplied.
    pub(super) fn kept(&self, packing: &Packing, multiplier: &[u64], monomials: &[u64]) -> usize {
        let room = self.degree.saturating_sub(self.packed_degree(packing, multiplier));
        let (words, mut low) = (packing.words(), 0);
        let mut high = monomials.len() / words;
        while low < high {
            let middle = (low + high) / 2;
            if self.packed_degree(packing, &monomials[middle * words..][..words]) < room {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    /// The degree just past the last monomial outside the ideal of these leads, if there is a last.
    pub(crate) fn corner(&self, leads: &[Monomial]) -> Result<Option<u64>> {
        let count = self.weights.len();
        let leads = minimal_generators(leads.iter().map(|m| m.restrict(|v| v < count)).collect())?;
        if leads.iter().any(Monomial::is_one) {
            return Ok(Some(0));
        }
        let is_finite = hilbert::is_zero_dimensional(&leads, count);
        is_finite.then(|| Ok(hilbert::measure(self, &leads)? + 1)).transpose()
    }
}

/// The greatest degree of a standard monomial, where each variable has a pure power among the generators.
impl Measure for Truncation {
    type Value = u64;

    fn one(&self) -> u64 {
        0
    }

    fn principal(&self, power: &Monomial) -> u64 {
        power.powers().map(|(v, e)| self.weight(v) * u64::from(e - 1)).sum()
    }

    fn product(&self, a: u64, b: u64) -> u64 {
        a + b
    }

    fn split(&self, sum: u64, pivot: &Monomial, quotient: u64) -> u64 {
        sum.max(self.degree_of(pivot) + quotient)
    }
}
