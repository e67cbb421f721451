//! The one entry point, which chooses an engine and a road to the ordering asked for.
//!
//! GRevLex is computed head-on. For another ordering no road is always best, and the wrong one is
//! ruinous, so the roads take turns on growing budgets: head-on first, then through GRevLex.

use super::budget::Budget;
use super::engine::Engine;
use super::f4::Problem;
use super::homogenize::homogenize;
use super::{GroebnerBasis, certify, fglm, hilbert};
use crate::algebra::{MonomialOrder, Polynomial, Ring};
use crate::error::{Error, Result};

/// What the exact engine may spend before F4 takes over: a millisecond or so, and a textbook's exercises.
const SMALL_INPUT: Budget = Budget(1 << 17);

/// The head-on road's budget in the first turn. Each turn has four times the last one's.
const FIRST_TURN: usize = 1 << 16;

/// How many times as much the roads through GRevLex get, since they are more often right.
const DETOUR_SHARE: usize = 16;

/// An engine that computes Gröbner bases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Buchberger's algorithm in exact arithmetic, over any field.
    Buchberger,
    /// F4, over the rationals and modulo primes below 2^31.
    F4,
}

/// How to compute a basis. Start from `Options::default()`.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The engine; `None` leaves the choice to gb.
    pub strategy: Option<Strategy>,
    /// Whether the result must be proved.
    pub certify: bool,
}

/// The reduced basis under the ordering of `ring`. `known` holds the ideal's other bases, and gains those found.
pub(crate) fn compute(
    ring: &Ring,
    generators: &[Polynomial],
    options: Options,
    known: &mut Vec<GroebnerBasis>,
) -> Result<GroebnerBasis> {
    ring.ensure_global()?;
    let basis = match known.iter().find(|basis| basis.ring().order() == ring.order()) {
        Some(basis) => basis.in_ring(ring),
        None => {
            let basis = Route::new(ring, generators, options, known)?.travel()?;
            known.push(basis.clone());
            basis
        }
    };
    if options.certify && !basis.is_certified() {
        certify::certify(&basis, generators)?;
    }
    Ok(basis)
}

/// A reduced basis under the ordering of `ring` if that comes at once, or else under GRevLex.
pub(crate) fn cheapest(ring: &Ring, generators: &[Polynomial]) -> Result<GroebnerBasis> {
    let mut known = Vec::new();
    let mut route = Route::new(ring, generators, Options::default(), &mut known)?;
    let is_worth_trying = ring.order().is_global() && !ring.order().is_grevlex();
    let mut budget = FIRST_TURN;
    loop {
        if is_worth_trying && let Some(basis) = route.head_on(Budget(budget))? {
            return Ok(basis);
        }
        if let Some(basis) = route.graded(if is_worth_trying {
            Budget(budget.saturating_mul(DETOUR_SHARE))
        } else {
            Budget::unlimited()
        })? {
            return Ok(basis);
        }
        budget = budget.saturating_mul(4);
    }
}

struct Route<'a> {
    ring: &'a Ring,
    /// The same ring under GRevLex.
    graded_ring: Ring,
    generators: &'a [Polynomial],
    engine: Engine,
    /// Whether the exact engine gets a try first.
    is_automatic: bool,
    known: &'a mut Vec<GroebnerBasis>,
}

impl<'a> Route<'a> {
    fn new(
        ring: &'a Ring,
        generators: &'a [Polynomial],
        options: Options,
        known: &'a mut Vec<GroebnerBasis>,
    ) -> Result<Self> {
        let field = ring.field();
        let engine = match (options.strategy, field.word()) {
            (Some(Strategy::Buchberger), _) => Engine::Exact,
            (_, Some(field)) if options.certify => Engine::Certain(field),
            (_, Some(field)) => Engine::Modular(field),
            _ if field.is_rationals() => Engine::Lifted,
            (Some(Strategy::F4), None) => {
                return Err(Error::domain(format!(
                    "`F4` works over `QQ` and modulo primes below 2^31, so not over `{field}`; `Buchberger` does"
                )));
            }
            (None, None) => Engine::Exact,
        };
        if options.certify {
            known.retain(GroebnerBasis::is_certified);
        }
        let graded_ring = if ring.order().is_grevlex() {
            ring.clone()
        } else {
            ring.carrying(&MonomialOrder::GREVLEX)?
        };
        Ok(Self {
            ring,
            graded_ring,
            generators,
            engine,
            is_automatic: options.strategy.is_none(),
            known,
        })
    }

    fn run(&self, problem: &Problem, ring: &Ring, budget: Budget) -> Result<Option<GroebnerBasis>> {
        if self.is_automatic
            && self.engine != Engine::Exact
            && (budget.0 <= FIRST_TURN * DETOUR_SHARE || budget.0 == usize::MAX)
            && let Some(basis) = Engine::Exact.run(problem, ring, SMALL_INPUT)?
        {
            return Ok(Some(basis));
        }
        self.engine.run(problem, ring, budget)
    }

    fn head_on(&self, budget: Budget) -> Result<Option<GroebnerBasis>> {
        self.run(&Problem::new(self.ring, self.generators)?, self.ring, budget)
    }

    /// A GRevLex basis: a known one, or one found within the budget.
    fn graded(&mut self, budget: Budget) -> Result<Option<GroebnerBasis>> {
        if let Some(basis) = self.known.iter().find(|basis| basis.ring().order().is_grevlex()) {
            return Ok(Some(basis.clone()));
        }
        let basis = self.run(
            &Problem::new(&self.graded_ring, self.generators)?,
            &self.graded_ring,
            budget,
        )?;
        self.known.extend(basis.clone());
        Ok(basis)
    }

    fn travel(mut self) -> Result<GroebnerBasis> {
        let is_grevlex = self.ring.order().is_grevlex();
        let mut budget = if is_grevlex { usize::MAX } else { FIRST_TURN };
        // A road whose exponents overflow is closed; the other may still get through.
        let (mut is_head_on_open, mut is_detour_open) = (true, !is_grevlex);
        while is_head_on_open || is_detour_open {
            for is_detour in [false, true] {
                let is_open = if is_detour { &mut is_detour_open } else { &mut is_head_on_open };
                let found = match (*is_open, is_detour) {
                    (false, _) => continue,
                    (true, false) => self.head_on(Budget(budget)),
                    (true, true) => self.detour(Budget(budget.saturating_mul(DETOUR_SHARE))),
                };
                match found {
                    Err(Error::ExponentOverflow) => *is_open = false,
                    found => {
                        if let Some(basis) = found? {
                            return Ok(basis);
                        }
                    }
                }
            }
            budget = budget.saturating_mul(4);
        }
        Err(Error::ExponentOverflow)
    }

    /// Through GRevLex: then FGLM where the solutions are finite and few enough, or else a run driven by the Hilbert series.
    fn detour(&mut self, budget: Budget) -> Result<Option<GroebnerBasis>> {
        let Some(graded) = self.graded(budget)? else { return Ok(None) };
        if let Some(count) = graded.standard_monomial_count()? {
            // Sparse FGLM costs about D³/6 products, a hundred to a step. The general one costs more, but so do its rivals.
            let cost = count.to_f64().value().powi(3)
                / if fglm::is_lex(self.ring.order()) { 4096.0 } else { 512.0 };
            if cost <= budget.0 as f64
                || graded.len() * graded.len() >= count.to_f64().value() as usize
            {
                return self
                    .engine
                    .convert(&Problem::new(graded.ring(), self.generators)?, &graded, self.ring)
                    .map(Some);
            }
        }
        // Homogenizing a GRevLex basis keeps its leads, and so gives the Hilbert series; under the
        // extended ordering, a basis of the homogeneous ideal dehomogenizes to the one wanted.
        let extended = self.ring.with_homogenizer(self.ring.order().extended());
        let series = Some(hilbert::numerator(graded.lead_monomials())?);
        let problem = Problem {
            series,
            is_homogenized: true,
            ..Problem::new(&extended, &homogenize(graded.elements(), &extended)?)?
        };
        let basis = if graded.is_certified() {
            self.run(&problem, self.ring, budget)?
        } else {
            self.engine.run(&problem, self.ring, budget)?
        };
        Ok(basis)
    }
}
