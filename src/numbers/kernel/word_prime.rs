//! A prime below 2^31 as a field of coefficients, on the vector kernel.

use fastrand::Rng;

use super::{FEW_LANES, Kernel, LANES, PANEL, RowField, RowLanes};
use crate::control::error::Result;
use crate::numbers::coefficients::correlation_by_dots;
use crate::numbers::{Coefficients, FiniteField, Integer, WordField};

impl RowLanes {
    /// The lanes of the chosen kernel.
    pub(crate) fn modulo(field: WordField) -> Result<Self> {
        Ok(Self::new(Kernel::chosen()?, field))
    }
}

/// Elements are the residues in (-p/2, p/2].
impl Coefficients for RowLanes {
    type Element = i32;

    const KARATSUBA_LENGTH: usize = 640;

    fn integer(&self, n: &Integer) -> i32 {
        self.field().signed(self.field().integer(n))
    }

    #[inline(always)]
    fn add(&self, a: &i32, b: &i32) -> i32 {
        let field = self.field();
        field.signed(field.add(field.unsigned(*a), field.unsigned(*b)))
    }

    #[inline(always)]
    fn subtract(&self, a: &i32, b: &i32) -> i32 {
        self.add(a, &-b)
    }

    #[inline(always)]
    fn multiply(&self, a: &i32, b: &i32) -> i32 {
        self.canonical(self.residue(i64::from(*a) * i64::from(*b)))
    }

    fn inverse(&self, a: &i32) -> i32 {
        self.field().signed(self.field().inverse(self.field().unsigned(*a)))
    }

    #[inline(always)]
    fn negate(&self, a: &i32) -> i32 {
        if self.field().modulus() == 2 { *a } else { -a }
    }

    fn one(&self) -> i32 {
        1
    }

    fn dot(&self, a: &[i32], b: &[i32]) -> i32 {
        let length = a.len().min(b.len());
        let ((a, a_rest), (b, b_rest)) =
            (a[..length].as_chunks::<LANES>(), b[..length].as_chunks::<LANES>());
        let whole = if a.is_empty() { 0 } else { self.moduli.kernel.dot(&self.moduli, a, b) };
        let rest =
            a_rest.iter().zip(b_rest).fold(whole, |sum, (&a, &b)| self.add_product(sum, a, b));
        self.canonical(self.residue(rest))
    }

    fn scale(&self, row: &mut [i32], factor: &i32) {
        self.moduli.kernel.vectorized(
            #[inline(always)]
            || {
                let (moduli, field) = (self.moduli.first(), self.field());
                for entry in row {
                    let residue = moduli.subtract_product(0, 0, -factor, *entry);
                    *entry = field.signed(field.unsigned(residue));
                }
            },
        );
    }

    fn multiply_each(&self, row: &mut [i32], factors: &[i32]) {
        self.moduli.kernel.vectorized(
            #[inline(always)]
            || {
                let (moduli, field) = (self.moduli.first(), self.field());
                for (entry, &factor) in row.iter_mut().zip(factors) {
                    let residue = moduli.subtract_product(0, 0, -factor, *entry);
                    *entry = field.signed(field.unsigned(residue));
                }
            },
        );
    }

    fn subtract_multiple(&self, row: &mut [i32], factor: &i32, other: &[i32]) {
        self.moduli.kernel.vectorized(
            #[inline(always)]
            || {
                let (moduli, field, factor) = (self.moduli.first(), self.field(), *factor);
                for (entry, &other) in row.iter_mut().zip(other) {
                    let residue = moduli.subtract_product(0, *entry, factor, other);
                    *entry = field.signed(field.unsigned(residue));
                }
            },
        );
    }

    fn combine(&self, factors: &[i32], rows: &[i32], stride: usize, out: &mut [i32]) {
        self.moduli.combine(factors, rows, stride, out);
        out.iter_mut().for_each(|entry| *entry = self.canonical(*entry));
    }

    fn correlation(&self, a: &[i32], b: &[i32], delay: usize, count: usize) -> Vec<i32> {
        if count < 8 || a.len() * count < 64 {
            return correlation_by_dots(self, a, b, delay, count);
        }
        let padded = [&[0; PANEL], b, &[0; PANEL]].concat();
        let mut sums = vec![0; count];
        for (start, sums) in (0..).step_by(PANEL).zip(sums.chunks_mut(PANEL)) {
            let first = delay.saturating_sub(start + PANEL);
            let end = (b.len() + delay).saturating_sub(start).min(a.len());
            if first < end {
                self.combine(&a[first..end], &padded[PANEL + first + start - delay..], 1, sums);
            }
        }
        sums
    }

    fn long_product(&self, f: &[i32], g: &[i32]) -> Option<Vec<i32>> {
        let mut product = self.moduli.kernel.long_product(self.field(), f, g)?;
        product.iter_mut().for_each(|entry| *entry = self.canonical(*entry));
        Some(product)
    }
}

impl FiniteField for RowLanes {
    fn order(&self) -> Integer {
        self.field().modulus().into()
    }

    fn random(&self, rng: &mut Rng) -> i32 {
        self.field().signed(rng.u32(..self.field().modulus()))
    }

    fn as_integer(&self, a: &i32) -> Option<Integer> {
        Some((*a).into())
    }
}

impl RowField for RowLanes {
    type Wide = Self;
    type Narrow = RowLanes<FEW_LANES>;
    type Sum = i64;

    fn wide(&self) -> Self {
        self.clone()
    }

    fn narrow(&self) -> RowLanes<FEW_LANES> {
        RowLanes::new(self.moduli.kernel, self.field())
    }

    #[inline(always)]
    fn add_product(&self, sum: i64, a: i32, b: i32) -> i64 {
        // Products of either sign seldom add up to an overflow.
        let product = i64::from(a) * i64::from(b);
        sum.checked_add(product).unwrap_or_else(|| cold(|| self.fold(sum) + product))
    }

    #[inline(always)]
    fn residue(&self, sum: i64) -> i32 {
        let folded = self.fold(sum);
        let quotient = super::round(folded as f64 * self.moduli.reciprocals[0]);
        (folded as i32).wrapping_sub(quotient.wrapping_mul(self.moduli.primes[0]))
    }

    #[inline(always)]
    fn canonical(&self, residue: i32) -> i32 {
        self.field().signed(self.field().unsigned(residue))
    }
}

#[cold]
fn cold<T>(work: impl FnOnce() -> T) -> T {
    work()
}
