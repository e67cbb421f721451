//! Products of polynomials, and sums of them.
//!
//! Short ones merge sorted lists. Long ones are dense polynomials in one variable, or fill an array
//! with a cell for each possible monomial, or else go through a hash table of packed monomials.

use std::ops::AddAssign;

use super::geobucket::Geobucket;
use super::ledger::Numerators;
use super::packed_sum::{PackedSum, raise_degrees};
use super::{FieldKind, Monomial, Polynomial, Ring, Term};
use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::numbers::kernel::RowLanes;
use crate::numbers::{Coefficients, Integer, Integers};
use crate::univariate::Univariate;

/// Below so many pairs of terms, packing costs more than it saves.
const FEW_PAIRS: usize = 24;

/// An array has at most so many cells, and this many pairs of terms for each.
const MOST_CELLS: f64 = (1 << 25) as f64;
const PAIRS_PER_CELL: f64 = 3.0;

/// So many terms of one factor meet all of the other's at a time, which keeps their cells in the cache.
const BLOCK: usize = 512;

impl Polynomial {
    /// `self * other`.
    pub fn times(&self, other: &Self) -> Result<Self> {
        if let ([a], [b]) = (self.terms(), other.terms()) {
            let ring = self.ring().join(other.ring())?;
            return Ok(Self::from_sorted(&ring, vec![a.times(b, &ring)?]));
        }
        let (f, g) = self.aligned(other)?;
        match (f.terms(), g.terms()) {
            ([term], _) => g.times_term(term),
            (_, [term]) => f.times_term(term),
            _ => Self::sum_of_products(&f.ring().clone(), &[(f, g)]),
        }
    }

    /// The sum of the products a·b, for pairs (a, b) in `ring`.
    pub(crate) fn sum_of_products(ring: &Ring, products: &[(Self, Self)]) -> Result<Self> {
        let mut factors: Vec<(&[Term], &[Term])> = Vec::new();
        let ring = &ring.join_all(products.iter().flat_map(|(a, b)| [a, b]))?;
        let aligned = products.iter().map(|(a, b)| Ok((a.in_ring(ring)?, b.in_ring(ring)?)));
        let aligned: Vec<(Self, Self)> = aligned.collect::<Result<_>>()?;
        for (a, b) in aligned.iter().filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
            let (a, b) = (a.terms(), b.terms());
            factors.push(if a.len() <= b.len() { (a, b) } else { (b, a) });
        }
        let pairs: usize = factors.iter().map(|(a, b)| a.len() * b.len()).sum();
        if pairs > FEW_PAIRS + ring.variable_count() / 16
            && let Some(sum) = long_sum(ring, &factors, pairs as f64)?
        {
            return Ok(sum);
        }
        let mut sum = Geobucket::new(&ring.zero());
        for (short, long) in factors {
            for factor in short {
                monitor::checkpoint()?;
                sum.add_multiple(factor, long)?;
                ensure_room(sum.len() as f64)?;
            }
        }
        Ok(sum.to_polynomial())
    }
}

/// `None` where only lists of terms will do.
fn long_sum(ring: &Ring, factors: &[(&[Term], &[Term])], pairs: f64) -> Result<Option<Polynomial>> {
    let count = ring.variable_count();
    let (mut degrees, mut total) = (vec![0; count], 0);
    let degree = |terms: &[Term]| terms.iter().map(|t| t.monomial.degree()).max().unwrap_or(0);
    for (a, b) in factors {
        let (mut left, mut right) = (vec![0; count], vec![0; count]);
        raise_degrees(&mut left, a);
        raise_degrees(&mut right, b);
        (0..count).for_each(|v| degrees[v] = (left[v] + right[v]).max(degrees[v]));
        total = total.max(degree(a) + degree(b));
    }
    if degrees.iter().any(|&degree| degree > Monomial::MAX_EXPONENT.into()) {
        return Err(Error::ExponentOverflow);
    }
    let is_form =
        |terms: &[Term]| terms.iter().all(|t| t.monomial.degree() == terms[0].monomial.degree());
    let is_form = factors.iter().all(|(a, b)| {
        is_form(a) && is_form(b) && a[0].monomial.degree() + b[0].monomial.degree() == total
    });
    let grid = Grid::new(&degrees, is_form.then_some(total));
    let terms = pairs.min(grid.cells()).min(choose(total as f64, grid.sides.len()));
    // Products of terms may coincide far more often than the degrees show.
    ensure_room(terms / 32.0)?;

    let swells =
        |(a, b): &(&[Term], &[Term])| Numerators::would_swell(a) || Numerators::would_swell(b);
    match ring.field().kind() {
        FieldKind::Other => return Ok(None),
        FieldKind::Rationals if factors.iter().any(swells) => return Ok(None),
        _ => {}
    }
    if let [(a, b)] = factors
        && grid.cells() <= MOST_CELLS.min(pairs / PAIRS_PER_CELL)
        && let Some(product) = grid.product(ring, a, b)?
    {
        return Ok(Some(product));
    }
    let Some(mut sum) = PackedSum::new(ring, &degrees) else { return Ok(None) };
    for (short, long) in factors {
        let long = sum.operand(long);
        for factor in *short {
            monitor::checkpoint()?;
            if !sum.add_multiple(factor, &long) {
                return Err(Error::ExponentOverflow);
            }
            ensure_room(sum.len() as f64)?;
        }
    }
    sum.to_polynomial().map(Some)
}

fn ensure_room(terms: f64) -> Result<()> {
    monitor::ensure_room(terms * size_of::<Term>() as f64, "this product")
}

/// The binomial coefficient of `n + k` over `k`.
pub(crate) fn choose(n: f64, k: usize) -> f64 {
    (1..=k).map(|i| (n + i as f64) / i as f64).product()
}

/// The monomials within some degrees, numbered so that their numbers add up in a product (Kronecker).
struct Grid {
    /// The variables, each with one more than its degree. The first counts fastest.
    sides: Vec<(usize, u64)>,
    /// In a form of this degree, the exponent of this further variable follows from the others.
    implied: Option<(usize, u64)>,
}

impl Grid {
    fn new(degrees: &[u64], form: Option<u64>) -> Self {
        let used = degrees.iter().enumerate().filter(|side| *side.1 > 0);
        let mut sides: Vec<(usize, u64)> = used.map(|(variable, d)| (variable, d + 1)).collect();
        let implied = form.and_then(|total| Some((sides.pop()?.0, total)));
        Self { sides, implied }
    }

    fn cells(&self) -> f64 {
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
    fn product(&self, ring: &Ring, a: &[Term], b: &[Term]) -> Result<Option<Polynomial>> {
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

    /// The nonzero cells of the product.
    fn in_array<S: Copy + Default + PartialEq + AddAssign + Into<Integer>>(
        &self,
        cells: &[Vec<usize>; 2],
        numerators: &[Numerators; 2],
        times: impl Fn(i64, i64) -> S,
    ) -> Result<Vec<(usize, Integer)>> {
        let [a, b] = [0, 1].map(|side| {
            let mut terms = Vec::from_iter(
                cells[side].iter().copied().zip(numerators[side].small.iter().copied()),
            );
            terms.sort_unstable();
            terms
        });
        let mut sums = vec![S::default(); self.cells() as usize];
        for block in b.chunks(BLOCK) {
            monitor::checkpoint()?;
            for &(shift, factor) in &a {
                let sums = &mut sums[shift..];
                block.iter().for_each(|&(cell, c)| sums[cell] += times(factor, c));
            }
        }
        let nonzero = sums.into_iter().enumerate().filter(|sum| sum.1 != S::default());
        Ok(nonzero.map(|(cell, sum)| (cell, sum.into())).collect())
    }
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
