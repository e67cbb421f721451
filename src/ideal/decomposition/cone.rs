//! The lines of a cone, which are found as points where the parameter is 1, with no elimination.

use crate::algebra::{Grading, MonomialOrder, Polynomial};
use crate::control::error::Result;
use crate::ideal::Ideal;

/// Degrees 0 and 1 for the variables, and a variable of degree 1. Those of degree 0 are constants, as a
/// number field's generator is.
pub(super) struct Cone {
    weights: Vec<i64>,
    grading: Grading,
    parameter: usize,
}

impl Cone {
    /// `None` unless such degrees make the ideal homogeneous.
    pub(super) fn of(ideal: &Ideal, parameter: usize) -> Result<Option<Self>> {
        let (basis, mut weights) = (ideal.any_basis()?, vec![1; ideal.ring().variable_count()]);
        let has_constant = |g: &&Polynomial| g.terms().iter().any(|term| term.monomial.is_one());
        for variable in basis.elements().iter().filter(has_constant).flat_map(Polynomial::support) {
            weights[variable] = 0;
        }
        let grading = Grading::new(weights.iter().map(|&w| vec![i128::from(w)]).collect(), None)?;
        let is_cone =
            weights[parameter] == 1 && basis.elements().iter().all(|g| grading.is_homogeneous(g));
        Ok(is_cone.then_some(Self { weights, grading, parameter }))
    }

    pub(super) fn section(&self, ideal: &Ideal) -> Result<Ideal> {
        ideal.with(ideal.ring().variable(self.parameter).minus(&ideal.ring().one())?)
    }

    /// The line through a point of the section.
    pub(super) fn line(&self, point: &Ideal) -> Result<Ideal> {
        let by_degree = match self.grading.is_standard() {
            true => MonomialOrder::GREVLEX,
            false => MonomialOrder::Weights(self.weights.clone()),
        };
        let basis =
            point.eliminate_indices(&[self.parameter])?.under(&by_degree)?.groebner_basis()?;
        let form =
            |g: &Polynomial| self.grading.homogenize(&g.in_ring(point.ring())?, self.parameter);
        Ideal::new(point.ring(), basis.elements().iter().map(form).collect::<Result<_>>()?)
    }
}
