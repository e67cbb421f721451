//! Integers and rationals of any size.

use dashu_base::{BitTest, Gcd};
use dashu_int::IBig;
use num_rational::Ratio;

use crate::control::error::Result;
use crate::control::{abandon, monitor};

/// An integer of any size.
pub type Integer = IBig;

/// A rational number in lowest terms.
pub type Rational = Ratio<Integer>;

pub(crate) fn rational(n: impl Into<Integer>) -> Rational {
    Rational::new_raw(n.into(), Integer::ONE)
}

/// An operation whose time grows at most as the product of its operands' sizes.
#[inline]
fn quadratic<N: Clone + Send + 'static>(
    [a, b]: [&N; 2],
    bits: fn(&N) -> usize,
    operation: fn(&N, &N) -> N,
) -> N {
    const LONG: u64 = (abandon::LONG_BITS as u64).pow(2);
    match (bits(a) as u64).saturating_mul(bits(b) as u64) {
        ..0x10000 => operation(a, b),
        0x10000..LONG => {
            abandon::point();
            operation(a, b)
        }
        _ => {
            let (a, b) = (a.clone(), b.clone());
            abandon::aside(abandon::LONG_BITS, move || operation(&a, &b))
        }
    }
}

/// The greatest common divisor, never negative; 0 for two zeros.
pub(crate) fn gcd(a: &Integer, b: &Integer) -> Integer {
    if a.is_one() || b.is_one() {
        Integer::ONE
    } else if a.is_zero() && b.is_zero() {
        Integer::ZERO
    } else {
        quadratic([a, b], Integer::bit_len, |a, b| a.gcd(b).into())
    }
}

/// `a * b`, which Ctrl-C can interrupt.
#[inline]
pub(crate) fn multiply_integers(a: &Integer, b: &Integer) -> Integer {
    quadratic([a, b], Integer::bit_len, |a, b| a * b)
}

/// The least common multiple of two positive integers.
pub(crate) fn lcm(a: &Integer, b: &Integer) -> Integer {
    a / gcd(a, b) * b
}

/// The least common multiple of the denominators.
pub(crate) fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> Integer {
    numbers.into_iter().fold(Integer::ONE, |common, q| {
        if q.denom().is_one() || (&common % q.denom()).is_zero() {
            common
        } else {
            lcm(&common, q.denom())
        }
    })
}

/// The numbers over their least common denominator, and that.
pub(crate) fn numerators<'a>(
    numbers: impl Iterator<Item = &'a Rational> + Clone,
) -> (Vec<Integer>, Integer) {
    let common = common_denominator(numbers.clone());
    (numbers.map(|q| &common / q.denom() * q.numer()).collect(), common)
}

/// How often `factor`, which exceeds 1, divides `n`, which is not 0.
pub(crate) fn multiplicity(factor: &Integer, n: &Integer) -> usize {
    let exact_quotient = |n: &Integer| (n % factor).is_zero().then(|| n / factor);
    std::iter::successors(exact_quotient(n), exact_quotient).count()
}

/// Pairwise coprime numbers above 1, of whose powers each of these positive numbers is a product.
pub(crate) fn coprime_base<'a>(numbers: impl Iterator<Item = &'a Integer>) -> Result<Vec<Integer>> {
    let (mut base, mut pending): (Vec<Integer>, Vec<Integer>) =
        (Vec::new(), numbers.cloned().collect());
    while let Some(mut n) = pending.pop() {
        monitor::checkpoint()?;
        let mut at = 0;
        while at < base.len() && !n.is_one() {
            match gcd(&n, &base[at]) {
                common if common.is_one() => at += 1,
                common if common == base[at] => n /= common,
                common => {
                    n /= &common;
                    pending.extend([base.swap_remove(at) / &common, common]);
                }
            }
        }
        base.extend((!n.is_one()).then_some(n));
    }
    Ok(base)
}

/// The bits in numerator and denominator together.
pub(crate) fn height(q: &Rational) -> usize {
    q.numer().bit_len() + q.denom().bit_len()
}

/// `a + b`, with gcds of the denominators only (Henrici), which `Ratio`'s operator does not manage.
pub(crate) fn add(a: &Rational, b: &Rational) -> Rational {
    if a.denom().is_one() && b.denom().is_one() {
        return rational(a.numer() + b.numer());
    }
    quadratic([a, b], height, add_fractions)
}

fn add_fractions(a: &Rational, b: &Rational) -> Rational {
    let (p, q) = (a.denom(), b.denom());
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
    if a.denom().is_one() && b.denom().is_one() {
        return rational(multiply_integers(a.numer(), b.numer()));
    }
    quadratic([a, b], height, multiply_fractions)
}

fn multiply_fractions(a: &Rational, b: &Rational) -> Rational {
    let (g, h) = (gcd(a.numer(), b.denom()), gcd(b.numer(), a.denom()));
    if g.is_one() && h.is_one() {
        return Rational::new_raw(a.numer() * b.numer(), a.denom() * b.denom());
    }
    Rational::new_raw((a.numer() / &g) * (b.numer() / &h), (a.denom() / h) * (b.denom() / g))
}
