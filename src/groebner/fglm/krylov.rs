//! Krylov sequences in R/I, from which Wiedemann's method reads minimal polynomials and parametrizations.

use rayon::prelude::*;

use super::Algebra;
use super::quotient::Product;
use crate::control::error::Result;
use crate::control::{chance, monitor};
use crate::numbers::FiniteField;
use crate::numbers::kernel::{LANES, PANEL};
use crate::univariate::{Univariate, trim};

/// From this many entries on, a product with the matrix is shared among threads.
const SHARED_ENTRIES: usize = 1 << 18;

/// What a linear functional L shows of an element t. Each sequence has at least `dimension` terms.
pub(crate) struct Krylov<F: FiniteField> {
    /// The minimal polynomial of `powers`, which divides that of t.
    pub(crate) minimal: Vec<F::Element>,
    /// L(tⁱ).
    pub(crate) powers: Vec<F::Element>,
    /// L(g·tⁱ), for each element g that was asked about.
    pub(crate) multiples: Vec<Vec<F::Element>>,
}

/// Some rows of a dense matrix, stored by columns, as far as any of them reaches.
struct Panel<F: FiniteField> {
    places: Vec<usize>,
    stride: usize,
    entries: Vec<F::Element>,
}

/// The map that takes a functional L to g ↦ L(t·g). Its row for a standard monomial m is the normal form of t·m.
struct Multiplication<F: FiniteField> {
    panels: Vec<Panel<F>>,
    /// The standard monomials that each variable of t takes to another.
    inner: Vec<usize>,
    /// For each variable of t: its coefficient, and where it takes the inner monomials.
    shifts: Vec<(F::Element, Vec<usize>)>,
}

impl<F: FiniteField> Multiplication<F> {
    fn new(algebra: &mut Algebra<'_, F>, form: &[(usize, F::Element)]) -> Result<Self> {
        let (dimension, field, zero) = (algebra.dimension(), algebra.field, F::Element::default());
        let one = [field.one()];
        form.iter().try_for_each(|term| algebra.prepare(term.0))?;
        let standard = |variable: usize, place: usize| match algebra.locate(variable, place) {
            Product::Standard(at) => Some(at),
            Product::Border(_) => None,
        };
        let (inner, outer): (Vec<usize>, Vec<usize>) = (0..dimension)
            .partition(|&place| form.iter().all(|term| standard(term.0, place).is_some()));
        let shift = |(variable, coefficient): &(usize, F::Element)| {
            (
                coefficient.clone(),
                inner.iter().filter_map(|&place| standard(*variable, place)).collect(),
            )
        };
        let row = |&place: &usize| {
            let mut row = vec![zero.clone(); dimension];
            for (variable, coefficient) in form {
                let (start, entries) = match algebra.locate(*variable, place) {
                    Product::Standard(at) => (at, &one[..]),
                    Product::Border(border) => (0, algebra.normal_form(border)),
                };
                field.subtract_multiple(&mut row[start..], &field.negate(coefficient), entries);
            }
            trim(&mut row);
            row
        };
        let panel = |places: &[usize]| {
            monitor::checkpoint()?;
            let rows: Vec<Vec<F::Element>> = places.iter().map(row).collect();
            let stride = places.len().next_multiple_of(LANES);
            let mut entries =
                vec![zero.clone(); stride * rows.iter().map(Vec::len).max().unwrap_or(0).max(1)];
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

    fn apply(&mut self, field: &F, functional: &[F::Element], next: &mut [F::Element]) {
        let mut sums = vec![F::Element::default(); self.inner.len()];
        for (coefficient, sources) in &self.shifts {
            let shifted: Vec<F::Element> =
                sources.iter().map(|&at| functional[at].clone()).collect();
            field.subtract_multiple(&mut sums, &field.negate(coefficient), &shifted);
        }
        self.inner.iter().zip(sums).for_each(|(&place, sum)| next[place] = sum);
        let values = |Panel { stride, entries, .. }: &Panel<F>| {
            let mut values: [F::Element; PANEL] = std::array::from_fn(|_| Default::default());
            field.combine(
                &functional[..entries.len() / stride],
                entries,
                *stride,
                &mut values[..*stride],
            );
            values
        };
        let entries = self.panels.len() * PANEL * functional.len();
        let threads = rayon::current_num_threads().min(2 * entries / SHARED_ENTRIES);
        let all: Vec<[F::Element; PANEL]> = if threads > 1 {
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

impl<F: FiniteField> Algebra<'_, F> {
    /// The sequences of a functional, given by its values on the staircase, and t = Σ coefficient·variable.
    ///
    /// One sequence shows its minimal polynomial in 2D terms, for dimension D. But where that has degree D,
    /// m sequences show it in about D + D/m, and further ones cost little beside the product with the matrix.
    pub(crate) fn krylov(
        &mut self,
        form: &[(usize, F::Element)],
        mut functional: Vec<F::Element>,
        elements: &[Vec<F::Element>],
    ) -> Result<Krylov<F>> {
        let (dimension, field, zero) = (self.dimension(), self.field, F::Element::default());
        let mut multiplication = Multiplication::new(self, form)?;
        let further = ((dimension - multiplication.inner.len()) / 4).isqrt().min(LANES - 1);
        let mut rng = chance::generator();
        // Random elements, one in each lane.
        let probes: Vec<F::Element> =
            (0..dimension * LANES).map(|_| field.random(&mut rng)).collect();
        let early = dimension + (dimension + 16) / (further + 1) + 1;

        let (mut sequences, mut multiples) =
            (vec![Vec::new(); 1 + further], vec![Vec::new(); elements.len()]);
        let mut next = vec![zero.clone(); dimension];
        for step in 0..2 * dimension {
            monitor::checkpoint()?;
            if step == early {
                let (minimal, is_unique) = Univariate(field).annihilator(&sequences)?;
                sequences.truncate(1);
                if is_unique && minimal.len() > dimension {
                    return Ok(Krylov { minimal, powers: sequences.remove(0), multiples });
                }
            }
            sequences[0].push(functional[0].clone());
            for (sequence, element) in
                multiples.iter_mut().zip(elements).filter(|_| step < dimension)
            {
                sequence.push(field.dot(element, &functional));
            }
            let mut probed: [F::Element; LANES] = Default::default();
            field.combine(&functional, &probes, LANES, &mut probed[..sequences.len() - 1]);
            sequences[1..]
                .iter_mut()
                .zip(probed)
                .for_each(|(sequence, value)| sequence.push(value));
            multiplication.apply(field, &functional, &mut next);
            std::mem::swap(&mut functional, &mut next);
        }
        let minimal = Univariate(field).annihilator(&sequences[..1])?.0;
        Ok(Krylov { minimal, powers: sequences.swap_remove(0), multiples })
    }
}
