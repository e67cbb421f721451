//! Gröbner bases: the engines, the roads between orderings, and the choice among them.

mod basis;
pub(crate) mod binomial;
pub(crate) mod buchberger;
pub(crate) mod budget;
mod certify;
pub(crate) mod cofactors;
mod engine;
pub(crate) mod f4;
pub(crate) mod fglm;
mod high_powers;
pub(crate) mod hilbert;
mod homogenize;
pub(crate) mod horner;
pub(crate) mod linear;
pub(crate) mod modular;
mod pairs;
mod route;
mod staircase;
pub(crate) mod table;
#[cfg(test)]
mod tests;
pub(crate) mod textbook;
mod vanishing;

pub use basis::GroebnerBasis;
pub(crate) use pairs::Skip;
pub use route::{Options, Strategy};
pub(crate) use route::{cheapest, compute, if_small};
