//! Turning things into text for people.

pub(crate) mod diagnostic;
pub(crate) mod text;
