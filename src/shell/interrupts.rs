//! Ctrl-C, and ending the process where a computation will not stop.

use std::io::Write;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::Ending;
use crate::session::{Canceller, Stop};

/// How long a script has to notice that it was stopped, before the process simply ends.
const GRACE: Duration = Duration::from_millis(300);
/// If a computation has ignored Ctrl-C for this long, another one ends even the prompt.
const PATIENCE: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, Default)]
enum Phase {
    #[default]
    Idle,
    /// Lines are read with no editor to see Ctrl-C as a key. After one, this prompt is shown anew.
    Reading {
        prompt: &'static str,
        was_interrupted: bool,
    },
    Running,
    Stopping(Instant),
}

#[derive(Clone)]
pub(super) struct Interrupts {
    phase: Arc<Mutex<Phase>>,
    interactive: bool,
}

pub(super) fn exit_status(stop: Stop) -> u8 {
    if stop == Stop::Cancelled { 130 } else { 1 }
}

fn end_process(stop: Stop) -> ! {
    let _ = writeln!(std::io::stderr(), "error: {stop}");
    std::process::exit(exit_status(stop).into())
}

impl Interrupts {
    pub fn install(canceller: Canceller, interactive: bool, time_limit: Option<Duration>) -> Self {
        let interrupts = Self { phase: Arc::default(), interactive };
        let own = interrupts.clone();
        // This leaves an ignored signal ignored, which is how a shell shields a job in the background.
        let _ = ctrlc::try_set_handler(move || own.interrupt(&canceller));
        // The session cannot see the time pass while gb waits for a pipe.
        if let Some(limit) = time_limit.filter(|_| !interactive) {
            let _ = std::thread::Builder::new().spawn(move || {
                std::thread::sleep(limit.saturating_add(GRACE));
                end_process(Stop::TimeLimit(limit))
            });
        }
        interrupts
    }

    fn phase(&self) -> MutexGuard<'_, Phase> {
        self.phase.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn interrupt(&self, canceller: &Canceller) {
        let mut phase = self.phase();
        match &mut *phase {
            Phase::Stopping(since) if since.elapsed() > PATIENCE => end_process(Stop::Cancelled),
            Phase::Stopping(_) => {}
            Phase::Idle if self.interactive => {}
            Phase::Idle | Phase::Running => *phase = Phase::Stopping(Instant::now()),
            Phase::Reading { prompt, was_interrupted } => {
                *was_interrupted = true;
                let mut out = std::io::stdout();
                let _ = write!(out, "\n{prompt}").and_then(|()| out.flush());
            }
        }
        canceller.cancel();
        drop(phase);
        if !self.interactive {
            std::thread::sleep(GRACE);
            end_process(Stop::Cancelled);
        }
    }

    /// An input is about to run. Fails if Ctrl-C has come between two scripts.
    pub fn begin(&self) -> Result<(), Ending> {
        match std::mem::replace(&mut *self.phase(), Phase::Running) {
            Phase::Stopping(_) => Err(Ending::Failed(exit_status(Stop::Cancelled))),
            _ => Ok(()),
        }
    }

    /// Notes whether the session has told the running input to stop.
    pub fn follow(&self, stopping: Option<Stop>) {
        let mut phase = self.phase();
        match (*phase, stopping) {
            (Phase::Running, Some(_)) => *phase = Phase::Stopping(Instant::now()),
            (Phase::Stopping(since), Some(stop))
                if !self.interactive && since.elapsed() > GRACE =>
            {
                end_process(stop)
            }
            _ => {}
        }
    }

    pub fn end(&self) {
        *self.phase() = Phase::Idle;
    }

    /// Does `read`, and tells whether Ctrl-C came meanwhile.
    pub fn reading<T>(&self, prompt: &'static str, read: impl FnOnce() -> T) -> (T, bool) {
        *self.phase() = Phase::Reading { prompt, was_interrupted: false };
        let result = read();
        let phase = std::mem::take(&mut *self.phase());
        (result, matches!(phase, Phase::Reading { was_interrupted: true, .. }))
    }
}
