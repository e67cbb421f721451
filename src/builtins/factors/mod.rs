//! Factors of polynomials, and components of ideals.

pub(crate) mod components;
pub(crate) mod factoring;
