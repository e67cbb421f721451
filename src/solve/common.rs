//! The common factor of two polynomials over the integers, at a cost that follows the factor's size.

use std::hash::BuildHasher;

use super::image::{self, descending, reduced};
use super::parametrization::Scaled;
use crate::control::error::Result;
use crate::factor::integral::exact_quotient;
use crate::groebner::kernel::{Kernel, RowLanes};
use crate::groebner::modular::Lifter;
use crate::numbers::Integer;
use crate::numbers::primes::RandomPrimes;

/// `f` over its gcd with `g`. No prime that keeps the degree of `f` gives a gcd of too low a
/// degree, so a lift that divides both is right.
pub(super) fn without_common_roots(f: &[Integer], g: &[Integer]) -> Result<Vec<Integer>> {
    let mut primes = RandomPrimes::new(rustc_hash::FxBuildHasher.hash_one(g));
    let (mut lifter, mut length) = (Lifter::default(), usize::MAX);
    loop {
        let lanes = RowLanes::new(Kernel::chosen()?, primes.draw());
        let residues = reduced(&lanes, f);
        if residues.last() == Some(&0) {
            continue;
        }
        let gcd = image::gcd(&lanes, residues, reduced(&lanes, g))?;
        if gcd.len() < length {
            (lifter, length) = (Lifter::default(), gcd.len());
        }
        if gcd.len() == length {
            lifter.push(lanes.field(), vec![descending(&lanes, gcd, length)]);
        }
        if !lifter.is_guessing()
            && let Some(runs) = lifter.lift()?.and_then(|mut lists| lists.pop())
        {
            let divisor = Scaled::new(runs).primitive();
            if let (Some(rest), Some(_)) =
                (exact_quotient(f, &divisor)?, exact_quotient(g, &divisor)?)
            {
                return Ok(rest);
            }
            lifter = Lifter::default();
        }
    }
}
