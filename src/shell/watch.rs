//! The thread that watches a computation: for Ctrl-C, for the limits, and to show progress.

use std::io::{IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::memory;
use super::options::Options;
use super::terminal::Terminal;
use crate::{Monitor, Progress, Round};

const TICK: Duration = Duration::from_millis(20);
/// How long a script has to notice that it was stopped, before the process simply ends.
const GRACE: Duration = Duration::from_millis(300);

/// If a computation has ignored Ctrl-C for this long, another one ends even the prompt.
const PATIENCE: Duration = Duration::from_secs(5);

#[derive(Clone, Copy)]
pub(super) enum Stop {
    Interrupted,
    Time(Duration),
    Memory(u64),
}

impl Stop {
    pub fn status(self) -> u8 {
        if matches!(self, Self::Interrupted) { 130 } else { 1 }
    }

    pub fn message(self) -> String {
        match self {
            Self::Interrupted => "interrupted".into(),
            Self::Time(limit) => format!("stopped at the time limit of {} s", limit.as_secs_f64()),
            Self::Memory(limit) => format!(
                "out of memory: stopped at the memory limit of {}",
                memory::describe_size(limit)
            ),
        }
    }

    fn end_process(self) -> ! {
        let _ = writeln!(std::io::stderr(), "error: {}", self.message());
        std::process::exit(self.status().into())
    }

    pub fn help(self) -> Option<&'static str> {
        match self {
            Self::Interrupted => None,
            Self::Time(_) => Some("`--time-limit` sets it"),
            Self::Memory(_) => Some("`--memory-limit` sets it"),
        }
    }
}

/// The computation in hand.
#[derive(Default)]
struct Work {
    /// The watching thread, which sleeps while the prompt waits.
    watcher: Option<std::thread::Thread>,
    started: Option<Instant>,
    stop: Option<(Stop, Instant)>,
    /// The memory in use when the limit was last hit. What variables still hold must not stop
    /// the next input, which may be the one that frees them.
    high_water: u64,
    pairs: Option<(u64, usize)>,
    matrix: Option<(usize, usize)>,
    primes: Option<usize>,
    stage: Option<(&'static str, usize)>,
}

impl Work {
    fn status(&self) -> Option<String> {
        let parts = [
            Some(format!("{} s", self.started?.elapsed().as_secs())),
            self.pairs.map(|(degree, left)| format!("degree {degree}, {left} pairs left")),
            self.matrix.map(|(rows, columns)| format!("matrix {rows} × {columns}")),
            self.primes.map(|primes| format!("{primes} primes")),
            self.stage.map(|(name, done)| format!("{name}: {done}")),
        ];
        let ending = if self.stop.is_some() { "stopping" } else { "Ctrl-C stops it" };
        Some(format!("{} ({ending})", parts.into_iter().flatten().collect::<Vec<_>>().join(", ")))
    }

    fn hear(&mut self, progress: &Progress) {
        match *progress {
            Progress::Pairs { degree, left } => self.pairs = Some((degree, left)),
            Progress::Matrix { rows, columns } => self.matrix = Some((rows, columns)),
            Progress::Primes(primes) => {
                (self.primes, self.pairs, self.matrix) = (Some(primes), None, None)
            }
            Progress::Stage { name, done } => self.stage = Some((name, done)),
            Progress::Round(_) => {}
        }
    }
}

fn lock(work: &Mutex<Work>) -> MutexGuard<'_, Work> {
    work.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Clone)]
pub(super) struct Watch {
    monitor: Monitor,
    work: Arc<Mutex<Work>>,
}

impl Watch {
    pub fn start(options: &Options, terminal: &Terminal, interactive: bool) -> Self {
        let work = Arc::new(Mutex::new(Work::default()));
        let (heard, tracer) = (work.clone(), options.trace.then(|| terminal.clone()));
        let monitor = Monitor::with_listener(move |progress| match (progress, &tracer) {
            (Progress::Round(round), Some(terminal)) => terminal.report(&trace_line(round)),
            _ => lock(&heard).hear(progress),
        });
        let memory_limit = options.memory_limit.unwrap_or_else(memory::default_limit);
        monitor.limit_values(memory_limit);
        let watch = Self { monitor, work };

        let interrupted = watch.clone();
        // Without the handler, Ctrl-C ends the process as usual.
        let _ = ctrlc::set_handler(move || interrupted.interrupt(interactive));
        let (watcher, terminal, time_limit) = (watch.clone(), terminal.clone(), options.time_limit);
        let shows_progress =
            !options.quiet && std::io::stderr().is_terminal() && !console::is_dumb();
        let spawned = std::thread::Builder::new().spawn(move || {
            loop {
                std::thread::sleep(TICK);
                if lock(&watcher.work).started.is_none() {
                    std::thread::park();
                    continue;
                }
                watcher.enforce(time_limit, memory_limit, interactive);
                terminal.tick(|| lock(&watcher.work).status().filter(|_| shows_progress));
            }
        });
        lock(&watch.work).watcher = spawned.ok().map(|handle| handle.thread().clone());
        watch
    }

    fn interrupt(&self, interactive: bool) {
        let mut work = lock(&self.work);
        if work.stop.is_some_and(|(_, since)| since.elapsed() > PATIENCE) {
            Stop::Interrupted.end_process();
        }
        if work.started.is_some() {
            work.stop.get_or_insert((Stop::Interrupted, Instant::now()));
            self.monitor.cancel();
        }
        drop(work);
        if !interactive {
            std::thread::sleep(GRACE);
            Stop::Interrupted.end_process();
        }
    }

    fn enforce(&self, time_limit: Option<Duration>, memory_limit: u64, interactive: bool) {
        let in_use = memory::in_use();
        let mut work = lock(&self.work);
        let Some(started) = work.started else { return };
        let reason = match (work.stop, time_limit) {
            (Some((reason, since)), _) if !interactive && since.elapsed() > GRACE => {
                reason.end_process()
            }
            (_, Some(limit)) if started.elapsed() > limit => Stop::Time(limit),
            _ if in_use > memory_limit.max(work.high_water) => {
                work.high_water = in_use + memory_limit / 64;
                Stop::Memory(memory_limit)
            }
            _ => {
                if in_use < memory_limit {
                    work.high_water = 0;
                }
                return;
            }
        };
        work.stop.get_or_insert((reason, Instant::now()));
        self.monitor.cancel();
    }

    /// Does `computation` under watch, and says what stopped it, if anything did.
    pub fn over<T>(&self, computation: impl FnOnce() -> T) -> (T, Option<Stop>) {
        {
            let mut work = lock(&self.work);
            *work = Work {
                started: Some(Instant::now()),
                high_water: work.high_water,
                watcher: work.watcher.take(),
                ..Work::default()
            };
            self.monitor.reset();
            work.watcher.iter().for_each(std::thread::Thread::unpark);
        }
        let result = self.monitor.run(computation);
        let mut work = lock(&self.work);
        work.started = None;
        (result, work.stop.take().map(|(reason, _)| reason))
    }

    /// Forgets the progress of the statement before.
    pub fn next_statement(&self) {
        let mut work = lock(&self.work);
        (work.pairs, work.matrix, work.primes, work.stage) = (None, None, None, None);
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
