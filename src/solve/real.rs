//! Narrowing the interval around a real root, by Abbott's quadratic refinement.

use super::disc::{Disc, bits, shifted};
use super::isolate::Cell;
use crate::control::error::Result;
use crate::numbers::Integer;

/// An irrational root of a square-free polynomial, alone in its cell.
pub(super) struct RealRoot {
    cell: Cell,
    /// The next step tries to cut the cell into 2^`gain` pieces.
    gain: i64,
    /// About the binary logarithm of the polynomial's size on the cell.
    size: i64,
}

impl RealRoot {
    pub(super) fn new(f: &[Integer], cell: Cell) -> Self {
        Self { cell, gain: 2, size: f.first().map_or(0, bits) }
    }

    /// A disc around the root whose radius is at most 2^-`accuracy` times its size.
    pub(super) fn enclose(&mut self, f: &[Integer], accuracy: i64) -> Result<Disc> {
        let mut ends = None;
        while bits(&self.cell.index) <= accuracy {
            let missing = accuracy + 1 - bits(&self.cell.index);
            let gain = self.gain.min(missing);
            let Cell { index, exponent } = self.cell.clone();
            let [left, right] = match ends.take() {
                Some(ends) => ends,
                None => [
                    value(f, &index, exponent, self.size, gain)?,
                    value(f, &(&index + 1), exponent, self.size, gain)?,
                ],
            };
            self.size = left.magnitude().max(right.magnitude());

            // The secant picks a point of the finer grid, and the sign there picks its neighbour.
            let unit = self.size - gain - 8;
            let (a, b) = (left.in_units(unit).re, right.in_units(unit).re);
            let nearest = (shifted(&a, gain + 1) / (&a - b) + 1u8) >> 1;
            let inner = nearest.clamp(Integer::ONE, (Integer::ONE << gain as usize) - 1);
            let guess = shifted(&index, gain) + inner;
            let next_gain = (2 * gain).min(missing - gain);
            let at =
                |point: &Integer| value(f, point, exponent - gain, self.size - gain, next_gain);
            let here = at(&guess)?;
            let is_left = here.re.sign() == left.re.sign();
            let neighbour = if is_left { &guess + 1 } else { &guess - 1 };
            let there = at(&neighbour)?;
            if here.re.sign() == there.re.sign() {
                // A gain of 1 is a bisection, and never fails.
                (self.gain, ends) = ((gain / 2).max(1), Some([left, right]));
            } else {
                ends = Some(if is_left { [here, there] } else { [there, here] });
                self.cell = Cell { index: guess.min(neighbour), exponent: exponent - gain };
                (self.gain, self.size) = (self.gain.max(2 * gain), self.size - gain);
            }
        }
        let re = (&self.cell.index << 1) + 1;
        Ok(Disc { re, im: Integer::ZERO, radius: Integer::ONE, exponent: self.cell.exponent - 1 })
    }
}

/// The value at `index`·2^`exponent`, which is not 0 and may be near 2^`size`, to over `accuracy` bits.
fn value(f: &[Integer], index: &Integer, exponent: i64, size: i64, accuracy: i64) -> Result<Disc> {
    let point = Disc::point(index.clone(), Integer::ZERO, exponent);
    let mut margin = 32;
    loop {
        let value = point.evaluate(f, Some(size - accuracy - margin))?;
        if value.accuracy() > accuracy + 4 {
            return Ok(value);
        }
        margin *= 4;
    }
}
