//! One field, and the values at a different point in each lane.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::{Kernel, LANES, Lanes, Multiple, PrimeLanes, RowLanes};
use crate::control::error::Result;
use crate::numbers::limbs::{LimbField, Limbs};
use crate::numbers::{Coefficients, FiniteField, Integer, IntegersModulo};

/// Sixteen computations that take the same steps. A lane in which a divisor is zero is given up, and
/// from then on counts as zero.
pub(crate) trait PointLanes:
    Lanes + Coefficients<Element = <Self as Lanes>::Coefficient>
{
    /// What one lane holds.
    type Value;

    fn gather(value: impl FnMut(usize) -> Self::Value) -> Self::Coefficient;
    fn lane(&self, values: &Self::Coefficient, lane: usize) -> Self::Value;
    fn is_lucky(&self, lane: usize) -> bool;
    /// Gives up the lanes in which `values` is not zero, although it should be.
    fn expect_zero(&self, values: &Self::Coefficient);
}

/// A field from which points are drawn.
pub(crate) trait PointField: FiniteField {
    type Lanes: PointLanes<Value = Self::Element>;
    /// About how many times slower its lanes are than the vector kernel.
    const SLOWNESS: usize;

    fn point_lanes(&self) -> Result<Self::Lanes>;
}

impl PointField for RowLanes {
    type Lanes = PrimeLanes;
    const SLOWNESS: usize = 1;

    fn point_lanes(&self) -> Result<PrimeLanes> {
        Ok(PrimeLanes::new(self.kernel(), [self.field(); LANES]))
    }
}

/// A field that has no vector kernel for different factors in each lane.
pub(crate) trait PlainField: FiniteField + Clone {
    const ONE: Self::Element;
}

impl<const W: usize> PlainField for LimbField<W> {
    const ONE: Limbs<W> = Limbs::ONE;
}

impl PlainField for IntegersModulo {
    const ONE: Integer = Integer::ONE;
}

impl<F: PlainField> PointField for F {
    type Lanes = Pointwise<F>;
    const SLOWNESS: usize = 16;

    fn point_lanes(&self) -> Result<Pointwise<F>> {
        Ok(Pointwise { field: self.clone(), kernel: Kernel::chosen()?, unlucky: AtomicU32::new(0) })
    }
}

/// Lanes in plain arithmetic.
pub(crate) struct Pointwise<F> {
    field: F,
    kernel: Kernel,
    /// One bit for each lane that is given up.
    unlucky: AtomicU32,
}

type Values<F> = [<F as Coefficients>::Element; LANES];

/// The inverse of each value, or 0 for 0, by Montgomery's trick: one inversion serves all.
pub(super) fn inverses<F: Coefficients, const N: usize>(
    field: &F,
    values: &[F::Element; N],
) -> [F::Element; N] {
    let (mut result, mut product) = (values.clone(), field.one());
    let nonzero = || (0..N).filter(|&lane| !field.is_zero(&values[lane]));
    for lane in nonzero() {
        let next = field.multiply(&product, &values[lane]);
        result[lane] = std::mem::replace(&mut product, next);
    }
    let mut inverse = field.inverse(&product);
    for lane in nonzero().rev() {
        result[lane] = field.multiply(&result[lane], &inverse);
        inverse = field.multiply(&inverse, &values[lane]);
    }
    result
}

impl<F: PlainField> Pointwise<F> {
    fn nonzero_lanes(&self, values: &Values<F>) -> u32 {
        (0..LANES).map(|lane| u32::from(!self.field.is_zero(&values[lane])) << lane).sum()
    }
}

impl<F: PlainField> Coefficients for Pointwise<F> {
    type Element = Values<F>;

    fn integer(&self, n: &Integer) -> Values<F> {
        std::array::from_fn(|_| self.field.integer(n))
    }

    fn add(&self, a: &Values<F>, b: &Values<F>) -> Values<F> {
        std::array::from_fn(|lane| self.field.add(&a[lane], &b[lane]))
    }

    fn subtract(&self, a: &Values<F>, b: &Values<F>) -> Values<F> {
        std::array::from_fn(|lane| self.field.subtract(&a[lane], &b[lane]))
    }

    fn multiply(&self, a: &Values<F>, b: &Values<F>) -> Values<F> {
        std::array::from_fn(|lane| self.field.multiply(&a[lane], &b[lane]))
    }

    fn inverse(&self, a: &Values<F>) -> Values<F> {
        self.unlucky.fetch_or(!self.nonzero_lanes(a), Relaxed);
        inverses(&self.field, a)
    }

    fn one(&self) -> Values<F> {
        Self::ONE
    }

    fn is_zero(&self, a: &Values<F>) -> bool {
        self.nonzero_lanes(a) & !self.unlucky.load(Relaxed) == 0
    }
}

impl<F: PlainField> Lanes for Pointwise<F> {
    type Coefficient = Values<F>;
    type Cell = Values<F>;
    const ROWS: usize = 1;
    const ONE: Values<F> = [const { F::ONE }; LANES];

    fn kernel(&self) -> Kernel {
        self.kernel
    }

    fn accumulate(
        &self,
        cells: &mut [Values<F>],
        columns: &[u32],
        multiples: &[Multiple<'_, Self>],
    ) {
        for Multiple { factors, coefficients, start } in multiples {
            for (&column, coefficient) in columns.iter().zip(*coefficients).skip(*start) {
                let cell = &mut cells[column as usize];
                *cell = self.add(cell, &self.multiply(factors, coefficient));
            }
        }
    }

    fn take(&self, cell: &mut Values<F>) -> Option<Values<F>> {
        Some(std::mem::take(cell))
            .filter(|sums| self.nonzero_lanes(sums) != 0)
            .map(|sums| self.negate(&sums))
    }

    fn get(cell: &Values<F>, _: usize) -> Values<F> {
        cell.clone()
    }

    fn set_negated(&self, cell: &mut Values<F>, _: usize, value: Values<F>) {
        *cell = self.negate(&value);
    }

    fn can_lead(&self, entry: &Values<F>) -> bool {
        !self.is_zero(entry)
    }

    fn subtract_row(&self, row: &mut [Values<F>], factor: Values<F>, other: &[Values<F>]) {
        for (entry, other) in row.iter_mut().zip(other) {
            *entry = self.subtract(entry, &self.multiply(&factor, other));
        }
    }

    fn make_monic(&self, row: &mut [Values<F>]) {
        let inverse = self.inverse(&row[0]);
        self.scale(row, &inverse);
        row[0] = Self::ONE;
    }
}

impl<F: PlainField> PointLanes for Pointwise<F> {
    type Value = F::Element;

    fn gather(value: impl FnMut(usize) -> F::Element) -> Values<F> {
        std::array::from_fn(value)
    }

    fn lane(&self, values: &Values<F>, lane: usize) -> F::Element {
        values[lane].clone()
    }

    fn is_lucky(&self, lane: usize) -> bool {
        self.unlucky.load(Relaxed) >> lane & 1 == 0
    }

    fn expect_zero(&self, values: &Values<F>) {
        self.unlucky.fetch_or(self.nonzero_lanes(values), Relaxed);
    }
}
