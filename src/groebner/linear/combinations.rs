//! Most rows reduce to zero, so uniformly random combinations of them are reduced instead.
//!
//! While a pivot is missing, a combination reduces to zero with probability at most 1/p. So z zeros
//! in a row, for p^z ≥ 2^61, leave one missing with probability below 2^-60.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::block::{Block, Found, PASS};
use super::{Blocks, Echelon, Elimination, Row};
use crate::control::error::Result;
use crate::numbers::FiniteField;
use crate::numbers::kernel::{MixingLanes, Multiple};

const CERTAINTY_BITS: f64 = 61.0;

/// How many combinations in a row must reduce to zero.
pub(super) fn zeros_needed(field: &impl FiniteField) -> usize {
    (CERTAINTY_BITS / field.order().to_f64().value().log2()).ceil().max(1.0) as usize
}

/// By group, then by start.
fn by_group(rows: &[Row]) -> Vec<Row> {
    let mut rows = rows.to_vec();
    rows.sort_unstable_by_key(|row| (row.group, row.start));
    rows
}

/// An endless supply of blocks of random combinations of the lower rows.
pub(super) struct Combinations<'a, L: MixingLanes> {
    elimination: &'a Elimination<'a, L>,
    rows: Vec<Row>,
    seed: u64,
    /// How many must reduce to zero in a row.
    needed: usize,
}

impl<'a, L: MixingLanes> Combinations<'a, L> {
    pub(super) fn new(elimination: &'a Elimination<'a, L>, seed: u64, needed: usize) -> Self {
        Self { elimination, rows: by_group(&elimination.matrix.lower), seed, needed }
    }

    fn load(&self, rows: &[Row], number: usize, block: &mut Block<'_, L>) {
        let Elimination { lanes, matrix, tails, .. } = self.elimination;
        let mut rng =
            fastrand::Rng::with_seed(fastrand::Rng::with_seed(self.seed ^ number as u64).u64(..));
        let mut multiples = Vec::with_capacity(PASS);
        for pass in rows.chunk_by(|a, b| a.group == b.group).flat_map(|group| group.chunks(PASS)) {
            multiples.clear();
            for row in pass {
                let factors = lanes.add_random(&mut block.cells[row.lead as usize], &mut rng);
                multiples.push(Multiple {
                    factors,
                    coefficients: &tails[row.element.index()][..matrix.group(row.group).len()],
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
        blocks: &mut Blocks<L>,
    ) -> Result<Echelon<L::Coefficient>> {
        let (elimination, needed) = (self.elimination, self.needed);
        let (scratch, mut zeros, mut rank) =
            (elimination.scratch(blocks, true, 2 * guess + needed), 0, 0);
        // Some of the rows give most of the rank, with fewer pivots. The blocks from `whole` on combine all.
        let lower = &elimination.matrix.lower;
        let is_worth_it = guess >= 4 * L::ROWS && 3 * guess < lower.len();
        let some = by_group(&lower[..if is_worth_it { 2 * guess } else { 0 }]);
        let (whole, threads) =
            (AtomicUsize::new(if is_worth_it { usize::MAX } else { 0 }), scratch.len());
        let is_done = |number: usize, raised: &[usize]| {
            rank += raised.len();
            if number >= whole.load(Relaxed) {
                zeros = raised.last().map_or(zeros + L::ROWS, |last| L::ROWS - 1 - last);
            } else if raised.len() < L::ROWS {
                whole.fetch_min((number + 1).next_multiple_of(threads), Relaxed);
            }
            zeros >= needed || rank == self.rows.len()
        };
        let load = |number: usize, block: &mut Block<'_, L>| {
            self.load(if number < whole.load(Relaxed) { &some } else { &self.rows }, number, block);
        };
        let found = elimination.forward(usize::MAX, scratch, load, is_done)?;
        Ok(Echelon { rows: elimination.back_substitute(found, scratch)?, useful: Vec::new() })
    }

    /// Whether the rows reduce to zero by the known pivots and these.
    pub(super) fn are_spanned_by(
        &self,
        found: &[Found<L::Coefficient>],
        blocks: &mut Blocks<L>,
    ) -> Result<bool> {
        let elimination = self.elimination;
        let storage = &mut elimination.scratch(blocks, true, L::ROWS)[0];
        for number in 0..self.needed.div_ceil(L::ROWS) {
            let mut block = Block::new(elimination.lanes, storage);
            self.load(&self.rows, number, &mut block);
            elimination.eliminate_known(&mut block)?;
            block.eliminate_found(found);
            if !block.unload(&elimination.free, 0).0.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
