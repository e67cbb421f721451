//! The common factor of two polynomials over the integers, at a cost that follows the factor's size.

use super::image::{self, descending, reduced};
use super::parametrization::Scaled;
use crate::control::error::Result;
use crate::factor::integral::exact_quotient;
use crate::lift::{self, Image, Lifted};
use crate::numbers::Integer;
use crate::numbers::kernel::{Kernel, RowLanes};
use crate::numbers::primes::RandomPrimes;

/// `f` over its gcd with `g`. No prime that keeps the degree of `f` gives a gcd of too low a
/// degree, so a lift that divides both is right.
pub(super) fn without_common_roots(
    f: &[Integer],
    g: &[Integer],
    primes: &mut RandomPrimes,
) -> Result<Vec<Integer>> {
    let image = |field| {
        let lanes = RowLanes::new(Kernel::chosen()?, field);
        let residues = reduced(&lanes, f);
        if residues.last() == Some(&0) {
            return Ok(None);
        }
        let gcd = image::gcd(&lanes, residues, reduced(&lanes, g))?;
        let length = gcd.len();
        Ok(Some(Image {
            field,
            rank: f.len() - length,
            lists: vec![descending(&lanes, gcd, length)],
        }))
    };
    let confirm = |mut lifted: Lifted| {
        let divisor = Scaled::new(lifted.swap_remove(0)).primitive();
        Ok(exact_quotient(g, &divisor)?.and(exact_quotient(f, &divisor)?))
    };
    loop {
        if let Some(rest) = lift::by_primes(primes, image, confirm)? {
            return Ok(rest);
        }
    }
}
