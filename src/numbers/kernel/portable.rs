//! The inner loop of F4 for the portable kernel, in unsigned products, which every vector unit has.
//!
//! Residues are raised by B = 2^31. Since a·b = (a + B)(b + B) − B·(a + B) − B·(b + B) + B², what
//! is too much in a sum of products is a term for the lane and one for the column. Sums may wrap meanwhile.

use smallvec::SmallVec;

use super::{Lanes, Moduli, Multiple, Sums};

#[inline(always)]
fn raised(residue: i32) -> u64 {
    u64::from(residue as u32 ^ 1 << 31)
}

/// [`Lanes::accumulate`], for one prime.
pub(super) fn accumulate<const N: usize, L: Lanes<Coefficient = i32, Cell = Sums<N>>>(
    moduli: &Moduli<N>,
    cells: &mut [Sums<N>],
    columns: &[u32],
    multiples: &[Multiple<'_, L>],
) {
    let carry = raised(moduli.carries.0[0] as i32);
    for run in multiples.chunks(moduli.run) {
        let rows: SmallVec<[([u64; N], &[i32]); 8]> = run
            .iter()
            .map(|multiple| {
                (multiple.factors.0.map(|factor| raised(factor as i32)), multiple.coefficients)
            })
            .collect();
        // Folding a sum is one more product.
        let mut by_lane = [((run.len() as u64 + 1) << 62).wrapping_sub(carry << 31); N];
        for (factors, _) in &rows {
            for lane in 0..N {
                by_lane[lane] = by_lane[lane].wrapping_sub(factors[lane] << 31);
            }
        }
        for t in run[0].start..columns.len() {
            let (cell, mut sums, mut by_column) = (&mut cells[columns[t] as usize].0, by_lane, 0);
            for (factors, coefficients) in &rows {
                let coefficient = raised(coefficients[t]);
                by_column += coefficient;
                for lane in 0..N {
                    sums[lane] =
                        sums[lane].wrapping_add((factors[lane] & 0xffff_ffff) * coefficient);
                }
            }
            for lane in 0..N {
                let (high, low) =
                    (cell[lane] as u64 >> 32 ^ 1 << 31, cell[lane] as u64 & 0xffff_ffff);
                let folded = (high * carry + low).wrapping_sub((high + by_column) << 31);
                cell[lane] = sums[lane].wrapping_add(folded) as i64;
            }
        }
    }
}
