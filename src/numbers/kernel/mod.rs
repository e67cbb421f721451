//! Modular arithmetic on sixteen lanes at once: AVX-512, AVX2 or portable, chosen at run time.
//! This is the only place with `unsafe` code.
//!
//! A residue is an `i32` of size at most about p/2, and zero exactly when p divides it. Sums of
//! products gather in `i64`s, which are folded just often enough not to overflow.
#![allow(unsafe_code)]

mod bit_lanes;
mod combination;
mod plain_lanes;
mod point_lanes;
mod portable;
mod prime_lanes;
mod row_lanes;
#[cfg(test)]
mod tests;
mod tile;
mod transform;
mod vector;
mod wide_lanes;
mod wide_prime;
mod word_lanes;
mod word_prime;

use std::sync::OnceLock;

pub(crate) use bit_lanes::Binary;
pub(crate) use combination::PANEL;
pub(crate) use point_lanes::{PlainField, PointField, PointLanes};
pub(crate) use prime_lanes::PrimeLanes;
pub(crate) use row_lanes::RowLanes;
pub(crate) use wide_prime::with_wide_prime;

use super::{FiniteField, WordField};
use crate::control::error::{Error, Result};

pub(crate) const LANES: usize = 16;

/// The lanes of a narrow block, which costs about half as much where few rows are wanted.
pub(crate) const FEW_LANES: usize = 8;

/// One sum per lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(64))]
pub(crate) struct Sums<const N: usize = LANES>(pub(crate) [i64; N]);

impl<const N: usize> Default for Sums<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

/// One residue per lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(32))]
pub(crate) struct Residues<const N: usize = LANES>(pub(crate) [i32; N]);

impl<const N: usize> Default for Residues<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

/// A row to be added to a block, with the factor that it has for each of the block's rows.
pub(crate) struct Multiple<'a, L: Lanes> {
    /// Residues, though held wide.
    pub(crate) factors: L::Cell,
    pub(crate) coefficients: &'a [L::Coefficient],
    /// The coefficients before this one are zero.
    pub(crate) start: usize,
}

/// Arithmetic on a block of rows that are interleaved column by column. The methods on one cell are
/// meant to be inlined into [`Kernel::vectorized`].
pub(crate) trait Lanes: Sized + Sync {
    /// An entry of one row. The default is zero.
    type Coefficient: Clone + Default + PartialEq + Send + Sync;
    /// A block's sums in one column. The default is zero.
    type Cell: Clone + Default + Send + Sync;
    /// How many rows a block holds.
    const ROWS: usize;
    const ONE: Self::Coefficient;

    fn kernel(&self) -> Kernel;
    /// `cells[columns[t]] += Σ factors · coefficients[t]`, over multiples that ascend by start.
    fn accumulate(
        &self,
        cells: &mut [Self::Cell],
        columns: &[u32],
        multiples: &[Multiple<'_, Self>],
    );
    /// Clears a cell, and gives its negated residues unless they are all zero.
    fn take(&self, cell: &mut Self::Cell) -> Option<Self::Cell>;
    /// One row's residue in what [`Lanes::take`] gave.
    fn get(cell: &Self::Cell, row: usize) -> Self::Coefficient;
    /// Sets one row's entry in a clear cell to `-value`.
    fn set_negated(&self, cell: &mut Self::Cell, row: usize, value: Self::Coefficient);
    /// Whether an entry counts as nonzero in the search for a pivot.
    fn can_lead(&self, entry: &Self::Coefficient) -> bool;
    /// `row -= factor · other`.
    fn subtract_row(
        &self,
        row: &mut [Self::Coefficient],
        factor: Self::Coefficient,
        other: &[Self::Coefficient],
    );
    /// Divides a row by its first entry, which is not zero.
    fn make_monic(&self, row: &mut [Self::Coefficient]);
}

/// Lanes that hold different rows over one field, so that those may be mixed at random.
pub(crate) trait MixingLanes: Lanes {
    /// Adds a uniformly random element to each row's sum in a cell, and gives those elements.
    fn add_random(&self, cell: &mut Self::Cell, rng: &mut fastrand::Rng) -> Self::Cell;
}

/// A finite field that F4 can run in: its element is F4's word.
pub(crate) trait RowField: FiniteField + Clone {
    /// The lanes of a block of rows, and of a smaller one.
    type Wide: MixingLanes<Coefficient = Self::Element>;
    type Narrow: MixingLanes<Coefficient = Self::Element>;
    /// A sum of products, whose reduction is put off. The default is zero.
    type Sum: Clone + Default + Send;

    /// What an entry costs a block, over what it costs one row; relative to a word prime's.
    const BLOCK_COST: f64 = 1.0;

    /// Whether its lanes take a row whose columns repeat, and come in any order. Only ZZ/2 does.
    const TAKES_ANY_COLUMNS: bool = false;

    fn wide(&self) -> Self::Wide;
    fn narrow(&self) -> Self::Narrow;
    fn add_product(&self, sum: Self::Sum, a: Self::Element, b: Self::Element) -> Self::Sum;
    /// What the sum comes to. Like the lanes' results it is zero only as the default, but may not be canonical.
    fn residue(&self, sum: Self::Sum) -> Self::Element;

    /// The one form of an element.
    fn canonical(&self, residue: Self::Element) -> Self::Element {
        residue
    }
}

/// An instruction set. The vector ones are only ever made once the processor is known to have them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    Portable,
}

/// A kernel that this processor can run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Kernel(Instructions);

impl Kernel {
    const PORTABLE: Self = Self(Instructions::Portable);

    /// The kernels that this processor can run, the fastest first, with their names.
    pub(crate) fn available() -> Vec<(&'static str, Self)> {
        let mut kernels = Vec::new();
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            if has!("avx512f") && has!("avx512dq") && has!("avx512vl") && has!("avx512bw") {
                kernels.push(("avx512", Self(Instructions::Avx512)));
            }
            if has!("avx2") && has!("fma") {
                kernels.push(("avx2", Self(Instructions::Avx2)));
            }
        }
        kernels.push(("portable", Self::PORTABLE));
        kernels
    }

    /// The kernel that `GB_KERNEL` names, or else the fastest.
    pub(crate) fn chosen() -> Result<Self> {
        static CHOSEN: OnceLock<Result<Kernel>> = OnceLock::new();
        let choose = || {
            let (kernels, asked) =
                (Self::available(), std::env::var("GB_KERNEL").unwrap_or_default());
            let found = kernels
                .iter()
                .find(|kernel| asked.is_empty() || asked.eq_ignore_ascii_case(kernel.0));
            found.map(|kernel| kernel.1).ok_or_else(|| {
                let names: Vec<String> =
                    kernels.iter().map(|kernel| format!("`{}`", kernel.0)).collect();
                Error::domain(format!(
                    "`GB_KERNEL` is `{asked}`, but this processor runs only {}",
                    names.join(", ")
                ))
            })
        };
        CHOSEN.get_or_init(choose).clone()
    }

    /// Whether a fused multiply-add is one instruction in [`Kernel::vectorized`].
    fn has_fma(self) -> bool {
        self.0 != Instructions::Portable
            || cfg!(any(target_arch = "aarch64", target_feature = "fma"))
    }

    /// Runs `work`, compiled for this kernel's instructions as far as it is inlined.
    #[inline(always)]
    pub(crate) fn vectorized<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512bw")]
        fn avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,fma")]
        fn avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        match self.0 {
            // SAFETY: `available` made this value only after detecting these features.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { avx512(work) },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { avx2(work) },
            Instructions::Portable => work(),
        }
    }
}

/// The prime of each lane, with the constants that reduce by it.
#[derive(Clone, Debug)]
struct Moduli<const N: usize = LANES> {
    kernel: Kernel,
    primes: [i32; N],
    reciprocals: [f64; N],
    /// The residues of 2^32: a sum `high·2^32 + low` folds to `high·carry + low`.
    carries: Sums<N>,
    /// How many products a folded sum has room for: at least 5, and more for smaller primes.
    run: usize,
    /// How many a block's cell has room for as it is. Where the primes have 16 bits it never runs
    /// out, since a cell gets one product from each row of a matrix, and those are fewer than 2^32.
    room: usize,
}

impl<const N: usize> Moduli<N> {
    fn new(kernel: Kernel, fields: [WordField; N]) -> Self {
        let carries = Sums(fields.map(|field| field.signed(field.reduce(1 << 32)).into()));
        let run = |lane: usize| {
            let p = i64::from(fields[lane].modulus());
            // Quotients come from floating point, so a residue may pass p/2 by a hair.
            let largest = p / 2 + (p >> 18) + 1;
            (i64::MAX - (carries.0[lane].abs() << 31) - (1 << 32)) / (largest * largest)
        };
        let run = (0..N).map(run).fold(i64::MAX, i64::min);
        Self {
            kernel,
            primes: fields.map(|field| field.modulus() as i32),
            reciprocals: fields.map(|field| 1.0 / f64::from(field.modulus())),
            carries,
            run: run.min(1 << 16) as usize,
            room: if run >= 1 << 32 { usize::MAX } else { 0 },
        }
    }

    /// The first lane alone, as a value that a loop can keep in registers.
    #[inline(always)]
    fn first(&self) -> Moduli<1> {
        let Self { kernel, run, room, .. } = *self;
        let (primes, reciprocals) = ([self.primes[0]], [self.reciprocals[0]]);
        Moduli { kernel, primes, reciprocals, carries: Sums([self.carries.0[0]]), run, room }
    }

    /// The residue of `a - b·c` in one lane.
    #[inline(always)]
    fn subtract_product(&self, lane: usize, a: i32, b: i32, c: i32) -> i32 {
        let estimate = (f64::from(a) - f64::from(b) * f64::from(c)) * self.reciprocals[lane];
        a.wrapping_sub(b.wrapping_mul(c))
            .wrapping_sub(round(estimate).wrapping_mul(self.primes[lane]))
    }

    /// Replaces sums by their negated residues, and tells whether any is nonzero.
    #[inline(always)]
    fn settle(&self, sums: &mut Sums<N>) -> bool {
        let mut any = 0;
        for lane in 0..N {
            let (high, low, carry) =
                ((sums.0[lane] >> 32) as i32, sums.0[lane] as i32, self.carries.0[lane] as i32);
            // `low` is signed, so the unsigned low word is 2^32 more where it is negative.
            let borrow = carry & (low >> 31);
            let estimate =
                (f64::from(high) * f64::from(carry) + f64::from(borrow) + f64::from(low))
                    * self.reciprocals[lane];
            let folded = high.wrapping_mul(carry).wrapping_add(borrow).wrapping_add(low);
            let negated = round(estimate).wrapping_mul(self.primes[lane]).wrapping_sub(folded);
            sums.0[lane] = negated.into();
            any |= negated;
        }
        any != 0
    }
}

/// Asks for the cache line of `items[at]`, which need not exist, ahead of its use.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], at: usize) {
    let address = items.as_ptr().wrapping_add(at).cast::<i8>();
    for line in 0..size_of::<T>().div_ceil(64) {
        let _line = address.wrapping_add(64 * line);
        // SAFETY: a prefetch reads nothing and cannot fault, and every x86-64 processor has it.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_line)
        };
    }
}

/// The low 32 bits of the integer nearest to `x`, for |x| < 2^51.
#[inline(always)]
fn round(x: f64) -> i32 {
    const SHIFTER: f64 = (3u64 << 51) as f64;
    (x + SHIFTER).to_bits() as i32
}
