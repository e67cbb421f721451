//! The inner loop of F4: a few columns of a block stay in registers while many rows are added to them.

use super::vector::Vector;
use super::{Lanes, Moduli, Multiple, Sums, prefetch};

/// How many [`Sums`] ahead the cells are asked for. A large block does not fit the cache.
const AHEAD: usize = 24;

/// How a kind of block meets the registers.
pub(super) trait Tiled: Lanes {
    /// How many [`Sums`] a cell has.
    const PARTS: usize;

    fn part(cell: &Self::Cell, part: usize) -> &Sums;
    fn part_mut(cell: &mut Self::Cell, part: usize) -> &mut Sums;
    /// # Safety
    /// The processor must have the instructions of `V`.
    unsafe fn spread<V: Vector>(coefficient: &Self::Coefficient) -> V;
}

/// [`Lanes::accumulate`], with `WIDTH` columns and `DEPTH` parts of each in registers at a time.
///
/// # Safety
/// The processor must have the instructions of `V`.
#[inline(always)]
pub(super) unsafe fn accumulate<L: Tiled, V: Vector, const WIDTH: usize, const DEPTH: usize>(
    moduli: &Moduli,
    cells: &mut [L::Cell],
    columns: &[u32],
    multiples: &[Multiple<'_, L>],
) {
    assert!(multiples.iter().all(|multiple| multiple.coefficients.len() == columns.len()));
    let Some(first) = multiples.first() else { return };
    let (mut at, mut begun) = (first.start, 0);
    let ask = |cells: &[L::Cell], from: usize, count: usize| {
        columns.iter().skip(from).take(count).for_each(|&column| prefetch(cells, column as usize))
    };
    let ahead = AHEAD / L::PARTS;
    ask(cells, at, ahead);
    while at + WIDTH <= columns.len() {
        ask(cells, at + ahead, WIDTH);
        begun +=
            multiples[begun..].iter().take_while(|multiple| multiple.start < at + WIDTH).count();
        // SAFETY: every row is as long as `columns`, which has `WIDTH` entries from `at` on.
        unsafe { tile::<L, V, WIDTH, DEPTH>(moduli, cells, columns, at, &multiples[..begun]) };
        at += WIDTH;
    }
    for at in at..columns.len() {
        // SAFETY: likewise.
        unsafe { tile::<L, V, 1, DEPTH>(moduli, cells, columns, at, multiples) };
    }
}

/// # Safety
/// As for [`accumulate`], and each row has `WIDTH` coefficients from `at` on.
#[inline(always)]
#[expect(clippy::needless_range_loop, reason = "constant indices keep the sums in registers")]
unsafe fn tile<L: Tiled, V: Vector, const WIDTH: usize, const DEPTH: usize>(
    moduli: &Moduli,
    cells: &mut [L::Cell],
    columns: &[u32],
    at: usize,
    multiples: &[Multiple<'_, L>],
) {
    let columns = &columns[at..at + WIDTH];
    unsafe {
        let carries = V::load(&moduli.carries);
        for first in (0..L::PARTS).step_by(DEPTH) {
            let mut sums = [[carries; DEPTH]; WIDTH];
            for t in 0..WIDTH {
                for part in 0..DEPTH {
                    sums[t][part] = V::load(L::part(&cells[columns[t] as usize], first + part));
                }
            }
            for run in multiples.chunks(moduli.run) {
                for t in 0..WIDTH {
                    for part in 0..DEPTH {
                        sums[t][part] = sums[t][part].fold(carries);
                    }
                }
                for multiple in run {
                    let coefficients = multiple.coefficients.as_ptr().add(at);
                    for t in (0..WIDTH).step_by(64 / size_of::<L::Coefficient>()) {
                        prefetch(multiple.coefficients, at + t + 256 / size_of::<L::Coefficient>());
                    }
                    for t in 0..WIDTH {
                        let coefficient = L::spread::<V>(&*coefficients.add(t));
                        for part in 0..DEPTH {
                            sums[t][part] = sums[t][part].add_product(
                                V::load(L::part(&multiple.factors, first + part)),
                                coefficient,
                            );
                        }
                    }
                }
            }
            for t in 0..WIDTH {
                for part in 0..DEPTH {
                    sums[t][part].store(L::part_mut(&mut cells[columns[t] as usize], first + part));
                }
            }
        }
    }
}

/// Calls [`accumulate`] for the kernel in use, with the tile shapes given for AVX-512 and AVX2.
macro_rules! accumulate_with {
    ($moduli:expr, $arguments:tt, avx512: $wide:tt, avx2: $narrow:tt) => {
        match $moduli.kernel.0 {
            #[cfg(target_arch = "x86_64")]
            super::Instructions::Avx512 => accumulate_with!(@call $moduli, $arguments, Avx512, $wide),
            #[cfg(target_arch = "x86_64")]
            super::Instructions::Avx2 => accumulate_with!(@call $moduli, $arguments, Avx2, $narrow),
            super::Instructions::Portable => accumulate_with!(@call $moduli, $arguments, Portable, (1, 1)),
        }
    };
    (@call $moduli:expr, ($($argument:expr),*), $vector:ident, ($width:literal, $depth:literal)) => {
        super::Kernel(super::Instructions::$vector).vectorized(
            // SAFETY: this arm is taken only for a kernel with these instructions.
            #[inline(always)]
            || unsafe { super::tile::accumulate::<Self, super::vector::$vector, $width, $depth>($moduli, $($argument),*) },
        )
    };
}
pub(super) use accumulate_with;
