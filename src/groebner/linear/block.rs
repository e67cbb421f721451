//! A block of dense rows, interleaved so that each entry of a pivot updates them all.

use super::{Column, SparseRow};
use crate::numbers::kernel::{Lanes, Multiple, prefetch};

/// How many pivots the kernel adds in one pass: their factors and streams must stay in the nearest cache.
pub(super) const PASS: usize = 28;

/// The new pivots from one block: reduced by each other, and by all that were found before them.
pub(super) struct Found<C> {
    /// Ascending.
    pub(super) leads: Vec<Column>,
    pub(super) columns: Vec<Column>,
    pub(super) tails: Vec<Vec<C>>,
}

impl<C: Clone> From<&SparseRow<C>> for Found<C> {
    fn from(row: &SparseRow<C>) -> Self {
        Self {
            leads: vec![row.lead],
            columns: row.columns.clone(),
            tails: vec![row.coefficients.clone()],
        }
    }
}

/// A block's memory, which is kept from matrix to matrix. Between uses every cell is zero.
pub(super) struct Storage<L: Lanes> {
    cells: Vec<L::Cell>,
    /// False only where a cell is zero. Empty for a block that is dense anyway.
    touched: Vec<bool>,
}

impl<L: Lanes> Storage<L> {
    pub(super) fn new() -> Self {
        Self { cells: Vec::new(), touched: Vec::new() }
    }

    /// Makes ready for a matrix of this width.
    pub(super) fn fit(&mut self, width: usize, is_dense: bool) {
        if self.cells.len() < width {
            // Freeing first keeps the peak low.
            self.cells = Vec::new();
            self.cells = vec![L::Cell::default(); width];
        }
        self.touched = vec![false; if is_dense { 0 } else { width }];
    }
}

/// Some rows under reduction, interleaved column by column.
pub(super) struct Block<'a, L: Lanes> {
    lanes: &'a L,
    pub(super) cells: &'a mut [L::Cell],
    touched: &'a mut [bool],
    multiples: Vec<Multiple<'a, L>>,
}

impl<'a, L: Lanes> Block<'a, L> {
    pub(super) fn new(lanes: &'a L, storage: &'a mut Storage<L>) -> Self {
        Self {
            lanes,
            cells: &mut storage.cells,
            touched: &mut storage.touched,
            multiples: Vec::with_capacity(PASS),
        }
    }

    /// Adds the pivots that wait, whose tails lie in `columns`.
    pub(super) fn flush(&mut self, columns: &[Column]) {
        if let Some(first) = self.multiples.first() {
            mark(self.touched, &columns[first.start..]);
            self.lanes.accumulate(self.cells, columns, &self.multiples);
            self.multiples.clear();
        }
    }

    #[inline(always)]
    pub(super) fn may_be_nonzero(&self, column: Column) -> bool {
        self.touched.get(column as usize) != Some(&false)
    }

    #[inline(always)]
    fn take(&mut self, column: Column) -> Option<L::Cell> {
        let is_touched = self.touched.get_mut(column as usize).is_none_or(std::mem::take);
        if is_touched { self.lanes.take(&mut self.cells[column as usize]) } else { None }
    }

    /// Clears a pivot's lead at once, and subtracts its tail by the next flush.
    #[inline(always)]
    pub(super) fn eliminate(
        &mut self,
        columns: &[Column],
        lead: Column,
        start: usize,
        coefficients: &'a [L::Coefficient],
    ) {
        if let Some(factors) = self.take(lead) {
            self.multiples.push(Multiple { factors, coefficients, start });
            if self.multiples.len() == PASS {
                self.flush(columns);
            }
        }
    }

    pub(super) fn eliminate_found(&mut self, found: &'a [Found<L::Coefficient>]) {
        self.lanes.kernel().vectorized(
            #[inline(always)]
            || {
                for Found { leads, columns, tails } in found {
                    for (&lead, tail) in leads.iter().zip(tails) {
                        if self.may_be_nonzero(lead) {
                            self.eliminate(
                                columns,
                                lead,
                                columns.partition_point(|&column| column < lead),
                                tail,
                            );
                        }
                    }
                    self.flush(columns);
                }
            },
        );
    }

    /// Sets one of the block's rows to the negative of these entries.
    pub(super) fn load(&mut self, row: usize, columns: &[Column], coefficients: &[L::Coefficient]) {
        mark(self.touched, columns);
        self.lanes.kernel().vectorized(
            #[inline(always)]
            || {
                for (&column, coefficient) in columns.iter().zip(coefficients) {
                    self.lanes.set_negated(
                        &mut self.cells[column as usize],
                        row,
                        coefficient.clone(),
                    );
                }
            },
        );
    }

    /// Empties a block of one row, which is zero outside these columns: its entries there, negated.
    pub(super) fn unload_row(&mut self, lead: Column, tail: &[Column]) -> Vec<L::Coefficient> {
        let mut row = vec![L::Coefficient::default(); 1 + tail.len()];
        self.lanes.kernel().vectorized(
            #[inline(always)]
            || {
                for (at, entry) in row.iter_mut().enumerate() {
                    if let Some(cell) = self.take(if at == 0 { lead } else { tail[at - 1] }) {
                        *entry = L::get(&cell, 0);
                    }
                }
            },
        );
        row
    }

    /// Empties the block, which is zero outside `candidates`: its nonzero columns and its first rows, negated.
    pub(super) fn unload(
        &mut self,
        candidates: &[Column],
        count: usize,
    ) -> (Vec<Column>, Vec<Vec<L::Coefficient>>) {
        let (mut columns, mut rows) = (Vec::new(), vec![Vec::new(); count]);
        self.lanes.kernel().vectorized(
            #[inline(always)]
            || {
                for (at, &column) in candidates.iter().enumerate() {
                    if let Some(&coming) =
                        candidates.get(at + 8).filter(|&&coming| self.may_be_nonzero(coming))
                    {
                        prefetch(self.cells, coming as usize);
                    }
                    if let Some(cell) = self.take(column) {
                        if columns.is_empty() {
                            rows.iter_mut().for_each(|row| row.reserve(candidates.len()));
                        }
                        columns.push(column);
                        for (at, row) in rows.iter_mut().enumerate() {
                            row.push(L::get(&cell, at));
                        }
                    }
                }
            },
        );
        (columns, rows)
    }
}

fn mark(touched: &mut [bool], columns: &[Column]) {
    if !touched.is_empty() {
        columns.iter().for_each(|&column| touched[column as usize] = true);
    }
}
