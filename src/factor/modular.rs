//! Solving a problem over QQ or `ZZ/p` by its images over finite fields that are large enough.

use dashu_base::{BitTest, UnsignedAbs};
use fastrand::Rng;

use super::coefficients::{FiniteField, Residues};
use super::extension::Extension;
use super::sparse::{Frame, Sparse};
use crate::algebra::{Field, Polynomial};
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Integer, WordField};

/// Integers count as found once they are this many bits shorter than the modulus.
const SPARE_BITS: usize = 20;

/// A randomized method that works over any finite field, and fails less often over larger ones.
pub(super) trait Method {
    type Output;

    fn over<F: FiniteField>(&self, field: &F, rng: &mut Rng) -> Result<Option<Self::Output>>;
}

/// Runs `method` over the prime field or an extension of it, which grows with `attempt`.
pub(super) fn over_large_field<M: Method>(
    method: &M,
    field: &Field,
    attempt: usize,
    rng: &mut Rng,
) -> Result<Option<M::Output>> {
    let Some(base) = field.word() else {
        return method.over(&Residues(field.characteristic()), rng);
    };
    match Extension::with_bits(base, 8 + 2 * attempt, rng)? {
        Some(extension) => method.over(&extension, rng),
        None => method.over(&base, rng),
    }
}

/// The polynomials over ZZ that have the given images modulo primes, by Chinese remaindering.
/// `None` where an image fails, or where the coefficients pass `bits` bits and so some image was wrong.
pub(super) fn from_images(
    frame: &Frame,
    bits: usize,
    rng: &mut Rng,
    mut image: impl FnMut(WordField, &mut Rng) -> Result<Option<Vec<Sparse<u32>>>>,
) -> Result<Option<Vec<Polynomial>>> {
    let mut primes = RandomPrimes::new(rng.u64(..));
    let mut modulus = Integer::ONE;
    let mut lifts: Vec<Sparse<Integer>> = Vec::new();
    while modulus.bit_len() <= bits + 2 * SPARE_BITS {
        monitor::checkpoint()?;
        let field = primes.draw();
        let Some(images) = image(field, rng)? else { break };
        lifts.resize_with(images.len(), Sparse::new);
        let inverse = field.inverse(field.integer(&modulus));
        for (lift, image) in lifts.iter_mut().zip(&images) {
            image.keys().for_each(|exponents| _ = lift.entry(exponents.clone()).or_default());
            for (exponents, c) in lift {
                let gap = field.subtract(*image.get(exponents).unwrap_or(&0), field.integer(c));
                *c += &modulus * field.signed(field.multiply(gap, inverse));
            }
        }
        modulus *= field.modulus();
        let is_short = |c: &Integer| c.unsigned_abs().bit_len() + SPARE_BITS < modulus.bit_len();
        if lifts.iter().flat_map(Sparse::values).all(is_short) {
            let scalar = |c: &Integer| Some(frame.ring().field().integer(c.clone()));
            return Ok(lifts.iter().map(|lift| frame.polynomial(lift, scalar)).collect());
        }
    }
    Ok(None)
}

/// A bound on the bits of any coefficient of a divisor of `f`, all over ZZ (Gelfond).
pub(super) fn divisor_bits(f: &Polynomial) -> usize {
    let bits = f.terms().iter().map(|term| term.coefficient.representative().numer().bit_len());
    let degrees = f.degrees().degree() as usize;
    bits.max().unwrap_or(0) + degrees + f.terms().len().max(1).ilog2() as usize + 2
}
