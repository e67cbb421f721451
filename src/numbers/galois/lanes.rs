//! Many products with one factor, and with them F4's blocks.
//!
//! Such a product is additive in the bits of the other word. So it is a sum of a few entries of
//! small tables, and each entry holds the products for all the rows of a block.

use fastrand::Rng;

use super::GaloisField;
use crate::numbers::kernel::{Kernel, LANES, Lanes, MixingLanes, Multiple, RowField};
use crate::numbers::{Coefficients, FiniteField};

/// The bits that one table stands for.
const WINDOW: usize = 4;
/// From so many products on, the tables pay.
const LONG_ROW: usize = 12;

/// The products of `N` factors with each value of some bits of a word.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Table<const N: usize> {
    entries: [[u64; N]; 1 << WINDOW],
    shift: usize,
    mask: usize,
}

impl<const N: usize> Table<N> {
    #[inline(always)]
    fn at(&self, word: u64) -> &[u64; N] {
        &self.entries[(word >> self.shift) as usize & self.mask & ((1 << WINDOW) - 1)]
    }
}

impl GaloisField {
    /// Empty tables, which cover each bit that an element can have set.
    fn tables<const N: usize>(&self) -> Vec<Table<N>> {
        let width = self.digits.width as usize;
        let (runs, length) =
            if width == 1 { (1, self.degree) } else { (self.degree, self.relation.len()) };
        let windows = (0..runs).flat_map(|run| (0..length).step_by(WINDOW).map(move |b| (run, b)));
        let table = |(run, bit): (usize, usize)| Table {
            entries: [[0; N]; 1 << WINDOW],
            shift: run * width + bit,
            mask: (1 << WINDOW.min(length - bit)) - 1,
        };
        windows.map(table).collect()
    }

    #[inline(always)]
    fn fill<const N: usize>(&self, tables: &mut [Table<N>], mut factors: [u64; N]) {
        // The factors are multiplied by the generator at each digit, and by 2 at each bit in it.
        let (digits, mut step, mut next_digit) = (self.digits, factors, self.digits.width as usize);
        for Table { entries, shift, mask } in tables {
            for bit in 0..mask.count_ones() as usize {
                if *shift + bit == next_digit {
                    self.times_generator(&mut factors);
                    (step, next_digit) = (factors, next_digit + digits.width as usize);
                }
                let (known, new) = entries.split_at_mut(1 << bit);
                for (new, known) in new.iter_mut().zip(known) {
                    (0..N).for_each(|lane| new[lane] = digits.add(known[lane], step[lane]));
                }
                step.iter_mut().for_each(|a| *a = digits.add(*a, *a));
            }
        }
    }

    /// Multiplication by `factor`, for about so many uses.
    pub(super) fn multiplier(&self, factor: u64, uses: usize) -> impl Fn(u64) -> u64 + use<'_> {
        let mut tables = if uses < LONG_ROW || factor < 2 { Vec::new() } else { self.tables() };
        self.fill(&mut tables, [factor]);
        move |a| match tables.is_empty() {
            true => self.multiply(&factor, &a),
            false => tables.iter().fold(0, |sum, table| self.digits.add(sum, table.at(a)[0])),
        }
    }
}

impl RowField for GaloisField {
    type Wide = Self;
    type Narrow = Self;
    type Sum = u64;

    fn wide(&self) -> Self {
        self.clone()
    }

    fn narrow(&self) -> Self {
        self.clone()
    }

    fn add_product(&self, sum: u64, a: u64, b: u64) -> u64 {
        self.digits.add(sum, self.multiply(&a, &b))
    }

    fn residue(&self, sum: u64) -> u64 {
        sum
    }
}

/// One sum for each row. Its digits may pass p, but their top bits are clear.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(crate) struct Cell([u64; LANES]);

impl Lanes for GaloisField {
    type Coefficient = u64;
    type Cell = Cell;
    const ROWS: usize = LANES;
    const ONE: u64 = 1;

    fn kernel(&self) -> Kernel {
        self.kernel
    }

    fn accumulate(&self, cells: &mut [Cell], columns: &[u32], multiples: &[Multiple<'_, Self>]) {
        let (digits, mut tables) = (self.digits, self.tables::<LANES>());
        // How many entries a sum has room for between folds.
        let room = (digits.multiples % self.generator()) as usize / self.base.modulus() as usize;
        self.kernel.vectorized(
            #[inline(always)]
            || {
                for Multiple { factors, coefficients, start } in multiples {
                    self.fill(&mut tables, factors.0);
                    for (&column, &c) in columns[*start..].iter().zip(&coefficients[*start..]) {
                        let mut sums = cells[column as usize].0;
                        if digits.width == 1 {
                            for entry in tables.iter().map(|table| table.at(c)) {
                                (0..LANES).for_each(|lane| sums[lane] ^= entry[lane]);
                            }
                        } else {
                            for run in tables.chunks(room) {
                                for entry in run.iter().map(|table| table.at(c)) {
                                    (0..LANES).for_each(|lane| sums[lane] += entry[lane]);
                                }
                                (0..LANES).for_each(|lane| sums[lane] = digits.fold(sums[lane]));
                            }
                        }
                        cells[column as usize].0 = sums;
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn take(&self, cell: &mut Cell) -> Option<Cell> {
        let is_zero = |sums: &[u64; LANES]| sums.iter().fold(0, |any, sum| any | sum) == 0;
        let mut sums = std::mem::take(cell).0;
        if self.digits.width > 1 && !is_zero(&sums) {
            let negated = |digit: u32| self.base.negate(self.base.reduce(digit.into()));
            sums = sums.map(|sum| self.pack(self.unpack(sum).map(negated)));
        }
        (!is_zero(&sums)).then_some(Cell(sums))
    }

    #[inline(always)]
    fn get(cell: &Cell, row: usize) -> u64 {
        cell.0[row]
    }

    #[inline(always)]
    fn set_negated(&self, cell: &mut Cell, row: usize, value: u64) {
        cell.0[row] = self.digits.subtract(0, value);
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

impl MixingLanes for GaloisField {
    fn add_random(&self, cell: &mut Cell, rng: &mut Rng) -> Cell {
        let (digits, factors) = (self.digits, [(); LANES].map(|()| self.random(rng)));
        for (sum, factor) in cell.0.iter_mut().zip(factors) {
            *sum = if digits.width == 1 { *sum ^ factor } else { digits.fold(*sum + factor) };
        }
        Cell(factors)
    }
}
