//! Matrices as values, with the vectors and free modules that go with them.

use std::cell::RefCell;
use std::fmt;
use std::hash::BuildHasher;

use super::Object;
use super::base_ring::{BaseRing, Level};
use crate::algebra::{Degree, Matrix, Polynomial, Ring};
use crate::eval::{Fault, Outcome, Value};
use crate::render::grid;
use crate::render::markup::{Markup, ToMarkup, formula};
use crate::render::text::{Screen, prefix};
use crate::syntax::Dialect;

#[derive(Clone)]
pub(crate) struct MatrixValue {
    pub level: Level,
    pub matrix: Matrix,
    /// The degree of each row, where it is known.
    pub shifts: Option<Vec<Degree>>,
    /// The degree of each column, unless it follows from the entries.
    pub source: Option<Vec<Degree>>,
    /// Where its columns are cofactors of an ideal's generators, the row of those.
    pub embedding: Option<Matrix>,
}

impl MatrixValue {
    pub fn new(level: Level, matrix: Matrix) -> Self {
        Self { level, matrix, shifts: None, source: None, embedding: None }
    }

    /// A matrix whose rows have degree 0.
    pub fn unshifted(level: Level, matrix: Matrix) -> Self {
        let shifts = vec![vec![0; matrix.ring().grading().length()]; matrix.height()];
        Self { shifts: Some(shifts), ..Self::new(level, matrix) }
    }

    pub fn row(ring: &Ring, entries: &[Polynomial]) -> Outcome {
        Ok(Self::unshifted(Level::Polynomials, Matrix::row(ring, entries)?).into())
    }

    /// Another matrix over the same ring.
    pub fn with(&self, matrix: Matrix) -> Self {
        Self::new(self.level, matrix)
    }

    /// Another matrix over the same ring, with these degrees for its rows and columns.
    pub fn between(
        &self,
        shifts: Option<Vec<Degree>>,
        source: Option<Vec<Degree>>,
        matrix: Matrix,
    ) -> Self {
        Self { shifts, source, ..self.with(matrix) }
    }

    /// Another matrix of the same shape and degrees.
    pub fn alike(&self, matrix: Matrix) -> Self {
        self.between(self.shifts.clone(), self.column_degrees(), matrix)
    }

    /// A matrix of the same shape in another ring. The degrees of the rows go along where they mean something there.
    pub fn moved(&self, level: Level, matrix: Matrix) -> Self {
        let lengths = [&self.matrix, &matrix].map(|m| m.ring().grading().length());
        match level == Level::Polynomials && self.level == level && lengths[0] == lengths[1] {
            true => Self {
                shifts: self.shifts.clone(),
                source: self.degrees_left_in(&matrix),
                ..Self::new(level, matrix)
            },
            false => Self::unshifted(level, matrix),
        }
    }

    /// The degrees of the columns of an image of the same shape, if one is zero and so cannot tell its own.
    pub fn degrees_left_in(&self, image: &Matrix) -> Option<Vec<Degree>> {
        let rows = self.shifts.as_ref()?;
        image.columns().find(|column| column.iter().all(Polynomial::is_zero))?;
        let before = self.column_degrees()?.into_iter().enumerate();
        Some(before.map(|(j, degree)| image.column_degree(j, rows).unwrap_or(degree)).collect())
    }

    /// Where its columns are cofactors of an ideal's generators, the row of the members that they stand for.
    pub fn embedded(self) -> Outcome<Self> {
        Ok(match &self.embedding {
            Some(generators) => Self {
                source: self.column_degrees(),
                ..Self::unshifted(self.level, generators.times(&self.matrix)?)
            },
            None => self,
        })
    }

    pub fn base(&self) -> BaseRing {
        BaseRing { level: self.level, ring: self.matrix.ring().clone() }
    }

    pub fn entry(&self, row: usize, column: usize, dialect: Dialect) -> Value {
        self.base().element(self.matrix.at(row, column), dialect)
    }

    /// The list of its rows.
    pub fn rows(&self, dialect: Dialect) -> Value {
        let row = |i| Value::list((0..self.matrix.width()).map(|j| self.entry(i, j, dialect)));
        Value::list((0..self.matrix.height()).map(row))
    }

    /// The same entries in a ring that holds them.
    pub fn over(&self, base: &BaseRing) -> Outcome<Self> {
        let own = self.base();
        if own == *base && own.ring.order() == base.ring.order() {
            return Ok(self.clone());
        }
        let matrix = self.matrix.map(&base.ring, |f| base.embed(&own.element(f, Dialect::Gb)))?;
        Ok(self.moved(base.level, matrix))
    }

    pub fn row_degrees(&self) -> Outcome<&[Degree]> {
        self.shifts.as_deref().ok_or_else(unknown_degrees)
    }

    /// Those that were stated, or else for each column the greatest of an entry with that of its row.
    pub fn column_degrees(&self) -> Option<Vec<Degree>> {
        let stated = self.source.clone().filter(|source| source.len() == self.matrix.width());
        stated.or_else(|| Some(self.matrix.column_degrees(self.shifts.as_ref()?)))
    }
}

pub(super) fn unknown_degrees() -> Fault {
    Fault::lacks("degrees for the rows and columns of this computed matrix")
        .help("`map(R^{0, -1}, null, M)` gives the rows of M the degrees 0 and 1")
}

impl From<MatrixValue> for Value {
    fn from(matrix: MatrixValue) -> Self {
        Self::object(matrix)
    }
}

impl Value {
    /// A matrix, the present state of a mutable one, or a vector as a column.
    pub(crate) fn matrix(&self) -> Outcome<MatrixValue> {
        (self.downcast::<MatrixValue>().cloned())
            .or_else(|| Some(self.downcast::<MutableMatrix>()?.0.borrow().clone()))
            .or_else(|| Some(self.downcast::<Vector>()?.0.clone()))
            .ok_or_else(|| Fault::expected("a matrix", self))
    }

    pub(crate) fn is_matrix(&self) -> bool {
        self.downcast::<MatrixValue>().is_some() || self.downcast::<MutableMatrix>().is_some()
    }
}

impl fmt::Display for MatrixValue {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (height, width) = (self.matrix.height(), self.matrix.width());
        if height == 0 || width == 0 {
            let module = |rank| FreeModule { base: self.base(), rank, degrees: None };
            return write!(f, "map({}, {}, 0)", module(height), module(width));
        }
        write!(f, "matrix {}", self.rows(Dialect::Gb))
    }
}

impl Object for MatrixValue {
    fn described(&self) -> &'static str {
        "a matrix"
    }

    fn formula(&self) -> Markup {
        let row = |i| (0..self.matrix.width()).map(|j| self.matrix.at(i, j).markup()).collect();
        Markup::matrix((0..self.matrix.height()).map(row).collect())
    }

    fn class(&self) -> Value {
        Value::name("Matrix")
    }

    fn base(&self) -> Option<BaseRing> {
        Some(self.base())
    }

    fn is_identical(&self, other: &Value) -> bool {
        other.downcast::<Self>().is_some_and(|m| m.level == self.level && m.matrix == self.matrix)
    }

    fn hash_code(&self) -> u64 {
        rustc_hash::FxBuildHasher.hash_one(self.matrix.entries())
    }

    fn drawn(&self, screen: Screen) -> Option<String> {
        let (height, width) = (self.matrix.height(), self.matrix.width());
        if height > 2 * screen.rows || width > screen.columns {
            return None;
        }
        let row = |i| (0..width).map(|j| prefix(self.matrix.at(i, j), screen.columns).0).collect();
        grid::matrix(&(0..height).map(row).collect::<Vec<_>>(), screen)
    }
}

pub(crate) struct MutableMatrix(pub RefCell<MatrixValue>);

impl fmt::Display for MutableMatrix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "mutableMatrix {}", self.0.borrow())
    }
}

impl Object for MutableMatrix {
    fn described(&self) -> &'static str {
        "a mutable matrix"
    }

    fn formula(&self) -> Markup {
        self.0.borrow().formula()
    }

    fn class(&self) -> Value {
        Value::name("MutableMatrix")
    }

    fn base(&self) -> Option<BaseRing> {
        Some(self.0.borrow().base())
    }

    fn drawn(&self, screen: Screen) -> Option<String> {
        self.0.borrow().drawn(screen)
    }
}

/// A matrix of one column.
pub(crate) struct Vector(pub MatrixValue);

impl Vector {
    pub fn entries(&self, dialect: Dialect) -> Value {
        Value::list((0..self.0.matrix.height()).map(|i| self.0.entry(i, 0, dialect)))
    }
}

impl fmt::Display for Vector {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "vector {}", self.entries(Dialect::Gb))
    }
}

impl Object for Vector {
    fn described(&self) -> &'static str {
        "a vector"
    }

    fn formula(&self) -> Markup {
        self.0.formula()
    }

    fn class(&self) -> Value {
        Value::name("Vector")
    }

    fn base(&self) -> Option<BaseRing> {
        Some(self.0.base())
    }

    fn is_identical(&self, other: &Value) -> bool {
        other.downcast::<Self>().is_some_and(|v| v.0.matrix == self.0.matrix)
    }

    fn drawn(&self, screen: Screen) -> Option<String> {
        self.0.drawn(screen)
    }
}

/// `R^n`: what gives a matrix its shape.
#[derive(Clone)]
pub(crate) struct FreeModule {
    pub base: BaseRing,
    pub rank: usize,
    /// Of its generators, where they are known.
    pub degrees: Option<Vec<Degree>>,
}

impl FreeModule {
    pub fn of(value: &Value) -> Outcome<&Self> {
        value.downcast().ok_or_else(|| Fault::expected("a free module such as `R^2`", value))
    }

    pub fn degrees(&self) -> Outcome<&[Degree]> {
        self.degrees.as_deref().ok_or_else(unknown_degrees)
    }
}

impl fmt::Display for FreeModule {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.formula().fmt(f)
    }
}

impl Object for FreeModule {
    fn described(&self) -> &'static str {
        "a free module"
    }

    fn formula(&self) -> Markup {
        let base = self.base.value();
        let is_letter = matches!(&base, Value::Integers)
            || matches!(&base, Value::Field(field) if field.is_rationals());
        if is_letter { base.markup() } else { formula!("({})", base) }.power(self.rank as u64)
    }

    fn class(&self) -> Value {
        Value::name("Module")
    }

    fn base(&self) -> Option<BaseRing> {
        Some(self.base.clone())
    }

    fn is_identical(&self, other: &Value) -> bool {
        other.downcast::<Self>().is_some_and(|m| {
            let agree = m.degrees.is_none() || self.degrees.is_none() || m.degrees == self.degrees;
            m.base == self.base && m.rank == self.rank && agree
        })
    }
}
