//! Bases over a number field, from primes modulo which its polynomial has all its roots.
//!
//! F4 is recorded at one root, and replayed with a prime and a root in each lane. The values at a
//! prime's roots give each coefficient's coordinates, which are lifted. As over QQ, a result must
//! match a full run modulo a prime that had no part in it.

use rayon::prelude::*;

use super::tails;
use crate::algebra::{Extension, Scalar};
use crate::control::error::Result;
use crate::control::monitor::Monitor;
use crate::control::store::Question;
use crate::factor::residues::{self, Residues};
use crate::groebner::budget::{Budget, Stop};
use crate::groebner::f4::{Problem, Record, Run};
use crate::groebner::fglm::Quotient;
use crate::groebner::linear::Method;
use crate::groebner::modular::Change;
use crate::groebner::table::Shape;
use crate::lift::{Image, Journal};
use crate::numbers::kernel::RowLanes;
use crate::numbers::primes::RandomPrimes;

type Tails = Vec<Vec<i32>>;

/// A prime, with the generators' tails at each of its roots.
struct Prime<'a> {
    residues: Residues<'a>,
    tails: Vec<Tails>,
}

impl<'a> Prime<'a> {
    /// A fresh one at which no generator has a pole.
    fn draw(
        problem: &Problem,
        extension: &'a Extension,
        primes: &mut RandomPrimes,
    ) -> Result<Self> {
        loop {
            let residues = Residues::split(extension, primes)?;
            let reduced = tails(&problem.generators, |c| residues.reduced(c));
            if reduced.iter().flatten().all(Option::is_some) {
                let at = |root: usize| {
                    let tail = |tail: &Vec<Option<Vec<i32>>>| {
                        tail.iter().flatten().map(|c| residues.value(c, root)).collect()
                    };
                    reduced.iter().map(tail).collect()
                };
                return Ok(Self { tails: (0..residues.count()).map(at).collect(), residues });
            }
        }
    }
}

/// What full runs at roots modulo two primes agree on.
pub(super) struct Recording<'a> {
    pub(super) shape: Shape,
    record: Record,
    /// The basis at the first root of a prime that has no part in what is lifted.
    witness: (Residues<'a>, Tails),
}

pub(super) struct Sampler<'a> {
    problem: &'a Problem,
    extension: &'a Extension,
    question: Question,
    primes: RandomPrimes,
    paused: Option<(Run<'a, RowLanes>, Residues<'a>)>,
}

impl<'a> Sampler<'a> {
    pub(super) fn new(problem: &'a Problem, extension: &'a Extension, question: Question) -> Self {
        Self { problem, extension, question, primes: RandomPrimes::new(), paused: None }
    }

    /// Two full runs that agree; `None` once the budget is spent, and then another call goes on from there.
    pub(super) fn record(&mut self, budget: &mut Budget) -> Result<Option<Recording<'a>>> {
        loop {
            let (mut run, witness) = match self.paused.take() {
                Some(paused) => paused,
                None => {
                    let mut draw = || Prime::draw(self.problem, self.extension, &mut self.primes);
                    let (first, second) = (draw()?, draw()?);
                    let start =
                        |prime: &Prime| (prime.residues.lanes.clone(), prime.tails[0].clone());
                    let witness = Some(start(&second));
                    (
                        Run::with_tails(self.problem, start(&first), Method::random(), witness)?,
                        second.residues,
                    )
                }
            };
            match run.resume(budget) {
                Ok(outcome) => {
                    let (tails, record) = outcome.witnessed.unwrap_or_default();
                    return Ok(Some(Recording {
                        shape: outcome.shape,
                        record,
                        witness: (witness, tails),
                    }));
                }
                Err(Stop::Unlucky) => {}
                Err(Stop::Failed(error)) => return Err(error),
                Err(_) => {
                    self.paused = Some((run, witness));
                    return Ok(None);
                }
            }
        }
    }

    /// The basis that a recording has images of, or its conversion by FGLM. `None` where the
    /// recording's primes turn out to have been unlucky.
    pub(super) fn lift(
        &mut self,
        Recording { shape, record, witness }: Recording<'a>,
        change: Option<&Change>,
    ) -> Result<Option<(Shape, Vec<Vec<Scalar>>)>> {
        let quotient = change.map(|_| Quotient::new(&shape, &self.problem.order)).transpose()?;
        let converter = change.zip(quotient.as_ref());
        let (witness, (shape, expected)) = match (converter, witness) {
            (Some((change, quotient)), (at, tails)) => {
                let converted = change.apply(quotient, &at.lanes, &tails)?;
                (at, converted)
            }
            (None, (at, tails)) => (at, (shape, tails)),
        };
        let (leads, extension) = (shape.leads(), self.extension);
        let convert = |lanes: &RowLanes, tails: Tails| {
            let Some((change, quotient)) = converter else { return Ok(Some(tails)) };
            let (shape, tails) = change.apply(quotient, lanes, &tails)?;
            Ok((shape.leads() == leads).then_some(tails))
        };
        let confirm = |lifted| {
            let lists = residues::elements(extension, lifted)?;
            let agrees = |(c, value): (&Scalar, &i32)| {
                witness.reduced(c).is_some_and(|c| witness.value(&c, 0) == *value)
            };
            Ok(lists.iter().flatten().zip(expected.iter().flatten()).all(agrees).then_some(lists))
        };
        let (problem, degree) = (self.problem, extension.degree());
        let draw = |primes: &mut _, count: usize| {
            let count = (count * degree).next_multiple_of(record.batch()) / degree;
            let primes = (0..count).map(|_| Prime::draw(problem, extension, primes));
            images(&record, &primes.collect::<Result<Vec<_>>>()?, degree, &convert)
        };
        let journal = Journal::new(&self.question, |out| shape.write(out));
        let lifted = journal.lift(None, &mut self.primes, draw, confirm)?;
        Ok(lifted.map(|tails| (shape, tails)))
    }
}

/// The coordinates modulo each prime, which has so many roots. An unlucky one gives `None`.
fn images(
    record: &Record,
    primes: &[Prime<'_>],
    degree: usize,
    convert: &(impl Fn(&RowLanes, Tails) -> Result<Option<Tails>> + Sync),
) -> Result<Vec<Option<Image>>> {
    let monitor = Monitor::current();
    let roots: Vec<(&RowLanes, &Tails)> = (primes.iter())
        .flat_map(|prime| prime.tails.iter().map(|tails| (&prime.residues.lanes, tails)))
        .collect();
    let batch = |roots: &[(&RowLanes, &Tails)]| -> Result<Vec<Option<Tails>>> {
        let found = monitor.run(|| record.images(roots))?;
        let converted = |(tails, root): (Option<Tails>, &(&RowLanes, _))| {
            tails.map_or(Ok(None), |tails| monitor.run(|| convert(root.0, tails)))
        };
        found.into_par_iter().zip(roots).map(converted).collect()
    };
    let found = roots.par_chunks(record.batch()).map(batch).collect::<Result<Vec<_>>>()?;
    let found: Vec<Option<Tails>> = found.into_iter().flatten().collect();
    let image = |(Prime { residues, .. }, at_roots): (&Prime, &[Option<Tails>])| {
        let at_roots: Vec<&Tails> = at_roots.iter().map(Option::as_ref).collect::<Option<_>>()?;
        let list = |row: usize| {
            residues.joined(&Vec::from_iter(at_roots.iter().map(|tails| &tails[row][..])))
        };
        let lists = (0..at_roots[0].len()).map(list).collect();
        Some(Image { field: residues.prime(), rank: 0, lists })
    };
    Ok(primes.iter().zip(found.chunks(degree)).map(image).collect())
}
