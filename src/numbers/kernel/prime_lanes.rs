//! A few rows, and a different prime in each lane.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::tile::{Tiled, accumulate_with};
use super::vector::FullVector;
use super::{Kernel, LANES, Lanes, Moduli, Multiple, Residues, Sums};
use crate::numbers::{Rational, WordField};

/// More rows would share each coefficient, but make the block outgrow the cache.
const ROWS: usize = 2;

/// Vector arithmetic modulo sixteen primes at once.
#[derive(Debug)]
pub(crate) struct PrimeLanes {
    fields: [WordField; LANES],
    moduli: Moduli,
    /// One bit for each lane in which a pivot was zero. Nothing in such a lane means anything.
    unlucky: AtomicU32,
}

impl PrimeLanes {
    pub(crate) fn new(kernel: Kernel, fields: [WordField; LANES]) -> Self {
        Self { fields, moduli: Moduli::new(kernel, fields), unlucky: AtomicU32::new(0) }
    }

    /// The lanes in which every pivot so far had an inverse, with their fields.
    pub(crate) fn lucky(&self) -> impl Iterator<Item = (usize, WordField)> {
        self.fields
            .into_iter()
            .enumerate()
            .filter(|(lane, _)| self.unlucky.load(Relaxed) >> lane & 1 == 0)
    }

    /// Gives up the lanes in which `residues` is not zero, although it should be.
    pub(crate) fn expect_zero(&self, residues: &Residues) {
        self.unlucky.fetch_or(nonzero_lanes(residues), Relaxed);
    }

    /// A rational's residues. A lane whose prime divides the denominator is given up.
    pub(crate) fn rational(&self, q: &Rational) -> Residues {
        let images =
            self.fields.map(|field| field.rational(q).map(|residue| field.signed(residue)));
        self.expect_zero(&Residues(images.map(|image| image.is_none().into())));
        Residues(images.map(Option::unwrap_or_default))
    }

    /// `a - b·c`.
    #[inline(always)]
    fn subtract_product(&self, a: &Residues, b: &Residues, c: &Residues) -> Residues {
        let mut result = Residues::default();
        for lane in 0..LANES {
            result.0[lane] = self.moduli.subtract_product(lane, a.0[lane], b.0[lane], c.0[lane]);
        }
        result
    }
}

fn nonzero_lanes(residues: &Residues) -> u32 {
    (0..LANES).map(|lane| u32::from(residues.0[lane] != 0) << lane).sum()
}

impl Lanes for PrimeLanes {
    type Coefficient = Residues;
    type Cell = [Sums; ROWS];
    const ROWS: usize = ROWS;
    const ONE: Residues = Residues([1; LANES]);

    fn kernel(&self) -> Kernel {
        self.moduli.kernel
    }

    fn accumulate(
        &self,
        cells: &mut [Self::Cell],
        columns: &[u32],
        multiples: &[Multiple<'_, Self>],
    ) {
        accumulate_with!(&self.moduli, (cells, columns, multiples), Avx512: (4, 2), Avx2: (1, 2));
    }

    #[inline(always)]
    fn take(&self, cell: &mut Self::Cell) -> Option<Self::Cell> {
        let (mut taken, mut any) = (std::mem::take(cell), false);
        for sums in &mut taken {
            any |= self.moduli.settle(sums);
        }
        any.then_some(taken)
    }

    #[inline(always)]
    fn get(cell: &Self::Cell, row: usize) -> Residues {
        let mut residues = Residues::default();
        residues.0.iter_mut().zip(&cell[row].0).for_each(|(residue, &sum)| *residue = sum as i32);
        residues
    }

    #[inline(always)]
    fn set_negated(&self, cell: &mut Self::Cell, row: usize, value: Residues) {
        cell[row].0.iter_mut().zip(&value.0).for_each(|(sum, &residue)| *sum = (-residue).into());
    }

    fn can_lead(&self, entry: &Residues) -> bool {
        nonzero_lanes(entry) & !self.unlucky.load(Relaxed) != 0
    }

    fn subtract_row(&self, row: &mut [Residues], factor: Residues, other: &[Residues]) {
        self.moduli.kernel.vectorized(
            #[inline(always)]
            || {
                for (entry, other) in row.iter_mut().zip(other) {
                    *entry = self.subtract_product(entry, &factor, other);
                }
            },
        );
    }

    fn make_monic(&self, row: &mut [Residues]) {
        self.expect_zero(&Residues(row[0].0.map(|lead| (lead == 0).into())));
        let negated_inverse = |lane: usize| {
            let field = self.fields[lane];
            -field.signed(field.inverse(field.unsigned(row[0].0[lane])))
        };
        let factor = Residues(std::array::from_fn(negated_inverse));
        self.moduli.kernel.vectorized(
            #[inline(always)]
            || {
                for entry in row.iter_mut() {
                    *entry = self.subtract_product(&Residues::default(), &factor, entry);
                }
            },
        );
        // Also in the unlucky lanes, so that elimination still clears this column.
        row[0] = Self::ONE;
    }
}

impl<V: FullVector> Tiled<LANES, V> for PrimeLanes {
    const PARTS: usize = ROWS;

    #[inline(always)]
    fn part(cell: &Self::Cell, part: usize) -> &Sums {
        &cell[part]
    }

    #[inline(always)]
    fn part_mut(cell: &mut Self::Cell, part: usize) -> &mut Sums {
        &mut cell[part]
    }

    #[inline(always)]
    unsafe fn spread(coefficient: &Residues) -> V {
        unsafe { V::widen(coefficient) }
    }
}
