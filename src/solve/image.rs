//! The rational parametrization modulo one prime, from Krylov sequences in R/I.
//!
//! For a linear functional L and a linear form t, the series Σ L(g·tⁱ)/T^(i+1) is a fraction N_g/m
//! over the minimal polynomial m of t. If t separates the solutions and is general enough at the
//! multiple ones, then N_x/N_1 takes the value of x at each root of m (Bostan, Salvy, Schost).

use fastrand::Rng;

use crate::control::error::Result;
use crate::control::monitor;
use crate::groebner::fglm::{Algebra, Krylov, univariate};
use crate::numbers::Integer;
use crate::numbers::kernel::RowLanes;

/// A linear form, as pairs (variable, coefficient) with coefficients below 2^29.
pub(super) type Form = Vec<(usize, i32)>;

/// The number of a polynomial's roots, with and without multiplicity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Degrees {
    pub(super) minimal: usize,
    pub(super) distinct: usize,
}

/// A parametrization modulo a prime.
#[derive(PartialEq, Eq)]
pub(super) struct Residual {
    pub(super) degrees: Degrees,
    /// The monic square-free polynomial f, then for each variable x the remainder of x·f′. Each
    /// descends, so that a lift meets the small denominators first.
    pub(super) lists: Vec<Vec<i32>>,
}

pub(super) fn reduced(lanes: &RowLanes, f: &[Integer]) -> Vec<i32> {
    f.iter().map(|c| lanes.field().signed(lanes.field().integer(c))).collect()
}

pub(super) fn derivative(lanes: &RowLanes, f: &[i32]) -> Vec<i32> {
    f.iter().zip(0..).skip(1).map(|(&c, exponent)| lanes.multiply(c, exponent)).collect()
}

pub(super) fn product_modulo(lanes: &RowLanes, a: &[i32], b: &[i32], f: &[i32]) -> Vec<i32> {
    let mut product = univariate::product(lanes, a, b);
    univariate::divide(lanes, &mut product, f);
    product
}

/// The monic gcd, where the top coefficient of `f` is not zero.
pub(super) fn gcd(lanes: &RowLanes, mut f: Vec<i32>, mut g: Vec<i32>) -> Result<Vec<i32>> {
    univariate::trim(&mut g);
    while !g.is_empty() {
        monitor::checkpoint()?;
        univariate::divide(lanes, &mut f, &g);
        std::mem::swap(&mut f, &mut g);
    }
    let inverse = lanes.inverse(f[f.len() - 1]);
    lanes.scale(&mut f, inverse);
    Ok(f)
}

/// For a monic f of degree below p: the product of its distinct factors, and its gcd with f′.
pub(super) fn split_repeated(lanes: &RowLanes, f: &[i32]) -> Result<(Vec<i32>, Vec<i32>)> {
    let repeated = gcd(lanes, f.to_vec(), derivative(lanes, f))?;
    Ok((univariate::divide(lanes, &mut f.to_vec(), &repeated), repeated))
}

/// The coefficients of the powers below `count`, descending, each as its one least residue.
pub(super) fn descending(lanes: &RowLanes, mut f: Vec<i32>, count: usize) -> Vec<i32> {
    f.resize(count, 0);
    f.into_iter().rev().map(|c| lanes.canonical(c)).collect()
}

/// The parametrization by `form`, if it is a good one; a bad one gives other degrees or a result
/// that depends on `rng`. `is_simple` promises that there is no multiple solution.
pub(super) fn residual(
    algebra: &mut Algebra<'_>,
    form: &Form,
    variables: usize,
    is_simple: bool,
    rng: &mut Rng,
) -> Result<Residual> {
    let (lanes, field) = (algebra.lanes, algebra.lanes.field());
    let elements: Vec<Vec<i32>> = (0..variables)
        .map(|variable| {
            let mut element = algebra.multiply(variable, &[1])?;
            univariate::trim(&mut element);
            Ok(element)
        })
        .collect::<Result<_>>()?;
    let functional = (0..algebra.dimension()).map(|_| field.signed(rng.u32(1..field.modulus())));
    let Krylov { minimal, powers, multiples } =
        algebra.krylov(form, functional.collect(), &elements)?;
    let f = if is_simple { minimal.clone() } else { split_repeated(lanes, &minimal)?.0 };
    let degrees = Degrees { minimal: minimal.len() - 1, distinct: f.len() - 1 };
    let numerator = |sequence: &[i32]| {
        let mut numerator = univariate::numerator(lanes, &minimal, sequence);
        univariate::divide(lanes, &mut numerator, &f);
        numerator
    };
    let mut lists = vec![descending(lanes, f.clone(), f.len())];
    if variables > 0 {
        // N_1 is coprime to m, since m is minimal.
        let inverse = univariate::inverse(lanes, &numerator(&powers), &f)?.unwrap_or_default();
        let factor = product_modulo(lanes, &inverse, &derivative(lanes, &f), &f);
        for sequence in &multiples {
            monitor::checkpoint()?;
            let product = product_modulo(lanes, &numerator(sequence), &factor, &f);
            lists.push(descending(lanes, product, degrees.distinct));
        }
    }
    Ok(Residual { degrees, lists })
}

/// The number of distinct solutions, which is at least `least`: the most values that a random
/// linear form takes. There are enough trials that all fall short with a chance below 2^-30.
pub(super) fn count_solutions(
    algebra: &mut Algebra<'_>,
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
