//! Krylov sequences in R/I, from which Wiedemann's method reads minimal polynomials and parametrizations.

use rayon::prelude::*;

use super::quotient::Product;
use super::{Algebra, univariate};
use crate::control::chance;
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::kernel::{LANES, Lanes, PANEL, RowLanes};

/// From this many entries on, a product with the matrix is shared among threads.
const SHARED_ENTRIES: usize = 1 << 18;

/// What a linear functional L shows of an element t. Each sequence has at least `dimension` terms.
pub(crate) struct Krylov {
    /// The minimal polynomial of `powers`, which divides that of t.
    pub(crate) minimal: Vec<i32>,
    /// L(tⁱ).
    pub(crate) powers: Vec<i32>,
    /// L(g·tⁱ), for each element g that was asked about.
    pub(crate) multiples: Vec<Vec<i32>>,
}

/// Some rows of a dense matrix, stored by columns, as far as any of them reaches.
struct Panel {
    places: Vec<usize>,
    stride: usize,
    entries: Vec<i32>,
}

/// The map that takes a functional L to g ↦ L(t·g). Its row for a standard monomial m is the normal form of t·m.
struct Multiplication {
    panels: Vec<Panel>,
    /// The standard monomials that each variable of t takes to another.
    inner: Vec<usize>,
    /// For each variable of t: its coefficient, and where it takes the inner monomials.
    shifts: Vec<(i32, Vec<usize>)>,
}

impl Multiplication {
    fn new(algebra: &mut Algebra<'_>, form: &[(usize, i32)]) -> Result<Self> {
        let (dimension, lanes) = (algebra.dimension(), algebra.lanes);
        form.iter().try_for_each(|&(variable, _)| algebra.prepare(variable))?;
        let standard = |variable: usize, place: usize| match algebra.locate(variable, place) {
            Product::Standard(at) => Some(at),
            Product::Border(_) => None,
        };
        let (inner, outer): (Vec<usize>, Vec<usize>) = (0..dimension)
            .partition(|&place| form.iter().all(|term| standard(term.0, place).is_some()));
        let shift = |&(variable, coefficient): &(usize, i32)| {
            (coefficient, inner.iter().filter_map(|&place| standard(variable, place)).collect())
        };
        let row = |&place: &usize| {
            let mut row = vec![0; dimension];
            for &(variable, coefficient) in form {
                let (start, entries) = match algebra.locate(variable, place) {
                    Product::Standard(at) => (at, &[1][..]),
                    Product::Border(border) => (0, algebra.normal_form(border)),
                };
                lanes.subtract_multiple(&mut row[start..], -coefficient, entries);
            }
            univariate::trim(&mut row);
            row
        };
        let panel = |places: &[usize]| {
            monitor::checkpoint()?;
            let rows: Vec<Vec<i32>> = places.iter().map(row).collect();
            let stride = places.len().next_multiple_of(LANES);
            let mut entries = vec![0; stride * rows.iter().map(Vec::len).max().unwrap_or(0).max(1)];
            for (at, row) in rows.into_iter().enumerate() {
                entries[at..]
                    .iter_mut()
                    .step_by(stride)
                    .zip(row)
                    .for_each(|(entry, value)| *entry = value);
            }
            Ok(Panel { places: places.to_vec(), stride, entries })
        };
        Ok(Self {
            panels: outer.chunks(PANEL).map(panel).collect::<Result<_>>()?,
            shifts: form.iter().map(shift).collect(),
            inner,
        })
    }

    fn apply(&mut self, lanes: &RowLanes, functional: &[i32], next: &mut [i32]) {
        let mut sums = vec![0; self.inner.len()];
        for (coefficient, sources) in &self.shifts {
            let shifted: Vec<i32> = sources.iter().map(|&at| functional[at]).collect();
            lanes.subtract_multiple(&mut sums, -coefficient, &shifted);
        }
        self.inner.iter().zip(sums).for_each(|(&place, sum)| next[place] = sum);
        let values = |Panel { stride, entries, .. }: &Panel| {
            let mut values = [0; PANEL];
            lanes.combine(
                &functional[..entries.len() / stride],
                entries,
                *stride,
                &mut values[..*stride],
            );
            values
        };
        let entries = self.panels.len() * PANEL * functional.len();
        let threads = rayon::current_num_threads().min(2 * entries / SHARED_ENTRIES);
        let all: Vec<[i32; PANEL]> = if threads > 1 {
            self.panels.par_iter().with_min_len(self.panels.len() / threads).map(values).collect()
        } else {
            self.panels.iter().map(values).collect()
        };
        for (panel, values) in self.panels.iter().zip(all) {
            panel.places.iter().zip(values).for_each(|(&place, value)| next[place] = value);
        }
        // Turning back each step finds the last panels still in the cache.
        self.panels.reverse();
    }
}

impl Algebra<'_> {
    /// The sequences of a functional, given by its values on the staircase, and t = Σ coefficient·variable.
    ///
    /// One sequence shows its minimal polynomial in 2D terms, for dimension D. But where that has degree D,
    /// m sequences show it in about D + D/m, and further ones cost little beside the product with the matrix.
    pub(crate) fn krylov(
        &mut self,
        form: &[(usize, i32)],
        mut functional: Vec<i32>,
        elements: &[Vec<i32>],
    ) -> Result<Krylov> {
        let (dimension, lanes, field) = (self.dimension(), self.lanes, self.lanes.field());
        let mut multiplication = Multiplication::new(self, form)?;
        let further = ((dimension - multiplication.inner.len()) / 4).isqrt().min(LANES - 1);
        let mut rng = chance::generator();
        // Random elements, one in each lane.
        let probes: Vec<i32> =
            (0..dimension * LANES).map(|_| field.signed(rng.u32(..field.modulus()))).collect();
        let early = dimension + (dimension + 16) / (further + 1) + 1;

        let (mut sequences, mut multiples) =
            (vec![Vec::new(); 1 + further], vec![Vec::new(); elements.len()]);
        let mut next = vec![0; dimension];
        for step in 0..2 * dimension {
            monitor::checkpoint()?;
            if step == early {
                let (minimal, is_unique) = univariate::annihilator(lanes, &sequences)?;
                sequences.truncate(1);
                if is_unique && minimal.len() > dimension {
                    return Ok(Krylov { minimal, powers: sequences.remove(0), multiples });
                }
            }
            sequences[0].push(functional[0]);
            for (sequence, element) in
                multiples.iter_mut().zip(elements).filter(|_| step < dimension)
            {
                sequence.push(lanes.dot(element, &functional));
            }
            let mut probed = [0; LANES];
            lanes.combine(&functional, &probes, LANES, &mut probed[..sequences.len() - 1]);
            sequences[1..]
                .iter_mut()
                .zip(probed)
                .for_each(|(sequence, value)| sequence.push(value));
            multiplication.apply(lanes, &functional, &mut next);
            std::mem::swap(&mut functional, &mut next);
        }
        let minimal = univariate::annihilator(lanes, &sequences[..1])?.0;
        Ok(Krylov { minimal, powers: sequences.swap_remove(0), multiples })
    }
}
