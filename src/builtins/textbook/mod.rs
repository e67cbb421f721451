//! A first course: its steps, its explanations and its pictures.

pub(crate) mod drawing;
pub(crate) mod explain;
pub(crate) mod steps;
