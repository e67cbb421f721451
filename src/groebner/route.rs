//! The one entry point, which chooses an engine and a road to the ordering asked for.
//!
//! GRevLex is computed head-on. For another ordering no road is always best, and the wrong one is
//! ruinous. So the detour through GRevLex races the head-on road, and substitution where that applies.

use std::borrow::Cow;
use std::cell::Cell;

use super::budget::Budget;
use super::detour::Detour;
use super::engine::Engine;
use super::f4::Problem;
use super::race::{closed_by_overflow, race};
use super::weights::Weights;
use super::{GroebnerBasis, algebraic, certify, high_powers, parametric, substitution};
use crate::algebra::{FieldKind, Monomial, MonomialOrder, Polynomial, Ring};
use crate::control::error::{Error, Result};
use crate::control::store;

/// What the exact engine may spend before F4 takes over: a millisecond or so, and a textbook's exercises.
const SMALL_INPUT: usize = 1 << 17;

/// An engine that computes Gröbner bases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Buchberger's algorithm in exact arithmetic, over any field.
    Buchberger,
    /// F4, which reduces many S-polynomials at once in a matrix.
    F4,
}

/// How to compute a basis.
///
/// ```
/// let options = gb::Options::default().strategy(gb::Strategy::F4).certify(true);
/// assert!(options.certify);
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The engine; `None` leaves the choice to gb.
    pub strategy: Option<Strategy>,
    /// Whether the result must be proved.
    pub certify: bool,
}

impl Options {
    /// These options with this engine.
    #[must_use]
    pub const fn strategy(self, strategy: Strategy) -> Self {
        Self { strategy: Some(strategy), ..self }
    }

    /// These options with or without a proof.
    #[must_use]
    pub const fn certify(self, certify: bool) -> Self {
        Self { certify, ..self }
    }
}

/// The reduced basis under the ordering of `ring`. `known` holds the ideal's other bases, and gains those found.
pub(crate) fn compute(
    ring: &Ring,
    generators: &[Polynomial],
    options: Options,
    known: &mut Vec<GroebnerBasis>,
) -> Result<GroebnerBasis> {
    ring.ensure_global()?;
    let kept = known
        .iter()
        .find(|basis| basis.ring().order() == ring.order())
        .map(|basis| basis.in_ring(ring));
    if let Some(basis) = kept.as_ref().filter(|basis| basis.is_certified() || !options.certify) {
        return Ok(basis.clone());
    }
    let route = Route::new(ring, generators, &[], options)?;
    let mut candidate = kept;
    if options.certify {
        known.retain(GroebnerBasis::is_certified);
        // Modulo p the proof is a run without chance.
        candidate = candidate.filter(|_| ring.field().size().is_none());
    }
    let mut proved = known.iter().find(|basis| basis.ring().order().is_grevlex()).cloned();
    // Each further turn follows unlucky primes.
    loop {
        let basis = match candidate.take() {
            Some(basis) => basis,
            None => route.arrive(known)?,
        };
        if options.certify && !basis.is_certified() {
            if !certify::is_basis_of(&basis, &route.generators, &mut proved)? {
                store::distrust();
                known.retain(GroebnerBasis::is_certified);
                continue;
            }
            basis.mark_certified();
        }
        // The result comes first, since it may be proved where the others are not.
        known.insert(0, basis.clone());
        return Ok(basis);
    }
}

/// The exact engine's basis under the ordering of `ring`, if the input is small.
pub(crate) fn if_small(ring: &Ring, generators: &[Polynomial]) -> Result<Option<GroebnerBasis>> {
    let route = Route::new(ring, generators, &[], Options::default())?;
    closed_by_overflow(route.if_small(&Problem::new(ring, &route.generators)?, ring))
}

/// The reduced basis under the ordering of `ring`, or `None` once the budget is spent.
pub(crate) fn within(
    ring: &Ring,
    generators: &[Polynomial],
    options: Options,
    known: &mut Vec<GroebnerBasis>,
    budget: &mut Budget,
) -> Result<Option<GroebnerBasis>> {
    closed_by_overflow(Route::new(ring, generators, &[], options)?.within(known, budget))
}

/// What is found of the basis before a pair passes this degree, or `None` once the budget is spent.
/// These are members. For forms they are the reduced basis at least up to that degree.
pub(crate) fn up_to(
    ring: &Ring,
    generators: &[Polynomial],
    degree: u64,
    budget: &mut Budget,
) -> Result<Option<GroebnerBasis>> {
    ring.ensure_global()?;
    let route = Route::new(ring, generators, &[], Options::default())?;
    let problem = Problem { last_degree: degree, ..Problem::new(ring, &route.generators)? };
    match closed_by_overflow(route.if_small(&problem, ring))? {
        None => route.engine.run(&problem, ring, budget),
        small => Ok(small),
    }
}

/// A reduced basis under the ordering of `ring` if that comes at once, or else under GRevLex, weighted or not.
pub(crate) fn cheapest(ring: &Ring, generators: &[Polynomial]) -> Result<GroebnerBasis> {
    let ring =
        if ring.order().is_global() { ring.clone() } else { ring.under(&MonomialOrder::GREVLEX)? };
    let route = Route::new(&ring, generators, &[], Options::default())?;
    if route.engine == Engine::Interpolated && !ring.order().is_grevlex() {
        let graded = || cheapest(&ring.carrying(&MonomialOrder::GREVLEX)?, generators);
        return if_small(&ring, generators)?.map_or_else(graded, Ok);
    }
    let graded = |detour: &Detour, budget: &mut Budget| detour.graded(&mut Vec::new(), budget);
    route.race(graded, &mut Budget::unlimited())?.ok_or(Error::Cancelled)
}

/// The leads of some basis, where they come much sooner than the basis would.
pub(crate) fn leads_alone(ring: &Ring, generators: &[Polynomial]) -> Result<Option<Vec<Monomial>>> {
    if !parametric::serves(ring.field(), true)
        || !ring.order().is_global()
        || if_small(ring, generators)?.is_some()
    {
        return Ok(None);
    }
    let route = Route::new(ring, generators, &[], Options::default())?;
    parametric::leads(ring, &route.generators)
}

/// The way to those elements of a reduced basis whose leads are free of some variables.
pub(super) struct Route<'a> {
    pub(super) ring: &'a Ring,
    pub(super) generators: Cow<'a, [Polynomial]>,
    /// Ascending. Unless the ordering is GRevLex, it eliminates them.
    pub(super) eliminated: &'a [usize],
    pub(super) engine: Engine,
    /// Whether the exact engine gets a try first. If so, the generators are proved.
    pub(super) is_automatic: bool,
}

impl<'a> Route<'a> {
    pub(super) fn new(
        ring: &'a Ring,
        generators: &'a [Polynomial],
        eliminated: &'a [usize],
        options: Options,
    ) -> Result<Self> {
        let field = ring.field();
        let engine = match (options.strategy, field.kind()) {
            (Some(Strategy::Buchberger), _) => Engine::Exact,
            (_, FieldKind::WordPrime(_) | FieldKind::WidePrime(_)) if options.certify => {
                Engine::Certain
            }
            (_, FieldKind::WordPrime(_) | FieldKind::WidePrime(_)) => Engine::Modular,
            (_, FieldKind::Rationals) => Engine::Lifted,
            (None, _) if algebraic::is_too_high(field) => Engine::Exact,
            _ if field.extension().is_some() => Engine::Algebraic { certain: options.certify },
            _ if parametric::serves(field, options.certify) => Engine::Interpolated,
            (None, FieldKind::Other) => Engine::Exact,
            (Some(Strategy::F4), FieldKind::Other) => {
                return Err(Error::domain(format!(
                    "`F4` cannot do this over `{field}`; `Buchberger` can"
                )));
            }
        };
        // The exact engine's result counts as proved, so its generators must be.
        let mut is_automatic = options.strategy.is_none();
        let lowered = high_powers::lowered(ring, generators, |low| {
            compute(ring, low, options, &mut Vec::new())
                .inspect(|basis| is_automatic &= basis.is_certified())
        })?;
        let generators = lowered.map_or(Cow::Borrowed(generators), Cow::Owned);
        Ok(Self { ring, generators, eliminated, engine, is_automatic })
    }

    /// The same engine, on other generators that follow exactly from these.
    pub(super) fn with<'b>(
        &self,
        ring: &'b Ring,
        generators: &'b [Polynomial],
        eliminated: &'b [usize],
    ) -> Route<'b> {
        let Self { engine, is_automatic, .. } = *self;
        Route { ring, generators: Cow::Borrowed(generators), eliminated, engine, is_automatic }
    }

    /// The elements. `known` holds whole bases of the ideal, and gains those found on the way.
    pub(super) fn arrive(&self, known: &mut Vec<GroebnerBasis>) -> Result<GroebnerBasis> {
        self.within(known, &mut Budget::unlimited())?.ok_or(Error::Cancelled)
    }

    /// The same, or `None` once the budget is spent.
    pub(super) fn within(
        &self,
        known: &mut Vec<GroebnerBasis>,
        budget: &mut Budget,
    ) -> Result<Option<GroebnerBasis>> {
        self.race(|detour, budget| detour.follow(known, budget), budget)
    }

    /// The exact engine's result, if the choice is free and the input is small.
    pub(super) fn if_small(&self, problem: &Problem, ring: &Ring) -> Result<Option<GroebnerBasis>> {
        if self.is_automatic {
            Engine::Exact.run(problem, ring, &mut Budget::of(SMALL_INPUT))
        } else {
            Ok(None)
        }
    }

    /// The engine's own result. Where the choice is free, the exact engine races interpolation.
    fn head_on(&self, problem: &Problem, budget: &mut Budget) -> Result<Option<GroebnerBasis>> {
        let run = |budget: &mut Budget| self.engine.run(problem, self.ring, budget);
        if self.engine != Engine::Interpolated || !self.is_automatic {
            return run(budget);
        }
        let share = Cell::new(parametric::exact_share(problem, self.ring.field()));
        race(run, vec![(Engine::Exact.start(problem, self.ring)?, &share)], budget)
    }

    /// What `follow` makes of the detour, unless another road arrives first.
    fn race(
        &self,
        follow: impl FnOnce(&Detour, &mut Budget) -> Result<Option<GroebnerBasis>>,
        budget: &mut Budget,
    ) -> Result<Option<GroebnerBasis>> {
        let (ring, order) = (self.ring, self.ring.order());
        let mut problem = Problem {
            eliminated: self.eliminated.to_vec(),
            ..Problem::new(ring, &self.generators)?
        };
        if let Some(basis) = closed_by_overflow(self.if_small(&problem, ring))? {
            return Ok(Some(basis));
        }
        if order.is_grevlex() {
            return self.head_on(&problem, budget);
        }
        let grading = Weights::of_forms(&problem.generators, order)?;
        problem.weights =
            grading.clone().or_else(|| Weights::leading(order)).unwrap_or(Weights::STANDARD);
        if (grading.is_some() && Weights::is_revlex(order)) || self.engine == Engine::Interpolated {
            return self.head_on(&problem, budget);
        }
        let detour = Detour::new(self, grading)?;
        let even = Cell::new(1);
        let mut rivals = vec![(self.engine.start(&problem, ring)?, &detour.share)];
        rivals.push((substitution::road(self, &problem.generators), &even));
        race(|budget| follow(&detour, budget), rivals, budget)
    }
}
