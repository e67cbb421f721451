//! The solutions of a system.
//!
//! Over QQ they are the roots of one polynomial, through a rational parametrization. The roots are
//! counted exactly and enclosed in proved discs. Over other fields they come from a `Lex` basis.

mod ball;
mod common;
mod complex;
pub(crate) mod disc;
mod exact;
mod float;
mod image;
mod in_field;
mod isolate;
mod parametrization;
mod points;

mod proof;
mod ranks;
mod rational;
mod real;
mod repeats;
#[cfg(test)]
mod tests;
mod triangular;

pub use ball::Ball;
pub(crate) use parametrization::Separation;

use self::parametrization::{Finding, Parametrization};
use crate::algebra::{Monomial, MonomialOrder, Polynomial, Ring, Scalar};
use crate::control::error::{Error, Result};
use crate::control::store;
use crate::groebner::{GroebnerBasis, Options};
use crate::ideal::Ideal;
use crate::ideal::dimension::independent_variables;
use crate::numbers::Rational;

/// The most digits that can be asked for.
pub(crate) const MAX_DIGITS: u32 = 1_000_000;

/// Where the exact engine finds the basis at once, so many solutions are proved unasked.
const FEW_SOLUTIONS: usize = 64;

/// The value of one variable at a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coordinate {
    /// A rational; modulo p, the integer in (-p/2, p/2].
    Exact(Rational),
    /// A number that is not rational.
    Ball(Ball),
    /// An element of the ring's field outside its prime field.
    Element(Scalar),
}

/// Which solutions are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Wanted {
    /// The complex ones over QQ; those in the field modulo p.
    All,
    Real,
}

/// How to solve a system.
#[derive(Clone, Copy, Debug)]
pub struct SolveOptions {
    wanted: Wanted,
    digits: u32,
    certify: bool,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self { wanted: Wanted::All, digits: Ball::DEFAULT_DIGITS, certify: false }
    }
}

impl SolveOptions {
    /// These options for the real solutions alone, or for all.
    #[must_use]
    pub const fn real(self, real: bool) -> Self {
        Self { wanted: if real { Wanted::Real } else { Wanted::All }, ..self }
    }

    /// These options with so many proved digits in each ball, from 1 to a million. The default is 15.
    #[must_use]
    pub const fn digits(self, digits: u32) -> Self {
        Self { digits, ..self }
    }

    /// These options with or without a proof that the values are solutions, and that none is missing.
    #[must_use]
    pub const fn certify(self, certify: bool) -> Self {
        Self { certify, ..self }
    }
}

impl Ideal {
    /// The distinct solutions, each with one coordinate per variable: the complex ones over the
    /// rationals, and those in the field over a finite one. The real ones come first, and each kind
    /// ascends. Infinitely many are an error, and so is one that lies outside any other field.
    pub fn solve(&self) -> Result<Vec<Vec<Coordinate>>> {
        self.solve_with(SolveOptions::default())
    }

    /// [`Ideal::solve`], with options.
    pub fn solve_with(&self, options: SolveOptions) -> Result<Vec<Vec<Coordinate>>> {
        let (ring, field) = (self.ring(), self.ring().field());
        ring.ensure_free("`solve`")?;
        if !(1..=MAX_DIGITS).contains(&options.digits) {
            return Err(Error::domain(format!("the digits must be from 1 to {MAX_DIGITS}")));
        }
        if options.wanted == Wanted::Real && !field.is_rationals() {
            return Err(Error::domain(format!(
                "real solutions need a ring over `QQ`, not `{field}`; `solve` gives the solutions in that field"
            )));
        }
        if !field.is_rationals() || ring.variable_count() == 0 {
            return in_field::solutions(self, options.certify);
        }
        let found = over_rationals(&self.under(&MonomialOrder::GREVLEX)?, options.certify)?;
        found.map_or(Ok(Vec::new()), |f| points::solutions(&f, options.wanted, options.digits))
    }

    /// The solutions at which none of the denominators is zero.
    pub(crate) fn solve_away_from(
        &self,
        denominators: &[Polynomial],
        options: SolveOptions,
    ) -> Result<Vec<Vec<Coordinate>>> {
        if denominators.is_empty() {
            return self.solve_with(options);
        }
        let points = self.away_from(denominators, options.certify)?.solve_with(options)?;
        let field = self.ring().field();
        if field.size().is_none() {
            return Ok(points);
        }
        // Saturation leaves a closure, and here the points of a curve are listed too.
        let (numbers, mut kept) = (Ring::of_constants(field), Vec::new());
        let value = |coordinate: &Coordinate| match coordinate {
            Coordinate::Exact(q) => Ok(numbers.constant(field.rational(q)?)),
            Coordinate::Element(a) => Ok(numbers.constant(a.clone())),
            Coordinate::Ball(_) => Err(field.lacks("balls")),
        };
        for point in points {
            let values = point.iter().map(value).collect::<Result<Vec<_>>>()?;
            let there = denominators.iter().map(|g| g.substitute(&numbers, &values));
            if !there.collect::<Result<Vec<_>>>()?.iter().any(Polynomial::is_zero) {
                kept.push(point);
            }
        }
        Ok(kept)
    }
}

/// Whether an ideal with these leads has solutions over the algebraic closure; an error for infinitely many.
fn has_solutions(ring: &Ring, leads: &[Monomial]) -> Result<bool> {
    let Some(free) = independent_variables(leads, ring.variable_count())? else { return Ok(false) };
    if free.is_empty() {
        return Ok(true);
    }
    let names: Vec<&str> = free.iter().map(|&v| ring.variables()[v].as_str()).collect();
    let place = match ring.field().is_rationals() {
        true => "complex solutions",
        false => "solutions over the algebraic closure",
    };
    Err(Error::domain(format!(
        "there are infinitely many {place}: they form a set of dimension {}, with the free variables `{{{}}}`",
        free.len(),
        names.join(", ")
    )))
}

/// An ideal with the same solutions. Powers are cheap to drop from monomials and from polynomials
/// in one variable, and may be far too high to compute with.
fn without_powers(ideal: &Ideal) -> Result<Ideal> {
    let mut generators = ideal.generators().to_vec();
    for f in generators.iter_mut().filter(|f| f.terms().len() == 1 || f.support().len() == 1) {
        match f.square_free_part() {
            Ok(part) if part.degree() < f.degree() => *f = part,
            Ok(_) | Err(Error::TooLarge(_)) => {}
            Err(error) => return Err(error),
        }
    }
    if generators == ideal.generators() {
        Ok(ideal.clone())
    } else {
        Ideal::new(ideal.ring(), generators)
    }
}

/// The solutions of an ideal under `GRevLex`, if it has any. A basis that is at hand decides how many there are.
fn over_rationals(given: &Ideal, certify: bool) -> Result<Option<Parametrization>> {
    let (ring, ideal) = (given.ring(), without_powers(given)?);
    let proved = Options::default().certify(true);
    if certify && given.kept_basis().is_some() {
        given.groebner_basis_with(proved)?;
    }
    let (small, mut is_proving) = (ideal.basis_if_small()?, certify);
    if let Some(basis) = &small {
        is_proving |= basis.standard_monomial_count()? <= Some(FEW_SOLUTIONS.into());
    }
    // Each further turn follows unlucky primes.
    loop {
        let basis: Option<GroebnerBasis> = match is_proving {
            true => Some(ideal.groebner_basis_with(proved)?),
            false => ideal.kept_basis(),
        };
        if let Some(basis) = &basis
            && !has_solutions(ring, basis.lead_monomials())?
        {
            return Ok(None);
        }
        let generators: &[Polynomial] = small.as_ref().map_or(ideal.generators(), |g| g.elements());
        match (parametrization::parametrize(ring, generators)?, &basis) {
            (Finding::Other(leads), None) => {
                return has_solutions(ring, &leads).map(|_| None);
            }
            (Finding::Finite(found, _), None) => {
                return Ok(Some(found));
            }
            (Finding::Finite(found, count), Some(basis))
                if basis.standard_monomial_count()?.as_ref() == Some(&count)
                    && (!is_proving || proof::lists_solutions(&found, &ideal, basis)?) =>
            {
                return Ok(Some(found));
            }
            (_, basis) => {
                store::distrust();
                is_proving |= !basis.as_ref().is_some_and(GroebnerBasis::is_certified);
            }
        }
    }
}
