//! Cones of positive weights, by exact linear programming.

use dashu_base::Sign;

use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::numbers::{Integer, rational};

/// A linear form on weights. The cone lies where it is positive.
pub(crate) type Normal = Vec<i64>;

/// A facet that meets the positive weights.
#[derive(Clone, Debug)]
pub(crate) struct Facet {
    pub(crate) normal: Normal,
    /// A positive weight that lies on this facet and on no other.
    pub(super) point: Vec<i64>,
}

/// The facets of a full-dimensional cone of positive weights, other than the coordinate planes.
pub(super) fn facets(
    normals: impl Iterator<Item = Normal>,
    dimension: usize,
) -> Result<Vec<Facet>> {
    // On positive weights a form is implied by one that is nowhere greater.
    let implies = |a: &Normal, b: &Normal| a.iter().zip(b).all(|(a, b)| a <= b);
    let mut candidates: Vec<Normal> = Vec::new();
    for mut normal in normals.filter(|normal| normal.iter().any(|&entry| entry < 0)) {
        monitor::checkpoint()?;
        let content = normal.iter().fold(0, |content, &entry| num_integer::gcd(content, entry));
        normal.iter_mut().for_each(|entry| *entry /= content);
        if !candidates.iter().any(|known| implies(known, &normal)) {
            candidates.retain(|known| !implies(&normal, known));
            candidates.push(normal);
        }
    }
    let mut facets: Vec<Facet> = Vec::new();
    while let Some(normal) = candidates.pop() {
        let others = candidates.iter().chain(facets.iter().map(|facet| &facet.normal));
        if let Some(point) = positive_point(others, std::slice::from_ref(&normal), dimension)? {
            facets.push(Facet { normal, point });
        }
    }
    Ok(facets)
}

/// A small positive integer weight at which each of `positive` is positive and each of `zero` vanishes.
///
/// The dual simplex method minimizes the sum of the weights, subject to each weight and each form
/// being at least 1. Bland's rule ends it, and the entries stay integers over one denominator.
pub(super) fn positive_point<'a>(
    positive: impl Iterator<Item = &'a Normal>,
    zero: &[Normal],
    dimension: usize,
) -> Result<Option<Vec<i64>>> {
    // A row gives a quantity that must not be negative: its coefficients in the nonbasic ones, then
    // its value. The first rows are the weights less 1, which start nonbasic.
    let row = |form: &[i64], sign: i64, least: i64| -> Vec<Integer> {
        let value = form.iter().map(|&entry| Integer::from(sign * entry)).sum::<Integer>() - least;
        form.iter().map(|&entry| (sign * entry).into()).chain([value]).collect()
    };
    let unit = |j: usize| (0..dimension).map(|k| i64::from(j == k)).collect::<Normal>();
    let mut rows: Vec<Vec<Integer>> = (0..dimension).map(|j| row(&unit(j), 1, 1)).collect();
    rows.extend(zero.iter().flat_map(|form| [row(form, 1, 0), row(form, -1, 0)]));
    rows.extend(positive.map(|form| row(form, 1, 1)));
    let mut cost = row(&vec![1; dimension], 1, 0);
    let mut nonbasic: Vec<usize> = (0..dimension).collect();
    let mut denominator = Integer::ONE;
    while let Some(violated) = rows.iter().position(|row| row[dimension].sign() == Sign::Negative) {
        monitor::checkpoint()?;
        let pivot = rows[violated].clone();
        let raising = (0..dimension).filter(|&j| pivot[j] > Integer::ZERO);
        let Some(column) = raising.min_by(|&a, &b| {
            (&cost[a] * &pivot[b]).cmp(&(&cost[b] * &pivot[a])).then(nonbasic[a].cmp(&nonbasic[b]))
        }) else {
            return Ok(None);
        };
        for row in rows.iter_mut().chain([&mut cost]) {
            for j in (0..=dimension).filter(|&j| j != column) {
                row[j] = (&row[j] * &pivot[column] - &row[column] * &pivot[j]) / &denominator;
            }
        }
        (nonbasic[column], denominator) = (violated, pivot[column].clone());
    }
    let weights: Vec<Integer> =
        rows[..dimension].iter().map(|row| &row[dimension] + &denominator).collect();
    let content = weights.iter().fold(Integer::ZERO, |content, w| rational::gcd(&content, w));
    let narrow = |weight: Integer| {
        i64::try_from(weight / &content).map_err(|_| {
            Error::domain("a cone of this fan needs a weight past the limit of 2^63 - 1")
        })
    };
    weights.into_iter().map(narrow).collect::<Result<_>>().map(Some)
}
