//! Elimination one row at a time, at a cost that follows the entries touched and not the matrix's size.

use rayon::prelude::*;

use super::{Column, Echelon, Matrix, Row, SparseRow};
use crate::error::Result;
use crate::groebner::kernel::{RowLanes, prefetch};
use crate::monitor::Monitor;

/// How many rows each thread reduces before the new pivots among them are shared.
const WAVE: usize = 256;

/// How many rows are reduced to estimate the cost of all.
const SAMPLE: usize = 6;

/// What clears a column. A known pivot's tail is held here, one cache miss away and not three.
#[derive(Clone, Copy)]
enum Pivot<'a> {
    None,
    Known(&'a [Column], &'a [i32]),
    Found(usize),
}

/// A dense row, with marks that find its next touched column. Zero between uses.
///
/// The marks are bytes, since setting bits would make each entry wait for the one before it.
struct Accumulator {
    sums: Vec<i64>,
    /// One mark per column.
    touched: Vec<u8>,
    /// One mark per 64 columns.
    summary: Vec<u8>,
    /// Rough processor cycles spent.
    cost: usize,
}

/// The place of the first mark, where the length is a multiple of 16 and none is before `from`.
#[inline(always)]
fn first_mark(marks: &[u8], from: usize) -> Option<usize> {
    let mut chunks = marks.as_chunks::<16>().0[from / 16..]
        .iter()
        .map(|chunk| u128::from_le_bytes(*chunk))
        .zip(from / 16..);
    chunks.find(|chunk| chunk.0 != 0).map(|(bits, at)| 16 * at + bits.trailing_zeros() as usize / 8)
}

impl Accumulator {
    fn new(width: usize) -> Self {
        let spans = width.div_ceil(64).next_multiple_of(16);
        Self {
            sums: vec![0; width],
            touched: vec![0; 64 * spans],
            summary: vec![0; spans],
            cost: 0,
        }
    }

    #[inline(always)]
    fn add(&mut self, lanes: &RowLanes, factor: i32, columns: &[Column], coefficients: &[i32]) {
        let (sums, touched, summary) =
            (&mut self.sums[..], &mut self.touched[..], &mut self.summary[..]);
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let column = column as usize;
            sums[column] = lanes.fold(sums[column]) + i64::from(factor) * i64::from(coefficient);
            (touched[column], summary[column / 64]) = (1, 1);
        }
        self.cost += 100 + 4 * columns.len();
    }

    /// The next touched column, if it is near `from`.
    #[inline(always)]
    fn peek(&self, from: usize) -> Option<usize> {
        first_mark(&self.touched[..from / 64 * 64 + 64], from)
    }

    /// Removes the first touched column, which is not before `from`.
    #[inline(always)]
    fn pop(&mut self, mut from: usize) -> Option<(usize, i64)> {
        loop {
            if let Some(column) = self.peek(from) {
                self.touched[column] = 0;
                self.cost += 25;
                return Some((column, std::mem::take(&mut self.sums[column])));
            }
            self.summary[from / 64] = 0;
            from = 64 * first_mark(&self.summary, from / 64)?;
        }
    }
}

/// A row's nonzero entries.
type Entries = (Vec<Column>, Vec<i32>);

pub(super) struct Elimination<'a> {
    lanes: &'a RowLanes,
    matrix: &'a Matrix,
    tails: &'a [Vec<i32>],
    pivots: Vec<Pivot<'a>>,
    found: Vec<SparseRow<i32>>,
}

impl<'a> Elimination<'a> {
    fn new(lanes: &'a RowLanes, matrix: &'a Matrix, tails: &'a [Vec<i32>]) -> Self {
        let mut elimination = Self {
            lanes,
            matrix,
            tails,
            pivots: vec![Pivot::None; matrix.width],
            found: Vec::new(),
        };
        for row in &matrix.pivots {
            let (columns, coefficients) = elimination.tail(row);
            elimination.pivots[row.lead as usize] = Pivot::Known(columns, coefficients);
        }
        elimination
    }

    fn tail(&self, row: &Row) -> (&'a [Column], &'a [i32]) {
        (self.matrix.tail(row), &self.tails[row.element.index()][row.start as usize..])
    }

    /// Empties the accumulator into what is left of it modulo the pivots; gives up once its cost passes `limit`.
    fn drain(&self, sums: &mut Accumulator, limit: usize) -> Entries {
        let (mut left, mut from) = (Entries::default(), 0);
        while let Some((column, sum)) = sums.pop(from).filter(|_| sums.cost <= limit) {
            from = column;
            if let Some(Pivot::Known(columns, coefficients)) =
                sums.peek(column).map(|coming| self.pivots[coming])
            {
                for at in [0, 16] {
                    prefetch(columns, at);
                    prefetch(coefficients, at);
                }
            }
            match (self.lanes.residue(sum), self.pivots[column]) {
                (0, _) => {}
                (residue, Pivot::None) => {
                    left.0.push(column as Column);
                    left.1.push(residue);
                }
                (residue, Pivot::Known(columns, coefficients)) => {
                    sums.add(self.lanes, -residue, columns, coefficients)
                }
                (residue, Pivot::Found(at)) => sums.add(
                    self.lanes,
                    -residue,
                    &self.found[at].columns,
                    &self.found[at].coefficients,
                ),
            }
        }
        left
    }

    fn reduce_row(&self, sums: &mut Accumulator, row: &Row, limit: usize) -> Entries {
        sums.add(self.lanes, 1, &[row.lead], &[1]);
        let (columns, coefficients) = self.tail(row);
        sums.add(self.lanes, 1, columns, coefficients);
        self.drain(sums, limit)
    }

    fn reduce_entries(
        &self,
        sums: &mut Accumulator,
        columns: &[Column],
        coefficients: &[i32],
    ) -> Entries {
        sums.add(self.lanes, 1, columns, coefficients);
        self.drain(sums, usize::MAX)
    }

    /// The elimination, if a few evenly spaced rows promise that all take fewer rough cycles than `rival`.
    pub(super) fn if_cheaper(
        lanes: &'a RowLanes,
        matrix: &'a Matrix,
        tails: &'a [Vec<i32>],
        rank: usize,
        rival: usize,
    ) -> Option<Self> {
        let (this, lower) = (Self::new(lanes, matrix, tails), &matrix.lower);
        let (sample, free) = (SAMPLE.min(lower.len()), matrix.width - matrix.pivots.len());
        let (limit, mut sums) = (rival / lower.len() * sample, Accumulator::new(matrix.width));
        for at in 0..sample {
            // A dense matrix shows itself in its first row.
            let limit = limit.min(limit / sample * 2 * (at + 1));
            let left = this
                .reduce_row(&mut sums, &lower[(2 * at + 1) * lower.len() / (2 * sample)], limit)
                .0
                .len();
            // What is left meets its share of the new pivots, which are about as long as it is.
            sums.cost += 4 * left * (left * rank / free.max(1)).min(left);
            if sums.cost > limit {
                return None;
            }
        }
        Some(this)
    }

    /// Maps `items` in order, each thread with its own accumulator.
    fn map<T: Sync>(
        items: &[T],
        scratch: &mut [Accumulator],
        work: impl Fn(&mut Accumulator, &T) -> Entries + Sync,
    ) -> Result<Vec<Entries>> {
        let monitor = Monitor::current();
        let share = |(items, sums): (&[T], &mut Accumulator)| {
            items.iter().map(|item| monitor.checkpoint().map(|()| work(sums, item))).collect()
        };
        if let [sums] = scratch {
            return share((items, sums));
        }
        let size = items.len().div_ceil(scratch.len()).max(1);
        let shares: Vec<Vec<Entries>> =
            items.par_chunks(size).zip(scratch).map(share).collect::<Result<_>>()?;
        Ok(shares.into_iter().flatten().collect())
    }

    pub(super) fn echelon(mut self) -> Result<Echelon<i32>> {
        let matrix = self.matrix;
        let threads = if matrix.columns.len() < 1 << 14 { 1 } else { rayon::current_num_threads() };
        let mut scratch: Vec<Accumulator> =
            (0..threads).map(|_| Accumulator::new(matrix.width)).collect();
        let mut useful = Vec::new();
        for (number, wave) in matrix.lower.chunks(WAVE * threads).enumerate() {
            let reduced =
                Self::map(wave, &mut scratch, |sums, row| self.reduce_row(sums, row, usize::MAX))?;
            for (at, left) in reduced.into_iter().enumerate().filter(|(_, left)| !left.0.is_empty())
            {
                crate::monitor::checkpoint()?;
                let (mut columns, mut coefficients) =
                    self.reduce_entries(&mut scratch[0], &left.0, &left.1);
                if !columns.is_empty() {
                    let (lead, inverse) =
                        (columns.remove(0), self.lanes.inverse(coefficients.remove(0)));
                    self.lanes.scale(&mut coefficients, inverse);
                    self.pivots[lead as usize] = Pivot::Found(self.found.len());
                    self.found.push(SparseRow { lead, columns, coefficients });
                    useful.push(number * WAVE * threads + at);
                }
            }
        }
        self.back_substitute(&mut scratch)?;
        self.found.sort_unstable_by_key(|row| row.lead);
        Ok(Echelon { rows: self.found, useful })
    }

    /// Reduces the tails of the pivots found, from the last lead to the first so that most reducers are finished.
    fn back_substitute(&mut self, scratch: &mut [Accumulator]) -> Result<()> {
        let mut places: Vec<usize> = (0..self.found.len()).collect();
        places.sort_unstable_by_key(|&at| std::cmp::Reverse(self.found[at].lead));
        for wave in places.chunks(if scratch.len() == 1 { 1 } else { 16 * scratch.len() }) {
            let reduced = Self::map(wave, scratch, |sums, &at| {
                self.reduce_entries(sums, &self.found[at].columns, &self.found[at].coefficients)
            })?;
            for (&at, entries) in wave.iter().zip(reduced) {
                (self.found[at].columns, self.found[at].coefficients) = entries;
            }
        }
        Ok(())
    }
}
