//! Standard output, standard error and the progress line, which must not write over each other.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use colored::{Color, Colorize};
use indicatif::ProgressBar;

use super::options::Options;
use crate::Round;
use crate::session::{Event, Status};

pub(super) struct Streams {
    bar: Option<ProgressBar>,
    silent_since: Instant,
    /// Whether the last output left its line unfinished. Progress or a prompt would erase it.
    is_mid_line: bool,
    quiet: bool,
    trace: bool,
    interactive: bool,
    /// Whether standard error takes colours.
    pub colors: bool,
}

impl Streams {
    pub fn new(options: &Options, interactive: bool) -> Self {
        Self {
            bar: None,
            silent_since: Instant::now(),
            is_mid_line: false,
            quiet: options.quiet,
            trace: options.trace,
            interactive,
            colors: options.colors(&io::stderr()),
        }
    }

    /// An input is about to run.
    pub fn begin(&mut self) {
        self.clear_progress();
    }

    /// An input has ended.
    pub fn end(&mut self) {
        self.clear_progress();
        if self.interactive && self.has_open_line() {
            let _ = self.print("\n");
        }
    }

    /// Fails if results cannot be written.
    pub fn show(&mut self, event: Event) -> io::Result<()> {
        match event {
            Event::Printed(text) => self.print(&text)?,
            Event::Value(shown) | Event::Figure(shown) => self.print(&(shown.text + "\n"))?,
            Event::Note(text) if !self.quiet => {
                let line = format!("-- {text}");
                let line = if self.colors { line.dimmed() } else { line.normal() };
                self.report(&format!("{line}\n"));
            }
            Event::Round(round) if self.trace => self.report(&trace_line(&round)),
            Event::Status(status) => self.show_progress(&status),
            Event::Note(_) | Event::Round(_) => {}
        }
        Ok(())
    }

    /// The session has gathered the text into batches already.
    pub fn print(&mut self, text: &str) -> io::Result<()> {
        self.clear_progress();
        self.is_mid_line = !text.ends_with('\n');
        let mut out = io::stdout().lock();
        out.write_all(text.as_bytes()).and_then(|()| out.flush())
    }

    /// The user has finished the line that a prompt began.
    pub fn forget_line(&mut self) {
        self.is_mid_line = false;
    }

    /// Writes to standard error.
    pub fn report(&mut self, text: &str) {
        self.clear_progress();
        let _ = io::stderr().write_all(text.as_bytes());
    }

    pub fn error(&mut self, message: &str) {
        self.labelled("error:", Color::Red, message);
    }

    pub fn help(&mut self, advice: &str) {
        self.labelled("help:", Color::Cyan, advice);
    }

    fn labelled(&mut self, label: &str, tint: Color, text: &str) {
        let label = if self.colors { label.color(tint).bold() } else { label.normal() };
        self.report(&format!("{label} {text}\n"));
    }

    fn has_open_line(&self) -> bool {
        self.is_mid_line && io::stdout().is_terminal()
    }

    fn clear_progress(&mut self) {
        self.silent_since = Instant::now();
        self.bar.take().inspect(|bar| bar.finish_and_clear());
    }

    fn show_progress(&mut self, status: &Status) {
        let is_due = !self.quiet && self.silent_since.elapsed() >= Duration::from_secs(1);
        if is_due && io::stderr().is_terminal() && !console::is_dumb() && !self.has_open_line() {
            let ending = if status.stopping.is_some() { "stopping" } else { "Ctrl-C stops it" };
            let bar = self.bar.get_or_insert_with(super::progress::new_line);
            bar.set_message(format!("{status} ({ending})"));
            bar.tick();
        }
    }
}

fn trace_line(round: &Round) -> String {
    let Round { degree, pairs, pairs_left, rows, columns, found, .. } = *round;
    let [select, preprocess, reduce, update] =
        [round.select, round.preprocess, round.reduce, round.update].map(|time| time.as_secs_f64());
    format!(
        "degree {degree:3}  pairs {pairs:6} + {pairs_left:<6}  matrix {rows:7} x {columns:<7}  new {found:5}  \
         select {select:.3}  preprocess {preprocess:.3}  reduce {reduce:.3}  update {update:.3}\n"
    )
}
