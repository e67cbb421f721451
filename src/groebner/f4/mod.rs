//! Faugère's F4 modulo a prime: all the pairs of one degree are reduced in one matrix.

mod cluster;
mod criterion;
mod divisor_index;
mod elements;
mod ending;
mod hilbert_drive;
mod pairs;
mod preprocess;
mod record;
mod replay;
mod run;
mod selection;
mod signatures;
mod signed_rounds;
mod squares;
mod truncation;
mod witness;

use rayon::prelude::*;

pub(crate) use self::criterion::reductions;
pub(crate) use self::record::Record;
pub(crate) use self::run::Run;
pub(crate) use self::truncation::Truncation;
use super::budget::{Budget, Stop};
use super::hilbert::Numerator;
use super::table::Shape;
use super::weights::Weights;
use crate::algebra::packing::{Packing, WIDEST};
use crate::algebra::{Monomial, Order, Polynomial, Ring};
use crate::control::error::{Error, Result};
use crate::control::monitor::Monitor;
use crate::control::monitor::is_worth_sharing;

/// What F4 is asked, whatever the prime.
pub(crate) struct Problem {
    /// Monic and nonzero, under `order`.
    pub(crate) generators: Vec<Polynomial>,
    pub(crate) order: Order,
    /// The degrees by which pairs are selected.
    pub(crate) weights: Weights,
    /// Only the elements whose leads are free of these variables are wanted. Ascending.
    pub(crate) eliminated: Vec<usize>,
    /// The numerator of the Hilbert series, where the generators are homogeneous and it is known.
    pub(crate) series: Option<Numerator>,
    /// Whether the last variable only homogenizes, and is to be set to 1 in the result.
    pub(crate) is_homogenized: bool,
    /// The run ends before the first pair of a higher degree.
    pub(crate) last_degree: u64,
    /// Under a local ordering, homogenized or not: which terms count as zero.
    pub(crate) truncation: Option<Truncation>,
    /// Of homogeneous input, only minimal generators of the wanted elements are asked for, modulo
    /// so many of the first generators. In each degree, what follows from those and from wanted
    /// elements is found first; whatever else is then found is minimal.
    pub(crate) minimal_beyond: Option<usize>,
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
            weights: Weights::STANDARD,
            eliminated: Vec::new(),
            series: None,
            is_homogenized: false,
            last_degree: u64::MAX,
            truncation: None,
            minimal_beyond: None,
        })
    }

    /// Whether a whole basis of an ideal is wanted under GRevLex, with the pairs in any order.
    fn is_plain_grevlex(&self) -> bool {
        self.order.is_grevlex() && self.weights.is_standard() && self.minimal_beyond.is_none()
    }

    /// Whether the element with this lead is wanted.
    pub(super) fn wants(&self, lead: &Monomial) -> bool {
        lead.is_free_of(&self.eliminated)
    }
}

/// The first packing to try, for monomials of about this degree.
fn narrowest(order: &Order, degree: u64) -> Packing {
    Packing::new(order, (degree.max(4).ilog2() + 4).min(WIDEST))
}

/// The packing to try once exponents of so many bits have overflowed.
fn wider(order: &Order, bits: u32) -> Result<Packing> {
    if bits == WIDEST {
        return Err(Error::ExponentOverflow);
    }
    Ok(Packing::new(order, (2 * bits).min(WIDEST)))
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
