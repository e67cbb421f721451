//! Values of rational functions on lines and on a grid, where a few points have none.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::grid::Grid;
use super::{Attempt, Exponents, Failure, Functions, Row};
use crate::control::chance;
use crate::control::monitor::{self, Progress};
use crate::numbers::FiniteField;

/// So many points may fail, and one in eight besides.
const FAILURES: usize = 16;

/// The points `base + t·direction` at some nodes t, and the functions' values there.
pub(super) struct Line<F: FiniteField> {
    base: Row<F>,
    direction: Row<F>,
    pub(super) nodes: Row<F>,
    pub(super) rows: Vec<Row<F>>,
}

impl<F: FiniteField> Line<F> {
    pub(super) fn new(base: Row<F>, direction: Row<F>) -> Self {
        Self { base, direction, nodes: Vec::new(), rows: Vec::new() }
    }

    pub(super) fn point(&self, field: &F, t: &F::Element) -> Row<F> {
        let coordinate = |(a, b)| field.add(a, &field.multiply(b, t));
        self.base.iter().zip(&self.direction).map(coordinate).collect()
    }
}

pub(super) struct Sampler<'a, F: FiniteField> {
    pub(super) field: &'a F,
    pub(super) functions: &'a mut dyn Functions<F>,
    pub(super) grid: Grid<F>,
    pub(super) rng: Rng,
    /// Values on the grid that will be asked for later.
    pub(super) kept: FxHashMap<Exponents, Row<F>>,
    asked: usize,
    failed: usize,
}

impl<'a, F: FiniteField> Sampler<'a, F> {
    pub(super) fn new(field: &'a F, functions: &'a mut dyn Functions<F>) -> Attempt<Self> {
        let (count, mut rng) = (functions.variables(), chance::generator());
        let mut grid = Grid::new(count);
        (0..count).try_for_each(|axis| grid.reach(field, axis, 0, &mut rng))?;
        Ok(Self { field, functions, grid, rng, kept: FxHashMap::default(), asked: 0, failed: 0 })
    }

    pub(super) fn random_point(&mut self) -> Row<F> {
        self.grid.nodes.iter().map(|_| self.field.random(&mut self.rng)).collect()
    }

    pub(super) fn reach(&mut self, axis: usize, last: u32) -> Attempt<()> {
        self.grid.reach(self.field, axis, last, &mut self.rng)
    }

    pub(super) fn at(&mut self, points: &[Row<F>]) -> Attempt<Vec<Option<Row<F>>>> {
        let rows = self.functions.at(points)?;
        self.asked += points.len();
        monitor::report(Progress::Stage { name: "points", done: self.asked });
        self.count_failures(rows.iter().filter(|row| row.is_none()).count())?;
        Ok(rows)
    }

    /// Gives up once so much has failed that the nodes, or the field, must be to blame.
    pub(super) fn count_failures(&mut self, more: usize) -> Attempt<()> {
        self.failed += more;
        if self.failed > FAILURES + self.asked / 8 { Err(Failure::Unlucky) } else { Ok(()) }
    }

    /// The values at points of the grid whose nodes are drawn.
    pub(super) fn on_grid(&mut self, monomials: &[Exponents]) -> Attempt<Vec<Option<Row<F>>>> {
        let missing = monomials.iter().filter(|monomial| !self.kept.contains_key(*monomial));
        let points: Vec<Row<F>> = missing.map(|monomial| self.grid.point(monomial)).collect();
        let mut fresh = self.at(&points)?.into_iter();
        Ok(monomials
            .iter()
            .map(|monomial| self.kept.remove(monomial).or_else(|| fresh.next()?))
            .collect())
    }

    /// Draws random nodes on a line, until it has values at so many.
    pub(super) fn extend(&mut self, line: &mut Line<F>, count: usize) -> Attempt<()> {
        while line.nodes.len() < count {
            let mut nodes: Row<F> = Vec::new();
            while line.nodes.len() + nodes.len() < count {
                let node = self.field.random(&mut self.rng);
                if line.nodes.contains(&node) || nodes.contains(&node) {
                    self.count_failures(1)?;
                } else {
                    nodes.push(node);
                }
            }
            let points: Vec<Row<F>> = nodes.iter().map(|t| line.point(self.field, t)).collect();
            for (node, row) in nodes.into_iter().zip(self.at(&points)?) {
                line.nodes.extend(row.is_some().then_some(node));
                line.rows.extend(row);
            }
        }
        Ok(())
    }
}
