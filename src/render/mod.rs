//! Turning things into text for people.

pub(crate) mod ball;
pub(crate) mod diagnostic;
pub(crate) mod fan;
pub(crate) mod text;
