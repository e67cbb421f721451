//! Lanes over a prime of 61 bits, in plain arithmetic: a second word for the tests of F4 and FGLM.

use fastrand::Rng;

use super::{Kernel, Lanes, MixingLanes, Multiple, RowField};
use crate::numbers::{Coefficients, FiniteField, Integer, IntegersModulo};

pub(crate) const PRIME: u64 = (1 << 61) - 1;

#[derive(Clone, Copy)]
pub(crate) struct PlainLanes;

impl Coefficients for PlainLanes {
    type Element = u64;

    fn integer(&self, n: &Integer) -> u64 {
        IntegersModulo(PRIME.into()).integer(n).try_into().unwrap()
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        (a + b) % PRIME
    }

    fn subtract(&self, a: &u64, b: &u64) -> u64 {
        (a + PRIME - b) % PRIME
    }

    fn multiply(&self, a: &u64, b: &u64) -> u64 {
        (u128::from(*a) * u128::from(*b) % u128::from(PRIME)) as u64
    }

    fn inverse(&self, a: &u64) -> u64 {
        self.power(a, PRIME - 2)
    }
}

impl FiniteField for PlainLanes {
    fn order(&self) -> Integer {
        PRIME.into()
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.u64(..PRIME)
    }

    fn as_integer(&self, a: &u64) -> Option<Integer> {
        Some((*a).into())
    }
}

impl RowField for PlainLanes {
    type Wide = Self;
    type Narrow = Self;
    type Sum = u64;

    fn wide(&self) -> Self {
        Self
    }

    fn narrow(&self) -> Self {
        Self
    }

    fn add_product(&self, sum: u64, a: u64, b: u64) -> u64 {
        self.add(&sum, &self.multiply(&a, &b))
    }

    fn residue(&self, sum: u64) -> u64 {
        sum
    }
}

impl Lanes for PlainLanes {
    type Coefficient = u64;
    type Cell = [u64; 3];
    const ROWS: usize = 3;
    const ONE: u64 = 1;

    fn kernel(&self) -> Kernel {
        Kernel::chosen().unwrap()
    }

    fn accumulate(
        &self,
        cells: &mut [[u64; 3]],
        columns: &[u32],
        multiples: &[Multiple<'_, Self>],
    ) {
        for multiple in multiples {
            for (&column, c) in columns.iter().zip(multiple.coefficients).skip(multiple.start) {
                self.subtract_multiple(
                    &mut cells[column as usize],
                    &self.negate(c),
                    &multiple.factors,
                );
            }
        }
    }

    fn take(&self, cell: &mut [u64; 3]) -> Option<[u64; 3]> {
        Some(std::mem::take(cell).map(|sum| self.negate(&sum))).filter(|taken| *taken != [0; 3])
    }

    fn get(cell: &[u64; 3], row: usize) -> u64 {
        cell[row]
    }

    fn set_negated(cell: &mut [u64; 3], row: usize, value: u64) {
        cell[row] = Self.negate(&value);
    }

    fn can_lead(&self, entry: &u64) -> bool {
        *entry != 0
    }

    fn subtract_row(&self, row: &mut [u64], factor: u64, other: &[u64]) {
        self.subtract_multiple(row, &factor, other);
    }

    fn make_monic(&self, row: &mut [u64]) {
        self.scale(row, &self.inverse(&row[0]));
    }
}

impl MixingLanes for PlainLanes {
    fn add_random(&self, cell: &mut [u64; 3], rng: &mut Rng) -> [u64; 3] {
        let factors = [(); 3].map(|()| self.random(rng));
        cell.iter_mut().zip(factors).for_each(|(sum, factor)| *sum = self.add(sum, &factor));
        factors
    }
}
