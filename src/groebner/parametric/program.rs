//! The steps from the generators' coefficients at a point to those of the basis there.

use crate::algebra::Order;
use crate::control::error::Result;
use crate::groebner::f4::Record;
use crate::groebner::fglm::{self, Quotient};
use crate::groebner::table::Shape;
use crate::lift::points::Row;
use crate::numbers::Coefficients;
use crate::numbers::kernel::PointLanes;

/// One recorded run of F4.
pub(super) struct Stage {
    /// For each generator, the places of its terms among the coefficients that the stage is given.
    pub(super) sources: Vec<Vec<usize>>,
    pub(super) record: Record,
}

/// A change of ordering by FGLM.
pub(super) struct Conversion {
    pub(super) quotient: Quotient,
    pub(super) order: Order,
}

impl Conversion {
    pub(super) fn apply<F: Coefficients>(
        &self,
        field: &F,
        tails: &[Row<F>],
    ) -> Result<(Shape, Vec<Row<F>>)> {
        let mut algebra = self.quotient.over(field, tails);
        let one = algebra.one();
        fglm::annihilator(&mut algebra, &one, &self.order)
    }
}

pub(super) struct Program {
    pub(super) stages: Vec<std::sync::Arc<Stage>>,
    pub(super) conversion: Option<Conversion>,
    /// That of the elements that are wanted, which are the first.
    pub(super) shape: Shape,
}

impl Program {
    /// About how many steps one point takes on the vector kernel.
    pub(super) fn steps(&self) -> usize {
        let converting = self
            .conversion
            .as_ref()
            .map_or(0, |own| own.quotient.dimension().saturating_pow(3) / 64);
        self.stages.iter().map(|stage| stage.record.steps()).sum::<usize>() + converting
    }

    /// The basis's tails, from all coefficients of the generators. `None` where every lane strays.
    pub(super) fn replay<L: PointLanes>(
        &self,
        lanes: &L,
        mut lists: Vec<Row<L>>,
    ) -> Result<Option<Vec<Row<L>>>> {
        for (at, stage) in self.stages.iter().enumerate() {
            let tail = |(places, list): (&Vec<usize>, &mut Row<L>)| {
                if at > 0 {
                    list.insert(0, L::ONE);
                }
                let mut row: Row<L> = places.iter().map(|&place| list[place].clone()).collect();
                if row[0] != L::ONE {
                    lanes.make_monic(&mut row);
                }
                row.split_off(1)
            };
            let tails = stage.sources.iter().zip(&mut lists).map(tail).collect();
            let found = stage.record.replay(lanes, tails, |stray| lanes.expect_zero(stray))?;
            let Some(tails) = found else { return Ok(None) };
            lists = tails;
        }
        let Some(conversion) = &self.conversion else { return Ok(Some(lists)) };
        let (mut shape, mut tails) = conversion.apply(lanes, &lists)?;
        shape.rows.truncate(self.shape.rows.len());
        tails.truncate(self.shape.rows.len());
        Ok((shape.rows == self.shape.rows && shape.monomials == self.shape.monomials)
            .then_some(tails))
    }
}
