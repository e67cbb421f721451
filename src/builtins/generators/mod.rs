//! Generators and coefficients, as rows and matrices.

pub(crate) mod coefficients;
pub(crate) mod initial_forms;
pub(crate) mod monomial_ideals;
pub(crate) mod rows;
