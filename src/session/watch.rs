//! Waiting for a job: passing on its events, and stopping it at a limit or on request.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::outbox::{Outbox, lock};
use super::worker::Worker;
use super::{Builder, Event, Outcome, Status, Stop, memory};
use crate::Monitor;
use crate::control::{abandon, monitor};
use crate::eval::{self, Fault, Interpreter};

const TICK: Duration = Duration::from_millis(20);

/// Stops what a [`Session`](super::Session) is running. It may be cloned, and sent to any thread.
#[derive(Clone, Debug)]
pub struct Canceller {
    monitor: Monitor,
    stop: Arc<Mutex<Option<Stop>>>,
}

impl Canceller {
    /// Makes the running input fail with [`Stop::Cancelled`]. Later inputs are not affected, so
    /// this does nothing between two.
    pub fn cancel(&self) {
        self.stop(Stop::Cancelled);
    }

    /// The first reason stands.
    fn stop(&self, reason: Stop) {
        let mut stop = lock(&self.stop);
        stop.get_or_insert(reason);
        self.monitor.cancel();
    }

    fn reset(&self) {
        let mut stop = lock(&self.stop);
        *stop = None;
        self.monitor.reset();
    }

    fn reason(&self) -> Option<Stop> {
        *lock(&self.stop)
    }
}

pub(super) struct Watch {
    canceller: Canceller,
    outbox: Outbox,
    time_limit: Option<Duration>,
    memory_limit: u64,
    /// The memory in use when the limit was last hit. What variables still hold must not stop
    /// the next input, which may be the one that frees them.
    high_water: u64,
}

impl Watch {
    pub fn new(settings: &Builder) -> Self {
        let outbox = Outbox::new(!settings.is_text_only);
        let hearer = outbox.clone();
        let monitor = Monitor::with_listener(move |progress| hearer.hear(progress));
        let memory_limit = settings.memory_limit.unwrap_or_else(memory::default_limit);
        monitor.limit_values(memory_limit);
        monitor.equip(settings.store.clone(), settings.executor.clone());
        settings.seed.inspect(|&seed| monitor.set_seed(seed));
        let canceller = Canceller { monitor, stop: Arc::default() };
        Self { canceller, outbox, time_limit: settings.time_limit, memory_limit, high_water: 0 }
    }

    pub fn canceller(&self) -> Canceller {
        self.canceller.clone()
    }

    pub fn outbox(&self) -> Outbox {
        self.outbox.clone()
    }

    pub fn seed(&self) -> u64 {
        self.canceller.monitor.seed()
    }

    /// Has `worker` do `job` under the limits. Gives its value, or else how it ended.
    pub fn over<T: Send + 'static>(
        &mut self,
        worker: &Worker,
        started: Instant,
        job: impl FnOnce(&mut Interpreter) -> eval::Outcome<T> + Send + 'static,
        listener: &mut dyn FnMut(Event),
    ) -> Result<T, Outcome> {
        if let Some(obstacle) = worker.obstacle() {
            return Err(Outcome::of(Fault::new(obstacle), None));
        }
        self.canceller.reset();
        let (events, canceller) = (self.outbox.open(), self.canceller());
        let closing = Closing(self.outbox());
        let result = worker.submit(move |cx| {
            let _closing = closing;
            attempt(cx, &canceller, job)
        });
        let relayed = catch_unwind(AssertUnwindSafe(|| self.relay(events, started, listener)));
        // A listener's panic must not leave the job running.
        if relayed.is_err() {
            self.canceller.cancel();
        }
        let result = result.recv().unwrap_or_else(|_| Err(Outcome::of(bug(), None)));
        relayed.map_or_else(|panic| resume_unwind(panic), |()| result)
    }

    fn relay(
        &mut self,
        events: Receiver<Event>,
        started: Instant,
        listener: &mut dyn FnMut(Event),
    ) {
        let mut due = Instant::now() + TICK;
        loop {
            match events.recv_timeout(due.saturating_duration_since(Instant::now())) {
                Ok(event) => listener(event),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return,
            }
            if Instant::now() >= due {
                let elapsed = started.elapsed();
                self.enforce(elapsed);
                self.outbox.nudge();
                let (stopping, activity) = (self.canceller.reason(), self.outbox.activity());
                listener(Event::Status(Status { elapsed, stopping, activity }));
                due = Instant::now() + TICK;
            }
        }
    }

    fn enforce(&mut self, elapsed: Duration) {
        let in_use = memory::in_use();
        if let Some(limit) = self.time_limit.filter(|&limit| elapsed > limit) {
            self.canceller.stop(Stop::TimeLimit(limit));
        } else if in_use > self.memory_limit.max(self.high_water) {
            self.high_water = in_use + self.memory_limit / 64;
            self.canceller.stop(Stop::MemoryLimit(self.memory_limit));
        } else if in_use < self.memory_limit {
            self.high_water = 0;
        }
    }
}

/// Ends a job's events, even if the job is dropped and never run.
struct Closing(Outbox);

impl Drop for Closing {
    fn drop(&mut self) {
        self.0.close();
    }
}

fn bug() -> Fault {
    Fault::new("gb has a bug, which this input met").help("please report it, with the input")
}

/// The worker's side of [`Watch::over`].
fn attempt<T>(
    cx: &mut Interpreter,
    canceller: &Canceller,
    job: impl FnOnce(&mut Interpreter) -> eval::Outcome<T>,
) -> Result<T, Outcome> {
    let whole = || {
        let value = abandon::allowing(|| job(cx))??;
        // Work that cannot fail, such as a comparison, may have given up without saying so.
        monitor::checkpoint()?;
        Ok(value)
    };
    let result = canceller.monitor.run(|| catch_unwind(AssertUnwindSafe(whole)));
    cx.return_to_top();
    result.unwrap_or_else(|_| Err(bug())).map_err(|fault| {
        cx.last = eval::Value::Null;
        Outcome::of(fault, canceller.reason())
    })
}
