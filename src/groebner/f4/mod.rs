//! Faugère's F4 modulo a prime: all the pairs of one degree are reduced in one matrix.

mod cluster;
mod criterion;
mod divisor_index;
mod elements;
mod hilbert_drive;
mod pairs;
mod preprocess;
mod record;
mod run;
mod witness;

use rayon::prelude::*;

pub(crate) use self::criterion::reductions;
pub(crate) use self::record::Record;
use super::budget::{Budget, Stop};
use super::hilbert::Numerator;
use super::linear::Method;
use super::table::Shape;
use crate::algebra::packing::{Packing, WIDEST};
use crate::algebra::{Order, Polynomial, Ring};
use crate::control::error::{Error, Result};
use crate::control::monitor::Monitor;
use crate::control::monitor::is_worth_sharing;
use crate::numbers::kernel::RowField;

/// What F4 is asked, whatever the prime.
pub(crate) struct Problem {
    /// Monic and nonzero, under `order`.
    pub(crate) generators: Vec<Polynomial>,
    pub(crate) order: Order,
    /// The numerator of the Hilbert series, where the generators are homogeneous and it is known.
    pub(crate) series: Option<Numerator>,
    /// Whether the last variable only homogenizes, and is to be set to 1 in the result.
    pub(crate) is_homogenized: bool,
}

/// A reduced basis modulo a prime.
pub(crate) struct Outcome<C> {
    pub(crate) shape: Shape,
    pub(crate) tails: Vec<Vec<C>>,
    /// Where a second prime went along: its tails, and the record.
    pub(crate) witnessed: Option<(Vec<Vec<C>>, Record)>,
}

impl Problem {
    /// The basis of the generators' ideal under the ordering of `ring`.
    pub(crate) fn new(ring: &Ring, generators: &[Polynomial]) -> Result<Self> {
        let monic =
            generators.iter().filter(|f| !f.is_zero()).map(|f| Ok(f.in_ring(ring)?.monic()));
        Ok(Self {
            generators: monic.collect::<Result<_>>()?,
            order: ring.order().clone(),
            series: None,
            is_homogenized: false,
        })
    }

    /// The reduced basis over `field`. No denominator is zero there, nor in the witness.
    pub(crate) fn solve<F: RowField>(
        &self,
        field: &F,
        method: Method,
        witness: Option<&F>,
        budget: &mut Budget,
    ) -> std::result::Result<Outcome<F::Element>, Stop> {
        let degree = self.generators.iter().filter_map(Polynomial::degree).max().unwrap_or(0);
        let run = |packing| run::run(self, packing, field, method, witness, budget);
        widening(&self.order, degree, run)
    }
}

/// Does work on monomials of about this degree, and again with wider exponents while they overflow.
fn widening<T>(
    order: &Order,
    degree: u64,
    mut work: impl FnMut(Packing) -> std::result::Result<T, Stop>,
) -> std::result::Result<T, Stop> {
    let mut bits = (degree.max(4).ilog2() + 4).min(WIDEST);
    loop {
        let packing = Packing::new(order, bits);
        bits = packing.bits();
        match work(packing) {
            Err(Stop::Overflow) if bits == WIDEST => return Err(Error::ExponentOverflow.into()),
            Err(Stop::Overflow) => bits = (2 * bits).min(WIDEST),
            ended => return ended,
        }
    }
}

/// Maps items that each take about `steps` simple steps, with room from `scratch`; in parallel where that pays.
fn map_in_order<T: Sync, S, U: Send>(
    items: &[T],
    steps: usize,
    scratch: impl Fn() -> S + Sync + Send,
    work: impl Fn(&mut S, &T) -> U + Sync + Send,
) -> Result<Vec<U>> {
    let monitor = Monitor::current();
    let chunk = |items: &[T]| {
        let mut room = scratch();
        monitor
            .checkpoint()
            .map(|()| items.iter().map(|item| work(&mut room, item)).collect::<Vec<U>>())
    };
    let size = 1 + (1 << 12) / steps.max(1);
    let chunks: Result<Vec<Vec<U>>> = if is_worth_sharing(items.len() * steps) {
        items.par_chunks(size).map(chunk).collect()
    } else {
        items.chunks(size).map(chunk).collect()
    };
    Ok(chunks?.into_iter().flatten().collect())
}
