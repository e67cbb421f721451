//! The fields GF(p^k), which supply evaluation points where `ZZ/p` has too few.

use fastrand::Rng;

use crate::control::error::Result;
use crate::numbers::kernel::RowLanes;
use crate::numbers::{Coefficients, FiniteField, Integer, WordField};
use crate::univariate::{Modulus, Univariate};

const MAX_DEGREE: usize = 32;

/// `ZZ/p[t]` modulo an irreducible polynomial. An element packs its coefficients into one word.
pub(super) struct ExtensionField {
    base: WordField,
    /// The bits that one coefficient takes.
    width: usize,
    /// The coefficients of t^k as a combination of lower powers.
    relation: Vec<u32>,
}

impl ExtensionField {
    /// An extension with about 2^bits elements or as near as fits, unless `base` has that many.
    pub(super) fn with_bits(base: WordField, bits: usize, rng: &mut Rng) -> Result<Option<Self>> {
        let width = (base.modulus() - 1).ilog2() as usize + 1;
        let wanted = (bits as f64 / f64::from(base.modulus()).log2()).ceil() as usize;
        let degree = wanted.min(63 / width).min(MAX_DEGREE);
        if degree < 2 {
            return Ok(None);
        }
        loop {
            let relation: Vec<u32> = (0..degree).map(|_| rng.u32(..base.modulus())).collect();
            let modulus = relation.iter().map(|&c| base.signed(base.negate(c))).chain([1]);
            if is_irreducible(RowLanes::modulo(base)?, &Vec::from_iter(modulus))? {
                return Ok(Some(Self { base, width, relation }));
            }
        }
    }

    fn unpack(&self, a: u64) -> impl Iterator<Item = u32> + use<> {
        let width = self.width;
        (0..self.relation.len()).map(move |i| (a >> (i * width) & ((1 << width) - 1)) as u32)
    }

    fn pack(&self, coefficients: impl Iterator<Item = u32>) -> u64 {
        coefficients.enumerate().fold(0, |word, (i, c)| word | u64::from(c) << (i * self.width))
    }

    fn size(&self) -> u64 {
        u64::from(self.base.modulus()).pow(self.relation.len() as u32)
    }
}

/// Ben-Or's test: no factor of degree d divides x^(p^d) - x, for d up to half the degree.
fn is_irreducible(field: RowLanes, f: &[i32]) -> Result<bool> {
    let (ring, modulus) = (Univariate(&field), Modulus::new(&field, f)?);
    let mut power = ring.variable();
    for _ in 0..(f.len() - 1) / 2 {
        power = modulus.power(&power, &field.order())?;
        if ring.gcd(f, &ring.subtract(&power, &ring.variable()))?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Coefficients for ExtensionField {
    type Element = u64;

    fn integer(&self, n: &Integer) -> u64 {
        self.base.integer(n).into()
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        if self.width == 1 {
            return a ^ b;
        }
        self.pack(self.unpack(*a).zip(self.unpack(*b)).map(|(a, b)| self.base.add(a, b)))
    }

    fn subtract(&self, a: &u64, b: &u64) -> u64 {
        if self.width == 1 {
            return a ^ b;
        }
        self.pack(self.unpack(*a).zip(self.unpack(*b)).map(|(a, b)| self.base.subtract(a, b)))
    }

    fn multiply(&self, a: &u64, b: &u64) -> u64 {
        if *a == 0 || *b == 0 {
            return 0;
        }
        // A sum gathers fewer than 2k products, each below 2^(2·63/k), so none overflows.
        let degree = self.relation.len();
        let mut sums = [0u64; 2 * MAX_DEGREE];
        for (i, a) in self.unpack(*a).enumerate().filter(|digit| digit.1 != 0) {
            for (sum, b) in sums[i..].iter_mut().zip(self.unpack(*b)) {
                *sum += u64::from(a) * u64::from(b);
            }
        }
        for i in (0..degree - 1).rev() {
            let top = u64::from(self.base.reduce(sums[i + degree]));
            for (sum, &c) in sums[i..].iter_mut().zip(&self.relation) {
                *sum += top * u64::from(c);
            }
        }
        self.pack(sums[..degree].iter().map(|&sum| self.base.reduce(sum)))
    }

    fn inverse(&self, a: &u64) -> u64 {
        if *a == 1 { 1 } else { self.power(a, self.size() - 2) }
    }
}

impl FiniteField for ExtensionField {
    fn order(&self) -> Integer {
        self.size().into()
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        self.pack(self.relation.iter().map(|_| rng.u32(..self.base.modulus())))
    }

    fn as_integer(&self, a: &u64) -> Option<Integer> {
        (a >> self.width == 0).then(|| (*a).into())
    }

    fn frobenius(&self, a: &u64) -> u64 {
        self.power(a, self.base.modulus().into())
    }
}
