//! F4 over algebraic extensions.
//!
//! A finite field that fits a word runs it as a prime field does. A number field runs it modulo
//! primes that split the field. Any other takes its generator for one more variable.

mod adjoined;
mod split;
#[cfg(test)]
mod tests;

pub(super) use self::adjoined::preimage;
use super::GroebnerBasis;
use super::budget::{Budget, Stop};
use super::f4::{Outcome, Problem, Run};
use super::fglm::Quotient;
use super::linear::Method;
use super::modular::Change;
use super::race::Road;
use super::table::Shape;
use crate::algebra::{Extension, Field, Polynomial, Ring, Scalar};
use crate::control::error::Result;
use crate::control::store::Question;
use crate::factor::residues::splits_often;

/// From this degree on, a finite field's generator costs more as a variable than F4 saves.
const HIGH_DEGREE: usize = 16;

/// Whether the exact engine is the faster over a field.
pub(super) fn is_too_high(field: &Field) -> bool {
    let is_high = |e: &Extension| e.words().is_none() && e.degree() >= HIGH_DEGREE;
    field.extension().is_some_and(is_high) && field.size().is_some()
}

/// The ring's field, if it is a number field for which primes that split it are easily found.
pub(super) fn splitting(ring: &Ring) -> Result<Option<&Extension>> {
    let Some(extension) = ring.field().number_field() else { return Ok(None) };
    Ok(splits_often(extension)?.then_some(extension))
}

/// The road that goes straight to the reduced basis in `ring`. Over a finite field it is proved if
/// it is to be `certain`.
pub(super) fn start<'a>(
    problem: &'a Problem,
    ring: &'a Ring,
    certain: bool,
    question: Question,
) -> Result<Road<'a>> {
    if let Some(extension) = splitting(ring)? {
        let mut sampler = split::Sampler::new(problem, extension, question);
        return Ok(Road::resuming(move |budget| {
            while let Some(recording) = sampler.record(budget)? {
                if let Some((shape, tails)) = sampler.lift(recording, None)? {
                    return Ok(Some(basis(ring, &shape, tails, false)));
                }
            }
            Ok(None)
        }));
    }
    let extension = ring.field().extension();
    let Some((extension, words)) = extension.and_then(|e| Some((e, e.words()?))) else {
        return Ok(Road::restarting(move |budget| adjoined::run(problem, ring, certain, budget)));
    };
    let method = if certain { Method::Certain } else { Method::random() };
    let tails = tails(&problem.generators, |c| extension.word(c));
    let mut run = Run::with_tails(problem, (words.clone(), tails), method, None)?;
    Ok(Road::resuming(move |budget| {
        let outcome = Stop::optional(run.resume(budget))?;
        Ok(outcome
            .map(|Outcome { shape, tails, .. }| of_words(ring, extension, &shape, tails, certain)))
    }))
}

/// `Engine::convert`.
pub(super) fn convert(
    problem: &Problem,
    from: &GroebnerBasis,
    ring: &Ring,
    change: &Change,
    certain: bool,
    question: &Question,
) -> Result<Option<GroebnerBasis>> {
    if let Some(extension) = splitting(ring)? {
        let mut sampler = split::Sampler::new(problem, extension, question.clone());
        loop {
            let recording = sampler.record(&mut Budget::unlimited())?;
            match recording.filter(|found| found.shape.leads() == from.lead_monomials()) {
                Some(recording) => {
                    if let Some((shape, tails)) = sampler.lift(recording, Some(change))? {
                        return Ok(Some(basis(ring, &shape, tails, false)));
                    }
                }
                None if from.is_certified() => {}
                None => return Ok(None),
            }
        }
    }
    let extension = ring.field().extension();
    let Some((extension, words)) = extension.and_then(|e| Some((e, e.words()?))) else {
        let problem = Problem::new(ring, &problem.generators)?;
        return adjoined::run(&problem, ring, certain, &mut Budget::unlimited());
    };
    let quotient = Quotient::new(&Shape::of(from.elements()), from.ring().order())?;
    let tails = tails(from.elements(), |c| extension.word(c));
    let (shape, tails) = quotient.convert(words, &tails, ring.order())?;
    Ok(Some(of_words(ring, extension, &shape, tails, from.is_certified())))
}

/// The images of the coefficients after each lead.
fn tails<T>(polynomials: &[Polynomial], image: impl Fn(&Scalar) -> T) -> Vec<Vec<T>> {
    let tail = |f: &Polynomial| f.terms()[1..].iter().map(|t| image(&t.coefficient)).collect();
    polynomials.iter().map(tail).collect()
}

fn of_words(
    ring: &Ring,
    extension: &Extension,
    shape: &Shape,
    tails: Vec<Vec<u64>>,
    proved: bool,
) -> GroebnerBasis {
    let scalars = |tail: Vec<u64>| tail.into_iter().map(|word| extension.with_word(word));
    basis(ring, shape, tails.into_iter().map(scalars), proved)
}

fn basis(
    ring: &Ring,
    shape: &Shape,
    tails: impl IntoIterator<Item: IntoIterator<Item = Scalar>>,
    proved: bool,
) -> GroebnerBasis {
    let elements = tails.into_iter().enumerate().map(|(row, t)| shape.polynomial(row, t, ring));
    GroebnerBasis::from_elements(ring, elements.collect(), proved)
}
