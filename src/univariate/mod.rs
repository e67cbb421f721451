//! Dense polynomials in one variable, over any [`Coefficients`](crate::numbers::Coefficients).

mod composition;
mod dense;
mod half_gcd;
pub(crate) mod integral;
mod modulus;
mod recurrence;

pub(crate) use composition::Composition;
pub(crate) use dense::{Dense, Univariate, trim};
pub(crate) use modulus::Modulus;
