//! Which pairs a round takes.

use super::Run;
use crate::control::error::Result;
use crate::control::monitor::{self, Progress, Round};
use crate::numbers::kernel::{Lanes, RowField};

/// A portion of a degree's pairs is meant to give this many blocks of new rows, and has at least so many pairs.
const PORTION_BLOCKS: usize = 10;
const LEAST_PORTION: usize = 256;

/// With shorter rows, a round's bookkeeping costs more than its matrix, and portions do not pay.
const LONG_ROW: usize = 16;

impl<F: RowField> Run<'_, F> {
    /// Starts a round with the pairs of least degree, if any are left.
    pub(super) fn select(&mut self) -> Result<bool> {
        let (degree, mut selection) = loop {
            let selected = self.pairs.select(&self.elements)?;
            let Some((degree, mut selection)) =
                selected.filter(|s| s.0 <= self.problem.last_degree)
            else {
                return Ok(false);
            };
            if let Some(drive) = &self.drive {
                let incomplete = drive.first_incomplete_degree();
                selection.pairs.retain(|&pair| drive.sugar(degree, pair) >= incomplete);
                selection.generators.retain(|_| degree >= incomplete);
            }
            if !(selection.pairs.is_empty() && selection.generators.is_empty()) {
                break (degree, selection);
            }
        };
        let rows = selection.pairs.len() + selection.generators.len();
        self.rank = (self.fertility * rows as f64) as usize;
        if let Some(drive) = &mut self.drive
            && let Some(missing) = drive.missing(degree, &selection.pairs)
        {
            self.rank = missing;
            // A witness picks the rows that are cheapest to replay from among all.
            if self.witness.is_none()
                && let Some(count) = drive.enough(selection.pairs.len())
            {
                self.pairs.defer(degree, &mut selection, count);
            }
        } else if let Some(count) = self.portion(selection.pairs.len()) {
            self.pairs.defer_greatest(&self.elements, degree, &mut selection, count);
            self.rank = (self.fertility * (count + selection.generators.len()) as f64) as usize;
        }
        monitor::report(Progress::Pairs { degree, left: self.pairs.len() });
        let pairs = selection.pairs.len() + selection.generators.len();
        self.round = Some((Round { degree, pairs, select: self.lap(), ..Round::default() }, false));
        self.preprocessor.of_selection(&self.elements, &selection);
        Ok(true)
    }

    /// How many of so many pairs to reduce now, unless all. An echelon form costs the square of its
    /// rank, the least lcms need few reducers, and a fall in degree can make the other pairs needless.
    fn portion(&self, pairs: usize) -> Option<usize> {
        let rank = F::Wide::ROWS * PORTION_BLOCKS.max(2 * rayon::current_num_threads());
        let count = ((rank as f64 / self.fertility) as usize).max(LEAST_PORTION);
        let pays = self.problem.is_plain_grevlex() && self.row_length >= LONG_ROW;
        (pays && pairs / 3 > count / 2).then_some(count)
    }
}
