//! The one source of the algorithms' random choices.
//!
//! It starts from the operating system's entropy and never from the input, so no input can be
//! unlucky by design. A choice may decide how long a computation takes, and never what it returns.

use std::hash::{BuildHasher, RandomState};
use std::sync::{Mutex, PoisonError};

use fastrand::Rng;

use super::monitor::Monitor;

/// A seed, and the stream that it starts. Entropy is asked for only when one is needed.
#[derive(Default)]
pub(super) struct Source(Mutex<Option<(u64, Rng)>>);

impl Source {
    fn with<T>(&self, read: impl FnOnce(&mut (u64, Rng)) -> T) -> T {
        let mut state = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        read(state.get_or_insert_with(|| {
            // The keys of a `RandomState` come from the operating system.
            let seed = RandomState::new().hash_one(());
            (seed, Rng::with_seed(seed))
        }))
    }

    pub(super) fn seed(&self) -> u64 {
        self.with(|state| state.0)
    }

    pub(super) fn restart(&self, seed: u64) {
        self.with(|state| *state = (seed, Rng::with_seed(seed)));
    }
}

/// A generator of its own for one computation. Take it before work is shared among threads, and
/// fork it for each share, so that a seed repeats a run step by step.
pub(crate) fn generator() -> Rng {
    Monitor::current().source().with(|state| state.1.fork())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_seed_repeats_the_draws() {
        let draws = |seed: Option<u64>| {
            let monitor = Monitor::default();
            seed.inspect(|&seed| monitor.set_seed(seed));
            (monitor.seed(), monitor.run(|| [generator().u64(..), generator().u64(..)]))
        };
        let (seed, first) = draws(None);
        assert_ne!(first[0], first[1]);
        assert_ne!(draws(None).1, first);
        assert_eq!(draws(Some(seed)), (seed, first));
    }
}
