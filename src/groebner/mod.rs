//! Gröbner bases: two engines, the roads between orderings, and the choice among them.

mod basis;
pub(crate) mod buchberger;
pub(crate) mod cofactors;
pub(crate) mod hilbert;
mod pairs;
mod route;
mod table;

pub use basis::GroebnerBasis;
pub(crate) use pairs::Skip;
pub use route::{Options, Strategy};
pub(crate) use route::{cheapest, compute};
