//! Fields, monomials, orderings, rings, polynomials and division.

mod adjoined;
#[cfg(test)]
pub(crate) mod arbitrary;
mod arithmetic;
mod calculus;
mod comparison;
mod display;
mod dividend;
pub(crate) mod division;
pub(crate) mod divisor_tree;
mod echelon;
mod field;
mod geobucket;
mod grading;
mod grid;
pub(crate) mod interpolation;
pub(crate) mod lattice;
mod ledger;
pub(crate) mod matrix;
mod minors;
mod monomial;
pub(crate) mod monomial_ideal;
pub(crate) mod monomial_table;
mod namesakes;
mod ordering;
mod packed_sum;
pub(crate) mod packing;
mod parts;
mod polynomial;
mod power;
mod product;
mod relations;
mod ring;
mod stored;
mod substitution;
#[cfg(test)]
mod tests;

pub(crate) use adjoined::Adjoined;
pub(crate) use comparison::{Criterion, Order};
pub(crate) use display::{write_coefficient, write_fraction, write_monomial, write_residue};
pub(crate) use field::{Adjunction, Arithmetic, Compact, Extension, FieldKind, FiniteWork};
pub use field::{Field, Scalar};
pub(crate) use grading::{Degree, Grading};
pub(crate) use matrix::Matrix;
pub use monomial::Monomial;
pub use ordering::{MonomialOrder, OrderKind};
pub use polynomial::{Polynomial, Term};
pub(crate) use product::choose;
pub(crate) use relations::Relations;
pub use ring::Ring;
