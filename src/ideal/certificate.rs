//! Membership, with its proof.

use super::Ideal;
use crate::algebra::{MonomialOrder, Polynomial};
use crate::control::error::Result;
use crate::groebner::cofactors::cofactors;
use crate::groebner::horner;

impl Ideal {
    /// Cofactors q with f = Σ qᵢ·generatorᵢ, or `None` where `f` is no member.
    pub(crate) fn certificate(&self, f: &Polynomial) -> Result<Option<Vec<Polynomial>>> {
        // The fast engine says no at once, where the search for cofactors would run to its end.
        let basis = self.any_basis()?;
        if !basis.contains(f)? {
            return Ok(None);
        }
        let ring = self.ring.join(f.ring())?;
        let is_basis = self.generators() == basis.elements();
        if ring.order().is_global() && (is_basis || !horner::is_tall(f, self.generators())) {
            let (quotients, remainder) = f.in_ring(&ring)?.divide(self.generators())?;
            if remainder.is_zero() && !self.generators.contains(f) {
                return Ok(Some(quotients));
            }
        }
        // Cofactors owe nothing to the ordering, and under GRevLex they stay smallest.
        let graded = ring.under(&MonomialOrder::GREVLEX)?;
        cofactors(&f.in_ring(&graded)?, &Polynomial::all_in_ring(self.generators(), &graded)?)?
            .map(|found| Polynomial::all_in_ring(&found, &ring))
            .transpose()
    }
}
