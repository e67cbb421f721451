//! A few rows, and a different prime, or a different point, in each lane.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::point_lanes::{PointLanes, inverses};
use super::tile::{Tiled, accumulate_with};
use super::vector::FullVector;
use super::{Kernel, LANES, Lanes, Moduli, Multiple, Residues, RowLanes, Sums};
use crate::numbers::{Coefficients, Integer, Rational, WordField};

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
        let inverse = self.inverse(&row[0]);
        self.scale(row, &inverse);
        // Also in the unlucky lanes, so that elimination still clears this column.
        row[0] = Self::ONE;
    }
}

/// An element is zero where it is so in each lane that is not given up.
impl Coefficients for PrimeLanes {
    type Element = Residues;

    fn integer(&self, n: &Integer) -> Residues {
        Residues(self.fields.map(|field| field.signed(field.integer(n))))
    }

    fn one(&self) -> Residues {
        Self::ONE
    }

    fn add(&self, a: &Residues, b: &Residues) -> Residues {
        self.subtract(a, &self.negate(b))
    }

    fn subtract(&self, a: &Residues, b: &Residues) -> Residues {
        let mut difference = [*a];
        self.subtract_row(&mut difference, Self::ONE, &[*b]);
        difference[0]
    }

    fn negate(&self, a: &Residues) -> Residues {
        Residues(a.0.map(|residue| -residue))
    }

    fn multiply(&self, a: &Residues, b: &Residues) -> Residues {
        let mut product = [*a];
        self.scale(&mut product, b);
        product[0]
    }

    fn inverse(&self, a: &Residues) -> Residues {
        self.unlucky.fetch_or(!nonzero_lanes(a), Relaxed);
        if self.fields.iter().all(|field| *field == self.fields[0]) {
            let field = RowLanes::from_moduli(self.fields[0], self.moduli.clone());
            return Residues(inverses(&field, &a.0));
        }
        Residues(std::array::from_fn(|lane| {
            let field = self.fields[lane];
            field.signed(field.inverse(field.unsigned(a.0[lane])))
        }))
    }

    fn is_zero(&self, a: &Residues) -> bool {
        !self.can_lead(a)
    }

    fn scale(&self, row: &mut [Residues], factor: &Residues) {
        let negated = self.negate(factor);
        self.moduli.kernel.vectorized(
            #[inline(always)]
            || {
                for entry in row {
                    *entry = self.subtract_product(&Residues::default(), &negated, entry);
                }
            },
        );
    }

    fn subtract_multiple(&self, row: &mut [Residues], factor: &Residues, other: &[Residues]) {
        self.subtract_row(row, *factor, other);
    }
}

impl PointLanes for PrimeLanes {
    type Value = i32;

    fn gather(value: impl FnMut(usize) -> i32) -> Residues {
        Residues(std::array::from_fn(value))
    }

    #[inline(always)]
    fn lane(&self, values: &Residues, lane: usize) -> i32 {
        self.fields[lane].signed(self.fields[lane].unsigned(values.0[lane]))
    }

    fn is_lucky(&self, lane: usize) -> bool {
        self.unlucky.load(Relaxed) >> lane & 1 == 0
    }

    fn expect_zero(&self, values: &Residues) {
        Self::expect_zero(self, values);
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
