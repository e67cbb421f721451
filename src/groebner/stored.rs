//! Bases as a checkpoint keeps them.

use super::GroebnerBasis;
use super::f4::Problem;
use super::table::{BasisTable, Shape, Tails};
use crate::algebra::{Polynomial, Ring};
use crate::control::bytes::{self, Stored, read};
use crate::control::error::Result;
use crate::control::store::Question;

/// The basis in `ring` that is kept for a question, or else what `compute` finds.
pub(crate) fn answer(
    question: &Question,
    ring: &Ring,
    compute: impl FnOnce() -> Result<Option<GroebnerBasis>>,
) -> Result<Option<GroebnerBasis>> {
    question.answer(|input| read_basis(ring, input), write_basis, compute)
}

fn write_basis(basis: &GroebnerBasis, out: &mut Vec<u8>) {
    basis.is_certified().write(out);
    let Some(BasisTable { shape, tails }) = basis.table() else {
        out.push(0);
        return bytes::write_list(basis.elements(), out, Polynomial::write);
    };
    let mut start = |kind: u8| {
        out.push(kind);
        shape.write(out);
    };
    match tails {
        Tails::Residues(tails) => {
            start(1);
            tails.write(out);
        }
        Tails::Integers(tails) => {
            start(2);
            tails.write(out);
        }
        Tails::Rationals(tails) => {
            start(3);
            tails.write(out);
        }
    }
}

fn read_basis(ring: &Ring, input: &mut &[u8]) -> Option<GroebnerBasis> {
    let (is_certified, kind): (bool, u8) = read(input)?;
    if kind == 0 {
        let element = |input: &mut &[u8]| Polynomial::read(ring, input).filter(|g| !g.is_zero());
        let elements = bytes::read_list(input, element)?;
        return Some(GroebnerBasis::from_elements(ring, elements, is_certified));
    }
    let (shape, field) = (Shape::read_in(ring.variable_count(), input)?, ring.field());
    let tails = match kind {
        1 if field.is_modular() => Tails::Residues(shape.read_tails(input)?),
        2 if field.is_modular() => Tails::Integers(shape.read_tails(input)?),
        3 if field.is_rationals() => Tails::Rationals(shape.read_tails(input)?),
        _ => return None,
    };
    Some(GroebnerBasis::from_table(ring, BasisTable { shape, tails }, is_certified))
}

impl Shape {
    pub(crate) fn write(&self, out: &mut Vec<u8>) {
        self.monomials.write(out);
        self.supports.write(out);
        self.rows.write(out);
    }

    /// A shape in so many variables.
    pub(super) fn read_in(variables: usize, input: &mut &[u8]) -> Option<Self> {
        let shape = Self { monomials: read(input)?, supports: read(input)?, rows: read(input)? };
        let is_monomial = |&at: &u32| (at as usize) < shape.monomials.len();
        let is_row =
            |row: &(u32, u32)| is_monomial(&row.0) && (row.1 as usize) < shape.supports.len();
        let is_whole = shape.monomials.iter().all(|monomial| monomial.fits(variables))
            && shape.supports.iter().flatten().all(is_monomial)
            && shape.rows.iter().all(is_row);
        is_whole.then_some(shape)
    }

    pub(super) fn read_tails<C: Stored>(&self, input: &mut &[u8]) -> Option<Vec<Vec<C>>> {
        let lengths = (0..self.rows.len()).map(|row| self.tail(row).len());
        read::<Vec<Vec<C>>>(input).filter(|tails| tails.iter().map(Vec::len).eq(lengths))
    }
}

impl Problem {
    /// All that decides its basis in `ring`.
    pub(crate) fn describe(&self, ring: &Ring, out: &mut Vec<u8>) {
        let Self { generators, order, weights, eliminated, truncation, .. } = self;
        ring.describe(out);
        order.write(out);
        bytes::write_list(generators, out, Polynomial::write);
        weights.listed().write(out);
        eliminated.write(out);
        self.series.clone().map(Vec::from_iter).write(out);
        (self.is_homogenized, self.last_degree).write(out);
        truncation.clone().map(|cut| (cut.weights, cut.degree)).write(out);
        self.minimal_beyond.write(out);
    }
}
