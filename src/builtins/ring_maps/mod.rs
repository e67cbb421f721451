//! Quotient rings and ring maps.

pub(crate) mod maps;
pub(crate) mod quotient_rings;
pub(crate) mod ring_changes;
