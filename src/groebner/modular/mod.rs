//! Gröbner bases over QQ, from their images modulo primes.
//!
//! A result is accepted only once it matches a full run modulo a prime that had no part in it.

mod images;
mod plan;
#[cfg(test)]
mod tests;

use fastrand::Rng;

pub(crate) use self::images::{ModularBasis, Recording, Sampler};
pub(crate) use self::plan::{Conversion, Plan};
use super::fglm::Quotient;
use super::table::{BasisTable, Shape, Tails};
use crate::algebra::{Monomial, Order};
use crate::control::bytes::{Stored, stored_struct};
use crate::control::chance;
use crate::control::error::Result;
use crate::lift::{self, Image};
use crate::numbers::kernel::RowLanes;

/// A change of ordering to apply to each image before it is lifted.
#[derive(Clone)]
pub(super) struct Change {
    pub(super) to: Order,
    /// Only the elements free of these variables are lifted. The ordering eliminates them.
    pub(super) eliminated: Vec<usize>,
}

stored_struct!(Change: to, eliminated);

impl Change {
    /// The wanted elements modulo one prime.
    pub(super) fn apply(
        &self,
        quotient: &Quotient,
        lanes: &RowLanes,
        tails: &[Vec<i32>],
    ) -> Result<(Shape, Vec<Vec<i32>>)> {
        let (mut shape, mut tails) = quotient.convert(lanes, tails, &self.to)?;
        let wanted = shape.leads().partition_point(|lead| lead.is_free_of(&self.eliminated));
        shape.rows.truncate(wanted);
        tails.truncate(wanted);
        Ok((shape, tails))
    }
}

/// A change of ordering, with the leads that it gives modulo a lucky prime.
pub(crate) struct Reordering {
    change: Change,
    leads: Vec<Monomial>,
}

stored_struct!(Reordering: change, leads);

impl Reordering {
    pub(crate) const KIND: u8 = 1;
}

impl Conversion for Reordering {
    fn image(&self, of: &Quotient, basis: &ModularBasis, _: &mut Rng) -> Result<Option<Image>> {
        let (shape, lists) = self.change.apply(of, &basis.lanes, &basis.tails)?;
        let image = Image { field: basis.lanes.field(), rank: 0, lists };
        Ok((shape.leads() == self.leads).then_some(image))
    }

    fn write(&self, out: &mut Vec<u8>) {
        out.push(Self::KIND);
        Stored::write(self, out);
    }
}

/// The basis over QQ that a recording has images of, or its conversion by FGLM.
/// `None` where its primes turn out to have been unlucky, so that the caller must record again.
pub(super) fn lift(
    sampler: &mut Sampler<'_>,
    Recording { shape, record, mut first, witness }: Recording,
    change: Option<&Change>,
) -> Result<Option<BasisTable>> {
    let (mut plan, mut converted) = (Plan::new(sampler.problem, record, shape), None);
    if let Some(change) = change {
        let quotient = Quotient::new(&plan.shape, &sampler.problem.order)?;
        let (shape, tails) = change.apply(&quotient, &first.lanes, &first.tails)?;
        plan =
            plan.converting(quotient, Reordering { change: change.clone(), leads: shape.leads() });
        (converted, first.tails) = (Some(shape), tails);
    }
    let witness = plan.converted(vec![Some(witness)], &mut chance::generator())?.pop();
    let Some(witness) = witness.flatten() else { return Ok(None) };
    let Some(lifted) = sampler.lift(&plan, first.into(), &witness)? else { return Ok(None) };
    let shape = converted.unwrap_or_else(|| std::mem::take(&mut plan.shape));
    drop((plan, witness));
    Ok(Some(BasisTable { shape, tails: Tails::Rationals(lift::lowest_terms(lifted)?) }))
}
