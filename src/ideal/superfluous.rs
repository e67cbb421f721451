//! Which of some generators the others give.

use super::{Ideal, images};
use crate::algebra::division::Divisors;
use crate::algebra::{MonomialOrder, Polynomial, Ring};
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::groebner::budget::Budget;
use crate::groebner::{self, GroebnerBasis};

/// The steps for whole bases, and for each depth of partial ones: about a second.
const STEPS: usize = 1 << 26;

/// Answers questions of membership in inhomogeneous ideals. To refute one takes a whole basis, while
/// a member mostly shows in a low degree. So once its steps for whole bases are spent, it looks only
/// two degrees past the generators, then one, and at last not at all.
pub(super) struct Effort {
    /// How far to look past the generators, with the steps for that. The last is in use.
    depths: Vec<(u64, Budget<'static>)>,
}

impl Effort {
    pub(super) fn limited() -> Self {
        Self { depths: [1, 2, u64::MAX].map(|depth| (depth, Budget::of(STEPS))).into() }
    }

    /// The `GRevLex` basis, while whole bases are afforded.
    pub(super) fn whole_basis(&mut self, ideal: &Ideal) -> Result<Option<GroebnerBasis>> {
        let Some((u64::MAX, budget)) = self.depths.last_mut() else { return Ok(None) };
        let ring = ideal.ring().under(&MonomialOrder::GREVLEX)?;
        let basis = groebner::up_to(&ring, ideal.generators(), u64::MAX, budget)?;
        self.depths.pop_if(|_| basis.is_none());
        Ok(basis)
    }

    /// Whether `f` is found to be a member.
    pub(super) fn finds(&mut self, f: &Polynomial, ideal: &Ideal) -> Result<bool> {
        if self.depths.is_empty() {
            return Ok(false);
        }
        let ideal = ideal.under(&MonomialOrder::GREVLEX)?;
        let (ring, f) = (ideal.ring(), f.in_ring(ideal.ring())?);
        let all = [ideal.generators(), std::slice::from_ref(&f)].concat();
        if ring.field().is_rationals()
            && let Some(basis) = ideal.basis_if_small()?
        {
            return basis.contains(&f);
        }
        images::agreed(ring, &all, |ring, all| self.finds_last(ring, all))
    }

    fn finds_last(&mut self, ring: &Ring, all: &[Polynomial]) -> Result<bool> {
        let Some((f, others)) = all.split_last() else { return Ok(false) };
        while let Some((depth, budget)) = self.depths.last_mut() {
            match groebner::up_to(ring, others, degree(all).saturating_add(*depth), budget)? {
                Some(basis) => return basis.contains(f),
                None => self.depths.pop(),
            };
        }
        Ok(false)
    }
}

fn degree(polynomials: &[Polynomial]) -> u64 {
    polynomials.iter().filter_map(Polynomial::degree).max().unwrap_or(0)
}

impl Ideal {
    /// The part of the basis up to the degree of these polynomials. Where the generators are forms,
    /// it gives their normal forms.
    pub(super) fn basis_up_to(&self, wanted: &[Polynomial]) -> Result<GroebnerBasis> {
        let budget = &mut Budget::unlimited();
        let basis = groebner::up_to(&self.ring, &self.generators, degree(wanted), budget)?;
        basis.map_or_else(|| self.groebner_basis(), Ok)
    }

    /// The places of the candidates that are left when, from the last to the first, each is dropped
    /// that the others give together with this ideal. Ascending.
    pub(super) fn needed(
        &self,
        candidates: &[Polynomial],
        effort: &mut Effort,
    ) -> Result<Vec<usize>> {
        let with = |places: &[usize]| {
            let chosen = places.iter().map(|&at| &candidates[at]);
            Self::new(&self.ring, chosen.chain(self.generators()).cloned().collect())
        };
        let mut places = Vec::from_iter(0..candidates.len());
        if !(self.is_generated_by_forms() && candidates.iter().all(Polynomial::is_homogeneous)) {
            for (done, at) in (0..places.len()).rev().enumerate() {
                monitor::report(Progress::Stage { name: "generators tried", done });
                let others = [&places[..at], &places[at + 1..]].concat();
                if effort.finds(&candidates[at], &with(&others)?)? {
                    places = others;
                }
            }
            return Ok(places);
        }
        // Of forms, those are left that are independent of the earlier ones, modulo lower degrees.
        places.sort_by_key(|&at| candidates[at].degree());
        let mut kept = Vec::new();
        for same in places.chunk_by(|&a, &b| candidates[a].degree() == candidates[b].degree()) {
            let lower = with(&kept)?.basis_up_to(&candidates[same[0]..=same[0]])?;
            let mut earlier = Divisors::default();
            for &at in same {
                let rest = earlier.remainder(&lower.normal_form(&candidates[at])?)?;
                if !rest.is_zero() {
                    earlier.push(rest.monic());
                    kept.push(at);
                }
            }
        }
        kept.sort_unstable();
        Ok(kept)
    }
}
