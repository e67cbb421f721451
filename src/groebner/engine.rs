//! The two engines behind one interface: a run on a budget, and a change of ordering by FGLM.

use super::buchberger::{self, Event};
use super::budget::Budget;
use super::f4::Problem;
use super::fglm;
use super::homogenize::dehomogenize;
use super::linear::Method;
use super::modular::{self, Change, Sampler};
use super::race::Road;
use super::{GroebnerBasis, algebraic, parametric, prime_fields, stored};
use crate::algebra::{Field, Polynomial, Ring, Term};
use crate::control::bytes::Stored;
use crate::control::error::{Error, Result};
use crate::control::store::Question;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Engine {
    /// Buchberger's algorithm. Its results are proved.
    Exact,
    /// F4 modulo a prime, with random combinations of rows.
    Modular,
    /// F4 with no randomness. Its results are proved.
    Certain,
    /// F4 modulo many primes, lifted to QQ.
    Lifted,
    /// F4 over an algebraic extension. Over a finite one it may be told to use no randomness.
    Algebraic { certain: bool },
    /// F4 at many values of the parameters, interpolated. It chooses its own road to any ordering.
    Interpolated,
}

impl Engine {
    /// F4, if it runs over this field.
    pub(super) fn f4(field: &Field) -> Option<Self> {
        field.is_modular().then_some(Self::Modular).or(field.is_rationals().then_some(Self::Lifted))
    }

    /// The reduced basis in `ring`, or `None` once the budget is spent.
    pub(super) fn run(
        self,
        problem: &Problem,
        ring: &Ring,
        budget: &mut Budget,
    ) -> Result<Option<GroebnerBasis>> {
        self.start(problem, ring)?.follow(budget)
    }

    /// Whether its results are proved. No other difference between engines shows in them.
    fn is_certain(self, ring: &Ring) -> bool {
        match self {
            Self::Algebraic { certain } => certain && ring.field().size().is_some(),
            _ => matches!(self, Self::Exact | Self::Certain),
        }
    }

    /// The road that goes straight to the reduced basis in `ring`, or to the one that a checkpoint keeps.
    pub(super) fn start<'a>(self, problem: &'a Problem, ring: &'a Ring) -> Result<Road<'a>> {
        let question = Question::new("basis", |out| {
            self.is_certain(ring).write(out);
            problem.describe(ring, out);
        });
        let road = self.road(problem, ring, question.clone())?;
        Ok(road.through(move |follow| stored::answer(&question, ring, follow)))
    }

    fn road<'a>(
        self,
        problem: &'a Problem,
        ring: &'a Ring,
        question: Question,
    ) -> Result<Road<'a>> {
        let method = match self {
            Self::Exact => {
                return Ok(Road::restarting(|budget| run_exactly(problem, ring, budget)));
            }
            Self::Lifted => {
                let mut sampler = Sampler::new(problem, question)?;
                return Ok(Road::resuming(move |budget| {
                    while let Some(learned) = sampler.record(budget)? {
                        if let Some(table) = modular::lift(&mut sampler, learned, None)? {
                            return Ok(Some(GroebnerBasis::from_table(ring, table, false)));
                        }
                    }
                    Ok(None)
                }));
            }
            Self::Algebraic { certain } => {
                return algebraic::start(problem, ring, certain, question);
            }
            Self::Interpolated => {
                return Ok(Road::restarting(move |budget| {
                    parametric::run(problem, ring, &question, budget)
                }));
            }
            Self::Modular => Method::random(),
            Self::Certain => Method::Certain,
        };
        prime_fields::start(problem, ring, method)
    }

    /// The reduced basis in `ring`, by FGLM from a zero-dimensional basis that `problem` gives.
    /// `None` where that is unproved, and fresh primes contradict it. Elements whose leads
    /// hold `eliminated` variables may be left out.
    pub(super) fn convert(
        self,
        problem: &Problem,
        basis: &GroebnerBasis,
        ring: &Ring,
        eliminated: &[usize],
    ) -> Result<Option<GroebnerBasis>> {
        let change = Change { to: ring.order().clone(), eliminated: eliminated.to_vec() };
        let question = Question::new("conversion", |out| {
            (self.is_certain(ring), basis.is_certified()).write(out);
            problem.describe(basis.ring(), out);
            change.write(out);
        });
        stored::answer(&question, ring, || self.change(problem, basis, ring, &change, &question))
    }

    fn change(
        self,
        problem: &Problem,
        basis: &GroebnerBasis,
        ring: &Ring,
        change: &Change,
        question: &Question,
    ) -> Result<Option<GroebnerBasis>> {
        match self {
            Self::Exact => Ok(Some(GroebnerBasis::from_elements(
                ring,
                fglm::convert_exactly(basis, ring)?,
                basis.is_certified(),
            ))),
            Self::Interpolated => {
                let problem = Problem::new(ring, &problem.generators)?;
                parametric::run(&problem, ring, question, &mut Budget::unlimited())
            }
            Self::Algebraic { certain } => {
                algebraic::convert(problem, basis, ring, change, certain, question)
            }
            Self::Modular | Self::Certain => {
                let table = prime_fields::convert(basis, ring)?;
                Ok(Some(GroebnerBasis::from_table(ring, table, self == Self::Certain)))
            }
            Self::Lifted => {
                // Replaying F4 gives the images faster than reducing the basis's big numbers would.
                let mut sampler = Sampler::new(problem, question.clone())?;
                loop {
                    let recording = sampler.record(&mut Budget::unlimited())?;
                    match recording.filter(|found| found.shape.leads() == basis.lead_monomials()) {
                        Some(recording) => {
                            if let Some(table) =
                                modular::lift(&mut sampler, recording, Some(change))?
                            {
                                return Ok(Some(GroebnerBasis::from_table(ring, table, false)));
                            }
                        }
                        None if basis.is_certified() => {}
                        None => return Ok(None),
                    }
                }
            }
        }
    }
}

fn run_exactly(
    problem: &Problem,
    ring: &Ring,
    budget: &mut Budget,
) -> Result<Option<GroebnerBasis>> {
    // Each element's cost as a divisor. Arithmetic on rationals is about quadratic in their words.
    let mut costs: Vec<usize> = Vec::new();
    let mut is_spent = false;
    let words = |term: &Term| 1 + term.coefficient.height() / 64;
    let mut charge = |event: Event<'_>| {
        let steps = match event {
            Event::Joined(g) => {
                costs.push(g.terms().iter().map(words).sum());
                // It forms an lcm with each earlier element, and those pairs are sorted.
                128 * costs.len()
            }
            Event::Subtracted(by, factor) => 16 * costs[by] * words(factor),
            _ => 8,
        };
        is_spent = !budget.affords(steps)?;
        if is_spent { Err(Error::Cancelled) } else { Ok(()) }
    };
    let reduced = buchberger::complete(&problem.generators, &mut charge).and_then(|complete| {
        let tidy = if problem.is_homogenized { dehomogenize } else { Polynomial::all_in_ring };
        let mut wanted = complete.polynomials().to_vec();
        wanted.retain(|g| g.lead_monomial().is_some_and(|lead| problem.wants(lead)));
        buchberger::reduce(&tidy(&wanted, ring)?, &mut charge)
    });
    if is_spent { Ok(None) } else { Ok(Some(GroebnerBasis::from_elements(ring, reduced?, true))) }
}
