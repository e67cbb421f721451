//! Tests of the `gb` program, run as a user runs it.

mod cases;
mod command_line;
mod messages;
#[cfg(unix)]
mod prompt;
mod robustness;
mod round_trip;
mod support;
mod transcripts;
