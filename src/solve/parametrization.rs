//! A rational parametrization over QQ, lifted from its images modulo primes.
//!
//! No Gröbner basis is lifted. The result is accepted once it matches a full run modulo a prime that
//! had no part in it, and random linear forms there find no further solution.

use fastrand::Rng;

use super::image::{self, Degrees, Form, Residual};
use crate::algebra::{Monomial, Polynomial, Ring};
use crate::control::bytes::{Stored, read, stored_struct};
use crate::control::error::Result;
use crate::control::store::Question;
use crate::control::{chance, monitor};
use crate::groebner::budget::Budget;
use crate::groebner::f4::Problem;
use crate::groebner::fglm::{Algebra, Quotient};
use crate::groebner::hilbert;
use crate::groebner::modular::{Conversion, ModularBasis, Plan, Recording, Sampler};
use crate::lift::{Fractions, Image};
use crate::numbers::kernel::RowLanes;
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

stored_struct!(Scaled: numerator, scale);
stored_struct!(Parametrization: polynomial, coordinates, form);

impl Stored for Finding {
    fn write(&self, out: &mut Vec<u8>) {
        matches!(self, Self::Finite(..)).write(out);
        match self {
            Self::Finite(parametrization, count) => {
                parametrization.write(out);
                count.write(out);
            }
            Self::Other(leads) => leads.write(out),
        }
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        Some(match read(input)? {
            true => Self::Finite(read(input)?, read(input)?),
            false => Self::Other(read(input)?),
        })
    }
}

/// Parametrizes the solutions of an ideal over QQ in at least one variable, under `GRevLex`.
pub(super) fn parametrize(ring: &Ring, generators: &[Polynomial]) -> Result<Finding> {
    let problem = Problem::new(ring, generators)?;
    let question = Question::new("solutions", |out| problem.describe(ring, out));
    let mut sampler = Sampler::new(&problem, question.clone())?;
    // Each further turn follows an unlucky prime.
    loop {
        let attempt = || attempt(&problem, &mut sampler);
        if let Some(finding) = question.answer(read, Finding::write, attempt)? {
            return Ok(finding);
        }
    }
}

/// `None` where the first prime turns out to have been unlucky.
fn attempt(problem: &Problem, sampler: &mut Sampler<'_>) -> Result<Option<Finding>> {
    let (variables, mut rng) = (problem.order.ranking().len(), chance::generator());
    let recording = sampler.record(&mut Budget::unlimited())?;
    let Some(Recording { shape, record, first, witness }) = recording else { return Ok(None) };
    let leads = shape.leads();
    let count = hilbert::standard_monomial_count(&leads, variables)?;
    let Some(count) = count.filter(|count| !count.is_zero()) else {
        return Ok(Some(Finding::Other(leads)));
    };
    let bytes = count.to_f64().value() * variables as f64 * 256.0;
    monitor::ensure_room(
        bytes,
        &format!("a system with {count} solutions, counted with multiplicity,"),
    )?;
    let quotient = Quotient::new(&shape, &problem.order)?;
    let mut algebra = quotient.over(&first.lanes, &first.tails);
    let (form, Residual { degrees, lists }) = choose_form(&mut algebra, variables, &mut rng)?;
    drop(algebra);
    let first = Image { field: first.lanes.field(), rank: 0, lists };
    let separation = Separation { form: form.clone(), degrees, variables };
    let Some(witness) = separation.witness(&quotient, &witness, &mut rng)? else { return Ok(None) };
    let plan = Plan::new(problem, record, shape).converting(quotient, separation);
    let Some(lifted) = sampler.lift(&plan, first, &witness)? else { return Ok(None) };
    let lists = lifted.into_iter().map(Scaled::new).collect();
    Ok(Some(Finding::Finite(normalized(lists, form), count)))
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

/// What the first prime has taught: a form that separates the solutions, and its polynomial's degrees.
pub(crate) struct Separation {
    form: Form,
    degrees: Degrees,
    variables: usize,
}

stored_struct!(Degrees: minimal, distinct);
stored_struct!(Separation: form, degrees, variables);

impl Conversion for Separation {
    fn image(&self, of: &Quotient, basis: &ModularBasis, rng: &mut Rng) -> Result<Option<Image>> {
        let mut algebra = of.over(&basis.lanes, &basis.tails);
        let is_simple = self.degrees.distinct == algebra.dimension();
        let Residual { degrees, lists } =
            image::residual(&mut algebra, &self.form, self.variables, is_simple, rng)?;
        Ok((degrees == self.degrees).then(|| Image { field: basis.lanes.field(), rank: 0, lists }))
    }

    fn write(&self, out: &mut Vec<u8>) {
        out.push(Self::KIND);
        Stored::write(self, out);
    }
}

impl Separation {
    pub(crate) const KIND: u8 = 2;

    /// The image that tests a lift, unless random linear forms find a further solution there.
    fn witness(&self, of: &Quotient, basis: &ModularBasis, rng: &mut Rng) -> Result<Option<Image>> {
        let mut algebra = of.over(&basis.lanes, &basis.tails);
        let Residual { degrees, lists } =
            image::residual(&mut algebra, &self.form, self.variables, false, rng)?;
        let Degrees { minimal, distinct } = degrees;
        let is_complete = minimal == algebra.dimension()
            || image::count_solutions(&mut algebra, self.variables, distinct, rng)? == distinct;
        Ok(is_complete.then(|| Image { field: basis.lanes.field(), rank: 0, lists }))
    }
}

/// From the monic polynomial, and the numerators over its derivative.
fn normalized(mut lists: Vec<Scaled>, form: Form) -> Parametrization {
    let polynomial = lists.remove(0).primitive();
    let lead = polynomial[polynomial.len() - 1].clone();
    for list in &mut lists {
        let common = rational::gcd(&lead, &list.scale);
        let factor = &lead / &common;
        list.numerator.iter_mut().for_each(|c| *c *= &factor);
        list.scale /= common;
    }
    Parametrization { polynomial, coordinates: lists, form }
}
