//! Proof that a candidate is the reduced basis of an ideal.
//!
//! That it is a Gröbner basis whose ideal contains the generators is never enough: `{1}` passes.

use rayon::prelude::*;

use super::budget::Budget;
use super::engine::Engine;
use super::f4::Problem;
use super::homogenize::{dehomogenize, homogenize};
use super::modular::Sampler;
use super::pairs::Pairs;
use super::{GroebnerBasis, Options, buchberger, route};
use crate::algebra::division::Divisors;
use crate::algebra::{MonomialOrder, Polynomial, Ring};
use crate::control::error::{Error, Result};
use crate::control::monitor::{self, Monitor, Progress};

/// Marks the basis as proved, or fails.
pub(super) fn certify(candidate: &GroebnerBasis, generators: &[Polynomial]) -> Result<()> {
    if !is_basis_of(candidate, generators)? {
        return Err(Error::domain(
            "the basis that F4 found is wrong, against all odds; please report it, and use `Strategy => Buchberger`",
        ));
    }
    candidate.mark_certified();
    Ok(())
}

/// Whether monic, reduced, ascending polynomials are the basis of the generators' ideal.
pub(super) fn is_basis_of(candidate: &GroebnerBasis, generators: &[Polynomial]) -> Result<bool> {
    let ring = candidate.ring();
    if !ring.field().is_rationals() {
        let certain = route::compute(
            ring,
            generators,
            Options { strategy: None, certify: true },
            &mut Vec::new(),
        )?;
        return Ok(certain.len() == candidate.len()
            && (0..certain.len()).all(|at| certain.element(at) == candidate.element(at)));
    }
    let graded_ring = if ring.order().is_grevlex() {
        ring.clone()
    } else {
        ring.carrying(&MonomialOrder::GREVLEX)?
    };
    let proved = proved_graded_basis(&graded_ring, generators)?;
    if ring.order().is_grevlex() {
        return Ok(proved.elements() == candidate.elements());
    }
    let divisors = primitive(&proved);
    if !all(candidate.elements(), |g| divisors.reduce_to_zero(&g.in_ring(proved.ring())?))? {
        return Ok(false);
    }
    // The candidate lies in I, so its leads lie in I's leading ideal, and are all of it if they leave as few standard monomials.
    match proved.standard_monomial_count()? {
        Some(count) => Ok(candidate.standard_monomial_count()? == Some(count)),
        None => is_groebner_over(candidate, generators),
    }
}

/// The reduced GRevLex basis over QQ, by Arnold's theorem on the homogenized generators.
///
/// Modulo p, each graded piece of their ideal J has at most its dimension over QQ. So a Gröbner basis
/// whose ideal contains J, and whose leads are those of J modulo p, generates no more than J.
fn proved_graded_basis(ring: &Ring, generators: &[Polynomial]) -> Result<GroebnerBasis> {
    let mut names = ring.variables().to_vec();
    names.push(ring.fresh_name("h"));
    let ranked = ring
        .order()
        .ranking()
        .iter()
        .chain([&ring.variable_count()])
        .map(|&variable| names[variable].clone())
        .collect();
    let extended = ring.with_homogenizer(
        MonomialOrder::Ranked(crate::algebra::OrderKind::GRevLex, ranked).on(&names)?,
    );
    let problem = Problem::new(&extended, &homogenize(generators, &extended)?)?;

    let certain = Sampler::new(&problem)?.certain_leads()?;
    let homogeneous = match Engine::Lifted.run(&problem, &extended, &mut Budget::unlimited())? {
        Some(basis)
            if certain.as_deref() == Some(basis.lead_monomials())
                && is_groebner_over(&basis, &problem.generators)? =>
        {
            basis.elements().to_vec()
        }
        // The prime was unlucky.
        _ => buchberger::reduced_basis(&problem.generators, &mut |_| Ok(()))?,
    };
    let elements = buchberger::reduce(&dehomogenize(&homogeneous, ring)?, &mut |_| Ok(()))?;
    Ok(GroebnerBasis::from_elements(ring, elements, true))
}

/// Whether the candidate passes Buchberger's criterion, and its ideal contains the generators.
fn is_groebner_over(candidate: &GroebnerBasis, generators: &[Polynomial]) -> Result<bool> {
    let (ring, divisors) = (candidate.ring(), primitive(candidate));
    let (elements, mut pairs) = (divisors.polynomials(), Pairs::new(ring.order()));
    for lead in candidate.lead_monomials() {
        monitor::checkpoint()?;
        pairs.update(lead, lead.degree(), &mut |_, _| Ok(()))?;
    }
    let pairs: Vec<(usize, usize)> =
        std::iter::from_fn(|| pairs.select()).map(|pair| (pair.first, pair.second)).collect();
    Ok(all(generators, |f| divisors.reduce_to_zero(&f.in_ring(ring)?))?
        && all(&pairs, |&(first, second)| {
            divisors.reduce_to_zero(&elements[first].spoly(&elements[second])?)
        })?)
}

fn primitive(basis: &GroebnerBasis) -> Divisors {
    Divisors::new(basis.elements().iter().map(Polynomial::primitive))
}

fn all<T: Sync>(items: &[T], holds: impl Fn(&T) -> Result<bool> + Sync) -> Result<bool> {
    let monitor = Monitor::current();
    for (wave, items) in items.chunks(64).enumerate() {
        monitor::report(Progress::Stage { name: "reductions proved", done: 64 * wave });
        if !items
            .par_iter()
            .map(|item| monitor.run(|| holds(item)))
            .try_reduce(|| true, |a, b| Ok(a && b))?
        {
            return Ok(false);
        }
    }
    Ok(true)
}
