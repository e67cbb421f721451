//! A small field by Zech's logarithms: a product is a sum, and a sum is one look-up.

use std::sync::Arc;

use fastrand::Rng;

use super::GaloisField;
use crate::numbers::kernel::PlainField;
use crate::numbers::{Coefficients, FiniteField, Integer, WordField};

/// An element is 0, or one more than its logarithm to a generator g of the units.
#[derive(Clone)]
pub(crate) struct Logarithms {
    base: WordField,
    /// How many units there are.
    units: u32,
    /// 1 + g^k, by k.
    successors: Arc<[u32]>,
    /// The elements of the prime field, by their residues.
    integers: Arc<[u32]>,
    minus_one: u32,
}

impl Logarithms {
    /// The most elements that are worth a table.
    const MOST: u64 = 1 << 20;

    /// A copy of the field, if it is small.
    pub(crate) fn of(field: &GaloisField, rng: &mut Rng) -> Option<Self> {
        let (base, p) = (field.base(), field.base().modulus() as usize);
        let units = Some(field.size()).filter(|&size| size <= Self::MOST)? as usize - 1;
        let cofactors =
            (1..=units.isqrt()).filter(|d| units.is_multiple_of(*d)).flat_map(|d| [d, units / d]);
        let proper: Vec<usize> = cofactors.filter(|&d| d < units).collect();
        let generates = |g: &u64| *g != 0 && proper.iter().all(|&d| field.power(g, d as u64) != 1);
        let generator = std::iter::repeat_with(|| field.random(rng)).find(generates)?;

        let (times, mut power) = (field.multiplier(generator, units), 1);
        // An element's index has its coefficients for digits, the constant last.
        let index = |a: u64| {
            field.unpack(a).fold((0, 1), |(n, unit), c| (n + unit * c as usize, unit * p)).0
        };
        let (mut indices, mut elements) = (Vec::with_capacity(units), vec![0; units + 1]);
        for element in 1..=units as u32 {
            indices.push(index(power));
            elements[indices[indices.len() - 1]] = element;
            power = times(power);
        }
        let successor = |&at: &usize| elements[if at % p == p - 1 { at + 1 - p } else { at + 1 }];
        Some(Self {
            base,
            units: units as u32,
            successors: indices.iter().map(successor).collect(),
            integers: elements[..p].into(),
            minus_one: elements[p - 1],
        })
    }
}

impl Coefficients for Logarithms {
    type Element = u32;

    fn integer(&self, n: &Integer) -> u32 {
        self.integers[self.base.integer(n) as usize]
    }

    fn one(&self) -> u32 {
        1
    }

    #[inline(always)]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        match (*a.min(b), *a.max(b)) {
            (0, other) => other,
            (low, high) => self.multiply(&low, &self.successors[(high - low) as usize]),
        }
    }

    #[inline(always)]
    fn subtract(&self, a: &u32, b: &u32) -> u32 {
        self.add(a, &self.multiply(b, &self.minus_one))
    }

    #[inline(always)]
    fn multiply(&self, a: &u32, b: &u32) -> u32 {
        let sum = (a + b).wrapping_sub(1);
        let product = if sum > self.units { sum.wrapping_sub(self.units) } else { sum };
        if *a == 0 || *b == 0 { 0 } else { product }
    }

    fn inverse(&self, a: &u32) -> u32 {
        if *a == 1 { 1 } else { self.units + 2 - a }
    }
}

impl FiniteField for Logarithms {
    fn order(&self) -> Integer {
        (self.units + 1).into()
    }

    fn random(&self, rng: &mut Rng) -> u32 {
        rng.u32(..=self.units)
    }

    fn as_integer(&self, a: &u32) -> Option<Integer> {
        self.integers.iter().position(|integer| integer == a).map(Integer::from)
    }
}

impl PlainField for Logarithms {
    const ONE: u32 = 1;
}

impl PlainField for GaloisField {
    const ONE: u64 = 1;
}
