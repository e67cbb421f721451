//! The road that solves for variables which occur linearly, and puts their values into the rest.
//!
//! An engine would replace such a variable one factor at a time, through every monomial between.
//! Here whole polynomials are multiplied. The degrees of the rest rise, so this is only a rival.

use super::budget::{Budget, Stop};
use super::paid::{Result, product, raised, remainder};
use super::race::Road;
use super::route::Route;
use super::{GroebnerBasis, hypersurface};
use crate::algebra::Polynomial;

/// A variable's value, which is free of it.
struct Solution {
    variable: usize,
    value: Polynomial,
}

/// The road, which closes where there is nothing to substitute. The generators are nonzero, and in the route's ring.
pub(super) fn road<'a>(route: &'a Route, generators: &'a [Polynomial]) -> Road<'a> {
    let mut is_open = true;
    Road::restarting(move |budget| {
        if !is_open {
            return Ok(None);
        }
        let follow = if route.eliminated.is_empty() { basis } else { elimination };
        let ended = follow(route, generators.to_vec(), budget);
        is_open = matches!(ended, Err(Stop::Spent));
        Ok(Stop::optional(ended)?.flatten())
    })
}

fn leading_variable(f: &Polynomial) -> Option<usize> {
    f.lead_monomial()?.as_variable()
}

/// The reduced basis, where leads that are variables stay leads, and their tails are normal forms.
fn basis(
    route: &Route,
    mut rest: Vec<Polynomial>,
    budget: &mut Budget,
) -> Result<Option<GroebnerBasis>> {
    // The engines deal well with linear equations.
    if !rest.iter().any(|f| leading_variable(f).is_some() && f.degree() > Some(1)) {
        return Ok(None);
    }
    let (ring, order) = (route.ring, route.ring.order());
    let mut solutions: Vec<Solution> = Vec::new();
    loop {
        budget.spend(16 * rest.len())?;
        rest.retain(|f| !f.is_zero());
        rest.sort_by(|f, g| order.compare(&f.terms()[0].monomial, &g.terms()[0].monomial));
        let solvable = |(at, f)| Some((at, leading_variable(f)?));
        let Some((at, variable)) = rest.iter().enumerate().find_map(solvable) else { break };
        let mut solution = Solution::of(&rest.remove(at), variable)?;
        solution.value = remainder(&solution.value, &rest[..at], budget)?;
        for f in rest.iter_mut().chain(solutions.iter_mut().map(|known| &mut known.value)) {
            *f = solution.put_into(f, budget)?;
        }
        solutions.push(solution);
    }
    // The variables themselves keep their places in the basis, and leave the solutions as many.
    rest.extend(solutions.iter().map(|solution| ring.variable(solution.variable)));
    let found = route.with(ring, &rest, &[]).within(&mut Vec::new(), budget)?.ok_or(Stop::Spent)?;
    let mut elements = found.elements().to_vec();
    for g in &mut elements {
        if let Some(solution) = solutions.iter().find(|s| Some(s.variable) == leading_variable(g)) {
            *g = g.minus(&found.normal_form(&solution.value)?)?;
        }
    }
    Ok(Some(GroebnerBasis::from_elements(ring, elements, found.is_certified())))
}

/// The elimination ideal, or `None` where substitution does not help.
fn elimination(
    route: &Route,
    mut rest: Vec<Polynomial>,
    budget: &mut Budget,
) -> Result<Option<GroebnerBasis>> {
    if let Some(basis) = hypersurface::eliminate(route, &rest, budget)? {
        return Ok(Some(basis));
    }
    if !rest.iter().any(|f| f.degree() > Some(1) && lone_variable(f, route.eliminated).is_some()) {
        return Ok(None);
    }
    let mut solved = Vec::new();
    while let Some(solution) = take_simplest(&mut rest, route.eliminated, budget)? {
        rest = rest.iter().map(|f| solution.put_into(f, budget)).collect::<Result<_>>()?;
        solved.push(route.ring.variable(solution.variable));
    }
    // As above, a variable that is gone must not count as a free one.
    rest.extend(solved);
    let found = route.with(route.ring, &rest, route.eliminated).within(&mut Vec::new(), budget)?;
    Ok(Some(found.ok_or(Stop::Spent)?))
}

/// One of the variables that is a term of `f`, and occurs in no other.
fn lone_variable(f: &Polynomial, variables: &[usize]) -> Option<usize> {
    let monomials = || f.terms().iter().map(|term| &term.monomial);
    let is_lone = |v: &usize| {
        variables.binary_search(v).is_ok()
            && monomials().filter(|m| m.exponent(*v) > 0).count() == 1
    };
    monomials().filter_map(|m| m.as_variable()).find(is_lone)
}

/// Takes out and solves the generator that has the fewest of the variables, and one of them alone.
fn take_simplest(
    generators: &mut Vec<Polynomial>,
    variables: &[usize],
    budget: &mut Budget,
) -> Result<Option<Solution>> {
    budget.spend(generators.iter().map(|f| 4 * f.terms().len()).sum())?;
    let rank = |(at, f): (usize, &Polynomial)| {
        let variable = lone_variable(f, variables)?;
        let unknowns = f.support().iter().filter(|v| variables.binary_search(v).is_ok()).count();
        Some((unknowns, f.terms().len(), at, variable))
    };
    let simplest = generators.iter().enumerate().filter_map(rank).min();
    simplest.map(|(_, _, at, variable)| Solution::of(&generators.remove(at), variable)).transpose()
}

impl Solution {
    /// From a polynomial in which the variable is alone.
    fn of(f: &Polynomial, variable: usize) -> Result<Self> {
        let (ring, field) = (f.ring(), f.ring().field());
        let (own, others): (Vec<_>, Vec<_>) =
            f.terms().iter().cloned().partition(|term| term.monomial.exponent(variable) > 0);
        let factor = field.negate(&field.inverse(&own[0].coefficient)?);
        Ok(Self { variable, value: Polynomial::from_sorted(ring, others).scaled(&factor) })
    }

    /// `f` at this value, by Horner's rule.
    fn put_into(&self, f: &Polynomial, budget: &mut Budget) -> Result<Polynomial> {
        budget.spend(f.terms().len())?;
        if f.terms().iter().all(|term| term.monomial.exponent(self.variable) == 0) {
            return Ok(f.clone());
        }
        let mut parts: Vec<(u32, Polynomial)> = f.coefficients_by_power(self.variable).collect();
        let mut sum = f.ring().zero();
        while let Some((power, part)) = parts.pop() {
            let gap = power - parts.last().map_or(0, |next| next.0);
            sum = product(&sum.plus(&part)?, &raised(&self.value, gap, budget)?, budget)?;
        }
        Ok(sum)
    }
}
