//! A prime of any size, in plain big integers. A sum is reduced only when it is read.

use fastrand::Rng;

use super::{Kernel, Lanes, MixingLanes, Multiple, RowField};
use crate::numbers::{Coefficients, FiniteField, Integer, IntegersModulo};

const ROWS: usize = 2;

pub(crate) struct PlainLanes(IntegersModulo);

impl RowField for IntegersModulo {
    type Wide = PlainLanes;
    type Narrow = PlainLanes;
    type Sum = Integer;

    fn wide(&self) -> PlainLanes {
        PlainLanes(self.clone())
    }

    fn narrow(&self) -> PlainLanes {
        self.wide()
    }

    fn add_product(&self, sum: Integer, a: Integer, b: Integer) -> Integer {
        sum + a * b
    }

    fn residue(&self, sum: Integer) -> Integer {
        self.integer(&sum)
    }
}

impl Lanes for PlainLanes {
    type Coefficient = Integer;
    type Cell = [Integer; ROWS];
    const ROWS: usize = ROWS;
    const ONE: Integer = Integer::ONE;

    fn kernel(&self) -> Kernel {
        Kernel::PORTABLE
    }

    fn accumulate(
        &self,
        cells: &mut [Self::Cell],
        columns: &[u32],
        multiples: &[Multiple<'_, Self>],
    ) {
        for Multiple { factors, coefficients, start } in multiples {
            for (&column, coefficient) in columns.iter().zip(*coefficients).skip(*start) {
                for (sum, factor) in cells[column as usize].iter_mut().zip(factors) {
                    *sum += factor * coefficient;
                }
            }
        }
    }

    fn take(&self, cell: &mut Self::Cell) -> Option<Self::Cell> {
        let taken = std::mem::take(cell).map(|sum| self.0.integer(&-sum));
        Some(taken).filter(|taken| !taken.iter().all(Integer::is_zero))
    }

    fn get(cell: &Self::Cell, row: usize) -> Integer {
        cell[row].clone()
    }

    fn set_negated(&self, cell: &mut Self::Cell, row: usize, value: Integer) {
        cell[row] = -value;
    }

    fn can_lead(&self, entry: &Integer) -> bool {
        !entry.is_zero()
    }

    fn subtract_row(&self, row: &mut [Integer], factor: Integer, other: &[Integer]) {
        self.0.subtract_multiple(row, &factor, other);
    }

    fn make_monic(&self, row: &mut [Integer]) {
        self.0.scale(row, &self.0.inverse(&row[0]));
    }
}

impl MixingLanes for PlainLanes {
    fn add_random(&self, cell: &mut Self::Cell, rng: &mut Rng) -> Self::Cell {
        let factors = [(); ROWS].map(|()| self.0.random(rng));
        cell.iter_mut().zip(&factors).for_each(|(sum, factor)| *sum += factor);
        factors
    }
}
