//! The one entry point, which chooses an engine and a road to the ordering asked for.

use super::{GroebnerBasis, buchberger};
use crate::algebra::{MonomialOrder, Polynomial, Ring};
use crate::error::Result;

/// An engine that computes Gröbner bases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Buchberger's algorithm in exact arithmetic, over any field.
    Buchberger,
    /// F4, over the rationals and modulo primes below 2^31.
    F4,
}

/// How to compute a basis. Start from `Options::default()`.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The engine; `None` leaves the choice to gb.
    pub strategy: Option<Strategy>,
    /// Whether the result must be proved.
    pub certify: bool,
}

/// The reduced basis under the ordering of `ring`. `known` holds the ideal's other bases, and gains those found.
pub(crate) fn compute(
    ring: &Ring,
    generators: &[Polynomial],
    _options: Options,
    known: &mut Vec<GroebnerBasis>,
) -> Result<GroebnerBasis> {
    ring.ensure_global()?;
    if let Some(basis) = known.iter().find(|basis| basis.ring().order() == ring.order()) {
        return Ok(basis.in_ring(ring));
    }
    let basis = GroebnerBasis::from_elements(
        ring,
        buchberger::reduced_basis(generators, &mut |_| Ok(()))?,
        true,
    );
    known.push(basis.clone());
    Ok(basis)
}

/// A reduced basis under whichever ordering is cheapest.
pub(crate) fn cheapest(ring: &Ring, generators: &[Polynomial]) -> Result<GroebnerBasis> {
    let ring = ring.carrying(&MonomialOrder::GREVLEX)?;
    compute(
        &ring,
        &Polynomial::all_in_ring(generators, &ring)?,
        Options::default(),
        &mut Vec::new(),
    )
}
