//! Balls in decimal. Only digits that the radius vouches for are shown.

use std::fmt;

use dashu_base::{Abs, EstimatedLog2};

use super::markup::{Markup, Piece, ToMarkup, formula};
use crate::numbers::Integer;
use crate::solve::Ball;
use crate::solve::disc::shifted;

/// Smaller numbers than 10 to this power are written with an exponent.
const LEAST_PLAIN_POWER: i64 = -4;

/// Such as `1.41421356237310` or `-0.500000000000000 + 0.866025403784439*ii`. A part that the ball
/// cannot tell from 0 is left out, and a ball around 0 that lies within 10^-20 of it is `0e-20`.
impl ToMarkup for Ball {
    fn markup(&self) -> Markup {
        let disc = self.disc();
        let part = |centre: &Integer| decimal(centre, &disc.radius, disc.exponent, self.digits());
        match (part(&disc.re), part(&disc.im)) {
            (Some(re), None) => re,
            (None, Some(im)) => formula!("{}*ii", im),
            (Some(re), Some(im)) => Markup::sum([re, formula!("{}*ii", im)]),
            (None, None) if disc.radius.is_zero() => formula!("0"),
            (None, None) => {
                let reach = disc.re.clone().abs() + disc.im.clone().abs() + &disc.radius;
                formula!("0").then(Piece::Scale(power_of_ten(&reach, disc.exponent) + 1).into())
            }
        }
    }
}

impl fmt::Display for Ball {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.markup().fmt(f)
    }
}

/// ⌊n · 2^binary · 10^decimal⌋, for a positive n.
fn scaled(n: &Integer, binary: i64, decimal: i64) -> Integer {
    let fives = Integer::from(5).pow(decimal.unsigned_abs() as usize);
    if decimal >= 0 {
        shifted(&(n * fives), binary + decimal)
    } else {
        shifted(n, binary + decimal) / fives
    }
}

/// The k with 10^k ≤ n · 2^exponent < 10^(k+1), for a positive n.
fn power_of_ten(n: &Integer, exponent: i64) -> i64 {
    let log = (f64::from(n.log2_bounds().1) + exponent as f64) * std::f64::consts::LOG10_2;
    let mut power = log.floor() as i64 + 1;
    while scaled(n, exponent, -power).is_zero() {
        power -= 1;
    }
    power
}

/// A real number rounded to at most `digits` digits; `None` where not even the first is known.
fn decimal(centre: &Integer, radius: &Integer, exponent: i64, digits: u32) -> Option<Markup> {
    let size = centre.clone().abs();
    if size <= *radius {
        return None;
    }
    let mut power = power_of_ten(&size, exponent);
    // The last digit's unit exceeds twice the radius, so it is off by less than 1.
    let known =
        if radius.is_zero() { i64::MAX } else { power - power_of_ten(radius, exponent + 1) };
    let count = usize::try_from(known.min(digits.into())).ok().filter(|&count| count > 0)?;
    let doubled = scaled(&size, exponent + 1, count as i64 - 1 - power);
    let mut figures = ((doubled + 1u8) >> 1).to_string();
    if figures.len() > count {
        figures.pop();
        power += 1;
    }
    let sign = if *centre < Integer::ZERO { formula!("-") } else { Markup::default() };
    let pointed = |before: usize| match figures.split_at(before) {
        (whole, "") => whole.to_owned(),
        (whole, fraction) => format!("{whole}.{fraction}"),
    };
    let (number, scale) = match power {
        LEAST_PLAIN_POWER..0 => (format!("0.{}{figures}", "0".repeat((-1 - power) as usize)), None),
        0.. if power < count as i64 - 1 => (pointed(power as usize + 1), None),
        _ => (pointed(1), Some(Piece::Scale(power))),
    };
    Some(sign.then(Markup([Piece::Number(number)].into_iter().chain(scale).collect())))
}
