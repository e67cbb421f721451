//! The rational parametrization modulo one prime, from Krylov sequences in R/I.
//!
//! For a linear functional L and a linear form t, the series Σ L(g·tⁱ)/T^(i+1) is a fraction N_g/m
//! over the minimal polynomial m of t. If t separates the solutions and is general enough at the
//! multiple ones, then N_x/N_1 takes the value of x at each root of m (Bostan, Salvy, Schost).

use fastrand::Rng;

use crate::control::error::Result;
use crate::groebner::fglm::{Algebra, Krylov};
use crate::numbers::FiniteField;
use crate::univariate::{Dense, Univariate};

/// A linear form, as pairs (variable, coefficient).
pub(super) type Form = Vec<(usize, i32)>;

/// The number of a polynomial's roots, with and without multiplicity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Degrees {
    pub(super) minimal: usize,
    pub(super) distinct: usize,
}

/// A parametrization over a finite field.
#[derive(PartialEq, Eq)]
pub(super) struct Residual<E> {
    pub(super) degrees: Degrees,
    /// The monic square-free polynomial f, then for each variable x the remainder of x·f′. Each
    /// descends, so that a lift meets the small denominators first.
    pub(super) lists: Vec<Vec<E>>,
}

/// For a monic f of degree below the characteristic: the product of its distinct factors, and its gcd with f′.
pub(super) fn split_repeated<F: FiniteField>(
    field: &F,
    f: &[F::Element],
) -> Result<(Dense<F>, Dense<F>)> {
    let ring = Univariate(field);
    let repeated = ring.gcd(f, &ring.derivative(f))?;
    Ok((ring.divide(f, &repeated)?.0, repeated))
}

/// The coefficients of the powers below `count`, descending.
pub(super) fn descending<E: Clone + Default>(mut f: Vec<E>, count: usize) -> Vec<E> {
    f.resize(count, E::default());
    f.reverse();
    f
}

/// The parametrization by `form`, if it is a good one; a bad one gives other degrees or a result
/// that depends on `rng`. `is_simple` promises that there is no multiple solution.
pub(super) fn residual<F: FiniteField>(
    algebra: &mut Algebra<'_, F>,
    form: &Form,
    variables: usize,
    is_simple: bool,
    rng: &mut Rng,
) -> Result<Residual<F::Element>> {
    let (field, ring) = (algebra.field, Univariate(algebra.field));
    let elements: Vec<_> = (0..variables).map(|v| algebra.variable(v)).collect::<Result<_>>()?;
    let form: Vec<_> = form.iter().map(|&(v, c)| (v, field.integer(&c.into()))).collect();
    let functional = (0..algebra.dimension()).map(|_| field.random(rng)).collect();
    let Krylov { minimal, powers, multiples } = algebra.krylov(&form, functional, &elements)?;
    let f = if is_simple { minimal.clone() } else { split_repeated(field, &minimal)?.0 };
    let degrees = Degrees { minimal: minimal.len() - 1, distinct: f.len() - 1 };
    let numerator =
        |sequence: &[F::Element]| ring.remainder(&ring.numerator(&minimal, sequence), &f);
    let mut lists = vec![descending(f.clone(), f.len())];
    if variables > 0 {
        // N_1 is coprime to m, since m is minimal.
        let inverse = ring.inverse(&numerator(&powers)?, &f)?.unwrap_or_default();
        let factor = ring.product_modulo(&inverse, &ring.derivative(&f), &f)?;
        for sequence in &multiples {
            let product = ring.product_modulo(&numerator(sequence)?, &factor, &f)?;
            lists.push(descending(product, degrees.distinct));
        }
    }
    Ok(Residual { degrees, lists })
}

/// The number of distinct solutions, which is at least `least`: the most values that a random
/// linear form takes. In a field of 2^29 elements or more, all trials fall short with a chance below 2^-30.
pub(super) fn count_solutions<F: FiniteField>(
    algebra: &mut Algebra<'_, F>,
    variables: usize,
    least: usize,
    rng: &mut Rng,
) -> Result<usize> {
    let dimension = algebra.dimension();
    // Two of the solutions collide, or the functional overlooks one.
    let chance = (dimension as f64 + 1.0).powi(2) / f64::from(1 << 30);
    let mut most = least;
    for _ in 0..(30.0 / -chance.min(0.5).log2()).ceil() as usize {
        let form =
            (0..variables).map(|variable| (variable, rng.i32(-(1 << 29)..1 << 29))).collect();
        let degrees = residual(algebra, &form, 0, false, rng)?.degrees;
        most = most.max(degrees.distinct);
        if degrees.minimal == dimension {
            break;
        }
    }
    Ok(most)
}
