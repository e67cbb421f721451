//! One prime, and a different row in each lane.

use super::tile::{Shape, Tiled, shape};
use super::vector::{FullVector, Vector};
use super::{FEW_LANES, Kernel, LANES, Lanes, MixingLanes, Moduli, Multiple, Sums};
use crate::numbers::WordField;

/// Vector arithmetic modulo one prime.
#[derive(Clone, Debug)]
pub(crate) struct RowLanes<const N: usize = LANES> {
    field: WordField,
    pub(super) moduli: Moduli<N>,
}

impl<const N: usize> RowLanes<N> {
    pub(crate) fn field(&self) -> WordField {
        self.field
    }

    /// A sum with room for one more product.
    #[inline(always)]
    pub(super) fn fold(&self, sum: i64) -> i64 {
        (sum >> 32) * self.moduli.carries.0[0] + (sum & 0xffff_ffff)
    }

    pub(crate) fn new(kernel: Kernel, field: WordField) -> Self {
        Self { field, moduli: Moduli::new(kernel, [field; N]) }
    }
}

impl Kernel {
    /// A small number congruent to the scalar product.
    pub(super) fn dot(self, moduli: &Moduli, a: &[[i32; LANES]], b: &[[i32; LANES]]) -> i64 {
        /// # Safety
        /// The processor must have the instructions of `V`.
        #[inline(always)]
        unsafe fn dot<V: FullVector>(
            moduli: &Moduli,
            a: &[[i32; LANES]],
            b: &[[i32; LANES]],
        ) -> i64 {
            let mut total = Sums::default();
            unsafe {
                let (carries, mut sums) = (V::load(&moduli.carries), V::load(&total));
                for (a, b) in a.chunks(moduli.run).zip(b.chunks(moduli.run)) {
                    sums = sums.fold(carries);
                    for (a, b) in a.iter().zip(b) {
                        sums = sums.add_product(V::shuffled(a), V::shuffled(b));
                    }
                }
                sums.store(&mut total);
            }
            moduli.settle(&mut total);
            -total.0.iter().sum::<i64>()
        }
        self.vectorized(
            // SAFETY: each arm is taken only for a kernel with its instructions.
            #[inline(always)]
            || unsafe {
                match self.0 {
                    #[cfg(target_arch = "x86_64")]
                    super::Instructions::Avx512 => dot::<super::vector::Avx512>(moduli, a, b),
                    #[cfg(target_arch = "x86_64")]
                    super::Instructions::Avx2 => dot::<super::vector::Avx2>(moduli, a, b),
                    super::Instructions::Portable => dot::<super::vector::Portable>(moduli, a, b),
                }
            },
        )
    }
}

shape!(RowLanes<LANES>, Sums<LANES>, Avx512: (8, 1), Avx2: (2, 1));
shape!(RowLanes<FEW_LANES>, Sums<FEW_LANES>, FewAvx512: (8, 1), FewAvx2: (4, 1));

impl<const N: usize> Lanes for RowLanes<N>
where
    Self: Shape<Sums<N>>,
{
    type Coefficient = i32;
    type Cell = Sums<N>;
    const ROWS: usize = N;
    const ONE: i32 = 1;

    fn kernel(&self) -> Kernel {
        self.moduli.kernel
    }

    fn accumulate(&self, cells: &mut [Sums<N>], columns: &[u32], multiples: &[Multiple<'_, Self>]) {
        match self.moduli.kernel {
            Kernel::PORTABLE => {
                super::portable::accumulate(&self.moduli, cells, columns, multiples)
            }
            _ => self.add_multiples(cells, columns, multiples),
        }
    }

    #[inline(always)]
    fn take(&self, cell: &mut Sums<N>) -> Option<Sums<N>> {
        let mut sums = std::mem::take(cell);
        self.moduli.settle(&mut sums).then_some(sums)
    }

    #[inline(always)]
    fn get(cell: &Sums<N>, row: usize) -> i32 {
        cell.0[row] as i32
    }

    #[inline(always)]
    fn set_negated(&self, cell: &mut Sums<N>, row: usize, value: i32) {
        cell.0[row] = (-value).into();
    }

    fn can_lead(&self, entry: &i32) -> bool {
        *entry != 0
    }

    fn subtract_row(&self, row: &mut [i32], factor: i32, other: &[i32]) {
        self.moduli.kernel.vectorized(
            #[inline(always)]
            || {
                let moduli = self.moduli.first();
                for (entry, &other) in row.iter_mut().zip(other) {
                    *entry = moduli.subtract_product(0, *entry, factor, other);
                }
            },
        );
    }

    fn make_monic(&self, row: &mut [i32]) {
        let factor = -self.field.signed(self.field.inverse(self.field.unsigned(row[0])));
        self.moduli.kernel.vectorized(
            #[inline(always)]
            || {
                let moduli = self.moduli.first();
                for entry in row {
                    *entry = moduli.subtract_product(0, 0, factor, *entry);
                }
            },
        );
    }
}

impl<const N: usize> MixingLanes for RowLanes<N>
where
    Self: Shape<Sums<N>>,
{
    #[inline(always)]
    fn add_random(&self, cell: &mut Sums<N>, rng: &mut fastrand::Rng) -> Sums<N> {
        let field = self.field;
        let factors =
            Sums(std::array::from_fn(|_| field.signed(rng.u32(..field.modulus())).into()));
        (0..N).for_each(|lane| cell.0[lane] = self.fold(cell.0[lane]) + factors.0[lane]);
        factors
    }
}

impl<const N: usize, V: Vector<N>> Tiled<N, V> for RowLanes<N>
where
    Self: Shape<Sums<N>>,
{
    const PARTS: usize = 1;

    #[inline(always)]
    fn part(cell: &Sums<N>, _: usize) -> &Sums<N> {
        cell
    }

    #[inline(always)]
    fn part_mut(cell: &mut Sums<N>, _: usize) -> &mut Sums<N> {
        cell
    }

    #[inline(always)]
    unsafe fn spread(coefficient: &i32) -> V {
        unsafe { V::splat(*coefficient) }
    }
}
