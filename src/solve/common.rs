//! The common factor of two polynomials over the integers, at a cost that follows the factor's size.

use super::parametrization::Scaled;
use crate::control::error::Result;
use crate::lift::{self, Image, Lifted};
use crate::numbers::Integer;
use crate::numbers::kernel::RowLanes;
use crate::numbers::primes::RandomPrimes;
use crate::univariate::Univariate;
use crate::univariate::integral::exact_quotient;

/// `f` over its gcd with `g`. No prime that keeps the degree of `f` gives a gcd of too low a
/// degree, so a lift that divides both is right.
pub(super) fn without_common_roots(
    f: &[Integer],
    g: &[Integer],
    primes: &mut RandomPrimes,
) -> Result<Vec<Integer>> {
    let image = |field| {
        let lanes = RowLanes::modulo(field)?;
        let (ring, length) = (Univariate(&lanes), f.len());
        let residues = ring.image(f);
        if residues.len() < length {
            return Ok(None);
        }
        let mut gcd = ring.gcd(&residues, &ring.image(g))?;
        gcd.reverse();
        Ok(Some(Image { field, rank: length - gcd.len(), lists: vec![gcd] }))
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
