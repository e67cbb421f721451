//! Generators of huge degree, such as x^p − x, reduced beforehand by the others.
//!
//! Either engine would lower such a power one step at a time; a normal form does it by squaring.

use super::GroebnerBasis;
use super::basis::SQUARING_DEGREE;
use crate::algebra::{Polynomial, Ring};
use crate::control::error::{Error, Result};

/// Enough rounds for Euclid's algorithm on any two exponents.
const ROUNDS: usize = 48;

/// Other generators of the same ideal, or `None` where there is nothing to lower.
/// `basis_of` gives the basis of some generators in `ring`.
pub(super) fn lowered(
    ring: &Ring,
    generators: &[Polynomial],
    mut basis_of: impl FnMut(&[Polynomial]) -> Result<GroebnerBasis>,
) -> Result<Option<Vec<Polynomial>>> {
    let mut found: Option<Vec<Polynomial>> = None;
    for _ in 0..ROUNDS {
        match lower_once(ring, found.as_deref().unwrap_or(generators), &mut basis_of) {
            Ok(Some(lower)) => found = Some(lower),
            // A power on the way may overflow although none in the basis does.
            Ok(None) | Err(Error::ExponentOverflow) => break,
            Err(error) => return Err(error),
        }
    }
    Ok(found)
}

fn lower_once(
    ring: &Ring,
    generators: &[Polynomial],
    basis_of: impl FnOnce(&[Polynomial]) -> Result<GroebnerBasis>,
) -> Result<Option<Vec<Polynomial>>> {
    let is_low = |f: &Polynomial| f.degree() < Some(SQUARING_DEGREE);
    if generators.iter().all(is_low) {
        return Ok(None);
    }
    let mut sorted = Polynomial::all_in_ring(generators, ring)?;
    sorted.retain(|f| !f.is_zero());
    sorted.sort_by_cached_key(Polynomial::degree);
    let (low, tall) = sorted.split_at(sorted.partition_point(is_low).max(1));
    if tall.is_empty() {
        return Ok(None);
    }
    let basis = basis_of(low)?;
    let reduced: Vec<Polynomial> =
        tall.iter().map(|f| basis.normal_form(f)).collect::<Result<_>>()?;
    let has_fallen =
        reduced.iter().zip(tall).any(|(after, before)| after.degree() < before.degree());
    Ok(has_fallen.then(|| [low, &reduced].concat()))
}
