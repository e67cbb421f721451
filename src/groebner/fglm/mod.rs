//! Change of ordering for ideals with finitely many solutions, by linear algebra in R/I (Faugère, Gianni, Lazard, Mora).

mod general;
mod krylov;
mod quotient;
mod shape_position;
pub(crate) mod univariate;

pub(super) use general::convert_exactly;
pub(crate) use krylov::Krylov;
pub(crate) use quotient::{Algebra, Quotient};

use super::table::Shape;
use crate::algebra::{Criterion, Order};
use crate::control::error::Result;
use crate::numbers::kernel::RowLanes;

impl Quotient {
    /// The reduced basis under `order` modulo a prime, from the tails of the basis at hand. The result is
    /// certain, and its shape depends on its leads alone.
    pub(super) fn convert(
        &self,
        lanes: &RowLanes,
        tails: &[Vec<i32>],
        order: &Order,
    ) -> Result<(Shape, Vec<Vec<i32>>)> {
        let mut algebra = self.modulo(lanes, tails);
        let sparse = if is_lex(order) && self.dimension() > 0 {
            shape_position::convert(&mut algebra, order.ranking())?
        } else {
            None
        };
        let (shape, mut tails) = match sparse {
            Some(basis) => basis,
            None => general::convert(&mut algebra, order)?,
        };
        tails.iter_mut().flatten().for_each(|residue| *residue = lanes.canonical(*residue));
        Ok((shape, tails))
    }
}

pub(super) fn is_lex(order: &Order) -> bool {
    matches!(order.criteria(), [Criterion::Lex(_)])
}
