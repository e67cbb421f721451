//! Elimination one row at a time, in any lanes, by steps that are known beforehand.

use super::block::{Block, Storage};
use super::{Column, Matrix};
use crate::control::error::Result;
use crate::control::monitor::Monitor;
use crate::numbers::kernel::Lanes;

/// A lower row's way: the columns in which it meets a pivot, and those that are left.
pub(crate) struct Way<'a> {
    pub(crate) steps: &'a [Column],
    pub(crate) lead: Column,
    pub(crate) support: &'a [Column],
}

/// What is left of each lower row in turn, over its support. From then on it is the pivot of its lead.
/// `None` where a lead is zero, or a step has no pivot.
pub(crate) fn by_steps<'a, L: Lanes>(
    lanes: &L,
    matrix: &Matrix,
    tails: &[Vec<L::Coefficient>],
    ways: impl Iterator<Item = Way<'a>>,
) -> Result<Option<Vec<Vec<L::Coefficient>>>> {
    let (monitor, mut storage, mut found) =
        (Monitor::current(), Storage::new(), Vec::<Vec<_>>::new());
    storage.fit(matrix.width, true);
    // Each pivot's columns, its start, and its place among `tails` and then `found`.
    let mut pivots: Vec<Option<(&[Column], usize, usize)>> = vec![None; matrix.width];
    for row in &matrix.pivots {
        pivots[row.lead as usize] =
            Some((matrix.group(row.group), row.start as usize, row.element.index()));
    }
    for (row, Way { steps, lead, support }) in matrix.lower.iter().zip(ways) {
        monitor.checkpoint()?;
        let mut block = Block::new(lanes, &mut storage);
        block.load(0, &[row.lead], &[L::ONE]);
        block.load(0, matrix.tail(row), &tails[row.element.index()][row.start as usize..]);
        let has_pivots = lanes.kernel().vectorized(
            #[inline(always)]
            || {
                for &column in steps {
                    let Some((columns, start, at)) = pivots[column as usize] else { return false };
                    let tail = tails.get(at).unwrap_or_else(|| &found[at - tails.len()]);
                    block.eliminate(columns, column, start, &tail[..columns.len()]);
                    block.flush(columns);
                }
                true
            },
        );
        let mut coefficients = block.unload_row(lead, support);
        if !has_pivots || !lanes.can_lead(&coefficients[0]) {
            return Ok(None);
        }
        lanes.make_monic(&mut coefficients);
        coefficients.remove(0);
        pivots[lead as usize] = Some((support, 0, tails.len() + found.len()));
        found.push(coefficients);
    }
    Ok(Some(found))
}
