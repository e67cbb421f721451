//! Products of long polynomials modulo a word prime, by number-theoretic transforms.
//!
//! The transforms are modulo primes of 46 bits, in floating point: a fused multiply-add gives the
//! exact error of a product. Values stay within a few dozen times the prime, far below 2^53. They
//! stop at blocks of eight coefficients, so that every loop runs over whole vectors.

use super::Kernel;
use crate::numbers::WordField;

const BLOCK: usize = 8;

/// Each prime, with a root of unity of order 2^30.
const PRIMES: [(u64, u64); 2] =
    [(70362301726721, 63183982525281), (70361227984897, 37280498838342)];

/// The inverse of the first modulo the second.
const INVERSE: f64 = 70361227919368.0 - PRIMES[1].0 as f64;

/// With more coefficients the two primes would not hold a sum of products.
const LONGEST: usize = 1 << 28;

#[derive(Clone, Copy)]
struct Modulus {
    p: f64,
    reciprocal: f64,
}

impl Modulus {
    #[inline(always)]
    fn new(p: u64) -> Self {
        Self { p: p as f64, reciprocal: 1.0 / p as f64 }
    }

    #[inline(always)]
    fn quotient(self, a: f64) -> f64 {
        const SHIFTER: f64 = (3u64 << 51) as f64;
        a.mul_add(self.reciprocal, SHIFTER) - SHIFTER
    }

    /// A residue of at most p/2, or a hair more.
    #[inline(always)]
    fn reduce(self, a: f64) -> f64 {
        self.quotient(a).mul_add(-self.p, a)
    }

    /// A residue below p in size, where `b` is one too.
    #[inline(always)]
    fn multiply(self, a: f64, b: f64) -> f64 {
        let high = a * b;
        self.reduce(high) + a.mul_add(b, -high)
    }

    #[inline(always)]
    fn power(self, mut base: f64, mut exponent: u64) -> f64 {
        let mut power = 1.0;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.multiply(power, base);
            }
            (base, exponent) = (self.multiply(base, base), exponent >> 1);
        }
        self.reduce(power)
    }

    /// The powers of a root of order 2^30 that split x^2m − w² into x^m ∓ w: those of the parts of
    /// block k are at 2k and 2k + 1.
    #[inline(always)]
    fn twiddles(self, root: f64, count: usize) -> Vec<f64> {
        let mut twiddles = vec![1.0; count.max(1)];
        let mut step = self.power(root, (1 << 29) / count.max(1) as u64);
        let mut steps = Vec::new();
        for _ in 0..count.max(1).ilog2() {
            steps.push(step);
            step = self.reduce(self.multiply(step, step));
        }
        for (level, &step) in steps.iter().rev().enumerate() {
            let (known, new) = twiddles.split_at_mut(1 << level);
            for (new, &known) in new.iter_mut().zip(&*known) {
                *new = self.reduce(self.multiply(known, step));
            }
        }
        twiddles
    }

    /// Applies `butterfly` to the halves of each part of this many blocks.
    #[inline(always)]
    fn level(
        blocks: &mut [[f64; BLOCK]],
        size: usize,
        twiddles: &[f64],
        butterfly: impl Fn(f64, f64, f64) -> (f64, f64),
    ) {
        for (part, &w) in blocks.chunks_exact_mut(size).zip(twiddles) {
            let (low, high) = part.split_at_mut(size / 2);
            for (low, high) in low.iter_mut().zip(high) {
                let (mut x, mut y) = (*low, *high);
                for lane in 0..BLOCK {
                    (x[lane], y[lane]) = butterfly(x[lane], y[lane], w);
                }
                (*low, *high) = (x, y);
                // Keeps the compiler from vectorizing across blocks, by gathers.
                std::hint::black_box(());
            }
        }
    }

    #[inline(always)]
    fn forward(self, f: &[i32], count: usize, twiddles: &[f64]) -> Vec<[f64; BLOCK]> {
        let mut blocks = vec![[0.0; BLOCK]; count];
        for (value, &c) in blocks.as_flattened_mut().iter_mut().zip(f) {
            *value = c.into();
        }
        for level in (1..=count.ilog2()).rev() {
            Self::level(
                &mut blocks,
                1 << level,
                twiddles,
                #[inline(always)]
                |x, y, w| {
                    let product = self.multiply(y, w);
                    (x + product, x - product)
                },
            );
        }
        blocks
    }

    /// The product modulo x^(8·count) − 1.
    #[inline(always)]
    fn product(self, root: u64, f: &[i32], g: &[i32], count: usize) -> Vec<f64> {
        let root = self.reduce(root as f64);
        let twiddles = self.twiddles(root, count / 2);
        let (mut blocks, other) =
            (self.forward(f, count, &twiddles), self.forward(g, count, &twiddles));
        let scale = self.power(count as f64, self.p as u64 - 2);
        for (at, (a, b)) in blocks.iter_mut().zip(&other).enumerate() {
            // This block is modulo x^8 − w.
            let w = if at % 2 == 0 { twiddles[at / 2] } else { -twiddles[at / 2] };
            let (mut wrapped, mut sums) = ([0.0; 2 * BLOCK], [0.0; BLOCK]);
            for lane in 0..BLOCK {
                wrapped[BLOCK + lane] = self.multiply(b[lane], scale);
                wrapped[lane] = self.multiply(wrapped[BLOCK + lane], w);
            }
            for shift in 0..BLOCK {
                for lane in 0..BLOCK {
                    sums[lane] += self.multiply(a[shift], wrapped[BLOCK + lane - shift]);
                }
            }
            *a = sums;
            std::hint::black_box(());
        }
        let twiddles = self.twiddles(self.power(root, (1 << 30) - 1), count / 2);
        for level in 1..=count.ilog2() {
            Self::level(
                &mut blocks,
                1 << level,
                &twiddles,
                #[inline(always)]
                |x, y, w| (self.reduce(x + y), self.multiply(x - y, w)),
            );
        }
        let mut values = blocks.into_flattened();
        for value in &mut values {
            *value = self.reduce(*value);
        }
        values
    }
}

impl Kernel {
    /// The product's residues, each below p in size; `None` where term by term is quicker.
    pub(super) fn long_product(self, field: WordField, f: &[i32], g: &[i32]) -> Option<Vec<i32>> {
        let (length, shorter) = (f.len() + g.len() - 1, f.len().min(g.len()));
        let needs_two =
            shorter as f64 * f64::from(field.modulus() / 2).powi(2) > (1u64 << 44) as f64;
        if shorter < if needs_two { 384 } else { 160 } || length > LONGEST || !self.has_fma() {
            return None;
        }
        let count = length.div_ceil(BLOCK).next_power_of_two();
        self.vectorized(
            #[inline(always)]
            || {
                let (first, second) = (Modulus::new(PRIMES[0].0), Modulus::new(PRIMES[1].0));
                let own = Modulus::new(field.modulus().into());
                let mut values = first.product(PRIMES[0].1, f, g, count);
                if needs_two {
                    let weight = own.reduce(first.p);
                    for (value, other) in
                        values.iter_mut().zip(second.product(PRIMES[1].1, f, g, count))
                    {
                        let digit = second.reduce(second.multiply(other - *value, INVERSE));
                        *value += own.multiply(own.reduce(digit), weight);
                    }
                }
                let mut residues = vec![0; length];
                for (residue, &value) in residues.iter_mut().zip(&values) {
                    *residue = super::round(own.reduce(value));
                }
                Some(residues)
            },
        )
    }
}
