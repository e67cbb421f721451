//! Integers, rationals, primes, the vector kernels, and the way back from residues.

mod coefficients;
pub(crate) mod crt;
pub(crate) mod decimal;
mod galois;
mod integers;
pub(crate) mod kernel;
pub(crate) mod limbs;
pub(crate) mod primes;
pub(crate) mod rational;
pub(crate) mod reconstruct;
mod stored;
mod word_field;

pub(crate) use coefficients::{Coefficients, FiniteField};
pub(crate) use galois::{GaloisField, Logarithms};
pub(crate) use integers::{Integers, IntegersModulo};
pub use rational::{Integer, Rational};
pub(crate) use word_field::WordField;
