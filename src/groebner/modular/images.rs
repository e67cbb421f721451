//! The images modulo many primes of a basis over QQ: F4 runs once, and its record is replayed.

use rayon::prelude::*;

use crate::algebra::Polynomial;
use crate::control::error::Result;
use crate::control::monitor::Monitor;
use crate::groebner::budget::{Budget, Stop};
use crate::groebner::f4::{Problem, Record, Run};
use crate::groebner::linear::Method;
use crate::groebner::table::Shape;
use crate::numbers::WordField;
use crate::numbers::kernel::{Kernel, LANES, PrimeLanes, Residues, RowLanes};
use crate::numbers::primes::RandomPrimes;

/// A basis modulo one prime: its tails, over a [`Shape`] that is known from elsewhere.
pub(crate) struct ModularBasis {
    pub(crate) lanes: RowLanes,
    pub(crate) tails: Vec<Vec<i32>>,
}

/// What full runs modulo two primes agree on.
pub(crate) struct Recording {
    pub(crate) shape: Shape,
    pub(crate) record: Record,
    pub(crate) first: ModularBasis,
    /// Has no part in what is lifted, and so can test it.
    pub(crate) witness: ModularBasis,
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

/// Draws random primes that divide no denominator of a problem.
pub(crate) struct Sampler<'a> {
    problem: &'a Problem,
    kernel: Kernel,
    primes: RandomPrimes,
    paused: Option<Recorder<'a>>,
}

impl<'a> Sampler<'a> {
    pub(crate) fn new(problem: &'a Problem) -> Result<Self> {
        Ok(Self { problem, kernel: Kernel::chosen()?, primes: RandomPrimes::new(), paused: None })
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
        loop {
            let mut recorder = match self.paused.take() {
                Some(recorder) => recorder,
                None => Recorder::new(self.problem, [self.draw(), self.draw()])?,
            };
            match recorder.resume(budget) {
                Err(Stop::Spent) => {
                    self.paused = Some(recorder);
                    return Ok(None);
                }
                Err(Stop::Unlucky) => {}
                ended => return Stop::optional(ended),
            }
        }
    }

    /// Replays a record modulo `batches` times sixteen fresh primes, and converts each basis. An unlucky prime gives `None`.
    pub(crate) fn replay<T: Send>(
        &mut self,
        record: &Record,
        batches: usize,
        convert: impl Fn(ModularBasis) -> Result<Option<T>> + Sync,
    ) -> Result<Vec<Option<T>>> {
        let batches: Vec<[WordField; LANES]> =
            (0..batches).map(|_| std::array::from_fn(|_| self.primes.draw())).collect();
        let monitor = Monitor::current();
        let batch = |fields: &[WordField; LANES]| -> Result<Vec<Option<T>>> {
            let lanes = PrimeLanes::new(self.kernel, *fields);
            let Some(tails) = monitor.run(|| replay(record, &lanes, self.problem))? else {
                return Ok(Vec::new());
            };
            let mut by_lane = split_lanes(tails);
            let image = |(lane, field): (usize, WordField)| ModularBasis {
                lanes: RowLanes::new(self.kernel, field),
                tails: std::mem::take(&mut by_lane[lane]),
            };
            let images: Vec<ModularBasis> = lanes.lucky().map(image).collect();
            images.into_par_iter().map(|image| monitor.run(|| convert(image))).collect()
        };
        let converted = batches.par_iter().map(batch).collect::<Result<Vec<_>>>()?;
        let mut converted: Vec<Option<T>> = converted.into_iter().flatten().collect();
        converted.resize_with(batches.len() * LANES, || None);
        Ok(converted)
    }
}

/// The basis's tails, with one prime in each lane. A lane that strays from the record is given up.
pub(super) fn replay(
    record: &Record,
    lanes: &PrimeLanes,
    problem: &Problem,
) -> Result<Option<Vec<Vec<Residues>>>> {
    let tail = |f: &Polynomial| {
        f.terms()[1..]
            .iter()
            .map(|term| lanes.rational(term.coefficient.representative()))
            .collect()
    };
    record.replay(lanes, problem.generators.iter().map(tail).collect(), |stray| {
        lanes.expect_zero(stray)
    })
}

fn split_lanes(tails: Vec<Vec<Residues>>) -> Vec<Vec<Vec<i32>>> {
    let mut by_lane = vec![Vec::new(); LANES];
    for tail in tails {
        by_lane.iter_mut().enumerate().for_each(|(lane, tails)| {
            tails.push(tail.iter().map(|residues| residues.0[lane]).collect())
        });
    }
    by_lane
}
