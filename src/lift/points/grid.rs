//! Newton's interpolation on a part of a grid, for many polynomials at once.
//!
//! A monomial stands for a point too: its exponent of each variable picks a node on that axis. If a
//! set of monomials holds the divisors of each, then the values at its points determine a polynomial
//! on it, one axis at a time.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::{Attempt, Exponents, Failure, Row};
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::{Coefficients, FiniteField};

/// Random nodes on each axis, which all differ and are not zero.
pub(super) struct Grid<F: FiniteField> {
    pub(super) nodes: Vec<Row<F>>,
}

impl<F: FiniteField> Grid<F> {
    pub(super) fn new(axes: usize) -> Self {
        Self { nodes: vec![Vec::new(); axes] }
    }

    /// Draws the nodes of an axis up to this one.
    pub(super) fn reach(
        &mut self,
        field: &F,
        axis: usize,
        last: u32,
        rng: &mut Rng,
    ) -> Attempt<()> {
        let mut repeats = 0;
        while self.nodes[axis].len() <= last as usize {
            let node = field.random(rng);
            if field.is_zero(&node) || self.nodes.iter().any(|nodes| nodes.contains(&node)) {
                repeats += 1;
            } else {
                self.nodes[axis].push(node);
                repeats = 0;
            }
            if repeats > 8 {
                return Err(Failure::Unlucky);
            }
        }
        Ok(())
    }

    /// The point of a monomial whose nodes are drawn.
    pub(super) fn point(&self, monomial: &Exponents) -> Row<F> {
        monomial.iter().zip(&self.nodes).map(|(&k, nodes)| nodes[k as usize].clone()).collect()
    }
}

/// The monomials of a set that have one variable.
#[derive(Default)]
struct Axis {
    /// Their places, by their exponent of it less one.
    levels: Vec<Vec<u32>>,
    /// For each place, that of the quotient by the variable.
    below: Vec<u32>,
}

/// A set of monomials that holds the divisors of each.
///
/// Each has a row, with an entry for each polynomial. A row may stop before the polynomials whose
/// degree is lower than its monomial's.
pub(super) struct LowerSet {
    pub(super) monomials: Vec<Exponents>,
    axes: Vec<Axis>,
}

impl LowerSet {
    pub(super) fn new(monomials: Vec<Exponents>) -> Self {
        let places: FxHashMap<&Exponents, u32> = monomials.iter().zip(0..).collect();
        let mut axes: Vec<Axis> = Vec::new();
        axes.resize_with(monomials.first().map_or(0, Exponents::len), Axis::default);
        for (place, monomial) in monomials.iter().enumerate() {
            let mut quotient = monomial.clone();
            for (at, Axis { levels, below }) in axes.iter_mut().enumerate() {
                let Some(level) = monomial[at].checked_sub(1) else { continue };
                levels.resize(levels.len().max(level as usize + 1), Vec::new());
                levels[level as usize].push(place as u32);
                below.resize(monomials.len(), 0);
                quotient[at] = level;
                below[place] = places[&quotient];
                quotient[at] = level + 1;
            }
        }
        Self { monomials, axes }
    }

    /// The highest exponent of each variable.
    pub(super) fn heights(&self) -> impl Iterator<Item = u32> {
        self.axes.iter().map(|axis| axis.levels.len() as u32)
    }

    /// Marks the divisors of the marked monomials.
    pub(super) fn close(&self, marks: &mut [bool]) {
        for Axis { levels, below } in &self.axes {
            for &place in levels.iter().rev().flatten() {
                marks[below[place as usize] as usize] |= marks[place as usize];
            }
        }
    }

    /// Turns values at the points into coefficients of the products of x - node.
    pub(super) fn to_newton<F: Coefficients>(
        &self,
        field: &F,
        nodes: &[Row<F>],
        rows: &mut [Row<F>],
    ) -> Result<()> {
        for (Axis { levels, below }, nodes) in self.axes.iter().zip(nodes) {
            for (level, k) in levels.iter().zip(1..) {
                monitor::checkpoint()?;
                let (weights, scale) = newton_weights(field, &nodes[..=k]);
                for &place in level {
                    let (mut row, mut lower) = (std::mem::take(&mut rows[place as usize]), place);
                    for weight in weights.iter().rev() {
                        lower = below[lower as usize];
                        field.subtract_multiple(&mut row, weight, &rows[lower as usize]);
                    }
                    field.scale(&mut row, &scale);
                    rows[place as usize] = row;
                }
            }
        }
        Ok(())
    }

    /// Turns values at the points into coefficients of the monomials.
    pub(super) fn interpolate<F: Coefficients>(
        &self,
        field: &F,
        nodes: &[Row<F>],
        rows: &mut [Row<F>],
    ) -> Result<()> {
        self.to_newton(field, nodes, rows)?;
        for (Axis { levels, below }, nodes) in self.axes.iter().zip(nodes) {
            let mut negated = vec![field.negate(&field.one())];
            for (level, node) in levels.iter().zip(nodes) {
                monitor::checkpoint()?;
                negated = times_linear(field, &negated, node);
                for &place in level {
                    let (row, mut lower) = (std::mem::take(&mut rows[place as usize]), place);
                    for factor in negated.iter().rev().skip(1) {
                        lower = below[lower as usize];
                        field.subtract_multiple(&mut rows[lower as usize], factor, &row);
                    }
                    rows[place as usize] = row;
                }
            }
        }
        Ok(())
    }

    /// The value of each monomial at a point.
    pub(super) fn values<F: Coefficients>(&self, field: &F, point: &[F::Element]) -> Row<F> {
        let mut values = vec![field.one(); self.monomials.len()];
        for (Axis { levels, .. }, x) in self.axes.iter().zip(point) {
            let mut power = field.one();
            for level in levels {
                power = field.multiply(&power, x);
                for &place in level {
                    values[place as usize] = field.multiply(&values[place as usize], &power);
                }
            }
        }
        values
    }
}

/// Newton's polynomials at the last node: the values of the earlier ones, and the inverse of its own.
pub(super) fn newton_weights<F: Coefficients>(
    field: &F,
    nodes: &[F::Element],
) -> (Row<F>, F::Element) {
    let (last, mut product) = (&nodes[nodes.len() - 1], field.one());
    let weight = |node| {
        let next = field.multiply(&product, &field.subtract(last, node));
        std::mem::replace(&mut product, next)
    };
    let weights = nodes[..nodes.len() - 1].iter().map(weight).collect();
    (weights, field.inverse(&product))
}

/// `f * (x - root)`.
pub(super) fn times_linear<F: Coefficients>(
    field: &F,
    f: &[F::Element],
    root: &F::Element,
) -> Row<F> {
    let mut product = [&[F::Element::default()], f].concat();
    field.subtract_multiple(&mut product, root, f);
    product
}

/// Many points, at which to evaluate sparse polynomials together.
pub(crate) struct Batch<'a, F: Coefficients> {
    field: &'a F,
    points: &'a [Row<F>],
    powers: FxHashMap<(usize, u32), Row<F>>,
}

impl<'a, F: Coefficients> Batch<'a, F> {
    pub(crate) fn new(field: &'a F, points: &'a [Row<F>]) -> Self {
        Self { field, points, powers: FxHashMap::default() }
    }

    /// The values of the sum of these terms, each a coefficient and its pairs (variable, exponent).
    pub(crate) fn values(
        &mut self,
        terms: impl Iterator<Item = (F::Element, impl Iterator<Item = (usize, u32)>)>,
    ) -> Row<F> {
        let (field, points) = (self.field, self.points);
        let (mut sum, mut term) = (vec![F::Element::default(); points.len()], Vec::new());
        for (coefficient, powers) in terms {
            term.clear();
            for (variable, exponent) in powers.filter(|power| power.1 > 0) {
                let raised = |point: &Row<F>| field.power(&point[variable], exponent.into());
                let power = (self.powers.entry((variable, exponent)))
                    .or_insert_with(|| points.iter().map(raised).collect());
                if term.is_empty() {
                    term.extend_from_slice(power);
                } else {
                    field.multiply_each(&mut term, power);
                }
            }
            term.resize(points.len(), field.one());
            field.subtract_multiple(&mut sum, &field.negate(&coefficient), &term);
        }
        sum
    }
}
