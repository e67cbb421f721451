//! F4's linear algebra: the reduced echelon form of some rows, modulo the pivots already known.
//!
//! It knows columns and coefficients, and nothing of monomials. Dense work goes through
//! [`dense`], many rows at a time; very sparse work goes through [`sparse`], one row at a time.

mod block;
mod combinations;
mod dense;
mod matrix;
mod schedule;
mod sparse;
mod steps;

pub(crate) use dense::{Blocks, Elimination};
pub(crate) use matrix::{Column, Echelon, ElementId, GroupId, Matrix, Row, SparseRow};
pub(crate) use schedule::Schedule;
pub(crate) use sparse::{Reduced, in_order};
pub(crate) use steps::{Way, by_steps};

use self::block::Found;
use self::combinations::Combinations;
use crate::control::chance;
use crate::control::error::Result;
use crate::numbers::kernel::{Lanes, RowField};

/// What the caller needs of a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// The echelon form, where the rows may be combined at random from this seed.
    Random(u64),
    /// The same, and which rows are needed for it. It is quick where the rank is guessed right.
    Learn(u64),
    /// Both, with every row reduced.
    Certain,
}

impl Method {
    /// Combinations from the source of chance.
    pub(crate) fn random() -> Self {
        Self::Random(chance::generator().u64(..))
    }

    /// This method for one matrix; the next gets another seed.
    pub(crate) fn next(&mut self) -> Self {
        if let Self::Random(seed) | Self::Learn(seed) = self {
            *seed = fastrand::Rng::with_seed(*seed).u64(..);
        }
        *self
    }
}

/// The blocks of either width, kept from matrix to matrix. After an error it must not be used again.
pub(crate) struct Workspace<F: RowField> {
    wide: Blocks<F::Wide>,
    narrow: Blocks<F::Narrow>,
}

impl<F: RowField> Default for Workspace<F> {
    fn default() -> Self {
        Self { wide: Blocks::default(), narrow: Blocks::default() }
    }
}

/// A matrix, with what its reductions modulo different primes share.
pub(crate) struct Reducer<'a, F: RowField> {
    matrix: &'a Matrix,
    schedule: Option<Schedule>,
    /// The rows that sufficed where the matrix was reduced a row at a time.
    useful: Vec<usize>,
    /// The last new lead modulo the prime before.
    last_lead: Column,
    workspace: &'a mut Workspace<F>,
}

impl<'a, F: RowField> Reducer<'a, F> {
    pub(crate) fn new(matrix: &'a Matrix, workspace: &'a mut Workspace<F>) -> Self {
        Self { matrix, schedule: None, useful: Vec::new(), last_lead: 0, workspace }
    }

    /// Reduces the lower rows. `tails` holds each element's coefficients; `rank` is a guess at the result's.
    pub(crate) fn reduce(
        &mut self,
        field: &F,
        tails: &[Vec<F::Element>],
        method: Method,
        rank: usize,
    ) -> Result<Echelon<F::Element>> {
        let echelon = self.echelon(field, tails, method, rank)?;
        self.last_lead = echelon.rows.last().map_or(0, |row| row.lead);
        Ok(echelon)
    }

    fn echelon(
        &mut self,
        field: &F,
        tails: &[Vec<F::Element>],
        method: Method,
        rank: usize,
    ) -> Result<Echelon<F::Element>> {
        let matrix = self.matrix;
        let (rows, needed) = (matrix.lower.len(), combinations::zeros_needed(field));
        let (combined, many, few) = (rank + needed, F::Wide::ROWS, F::Narrow::ROWS);
        let knows_rows = rank == self.useful.len();
        // About how many rows will go through blocks.
        let (method, reduced) = match method {
            Method::Random(_) if rows > combined.next_multiple_of(few) => (method, combined),
            Method::Learn(_) if knows_rows && rows > combined.next_multiple_of(few) => {
                (method, combined - rank)
            }
            Method::Learn(_) if rows > combined + many => {
                (method, combined.max((rows / 4).min(4 * rank)))
            }
            _ => (Method::Certain, rows),
        };
        let rival =
            (F::BLOCK_COST * block_cost(matrix, reduced.div_ceil(many), rank) as f64) as usize;
        if let Some(singly) = sparse::Elimination::if_cheaper(field, matrix, tails, rank, rival) {
            let echelon = singly.echelon(&Vec::from_iter(0..rows))?;
            self.useful.clone_from(&echelon.useful);
            return Ok(echelon);
        }
        let schedule = self.schedule.get_or_insert_with(|| match F::TAKES_ANY_COLUMNS {
            true => Schedule::for_any_columns(matrix),
            false => Schedule::new(matrix, reduced.div_ceil(many)),
        });

        let lanes = (field.wide(), field.narrow());
        let wide = Elimination::new(&lanes.0, matrix, schedule, tails);
        let narrow = wide.with_lanes(&lanes.1);
        // A narrow block takes about three fifths as long, and leaves fewer lanes and threads idle.
        let waves = |rows: usize, size: usize| rows.div_ceil(size * wide.threads());
        let is_few = |rows: usize| 3 * waves(rows, few) < 5 * waves(rows, many);
        let Workspace { wide: wide_blocks, narrow: narrow_blocks } = self.workspace;
        match method {
            Method::Certain if is_few(rows) => narrow.of_rows(narrow_blocks),
            Method::Certain => wide.of_rows(wide_blocks),
            Method::Random(seed) if is_few(combined) => {
                Combinations::new(&narrow, seed, needed).echelon(rank, narrow_blocks)
            }
            Method::Random(seed) => {
                Combinations::new(&wide, seed, needed).echelon(rank, wide_blocks)
            }
            // A few rows give the echelon form, and combinations of all show that they suffice.
            Method::Learn(seed) => {
                let echelon = if knows_rows {
                    sparse::Elimination::new(field, matrix, tails).echelon(&self.useful)?
                } else {
                    wide.of_spanning_rows(rank, self.last_lead, wide_blocks)?
                };
                let found: Vec<Found<F::Element>> = echelon.rows.iter().map(Found::from).collect();
                if Combinations::new(&narrow, seed, needed).are_spanned_by(&found, narrow_blocks)? {
                    Ok(echelon)
                } else {
                    wide.of_rows(wide_blocks)
                }
            }
        }
    }
}

/// The rough processor cycles that so many blocks take.
fn block_cost(matrix: &Matrix, blocks: usize, rank: usize) -> usize {
    let by_known = matrix.entries() * 3 / 2 + matrix.columns.len() * 10 + matrix.width * 60;
    let by_found = 3 * rank * (matrix.width - matrix.pivots.len());
    blocks * (by_known + by_found) + matrix.columns.len() * 5 + matrix.width * 100
}
