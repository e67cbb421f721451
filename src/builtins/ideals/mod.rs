//! Ideals.

pub(crate) mod arithmetic;
pub(crate) mod elimination;
