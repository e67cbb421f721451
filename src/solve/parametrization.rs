//! A rational parametrization over QQ, lifted from its images modulo primes.
//!
//! No Gröbner basis is lifted. The result is accepted once it matches a full run modulo a prime that
//! had no part in it, and random linear forms there find no further solution.

use fastrand::Rng;
use rayon::prelude::*;

use super::image::{self, Degrees, Form, Residual};
use crate::algebra::{Monomial, Polynomial, Ring};
use crate::control::chance;
use crate::control::error::Result;
use crate::control::monitor::{self, Monitor};
use crate::groebner::budget::Budget;
use crate::groebner::f4::Problem;
use crate::groebner::fglm::{Algebra, Quotient};
use crate::groebner::hilbert;
use crate::groebner::modular::{ModularBasis, Recording, Sampler};
use crate::lift::{self, Fractions, Image};
use crate::numbers::kernel::{LANES, RowLanes};
use crate::numbers::{Integer, rational};
use crate::univariate::integral;

/// The solutions, one for each root t of a square-free polynomial f.
pub(super) struct Parametrization {
    /// f, with coprime coefficients from the constant up.
    pub(super) polynomial: Vec<Integer>,
    /// A variable's value is `numerator`(t) / (`scale`·f′(t)).
    pub(super) coordinates: Vec<Scaled>,
    /// The linear form whose value t is.
    pub(super) form: Form,
}

/// A polynomial over QQ, as one over the integers, from the constant up, over a positive `scale`.
pub(super) struct Scaled {
    pub(super) numerator: Vec<Integer>,
    pub(super) scale: Integer,
}

impl Scaled {
    /// From a lifted list that descends.
    pub(super) fn new(runs: Vec<Fractions>) -> Self {
        // The last denominator is mostly a multiple of the others.
        let scale = runs.iter().rev().fold(Integer::ONE, |scale, run| {
            let denominator = run.denominator.as_ibig();
            if (&scale % denominator).is_zero() {
                scale
            } else {
                rational::lcm(&scale, denominator)
            }
        });
        let mut numerator = Vec::new();
        for run in runs.into_iter().rev() {
            let factor = &scale / run.denominator;
            numerator.extend(run.numerators.into_iter().rev().map(|n| n * &factor));
        }
        Self { numerator, scale }
    }

    /// The multiple with coprime integer coefficients, of a polynomial that is monic.
    pub(super) fn primitive(self) -> Vec<Integer> {
        integral::primitive(&self.numerator)
    }
}

/// What the modular runs say about the solutions.
pub(super) enum Finding {
    /// With their number, counted with multiplicity.
    Finite(Parametrization, Integer),
    /// There are none or infinitely many. These are the leading monomials of the basis.
    Other(Vec<Monomial>),
}

/// Parametrizes the solutions of an ideal over QQ in at least one variable, under `GRevLex`.
pub(super) fn parametrize(ring: &Ring, generators: &[Polynomial]) -> Result<Finding> {
    let problem = Problem::new(ring, generators)?;
    let (mut sampler, mut rng) = (Sampler::new(&problem)?, chance::generator());
    // Each further turn follows an unlucky prime.
    loop {
        let Some(recording) = sampler.record(&mut Budget::unlimited())? else { continue };
        let ModularBasis { lanes, tails } = &recording.first;
        let leads = recording.shape.leads();
        let count = hilbert::standard_monomial_count(&leads, ring.variable_count())?;
        let Some(count) = count.filter(|count| !count.is_zero()) else {
            return Ok(Finding::Other(leads));
        };
        let bytes = count.to_f64().value() * ring.variable_count() as f64 * 256.0;
        monitor::ensure_room(
            bytes,
            &format!("a system with {count} solutions, counted with multiplicity,"),
        )?;
        let quotient = Quotient::new(&recording.shape, ring.order())?;
        let mut algebra = quotient.over(lanes, tails);
        let (form, first) = choose_form(&mut algebra, ring.variable_count(), &mut rng)?;
        let plan = Plan { problem: &problem, quotient: &quotient, form, degrees: first.degrees };
        let first = Image { field: lanes.field(), rank: 0, lists: first.lists };
        if let Some(parametrization) = plan.lift(first, &mut sampler, &recording, &mut rng)? {
            return Ok(Finding::Finite(parametrization, count));
        }
    }
}

/// Linear forms with ever larger coefficients. The sequence is fixed, since results show them.
pub(super) fn forms(variables: usize) -> impl Iterator<Item = Form> {
    (0..).map(move |round: u32| match round {
        // The last variable's multiplication is nearly free under GRevLex.
        0 => Vec::from_iter(variables.checked_sub(1).map(|last| (last, 1))),
        1 => (0..variables).zip(1..).collect(),
        _ => {
            let range = ((variables.min(1 << 20) as i64) << round.min(30)).min(1 << 28) as i32;
            let (mut stream, mut coefficients) = (Rng::with_seed(round.into()), Vec::<i32>::new());
            while coefficients.len() < variables {
                // Equal coefficients never separate the solutions of a symmetric system.
                let drawn = stream.i32(1..=range);
                if coefficients.iter().all(|c| c.abs() != drawn) {
                    coefficients.push(if stream.bool() { drawn } else { -drawn });
                }
            }
            coefficients.into_iter().enumerate().collect()
        }
    })
}

/// The first good linear form, and its parametrization.
fn choose_form(
    algebra: &mut Algebra<'_, RowLanes>,
    variables: usize,
    rng: &mut Rng,
) -> Result<(Form, Residual<i32>)> {
    let (mut forms, mut solutions) = (forms(variables), None);
    loop {
        let form = forms.next().unwrap_or_default();
        let found = image::residual(algebra, &form, variables, false, rng)?;
        let Degrees { minimal, distinct } = found.degrees;
        // A form that generates R/I separates the solutions.
        if minimal == algebra.dimension() {
            return Ok((form, found));
        }
        let count = match solutions {
            Some(count) => count,
            None => *solutions.insert(image::count_solutions(algebra, variables, distinct, rng)?),
        };
        if distinct >= count && found == image::residual(algebra, &form, variables, false, rng)? {
            return Ok((form, found));
        }
    }
}

/// What the first prime has taught.
struct Plan<'a> {
    problem: &'a Problem,
    quotient: &'a Quotient,
    form: Form,
    degrees: Degrees,
}

impl Plan<'_> {
    fn variables(&self) -> usize {
        self.problem.order.ranking().len()
    }

    /// The parametrization modulo another prime, unless that is unlucky.
    fn image(&self, basis: &ModularBasis, rng: &mut Rng) -> Result<Option<Image>> {
        let mut algebra = self.quotient.over(&basis.lanes, &basis.tails);
        let is_simple = self.degrees.distinct == algebra.dimension();
        let Residual { degrees, lists } =
            image::residual(&mut algebra, &self.form, self.variables(), is_simple, rng)?;
        Ok((degrees == self.degrees).then(|| Image { field: basis.lanes.field(), rank: 0, lists }))
    }

    /// The image that tests a lift, unless random linear forms find a further solution there.
    fn witness(&self, basis: &ModularBasis, rng: &mut Rng) -> Result<Option<Image>> {
        let mut algebra = self.quotient.over(&basis.lanes, &basis.tails);
        let Residual { degrees, lists } =
            image::residual(&mut algebra, &self.form, self.variables(), false, rng)?;
        let Degrees { minimal, distinct } = degrees;
        let is_complete = minimal == algebra.dimension()
            || image::count_solutions(&mut algebra, self.variables(), distinct, rng)? == distinct;
        Ok(is_complete.then(|| Image { field: basis.lanes.field(), rank: 0, lists }))
    }

    /// `None` where the first prime turns out to have been unlucky.
    fn lift(
        &self,
        first: Image,
        sampler: &mut Sampler<'_>,
        recording: &Recording,
        rng: &mut Rng,
    ) -> Result<Option<Parametrization>> {
        let Some(witness) = self.witness(&recording.witness, rng)? else { return Ok(None) };
        let (monitor, mut first, mut waiting) = (Monitor::current(), Some(first), Vec::new());
        let draw = |count: usize| {
            if first.is_some() {
                return Ok(vec![first.take()]);
            }
            // An image costs far more than a replay, so those of a batch wait until they are wanted.
            let wanted = count.max(4).next_multiple_of(rayon::current_num_threads());
            if waiting.len() < wanted {
                let batches = wanted.div_ceil(LANES);
                waiting
                    .extend(sampler.replay(&recording.record, batches, |basis| Ok(Some(basis)))?);
            }
            let bases = waiting.drain(waiting.len() - wanted..);
            let tasks: Vec<_> = bases.map(|basis| (basis, rng.fork())).collect();
            let image = |(basis, mut rng): (Option<ModularBasis>, Rng)| {
                basis.map_or(Ok(None), |basis| monitor.run(|| self.image(&basis, &mut rng)))
            };
            tasks.into_par_iter().map(image).collect()
        };
        let lifted = lift::lift(draw, |lifted| Ok(witness.is_of(&lifted).then_some(lifted)))?;
        Ok(lifted.map(|lists| self.normalized(lists.into_iter().map(Scaled::new).collect())))
    }

    /// From the monic polynomial, and the numerators over its derivative.
    fn normalized(&self, mut lists: Vec<Scaled>) -> Parametrization {
        let polynomial = lists.remove(0).primitive();
        let lead = polynomial[polynomial.len() - 1].clone();
        for list in &mut lists {
            let common = rational::gcd(&lead, &list.scale);
            let factor = &lead / &common;
            list.numerator.iter_mut().for_each(|c| *c *= &factor);
            list.scale /= common;
        }
        Parametrization { polynomial, coordinates: lists, form: self.form.clone() }
    }
}
