//! Most rows reduce to zero, so uniformly random combinations of them are reduced instead.
//!
//! While a pivot is missing, a combination reduces to zero with probability at most 1/p. So z zeros
//! in a row, for p^z ≥ 2^61, leave one missing with probability below 2^-60.

use super::block::{Block, PASS};
use super::{Echelon, Elimination, Row, Workspace};
use crate::error::Result;
use crate::groebner::kernel::{LANES, Lanes, Multiple, RowLanes, Sums};

const CERTAINTY_BITS: f64 = 61.0;

/// How many combinations in a row must reduce to zero.
fn zeros_needed(lanes: &RowLanes) -> usize {
    (CERTAINTY_BITS / f64::from(lanes.field().modulus()).log2()).ceil() as usize
}

/// An endless supply of blocks of random combinations of the lower rows.
pub(super) struct Combinations<'a> {
    elimination: &'a Elimination<'a, RowLanes>,
    /// By group, then by start.
    rows: Vec<Row>,
    seed: u64,
}

impl<'a> Combinations<'a> {
    pub(super) fn new(elimination: &'a Elimination<'a, RowLanes>, seed: u64) -> Self {
        let mut rows = elimination.matrix.lower.clone();
        rows.sort_unstable_by_key(|row| (row.group, row.start));
        Self { elimination, rows, seed }
    }

    fn load(&self, number: usize, block: &mut Block<'_, RowLanes>) {
        let Elimination { lanes, matrix, tails, .. } = self.elimination;
        let field = lanes.field();
        let mut rng =
            fastrand::Rng::with_seed(fastrand::Rng::with_seed(self.seed ^ number as u64).u64(..));
        let mut multiples = Vec::with_capacity(PASS);
        for pass in
            self.rows.chunk_by(|a, b| a.group == b.group).flat_map(|group| group.chunks(PASS))
        {
            multiples.clear();
            for row in pass {
                let factors =
                    Sums(std::array::from_fn(|_| field.signed(rng.u32(..field.modulus())).into()));
                let lead = &mut block.cells[row.lead as usize].0;
                (0..LANES).for_each(|lane| lead[lane] = lanes.fold(lead[lane]) + factors.0[lane]);
                multiples.push(Multiple {
                    factors,
                    coefficients: &tails[row.element.index()][..],
                    start: row.start as usize,
                });
            }
            lanes.accumulate(block.cells, matrix.group(pass[0].group), &multiples);
        }
    }

    /// The echelon form of the rows, whose rank is guessed to be `guess`.
    pub(super) fn echelon(
        &self,
        guess: usize,
        workspace: &mut Workspace<RowLanes>,
    ) -> Result<Echelon<i32>> {
        let (elimination, needed) = (self.elimination, zeros_needed(self.elimination.lanes));
        let (scratch, mut zeros, mut rank) =
            (elimination.scratch(workspace, true, 2 * guess + needed), 0, 0);
        let is_done = |_, raised: &[usize]| {
            zeros = raised.last().map_or(zeros + LANES, |last| LANES - 1 - last);
            rank += raised.len();
            zeros >= needed || rank == self.rows.len()
        };
        let found = elimination.forward(
            usize::MAX,
            scratch,
            |number, block| self.load(number, block),
            is_done,
        )?;
        Ok(Echelon { rows: elimination.back_substitute(found, scratch)?, useful: Vec::new() })
    }
}
