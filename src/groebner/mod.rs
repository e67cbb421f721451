//! Gröbner bases: the engines, the roads between orderings, and the choice among them.

mod algebraic;
mod basis;
pub(crate) mod binomial;
pub(crate) mod buchberger;
pub(crate) mod budget;
mod certify;
pub(crate) mod cofactors;
mod detour;
pub(crate) mod elimination;
mod engine;
pub(crate) mod f4;
pub(crate) mod fglm;
mod high_powers;
pub(crate) mod hilbert;
mod homogenize;
pub(crate) mod horner;
mod hypersurface;
pub(crate) mod linear;
pub(crate) mod local;
pub(crate) mod modular;
mod paid;
mod pairs;
mod parametric;
mod prime_fields;
mod race;
mod route;
pub(crate) mod simplex;
mod staircase;
pub(crate) mod stored;
mod substitution;
pub(crate) mod table;
#[cfg(test)]
mod tests;
pub(crate) mod textbook;
mod vanishing;
pub(crate) mod vectors;
pub(crate) mod weights;

pub use basis::GroebnerBasis;
pub(crate) use pairs::Skip;
pub use route::{Options, Strategy};
pub(crate) use route::{cheapest, compute, if_small, leads_alone, up_to, within};
