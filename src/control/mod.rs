//! What every computation runs under: errors, progress, cancelling, the stack guard, chance,
//! checkpoints and executors.

pub(crate) mod abandon;
pub(crate) mod bytes;
pub(crate) mod chance;
pub(crate) mod error;
pub(crate) mod executor;
pub(crate) mod monitor;
pub(crate) mod stack;
pub(crate) mod store;
