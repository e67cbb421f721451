//! The rational roots of a polynomial over the integers, lifted from its roots modulo a prime.

use dashu_base::{ExtendedGcd, RemEuclid};

use super::disc::bits;
use super::isolate::root_bound;
use crate::algebra::{Field, Scalar};
use crate::control::error::Result;
use crate::control::monitor;
use crate::factor::roots_in_field;
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Integer, Rational, WordField};
use crate::univariate::integral::{derivative, exact_quotient};

/// The value at `q` of a polynomial of fewer than `count` coefficients, times q's denominator^(count − 1).
pub(super) fn scaled_value(f: &[Integer], q: &Rational, count: usize) -> Integer {
    let mut scale = q.denom().pow(count - f.len());
    f.iter().rev().fold(Integer::ZERO, |value, c| {
        let value = value * q.numer() + c * &scale;
        scale *= q.denom();
        value
    })
}

/// The rational roots of a square-free polynomial, and what is left of it without them.
pub(super) fn split_rational_roots(f: &[Integer]) -> Result<(Vec<Rational>, Vec<Integer>)> {
    let (field, residues) = simple_roots(f)?;
    let (mut roots, mut rest) = (Vec::new(), f.to_vec());
    for residue in residues {
        // The leading coefficient times a rational root is an integer of at most these bits.
        let lead = &rest[rest.len() - 1];
        let (root, modulus) = lift(&rest, field, residue, bits(lead) + root_bound(&rest) + 2)?;
        let scaled = root * lead % &modulus;
        let scaled: Integer = scaled.rem_euclid(&modulus).into();
        let signed = if &scaled << 1 > modulus { scaled - modulus } else { scaled };
        let candidate = Rational::new(signed, lead.clone());
        let linear = [-candidate.numer(), candidate.denom().clone()];
        if let Some(quotient) = exact_quotient(&rest, &linear)? {
            roots.push(candidate);
            rest = quotient;
        }
    }
    roots.sort();
    Ok((roots, rest))
}

/// A prime modulo which the degree stays and each root is simple, and those roots.
fn simple_roots(f: &[Integer]) -> Result<(WordField, Vec<u32>)> {
    let mut primes = RandomPrimes::new();
    let slopes = derivative(f);
    loop {
        let field = primes.draw();
        let image: Vec<Scalar> = f.iter().map(|c| Scalar::from_residue(field.integer(c))).collect();
        if image.last().is_some_and(Scalar::is_zero) {
            continue;
        }
        let roots = roots_in_field(&Field::from_word(field), &image)?;
        let slopes: Vec<u32> = slopes.iter().map(|c| field.integer(c)).collect();
        let slope = |x: u32| slopes.iter().rfold(0, |v, &c| field.add(field.multiply(v, x), c));
        if roots.iter().all(|root| slope(root.residue()) != 0) {
            return Ok((field, roots.iter().map(Scalar::residue).collect()));
        }
    }
}

/// A simple root modulo a power of the prime that has over `size` bits, by Newton's method.
fn lift(f: &[Integer], field: WordField, residue: u32, size: i64) -> Result<(Integer, Integer)> {
    let prime = Integer::from(field.modulus());
    let halved = |&exponent: &usize| (exponent > 1).then(|| exponent.div_ceil(2));
    let exponents: Vec<usize> = std::iter::successors(
        Some(size.max(0) as usize / field.modulus().ilog2() as usize + 1),
        halved,
    )
    .collect();
    let slopes = derivative(f);
    let (mut root, mut modulus) = (Integer::from(residue), prime.clone());
    for &exponent in exponents.iter().rev().skip(1) {
        monitor::checkpoint()?;
        let value = |f: &[Integer], modulus: &Integer| {
            f.iter().rfold(Integer::ZERO, |value, c| (value * &root + c) % modulus)
        };
        let inverse = value(&slopes, &modulus).gcd_ext(&modulus).1;
        modulus = prime.pow(exponent);
        root = (&root - value(f, &modulus) * inverse) % &modulus;
    }
    Ok((root, modulus))
}
