//! What every computation runs under: errors, progress, cancelling, the stack guard and chance.

pub(crate) mod abandon;
pub(crate) mod chance;
pub(crate) mod error;
pub(crate) mod monitor;
pub(crate) mod stack;
