//! What an input shows while it runs.

use std::fmt;
use std::time::Duration;

use super::{Rendering, Stop};
use crate::{Progress, Round};

/// Something that an input shows, or news of how it is getting on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Event {
    /// Output of `print`, `<<`, `help` or a script's statements. It brings its own line ends, and
    /// may be cut anywhere.
    Printed(String),
    /// A statement's value, as the prompt shows it. One that had to be shortened has no LaTeX.
    Value(Rendering),
    /// The steps of an `explain`, or a picture.
    Figure(Rendering),
    /// A remark, or a line written to `stderr`: no part of the results.
    Note(String),
    /// Comes many times a second for as long as an input runs, so a listener can poll here.
    Status(Status),
    /// F4 has finished a round.
    Round(Round),
}

/// What a running input is doing. It displays as a line such as `3 s, degree 9, 120 pairs left`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Status {
    /// How long it has run.
    pub elapsed: Duration,
    /// Why it has been told to stop, if it has.
    pub stopping: Option<Stop>,
    pub(super) activity: Activity,
}

/// The latest report of each kind, within one statement.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Activity {
    pairs: Option<(u64, usize)>,
    matrix: Option<(usize, usize)>,
    primes: Option<usize>,
    stage: Option<(&'static str, usize)>,
}

impl Activity {
    pub fn hear(&mut self, progress: &Progress) {
        match *progress {
            Progress::Pairs { degree, left } => self.pairs = Some((degree, left)),
            Progress::Matrix { rows, columns } => self.matrix = Some((rows, columns)),
            Progress::Primes(primes) => {
                (self.primes, self.pairs, self.matrix) = (Some(primes), None, None)
            }
            Progress::Stage { name, done } => self.stage = Some((name, done)),
            Progress::Round(_) | Progress::Note(_) => {}
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Activity { pairs, matrix, primes, stage } = self.activity;
        let parts = [
            pairs.map(|(degree, left)| format!("degree {degree}, {left} pairs left")),
            matrix.map(|(rows, columns)| format!("matrix {rows} × {columns}")),
            primes.map(|primes| format!("{primes} primes")),
            stage.map(|(name, done)| format!("{name}: {done}")),
        ];
        write!(f, "{} s", self.elapsed.as_secs())?;
        parts.iter().flatten().try_for_each(|part| write!(f, ", {part}"))
    }
}
