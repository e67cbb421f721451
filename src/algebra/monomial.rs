//! Monomials, stored sparsely so that a ring may have thousands of variables.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::control::error::{Error, Result};

/// A product of powers of variables, which are numbered from 0 as their ring lists them.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial {
    /// Pairs (variable, exponent), ascending by variable, with no zero exponent.
    powers: SmallVec<[(u32, u32); 5]>,
}

// The derived one would copy the powers one by one.
impl Clone for Monomial {
    #[inline]
    fn clone(&self) -> Self {
        Self { powers: SmallVec::from_slice(&self.powers) }
    }
}

impl Monomial {
    pub(crate) const MAX_EXPONENT: u32 = i32::MAX as u32;

    /// The empty product.
    pub fn one() -> Self {
        Self::default()
    }

    pub(crate) fn variable(index: usize) -> Self {
        Self { powers: smallvec::smallvec![(index as u32, 1)] }
    }

    /// The monomial with one exponent per variable.
    pub fn from_exponents(exponents: &[u32]) -> Result<Self> {
        Self::from_powers(exponents.iter().map(|&e| u64::from(e)).enumerate())
    }

    /// The product of the powers (variable, exponent), in any order and with repeats.
    pub(crate) fn from_powers(powers: impl IntoIterator<Item = (usize, u64)>) -> Result<Self> {
        let mut listed: SmallVec<[(u32, u32); 5]> = SmallVec::new();
        for (variable, exponent) in powers.into_iter().filter(|power| power.1 != 0) {
            listed.push((variable as u32, checked(exponent)?));
        }
        if listed.is_sorted_by(|a, b| a.0 < b.0) {
            return Ok(Self { powers: listed });
        }
        listed.sort_unstable();
        let merged = listed
            .chunk_by(|a, b| a.0 == b.0)
            .map(|run| Ok((run[0].0, checked(run.iter().map(|power| u64::from(power.1)).sum())?)));
        Ok(Self { powers: merged.collect::<Result<_>>()? })
    }

    /// The product of powers of distinct variables, in any order, whose exponents are in range and not 0.
    #[inline]
    pub(super) fn from_distinct(mut powers: SmallVec<[(u32, u32); 5]>) -> Self {
        if !powers.is_sorted() {
            powers.reverse();
            powers.sort_unstable();
        }
        Self { powers }
    }

    /// The pairs (variable, exponent) with a nonzero exponent, ascending by variable.
    pub fn powers(
        &self,
    ) -> impl DoubleEndedIterator<Item = (usize, u32)> + ExactSizeIterator + Clone + '_ {
        self.powers.iter().map(|&(variable, exponent)| (variable as usize, exponent))
    }

    /// The exponent of one variable.
    pub fn exponent(&self, variable: usize) -> u32 {
        self.powers
            .binary_search_by_key(&(variable as u32), |power| power.0)
            .map_or(0, |at| self.powers[at].1)
    }

    /// The exponents of the first `count` variables.
    pub(crate) fn exponents(&self, count: usize) -> Vec<u32> {
        let mut exponents = vec![0; count];
        self.powers()
            .take_while(|power| power.0 < count)
            .for_each(|(variable, exponent)| exponents[variable] = exponent);
        exponents
    }

    /// The total degree.
    pub fn degree(&self) -> u64 {
        self.powers.iter().map(|power| u64::from(power.1)).sum()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.powers.is_empty()
    }

    /// The variable that this monomial is, if it is one.
    pub(crate) fn as_variable(&self) -> Option<usize> {
        if let [(variable, 1)] = self.powers[..] { Some(variable as usize) } else { None }
    }

    /// A summary of the variables present: a divisor's mask is a subset of its multiple's.
    pub(crate) fn mask(&self) -> u64 {
        self.powers.iter().fold(0, |mask, power| mask | 1 << (power.0 % 64))
    }

    /// The triples (variable, exponent here, exponent there) over the variables of either.
    pub(crate) fn zip<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (u32, u32, u32)> + 'a {
        let (mut ours, mut theirs) = (&self.powers[..], &other.powers[..]);
        std::iter::from_fn(move || {
            let side = match (ours.first(), theirs.first()) {
                (None, None) => return None,
                (Some(a), Some(b)) => a.0.cmp(&b.0),
                (Some(_), None) => Ordering::Less,
                (None, Some(_)) => Ordering::Greater,
            };
            let a = if side.is_le() { ours.split_off_first() } else { None };
            let b = if side.is_ge() { theirs.split_off_first() } else { None };
            Some((a.or(b)?.0, a.map_or(0, |power| power.1), b.map_or(0, |power| power.1)))
        })
    }

    fn combine(&self, other: &Self, rule: impl Fn(u32, u32) -> u32) -> Self {
        let mut powers = SmallVec::new();
        for (variable, a, b) in self.zip(other) {
            let exponent = rule(a, b);
            if exponent != 0 {
                powers.push((variable, exponent));
            }
        }
        Self { powers }
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        // Two exponents below 2^31 cannot wrap.
        let product = self.combine(other, |a, b| a + b);
        if product.powers.iter().all(|power| power.1 <= Self::MAX_EXPONENT) {
            Ok(product)
        } else {
            Err(Error::ExponentOverflow)
        }
    }

    pub(crate) fn pow(&self, n: u64) -> Result<Self> {
        Self::from_powers(
            self.powers().map(|(variable, exponent)| (variable, n.saturating_mul(exponent.into()))),
        )
    }

    pub(crate) fn divides(&self, other: &Self) -> bool {
        let mut theirs = other.powers.iter();
        self.powers.iter().all(|ours| {
            theirs
                .find(|power| power.0 >= ours.0)
                .is_some_and(|power| power.0 == ours.0 && power.1 >= ours.1)
        })
    }

    /// `self / gcd(self, other)`: the exact quotient where `other` divides `self`.
    pub(crate) fn quotient(&self, other: &Self) -> Self {
        self.combine(other, u32::saturating_sub)
    }

    pub(crate) fn lcm(&self, other: &Self) -> Self {
        self.combine(other, u32::max)
    }

    pub(crate) fn gcd(&self, other: &Self) -> Self {
        self.combine(other, u32::min)
    }

    pub(crate) fn is_coprime(&self, other: &Self) -> bool {
        self.zip(other).all(|(_, a, b)| a == 0 || b == 0)
    }

    /// Whether none of these variables occurs. They ascend.
    pub(crate) fn is_free_of(&self, variables: &[usize]) -> bool {
        self.powers().all(|(variable, _)| variables.binary_search(&variable).is_err())
    }

    /// This monomial with only the variables that `keep` accepts.
    pub(crate) fn restrict(&self, keep: impl Fn(usize) -> bool) -> Self {
        Self {
            powers: self.powers.iter().copied().filter(|power| keep(power.0 as usize)).collect(),
        }
    }
}

fn checked(exponent: u64) -> Result<u32> {
    i32::try_from(exponent).map(|e| e as u32).map_err(|_| Error::ExponentOverflow)
}
