//! Schreyer's frame: the leading terms of a free resolution, which the leads of a basis decide.
//!
//! A term of the i-th free module is held as the monomial that it comes down to in the first, and
//! the number of its component. Schreyer's ordering compares those, in that order, since each
//! level lists its elements by the component of their leads.

use std::ops::Range;

use crate::algebra::packing::Packing;
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};

/// The generators of one free module, each with the lead of its image.
#[derive(Default)]
pub(super) struct Level {
    /// The packed monomial that each comes down to.
    monomials: Vec<u64>,
    /// The component of its lead, in the level before.
    pub(super) parents: Vec<u32>,
    /// The row of the first free module that it comes down to.
    pub(super) rows: Vec<u32>,
    pub(super) degrees: Vec<i128>,
    /// Where the elements that each is the parent of begin in the next level, and then where those end.
    starts: Vec<u32>,
}

pub(super) struct Frame {
    /// Reverse lexicographic: of two monomials of one degree, the greater has the smaller words.
    pub(super) packing: Packing,
    weights: Vec<i64>,
    pub(super) levels: Vec<Level>,
}

impl Level {
    pub(super) fn len(&self) -> usize {
        self.degrees.len()
    }

    pub(super) fn children(&self, element: usize) -> Range<usize> {
        self.starts.get(element..element + 2).map_or(0..0, |at| at[0] as usize..at[1] as usize)
    }
}

impl Frame {
    /// The levels up to `length`, from the degree and the packed leads of each row.
    pub(super) fn new(
        packing: Packing,
        weights: Vec<i64>,
        rows: &[(i128, Vec<u64>)],
        length: usize,
    ) -> Result<Self> {
        let first = Level {
            monomials: vec![0; rows.len() * packing.words()],
            rows: (0..rows.len() as u32).collect(),
            degrees: rows.iter().map(|row| row.0).collect(),
            ..Level::default()
        };
        let mut frame = Self { packing, weights, levels: vec![first] };
        frame.extend(|_, row, leads| leads.extend(&rows[row].1))?;
        while frame.levels.len() <= length && frame.levels.last().is_some_and(|last| last.len() > 0)
        {
            frame.extend(Self::quotients)?;
        }
        Ok(frame)
    }

    pub(super) fn monomial(&self, level: usize, element: usize) -> &[u64] {
        &self.levels[level].monomials[element * self.packing.words()..][..self.packing.words()]
    }

    /// The first element of the next level whose lead divides a term of this one.
    pub(super) fn reducer(
        &self,
        level: usize,
        monomial: &[u64],
        component: usize,
    ) -> Option<usize> {
        let mut children = self.levels[level].children(component);
        children.find(|&child| self.packing.divides(self.monomial(level + 1, child), monomial))
    }

    /// Generators of (the leads of an element's elder siblings) : (its own), in the last level.
    fn quotients(&self, element: usize, quotients: &mut Vec<u64>) {
        let last = self.levels.len() - 1;
        let own = self.monomial(last, element);
        let parent = self.levels[last].parents[element] as usize;
        for elder in self.levels[last - 1].children(parent).start..element {
            let words = self.monomial(last, elder).iter().zip(own);
            quotients.extend(words.map(|(&a, &b)| self.packing.excess(a, b)));
        }
    }

    /// Adds a level: for each element of the last, the minimal ones among the multipliers that it is given.
    /// They ascend by degree and then descend, which makes the frame of a stable ideal minimal.
    fn extend(&mut self, multipliers: impl Fn(&Self, usize, &mut Vec<u64>)) -> Result<()> {
        let (last, words) = (self.levels.len() - 1, self.packing.words());
        let (mut next, mut starts, mut all) = (Level::default(), vec![0], Vec::new());
        for element in 0..self.levels[last].len() {
            monitor::checkpoint()?;
            all.clear();
            multipliers(self, element, &mut all);
            let mut sorted: Vec<(i128, &[u64])> =
                all.chunks_exact(words).map(|monomial| (self.weigh(monomial), monomial)).collect();
            sorted.sort_unstable();
            let mut minimal: Vec<&[u64]> = Vec::new();
            for (degree, multiplier) in sorted {
                if !minimal.iter().any(|smaller| self.packing.divides(smaller, multiplier)) {
                    minimal.push(multiplier);
                    let product = multiplier.iter().zip(self.monomial(last, element));
                    next.monomials.extend(product.map(|(a, b)| a + b));
                    next.parents.push(element as u32);
                    next.rows.push(self.levels[last].rows[element]);
                    next.degrees.push(self.levels[last].degrees[element] + degree);
                }
            }
            starts.push(next.len() as u32);
            monitor::ensure_room(next.len() as f64 * 256.0, "this resolution")?;
        }
        monitor::report(Progress::Stage { name: "levels of the frame", done: last + 1 });
        self.levels[last].starts = starts;
        self.levels.push(next);
        Ok(())
    }

    fn weigh(&self, monomial: &[u64]) -> i128 {
        let mut degree = 0;
        self.packing.for_each_power(monomial, |v, e| degree += self.weights[v] as u64 * e);
        degree.into()
    }
}
