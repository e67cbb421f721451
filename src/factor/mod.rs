//! Greatest common divisors and factoring.
//!
//! Random choices decide only the running time: each result is checked.

mod algebraic;
mod algebraic_fields;
mod bivariate;
mod clearing;
pub(crate) mod extension;
mod finite;
mod fractions;
mod gcd;
pub(crate) mod integers;
mod irreducible;
mod knapsack;
mod modular;
mod multivariate;
pub(crate) mod residues;
mod resultant;
mod sparse;
mod square_free;
#[cfg(test)]
mod tests;
mod towers;

pub(crate) use self::algebraic_fields::{Adjoining, has_conway_polynomial};
pub(crate) use self::clearing::Clearing;
pub(crate) use self::extension::large_field;
pub use self::irreducible::Factorization;
use crate::algebra::{Compact, Field, FiniteWork, Scalar};
use crate::control::chance;
use crate::control::error::{Error, Result};
use crate::numbers::FiniteField;
use crate::univariate::Univariate;

/// The distinct roots in a finite field of the nonzero polynomial that has these coefficients from
/// the constant term up.
pub(crate) fn roots_in_field(field: &Field, coefficients: &[Scalar]) -> Result<Vec<Scalar>> {
    field.most_compactly(Roots(coefficients))
}

struct Roots<'a>(&'a [Scalar]);

impl FiniteWork for Roots<'_> {
    type Output = Vec<Scalar>;

    fn over<F: FiniteField>(self, compact: &Compact<'_, F>) -> Result<Vec<Scalar>> {
        let ring = Univariate(compact.field);
        match ring.trimmed(compact.images(self.0)) {
            f if f.is_empty() => Err(Error::domain("every element is a root of 0")),
            f if f.len() == 1 => Ok(Vec::new()),
            f => Ok(compact.scalars(&ring.roots(&f, &mut chance::generator())?)),
        }
    }
}

/// The positions of the keys, grouped by equal keys.
fn classes<K: Ord>(keys: impl Iterator<Item = K>) -> Vec<Vec<usize>> {
    let mut classes = std::collections::BTreeMap::<K, Vec<usize>>::new();
    keys.enumerate().for_each(|(at, key)| classes.entry(key).or_default().push(at));
    classes.into_values().collect()
}

/// The degrees that a polynomial's factors may have, given how some of its images factor.
pub(crate) struct PossibleDegrees(Vec<bool>);

impl PossibleDegrees {
    /// For a polynomial of this degree, which is positive.
    pub(crate) fn new(degree: usize) -> Self {
        Self(vec![true; degree + 1])
    }

    /// Keeps the sums of some of these degrees, which are those of an image's irreducible factors.
    pub(crate) fn admit(&mut self, degrees: impl Iterator<Item = usize>) {
        let mut sums: Vec<bool> = (0..self.0.len()).map(|sum| sum == 0).collect();
        for degree in degrees {
            (degree..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
        }
        self.0.iter_mut().zip(sums).for_each(|(possible, here)| *possible &= here);
    }

    pub(crate) fn is_irreducible(&self) -> bool {
        !self.0[1..self.0.len() - 1].contains(&true)
    }
}
