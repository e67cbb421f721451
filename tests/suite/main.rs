//! Tests of the `gb` program, run as a user runs it.

mod cases;
mod support;
mod transcripts;
