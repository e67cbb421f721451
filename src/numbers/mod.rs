//! Integers, rationals, primes, the vector kernels, and the way back from residues.

pub(crate) mod crt;
pub(crate) mod kernel;
pub(crate) mod primes;
pub(crate) mod rational;
pub(crate) mod reconstruct;
mod word_field;

pub use rational::{Integer, Rational};
pub(crate) use word_field::WordField;
