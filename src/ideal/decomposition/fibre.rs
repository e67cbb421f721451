//! An ideal over the field k(U) of rational functions in some of its variables, the parameters.
//!
//! Passing to k(U) loses the components on which the parameters are dependent. For a largest
//! independent set, finitely many points are left (Gianni, Trager and Zacharias).

use crate::algebra::{Monomial, MonomialOrder, OrderKind, Polynomial, Ring, Term};
use crate::control::error::Result;
use crate::groebner::hilbert;
use crate::ideal::Ideal;
use crate::numbers::Integer;

pub(super) struct Fibre {
    ideal: Ideal,
    pub(super) parameters: Vec<usize>,
    /// The other variables.
    pub(super) unknowns: Vec<usize>,
    /// The leading monomials of a minimal Gröbner basis over k(U), with the unknowns numbered from 0.
    leads: Vec<Monomial>,
    /// Its leading coefficients, which are polynomials in the parameters.
    pub(super) initials: Vec<Polynomial>,
}

impl Fibre {
    /// The fibre over these parameters, which ascend.
    pub(super) fn over(ideal: &Ideal, parameters: &[usize]) -> Result<Self> {
        let ring = ideal.ring();
        let unknowns: Vec<usize> =
            (0..ring.variable_count()).filter(|v| parameters.binary_search(v).is_err()).collect();
        let mut fibre = Self {
            ideal: ideal.clone(),
            parameters: parameters.to_vec(),
            unknowns,
            leads: Vec::new(),
            initials: Vec::new(),
        };
        if ideal.is_free_over(parameters)? {
            let place =
                |(v, e): (usize, u32)| (v - parameters.partition_point(|&u| u < v), e.into());
            let basis = ideal.groebner_basis()?;
            let leads =
                basis.lead_monomials().iter().map(|m| Monomial::from_powers(m.powers().map(place)));
            fibre.leads = leads.collect::<Result<_>>()?;
            return Ok(fibre);
        }
        let (count, ranked) = (fibre.unknowns.len(), [&fibre.unknowns, parameters].concat());
        let mut ranks = vec![0; ranked.len()];
        ranked.iter().enumerate().for_each(|(rank, &variable)| ranks[variable] = rank);
        let blocks =
            [count, parameters.len()].map(|size| MonomialOrder::Block(OrderKind::GRevLex, size));
        let names = ranked.iter().map(|&variable| ring.variables()[variable].clone());
        let split = Ring::new(ring.field().clone(), names, &MonomialOrder::Product(blocks.into()))?;
        let basis = ideal.groebner_basis()?;
        let moved = basis.elements().iter().map(|g| g.rename(&split, |variable| ranks[variable]));
        let basis = Ideal::new(&split, moved.collect::<Result<_>>()?)?.groebner_basis()?;
        for (at, lead) in basis.lead_monomials().iter().enumerate() {
            let lead = lead.restrict(|rank| rank < count);
            if fibre.leads.iter().any(|lower| lower.divides(&lead)) {
                continue;
            }
            let Some(g) = basis.element(at) else { continue };
            let top = g.terms().iter().take_while(|term| lead.divides(&term.monomial));
            let initial = top.map(|term| Term {
                coefficient: term.coefficient.clone(),
                monomial: term.monomial.quotient(&lead),
            });
            let initial = Polynomial::from_sorted(&split, initial.collect());
            fibre.initials.push(initial.rename(ring, |rank| ranked[rank])?);
            fibre.leads.push(lead);
        }
        Ok(fibre)
    }

    /// The dimension of the quotient over k(U), or `None` where it is infinite.
    pub(super) fn degree(&self) -> Result<Option<Integer>> {
        hilbert::standard_monomial_count(&self.leads, self.unknowns.len())
    }

    /// The polynomials that are members over k(U): the intersection of the components that survive.
    /// Division over k(U) needs no denominators but the leading coefficients, so this is a saturation.
    pub(super) fn contraction(&self) -> Result<Ideal> {
        self.denominators()?.iter().try_fold(self.ideal.clone(), |ideal, h| ideal.saturate_by(h))
    }

    /// The leading coefficients' irreducible factors, the simplest first.
    pub(super) fn denominators(&self) -> Result<Vec<Polynomial>> {
        let mut denominators: Vec<Polynomial> = Vec::new();
        for initial in &self.initials {
            for (factor, _) in initial.factor()?.factors {
                if !denominators.contains(&factor) {
                    denominators.push(factor);
                }
            }
        }
        denominators.sort_by(Polynomial::compare_terms);
        Ok(denominators)
    }
}
