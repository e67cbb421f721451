//! Several roads to one basis, followed by turns until the first arrives.
//!
//! One road leads. It pauses now and then, and each rival gets its share of the steps spent so far.

use std::cell::Cell;

use super::GroebnerBasis;
use super::budget::Budget;
use crate::control::error::{Error, Result};

/// Each rival's steps in its first turn.
const FIRST_TURN: usize = 1 << 16;

/// A basis, or `None` where the road has not arrived within its budget.
type Arrival<T = GroebnerBasis> = Result<Option<T>>;
type Follow<'a, T> = Box<dyn FnMut(&mut Budget) -> Arrival<T> + 'a>;

/// A way to a basis.
pub(super) struct Road<'a, T = GroebnerBasis> {
    follow: Follow<'a, T>,
    /// Whether it goes on from where it stopped.
    resumes: bool,
    budget: Budget<'static>,
}

impl<'a, T> Road<'a, T> {
    pub(super) fn resuming(follow: impl FnMut(&mut Budget) -> Arrival<T> + 'a) -> Self {
        Self { follow: Box::new(follow), resumes: true, budget: Budget::of(0) }
    }

    pub(super) fn restarting(follow: impl FnMut(&mut Budget) -> Arrival<T> + 'a) -> Self {
        Self { resumes: false, ..Self::resuming(follow) }
    }

    /// This road, where `gate` decides at each turn whether it is followed.
    pub(super) fn through(
        self,
        mut gate: impl FnMut(&mut dyn FnMut() -> Arrival<T>) -> Arrival<T> + 'a,
    ) -> Self
    where
        T: 'a,
    {
        let mut follow = self.follow;
        Self { follow: Box::new(move |budget| gate(&mut || follow(budget))), ..self }
    }

    pub(super) fn follow(mut self, budget: &mut Budget) -> Arrival<T> {
        (self.follow)(budget)
    }

    /// Goes on until it has spent so many steps.
    fn take_turn(&mut self, steps: usize) -> Arrival<T> {
        if self.resumes && steps > self.budget.spent() {
            self.budget.allow(steps);
        } else if steps / 2 > self.budget.spent() {
            self.budget = Budget::of(steps);
        } else {
            return Ok(None);
        }
        (self.follow)(&mut self.budget)
    }
}

/// A road on which exponents overflow is closed; another may still get through.
pub(super) fn closed_by_overflow(found: Arrival) -> Arrival {
    if matches!(found, Err(Error::ExponentOverflow)) { Ok(None) } else { found }
}

/// What the first road to arrive gives. A rival gets one step for so many of the leader's, and
/// only those count against the budget. The first rival is sure to arrive, unless it overflows.
pub(super) fn race<T>(
    leader: impl FnOnce(&mut Budget) -> Arrival<T>,
    rivals: Vec<(Road<'_, T>, &Cell<usize>)>,
    budget: &mut Budget,
) -> Arrival<T> {
    let mut rivals: Vec<_> = rivals.into_iter().map(Some).collect();
    let (mut found, mut charged) = (None, 0);
    let mut take_turns = |spent: usize| {
        if !budget.affords(spent - std::mem::replace(&mut charged, spent))? {
            return Ok(0);
        }
        for rival in &mut rivals {
            let Some((road, share)) = rival else { continue };
            match road.take_turn(FIRST_TURN.max(spent / share.get())) {
                Err(Error::ExponentOverflow) => *rival = None,
                arrival => found = arrival?,
            }
            if found.is_some() {
                return Ok(0);
            }
        }
        Ok(FIRST_TURN.max(spent / 16))
    };
    match leader(&mut Budget::renewed_by(&mut take_turns)) {
        Err(Error::ExponentOverflow) => {}
        arrival => return Ok(arrival?.or(found)),
    }
    match rivals.into_iter().next().flatten() {
        Some((road, _)) => road.follow(budget),
        None => Err(Error::ExponentOverflow),
    }
}
