//! Work that may be long. A session's threads do it, while the caller waits without the GIL and
//! lets Python handle its signals.
//!
//! Nothing may start rayon's global pool, whose threads a child of `fork` would wait for in vain.

use std::fmt::Display;
use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;

use crate::eval::value::print::to_text;
use crate::session::{Event, Session};
use crate::{Polynomial, Result};

/// Up to this many steps take less time than handing them to another thread.
const AT_ONCE: usize = 1 << 9;
/// So many sessions are kept for later work.
const KEPT: usize = 4;

/// Idle sessions, each with its process. It is locked only under the GIL, and so never at a `fork`.
static IDLE: Mutex<Vec<(u32, Session)>> = Mutex::new(Vec::new());

fn idle(_: Python) -> MutexGuard<'static, Vec<(u32, Session)>> {
    let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    // Even dropping a parent's session would touch locks that its threads may have held.
    idle.extract_if(.., |kept| kept.0 != std::process::id()).for_each(std::mem::forget);
    idle
}

/// What `wait` gives, while `hear` gets its events. An exception from `hear` or from the handler of
/// a signal stops the work, and is raised when that has ended.
pub(super) fn waiting<T: Send>(
    py: Python,
    session: &mut Session,
    mut hear: impl FnMut(Python, Event) -> PyResult<()> + Send,
    wait: impl FnOnce(&mut Session, &mut dyn FnMut(Event)) -> T + Send,
) -> PyResult<T> {
    let (canceller, mut raised) = (session.canceller(), None);
    let result = py.detach(|| {
        wait(session, &mut |event| {
            // Another thread may hold the GIL for long, and rounds come by the thousand.
            if raised.is_none() && !matches!(event, Event::Round(_)) {
                let heard = Python::attach(|py| py.check_signals().and_then(|()| hear(py, event)));
                raised = heard.inspect_err(|_| canceller.cancel()).err();
            }
        })
    });
    raised.map_or(Ok(result), Err)
}

/// The result of work of any length.
pub(super) fn long<T: Send + 'static>(
    py: Python,
    job: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let kept = idle(py).pop();
    let mut session = kept.map_or_else(Session::new, |kept| kept.1);
    let result = in_session(py, &mut session, job);
    let mut idle = idle(py);
    if idle.len() < KEPT {
        idle.push((std::process::id(), session));
    }
    result
}

/// The same, under the settings of this session.
pub(super) fn in_session<T: Send + 'static>(
    py: Python,
    session: &mut Session,
    job: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let wait = |session: &mut Session, listener: &mut dyn FnMut(Event)| {
        session.attend(|_| Ok(job()), listener)
    };
    Ok(waiting(py, session, print, wait)???)
}

/// The result of work of about so many steps.
pub(super) fn of_size<T: Send + 'static>(
    py: Python,
    steps: usize,
    job: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    if steps <= AT_ONCE { Ok(job()?) } else { long(py, job) }
}

/// The steps of one pass over f. Where coefficients or relations may hide any amount, all there are.
pub(super) fn size(f: &Polynomial) -> usize {
    let (ring, field) = (f.ring(), f.ring().field());
    if ring.relations().is_some() || !(field.is_rationals() || field.word().is_some()) {
        return usize::MAX;
    }
    let words = |term: &crate::Term| 1 + term.coefficient.height() / 64;
    f.terms().iter().take(AT_ONCE + 1).map(words).sum::<usize>().max(1)
}

/// The printed form of a value of about this size.
pub(super) fn printed(
    py: Python,
    size: usize,
    value: impl Display + Send + 'static,
) -> PyResult<String> {
    of_size(py, size, move || to_text(value).map_err(|_| crate::Error::Cancelled))
}

/// Writes an event to Python's own streams, which a notebook or a test may have replaced.
pub(super) fn print(py: Python, event: Event) -> PyResult<()> {
    let (stream, text) = match event {
        Event::Printed(text) => ("stdout", text),
        Event::Value(shown) | Event::Figure(shown) => ("stdout", shown.text + "\n"),
        Event::Note(text) => ("stderr", format!("-- {text}\n")),
        Event::Status(_) | Event::Round(_) => return Ok(()),
    };
    let stream = py.import("sys")?.getattr(stream)?;
    if stream.is_none() { Ok(()) } else { stream.call_method1("write", (text,)).map(drop) }
}
