//! The bases that an ideal keeps, and which of them are proved for it.

use std::sync::{Arc, MutexGuard, PoisonError};

use super::Ideal;
use super::toric::Lattice;
use crate::algebra::{Monomial, MonomialOrder};
use crate::control::error::Result;
use crate::groebner::{self, GroebnerBasis, Options, Strategy};

/// At most one basis per ordering. Each has a mark of proof of its own, which no other ideal sets.
#[derive(Debug, Default)]
pub(super) struct Kept {
    pub(super) bases: Vec<GroebnerBasis>,
    /// Set where the ideal was made from a lattice.
    pub(super) lattice: Option<Arc<Lattice>>,
    /// Whether a basis has turned out wrong since this was last asked.
    was_corrected: bool,
}

impl Kept {
    pub(super) fn of(basis: GroebnerBasis) -> Self {
        Self { bases: vec![basis], ..Self::default() }
    }

    /// The basis to trust most.
    fn best(&self) -> Option<&GroebnerBasis> {
        let proved = || self.bases.iter().filter(|basis| basis.is_certified());
        let graded = proved().find(|basis| basis.ring().order().is_grevlex());
        graded.or(proved().next()).or(self.bases.first())
    }

    /// Takes in a basis of the ideal. False where it is unproved and contradicts a kept one.
    fn adopt(&mut self, found: &GroebnerBasis) -> Result<bool> {
        let mut is_contradicted = false;
        for old in &self.bases {
            if old.ring().order() != found.ring().order() {
                is_contradicted |= old.is_certified() != found.is_certified()
                    && old.standard_monomial_count()? != found.standard_monomial_count()?;
            } else if old.has_elements_of(found) {
                if found.is_certified() {
                    old.mark_certified();
                }
                return Ok(true);
            } else {
                is_contradicted = true;
            }
        }
        if is_contradicted {
            self.was_corrected = true;
            // The other unproved bases may have come from the wrong one.
            self.bases.retain(GroebnerBasis::is_certified);
        }
        let is_believed = found.is_certified() || !is_contradicted;
        self.bases.extend(is_believed.then(|| found.clone()));
        Ok(is_believed)
    }
}

impl Ideal {
    /// The reduced Gröbner basis under the ordering in force.
    pub fn groebner_basis(&self) -> Result<GroebnerBasis> {
        self.groebner_basis_with(Options::default())
    }

    /// The reduced Gröbner basis. Naming a strategy computes it afresh. Should it contradict a
    /// basis that is kept, a proof decides, and the right one is kept.
    pub fn groebner_basis_with(&self, options: Options) -> Result<GroebnerBasis> {
        self.ring.ensure_free("this computation")?;
        if options.certify || options.strategy == Some(Strategy::Buchberger) {
            self.prove_premises()?;
        }
        // Division by monomials ends under any ordering.
        if !self.ring.order().is_global()
            && let Some(monomials) = self.monomials()
        {
            return Self::of_monomials(&self.ring, monomials)?.any_basis();
        }
        self.ring.ensure_global()?;
        let is_kept = self.kept().bases.iter().any(|old| old.ring().order() == self.ring.order());
        if options.strategy.is_none()
            && !is_kept
            && let Some(basis) = self.special_basis()?
        {
            self.kept().adopt(&basis)?;
        }
        let before =
            if options.strategy.is_some() { Vec::new() } else { self.kept().bases.clone() };
        let mut known = before.clone();
        let basis = groebner::compute(&self.ring, &self.generators, options, &mut known)?;
        if !self.adopt_all(&known, &before)? {
            return self.groebner_basis_with(Options::default().certify(true));
        }
        Ok(basis)
    }

    /// The basis under the ordering in force, for the ideals that need no general engine.
    fn special_basis(&self) -> Result<Option<GroebnerBasis>> {
        if let Some(lattice) = self.lattice() {
            return lattice.basis(&self.ring).map(Some);
        }
        // Premises may be unproved, and then so is whatever follows from them.
        let Some(monomials) = self.monomials().filter(|_| self.premises.is_none()) else {
            return Ok(None);
        };
        Ok(Self::of_monomials(&self.ring, monomials)?.kept_basis())
    }

    /// A copy whose generators may be replaced by unproved ones, so that no proof holds for both.
    pub(super) fn with_own_proofs(&self) -> Self {
        let mut bases = self.kept().bases.clone();
        bases.retain(|basis| !basis.is_certified());
        let bases = bases.iter().map(GroebnerBasis::of_own_ideal).collect();
        Self { kept: Arc::new(Kept { bases, ..Kept::default() }.into()), ..self.clone() }
    }

    pub(super) fn lattice(&self) -> Option<Arc<Lattice>> {
        self.kept().lattice.clone()
    }

    /// What `work` makes of the kept bases. Those that it adds to them are kept too.
    pub(super) fn with_kept<T>(
        &self,
        work: impl Fn(&mut Vec<GroebnerBasis>) -> Result<T>,
    ) -> Result<T> {
        let before = self.kept().bases.clone();
        let mut known = before.clone();
        let result = work(&mut known)?;
        if self.adopt_all(&known, &before)? {
            return Ok(result);
        }
        self.under(&MonomialOrder::GREVLEX)?
            .groebner_basis_with(Options::default().certify(true))?;
        self.with_kept(work)
    }

    /// Takes in the bases that were not known before. False where one is not to be believed.
    fn adopt_all(&self, known: &[GroebnerBasis], before: &[GroebnerBasis]) -> Result<bool> {
        for found in known.iter().filter(|found| !before.iter().any(|old| old.is_same(found))) {
            if !self.kept().adopt(found)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn kept(&self) -> MutexGuard<'_, Kept> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The most trusted of the bases at hand, under whichever ordering.
    pub(crate) fn kept_basis(&self) -> Option<GroebnerBasis> {
        self.kept().best().cloned()
    }

    /// A basis under whichever ordering is at hand or cheapest, for questions that do not depend on it.
    pub(crate) fn any_basis(&self) -> Result<GroebnerBasis> {
        self.ring.ensure_free("this computation")?;
        if let Some(basis) = self.kept_basis() {
            return Ok(basis);
        }
        let is_global = self.ring.order().is_global();
        if is_global && self.monomials().is_some() {
            return self.groebner_basis();
        }
        if self.lattice().is_some() {
            let is_worth_a_try = is_global && !self.ring.order().is_grevlex();
            let small = if is_worth_a_try { self.basis_if_small()? } else { None };
            return small.map_or_else(|| self.under(&MonomialOrder::GREVLEX)?.groebner_basis(), Ok);
        }
        let basis = groebner::cheapest(&self.ring, &self.generators)?;
        self.kept().adopt(&basis)?;
        Ok(basis)
    }

    /// The leading monomials of such a basis. Over parameters they are found without it.
    pub(super) fn any_leads(&self) -> Result<Vec<Monomial>> {
        self.ring.ensure_free("this computation")?;
        if self.kept_basis().is_none()
            && self.lattice().is_none()
            && let Some(leads) = groebner::leads_alone(&self.ring, &self.generators)?
        {
            return Ok(leads);
        }
        Ok(self.any_basis()?.lead_monomials().to_vec())
    }

    /// The exact engine's basis under the ordering in force, if that comes at once.
    pub(crate) fn basis_if_small(&self) -> Result<Option<GroebnerBasis>> {
        let basis = groebner::if_small(&self.ring, &self.generators)?;
        basis.iter().try_for_each(|basis| self.kept().adopt(basis).map(drop))?;
        Ok(basis)
    }

    /// Whether a basis of this ideal has been found wrong and replaced since this was last asked.
    pub(crate) fn take_correction(&self) -> bool {
        std::mem::take(&mut self.kept().was_corrected)
    }
}
