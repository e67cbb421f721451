//! A few rows, and a different prime, or a different point, in each lane.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::point_lanes::{PointLanes, inverses};
use super::tile::{Shape, Tiled, shape};
use super::vector::Vector;
use super::{FEW_LANES, Kernel, LANES, Lanes, Moduli, Multiple, Residues, RowLanes, Sums};
use crate::numbers::{Coefficients, Integer, WordField};

/// Vector arithmetic modulo `N` primes at once. A block's rows share each coefficient, but more
/// than 32 sums in a cell would make it outgrow the cache.
#[derive(Debug)]
pub(crate) struct PrimeLanes<const N: usize = LANES, const ROWS: usize = 2> {
    fields: [WordField; N],
    moduli: Moduli<N>,
    /// The field of every lane, where that is one.
    common: Option<RowLanes>,
    /// One bit for each lane in which a pivot was zero. Nothing in such a lane means anything.
    unlucky: AtomicU32,
}

/// A block's sums in one column, row by row.
#[derive(Clone, Copy)]
pub(crate) struct Rows<const N: usize, const ROWS: usize>(pub(super) [Sums<N>; ROWS]);

impl<const N: usize, const ROWS: usize> Default for Rows<N, ROWS> {
    fn default() -> Self {
        Self([Sums::default(); ROWS])
    }
}

impl<const N: usize, const ROWS: usize> PrimeLanes<N, ROWS> {
    pub(crate) fn new(kernel: Kernel, fields: [WordField; N]) -> Self {
        let common = (fields == [fields[0]; N]).then(|| RowLanes::new(kernel, fields[0]));
        Self { fields, moduli: Moduli::new(kernel, fields), common, unlucky: AtomicU32::new(0) }
    }

    /// Whether every pivot so far had an inverse in a lane.
    pub(crate) fn is_lucky(&self, lane: usize) -> bool {
        self.unlucky.load(Relaxed) >> lane & 1 == 0
    }

    /// Gives up the lanes in which `residues` is not zero, although it should be.
    pub(crate) fn expect_zero(&self, residues: &Residues<N>) {
        self.unlucky.fetch_or(nonzero_lanes(residues), Relaxed);
    }

    /// `a - b·c`.
    #[inline(always)]
    fn subtract_product(&self, a: &Residues<N>, b: &Residues<N>, c: &Residues<N>) -> Residues<N> {
        let mut result = Residues::default();
        for lane in 0..N {
            result.0[lane] = self.moduli.subtract_product(lane, a.0[lane], b.0[lane], c.0[lane]);
        }
        result
    }

    /// Gives up the lanes that have none.
    fn inverses(&self, a: &Residues<N>) -> Residues<N> {
        self.unlucky.fetch_or(!nonzero_lanes(a), Relaxed);
        if let Some(field) = &self.common {
            return Residues(inverses(field, &a.0));
        }
        Residues(std::array::from_fn(|lane| {
            let field = self.fields[lane];
            field.signed(field.inverse(field.unsigned(a.0[lane])))
        }))
    }

    fn multiply_row(&self, row: &mut [Residues<N>], factor: &Residues<N>) {
        let negated = Residues(factor.0.map(|residue| -residue));
        self.moduli.kernel.vectorized(
            #[inline(always)]
            || {
                for entry in row {
                    *entry = self.subtract_product(&Residues::default(), &negated, entry);
                }
            },
        );
    }
}

fn nonzero_lanes<const N: usize>(residues: &Residues<N>) -> u32 {
    (0..N).map(|lane| u32::from(residues.0[lane] != 0) << lane).sum()
}

shape!(PrimeLanes<LANES, 2>, Rows<LANES, 2>, Avx512: (4, 2), Avx2: (1, 2));
shape!(PrimeLanes<FEW_LANES, 4>, Rows<FEW_LANES, 4>, FewAvx512: (4, 4), FewAvx2: (1, 4));
shape!(PrimeLanes<FEW_LANES, 1>, Rows<FEW_LANES, 1>, FewAvx512: (8, 1), FewAvx2: (4, 1));

impl<const N: usize, const ROWS: usize> Lanes for PrimeLanes<N, ROWS>
where
    Self: Shape<Rows<N, ROWS>>,
{
    type Coefficient = Residues<N>;
    type Cell = Rows<N, ROWS>;
    const ROWS: usize = ROWS;
    const ONE: Residues<N> = Residues([1; N]);

    fn kernel(&self) -> Kernel {
        self.moduli.kernel
    }

    fn accumulate(
        &self,
        cells: &mut [Self::Cell],
        columns: &[u32],
        multiples: &[Multiple<'_, Self>],
    ) {
        self.add_multiples(cells, columns, multiples);
    }

    #[inline(always)]
    fn take(&self, cell: &mut Self::Cell) -> Option<Self::Cell> {
        let (mut taken, mut any) = (std::mem::take(cell), false);
        for sums in &mut taken.0 {
            any |= self.moduli.settle(sums);
        }
        any.then_some(taken)
    }

    #[inline(always)]
    fn get(cell: &Self::Cell, row: usize) -> Residues<N> {
        let mut residues = Residues::default();
        residues.0.iter_mut().zip(&cell.0[row].0).for_each(|(residue, &sum)| *residue = sum as i32);
        residues
    }

    #[inline(always)]
    fn set_negated(&self, cell: &mut Self::Cell, row: usize, value: Residues<N>) {
        let sums = cell.0[row].0.iter_mut();
        sums.zip(&value.0).for_each(|(sum, &residue)| *sum = (-residue).into());
    }

    fn can_lead(&self, entry: &Residues<N>) -> bool {
        nonzero_lanes(entry) & !self.unlucky.load(Relaxed) != 0
    }

    fn subtract_row(&self, row: &mut [Residues<N>], factor: Residues<N>, other: &[Residues<N>]) {
        self.moduli.kernel.vectorized(
            #[inline(always)]
            || {
                for (entry, other) in row.iter_mut().zip(other) {
                    *entry = self.subtract_product(entry, &factor, other);
                }
            },
        );
    }

    fn make_monic(&self, row: &mut [Residues<N>]) {
        self.multiply_row(row, &self.inverses(&row[0]));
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
        self.inverses(a)
    }

    fn is_zero(&self, a: &Residues) -> bool {
        !self.can_lead(a)
    }

    fn scale(&self, row: &mut [Residues], factor: &Residues) {
        self.multiply_row(row, factor);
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
        Self::is_lucky(self, lane)
    }

    fn expect_zero(&self, values: &Residues) {
        Self::expect_zero(self, values);
    }
}

impl<const N: usize, const ROWS: usize, V: Vector<N>> Tiled<N, V> for PrimeLanes<N, ROWS>
where
    Self: Shape<Rows<N, ROWS>>,
{
    const PARTS: usize = ROWS;

    #[inline(always)]
    fn part(cell: &Self::Cell, part: usize) -> &Sums<N> {
        &cell.0[part]
    }

    #[inline(always)]
    fn part_mut(cell: &mut Self::Cell, part: usize) -> &mut Sums<N> {
        &mut cell.0[part]
    }

    #[inline(always)]
    unsafe fn spread(coefficient: &Residues<N>) -> V {
        unsafe { V::widen(coefficient) }
    }
}
