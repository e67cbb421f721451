//! Errors, and what to say in them.

pub(crate) mod arguments;
pub(crate) mod fault;
pub(crate) mod misreadings;
pub(crate) mod operands;
pub(crate) mod unknown_names;
