//! Derivatives and homogenization.

use super::{Monomial, Polynomial, Scalar, Term};
use crate::control::error::Result;
use crate::control::monitor;

impl Polynomial {
    /// The partial derivative by one variable.
    pub(crate) fn partial(&self, variable: usize) -> Self {
        let (field, x) = (self.ring().field(), Monomial::variable(variable));
        let terms = self.terms().iter().map(|Term { coefficient, monomial }| Term {
            coefficient: field.multiply(coefficient, &field.integer(monomial.exponent(variable))),
            monomial: monomial.quotient(&x),
        });
        Self::from_sorted(self.ring(), terms.filter(|term| !term.coefficient.is_zero()).collect())
    }

    /// The partial derivative by a variable or a parameter; 0 for any other name.
    pub(crate) fn partial_by_name(&self, name: &str) -> Result<Self> {
        let (ring, field) = (self.ring(), self.ring().field());
        if let Some(variable) = ring.index_of(name) {
            return Ok(self.partial(variable));
        }
        let Some(names) = field.adjunction().filter(|_| field.has_parameters()) else {
            return Ok(ring.zero());
        };
        if !names.is_transcendental() {
            return Err(field.lacks("derivatives by a parameter"));
        }
        let term = |Term { coefficient, monomial }: &Term| {
            let (f, g) = names.parts(coefficient);
            let above =
                f.partial_by_name(name)?.times(&g)?.minus(&g.partial_by_name(name)?.times(&f)?)?;
            let (above, below) = (names.element(&above), names.element(&g));
            let coefficient = field.divide(&field.divide(&above, &below)?, &below)?;
            Ok(Term { coefficient, monomial: monomial.clone() })
        };
        Ok(Self::from_terms(ring, self.terms().iter().map(term).collect::<Result<_>>()?))
    }

    /// The image of `f` under this polynomial as a differential operator: x²y stands for ∂³/∂x²∂y.
    pub(crate) fn differentiate(&self, f: &Self) -> Result<Self> {
        let field = self.ring().field();
        self.lower(f, |by, monomial| {
            let mut falling = Scalar::ONE;
            for (variable, order) in by.powers() {
                let top = monomial.exponent(variable);
                if field.characteristic().is_zero() {
                    let bits = f64::from(order) * f64::from(top).log2();
                    monitor::ensure_room(bits, "this derivative")?;
                }
                for factor in top - order + 1..=top {
                    monitor::checkpoint()?;
                    falling = field.multiply(&falling, &field.integer(factor));
                    if falling.is_zero() {
                        return Ok(falling);
                    }
                }
            }
            Ok(falling)
        })
    }

    /// Like [`Polynomial::differentiate`], but without multiplying by the exponents.
    pub(crate) fn contract(&self, f: &Self) -> Result<Self> {
        self.lower(f, |_, _| Ok(Scalar::ONE))
    }

    /// The sum of the quotients of the monomials of `f` by those here, each with a further factor.
    fn lower(
        &self,
        f: &Self,
        factor: impl Fn(&Monomial, &Monomial) -> Result<Scalar>,
    ) -> Result<Self> {
        let ring = self.ring().join(f.ring())?;
        let (field, mut terms) = (ring.field(), Vec::new());
        for by in self.terms() {
            monitor::checkpoint()?;
            for term in f.terms().iter().filter(|term| by.monomial.divides(&term.monomial)) {
                let product = field.multiply(&by.coefficient, &term.coefficient);
                terms.push(Term {
                    coefficient: field.multiply(&product, &factor(&by.monomial, &term.monomial)?),
                    monomial: term.monomial.quotient(&by.monomial),
                });
            }
        }
        Ok(Self::from_terms(&ring, terms))
    }

    /// This polynomial with each term raised to the greatest degree by a power of the variable.
    pub(crate) fn homogenize(&self, variable: usize) -> Result<Self> {
        let degree = self.degree().unwrap_or(0);
        self.map_monomials(self.ring(), |monomial| {
            monomial.times(&Monomial::from_powers([(variable, degree - monomial.degree())])?)
        })
    }
}
