//! What only the text of `.m2` files needs.

pub(crate) mod catching;
pub(crate) mod compact_notation;
pub(crate) mod ideals;
pub(crate) mod missing;
pub(crate) mod synonyms;
