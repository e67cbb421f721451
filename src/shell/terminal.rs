//! Standard output, standard error and the progress line, which must not write over each other.

use std::io::{self, BufWriter, Stdout, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use colored::Colorize;
use indicatif::ProgressBar;

use crate::eval::Console;
use crate::render::text::Screen;

struct Streams {
    out: BufWriter<Stdout>,
    bar: Option<ProgressBar>,
    /// Whether anything was written since the last tick.
    written: bool,
    silent_since: Instant,
}

impl Streams {
    fn clear_progress(&mut self) {
        self.written = true;
        self.bar.take().inspect(|bar| bar.finish_and_clear());
    }
}

/// Clones share the streams.
#[derive(Clone)]
pub(super) struct Terminal {
    streams: Arc<Mutex<Streams>>,
    quiet: bool,
    /// Whether standard error takes colours.
    pub colors: bool,
}

impl Terminal {
    pub fn new(quiet: bool, colors: bool) -> Self {
        let out = BufWriter::with_capacity(1 << 16, io::stdout());
        let streams = Streams { out, bar: None, written: false, silent_since: Instant::now() };
        Self { streams: Arc::new(Mutex::new(streams)), quiet, colors }
    }

    fn streams(&self) -> MutexGuard<'_, Streams> {
        self.streams.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Writes to standard error, after all results so far.
    pub fn report(&self, text: &str) {
        let mut streams = self.streams();
        streams.clear_progress();
        let _ = streams.out.flush();
        let _ = io::stderr().write_all(text.as_bytes());
    }

    /// Lets out what a long computation has printed, and shows `status` once it has been silent
    /// for a second. It never waits for a writer, which a full pipe may be holding up.
    pub fn tick(&self, status: impl FnOnce() -> Option<String>) {
        let Ok(mut streams) = self.streams.try_lock() else { return };
        if std::mem::take(&mut streams.written) {
            let _ = streams.out.flush();
            streams.silent_since = Instant::now();
        } else if streams.silent_since.elapsed() >= Duration::from_secs(1)
            && let Some(status) = status()
        {
            let bar = streams.bar.get_or_insert_with(super::progress::new_line);
            bar.set_message(status);
            bar.tick();
        }
    }
}

impl Write for Terminal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut streams = self.streams();
        streams.clear_progress();
        streams.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let mut streams = self.streams();
        streams.clear_progress();
        streams.out.flush()
    }
}

impl Console for Terminal {
    fn out(&mut self) -> &mut dyn Write {
        self
    }

    fn value(&mut self, value: crate::render::rendering::Rendering) {
        let _ = writeln!(self, "{value}");
    }

    fn figure(&mut self, figure: crate::render::rendering::Rendering) {
        self.value(figure);
    }

    fn takes_markup(&self) -> bool {
        false
    }

    fn note(&mut self, text: &str) {
        let line = format!("-- {text}");
        if !self.quiet {
            self.report(&format!("{}\n", if self.colors { line.dimmed() } else { line.normal() }));
        }
    }

    fn screen(&self) -> Screen {
        match console::Term::stdout().size_checked() {
            Some((rows, columns)) => Screen { columns: columns.max(20).into(), rows: rows.into() },
            // A transcript in a file floods nothing.
            None => Screen { columns: 80, rows: 1 << 20 },
        }
    }
}
