//! Positive weights under linear conditions, by exact linear programming.

use super::budget::Stop;
use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::numbers::{Integer, rational};

/// A small positive integer weight at which each of `positive` is positive and each of `zero` vanishes.
pub(crate) fn positive_point<'a>(
    positive: impl Iterator<Item = &'a Vec<i64>> + Clone,
    zero: &[Vec<i64>],
    dimension: usize,
) -> Result<Option<Vec<i64>>> {
    let found = match least_point::<i64>(positive.clone(), zero, dimension) {
        Err(Stop::Overflow) => least_point::<Integer>(positive, zero, dimension),
        found => found,
    };
    let Some(weights) = Stop::optional(found)?.flatten() else { return Ok(None) };
    let content = weights.iter().fold(Integer::ZERO, |content, w| rational::gcd(&content, w));
    let narrow = |weight: Integer| {
        i64::try_from(weight / &content).map_err(|_| {
            Error::domain("a cone of this fan needs a weight past the limit of 2^63 - 1")
        })
    };
    weights.into_iter().map(narrow).collect::<Result<_>>().map(Some)
}

/// The integers of a tableau: words until one overflows.
trait Entry: Clone + Ord + From<i64> + Into<Integer> {
    /// (a·b − c·d) / e, which is an integer.
    fn cross(factors: [&Self; 4], e: &Self) -> Option<Self>;
}

impl Entry for i64 {
    fn cross([a, b, c, d]: [&Self; 4], e: &Self) -> Option<Self> {
        let difference = a.checked_mul(*b)?.checked_sub(c.checked_mul(*d)?)?;
        Some(if *e == 1 || difference == 0 { difference } else { difference / e })
    }
}

impl Entry for Integer {
    fn cross([a, b, c, d]: [&Self; 4], e: &Self) -> Option<Self> {
        Some((a * b - c * d) / e)
    }
}

/// A multiple of the point of least sum at which each weight and each of `positive` is at least 1.
///
/// The method is the dual simplex. Bland's rule ends it, and the entries stay integers over one
/// positive denominator.
fn least_point<'a, N: Entry>(
    positive: impl Iterator<Item = &'a Vec<i64>>,
    zero: &[Vec<i64>],
    dimension: usize,
) -> std::result::Result<Option<Vec<Integer>>, Stop> {
    let [nought, one, minus_one] = [0, 1, -1].map(N::from);
    let cross = |factors: [&N; 4], e: &N| N::cross(factors, e).ok_or(Stop::Overflow);
    // A row gives a quantity that must not be negative: its coefficients in the nonbasic ones, then
    // its value. The first rows are the weights less 1, which start nonbasic. The last is their sum.
    let width = dimension + 1;
    let mut rows: Vec<N> = vec![nought.clone(); dimension * width];
    rows.iter_mut().step_by(width + 1).for_each(|entry| *entry = one.clone());
    let forms = zero.iter().flat_map(|form| [(form, 1, 0), (form, -1, 0)]);
    for (form, sign, least) in forms.chain(positive.map(|form| (form, 1, 1))) {
        let mut value = N::from(-least);
        for &entry in form {
            rows.push((sign * entry).into());
            value = cross([&value, &one, &rows[rows.len() - 1], &minus_one], &one)?;
        }
        rows.push(value);
    }
    rows.extend(std::iter::repeat_n(1, dimension).chain([0]).map(N::from));
    let mut nonbasic: Vec<usize> = (0..dimension).collect();
    let mut denominator = one.clone();
    while let Some(violated) = rows.chunks(width).position(|row| row[dimension] < nought) {
        monitor::checkpoint()?;
        let (pivot, cost) =
            (rows[violated * width..][..width].to_vec(), &rows[rows.len() - width..]);
        let mut raising = (0..dimension).filter(|&j| pivot[j] > nought);
        let Some(mut column) = raising.next() else { return Ok(None) };
        for j in raising {
            let excess = cross([&cost[j], &pivot[column], &cost[column], &pivot[j]], &one)?;
            if excess.cmp(&nought).then(nonbasic[j].cmp(&nonbasic[column])).is_lt() {
                column = j;
            }
        }
        let is_rescaled = pivot[column] != denominator;
        for row in rows.chunks_mut(width).filter(|row| is_rescaled || row[column] != nought) {
            for j in (0..width).filter(|&j| j != column) {
                row[j] = cross([&row[j], &pivot[column], &row[column], &pivot[j]], &denominator)?;
            }
        }
        (nonbasic[column], denominator) = (violated, pivot[column].clone());
    }
    let denominator: Integer = denominator.into();
    let weight = |row: &[N]| Into::<Integer>::into(row[dimension].clone()) + &denominator;
    Ok(Some(rows.chunks(width).take(dimension).map(weight).collect()))
}
