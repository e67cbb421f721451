//! The fields GF(p^k) whose elements fit a word.
//!
//! An element is a polynomial in the generator, and its coefficients are the word's digits. For an
//! odd p each digit has a spare top bit, so that all are added at once.

mod lanes;
mod logarithms;
#[cfg(test)]
mod tests;

use fastrand::Rng;

pub(crate) use self::logarithms::Logarithms;
use super::kernel::Kernel;
use super::{Coefficients, FiniteField, Integer, WordField};
use crate::control::error::Result;

/// The most digits for an odd p, each of which then has three bits.
const MOST_ODD_DIGITS: usize = 21;

/// The arithmetic of all the digits of a word at once.
#[derive(Clone, Copy, Debug)]
struct Digits {
    /// The bits of one. It is 1 for p = 2 alone.
    width: u32,
    /// In each digit: its top bit, p, and the greatest multiple of p below that bit.
    tops: u64,
    primes: u64,
    multiples: u64,
}

impl Digits {
    /// The digits of `values` at the places whose top bit is set in `marks`.
    #[inline(always)]
    fn marked(self, marks: u64, values: u64) -> u64 {
        let tops = marks & self.tops;
        (tops - (tops >> (self.width - 1))) & values
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        if self.width == 1 {
            return a ^ b;
        }
        a + b - self.marked(a + b + (self.tops - self.primes), self.primes)
    }

    #[inline(always)]
    fn subtract(self, a: u64, b: u64) -> u64 {
        if self.width == 1 { a ^ b } else { self.add(a, self.primes - b) }
    }

    /// Clears the top bits of a sum that has grown by at most `multiples` since they were clear.
    #[inline(always)]
    fn fold(self, sum: u64) -> u64 {
        sum - self.marked(sum, self.multiples)
    }
}

/// `ZZ/p[a]` modulo a polynomial. That is a field where the polynomial is irreducible, and only
/// inverses rely on it.
#[derive(Clone, Debug)]
pub(crate) struct GaloisField {
    base: WordField,
    degree: usize,
    digits: Digits,
    /// a^degree times 1, 2, 4, ..., one for each bit of a residue.
    relation: Vec<u64>,
    kernel: Kernel,
}

impl GaloisField {
    /// The greatest degree whose elements fit a word.
    pub(crate) fn greatest_degree(base: WordField) -> usize {
        if base.modulus() == 2 { 63 } else { 64 / (base.modulus().ilog2() as usize + 2) }
    }

    /// Modulo the monic polynomial with these lower coefficients, from the constant up. There are
    /// from 2 to [`GaloisField::greatest_degree`] of them.
    pub(crate) fn new(base: WordField, lower: &[u32]) -> Result<Self> {
        let (p, degree) = (u64::from(base.modulus()), lower.len());
        let width = if p == 2 { 1 } else { 64 / degree as u32 };
        let each = |digit: u64| (0..degree).fold(0, |word, _| word << width | digit);
        let top = 1 << (width - 1);
        let digits =
            Digits { width, tops: each(top), primes: each(p), multiples: each(top - top % p) };
        let mut field =
            Self { base, degree, digits, relation: Vec::new(), kernel: Kernel::chosen()? };
        let first = field.pack(lower.iter().map(|&c| base.negate(c)));
        let doubles = std::iter::successors(Some(first), |&a| Some(digits.add(a, a)));
        field.relation = doubles.take((p - 1).ilog2() as usize + 1).collect();
        Ok(field)
    }

    pub(crate) fn base(&self) -> WordField {
        self.base
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    pub(crate) fn generator(&self) -> u64 {
        1 << self.digits.width
    }

    /// The coefficients, from the constant up.
    pub(crate) fn unpack(&self, a: u64) -> impl Iterator<Item = u32> + use<> {
        let width = self.digits.width;
        (0..self.degree as u32).map(move |i| (a >> (i * width) & ((1 << width) - 1)) as u32)
    }

    pub(crate) fn pack(&self, coefficients: impl Iterator<Item = u32>) -> u64 {
        let places = (0..).step_by(self.digits.width as usize);
        coefficients.zip(places).fold(0, |word, (c, place)| word | u64::from(c) << place)
    }

    fn size(&self) -> u64 {
        u64::from(self.base.modulus()).pow(self.degree as u32)
    }

    #[inline(always)]
    fn times_generator<const N: usize>(&self, elements: &mut [u64; N]) {
        let (digits, mut highest) = (self.digits, *elements);
        let last = digits.width * (self.degree as u32 - 1);
        for lane in 0..N {
            highest[lane] >>= last;
            elements[lane] = (elements[lane] & ((1 << last) - 1)) << digits.width;
        }
        for (bit, multiple) in self.relation.iter().enumerate() {
            for lane in 0..N {
                let chosen = (highest[lane] >> bit & 1).wrapping_neg() & multiple;
                elements[lane] = digits.add(elements[lane], chosen);
            }
        }
    }

    fn binary_product(&self, mut a: u64, mut b: u64) -> u64 {
        let (last, mut product) = (self.degree - 1, 0);
        let modulus = self.relation[0] | 1 << self.degree;
        while b != 0 {
            product ^= (b & 1).wrapping_neg() & a;
            (a, b) = (a << 1 ^ (a >> last).wrapping_neg() & modulus, b >> 1);
        }
        product
    }

    /// `ROOM` is at least twice the degree.
    fn odd_product<const ROOM: usize>(&self, a: u64, b: u64) -> u64 {
        // A sum gathers fewer than 2k products, each below 2^(2·(64/k − 1)), so none overflows.
        let mut sums = [0u64; ROOM];
        let add_multiple = |sums: &mut [u64], factor: u32, element: u64| {
            for (sum, digit) in sums.iter_mut().zip(self.unpack(element)) {
                *sum += u64::from(factor) * u64::from(digit);
            }
        };
        for (i, digit) in self.unpack(a).enumerate() {
            add_multiple(&mut sums[i..], digit, b);
        }
        for i in (0..self.degree - 1).rev() {
            let top = self.base.reduce(sums[i + self.degree]);
            add_multiple(&mut sums[i..], top, self.relation[0]);
        }
        self.pack(sums[..self.degree].iter().map(|&sum| self.base.reduce(sum)))
    }
}

impl Coefficients for GaloisField {
    type Element = u64;

    fn integer(&self, n: &Integer) -> u64 {
        self.base.integer(n).into()
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.digits.add(*a, *b)
    }

    fn subtract(&self, a: &u64, b: &u64) -> u64 {
        self.digits.subtract(*a, *b)
    }

    fn multiply(&self, a: &u64, b: &u64) -> u64 {
        match (*a.min(b), *a.max(b)) {
            (0, _) => 0,
            (1, other) => other,
            (low, high) if self.digits.width == 1 => self.binary_product(high, low),
            (a, b) if self.degree <= 4 => self.odd_product::<8>(a, b),
            (a, b) => self.odd_product::<{ 2 * MOST_ODD_DIGITS }>(a, b),
        }
    }

    fn inverse(&self, a: &u64) -> u64 {
        match *a < self.generator() {
            true => self.base.inverse(*a as u32).into(),
            false => self.power(a, self.size() - 2),
        }
    }

    fn scale(&self, row: &mut [u64], factor: &u64) {
        let times = self.multiplier(*factor, row.len());
        row.iter_mut().for_each(|entry| *entry = times(*entry));
    }

    fn subtract_multiple(&self, row: &mut [u64], factor: &u64, other: &[u64]) {
        let times = self.multiplier(self.negate(factor), row.len().min(other.len()));
        for (entry, &other) in row.iter_mut().zip(other) {
            *entry = self.digits.add(*entry, times(other));
        }
    }
}

impl FiniteField for GaloisField {
    fn order(&self) -> Integer {
        self.size().into()
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        match self.digits.width {
            1 => rng.u64(..) & self.digits.tops,
            _ => self.pack((0..self.degree).map(|_| rng.u32(..self.base.modulus()))),
        }
    }

    fn as_integer(&self, a: &u64) -> Option<Integer> {
        (*a < self.generator()).then(|| (*a).into())
    }
}
