//! Turning things into text for people.

pub(crate) mod ball;
pub(crate) mod betti;
pub(crate) mod diagnostic;
pub(crate) mod explain;
pub(crate) mod fan;
pub(crate) mod grid;
pub(crate) mod latex;
pub(crate) mod markup;
pub(crate) mod page;
pub(crate) mod plot;
pub(crate) mod rendering;
pub(crate) mod staircase;
mod svg;
pub(crate) mod text;
