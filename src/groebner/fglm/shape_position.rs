//! Sparse FGLM (Faugère, Mou): where the least variable z generates R/I, the Lex basis is f(z) and
//! x − g(z) for each other variable, and Wiedemann's method finds them from one Krylov sequence.

use rayon::prelude::*;

use super::Tails;
use super::{Algebra, Krylov};
use crate::algebra::Monomial;
use crate::control::chance;
use crate::control::error::Result;
use crate::control::monitor::Monitor;
use crate::groebner::table::Shape;
use crate::numbers::FiniteField;
use crate::univariate::Univariate;

/// The Lex basis for this ranking of the variables, or `None` if shape position is not shown.
pub(super) fn convert<F: FiniteField>(
    algebra: &mut Algebra<'_, F>,
    ranking: &[usize],
) -> Result<Option<(Shape, Tails<F>)>> {
    let Some((&least, others)) = ranking.split_last() else { return Ok(None) };
    let (field, dimension) = (algebra.field, algebra.dimension());
    let variables: Tails<F> =
        others.iter().rev().map(|&variable| algebra.variable(variable)).collect::<Result<_>>()?;
    let (ring, mut rng) = (Univariate(field), chance::generator());
    // A random functional misses a factor of the minimal polynomial with a chance of about 1/p.
    for _ in 0..if field.order() < 256.into() { 4 } else { 1 } {
        let functional = (0..dimension).map(|_| field.random(&mut rng)).collect();
        let Krylov { minimal: f, powers, multiples } =
            algebra.krylov(&[(least, field.one())], functional, &variables)?;
        if f.len() <= dimension {
            continue;
        }
        // With x = g(z), the numerator of L(x·zⁱ) is g times that of L(zⁱ), modulo f.
        let Some(inverse) = ring.inverse(&ring.numerator(&f, &powers), &f)? else { continue };
        let (factor, monitor) = (ring.subtract(&[], &inverse), Monitor::current());
        let negated_value = |sequence: &Vec<F::Element>| {
            monitor.run(|| ring.product_modulo(&ring.numerator(&f, sequence), &factor, &f))
        };
        let mut tails = vec![f.clone()];
        tails.extend(multiples.par_iter().map(negated_value).collect::<Result<Tails<F>>>()?);
        for tail in &mut tails {
            tail.resize(dimension, F::Element::default());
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
