//! The field of two elements, where a block has one bit for each row.

use fastrand::Rng;

use super::{Kernel, Lanes, MixingLanes, Multiple, RowField};
use crate::numbers::{Coefficients, FiniteField, Integer};

/// How many columns have their table entries looked up at a time.
const STRETCH: usize = 256;

/// ZZ/2, whose elements are the bytes 0 and 1.
#[derive(Clone, Copy)]
pub(crate) struct Binary(pub(crate) Kernel);

impl Coefficients for Binary {
    type Element = u8;

    fn integer(&self, n: &Integer) -> u8 {
        u8::from(n % 2 != 0)
    }

    fn add(&self, a: &u8, b: &u8) -> u8 {
        a ^ b
    }

    fn subtract(&self, a: &u8, b: &u8) -> u8 {
        a ^ b
    }

    fn multiply(&self, a: &u8, b: &u8) -> u8 {
        a & b
    }

    fn inverse(&self, a: &u8) -> u8 {
        *a
    }

    fn one(&self) -> u8 {
        1
    }
}

impl FiniteField for Binary {
    fn order(&self) -> Integer {
        2.into()
    }

    fn random(&self, rng: &mut Rng) -> u8 {
        rng.u8(..2)
    }

    fn as_integer(&self, a: &u8) -> Option<Integer> {
        Some((*a).into())
    }
}

impl RowField for Binary {
    type Wide = BitLanes<8>;
    type Narrow = BitLanes<4>;
    type Sum = u8;
    const BLOCK_COST: f64 = 0.5;
    const TAKES_ANY_COLUMNS: bool = true;

    fn wide(&self) -> Self::Wide {
        BitLanes(self.0)
    }

    fn narrow(&self) -> Self::Narrow {
        BitLanes(self.0)
    }

    #[inline(always)]
    fn add_product(&self, sum: u8, a: u8, b: u8) -> u8 {
        sum ^ a & b
    }

    fn residue(&self, sum: u8) -> u8 {
        sum
    }
}

/// One bit for each of 64·N rows.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(align(32))]
pub(crate) struct Bits<const N: usize>([u64; N]);

impl<const N: usize> Default for Bits<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Bits<N> {
    #[inline(always)]
    fn plus(mut self, other: &Self) -> Self {
        (0..N).for_each(|word| self.0[word] ^= other.0[word]);
        self
    }
}

pub(crate) struct BitLanes<const N: usize>(pub(super) Kernel);

impl<const N: usize> BitLanes<N> {
    /// By the method of the four Russians: each `size` multiples have a table of their factors' sums,
    /// in which a column's coefficients spell a place.
    #[inline(always)]
    fn by_tables(
        cells: &mut [Bits<N>],
        columns: &[u32],
        multiples: &[Multiple<'_, Self>],
        size: usize,
    ) {
        let mut tables = vec![Bits::default(); multiples.len().div_ceil(size) << size];
        for (table, group) in tables.chunks_mut(1 << size).zip(multiples.chunks(size)) {
            for (bit, multiple) in group.iter().enumerate() {
                let (known, new) = table.split_at_mut(1 << bit);
                new.iter_mut()
                    .zip(known)
                    .for_each(|(new, known)| *new = known.plus(&multiple.factors));
            }
        }
        let mut places = vec![[0u8; STRETCH]; multiples.len().div_ceil(size)];
        for at in (multiples[0].start..columns.len()).step_by(STRETCH) {
            for (places, group) in places.iter_mut().zip(multiples.chunks(size)) {
                places.fill(0);
                for multiple in group.iter().rev() {
                    for (place, &bit) in places.iter_mut().zip(&multiple.coefficients[at..]) {
                        *place = place.wrapping_add(*place) | bit;
                    }
                }
            }
            for (t, &column) in (0..STRETCH).zip(&columns[at..]) {
                let mut sum = cells[column as usize];
                for (number, places) in places.iter().enumerate() {
                    sum = sum.plus(&tables[(number << size) + usize::from(places[t])]);
                }
                cells[column as usize] = sum;
            }
        }
    }
}

impl<const N: usize> Lanes for BitLanes<N> {
    type Coefficient = u8;
    type Cell = Bits<N>;
    const ROWS: usize = 64 * N;
    const ONE: u8 = 1;

    fn kernel(&self) -> Kernel {
        self.0
    }

    fn accumulate(&self, cells: &mut [Bits<N>], columns: &[u32], multiples: &[Multiple<'_, Self>]) {
        let Some(first) = multiples.first() else { return };
        let length = columns.len() - first.start;
        self.0.vectorized(
            #[inline(always)]
            || {
                if length >= 16 {
                    let size = (length.ilog2() as usize - 2).min(7).min(multiples.len());
                    return Self::by_tables(cells, columns, multiples, size);
                }
                for Multiple { factors, coefficients, start } in multiples {
                    for (&column, _) in
                        columns.iter().zip(*coefficients).skip(*start).filter(|entry| *entry.1 != 0)
                    {
                        cells[column as usize] = cells[column as usize].plus(factors);
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn take(&self, cell: &mut Bits<N>) -> Option<Bits<N>> {
        Some(std::mem::take(cell)).filter(|bits| *bits != Bits::default())
    }

    #[inline(always)]
    fn get(cell: &Bits<N>, row: usize) -> u8 {
        (cell.0[row / 64] >> (row % 64) & 1) as u8
    }

    #[inline(always)]
    fn set_negated(&self, cell: &mut Bits<N>, row: usize, value: u8) {
        cell.0[row / 64] ^= u64::from(value) << (row % 64);
    }

    fn can_lead(&self, entry: &u8) -> bool {
        *entry != 0
    }

    fn subtract_row(&self, row: &mut [u8], factor: u8, other: &[u8]) {
        self.0.vectorized(
            #[inline(always)]
            || row.iter_mut().zip(other).for_each(|(entry, other)| *entry ^= factor & other),
        );
    }

    fn make_monic(&self, _: &mut [u8]) {}
}

impl<const N: usize> MixingLanes for BitLanes<N> {
    fn add_random(&self, cell: &mut Bits<N>, rng: &mut Rng) -> Bits<N> {
        let drawn = Bits(std::array::from_fn(|_| rng.u64(..)));
        *cell = cell.plus(&drawn);
        drawn
    }
}
