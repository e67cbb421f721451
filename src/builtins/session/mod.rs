//! Commands that act on the session.

pub(crate) mod commands;
pub(crate) mod help;
