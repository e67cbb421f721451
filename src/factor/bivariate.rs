//! Factors of a polynomial in x and y over a finite field, as power series in y.

use super::classes;
use super::sparse::Bivariate;
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::FiniteField;
use crate::univariate::{Dense, Univariate};

impl<F: FiniteField> Univariate<'_, F> {
    /// f(x, y + a).
    pub(super) fn translate(&self, mut f: Bivariate<F>, a: &F::Element) -> Result<Bivariate<F>> {
        for done in 1..f.len() {
            monitor::checkpoint()?;
            for k in (done..f.len()).rev() {
                f[k - 1] = self.add(&f[k - 1], &self.scale(&f[k], a));
            }
        }
        Ok(f)
    }

    /// The coefficient of y^k in f·g.
    pub(super) fn product_row(&self, f: &[Dense<F>], g: &[Dense<F>], k: usize) -> Result<Dense<F>> {
        monitor::checkpoint()?;
        let mut rows = (k + 1).saturating_sub(g.len())..f.len().min(k + 1);
        rows.try_fold(Vec::new(), |sum, i| Ok(self.add(&sum, &self.multiply(&f[i], &g[k - i])?)))
    }

    /// The leading coefficient in x, as a polynomial in y.
    pub(super) fn lead_series(&self, f: &Bivariate<F>) -> Bivariate<F> {
        let length = f.iter().map(Vec::len).max().unwrap_or(0);
        let mut lead: Bivariate<F> =
            f.iter().map(|row| row.iter().skip(length.max(1) - 1).cloned().collect()).collect();
        while lead.pop_if(|row| row.is_empty()).is_some() {}
        lead
    }

    /// Hensel's lemma: the factors of `f` modulo y^precision that are monic in x and begin with
    /// `start`. `None` unless `start` is a coprime factorization of f(x, 0), of full degree.
    pub(super) fn hensel_lift(
        &self,
        f: &Bivariate<F>,
        start: &[Dense<F>],
        precision: usize,
    ) -> Result<Option<Vec<Bivariate<F>>>> {
        let mut factors: Vec<Bivariate<F>> = start.iter().map(|g| vec![self.monic(g)]).collect();
        // `products[i]` is the leading coefficient times the first i factors.
        let mut products = vec![self.lead_series(f)];
        products[0].resize(precision, Vec::new());
        for (i, g) in factors.iter().enumerate() {
            products.push(vec![self.product_row(&products[i], g, 0)?]);
        }
        if f[0].is_empty() || products[factors.len()][0] != f[0] {
            return Ok(None);
        }
        let inverse = |g: &Bivariate<F>| self.inverse(&self.divide(&f[0], &g[0])?.0, &g[0]);
        let inverses: Option<Vec<_>> = factors.iter().map(inverse).collect::<Result<_>>()?;
        let Some(inverses) = inverses else { return Ok(None) };
        for k in 1..precision {
            for (i, g) in factors.iter().enumerate() {
                let row = self.product_row(&products[i], g, k)?;
                products[i + 1].push(row);
            }
            let error = self.subtract(f.get(k).map_or(&[], |row| row), &products[factors.len()][k]);
            let mut change = Vec::new();
            for (i, (g, inverse)) in factors.iter_mut().zip(&inverses).enumerate() {
                let step = self.multiply(&self.remainder(&error, &g[0])?, inverse)?;
                g.push(self.remainder(&step, &g[0])?);
                change = self
                    .add(&self.multiply(&change, &g[0])?, &self.multiply(&products[i][0], &g[k])?);
                products[i + 1][k] = self.add(&products[i + 1][k], &change);
            }
        }
        Ok(Some(factors))
    }

    /// Groups of the lifted factors such that each true factor of `f` is a union of groups, and is
    /// one group once the precision is high enough. `None` where it is plainly too low.
    ///
    /// For a true factor g, f·g'/g is a polynomial of no higher degree in y than `f` (Lecerf).
    pub(super) fn group_factors(
        &self,
        f: &Bivariate<F>,
        factors: &[Bivariate<F>],
    ) -> Result<Option<Vec<Vec<usize>>>> {
        let (field, count, precision) = (self.0, factors.len(), factors[0].len());
        let mut tails: Vec<Vec<F::Element>> = Vec::new();
        for g in factors {
            let mut cofactor: Bivariate<F> = Vec::new();
            for k in 0..precision {
                let known = self.product_row(&cofactor, g, k)?;
                let rest = self.subtract(f.get(k).map_or(&[], |row| row), &known);
                cofactor.push(self.divide(&rest, &g[0])?.0);
            }
            let derivative: Bivariate<F> = g.iter().map(|row| self.derivative(row)).collect();
            let mut tail = Vec::new();
            for k in f.len()..precision {
                tail.extend(self.product_row(&cofactor, &derivative, k)?);
                tail.resize((k + 1 - f.len()) * f[0].len(), F::Element::default());
            }
            tails.push(tail);
        }
        // A basis of the combinations whose tails cancel, which each equation may shorten.
        let unit = |i| (0..count).map(|j| field.integer(&(i == j).into())).collect();
        let mut kernel: Vec<Vec<F::Element>> = (0..count).map(unit).collect();
        for at in 0..tails[0].len() {
            monitor::checkpoint()?;
            let equation: Vec<F::Element> = tails.iter().map(|tail| tail[at].clone()).collect();
            let value = |v: &[F::Element]| field.dot(v, &equation);
            let Some(pivot) = kernel.iter().position(|v| !field.is_zero(&value(v))) else {
                continue;
            };
            let pivot = kernel.swap_remove(pivot);
            let pivot = self.scale(&pivot, &field.inverse(&value(&pivot)));
            kernel.iter_mut().for_each(|v| *v = self.subtract(v, &self.scale(&pivot, &value(v))));
        }
        let column = |i| kernel.iter().map(|v| v.get(i).cloned().unwrap_or_default()).collect();
        let columns: Vec<Vec<F::Element>> = (0..count).map(column).collect();
        let groups = classes(columns.iter().map(|own| columns.iter().position(|c| c == own)));
        Ok((groups.len() == kernel.len()).then_some(groups))
    }
}
