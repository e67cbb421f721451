//! Standard bases, for orderings in which some variables are less than 1.
//!
//! Lazard's road serves them all: a Gröbner basis of the homogenized generators, with the new
//! variable set to 1. Homogenizing is what Mora's écart does step by step. Under a local degree
//! ordering it races linear algebra on ever longer truncations, which arrives only where the
//! origin is isolated. Both cut their tails at the highest corner.

use std::cell::Cell;

use super::budget::Budget;
use super::engine::Engine;
use super::f4::{Problem, Truncation};
use super::homogenize::{dehomogenize, homogenize};
use super::race::race;
use super::weights::Weights;
use super::{GroebnerBasis, Options};
use crate::algebra::{Criterion, Monomial, Order, Polynomial, Ring};
use crate::control::error::{Error, Result};

/// How a standard basis is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Homogenized,
    /// Modulo the terms of this degree or more, which all lie in the ideal.
    Truncated(u64),
}

/// The degrees by which an ordering prefers the lower term, if it does, with nothing cut yet.
pub(crate) fn degrees(order: &Order) -> Option<Truncation> {
    let [Criterion::Weight(weights), ..] = order.criteria() else { return None };
    let weights: Vec<i64> = weights.iter().map(|weight| weight.saturating_neg()).collect();
    Weights::new(&weights)?;
    Some(Truncation { weights: weights.iter().map(|&w| w as u64).collect(), degree: u64::MAX })
}

/// Generators of the leading ideal under the ordering of `ring`, and the way that gave them.
/// The generators are not zero, and none is a unit. Another image may have shown which way wins.
pub(crate) fn leads(
    ring: &Ring,
    generators: &[Polynomial],
    winner: Option<Way>,
) -> Result<(Way, Vec<Monomial>)> {
    let count = ring.variable_count();
    let leads_of = |basis: GroebnerBasis| {
        basis.lead_monomials().iter().map(|lead| lead.restrict(|v| v < count)).collect()
    };
    let may_truncate = generators.len() >= count && winner != Some(Way::Homogenized);
    let (true, Some(degrees), true) =
        (ring.field().is_modular(), degrees(ring.order()), may_truncate)
    else {
        return Ok((Way::Homogenized, leads_of(basis(ring, generators, Way::Homogenized)?)));
    };
    let engine = Engine::Modular;
    let (extended, homogenized) = problem(ring, generators, Way::Homogenized)?;
    let mut way = Way::Homogenized;
    let deepen = |budget: &mut Budget| {
        // Initial forms that are a regular sequence generate the tangent cone.
        if generators.len() == count {
            let forms: Vec<_> = generators.iter().map(|f| initial_form(f, &degrees)).collect();
            let (_, of_forms) = problem(ring, &forms, Way::Truncated(u64::MAX))?;
            let Some(cone) = engine.run(&of_forms, ring, budget)? else { return Ok(None) };
            if let Some(corner) = degrees.corner(cone.lead_monomials())? {
                way = Way::Truncated(corner + degrees.weights.iter().max().unwrap_or(&0));
                return Ok(Some(cone));
            }
        }
        let orders = generators.iter().filter_map(Polynomial::lead_monomial);
        let mut degree = orders.map(|lead| degrees.degree_of(lead)).max().unwrap_or(0);
        loop {
            degree += 2 + degree / 4;
            let (_, truncated) = problem(ring, generators, Way::Truncated(degree))?;
            let Some(basis) = engine.run(&truncated, ring, budget)? else { return Ok(None) };
            if degrees.corner(basis.lead_monomials())?.is_some_and(|corner| corner <= degree) {
                way = Way::Truncated(degree);
                return Ok(Some(basis));
            }
            if !budget.affords(1 << 10)? {
                return Ok(None);
            }
        }
    };
    let even = Cell::new(1);
    let rivals = vec![(engine.start(&homogenized, &extended)?, &even)];
    let found = race(deepen, rivals, &mut Budget::unlimited())?.ok_or(Error::Cancelled)?;
    Ok((way, leads_of(found)))
}

/// A standard basis, which need not be minimal, by the way that [`leads`] took over this field or an image of it.
pub(crate) fn elements(
    ring: &Ring,
    generators: &[Polynomial],
    way: Way,
) -> Result<Vec<Polynomial>> {
    dehomogenize(basis(ring, generators, way)?.elements(), ring)
}

fn basis(ring: &Ring, generators: &[Polynomial], way: Way) -> Result<GroebnerBasis> {
    let (ring, problem) = problem(ring, generators, way)?;
    match Engine::f4(ring.field()).filter(|_| problem.truncation.is_some()) {
        Some(engine) => {
            engine.run(&problem, &ring, &mut Budget::unlimited())?.ok_or(Error::Cancelled)
        }
        None => super::compute(&ring, &problem.generators, Options::default(), &mut Vec::new()),
    }
}

/// What F4 is asked on one of the ways, and the ring of its answer.
fn problem(ring: &Ring, generators: &[Polynomial], way: Way) -> Result<(Ring, Problem)> {
    let truncation = degrees(ring.order());
    let Way::Truncated(degree) = way else {
        let extended = ring.extended(ring.order().homogenized());
        let problem = Problem::new(&extended, &homogenize(generators, &extended)?)?;
        return Ok((extended, Problem { truncation, ..problem }));
    };
    let weights = truncation.iter().flat_map(|t| &t.weights).map(|&weight| weight as i64);
    let weights = Weights::new(&weights.collect::<Vec<_>>()).unwrap_or(Weights::STANDARD);
    let truncation = truncation.map(|truncation| Truncation { degree, ..truncation });
    Ok((ring.clone(), Problem { truncation, weights, ..Problem::new(ring, generators)? }))
}

/// The terms of least degree.
fn initial_form(f: &Polynomial, degrees: &Truncation) -> Polynomial {
    let least = f.lead_monomial().map(|lead| degrees.degree_of(lead));
    let terms = f.terms().iter().take_while(|t| Some(degrees.degree_of(&t.monomial)) == least);
    Polynomial::from_sorted(f.ring(), terms.cloned().collect())
}
