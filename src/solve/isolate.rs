//! Isolation of real roots by Descartes' rule of signs, in the Bernstein basis.
//!
//! A polynomial has as many roots in an interval as its Bernstein coefficients there change sign,
//! or fewer by an even number. Halving the interval only averages coefficients, so they are kept in
//! fixed point with a bound on their error. A sign that the bound leaves open restarts the search,
//! from where it stood, with twice the bits.

use dashu_base::Abs;

use super::disc::{bits, shifted};
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::numbers::Integer;
use crate::numbers::kernel::Kernel;

/// The interval from `index` to `index + 1`, in units of 2^`exponent`.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) index: Integer,
    pub(super) exponent: i64,
}

impl Cell {
    /// Whether the point `offset` cells from this one's left end lies left of the other cell's.
    fn lies_before(&self, offset: u8, other: &Self) -> std::cmp::Ordering {
        let unit = self.exponent.min(other.exponent);
        shifted(&(&self.index + offset), self.exponent - unit)
            .cmp(&shifted(&other.index, other.exponent - unit))
    }
}

/// A k such that every complex root is less than 2^k in absolute value (Fujiwara).
pub(super) fn root_bound(f: &[Integer]) -> i64 {
    let Some((lead, lower)) = f.split_last() else { return 0 };
    let gaps = lower.iter().rev().zip(1..).filter(|term| !term.0.is_zero());
    gaps.map(|(c, gap)| (bits(c) - bits(lead) + gap).div_euclid(gap) + 1).max().unwrap_or(0)
}

/// One cell for each real root of a square-free polynomial that has no rational root, ascending.
pub(super) fn isolate(f: &[Integer]) -> Result<Vec<Cell>> {
    let mirrored: Vec<Integer> =
        f.iter().enumerate().map(|(i, c)| if i % 2 == 1 { -c } else { c.clone() }).collect();
    let negative = positive_roots(&mirrored)?.into_iter().rev();
    let negative = negative.map(|cell| Cell { index: -cell.index - 1, ..cell });
    Ok(negative.chain(positive_roots(f)?).collect())
}

fn positive_roots(f: &[Integer]) -> Result<Vec<Cell>> {
    let whole = Cell { index: Integer::ZERO, exponent: root_bound(f) };
    let signs: Vec<_> = f.iter().filter(|c| !c.is_zero()).map(Integer::sign).collect();
    match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
        0 => return Ok(Vec::new()),
        1 => return Ok(vec![whole]),
        _ => {}
    }
    let scaled = scaled_bernstein(f, whole.exponent)?;
    let mut precision = 2 * f.len() as i64 + 64;
    // Every root left of `frontier` has been found.
    let (mut found, mut frontier) = (Vec::new(), whole.clone());
    let mut stack = vec![(whole.clone(), Bernstein::new(&scaled, precision))];
    while let Some((cell, coefficients)) = stack.pop() {
        if cell.lies_before(1, &frontier).is_le() {
            continue;
        }
        let is_new = cell.lies_before(0, &frontier).is_ge();
        match coefficients.verdict() {
            Verdict::NoRoot => {}
            Verdict::OneRoot if is_new => {
                found.push(cell);
                monitor::report(Progress::Stage { name: "real roots", done: found.len() });
            }
            Verdict::TooCoarse => {
                if is_new {
                    frontier = cell;
                }
                precision *= 2;
                stack = vec![(whole.clone(), Bernstein::new(&scaled, precision))];
            }
            Verdict::OneRoot | Verdict::Unknown => {
                let half = |side: u8| Cell {
                    index: (&cell.index << 1) + side,
                    exponent: cell.exponent - 1,
                };
                let [left, right] = coefficients.halves(precision)?;
                stack.extend([(half(1), right), (half(0), left)]);
            }
        }
    }
    Ok(found)
}

/// A positive multiple of the Bernstein coefficients on [0, 2^bound], each times its binomial coefficient.
fn scaled_bernstein(f: &[Integer], bound: i64) -> Result<Vec<Integer>> {
    let least = (bound * (f.len() as i64 - 1)).min(0);
    let stretched: Vec<Integer> =
        f.iter().zip(0..).map(|(c, i)| shifted(c, bound * i - least)).collect();
    // The k-th is Σ C(n − i, k − i)·cᵢ: the last entries of the rows of a Pascal triangle.
    let mut sums = stretched;
    for end in (1..sums.len()).rev() {
        monitor::checkpoint()?;
        for at in 0..end {
            let (before, after) = sums.split_at_mut(at + 1);
            after[0] += &before[at];
        }
    }
    Ok(sums)
}

enum Verdict {
    NoRoot,
    OneRoot,
    Unknown,
    /// The sign at an end is open.
    TooCoarse,
}

/// A positive multiple of the Bernstein coefficients on an interval, each within `error`.
struct Bernstein {
    coefficients: Vec<Integer>,
    error: u64,
}

impl Bernstein {
    fn new(scaled: &[Integer], precision: i64) -> Self {
        let mut binomial = Integer::ONE;
        let unscale = |(k, c): (usize, &Integer)| {
            let coefficient = shifted(c, precision) / &binomial;
            binomial = &binomial * (scaled.len() - 1 - k) / (k + 1);
            coefficient
        };
        Self::rounded(scaled.iter().enumerate().map(unscale).collect(), 1, precision)
    }

    /// Keeps `precision` bits of the smaller value at an end.
    fn rounded(mut coefficients: Vec<Integer>, mut error: u64, precision: i64) -> Self {
        let ends = [coefficients.first(), coefficients.last()];
        let excess = ends.into_iter().flatten().map(bits).min().unwrap_or(0) - precision;
        if excess > 0 {
            coefficients.iter_mut().for_each(|c| *c >>= excess as usize);
            error = (error >> excess.min(63)) + 2;
        }
        Self { coefficients, error }
    }

    fn verdict(&self) -> Verdict {
        let is_open = |c: &Integer| bits(c) <= 64 && c.clone().abs() <= self.error.into();
        let all = &self.coefficients;
        if is_open(&all[0]) || is_open(&all[all.len() - 1]) {
            return Verdict::TooCoarse;
        }
        match all.windows(2).filter(|pair| pair[0].sign() != pair[1].sign()).count() {
            _ if all.iter().any(is_open) => Verdict::Unknown,
            0 => Verdict::NoRoot,
            1 => Verdict::OneRoot,
            _ => Verdict::Unknown,
        }
    }

    /// The coefficients on the two halves: the edges of de Casteljau's triangle.
    fn halves(&self, precision: i64) -> Result<[Self; 2]> {
        let [left, mut right] = triangle_edges(&self.coefficients)?;
        right.reverse();
        Ok([left, right].map(|edge| Self::rounded(edge, self.error + 1, precision)))
    }
}

/// The bytes of a number that one limb holds once its carry is passed on.
const LIMB_BYTES: usize = 6;
const LIMB_BITS: usize = 8 * LIMB_BYTES;
/// How many times a limb can double before it overflows.
const ROWS_PER_CARRY: usize = 62 - LIMB_BITS;

/// The first and the last entry of each row of the triangle of repeated averages, rounded down.
///
/// The numbers are cut into limbs with room to spare, and the limbs of one weight lie side by side
/// in a plane. So a row is a plain vector addition in each plane, and carries wait for many rows.
fn triangle_edges(row: &[Integer]) -> Result<[Vec<Integer>; 2]> {
    let (count, kernel) = (row.len(), Kernel::chosen()?);
    let size = row.iter().map(bits).max().unwrap_or(0) as usize;
    let planes_for = |depth: usize| (size + depth) / LIMB_BITS + 1;
    let most = planes_for(count);
    let mut planes = vec![0i64; most * count];
    for (at, number) in row.iter().enumerate() {
        let (sign, magnitude) = number.clone().into_parts();
        for (plane, bytes) in magnitude.to_le_bytes().chunks(LIMB_BYTES).enumerate() {
            let limb = bytes.iter().rev().fold(0, |limb, &byte| limb << 8 | i64::from(byte));
            planes[plane * count + at] = sign * limb;
        }
    }
    let mut edges = [vec![0i64; count * most], vec![0i64; count * most]];
    for start in (0..count).step_by(ROWS_PER_CARRY) {
        monitor::checkpoint()?;
        let end = (start + ROWS_PER_CARRY).min(count);
        let (used, mut carries) = (planes_for(end), vec![0i64; count - end]);
        for (weight, plane) in planes.chunks_mut(count).take(used).enumerate() {
            kernel.vectorized(
                #[inline(always)]
                || {
                    for depth in start..end {
                        let entries = &mut plane[..count - depth];
                        edges[0][depth * most + weight] = entries[0];
                        edges[1][depth * most + weight] = entries[entries.len() - 1];
                        for at in 1..entries.len() {
                            entries[at - 1] += entries[at];
                        }
                    }
                },
            );
            // The top plane keeps its carry, and with it the sign.
            let mask = if weight + 1 < used { (1 << LIMB_BITS) - 1 } else { -1 };
            for (limb, carry) in plane.iter_mut().zip(&mut carries) {
                let sum = *limb + *carry;
                (*limb, *carry) = (sum & mask, sum >> LIMB_BITS);
            }
        }
    }
    let averages = |edge: Vec<i64>| -> Vec<Integer> {
        edge.chunks(most).enumerate().map(|(depth, limbs)| from_limbs(limbs) >> depth).collect()
    };
    Ok(edges.map(averages))
}

fn from_limbs(limbs: &[i64]) -> Integer {
    let (mut bytes, mut carry) = (Vec::with_capacity(limbs.len() * LIMB_BYTES + 8), 0);
    for limb in limbs {
        let sum = limb + carry;
        bytes.extend_from_slice(&sum.to_le_bytes()[..LIMB_BYTES]);
        carry = sum >> LIMB_BITS;
    }
    bytes.extend_from_slice(&carry.to_le_bytes());
    Integer::from_le_bytes(&bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn limbs_average_as_integers_do() {
        let mut rng = fastrand::Rng::with_seed(1);
        for count in [1, 2, 14, 15, 61] {
            let random = |_| Integer::from(rng.i64(..)).pow(rng.usize(0..6));
            let mut row: Vec<Integer> = (0..count).map(random).collect();
            let [left, right] = triangle_edges(&row).unwrap();
            for depth in 0..count {
                assert_eq!(left[depth], &row[0] >> depth);
                assert_eq!(right[depth], &row[row.len() - 1] >> depth);
                row = row.windows(2).map(|pair| &pair[0] + &pair[1]).collect();
            }
        }
    }
}
