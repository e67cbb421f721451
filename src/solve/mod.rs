//! The solutions of a system that has finitely many.
//!
//! Over QQ they are the roots of one polynomial, through a rational parametrization. The roots are
//! counted exactly and enclosed in proved discs. Modulo p they come from a `Lex` basis.

mod ball;
mod common;
mod complex;
pub(crate) mod disc;
mod float;
mod image;
mod isolate;
mod parametrization;
mod points;
mod prime;
mod ranks;
mod rational;
mod real;
mod repeats;
#[cfg(test)]
mod tests;

pub(crate) use ball::Ball;

use self::parametrization::Finding;
use crate::algebra::Scalar;
use crate::control::error::{Error, Result};
use crate::ideal::Ideal;
use crate::ideal::dimension::independent_variables;

/// The most digits that can be asked for.
pub(crate) const MAX_DIGITS: u32 = 1_000_000;

/// The value of one variable at a solution.
#[derive(Clone, Debug)]
pub(crate) enum Coordinate {
    /// An element of the ring's field.
    Exact(Scalar),
    /// A number that is not rational.
    Ball(Ball),
}

/// Which solutions are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// The complex ones over QQ; those in the field modulo p.
    All,
    Real,
}

/// The distinct solutions: the real ones first, and each kind ascending by its coordinates.
pub(crate) fn solve(ideal: &Ideal, wanted: Wanted, digits: u32) -> Result<Vec<Vec<Coordinate>>> {
    let field = ideal.ring().field();
    if wanted == Wanted::Real && !field.is_rationals() {
        return Err(Error::domain(format!(
            "real solutions need a ring over `QQ`, not `{field}`; `solve` gives the solutions in that field"
        )));
    }
    let ring = ideal.ring();
    let leads = if field.is_rationals() && ring.variable_count() > 0 {
        match parametrization::parametrize(ideal)? {
            Finding::Finite(found) => return points::solutions(&found, wanted, digits),
            Finding::Other(leads) => leads,
        }
    } else {
        ideal.any_basis()?.lead_monomials().to_vec()
    };
    match independent_variables(&leads, ring.variable_count())? {
        None => Ok(Vec::new()),
        Some(free) if free.is_empty() => prime::solutions(ideal),
        Some(free) => {
            let names: Vec<&str> = free.iter().map(|&v| ring.variables()[v].as_str()).collect();
            let place = if field.is_rationals() {
                "complex solutions"
            } else {
                "solutions over the algebraic closure"
            };
            Err(Error::domain(format!(
                "there are infinitely many {place}: they form a set of dimension {}, with the free variables `{{{}}}`",
                free.len(),
                names.join(", ")
            )))
        }
    }
}
