//! The numbers on a plot's axes and beside its points.

use dashu_base::{Abs, BitTest};

use crate::curve::{Point, Window};
use crate::numbers::rational::{height, rational};
use crate::numbers::{Integer, Rational};

/// A label with more characters is left out.
const LONGEST: usize = 40;

fn ten_to(power: i32) -> Rational {
    rational(10).pow(power)
}

/// The k with 10^k ≤ |q| < 10^(k+1), for a nonzero q.
fn power_of_ten(q: &Rational) -> i32 {
    let size = Rational::new_raw(q.numer().abs(), q.denom().clone());
    let bits = q.numer().bit_len() as f64 - q.denom().bit_len() as f64;
    let above = (bits * std::f64::consts::LOG10_2) as i32 + 2;
    (i32::MIN..=above).rev().find(|&power| ten_to(power) <= size).unwrap_or(0)
}

/// `n`·10^`power`, as `0.25`, `300` or `2e-9`.
fn decimal(n: &Integer, power: i32) -> String {
    let all = n.abs().to_string();
    let digits = all.trim_end_matches('0');
    let sign = if *n < Integer::ZERO { "-" } else { "" };
    let before_point = all.len() as i32 + power;
    let zeros = |count: i32| "0".repeat(count as usize);
    let size = match before_point - digits.len() as i32 {
        _ if digits.is_empty() => "0".to_owned(),
        trailing @ 0..=5 => format!("{digits}{}", zeros(trailing)),
        ..0 if before_point > 0 => {
            let (whole, fraction) = digits.split_at(before_point as usize);
            format!("{whole}.{fraction}")
        }
        ..0 if before_point > -4 => format!("0.{}{digits}", zeros(-before_point)),
        _ => {
            let (first, rest) = digits.split_at(1);
            format!("{first}{}{rest}e{}", if rest.is_empty() { "" } else { "." }, before_point - 1)
        }
    };
    format!("{sign}{size}")
}

/// Round values on an axis, each with its place from 0 to 1. `room` is the share of the axis that a
/// label of so many characters needs.
pub(super) fn ticks(
    window: &Window,
    axis: usize,
    room: impl Fn(usize) -> f64,
) -> Vec<(f64, String)> {
    let ([low, high], least) = (&window.0[axis], power_of_ten(&window.side(axis)) - 1);
    for (power, stride) in (least..least + 3).flat_map(|power| [1, 2, 5].map(|it| (power, it))) {
        let step = ten_to(power) * rational(stride);
        let first = (low / &step).ceil().into_raw().0;
        let multiples = std::iter::successors(Some(first), |n| Some(n + 1u8));
        let tick = |n: Integer| {
            let value = Some(&step * &n).filter(|value| value <= high)?;
            Some((window.along(axis, &value)?, decimal(&(n * stride), power)))
        };
        let ticks: Vec<_> = multiples.map_while(tick).collect();
        let longest = ticks.iter().map(|tick| tick.1.len()).max().unwrap_or(0);
        if longest <= LONGEST && ticks.windows(2).all(|pair| pair[1].0 - pair[0].0 >= room(longest))
        {
            return ticks;
        }
    }
    Vec::new()
}

/// Such as `(1/2, -3)`, or `≈ (1.41421, 0)` with enough digits to place it in the window.
pub(super) fn coordinates(point: &Point, window: &Window) -> String {
    let is_short = |axis: usize| point.is_exact[axis] && height(&point.at[axis]) <= 40;
    let [x, y] = [0, 1].map(|axis| match &point.at[axis] {
        q if is_short(axis) => q.to_string(),
        q => {
            let power = power_of_ten(q) + 1 - window.digits().clamp(6, LONGEST as u32) as i32;
            let half = Rational::new(1.into(), 2.into());
            decimal((q / ten_to(power) + half).floor().numer(), power)
        }
    });
    format!("{}({x}, {y})", if is_short(0) && is_short(1) { "" } else { "≈ " })
}

#[test]
fn decimals_are_short() {
    let cases = [(0, 3), (25, -2), (-30, 1), (150, -1), (2, -9), (-12, 8), (1, -4), (1001, -3)];
    let spelt = cases.map(|(n, power)| decimal(&n.into(), power));
    assert_eq!(spelt, ["0", "0.25", "-300", "15", "2e-9", "-1.2e9", "0.0001", "1.001"]);
}
