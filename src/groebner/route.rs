//! The one entry point, which chooses an engine and a road to the ordering asked for.
//!
//! GRevLex is computed head-on. For another ordering no road is always best, and the wrong one is
//! ruinous. So the detour through GRevLex runs, and pauses ever more rarely to give the head-on road
//! a try, with a share of the work spent so far; the first to arrive wins.

use std::borrow::Cow;
use std::cell::Cell;

use super::budget::Budget;
use super::engine::Engine;
use super::f4::Problem;
use super::homogenize::homogenize;
use super::{GroebnerBasis, certify, high_powers, hilbert};
use crate::algebra::FieldKind;
use crate::algebra::{MonomialOrder, Polynomial, Ring};
use crate::control::error::{Error, Result};

/// What the exact engine may spend before F4 takes over: a millisecond or so, and a textbook's exercises.
const SMALL_INPUT: usize = 1 << 17;

/// The head-on road's budget for its first try.
const FIRST_TRY: usize = 1 << 16;

/// The head-on road gets one step for so many of the detour's: few while that promises to end in FGLM.
const NARROW_SHARE: usize = 48;
const WIDE_SHARE: usize = 2;

/// Up to this many standard monomials FGLM is cheap, whatever the basis.
const FEW_SOLUTIONS: f64 = 4096.0;

/// An engine that computes Gröbner bases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Buchberger's algorithm in exact arithmetic, over any field.
    Buchberger,
    /// F4, over the rationals and modulo primes below 2^31.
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
    let route = Route::new(ring, generators, options)?;
    let mut candidate = kept;
    if options.certify {
        known.retain(GroebnerBasis::is_certified);
        // Modulo p the proof is a run without chance.
        candidate = candidate.filter(|_| route.engine == Engine::Lifted);
    }
    let mut proved = known.iter().find(|basis| basis.ring().order().is_grevlex()).cloned();
    // Each further turn follows unlucky primes.
    loop {
        let basis = match candidate.take() {
            Some(basis) => basis,
            None => route.race(|budget| route.detour(known, budget))?,
        };
        if options.certify && !basis.is_certified() {
            if !certify::is_basis_of(&basis, &route.generators, &mut proved)? {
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
    let route = Route::new(ring, generators, Options::default())?;
    closed_by_overflow(route.if_small(&Problem::new(ring, &route.generators)?, ring))
}

/// A road on which exponents overflow is closed; another may still get through.
fn closed_by_overflow(found: Result<Option<GroebnerBasis>>) -> Result<Option<GroebnerBasis>> {
    if matches!(found, Err(Error::ExponentOverflow)) { Ok(None) } else { found }
}

/// A reduced basis under the ordering of `ring` if that comes at once, or else under GRevLex.
pub(crate) fn cheapest(ring: &Ring, generators: &[Polynomial]) -> Result<GroebnerBasis> {
    let ring = if ring.order().is_global() {
        ring.clone()
    } else {
        ring.carrying(&MonomialOrder::GREVLEX)?
    };
    let route = Route::new(&ring, generators, Options::default())?;
    route.race(|budget| route.graded(&mut Vec::new(), budget))
}

struct Route<'a> {
    ring: &'a Ring,
    /// The same ring under GRevLex.
    graded_ring: Ring,
    generators: Cow<'a, [Polynomial]>,
    engine: Engine,
    /// Whether the exact engine gets a try first.
    is_automatic: bool,
    share: Cell<usize>,
}

impl<'a> Route<'a> {
    fn new(ring: &'a Ring, generators: &'a [Polynomial], options: Options) -> Result<Self> {
        let field = ring.field();
        let engine = match (options.strategy, field.kind()) {
            (Some(Strategy::Buchberger), _) => Engine::Exact,
            (_, FieldKind::WordPrime(field)) if options.certify => Engine::Certain(field),
            (_, FieldKind::WordPrime(field)) => Engine::Modular(field),
            (_, FieldKind::Rationals) => Engine::Lifted,
            (None, FieldKind::WidePrime(_) | FieldKind::Other) => Engine::Exact,
            (Some(Strategy::F4), FieldKind::WidePrime(_) | FieldKind::Other) => {
                return Err(Error::domain(format!(
                    "`F4` works over `QQ` and modulo primes below 2^31, so not over `{field}`; `Buchberger` does"
                )));
            }
        };
        let graded_ring = ring.carrying(&MonomialOrder::GREVLEX)?;
        // The exact engine's result counts as proved, so its generators must be.
        let mut is_automatic = options.strategy.is_none();
        let lowered = high_powers::lowered(ring, generators, |low| {
            compute(ring, low, options, &mut Vec::new())
                .inspect(|basis| is_automatic &= basis.is_certified())
        })?;
        let generators = lowered.map_or(Cow::Borrowed(generators), Cow::Owned);
        Ok(Self { ring, graded_ring, generators, engine, is_automatic, share: NARROW_SHARE.into() })
    }

    /// The exact engine's result, if the choice is free and the input is small.
    fn if_small(&self, problem: &Problem, ring: &Ring) -> Result<Option<GroebnerBasis>> {
        if self.is_automatic {
            Engine::Exact.run(problem, ring, &mut Budget::of(SMALL_INPUT))
        } else {
            Ok(None)
        }
    }

    /// What `detour` gives, unless the head-on road arrives first.
    fn race(
        &self,
        detour: impl FnOnce(&mut Budget) -> Result<Option<GroebnerBasis>>,
    ) -> Result<GroebnerBasis> {
        let problem = Problem::new(self.ring, &self.generators)?;
        let mut found = closed_by_overflow(self.if_small(&problem, self.ring))?;
        if found.is_none() && !self.ring.order().is_grevlex() {
            let mut tried = 0;
            let mut take_turn = |spent: usize| {
                let steps = FIRST_TRY.max(spent / self.share.get());
                if steps / 3 >= tried {
                    (found, tried) = (
                        closed_by_overflow(self.engine.run(
                            &problem,
                            self.ring,
                            &mut Budget::of(steps),
                        ))?,
                        steps,
                    );
                }
                Ok(if found.is_some() { 0 } else { FIRST_TRY.max(spent / 2) })
            };
            let by_detour = closed_by_overflow(detour(&mut Budget::renewed_by(&mut take_turn)))?;
            found = found.or(by_detour);
        }
        match found {
            Some(basis) => Ok(basis),
            None => self
                .engine
                .run(&problem, self.ring, &mut Budget::unlimited())?
                .ok_or(Error::Cancelled),
        }
    }

    /// A GRevLex basis: a known one, or one found within the budget.
    fn graded(
        &self,
        known: &mut Vec<GroebnerBasis>,
        budget: &mut Budget,
    ) -> Result<Option<GroebnerBasis>> {
        if let Some(basis) = known.iter().find(|basis| basis.ring().order().is_grevlex()) {
            return Ok(Some(basis.clone()));
        }
        let problem = Problem::new(&self.graded_ring, &self.generators)?;
        let basis = match self.if_small(&problem, &self.graded_ring)? {
            Some(basis) => Some(basis),
            None => self.engine.run(&problem, &self.graded_ring, budget)?,
        };
        known.extend(basis.clone());
        Ok(basis)
    }

    /// Through GRevLex: then FGLM where the solutions are finite and few enough, or else a run driven by the Hilbert series.
    fn detour(
        &self,
        known: &mut Vec<GroebnerBasis>,
        budget: &mut Budget,
    ) -> Result<Option<GroebnerBasis>> {
        let Some(graded) = self.graded(known, budget)? else { return Ok(None) };
        let count = graded.standard_monomial_count()?.map(|count| count.to_f64().value());
        // Many solutions to few elements mean high powers, where the ideal is sparse and FGLM's matrices are not.
        if let Some(count) =
            count.filter(|&count| count <= FEW_SOLUTIONS.max((graded.len() as f64).powi(2)))
        {
            if !budget.affords((count.powi(3) / 256.0) as usize + 1)? {
                return Ok(None);
            }
            let problem = Problem::new(graded.ring(), &self.generators)?;
            if let Some(basis) = self.engine.convert(&problem, &graded, self.ring)? {
                return Ok(Some(basis));
            }
            known.retain(GroebnerBasis::is_certified);
            return self.detour(known, budget);
        }
        // Homogenizing a GRevLex basis keeps its leads, and so gives the Hilbert series; under the
        // extended ordering, a basis of the homogeneous ideal dehomogenizes to the one wanted.
        self.share.set(WIDE_SHARE);
        let extended = self.ring.with_homogenizer(self.ring.order().extended());
        let series = Some(hilbert::numerator(graded.lead_monomials())?);
        let problem = Problem {
            series,
            is_homogenized: true,
            ..Problem::new(&extended, &homogenize(graded.elements(), &extended)?)?
        };
        let basis = self.engine.run(&problem, self.ring, budget)?;
        Ok(basis.map(|basis| if graded.is_certified() { basis } else { basis.unproved() }))
    }
}
