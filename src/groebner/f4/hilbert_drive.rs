//! A bound on the Hilbert series tells when the rest of a degree's pairs reduce to zero (Traverso).
//!
//! The series may be known. Otherwise that of a regular sequence bounds it: up to the first degree
//! in which they differ, forms of the same degrees leave no fewer standard monomials (Fröberg).
//! That is about the homogenized generators, so each lead counts with the homogenizer's power in it.

use super::Problem;
use super::elements::Elements;
use crate::algebra::monomial_ideal::minimal_generators;
use crate::algebra::{Monomial, Polynomial};
use crate::control::error::Result;
use crate::groebner::hilbert::{self, Numerator};
use crate::groebner::linear::{ElementId, Matrix, Row};

/// Up to this many new leads are adjoined one by one; for more, counting afresh is quicker.
const FEW_LEADS: usize = 8;

/// Fewer pairs than this are all reduced at once.
const FEW_PAIRS: usize = 64;

/// With more variables or generators, counting can cost more than the run.
const MOST_VARIABLES: usize = 24;
const MOST_GENERATORS: usize = 128;

pub(super) struct HilbertDrive {
    goal: Numerator,
    /// Stretched by the weights. While the run is homogeneous, none divides another.
    leads: Vec<Monomial>,
    /// The numerator of the first `counted` leads.
    so_far: Numerator,
    counted: usize,
    /// The first degree in which the leads fall short of the goal, and by how many.
    degree: u64,
    missing: usize,
    /// The homogenizer's exponent in each element's lead. Empty while all are 0.
    excess: Vec<u64>,
    /// The last degree in which only some pairs were tried, and how often that has not sufficed.
    tried: Option<u64>,
    failures: usize,
}

impl HilbertDrive {
    pub(super) fn of(problem: &Problem) -> Result<Option<Self>> {
        let is_small = problem.order.ranking().len() <= MOST_VARIABLES
            && problem.generators.len() <= MOST_GENERATORS;
        let goal = match &problem.series {
            Some(series) => series.clone(),
            None if problem.is_plain_grevlex() && is_small => {
                regular(problem.generators.iter().filter_map(Polynomial::degree))
            }
            None => return Ok(None),
        };
        let (leads, so_far, excess) = (Vec::new(), regular(std::iter::empty()), Vec::new());
        let mut drive = Self {
            goal,
            leads,
            so_far,
            counted: 0,
            degree: 0,
            missing: 0,
            excess,
            tried: None,
            failures: 0,
        };
        drive.count()?;
        Ok(Some(drive))
    }

    fn excess(&self, id: ElementId) -> u64 {
        self.excess.get(id.index()).copied().unwrap_or(0)
    }

    /// The degree of the homogenized pair, whose own degree is given.
    pub(super) fn sugar(&self, degree: u64, (old, new): (ElementId, ElementId)) -> u64 {
        degree + self.excess(old).max(self.excess(new))
    }

    /// Below this degree every homogenized pair reduces to zero.
    pub(super) fn first_incomplete_degree(&self) -> u64 {
        self.degree
    }

    /// At most so many leads come from these pairs, if they are of the first incomplete degree.
    pub(super) fn missing(&self, degree: u64, pairs: &[(ElementId, ElementId)]) -> Option<usize> {
        let is_in_step =
            degree == self.degree && pairs.iter().all(|&pair| self.sugar(degree, pair) == degree);
        is_in_step.then_some(self.missing)
    }

    /// How many of so many pairs are likely to give the missing leads, if that is a small part.
    pub(super) fn enough(&mut self, pairs: usize) -> Option<usize> {
        if self.tried == Some(self.degree) {
            self.failures += 1;
            return None;
        }
        let count = self.missing.saturating_add(self.missing / 4 + 8);
        let is_worth_a_try = pairs >= FEW_PAIRS && count < pairs / 2 && self.failures < 2;
        self.tried = is_worth_a_try.then_some(self.degree);
        is_worth_a_try.then_some(count)
    }

    /// The degree in which a round's matrix is one of homogenized members.
    pub(super) fn sugar_of(&self, degree: u64, matrix: &Matrix, lead: impl Fn(&Row) -> u64) -> u64 {
        let rows = matrix.pivots.iter().chain(&matrix.lower);
        let raised = rows.filter(|row| self.excess(row.element) > 0);
        raised.map(|row| lead(row) + self.excess(row.element)).fold(degree, u64::max)
    }

    /// Takes in the elements from `first` on, which a matrix of this sugar gave.
    pub(super) fn extend(&mut self, elements: &Elements, first: usize, sugar: u64) -> Result<()> {
        for id in elements.ids().skip(first) {
            let lead = elements.weights.stretched(&elements.packing.unpack(elements.lead(id))?)?;
            let excess = sugar - lead.degree();
            if excess > 0 {
                self.excess.resize(id.index(), 0);
                self.excess.push(excess);
            }
            let power = Monomial::from_powers([(elements.packing.variables(), excess)])?;
            self.leads.push(lead.times(&power)?);
        }
        if sugar == self.degree {
            self.missing = self.missing.saturating_sub(elements.len() - first);
        }
        if self.missing == 0 { self.count() } else { Ok(()) }
    }

    fn count(&mut self) -> Result<()> {
        if self.leads.len() > self.counted + FEW_LEADS {
            if !self.excess.is_empty() {
                self.leads = minimal_generators(std::mem::take(&mut self.leads))?;
            }
            self.so_far = hilbert::numerator(&self.leads)?;
        } else {
            for at in self.counted..self.leads.len() {
                hilbert::adjoin(&mut self.so_far, &self.leads[..at], &self.leads[at])?;
            }
        }
        self.counted = self.leads.len();
        let excess = |degree: u64| {
            let at = |numerator: &Numerator| numerator.get(&degree).cloned().unwrap_or_default();
            Some((degree, at(&self.so_far) - at(&self.goal))).filter(|excess| !excess.1.is_zero())
        };
        let first = self.so_far.keys().chain(self.goal.keys()).copied().filter_map(excess).min();
        (self.degree, self.missing) = first.map_or((u64::MAX, 0), |(degree, missing)| {
            (degree, missing.try_into().unwrap_or(usize::MAX))
        });
        Ok(())
    }
}

/// The product of the 1 − T^d.
fn regular(degrees: impl Iterator<Item = u64>) -> Numerator {
    let mut product = Numerator::from([(0, 1.into())]);
    for degree in degrees {
        for (power, coefficient) in product.clone() {
            *product.entry(power + degree).or_default() -= coefficient;
        }
        product.retain(|_, coefficient| !coefficient.is_zero());
    }
    product
}
