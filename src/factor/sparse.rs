//! Zippel's sparse interpolation: from images in one variable to polynomials in all of them.

use std::collections::BTreeMap;
use std::ops::Range;

use fastrand::Rng;

use crate::algebra::{Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::error::Result;
use crate::control::monitor;

use crate::numbers::{Coefficients, FiniteField};
use crate::univariate::{Dense, Univariate};

/// One for each variable of a [`Frame`].
type Exponents = smallvec::SmallVec<[u32; 8]>;

/// Nonzero coefficients by their exponents.
pub(super) type Sparse<E> = BTreeMap<Exponents, E>;

/// A polynomial in x and y, as its coefficients of 1, y, y^2, ..., which are polynomials in x.
pub(super) type Bivariate<C> = Vec<Dense<C>>;

/// The variables that a problem involves. The first is the main one, x.
pub(super) struct Frame {
    ring: Ring,
    variables: Vec<usize>,
}

impl Frame {
    /// The variables of `f`, with `main` first.
    pub(super) fn new(f: &Polynomial, main: usize) -> Self {
        let others = f.support().into_iter().filter(|&variable| variable != main);
        Self { ring: f.ring().clone(), variables: std::iter::once(main).chain(others).collect() }
    }

    /// The same variables over another field.
    pub(super) fn in_ring(self, ring: &Ring) -> Self {
        Self { ring: ring.clone(), ..self }
    }

    pub(super) fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The index of x in the ring.
    pub(super) fn main(&self) -> usize {
        self.variables[0]
    }

    pub(super) fn len(&self) -> usize {
        self.variables.len()
    }

    /// The image of a polynomial whose coefficients are integers.
    pub(super) fn image<C: Coefficients>(&self, ring: &C, f: &Polynomial) -> Sparse<C::Element> {
        self.image_by(f, &|c| ring.integer(c.representative().numer()))
    }

    pub(super) fn image_by<E: Default + Eq>(
        &self,
        f: &Polynomial,
        image: &dyn Fn(&Scalar) -> E,
    ) -> Sparse<E> {
        let term = |term: &Term| {
            let exponents = self.variables.iter().map(|&v| term.monomial.exponent(v)).collect();
            (exponents, image(&term.coefficient))
        };
        f.terms().iter().map(term).filter(|term| term.1 != E::default()).collect()
    }

    /// The polynomial with the coefficients that `scalar` gives, unless it refuses one.
    pub(super) fn polynomial<E>(
        &self,
        f: &Sparse<E>,
        scalar: impl Fn(&E) -> Option<Scalar>,
    ) -> Option<Polynomial> {
        let term = |(exponents, coefficient): (&Exponents, &E)| {
            let powers = self.variables.iter().zip(exponents).map(|(&v, &e)| (v, e.into()));
            let monomial = Monomial::from_powers(powers).ok()?;
            Some(Term { coefficient: scalar(coefficient)?, monomial })
        };
        Some(Polynomial::from_terms(&self.ring, f.iter().map(term).collect::<Option<_>>()?))
    }
}

/// Multiplies each of `values` by its monomial's value at a point, for the variables from `first` on.
fn times_monomials<C: Coefficients>(
    ring: &C,
    values: &mut [C::Element],
    monomials: &[&Exponents],
    first: usize,
    point: &[C::Element],
) {
    let mut factors = Vec::with_capacity(values.len());
    for (variable, a) in (first..).zip(point) {
        let (mut powers, exponents) = (vec![ring.one()], monomials.iter().map(|m| m[variable]));
        factors.clear();
        for exponent in exponents.map(|exponent| exponent as usize) {
            while powers.len() <= exponent.min(values.len()) {
                powers.push(ring.multiply(&powers[powers.len() - 1], a));
            }
            factors.push(
                powers.get(exponent).cloned().unwrap_or_else(|| ring.power(a, exponent as u64)),
            );
        }
        ring.multiply_each(values, &factors);
    }
}

/// `f` with the values `point` for all variables but x.
pub(super) fn specialize<C: Coefficients>(
    ring: &C,
    f: &Sparse<C::Element>,
    point: &[C::Element],
) -> Dense<C> {
    let (monomials, mut values): (Vec<_>, Vec<_>) = f.iter().map(|(m, c)| (m, c.clone())).unzip();
    times_monomials(ring, &mut values, &monomials, 1, point);
    let mut image = vec![C::Element::default(); length_in(f, 0)];
    for (exponents, value) in monomials.iter().zip(&values) {
        let sum = &mut image[exponents[0] as usize];
        *sum = ring.add(sum, value);
    }
    Univariate(ring).trimmed(image)
}

/// One more than the degree in a variable.
pub(super) fn length_in<E>(f: &Sparse<E>, variable: usize) -> usize {
    f.keys().map(|exponents| exponents[variable] as usize + 1).max().unwrap_or(0)
}

/// The images of a polynomial in x and one variable y, where the variables between them take the
/// successive powers of a point, and those after y take fixed values.
struct Images<C: Coefficients> {
    /// Each term's last value, and the ratio to its next.
    values: Vec<C::Element>,
    ratios: Vec<C::Element>,
    /// The exponents of x and y, ascending, each with the terms that have them.
    cells: Vec<(usize, usize, Range<usize>)>,
    lengths: (usize, usize),
}

impl<C: Coefficients> Images<C> {
    fn new(ring: &C, f: &Sparse<C::Element>, base: &[C::Element], fixed: &[C::Element]) -> Self {
        let y = base.len() + 1;
        let (monomials, mut values): (Vec<_>, Vec<_>) =
            f.iter().map(|(m, c)| (m, c.clone())).unzip();
        times_monomials(ring, &mut values, &monomials, y + 1, fixed);
        // Terms that differ only in the fixed variables are neighbours, and become one.
        let mut terms: Vec<(&Exponents, C::Element)> = monomials.into_iter().zip(values).collect();
        terms.dedup_by(|next, kept| {
            let is_alike = next.0[..=y] == kept.0[..=y];
            if is_alike {
                kept.1 = ring.add(&kept.1, &next.1);
            }
            is_alike
        });
        terms.sort_by_cached_key(|term| (term.0[0], term.0[y]));
        let (monomials, values): (Vec<&Exponents>, Vec<_>) = terms.into_iter().unzip();
        let mut ratios = vec![ring.one(); values.len()];
        times_monomials(ring, &mut ratios, &monomials, 1, base);
        let mut end = 0;
        let cell = |run: &[&Exponents]| {
            end += run.len();
            (run[0][0] as usize, run[0][y] as usize, end - run.len()..end)
        };
        let cells: Vec<_> =
            monomials.chunk_by(|a, b| (a[0], a[y]) == (b[0], b[y])).map(cell).collect();
        let lengths = cells.iter().fold((0, 0), |most, cell| (cell.0 + 1, most.1.max(cell.1 + 1)));
        Self { values, ratios, cells, lengths }
    }

    fn next(&mut self, ring: &C) -> Bivariate<C> {
        let mut image = vec![vec![C::Element::default(); self.lengths.0]; self.lengths.1];
        for (x, y, terms) in &self.cells {
            image[*y][*x] = ring.dot(&self.values[terms.clone()], &self.ratios[terms.clone()]);
        }
        ring.multiply_each(&mut self.values, &self.ratios);
        image.into_iter().map(|row| Univariate(ring).trimmed(row)).collect()
    }
}

/// Polynomials that are sought, and that can be found where only two variables are left.
pub(super) trait Unknowns<F: FiniteField> {
    /// The polynomials that determine them.
    fn inputs(&self) -> &[Sparse<F::Element>];

    /// Their images in x and y, from the inputs' images and from their own values at `y = anchor`.
    /// `None` where the images turn out degenerate.
    fn in_plane(
        &self,
        inputs: &[Bivariate<F>],
        anchor: &F::Element,
        anchored: &[Dense<F>],
        rng: &mut Rng,
    ) -> Result<Option<Vec<Bivariate<F>>>>;
}

/// Recovers the unknowns from their values `start` at the point `anchor`, a variable at a time.
///
/// A coefficient that vanishes at the anchor is taken for zero, so the caller must check the result.
pub(super) fn interpolate<F: FiniteField>(
    field: &F,
    unknowns: &impl Unknowns<F>,
    anchor: &[F::Element],
    start: &[Dense<F>],
    rng: &mut Rng,
) -> Result<Option<Vec<Sparse<F::Element>>>> {
    let sparse = |f: &Dense<F>| {
        let terms = f.iter().zip(0..).filter(|term| !field.is_zero(term.0));
        terms.map(|(c, e)| ([vec![e], vec![0; anchor.len()]].concat().into(), c.clone())).collect()
    };
    let mut known: Vec<Sparse<F::Element>> = start.iter().map(sparse).collect();
    for y in 1..=anchor.len() {
        let base: Vec<F::Element> = (1..y).map(|_| field.random(rng)).collect();
        let images = |f| Images::new(field, f, &base, &anchor[y..]);
        let mut inputs: Vec<Images<F>> = unknowns.inputs().iter().map(images).collect();
        let mut anchored: Vec<Images<F>> = known.iter().map(images).collect();
        let groups = anchored.iter().flat_map(|f| &f.cells).map(|cell| cell.2.len());
        let mut planes = Vec::new();
        for _ in 0..groups.max().unwrap_or(0) {
            monitor::checkpoint()?;
            let inputs: Vec<_> = inputs.iter_mut().map(|f| f.next(field)).collect();
            let anchored: Vec<_> = anchored.iter_mut().map(|f| f.next(field).concat()).collect();
            let plane = unknowns.in_plane(&inputs, &anchor[y - 1], &anchored, rng)?;
            let Some(plane) = plane else { return Ok(None) };
            planes.push(plane);
        }
        for (at, f) in known.iter_mut().enumerate() {
            let planes: Vec<&Bivariate<F>> = planes.iter().map(|plane| &plane[at]).collect();
            let Some(wider) = widen(field, f, &base, &planes)? else { return Ok(None) };
            *f = wider;
        }
    }
    Ok(Some(known))
}

/// The polynomial in one more variable that has the monomials of `skeleton` in the others, and the
/// images `planes` at the powers of `base`. Each power of x gives a transposed Vandermonde system.
fn widen<F: FiniteField>(
    field: &F,
    skeleton: &Sparse<F::Element>,
    base: &[F::Element],
    planes: &[&Bivariate<F>],
) -> Result<Option<Sparse<F::Element>>> {
    let (ring, y) = (Univariate(field), base.len() + 1);
    let height = planes.iter().map(|plane| plane.len()).max().unwrap_or(0);
    let mut wider = Sparse::new();
    for group in skeleton.keys().collect::<Vec<_>>().chunk_by(|a, b| a[0] == b[0]) {
        let entry = |plane: &Bivariate<F>, row: usize| {
            plane.get(row).and_then(|f| f.get(group[0][0] as usize)).cloned().unwrap_or_default()
        };
        let values: Vec<Vec<F::Element>> =
            (0..height).map(|row| planes.iter().map(|plane| entry(plane, row)).collect()).collect();
        let mut nodes = vec![field.one(); group.len()];
        times_monomials(field, &mut nodes, group, 1, base);
        let linear = |node: &F::Element| [field.negate(node), field.one()];
        let master = nodes.iter().try_fold(ring.one(), |f, a| ring.multiply(&f, &linear(a)))?;
        for (&exponents, node) in group.iter().zip(&nodes) {
            monitor::checkpoint()?;
            let mut others = master[1..].to_vec();
            for at in (1..others.len()).rev() {
                others[at - 1] = field.add(&others[at - 1], &field.multiply(&others[at], node));
            }
            let weight = field.multiply(&ring.evaluate(&others, node), node);
            if field.is_zero(&weight) {
                return Ok(None);
            }
            let scale = field.inverse(&weight);
            for (values, power) in values.iter().zip(0..) {
                let coefficient = field.multiply(&field.dot(&others, values), &scale);
                if !field.is_zero(&coefficient) {
                    let mut exponents = exponents.clone();
                    exponents[y] = power;
                    wider.insert(exponents, coefficient);
                }
            }
        }
    }
    Ok(Some(wider))
}
