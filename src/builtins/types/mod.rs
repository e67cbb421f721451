//! Types and methods.

pub(crate) mod classes;
pub(crate) mod methods;
pub(crate) mod typed_lists;
