//! Dense products, in an array with a cell for each possible monomial.

use std::ops::AddAssign;

use super::ledger::Numerators;
use super::{Monomial, Polynomial, Ring, Term};
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::kernel::{Kernel, RowLanes};
use crate::numbers::{Coefficients, Integer, Integers};
use crate::univariate::Univariate;

/// So many terms of one factor meet all of the other's at a time, which keeps their cells in the cache.
const BLOCK: usize = 512;

/// The monomials within some degrees, numbered so that their numbers add up in a product (Kronecker).
pub(super) struct Grid {
    /// The variables, each with one more than its degree. The first counts fastest.
    sides: Vec<(usize, u64)>,
    /// In a form of this degree, the exponent of this further variable follows from the others.
    implied: Option<(usize, u64)>,
}

impl Grid {
    pub(super) fn new(degrees: &[u64], form: Option<u64>) -> Self {
        let used = degrees.iter().enumerate().filter(|side| *side.1 > 0);
        let mut sides: Vec<(usize, u64)> = used.map(|(variable, d)| (variable, d + 1)).collect();
        let implied = form.and_then(|total| Some((sides.pop()?.0, total)));
        Self { sides, implied }
    }

    pub(super) fn dimension(&self) -> usize {
        self.sides.len()
    }

    pub(super) fn cells(&self) -> f64 {
        self.sides.iter().map(|side| side.1 as f64).product()
    }

    fn cell(&self, monomial: &Monomial) -> usize {
        let digit = |cell, &(variable, side): &(usize, u64)| {
            cell * side + u64::from(monomial.exponent(variable))
        };
        self.sides.iter().rfold(0, digit) as usize
    }

    fn monomial(&self, cell: usize) -> Result<Monomial> {
        let (mut rest, mut powers) = (cell as u64, smallvec::SmallVec::<[(usize, u64); 8]>::new());
        for &(variable, side) in &self.sides {
            powers.push((variable, rest % side));
            rest /= side;
        }
        let degree: u64 = powers.iter().map(|power| power.1).sum();
        Monomial::from_powers(
            powers.into_iter().chain(self.implied.map(|(v, total)| (v, total - degree))),
        )
    }

    /// `None` where the coefficients are too long for an array of words, and the terms too sparse for
    /// a product in one variable.
    pub(super) fn product(
        &self,
        ring: &Ring,
        a: &[Term],
        b: &[Term],
    ) -> Result<Option<Polynomial>> {
        let field = ring.field();
        let numerators = [a, b].map(|terms| Numerators::new(field, terms));
        let cells =
            [a, b].map(|terms| Vec::from_iter(terms.iter().map(|t| self.cell(&t.monomial))));
        let bits = numerators[0].bits + numerators[1].bits + a.len().ilog2() as usize + 1;
        let fit_words = bits < 127 && numerators.iter().all(|list| !list.small.is_empty());
        // What one cell costs a product in one variable, in pairs of terms.
        let cell_cost = if field.word().is_some() {
            48.0
        } else if fit_words {
            400.0
        } else {
            24.0
        };
        let sums = if self.cells() * cell_cost <= a.len() as f64 * b.len() as f64 {
            match field.word() {
                Some(field) => in_one_variable(&RowLanes::modulo(field)?, &cells, &numerators)?,
                None => in_one_variable(&Integers, &cells, &numerators)?,
            }
        } else if bits < 63
            && let Some(sums) = self.in_runs(&cells, &numerators)?
        {
            sums
        } else if bits < 63 {
            self.in_array(&cells, &numerators, |a, b| a * b)?
        } else if fit_words {
            self.in_array(&cells, &numerators, |a, b| i128::from(a) * i128::from(b))?
        } else {
            return Ok(None);
        };
        let denominator = &numerators[0].denominator * &numerators[1].denominator;
        let term = |(cell, sum): (usize, Integer)| {
            monitor::checkpoint()?;
            Ok(Term {
                coefficient: field.fraction(sum, &denominator)?,
                monomial: self.monomial(cell)?,
            })
        };
        Ok(Some(Polynomial::from_terms(ring, sums.into_iter().map(term).collect::<Result<_>>()?)))
    }

    /// The nonzero cells of a product whose sums fit words, four neighbours at a time. `None` unless
    /// the terms stand in such runs, and their coefficients fit half a word.
    fn in_runs(
        &self,
        cells: &[Vec<usize>; 2],
        numerators: &[Numerators; 2],
    ) -> Result<Option<Vec<(usize, Integer)>>> {
        let [a, b] = sorted(cells, numerators);
        let mut runs: Vec<(usize, [i32; 4])> = Vec::new();
        for &(cell, c) in &b {
            match runs.last_mut() {
                Some((first, run)) if cell < *first + 4 => run[cell - *first] = c as i32,
                _ => runs.push((cell, [c as i32, 0, 0, 0])),
            }
        }
        if 2 * runs.len() > b.len() || numerators.iter().any(|list| list.bits > 32) {
            return Ok(None);
        }
        let (kernel, mut sums) = (Kernel::chosen()?, vec![0i64; self.cells() as usize + 3]);
        for block in runs.chunks(BLOCK / 2) {
            monitor::checkpoint()?;
            kernel.vectorized(
                #[inline(always)]
                || {
                    for &(shift, factor) in &a {
                        let (sums, factor) = (&mut sums[shift..], i64::from(factor as i32));
                        for &(cell, run) in block {
                            let own = &mut sums[cell..cell + 4];
                            (0..4).for_each(|at| own[at] += factor * i64::from(run[at]));
                        }
                    }
                },
            );
        }
        Ok(Some(nonzero(sums)))
    }

    /// The nonzero cells of the product.
    fn in_array<S: Copy + Default + PartialEq + AddAssign + Into<Integer>>(
        &self,
        cells: &[Vec<usize>; 2],
        numerators: &[Numerators; 2],
        times: impl Fn(i64, i64) -> S,
    ) -> Result<Vec<(usize, Integer)>> {
        let [a, b] = sorted(cells, numerators);
        let mut sums = vec![S::default(); self.cells() as usize];
        for block in b.chunks(BLOCK) {
            monitor::checkpoint()?;
            for &(shift, factor) in &a {
                let sums = &mut sums[shift..];
                block.iter().for_each(|&(cell, c)| sums[cell] += times(factor, c));
            }
        }
        Ok(nonzero(sums))
    }
}

/// Each factor's terms, ascending by cell.
fn sorted(cells: &[Vec<usize>; 2], numerators: &[Numerators; 2]) -> [Vec<(usize, i64)>; 2] {
    [0, 1].map(|side| {
        let mut terms =
            Vec::from_iter(cells[side].iter().copied().zip(numerators[side].small.iter().copied()));
        terms.sort_unstable();
        terms
    })
}

fn nonzero<S: Default + PartialEq + Into<Integer>>(sums: Vec<S>) -> Vec<(usize, Integer)> {
    let nonzero = sums.into_iter().enumerate().filter(|sum| sum.1 != S::default());
    nonzero.map(|(cell, sum)| (cell, sum.into())).collect()
}

/// The nonzero cells of the product, as that of two dense polynomials.
fn in_one_variable<C: Coefficients<Element: Into<Integer>>>(
    ring: &C,
    cells: &[Vec<usize>; 2],
    numerators: &[Numerators; 2],
) -> Result<Vec<(usize, Integer)>> {
    let [f, g] = [0, 1].map(|side| {
        let mut dense =
            vec![C::Element::default(); cells[side].iter().max().map_or(0, |top| top + 1)];
        cells[side]
            .iter()
            .enumerate()
            .for_each(|(at, &cell)| dense[cell] = ring.integer(&numerators[side].get(at)));
        dense
    });
    let product = Univariate(ring).multiply(&f, &g)?.into_iter().enumerate();
    Ok(product.filter(|sum| !ring.is_zero(&sum.1)).map(|(cell, sum)| (cell, sum.into())).collect())
}
