//! Finitely generated modules over polynomial rings and their quotients.

mod basis;
mod betti;
mod frame;
mod free;
mod numbers;
mod ranks;
mod resolution;
mod shifts;
mod syzygy;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

pub(crate) use self::basis::ModuleBasis;
use self::free::{Comparison, Free};
pub(crate) use self::resolution::Resolution;
use self::shifts::Shifts;
use crate::algebra::{Degree, Matrix, Ring};
use crate::control::error::{Error, Result};
pub(crate) use crate::ideal::graded::degree_sum;

/// A subquotient of a free module: the span of some generators, modulo that of some relations.
/// Cheap to clone; clones share what is computed for it.
#[derive(Clone)]
pub(crate) struct Module {
    /// Those of the free module's rows.
    degrees: Arc<[Degree]>,
    /// `None` for the unit vectors.
    generators: Option<Matrix>,
    relations: Matrix,
    kept: Arc<Kept>,
}

#[derive(Default)]
struct Kept {
    presented: OnceLock<Module>,
    /// Of the generators with the relations, and under the ring's ordering.
    declared_basis: OnceLock<ModuleBasis>,
    /// The same under any ordering.
    span: OnceLock<ModuleBasis>,
    /// Of the relations alone.
    relations: OnceLock<ModuleBasis>,
    /// The degrees in the whole minimal resolution.
    betti: OnceLock<Vec<Vec<Degree>>>,
}

fn once<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(known) => Ok(known),
        None => compute().map(|found| cell.get_or_init(|| found)),
    }
}

/// Whether the columns and the ring's relations are homogeneous, in a grading with positive weights.
fn is_homogeneous(columns: &Matrix, rows: &[Degree]) -> bool {
    let (ring, grading) = (columns.ring(), columns.ring().grading());
    columns.inhomogeneous_column(rows).is_none()
        && ring.relation_basis().iter().all(|f| grading.is_homogeneous(f))
        && grading.weights() == Ok(Shifts::of(columns, Some(rows)).weights)
}

impl Module {
    /// Both matrices have one ring, and a row for each degree.
    pub(crate) fn new(degrees: &[Degree], generators: Option<Matrix>, relations: Matrix) -> Self {
        Self { degrees: degrees.into(), generators, relations, kept: Arc::default() }
    }

    pub(crate) fn ring(&self) -> &Ring {
        self.relations.ring()
    }

    /// Those of the rows.
    pub(crate) fn ambient_degrees(&self) -> &[Degree] {
        &self.degrees
    }

    pub(crate) fn given_generators(&self) -> Option<&Matrix> {
        self.generators.as_ref()
    }

    pub(crate) fn generators(&self) -> Result<Matrix> {
        let identity = || Matrix::scalar(&self.ring().one(), self.degrees.len());
        self.generators.clone().map_or_else(identity, Ok)
    }

    pub(crate) fn relations(&self) -> &Matrix {
        &self.relations
    }

    /// The generators, and then the relations.
    fn spanning(&self) -> Result<Matrix> {
        self.generators()?.beside(&self.relations)
    }

    pub(crate) fn is_homogeneous(&self) -> bool {
        self.generators.iter().chain([&self.relations]).all(|m| is_homogeneous(m, &self.degrees))
    }

    /// Refuses `what` for a module without a grading, and names the cause.
    pub(crate) fn ensure_homogeneous(&self, what: &str) -> Result<()> {
        let column = |matrix: &Matrix, noun: &str| {
            let j = matrix.inhomogeneous_column(&self.degrees)?;
            Some(match matrix.column(j) {
                [f] if f.terms().len() < 9 => format!("`{f}` has terms of different degrees"),
                _ => format!(
                    "the terms of its {noun} {j} differ in degree, counting those of the rows"
                ),
            })
        };
        let cause = (self.generators.as_ref().and_then(|m| column(m, "generator")))
            .or_else(|| column(&self.relations, "relation"));
        match cause {
            Some(cause) => {
                Err(Error::domain(format!("{what} needs homogeneous input, but {cause}")))
            }
            None if self.is_homogeneous() => Ok(()),
            None => Err(Error::domain(format!(
                "{what} needs a ring with positive degrees and homogeneous relations"
            ))),
        }
    }

    /// The basis of the generators together with the relations, under the ring's ordering.
    pub(crate) fn basis(&self) -> Result<&ModuleBasis> {
        once(&self.kept.declared_basis, || self.basis_up_to(None))
    }

    pub(crate) fn basis_up_to(&self, limit: Option<i128>) -> Result<ModuleBasis> {
        ModuleBasis::of(&self.spanning()?, &self.degrees, limit)
    }

    fn any_basis<'a>(
        &self,
        cell: &'a OnceLock<ModuleBasis>,
        columns: &Matrix,
    ) -> Result<&'a ModuleBasis> {
        self.ring().ensure_global()?;
        once(cell, || ModuleBasis::any(columns, Some(&self.degrees)))
    }

    fn basis_of_relations(&self) -> Result<&ModuleBasis> {
        self.any_basis(&self.kept.relations, &self.relations)
    }

    /// Whether some columns stand for members.
    pub(crate) fn contains(&self, columns: &Matrix) -> Result<bool> {
        let need = "vectors and a module need the same number of rows";
        columns.ensure_fit(&self.spanning()?, columns.height() == self.degrees.len(), need)?;
        if self.generators.is_none() || columns.is_zero() {
            return Ok(true);
        }
        let basis = match self.kept.declared_basis.get() {
            Some(basis) => basis,
            None => self.any_basis(&self.kept.span, &self.spanning()?)?,
        };
        Ok(basis.remainder(columns)?.is_zero())
    }

    /// Whether some columns stand for zero.
    fn kills(&self, columns: &Matrix) -> Result<bool> {
        if columns.is_zero() || self.relations.is_zero() || *columns == self.relations {
            return Ok(columns.is_zero() || *columns == self.relations);
        }
        Ok(self.basis_of_relations()?.remainder(columns)?.is_zero())
    }

    pub(crate) fn is_zero(&self) -> Result<bool> {
        self.kills(&self.generators()?)
    }

    /// Whether two modules with as many rows are subquotients of the same quotient.
    pub(crate) fn has_relations_of(&self, other: &Self) -> Result<bool> {
        Ok(self.kills(&other.relations)? && other.kills(&self.relations)?)
    }

    /// The same module as a cokernel, with a row for each generator.
    pub(crate) fn presented(&self) -> Result<&Self> {
        let Some(generators) = &self.generators else { return Ok(self) };
        self.ring().ensure_global()?;
        once(&self.kept.presented, || {
            let shifts = Shifts::of(&self.spanning()?, Some(&self.degrees));
            let relations = generators.relations(&self.relations, shifts, None)?;
            Ok(Self::new(&generators.column_degrees(&self.degrees), None, relations))
        })
    }

    /// An isomorphic cokernel, with as few generators and relations as can be if it is homogeneous.
    /// Where an element of a reduced basis is led by a unit vector, no other has an entry in that row.
    pub(crate) fn pruned(&self) -> Result<Self> {
        self.ring().ensure_global()?;
        let presented = self.presented()?;
        let (ring, degrees) = (self.ring(), &presented.degrees);
        let shifts = Shifts::of(&presented.relations, Some(degrees));
        let free = Free::new(ring, shifts, 0, Comparison::Graded)?;
        let mut vectors = match free.shifts.is_homogeneous {
            true => {
                free.minimal(free.relations()?, &free.columns(&presented.relations)?, false, None)?
            }
            false => presented.basis_of_relations()?.vectors.elements().to_vec(),
        };
        let mut is_left = vec![true; degrees.len()];
        vectors.retain(|vector| {
            let (row, lead) = free.split(&vector.terms()[0].monomial);
            is_left[row] &= !lead.is_one();
            !lead.is_one()
        });
        let rows: Vec<usize> = (0..degrees.len()).filter(|&row| is_left[row]).collect();
        let mut relations = free.matrix(&vectors, 0..degrees.len())?;
        if !free.shifts.is_homogeneous {
            let some = if is_left.contains(&false) { &relations } else { &presented.relations };
            relations = some.pruned(&Matrix::from_columns(ring, degrees.len(), &[])?)?;
        }
        let relations = relations.submatrix(&rows, &Vec::from_iter(0..relations.width()))?;
        Ok(Self::new(&Vec::from_iter(rows.iter().map(|&i| degrees[i].clone())), None, relations))
    }
}
