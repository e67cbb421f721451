//! What only callers in Rust and Python need: reading formulas, operators, and printed forms of the small values.

mod display;
mod operators;
mod parse;
