//! The span of a matrix's columns: dividing by it, its relations, and inverses.

use super::Ideal;
use super::superfluous::Effort;
use super::syzygy::syzygies;
use crate::algebra::{Matrix, Monomial, MonomialOrder, Polynomial, Ring, Scalar, lattice};
use crate::control::error::{Error, Result};
use crate::groebner::cofactors::cofactors;

/// A ring with one more variable per row, so that a column is a polynomial. Monomials are
/// compared first, and among equal ones the lower row is greater.
fn tagged(ring: &Ring, height: usize) -> Result<Ring> {
    let tags = (0..height).map(|row| ring.fresh_name(&format!("e{row}")));
    let names = ring.variables().iter().cloned().chain(tags);
    let positions = vec![0; ring.variable_count()].into_iter().chain(1..=height as i64).collect();
    let weights = ring.order().matrix().into_iter().chain([positions]).map(MonomialOrder::Weights);
    Ring::new(ring.field().clone(), names, &MonomialOrder::Product(weights.collect()))
}

/// A column as a polynomial of the [`tagged`] ring.
fn tag(column: &[Polynomial], larger: &Ring) -> Result<Polynomial> {
    let tags = (larger.variable_count() - column.len()..).map(|v| larger.variable(v));
    let parts = column.iter().zip(tags).map(|(f, e)| f.rename(larger, |v| v)?.times(&e));
    Polynomial::sum(larger, &parts.collect::<Result<Vec<_>>>()?)
}

impl Matrix {
    /// The [`Matrix::lifted_columns`] in the [`tagged`] ring, and then the products of two tags.
    fn tagged_columns(&self, larger: &Ring) -> Result<Vec<Polynomial>> {
        let tags = &larger.generators()[self.ring().variable_count()..];
        let mut generators =
            self.lifted_columns().iter().map(|c| tag(c, larger)).collect::<Result<Vec<_>>>()?;
        for (row, e) in tags.iter().enumerate().skip(usize::from(tags.len() == 1)) {
            generators.extend(tags[..=row].iter().map(|f| e.times(f)).collect::<Result<Vec<_>>>()?);
        }
        Ok(generators)
    }

    /// The columns in the ambient ring, and then each of the ring's relations in each row.
    fn lifted_columns(&self) -> Vec<Vec<Polynomial>> {
        let lifted = |j| self.column(j).iter().map(Polynomial::lifted).collect();
        let mut columns: Vec<Vec<Polynomial>> = (0..self.width()).map(lifted).collect();
        for relation in self.ring().relation_basis() {
            for row in 0..self.height() {
                let mut column = vec![relation.ring().zero(); self.height()];
                column[row] = relation.clone();
                columns.push(column);
            }
        }
        columns
    }

    /// Q and the normal form N, with `self = divisor * Q + N`.
    pub(crate) fn divide(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.divided(divisor, true)
    }

    /// The N of [`Matrix::divide`], which is far cheaper than its Q.
    pub(crate) fn remainder(&self, divisor: &Self) -> Result<Self> {
        Ok(self.divided(divisor, false)?.1)
    }

    fn divided(&self, divisor: &Self, with_quotient: bool) -> Result<(Self, Self)> {
        let need = "division needs matrices with the same number of rows";
        self.ensure_fit(divisor, self.height() == divisor.height(), need)?;
        let (ring, height) = (self.ring(), self.height());
        ring.ensure_global()?;
        let (count, larger) = (ring.variable_count(), tagged(ring, height)?);
        // The part of `f` whose tags are the monomial `wanted`.
        let untag = |f: &Polynomial, wanted: Monomial| {
            let terms = f.terms().iter().filter(|t| t.monomial.restrict(|v| v >= count) == wanted);
            Polynomial::from_sorted(&larger, terms.cloned().collect())
                .map_monomials(ring, |monomial| Ok(monomial.restrict(|v| v < count)))
        };
        let span = Ideal::new(&larger, divisor.tagged_columns(&larger)?)?;
        let (mut quotients, mut rests) = (Vec::new(), Vec::new());
        for j in 0..self.width() {
            let column = tag(self.column(j), &larger)?;
            let rest = span.normal_form(&column)?;
            if with_quotient {
                let found = cofactors(&column.minus(&rest)?, span.generators())?;
                quotients
                    .push(found.ok_or_else(|| Error::domain("a normal form was not confirmed"))?);
            }
            rests.push(rest);
        }
        let quotient = |i: usize, j: usize| untag(&quotients[j][i], Monomial::one());
        let rest = |i: usize, j: usize| untag(&rests[j], Monomial::variable(count + i));
        Ok((
            Self::from_fn(ring, divisor.width(), quotients.len(), quotient)?,
            Self::from_fn(ring, height, self.width(), rest)?,
        ))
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

    /// Columns that generate the relations among the columns.
    pub(crate) fn syzygies(&self) -> Result<Self> {
        let (ring, width) = (self.ring(), self.width());
        if let Some((form, pivots)) = self.echelon_form()? {
            let free: Vec<usize> = (0..width).filter(|j| !pivots.contains(j)).collect();
            return Self::from_fn(ring, width, free.len(), |i, j| {
                Ok(match pivots.binary_search(&i) {
                    Ok(row) => form.at(row, free[j]).negated(),
                    Err(_) if i == free[j] => ring.one(),
                    Err(_) => ring.zero(),
                })
            });
        }
        let found = syzygies(ring.ambient(), &self.lifted_columns())?;
        let all = Self::from_fn(ring, width, found.len(), |i, j| ring.coset(&found[j][i]))?;
        if ring.relations().is_some() || ring.declared_grading().is_some() {
            all.pruned()
        } else {
            Ok(all)
        }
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

    /// The same span, without the columns that the others generate.
    pub(crate) fn pruned(&self) -> Result<Self> {
        let (ring, height) = (self.ring(), self.height());
        if self.is_zero() {
            return Self::from_columns(ring, height, &[]);
        }
        ring.ensure_global()?;
        let larger = tagged(ring, height)?.under(&MonomialOrder::GREVLEX)?;
        let mut columns = self.tagged_columns(&larger)?;
        let relations = Ideal::new(&larger, columns.split_off(self.width()))?;
        let needed = relations.needed(&columns, &mut Effort::unlimited())?;
        let kept: Vec<_> = needed.into_iter().map(|j| self.column(j).to_vec()).collect();
        Self::from_columns(ring, height, &kept)
    }
}
