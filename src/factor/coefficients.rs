//! The rings of coefficients that gcds and factoring compute in.

use dashu_base::{ExtendedGcd, RemEuclid, UnsignedAbs};
use fastrand::Rng;

use crate::algebra::Scalar;
use crate::numbers::rational::rational;
use crate::numbers::{Integer, WordField, primes};

/// A commutative ring, which does the arithmetic of its elements.
pub(super) trait Coefficients {
    /// Equal elements are equal values, and the default is zero.
    type Element: Clone + Default + Ord;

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

    /// The sum of the products `a[i] * b[i]`, as far as both reach.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let products = a.iter().zip(b).map(|(a, b)| self.multiply(a, b));
        products.fold(Self::Element::default(), |sum, product| self.add(&sum, &product))
    }

    fn power(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.multiply(&power, &power);
            if exponent >> bit & 1 == 1 { self.multiply(&square, a) } else { square }
        })
    }
}

/// A field with finitely many elements.
pub(super) trait FiniteField: Coefficients {
    /// The number of elements.
    fn order(&self) -> Integer;
    fn random(&self, rng: &mut Rng) -> Self::Element;
    /// The element as a coefficient of the prime field, if it lies there.
    fn scalar(&self, a: &Self::Element) -> Option<Scalar>;

    /// The p-th power, in characteristic p.
    fn frobenius(&self, a: &Self::Element) -> Self::Element {
        a.clone()
    }
}

impl Coefficients for WordField {
    type Element = u32;

    const KARATSUBA_LENGTH: usize = 96;

    fn integer(&self, n: &Integer) -> u32 {
        WordField::integer(*self, n)
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        WordField::add(*self, *a, *b)
    }

    fn subtract(&self, a: &u32, b: &u32) -> u32 {
        WordField::subtract(*self, *a, *b)
    }

    fn multiply(&self, a: &u32, b: &u32) -> u32 {
        WordField::multiply(*self, *a, *b)
    }

    fn inverse(&self, a: &u32) -> u32 {
        WordField::inverse(*self, *a)
    }

    fn one(&self) -> u32 {
        1
    }

    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        if self.modulus() < 1 << 8 && a.len() < 1 << 16 {
            // The sum fits 32 bits, and the masks let the compiler use narrow vector products.
            let sum =
                a.iter().zip(b).fold(0u32, |sum, (a, b)| sum.wrapping_add((a & 0xff) * (b & 0xff)));
            return self.reduce(sum.into());
        }
        // The products' halves are summed apart: no sum overflows, and the loop vectorizes.
        let (mut low, mut high) = (0u64, 0u64);
        for (&a, &b) in a.iter().zip(b) {
            let product = u64::from(a) * u64::from(b);
            low = low.wrapping_add(product & 0xffff_ffff);
            high = high.wrapping_add(product >> 32);
        }
        self.reduce((u64::from(self.reduce(high)) << 32) + low)
    }
}

impl FiniteField for WordField {
    fn order(&self) -> Integer {
        self.modulus().into()
    }

    fn random(&self, rng: &mut Rng) -> u32 {
        rng.u32(..self.modulus())
    }

    fn scalar(&self, a: &u32) -> Option<Scalar> {
        Some(Scalar::from_residue(*a))
    }
}

/// The ring ZZ.
pub(super) struct Integers;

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
}

/// The integers modulo a number of any size. Elements are the residues from 0 up.
pub(super) struct Residues(pub(super) Integer);

impl Residues {
    /// The representative of least absolute value.
    pub(super) fn signed(&self, a: &Integer) -> Integer {
        if a << 1 > self.0 { a - &self.0 } else { a.clone() }
    }
}

impl Coefficients for Residues {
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
}

/// For a prime modulus only.
impl FiniteField for Residues {
    fn order(&self) -> Integer {
        self.0.clone()
    }

    fn random(&self, rng: &mut Rng) -> Integer {
        primes::below(&self.0.clone().unsigned_abs(), rng).into()
    }

    fn scalar(&self, a: &Integer) -> Option<Scalar> {
        Some(Scalar::from_rational(rational(a.clone())))
    }
}
