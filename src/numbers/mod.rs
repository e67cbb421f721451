//! Integers, rationals, primes and the arithmetic modulo a prime.

pub(crate) mod primes;
pub(crate) mod rational;
mod word_field;

pub use rational::{Integer, Rational};
pub(crate) use word_field::WordField;
