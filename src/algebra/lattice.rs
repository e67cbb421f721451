//! Integer lattices: kernels of matrices, and reduction after Lenstra, Lenstra and Lovász.

use dashu_base::{Abs, DivEuclid};

use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::Integer;

pub(crate) type Vector = Vec<Integer>;

/// The integer nearest to `a / b`.
fn nearest(a: &Integer, b: &Integer) -> Integer {
    ((a << 1) + b.clone().abs()).div_euclid(b << 1)
}

fn subtract_multiple(vector: &mut [Integer], factor: &Integer, other: &[Integer]) {
    let pairs = vector.iter_mut().zip(other).filter(|(_, other)| !other.is_zero());
    pairs.for_each(|(entry, other)| *entry -= factor * other);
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
pub(crate) fn kernel(rows: &[Vector], width: usize) -> Result<Vec<Vector>> {
    let tracked = |j: usize| {
        let unit = (0..width).map(|k| Integer::from(u8::from(k == j)));
        rows.iter().map(|row| row[j].clone()).chain(unit).collect()
    };
    let (_, relations) = echelon((0..width).map(tracked).collect(), rows.len())?;
    Ok(relations.into_iter().map(|mut vector| vector.split_off(rows.len())).collect())
}

/// An LLL-reduced basis of the lattice that the vectors, each of length `width`, generate.
pub(crate) fn short_basis(vectors: Vec<Vector>, width: usize) -> Result<Vec<Vector>> {
    let (mut basis, _) = echelon(vectors, width)?;
    reduce(&mut basis)?;
    Ok(basis)
}

/// A short vector of the lattice that is positive wherever `direction` is, which lies in its span.
/// Ever longer multiples of the direction are rounded to the reduced `basis` (Babai).
pub(crate) fn positive_near(basis: &[Vector], direction: &[Integer]) -> Result<Vector> {
    let mut rows = basis.to_vec();
    let mut basis = Basis { rows: &mut rows, volumes: vec![Integer::ONE], scaled: Vec::new() };
    let rank = basis.rows.len();
    for k in 0..rank {
        monitor::checkpoint()?;
        basis.reach(k);
    }
    let is_positive = |entry: &Integer| *entry > Integer::ZERO;
    let least = direction.iter().filter(|entry| is_positive(entry)).min();
    let least = &least.cloned().unwrap_or(Integer::ONE);
    let mut scale = Integer::ONE;
    loop {
        monitor::checkpoint()?;
        let mut near: Vector = direction.iter().map(|e| nearest(&(e * &scale), least)).collect();
        basis.rows.push(near.clone());
        basis.reach(rank);
        (0..rank).rev().for_each(|j| basis.size_reduce(rank, j));
        subtract_multiple(&mut near, &Integer::ONE, &basis.rows[rank]);
        if near
            .iter()
            .zip(direction)
            .all(|(ours, wanted)| is_positive(ours) || !is_positive(wanted))
        {
            return Ok(near);
        }
        basis.rows.pop();
        basis.scaled.pop();
        basis.volumes.pop();
        scale <<= 1;
    }
}

/// Reduces independent rows, then drops those that no vector of squared length at most `bound` needs.
pub(crate) fn keep_short(rows: &mut Vec<Vector>, bound: &Integer) -> Result<()> {
    let volumes = reduce(rows)?;
    // A vector that involves the last row is at least as long as that row's orthogonal part.
    rows.truncate(
        (1..volumes.len()).rfind(|&k| volumes[k] <= bound * &volumes[k - 1]).unwrap_or(0),
    );
    Ok(())
}

/// A basis with its Gram–Schmidt data, scaled to integers (de Weger).
struct Basis<'a> {
    rows: &'a mut Vec<Vector>,
    /// `volumes[k]` is the Gram determinant of the first k rows.
    volumes: Vec<Integer>,
    /// `scaled[k][j]` is μ(k, j) times `volumes[j + 1]`, for the rows reached so far.
    scaled: Vec<Vector>,
}

/// Reduces independent rows. Gives the Gram determinant of the first k of them, for each k.
fn reduce(rows: &mut Vec<Vector>) -> Result<Vec<Integer>> {
    let mut basis = Basis { rows, volumes: vec![Integer::ONE], scaled: Vec::new() };
    let mut k = 0;
    while k < basis.rows.len() {
        monitor::checkpoint()?;
        if k == basis.scaled.len() {
            basis.reach(k);
        }
        if k > 0 {
            basis.size_reduce(k, k - 1);
            if basis.exchange(k) {
                k -= 1;
                continue;
            }
            (0..k - 1).rev().for_each(|j| basis.size_reduce(k, j));
        }
        k += 1;
    }
    Ok(basis.volumes)
}

impl Basis<'_> {
    fn reach(&mut self, k: usize) {
        let mut row: Vec<Integer> = Vec::new();
        for j in 0..=k {
            let other = self.scaled.get(j).unwrap_or(&row);
            let dot: Integer = self.rows[k].iter().zip(&self.rows[j]).map(|(a, b)| a * b).sum();
            let entry = (0..j).fold(dot, |entry, i| {
                (entry * &self.volumes[i + 1] - &row[i] * &other[i]) / &self.volumes[i]
            });
            row.push(entry);
        }
        self.volumes.extend(row.pop());
        self.scaled.push(row);
    }

    /// Subtracts from row k the multiple of row j that leaves |μ(k, j)| at most 1/2.
    fn size_reduce(&mut self, k: usize, j: usize) {
        let volume = &self.volumes[j + 1];
        let multiple: Integer = (&self.scaled[k][j] + (volume >> 1)).div_euclid(volume);
        if multiple.is_zero() {
            return;
        }
        self.scaled[k][j] -= &multiple * volume;
        for matrix in [&mut *self.rows, &mut self.scaled] {
            let (before, after) = matrix.split_at_mut(k);
            subtract_multiple(&mut after[0], &multiple, &before[j]);
        }
    }

    /// Swaps rows k - 1 and k if they fail Lovász's condition.
    fn exchange(&mut self, k: usize) -> bool {
        let (volumes, mixed) = (&self.volumes, self.scaled[k][k - 1].clone());
        let shrunk = (&volumes[k - 1] * &volumes[k + 1] + &mixed * &mixed) / &volumes[k];
        if &shrunk * 4 >= &volumes[k] * 3 {
            return false;
        }
        self.rows.swap(k - 1, k);
        let (before, after) = self.scaled.split_at_mut(k);
        before[k - 1].swap_with_slice(&mut after[0][..k - 1]);
        for row in &mut after[1..] {
            let old = std::mem::take(&mut row[k]);
            row[k] = (&volumes[k + 1] * &row[k - 1] - &mixed * &old) / &volumes[k];
            row[k - 1] = (&shrunk * old + &mixed * &row[k]) / &volumes[k + 1];
        }
        self.volumes[k] = shrunk;
        true
    }
}
