//! A limit on work, for trying a road that may be ruinous. It counts steps and not time, so runs repeat.

use crate::control::error::Error;

/// Why a run ended early.
#[derive(Debug)]
pub(crate) enum Stop {
    /// The budget is spent.
    Spent,
    /// An exponent outgrew its packed field.
    Overflow,
    /// Two primes disagree, so one of them is unlucky.
    Unlucky,
    Failed(Error),
}

impl Stop {
    /// What a run found, `None` if it stopped short, or its error.
    pub(crate) fn optional<T>(ended: Result<T, Self>) -> crate::Result<Option<T>> {
        match ended {
            Err(Self::Failed(error)) => Err(error),
            ended => Ok(ended.ok()),
        }
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Told how many steps have been spent in all, it grants some more, or 0 to end the run.
type Renewal<'a> = &'a mut dyn FnMut(usize) -> crate::Result<usize>;

/// The steps that a run may take. A step is about the cost of one hash look-up.
pub(crate) struct Budget<'a> {
    spent: usize,
    limit: usize,
    renewal: Option<Renewal<'a>>,
}

impl<'a> Budget<'a> {
    pub(crate) fn of(limit: usize) -> Self {
        Self { spent: 0, limit, renewal: None }
    }

    pub(crate) fn unlimited() -> Self {
        Self::of(usize::MAX)
    }

    /// A budget that asks for more whenever it runs out, which is the moment for a rival's turn.
    pub(crate) fn renewed_by(renewal: Renewal<'a>) -> Self {
        Self { renewal: Some(renewal), ..Self::of(0) }
    }

    pub(super) fn spent(&self) -> usize {
        self.spent
    }

    /// Sets how many steps may be spent in all.
    pub(super) fn allow(&mut self, limit: usize) {
        self.limit = limit;
    }

    /// Counts steps at a moment when the run cannot pause.
    pub(crate) fn charge(&mut self, steps: usize) {
        self.spent = self.spent.saturating_add(steps);
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.charge(steps);
        if self.spent <= self.limit {
            return Ok(());
        }
        match self.renewal.as_mut().map_or(Ok(0), |renewal| renewal(self.spent))? {
            0 => Err(Stop::Spent),
            more => {
                self.limit = self.spent.saturating_add(more);
                Ok(())
            }
        }
    }

    /// [`Budget::spend`], telling whether the run may go on.
    pub(crate) fn affords(&mut self, steps: usize) -> crate::Result<bool> {
        Ok(Stop::optional(self.spend(steps))?.is_some())
    }
}
