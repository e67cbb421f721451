//! Over GF(2), where x² + x is a generator, a tail's powers of x are lowered as its row is built.
//!
//! That only subtracts multiples of a generator whose leads are less than the row's, so the pairs
//! need no change. The matrix loses the columns with squares, and the pivots that would clear them.

use super::Problem;
use crate::algebra::packing::Packing;
use crate::algebra::{Monomial, Polynomial};

/// The packed fields of the variables that equal their squares.
pub(super) struct Idempotents(Vec<u64>);

impl Idempotents {
    /// `None` where there are none. The problem is over GF(2).
    pub(super) fn of(problem: &Problem, packing: &Packing) -> Option<Self> {
        let variable = |f: &Polynomial| {
            let [square, linear] = f.terms() else { return None };
            let x = linear.monomial.as_variable()?;
            (Monomial::variable(x).pow(2).ok()? == square.monomial).then_some(x)
        };
        let variables = Vec::from_iter(problem.generators.iter().filter_map(variable));
        (!variables.is_empty()).then(|| Self(packing.fields(variables)))
    }

    /// The lowered product of `multiplier` with each of some monomials.
    pub(super) fn products(
        &self,
        packing: &Packing,
        multiplier: &[u64],
        monomials: &[u64],
    ) -> Vec<u64> {
        let product = |(&word, (&factor, &fields)): (&u64, (&u64, &u64))| {
            let lowered = packing.present((word | factor) & fields) >> (packing.bits() - 1);
            lowered | ((word & !fields) + (factor & !fields))
        };
        monomials.iter().zip(multiplier.iter().zip(&self.0).cycle()).map(product).collect()
    }
}
