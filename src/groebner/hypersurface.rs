//! Eliminating k unknowns from k equations that are linear in them, and one more equation q.
//!
//! By Cramer's rule the ideal holds D·x − N for each unknown x, and so the numerator F of q(N/D).
//! Whatever else it holds without unknowns is a multiple of F once D is inverted. So if F and D
//! are coprime, F generates the elimination ideal.

use rustc_hash::FxHashMap;

use super::GroebnerBasis;
use super::budget::Budget;
use super::paid::{Result, product, raised};
use super::route::Route;
use crate::algebra::{Monomial, Polynomial, Term};

/// The elimination ideal, or `None` where the generators are not of that kind.
pub(super) fn eliminate(
    route: &Route,
    generators: &[Polynomial],
    budget: &mut Budget,
) -> Result<Option<GroebnerBasis>> {
    let is_unknown = |v: usize| route.eliminated.binary_search(&v).is_ok();
    let unknowns_in = |term: &Term| term.monomial.restrict(is_unknown);
    let degree =
        |f: &Polynomial| f.terms().iter().map(|term| unknowns_in(term).degree()).max().unwrap_or(0);
    let mut rows = generators.to_vec();
    if rows.len() > route.eliminated.len() + 1 {
        return Ok(None);
    }
    rows.sort_by_cached_key(degree);
    let Some(last) = rows.pop().filter(|_| rows.iter().all(|row| degree(row) == 1)) else {
        return Ok(None);
    };

    // Gauss and Jordan's elimination, with Bareiss's exact divisions.
    let (mut determinant, mut solved) = (route.ring.one(), Vec::new());
    for at in 0..rows.len() {
        let pivot = rows[at].clone();
        let Some(x) = pivot.support().into_iter().find(|&v| is_unknown(v)) else { return Ok(None) };
        let coefficient = pivot.initial(x);
        for (_, row) in rows.iter_mut().enumerate().filter(|entry| entry.0 != at) {
            let own = row
                .coefficients_by_power(x)
                .find(|part| part.0 == 1)
                .map_or(route.ring.zero(), |part| part.1);
            let cleared =
                product(row, &coefficient, budget)?.minus(&product(&pivot, &own, budget)?)?;
            *row = cleared.cofactor(&determinant)?;
        }
        determinant = coefficient;
        solved.push(x);
    }
    let mut numerators = FxHashMap::default();
    for (row, &x) in rows.iter().zip(&solved) {
        numerators.insert(x, determinant.times(&route.ring.variable(x))?.minus(row)?);
    }
    let is_solved =
        |f: &Polynomial| f.support().iter().all(|v| !is_unknown(*v) || numerators.contains_key(v));
    if !rows.iter().chain([&last]).all(is_solved) {
        return Ok(None);
    }

    let mut coefficients: FxHashMap<Monomial, Vec<Term>> = FxHashMap::default();
    for term in last.terms() {
        let unknowns = unknowns_in(term);
        let rest = Term { monomial: term.monomial.quotient(&unknowns), ..term.clone() };
        coefficients.entry(unknowns).or_default().push(rest);
    }
    let (highest, mut equation) = (degree(&last), route.ring.zero());
    for (unknowns, terms) in coefficients {
        let Ok(missing) = u32::try_from(highest - unknowns.degree()) else { return Ok(None) };
        let mut part = Polynomial::from_sorted(route.ring, terms);
        let powers = unknowns.powers().map(|(x, exponent)| (&numerators[&x], exponent));
        for (factor, exponent) in powers.chain([(&determinant, missing)]) {
            part = product(&part, &raised(factor, exponent, budget)?, budget)?;
        }
        equation = equation.plus(&part)?;
    }
    let generates = !equation.is_zero() && equation.gcd(&determinant)?.is_scalar();
    Ok(generates.then(|| {
        GroebnerBasis::from_elements(route.ring, vec![equation.monic()], route.is_automatic)
    }))
}
