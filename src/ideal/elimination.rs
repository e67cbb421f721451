//! Elimination, and the helper variables through which other operations become eliminations.

use std::sync::{Arc, Mutex};

use super::Ideal;
use super::kept::Kept;
use crate::algebra::{Monomial, MonomialOrder, Polynomial, Ring};
use crate::control::error::{Error, Result};
use crate::groebner::{GroebnerBasis, Options, elimination};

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
        self.ring.ensure_free("this computation")?;
        let mut variables = variables.to_vec();
        variables.sort_unstable();
        variables.dedup();
        let is_free = |m: &Monomial| m.is_free_of(&variables);
        let is_all_free = |f: &Polynomial| f.terms().iter().all(|term| is_free(&term.monomial));
        if self.generators.iter().all(is_all_free) {
            return Ok(self.clone());
        }
        if self.kept().lattice.is_some() {
            // The binomial engine finds this basis, and it is kept.
            let weight = |v| i64::from(variables.binary_search(&v).is_ok());
            let weights = (0..self.ring.variable_count()).map(weight).collect();
            self.under(&MonomialOrder::Weights(weights))?.groebner_basis()?;
        }
        // Any basis serves in which a lead that is free of the variables has a tail that is too.
        let kept = self.kept().bases.clone();
        for basis in kept {
            let elements = basis.elements_with_lead(is_free);
            if elements.iter().all(is_all_free) {
                return Self::with_basis(&self.ring, basis.ring(), elements, basis.is_certified());
            }
        }
        let eliminate =
            |known: &mut _| elimination::eliminate(&self.ring, &self.generators, &variables, known);
        Self::of_basis(&self.ring, &self.with_kept(eliminate)?)
    }

    /// Its saturation by each of some polynomials, by generators that are proved if they must be.
    pub(crate) fn away_from(&self, denominators: &[Polynomial], certify: bool) -> Result<Self> {
        let mut denominators = denominators.iter().filter(|f| !f.is_scalar());
        if !certify {
            return denominators.try_fold(self.clone(), |ideal, f| ideal.saturate_by(f));
        }
        let extension = Extension::new(&self.ring, 1)?;
        let inverted =
            denominators.try_fold(extension.helper(0), |p, f| p.times(&extension.lift(f)?))?;
        let generators =
            [extension.lift_all(&self.generators)?, vec![inverted.minus(&extension.ring.one())?]];
        let basis = Self::new(&extension.ring, generators.concat())?
            .groebner_basis_with(Options::default().certify(true))?;
        let free = basis.elements_with_lead(|lead| lead.is_free_of(&[0]));
        Self::new(
            &self.ring,
            free.iter().map(|g| g.rename(&self.ring, |v| v - 1)).collect::<Result<_>>()?,
        )
    }

    /// The same ideal, by generators with coprime integer coefficients.
    pub(crate) fn with_primitive_generators(self) -> Self {
        let generators = self.generators.iter().map(Polynomial::primitive).collect();
        Self { generators: Arc::new(generators), ..self }
    }

    /// The ideal of `ring` that has this basis, by the elements of its `GRevLex` basis unless that is far larger.
    pub(super) fn of_basis(ring: &Ring, basis: &GroebnerBasis) -> Result<Self> {
        let basis = elimination::in_grevlex(basis)?;
        Self::with_basis(ring, basis.ring(), basis.elements().to_vec(), basis.is_certified())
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
        let helpers = Vec::from_iter(0..self.helpers);
        let basis = elimination::eliminate(&self.ring, &generators, &helpers, &mut Vec::new())?;
        let ordered =
            self.base.under(&elimination::ordering_after(&basis, self.helpers, &self.base))?;
        let elements = basis.elements().iter().map(|g| g.rename(&ordered, |v| v - self.helpers));
        let basis = GroebnerBasis::from_elements(
            &ordered,
            elements.collect::<Result<_>>()?,
            basis.is_certified(),
        );
        Ideal::of_basis(&self.base, &basis)
    }
}
