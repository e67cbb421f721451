//! Proof that a candidate is the reduced basis of an ideal over an infinite field.
//!
//! That it is a Gröbner basis whose ideal contains the generators is never enough: `{1}` passes.

use super::budget::Budget;
use super::engine::Engine;
use super::f4::Problem;
use super::homogenize::{dehomogenize, homogenize};
use super::vanishing::{self, Claim};
use super::{GroebnerBasis, algebraic, buchberger, parametric};
use crate::algebra::{Adjoined, MonomialOrder, OrderKind, Polynomial, Ring};
use crate::control::bytes;
use crate::control::error::Result;
use crate::control::store::{self, Question};

/// Whether monic, reduced, ascending polynomials are the basis of the generators' ideal I.
/// `proved` is any minimal basis of I that is proved already, and is made where one is needed.
pub(super) fn is_basis_of(
    candidate: &GroebnerBasis,
    generators: &[Polynomial],
    proved: &mut Option<GroebnerBasis>,
) -> Result<bool> {
    let question = Question::new("proof", |out| {
        candidate.ring().describe(out);
        bytes::write_list(generators, out, Polynomial::write);
        bytes::write_list(candidate.elements(), out, Polynomial::write);
    });
    let prove = || Ok(is_proved(candidate, generators, proved)?.then_some(()));
    Ok(question.answer(|_| Some(()), |(), _| {}, prove)?.is_some())
}

fn is_proved(
    candidate: &GroebnerBasis,
    generators: &[Polynomial],
    proved: &mut Option<GroebnerBasis>,
) -> Result<bool> {
    let ring = candidate.ring();
    if algebraic::splitting(ring)?.is_none()
        && let Some(adjoined) = Adjoined::of(ring)
    {
        let candidate = algebraic::preimage(&adjoined, candidate)?;
        return is_proved(&candidate, &adjoined.preimage(generators)?, &mut None);
    }
    let is_basis_over_ideal = || vanishing::holds(candidate, Claim::Basis, generators);
    let given = Problem::new(ring, generators)?.generators;
    if given.len() >= candidate.len() && candidate.elements().iter().all(|g| given.contains(g)) {
        return is_basis_over_ideal();
    }
    let proved = match proved {
        Some(proved) => proved,
        None => proved.insert(proved_graded_basis(ring, generators)?),
    };
    if proved.ring().order() == ring.order() {
        // Members of I that have its leads are a basis of it.
        let pairs = candidate.elements().iter().zip(proved.elements());
        let new: Vec<Polynomial> = pairs.filter(|(g, h)| g != h).map(|(g, _)| g.clone()).collect();
        return Ok(candidate.lead_monomials() == proved.lead_monomials()
            && (new.is_empty() || vanishing::holds(proved, Claim::Nothing, &new)?));
    }
    // An ideal above I is I if it leaves as many standard monomials, or lies in I.
    Ok(match proved.standard_monomial_count()? {
        Some(count) => candidate.standard_monomial_count()? == Some(count),
        None => vanishing::holds(proved, Claim::Nothing, candidate.elements())?,
    } && is_basis_over_ideal()?)
}

/// A minimal GRevLex basis, by Arnold's theorem on the homogenized generators.
///
/// Modulo p, each graded piece of their ideal J has at most its dimension over QQ. F4's leads are
/// those of members of J modulo p. So a Gröbner basis that has them, and whose ideal contains J,
/// generates no more than J. The same holds at values of parameters.
fn proved_graded_basis(ring: &Ring, generators: &[Polynomial]) -> Result<GroebnerBasis> {
    let graded = ring.under(&MonomialOrder::GREVLEX)?;
    let ring = if ring.order().is_grevlex() { ring } else { &graded };
    let mut names = ring.variables().to_vec();
    names.push(ring.fresh_name("h"));
    let last = [ring.variable_count()];
    let ranked = ring.order().ranking().iter().chain(&last).map(|&v| names[v].clone()).collect();
    let extended = ring.extended(MonomialOrder::Ranked(OrderKind::GRevLex, ranked).on(&names)?);
    let problem = Problem::new(&extended, &homogenize(generators, &extended)?)?;
    let engine = if ring.field().is_rationals() {
        Engine::Lifted
    } else if ring.field().parameters().is_some() {
        if parametric::serves(ring.field(), true) { Engine::Interpolated } else { Engine::Exact }
    } else {
        Engine::Algebraic { certain: false }
    };
    // Each further turn follows unlucky primes.
    loop {
        if let Some(basis) = engine.run(&problem, &extended, &mut Budget::unlimited())?
            && vanishing::holds(&basis, Claim::Basis, &problem.generators)?
        {
            let all = dehomogenize(basis.elements(), ring)?;
            let minimal = buchberger::minimalize(&all, &mut |_| Ok(()))?;
            let elements = minimal.into_iter().map(|at| all[at].clone()).collect();
            return Ok(GroebnerBasis::from_elements(ring, elements, true));
        }
        store::distrust();
    }
}
