//! A prime of up to 64 bits, and a different row in each lane.
//!
//! A factor f is held twice, as f and as 2^32·f modulo p, each in three digits of 22 bits. A
//! coefficient's two halves multiply these, so a product is six multiplications into three sums.
#![expect(clippy::needless_range_loop, reason = "constant indices keep the sums in registers")]

use fastrand::Rng;

use super::vector::{Vector, with_vector};
use super::{Kernel, LANES, Lanes, MixingLanes, Multiple, Sums, prefetch};
use crate::numbers::limbs::{LimbField, Limbs};
use crate::numbers::{Coefficients, FiniteField, Integer};

const DIGIT: u32 = 22;

/// A multiple adds less than 2^55 to a sum, so a folded one has room for this many.
const ROOM: usize = 250;

#[inline(always)]
fn digits(n: u64) -> [i64; 3] {
    [n % (1 << DIGIT), (n >> DIGIT) % (1 << DIGIT), n >> (2 * DIGIT)].map(|digit| digit as i64)
}

/// A column of a block. As factors, the low halves of the sums are f, and the high ones 2^32·f.
#[derive(Clone, Copy, Default)]
pub(crate) struct WordCell {
    sums: [Sums; 3],
    /// The multiples added since it was folded.
    added: usize,
}

pub(crate) struct WordLanes {
    kernel: Kernel,
    field: LimbField<1>,
    /// The digits of 2^76 modulo p, which is what the high half of the top sum counts.
    carry: [i64; 3],
    /// A multiple of p that no cell passes.
    ceiling: i128,
}

impl WordLanes {
    pub(super) fn new(kernel: Kernel, field: LimbField<1>) -> Self {
        let carry = digits(field.integer(&(Integer::ONE << (2 * DIGIT as usize + 32))).0[0]);
        let p = i128::try_from(field.order()).unwrap_or(1);
        Self { kernel, field, carry, ceiling: p << (110 - p.ilog2()) }
    }

    #[inline(always)]
    fn fold(&self, WordCell { sums, added }: &mut WordCell) {
        for lane in 0..LANES {
            let low = sums[0].0[lane];
            let middle = sums[1].0[lane] + (low >> DIGIT);
            let top = sums[2].0[lane] + (middle >> DIGIT);
            let kept = [low & ((1 << DIGIT) - 1), middle & ((1 << DIGIT) - 1), top & 0xffff_ffff];
            for at in 0..3 {
                sums[at].0[lane] = kept[at] + (top >> 32) * self.carry[at];
            }
        }
        *added = 0;
    }

    /// These numbers, ready to multiply.
    #[inline(always)]
    fn factors(&self, values: [Limbs<1>; LANES]) -> WordCell {
        let (mut cell, mut raised) = (WordCell::default(), values);
        self.field.scale(&mut raised, &Limbs([1 << 32]));
        for lane in 0..LANES {
            let (low, high) = (digits(values[lane].0[0]), digits(raised[lane].0[0]));
            (0..3).for_each(|at| cell.sums[at].0[lane] = low[at] | high[at] << 32);
        }
        cell
    }

    /// [`Lanes::accumulate`] for at most [`ROOM`] multiples, with `WIDTH` columns in registers at a time.
    ///
    /// # Safety
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn add_run<V: Vector<LANES>, const WIDTH: usize>(
        &self,
        cells: &mut [WordCell],
        columns: &[u32],
        multiples: &[Multiple<'_, Self>],
    ) {
        let (mut at, mut begun) = (multiples[0].start, 1);
        while at + WIDTH <= columns.len() {
            while multiples.get(begun).is_some_and(|multiple| multiple.start < at + WIDTH) {
                begun += 1;
            }
            unsafe { self.tile::<V, WIDTH>(cells, columns, at, &multiples[..begun]) };
            at += WIDTH;
        }
        for at in at..columns.len() {
            unsafe { self.tile::<V, 1>(cells, columns, at, multiples) };
        }
    }

    /// # Safety
    /// As for [`WordLanes::add_run`].
    #[inline(always)]
    unsafe fn tile<V: Vector<LANES>, const WIDTH: usize>(
        &self,
        cells: &mut [WordCell],
        columns: &[u32],
        at: usize,
        multiples: &[Multiple<'_, Self>],
    ) {
        let own = &columns[at..at + WIDTH];
        for t in 0..WIDTH {
            prefetch(cells, columns.get(at + t + 2 * WIDTH).map_or(0, |&column| column as usize));
            let cell = &mut cells[own[t] as usize];
            if cell.added + multiples.len() > ROOM {
                self.fold(cell);
            }
            cell.added += multiples.len();
        }
        for digit in 0..3 {
            unsafe {
                let mut sums = [V::splat(0); WIDTH];
                for t in 0..WIDTH {
                    sums[t] = V::load(&cells[own[t] as usize].sums[digit]);
                }
                for multiple in multiples {
                    let (factors, coefficients) = (
                        V::load(&multiple.factors.sums[digit]),
                        &multiple.coefficients[at..at + WIDTH],
                    );
                    if digit == 0 {
                        prefetch(multiple.coefficients, at + 32);
                    }
                    for t in 0..WIDTH {
                        sums[t] = sums[t].add_halves(factors, &coefficients[t].0[0]);
                    }
                }
                for t in 0..WIDTH {
                    sums[t].store(&mut cells[own[t] as usize].sums[digit]);
                }
            }
        }
    }
}

impl Lanes for WordLanes {
    type Coefficient = Limbs<1>;
    type Cell = WordCell;
    const ROWS: usize = LANES;
    const ONE: Limbs<1> = Limbs::ONE;

    fn kernel(&self) -> Kernel {
        self.kernel
    }

    fn accumulate(
        &self,
        cells: &mut [WordCell],
        columns: &[u32],
        multiples: &[Multiple<'_, Self>],
    ) {
        for run in multiples.chunks(ROOM) {
            // SAFETY: the kernel has the instructions of `V`.
            with_vector!(self.kernel, |V, WIDTH| unsafe {
                self.add_run::<V, WIDTH>(cells, columns, run)
            });
        }
    }

    fn take(&self, cell: &mut WordCell) -> Option<WordCell> {
        self.kernel.vectorized(
            #[inline(always)]
            || {
                let WordCell { sums, .. } = std::mem::take(cell);
                if sums.iter().flat_map(|sums| &sums.0).fold(0, |any, sum| any | sum) == 0 {
                    return None;
                }
                let mut values = [Limbs::default(); LANES];
                for lane in 0..LANES {
                    let sum = (0..3).fold(0, |sum, at| {
                        sum + (i128::from(sums[at].0[lane]) << (at as u32 * DIGIT))
                    });
                    let negated = self.ceiling - sum;
                    values[lane] = self
                        .field
                        .reduce_double(&Limbs([negated as u64]), &Limbs([(negated >> 64) as u64]));
                }
                if values == [Limbs::default(); LANES] { None } else { Some(self.factors(values)) }
            },
        )
    }

    #[inline(always)]
    fn get(cell: &WordCell, row: usize) -> Limbs<1> {
        Limbs([(0..3).fold(0, |value, at| {
            value | u64::from(cell.sums[at].0[row] as u32) << (at as u32 * DIGIT)
        })])
    }

    #[inline(always)]
    fn set_negated(&self, cell: &mut WordCell, row: usize, value: Limbs<1>) {
        let digits = digits(value.0[0]);
        (0..3).for_each(|at| cell.sums[at].0[row] = -digits[at]);
    }

    fn can_lead(&self, entry: &Limbs<1>) -> bool {
        !self.field.is_zero(entry)
    }

    fn subtract_row(&self, row: &mut [Limbs<1>], factor: Limbs<1>, other: &[Limbs<1>]) {
        self.field.subtract_multiple(row, &factor, other);
    }

    fn make_monic(&self, row: &mut [Limbs<1>]) {
        self.field.scale(row, &self.field.inverse(&row[0]));
    }
}

impl MixingLanes for WordLanes {
    fn add_random(&self, cell: &mut WordCell, rng: &mut Rng) -> WordCell {
        let factors = self.factors(std::array::from_fn(|_| self.field.random(rng)));
        self.fold(cell);
        for (sums, factors) in cell.sums.iter_mut().zip(&factors.sums) {
            (0..LANES).for_each(|lane| sums.0[lane] += factors.0[lane] & 0xffff_ffff);
        }
        factors
    }
}
