//! Reduced echelon forms of matrices of numbers.

use super::{Field, FieldKind, Scalar};
use crate::control::error::Result;
use crate::control::monitor;
use crate::lift::{self, Image};
use crate::numbers::kernel::RowLanes;
use crate::numbers::primes::RandomPrimes;
use crate::numbers::rational::numerators;
use crate::numbers::{Coefficients, Integer, Integers, Rational, WordField};

/// Up to this rank, fractions stay short enough to compute with.
const FEW_ROWS: usize = 8;

/// Brings rows to reduced echelon form, and gives the pivot columns.
pub(super) fn reduce(field: &Field, rows: &mut [Vec<Scalar>]) -> Result<Vec<usize>> {
    let is_small = rows.len().min(rows.first().map_or(0, Vec::len)) <= FEW_ROWS;
    match field.kind() {
        FieldKind::Rationals if !is_small => by_lifting(rows),
        FieldKind::WordPrime(word) if !is_small => {
            let (image, pivots) = modulo(word, &integer_rows(rows))?;
            for (row, image) in rows.iter_mut().zip(image) {
                *row = image.into_iter().map(|c| field.integer(c)).collect();
            }
            Ok(pivots)
        }
        _ => gauss_jordan(field, rows),
    }
}

fn gauss_jordan<F: Coefficients>(field: &F, rows: &mut [Vec<F::Element>]) -> Result<Vec<usize>> {
    let mut pivots = Vec::new();
    for column in 0..rows.first().map_or(0, Vec::len) {
        let top = pivots.len();
        let Some(at) = (top..rows.len()).find(|&i| !field.is_zero(&rows[i][column])) else {
            continue;
        };
        rows.swap(at, top);
        let mut pivot = std::mem::take(&mut rows[top]);
        let inverse = field.inverse(&pivot[column]);
        field.scale(&mut pivot[column..], &inverse);
        for row in rows.iter_mut().filter(|row| row.get(column).is_some_and(|c| !field.is_zero(c)))
        {
            monitor::checkpoint()?;
            let factor = row[column].clone();
            field.subtract_multiple(&mut row[column..], &factor, &pivot[column..]);
        }
        rows[top] = pivot;
        pivots.push(column);
    }
    Ok(pivots)
}

fn integer_rows(rows: &[Vec<Scalar>]) -> Vec<Vec<Integer>> {
    rows.iter().map(|row| numerators(row.iter().map(Scalar::representative)).0).collect()
}

fn modulo(field: WordField, rows: &[Vec<Integer>]) -> Result<(Vec<Vec<i32>>, Vec<usize>)> {
    let lanes = RowLanes::modulo(field)?;
    let mut image: Vec<Vec<i32>> =
        rows.iter().map(|row| row.iter().map(|n| lanes.integer(n)).collect()).collect();
    let pivots = gauss_jordan(&lanes, &mut image)?;
    Ok((image, pivots))
}

/// No prime raises the rank. So a lift is right if it gives each column from those of the pivots.
fn by_lifting(rows: &mut [Vec<Scalar>]) -> Result<Vec<usize>> {
    let (given, width) = (integer_rows(rows), rows[0].len());
    let image = |field| {
        let (mut lists, pivots) = modulo(field, &given)?;
        lists.truncate(pivots.len());
        // An unlucky prime loses a pivot, or finds one later.
        Ok(Some(Image { field, rank: pivots.iter().map(|column| width - column).sum(), lists }))
    };
    let confirm = |lifted| {
        let form = lift::lowest_terms(lifted)?;
        let lead = |row: &Vec<Rational>| row.iter().position(|q| !q.numer().is_zero());
        let pivots: Vec<usize> = form.iter().filter_map(lead).collect();
        let at_pivots = |row: &Vec<Integer>| Vec::from_iter(pivots.iter().map(|&j| row[j].clone()));
        let basis: Vec<Vec<Integer>> = given.iter().map(at_pivots).collect();
        for j in (0..width).filter(|j| pivots.binary_search(j).is_err()) {
            monitor::checkpoint()?;
            let (factors, common) = numerators(form.iter().map(|row| &row[j]));
            if basis
                .iter()
                .zip(&given)
                .any(|(part, row)| Integers.dot(part, &factors) != &common * &row[j])
            {
                return Ok(None);
            }
        }
        Ok(Some((form, pivots)))
    };
    loop {
        if let Some((form, pivots)) = lift::by_primes(&mut RandomPrimes::new(), image, confirm)? {
            rows.fill(vec![Scalar::ZERO; width]);
            for (row, found) in rows.iter_mut().zip(form) {
                *row = found.into_iter().map(Scalar::from_rational).collect();
            }
            return Ok(pivots);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::arbitrary::field;

    #[test]
    fn every_method_gives_one_form() {
        let mut rng = fastrand::Rng::with_seed(1);
        for field in [0, 0, 2, 32003].repeat(8).into_iter().map(field) {
            let (height, width, zeros) = (rng.usize(9..14), rng.usize(9..14), rng.u8(..12));
            let below = if field.is_rationals() { 5 } else { 1 };
            let mut entry = |_| {
                let above = if rng.u8(..10) < zeros { 0 } else { rng.i32(-99..99) };
                field.fraction(above.into(), &rng.u8(1..=below).into()).unwrap()
            };
            let mut rows: Vec<Vec<Scalar>> =
                (0..height).map(|_| (0..width).map(&mut entry).collect()).collect();
            rows[3] = rows[1].iter().zip(&rows[2]).map(|(a, b)| field.add(a, b)).collect();
            let mut expected = rows.clone();
            assert_eq!(reduce(&field, &mut rows), gauss_jordan(&field, &mut expected));
            assert_eq!(rows, expected);
        }
    }
}
