//! Matrices and free modules.

pub(crate) mod arithmetic;
pub(crate) mod free_modules;
pub(crate) mod linear_algebra;
