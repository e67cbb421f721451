//! Elimination a block of dense rows at a time.

use rayon::prelude::*;

use super::block::{Block, Found, Storage};
use super::{Column, Echelon, Matrix, Row, Schedule, SparseRow};
use crate::control::error::Result;
use crate::control::monitor::Monitor;
use crate::numbers::kernel::{Lanes, prefetch};

/// The threads' blocks together take at most about this much memory.
const BLOCKS_BYTES: usize = 1 << 30;

/// A matrix made ready for reducing blocks.
pub(crate) struct Elimination<'a, L: Lanes> {
    pub(super) lanes: &'a L,
    pub(super) matrix: &'a Matrix,
    schedule: &'a Schedule,
    pub(super) tails: &'a [Vec<L::Coefficient>],
    /// The columns with no known pivot, ascending.
    pub(super) free: Vec<Column>,
    monitor: Monitor,
}

/// The new pivots, block by block.
type Pivots<L> = Vec<Found<<L as Lanes>::Coefficient>>;

/// The threads' blocks, kept from matrix to matrix. After an error it must not be used again.
pub(crate) struct Blocks<L: Lanes>(Vec<Storage<L>>);

impl<L: Lanes> Default for Blocks<L> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<'a, L: Lanes> Elimination<'a, L> {
    pub(crate) fn new(
        lanes: &'a L,
        matrix: &'a Matrix,
        schedule: &'a Schedule,
        tails: &'a [Vec<L::Coefficient>],
    ) -> Self {
        let mut leads = matrix.pivots.iter().map(|row| row.lead).peekable();
        let free = (0..matrix.width as Column)
            .filter(|column| leads.next_if_eq(column).is_none())
            .collect();
        Self { lanes, matrix, schedule, tails, free, monitor: Monitor::current() }
    }

    /// The same matrix, for blocks of another width.
    pub(super) fn with_lanes<M: Lanes<Coefficient = L::Coefficient>>(
        &self,
        lanes: &'a M,
    ) -> Elimination<'a, M> {
        let Self { matrix, schedule, tails, .. } = *self;
        Elimination {
            lanes,
            matrix,
            schedule,
            tails,
            free: self.free.clone(),
            monitor: self.monitor.clone(),
        }
    }

    /// The echelon form, from every lower row.
    pub(crate) fn of_rows(&self, blocks: &mut Blocks<L>) -> Result<Echelon<L::Coefficient>> {
        let scratch = self.scratch(blocks, false, self.matrix.lower.len());
        let (found, useful) = self.reduce_rows(&self.matrix.lower, usize::MAX, scratch)?;
        Ok(Echelon { rows: self.back_substitute(found, scratch)?, useful })
    }

    /// The echelon form from some lower rows that have this rank, or else from all. No lead is
    /// expected after the column `last`.
    pub(super) fn of_spanning_rows(
        &self,
        rank: usize,
        last: Column,
        blocks: &mut Blocks<L>,
    ) -> Result<Echelon<L::Coefficient>> {
        let mut places: Vec<usize> = (0..self.matrix.lower.len()).collect();
        // The columns up to there tell which rows those are, and often hold few of the entries.
        let part = (places.len() > 2 * rank).then(|| self.matrix.left_part(last));
        if let Some((part, own)) = part.filter(|it| 3 * it.0.entries() < self.matrix.entries()) {
            let schedule = Schedule::new(&part, usize::MAX);
            let search = Elimination::new(self.lanes, &part, &schedule, self.tails);
            let scratch = search.scratch(blocks, false, own.len());
            let useful = search.reduce_rows(&part.lower, rank, scratch)?.1;
            places = useful.into_iter().map(|at| own[at]).collect();
        } else if rank <= L::ROWS {
            // The first rows need the fewest reducers when they are replayed, but the last ones tend
            // to reach the rank sooner, which matters more where it is low.
            places.reverse();
        }
        let rows: Vec<Row> = places.iter().map(|&at| self.matrix.lower[at]).collect();
        let scratch = self.scratch(blocks, false, rank);
        let (found, useful) = self.reduce_rows(&rows, rank, scratch)?;
        let useful = useful.into_iter().map(|at| places[at]).collect();
        Ok(Echelon { rows: self.back_substitute(found, scratch)?, useful })
    }

    /// How many threads share the work. For a small matrix that would cost more than it saves.
    pub(super) fn threads(&self) -> usize {
        if self.matrix.columns.len() < 1 << 12 { 1 } else { rayon::current_num_threads() }
    }

    /// One block for each thread that so many rows will give work.
    pub(super) fn scratch<'w>(
        &self,
        blocks: &'w mut Blocks<L>,
        is_dense: bool,
        rows: usize,
    ) -> &'w mut [Storage<L>] {
        let affordable = BLOCKS_BYTES / size_of::<L::Cell>() / self.matrix.width.max(1);
        let count = self.threads().min(affordable).min(rows.div_ceil(L::ROWS)).max(1);
        blocks.0.resize_with(count.max(blocks.0.len()), Storage::new);
        blocks.0[..count].iter_mut().for_each(|storage| storage.fit(self.matrix.width, is_dense));
        &mut blocks.0[..count]
    }

    fn reduce_rows(
        &self,
        lower: &[Row],
        rank: usize,
        scratch: &mut [Storage<L>],
    ) -> Result<(Pivots<L>, Vec<usize>)> {
        let load = |number: usize, block: &mut Block<'_, L>| {
            for (at, row) in lower[number * L::ROWS..].iter().take(L::ROWS).enumerate() {
                block.load(at, &[row.lead], &[L::ONE]);
                block.load(
                    at,
                    self.matrix.tail(row),
                    &self.tails[row.element.index()][row.start as usize..],
                );
            }
        };
        let mut useful = Vec::new();
        let blocks = lower.len().div_ceil(L::ROWS);
        let found = self.forward(blocks, scratch, load, |number, raised| {
            useful.extend(raised.iter().map(|at| number * L::ROWS + at));
            useful.len() >= rank
        })?;
        Ok((found, useful))
    }

    /// Reduces the blocks that `load` fills, a wave of them in parallel, until `is_done` says so on
    /// learning which of a block's rows raised the rank.
    pub(super) fn forward(
        &self,
        blocks: usize,
        scratch: &mut [Storage<L>],
        load: impl Fn(usize, &mut Block<'_, L>) + Sync,
        mut is_done: impl FnMut(usize, &[usize]) -> bool,
    ) -> Result<Pivots<L>> {
        let (mut found, mut free) = (Vec::new(), self.free.clone());
        let threads = scratch.len();
        for first in (0..blocks).step_by(threads) {
            let wave = &mut scratch[..threads.min(blocks - first)];
            let reduce = |(at, storage): (usize, &mut Storage<L>)| {
                let mut block = Block::new(self.lanes, storage);
                load(first + at, &mut block);
                self.eliminate_known(&mut block).map(|()| block.eliminate_found(&found))
            };
            if let [storage] = wave {
                reduce((0, storage))?
            } else {
                wave.par_iter_mut().enumerate().try_for_each(reduce)?
            }
            let (seen, mut done) = (found.len(), false);
            for (at, storage) in wave.iter_mut().enumerate() {
                let mut block = Block::new(self.lanes, storage);
                block.eliminate_found(&found[seen..]);
                let (columns, rows) = block.unload(&free, L::ROWS);
                let (new, raised) = self.gauss_jordan(&columns, rows);
                done |= is_done(first + at, &raised);
                if !raised.is_empty() {
                    let mut leads = new.leads.iter().peekable();
                    free.retain(|column| leads.next_if_eq(&column).is_none());
                    found.push(new);
                }
            }
            if done {
                break;
            }
        }
        Ok(found)
    }

    pub(super) fn eliminate_known<'b>(&'b self, block: &mut Block<'b, L>) -> Result<()> {
        self.lanes.kernel().vectorized(
            #[inline(always)]
            || {
                let mut done = 0;
                for step in self.schedule.steps() {
                    self.monitor.checkpoint()?;
                    let columns = self.matrix.group(step[0].group);
                    for row in step {
                        done += 1;
                        if let Some(coming) = self
                            .schedule
                            .row(done + 4)
                            .filter(|coming| block.may_be_nonzero(coming.lead))
                        {
                            prefetch(block.cells, coming.lead as usize);
                            prefetch(&self.tails[coming.element.index()], coming.start as usize);
                            prefetch(self.matrix.tail(coming), 0);
                        }
                        if block.may_be_nonzero(row.lead) {
                            block.eliminate(
                                columns,
                                row.lead,
                                row.start as usize,
                                &self.tails[row.element.index()][..columns.len()],
                            );
                        }
                    }
                    block.flush(columns);
                }
                Ok(())
            },
        )
    }

    /// The reduced echelon form of one block, and which rows raised its rank.
    fn gauss_jordan(
        &self,
        columns: &[Column],
        mut rows: Vec<Vec<L::Coefficient>>,
    ) -> (Found<L::Coefficient>, Vec<usize>) {
        let zero = L::Coefficient::default();
        let mut pivots: Vec<(usize, usize)> = Vec::new();
        for at in 0..rows.len() {
            let Some(place) = rows[at].iter().position(|entry| self.lanes.can_lead(entry)) else {
                continue;
            };
            let mut pivot = std::mem::take(&mut rows[at]);
            self.lanes.make_monic(&mut pivot[place..]);
            for row in
                rows.iter_mut().filter(|row| row.get(place).is_some_and(|entry| *entry != zero))
            {
                let factor = row[place].clone();
                self.lanes.subtract_row(&mut row[place..], factor, &pivot[place..]);
            }
            rows[at] = pivot;
            pivots.push((place, at));
        }
        let raised = pivots.iter().map(|pivot| pivot.1).collect();
        pivots.sort_unstable();
        let tail = |&(_, at): &(usize, usize)| without(&rows[at], &pivots);
        let leads = pivots.iter().map(|pivot| columns[pivot.0]).collect();
        (
            Found {
                leads,
                columns: without(columns, &pivots),
                tails: pivots.iter().map(tail).collect(),
            },
            raised,
        )
    }

    /// Reduces each block's pivots by those of the later blocks, which need not be reduced themselves.
    pub(super) fn back_substitute(
        &self,
        found: Pivots<L>,
        scratch: &mut [Storage<L>],
    ) -> Result<Vec<SparseRow<L::Coefficient>>> {
        let mut leads: Vec<Column> = found.iter().flat_map(|block| &block.leads).copied().collect();
        leads.sort_unstable();
        let free: Vec<Column> = self
            .free
            .iter()
            .copied()
            .filter(|column| leads.binary_search(column).is_err())
            .collect();
        let threads = scratch.len();
        let share = |(thread, storage): (usize, &mut Storage<L>)| {
            let mut rows = Vec::new();
            for (number, own) in found.iter().enumerate().skip(thread).step_by(threads) {
                self.monitor.checkpoint()?;
                let mut block = Block::new(self.lanes, storage);
                own.tails
                    .iter()
                    .enumerate()
                    .for_each(|(at, tail)| block.load(at, &own.columns, tail));
                block.eliminate_found(&found[number + 1..]);
                let (columns, tails) = block.unload(&free, own.leads.len());
                rows.extend(
                    own.leads
                        .iter()
                        .zip(tails)
                        .map(|(&lead, tail)| SparseRow::from_dense(lead, &columns, tail)),
                );
            }
            Ok(rows)
        };
        let shares = if let [storage] = &mut scratch[..] {
            vec![share((0, storage))?]
        } else {
            scratch.par_iter_mut().enumerate().map(share).collect::<Result<_>>()?
        };
        let mut rows: Vec<SparseRow<L::Coefficient>> = shares.into_iter().flatten().collect();
        rows.sort_unstable_by_key(|row| row.lead);
        Ok(rows)
    }
}

/// The entries, less those at the pivots' places, which ascend.
fn without<T: Clone>(entries: &[T], pivots: &[(usize, usize)]) -> Vec<T> {
    let (mut kept, mut from) = (Vec::with_capacity(entries.len() - pivots.len()), 0);
    for &(place, _) in pivots {
        kept.extend_from_slice(&entries[from..place]);
        from = place + 1;
    }
    kept.extend_from_slice(&entries[from..]);
    kept
}
