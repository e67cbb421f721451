//! Sparse FGLM (Faugère, Mou): where the least variable z generates R/I, the Lex basis is f(z) and
//! x − g(z) for each other variable, and Wiedemann's method finds them from one Krylov sequence.

use rayon::prelude::*;

use super::{Algebra, Krylov, univariate};
use crate::algebra::Monomial;
use crate::control::chance;
use crate::control::error::Result;
use crate::control::monitor::Monitor;
use crate::groebner::table::Shape;

/// The Lex basis for this ranking of the variables, or `None` if shape position is not shown.
pub(super) fn convert(
    algebra: &mut Algebra<'_>,
    ranking: &[usize],
) -> Result<Option<(Shape, Vec<Vec<i32>>)>> {
    let Some((&least, others)) = ranking.split_last() else { return Ok(None) };
    let (lanes, dimension) = (algebra.lanes, algebra.dimension());
    let field = lanes.field();
    let variables: Vec<Vec<i32>> = others
        .iter()
        .rev()
        .map(|&variable| {
            algebra.multiply(variable, &[1]).map(|mut element| {
                univariate::trim(&mut element);
                element
            })
        })
        .collect::<Result<_>>()?;
    let mut rng = chance::generator();
    // A random functional misses a factor of the minimal polynomial with a chance of about 1/p.
    for _ in 0..if field.modulus() < 256 { 4 } else { 1 } {
        let functional = (0..dimension).map(|_| field.signed(rng.u32(..field.modulus()))).collect();
        let Krylov { minimal: f, powers, multiples } =
            algebra.krylov(&[(least, 1)], functional, &variables)?;
        if f.len() <= dimension {
            continue;
        }
        // With x = g(z), the numerator of L(x·zⁱ) is g times that of L(zⁱ), modulo f.
        let Some(mut inverse) =
            univariate::inverse(lanes, &univariate::numerator(lanes, &f, &powers), &f)?
        else {
            continue;
        };
        lanes.scale(&mut inverse, -1);
        let monitor = Monitor::current();
        let negated_value = |sequence: &Vec<i32>| {
            let mut g =
                univariate::product(lanes, &univariate::numerator(lanes, &f, sequence), &inverse);
            univariate::divide(lanes, &mut g, &f);
            monitor.checkpoint().map(|()| g)
        };
        let mut tails = vec![f.clone()];
        tails.extend(multiples.par_iter().map(negated_value).collect::<Result<Vec<Vec<i32>>>>()?);
        for tail in &mut tails {
            tail.resize(dimension, 0);
            tail.reverse();
        }
        let mut monomials: Vec<Monomial> = (0..=dimension as u64)
            .map(|exponent| Monomial::from_powers([(least, exponent)]))
            .collect::<Result<_>>()?;
        monomials.extend(others.iter().rev().map(|&variable| Monomial::variable(variable)));
        let rows = (dimension..monomials.len()).map(|lead| (lead as u32, 0)).collect();
        return Ok(Some((
            Shape { monomials, supports: vec![(0..dimension as u32).rev().collect()], rows },
            tails,
        )));
    }
    Ok(None)
}
