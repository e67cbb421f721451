//! Polynomials.

pub(crate) mod arithmetic;
pub(crate) mod resultants;
pub(crate) mod substitution;
