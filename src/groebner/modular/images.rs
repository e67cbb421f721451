//! The images modulo many primes of a basis over QQ: F4 runs once, and its record is replayed.

use std::hash::BuildHasher;

use rayon::prelude::*;

use crate::algebra::{Monomial, Polynomial};
use crate::control::error::Result;
use crate::control::monitor::Monitor;
use crate::groebner::budget::{Budget, Stop};
use crate::groebner::f4::{Problem, Record};
use crate::groebner::kernel::{Kernel, LANES, PrimeLanes, Residues, RowLanes};
use crate::groebner::linear::Method;
use crate::groebner::table::Shape;
use crate::numbers::WordField;
use crate::numbers::primes::RandomPrimes;

/// A basis modulo one prime: its tails, over a [`Shape`] that is known from elsewhere.
pub(crate) struct Image {
    pub(crate) lanes: RowLanes,
    pub(crate) tails: Vec<Vec<i32>>,
}

/// What full runs modulo two primes agree on.
pub(crate) struct Lesson {
    pub(crate) shape: Shape,
    pub(crate) record: Record,
    pub(crate) first: Image,
    /// Has no part in what is lifted, and so can test it.
    pub(crate) witness: Image,
}

impl Lesson {
    pub(super) fn new(
        problem: &Problem,
        first: RowLanes,
        second: RowLanes,
        budget: &mut Budget,
    ) -> std::result::Result<Self, Stop> {
        let method = Method::Random(first.field().modulus().into());
        let outcome = problem.solve(&first, method, Some(&second), budget)?;
        let (tails, record) = outcome.witnessed.unwrap_or_default();
        Ok(Self {
            shape: outcome.shape,
            record,
            first: Image { lanes: first, tails: outcome.tails },
            witness: Image { lanes: second, tails },
        })
    }
}

/// Draws random primes that divide no denominator of a problem. They depend on the problem alone,
/// so runs repeat, and yet no fixed prime can be unlucky.
pub(crate) struct Sampler<'a> {
    problem: &'a Problem,
    kernel: Kernel,
    primes: RandomPrimes,
}

/// A number that depends on every term of the polynomials.
pub(crate) fn seed_of(polynomials: &[Polynomial]) -> u64 {
    rustc_hash::FxBuildHasher.hash_one(polynomials)
}

impl<'a> Sampler<'a> {
    pub(crate) fn new(problem: &'a Problem) -> Result<Self> {
        Ok(Self {
            problem,
            kernel: Kernel::chosen()?,
            primes: RandomPrimes::new(seed_of(&problem.generators)),
        })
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

    /// The leads of a run with no randomness modulo a fresh prime.
    pub(crate) fn certain_leads(&mut self) -> Result<Option<Vec<Monomial>>> {
        let outcome =
            self.problem.solve(&self.draw(), Method::Certain, None, &mut Budget::unlimited());
        Ok(Stop::optional(outcome)?.map(|outcome| outcome.shape.leads()))
    }

    /// Full runs modulo two fresh primes that agree; `None` once the budget is spent.
    pub(crate) fn learn(&mut self, budget: &mut Budget) -> Result<Option<Lesson>> {
        loop {
            match Lesson::new(self.problem, self.draw(), self.draw(), budget) {
                Err(Stop::Unlucky) => {}
                ended => return Stop::optional(ended),
            }
        }
    }

    /// Replays a record modulo `batches` times sixteen fresh primes, and converts the image of each lucky one.
    pub(crate) fn replay<T: Send>(
        &mut self,
        record: &Record,
        batches: usize,
        convert: impl Fn(Image) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let batches: Vec<[WordField; LANES]> =
            (0..batches).map(|_| std::array::from_fn(|_| self.primes.draw())).collect();
        let monitor = Monitor::current();
        let batch = |fields: &[WordField; LANES]| -> Result<Vec<T>> {
            let lanes = PrimeLanes::new(self.kernel, *fields);
            let Some(tails) = monitor.run(|| record.replay(&lanes, &self.problem.generators))?
            else {
                return Ok(Vec::new());
            };
            let mut by_lane = split_lanes(tails);
            let image = |(lane, field): (usize, WordField)| Image {
                lanes: RowLanes::new(self.kernel, field),
                tails: std::mem::take(&mut by_lane[lane]),
            };
            let images: Vec<Image> = lanes.lucky().map(image).collect();
            images.into_par_iter().map(|image| monitor.run(|| convert(image))).collect()
        };
        Ok(batches
            .par_iter()
            .map(batch)
            .collect::<Result<Vec<Vec<T>>>>()?
            .into_iter()
            .flatten()
            .collect())
    }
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
