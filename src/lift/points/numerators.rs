//! The values on a grid of the numerators, once the denominators are known.

use super::grid::Batch;
use super::lines::Nodes;
use super::polynomials::Polynomials;
use super::sampler::{Line, Sampler};
use super::survey::Survey;
use super::{Attempt, Exponents, Row, Supports};
use crate::numbers::FiniteField;

/// So many points are evaluated at a time.
const POINTS: usize = 1024;

pub(super) struct Numerators<'a, F: FiniteField> {
    survey: &'a Survey,
    degrees: Vec<u32>,
    /// The factors' monomials and coefficients.
    factors: (&'a Supports, &'a [Row<F>]),
}

impl<'a, F: FiniteField> Numerators<'a, F> {
    pub(super) fn new(survey: &'a Survey, factors: (&'a Supports, &'a [Row<F>])) -> Self {
        Self { survey, degrees: survey.functions.iter().map(|f| f.degree).collect(), factors }
    }

    /// The numerators at some points, from the functions' values there.
    fn scaled(&self, field: &F, points: &[Row<F>], rows: &[Row<F>]) -> Vec<Row<F>> {
        let (mut batch, (supports, lists)) = (Batch::new(field, points), self.factors);
        let factor = |(at, list): (usize, &Row<F>)| {
            let powers =
                supports.monomials(at).map(|monomial| monomial.iter().copied().enumerate());
            batch.values(list.iter().cloned().zip(powers))
        };
        let factors: Vec<Row<F>> = lists.iter().enumerate().map(factor).collect();
        let denominator = |exponents: &Vec<u32>| {
            let mut product = vec![field.one(); points.len()];
            for (factor, &exponent) in factors.iter().zip(exponents) {
                (0..exponent).for_each(|_| field.multiply_each(&mut product, factor));
            }
            product
        };
        let denominators: Vec<Row<F>> = self.survey.denominators.iter().map(denominator).collect();
        let (functions, mut scales) = (&self.survey.functions, Vec::new());
        let numerators = |(at, values): (usize, &Row<F>)| {
            let mut row: Row<F> = functions.iter().map(|f| values[f.place].clone()).collect();
            scales.clear();
            scales.extend(functions.iter().map(|f| denominators[f.denominator][at].clone()));
            field.multiply_each(&mut row, &scales);
            row
        };
        rows.iter().enumerate().map(numerators).collect()
    }

    /// The numerators at a point where the functions have no values, from a line through it.
    fn by_line(&self, sampler: &mut Sampler<'_, F>, point: Row<F>) -> Attempt<Row<F>> {
        let (field, mut line) = (sampler.field, Line::new(point, sampler.random_point()));
        sampler.extend(&mut line, self.degrees.first().map_or(1, |&degree| degree as usize + 1))?;
        let points: Vec<Row<F>> = line.nodes.iter().map(|t| line.point(field, t)).collect();
        let rows = self.scaled(field, &points, &line.rows);
        let numerators = Nodes::new(field, line.nodes).polynomials(field, rows)?;
        Ok(numerators.iter().map(|f| f.first().cloned().unwrap_or_default()).collect())
    }
}

impl<F: FiniteField> Polynomials<F> for Numerators<'_, F> {
    fn degrees(&self) -> &[u32] {
        &self.degrees
    }

    fn on_grid(
        &mut self,
        sampler: &mut Sampler<'_, F>,
        monomials: &[Exponents],
    ) -> Attempt<Vec<Row<F>>> {
        let mut all = Vec::with_capacity(monomials.len());
        for monomials in monomials.chunks(POINTS) {
            let values = sampler.on_grid(monomials)?;
            let has_value: Vec<bool> = values.iter().map(Option::is_some).collect();
            let good = monomials.iter().zip(&has_value).filter(|pair| *pair.1);
            let points: Vec<Row<F>> = good.map(|pair| sampler.grid.point(pair.0)).collect();
            let values: Vec<Row<F>> = values.into_iter().flatten().collect();
            let mut rows = self.scaled(sampler.field, &points, &values).into_iter();
            for (monomial, has_value) in monomials.iter().zip(has_value) {
                all.push(match has_value.then(|| rows.next()).flatten() {
                    Some(row) => row,
                    None => self.by_line(sampler, sampler.grid.point(monomial))?,
                });
            }
        }
        Ok(all)
    }
}
