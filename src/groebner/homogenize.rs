//! Adding a last variable that makes polynomials homogeneous, and setting it to 1 again.

use crate::algebra::{Monomial, Polynomial, Ring};
use crate::control::error::Result;

/// The homogenizations in `extended`, which has one more variable than their ring.
pub(super) fn homogenize(polynomials: &[Polynomial], extended: &Ring) -> Result<Vec<Polynomial>> {
    let last = extended.variable_count() - 1;
    let one = |f: &Polynomial| {
        let degree = f.degree().unwrap_or(0);
        f.map_monomials(extended, |monomial| {
            monomial.times(&Monomial::from_powers([(last, degree - monomial.degree())])?)
        })
    };
    polynomials.iter().map(one).collect()
}

/// The polynomials with their last variable set to 1, in `ring`, which lacks it.
pub(super) fn dehomogenize(polynomials: &[Polynomial], ring: &Ring) -> Result<Vec<Polynomial>> {
    let count = ring.variable_count();
    polynomials
        .iter()
        .map(|f| {
            f.map_monomials(ring, |monomial| Ok(monomial.restrict(|variable| variable < count)))
        })
        .collect()
}
