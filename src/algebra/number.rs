//! Integers and rationals of any size.

use dashu_base::{BitTest, Gcd};
use dashu_int::IBig;
use num_rational::Ratio;

/// An integer of any size.
pub type Integer = IBig;

/// A rational number in lowest terms.
pub type Rational = Ratio<Integer>;

pub(crate) fn rational(n: impl Into<Integer>) -> Rational {
    Rational::new_raw(n.into(), Integer::ONE)
}

/// The greatest common divisor, never negative; 0 for two zeros.
pub(crate) fn gcd(a: &Integer, b: &Integer) -> Integer {
    if a.is_one() || b.is_one() {
        Integer::ONE
    } else if a.is_zero() && b.is_zero() {
        Integer::ZERO
    } else {
        a.gcd(b).into()
    }
}

/// The least common multiple of two positive integers.
pub(crate) fn lcm(a: &Integer, b: &Integer) -> Integer {
    a / gcd(a, b) * b
}

/// The bits in numerator and denominator together.
pub(crate) fn height(q: &Rational) -> usize {
    q.numer().bit_len() + q.denom().bit_len()
}

/// `a + b`, with gcds of the denominators only (Henrici), which `Ratio`'s operator does not manage.
pub(crate) fn add(a: &Rational, b: &Rational) -> Rational {
    let (p, q) = (a.denom(), b.denom());
    if p.is_one() && q.is_one() {
        return rational(a.numer() + b.numer());
    }
    let common = gcd(p, q);
    if common.is_one() {
        return Rational::new_raw(a.numer() * q + b.numer() * p, p * q);
    }
    let p_rest = p / &common;
    let sum = a.numer() * (q / &common) + b.numer() * &p_rest;
    if sum.is_zero() {
        return rational(0);
    }
    let cancelled = gcd(&sum, &common);
    Rational::new_raw(sum / &cancelled, p_rest * (q / cancelled))
}

/// `a * b`, cancelling crosswise so that the product needs no gcd of its own.
pub(crate) fn multiply(a: &Rational, b: &Rational) -> Rational {
    let (g, h) = (gcd(a.numer(), b.denom()), gcd(b.numer(), a.denom()));
    if g.is_one() && h.is_one() {
        return Rational::new_raw(a.numer() * b.numer(), a.denom() * b.denom());
    }
    Rational::new_raw((a.numer() / &g) * (b.numer() / &h), (a.denom() / h) * (b.denom() / g))
}
