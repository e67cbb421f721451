//! A prime of several words, and a different row in each lane.
//!
//! A sum of products is held exactly, by its residues modulo small primes, the *channels*. So a product
//! of 256 bits takes 20 multiplications, and not the 81 of limbs that fit the vector unit. Coefficients
//! are stored as limbs, and each is taken to the channels once for sixteen rows.
#![expect(clippy::needless_range_loop, reason = "constant indices keep the sums in registers")]

use dashu_base::BitTest;
use fastrand::Rng;

use super::vector::{Vector, with_vector};
use super::{Kernel, LANES, Lanes, MixingLanes, Multiple, Sums, prefetch};
use crate::numbers::limbs::{LimbField, Limbs};
use crate::numbers::{Coefficients, FiniteField, Integer, WordField};

const CHANNEL_BITS: u32 = 28;

/// The least c for which 2^28 − c is prime. They are below 2^10.
const OFFSETS: [u32; 38] = [
    57, 89, 95, 119, 125, 143, 165, 183, 213, 273, 285, 299, 309, 323, 327, 335, 347, 365, 389,
    413, 417, 423, 437, 447, 449, 459, 477, 479, 495, 507, 515, 519, 599, 615, 629, 635, 669, 675,
];

/// Residues stay below 2^29 by a hair at most, so a folded sum has room for this many products.
const RUN: usize = 28;

/// The halves of the words of sixteen numbers, half by half.
type Halves<const W: usize> = [[[u32; LANES]; 2]; W];

#[derive(Debug)]
struct Channel<const W: usize> {
    /// 2^28 modulo its prime q.
    offset: u32,
    reciprocal: f64,
    /// What each half of a word counts in a factor.
    weights: [[u32; 2]; W],
    /// The same in a coefficient, over the product M of the other channels. A sum is then Σ residue·M.
    scaled: [[u32; 2]; W],
    /// −2^64·M modulo p.
    cofactor: Limbs<W>,
}

impl<const W: usize> Channel<W> {
    #[inline(always)]
    fn residue(&self, x: u64) -> u64 {
        let offset = u64::from(self.offset);
        let x = (x >> 32) * u64::from(self.offset << (32 - CHANNEL_BITS)) + (x & 0xffff_ffff);
        u64::from((x >> CHANNEL_BITS) as u32) * offset + (x & ((1 << CHANNEL_BITS) - 1))
    }

    /// At most sixteen halves, so their weighted sum fits a word.
    #[inline(always)]
    fn residues(&self, halves: &Halves<W>, weights: &[[u32; 2]; W], out: &mut Sums) {
        let mut sums = [0u64; LANES];
        for half in 0..2 * W {
            let (own, weight) =
                (&halves[half / 2][half % 2], u64::from(weights[half / 2][half % 2]));
            for lane in 0..LANES {
                sums[lane] += u64::from(own[lane]) * weight;
            }
        }
        for lane in 0..LANES {
            out.0[lane] = self.residue(sums[lane]) as i64;
        }
    }
}

#[inline(always)]
fn split<const W: usize>(numbers: &[Limbs<W>], halves: &mut Halves<W>) {
    for lane in 0..numbers.len().min(LANES) {
        for at in 0..W {
            let word = numbers[lane].0[at];
            (halves[at][0][lane], halves[at][1][lane]) = (word as u32, (word >> 32) as u32);
        }
    }
}

/// A column of a block. As factors, `sums` holds the residues of `plain`.
#[derive(Clone, Copy)]
pub(crate) struct WideCell<const W: usize, const K: usize> {
    sums: [Sums; K],
    /// What is to be subtracted from the sums.
    plain: [Limbs<W>; LANES],
}

impl<const W: usize, const K: usize> Default for WideCell<W, K> {
    fn default() -> Self {
        Self { sums: [Sums::default(); K], plain: [Limbs::default(); LANES] }
    }
}

/// Vector arithmetic modulo a prime of W words, in at most K channels.
pub(crate) struct WideLanes<const W: usize, const K: usize> {
    kernel: Kernel,
    field: LimbField<W>,
    channels: Vec<Channel<W>>,
    /// 2^64 times the product of the channels, modulo p.
    whole: Limbs<W>,
}

impl<const W: usize, const K: usize> WideLanes<W, K> {
    pub(super) fn new(kernel: Kernel, field: LimbField<W>) -> Self {
        // A cell gets fewer than 2^32 products, and they must stay below half the channels' product.
        let needed = 2 * field.order().bit_len() + 33;
        let (mut small, mut whole) = (Vec::new(), Integer::ONE);
        for q in OFFSETS.map(|offset| (1 << CHANNEL_BITS) - offset) {
            whole *= q;
            small.push(WordField::new(q));
            if whole.bit_len() > needed {
                break;
            }
        }
        let channel = |q: WordField| {
            let others = &whole / q.modulus();
            let weights = |first: u32| {
                let weight = |half: usize| q.integer(&(Integer::from(first) << (32 * half)));
                std::array::from_fn(|word| [weight(2 * word), weight(2 * word + 1)])
            };
            Channel {
                offset: (1 << CHANNEL_BITS) - q.modulus(),
                reciprocal: 1.0 / f64::from(q.modulus()),
                weights: weights(1),
                scaled: weights(q.inverse(q.integer(&others))),
                cofactor: field.integer(&-(others << 64)),
            }
        };
        let channels: Vec<_> = small.into_iter().map(channel).collect();
        assert!(W <= 8 && channels.len() <= K);
        Self { kernel, whole: field.integer(&(whole << 64)), field, channels }
    }

    /// These numbers, ready to multiply.
    #[inline(always)]
    fn factors(&self, plain: [Limbs<W>; LANES]) -> WideCell<W, K> {
        let (mut cell, mut halves) =
            (WideCell { plain, ..WideCell::default() }, [[[0; LANES]; 2]; W]);
        split(&plain, &mut halves);
        for (channel, sums) in self.channels.iter().zip(&mut cell.sums) {
            channel.residues(&halves, &channel.weights, sums);
        }
        cell
    }

    /// [`Lanes::accumulate`] for at most [`RUN`] multiples, with `WIDTH` columns in registers at a time.
    ///
    /// # Safety
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn add_run<V: Vector<LANES>, const WIDTH: usize>(
        &self,
        cells: &mut [WideCell<W, K>],
        columns: &[u32],
        multiples: &[Multiple<'_, Self>],
    ) {
        let mut halves = vec![[[[0; LANES]; 2]; W]; multiples.len()];
        let mut residues = vec![Sums::default(); multiples.len()];
        for at in (multiples[0].start..columns.len()).step_by(LANES) {
            let begun =
                &multiples[..multiples.partition_point(|multiple| multiple.start < at + LANES)];
            for (multiple, halves) in begun.iter().zip(&mut halves) {
                prefetch(multiple.coefficients, at + 2 * LANES);
                match multiple.coefficients[at..].first_chunk::<LANES>() {
                    Some(whole) => split(whole, halves),
                    None => split(&multiple.coefficients[at..], halves),
                }
            }
            let own = &columns[at..columns.len().min(at + LANES)];
            let coming = &columns[at + own.len()..columns.len().min(at + 2 * LANES)];
            for (number, channel) in self.channels.iter().enumerate() {
                coming.iter().for_each(|&column| prefetch(&cells[column as usize].sums, number));
                for (halves, residues) in halves[..begun.len()].iter().zip(&mut residues) {
                    channel.residues(halves, &channel.scaled, residues);
                }
                // SAFETY: the caller vouches for the instructions.
                unsafe {
                    let carry = V::splat((channel.offset << (32 - CHANNEL_BITS)) as i32);
                    for (tile, own) in own.chunks(WIDTH).enumerate() {
                        let mut sums = [carry; WIDTH];
                        for t in 0..WIDTH {
                            let column = own[t.min(own.len() - 1)] as usize;
                            sums[t] = V::load(&cells[column].sums[number]).fold(carry);
                        }
                        for (multiple, residues) in begun.iter().zip(&residues) {
                            let factors = V::load(&multiple.factors.sums[number]);
                            for t in 0..WIDTH {
                                let coefficient = residues.0[(tile * WIDTH + t) % LANES];
                                sums[t] =
                                    sums[t].add_product(factors, V::splat(coefficient as i32));
                            }
                        }
                        for t in 0..WIDTH {
                            if let Some(&column) = own.get(t) {
                                sums[t].store(&mut cells[column as usize].sums[number]);
                            }
                        }
                    }
                }
            }
        }
    }
}

impl<const W: usize, const K: usize> Lanes for WideLanes<W, K> {
    type Coefficient = Limbs<W>;
    type Cell = WideCell<W, K>;
    const ROWS: usize = LANES;
    const ONE: Limbs<W> = Limbs::ONE;

    fn kernel(&self) -> Kernel {
        self.kernel
    }

    fn accumulate(
        &self,
        cells: &mut [Self::Cell],
        columns: &[u32],
        multiples: &[Multiple<'_, Self>],
    ) {
        for run in multiples.chunks(RUN) {
            // SAFETY: the kernel has the instructions of `V`.
            with_vector!(self.kernel, |V, WIDTH| unsafe {
                self.add_run::<V, WIDTH>(cells, columns, run)
            });
        }
    }

    /// By the Chinese remainder theorem: a sum is Σ residue·M, less as many whole products as Σ residue/q has units.
    fn take(&self, cell: &mut Self::Cell) -> Option<Self::Cell> {
        self.kernel.vectorized(
            #[inline(always)]
            || {
                let (mut units, mut any) = ([0.25; LANES], 0);
                for (channel, sums) in self.channels.iter().zip(&mut cell.sums) {
                    for (sum, units) in sums.0.iter_mut().zip(&mut units) {
                        any |= *sum;
                        *sum = channel.residue(*sum as u64) as i64;
                        *units += f64::from(*sum as i32) * channel.reciprocal;
                    }
                }
                let mut plain = std::mem::take(&mut cell.plain);
                if any != 0 {
                    for (lane, plain) in plain.iter_mut().enumerate() {
                        let mut total = Limbs::default();
                        let mut top = total.add_multiple(units[lane] as u64, &self.whole);
                        for (channel, sums) in self.channels.iter().zip(&cell.sums) {
                            top += total.add_multiple(sums.0[lane] as u64, &channel.cofactor);
                        }
                        *plain = self.field.add(plain, &self.field.over_word(total, top));
                    }
                    cell.sums[..self.channels.len()].fill(Sums::default());
                }
                if plain == [Limbs::default(); LANES] { None } else { Some(self.factors(plain)) }
            },
        )
    }

    #[inline(always)]
    fn get(cell: &Self::Cell, row: usize) -> Limbs<W> {
        cell.plain[row]
    }

    #[inline(always)]
    fn set_negated(&self, cell: &mut Self::Cell, row: usize, value: Limbs<W>) {
        cell.plain[row] = value;
    }

    fn can_lead(&self, entry: &Limbs<W>) -> bool {
        !self.field.is_zero(entry)
    }

    fn subtract_row(&self, row: &mut [Limbs<W>], factor: Limbs<W>, other: &[Limbs<W>]) {
        self.field.subtract_multiple(row, &factor, other);
    }

    fn make_monic(&self, row: &mut [Limbs<W>]) {
        self.field.scale(row, &self.field.inverse(&row[0]));
    }
}

impl<const W: usize, const K: usize> MixingLanes for WideLanes<W, K> {
    fn add_random(&self, cell: &mut Self::Cell, rng: &mut Rng) -> Self::Cell {
        let drawn: [_; LANES] = std::array::from_fn(|_| self.field.random(rng));
        for (plain, drawn) in cell.plain.iter_mut().zip(&drawn) {
            *plain = self.field.subtract(plain, drawn);
        }
        self.kernel.vectorized(
            #[inline(always)]
            || self.factors(drawn),
        )
    }
}
