//! The inner loop of F4: a few columns of a block stay in registers while many rows are added to them.

use super::vector::Vector;
use super::{Lanes, Moduli, Multiple, Sums, prefetch};

/// A block of more bytes than this does not stay in the cache.
const CACHED_BYTES: usize = 1 << 20;

/// How many [`Sums`] ahead the cells of such a block are asked for.
const AHEAD: usize = 16;

/// How a kind of block meets the registers of `V`.
pub(super) trait Tiled<const N: usize, V>: Lanes {
    /// How many [`Sums`] a cell has.
    const PARTS: usize;

    fn part(cell: &Self::Cell, part: usize) -> &Sums<N>;
    fn part_mut(cell: &mut Self::Cell, part: usize) -> &mut Sums<N>;
    /// # Safety
    /// The processor must have the instructions of `V`.
    unsafe fn spread(coefficient: &Self::Coefficient) -> V;
}

/// [`Lanes::accumulate`], with `WIDTH` columns and `DEPTH` parts of each in registers at a time.
///
/// # Safety
/// The processor must have the instructions of `V`.
#[inline(always)]
pub(super) unsafe fn accumulate<
    const N: usize,
    L: Tiled<N, V>,
    V: Vector<N>,
    const WIDTH: usize,
    const DEPTH: usize,
>(
    moduli: &Moduli<N>,
    cells: &mut [L::Cell],
    columns: &[u32],
    multiples: &[Multiple<'_, L>],
) {
    assert!(multiples.iter().all(|multiple| multiple.coefficients.len() == columns.len()));
    let Some(first) = multiples.first() else { return };
    let (mut at, mut begun) = (first.start, 1);
    let ahead = if size_of_val(cells) > CACHED_BYTES { AHEAD / L::PARTS } else { columns.len() };
    while at + WIDTH <= columns.len() {
        if let Some(coming) = columns.get(at + ahead..).and_then(<[u32]>::first_chunk::<WIDTH>) {
            coming.iter().for_each(|&column| prefetch(cells, column as usize));
        }
        while multiples.get(begun).is_some_and(|multiple| multiple.start < at + WIDTH) {
            begun += 1;
        }
        // SAFETY: every row is as long as `columns`, which has `WIDTH` entries from `at` on.
        unsafe { tile::<N, L, V, WIDTH, DEPTH>(moduli, cells, columns, at, &multiples[..begun]) };
        at += WIDTH;
    }
    for at in at..columns.len() {
        // SAFETY: likewise.
        unsafe { tile::<N, L, V, 1, DEPTH>(moduli, cells, columns, at, multiples) };
    }
}

/// # Safety
/// As for [`accumulate`], and each row has `WIDTH` coefficients from `at` on.
#[inline(always)]
#[expect(clippy::needless_range_loop, reason = "constant indices keep the sums in registers")]
unsafe fn tile<
    const N: usize,
    L: Tiled<N, V>,
    V: Vector<N>,
    const WIDTH: usize,
    const DEPTH: usize,
>(
    moduli: &Moduli<N>,
    cells: &mut [L::Cell],
    columns: &[u32],
    at: usize,
    multiples: &[Multiple<'_, L>],
) {
    let (count, mut targets) = (cells.len(), [cells.as_mut_ptr(); WIDTH]);
    unsafe {
        for t in 0..WIDTH {
            let column = *columns.get_unchecked(at + t) as usize;
            assert!(column < count);
            targets[t] = targets[t].add(column);
        }
        let carries = V::load(&moduli.carries);
        for first in (0..L::PARTS).step_by(DEPTH) {
            let mut sums = [[carries; DEPTH]; WIDTH];
            for t in 0..WIDTH {
                for part in 0..DEPTH {
                    sums[t][part] = V::load(L::part(&*targets[t], first + part));
                }
            }
            let mut room = moduli.room;
            for multiple in multiples {
                if room == 0 {
                    room = moduli.run;
                    for t in 0..WIDTH {
                        for part in 0..DEPTH {
                            sums[t][part] = sums[t][part].fold(carries);
                        }
                    }
                }
                room -= 1;
                let coefficients = multiple.coefficients.as_ptr().add(at);
                for t in (0..WIDTH).step_by(64 / size_of::<L::Coefficient>()) {
                    prefetch(multiple.coefficients, at + t + 256 / size_of::<L::Coefficient>());
                }
                for t in 0..WIDTH {
                    let coefficient = L::spread(&*coefficients.add(t));
                    for part in 0..DEPTH {
                        sums[t][part] = sums[t][part].add_product(
                            V::load(L::part(&multiple.factors, first + part)),
                            coefficient,
                        );
                    }
                }
            }
            for t in 0..WIDTH {
                for part in 0..DEPTH {
                    sums[t][part].store(L::part_mut(&mut *targets[t], first + part));
                }
            }
        }
    }
}

/// The kinds of block that have a kernel, by their cells.
pub(crate) trait Shape<Cell> {
    /// [`Lanes::accumulate`].
    fn add_multiples(&self, cells: &mut [Cell], columns: &[u32], multiples: &[Multiple<'_, Self>])
    where
        Self: Lanes;
}

/// Implements [`Shape`] by [`accumulate`], with the vectors and tiles given for AVX-512 and AVX2.
macro_rules! shape {
    ($lanes:ty, $cell:ty, $avx512:ident: $wide:tt, $avx2:ident: $narrow:tt) => {
        impl Shape<$cell> for $lanes {
            fn add_multiples(&self, cells: &mut [$cell], columns: &[u32], multiples: &[Multiple<'_, Self>]) {
                let moduli = &self.moduli;
                match moduli.kernel.0 {
                    #[cfg(target_arch = "x86_64")]
                    super::Instructions::Avx512 => shape!(@call (moduli, cells, columns, multiples), Avx512, super::vector::$avx512, $wide),
                    #[cfg(target_arch = "x86_64")]
                    super::Instructions::Avx2 => shape!(@call (moduli, cells, columns, multiples), Avx2, super::vector::$avx2, $narrow),
                    super::Instructions::Portable => shape!(@call (moduli, cells, columns, multiples), Portable, super::vector::Portable<_>, (1, 1)),
                }
            }
        }
    };
    (@call ($($argument:expr),*), $instructions:ident, $vector:ty, ($width:literal, $depth:literal)) => {
        super::Kernel(super::Instructions::$instructions).vectorized(
            // SAFETY: this arm is taken only for a kernel with these instructions.
            #[inline(always)]
            || unsafe { super::tile::accumulate::<_, Self, $vector, $width, $depth>($($argument),*) },
        )
    };
}
pub(super) use shape;
