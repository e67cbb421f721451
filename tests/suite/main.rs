//! Tests of the `gb` program, run as a user runs it.

mod cases;
mod chance;
mod checkpoints;
mod command_line;
mod ideals;
mod layers;
mod library;
mod links;
mod macaulay2;
mod messages;
mod parameters;
#[cfg(unix)]
mod prompt;
mod reference;
mod robustness;
mod round_trip;
mod session;
mod solving;
mod support;
mod textbook;
mod transcripts;
