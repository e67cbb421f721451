//! Rational functions on a line, and the coprime factors of their denominators.

use super::grid::{LowerSet, times_linear};
use super::{Attempt, Failure, Row};
use crate::control::error::Result;
use crate::numbers::Coefficients;
use crate::univariate::{Dense, Univariate};

/// Distinct values of a line's parameter, ready for interpolation.
pub(super) struct Nodes<F: Coefficients> {
    nodes: [Row<F>; 1],
    powers: LowerSet,
    /// The monic polynomial with these roots.
    vanishing: Dense<F>,
}

impl<F: Coefficients> Nodes<F> {
    pub(super) fn new(field: &F, nodes: Row<F>) -> Self {
        let powers =
            LowerSet::new((0..nodes.len() as u32).map(|k| smallvec::smallvec![k]).collect());
        let vanishing = nodes.iter().fold(vec![field.one()], |f, x| times_linear(field, &f, x));
        Self { nodes: [nodes], powers, vanishing }
    }

    /// The polynomials that have these values, a row at each node.
    pub(super) fn polynomials(&self, field: &F, mut rows: Vec<Row<F>>) -> Result<Vec<Dense<F>>> {
        self.powers.interpolate(field, &self.nodes, &mut rows)?;
        let column = |at| {
            Univariate(field)
                .trimmed(rows.iter().map(|row: &Row<F>| Clone::clone(&row[at])).collect())
        };
        Ok((0..rows[0].len()).map(column).collect())
    }

    /// The first fraction that agrees with `f` at the nodes and whose parts' lengths `suits` accepts, by
    /// Euclid's algorithm: the length of its numerator, and its monic denominator.
    pub(super) fn fraction(
        &self,
        field: &F,
        f: Dense<F>,
        suits: impl Fn(usize, usize) -> bool,
    ) -> Result<Option<(usize, Dense<F>)>> {
        let ring = Univariate(field);
        let (mut r, mut next_r) = (self.vanishing.clone(), f);
        let (mut t, mut next_t) = (Vec::new(), ring.one());
        while !suits(next_r.len(), next_t.len()) {
            if next_r.is_empty() {
                return Ok(None);
            }
            let quotient = ring.euclid_step(&mut r, &next_r)?;
            t.resize(quotient.len() + next_t.len() - 1, F::Element::default());
            for (shift, factor) in quotient.iter().enumerate() {
                field.subtract_multiple(&mut t[shift..], factor, &next_t);
            }
            (r, next_r, t, next_t) = (next_r, r, next_t, t);
        }
        Ok(Some((next_r.len(), ring.monic(&next_t))))
    }
}

/// A monic factor of some polynomials, and its exponent in each of them.
pub(super) type Factor<F> = (Dense<F>, Vec<u32>);

/// The coarsest coprime factors of monic polynomials. They differ in their exponents, by which a factor
/// is known again on another line.
pub(super) fn coprime_factors<F: Coefficients>(
    field: &F,
    polynomials: &[Dense<F>],
) -> Result<Vec<Factor<F>>> {
    let ring = Univariate(field);
    let unit = |at: usize| (0..polynomials.len()).map(|other| u32::from(other == at)).collect();
    let mut waiting: Vec<Factor<F>> = polynomials.iter().cloned().zip((0..).map(unit)).collect();
    let mut coprime: Vec<Factor<F>> = Vec::new();
    'waiting: while let Some((f, ours)) = waiting.pop() {
        if f.len() == 1 {
            continue;
        }
        for at in 0..coprime.len() {
            let common = ring.gcd(&f, &coprime[at].0)?;
            if common.len() > 1 {
                let (g, theirs) = coprime.swap_remove(at);
                let both = ours.iter().zip(&theirs).map(|(m, n)| m + n).collect();
                let (f, g) = (ring.divide(&f, &common)?.0, ring.divide(&g, &common)?.0);
                waiting.extend([(f, ours), (g, theirs), (common, both)]);
                continue 'waiting;
            }
        }
        coprime.push((f, ours));
    }
    let mut factors: Vec<Factor<F>> = Vec::new();
    for (f, exponents) in coprime {
        match factors.iter_mut().find(|factor| factor.1 == exponents) {
            Some((g, _)) => *g = ring.multiply(g, &f)?,
            None => factors.push((f, exponents)),
        }
    }
    Ok(factors)
}

/// The exponents of the factors in a monic polynomial. It is unlucky to be no product of them.
pub(super) fn exponents_in<F: Coefficients>(
    field: &F,
    f: &Dense<F>,
    factors: &[Factor<F>],
) -> Attempt<Vec<u32>> {
    let (mut rest, mut exponents) = (f.clone(), vec![0; factors.len()]);
    for ((factor, _), exponent) in factors.iter().zip(&mut exponents) {
        while let (quotient, remainder) = Univariate(field).divide(&rest, factor)?
            && remainder.is_empty()
        {
            rest = quotient;
            *exponent += 1;
        }
    }
    if rest.len() == 1 { Ok(exponents) } else { Err(Failure::Unlucky) }
}
