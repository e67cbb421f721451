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
        // A row's height is more than that of any pivot in its tail, and the highest rows go first.
        // Going backward, a group's rows reach ever further left, so each of its columns is read once.
        let mut heights = vec![0u32; matrix.width];
        let mut groups: Vec<(u32, usize)> =
            matrix.groups.iter().map(|columns| (1, columns.len())).collect();
        let mut levelled: Vec<(u32, Row)> = Vec::with_capacity(matrix.pivots.len());
        for row in matrix.pivots.iter().rev() {
            let (height, unread) = &mut groups[row.group.index()];
            let columns = &matrix.group(row.group)[row.start as usize..*unread];
            *height = columns
                .iter()
                .fold(*height, |height, &column| height.max(heights[column as usize] + 1));
            *unread = row.start as usize;
            heights[row.lead as usize] = *height;
            levelled.push((*height, *row));
        }
        levelled.sort_unstable_by_key(|(height, row)| {
            u128::from(!height) << 64 | u128::from(row.group.0) << 32 | u128::from(row.lead)
        });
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
