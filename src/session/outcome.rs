//! How an input ends.

use std::fmt;
use std::time::Duration;

use super::{Event, memory};
use crate::eval::{Cause, Fault};

/// All that came of an input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reply {
    /// What it showed, in order, without the news of its progress.
    pub events: Vec<Event>,
    /// How it ended.
    pub outcome: Outcome,
}

/// How an input ended. The session can go on after each of these.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub enum Outcome {
    /// It ran to its end.
    Done,
    /// It met an error, or was stopped.
    Failed(Failure),
    /// It called `exit`, with this status.
    Exit(u8),
}

/// An input's error. It displays as its message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Failure {
    /// What went wrong, with code between backticks.
    pub message: String,
    /// Advice on what to type instead.
    pub help: Vec<String>,
    /// What stopped the input, if the error is not its own.
    pub stop: Option<Stop>,
    /// Without colours, and with them.
    reports: Box<[String; 2]>,
}

/// Why an input was stopped from outside. `try` does not catch these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// By a [`Canceller`](super::Canceller).
    Cancelled,
    /// It ran for longer than this.
    TimeLimit(Duration),
    /// The process held more bytes than this.
    MemoryLimit(u64),
}

impl Outcome {
    pub(super) fn of(mut fault: Fault, stop: Option<Stop>) -> Self {
        if let Cause::Exit(status) = fault.cause() {
            return Self::Exit(*status);
        }
        let diagnostic = fault.diagnostic_mut();
        if let Some(stop) = stop {
            (diagnostic.message, diagnostic.help) = (stop.to_string(), Vec::new());
        }
        Self::Failed(Failure {
            reports: [false, true].map(|color| diagnostic.render(color)).into(),
            message: std::mem::take(&mut diagnostic.message),
            help: std::mem::take(&mut diagnostic.help),
            stop,
        })
    }
}

impl Failure {
    /// The lines that the prompt shows: the message, the cause underlined in its source, the calls
    /// that led there, and the advice.
    pub fn report(&self) -> &str {
        &self.reports[0]
    }

    /// The same, with a terminal's escape codes for colours.
    pub fn colored_report(&self) -> &str {
        &self.reports[1]
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Cancelled => f.write_str("interrupted"),
            Self::TimeLimit(limit) => {
                write!(f, "stopped at the time limit of {} s", limit.as_secs_f64())
            }
            Self::MemoryLimit(limit) => {
                let size = memory::describe_size(limit);
                write!(f, "out of memory: stopped at the memory limit of {size}")
            }
        }
    }
}
