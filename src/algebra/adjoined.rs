//! Between k(a)[x] and k[x, a], for an algebraic a: the first is the second modulo a's polynomial.

use super::{Extension, Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::error::Result;

/// A ring over an algebraic extension, and the ring in which the generator is one more variable.
pub(crate) struct Adjoined<'a> {
    ring: &'a Ring,
    extension: &'a Extension,
    /// The generator comes last, and only breaks the ties of the ordering.
    pub(crate) wider: Ring,
}

impl<'a> Adjoined<'a> {
    /// `None` unless the ring's field is an algebraic extension.
    pub(crate) fn of(ring: &'a Ring) -> Option<Self> {
        let extension = ring.field().extension()?;
        Some(Self {
            ring,
            extension,
            wider: ring.extended(ring.order().extended()).over(extension.base().clone()),
        })
    }

    /// The index of the generator.
    pub(crate) fn generator(&self) -> usize {
        self.ring.variable_count()
    }

    pub(crate) fn modulus(&self) -> Result<Polynomial> {
        Polynomial::univariate(&self.wider, self.generator(), self.extension.modulus().to_vec())
    }

    /// The polynomial of the wider ring that reads as `f` does.
    pub(crate) fn lowered(&self, f: &Polynomial) -> Result<Polynomial> {
        let mut terms = Vec::new();
        for term in f.terms() {
            for (coefficient, e) in
                self.extension.coordinates(&term.coefficient).into_iter().zip(0..)
            {
                let power = Monomial::from_powers([(self.generator(), e)])?;
                terms.push(Term { coefficient, monomial: term.monomial.times(&power)? });
            }
        }
        Ok(Polynomial::from_terms(&self.wider, terms))
    }

    /// Generators of the preimage of the polynomials' ideal, the modulus first. From a reduced
    /// basis other than `{1}` they are one too.
    pub(crate) fn preimage(&self, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        std::iter::once(self.modulus()).chain(polynomials.iter().map(|f| self.lowered(f))).collect()
    }

    /// The image of a polynomial of the wider ring.
    pub(crate) fn raised(&self, f: &Polynomial) -> Result<Polynomial> {
        let (field, last) = (self.ring.field(), self.generator());
        let term = |Term { coefficient, monomial }: &Term| {
            let exponent = monomial.exponent(last) as usize;
            let low = exponent.min(self.extension.degree() - 1);
            let coordinates = [vec![Scalar::ZERO; low], vec![coefficient.clone()]].concat();
            let mut coefficient = self.extension.with_coordinates(coordinates);
            if exponent > low {
                let rest = field.power(&self.extension.generator(), (exponent - low) as u64)?;
                coefficient = field.multiply(&coefficient, &rest);
            }
            Ok(Term { coefficient, monomial: monomial.restrict(|variable| variable < last) })
        };
        Ok(Polynomial::from_terms(self.ring, f.terms().iter().map(term).collect::<Result<_>>()?))
    }
}
