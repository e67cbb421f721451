//! Change of ordering for ideals with finitely many solutions, by linear algebra in R/I (Faugère, Gianni, Lazard, Mora).

mod general;
mod krylov;
mod quotient;
mod relations;
mod shape_position;

pub(crate) use general::{annihilator, kernel};
pub(crate) use krylov::Krylov;
pub(crate) use quotient::{Algebra, Quotient};
pub(crate) use relations::LinearRelations;

use super::GroebnerBasis;
use super::table::Shape;
use crate::algebra::{Criterion, Order, Polynomial, Ring};
use crate::control::error::Result;
use crate::numbers::{Coefficients, FiniteField};

/// The coefficients of some polynomials over a [`Shape`].
type Tails<F> = Vec<Vec<<F as Coefficients>::Element>>;

impl Quotient {
    /// The reduced basis under `order` over a finite field, from the tails of the basis at hand. The
    /// result is certain, and its shape depends on its leads alone.
    pub(super) fn convert<F: FiniteField>(
        &self,
        field: &F,
        tails: &[Vec<F::Element>],
        order: &Order,
    ) -> Result<(Shape, Tails<F>)> {
        let mut algebra = self.over(field, tails);
        if matches!(order.criteria(), [Criterion::Lex(_)])
            && self.dimension() > 0
            && let Some(basis) = shape_position::convert(&mut algebra, order.ranking())?
        {
            return Ok(basis);
        }
        general::convert(&mut algebra, order)
    }
}

/// The reduced basis under the ordering of `ring`, over any field.
pub(super) fn convert_exactly(basis: &GroebnerBasis, ring: &Ring) -> Result<Vec<Polynomial>> {
    let (shape, tails) = basis.scalars();
    let quotient = Quotient::new(&shape, basis.ring().order())?;
    let (shape, tails) = general::convert(&mut quotient.over(ring.field(), &tails), ring.order())?;
    Ok(tails.into_iter().enumerate().map(|(row, tail)| shape.polynomial(row, tail, ring)).collect())
}
