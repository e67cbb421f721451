//! Most rows reduce to zero, so uniformly random combinations of them are reduced instead.
//!
//! While a pivot is missing, a combination reduces to zero with probability at most 1/p. So z zeros
//! in a row, for p^z ≥ 2^61, leave one missing with probability below 2^-60.

use super::block::{Block, Found, PASS};
use super::{Blocks, Echelon, Elimination, Row};
use crate::control::error::Result;
use crate::numbers::WordField;
use crate::numbers::kernel::{Lanes, Multiple, RowLanes, Sums, Width};

const CERTAINTY_BITS: f64 = 61.0;

/// How many combinations in a row must reduce to zero.
pub(super) fn zeros_needed(field: WordField) -> usize {
    (CERTAINTY_BITS / f64::from(field.modulus()).log2()).ceil() as usize
}

/// An endless supply of blocks of random combinations of the lower rows.
pub(super) struct Combinations<'a, const N: usize>
where
    RowLanes<N>: Width<N>,
{
    elimination: &'a Elimination<'a, RowLanes<N>>,
    /// By group, then by start.
    rows: Vec<Row>,
    seed: u64,
}

impl<'a, const N: usize> Combinations<'a, N>
where
    RowLanes<N>: Width<N>,
{
    pub(super) fn new(elimination: &'a Elimination<'a, RowLanes<N>>, seed: u64) -> Self {
        let mut rows = elimination.matrix.lower.clone();
        rows.sort_unstable_by_key(|row| (row.group, row.start));
        Self { elimination, rows, seed }
    }

    fn load(&self, number: usize, block: &mut Block<'_, RowLanes<N>>) {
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
                (0..N).for_each(|lane| lead[lane] = lanes.fold(lead[lane]) + factors.0[lane]);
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
        blocks: &mut Blocks<RowLanes<N>>,
    ) -> Result<Echelon<i32>> {
        let (elimination, needed) =
            (self.elimination, zeros_needed(self.elimination.lanes.field()));
        let (scratch, mut zeros, mut rank) =
            (elimination.scratch(blocks, true, 2 * guess + needed), 0, 0);
        let is_done = |_, raised: &[usize]| {
            zeros = raised.last().map_or(zeros + N, |last| N - 1 - last);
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

    /// Whether the rows reduce to zero by the known pivots and these.
    pub(super) fn are_spanned_by(
        &self,
        found: &[Found<i32>],
        blocks: &mut Blocks<RowLanes<N>>,
    ) -> Result<bool> {
        let elimination = self.elimination;
        let storage = &mut elimination.scratch(blocks, true, N)[0];
        for number in 0..zeros_needed(elimination.lanes.field()).div_ceil(N) {
            let mut block = Block::new(elimination.lanes, storage);
            self.load(number, &mut block);
            elimination.eliminate_known(&mut block)?;
            block.eliminate_found(found);
            if !block.unload(&elimination.free, 0).0.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
