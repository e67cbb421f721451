//! Elimination one row at a time, at a cost that follows the entries touched and not the matrix's size.

use rayon::prelude::*;

use super::{Column, Echelon, Matrix, Row, SparseRow};
use crate::control::error::Result;
use crate::control::monitor::Monitor;
use crate::numbers::Coefficients;
use crate::numbers::kernel::RowField;

/// How many rows each thread reduces before the new pivots among them are shared.
const WAVE: usize = 256;

/// How many rows are reduced to estimate the cost of all.
const SAMPLE: usize = 4;

/// A cost too small to matter, in rough cycles.
const SMALL_COST: usize = 1 << 14;

/// Marks a column with no pivot.
const NONE: u32 = u32::MAX;

/// A dense row, with two levels of bits that find its next touched column. Zero between uses.
struct Accumulator<F: RowField> {
    sums: Vec<F::Sum>,
    touched: Vec<u64>,
    summary: Vec<u64>,
    /// Rough processor cycles spent.
    cost: usize,
    /// Where it is kept: the columns in which a pivot has been subtracted.
    steps: Option<Vec<Column>>,
    /// Room to gather what is left of a row, whose length is not known beforehand.
    left: Entries<F>,
}

impl<F: RowField> Accumulator<F> {
    fn new(width: usize) -> Self {
        Self {
            sums: vec![F::Sum::default(); width],
            touched: vec![0; width.div_ceil(64)],
            summary: vec![0; width.div_ceil(64 * 64)],
            cost: 0,
            steps: None,
            left: Entries::<F>::default(),
        }
    }

    #[inline(always)]
    fn add(
        &mut self,
        field: &F,
        factor: F::Element,
        columns: &[Column],
        coefficients: &[F::Element],
    ) {
        // The columns ascend, so a summary word stays in a register and no entry waits for the last one's store.
        let (mut word, mut bits) = (usize::MAX, 0);
        for (&column, coefficient) in columns.iter().zip(coefficients) {
            let column = column as usize;
            let sum = &mut self.sums[column];
            *sum = field.add_product(std::mem::take(sum), factor.clone(), coefficient.clone());
            self.touched[column / 64] |= 1 << (column % 64);
            bits = if column / 4096 == word { bits } else { self.summary[column / 4096] }
                | 1 << (column / 64 % 64);
            word = column / 4096;
            self.summary[word] = bits;
        }
        self.cost += 100 + 5 * columns.len();
    }

    /// Removes the first touched column, which is not before `from`.
    fn pop(&mut self, from: usize) -> Option<(usize, F::Sum)> {
        let top = from / 4096 + self.summary[from / 4096..].iter().position(|&bits| bits != 0)?;
        let word = 64 * top + self.summary[top].trailing_zeros() as usize;
        let column = 64 * word + self.touched[word].trailing_zeros() as usize;
        self.touched[word] &= self.touched[word] - 1;
        self.summary[top] &= self.summary[top] - u64::from(self.touched[word] == 0);
        self.cost += 20;
        Some((column, std::mem::take(&mut self.sums[column])))
    }
}

/// A row's nonzero entries.
type Entries<F> = (Vec<Column>, Vec<<F as Coefficients>::Element>);

pub(super) struct Elimination<'a, F: RowField> {
    field: &'a F,
    matrix: &'a Matrix,
    tails: &'a [Vec<F::Element>],
    /// Each column's pivot: the known ones are numbered first, then those found.
    pivot_of: Vec<u32>,
    found: Vec<SparseRow<F::Element>>,
}

impl<'a, F: RowField> Elimination<'a, F> {
    pub(super) fn new(field: &'a F, matrix: &'a Matrix, tails: &'a [Vec<F::Element>]) -> Self {
        let mut pivot_of = vec![NONE; matrix.width];
        matrix.pivots.iter().zip(0..).for_each(|(row, at)| pivot_of[row.lead as usize] = at);
        Self { field, matrix, tails, pivot_of, found: Vec::new() }
    }

    fn add_tail(&self, sums: &mut Accumulator<F>, factor: F::Element, row: &Row) {
        sums.add(
            self.field,
            factor,
            self.matrix.tail(row),
            &self.tails[row.element.index()][row.start as usize..],
        );
    }

    /// Empties the accumulator into what is left of it modulo the pivots; gives up once its cost passes `limit`.
    fn drain(&self, sums: &mut Accumulator<F>, limit: usize) -> Entries<F> {
        let mut from = 0;
        while let Some((column, sum)) = sums.pop(from).filter(|_| sums.cost <= limit) {
            from = column;
            match (self.field.residue(sum), self.pivot_of[column]) {
                (residue, _) if self.field.is_zero(&residue) => {}
                (residue, NONE) => {
                    sums.left.0.push(column as Column);
                    sums.left.1.push(residue);
                }
                (residue, pivot) => {
                    sums.steps.iter_mut().for_each(|steps| steps.push(column as Column));
                    match self.matrix.pivots.get(pivot as usize) {
                        Some(row) => self.add_tail(sums, self.field.negate(&residue), row),
                        None => {
                            let row = &self.found[pivot as usize - self.matrix.pivots.len()];
                            sums.add(
                                self.field,
                                self.field.negate(&residue),
                                &row.columns,
                                &row.coefficients,
                            );
                        }
                    }
                }
            }
        }
        (sums.left.0.drain(..).collect(), sums.left.1.drain(..).collect())
    }

    fn reduce_row(&self, sums: &mut Accumulator<F>, row: &Row, limit: usize) -> Entries<F> {
        let one = self.field.one();
        sums.add(self.field, one.clone(), &[row.lead], std::slice::from_ref(&one));
        self.add_tail(sums, one, row);
        self.drain(sums, limit)
    }

    fn reduce_entries(
        &self,
        sums: &mut Accumulator<F>,
        columns: &[Column],
        coefficients: &[F::Element],
    ) -> Entries<F> {
        if columns.iter().all(|&column| self.pivot_of[column as usize] == NONE) {
            return (columns.to_vec(), coefficients.to_vec());
        }
        sums.add(self.field, self.field.one(), columns, coefficients);
        self.drain(sums, usize::MAX)
    }

    /// The elimination, if a few evenly spaced rows promise that all take fewer rough cycles than `rival`.
    pub(super) fn if_cheaper(
        field: &'a F,
        matrix: &'a Matrix,
        tails: &'a [Vec<F::Element>],
        rank: usize,
        rival: usize,
    ) -> Option<Self> {
        let (this, lower) = (Self::new(field, matrix, tails), &matrix.lower);
        let (sample, free) = (SAMPLE.min(lower.len()), matrix.width - matrix.pivots.len());
        let (limit, mut sums) = (rival / lower.len() * sample, Accumulator::new(matrix.width));
        for at in 0..sample {
            // A dense matrix shows itself in its first row, and the question must cost little beside the answer.
            let limit = limit.min(limit / sample * 2 * (at + 1)).min(SMALL_COST.max(rival / 16));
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
        scratch: &mut [Accumulator<F>],
        work: impl Fn(&mut Accumulator<F>, &T) -> Entries<F> + Sync,
    ) -> Result<Vec<Entries<F>>> {
        let monitor = Monitor::current();
        let share = |(items, sums): (&[T], &mut Accumulator<F>)| {
            items.iter().map(|item| monitor.checkpoint().map(|()| work(sums, item))).collect()
        };
        if let [sums] = scratch {
            return share((items, sums));
        }
        let size = items.len().div_ceil(scratch.len()).max(1);
        let shares: Vec<Vec<Entries<F>>> =
            items.par_chunks(size).zip(scratch).map(share).collect::<Result<_>>()?;
        Ok(shares.into_iter().flatten().collect())
    }

    /// Makes a pivot of what is left of a row, unless that is nothing.
    fn adopt(&mut self, (mut columns, mut coefficients): Entries<F>) -> bool {
        if columns.is_empty() {
            return false;
        }
        let (lead, inverse) = (columns.remove(0), self.field.inverse(&coefficients.remove(0)));
        self.field.scale(&mut coefficients, &inverse);
        self.pivot_of[lead as usize] = (self.matrix.pivots.len() + self.found.len()) as u32;
        self.found.push(SparseRow { lead, columns, coefficients });
        true
    }

    /// The echelon form from the lower rows at these places.
    pub(super) fn echelon(mut self, places: &[usize]) -> Result<Echelon<F::Element>> {
        let matrix = self.matrix;
        let threads = if matrix.columns.len() < 1 << 14 { 1 } else { rayon::current_num_threads() };
        let mut scratch: Vec<Accumulator<F>> =
            (0..threads).map(|_| Accumulator::new(matrix.width)).collect();
        let mut useful = Vec::new();
        for wave in places.chunks(WAVE * threads) {
            let reduced = Self::map(wave, &mut scratch, |sums, &at| {
                self.reduce_row(sums, &matrix.lower[at], usize::MAX)
            })?;
            for (left, &at) in reduced.into_iter().zip(wave).filter(|(left, _)| !left.0.is_empty())
            {
                crate::control::monitor::checkpoint()?;
                let left = self.reduce_entries(&mut scratch[0], &left.0, &left.1);
                if self.adopt(left) {
                    useful.push(at);
                }
            }
        }
        self.back_substitute(&mut scratch)?;
        self.found.sort_unstable_by_key(|row| row.lead);
        Ok(Echelon { rows: self.found, useful })
    }

    /// Reduces the tails of the pivots found, from the last lead to the first so that most reducers are finished.
    fn back_substitute(&mut self, scratch: &mut [Accumulator<F>]) -> Result<()> {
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

/// A lower row, and what is left of it.
pub(crate) struct Reduced<C> {
    /// Its place among the lower rows.
    pub(crate) place: usize,
    /// The columns in which it met a pivot, ascending.
    pub(crate) steps: Vec<Column>,
    pub(crate) left: Option<SparseRow<C>>,
}

/// The lower rows ascending by key, each reduced by the rows of smaller keys alone. `None` once the
/// matrix shows itself dense.
pub(crate) fn in_order<F: RowField, K: Ord>(
    field: &F,
    matrix: &Matrix,
    tails: &[Vec<F::Element>],
    key: impl Fn(&Row) -> K,
) -> Result<Option<Vec<Reduced<F::Element>>>> {
    let mut lower: Vec<(K, usize)> = matrix.lower.iter().map(&key).zip(0..).collect();
    lower.sort_by(|a, b| a.0.cmp(&b.0));
    // The pivots that each lower row is the first to use.
    let mut joining = vec![Vec::new(); lower.len() + 1];
    for (row, at) in matrix.pivots.iter().zip(0u32..) {
        let key = key(row);
        joining[lower.partition_point(|other| other.0 <= key)].push(at);
    }
    let mut this =
        Elimination { field, matrix, tails, pivot_of: vec![NONE; matrix.width], found: Vec::new() };
    let pass = 5 * matrix.entries() + 120 * (matrix.pivots.len() + lower.len());
    // Past this, blocks of rows would be cheaper even with all the reductions to zero.
    let limit = SMALL_COST + pass * (2 + lower.len() / 48).min(32);
    let (monitor, mut sums, mut turns) =
        (Monitor::current(), Accumulator::new(matrix.width), Vec::new());
    for (&(_, place), joining) in lower.iter().zip(joining) {
        monitor.checkpoint()?;
        for at in joining {
            let pivot = &mut this.pivot_of[matrix.pivots[at as usize].lead as usize];
            *pivot = if *pivot == NONE { at } else { *pivot };
        }
        sums.steps = Some(Vec::new());
        let left = this.reduce_row(&mut sums, &matrix.lower[place], limit);
        if sums.cost > limit {
            return Ok(None);
        }
        turns.push((place, sums.steps.take().unwrap_or_default(), this.adopt(left)));
    }
    let mut found = this.found.into_iter();
    let result = |(place, steps, is_useful)| Reduced {
        place,
        steps,
        left: if is_useful { found.next() } else { None },
    };
    Ok(Some(turns.into_iter().map(result).collect()))
}
