//! Numbers as bytes.

use dashu_base::Sign;
use dashu_int::UBig;

use super::primes::is_word_prime;
use super::{Integer, Rational, WordField};
use crate::control::bytes::{self, Stored, read};

impl Stored for Integer {
    fn write(&self, out: &mut Vec<u8>) {
        let (sign, words) = self.as_sign_words();
        (sign == Sign::Negative).write(out);
        let zeros = words.last().map_or(0, |top| top.leading_zeros() as usize / 8);
        (size_of_val(words) - zeros).write(out);
        words.iter().for_each(|word| out.extend_from_slice(&word.to_le_bytes()));
        out.truncate(out.len() - zeros);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        let sign = Sign::from(read::<bool>(input)?);
        Some(Self::from_parts(sign, UBig::from_le_bytes(bytes::read_bytes(input)?)))
    }
}

impl Stored for Rational {
    fn write(&self, out: &mut Vec<u8>) {
        self.numer().write(out);
        self.denom().write(out);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        let (numerator, denominator): (Integer, Integer) = read(input)?;
        (denominator > Integer::ZERO).then(|| Self::new_raw(numerator, denominator))
    }
}

/// One of the primes that are drawn at random.
impl Stored for WordField {
    fn write(&self, out: &mut Vec<u8>) {
        self.modulus().write(out);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        u32::read(input).filter(|&p| p >> 29 == 1 && p % 2 == 1 && is_word_prime(p)).map(Self::new)
    }
}
