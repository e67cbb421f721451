//! Factoring integers, by trial division and Lenstra's elliptic curve method.

use std::collections::BTreeMap;

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;

use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::numbers::{Integer, primes};

const TRIAL_BITS: usize = 16;

/// The second stage steps through the multiples of this number.
const WHEEL: usize = 210;

/// The primes that divide `n`, ascending, with their exponents. `n` must not be 0.
pub(crate) fn factor(n: &Integer) -> Result<Vec<(Integer, u64)>> {
    if n.is_zero() {
        return Err(Error::domain("0 has no factorization"));
    }
    let (mut rest, mut found) = (n.unsigned_abs(), BTreeMap::<UBig, u64>::new());
    for p in primes_below(1 << TRIAL_BITS.min(rest.bit_len() / 2 + 1)) {
        monitor::checkpoint()?;
        if &rest % p == 0 {
            found.insert(p.into(), rest.remove(&p.into()).unwrap_or(0) as u64);
        }
    }
    let mut pending = vec![(rest, 1)];
    while let Some((n, exponent)) = pending.pop() {
        if n.is_one() {
            continue;
        }
        if let Some((root, power)) = as_power(&n)? {
            pending.push((root, exponent * power));
        } else if primes::is_prime(&n.clone().into())? {
            *found.entry(n).or_default() += exponent;
        } else {
            let divisor = divisor(&n)?;
            pending.extend([(n / &divisor, exponent), (divisor, exponent)]);
        }
    }
    Ok(found.into_iter().map(|(p, exponent)| (p.into(), exponent)).collect())
}

fn primes_below(limit: usize) -> impl Iterator<Item = usize> {
    let mut is_prime = vec![true; limit];
    (2..limit).filter(move |&p| {
        if is_prime[p] {
            (p.saturating_mul(p)..limit).step_by(p).for_each(|multiple| is_prime[multiple] = false);
        }
        is_prime[p]
    })
}

/// A root and its exponent, if `n` is a perfect power. It has no small prime factor.
fn as_power(n: &UBig) -> Result<Option<(UBig, u64)>> {
    for exponent in primes_below(n.bit_len() / TRIAL_BITS + 1) {
        monitor::checkpoint()?;
        let root = n.nth_root(exponent);
        if root.pow(exponent) == *n {
            return Ok(Some((root, exponent as u64)));
        }
    }
    Ok(None)
}

/// A proper divisor of a composite number that is no perfect power, from ever more patient curves.
fn divisor(n: &UBig) -> Result<UBig> {
    let ring = ConstDivisor::new(n.clone());
    let (mut seed, mut bound) = (6, 8);
    loop {
        let divisor = try_curve(&ring, n, seed, bound)?;
        if !divisor.is_one() && divisor != *n {
            return Ok(divisor);
        }
        (seed, bound) = (seed + 1, bound + (bound / 8).clamp(2, 200));
    }
}

/// A point of a Montgomery curve, by its projective coordinates X and Z.
type Point<'a> = (Reduced<'a>, Reduced<'a>);

/// The curve b·y^2 = x^3 + a·x^2 + x, by (a + 2)/4 as a fraction.
struct Curve<'a>(Reduced<'a>, Reduced<'a>);

impl<'a> Curve<'a> {
    fn double(&self, (x, z): &Point<'a>) -> Point<'a> {
        let (sum, difference) = ((x + z).sqr(), (x - z).sqr());
        let (gap, scaled) = (&sum - &difference, difference * &self.1);
        (sum * &scaled, (scaled + &gap * &self.0) * gap)
    }

    /// P + Q, given P - Q.
    fn add(p: &Point<'a>, q: &Point<'a>, difference: &Point<'a>) -> Point<'a> {
        let (a, b) = ((&p.0 - &p.1) * (&q.0 + &q.1), (&p.0 + &p.1) * (&q.0 - &q.1));
        ((&a + &b).sqr() * &difference.1, (a - b).sqr() * &difference.0)
    }

    /// k·P for positive k, by Montgomery's ladder.
    fn multiply(&self, p: &Point<'a>, k: usize) -> Point<'a> {
        let step = |(low, high): (Point<'a>, Point<'a>), bit: u32| {
            let sum = Self::add(&low, &high, p);
            if k >> bit & 1 == 1 { (sum, self.double(&high)) } else { (self.double(&low), sum) }
        };
        (0..k.ilog2()).rev().fold((p.clone(), self.double(p)), step).0
    }
}

/// The product of those primes of `n` modulo which the order of one of Suyama's curves has only
/// factors up to `bound`, but for one that may be fifty times as large.
fn try_curve(ring: &ConstDivisor, n: &UBig, seed: u64, bound: usize) -> Result<UBig> {
    let (u, v) = (ring.reduce(seed * seed - 5), ring.reduce(4 * seed));
    let cube = |a: &Reduced<'_>| ring.reduce((a.sqr() * a).residue());
    let curve = Curve(cube(&(&v - &u)) * (&u + &u + &u + &v), cube(&u) * &v * ring.reduce(16u8));
    let mut point = (cube(&u), cube(&v));
    for p in primes_below(bound) {
        monitor::checkpoint()?;
        point = curve.multiply(&point, p.pow(bound.ilog(p)));
    }
    let common = point.1.residue().gcd(n);
    if !common.is_one() {
        return Ok(common);
    }
    // Where (k·WHEEL ± j)·P vanishes, k·WHEEL·P and j·P have the same x.
    let offsets = (1..WHEEL / 2).filter(|&j| j.gcd(WHEEL) == 1);
    let small: Vec<Point> = offsets.map(|j| curve.multiply(&point, j)).collect();
    let stride = curve.multiply(&point, WHEEL);
    let (mut current, mut next) = (stride.clone(), curve.double(&stride));
    let mut product = ring.reduce(1u8);
    for _ in 0..50 * bound / WHEEL {
        monitor::checkpoint()?;
        small.iter().for_each(|(x, z)| product *= &current.0 * z - &current.1 * x);
        let following = Curve::add(&next, &stride, &current);
        (current, next) = (next, following);
    }
    Ok(product.residue().gcd(n))
}
