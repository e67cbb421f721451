//! Quotient rings by their ideals, and the kernels of ring maps.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::Ideal;
use super::elimination::Extension;
use crate::algebra::division::Divisors;
use crate::algebra::{Polynomial, Relations, Ring};
use crate::control::error::{Error, Result};
use crate::groebner::{GroebnerBasis, Options};

impl Ideal {
    /// The ring modulo this ideal.
    pub(crate) fn quotient_ring(&self) -> Result<Ring> {
        let parent = self.ring.declared();
        if self.is_zero() {
            return Ok(parent);
        }
        let ideal = self.in_ring(&parent)?;
        let basis = ideal.preimage()?.groebner_basis()?;
        let is_proved = Arc::new((basis.is_certified() && parent.has_proved_relations()).into());
        let (generators, basis) = (ideal.generators.to_vec(), basis.elements().to_vec());
        Ok(Ring::modulo(Relations { parent, generators, basis: Divisors::new(basis), is_proved }))
    }

    /// Proves the basis of the relations that this ideal takes for granted.
    pub(super) fn prove_premises(&self) -> Result<()> {
        let Some(relations) = self.premises.as_ref().and_then(Ring::relations) else {
            return Ok(());
        };
        if !relations.is_proved.load(Relaxed) {
            let ideal = Self::new(&relations.parent, relations.generators.clone())?.preimage()?;
            let proved = ideal.groebner_basis_with(Options::default().certify(true))?;
            if proved.elements() != relations.basis.polynomials() {
                return Err(Error::domain(
                    "against all odds, this quotient ring was made from a wrong basis; make it again from an ideal that `Certify => true` has proved",
                ));
            }
            relations.is_proved.store(true, Relaxed);
        }
        Ok(())
    }

    /// The ideal of the ambient ring that has this one as its image, and holds the relations.
    pub(crate) fn preimage(&self) -> Result<Self> {
        let (ambient, relations) = (self.ring.ambient(), self.ring.relation_basis());
        if relations.is_empty() {
            return Ok(self.clone());
        }
        let premises = Some(self.ring.clone());
        if self.is_zero() {
            let is_proved = self.ring.has_proved_relations();
            let basis = GroebnerBasis::from_elements(ambient, relations.to_vec(), is_proved);
            return Ok(Self { premises, ..Self::from_basis(&basis) });
        }
        let lifted = self.generators.iter().map(Polynomial::lifted);
        let preimage = Self::new(ambient, lifted.chain(relations.iter().cloned()).collect())?;
        // An ideal of a quotient ring has no bases of its own, so it keeps those of its preimage.
        Ok(Self { kept: self.kept.clone(), premises, ..preimage })
    }

    /// The image in a quotient of this ideal's ring, by the generators that survive.
    pub(crate) fn image_in(&self, quotient: &Ring) -> Result<Self> {
        let cosets = self.generators.iter().map(|f| quotient.coset(f));
        let mut generators = cosets.collect::<Result<Vec<_>>>()?;
        generators.retain(|f| !f.is_zero());
        Self::new(quotient, generators)
    }

    /// In a quotient ring: the elements of the preimage's basis that the relations do not account for.
    pub(crate) fn relative_basis(&self, basis: &GroebnerBasis) -> GroebnerBasis {
        let known = self.ring.relation_basis().iter().filter_map(Polynomial::lead_monomial);
        let elements = basis.elements_with_lead(|lead| !known.clone().any(|m| m.divides(lead)));
        let elements = elements.iter().map(|g| g.relabelled(&self.ring)).collect();
        let is_proved = basis.is_certified() && self.ring.has_proved_relations();
        GroebnerBasis::from_elements(&self.ring, elements, is_proved)
    }

    /// The polynomials of `source` that land in this ideal when each variable goes to its image.
    /// For the zero ideal that is the kernel.
    pub(crate) fn preimage_under(&self, source: &Ring, images: &[Polynomial]) -> Result<Self> {
        if source.field() != self.ring.field() {
            return Err(Error::domain("a kernel needs two rings over the same field"));
        }
        let extension = Extension::new(source.ambient(), self.ring.variable_count())?;
        let as_helpers = |f: &Polynomial| f.rename(extension.ring(), |variable| variable);
        let mut graph =
            self.preimage()?.generators.iter().map(as_helpers).collect::<Result<Vec<_>>>()?;
        for (variable, image) in source.ambient().generators().iter().zip(images) {
            graph.push(extension.lift(variable)?.minus(&as_helpers(image)?)?);
        }
        let found = extension.contract(graph)?;
        if source.relations().is_some() { found.image_in(source) } else { Ok(found) }
    }
}
