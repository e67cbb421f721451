//! The choice of parameters. It decides how many points the fibre has, and so how hard they are to
//! tell apart; any independent set of the largest size gives the right answer.

use super::fibre::Fibre;
use crate::algebra::Polynomial;
use crate::control::chance;
use crate::control::error::Result;
use crate::ideal::{Ideal, images};
use crate::numbers::Integer;

/// A fibre with at most this many points is not worth improving.
const FEW_POINTS: u8 = 2;

/// In a smaller field, values for the parameters are too often special.
const LEAST_FIELD: u8 = 100;

/// A fibre with finitely many points, and no more than that over these independent parameters.
pub(super) fn simple_fibre(ideal: &Ideal, parameters: &[usize]) -> Result<Fibre> {
    if let Some(better) = improved(ideal, parameters)? {
        let fibre = Fibre::over(ideal, &better)?;
        if fibre.degree()? > Some(Integer::ZERO) {
            return Ok(fibre);
        }
    }
    Fibre::over(ideal, parameters)
}

/// Exchanges a parameter for an unknown as long as that leaves fewer points at random values.
fn improved(ideal: &Ideal, parameters: &[usize]) -> Result<Option<Vec<usize>>> {
    if parameters.is_empty() {
        return Ok(None);
    }
    let ring = images::modular_ring(ideal.ring())?;
    let is_large = ring.field().size().is_some_and(|size| size >= LEAST_FIELD.into());
    let generators = images::all_in(&ring, &ideal.few_generators()?)?;
    let Some(generators) = generators.filter(|_| is_large) else { return Ok(None) };
    let mut rng = chance::generator();
    let mut points = |parameters: &[usize]| -> Result<Option<Integer>> {
        let (mut images, mut special) = (ring.generators(), Vec::new());
        for &u in parameters {
            images[u] = ring.constant(ring.field().numbered(rng.u32(..)));
            special.push(ring.variable(u));
        }
        for g in &generators {
            special.push(g.substitute(&ring, &images)?);
        }
        Ok(Ideal::new(&ring, special)?.standard_monomial_count()?.filter(|n| !n.is_zero()))
    };
    let Some(mut least) = points(parameters)?.filter(|n| *n > FEW_POINTS.into()) else {
        return Ok(None);
    };
    let basis = ideal.groebner_basis()?;
    let curved = basis.elements().iter().filter(|g| g.degree() > Some(1));
    let mut variables: Vec<usize> = curved.flat_map(Polynomial::support).collect();
    variables.sort_unstable();
    variables.dedup();
    let (mut best, mut has_improved) = (parameters.to_vec(), true);
    while std::mem::take(&mut has_improved) {
        for (&x, at) in variables.iter().flat_map(|x| (0..parameters.len()).map(move |at| (x, at)))
        {
            if least.is_one() || best.contains(&x) || !variables.contains(&best[at]) {
                continue;
            }
            let mut other = best.clone();
            other[at] = x;
            if let Some(fewer) = points(&other)?.filter(|n| *n < least) {
                (best, least, has_improved) = (other, fewer, true);
            }
        }
    }
    best.sort_unstable();
    Ok((best != parameters).then_some(best))
}
