//! Where a curve crosses the lines of a grid.
//!
//! On an interval, a polynomial lies between the least and the greatest of its Bernstein
//! coefficients, and has an odd number of roots if they change sign once. They are exact integers
//! here, so an interval is dropped only if it has no root, and kept only if it has one.

use super::Window;
use crate::algebra::{Polynomial, Scalar, Term};
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::numbers::rational::rational;
use crate::numbers::{Integer, Rational};

/// The grid has 2^this cells along a side, and a crossing is placed to within 2^-`DEPTH` of a side.
const GRID_DEPTH: usize = 8;
const DEPTH: usize = 13;
/// An interval that is still in doubt after so many halvings probably holds a multiple root.
const PATIENCE: usize = DEPTH + 8;

/// The units in a side of the window, and in that of a cell.
pub(super) const SIDE: u32 = 2 << DEPTH;
pub(super) const CELL: u32 = SIDE >> GRID_DEPTH;

/// A place on a line of the grid, in those units. Its other coordinate is odd unless it is exact,
/// so it is a corner of cells only if the curve passes through that corner.
pub(super) type Crossing = [u32; 2];

/// The crossings of a square-free curve, each once. A line within the curve counts for none.
pub(super) fn with_grid(f: &Polynomial, window: &Window) -> Result<Vec<Crossing>> {
    let ring = f.ring();
    let constant = |q: Rational| ring.constant(Scalar::from_rational(q));
    let stretched = |axis: usize| {
        let step = constant(window.side(axis)).times(&ring.variable(axis))?;
        step.plus(&constant(window.0[axis][0].clone()))
    };
    let on_square = f.substitute(ring, &[stretched(0)?, stretched(1)?])?.primitive();
    let mut crossings = Vec::new();
    for along in [0, 1] {
        let degrees = [along, 1 - along].map(|axis| on_square.degrees().exponent(axis) as usize);
        let mut table = vec![vec![Integer::ZERO; degrees[1] + 1]; degrees[0] + 1];
        for Term { coefficient, monomial } in on_square.terms() {
            let [i, j] = [along, 1 - along].map(|axis| monomial.exponent(axis) as usize);
            table[i][j] = coefficient.representative().numer().clone();
        }
        for line in 0..=SIDE / CELL {
            monitor::report(Progress::Stage { name: "crossings", done: crossings.len() });
            let on_line: Vec<_> = table.iter().map(|row| value(row, line, GRID_DEPTH)).collect();
            let roots = match roots(&on_line, PATIENCE)? {
                Some(roots) => roots,
                None => roots(&square_free(f, &on_line)?, usize::MAX)?.unwrap_or_default(),
            };
            crossings.extend(roots.into_iter().map(|root| match along {
                0 => [root, line * CELL],
                _ => [line * CELL, root],
            }));
        }
    }
    crossings.sort_unstable();
    crossings.dedup();
    Ok(crossings)
}

/// A positive multiple of f(n / 2^`depth`), by a factor that depends only on f's length.
fn value(f: &[Integer], n: u32, depth: usize) -> Integer {
    let terms = f.iter().rev().enumerate();
    terms.fold(Integer::ZERO, |sum, (lower, c)| sum * n + (c << (depth * lower)))
}

/// The square-free part of `f`, found in the ring of `curve`.
fn square_free(curve: &Polynomial, f: &[Integer]) -> Result<Vec<Integer>> {
    let exponents: Vec<[u32; 2]> = (0..f.len() as u32).map(|i| [i, 0]).collect();
    let terms =
        f.iter().zip(&exponents).map(|(c, exponents)| (rational(c.clone()), &exponents[..]));
    let part = Polynomial::new(curve.ring(), terms)?.square_free_part()?.primitive();
    let mut dense = vec![Integer::ZERO; part.degree().unwrap_or(0) as usize + 1];
    for Term { coefficient, monomial } in part.terms() {
        dense[monomial.degree() as usize] = coefficient.representative().numer().clone();
    }
    Ok(dense)
}

/// The places of the roots from 0 to 1, unless that takes more than `patience` halvings.
fn roots(f: &[Integer], patience: usize) -> Result<Option<Vec<u32>>> {
    if f.iter().all(Integer::is_zero) {
        return Ok(Some(Vec::new()));
    }
    let whole = bernstein(f);
    let ends = [(&whole[0], 0), (&whole[whole.len() - 1], SIDE)];
    let mut found: Vec<u32> = ends.iter().filter(|end| end.0.is_zero()).map(|end| end.1).collect();
    // Past `DEPTH` an interval only decides about the one of that depth, whose start it keeps.
    let mut waiting = vec![(0, 0, whole)];
    while let Some((start, depth, coefficients)) = waiting.pop() {
        monitor::checkpoint()?;
        let signs = Vec::from_iter(coefficients.iter().filter(|c| !c.is_zero()).map(Integer::sign));
        match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
            0 => {}
            _ if depth >= DEPTH && found.contains(&(start + 1)) => {}
            odd if depth >= DEPTH && odd % 2 == 1 => found.push(start + 1),
            1 => found.push(bisected(f, start, SIDE >> depth, signs[0])),
            _ if depth >= patience => return Ok(None),
            _ => {
                let [left, right] = halves(coefficients);
                let half = if depth < DEPTH { SIDE >> (depth + 1) } else { 0 };
                found.extend(right[0].is_zero().then_some(start + half.max(1)));
                waiting.extend([(start + half, depth + 1, right), (start, depth + 1, left)]);
            }
        }
    }
    Ok(Some(found))
}

/// The place of the only root within an interval, just after whose start f has this sign.
fn bisected(f: &[Integer], mut start: u32, mut length: u32, sign: dashu_base::Sign) -> u32 {
    while length > 2 {
        length /= 2;
        match value(f, start + length, DEPTH + 1) {
            middle if middle.is_zero() => return start + length,
            middle if middle.sign() == sign => start += length,
            _ => {}
        }
    }
    start + 1
}

/// The Bernstein coefficients from 0 to 1, times the degree's factorial.
fn bernstein(f: &[Integer]) -> Vec<Integer> {
    // The k-th is Σ C(k, i)·i!·(n − i)!·cᵢ, which a Pascal triangle adds up.
    let n = f.len() - 1;
    let mut weight: Integer = (1..=n).map(Integer::from).product();
    let weighted = |(i, c): (usize, &Integer)| {
        let term = c * &weight;
        weight = &weight * (i + 1) / (n - i).max(1);
        term
    };
    let mut sums: Vec<Integer> = f.iter().enumerate().map(weighted).collect();
    for row in 1..=n {
        for at in (row..=n).rev() {
            let (before, after) = sums.split_at_mut(at);
            after[0] += &before[at - 1];
        }
    }
    sums
}

/// Multiples of the coefficients on the two halves, by de Casteljau's triangle.
fn halves(mut row: Vec<Integer>) -> [Vec<Integer>; 2] {
    let n = row.len() - 1;
    let mut left = Vec::with_capacity(n + 1);
    for last in (0..=n).rev() {
        left.push(&row[0] << last);
        for at in 0..last {
            let (before, after) = row.split_at_mut(at + 1);
            before[at] += &after[0];
        }
        row[last] <<= last;
    }
    [left, row]
}
