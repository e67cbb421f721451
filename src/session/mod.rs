//! gb's language for other programs: text goes in, and values, output, notes and errors come out.
//!
//! ```
//! use gb::Session;
//! use gb::session::{Event, Value};
//!
//! let mut session = Session::new();
//! session.run("R = QQ[x, y]; I = ideal(x^2 - y/2, x y);");
//!
//! let reply = session.run("gb I");
//! let [Event::Value(basis)] = &reply.events[..] else { unreachable!() };
//! assert_eq!(basis.text, "{y^2, x*y, x^2 - 1/2*y}");
//! assert_eq!(basis.latex.as_deref(), Some(r"$\{y^{2},\, xy,\, x^{2} - \frac{1}{2}y\}$"));
//!
//! session.run("dim I");
//! assert!(matches!(session.value()?, Value::Integer(n) if n == 3.into()));
//! # Ok::<(), gb::session::Failure>(())
//! ```

mod completion;
mod event;
mod input;
pub(crate) mod jobs;
pub(crate) mod library;
mod memory;
mod outbox;
mod outcome;
#[cfg(test)]
mod tests;
mod value;
mod watch;
mod worker;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{fmt, io};

pub use completion::Completion;
pub use event::{Event, Status};
pub use input::Input;
pub use outcome::{Failure, Outcome, Reply, Stop};
pub use value::Value;
pub use watch::Canceller;

use crate::control::executor::Executor;
use crate::control::store::Store;
use crate::eval;
pub use crate::render::rendering::Rendering;
use crate::syntax;
use watch::Watch;
use worker::Worker;

/// Runs gb's language, and keeps its variables from one input to the next.
///
/// No input ends the process, overflows the caller's stack or loses the variables. A session prints
/// nothing and handles no signal. Its code may read and write files, as a script may.
///
/// It is `Send` and `Sync`, and computes on threads of its own, which end when it is dropped. A child
/// of `fork` does not have those threads, and must make a new session.
pub struct Session {
    worker: Worker,
    watch: Watch,
}

/// The settings of a [`Session`].
///
/// ```
/// use std::time::Duration;
///
/// use gb::Session;
/// use gb::session::{Outcome, Stop};
///
/// let mut session = Session::builder().threads(1).time_limit(Duration::from_millis(50)).build();
/// let Outcome::Failed(failure) = session.run("while true do 1").outcome else { unreachable!() };
/// assert!(matches!(failure.stop, Some(Stop::TimeLimit(_))));
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    threads: usize,
    seed: Option<u64>,
    time_limit: Option<Duration>,
    memory_limit: Option<u64>,
    is_text_only: bool,
    store: Option<Arc<Store>>,
    executor: Option<Arc<dyn Executor>>,
}

impl Builder {
    /// Computes on so many threads. The default, 0, means one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Fixes the random primes and combinations, to repeat a run step by step.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// Stops any one input after this long.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops an input when the whole process holds more bytes than this. By default it may take most
    /// of the memory that is free.
    pub fn memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// Keeps in a folder every basis that took over a second, and the work toward one over `QQ`.
    /// A later session that asks the same question takes them up. It fails if the folder cannot be made.
    pub fn checkpoint(self, folder: impl Into<PathBuf>) -> io::Result<Self> {
        let folder = folder.into();
        let store = Store::new(&folder).map_err(|error| {
            let (folder, kind) = (folder.display(), error.kind());
            io::Error::new(kind, format!("cannot keep checkpoints in `{folder}`: {kind}"))
        })?;
        Ok(Self { store: Some(Arc::new(store)), ..self })
    }

    /// Has an executor find the images of long computations over `QQ`.
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "its clients are left out"))]
    pub(crate) fn executor(self, executor: Arc<dyn Executor>) -> Self {
        Self { executor: Some(executor), ..self }
    }

    /// Spares the work of making LaTeX and SVG for events.
    pub fn text_only(self) -> Self {
        Self { is_text_only: true, ..self }
    }

    /// Starts the session. If the system refuses it a thread, each input fails and says so.
    pub fn build(self) -> Session {
        let watch = Watch::new(&self);
        Session { worker: Worker::start(&self, watch.outbox()), watch }
    }
}

impl Session {
    pub(crate) const INHERITED: &str =
        "this session belongs to another process; make a new one after `fork`";

    /// A session with no variables and the default settings.
    pub fn new() -> Self {
        Self::builder().build()
    }

    /// The default settings, to be changed.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// Runs an input up to its first error, and gathers what it shows.
    ///
    /// ```
    /// use gb::session::{Event, Outcome};
    ///
    /// let reply = gb::Session::new().run("print 1; exit 3; print 2");
    /// assert!(matches!(&reply.events[..], [Event::Printed(text)] if text == "1\n"));
    /// assert_eq!(reply.outcome, Outcome::Exit(3));
    /// ```
    pub fn run(&mut self, input: impl Into<Input>) -> Reply {
        let mut events = Vec::new();
        let outcome = self.stream(input, |event| match (event, events.last_mut()) {
            (Event::Status(_) | Event::Round(_), _) => {}
            (Event::Printed(more), Some(Event::Printed(text))) => text.push_str(&more),
            (event, _) => events.push(event),
        });
        Reply { events, outcome }
    }

    /// Runs an input, and hands each event to `listener` as it happens, on the calling thread.
    ///
    /// The limits are checked between calls of `listener`, and output waits for one that is slow.
    ///
    /// ```
    /// use gb::session::{Event, Outcome};
    ///
    /// let mut session = gb::Session::new();
    /// let canceller = session.canceller();
    /// let outcome = session.stream("print \"started\"; while true do 1", |event| {
    ///     if let Event::Printed(_) = event {
    ///         canceller.cancel();
    ///     }
    /// });
    /// assert!(matches!(outcome, Outcome::Failed(failure) if failure.message == "interrupted"));
    /// ```
    pub fn stream(&mut self, input: impl Into<Input>, mut listener: impl FnMut(Event)) -> Outcome {
        let (input, outbox) = (input.into(), self.watch.outbox());
        let started = input.timed_from.unwrap_or_else(Instant::now);
        let job = move |cx: &mut eval::Interpreter| input.run(cx, &outbox);
        self.watch.over(&self.worker, started, job, &mut listener).err().unwrap_or(Outcome::Done)
    }

    /// The value of the last input's last statement, shown or not; null if that input did not reach
    /// its end. It is copied out under the session's limits, and fails if it passes one.
    pub fn value(&mut self) -> Result<Value, Failure> {
        self.attend(Value::last, &mut drop)
    }

    /// Does `job` as an input is done: on the session's threads, under its limits, and with events.
    pub(crate) fn attend<T: Send + 'static>(
        &mut self,
        job: impl FnOnce(&mut eval::Interpreter) -> eval::Outcome<T> + Send + 'static,
        listener: &mut dyn FnMut(Event),
    ) -> Result<T, Failure> {
        self.watch.over(&self.worker, Instant::now(), job, listener).map_err(
            |ending| match ending {
                Outcome::Failed(failure) => failure,
                _ => unreachable!("only code can call `exit`"),
            },
        )
    }

    /// A handle that stops this session's inputs, from any thread.
    pub fn canceller(&self) -> Canceller {
        self.watch.canceller()
    }

    /// The seed of its random primes and combinations: see [`Builder::seed`].
    pub fn seed(&self) -> u64 {
        self.watch.seed()
    }

    /// The names of the user's variables, in alphabetical order.
    pub fn variables(&self) -> Vec<String> {
        let mut names: Vec<String> = (self.worker)
            .ask(|cx| completion::variables(cx).map(String::from).collect())
            .unwrap_or_default();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The builtins, keywords and variables that complete `typed`, the text before the cursor.
    ///
    /// ```
    /// let completion = gb::Session::new().complete("1 + krullD");
    /// assert_eq!((completion.start, completion.names), (4, vec!["krullDim".to_owned()]));
    /// ```
    pub fn complete(&self, typed: &str) -> Completion {
        let (start, typed) = (typed.len(), typed.to_owned());
        (self.worker.ask(move |cx| completion::complete(cx, &typed)))
            .unwrap_or(Completion { start, names: Vec::new() })
    }

    /// Whether `text` can be run, or is wrong in a way that no further line would mend.
    pub fn is_finished(&self, text: &str) -> bool {
        self.waits_for(text).is_none()
    }

    /// What an unfinished input waits for, in words for the user.
    ///
    /// ```
    /// let session = gb::Session::new();
    /// assert_eq!(session.waits_for("ideal(x,").as_deref(), Some("`)`"));
    /// assert!(session.is_finished("ideal(x,\ny)"));
    /// ```
    pub fn waits_for(&self, text: &str) -> Option<String> {
        let text = text.to_owned();
        self.worker.ask(move |_| syntax::missing_end(&text)).flatten()
    }
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Session").finish_non_exhaustive()
    }
}
