//! `gb_cas.Session`, and what the Jupyter kernel needs of it.

use std::path::PathBuf;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, TryLockError};
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::errors::{expected, refusal, reported};
use super::value::{self, COLUMNS};
use super::{arguments, cluster, work};
use crate::session::{Builder, Event, Input, Outcome, Rendering, Session, Value};

/// A notebook shows a value of up to twice so many lines.
const ROWS: u16 = 30;

/// Runs gb's language, and keeps its variables.
///
/// It computes on `threads` threads, by default one for each core. `time_limit` is in seconds for
/// each input, and `memory_limit` in bytes for the whole process. Threads that share it take turns.
///
/// The folder `checkpoint` keeps long results and the work toward them, for a later session to take
/// up. `executor`, any `concurrent.futures.Executor`, is sent the primes of long work over QQ.
#[pyclass(name = "Session", module = "gb_cas", frozen)]
pub(super) struct PySession {
    settings: Builder,
    /// It starts with its first input, so that until then it may cross a `fork`.
    session: Mutex<Option<Session>>,
    /// The process in which it started, or 0.
    process: AtomicU32,
}

type Setting<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

#[pymethods]
impl PySession {
    #[new]
    #[pyo3(signature = (*, threads=None, time_limit=None, memory_limit=None, seed=None, checkpoint=None, executor=None))]
    fn new(
        threads: Setting,
        time_limit: Setting,
        memory_limit: Setting,
        seed: Setting,
        checkpoint: Setting,
        executor: Setting,
    ) -> PyResult<Self> {
        let mut settings = Session::builder();
        if let Some(threads) = threads {
            let threads: usize = arguments::natural(threads, "`threads`")?;
            if !(1..=1024).contains(&threads) {
                return Err(refusal("`threads` must be from 1 to 1024"));
            }
            settings = settings.threads(threads);
        }
        if let Some(limit) = time_limit {
            let seconds = limit.extract().map_err(|_| expected("a number of seconds", limit))?;
            let limit = Duration::try_from_secs_f64(seconds).ok().filter(|time| !time.is_zero());
            let limit = limit.ok_or_else(|| refusal("`time_limit` must be positive and finite"))?;
            settings = settings.time_limit(limit);
        }
        if let Some(bytes) = memory_limit {
            settings = settings.memory_limit(arguments::natural(bytes, "`memory_limit`")?);
        }
        if let Some(seed) = seed {
            settings = settings.seed(arguments::natural(seed, "`seed`")?);
        }
        if let Some(folder) = checkpoint {
            let path: PathBuf = folder.extract().map_err(|_| expected("a path", folder))?;
            settings = settings.checkpoint(path).map_err(|error| refusal(error.to_string()))?;
        }
        if let Some(executor) = executor {
            settings = settings.executor(cluster::executor(executor)?);
        }
        Ok(Self { settings, session: Mutex::default(), process: AtomicU32::new(0) })
    }

    /// Runs code, and returns the value of its last statement. What it prints goes to `sys.stdout`,
    /// and its notes to `sys.stderr`.
    fn run<'py>(&self, code: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let (py, code) = (code.py(), arguments::text(code)?);
        value::object(py, self.with(py, |session| last_value(py, session, code))?)
    }

    /// Runs a cell, and calls `show(kind, content)` with each event. Tells whether it called `exit`.
    fn _run_cell(&self, code: &Bound<PyAny>, name: String, show: Py<PyAny>) -> PyResult<bool> {
        let (py, input) = (code.py(), Input::text(arguments::text(code)?));
        let input = input.named(name).screen(COLUMNS, ROWS);
        let hear = |py: Python, event| {
            let shown = match event {
                Event::Printed(text) => show.call1(py, ("printed", text)),
                Event::Note(text) => show.call1(py, ("note", text)),
                Event::Status(status) => show.call1(py, ("status", status.to_string())),
                Event::Value(value) => show.call1(py, ("value", media(py, value)?)),
                Event::Figure(figure) => show.call1(py, ("figure", media(py, figure)?)),
                Event::Round(_) => return Ok(()),
            };
            shown.map(drop)
        };
        let run = |session: &mut Session| {
            work::waiting(py, session, hear, |session, listener| session.stream(input, listener))
        };
        match self.with(py, run)? {
            Outcome::Done => Ok(false),
            Outcome::Exit(_) => Ok(true),
            Outcome::Failed(failure) => Err(reported(&failure, failure.colored_report())),
        }
    }

    /// Where the name that ends `typed` starts, in characters, and its completions.
    fn _complete(&self, py: Python, typed: &str) -> PyResult<(usize, Vec<String>)> {
        let completion = self.with(py, |session| Ok(py.detach(|| session.complete(typed))))?;
        Ok((typed[..completion.start].chars().count(), completion.names))
    }

    /// Whether no further line is needed.
    fn _is_finished(&self, py: Python, text: &str) -> PyResult<bool> {
        self.with(py, |session| Ok(py.detach(|| session.is_finished(text))))
    }
}

impl PySession {
    /// Does `work` once no other thread is using the session.
    fn with<T>(&self, py: Python, work: impl FnOnce(&mut Session) -> PyResult<T>) -> PyResult<T> {
        if self.is_inherited() {
            return Err(refusal(Session::INHERITED));
        }
        self.process.store(std::process::id(), Relaxed);
        let mut session = loop {
            match self.session.try_lock() {
                Ok(session) => break session,
                Err(TryLockError::Poisoned(session)) => break session.into_inner(),
                Err(TryLockError::WouldBlock) => py.check_signals()?,
            }
            py.detach(|| std::thread::sleep(Duration::from_millis(1)));
        };
        work(session.get_or_insert_with(|| self.settings.clone().build()))
    }

    fn is_inherited(&self) -> bool {
        ![0, std::process::id()].contains(&self.process.load(Relaxed))
    }
}

/// The value of an expression, in a session of its own.
pub(super) fn evaluated(py: Python, code: &str) -> PyResult<Value> {
    last_value(py, &mut Session::builder().threads(1).build(), code.to_owned())
}

fn last_value(py: Python, session: &mut Session, code: String) -> PyResult<Value> {
    work::waiting(py, session, work::print, |session, listener| {
        match session.stream(Input::text(code).silent(), &mut *listener) {
            Outcome::Done | Outcome::Exit(0) => Ok(session.attend(Value::last, listener)?),
            Outcome::Exit(status) => Err(refusal(format!("the code called `exit {status}`"))),
            Outcome::Failed(failure) => Err(failure.into()),
        }
    })?
}

/// Each form that a rendering has, by its media type.
fn media(py: Python<'_>, shown: Rendering) -> PyResult<Bound<'_, PyDict>> {
    let all = PyDict::new(py);
    let forms = [
        ("text/plain", Some(shown.text)),
        ("text/latex", shown.math),
        ("image/svg+xml", shown.svg),
    ];
    for (medium, content) in forms {
        content.map_or(Ok(()), |content| all.set_item(medium, content))?;
    }
    Ok(all)
}
