//! FGLM proper: take monomials in the new order; each is either independent of the smaller ones
//! in R/I, and standard, or its relation to them is an element of the new basis.

use rustc_hash::FxHashMap;

use super::{Algebra, quotient};
use crate::algebra::{Monomial, Order, Polynomial, Ring, Scalar, Term};
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::groebner::GroebnerBasis;
use crate::groebner::table::Shape;
use crate::numbers::kernel::Lanes;

/// R/I over some field, with an element as its coordinates on a staircase that starts with 1.
pub(super) trait Space {
    type Entry: Clone + PartialEq;
    const ZERO: Self::Entry;
    const ONE: Self::Entry;

    fn dimension(&self) -> usize;
    fn times(&mut self, variable: usize, element: &[Self::Entry]) -> Result<Vec<Self::Entry>>;
    fn subtract_multiple(
        &self,
        row: &mut [Self::Entry],
        factor: &Self::Entry,
        other: &[Self::Entry],
    );
    /// Divides a row by its first entry.
    fn normalize(&self, row: &mut [Self::Entry]) -> Result<()>;
}

impl Space for Algebra<'_> {
    type Entry = i32;
    const ZERO: i32 = 0;
    const ONE: i32 = 1;

    fn dimension(&self) -> usize {
        self.dimension()
    }

    fn times(&mut self, variable: usize, element: &[i32]) -> Result<Vec<i32>> {
        self.multiply(variable, element)
    }

    fn subtract_multiple(&self, row: &mut [i32], factor: &i32, other: &[i32]) {
        self.lanes.subtract_multiple(row, *factor, other);
    }

    fn normalize(&self, row: &mut [i32]) -> Result<()> {
        self.lanes.normalize(row);
        Ok(())
    }
}

/// R/I in exact arithmetic, for the fields that fit no lane.
struct Exact<'a> {
    basis: &'a GroebnerBasis,
    staircase: Vec<Monomial>,
    places: FxHashMap<Monomial, usize>,
}

impl Space for Exact<'_> {
    type Entry = Scalar;
    const ZERO: Scalar = Scalar::ZERO;
    const ONE: Scalar = Scalar::ONE;

    fn dimension(&self) -> usize {
        self.staircase.len()
    }

    fn times(&mut self, variable: usize, element: &[Scalar]) -> Result<Vec<Scalar>> {
        let ring = self.basis.ring();
        let terms = element
            .iter()
            .zip(&self.staircase)
            .map(|(c, m)| Term { coefficient: c.clone(), monomial: m.clone() });
        let product = self.basis.normal_form(
            &Polynomial::from_terms(ring, terms.collect()).times(&ring.variable(variable))?,
        )?;
        let mut coordinates = vec![Scalar::ZERO; self.dimension()];
        product
            .terms()
            .iter()
            .for_each(|term| coordinates[self.places[&term.monomial]] = term.coefficient.clone());
        Ok(coordinates)
    }

    fn subtract_multiple(&self, row: &mut [Scalar], factor: &Scalar, other: &[Scalar]) {
        let field = self.basis.ring().field();
        for (entry, other) in row.iter_mut().zip(other).filter(|(_, other)| !other.is_zero()) {
            *entry = field.subtract(entry, &field.multiply(factor, other));
        }
    }

    fn normalize(&self, row: &mut [Scalar]) -> Result<()> {
        let field = self.basis.ring().field();
        let inverse = field.inverse(&row[0])?;
        row.iter_mut().for_each(|entry| *entry = field.multiply(entry, &inverse));
        Ok(())
    }
}

/// The reduced basis under the ordering of `ring`, in exact arithmetic.
pub(crate) fn convert_exactly(basis: &GroebnerBasis, ring: &Ring) -> Result<Vec<Polynomial>> {
    let staircase = quotient::staircase(basis.lead_monomials(), basis.ring().order())?;
    let places = staircase.iter().cloned().zip(0..).collect();
    let (shape, tails) = convert(&mut Exact { basis, staircase, places }, ring.order())?;
    Ok(tails.into_iter().enumerate().map(|(row, tail)| shape.polynomial(row, tail, ring)).collect())
}

pub(super) fn convert<S: Space>(
    space: &mut S,
    order: &Order,
) -> Result<(Shape, Vec<Vec<S::Entry>>)> {
    let dimension = space.dimension();
    monitor::ensure_room(
        3.0 * (dimension as f64).powi(2) * size_of::<S::Entry>() as f64,
        "this change of ordering",
    )?;
    let (mut standard, mut forms): (Vec<Monomial>, Vec<Vec<S::Entry>>) = (Vec::new(), Vec::new());
    let (mut leads, mut tails): (Vec<Monomial>, Vec<Vec<S::Entry>>) = (Vec::new(), Vec::new());
    // Each with its pivot's place: from there on a vector, then its coefficients on the new standard monomials.
    let mut echelon: Vec<(usize, Vec<S::Entry>)> = Vec::new();
    // Descending; each but 1 with the variable and the standard monomial whose product it is.
    let mut candidates: Vec<(Monomial, Option<(usize, usize)>)> = vec![(Monomial::one(), None)];
    while let Some((monomial, origin)) = candidates.pop() {
        if leads.iter().any(|lead| lead.divides(&monomial)) {
            continue;
        }
        monitor::report(Progress::Stage { name: "standard monomials", done: standard.len() });
        let form = match origin {
            Some((variable, smaller)) => space.times(variable, &forms[smaller])?,
            None => (0..dimension).map(|at| if at == 0 { S::ONE } else { S::ZERO }).collect(),
        };
        let mut row = form.clone();
        row.resize(dimension + standard.len(), S::ZERO);
        for (place, pivot) in &echelon {
            monitor::checkpoint()?;
            let factor = row[*place].clone();
            if factor != S::ZERO {
                space.subtract_multiple(&mut row[*place..], &factor, pivot);
            }
        }
        let Some(place) = row[..dimension].iter().position(|entry| *entry != S::ZERO) else {
            leads.push(monomial);
            tails.push(row.drain(dimension..).rev().collect());
            continue;
        };
        row.push(S::ONE);
        space.normalize(&mut row[place..])?;
        echelon.push((place, row.split_off(place)));
        for variable in 0..order.ranking().len() {
            let product = monomial.times(&Monomial::variable(variable))?;
            if let Err(at) = candidates.binary_search_by(|other| order.compare(&product, &other.0))
            {
                candidates.insert(at, (product, Some((variable, standard.len()))));
            }
        }
        standard.push(monomial);
        forms.push(form);
    }
    // One support for all, as in shape position, so that either method gives one shape.
    let tails = tails
        .into_iter()
        .map(|tail| std::iter::repeat_n(S::ZERO, dimension - tail.len()).chain(tail).collect())
        .collect();
    let rows = (dimension..dimension + leads.len()).map(|lead| (lead as u32, 0)).collect();
    Ok((
        Shape {
            monomials: [standard, leads].concat(),
            supports: vec![(0..dimension as u32).rev().collect()],
            rows,
        },
        tails,
    ))
}
