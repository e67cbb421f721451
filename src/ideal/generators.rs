//! Generators of which none is superfluous.

use std::sync::Arc;

use super::Ideal;
use super::superfluous::Effort;
use crate::algebra::division::Divisors;
use crate::algebra::monomial_ideal::minimal_generators;
use crate::algebra::{Monomial, Polynomial, Ring, Scalar};
use crate::control::error::Result;
use crate::control::monitor;

impl Ideal {
    /// Whether the generators, and the ring's relations, are homogeneous in the ring's grading.
    pub(crate) fn has_homogeneous_generators(&self) -> bool {
        let grading = self.ring.grading();
        self.generators.iter().chain(self.ring.relation_basis()).all(|f| grading.is_homogeneous(f))
    }

    /// The same ideal by monic generators of which none is superfluous, as far as a limited
    /// [`Effort`] tells. Homogeneous ones are as few as can be, and are elements of the reduced basis.
    pub(crate) fn trimmed(&self) -> Result<Self> {
        let (ring, grading) = (&self.ring, self.ring.grading());
        let is_graded = grading.weights().is_ok() && self.has_homogeneous_generators();
        let effort = &mut Effort::limited();
        if !is_graded && self.preimage()?.is_found_whole(effort)? {
            return Self::new(ring, vec![ring.one()])?.image_in(ring);
        }
        let weight = |f: &Polynomial| {
            let graded = f.lead_monomial().and_then(|lead| grading.weight(&grading.of(lead)).ok());
            if is_graded { graded } else { f.degree().map(i128::from) }
        };
        if let Some(mut minimal) = self.special_generators(is_graded)? {
            minimal.sort_by_cached_key(|f| weight(f).filter(|_| is_graded));
            return Ok(Self { generators: Arc::new(minimal), ..self.clone() });
        }
        let mut given: Vec<_> = self.generators.iter().map(|f| (weight(f), f.lifted())).collect();
        given.sort_by_key(|entry| entry.0);
        let mut kept: Vec<Polynomial> = Vec::new();
        for same_degree in given.chunk_by(|a, b| a.0 == b.0) {
            let wanted: Vec<Polynomial> = same_degree.iter().map(|entry| entry.1.clone()).collect();
            let lower = generated(ring, &kept)?;
            let lower = if lower.is_generated_by_forms() {
                lower.basis_up_to(&wanted)?
            } else if is_graded {
                lower.groebner_basis()?
            } else {
                match effort.whole_basis(&lower)? {
                    Some(basis) => {
                        Self::from_basis(&basis).in_ring(lower.ring())?.groebner_basis()?
                    }
                    None => lower.basis_up_to(&wanted)?,
                }
            };
            let rest = |f: &Polynomial| lower.normal_form(f)?.in_ring(ring.ambient());
            kept.extend(interreduced(wanted.iter().map(rest).collect::<Result<_>>()?)?);
        }
        if !is_graded {
            let needed = generated(ring, &[])?.needed(&kept, effort)?;
            kept = needed.into_iter().map(|at| kept[at].clone()).collect();
            kept.sort_by(by_lead);
        }
        let generators = Arc::new(kept.iter().map(|f| f.relabelled(ring)).collect());
        Ok(Self { generators, ..self.with_own_proofs() })
    }

    /// The minimal generators, ascending, of the ideals that need no general engine for them.
    fn special_generators(&self, is_graded: bool) -> Result<Option<Vec<Polynomial>>> {
        if self.ring.relations().is_some() {
            return Ok(None);
        }
        match (self.monomials(), self.lattice()) {
            (Some(monomials), _) => {
                Ok(Some(Self::of_monomials(&self.ring, monomials)?.generators.to_vec()))
            }
            (_, Some(lattice)) if is_graded && self.ring.order().is_global() => {
                lattice.minimal_generators(&self.ring)
            }
            _ => Ok(None),
        }
    }

    fn is_found_whole(&self, effort: &mut Effort) -> Result<bool> {
        let has_constant = |f: &Polynomial| f.terms().iter().any(|term| term.monomial.is_one());
        Ok(self.generators.iter().any(has_constant) && effort.finds(&self.ring.one(), self)?)
    }

    /// The ideal of these monomials by its minimal generators, the last variable's powers last.
    pub(crate) fn monomial(ring: &Ring, monomials: Vec<Monomial>) -> Result<Self> {
        let mut minimal = minimal_generators(monomials)?;
        minimal.sort_by(|a, b| a.powers().rev().cmp(b.powers().rev()));
        let generators = minimal.into_iter().map(|m| ring.term(Scalar::ONE, m)).collect();
        Ok(Self { is_monomial: true, ..Self::new(ring, generators)? })
    }

    /// The generators' monomials, if none has two terms.
    pub(super) fn monomials(&self) -> Option<Vec<Monomial>> {
        let are_terms = self.generators.iter().all(|f| f.terms().len() < 2);
        are_terms.then(|| {
            self.generators.iter().filter_map(Polynomial::lead_monomial).cloned().collect()
        })
    }

    /// The ideal of these monomials by its minimal generators, ascending.
    pub(super) fn of_monomials(ring: &Ring, monomials: Vec<Monomial>) -> Result<Self> {
        let mut minimal = minimal_generators(monomials)?;
        minimal.sort_by(|a, b| ring.order().compare(a, b));
        let generators = minimal.into_iter().map(|m| ring.term(Scalar::ONE, m)).collect();
        if ring.order().is_global() && ring.relations().is_none() {
            Self::with_basis(ring, ring, generators, true)
        } else {
            Self::new(ring, generators)
        }
    }

    pub(super) fn is_generated_by_forms(&self) -> bool {
        self.generators.iter().all(Polynomial::is_homogeneous)
    }

    /// Whether [`Ideal::monomial`] made it.
    pub(crate) fn is_monomial(&self) -> bool {
        self.is_monomial
    }
}

/// The ideal of the ambient ring that its polynomials generate with the relations of `ring`.
fn generated(ring: &Ring, polynomials: &[Polynomial]) -> Result<Ideal> {
    Ideal::new(ring.ambient(), [polynomials, ring.relation_basis()].concat())
}

fn by_lead(f: &Polynomial, g: &Polynomial) -> std::cmp::Ordering {
    f.ring().order().compare(&f.terms()[0].monomial, &g.terms()[0].monomial)
}

/// Monic generators of the same ideal, ascending, each reduced by the smaller ones.
fn interreduced(polynomials: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
    let pass = |polynomials: &[Polynomial]| -> Result<Vec<Polynomial>> {
        let mut kept = Divisors::default();
        for f in polynomials {
            monitor::checkpoint()?;
            let rest = kept.remainder(f)?;
            if !rest.is_zero() {
                kept.push(rest.monic());
            }
        }
        let mut kept = kept.polynomials().to_vec();
        kept.sort_by(by_lead);
        Ok(kept)
    };
    pass(&pass(&polynomials)?)
}
