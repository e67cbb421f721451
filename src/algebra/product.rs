//! Products of polynomials, and sums of them.
//!
//! Short ones merge sorted lists. Long ones are dense polynomials in one variable, or fill an array
//! with a cell for each possible monomial, or else go through a hash table of packed monomials.

use std::collections::BTreeMap;

use super::geobucket::Geobucket;
use super::grid::Grid;
use super::ledger::Numerators;
use super::packed_sum::{PackedSum, raise_degrees};
use super::{FieldKind, Monomial, Polynomial, Ring, Term};
use crate::control::error::{Error, Result};
use crate::control::monitor;

/// Below so many pairs of terms, packing costs more than it saves.
const FEW_PAIRS: usize = 24;

/// An array has at most so many cells, and this many pairs of terms for each.
const MOST_CELLS: f64 = (1 << 25) as f64;
const PAIRS_PER_CELL: f64 = 3.0;

/// From so many pairs of terms on a sum is made in slices, if each two of those meet in enough pairs.
const SLICED_PAIRS: f64 = (1 << 17) as f64;
const PAIRS_PER_MEETING: usize = 256;

impl Polynomial {
    /// `self * other`. In a quotient ring only the operator `*` goes on to the normal form.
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
fn long_sum<'a>(
    ring: &Ring,
    factors: &[(&'a [Term], &'a [Term])],
    pairs: f64,
) -> Result<Option<Polynomial>> {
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
    let terms = pairs.min(grid.cells()).min(choose(total as f64, grid.dimension()));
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
    // Each slice of the result has a table to itself, which then stays in the cache.
    let level =
        |term: &Term| if pairs < SLICED_PAIRS { 0 } else { ring.order().level(&term.monomial) };
    let slices = |terms: &'a [Term]| Vec::from_iter(terms.chunk_by(|a, b| level(a) == level(b)));
    let mut sliced: Vec<_> = factors.iter().map(|(a, b)| (slices(a), slices(b))).collect();
    let meetings: usize = sliced.iter().map(|(a, b)| a.len() * b.len()).sum();
    let is_sliced = (meetings * PAIRS_PER_MEETING) as f64 <= pairs;
    if !is_sliced {
        sliced = factors.iter().map(|&(a, b)| (vec![a], vec![b])).collect();
    }
    let (mut operands, mut by_level) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for (shorts, longs) in sliced {
        for long in longs {
            for &short in &shorts {
                let level = if is_sliced { level(&short[0]) + level(&long[0]) } else { 0 };
                by_level.entry(level).or_default().push((short, operands.len()));
            }
            operands.push(sum.operand(long));
        }
    }
    let mut terms = Vec::new();
    for meetings in by_level.into_values().rev() {
        for (short, long) in meetings {
            for factor in short {
                monitor::checkpoint()?;
                if !sum.add_multiple(factor, &operands[long]) {
                    return Err(Error::ExponentOverflow);
                }
                ensure_room((terms.len() + sum.len()) as f64)?;
            }
        }
        sum.drain_into(&mut terms)?;
    }
    terms.shrink_to_fit();
    Ok(Some(Polynomial::from_sorted(ring, terms)))
}

fn ensure_room(terms: f64) -> Result<()> {
    monitor::ensure_room(terms * size_of::<Term>() as f64, "this product")
}

/// The binomial coefficient of `n + k` over `k`.
pub(crate) fn choose(n: f64, k: usize) -> f64 {
    (1..=k).map(|i| (n + i as f64) / i as f64).product()
}
