//! Krylov sequences in R/I, from which Wiedemann's method reads minimal polynomials and parametrizations.

use rayon::prelude::*;

use super::quotient::Multiplication;
use super::{Algebra, univariate};
use crate::error::Result;
use crate::groebner::kernel::{Lanes, RowLanes};
use crate::monitor;

/// From this many entries on, a product with the matrix is shared among threads.
const SHARED_ENTRIES: usize = 1 << 18;

/// What a linear functional L shows of an element t. Each sequence has at least `dimension` terms.
pub(crate) struct Krylov {
    /// The minimal polynomial of `powers`, which divides that of t.
    pub(crate) minimal: Vec<i32>,
    /// L(tⁱ).
    pub(crate) powers: Vec<i32>,
    /// L(g·tⁱ), for each element g that was asked about.
    pub(crate) multiples: Vec<Vec<i32>>,
}

impl Multiplication<'_> {
    /// The functional that takes g to `functional`(variable·g).
    fn pull_back(
        &self,
        lanes: &RowLanes,
        functional: &[i32],
        is_backward: bool,
        result: &mut [i32],
    ) {
        self.shifts.iter().for_each(|&(row, at)| result[row as usize] = functional[at as usize]);
        // Turning back each time finds the last rows still in the cache.
        let values = |rows: &[(usize, &[i32])]| -> Vec<(usize, i32)> {
            let value = |&(row, form): &(usize, &[i32])| (row, lanes.dot(form, functional));
            if is_backward {
                rows.iter().rev().map(value).collect()
            } else {
                rows.iter().map(value).collect()
            }
        };
        let threads = rayon::current_num_threads()
            .min(2 * self.dense.len() * functional.len() / SHARED_ENTRIES);
        let shares = if threads > 1 {
            self.dense.par_chunks(self.dense.len().div_ceil(threads)).map(values).collect()
        } else {
            vec![values(&self.dense)]
        };
        shares.into_iter().flatten().for_each(|(row, value)| result[row] = value);
    }
}

impl Algebra<'_> {
    /// The sequences of a functional, given by its values on the staircase, and t = Σ coefficient·variable.
    ///
    /// One sequence shows its minimal polynomial in 2D terms, for dimension D. But where that has degree D,
    /// m sequences show it in about D + D/m, and further ones cost little beside the product with the matrix.
    pub(crate) fn krylov(
        &mut self,
        form: &[(usize, i32)],
        mut functional: Vec<i32>,
        elements: &[Vec<i32>],
    ) -> Result<Krylov> {
        let (dimension, lanes, field) = (self.dimension(), self.lanes, self.lanes.field());
        form.iter().try_for_each(|&(variable, _)| self.prepare(variable))?;
        let matrices: Vec<Multiplication<'_>> =
            form.iter().map(|&(variable, _)| self.multiplication(variable)).collect();
        let further =
            (matrices.iter().map(|matrix| matrix.dense.len()).sum::<usize>() / 4).isqrt().min(15);
        let mut rng = fastrand::Rng::with_seed(field.modulus().into());
        let probes: Vec<Vec<i32>> = (0..further)
            .map(|_| (0..dimension).map(|_| field.signed(rng.u32(..field.modulus()))).collect())
            .collect();
        let early = dimension + (dimension + 16) / (further + 1) + 1;

        let (mut sequences, mut multiples) =
            (vec![Vec::new(); 1 + further], vec![Vec::new(); elements.len()]);
        let (mut next, mut part) = (vec![0; dimension], vec![0; dimension]);
        for step in 0..2 * dimension {
            monitor::checkpoint()?;
            if step == early {
                let (minimal, is_unique) = univariate::annihilator(lanes, &sequences)?;
                sequences.truncate(1);
                if is_unique && minimal.len() > dimension {
                    return Ok(Krylov { minimal, powers: sequences.remove(0), multiples });
                }
            }
            sequences[0].push(functional[0]);
            let asked = multiples.iter_mut().zip(elements).filter(|_| step < dimension);
            asked
                .chain(sequences[1..].iter_mut().zip(&probes))
                .for_each(|(sequence, element)| sequence.push(lanes.dot(element, &functional)));
            if let [(_, 1)] = form {
                matrices[0].pull_back(lanes, &functional, step % 2 == 1, &mut next);
            } else {
                next.fill(0);
                for (matrix, &(_, coefficient)) in matrices.iter().zip(form) {
                    matrix.pull_back(lanes, &functional, step % 2 == 1, &mut part);
                    lanes.subtract_multiple(&mut next, -coefficient, &part);
                }
            }
            std::mem::swap(&mut functional, &mut next);
        }
        let minimal = univariate::annihilator(lanes, &sequences[..1])?.0;
        Ok(Krylov { minimal, powers: sequences.swap_remove(0), multiples })
    }
}
