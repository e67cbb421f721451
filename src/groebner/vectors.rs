//! Gröbner bases of submodules. A vector is a polynomial whose terms each spell a component, as
//! [`Order::component`](crate::algebra::Order::component) says.

use super::GroebnerBasis;
use super::budget::Budget;
use super::engine::Engine;
use super::f4::Problem;
use super::pairs::Pairs;
use super::{buchberger, stored};
use crate::algebra::division::Divisors;
use crate::algebra::{Monomial, Polynomial, Ring};
use crate::control::error::{Error, Result};
use crate::control::monitor::{self, Progress};
use crate::control::store::Question;

/// The wanted elements of the reduced basis.
pub(crate) fn basis(problem: &Problem, ring: &Ring) -> Result<GroebnerBasis> {
    match Engine::f4(ring.field()) {
        Some(engine) => {
            engine.run(problem, ring, &mut Budget::unlimited())?.ok_or(Error::Cancelled)
        }
        None => {
            let question = Question::new("vectors", |out| problem.describe(ring, out));
            stored::answer(&question, ring, || exactly(problem, ring).map(Some))?
                .ok_or(Error::Cancelled)
        }
    }
}

/// The same over any field, by Buchberger's algorithm in the order that F4 takes: degree by
/// degree, and in each first what cannot give a minimal generator.
pub(crate) fn exactly(problem: &Problem, ring: &Ring) -> Result<GroebnerBasis> {
    let (weights, given) = (&problem.weights, problem.minimal_beyond.unwrap_or(0));
    let mut generators: Vec<(u64, bool, &Polynomial)> = (problem.generators.iter().enumerate())
        .map(|(at, f)| (weights.degree(f), at >= given, f))
        .collect();
    generators.sort_by_key(|&(degree, is_late, _)| std::cmp::Reverse((degree, is_late)));
    let mut pairs = Pairs::new(ring.order()).weighted(weights);
    let (mut basis, mut minimal) = (Divisors::default(), Vec::<Monomial>::new());
    let is_late = |lcm: &Monomial| problem.minimal_beyond.is_none() || !problem.wants(lcm);
    while !generators.is_empty() || pairs.waiting().iter().any(|pair| is_late(&pair.lcm)) {
        let sugars = [generators.last().map(|g| g.0), pairs.waiting().last().map(|p| p.sugar)];
        let degree = sugars.into_iter().flatten().min().unwrap_or(0);
        if degree > problem.last_degree {
            break;
        }
        monitor::report(Progress::Pairs { degree, left: pairs.len() });
        let mut work: Vec<(bool, Polynomial)> = Vec::new();
        while let Some((_, is_late, f)) = generators.pop_if(|g| g.0 == degree) {
            work.push((is_late, f.clone()));
        }
        while let Some(pair) = pairs.select_in(degree) {
            let elements = basis.polynomials();
            work.push((is_late(&pair.lcm), elements[pair.first].spoly(&elements[pair.second])?));
        }
        work.sort_by_key(|entry| entry.0);
        for (is_late, f) in work {
            let rest = basis.remainder(&f)?.monic();
            let Some(lead) = rest.lead_monomial() else { continue };
            pairs.update(lead, degree, &mut |_, _| Ok(()))?;
            minimal.extend(is_late.then(|| lead.clone()));
            basis.push(rest);
        }
    }
    let mut wanted = basis.polynomials().to_vec();
    wanted.retain(|g| problem.wants(&g.terms()[0].monomial));
    let mut reduced = buchberger::reduce(&wanted, &mut |_| Ok(()))?;
    reduced
        .retain(|g| problem.minimal_beyond.is_none() || minimal.contains(&g.terms()[0].monomial));
    Ok(GroebnerBasis::from_elements(ring, reduced, true))
}
