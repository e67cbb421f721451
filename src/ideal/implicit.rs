//! Implicit equations for polynomial and rational parametrizations.

use super::Ideal;
use super::elimination::Extension;
use crate::algebra::{Polynomial, Ring};
use crate::control::error::{Error, Result};

/// One coordinate of a parametrization: the variable is `numerator / denominator`.
pub(crate) struct Coordinate {
    pub(crate) variable: usize,
    pub(crate) numerator: Polynomial,
    pub(crate) denominator: Polynomial,
}

/// The ideal of the closure of the image. The parameters are copies of the variables that occur in
/// the fractions, so a name may stand on both sides.
pub(crate) fn implicitize(ring: &Ring, coordinates: &[Coordinate]) -> Result<Ideal> {
    let parts = || coordinates.iter().flat_map(|c| [&c.numerator, &c.denominator]);
    let ring = ring.join_all(parts())?;
    let mut parameters: Vec<usize> = parts().flat_map(Polynomial::support).collect();
    parameters.sort_unstable();
    parameters.dedup();
    // The first helper inverts the denominators, which keeps their zeros out of the image.
    let extension = Extension::new(&ring, 1 + parameters.len())?;
    let copy = |f: &Polynomial| {
        f.rename(extension.ring(), |v| 1 + parameters.partition_point(|&other| other < v))
    };
    let (mut generators, mut denominators) = (Vec::new(), Vec::new());
    let mut is_given = vec![false; ring.variable_count()];
    for Coordinate { variable, numerator, denominator } in coordinates {
        let name = &ring.variables()[*variable];
        if std::mem::replace(&mut is_given[*variable], true) {
            return Err(Error::domain(format!("the parametrization gives `{name}` twice")));
        }
        if denominator.is_zero() {
            return Err(Error::domain(format!("the denominator of `{name}` is zero")));
        }
        let (x, q) = (extension.lift(&ring.variable(*variable))?, copy(denominator)?);
        generators.push(x.times(&q)?.minus(&copy(numerator)?)?);
        if !denominators.contains(&q.monic()) {
            denominators.push(q.monic());
        }
    }
    let product = denominators.iter().try_fold(extension.helper(0), |p, q| p.times(q))?;
    generators.push(product.minus(&extension.ring().one())?);
    extension.contract(generators)
}
