//! A prime of a few machine words as a field of coefficients, with Montgomery's product.

use std::cmp::Ordering;

use dashu_base::RemEuclid;
use dashu_int::UBig;
use fastrand::Rng;

use super::kernel::Kernel;
use super::{Coefficients, FiniteField, Integer, IntegersModulo};
use crate::control::error::Result;

/// From this length on, one product of integers beats Karatsuba's.
const KRONECKER_LENGTH: usize = 512;

/// A number below R = 2^(64·W), its lowest word first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Limbs<const W: usize>(pub(crate) [u64; W]);

impl<const W: usize> Default for Limbs<W> {
    fn default() -> Self {
        Self([0; W])
    }
}

impl<const W: usize> Ord for Limbs<W> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl<const W: usize> PartialOrd for Limbs<W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const W: usize> Limbs<W> {
    pub(crate) const ONE: Self = Self::word(1);

    const fn word(word: u64) -> Self {
        let mut words = [0; W];
        words[0] = word;
        Self(words)
    }

    fn of(n: &UBig) -> Self {
        let mut words = [0; W];
        for (at, &word) in n.as_words().iter().enumerate() {
            let bit = at * dashu_int::Word::BITS as usize;
            words[bit / 64] |= (u128::from(word) << (bit % 64)) as u64;
        }
        Self(words)
    }

    fn to_integer(self) -> Integer {
        UBig::from_le_bytes(self.0.map(u64::to_le_bytes).as_flattened()).into()
    }

    /// Adds `factor · other`, and gives the word that is carried out.
    #[inline(always)]
    pub(crate) fn add_multiple(&mut self, factor: u64, other: &Self) -> u64 {
        add_multiple(&mut self.0, factor, &other.0)
    }

    /// The sum modulo R, and whether it wrapped.
    #[inline(always)]
    fn plus(mut self, other: &Self, mut carry: bool) -> (Self, bool) {
        for at in 0..W {
            let (sum, first) = self.0[at].overflowing_add(other.0[at]);
            let (sum, second) = sum.overflowing_add(carry.into());
            (self.0[at], carry) = (sum, first | second);
        }
        (self, carry)
    }

    /// The difference modulo R, and whether it wrapped.
    #[inline(always)]
    fn minus(mut self, other: &Self) -> (Self, bool) {
        let mut borrow = false;
        for at in 0..W {
            let (difference, first) = self.0[at].overflowing_sub(other.0[at]);
            let (difference, second) = difference.overflowing_sub(borrow.into());
            (self.0[at], borrow) = (difference, first | second);
        }
        (self, borrow)
    }

    /// Itself or 0, with no branch to mispredict.
    #[inline(always)]
    fn only_if(mut self, condition: bool) -> Self {
        let mask = std::hint::select_unpredictable(condition, u64::MAX, 0);
        for word in &mut self.0 {
            *word &= mask;
        }
        self
    }
}

#[inline(always)]
fn add_multiple<const W: usize>(sum: &mut [u64], factor: u64, other: &[u64; W]) -> u64 {
    let mut carry = 0;
    for at in 0..W {
        let total =
            u128::from(factor) * u128::from(other[at]) + u128::from(sum[at]) + u128::from(carry);
        (sum[at], carry) = (total as u64, (total >> 64) as u64);
    }
    carry
}

/// A sum of products: `low + high·R + top·R²`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Products<const W: usize> {
    low: Limbs<W>,
    high: Limbs<W>,
    top: u64,
}

impl<const W: usize> Products<W> {
    #[inline(always)]
    pub(crate) fn add(&mut self, a: &Limbs<W>, b: &Limbs<W>) {
        let mut product = [[0; W]; 2];
        let words = product.as_flattened_mut();
        for at in 0..W {
            words[at + W] = add_multiple(&mut words[at..], a.0[at], &b.0);
        }
        let (low, carry) = self.low.plus(&Limbs(product[0]), false);
        let (high, carry) = self.high.plus(&Limbs(product[1]), carry);
        *self = Self { low, high, top: self.top + u64::from(carry) };
    }
}

/// The integers modulo an odd prime below R. Elements are the residues from 0 up.
#[derive(Clone, Debug)]
pub(crate) struct LimbField<const W: usize> {
    pub(super) kernel: Kernel,
    prime: Limbs<W>,
    /// −1/p modulo 2^64.
    inverse: u64,
    /// The residues of R, R² and R³.
    powers: [Limbs<W>; 3],
}

impl<const W: usize> LimbField<W> {
    pub(crate) fn new(p: &Integer) -> Result<Self> {
        let prime = Limbs::of(&p.rem_euclid(&(Integer::ONE << (64 * W))));
        // Each of Newton's steps doubles the bits that are right.
        let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_add(x.wrapping_mul(prime.0[0])));
        let powers = [1, 2, 3].map(|k| Limbs::of(&(Integer::ONE << (64 * W * k)).rem_euclid(p)));
        Ok(Self { kernel: Kernel::chosen()?, prime, inverse: (0..6).fold(1, step), powers })
    }

    /// The residue of `value + overflow·R`, which is below 2p.
    #[inline(always)]
    fn lowered(&self, value: Limbs<W>, overflow: bool) -> Limbs<W> {
        let (difference, is_small) = value.minus(&self.prime);
        difference.plus(&self.prime.only_if(is_small & !overflow), false).0
    }

    /// `(value + top·R) / 2^64` modulo p, as a number and its word above R.
    #[inline(always)]
    fn shifted(&self, mut value: Limbs<W>, top: u128) -> (Limbs<W>, u128) {
        let top = top
            + u128::from(value.add_multiple(value.0[0].wrapping_mul(self.inverse), &self.prime));
        for at in 1..W {
            value.0[at - 1] = value.0[at];
        }
        value.0[W - 1] = top as u64;
        (value, top >> 64)
    }

    /// The residue of `(value + top·R) / 2^64`, where that is below p.
    #[inline(always)]
    pub(crate) fn over_word(&self, value: Limbs<W>, top: u64) -> Limbs<W> {
        let (value, top) = self.shifted(value, top.into());
        self.lowered(value, top != 0)
    }

    /// The residue of `a·b / R`, for b below p.
    #[inline(always)]
    fn montgomery(&self, a: &Limbs<W>, b: &Limbs<W>) -> Limbs<W> {
        let (mut value, mut top) = (Limbs::default(), 0);
        for &word in &a.0 {
            top += u128::from(value.add_multiple(word, b));
            (value, top) = self.shifted(value, top);
        }
        self.lowered(value, top != 0)
    }

    /// The residue of `low + high·R`.
    #[inline(always)]
    pub(crate) fn reduce_double(&self, low: &Limbs<W>, high: &Limbs<W>) -> Limbs<W> {
        self.add(&self.montgomery(low, &self.powers[0]), &self.montgomery(high, &self.powers[1]))
    }

    pub(crate) fn reduce(&self, Products { low, high, top }: &Products<W>) -> Limbs<W> {
        self.add(
            &self.reduce_double(low, high),
            &self.montgomery(&Limbs::word(*top), &self.powers[2]),
        )
    }
}

impl<const W: usize> Coefficients for LimbField<W> {
    type Element = Limbs<W>;

    const KARATSUBA_LENGTH: usize = if W == 1 { 128 } else { 32 };

    fn integer(&self, n: &Integer) -> Limbs<W> {
        Limbs::of(&n.rem_euclid(&self.order()))
    }

    #[inline(always)]
    fn add(&self, a: &Limbs<W>, b: &Limbs<W>) -> Limbs<W> {
        let (sum, overflow) = a.plus(b, false);
        self.lowered(sum, overflow)
    }

    #[inline(always)]
    fn subtract(&self, a: &Limbs<W>, b: &Limbs<W>) -> Limbs<W> {
        let (difference, is_negative) = a.minus(b);
        difference.plus(&self.prime.only_if(is_negative), false).0
    }

    fn multiply(&self, a: &Limbs<W>, b: &Limbs<W>) -> Limbs<W> {
        self.montgomery(&self.montgomery(a, b), &self.powers[1])
    }

    fn inverse(&self, a: &Limbs<W>) -> Limbs<W> {
        self.integer(&IntegersModulo(self.order()).inverse(&a.to_integer()))
    }

    fn one(&self) -> Limbs<W> {
        Limbs::ONE
    }

    fn dot(&self, a: &[Limbs<W>], b: &[Limbs<W>]) -> Limbs<W> {
        let mut sum = Products::default();
        a.iter().zip(b).for_each(|(a, b)| sum.add(a, b));
        self.reduce(&sum)
    }

    fn scale(&self, row: &mut [Limbs<W>], factor: &Limbs<W>) {
        let factor = self.montgomery(factor, &self.powers[1]);
        row.iter_mut().for_each(|entry| *entry = self.montgomery(entry, &factor));
    }

    fn subtract_multiple(&self, row: &mut [Limbs<W>], factor: &Limbs<W>, other: &[Limbs<W>]) {
        let factor = self.montgomery(factor, &self.powers[1]);
        for (entry, other) in row.iter_mut().zip(other) {
            *entry = self.subtract(entry, &self.montgomery(other, &factor));
        }
    }

    fn combine(
        &self,
        factors: &[Limbs<W>],
        rows: &[Limbs<W>],
        stride: usize,
        out: &mut [Limbs<W>],
    ) {
        let mut sums = vec![Products::default(); out.len()];
        for (number, factors) in factors.chunks(8).enumerate() {
            for (at, sum) in sums.iter_mut().enumerate() {
                let (mut own, rows) = (*sum, &rows[8 * number * stride + at..]);
                factors
                    .iter()
                    .enumerate()
                    .for_each(|(row, factor)| own.add(factor, &rows[row * stride]));
                *sum = own;
            }
        }
        out.iter_mut().zip(&sums).for_each(|(entry, sum)| *entry = self.reduce(sum));
    }

    fn long_product(&self, f: &[Limbs<W>], g: &[Limbs<W>]) -> Option<Vec<Limbs<W>>> {
        if f.len().min(g.len()) < KRONECKER_LENGTH {
            return None;
        }
        let [f, g] = [f, g].map(|f| Vec::from_iter(f.iter().map(|c| c.to_integer())));
        let p = self.order();
        Some(
            super::Integers
                .long_product(&f, &g)?
                .iter()
                .map(|c| Limbs::of(&c.rem_euclid(&p)))
                .collect(),
        )
    }
}

impl<const W: usize> FiniteField for LimbField<W> {
    fn order(&self) -> Integer {
        self.prime.to_integer()
    }

    fn random(&self, rng: &mut Rng) -> Limbs<W> {
        let top = self.prime.0.iter().rposition(|&word| word != 0).unwrap_or(0);
        loop {
            let mut drawn = Limbs::default();
            drawn.0[..top].fill_with(|| rng.u64(..));
            drawn.0[top] = rng.u64(..=self.prime.0[top]);
            if drawn < self.prime {
                return drawn;
            }
        }
    }

    fn as_integer(&self, a: &Limbs<W>) -> Option<Integer> {
        Some(a.to_integer())
    }
}
