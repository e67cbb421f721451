//! The order in which to subtract the pivots, so that rows with the same columns go together.
//!
//! A pivot's factor is known only once every row with an entry in its lead column has been
//! subtracted. Within that rule, the longer a step, the longer the kernel keeps sums in registers.

use std::ops::Range;

use super::{Matrix, Row};

/// Steps, each of rows from one group, ascending by start.
#[derive(Clone, Debug)]
pub(crate) struct Schedule {
    rows: Vec<Row>,
    steps: Vec<Range<u32>>,
}

impl Schedule {
    pub(crate) fn new(matrix: &Matrix) -> Self {
        // A column is ready at its level; a group's latest step has its level, and 0 means none.
        let mut ready = vec![1u32; matrix.width];
        let mut latest = vec![0u32; matrix.groups.len()];
        let mut levelled: Vec<(u32, Row)> = Vec::with_capacity(matrix.pivots.len());
        for row in &matrix.pivots {
            let (needed, level) = (ready[row.lead as usize], &mut latest[row.group.index()]);
            if needed > *level {
                *level = needed;
                // The group's later rows have smaller leads and so no earlier start.
                for &column in matrix.tail(row) {
                    ready[column as usize] = ready[column as usize].max(needed + 1);
                }
            }
            levelled.push((*level, *row));
        }
        levelled.sort_unstable_by_key(|(level, row)| (*level, row.group, row.lead));
        let mut end = 0;
        let step = |run: &[(u32, Row)]| {
            end += run.len() as u32;
            end - run.len() as u32..end
        };
        let steps =
            levelled.chunk_by(|a, b| a.0 == b.0 && a.1.group == b.1.group).map(step).collect();
        Self { rows: levelled.into_iter().map(|entry| entry.1).collect(), steps }
    }

    /// A row by its place in the order of subtraction.
    pub(super) fn row(&self, at: usize) -> Option<&Row> {
        self.rows.get(at)
    }

    pub(super) fn steps(&self) -> impl Iterator<Item = &[Row]> {
        self.steps.iter().map(|step| &self.rows[step.start as usize..step.end as usize])
    }
}
