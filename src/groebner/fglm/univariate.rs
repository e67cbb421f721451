//! Dense polynomials in one variable on the vector kernel, from the constant term up.

use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::kernel::{Lanes, PANEL, RowLanes};

pub(crate) fn trim(f: &mut Vec<i32>) {
    f.truncate(f.iter().rposition(|&coefficient| coefficient != 0).map_or(0, |top| top + 1));
}

/// The last recurrence that failed on a sequence, which mends the next failure there.
#[derive(Clone, Default)]
struct Failure {
    recurrence: Vec<i32>,
    length: usize,
    /// How many terms had been seen.
    seen: usize,
    inverse_discrepancy: i32,
}

/// A monic polynomial of least degree that annihilates sequences of one length, and whether it is the only one:
/// the algorithm of Berlekamp and Massey, as Schmidt and Sidorenko extend it.
pub(crate) fn annihilator(lanes: &RowLanes, sequences: &[Vec<i32>]) -> Result<(Vec<i32>, bool)> {
    let backward: Vec<Vec<i32>> =
        sequences.iter().map(|sequence| sequence.iter().rev().copied().collect()).collect();
    let count = sequences.first().map_or(0, Vec::len);
    let (mut recurrence, mut length, mut failures) =
        (vec![1], 0, vec![Failure::default(); sequences.len()]);
    for seen in 1..=count {
        monitor::checkpoint()?;
        for (terms, failure) in backward.iter().zip(&mut failures) {
            let discrepancy =
                if seen > length { lanes.dot(&recurrence, &terms[count - seen..]) } else { 0 };
            if discrepancy == 0 {
                continue;
            }
            let shift = seen - failure.seen;
            let before = (shift + failure.length > length).then(|| recurrence.clone());
            recurrence.resize(1 + length.max(shift + failure.length), 0);
            lanes.subtract_multiple(
                &mut recurrence[shift..],
                lanes.multiply(discrepancy, failure.inverse_discrepancy),
                &failure.recurrence,
            );
            if let Some(before) = before {
                *failure = Failure {
                    recurrence: before,
                    length,
                    seen,
                    inverse_discrepancy: lanes.inverse(discrepancy),
                };
                length = recurrence.len() - 1;
            }
        }
    }
    // Any other would differ by old recurrences, shifted so that they fail only past the end.
    let is_unique =
        failures.iter().all(|failure| count + 1 - failure.seen + failure.length > length);
    recurrence.reverse();
    Ok((recurrence, is_unique))
}

/// Σ a[i] · b[i + k − delay] for each k below `count`, where b is zero outside its length.
pub(crate) fn correlation(
    lanes: &RowLanes,
    a: &[i32],
    b: &[i32],
    delay: usize,
    count: usize,
) -> Vec<i32> {
    let padded = [&[0; PANEL], b, &[0; PANEL]].concat();
    let mut sums = vec![0; count];
    for (start, sums) in (0..).step_by(PANEL).zip(sums.chunks_mut(PANEL)) {
        let first = delay.saturating_sub(start + PANEL);
        let end = (b.len() + delay).saturating_sub(start).min(a.len());
        if first < end {
            lanes.combine(&a[first..end], &padded[PANEL + first + start - delay..], 1, sums);
        }
    }
    sums
}

/// The numerator over `f`, which annihilates the sequence s, of Σ sᵢ / T^(i+1).
pub(crate) fn numerator(lanes: &RowLanes, f: &[i32], sequence: &[i32]) -> Vec<i32> {
    correlation(lanes, sequence, &f[1..], 0, f.len() - 1)
}

pub(crate) fn product(lanes: &RowLanes, a: &[i32], b: &[i32]) -> Vec<i32> {
    let backward: Vec<i32> = a.iter().rev().copied().collect();
    correlation(
        lanes,
        &backward,
        b,
        a.len().saturating_sub(1),
        (a.len() + b.len()).saturating_sub(1),
    )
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
