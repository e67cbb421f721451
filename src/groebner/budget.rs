//! A limit on work, for trying a road that may be ruinous. It counts steps and not time, so runs repeat.

use crate::error::Error;

/// Why a run ended early.
#[derive(Debug)]
pub(crate) enum Stop {
    /// The budget is spent.
    Spent,
    /// An exponent outgrew its packed field.
    Overflow,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// The steps left. A step is about the cost of one hash look-up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget(pub(crate) usize);

impl Budget {
    pub(crate) fn unlimited() -> Self {
        Self(usize::MAX)
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        if self.0 != usize::MAX {
            self.0 = self.0.checked_sub(steps).ok_or(Stop::Spent)?;
        }
        Ok(())
    }
}
