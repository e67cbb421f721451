//! Where the Hilbert series is known beforehand, whole degrees of pairs can be skipped (Traverso).

use crate::algebra::Monomial;
use crate::control::error::Result;
use crate::groebner::hilbert::{self, Numerator};

/// Up to this many new leads are adjoined one by one; for more, counting afresh is quicker.
const FEW_LEADS: usize = 8;

pub(super) struct HilbertDrive<'a> {
    goal: &'a Numerator,
    /// Minimal generators, since a homogeneous run finds them by ascending degree. They are
    /// stretched by the weights.
    leads: Vec<Monomial>,
    so_far: Numerator,
}

impl<'a> HilbertDrive<'a> {
    pub(super) fn new(goal: &'a Numerator) -> Self {
        Self { goal, leads: Vec::new(), so_far: Numerator::from([(0, 1.into())]) }
    }

    pub(super) fn extend(&mut self, leads: Vec<Monomial>) -> Result<()> {
        if leads.len() > FEW_LEADS {
            self.leads.extend(leads);
            self.so_far = hilbert::numerator(&self.leads)?;
            return Ok(());
        }
        for lead in leads {
            hilbert::adjoin(&mut self.so_far, &self.leads, &lead)?;
            self.leads.push(lead);
        }
        Ok(())
    }

    /// Where the leading ideal so far first has fewer monomials than the series demands.
    /// Below that degree every pair reduces to zero.
    pub(super) fn first_incomplete_degree(&self) -> u64 {
        let differs = |degree: &u64| self.so_far.get(degree) != self.goal.get(degree);
        self.so_far
            .keys()
            .chain(self.goal.keys())
            .copied()
            .filter(differs)
            .min()
            .unwrap_or(u64::MAX)
    }
}
