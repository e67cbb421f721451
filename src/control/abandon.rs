//! Stopping work that has no way to fail, such as a sort or one product of huge numbers.
//!
//! Inside [`allowing`], cancellation may unwind the stack. That is safe because values are
//! immutable and caches are filled in one step. Elsewhere nothing unwinds, so the library's
//! callers only ever see [`Error::Cancelled`].

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use super::chance;
use super::error::{Error, Result};
use super::monitor::{self, Monitor};

/// From this size on, a quadratic operation such as a gcd takes a noticeable time.
pub(crate) const LONG_BITS: usize = 1 << 19;

struct Abandoned(Error);

thread_local! {
    static IS_ALLOWED: Cell<bool> = const { Cell::new(false) };
}

/// Does `work`, which may be abandoned at any [`point`].
pub(crate) fn allowing<T>(work: impl FnOnce() -> T) -> Result<T> {
    let outer = IS_ALLOWED.replace(true);
    let result = catch_unwind(AssertUnwindSafe(work));
    IS_ALLOWED.set(outer);
    result.map_err(|cause| match cause.downcast::<Abandoned>() {
        Ok(abandoned) => abandoned.0,
        Err(cause) => resume_unwind(cause),
    })
}

/// The value of a step in a field's arithmetic, which cannot return an error. Only a session makes
/// fields whose arithmetic can fail, so some caller is [`allowing`] it.
pub(crate) fn unless_ok<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|error| resume_unwind(Box::new(Abandoned(error))))
}

/// A checkpoint for code that cannot return an error.
#[inline]
pub(crate) fn point() {
    if IS_ALLOWED.get() && monitor::checkpoint().is_err() && !std::thread::panicking() {
        resume_unwind(Box::new(Abandoned(Error::Cancelled)));
    }
}

/// Does one operation of a dependency, on input of so many bits. A long one cannot stop itself,
/// so it runs on a thread of its own, which cancellation leaves behind.
pub(crate) fn aside<T: Send + 'static>(
    bits: usize,
    work: impl FnOnce() -> T + Send + 'static,
) -> T {
    if bits < LONG_BITS || !IS_ALLOWED.get() {
        return work();
    }
    point();
    // The work is handed over only once the thread exists, so that it can still be done here.
    let ((hand_over, task), (answer, result)) = (channel(), channel());
    let own = Monitor::default();
    own.set_seed(chance::generator().u64(..));
    let watched = own.clone();
    let thread = std::thread::Builder::new().spawn(move || {
        task.recv().map(|work| answer.send(watched.run(work)).ok()).ok();
    });
    let Ok(thread) = thread else { return work() };
    hand_over.send(work).ok();
    loop {
        match result.recv_timeout(Duration::from_millis(20)) {
            Ok(value) => return value,
            Err(RecvTimeoutError::Timeout) if monitor::checkpoint().is_ok() => {}
            Err(RecvTimeoutError::Timeout) => {
                own.cancel();
                point();
            }
            Err(RecvTimeoutError::Disconnected) => {
                resume_unwind(thread.join().err().unwrap_or(Box::new(Abandoned(Error::Cancelled))))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_allowed_work_is_abandoned() {
        let monitor = Monitor::default();
        monitor.run(|| {
            assert_eq!(allowing(|| aside(LONG_BITS, || 7)), Ok(7));
            monitor.cancel();
            assert_eq!(allowing(point), Err(Error::Cancelled));
            assert_eq!(aside(LONG_BITS, || 7), 7);
        });
    }

    #[test]
    fn work_that_never_ends_is_left_behind() {
        let (monitor, (_open, never)) = (Monitor::default(), channel::<()>());
        let watching = monitor.clone();
        let stuck = move || {
            watching.cancel();
            never.recv()
        };
        assert_eq!(monitor.run(|| allowing(|| aside(LONG_BITS, stuck))), Err(Error::Cancelled));
    }
}
