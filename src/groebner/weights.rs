//! Positive degrees for the variables, and the search for some that make an ideal homogeneous.

use std::cmp::Reverse;
use std::sync::Arc;

use super::simplex::positive_point;
use crate::algebra::{Criterion, Monomial, MonomialOrder, Order, OrderKind, Polynomial, Ring};
use crate::control::error::Result;
use crate::control::monitor;

/// The search, and the orderings that weights give, take room quadratic in the variables.
const MOST_VARIABLES: usize = 256;

/// So that no degree overflows a word.
const HEAVIEST: i64 = 1 << 20;

/// One weight for each variable; those past the end weigh 1.
#[derive(Clone, Debug)]
pub(crate) struct Weights(Option<Arc<[u64]>>);

impl Weights {
    pub(crate) const STANDARD: Self = Self(None);

    pub(crate) fn new(weights: &[i64]) -> Option<Self> {
        if weights.len() > MOST_VARIABLES || !weights.iter().all(|w| (1..=HEAVIEST).contains(w)) {
            return None;
        }
        let differ = weights.iter().any(|&weight| weight != weights[0]);
        Some(Self(differ.then(|| weights.iter().map(|&weight| weight as u64).collect())))
    }

    /// Empty where all are 1.
    pub(super) fn listed(&self) -> Vec<u64> {
        self.0.as_deref().unwrap_or_default().to_vec()
    }

    /// Those that an ordering compares first, if they are positive.
    pub(super) fn leading(order: &Order) -> Option<Self> {
        if let [Criterion::Weight(weights), ..] = order.criteria() {
            Self::new(weights)
        } else {
            None
        }
    }

    /// Weights under which the polynomials are homogeneous: those of `order`, or else the least.
    pub(crate) fn of_forms(polynomials: &[Polynomial], order: &Order) -> Result<Option<Self>> {
        let count = order.ranking().len();
        let mut weights = Self::leading(order)
            .filter(|weights| polynomials.iter().all(|f| weights.misfit(f).is_none()))
            .unwrap_or(Self::STANDARD);
        // Each turn adds an equation that the earlier ones do not imply.
        let mut equations: Vec<Vec<i64>> = Vec::new();
        loop {
            monitor::checkpoint()?;
            let misfits: Vec<_> =
                polynomials.iter().filter_map(|f| weights.misfit(f)).take(count).collect();
            if misfits.is_empty() {
                return Ok(Some(weights));
            }
            if count > MOST_VARIABLES || misfits.iter().any(|(a, b)| a.divides(b) || b.divides(a)) {
                return Ok(None);
            }
            equations.extend(misfits.iter().map(|(a, b)| {
                (0..count).map(|v| i64::from(a.exponent(v)) - i64::from(b.exponent(v))).collect()
            }));
            // Weights too large for a word are as good as none.
            let least = positive_point(std::iter::empty(), &equations, count).ok().flatten();
            monitor::checkpoint()?;
            let Some(least) = least.and_then(|least| Self::new(&least)) else { return Ok(None) };
            weights = least;
        }
    }

    /// Two monomials of `f` that differ in degree.
    fn misfit<'a>(&self, f: &'a Polynomial) -> Option<(&'a Monomial, &'a Monomial)> {
        let mut monomials = f.terms().iter().map(|term| &term.monomial);
        let lead = monomials.next()?;
        let degree = self.of_monomial(lead);
        monomials.rfind(|other| self.of_monomial(other) != degree).map(|other| (lead, other))
    }

    pub(crate) fn is_standard(&self) -> bool {
        self.0.is_none()
    }

    #[inline(always)]
    pub(super) fn of(&self, variable: usize) -> u64 {
        self.0.as_ref().and_then(|weights| weights.get(variable)).map_or(1, |&weight| weight)
    }

    pub(super) fn of_monomial(&self, monomial: &Monomial) -> u64 {
        monomial.powers().map(|(v, exponent)| self.of(v) * u64::from(exponent)).sum()
    }

    pub(crate) fn degree(&self, f: &Polynomial) -> u64 {
        f.terms().iter().map(|term| self.of_monomial(&term.monomial)).max().unwrap_or(0)
    }

    /// With each exponent times its weight, which turns a weighted Hilbert numerator into a plain one.
    pub(super) fn stretched(&self, monomial: &Monomial) -> Result<Monomial> {
        Monomial::from_powers(monomial.powers().map(|(v, e)| (v, self.of(v) * u64::from(e))))
    }

    fn heaviest_first(&self, ring: &Ring) -> Vec<usize> {
        let mut ranking = Vec::from_iter(0..ring.variable_count());
        ranking.sort_by_key(|&v| Reverse(self.of(v)));
        ranking
    }

    /// GRevLex by these degrees, on the variables so ranked.
    pub(super) fn grevlex(&self, ring: &Ring, ranking: &[usize]) -> MonomialOrder {
        let names = ranking.iter().map(|&v| ring.variables()[v].clone()).collect();
        let plain = if ranking.is_sorted() {
            MonomialOrder::GREVLEX
        } else {
            MonomialOrder::Ranked(OrderKind::GRevLex, names)
        };
        if self.is_standard() {
            return plain;
        }
        let degree = (0..ranking.len()).map(|v| self.of(v) as i64).collect();
        let reverse = ranking[1..].iter().rev().map(|&v| [vec![0; v], vec![-1]].concat());
        let rows = std::iter::once(degree).chain(reverse).map(MonomialOrder::Weights);
        MonomialOrder::Product(rows.chain([plain]).collect())
    }

    /// GRevLex by these degrees with the heaviest variables first. A variable that is a term of a
    /// form then tends to lead it, so the graph of a map is a basis as it stands.
    pub(super) fn cheapest_ordering(&self, ring: &Ring) -> MonomialOrder {
        self.grevlex(ring, &self.heaviest_first(ring))
    }

    /// The same, but with this variable last.
    pub(crate) fn ending_with(&self, variable: usize, ring: &Ring) -> MonomialOrder {
        let mut ranking = self.heaviest_first(ring);
        ranking.sort_by_key(|&other| other == variable);
        self.grevlex(ring, &ranking)
    }

    /// Whether an ordering starts as those of [`Weights::grevlex`] do.
    pub(super) fn is_revlex(order: &Order) -> bool {
        let is_reverse = |row: &[i64]| row.iter().filter(|&&weight| weight != 0).eq(&[-1]);
        Self::leading(order).is_some()
            && matches!(order.criteria(), [_, Criterion::Weight(row), ..] if is_reverse(row))
    }

    /// The degrees by which an ordering that eliminates so many variables compares the others.
    pub(super) fn after(order: &Order, eliminated: usize) -> Self {
        let degrees = order.criteria().iter().find_map(|criterion| match criterion {
            Criterion::Weight(weights) => Self::new(&weights[eliminated..]),
            _ => None,
        });
        degrees.unwrap_or(Self::STANDARD)
    }
}
