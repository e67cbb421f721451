//! Arithmetic on polynomials that a budget pays for, so that a road on which they swell stops in time.

use super::budget::{Budget, Stop};
use crate::algebra::Polynomial;
use crate::algebra::division::Divisors;
use crate::control::error::Error;

pub(super) type Result<T> = std::result::Result<T, Stop>;

/// About how many words the longest coefficient has.
fn words(f: &Polynomial) -> usize {
    1 + f.terms().iter().map(|term| term.coefficient.height() / 64).max().unwrap_or(0)
}

/// A product, paid for beforehand: by its pairs of terms, or by its length where it is dense.
pub(super) fn product(f: &Polynomial, g: &Polynomial, budget: &mut Budget) -> Result<Polynomial> {
    let pairs = f.terms().len() as f64 * g.terms().len() as f64;
    let degrees = f.degrees().times(&g.degrees())?;
    let dense: f64 = degrees.powers().map(|(_, degree)| f64::from(degree) + 1.0).product();
    budget.spend((64.0 + pairs.min(64.0 * dense) * words(f) as f64 * words(g) as f64) as usize)?;
    Ok(f.times(g)?)
}

pub(super) fn raised(f: &Polynomial, exponent: u32, budget: &mut Budget) -> Result<Polynomial> {
    if exponent < 2 {
        return Ok(if exponent == 0 { f.ring().one() } else { f.clone() });
    }
    let root = raised(f, exponent / 2, budget)?;
    let square = product(&root, &root, budget)?;
    if exponent.is_multiple_of(2) { Ok(square) } else { product(&square, f, budget) }
}

pub(super) fn remainder(
    f: &Polynomial,
    divisors: &[Polynomial],
    budget: &mut Budget,
) -> Result<Polynomial> {
    let mut is_spent = false;
    let rest = Divisors::new(divisors.to_vec()).divide_watching(f, |step| {
        let steps = step.quotient.map_or(1, |(by, term)| {
            8 * divisors[by].terms().len() * (1 + term.coefficient.height() / 64)
        });
        is_spent = !budget.affords(steps)?;
        if is_spent { Err(Error::Cancelled) } else { Ok(()) }
    });
    if is_spent { Err(Stop::Spent) } else { Ok(rest?) }
}
