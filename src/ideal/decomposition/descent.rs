//! Decomposition over a field with parameters, by going down to the field that it was made from.
//!
//! K(t)[x] is a localization of K[x, t], and K(a)[x] a quotient of K[x, a]. Either way an ideal's
//! components are those of its preimage. At the bottom the field is perfect, so inseparable
//! equations need no care here.

use super::fibre::Fibre;
use crate::algebra::{Adjoined, MonomialOrder, Polynomial, Ring};
use crate::control::error::Result;
use crate::factor::Clearing;
use crate::ideal::Ideal;

pub(super) struct Descent {
    ring: Ring,
    clearing: Option<Clearing>,
    pub(super) preimage: Ideal,
}

impl Descent {
    /// `None` where the field has no parameters.
    pub(super) fn of(ideal: &Ideal) -> Result<Option<Self>> {
        let ring = ideal.ring();
        if !ring.field().has_parameters() {
            return Ok(None);
        }
        let clearing = Clearing::of(ring)?;
        let preimage = match (&clearing, Adjoined::of(ring)) {
            (Some(clearing), _) => contraction(ideal, clearing)?,
            (_, Some(adjoined)) => {
                let wider = &adjoined.wider;
                let plain =
                    Ring::new(wider.field().clone(), wider.variables(), &MonomialOrder::GREVLEX)?;
                let generators = adjoined.preimage(ideal.generators())?;
                Ideal::new(&plain, generators.iter().map(|g| g.relabelled(&plain)).collect())?
            }
            _ => return Ok(None),
        };
        Ok(Some(Self { ring: ring.clone(), clearing, preimage: preimage.for_work()? }))
    }

    /// The ideal that a part of the preimage generates.
    pub(super) fn extended(&self, part: &Ideal) -> Result<Ideal> {
        let adjoined = Adjoined::of(&self.ring);
        let image = |g: &Polynomial| match (&self.clearing, &adjoined) {
            (Some(clearing), _) => clearing.restored(g),
            (_, Some(adjoined)) => adjoined.raised(g),
            _ => Ok(g.clone()),
        };
        Ideal::new(&self.ring, part.few_generators()?.iter().map(image).collect::<Result<_>>()?)
    }
}

/// The members without denominators.
fn contraction(ideal: &Ideal, clearing: &Clearing) -> Result<Ideal> {
    let flat = clearing.cleared(&ideal.ring().one())?.ring().clone();
    if ideal.is_whole_ring()? {
        return Ideal::new(&flat, vec![flat.one()]);
    }
    let given = ideal.generators().iter().filter(|g| !g.is_zero());
    let cleared = given.map(|g| clearing.cleared(&g.monic())).collect::<Result<_>>()?;
    let parameters = Vec::from_iter(ideal.ring().variable_count()..flat.variable_count());
    Fibre::over(&Ideal::new(&flat, cleared)?.for_work()?, &parameters)?.contraction()
}
