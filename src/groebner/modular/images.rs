//! The images modulo many primes of a basis over QQ: F4 runs once, and its record is replayed.

use rayon::prelude::*;

use super::plan::{Plan, tail_lengths};
use crate::algebra::Polynomial;
use crate::control::bytes::{Stored, read};
use crate::control::chance;
use crate::control::error::Result;
use crate::control::monitor::Monitor;
use crate::control::store::Question;
use crate::groebner::budget::{Budget, Stop};
use crate::groebner::f4::{Problem, Record, Run};
use crate::groebner::linear::Method;
use crate::groebner::table::Shape;
use crate::lift::cluster::Cluster;
use crate::lift::{Image, Journal, Lifted};
use crate::numbers::kernel::{Kernel, RowLanes};
use crate::numbers::primes::RandomPrimes;

/// An image of fewer steps comes sooner than a job could be sent.
const WORTH_A_JOB: usize = 1 << 14;

/// A basis modulo one prime: its tails, over a [`Shape`] that is known from elsewhere.
pub(crate) struct ModularBasis {
    pub(crate) lanes: RowLanes,
    pub(crate) tails: Vec<Vec<i32>>,
}

impl From<ModularBasis> for Image {
    fn from(basis: ModularBasis) -> Self {
        Self { field: basis.lanes.field(), rank: 0, lists: basis.tails }
    }
}

/// What full runs modulo two primes agree on.
pub(crate) struct Recording {
    pub(crate) shape: Shape,
    pub(crate) record: Record,
    pub(crate) first: ModularBasis,
    /// Has no part in what is lifted, and so can test it.
    pub(crate) witness: ModularBasis,
}

impl Recording {
    pub(super) fn write(&self, out: &mut Vec<u8>) {
        self.shape.write(out);
        self.record.write(out);
        for basis in [&self.first, &self.witness] {
            basis.lanes.field().write(out);
            basis.tails.write(out);
        }
    }

    pub(super) fn read(problem: &Problem, kernel: Kernel, input: &mut &[u8]) -> Option<Self> {
        let shape = Shape::read_in(problem.order.ranking().len(), input)?;
        let record = Record::read_after(tail_lengths(&problem.generators), input)?;
        let mut basis = || {
            let lanes = RowLanes::new(kernel, read(input)?);
            Some(ModularBasis { lanes, tails: shape.read_tails(input)? })
        };
        Some(Self { first: basis()?, witness: basis()?, shape, record })
    }
}

/// A run modulo two primes, which may have paused.
pub(super) struct Recorder<'a> {
    run: Run<'a, RowLanes>,
    lanes: [RowLanes; 2],
}

impl<'a> Recorder<'a> {
    pub(super) fn new(problem: &'a Problem, lanes: [RowLanes; 2]) -> Result<Self> {
        let [first, second] = lanes.clone();
        Ok(Self { run: Run::new(problem, first, Method::random(), Some(second))?, lanes })
    }

    pub(super) fn resume(&mut self, budget: &mut Budget) -> std::result::Result<Recording, Stop> {
        let outcome = self.run.resume(budget)?;
        let (tails, record) = outcome.witnessed.unwrap_or_default();
        let [first, second] = self.lanes.clone();
        Ok(Recording {
            shape: outcome.shape,
            record,
            first: ModularBasis { lanes: first, tails: outcome.tails },
            witness: ModularBasis { lanes: second, tails },
        })
    }
}

/// Draws random primes that divide no denominator of a problem, and finds the images there.
pub(crate) struct Sampler<'a> {
    pub(super) problem: &'a Problem,
    /// What the images are for.
    question: Question,
    kernel: Kernel,
    primes: RandomPrimes,
    paused: Option<Recorder<'a>>,
    /// A kept recording is tried once, since it may be an unlucky one.
    is_fresh: bool,
}

impl<'a> Sampler<'a> {
    pub(crate) fn new(problem: &'a Problem, question: Question) -> Result<Self> {
        let (kernel, primes) = (Kernel::chosen()?, RandomPrimes::new());
        Ok(Self { problem, question, kernel, primes, paused: None, is_fresh: true })
    }

    fn draw(&mut self) -> RowLanes {
        let denominators = || {
            self.problem
                .generators
                .iter()
                .flat_map(Polynomial::terms)
                .map(|term| term.coefficient.representative().denom())
        };
        loop {
            let field = self.primes.draw();
            if denominators().all(|denominator| field.integer(denominator) != 0) {
                return RowLanes::new(self.kernel, field);
            }
        }
    }

    /// Full runs modulo two fresh primes that agree; `None` once the budget is spent, and
    /// then another call goes on from there.
    pub(crate) fn record(&mut self, budget: &mut Budget) -> Result<Option<Recording>> {
        let kept = |input: &mut &[u8]| Recording::read(self.problem, self.kernel, input);
        if std::mem::take(&mut self.is_fresh)
            && let Some(kept) = self.question.load("record", kept)
        {
            self.primes.claim(kept.first.lanes.field());
            self.primes.claim(kept.witness.lanes.field());
            return Ok(Some(kept));
        }
        loop {
            let mut recorder = match self.paused.take() {
                Some(recorder) => recorder,
                None => Recorder::new(self.problem, [self.draw(), self.draw()])?,
            };
            match recorder.resume(budget) {
                Ok(recording) => {
                    drop(recorder);
                    self.question.save("record", |out| recording.write(out));
                    return Ok(Some(recording));
                }
                Err(Stop::Unlucky) => {}
                Err(stop) => {
                    self.paused = Some(recorder);
                    return Stop::optional(Err(stop));
                }
            }
        }
    }

    /// The lift of a plan's images that matches the witness. `None` where the recording's primes, which
    /// gave `first` and `witness`, turn out to have been unlucky.
    pub(crate) fn lift(
        &mut self,
        plan: &Plan,
        first: Image,
        witness: &Image,
    ) -> Result<Option<Lifted>> {
        let (monitor, mut rng, mut waiting) = (Monitor::current(), chance::generator(), Vec::new());
        let mut cluster = (monitor.executor().filter(|_| plan.steps() >= WORTH_A_JOB))
            .map(|executor| Cluster::new(executor, plan.to_bytes(), plan.batch, first.clone()));
        let draw = |primes: &mut RandomPrimes, count: usize| {
            if let Some(cluster) = &mut cluster {
                return cluster.draw(primes, count);
            }
            // A conversion costs far more than a replay, so the bases of a batch wait until they are wanted.
            let threads = rayon::current_num_threads();
            let wanted = match plan.conversion {
                _ if plan.batch == 1 => count.next_multiple_of(threads),
                Some(_) => count.max(4).next_multiple_of(threads),
                // Where a replay costs less than an attempt to lift, those had better be fewer.
                None if plan.steps() < WORTH_A_JOB => count.next_multiple_of(2 * plan.batch),
                None => count.next_multiple_of(plan.batch),
            };
            let missing = wanted.saturating_sub(waiting.len()).next_multiple_of(plan.batch);
            let fields = Vec::from_iter((0..missing).map(|_| primes.draw()));
            let bases = fields.par_chunks(plan.batch).map(|some| monitor.run(|| plan.bases(some)));
            waiting.extend(bases.collect::<Result<Vec<_>>>()?.into_iter().flatten());
            plan.converted(waiting.split_off(waiting.len() - wanted), &mut rng)
        };
        let journal = Journal::new(&self.question, |out| plan.write_meaning(out));
        let confirm = |lifted| Ok(witness.is_of(&lifted).then_some(lifted));
        journal.lift(Some(first), &mut self.primes, draw, confirm)
    }
}
