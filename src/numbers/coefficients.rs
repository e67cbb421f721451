//! The arithmetic that the dense algorithms ask of their coefficients.
//!
//! A ring need only give the operations on single elements. Those on vectors have defaults, which
//! the word primes replace by the vector kernel.

use fastrand::Rng;

use super::{Integer, Rational};

/// A commutative ring, which does the arithmetic of its elements.
pub(crate) trait Coefficients: Sync {
    /// Equal elements are equal values, and the default is zero.
    type Element: Clone + Default + Eq + Send + Sync;

    /// Polynomials shorter than this are multiplied term by term.
    const KARATSUBA_LENGTH: usize = 12;

    fn integer(&self, n: &Integer) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn subtract(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn multiply(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// The inverse of a unit.
    fn inverse(&self, a: &Self::Element) -> Self::Element;

    fn one(&self) -> Self::Element {
        self.integer(&Integer::ONE)
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == Self::Element::default()
    }

    fn negate(&self, a: &Self::Element) -> Self::Element {
        self.subtract(&Self::Element::default(), a)
    }

    fn power(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.multiply(&power, &power);
            if exponent >> bit & 1 == 1 { self.multiply(&square, a) } else { square }
        })
    }

    /// The image of a rational in a field, unless that of its denominator is zero.
    fn rational(&self, q: &Rational) -> Option<Self::Element> {
        let numerator = self.integer(q.numer());
        if q.denom().is_one() {
            return Some(numerator);
        }
        let denominator = Some(self.integer(q.denom())).filter(|d| !self.is_zero(d))?;
        Some(self.multiply(&numerator, &self.inverse(&denominator)))
    }

    /// The sum of the products `a[i] * b[i]`, as far as both reach.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let products = a.iter().zip(b).map(|(a, b)| self.multiply(a, b));
        products.fold(Self::Element::default(), |sum, product| self.add(&sum, &product))
    }

    fn scale(&self, row: &mut [Self::Element], factor: &Self::Element) {
        row.iter_mut().for_each(|entry| *entry = self.multiply(entry, factor));
    }

    /// Multiplies each entry by its own factor.
    fn multiply_each(&self, row: &mut [Self::Element], factors: &[Self::Element]) {
        row.iter_mut()
            .zip(factors)
            .for_each(|(entry, factor)| *entry = self.multiply(entry, factor));
    }

    /// `row -= factor · other`, as far as both reach.
    fn subtract_multiple(
        &self,
        row: &mut [Self::Element],
        factor: &Self::Element,
        other: &[Self::Element],
    ) {
        for (entry, other) in row.iter_mut().zip(other).filter(|pair| !self.is_zero(pair.1)) {
            *entry = self.subtract(entry, &self.multiply(factor, other));
        }
    }

    /// `out[k] = Σ factors[i] · rows[i·stride + k]`. Each row reaches to a multiple of sixteen entries.
    fn combine(
        &self,
        factors: &[Self::Element],
        rows: &[Self::Element],
        stride: usize,
        out: &mut [Self::Element],
    ) {
        out.fill(Self::Element::default());
        for (at, factor) in factors.iter().enumerate() {
            self.subtract_multiple(out, &self.negate(factor), &rows[at * stride..]);
        }
    }

    /// Σ a\[i\] · b\[i + k − delay\] for each k below `count`, where b is zero outside its length.
    fn correlation(
        &self,
        a: &[Self::Element],
        b: &[Self::Element],
        delay: usize,
        count: usize,
    ) -> Vec<Self::Element> {
        correlation_by_dots(self, a, b, delay, count)
    }

    /// The coefficients of a product of polynomials, where this ring has a faster way than Karatsuba's.
    fn long_product(&self, _: &[Self::Element], _: &[Self::Element]) -> Option<Vec<Self::Element>> {
        None
    }
}

pub(super) fn correlation_by_dots<C: Coefficients + ?Sized>(
    ring: &C,
    a: &[C::Element],
    b: &[C::Element],
    delay: usize,
    count: usize,
) -> Vec<C::Element> {
    let from = |f: &'_ [C::Element], start: usize| start.min(f.len());
    let sum = |k: usize| {
        ring.dot(&a[from(a, delay.saturating_sub(k))..], &b[from(b, k.saturating_sub(delay))..])
    };
    (0..count).map(sum).collect()
}

/// A field with finitely many elements.
pub(crate) trait FiniteField: Coefficients {
    /// The number of elements.
    fn order(&self) -> Integer;
    fn random(&self, rng: &mut Rng) -> Self::Element;
    /// An integer whose image the element is, if it lies in the prime field.
    fn as_integer(&self, a: &Self::Element) -> Option<Integer>;
}
