//! A run's matrices, less the rows that were of no use, to be replayed modulo other primes with no
//! hashing, no pairs and no reductions to zero.

use crate::control::bytes::{self, Stored, read};
use crate::control::error::Result;
use crate::groebner::linear::{
    self, Blocks, Column, ElementId, Elimination, Matrix, Schedule, Way,
};
use crate::numbers::kernel::{FEW_LANES, LANES, Lanes};

/// Entries, each counted for every two rows, whose replay takes some tenths of a second.
const LARGE: u64 = 1 << 27;

struct RecordedRound {
    matrix: Matrix,
    /// `None` in a round by signatures.
    schedule: Option<Schedule>,
    supports: Vec<Vec<Column>>,
    /// Each new element's lead and support.
    results: Vec<(Column, usize)>,
    /// In a round by signatures, the columns in which each lower row meets a pivot. Else none.
    steps: Vec<Vec<Column>>,
    /// Whether the basis depends on it.
    is_needed: bool,
}

impl RecordedRound {
    fn new(
        matrix: Matrix,
        supports: Vec<Vec<Column>>,
        results: Vec<(Column, usize)>,
        steps: Vec<Vec<Column>>,
    ) -> Self {
        let schedule = steps.is_empty().then(|| Schedule::new(&matrix, usize::MAX));
        Self { matrix, schedule, supports, results, steps, is_needed: true }
    }

    /// The new elements' tails, as for [`Record::replay`].
    fn replay<L: Lanes>(
        &self,
        lanes: &L,
        tails: &[Vec<L::Coefficient>],
        blocks: &mut Blocks<L>,
        stray: impl Fn(&L::Coefficient),
    ) -> Result<Option<Vec<Vec<L::Coefficient>>>> {
        let Self { matrix, supports, results, .. } = self;
        let Some(schedule) = &self.schedule else {
            let ways = (self.steps.iter().zip(results)).map(|(steps, &(lead, home))| Way {
                steps,
                lead,
                support: &supports[home],
            });
            return linear::by_steps(lanes, matrix, tails, ways);
        };
        let rows = Elimination::new(lanes, matrix, schedule, tails).of_rows(blocks)?.rows;
        let agree = rows.iter().map(|row| row.lead).eq(results.iter().map(|result| result.0));
        let rows = rows.into_iter().zip(results);
        Ok(agree
            .then(|| rows.map(|(row, result)| row.spread(&supports[result.1], &stray)).collect()))
    }
}

/// Elements are numbered as in the run: the generators, then each round's results.
#[derive(Default)]
pub(crate) struct Record {
    rounds: Vec<RecordedRound>,
    /// The elements that are the reduced basis.
    basis: Vec<ElementId>,
}

impl Record {
    /// Adds a round, in which the lower rows at the places `useful` gave these leads and supports.
    pub(super) fn push<'a>(
        &mut self,
        matrix: &Matrix,
        useful: &[usize],
        supports: impl Iterator<Item = &'a [Column]>,
        results: impl Iterator<Item = (Column, usize)>,
        steps: &[Vec<Column>],
    ) {
        let (matrix, places) = matrix.pruned(useful, steps);
        let renamed = |columns: &[Column]| columns.iter().map(|&at| places[at as usize]).collect();
        let results = results.map(|(lead, home)| (places[lead as usize], home)).collect();
        let steps = steps.iter().map(|steps| renamed(steps)).collect();
        self.rounds.push(RecordedRound::new(
            matrix,
            supports.map(renamed).collect(),
            results,
            steps,
        ));
    }

    /// Names the elements that are wanted of a run from so many generators.
    pub(super) fn end_with(&mut self, basis: Vec<ElementId>, generators: usize) {
        let found: usize = self.rounds.iter().map(|round| round.results.len()).sum();
        let mut is_used = vec![false; generators + found];
        basis.iter().for_each(|id| is_used[id.index()] = true);
        for round in self.rounds.iter_mut().rev() {
            round.is_needed =
                is_used.split_off(is_used.len() - round.results.len()).contains(&true);
            if round.is_needed {
                let rows = round.matrix.pivots.iter().chain(&round.matrix.lower);
                rows.for_each(|row| is_used[row.element.index()] = true);
            }
        }
        self.basis = basis;
    }

    pub(crate) fn write(&self, out: &mut Vec<u8>) {
        bytes::write_list(&self.rounds, out, |round, out| {
            round.matrix.write(out);
            round.supports.write(out);
            round.results.write(out);
            round.steps.write(out);
        });
        self.basis.write(out);
    }

    /// The record of a run from generators whose tails have these lengths.
    pub(crate) fn read_after(mut lengths: Vec<usize>, input: &mut &[u8]) -> Option<Self> {
        let (generators, mut record) = (lengths.len(), Self::default());
        for _ in 0..read::<usize>(input)? {
            let matrix = Matrix::read(input).filter(|matrix| matrix.fits(&lengths))?;
            let (supports, results): (Vec<Vec<Column>>, Vec<(Column, usize)>) = read(input)?;
            for &(_, support) in &results {
                lengths.push(supports.get(support)?.len());
            }
            let steps: Vec<Vec<Column>> = read(input)?;
            let leads = results.iter().map(|result| &result.0);
            let mut columns = steps.iter().chain(&supports).flatten().chain(leads);
            let can_be_followed = [matrix.lower.len(), results.len()] == [steps.len(); 2]
                && columns.all(|&column| (column as usize) < matrix.width);
            if !(steps.is_empty() || can_be_followed) {
                return None;
            }
            record.rounds.push(RecordedRound::new(matrix, supports, results, steps));
        }
        let basis: Vec<ElementId> = read(input)?;
        basis.iter().all(|id| id.index() < lengths.len()).then(|| {
            record.end_with(basis, generators);
            record
        })
    }

    /// About how many steps a replay takes for each lane of the vector kernel.
    pub(crate) fn steps(&self) -> usize {
        let steps = |RecordedRound { matrix, .. }: &RecordedRound| {
            matrix.entries() * matrix.lower.len() / 100 + matrix.width / 2 + 10
        };
        self.rounds.iter().filter(|round| round.is_needed).map(steps).sum()
    }

    /// Whether it is better replayed with a row in each lane than with a prime in each. Where the
    /// matrices are large and their rows share columns that costs about as much for each prime, and
    /// it takes no more primes than are needed, and an eighth of the memory.
    pub(super) fn suits_rows(&self) -> bool {
        let (mut by_primes, mut by_rows) = (0, 0);
        for RecordedRound { matrix, schedule, .. } in self.rounds.iter().filter(|it| it.is_needed) {
            let (rows, entries) = (matrix.lower.len(), matrix.entries());
            let blocks = |size| if schedule.is_some() { rows.div_ceil(size) } else { rows } as u64;
            by_primes += blocks(2) * entries as u64;
            by_rows += blocks(FEW_LANES) * (entries + LANES * matrix.columns.len()) as u64;
        }
        by_primes >= LARGE && 4 * by_rows < 7 * by_primes
    }

    /// Whether its rounds go by signatures, and so one row at a time.
    pub(super) fn has_steps(&self) -> bool {
        self.rounds.iter().any(|round| round.schedule.is_none())
    }

    /// The basis's tails in these lanes, from the tails of the run's generators. `stray` gets each
    /// entry that the record has no place for; `None` where the leads do not come out as recorded.
    pub(crate) fn replay<L: Lanes>(
        &self,
        lanes: &L,
        mut tails: Vec<Vec<L::Coefficient>>,
        stray: impl Fn(&L::Coefficient),
    ) -> Result<Option<Vec<Vec<L::Coefficient>>>> {
        let mut blocks = Blocks::default();
        for round in &self.rounds {
            if !round.is_needed {
                tails.resize_with(tails.len() + round.results.len(), Vec::new);
                continue;
            }
            let Some(found) = round.replay(lanes, &tails, &mut blocks, &stray)? else {
                return Ok(None);
            };
            tails.extend(found);
        }
        Ok(Some(self.basis.iter().map(|id| std::mem::take(&mut tails[id.index()])).collect()))
    }
}
