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
use rustc_hash::FxHashMap;

pub(crate) use self::images::{Image, Sampler, seed_of};
pub(crate) use self::lifter::{Fractions, Lifter, lowest_terms};
use super::f4::Outcome;
use super::fglm::Quotient;
use super::kernel::{LANES, RowLanes};
use super::table::{Shape, Table, Tails};
use crate::algebra::{Monomial, Order, Rational};
use crate::error::Result;
use crate::monitor::{self, Progress};

/// A change of ordering to apply to each image before it is lifted.
#[derive(Clone, Copy)]
pub(super) struct Change<'a> {
    pub(super) from: &'a Order,
    pub(super) to: &'a Order,
}

/// The basis over QQ that `learned` is an image of, or its conversion by FGLM.
/// `None` where the learning prime turns out to have been unlucky, so that the caller must learn again.
pub(super) fn lift(
    sampler: &mut Sampler<'_>,
    (lanes, learned): (RowLanes, Outcome),
    change: Option<Change<'_>>,
) -> Result<Option<Table>> {
    let Outcome { shape, tails, record } = learned;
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

    let mut lifter = Lifter::default();
    lifter.push(lanes.field(), tails);
    loop {
        if let Some(lists) = lifter.lift()? {
            let tails = lowest_terms(lists)?;
            if is_confirmed(sampler, &lifted_shape, &tails, change)? {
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

fn is_confirmed(
    sampler: &mut Sampler<'_>,
    shape: &Shape,
    tails: &[Vec<Rational>],
    change: Option<Change<'_>>,
) -> Result<bool> {
    let (mut fresh, mut image) = sampler.fresh()?;
    if let Some(change) = change {
        if !fresh.is_zero_dimensional(change.from) {
            return Ok(false);
        }
        (fresh, image.tails) =
            Quotient::new(&fresh, change.from)?.convert(&image.lanes, &image.tails, change.to)?;
    }
    Ok(is_image(shape, tails, &fresh, &image))
}

/// Whether some polynomials over QQ reduce to those of `image`, which has a shape of its own.
fn is_image(shape: &Shape, tails: &[Vec<Rational>], image_shape: &Shape, image: &Image) -> bool {
    let numbers: FxHashMap<&Monomial, u32> = shape.monomials.iter().zip(0..).collect();
    let renamed: Vec<Option<u32>> =
        image_shape.monomials.iter().map(|monomial| numbers.get(monomial).copied()).collect();
    let field = image.lanes.field();
    let agrees = |row: usize| {
        let terms = image_shape.tail(row).iter().zip(&image.tails[row]).filter(|term| *term.1 != 0);
        let mut theirs = terms
            .map(|(&monomial, &residue)| (renamed[monomial as usize], field.unsigned(residue)))
            .peekable();
        let matches = shape.tail(row).iter().zip(&tails[row]).all(|(&monomial, q)| {
            let residue = theirs.next_if(|term| term.0 == Some(monomial)).map_or(0, |term| term.1);
            let denominator = field.integer(q.denom());
            denominator != 0 && field.integer(q.numer()) == field.multiply(residue, denominator)
        });
        matches && theirs.next().is_none()
    };
    shape.leads() == image_shape.leads() && (0..tails.len()).into_par_iter().all(agrees)
}
