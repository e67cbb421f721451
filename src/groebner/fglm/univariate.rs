//! Dense polynomials in one variable on the vector kernel, from the constant term up.

use crate::error::Result;
use crate::groebner::kernel::{Lanes, RowLanes};
use crate::monitor;

pub(crate) fn trim(f: &mut Vec<i32>) {
    f.truncate(f.iter().rposition(|&coefficient| coefficient != 0).map_or(0, |top| top + 1));
}

/// The monic polynomial of least degree that annihilates a sequence of twice that length or more (Berlekamp, Massey).
pub(crate) fn minimal_polynomial(lanes: &RowLanes, sequence: &[i32]) -> Result<Vec<i32>> {
    let backward: Vec<i32> = sequence.iter().rev().copied().collect();
    let (mut current, mut previous, mut previous_inverse) = (vec![1], vec![1], 1);
    let (mut degree, mut shift) = (0, 1);
    for step in 0..sequence.len() {
        monitor::checkpoint()?;
        let discrepancy = lanes.dot(&current, &backward[sequence.len() - 1 - step..]);
        if discrepancy != 0 {
            let before = (2 * degree <= step).then(|| current.clone());
            current.resize(current.len().max(previous.len() + shift), 0);
            lanes.subtract_multiple(
                &mut current[shift..],
                lanes.multiply(discrepancy, previous_inverse),
                &previous,
            );
            if let Some(before) = before {
                (previous, previous_inverse, degree, shift) =
                    (before, lanes.inverse(discrepancy), step + 1 - degree, 0);
            }
        }
        shift += 1;
    }
    current.resize(degree + 1, 0);
    current.reverse();
    Ok(current)
}

/// The numerator over `f`, which annihilates the sequence s, of Σ sᵢ / T^(i+1).
pub(crate) fn numerator(lanes: &RowLanes, f: &[i32], sequence: &[i32]) -> Vec<i32> {
    (1..f.len()).map(|from| lanes.dot(&f[from..], sequence)).collect()
}

pub(crate) fn product(lanes: &RowLanes, a: &[i32], b: &[i32]) -> Vec<i32> {
    let backward: Vec<i32> = b.iter().rev().copied().collect();
    let coefficient = |degree: usize| {
        lanes.dot(
            &a[(degree + 1).saturating_sub(b.len())..],
            &backward[b.len().saturating_sub(degree + 1)..],
        )
    };
    (0..(a.len() + b.len()).saturating_sub(1)).map(coefficient).collect()
}

/// Replaces `a` by its remainder on division by `b`, whose top coefficient is not zero, and returns the quotient.
pub(crate) fn divide(lanes: &RowLanes, a: &mut Vec<i32>, b: &[i32]) -> Vec<i32> {
    let inverse = lanes.inverse(b[b.len() - 1]);
    let mut quotient = vec![0; (a.len() + 1).saturating_sub(b.len())];
    for shift in (0..quotient.len()).rev() {
        quotient[shift] = lanes.multiply(a[shift + b.len() - 1], inverse);
        lanes.subtract_multiple(&mut a[shift..], quotient[shift], b);
    }
    trim(a);
    quotient
}

/// The inverse of `a` modulo `f`, which has the greater degree, if they are coprime.
pub(crate) fn inverse(lanes: &RowLanes, a: &[i32], f: &[i32]) -> Result<Option<Vec<i32>>> {
    let (mut above, mut below) = ((f.to_vec(), Vec::new()), (a.to_vec(), vec![1]));
    trim(&mut below.0);
    while below.0.len() > 1 {
        monitor::checkpoint()?;
        let quotient = divide(lanes, &mut above.0, &below.0);
        above.1.resize(quotient.len() + below.1.len() - 1, 0);
        quotient.iter().enumerate().for_each(|(shift, &factor)| {
            lanes.subtract_multiple(&mut above.1[shift..], factor, &below.1)
        });
        std::mem::swap(&mut above, &mut below);
    }
    Ok(below.0.first().map(|&constant| {
        lanes.scale(&mut below.1, lanes.inverse(constant));
        below.1
    }))
}
