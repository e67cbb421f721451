//! F4's linear algebra: the reduced echelon form of some rows, modulo the pivots already known.
//!
//! It knows columns and coefficients, and nothing of monomials. Dense work goes through
//! [`blocks`], many rows at a time; very sparse work goes through [`sparse`], one row at a time.

mod blocks;
mod matrix;
mod schedule;
mod sparse;

pub(crate) use blocks::Elimination;
pub(crate) use matrix::{Column, Echelon, ElementId, GroupId, Matrix, Row, SparseRow};
pub(crate) use schedule::Schedule;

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

/// How many rows are reduced singly to estimate the cost of reducing all that way.
const SAMPLE: usize = 6;

/// Reduces the matrix's lower rows. `tails` holds each element's coefficients.
pub(crate) fn reduce(
    lanes: &RowLanes,
    matrix: &Matrix,
    tails: &[Vec<i32>],
    method: Method,
) -> Result<Echelon<i32>> {
    let singly = sparse::Elimination::new(lanes, matrix, tails);
    if is_sparse(&singly, matrix, method) {
        return singly.echelon();
    }
    drop(singly);
    let schedule = Schedule::new(matrix);
    let elimination = Elimination::new(lanes, matrix, &schedule, tails);
    match method {
        Method::Random(seed) if matrix.lower.len() > LANES => elimination.of_combinations(seed),
        Method::Learn(seed) if matrix.lower.len() > 4 * LANES => {
            let mut echelon = elimination.of_combinations(seed)?;
            echelon.useful = elimination.spanning_rows(echelon.rows.len())?;
            Ok(echelon)
        }
        _ => elimination.of_rows(),
    }
}

/// Whether reducing one row at a time is likely to be cheaper. Costs are in rough processor cycles.
fn is_sparse(singly: &sparse::Elimination<'_>, matrix: &Matrix, method: Method) -> bool {
    let rows = matrix.lower.len();
    // Typically about one row in six is not in the span of the others.
    let blocks = 1 + if matches!(method, Method::Random(_)) { rows / 6 } else { rows / 2 } / LANES;
    let in_blocks = blocks * (matrix.entries() * 3 / 2 + matrix.width * 40) + matrix.width * 100;
    let sample = SAMPLE.min(rows);
    singly.costs_less(sample, in_blocks / rows.max(1) * sample)
}
