//! Syzygies and minimal generators.
//!
//! The vectors (column j, j-th unit vector) generate a module whose members with a zero upper part
//! are the syzygies. For homogeneous columns one run finds them and tells which are minimal. It
//! ends with the last pair of the upper part, long before the syzygies have a basis of their own.

use super::free::{Comparison, Free};
use super::shifts::Shifts;
use crate::algebra::division::Divisors;
use crate::algebra::{Matrix, Polynomial, Scalar, lattice};
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::groebner::f4::Problem;
use crate::groebner::vectors;

impl Free {
    /// Minimal generators of what homogeneous `generators` add to `given`, or of its part in the
    /// lower rows. They are elements of the reduced basis, and ascend.
    pub(super) fn minimal(
        &self,
        mut given: Vec<Polynomial>,
        generators: &[Polynomial],
        eliminates: bool,
        last: Option<i128>,
    ) -> Result<Vec<Polynomial>> {
        given.retain(|vector| !vector.is_zero());
        let problem = self.problem(&[&given, generators].concat(), eliminates, last)?;
        let problem = Problem { minimal_beyond: Some(given.len()), ..problem };
        let found = vectors::basis(&problem, &self.vectors)?;
        Ok(found.elements().iter().map(Polynomial::primitive).collect())
    }

    /// What is left of each vector modulo the span of some others.
    fn remainders(&self, vectors: &[Polynomial], span: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let last = vectors.iter().map(|vector| self.degree(vector)).max();
        let basis = vectors::basis(&self.problem(span, false, last)?, &self.vectors)?;
        vectors.iter().map(|vector| basis.divisors().remainder(vector)).collect()
    }

    /// The places of the candidates that `given` and the earlier ones do not give, where those of
    /// lower degree come first. For homogeneous vectors none of these is superfluous.
    fn independent(&self, given: &[Polynomial], candidates: &[Polynomial]) -> Result<Vec<usize>> {
        let mut places: Vec<(i128, usize)> =
            candidates.iter().map(|c| self.degree(c)).zip(0..).collect();
        places.sort_unstable();
        let (mut span, mut kept) = (given.to_vec(), Vec::new());
        for same in places.chunk_by(|a, b| a.0 == b.0) {
            let vectors: Vec<Polynomial> = same.iter().map(|at| candidates[at.1].clone()).collect();
            let mut earlier = Divisors::default();
            for (rest, &(_, at)) in self.remainders(&vectors, &span)?.iter().zip(same) {
                let rest = earlier.remainder(rest)?;
                if !rest.is_zero() {
                    earlier.push(rest.monic());
                    span.push(candidates[at].clone());
                    kept.push(at);
                }
            }
        }
        kept.sort_unstable();
        Ok(kept)
    }

    /// The places of candidates that generate what all do, modulo `given`, and of which none is superfluous.
    pub(super) fn needed(
        &self,
        given: &[Polynomial],
        candidates: &[Polynomial],
    ) -> Result<Vec<usize>> {
        if self.shifts.is_homogeneous
            && self.minimal(given.to_vec(), candidates, false, None)?.len() == candidates.len()
        {
            return Ok((0..candidates.len()).collect());
        }
        let mut places = self.independent(given, candidates)?;
        for (done, at) in
            (0..places.len()).rev().enumerate().filter(|_| !self.shifts.is_homogeneous)
        {
            monitor::report(Progress::Stage { name: "generators tried", done });
            let others = [&places[..at], &places[at + 1..]].concat();
            let span: Vec<_> =
                others.iter().map(|&j| &candidates[j]).chain(given).cloned().collect();
            if self.remainders(&candidates[places[at]..=places[at]], &span)?[0].is_zero() {
                places = others;
            }
        }
        Ok(places)
    }
}

impl Matrix {
    /// Columns that generate the combinations of these columns that lie in the span of `others`.
    /// They are minimal where the matrices are homogeneous.
    pub(crate) fn modulo(&self, others: &Self) -> Result<Self> {
        self.relations(others, Shifts::of(&self.beside(others)?, None), None)
    }

    /// The same, by these degrees. None is sought past the `last`.
    pub(super) fn relations(
        &self,
        others: &Self,
        mut shifts: Shifts,
        last: Option<i128>,
    ) -> Result<Self> {
        let (ring, height, one) = (self.ring(), self.height(), self.ring().one());
        shifts.rows.extend(Vec::from_iter(self.columns().map(|column| shifts.degree(column))));
        let free = Free::new(ring, shifts, height, Comparison::Graded)?;
        let mut generators = free.relations()?;
        let given = generators.split_off(height * ring.relation_basis().len());
        generators.extend(free.columns(others)?);
        for (j, column) in self.columns().enumerate() {
            generators.push(free.vector(column.iter().enumerate().chain([(height + j, &one)]))?);
        }
        let found = if free.shifts.is_homogeneous {
            free.minimal(given, &generators, true, last)?
        } else {
            let problem = free.problem(&[&given[..], &generators].concat(), true, None)?;
            let basis = vectors::basis(&problem, &free.vectors)?;
            let places = match given[..] {
                [] => free.independent(&given, basis.elements())?,
                _ => free.needed(&given, basis.elements())?,
            };
            places.into_iter().map(|at| basis.elements()[at].primitive()).collect()
        };
        free.matrix(&found, height..free.rank())
    }

    /// Columns that generate the relations among the columns.
    pub(crate) fn syzygies(&self) -> Result<Self> {
        let (ring, width) = (self.ring(), self.width());
        let Some((form, pivots)) = self.echelon_form()? else {
            return self.modulo(&Self::from_columns(ring, self.height(), &[])?);
        };
        let free: Vec<usize> = (0..width).filter(|j| !pivots.contains(j)).collect();
        Self::from_fn(ring, width, free.len(), |i, j| {
            Ok(match pivots.binary_search(&i) {
                Ok(row) => form.at(row, free[j]).negated(),
                Err(_) if i == free[j] => ring.one(),
                Err(_) => ring.zero(),
            })
        })
    }

    /// The relations with integer coefficients among columns of integers.
    pub(crate) fn integer_syzygies(&self) -> Result<Self> {
        let integer = |f: &Polynomial| {
            f.as_constant().unwrap_or(Scalar::ZERO).representative().numer().clone()
        };
        let row = |i| (0..self.width()).map(|j| integer(self.at(i, j))).collect();
        let rows: Vec<Vec<_>> = (0..self.height()).map(row).collect();
        let (ring, found) = (self.ring(), lattice::kernel(&rows, self.width())?);
        Self::from_fn(ring, self.width(), found.len(), |i, j| {
            Ok(ring.constant(ring.field().integer(found[j][i].clone())))
        })
    }

    /// These columns, without those that the others generate together with `given`.
    pub(crate) fn pruned(&self, given: &Self) -> Result<Self> {
        self.ring().ensure_global()?;
        let shifts = Shifts::of(&self.beside(given)?, None);
        let free = Free::new(self.ring(), shifts, 0, Comparison::Graded)?;
        let given = [free.relations()?, free.columns(given)?].concat();
        let kept = free.needed(&given, &free.columns(self)?)?;
        self.submatrix(&Vec::from_iter(0..self.height()), &kept)
    }
}
