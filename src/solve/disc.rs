//! Discs in the complex plane with dyadic centres: arithmetic whose results enclose the truth.

use dashu_base::{Abs, BitTest, SquareRoot, UnsignedAbs};

use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::{Integer, Rational};

/// A radius keeps this many bits, and the centre no finer ones.
const RADIUS_BITS: i64 = 32;

/// The further bits of accuracy that [`Disc::snapped`] needs.
pub(super) const SNAP_BITS: i64 = 48;

/// The numbers within `radius` of `re + im·i`, all three in units of 2^`exponent`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Disc {
    pub(crate) re: Integer,
    pub(crate) im: Integer,
    pub(crate) radius: Integer,
    pub(crate) exponent: i64,
}

pub(crate) fn bits(n: &Integer) -> i64 {
    n.bit_len() as i64
}

/// ⌊n · 2^by⌋.
pub(crate) fn shifted(n: &Integer, by: i64) -> Integer {
    if by >= 0 { n << by as usize } else { n >> by.unsigned_abs() as usize }
}

/// The bits that a count takes.
pub(super) fn width(count: usize) -> i64 {
    (usize::BITS - count.leading_zeros()).into()
}

impl Disc {
    pub(super) fn point(re: Integer, im: Integer, exponent: i64) -> Self {
        Self { re, im, radius: Integer::ZERO, exponent }
    }

    /// A disc around `q` whose radius is about 2^-`precision` times its size.
    pub(super) fn around(q: &Rational, precision: i64) -> Self {
        if q.denom().is_one() {
            return Self::point(q.numer().clone(), Integer::ZERO, 0);
        }
        let exponent = (bits(q.numer()) - bits(q.denom()) - precision).min(0);
        let re = shifted(q.numer(), -exponent) / q.denom();
        Self { re, im: Integer::ZERO, radius: Integer::ONE, exponent }
    }

    pub(super) fn centre(&self) -> Self {
        Self::point(self.re.clone(), self.im.clone(), self.exponent)
    }

    /// A disc that holds this one, in other units.
    pub(super) fn in_units(&self, exponent: i64) -> Self {
        let by = self.exponent - exponent;
        let rounding = if by < 0 { 3 } else { 0 };
        Self {
            re: shifted(&self.re, by),
            im: shifted(&self.im, by),
            radius: shifted(&self.radius, by) + rounding,
            exponent,
        }
    }

    /// A disc of this accuracy around one with [`SNAP_BITS`] more. It depends on the number inside
    /// alone, but for a chance of 2^-40, and conjugates give conjugates.
    pub(super) fn snapped(&self, accuracy: i64) -> Self {
        // Sizes and roundings change at multiples of 1/π, where no algebraic number lies.
        const OVER_PI: u64 = 0x517c_c1b7_2722_0a94;
        let size = bits(&(self.re.clone().abs().max(self.im.clone().abs()) * OVER_PI)) - 64;
        let exponent = size + self.exponent - accuracy - 3;
        let round = |n: &Integer| {
            let fine = shifted(&n.clone().abs(), self.exponent - exponent + 64);
            ((fine + OVER_PI) >> 64) * n.sign()
        };
        // Each part moves by less than 0.69.
        Self { re: round(&self.re), im: round(&self.im), radius: Integer::ONE, exponent }
    }

    /// Without the bits that the radius makes meaningless.
    fn trimmed(self) -> Self {
        let excess = bits(&self.radius) - RADIUS_BITS;
        if excess > 0 { self.in_units(self.exponent + excess) } else { self }
    }

    /// The least k with each part of the centre below 2^k.
    pub(super) fn magnitude(&self) -> i64 {
        bits(&self.re).max(bits(&self.im)) + self.exponent
    }

    /// A k such that 2^k exceeds the absolute value of every member.
    pub(super) fn bound(&self) -> i64 {
        bits(&(self.reach() + &self.radius)) + self.exponent
    }

    /// At least the centre's absolute value, in this disc's units.
    fn reach(&self) -> Integer {
        self.re.clone().abs() + self.im.clone().abs()
    }

    /// A k such that the radius is at most 2^-k times the centre's absolute value.
    pub(super) fn accuracy(&self) -> i64 {
        self.magnitude() - self.exponent - 1 - bits(&self.radius)
    }

    fn norm(&self) -> Integer {
        (self.re.sqr() + self.im.sqr()).into()
    }

    pub(super) fn contains_zero(&self) -> bool {
        self.accuracy() < 0 && self.norm() <= self.radius.sqr().into()
    }

    pub(super) fn overlaps(&self, other: &Self) -> bool {
        self.minus(other).contains_zero()
    }

    pub(super) fn negated(&self) -> Self {
        Self { re: -&self.re, im: -&self.im, ..self.clone() }
    }

    pub(super) fn conjugate(&self) -> Self {
        Self { im: -&self.im, ..self.clone() }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let (a, b) = (self.in_units(exponent), other.in_units(exponent));
        Self { re: a.re + b.re, im: a.im + b.im, radius: a.radius + b.radius, exponent }.trimmed()
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        Self {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
            radius: (self.reach() + &self.radius) * &other.radius + other.reach() * &self.radius,
            exponent: self.exponent + other.exponent,
        }
        .trimmed()
    }

    /// The reciprocals, with a centre of at least `precision` bits; `None` if the disc comes near 0.
    pub(super) fn inverse(&self, precision: i64) -> Option<Self> {
        let least = self.re.clone().abs().max(self.im.clone().abs());
        if least <= self.radius {
            return None;
        }
        let (shift, norm) = (bits(&least) + precision.max(bits(&least)) + 2, self.norm());
        let inverse = Self {
            re: shifted(&self.re, shift) / &norm,
            im: shifted(&-&self.im, shift) / &norm,
            radius: shifted(&self.radius, shift) / ((&least - &self.radius) * least) + 3,
            exponent: -self.exponent - shift,
        };
        Some(inverse.trimmed())
    }

    /// The absolute values, with a centre of at least `precision` bits where they are not exact.
    pub(super) fn abs(&self, precision: i64) -> Self {
        if self.im.is_zero() || self.re.is_zero() {
            return Self { re: self.reach(), im: Integer::ZERO, ..self.clone() };
        }
        let fine = self.in_units(self.exponent.min(self.magnitude() - precision));
        let re = fine.norm().unsigned_abs().sqrt().into();
        Self { re, im: Integer::ZERO, radius: fine.radius + 1, exponent: fine.exponent }.trimmed()
    }

    /// The binary logarithm of a bound on the members' absolute values, tight to a float's precision.
    fn log_reach(&self) -> f64 {
        let coarse = self.in_units(self.bound() - 52);
        let float = |n: &Integer| n.to_f64().value();
        let reach = float(&coarse.re).hypot(float(&coarse.im)) + float(&coarse.radius) + 4.0;
        reach.log2() + coarse.exponent as f64
    }

    /// The values on this disc of the polynomial with these coefficients, from the constant up.
    /// Rounding adds no more than the disc's own radius causes, or else about 2^`tolerance`.
    pub(super) fn evaluate(&self, polynomial: &[Integer], tolerance: Option<i64>) -> Result<Self> {
        let count = polynomial.len();
        let log = self.log_reach();
        let size = |(i, c): (usize, &Integer)| (bits(c) as f64 + i as f64 * log).ceil() as i64;
        let nonzero = polynomial.iter().enumerate().filter(|term| !term.1.is_zero());
        let Some(largest_term) = nonzero.map(size).max() else { return Ok(Self::default()) };
        // The derivative is at most count² / 2 times the largest term over |z|; the half is slack.
        let spread = &self.radius * count * count;
        let spread_exponent = self.exponent + largest_term - log.floor() as i64;
        let exponent =
            tolerance.unwrap_or(spread_exponent + bits(&spread)) - width(count) - RADIUS_BITS / 2;

        // Horner's rule in fixed point. The sum from coefficient i on is still to be multiplied by
        // z^i, so its unit is 2^exponent / |z|^i, and each step costs under 3 units of the result.
        let (mut re, mut im, mut last_unit) = (Integer::ZERO, Integer::ZERO, 0);
        for (i, coefficient) in polynomial.iter().enumerate().rev() {
            if i % 64 == 0 {
                monitor::checkpoint()?;
            }
            let unit = exponent - (i as f64 * log).ceil() as i64;
            let by = last_unit + self.exponent - unit;
            let scale = |n: Integer| if by < 0 { n >> -by as usize } else { n << by as usize };
            if self.im.is_zero() {
                re = scale(re * &self.re);
            } else {
                (re, im) = (
                    scale(&re * &self.re - &im * &self.im),
                    scale(&re * &self.im + &im * &self.re),
                );
            }
            re += shifted(coefficient, -unit);
            last_unit = unit;
        }
        let radius = shifted(&spread, spread_exponent - exponent) + 4 * count;
        Ok(Self { re, im, radius, exponent }.trimmed())
    }
}
