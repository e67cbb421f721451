//! Lists and sequences.

pub(crate) mod arithmetic;
pub(crate) mod elements;
pub(crate) mod iteration;
