//! Elimination, and the helper variables through which other operations become eliminations.

use std::sync::{Arc, Mutex};

use super::Ideal;
use super::kept::Kept;
use crate::algebra::{Monomial, MonomialOrder, Polynomial, Ring};
use crate::control::error::{Error, Result};
use crate::groebner::GroebnerBasis;

impl Polynomial {
    /// The index of the variable of `ring` that this polynomial must be.
    pub(crate) fn variable_of(&self, ring: &Ring) -> Result<usize> {
        ring.ensure_same(self.ring())?;
        self.as_variable()
            .ok_or_else(|| Error::domain(format!("`{self}` is not a variable of `{ring}`")))
    }
}

impl Ideal {
    /// The members that are free of these variables, as an ideal of the same ring.
    pub fn eliminate(&self, variables: &[Polynomial]) -> Result<Self> {
        let indices = variables.iter().map(|x| x.variable_of(&self.ring));
        self.eliminate_indices(&indices.collect::<Result<Vec<usize>>>()?)
    }

    /// The members that are free of the variables with these indices.
    pub(crate) fn eliminate_indices(&self, variables: &[usize]) -> Result<Self> {
        let mut weights = vec![0; self.ring.variable_count()];
        variables.iter().for_each(|&variable| weights[variable] = 1);
        let is_free = |m: &Monomial| m.powers().all(|(variable, _)| weights[variable] == 0);
        let is_all_free = |f: &Polynomial| f.terms().iter().all(|term| is_free(&term.monomial));
        if self.generators.iter().all(is_all_free) {
            return Ok(self.clone());
        }
        // Any basis serves in which a lead that is free of the variables has a tail that is too.
        let kept = self.kept().bases.clone();
        for basis in kept {
            let elements = basis.elements_with_lead(is_free);
            if elements.iter().all(is_all_free) {
                return Self::with_basis(&self.ring, basis.ring(), elements, basis.is_certified());
            }
        }
        let basis = self.under(&MonomialOrder::Weights(weights.clone()))?.groebner_basis()?;
        let grevlex = self.ring.carrying(&MonomialOrder::GREVLEX)?;
        let elements = Polynomial::all_in_ring(&basis.elements_with_lead(is_free), &grevlex)?;
        Self::with_basis(&self.ring, &grevlex, elements, basis.is_certified())
    }

    /// The same ideal, by generators with coprime integer coefficients.
    pub(crate) fn with_primitive_generators(self) -> Self {
        let generators = self.generators.iter().map(Polynomial::primitive).collect();
        Self { generators: Arc::new(generators), ..self }
    }

    /// The ideal of `ring` whose reduced basis under the ordering of `ordered` is `elements`.
    pub(super) fn with_basis(
        ring: &Ring,
        ordered: &Ring,
        elements: Vec<Polynomial>,
        certified: bool,
    ) -> Result<Self> {
        let generators = elements.iter().map(|g| Ok(g.in_ring(ring)?.monic()));
        Ok(Self {
            ring: ring.clone(),
            generators: Arc::new(generators.collect::<Result<_>>()?),
            is_monomial: false,
            kept: Arc::new(Mutex::new(Kept::of(GroebnerBasis::from_elements(
                ordered, elements, certified,
            )))),
            premises: None,
        })
    }
}

impl GroebnerBasis {
    /// The elements whose leading monomials `keep` accepts, without expanding the others.
    pub(super) fn elements_with_lead(&self, keep: impl Fn(&Monomial) -> bool) -> Vec<Polynomial> {
        let leads = self.lead_monomials().iter().enumerate();
        leads.filter(|(_, lead)| keep(lead)).filter_map(|(at, _)| self.element(at)).collect()
    }
}

/// A ring with helper variables ahead of its own, under an ordering that eliminates them.
pub(crate) struct Extension {
    base: Ring,
    ring: Ring,
    helpers: usize,
}

impl Extension {
    pub(crate) fn new(base: &Ring, helpers: usize) -> Result<Self> {
        let fresh = (0..helpers).map(|index| base.fresh_name(&format!("t{index}")));
        let names = fresh.chain(base.variables().iter().cloned());
        let ring = Ring::new(base.field().clone(), names, &MonomialOrder::Eliminate(helpers))?;
        Ok(Self { base: base.clone(), ring, helpers })
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.ring
    }

    pub(crate) fn helper(&self, index: usize) -> Polynomial {
        self.ring.variable(index)
    }

    /// A polynomial of the base, in the larger ring.
    pub(crate) fn lift(&self, f: &Polynomial) -> Result<Polynomial> {
        f.rename(&self.ring, |variable| variable + self.helpers)
    }

    pub(crate) fn lift_all(&self, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        polynomials.iter().map(|f| self.lift(f)).collect()
    }

    /// The ideal with these generators, cut down to the base.
    pub(crate) fn contract(&self, generators: Vec<Polynomial>) -> Result<Ideal> {
        let basis = Ideal::new(&self.ring, generators)?.groebner_basis()?;
        let grevlex = self.base.carrying(&MonomialOrder::GREVLEX)?;
        let is_free = |m: &Monomial| m.powers().all(|(variable, _)| variable >= self.helpers);
        let elements = basis
            .elements_with_lead(is_free)
            .iter()
            .map(|g| g.rename(&grevlex, |variable| variable - self.helpers))
            .collect::<Result<_>>()?;
        Ideal::with_basis(&self.base, &grevlex, elements, basis.is_certified())
    }
}
