//! Fields and polynomial rings.

pub(crate) mod constructions;
pub(crate) mod monoids;
pub(crate) mod options;
pub(crate) mod polynomial_rings;
pub(crate) mod variable_names;
