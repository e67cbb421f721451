//! A rational parametrization over QQ, lifted from its images modulo primes.
//!
//! No Gröbner basis is lifted. The result is accepted once it matches a full run modulo a prime that
//! had no part in it, and random linear forms there find no further solution.

use fastrand::Rng;
use rayon::prelude::*;

use super::image::{self, Degrees, Form, Residual};
use crate::algebra::{Monomial, MonomialOrder, Polynomial};
use crate::control::error::Result;
use crate::control::monitor::{self, Monitor, Progress};
use crate::factor::integral;
use crate::groebner::budget::Budget;
use crate::groebner::f4::Problem;
use crate::groebner::fglm::{Algebra, Quotient};
use crate::groebner::hilbert;
use crate::groebner::kernel::LANES;
use crate::groebner::modular::{Fractions, Image, Lesson, Lifter, Sampler, seed_of};
use crate::ideal::Ideal;
use crate::numbers::{Integer, WordField, rational};

/// The solutions, one for each root t of a square-free polynomial f.
pub(super) struct Parametrization {
    /// f, with coprime coefficients from the constant up.
    pub(super) polynomial: Vec<Integer>,
    /// A variable's value is `numerator`(t) / (`scale`·f′(t)).
    pub(super) coordinates: Vec<Scaled>,
    /// The variable that t is, if it is one.
    pub(super) parameter: Option<usize>,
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

    pub(super) fn reduces_to(&self, descending: &[i32], field: WordField) -> bool {
        let scale = field.integer(&self.scale);
        let agrees = |(n, &c): (&Integer, &i32)| {
            field.integer(n) == field.multiply(field.unsigned(c), scale)
        };
        scale != 0
            && self.numerator.len() == descending.len()
            && self.numerator.iter().rev().zip(descending).all(agrees)
    }
}

/// What the modular runs say about the solutions.
pub(super) enum Finding {
    Finite(Parametrization),
    /// There are none or infinitely many. These are the leading monomials of the basis.
    Other(Vec<Monomial>),
}

/// Parametrizes the solutions of an ideal over QQ in at least one variable.
pub(super) fn parametrize(ideal: &Ideal) -> Result<Finding> {
    let ring = ideal.ring().carrying(&MonomialOrder::GREVLEX)?;
    // Powers are cheap to drop from these, and may be far too high to compute with.
    let simplified = |f: &Polynomial| match f.terms().len() == 1 || f.support().len() == 1 {
        true => f.square_free_part(),
        false => Ok(f.clone()),
    };
    let generators = ideal.generators().iter().map(simplified).collect::<Result<Vec<_>>>()?;
    let problem = Problem::new(&ring, &generators)?;
    let (mut sampler, mut rng) = (Sampler::new(&problem)?, Rng::with_seed(seed_of(&generators)));
    // Each further turn follows an unlucky prime.
    loop {
        let Some(learned) = sampler.learn(&mut Budget::unlimited())? else { continue };
        let Image { lanes, tails } = &learned.first;
        let leads = learned.shape.leads();
        let count = hilbert::standard_monomial_count(&leads, ring.variable_count())?;
        let Some(count) = count.filter(|count| !count.is_zero()) else {
            return Ok(Finding::Other(leads));
        };
        let bytes = count.to_f64().value() * ring.variable_count() as f64 * 256.0;
        monitor::ensure_room(
            bytes,
            &format!("a system with {count} solutions, counted with multiplicity,"),
        )?;
        let quotient = Quotient::new(&learned.shape, ring.order())?;
        let mut algebra = quotient.modulo(lanes, tails);
        let (form, first) = choose_form(&mut algebra, ring.variable_count(), &mut rng)?;
        let plan = Plan { problem: &problem, quotient: &quotient, form, degrees: first.degrees };
        let mut lifter = Lifter::default();
        lifter.push(lanes.field(), first.lists);
        if let Some(parametrization) = plan.lift(lifter, &mut sampler, &learned)? {
            return Ok(Finding::Finite(parametrization));
        }
    }
}

/// A good linear form with small coefficients, and its parametrization.
fn choose_form(
    algebra: &mut Algebra<'_>,
    variables: usize,
    rng: &mut Rng,
) -> Result<(Form, Residual)> {
    // The last variable's multiplication is nearly free under GRevLex.
    let mut form = vec![(variables - 1, 1)];
    let (mut range, mut solutions) = (2 * variables.min(1 << 20) as i32, None);
    loop {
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
        range = (2 * range).min(1 << 28);
        let mut coefficients: Vec<i32> = Vec::new();
        while coefficients.len() < variables {
            // Equal coefficients never separate the solutions of a symmetric system.
            let drawn = rng.i32(1..=range);
            if coefficients.iter().all(|c| c.abs() != drawn) {
                coefficients.push(if rng.bool() { drawn } else { -drawn });
            }
        }
        form = coefficients.into_iter().enumerate().collect();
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
    fn residual(&self, image: &Image) -> Result<Option<(WordField, Residual)>> {
        let (field, mut algebra) =
            (image.lanes.field(), self.quotient.modulo(&image.lanes, &image.tails));
        let is_simple = self.degrees.distinct == algebra.dimension();
        let mut rng = Rng::with_seed(field.modulus().into());
        let found =
            image::residual(&mut algebra, &self.form, self.variables(), is_simple, &mut rng)?;
        Ok((found.degrees == self.degrees).then_some((field, found)))
    }

    /// `None` where the first prime turns out to have been unlucky.
    fn lift(
        &self,
        mut lifter: Lifter,
        sampler: &mut Sampler<'_>,
        lesson: &Lesson,
    ) -> Result<Option<Parametrization>> {
        let (monitor, mut waiting, mut drawn) = (Monitor::current(), Vec::new(), 0);
        loop {
            // A wrong guess would cost a full run.
            if !lifter.is_guessing()
                && let Some(lists) = lifter.lift()?
            {
                let lists: Vec<Scaled> = lists.into_iter().map(Scaled::new).collect();
                return Ok(self
                    .is_confirmed(&lists, &lesson.witness)?
                    .then(|| self.normalized(lists)));
            }
            let wanted =
                (lifter.primes() / 12).max(4).next_multiple_of(rayon::current_num_threads());
            if waiting.len() < wanted {
                let batches = wanted.div_ceil(LANES);
                waiting.extend(sampler.replay(&lesson.record, batches, Ok)?);
                drawn += batches * LANES;
            }
            let images = waiting.split_off(waiting.len().saturating_sub(wanted));
            let residuals = images.par_iter().map(|image| monitor.run(|| self.residual(image)));
            for (field, residual) in residuals.collect::<Result<Vec<_>>>()?.into_iter().flatten() {
                lifter.push(field, residual.lists);
            }
            if 2 * lifter.primes() < drawn - waiting.len() {
                return Ok(None);
            }
            monitor::report(Progress::Primes(lifter.primes()));
        }
    }

    fn is_confirmed(&self, lists: &[Scaled], Image { lanes, tails }: &Image) -> Result<bool> {
        let (mut algebra, field) = (self.quotient.modulo(lanes, tails), lanes.field());
        let mut rng = Rng::with_seed(field.modulus().into());
        let found = image::residual(&mut algebra, &self.form, self.variables(), false, &mut rng)?;
        let Degrees { minimal, distinct } = found.degrees;
        Ok(lists.iter().zip(&found.lists).all(|(list, image)| list.reduces_to(image, field))
            && (minimal == algebra.dimension()
                || image::count_solutions(&mut algebra, self.variables(), distinct, &mut rng)?
                    == distinct))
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
        Parametrization {
            polynomial,
            coordinates: lists,
            parameter: if let [(variable, _)] = self.form[..] { Some(variable) } else { None },
        }
    }
}
