//! Factoring a polynomial into irreducible ones: the reductions that come before any search.

use std::cmp::Ordering;

use fastrand::Rng;
use num_integer::Integer as _;

use super::sparse::{self, Frame};
use super::{Clearing, algebraic, knapsack, multivariate};
use crate::algebra::{Compact, FiniteWork, Polynomial, Scalar};
use crate::control::chance;
use crate::control::error::{Error, Result};

use crate::numbers::{FiniteField, Integers};
use crate::univariate::Univariate;

/// A polynomial as a constant times powers of distinct irreducible polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorization {
    /// The constant.
    pub unit: Scalar,
    /// The pairs (factor, exponent), ascending by degree and then term by term. A factor is monic,
    /// but over QQ it has coprime integer coefficients, the leading one positive, and over rational
    /// functions it has no denominators.
    pub factors: Vec<(Polynomial, u64)>,
}

impl Polynomial {
    /// The factorization over the ring's field. The polynomial must not be 0.
    pub fn factor(&self) -> Result<Factorization> {
        let lead = self.lead_term().ok_or_else(|| Error::domain("0 has no factorization"))?;
        let field = self.ring().field();

        let (mut unit, mut factors) = (lead.coefficient.clone(), Vec::new());
        for (factor, exponent) in self.irreducible_powers()? {
            unit = field.divide(&unit, &field.power(&factor.terms()[0].coefficient, exponent)?)?;
            factors.push((factor, exponent));
        }
        factors.sort_by(|a, b| a.0.compare_terms(&b.0));
        Ok(Factorization { unit, factors })
    }

    /// The factors with their exponents, each scaled as [`Factorization`] says.
    fn irreducible_powers(&self) -> Result<Vec<(Self, u64)>> {
        let (mut powers, mut rng) = (Vec::new(), chance::generator());
        if let Some(clearing) = Clearing::of(self.ring())? {
            // By Gauss's lemma, the factors are those that hold a variable once denominators are cleared.
            for (factor, exponent) in clearing.cleared(self)?.irreducible_powers()? {
                let factor = clearing.restored(&factor)?;
                if !factor.is_scalar() {
                    let whole = Self::without_denominators(&[clearing.cleared(&factor.monic())?]).0;
                    powers.push((clearing.restored(&whole[0])?, exponent));
                }
            }
            return Ok(powers);
        }
        for (part, exponent) in self.square_free_factors()? {
            powers.extend(
                split(&part, &mut rng)?.iter().map(|factor| (factor.primitive(), exponent)),
            );
        }
        Ok(powers)
    }

    /// Whether this polynomial is neither constant nor a product of two that are not.
    pub fn is_irreducible(&self) -> Result<bool> {
        Ok(!self.is_zero() && matches!(self.factor()?.factors[..], [(_, 1)]))
    }

    /// A total order for listing polynomials: by degree, then term by term.
    pub(crate) fn compare_terms(&self, other: &Self) -> Ordering {
        let by_value = |a: &Scalar, b: &Scalar| self.ring().field().compare(a, b);
        self.degree().cmp(&other.degree()).then_with(|| self.compare_by(other, by_value))
    }
}

/// The irreducible factors of a square-free polynomial that is not constant.
fn split(f: &Polynomial, rng: &mut Rng) -> Result<Vec<Polynomial>> {
    let (f, degrees) = (f.primitive(), f.degrees());
    // A square-free polynomial is no p-th power, so some derivative is not zero.
    let separable = degrees.powers().filter(|&(x, _)| !f.partial(x).is_zero());
    let cost = |&(x, degree): &(usize, u32)| (degree > 1, f.initial(x).terms().len(), degree);
    let Some((x, degree)) = separable.min_by_key(cost) else { return Ok(vec![f]) };
    if degrees.powers().len() == 1 {
        return if degree == 1 { Ok(vec![f]) } else { split_univariate(&f, x, rng) };
    }
    // These are the factors that are free of x, or of whose powers only p-th ones occur.
    let flat = f.gcd(&f.partial(x))?;
    if !flat.is_scalar() {
        return Ok([split(&f.cofactor(&flat)?, rng)?, split(&flat, rng)?].concat());
    }
    if degree == 1 {
        return Ok(vec![f]);
    }
    f.ensure_dense_room()?;
    match f.ring().field() {
        field if algebraic::is_infinite_extension(field) && field.number_field().is_none() => {
            algebraic::factors(&f, x)
        }
        _ => multivariate::factors(&f, x, rng),
    }
}

fn split_univariate(f: &Polynomial, x: usize, rng: &mut Rng) -> Result<Vec<Polynomial>> {
    f.ensure_dense_room()?;
    match f.ring().field() {
        field if field.is_rationals() => split_over_integers(f, x, rng),
        field if algebraic::is_infinite_extension(field) => algebraic::factors(f, x),
        field => field.compactly(InOneVariable(f, x)),
    }
}

/// A square-free polynomial to be split, and its variable.
struct InOneVariable<'a>(&'a Polynomial, usize);

impl FiniteWork for InOneVariable<'_> {
    type Output = Vec<Polynomial>;

    fn over<F: FiniteField>(self, compact: &Compact<'_, F>) -> Result<Vec<Polynomial>> {
        let Self(f, x) = self;
        let image = Frame::new(f, x).image_by(f, compact.image);
        let dense = sparse::specialize(compact.field, &image, &[]);
        let factors = Univariate(compact.field).factors(&dense, &mut chance::generator())?;
        factors.iter().map(|g| Polynomial::univariate(f.ring(), x, compact.scalars(g))).collect()
    }
}

/// For f = g(x^k), factors g first and then goes up a prime of k at a time, in smaller pieces.
fn split_over_integers(f: &Polynomial, x: usize, rng: &mut Rng) -> Result<Vec<Polynomial>> {
    let step = f.terms().iter().fold(0, |step, term| term.monomial.degree().gcd(&step));
    let pieces = match (2..=step).find(|&prime| step.is_multiple_of(prime)) {
        None => vec![f.clone()],
        Some(prime) => {
            let pieces = split_over_integers(&f.map_exponents(|_, e| e / prime)?, x, rng)?;
            pieces.iter().map(|g| g.map_exponents(|_, e| e * prime)).collect::<Result<_>>()?
        }
    };
    let (frame, mut factors) = (Frame::new(f, x), Vec::new());
    for piece in pieces {
        let dense = sparse::specialize(&Integers, &frame.image(&Integers, &piece), &[]);
        for g in knapsack::factors(&dense, rng)? {
            let coefficients = g.into_iter().map(|c| f.ring().field().integer(c));
            factors.push(Polynomial::univariate(f.ring(), x, coefficients)?);
        }
    }
    Ok(factors)
}
