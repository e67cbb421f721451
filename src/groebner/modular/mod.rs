//! Gröbner bases over QQ, from their images modulo primes.
//!
//! A result is accepted only once it matches a full run modulo a prime that had no part in it.

mod crt;
mod images;
mod lifter;
mod reconstruct;
#[cfg(test)]
mod tests;

use rayon::prelude::*;

pub(crate) use self::images::{Image, Lesson, Sampler, seed_of};
pub(crate) use self::lifter::{Fractions, Lifter, lowest_terms};

use super::fglm::Quotient;
use super::kernel::LANES;
use super::table::{Table, Tails};
use crate::algebra::Order;
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::numbers::WordField;

/// A change of ordering to apply to each image before it is lifted.
#[derive(Clone, Copy)]
pub(super) struct Change<'a> {
    pub(super) from: &'a Order,
    pub(super) to: &'a Order,
}

/// The basis over QQ that a lesson has images of, or its conversion by FGLM.
/// `None` where the lesson's primes turn out to have been unlucky, so that the caller must learn again.
pub(super) fn lift(
    sampler: &mut Sampler<'_>,
    lesson: Lesson,
    change: Option<Change<'_>>,
) -> Result<Option<Table>> {
    let Lesson { shape, record, first: Image { lanes, tails }, witness } = lesson;
    let quotient = change.map(|change| Quotient::new(&shape, change.from)).transpose()?;
    let converter = quotient.as_ref().zip(change);
    let (lifted_shape, tails) = match converter {
        Some((quotient, change)) => quotient.convert(&lanes, &tails, change.to)?,
        None => (shape.clone(), tails),
    };
    let leads = lifted_shape.leads();
    let convert = |image: Image| -> Result<Option<Image>> {
        let Some((quotient, change)) = converter else { return Ok(Some(image)) };
        let (shape, tails) = quotient.convert(&image.lanes, &image.tails, change.to)?;
        Ok((shape.leads() == leads).then_some(Image { tails, ..image }))
    };

    let Some(witness) = convert(witness)? else { return Ok(None) };

    let mut lifter = Lifter::default();
    lifter.push(lanes.field(), tails);
    loop {
        if let Some(lists) = lifter.lift()? {
            if lists
                .par_iter()
                .zip(&witness.tails)
                .all(|(list, image)| reduces_to(list, image, witness.lanes.field()))
            {
                let tails = lowest_terms(lists)?;
                return Ok(Some(Table { shape: lifted_shape, tails: Tails::Rationals(tails) }));
            }
            if !lifter.is_guessing() {
                return Ok(None);
            }
        }
        // Growing by a fraction keeps the attempts' cost below that of the last.
        let batches = 1 + lifter.primes() / 8 / LANES;
        let images: Vec<Image> =
            sampler.replay(&record, batches, convert)?.into_iter().flatten().collect();
        if 2 * images.len() < batches * LANES {
            return Ok(None);
        }
        images.into_iter().for_each(|image| lifter.push(image.lanes.field(), image.tails));
        monitor::report(Progress::Primes(lifter.primes()));
    }
}

/// Whether `image` is a lifted list modulo the field's prime.
fn reduces_to(list: &[Fractions], image: &[i32], field: WordField) -> bool {
    let mut residues = image.iter().map(|&residue| field.unsigned(residue));
    let agrees = |run: &Fractions| {
        let denominator = field.integer(run.denominator.as_ibig());
        denominator != 0
            && run.numerators.iter().all(|n| {
                residues.next().map(|residue| field.multiply(residue, denominator))
                    == Some(field.integer(n))
            })
    };
    list.iter().all(agrees) && residues.next().is_none()
}
