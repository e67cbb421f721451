//! Elimination a block of rows at a time: the rows themselves, or random combinations of them.

use rayon::prelude::*;

use super::block::{Block, Found, PASS, Storage};
use super::{Column, Echelon, Matrix, Schedule, SparseRow};
use crate::error::Result;
use crate::groebner::kernel::{LANES, Lanes, Multiple, RowLanes, Sums, prefetch};
use crate::monitor::Monitor;

/// The threads' blocks together take at most about this much memory.
const BLOCKS_BYTES: usize = 1 << 30;

/// Random combinations stop once a missed pivot has a probability below 2 to the minus this.
const CERTAINTY_BITS: f64 = 61.0;

/// A matrix made ready for reducing blocks.
pub(crate) struct Elimination<'a, L: Lanes> {
    lanes: &'a L,
    matrix: &'a Matrix,
    schedule: &'a Schedule,
    tails: &'a [Vec<L::Coefficient>],
    /// The columns with no known pivot, ascending.
    free: Vec<Column>,
    monitor: Monitor,
}

/// The new pivots, block by block.
type Pivots<L> = Vec<Found<<L as Lanes>::Coefficient>>;

/// The threads' blocks, kept from matrix to matrix. After an error it must not be used again.
pub(crate) struct Workspace<L: Lanes>(Vec<Storage<L>>);

impl<L: Lanes> Default for Workspace<L> {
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

    /// The echelon form, from every lower row.
    pub(crate) fn of_rows(&self, workspace: &mut Workspace<L>) -> Result<Echelon<L::Coefficient>> {
        let scratch = self.scratch(workspace, false);
        let (found, useful) = self.reduce_rows(usize::MAX, scratch)?;
        Ok(Echelon { rows: self.back_substitute(found, scratch)?, useful })
    }

    /// The first lower rows that raise the rank, until it is `rank`.
    pub(super) fn spanning_rows(
        &self,
        rank: usize,
        workspace: &mut Workspace<L>,
    ) -> Result<Vec<usize>> {
        Ok(self.reduce_rows(rank, self.scratch(workspace, false))?.1)
    }

    /// One block for each thread that will have work.
    fn scratch<'w>(&self, workspace: &'w mut Workspace<L>, is_dense: bool) -> &'w mut [Storage<L>] {
        // Sharing out a small matrix would cost more than it saves.
        let threads =
            if self.matrix.columns.len() < 1 << 12 { 1 } else { rayon::current_num_threads() };
        let affordable = BLOCKS_BYTES / size_of::<L::Cell>() / self.matrix.width.max(1);
        let count = threads.min(affordable).min(self.matrix.lower.len().div_ceil(L::ROWS)).max(1);
        workspace.0.resize_with(count.max(workspace.0.len()), Storage::new);
        workspace.0[..count]
            .iter_mut()
            .for_each(|storage| storage.fit(self.matrix.width, is_dense));
        &mut workspace.0[..count]
    }

    fn reduce_rows(
        &self,
        rank: usize,
        scratch: &mut [Storage<L>],
    ) -> Result<(Pivots<L>, Vec<usize>)> {
        let lower = &self.matrix.lower;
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
        let blocks = if rank == 0 { 0 } else { lower.len().div_ceil(L::ROWS) };
        let found = self.forward(blocks, scratch, load, |number, raised| {
            useful.extend(raised.iter().map(|at| number * L::ROWS + at));
            useful.len() >= rank
        })?;
        Ok((found, useful))
    }

    /// Reduces the blocks that `load` fills, a wave of them in parallel, until `is_done` says so on
    /// learning which of a block's rows raised the rank.
    fn forward(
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

    fn eliminate_known<'b>(&'b self, block: &mut Block<'b, L>) -> Result<()> {
        let mut done = 0;
        for step in self.schedule.steps() {
            self.monitor.checkpoint()?;
            let columns = self.matrix.group(step[0].group);
            for row in step {
                done += 1;
                if let Some(coming) =
                    self.schedule.row(done + 4).filter(|coming| block.may_be_nonzero(coming.lead))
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
                        &self.tails[row.element.index()],
                    );
                }
            }
            block.flush(columns);
        }
        Ok(())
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
            self.lanes.normalize(&mut pivot[place..]);
            for row in
                rows.iter_mut().filter(|row| row.get(place).is_some_and(|entry| *entry != zero))
            {
                let factor = row[place];
                self.lanes.subtract_multiple(&mut row[place..], factor, &pivot[place..]);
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
    fn back_substitute(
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
fn without<T: Copy>(entries: &[T], pivots: &[(usize, usize)]) -> Vec<T> {
    let (mut kept, mut from) = (Vec::with_capacity(entries.len() - pivots.len()), 0);
    for &(place, _) in pivots {
        kept.extend_from_slice(&entries[from..place]);
        from = place + 1;
    }
    kept.extend_from_slice(&entries[from..]);
    kept
}

impl Elimination<'_, RowLanes> {
    /// The echelon form, from uniformly random combinations of all the lower rows.
    ///
    /// While a pivot is missing, a combination reduces to zero with probability at most 1/p. So z
    /// zeros in a row, for p^z ≥ 2^61, leave one missing with probability below 2^-60.
    pub(super) fn of_combinations(
        &self,
        seed: u64,
        workspace: &mut Workspace<RowLanes>,
    ) -> Result<Echelon<i32>> {
        let field = self.lanes.field();
        let needed = (CERTAINTY_BITS / f64::from(field.modulus()).log2()).ceil() as usize;
        let mut lower = self.matrix.lower.clone();
        lower.sort_unstable_by_key(|row| (row.group, row.start));
        let load = |number: usize, block: &mut Block<'_, RowLanes>| {
            let mut rng =
                fastrand::Rng::with_seed(fastrand::Rng::with_seed(seed ^ number as u64).u64(..));
            let mut multiples = Vec::with_capacity(PASS);
            for pass in
                lower.chunk_by(|a, b| a.group == b.group).flat_map(|group| group.chunks(PASS))
            {
                multiples.clear();
                for row in pass {
                    let factors = Sums(std::array::from_fn(|_| {
                        field.signed(rng.u32(..field.modulus())).into()
                    }));
                    let lead = &mut block.cells[row.lead as usize].0;
                    (0..LANES).for_each(|lane| {
                        lead[lane] = self.lanes.fold(lead[lane]) + factors.0[lane]
                    });
                    multiples.push(Multiple {
                        factors,
                        coefficients: &self.tails[row.element.index()][..],
                        start: row.start as usize,
                    });
                }
                self.lanes.accumulate(block.cells, self.matrix.group(pass[0].group), &multiples);
            }
        };
        let (scratch, mut zeros, mut rank) = (self.scratch(workspace, true), 0, 0);
        let found = self.forward(usize::MAX, scratch, load, |_, raised| {
            zeros = raised.last().map_or(zeros + LANES, |last| LANES - 1 - last);
            rank += raised.len();
            zeros >= needed || rank == lower.len()
        })?;
        Ok(Echelon { rows: self.back_substitute(found, scratch)?, useful: Vec::new() })
    }
}
