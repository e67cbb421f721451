//! Integer lattices: kernels of matrices, and short bases.

use dashu_base::{Abs, DivEuclid};

use crate::algebra::Integer;
use crate::error::Result;
use crate::monitor;

pub(super) type Vector = Vec<Integer>;

/// The integer nearest to `a / b`.
fn nearest(a: &Integer, b: &Integer) -> Integer {
    ((a << 1) + b.clone().abs()).div_euclid(b << 1)
}

fn subtract_multiple(vector: &mut [Integer], factor: &Integer, other: &[Integer]) {
    vector.iter_mut().zip(other).for_each(|(entry, other)| *entry -= factor * other);
}

/// Splits the lattice that the vectors generate: vectors whose first `columns` entries are
/// independent, and generators of the part where those entries are zero.
fn echelon(mut rest: Vec<Vector>, columns: usize) -> Result<(Vec<Vector>, Vec<Vector>)> {
    let mut pivots = Vec::new();
    for column in 0..columns {
        // Euclid's algorithm on the column.
        loop {
            monitor::checkpoint()?;
            let nonzero = (0..rest.len()).filter(|&at| !rest[at][column].is_zero());
            let Some(least) = nonzero.min_by_key(|&at| rest[at][column].clone().abs()) else {
                break;
            };
            let pivot = rest.remove(least);
            for vector in rest.iter_mut().filter(|vector| !vector[column].is_zero()) {
                let factor = nearest(&vector[column], &pivot[column]);
                subtract_multiple(vector, &factor, &pivot);
            }
            if rest.iter().all(|vector| vector[column].is_zero()) {
                pivots.push(pivot);
            } else {
                rest.push(pivot);
            }
        }
    }
    Ok((pivots, rest))
}

/// A basis of the integer vectors that the rows, each of length `width`, send to zero.
pub(super) fn kernel(rows: &[Vector], width: usize) -> Result<Vec<Vector>> {
    let tracked = |j: usize| {
        let unit = (0..width).map(|k| Integer::from(u8::from(k == j)));
        rows.iter().map(|row| row[j].clone()).chain(unit).collect()
    };
    let (_, relations) = echelon((0..width).map(tracked).collect(), rows.len())?;
    Ok(relations.into_iter().map(|mut vector| vector.split_off(rows.len())).collect())
}

/// An LLL-reduced basis of the lattice that the vectors, each of length `width`, generate.
pub(super) fn short_basis(vectors: Vec<Vector>, width: usize) -> Result<Vec<Vector>> {
    let (mut basis, _) = echelon(vectors, width)?;
    let rank = basis.len();
    // In integers only: gram[k] is the Gram determinant of the first k vectors, and scaled[k][j] is
    // the Gram–Schmidt coefficient μ(k, j) times gram[j + 1].
    let mut gram = vec![Integer::ONE; rank + 1];
    let mut scaled: Vec<Vector> = (0..rank).map(|k| vec![Integer::ZERO; k]).collect();
    for k in 0..rank {
        monitor::checkpoint()?;
        for j in 0..=k {
            let dot: Integer = basis[k].iter().zip(&basis[j]).map(|(a, b)| a * b).sum();
            let value = (0..j)
                .fold(dot, |u, i| (u * &gram[i + 1] - &scaled[k][i] * &scaled[j][i]) / &gram[i]);
            *(if j < k { &mut scaled[k][j] } else { &mut gram[k + 1] }) = value;
        }
    }
    let mut k = 1;
    while k < rank {
        monitor::checkpoint()?;
        let ((earlier, later), (above, below)) = (basis.split_at_mut(k), scaled.split_at_mut(k));
        for j in (0..k).rev() {
            let factor = nearest(&below[0][j], &gram[j + 1]);
            if !factor.is_zero() {
                subtract_multiple(&mut later[0], &factor, &earlier[j]);
                subtract_multiple(&mut below[0], &factor, &above[j]);
                below[0][j] -= factor * &gram[j + 1];
            }
        }
        let link = below[0][k - 1].clone();
        let swapped = (&gram[k - 1] * &gram[k + 1] + &link * &link) / &gram[k];
        if &swapped * 100 >= &gram[k] * 99 {
            k += 1;
            continue;
        }
        basis.swap(k - 1, k);
        above[k - 1].swap_with_slice(&mut below[0][..k - 1]);
        for row in &mut below[1..] {
            let old = row[k].clone();
            row[k] = (&gram[k + 1] * &row[k - 1] - &link * &old) / &gram[k];
            row[k - 1] = (&swapped * old + &link * &row[k]) / &gram[k + 1];
        }
        gram[k] = swapped;
        k = (k - 1).max(1);
    }
    Ok(basis)
}
