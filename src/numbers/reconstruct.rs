//! Rational reconstruction in less than quadratic time.
//!
//! A fraction much smaller than the modulus shows as a huge quotient in Euclid's algorithm on the
//! modulus and the residue (Monagan), however its size is split between numerator and denominator.

use dashu_base::{BitTest, DivRem, Sign, UnsignedAbs};
use dashu_int::UBig;

use super::Integer;
use crate::control::error::Result;
use crate::control::monitor;

/// Numbers of at most this many bits are reduced in machine words.
const WORD_BITS: usize = 124;

/// Two remainders, the first the greater, each with a vector that undergoes the same row operations.
struct Rows<const N: usize>([(UBig, [Integer; N]); 2]);

type Transformation = [[Integer; 2]; 2];

impl<const N: usize> Rows<N> {
    fn sizes(&self) -> (usize, usize) {
        (self.0[0].0.bit_len(), self.0[1].0.bit_len())
    }

    fn divide(&mut self) {
        let [(a, above), (b, below)] = &mut self.0;
        let (quotient, remainder) = (&*a).div_rem(&*b);
        *a = remainder;
        above.iter_mut().zip(below).for_each(|(above, below)| *above -= &quotient * &*below);
        self.0.swap(0, 1);
    }

    /// Takes the steps that the leading `bits` bits decide; at least one step.
    fn advance(&mut self, bits: usize, gap: usize) -> Result<()> {
        let shift = self.sizes().0.saturating_sub(bits);
        let steps = half_gcd(&self.0[0].0 >> shift, &self.0[1].0 >> shift, gap)?;
        if steps[0][1].is_zero() {
            self.divide();
            return Ok(());
        }
        let [(a, above), (b, below)] = &self.0;
        // The last steps may be off for the whole numbers; signs and a swap mend that.
        self.0 = steps.map(|[s, t]| {
            let (sign, size) = (&s * a + &t * b).into_parts();
            (size, std::array::from_fn(|at| (&s * &above[at] + &t * &below[at]) * sign))
        });
        if self.0[0].0 < self.0[1].0 {
            self.0.swap(0, 1);
        }
        Ok(())
    }
}

/// Euclid's steps on `a ≥ b` until about half their bits are gone, or the next quotient has `gap` bits.
fn half_gcd(a: UBig, b: UBig, gap: usize) -> Result<Transformation> {
    let size = a.bit_len();
    if let (Ok(mut a), Ok(mut b), true) =
        (u128::try_from(&a), u128::try_from(&b), size <= WORD_BITS)
    {
        let mut steps = [[1i64, 0], [0, 1]];
        while b.bit_len() > size / 2 + 2 && a.bit_len() - b.bit_len() < gap {
            let quotient = a / b;
            (a, b) = (b, a - quotient * b);
            steps = [steps[1], [0, 1].map(|at| steps[0][at] - quotient as i64 * steps[1][at])];
        }
        return Ok(steps.map(|row| row.map(Integer::from)));
    }
    monitor::checkpoint()?;
    let mut rows = Rows([(a, [Integer::ONE, Integer::ZERO]), (b, [Integer::ZERO, Integer::ONE])]);
    loop {
        let (above, below) = rows.sizes();
        if below <= size / 2 + 32 || above - below >= gap {
            return Ok(rows.0.map(|row| row.1));
        }
        rows.advance((2 * (above - size / 2) - 8).min(WORD_BITS.max(size / 2)), gap)?;
    }
}

/// A numerator and a positive denominator that are `residue` modulo `modulus`, with at least
/// `margin` bits fewer between them. A random residue has some with a chance of about 2^-margin per bit.
pub(crate) fn fraction(
    residue: &Integer,
    modulus: &UBig,
    margin: usize,
) -> Result<Option<(Integer, UBig)>> {
    let mut rows = Rows([
        (modulus.clone(), [Integer::ZERO]),
        (residue.unsigned_abs(), [Integer::ONE * residue.sign()]),
    ]);
    loop {
        let (remainder, [factor]) = &rows.0[1];
        if remainder.bit_len() + factor.unsigned_abs().bit_len() + margin <= modulus.bit_len() {
            let sign: Sign = factor.sign();
            return Ok(Some((Integer::from_parts(sign, remainder.clone()), factor.unsigned_abs())));
        }
        if remainder.is_zero() {
            return Ok(None);
        }
        rows.advance(usize::MAX, margin - 3)?;
    }
}

#[cfg(test)]
mod tests {
    use dashu_base::{ExtendedGcd, RemEuclid};

    use super::*;
    use crate::numbers::Rational;

    fn random(rng: &mut fastrand::Rng, bits: usize) -> UBig {
        let bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| rng.u8(..)).collect();
        UBig::from_le_bytes(&bytes) >> (bytes.len() * 8 - bits) | UBig::ONE
    }

    #[test]
    fn finds_fractions_of_any_balance_and_no_others() {
        let mut rng = fastrand::Rng::with_seed(3);
        for exponent in [4, 9, 30, 200, 1500] {
            let modulus = UBig::from(1073741789u32).pow(exponent);
            let room = modulus.bit_len() - 41;
            for _ in 0..20 {
                let split = rng.usize(1..room);
                let (n, d) = (
                    Integer::from(random(&mut rng, split)) * Sign::from(rng.bool()),
                    random(&mut rng, room - split),
                );
                let residue = (&n * (&d).gcd_ext(&modulus).1).rem_euclid(modulus.as_ibig());
                let (top, bottom) = fraction(&residue.into(), &modulus, 40).unwrap().unwrap();
                assert_eq!(Rational::new(top, bottom.into()), Rational::new(n, d.into()));
                assert_eq!(
                    fraction(&(random(&mut rng, room + 60) % &modulus).into(), &modulus, 40),
                    Ok(None)
                );
            }
        }
    }
}
