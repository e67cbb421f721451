//! Elements of a finite algebra over k(U), and their minimal polynomials.

use super::fibre::Fibre;
use super::powers;
use crate::algebra::{Monomial, Polynomial, Ring, Term};
use crate::control::error::Result;
use crate::ideal::Ideal;

/// An element of the algebra, with its minimal polynomial over k(U).
pub(super) struct Element {
    value: Polynomial,
    /// In the parameters and one more variable, which follows the ring's own.
    pub(super) minimal: Polynomial,
}

impl Element {
    pub(super) fn new(ideal: &Ideal, fibre: &Fibre, value: Polynomial) -> Result<Self> {
        let (ring, last) = (ideal.ring(), ideal.ring().variable_count());
        let names = ring.variables().iter().cloned().chain([ring.fresh_name("t")]);
        let wider = Ring::new(ring.field().clone(), names, ring.ordering())?;
        if fibre.parameters.is_empty()
            && let Some(coefficients) = powers::relation(&ideal.groebner_basis()?, &value)?
        {
            let term = |(coefficient, exponent)| {
                Ok(Term { coefficient, monomial: Monomial::from_powers([(last, exponent)])? })
            };
            let terms = coefficients.into_iter().zip(0..).map(term).collect::<Result<_>>()?;
            return Ok(Self { value, minimal: Polynomial::from_terms(&wider, terms) });
        }
        let relations = if let Some(x) = value.as_variable() {
            let others: Vec<usize> = fibre.unknowns.iter().copied().filter(|&v| v != x).collect();
            let relations = ideal.eliminate_indices(&others)?;
            let moved = |g: &Polynomial| g.rename(&wider, |v| if v == x { last } else { v });
            relations.generators().iter().map(moved).collect::<Result<_>>()?
        } else {
            let mut graph = vec![wider.variable(last).minus(&value.rename(&wider, |v| v)?)?];
            for g in ideal.groebner_basis()?.elements() {
                graph.push(g.rename(&wider, |v| v)?);
            }
            Ideal::new(&wider, graph)?.eliminate_indices(&fibre.unknowns)?.generators().to_vec()
        };
        // The relations form a principal ideal, since no component makes the parameters dependent.
        let minimal = relations.iter().try_fold(wider.zero(), |common, g| common.gcd(g))?;
        Ok(Self { value, minimal })
    }

    /// The index of the variable that stands for the element.
    pub(super) fn variable(&self) -> usize {
        self.value.ring().variable_count()
    }

    /// Whether the element's powers span the algebra.
    pub(super) fn generates(&self, fibre: &Fibre) -> Result<bool> {
        Ok(fibre.degree()? == Some(self.minimal.degrees().exponent(self.variable()).into()))
    }

    /// The value of `f` at this element, modulo `ideal`.
    pub(super) fn put_into(&self, f: &Polynomial, ideal: &Ideal) -> Result<Polynomial> {
        let (ring, t) = (ideal.ring(), self.variable());
        if let Some(x) = self.value.as_variable() {
            return f.rename(ring, |v| if v == t { x } else { v });
        }
        let mut coefficients = vec![Vec::new(); f.degrees().exponent(t) as usize + 1];
        for Term { coefficient, monomial } in f.terms() {
            let term =
                Term { coefficient: coefficient.clone(), monomial: monomial.restrict(|v| v != t) };
            coefficients[monomial.exponent(t) as usize].push(term);
        }
        let basis = ideal.groebner_basis()?;
        coefficients.into_iter().rev().try_fold(ring.zero(), |sum, terms| {
            basis.normal_form(&sum.times(&self.value)?.plus(&Polynomial::from_terms(ring, terms))?)
        })
    }
}
