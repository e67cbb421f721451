//! Balls: irrational numbers as users hold them, with arithmetic that keeps the truth inside.

use std::cmp::Ordering;

use dashu_base::{Abs, BitTest, UnsignedAbs};

use super::disc::{Disc, bits, shifted};
use super::ranks::places;
use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::numbers::{Integer, Rational, rational};

/// Bits kept beyond the digits asked for, so that a little arithmetic leaves those digits right.
const GUARD_BITS: i64 = 40;
/// The greatest binary exponent of a ball's size, either way.
const MAX_MAGNITUDE: i64 = 1 << 24;

/// A complex number that is proved to lie in a disc.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ball {
    disc: Disc,
    /// Whether the number is known to be real.
    is_real: bool,
    /// The most significant digits that it prints; `None` for an exact number, which takes its partner's.
    digits: Option<u32>,
}

/// The bits of accuracy that a ball needs for so many digits.
pub(super) fn accuracy_for(digits: u32) -> i64 {
    (f64::from(digits) * std::f64::consts::LOG2_10).ceil() as i64 + GUARD_BITS
}

/// The size of the smaller part of the centre that stands clear of the radius.
pub(super) fn least_part(disc: &Disc) -> i64 {
    let clear = [&disc.re, &disc.im].into_iter().filter(|&part| part.clone().abs() > disc.radius);
    clear.map(bits).min().unwrap_or(0) + disc.exponent
}

/// The disc with each part rounded to what so many digits need.
pub(super) fn rounded(disc: &Disc, digits: u32) -> Disc {
    let unit = least_part(disc) - accuracy_for(digits) - 4;
    disc.in_units(unit.max(disc.exponent))
}

impl Ball {
    /// The digits of a ball where none are asked for.
    pub(crate) const DEFAULT_DIGITS: u32 = 15;

    /// The number in `disc`.
    pub(super) fn new(mut disc: Disc, is_real: bool, digits: u32) -> Self {
        if is_real {
            disc.radius += std::mem::take(&mut disc.im).abs();
        }
        Self { disc, is_real, digits: Some(digits) }
    }

    /// The square root of −1.
    pub(crate) fn imaginary_unit() -> Self {
        Self { disc: Disc::point(Integer::ZERO, Integer::ONE, 0), is_real: false, digits: None }
    }

    /// The real and the imaginary part of the centre, and a radius within which the number lies.
    pub fn enclosure(&self) -> (Rational, Rational, Rational) {
        let Disc { re, im, radius, exponent } = &self.disc;
        let unit = shifted(&Integer::ONE, (-exponent).max(0));
        let part = |n: &Integer| Rational::new(shifted(n, *exponent.max(&0)), unit.clone());
        (part(re), part(im), part(radius))
    }

    /// The real and the imaginary part, as nearly as floats hold them.
    pub fn to_f64(&self) -> (f64, f64) {
        let part = |n: &Integer| {
            let excess = (bits(n) - 64).max(0);
            // In two steps, since the power of two alone may be out of range.
            let half = ((self.disc.exponent + excess) as f64 / 2.0).floor();
            let rest = (self.disc.exponent + excess) as f64 - half;
            if n.is_zero() {
                0.0
            } else {
                shifted(n, -excess).to_f64().value() * half.exp2() * rest.exp2()
            }
        };
        (part(&self.disc.re), part(&self.disc.im))
    }

    /// All that makes it, for [`Ball::from_parts`].
    #[cfg(feature = "python")]
    pub(crate) fn parts(&self) -> (&Disc, bool, Option<u32>) {
        (&self.disc, self.is_real, self.digits)
    }

    #[cfg(feature = "python")]
    pub(crate) fn from_parts(disc: Disc, is_real: bool, digits: Option<u32>) -> Self {
        Self { disc, is_real, digits }
    }

    pub(crate) fn disc(&self) -> &Disc {
        &self.disc
    }

    pub(crate) fn digits(&self) -> u32 {
        self.digits.unwrap_or(Self::DEFAULT_DIGITS)
    }

    fn precision(&self) -> i64 {
        accuracy_for(self.digits()).max(self.disc.magnitude() - self.disc.exponent)
    }

    /// A rational, as a ball fine enough to cost this one nothing in a sum, product or comparison.
    pub(crate) fn partner(&self, q: &Rational) -> Self {
        let precision = self.precision() + rational::height(q) as i64 + GUARD_BITS;
        Self { disc: Disc::around(q, precision), is_real: true, digits: None }
    }

    fn combined(&self, other: &Self, disc: Disc) -> Result<Self> {
        // An exact 0 has no size, whatever units its factors had.
        let is_zero = disc.radius.is_zero() && disc.contains_zero();
        let disc = if is_zero { Disc::default() } else { disc };
        if disc.bound().abs() > MAX_MAGNITUDE {
            return Err(Error::domain(
                "a ball's size passes the limit of 2^(2^24), or its reciprocal",
            ));
        }
        let is_real = self.is_real && other.is_real || disc.im.is_zero() && disc.radius.is_zero();
        Ok(Self { disc, is_real, digits: self.digits.into_iter().chain(other.digits).min() })
    }

    pub(crate) fn negated(&self) -> Self {
        Self { disc: self.disc.negated(), ..*self }
    }

    pub(crate) fn real_part(&self) -> Self {
        Self { disc: Disc { im: Integer::ZERO, ..self.disc.clone() }, is_real: true, ..*self }
    }

    pub(crate) fn imaginary_part(&self) -> Self {
        let turned = Disc { re: self.disc.im.clone(), im: Integer::ZERO, ..self.disc.clone() };
        Self { disc: if self.is_real { Disc::default() } else { turned }, is_real: true, ..*self }
    }

    pub(crate) fn abs(&self) -> Self {
        Self { disc: self.disc.abs(self.precision()), is_real: true, ..*self }
    }

    pub(crate) fn plus(&self, other: &Self) -> Result<Self> {
        self.combined(other, self.disc.plus(&other.disc))
    }

    pub(crate) fn minus(&self, other: &Self) -> Result<Self> {
        self.plus(&other.negated())
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        self.combined(other, self.disc.times(&other.disc))
    }

    pub(crate) fn over(&self, other: &Self) -> Result<Self> {
        match other.disc.inverse(self.precision().max(other.precision())) {
            Some(inverse) => self.combined(other, self.disc.times(&inverse)),
            None if other.disc.radius.is_zero() => Err(Error::DivisionByZero),
            None => Err(undecided("whether the divisor is zero")),
        }
    }

    pub(crate) fn pow(&self, exponent: &Integer) -> Result<Self> {
        let one = self.partner(&rational::rational(1));
        let base = if *exponent < Integer::ZERO { one.over(self)? } else { self.clone() };
        let times = exponent.unsigned_abs();
        (0..times.bit_len()).rev().try_fold(one, |power, bit| {
            monitor::checkpoint()?;
            let square = power.times(&power)?;
            if times.bit(bit) { square.times(&base) } else { Ok(square) }
        })
    }

    /// Whether the two numbers are equal, where the balls can tell.
    pub(crate) fn equals(&self, other: &Self) -> Result<bool> {
        let difference = self.disc.minus(&other.disc);
        match difference.contains_zero() {
            true if !difference.radius.is_zero() => Err(undecided("whether these are equal")),
            verdict => Ok(verdict),
        }
    }

    /// Refuses a number that has no place in the order.
    pub(crate) fn ensure_real(&self) -> Result<()> {
        let advice =
            "only real numbers have an order; compare `abs z`, `realPart z` or `imaginaryPart z`";
        if self.is_real { Ok(()) } else { Err(Error::domain(advice)) }
    }

    /// Whether the number is known to be real.
    pub fn is_real(&self) -> bool {
        self.is_real
    }

    /// The real balls, with each chain of overlapping ones widened to one ball that holds them all.
    /// Any two results are then identical or apart, which is enough to sort them.
    pub(crate) fn untangled(balls: &[&Self]) -> Vec<Self> {
        let unit = balls.iter().map(|ball| ball.disc.exponent).min().unwrap_or(0);
        let discs: Vec<Disc> = balls.iter().map(|ball| ball.disc.in_units(unit)).collect();
        let places = places(discs.iter().map(|disc| (&disc.re, &disc.radius)));
        let mut hulls: Vec<Option<Self>> = vec![None; balls.len()];
        for (&ball, &place) in balls.iter().zip(&places) {
            hulls[place] = Some(hulls[place].take().map_or_else(|| ball.clone(), |h| h.hull(ball)));
        }
        places.into_iter().filter_map(|place| hulls[place].clone()).collect()
    }

    /// The least real ball that holds both.
    fn hull(self, other: &Self) -> Self {
        if self == *other {
            return self;
        }
        let unit = self.disc.exponent.min(other.disc.exponent);
        let (a, b) = (self.disc.in_units(unit), other.disc.in_units(unit));
        let low = (&a.re - &a.radius).min(&b.re - &b.radius);
        let high = (a.re + a.radius).max(b.re + b.radius);
        let disc =
            Disc { re: &high + &low, im: Integer::ZERO, radius: high - low, exponent: unit - 1 };
        Self { disc, is_real: true, digits: self.digits.into_iter().chain(other.digits).min() }
    }

    /// The order of two real numbers, where the balls can tell.
    pub(crate) fn compare(&self, other: &Self) -> Result<Ordering> {
        self.ensure_real().and(other.ensure_real())?;
        let difference = self.disc.minus(&other.disc);
        if difference.contains_zero() && !difference.radius.is_zero() {
            return Err(undecided("which is the greater"));
        }
        Ok(difference.re.cmp(&Integer::ZERO))
    }
}

fn undecided(question: &str) -> Error {
    Error::domain(format!(
        "the balls are too wide to tell {question}; if the numbers differ, a greater `Digits`, as in `solve(I, Digits => 100)`, will show it"
    ))
}
