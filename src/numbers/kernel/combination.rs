//! Linear combinations of rows modulo one prime, with the sums held in registers.
//!
//! A matrix times a vector is a combination of its columns, and a product of polynomials is one of
//! shifted rows. Unlike a scalar product per entry, this never adds across lanes.

use super::vector::{Vector, with_vector};
use super::{LANES, Moduli, Residues, Sums};

/// The most entries that [`Moduli::combine`] makes in one pass over the rows.
pub(crate) const PANEL: usize = 4 * LANES;

impl Moduli {
    pub(super) fn combine(&self, factors: &[i32], rows: &[i32], stride: usize, out: &mut [i32]) {
        // SAFETY: the kernel has the instructions of `V`.
        with_vector!(self.kernel, |V, WIDTH| unsafe {
            self.tiles::<V, WIDTH>(factors, rows, stride, out)
        });
    }

    /// # Safety
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn tiles<V: Vector<LANES>, const N: usize>(
        &self,
        factors: &[i32],
        rows: &[i32],
        stride: usize,
        out: &mut [i32],
    ) {
        let mut start = 0;
        while start < out.len() {
            let (rows, out) = (&rows[start..], &mut out[start..]);
            if out.len() > (N - 1) * LANES {
                unsafe { self.tile::<V, N>(factors, rows, stride, out) };
                start += N * LANES;
            } else {
                unsafe { self.tile::<V, 1>(factors, rows, stride, out) };
                start += LANES;
            }
        }
    }

    /// # Safety
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn tile<V: Vector<LANES>, const N: usize>(
        &self,
        factors: &[i32],
        rows: &[i32],
        stride: usize,
        out: &mut [i32],
    ) {
        unsafe {
            let (carries, mut sums) = (V::load(&self.carries), [V::load(&Sums::default()); N]);
            let mut start = 0;
            for run in factors.chunks(self.run) {
                for sum in &mut sums {
                    *sum = sum.fold(carries);
                }
                for &factor in run {
                    let (row, _) = rows[start..start + N * LANES].as_chunks::<LANES>();
                    for at in 0..N {
                        sums[at] =
                            sums[at].add_product(V::splat(factor), V::widen(&Residues(row[at])));
                    }
                    start += stride;
                }
            }
            for (sum, out) in sums.into_iter().zip(out.chunks_mut(LANES)) {
                let mut total = Sums::default();
                sum.store(&mut total);
                self.settle(&mut total);
                for (entry, negated) in out.iter_mut().zip(total.0) {
                    *entry = -negated as i32;
                }
            }
        }
    }
}
