//! The integers, and the integers modulo a number of any size, as coefficients.

use dashu_base::{BitTest, ExtendedGcd, RemEuclid, Sign, UnsignedAbs};
use dashu_int::{UBig, Word};
use fastrand::Rng;

use super::{Coefficients, FiniteField, Integer, primes, rational};

/// From this length on, one product of integers beats those of the coefficients.
const KRONECKER_LENGTH: usize = 10;

/// The ring ZZ.
pub(crate) struct Integers;

impl Coefficients for Integers {
    type Element = Integer;

    fn integer(&self, n: &Integer) -> Integer {
        n.clone()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }

    fn subtract(&self, a: &Integer, b: &Integer) -> Integer {
        a - b
    }

    fn multiply(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }

    fn inverse(&self, a: &Integer) -> Integer {
        a.clone()
    }

    /// Kronecker's substitution: the polynomials' values at a power of two have the product's
    /// coefficients as the digits of their product.
    fn long_product(&self, f: &[Integer], g: &[Integer]) -> Option<Vec<Integer>> {
        let shorter = Some(f.len().min(g.len())).filter(|&length| length >= KRONECKER_LENGTH)?;
        let bits = |f: &[Integer]| f.iter().map(BitTest::bit_len).max().unwrap_or(0) + 1;
        let width =
            (bits(f) + bits(g) + shorter.ilog2() as usize + 2).div_ceil(Word::BITS as usize);
        let value = |f: &[Integer]| {
            let [positive, negative] = [Sign::Positive, Sign::Negative].map(|wanted| {
                let mut words = vec![0; f.len() * width];
                for (digit, (sign, own)) in
                    words.chunks_mut(width).zip(f.iter().map(Integer::as_sign_words))
                {
                    if sign == wanted {
                        digit[..own.len()].copy_from_slice(own);
                    }
                }
                Integer::from(UBig::from_words(&words))
            });
            positive - negative
        };
        let product = rational::multiply_integers(&value(f), &value(g));
        let ((sign, words), base) =
            (product.as_sign_words(), Integer::ONE << (width * Word::BITS as usize));
        let (mut digits, mut carry) = (words.chunks(width), false);
        let coefficient = |_| {
            let digit =
                Integer::from(UBig::from_words(digits.next().unwrap_or(&[]))) + u8::from(carry);
            carry = digit.bit_len() + 1 >= base.bit_len();
            (if carry { digit - &base } else { digit }) * sign
        };
        Some((1..f.len() + g.len()).map(coefficient).collect())
    }
}

/// The integers modulo a number of any size. Elements are the residues from 0 up.
#[derive(Clone, Debug)]
pub(crate) struct IntegersModulo(pub(crate) Integer);

impl IntegersModulo {
    /// The representative of least absolute value.
    pub(crate) fn signed(&self, a: &Integer) -> Integer {
        if a << 1 > self.0 { a - &self.0 } else { a.clone() }
    }
}

impl Coefficients for IntegersModulo {
    type Element = Integer;

    fn integer(&self, n: &Integer) -> Integer {
        n.rem_euclid(&self.0).into()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = a + b;
        if sum >= self.0 { sum - &self.0 } else { sum }
    }

    fn subtract(&self, a: &Integer, b: &Integer) -> Integer {
        if a < b { a - b + &self.0 } else { a - b }
    }

    fn multiply(&self, a: &Integer, b: &Integer) -> Integer {
        a * b % &self.0
    }

    fn inverse(&self, a: &Integer) -> Integer {
        self.integer(&a.gcd_ext(&self.0).1)
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        a.iter().zip(b).map(|(a, b)| a * b).sum::<Integer>() % &self.0
    }

    fn long_product(&self, f: &[Integer], g: &[Integer]) -> Option<Vec<Integer>> {
        Some(Integers.long_product(f, g)?.into_iter().map(|c| c % &self.0).collect())
    }
}

/// For a prime modulus only.
impl FiniteField for IntegersModulo {
    fn order(&self) -> Integer {
        self.0.clone()
    }

    fn random(&self, rng: &mut Rng) -> Integer {
        primes::below(&self.0.clone().unsigned_abs(), rng).into()
    }

    fn as_integer(&self, a: &Integer) -> Option<Integer> {
        Some(a.clone())
    }
}
