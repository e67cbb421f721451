//! Zippel's sparse interpolation: from images in one variable to polynomials in all of them.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::algebra::{Monomial, Polynomial, Ring, Term};
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::Integer;
use crate::numbers::{Coefficients, FiniteField};
use crate::univariate::{Dense, Univariate};

/// Nonzero coefficients by their exponents, one for each variable of a [`Frame`].
pub(super) type Sparse<E> = BTreeMap<Vec<u32>, E>;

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

    /// The image of a polynomial whose coefficients are integers or residues.
    pub(super) fn image<C: Coefficients>(&self, ring: &C, f: &Polynomial) -> Sparse<C::Element> {
        let term = |term: &Term| {
            let exponents = self.variables.iter().map(|&v| term.monomial.exponent(v)).collect();
            (exponents, ring.integer(term.coefficient.representative().numer()))
        };
        f.terms().iter().map(term).filter(|term| !ring.is_zero(&term.1)).collect()
    }

    /// A polynomial in x alone.
    pub(super) fn univariate(
        &self,
        coefficients: impl Iterator<Item = Integer>,
    ) -> Result<Polynomial> {
        let term = |(coefficient, exponent)| {
            let coefficient = self.ring.field().integer(coefficient);
            Ok(Term { coefficient, monomial: Monomial::from_powers([(self.main(), exponent)])? })
        };
        Ok(Polynomial::from_terms(
            &self.ring,
            coefficients.zip(0..).map(term).collect::<Result<_>>()?,
        ))
    }

    /// The polynomial with the coefficients that `integer` gives, unless it refuses one.
    pub(super) fn polynomial<E>(
        &self,
        f: &Sparse<E>,
        integer: impl Fn(&E) -> Option<Integer>,
    ) -> Option<Polynomial> {
        let term = |(exponents, coefficient): (&Vec<u32>, &E)| {
            let powers = self.variables.iter().zip(exponents).map(|(&v, &e)| (v, e.into()));
            let monomial = Monomial::from_powers(powers).ok()?;
            Some(Term { coefficient: self.ring.field().integer(integer(coefficient)?), monomial })
        };
        Some(Polynomial::from_terms(&self.ring, f.iter().map(term).collect::<Option<_>>()?))
    }
}

fn monomial_value<C: Coefficients>(
    ring: &C,
    exponents: &[u32],
    point: &[C::Element],
) -> C::Element {
    let powers = exponents.iter().zip(point).filter(|power| *power.0 > 0);
    powers.fold(ring.one(), |value, (&e, a)| ring.multiply(&value, &ring.power(a, e.into())))
}

/// `f` with the values `point` for all variables but x.
pub(super) fn specialize<C: Coefficients>(
    ring: &C,
    f: &Sparse<C::Element>,
    point: &[C::Element],
) -> Dense<C> {
    let mut image = vec![C::Element::default(); length_in(f, 0)];
    for (exponents, c) in f {
        let sum = &mut image[exponents[0] as usize];
        *sum = ring.add(sum, &ring.multiply(c, &monomial_value(ring, &exponents[1..], point)));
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
    /// The exponents of x and y, the term's last value, and the ratio to its next.
    terms: Vec<(usize, usize, C::Element, C::Element)>,
    lengths: (usize, usize),
}

impl<C: Coefficients> Images<C> {
    fn new(ring: &C, f: &Sparse<C::Element>, base: &[C::Element], fixed: &[C::Element]) -> Self {
        let y = base.len() + 1;
        let term = |(exponents, c): (&Vec<u32>, &C::Element)| {
            let value = ring.multiply(c, &monomial_value(ring, &exponents[y + 1..], fixed));
            let ratio = monomial_value(ring, &exponents[1..y], base);
            (exponents[0] as usize, exponents[y] as usize, value, ratio)
        };
        Self { terms: f.iter().map(term).collect(), lengths: (length_in(f, 0), length_in(f, y)) }
    }

    fn next(&mut self, ring: &C) -> Bivariate<C> {
        let mut image = vec![vec![C::Element::default(); self.lengths.0]; self.lengths.1];
        for (x, y, value, ratio) in &mut self.terms {
            *value = ring.multiply(value, ratio);
            image[*y][*x] = ring.add(&image[*y][*x], value);
        }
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
        terms.map(|(c, e)| ([vec![e], vec![0; anchor.len()]].concat(), c.clone())).collect()
    };
    let mut known: Vec<Sparse<F::Element>> = start.iter().map(sparse).collect();
    for y in 1..=anchor.len() {
        let base: Vec<F::Element> = (1..y).map(|_| field.random(rng)).collect();
        let images = |f| Images::new(field, f, &base, &anchor[y..]);
        let mut inputs: Vec<Images<F>> = unknowns.inputs().iter().map(images).collect();
        let mut anchored: Vec<Images<F>> = known.iter().map(images).collect();
        let groups = anchored.iter().flat_map(|f| f.terms.chunk_by(|a, b| a.0 == b.0));
        let mut planes = Vec::new();
        for _ in 0..groups.map(<[_]>::len).max().unwrap_or(0) {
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
        let nodes: Vec<_> = group.iter().map(|e| monomial_value(field, &e[1..y], base)).collect();
        let linear = |node: &F::Element| [field.negate(node), field.one()];
        let master = nodes.iter().try_fold(ring.one(), |f, a| ring.multiply(&f, &linear(a)))?;
        for (&exponents, node) in group.iter().zip(&nodes) {
            let others = ring.divide(&master, &linear(node))?.0;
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
