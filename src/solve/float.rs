//! Complex floating-point numbers whose exponent cannot overflow. They guide, and prove nothing.

use std::ops::{Add, Mul, Sub};

use super::disc::{Disc, shifted};
use crate::numbers::Integer;

/// (re + im·i)·2^exponent, where the larger part is 0 or within 2^±`RANGE`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Float {
    re: f64,
    im: f64,
    exponent: i64,
}

/// Exponents are multiples of this, so that most operands have the same one.
const RANGE: i64 = 256;

/// 2^exponent, or 0 where that is too small for an `f64`.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).clamp(0, 2046) as u64) << 52)
}

impl Float {
    pub(super) const ZERO: Self = Self { re: 0.0, im: 0.0, exponent: i64::MIN / 4 };
    pub(super) const ONE: Self = Self { re: 1.0, im: 0.0, exponent: 0 };

    #[inline]
    fn new(re: f64, im: f64, exponent: i64) -> Self {
        let size = re.abs().max(im.abs());
        if (power_of_two(-RANGE)..power_of_two(RANGE)).contains(&size) {
            return Self { re, im, exponent };
        }
        if !size.is_normal() {
            return Self::ZERO;
        }
        let by = size.log2() as i64 / RANGE * RANGE;
        Self { re: re * power_of_two(-by), im: im * power_of_two(-by), exponent: exponent + by }
    }

    fn scaled(re: f64, im: f64, exponent: i64) -> Self {
        let rest = exponent % RANGE;
        Self::new(re * power_of_two(rest), im * power_of_two(rest), exponent - rest)
    }

    /// The number of absolute value 2^`log` at this angle.
    pub(super) fn polar(log: f64, angle: f64) -> Self {
        let size = log.fract().exp2();
        Self::scaled(size * angle.cos(), size * angle.sin(), log.trunc() as i64)
    }

    pub(super) fn from_centre(disc: &Disc) -> Self {
        let unit = disc.magnitude() - 62;
        let part = |n: &Integer| shifted(n, disc.exponent - unit).to_f64().value();
        Self::scaled(part(&disc.re), part(&disc.im), unit)
    }

    pub(super) fn to_point(self) -> Disc {
        if self.is_zero() {
            return Disc::default();
        }
        let by = 56 - self.re.abs().max(self.im.abs()).log2() as i64;
        let part = |x: f64| Integer::from((x * power_of_two(by)) as i64);
        Disc::point(part(self.re), part(self.im), self.exponent - by)
    }

    pub(super) fn is_zero(self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }

    /// A k such that the larger part lies between 2^k and 2^(k+1).
    #[inline]
    pub(super) fn log(self) -> i64 {
        (self.re.abs().max(self.im.abs()).to_bits() >> 52) as i64 - 1023 + self.exponent
    }

    /// The reciprocal; 0 for 0.
    #[inline]
    pub(super) fn inverse(self) -> Self {
        let scale = (self.re * self.re + self.im * self.im).recip();
        Self::new(self.re * scale, -self.im * scale, -self.exponent)
    }
}

impl Add for Float {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (high, low) =
            if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let scale = power_of_two(low.exponent - high.exponent);
        Self::new(high.re + low.re * scale, high.im + low.im * scale, high.exponent)
    }
}

impl Sub for Float {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(Self { re: -other.re, im: -other.im, ..other })
    }
}

impl Mul for Float {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let (re, im) =
            (self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re);
        Self::new(re, im, self.exponent.saturating_add(other.exponent))
    }
}
