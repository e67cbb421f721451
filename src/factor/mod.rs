//! Greatest common divisors and factoring.
//!
//! Random choices decide only the running time: each result is checked.

mod bivariate;
mod clearing;
mod extension;
mod finite;
mod fractions;
mod gcd;
pub(crate) mod integers;
mod irreducible;
mod knapsack;
mod modular;
mod multivariate;
mod resultant;
mod sparse;
mod square_free;
#[cfg(test)]
mod tests;

pub(crate) use self::clearing::Clearing;
pub use self::irreducible::Factorization;
use crate::algebra::{Field, FieldKind, Scalar};
use crate::control::chance;
use crate::control::error::{Error, Result};
use crate::numbers::kernel::{RowLanes, with_wide_prime};
use crate::numbers::{FiniteField, Integer};
use crate::univariate::Univariate;

/// The distinct roots in a prime field, ascending by residue, of the nonzero polynomial that has
/// these coefficients from the constant term up.
pub(crate) fn roots_in_field(field: &Field, coefficients: &[Scalar]) -> Result<Vec<Scalar>> {
    fn roots<F: FiniteField>(field: &F, coefficients: &[Scalar]) -> Result<Vec<Integer>> {
        let ring = Univariate(field);
        let residues: Vec<_> =
            coefficients.iter().map(|c| c.representative().numer().clone()).collect();
        let roots = match ring.image(&residues) {
            f if f.is_empty() => return Err(Error::domain("every element is a root of 0")),
            f if f.len() == 1 => Vec::new(),
            f => ring.roots(&f, &mut chance::generator())?,
        };
        Ok(roots.iter().filter_map(|root| field.as_integer(root)).collect())
    }
    let roots = match field.kind() {
        FieldKind::WordPrime(field) => roots(&RowLanes::modulo(field)?, coefficients)?,
        FieldKind::WidePrime(modulus) => {
            with_wide_prime!(modulus, |field| roots(&field, coefficients)?)
        }
        FieldKind::Rationals | FieldKind::Other => return Err(field.lacks("a search for roots")),
    };
    let mut roots: Vec<Scalar> = roots.into_iter().map(|root| field.integer(root)).collect();
    roots.sort_by(|a, b| a.representative().numer().cmp(b.representative().numer()));
    Ok(roots)
}

/// Refuses a field over which polynomials cannot be factored, nor their gcds found.
fn ensure_known(field: &Field, what: &str) -> Result<()> {
    if matches!(field.kind(), FieldKind::Other) { Err(field.lacks(what)) } else { Ok(()) }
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
