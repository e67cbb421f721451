//! The values on a grid of the factors of the denominators.
//!
//! A line shows each factor only up to a constant. So it is 1 at the grid's first point, and its
//! value is carried from there along lines that run with the axes.

use rustc_hash::FxHashMap;

use super::lines::{Nodes, coprime_factors};
use super::polynomials::{Polynomials, degree};
use super::sampler::{Line, Sampler};
use super::survey::{Lengths, Survey};
use super::{Attempt, Exponents, Failure, Row};
use crate::numbers::FiniteField;
use crate::univariate::{Dense, Univariate};

/// So many lines are evaluated at a time.
const LINES: usize = 128;

pub(super) struct Factors<'a, F: FiniteField> {
    survey: &'a Survey,
    /// For each axis: the probes' lengths along it, and enough nodes for them.
    axes: Vec<(Lengths, Nodes<F>)>,
    /// For an axis and a point on its first node, the factors along that line, unless it is special.
    lines: FxHashMap<(usize, Exponents), Option<Vec<Dense<F>>>>,
    values: FxHashMap<Exponents, Row<F>>,
}

fn nodes_needed(lengths: &Lengths) -> usize {
    lengths.iter().map(|(above, below)| above + below - 1).max().unwrap_or(1)
}

impl Survey {
    /// The probes' lengths along each axis.
    pub(super) fn lengths_on_axes<F: FiniteField>(
        &self,
        sampler: &mut Sampler<'_, F>,
    ) -> Attempt<Vec<Lengths>> {
        let (field, count) = (sampler.field, sampler.grid.nodes.len());
        if count == 1 || self.probes.is_empty() {
            return Ok(vec![self.lengths.clone(); count]);
        }
        let on_axis = |axis: usize| {
            let mut direction = vec![F::Element::default(); count];
            direction[axis] = field.one();
            let mut line = Line::new(sampler.random_point(), direction);
            sampler.extend(&mut line, nodes_needed(&self.lengths))?;
            let fractions =
                self.fractions(field, &Nodes::new(field, line.nodes), &line.rows, &self.lengths)?;
            Ok(fractions.iter().map(|(above, below)| (*above, below.len())).collect())
        };
        (0..count).map(on_axis).collect()
    }

    /// The probes on a line, as [`Nodes::fraction`] gives them, where their parts are at most so long.
    fn fractions<F: FiniteField>(
        &self,
        field: &F,
        nodes: &Nodes<F>,
        rows: &[Row<F>],
        lengths: &Lengths,
    ) -> Attempt<Vec<(usize, Dense<F>)>> {
        let probed = rows.iter().map(|row| self.probes.iter().map(|&at| row[at].clone()).collect());
        let fraction = |(f, &(longest, _)): (Dense<F>, &(usize, usize))| {
            nodes.fraction(field, f, |above, _| above <= longest)?.ok_or(Failure::Unlucky)
        };
        nodes.polynomials(field, probed.collect())?.into_iter().zip(lengths).map(fraction).collect()
    }

    /// The factors on a line, with these values at the node `from`. `None` where the line is special.
    fn factors_on<F: FiniteField>(
        &self,
        field: &F,
        (nodes, rows, lengths): (&Nodes<F>, &[Row<F>], &Lengths),
        (from, values): (&F::Element, &[F::Element]),
    ) -> Attempt<Option<Vec<Dense<F>>>> {
        let ring = Univariate(field);
        let denominators: Vec<Dense<F>> =
            self.fractions(field, nodes, rows, lengths)?.into_iter().map(|f| f.1).collect();
        if !denominators.iter().map(Vec::len).eq(lengths.iter().map(|lengths| lengths.1)) {
            return Ok(None);
        }
        let mut factors: Vec<Dense<F>> = values.iter().map(|value| vec![value.clone()]).collect();
        for (f, pattern) in coprime_factors(field, &denominators)? {
            let value = ring.evaluate(&f, from);
            match self.patterns.iter().position(|known| *known == pattern) {
                Some(at) if !field.is_zero(&value) => {
                    factors[at] =
                        ring.scale(&f, &field.multiply(&values[at], &field.inverse(&value)))
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(factors))
    }
}

impl<'a, F: FiniteField> Factors<'a, F> {
    pub(super) fn new(
        sampler: &mut Sampler<'_, F>,
        survey: &'a Survey,
        lengths: &[Lengths],
    ) -> Attempt<Self> {
        let mut axes = Vec::new();
        for (axis, lengths) in lengths.iter().enumerate() {
            let count = nodes_needed(lengths);
            sampler.reach(axis, count as u32 - 1)?;
            axes.push((
                lengths.clone(),
                Nodes::new(sampler.field, sampler.grid.nodes[axis][..count].to_vec()),
            ));
        }
        let first =
            (smallvec::smallvec![0; axes.len()], vec![sampler.field.one(); survey.degrees.len()]);
        Ok(Self {
            survey,
            axes,
            lines: FxHashMap::default(),
            values: FxHashMap::from_iter([first]),
        })
    }

    /// Finds the factors along an axis from each of these points, where their values are known.
    fn follow(
        &mut self,
        sampler: &mut Sampler<'_, F>,
        axis: usize,
        starts: &[Exponents],
    ) -> Attempt<()> {
        let (field, survey, (lengths, nodes)) = (sampler.field, self.survey, &self.axes[axis]);
        if lengths.iter().all(|lengths| lengths.1 == 1) {
            for start in starts {
                let constants = self.values[start].iter().map(|value| vec![value.clone()]);
                self.lines.insert((axis, start.clone()), Some(constants.collect()));
            }
            return Ok(());
        }
        let count = nodes_needed(lengths);
        let along = |start: &Exponents| {
            let start = start.clone();
            (0..count as u32).map(move |k| {
                let mut monomial = start.clone();
                monomial[axis] = k;
                monomial
            })
        };
        let monomials: Vec<Exponents> = starts.iter().flat_map(along).collect();
        let mut rows = sampler.on_grid(&monomials)?.into_iter();
        let highest = survey.functions[0].degree;
        for (start, monomials) in starts.iter().zip(monomials.chunks(count)) {
            let rows: Vec<Option<Row<F>>> = rows.by_ref().take(count).collect();
            let mut factors = None;
            if let Some(rows) = rows.into_iter().collect::<Option<Vec<Row<F>>>>() {
                let known = (&sampler.grid.nodes[axis][0], &self.values[start][..]);
                factors = survey.factors_on(field, (nodes, &rows, lengths), known)?;
                // The numerators will want these points too.
                let both = monomials.iter().cloned().zip(rows);
                sampler.kept.extend(both.take_while(|pair| degree(&pair.0) <= highest));
            }
            self.lines.insert((axis, start.clone()), factors);
        }
        Ok(())
    }

    /// The values at a point whose line is special, by way of a random point.
    fn by_detour(&self, sampler: &mut Sampler<'_, F>, point: &Row<F>) -> Attempt<Row<F>> {
        let (field, survey) = (sampler.field, self.survey);
        'detour: loop {
            sampler.count_failures(1)?;
            let first = sampler.grid.point(&smallvec::smallvec![0; point.len()]);
            let mut values = vec![field.one(); survey.degrees.len()];
            for leg in [first, sampler.random_point(), point.clone()].windows(2) {
                let direction = leg[1].iter().zip(&leg[0]).map(|(a, b)| field.subtract(a, b));
                let mut line = Line::new(leg[0].clone(), direction.collect());
                sampler.extend(&mut line, nodes_needed(&survey.lengths))?;
                let line = (&Nodes::new(field, line.nodes), &line.rows[..], &survey.lengths);
                let Some(factors) =
                    survey.factors_on(field, line, (&F::Element::default(), &values))?
                else {
                    continue 'detour;
                };
                values =
                    factors.iter().map(|f| Univariate(field).evaluate(f, &field.one())).collect();
            }
            return Ok(values);
        }
    }
}

impl<F: FiniteField> Polynomials<F> for Factors<'_, F> {
    fn degrees(&self) -> &[u32] {
        &self.survey.degrees
    }

    fn on_grid(
        &mut self,
        sampler: &mut Sampler<'_, F>,
        monomials: &[Exponents],
    ) -> Attempt<Vec<Row<F>>> {
        for axis in 0..self.axes.len() {
            // A point is reached along the last axis that it has left.
            let ending = monomials.iter().filter(|m| m.iter().rposition(|&k| k > 0) == Some(axis));
            let start = |monomial: &Exponents| {
                let mut start = monomial.clone();
                start[axis] = 0;
                (axis, start)
            };
            let new = ending.clone().map(start).filter(|line| !self.lines.contains_key(line));
            let mut starts: Vec<Exponents> = new.map(|line| line.1).collect();
            starts.sort_unstable();
            starts.dedup();
            starts.chunks(LINES).try_for_each(|starts| self.follow(sampler, axis, starts))?;
            for monomial in ending {
                let point = sampler.grid.point(monomial);
                let value = |f: &Dense<F>| Univariate(sampler.field).evaluate(f, &point[axis]);
                let values = match &self.lines[&start(monomial)] {
                    Some(factors) => factors.iter().map(value).collect(),
                    None => self.by_detour(sampler, &point)?,
                };
                self.values.insert(monomial.clone(), values);
            }
        }
        Ok(monomials.iter().map(|monomial| self.values[monomial].clone()).collect())
    }
}
