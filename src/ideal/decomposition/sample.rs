//! The points of a fibre at random values of its parameters, over its own field or modulo a prime.
//!
//! Where no denominator vanishes, the algebra keeps its dimension. If it has no nilpotents there,
//! it has none over k(U), and each component is some of the points, as many as its degree.

use fastrand::Rng;

use super::element::{self, Element};
use super::fibre::Fibre;
use super::{any, powers};
use crate::algebra::{Matrix, Polynomial, Ring};
use crate::control::chance;
use crate::control::error::Result;
use crate::factor::PossibleDegrees;
use crate::ideal::{Ideal, images};
use crate::numbers::Integer;

/// The round whose random numbers serve modulo a prime, where their size costs nothing.
pub(super) const MODULAR_ROUND: usize = 5;

/// The largest Jacobian whose determinant is worth expanding.
const MOST_EQUATIONS: usize = 5;

/// Points with an element of their algebra.
pub(super) struct Sample {
    pub(super) points: Ideal,
    pub(super) element: Element,
    /// Whether the element's minimal polynomial has a repeated factor, so that there are nilpotents.
    pub(super) is_multiple: bool,
    /// Its factors, the smallest first, if they are simple and the element generates. Otherwise none.
    pub(super) factors: Vec<Polynomial>,
}

impl Sample {
    /// In `ring`, with larger numbers in later rounds. `None` where a denominator vanishes.
    pub(super) fn draw(
        ideal: &Ideal,
        fibre: &Fibre,
        ring: &Ring,
        round: usize,
        rng: &mut Rng,
    ) -> Result<Option<Self>> {
        let Some(points) = points(ideal, fibre, ring, round, rng)? else { return Ok(None) };
        let value = element::random(ring, fibre, round, rng)?;
        let element = Element::new(&points, &Fibre::over(&points, &[])?, value)?;
        let is_multiple = element.is_multiple()?;
        let mut factors = Vec::new();
        if !is_multiple && element.generates(fibre)? {
            factors.extend(element.minimal.factor()?.factors.into_iter().map(|power| power.0));
        }
        Ok(Some(Self { points, element, is_multiple, factors }))
    }

    /// Narrows down the degrees of the components, and tells whether only one can be left.
    pub(super) fn proves_field(&self, possible: &mut PossibleDegrees) -> bool {
        if !self.factors.is_empty() {
            possible.admit(self.factors.iter().map(|g| g.degree().unwrap_or(0) as usize));
        }
        possible.is_irreducible()
    }
}

/// The ideal of `ring` that the parameters' values cut out. `None` where a denominator vanishes.
pub(super) fn points(
    ideal: &Ideal,
    fibre: &Fibre,
    ring: &Ring,
    round: usize,
    rng: &mut Rng,
) -> Result<Option<Ideal>> {
    if fibre.parameters.is_empty() {
        let elements = images::all_in(ring, ideal.groebner_basis()?.elements())?;
        return elements.map(|elements| Ideal::with_basis(ring, ring, elements, false)).transpose();
    }
    let (Some(given), Some(initials)) =
        (images::all_in(ring, &ideal.few_generators()?)?, images::all_in(ring, &fibre.initials)?)
    else {
        return Ok(None);
    };
    let (mut values, mut generators) = (ring.generators(), Vec::new());
    for &u in &fibre.parameters {
        values[u] = ring.constant(ring.field().numbered(rng.i64(2..8 << (3 * round))));
        generators.push(ring.variable(u).minus(&values[u])?);
    }
    if any(&initials, |h| Ok(h.substitute(ring, &values)?.is_zero()))? {
        return Ok(None);
    }
    for g in given {
        generators.push(g.substitute(ring, &values)?);
    }
    let points = Ideal::new(ring, generators)?;
    Ok((points.standard_monomial_count()? == fibre.degree()?).then_some(points))
}

/// Whether samples show that `ideal`, which is the contraction of `fibre`, is radical.
pub(super) fn is_reduced(ideal: &Ideal, fibre: &Fibre) -> Result<bool> {
    if fibre.degree()? == Some(Integer::ONE) {
        return Ok(true);
    }
    let (ring, mut rng) = (images::modular_ring(ideal.ring())?, chance::generator());
    for _ in 0..3 {
        let Some(points) = points(ideal, fibre, &ring, MODULAR_ROUND, &mut rng)? else { continue };
        if let Some(jacobian) = jacobian(&points)? {
            return points.with(jacobian)?.is_whole_ring();
        }
        if !powers::suit(&points.groebner_basis()?)? {
            break;
        }
        let value = element::random(&ring, fibre, MODULAR_ROUND, &mut rng)?;
        let element = Element::new(&points, &Fibre::over(&points, &[])?, value)?;
        if element.is_multiple()? {
            break;
        }
        if element.generates(fibre)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The determinant that vanishes at the multiple points, if the basis is a small square system.
fn jacobian(points: &Ideal) -> Result<Option<Polynomial>> {
    let (ring, basis) = (points.ring(), points.groebner_basis()?);
    // The variables that lead linear elements occur in no other.
    let curved: Vec<_> = basis.elements().iter().filter(|g| g.degree() > Some(1)).collect();
    if basis.len() != ring.variable_count() || curved.len() > MOST_EQUATIONS {
        return Ok(None);
    }
    let leads = curved.iter().filter_map(|g| g.lead_monomial());
    let variables: Vec<usize> = leads.flat_map(|lead| lead.powers().map(|p| p.0)).collect();
    let entry = |i: usize, j: usize| -> Result<_> { Ok(curved[i].partial(variables[j])) };
    Matrix::from_fn(ring, curved.len(), curved.len(), entry)?.determinant().map(Some)
}
