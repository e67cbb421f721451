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

pub(crate) use dense::{Elimination, Workspace};
pub(crate) use matrix::{Column, Echelon, ElementId, GroupId, Matrix, Row, SparseRow};
pub(crate) use schedule::Schedule;

use self::combinations::Combinations;
use super::kernel::{LANES, RowLanes};
use crate::error::Result;

/// What the caller needs of a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// The echelon form, where the rows may be combined at random from this seed.
    Random(u64),
    /// The same, and which rows are needed for it.
    Learn(u64),
    /// Both, with every row reduced.
    Certain,
}

impl Method {
    /// This method for one matrix; the next gets another seed.
    pub(crate) fn next(&mut self) -> Self {
        if let Self::Random(seed) | Self::Learn(seed) = self {
            *seed = fastrand::Rng::with_seed(*seed).u64(..);
        }
        *self
    }
}

/// Reduces the matrix's lower rows. `tails` holds each element's coefficients; `rank` is a guess at the result's.
pub(crate) fn reduce(
    lanes: &RowLanes,
    matrix: &Matrix,
    tails: &[Vec<i32>],
    method: Method,
    rank: usize,
    workspace: &mut Workspace<RowLanes>,
) -> Result<Echelon<i32>> {
    let rows = matrix.lower.len();
    let blocks = |rows: usize| 1 + rows / LANES;
    let (combined, listed) = match method {
        Method::Random(_) if rows > LANES => (blocks(rank), 0),
        Method::Learn(_) if rows > LANES.max(3 * rank) => {
            (blocks(rank), blocks((rows / 2).min(8 * rank)))
        }
        _ => (0, blocks(rows - 1)),
    };
    let rival = block_cost(matrix, combined + listed, rank);
    if let Some(singly) = sparse::Elimination::if_cheaper(lanes, matrix, tails, rank, rival) {
        return singly.echelon();
    }
    let schedule = Schedule::new(matrix);
    let elimination = Elimination::new(lanes, matrix, &schedule, tails);
    match method {
        Method::Random(seed) | Method::Learn(seed) if combined > 0 => {
            let mut echelon = Combinations::new(&elimination, seed).echelon(rank, workspace)?;
            if listed > 0 {
                echelon.useful = elimination.spanning_rows(echelon.rows.len(), workspace)?;
            }
            Ok(echelon)
        }
        _ => elimination.of_rows(workspace),
    }
}

/// The rough processor cycles that so many blocks take.
fn block_cost(matrix: &Matrix, blocks: usize, rank: usize) -> usize {
    let by_known = matrix.entries() * 3 / 2 + matrix.columns.len() * 10 + matrix.width * 60;
    let by_found = 3 * rank * (matrix.width - matrix.pivots.len());
    blocks * (by_known + by_found) + matrix.columns.len() * 5 + matrix.width * 100
}
