//! Division by Horner's rule, for a dividend of far higher degree than the divisors.
//!
//! Plain division of x^48 by x + y + z passes through every monomial of degree 48. Here the dividend
//! is built up one variable at a time and reduced after each, so nothing grows far past a remainder.

use rustc_hash::FxHashMap;

use crate::algebra::choose;
use crate::algebra::division::Divisors;
use crate::algebra::{Monomial, Polynomial, Term};
use crate::control::error::Result;
use crate::control::monitor;

/// Past this degree, a step for each degree costs more than plain division can be expected to.
const HIGHEST_DEGREE: u64 = 1 << 12;

/// Whether the degree of `f` is more than twice that of each divisor.
pub(crate) fn is_tall(f: &Polynomial, divisors: &[Polynomial]) -> bool {
    let highest = divisors.iter().filter_map(Polynomial::degree).max().unwrap_or(0);
    f.degree().is_some_and(|degree| degree > 2 * highest && degree < HIGHEST_DEGREE)
}

/// Whether `f` has a good share of the monomials that plain division could pass through.
pub(crate) fn is_dense(f: &Polynomial) -> bool {
    let monomials = choose(f.degree().unwrap_or(0) as f64, f.ring().variable_count());
    monomials <= 100.0 * f.terms().len() as f64
}

/// A remainder of `f`. `subtracted` learns of each multiple (divisor, term) that is taken from it.
pub(crate) fn remainder(
    f: &Polynomial,
    divisors: &Divisors,
    mut subtracted: impl FnMut(usize, Term),
) -> Result<Polynomial> {
    let ring = f.ring();
    let mut divide = |h: &Polynomial, multiplier: &Monomial| {
        divisors.divide_watching(h, |step| {
            if let Some((at, Term { coefficient, monomial })) = step.quotient {
                let monomial = monomial.times(multiplier)?;
                subtracted(at, Term { coefficient: coefficient.clone(), monomial });
            }
            Ok(())
        })
    };
    if !is_tall(f, divisors.polynomials()) {
        return divide(f, &Monomial::one());
    }
    // What is left is the sum of each key times its summands. The keys are grouped by degree.
    let mut levels = vec![
        FxHashMap::<Monomial, Vec<Polynomial>>::default();
        f.degree().unwrap_or(0) as usize + 1
    ];
    for Term { coefficient, monomial } in f.terms() {
        levels[monomial.degree() as usize]
            .insert(monomial.clone(), vec![ring.constant(coefficient.clone())]);
    }
    while let Some(level) = levels.pop() {
        for (multiplier, summands) in level {
            monitor::checkpoint()?;
            let reduced = divide(&Polynomial::sum(ring, &summands)?, &multiplier)?;
            let (Some((variable, _)), Some(below)) =
                (multiplier.powers().next_back(), levels.last_mut())
            else {
                return Ok(reduced);
            };
            let rest = multiplier.quotient(&Monomial::variable(variable));
            below.entry(rest).or_default().push(reduced.times(&ring.variable(variable))?);
        }
    }
    Ok(ring.zero())
}
