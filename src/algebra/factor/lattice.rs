//! Lattice reduction after Lenstra, Lenstra and Lovász, in integers alone.

use dashu_base::DivEuclid;

use super::coefficients::{Coefficients, Integers};
use crate::algebra::Integer;
use crate::error::Result;
use crate::monitor;

/// A basis with its Gram–Schmidt data, scaled to integers (de Weger).
struct Basis<'a> {
    rows: &'a mut Vec<Vec<Integer>>,
    /// `volumes[k]` is the Gram determinant of the first k rows.
    volumes: Vec<Integer>,
    /// `scaled[k][j]` is μ(k, j) times `volumes[j + 1]`, for the rows reached so far.
    scaled: Vec<Vec<Integer>>,
}

/// Reduces independent rows, then drops those that no vector of squared length at most `bound` needs.
pub(super) fn reduce(rows: &mut Vec<Vec<Integer>>, bound: &Integer) -> Result<()> {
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
    // A vector that involves the last row is at least as long as that row's orthogonal part.
    while k > 0 && basis.volumes[k] > bound * &basis.volumes[k - 1] {
        k -= 1;
    }
    rows.truncate(k);
    Ok(())
}

impl Basis<'_> {
    fn reach(&mut self, k: usize) {
        let mut row: Vec<Integer> = Vec::new();
        for j in 0..=k {
            let other = self.scaled.get(j).unwrap_or(&row);
            let entry = (0..j).fold(Integers.dot(&self.rows[k], &self.rows[j]), |entry, i| {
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
            after[0].iter_mut().zip(&before[j]).for_each(|(a, b)| *a -= &multiple * b);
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
