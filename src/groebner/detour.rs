//! The road to another ordering that passes through GRevLex.

use std::cell::Cell;

use super::budget::Budget;
use super::f4::Problem;
use super::homogenize::homogenize;
use super::race::race;
use super::route::Route;
use super::weights::Weights;
use super::{GroebnerBasis, hilbert};
use crate::algebra::{MonomialOrder, OrderKind, Polynomial, Ring};
use crate::control::error::Result;
use crate::control::store;

/// Up to this many standard monomials FGLM is cheap, whatever the basis.
const FEW_SOLUTIONS: f64 = 4096.0;

pub(super) struct Detour<'a> {
    route: &'a Route<'a>,
    weights: Weights,
    /// Whether the generators are homogeneous under the weights.
    is_homogeneous: bool,
    /// The same ring under GRevLex by those weights.
    graded_ring: Ring,
    /// The head-on road gets one step for so many of this one's.
    pub(super) share: Cell<usize>,
}

impl<'a> Detour<'a> {
    /// `grading` makes the generators homogeneous.
    pub(super) fn new(route: &'a Route<'a>, grading: Option<Weights>) -> Result<Self> {
        let (ring, is_homogeneous) = (route.ring, grading.is_some());
        let weights = grading.unwrap_or(Weights::STANDARD);
        // Where the detour may end in FGLM it is hard to beat.
        let may_be_finite = route.generators.len() >= ring.variable_count();
        let share = match (may_be_finite, route.eliminated.is_empty()) {
            _ if Weights::is_revlex(ring.order()) => 1,
            (true, true) => 32,
            (true, false) => 4,
            (false, _) if is_homogeneous => 2,
            (false, _) => 1,
        };
        let graded_ring = ring.under(&weights.cheapest_ordering(ring))?;
        Ok(Self { route, weights, is_homogeneous, graded_ring, share: share.into() })
    }

    fn problem(&self, ring: &Ring) -> Result<Problem> {
        Ok(Problem { weights: self.weights.clone(), ..Problem::new(ring, &self.route.generators)? })
    }

    /// A GRevLex basis: a known one, or one found within the budget.
    pub(super) fn graded(
        &self,
        known: &mut Vec<GroebnerBasis>,
        budget: &mut Budget,
    ) -> Result<Option<GroebnerBasis>> {
        let serves = |basis: &&GroebnerBasis| {
            let order = basis.ring().order();
            order.is_grevlex() || order == self.graded_ring.order()
        };
        if let Some(basis) = known.iter().find(serves) {
            return Ok(Some(basis.clone()));
        }
        let problem = self.problem(&self.graded_ring)?;
        let basis = match self.route.if_small(&problem, &self.graded_ring)? {
            Some(basis) => Some(basis),
            None => self.route.engine.run(&problem, &self.graded_ring, budget)?,
        };
        known.extend(basis.clone());
        Ok(basis)
    }

    /// Through GRevLex: then FGLM where the solutions are finite and few enough, or else a run driven by the Hilbert series.
    pub(super) fn follow(
        &self,
        known: &mut Vec<GroebnerBasis>,
        budget: &mut Budget,
    ) -> Result<Option<GroebnerBasis>> {
        let Some(graded) = self.graded(known, budget)? else { return Ok(None) };
        let count = graded.standard_monomial_count()?.map(|count| count.to_f64().value());
        // Many solutions to few elements mean high powers, where the ideal is sparse and FGLM's matrices are not.
        match count.filter(|&count| count <= FEW_SOLUTIONS.max((graded.len() as f64).powi(2))) {
            None => self.drive(&graded, budget),
            Some(count) if !budget.affords((count.powi(3) / 256.0) as usize + 1)? => Ok(None),
            Some(_) => match self.convert(&graded)? {
                Some(basis) => Ok(Some(basis)),
                None => {
                    store::distrust();
                    known.retain(GroebnerBasis::is_certified);
                    self.follow(known, budget)
                }
            },
        }
    }

    /// By FGLM. `None` where `graded` turns out wrong.
    fn convert(&self, graded: &GroebnerBasis) -> Result<Option<GroebnerBasis>> {
        let Route { ring, eliminated, engine, .. } = *self.route;
        let problem = self.problem(graded.ring())?;
        if eliminated.is_empty() {
            return engine.convert(&problem, graded, ring, &[]);
        }
        // With one variable left any ordering gives the same, and Lex has the quickest conversion.
        let target = if eliminated.len() + 1 == ring.variable_count() {
            let left = (0..ring.variable_count()).filter(|v| !eliminated.contains(v));
            let names = eliminated.iter().copied().chain(left).map(|v| ring.variables()[v].clone());
            ring.under(&MonomialOrder::Ranked(OrderKind::Lex, names.collect()))?
        } else {
            ring.clone()
        };
        let Some(basis) = engine.convert(&problem, graded, &target, eliminated)? else {
            return Ok(None);
        };
        let wanted = Polynomial::all_in_ring(
            &basis.elements_with_lead(|lead| lead.is_free_of(eliminated)),
            ring,
        )?;
        Ok(Some(GroebnerBasis::from_elements(ring, wanted, basis.is_certified())))
    }

    /// By a homogeneous run, which skips the degrees that the Hilbert series of `graded` shows complete.
    fn drive(&self, graded: &GroebnerBasis, budget: &mut Budget) -> Result<Option<GroebnerBasis>> {
        let Route { ring, eliminated, engine, .. } = *self.route;
        let stretched = graded.lead_monomials().iter().map(|lead| self.weights.stretched(lead));
        let series = Some(hilbert::numerator(&stretched.collect::<Result<Vec<_>>>()?)?);
        let wanted = |problem| Problem { eliminated: eliminated.to_vec(), ..problem };
        let basis = if self.is_homogeneous {
            // This is the head-on run, less some of its work.
            self.share.set(usize::MAX);
            engine.run(&wanted(Problem { series, ..self.problem(ring)? }), ring, budget)?
        } else {
            // Homogenizing a GRevLex basis keeps its leads, and so the series; under the extended
            // ordering, a basis of the homogeneous ideal dehomogenizes to the one wanted.
            let extended = ring.extended(ring.order().extended());
            let forms = Problem::new(&extended, &homogenize(graded.elements(), &extended)?)?;
            let driven = wanted(Problem { series, is_homogenized: true, ..forms });
            // Without the homogenizer more monomials reduce, which shrinks some matrices and swells
            // others. That run mostly outdoes the head-on one, and does best where all is wanted.
            let affine = wanted(Problem::new(ring, graded.elements())?);
            let share = Cell::new(if eliminated.is_empty() { 1 } else { 3 });
            if !Weights::is_revlex(ring.order()) {
                self.share.set(16);
            }
            let rivals = vec![(engine.start(&affine, ring)?, &share)];
            race(|budget| engine.run(&driven, ring, budget), rivals, budget)?
        };
        Ok(basis.map(|basis| if graded.is_certified() { basis } else { basis.unproved() }))
    }
}
