//! Gröbner bases over QQ, from their images modulo primes.
//!
//! A result is accepted only once it matches a full run modulo a prime that had no part in it.

mod images;
#[cfg(test)]
mod tests;

pub(crate) use self::images::{ModularBasis, Recording, Sampler};
use super::fglm::Quotient;
use super::table::{BasisTable, Shape, Tails};
use crate::algebra::Order;
use crate::control::error::Result;
use crate::lift::{self, Image};
use crate::numbers::kernel::{LANES, RowLanes};

/// A change of ordering to apply to each image before it is lifted.
#[derive(Clone, Copy)]
pub(super) struct Change<'a> {
    pub(super) from: &'a Order,
    pub(super) to: &'a Order,
    /// Only the elements free of these variables are lifted. The ordering eliminates them.
    pub(super) eliminated: &'a [usize],
}

impl Change<'_> {
    /// The wanted elements modulo one prime.
    pub(super) fn apply(
        self,
        quotient: &Quotient,
        lanes: &RowLanes,
        tails: &[Vec<i32>],
    ) -> Result<(Shape, Vec<Vec<i32>>)> {
        let (mut shape, mut tails) = quotient.convert(lanes, tails, self.to)?;
        let wanted = shape.leads().partition_point(|lead| lead.is_free_of(self.eliminated));
        shape.rows.truncate(wanted);
        tails.truncate(wanted);
        Ok((shape, tails))
    }
}

/// The basis over QQ that a recording has images of, or its conversion by FGLM.
/// `None` where its primes turn out to have been unlucky, so that the caller must record again.
pub(super) fn lift(
    sampler: &mut Sampler<'_>,
    Recording { shape, record, first, witness }: Recording,
    change: Option<Change<'_>>,
) -> Result<Option<BasisTable>> {
    let quotient = change.map(|change| Quotient::new(&shape, change.from)).transpose()?;
    let converter = quotient.as_ref().zip(change);
    let (shape, tails) = match converter {
        Some((quotient, change)) => change.apply(quotient, &first.lanes, &first.tails)?,
        None => (shape, first.tails),
    };
    let leads = shape.leads();
    let image = |ModularBasis { lanes, tails }| -> Result<Option<Image>> {
        let image = |lists| Image { field: lanes.field(), rank: 0, lists };
        let Some((quotient, change)) = converter else { return Ok(Some(image(tails))) };
        let (shape, tails) = change.apply(quotient, &lanes, &tails)?;
        Ok((shape.leads() == leads).then(|| image(tails)))
    };
    let Some(witness) = image(witness)? else { return Ok(None) };
    let mut first = Some(Image { field: first.lanes.field(), rank: 0, lists: tails });
    let draw = |count: usize| match first.take() {
        Some(first) => Ok(vec![Some(first)]),
        None => sampler.replay(&record, count.div_ceil(LANES), image),
    };
    let lifted = lift::lift(draw, |lifted| Ok(witness.is_of(&lifted).then_some(lifted)))?;
    let tails = lifted.map(lift::lowest_terms).transpose()?;
    Ok(tails.map(|tails| BasisTable { shape, tails: Tails::Rationals(tails) }))
}
