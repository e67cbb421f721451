//! The order in which to subtract the pivots, so that rows with the same columns go together.
//!
//! A pivot's factor is known only once every row with an entry in its lead column has been
//! subtracted. Within that rule, the longer a step, the longer the kernel keeps sums in registers.

use std::ops::Range;

use super::{Column, Matrix, Row};

/// Steps, each of rows from one group, ascending by start.
#[derive(Clone, Debug)]
pub(crate) struct Schedule {
    rows: Vec<Row>,
    steps: Vec<Range<u32>>,
}

impl Schedule {
    /// A schedule for about so many blocks: the more there are, the more care pays.
    pub(crate) fn new(matrix: &Matrix, blocks: usize) -> Self {
        let (turns, revisited) = by_deadline(matrix);

        if revisited.saturating_mul(blocks) > matrix.columns.len() {
            Self::for_any_columns(matrix)
        } else {
            Self::of_turns(matrix, turns)
        }
    }

    /// A schedule that holds even where a group's columns do not ascend.
    pub(super) fn for_any_columns(matrix: &Matrix) -> Self {
        Self::of_turns(matrix, by_height(matrix))
    }

    fn of_turns(matrix: &Matrix, turns: Vec<u32>) -> Self {
        let mut places: Vec<(u64, u32)> = (matrix.pivots.iter().zip(turns).zip(0..))
            .map(|((row, turn), at)| (u64::from(turn) << 32 | u64::from(row.group.0), at))
            .collect();
        places.sort_by_key(|place| place.0);
        let mut end = 0;
        let step = |run: &[(u64, u32)]| {
            end += run.len() as u32;
            end - run.len() as u32..end
        };
        let steps = places.chunk_by(|a, b| a.0 == b.0).map(step).collect();
        Self { rows: places.iter().map(|place| matrix.pivots[place.1 as usize]).collect(), steps }
    }

    /// A row by its place in the order of subtraction.
    pub(super) fn row(&self, at: usize) -> Option<&Row> {
        self.rows.get(at)
    }

    pub(super) fn steps(&self) -> impl Iterator<Item = &[Row]> {
        self.steps.iter().map(|step| &self.rows[step.start as usize..step.end as usize])
    }
}

/// Each pivot's turn, and how many columns are visited again by a group's later steps.
///
/// A row waits until the first pivot in its tail, and the rows of its group that lead before then
/// join it. This reads little of the matrix.
fn by_deadline(matrix: &Matrix) -> (Vec<u32>, usize) {
    let mut is_lead = vec![false; matrix.width];
    matrix.pivots.iter().for_each(|row| is_lead[row.lead as usize] = true);
    let (mut deadlines, mut revisited): (Vec<Column>, usize) = (vec![0; matrix.groups.len()], 0);
    let turn = |row: &Row| {
        let deadline = &mut deadlines[row.group.index()];
        if *deadline <= row.lead {
            let tail = matrix.tail(row);
            revisited += if *deadline == 0 { 0 } else { tail.len() };
            *deadline =
                *tail.iter().find(|&&column| is_lead[column as usize]).unwrap_or(&Column::MAX);
        }
        *deadline
    };
    (matrix.pivots.iter().map(turn).collect(), revisited)
}

/// Each pivot's turn: its height is more than that of any pivot in its tail, and the highest go first.
fn by_height(matrix: &Matrix) -> Vec<u32> {
    // Going backward, a group's rows reach ever further left, so each of its columns is read once.
    let mut heights = vec![0u32; matrix.width];
    let mut groups: Vec<(u32, usize)> =
        matrix.groups.iter().map(|columns| (1, columns.len())).collect();
    for row in matrix.pivots.iter().rev() {
        let (height, unread) = &mut groups[row.group.index()];
        let columns = &matrix.group(row.group)[row.start as usize..*unread];
        *height = columns
            .iter()
            .fold(*height - 1, |height, &column| height.max(heights[column as usize]))
            + 1;
        *unread = row.start as usize;
        heights[row.lead as usize] = *height;
    }
    matrix.pivots.iter().map(|row| !heights[row.lead as usize]).collect()
}
