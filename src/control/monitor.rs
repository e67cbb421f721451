//! The one handle through which the mathematics reports progress and learns of cancellation.
//!
//! A monitor is ambient: [`Monitor::run`] installs it for a thread, so that even a product of
//! polynomials can be interrupted without every function passing it on.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::chance::Source;
use super::error::{Error, Result};
use super::executor::Executor;
use super::store::Store;

/// The most that one value may take where no limit is set.
const DEFAULT_VALUE_LIMIT: u64 = 4 << 30;

/// What a long computation is doing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Progress {
    /// An engine turns to the pairs of this degree.
    #[non_exhaustive]
    Pairs {
        /// The degree of the pairs in hand.
        degree: u64,
        /// How many pairs wait.
        left: usize,
    },
    /// F4 starts to reduce a matrix.
    #[non_exhaustive]
    Matrix {
        /// Its rows.
        rows: usize,
        /// Its columns.
        columns: usize,
    },
    /// F4 has finished a round.
    Round(Round),
    /// This many primes have been used toward a rational result.
    Primes(usize),
    /// Other work, described in a few words.
    #[non_exhaustive]
    Stage {
        /// What is being counted, such as "cones".
        name: &'static str,
        /// How many are done.
        done: usize,
    },
    /// A mishap that the computation goes on after, in words for the user.
    Note(String),
}

/// One round of F4.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Round {
    /// The degree of the selected pairs.
    pub degree: u64,
    /// How many pairs were selected.
    pub pairs: usize,
    /// How many pairs wait afterwards.
    pub pairs_left: usize,
    /// The matrix's rows.
    pub rows: usize,
    /// The matrix's columns.
    pub columns: usize,
    /// How many elements joined the basis.
    pub found: usize,
    /// Time spent selecting pairs.
    pub select: Duration,
    /// Time spent in symbolic preprocessing.
    pub preprocess: Duration,
    /// Time spent in linear algebra.
    pub reduce: Duration,
    /// Time spent updating the basis and the pairs.
    pub update: Duration,
}

type Listener = Box<dyn Fn(&Progress) + Send + Sync>;

#[derive(Default)]
struct State {
    cancelled: AtomicBool,
    value_limit: AtomicU64,
    listener: Option<Listener>,
    source: Source,
    store: OnceLock<Arc<Store>>,
    executor: OnceLock<Arc<dyn Executor>>,
}

/// Watches and cancels the computations inside [`Monitor::run`]. Clones share their state.
#[derive(Clone, Default)]
pub struct Monitor(Arc<State>);

thread_local! {
    static CURRENT: RefCell<Option<Monitor>> = const { RefCell::new(None) };
}

impl std::fmt::Debug for Monitor {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Monitor").finish_non_exhaustive()
    }
}

impl Monitor {
    /// A monitor that hands each report to `listener`, possibly from several threads.
    pub fn with_listener(listener: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self(Arc::new(State { listener: Some(Box::new(listener)), ..State::default() }))
    }

    /// Runs `work` on this thread under this monitor.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(Option<Monitor>);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0.take());
            }
        }
        let _restore = Restore(CURRENT.replace(Some(self.clone())));
        work()
    }

    /// Makes the watched computations end with [`Error::Cancelled`]. Callable from any thread.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Withdraws a cancellation, so that the monitor can watch new work.
    pub fn reset(&self) {
        self.0.cancelled.store(false, Relaxed);
    }

    /// The seed of the random primes and combinations that the watched computations draw. Unless
    /// it is set, it comes from the operating system.
    pub fn seed(&self) -> u64 {
        self.0.source.seed()
    }

    /// Starts those draws afresh from `seed`, to repeat a run step by step.
    pub fn set_seed(&self, seed: u64) {
        self.0.source.restart(seed);
    }

    pub(super) fn source(&self) -> &Source {
        &self.0.source
    }

    /// Has the watched computations keep their work in `store`, and send jobs to `executor`. Each is set once.
    pub(crate) fn equip(&self, store: Option<Arc<Store>>, executor: Option<Arc<dyn Executor>>) {
        store.map(|store| self.0.store.set(store));
        executor.map(|executor| self.0.executor.set(executor));
    }

    pub(super) fn store(&self) -> Option<Arc<Store>> {
        self.0.store.get().cloned()
    }

    pub(crate) fn executor(&self) -> Option<Arc<dyn Executor>> {
        self.0.executor.get().cloned()
    }

    /// Sets the size past which a single value is refused before it is computed.
    pub(crate) fn limit_values(&self, bytes: u64) {
        self.0.value_limit.store(bytes, Relaxed);
    }

    /// This thread's monitor, to hand to the threads that share its work.
    pub(crate) fn current() -> Self {
        CURRENT.with_borrow(Clone::clone).unwrap_or_default()
    }

    pub(crate) fn checkpoint(&self) -> Result<()> {
        if self.0.cancelled.load(Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }
}

/// Fails once the computation has been cancelled. Cheap enough for inner loops.
pub(crate) fn checkpoint() -> Result<()> {
    CURRENT.with_borrow(|current| current.as_ref().map_or(Ok(()), Monitor::checkpoint))
}

pub(crate) fn report(progress: Progress) {
    if let Some(listener) =
        CURRENT.with_borrow(Clone::clone).as_ref().and_then(|monitor| monitor.0.listener.as_ref())
    {
        listener(&progress);
    }
}

/// Refuses a value of about `bytes` bytes if it would not fit; `what` names it.
pub(crate) fn ensure_room(bytes: f64, what: &str) -> Result<()> {
    let set = CURRENT.with_borrow(|current| {
        current.as_ref().map_or(0, |monitor| monitor.0.value_limit.load(Relaxed))
    });
    let limit = if set == 0 { DEFAULT_VALUE_LIMIT } else { set };
    if bytes <= limit as f64 { Ok(()) } else { Err(Error::TooLarge(what.to_owned())) }
}

/// Whether about this many simple steps are worth handing to other threads.
pub(crate) fn is_worth_sharing(steps: usize) -> bool {
    steps >= 1 << 13 && rayon::current_num_threads() > 1
}
