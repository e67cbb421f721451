//! The Gröbner basis of the span of a matrix's columns, and division by it.

use std::sync::Arc;

use super::free::{Comparison, Free};
use super::shifts::Shifts;
use crate::algebra::{Degree, Matrix, Monomial, Polynomial};
use crate::control::error::{Error, Result};
use crate::groebner::cofactors::cofactors;
use crate::groebner::{GroebnerBasis, vectors};
use crate::ideal::Ideal;

/// Reduced, monic and ascending. In a quotient ring it holds the relations in each row. Cheap to clone.
#[derive(Clone)]
pub(crate) struct ModuleBasis {
    pub(super) free: Arc<Free>,
    pub(super) vectors: GroebnerBasis,
    /// The degree after which the computation stopped.
    limit: Option<i128>,
}

impl ModuleBasis {
    pub(super) fn new(free: Free, columns: &Matrix, limit: Option<i128>) -> Result<Self> {
        let limit = limit.filter(|_| free.shifts.is_homogeneous);
        let generators = [free.relations()?, free.columns(columns)?].concat();
        let vectors = vectors::basis(&free.problem(&generators, false, limit)?, &free.vectors)?;
        Ok(Self { free: Arc::new(free), vectors, limit })
    }

    /// Under the ring's ordering. With a limit, the columns must be homogeneous in the degrees of the rows.
    pub(crate) fn of(columns: &Matrix, rows: &[Degree], limit: Option<i128>) -> Result<Self> {
        columns.ring().ensure_global()?;
        let shifts = Shifts::of(columns, Some(rows));
        Self::new(Free::new(columns.ring(), shifts, 0, Comparison::Declared)?, columns, limit)
    }

    /// Under the fastest ordering, for the questions that do not depend on it.
    pub(super) fn any(columns: &Matrix, rows: Option<&[Degree]>) -> Result<Self> {
        let free = Free::new(columns.ring(), Shifts::of(columns, rows), 0, Comparison::Graded)?;
        Self::new(free, columns, None)
    }

    pub(crate) fn limit(&self) -> Option<i128> {
        self.limit
    }

    /// Whether an element is one that the ring's relations do not account for.
    fn is_own(&self, lead: &Monomial) -> bool {
        let mut known =
            self.free.ring.relation_basis().iter().filter_map(Polynomial::lead_monomial);
        !known.any(|m| m.divides(lead))
    }

    pub(crate) fn len(&self) -> usize {
        self.vectors.lead_monomials().iter().filter(|lead| self.is_own(lead)).count()
    }

    /// The elements as columns: monic, or else with coprime integer coefficients.
    pub(crate) fn matrix(&self, is_monic: bool) -> Result<Matrix> {
        let mut elements = self.vectors.elements_with_lead(|lead| self.is_own(lead));
        if !is_monic {
            elements.iter_mut().for_each(|g| *g = g.primitive());
        }
        self.free.matrix(&elements, 0..self.free.rank())
    }

    /// The leading monomials in each row.
    pub(super) fn leads(&self) -> Vec<Vec<Monomial>> {
        let mut leads = vec![Vec::new(); self.free.rank()];
        for (row, lead) in self.vectors.lead_monomials().iter().map(|m| self.free.split(m)) {
            leads[row].push(lead);
        }
        leads
    }

    /// The normal form of each column.
    pub(crate) fn remainder(&self, columns: &Matrix) -> Result<Matrix> {
        let (free, height) = (&self.free, columns.height());
        if height != free.rank() {
            return Err(Error::domain(format!(
                "expected vectors with {} entries, found {height}",
                free.rank()
            )));
        }
        let rest = |vector: &Polynomial| {
            let rest = self.vectors.divisors().remainder(vector)?;
            match self.limit.filter(|&limit| !rest.is_zero() && free.degree(&rest) > limit) {
                Some(limit) => Err(Error::domain(format!(
                    "this basis stops at degree {limit}, so it cannot tell what is left in degree {}",
                    free.degree(&rest)
                ))),
                None => Ok(rest),
            }
        };
        let rests = free.columns(columns)?.iter().map(rest).collect::<Result<Vec<_>>>()?;
        free.matrix(&rests, 0..height)
    }
}

impl Matrix {
    /// In each column only the greatest term.
    pub(crate) fn lead_terms(&self) -> Result<Self> {
        let weights = vec![1; self.ring().variable_count()];
        let shifts = Shifts { weights, rows: vec![0; self.height()], is_homogeneous: false };
        let free = Free::new(self.ring(), shifts, 0, Comparison::Declared)?;
        let lead = |f: &Polynomial| {
            Polynomial::from_sorted(f.ring(), f.lead_term().into_iter().cloned().collect())
        };
        free.matrix(&Vec::from_iter(free.columns(self)?.iter().map(lead)), 0..self.height())
    }

    /// The N of [`Matrix::divide`], which is far cheaper than its Q.
    pub(crate) fn remainder(&self, divisor: &Self) -> Result<Self> {
        self.ensure_divisible_by(divisor)?;
        if self.height() == 1 {
            let ideal = divisor.preimage()?;
            return self.map(self.ring(), |f| self.ring().coset(&ideal.normal_form(&f.lifted())?));
        }
        let free = Free::new(self.ring(), Shifts::of(divisor, None), 0, Comparison::Declared)?;
        let last = self.last_degree(&free.shifts);
        ModuleBasis::new(free, divisor, last)?.remainder(self)
    }

    /// Q and the normal form N, with `self = divisor * Q + N`.
    pub(crate) fn divide(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.ensure_divisible_by(divisor)?;
        let (ring, height, width) = (self.ring(), self.height(), divisor.width());
        if height == 1 {
            return self.divide_row(divisor);
        }
        // Each column carries a unit vector below it, in which the subtractions leave their trace.
        let mut shifts = Shifts::of(divisor, None);
        let last = self.last_degree(&shifts);
        shifts.rows.extend(Vec::from_iter(divisor.columns().map(|column| shifts.degree(column))));
        let free = Free::new(ring, shifts, height, Comparison::Declared)?;
        let traced = divisor.above(&Self::scalar(&ring.one().negated(), width)?)?;
        let zeros = Self::from_fn(ring, width, self.width(), |_, _| Ok::<_, Error>(ring.zero()))?;
        let both = ModuleBasis::new(free, &traced, last)?.remainder(&self.above(&zeros)?)?;
        let part = |rows: std::ops::Range<usize>| {
            both.submatrix(&Vec::from_iter(rows), &Vec::from_iter(0..self.width()))
        };
        Ok((part(height..height + width)?, part(0..height)?))
    }

    /// A row spans an ideal, whose members have cheaper cofactors.
    fn divide_row(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (ring, ideal) = (self.ring(), divisor.preimage()?);
        let (mut quotients, mut rests) = (Vec::new(), Vec::new());
        for f in self.entries().iter().map(Polynomial::lifted) {
            let rest = ideal.normal_form(&f)?;
            let found = cofactors(&f.minus(&rest)?, ideal.generators())?;
            quotients.push(found.ok_or_else(|| Error::domain("a normal form was not confirmed"))?);
            rests.push(ring.coset(&rest)?);
        }
        let quotient = |i: usize, j: usize| ring.coset(&quotients[j][i]);
        Ok((Self::from_fn(ring, divisor.width(), rests.len(), quotient)?, Self::row(ring, &rests)?))
    }

    /// The ideal of the entries and then the ring's relations, in the ambient ring.
    fn preimage(&self) -> Result<Ideal> {
        let lifted = self.entries().iter().map(Polynomial::lifted);
        let generators = lifted.chain(self.ring().relation_basis().iter().cloned());
        Ideal::new(self.ring().ambient(), generators.collect())
    }

    fn last_degree(&self, shifts: &Shifts) -> Option<i128> {
        self.columns().map(|column| shifts.degree(column)).max()
    }

    fn ensure_divisible_by(&self, divisor: &Self) -> Result<()> {
        let need = "division needs matrices with the same number of rows";
        self.ensure_fit(divisor, self.height() == divisor.height(), need)?;
        self.ring().ensure_global()
    }

    pub(crate) fn inverse(&self) -> Result<Self> {
        self.ensure_square()?;
        let all: Vec<usize> = (0..self.width()).collect();
        let identity = Self::scalar(&self.ring().one(), all.len())?;
        let inverse = match self.beside(&identity)?.echelon_form()? {
            Some((form, pivots)) => {
                let right: Vec<usize> = (all.len()..form.width()).collect();
                (pivots == all).then_some(form.submatrix(&all, &right)?)
            }
            None => identity.divide(self).map(|(q, rest)| rest.is_zero().then_some(q))?,
        };
        inverse.ok_or_else(|| Error::domain("this matrix has no inverse over its ring"))
    }
}
