//! Minimal primes: split along members that factor, and study what is left over k(U).

use rustc_hash::FxHashSet;

use super::graph::{Definitions, Graph};
use super::{any, monomial, points, projection, sample, sorted};
use crate::algebra::Polynomial;
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::ideal::Ideal;

/// A part of the variety still to be split.
struct Branch {
    ideal: Ideal,
    /// Components on which one of these vanishes belong to other branches.
    nonzero: Vec<Polynomial>,
}

#[derive(Default)]
struct Search {
    pending: Vec<Branch>,
    /// Primes that contain the ideal, among them all the minimal ones.
    found: Vec<Ideal>,
    /// The factors of each generator that has several, or a repeated one.
    products: Vec<Vec<Polynomial>>,
    irreducible: FxHashSet<Polynomial>,
    /// Components of lower dimension are not wanted.
    least: usize,
    /// Whether an intersection of primes of one dimension will do for them.
    takes_radicals: bool,
}

/// The minimal primes, the largest components first.
pub(super) fn primes(ideal: &Ideal) -> Result<Vec<Ideal>> {
    parts(ideal, false)
}

/// Radical ideals that intersect in the radical.
pub(super) fn radical_parts(ideal: &Ideal) -> Result<Vec<Ideal>> {
    parts(ideal, true)
}

fn parts(ideal: &Ideal, takes_radicals: bool) -> Result<Vec<Ideal>> {
    if let Some(generators) = ideal.monomials() {
        return sorted(monomial::primes(ideal.ring(), &generators)?, |prime| prime);
    }
    if let Some(definitions) = Definitions::of(ideal)? {
        let below = parts(&definitions.base, takes_radicals)?;
        let above = below.iter().map(|part| definitions.over(part));
        return sorted(above.collect::<Result<_>>()?, |part| part);
    }
    // No minimal prime's codimension passes the number of generators (Krull).
    let least = ideal.ring().variable_count().saturating_sub(ideal.generators().len());
    Search { least, takes_radicals, ..Search::default() }
        .run(Branch { ideal: ideal.clone(), nonzero: Vec::new() })
}

/// The minimal primes of greatest dimension, together with `known` primes of that dimension.
pub(super) fn largest_primes(ideal: &Ideal, known: Vec<Ideal>) -> Result<Vec<Ideal>> {
    let least = ideal.krull_dimension()?.unwrap_or(0);
    Search { found: known, least, ..Search::default() }
        .run(Branch { ideal: ideal.clone(), nonzero: Vec::new() })
}

pub(super) fn is_prime(ideal: &Ideal) -> Result<bool> {
    if let Some(definitions) = Definitions::of(ideal)? {
        return is_prime(&definitions.base);
    }
    // No proper factor of an element of a reduced basis is a member.
    if any(ideal.groebner_basis()?.elements(), |g| Ok(!g.is_irreducible()?))? {
        return Ok(false);
    }
    if is_hypersurface(ideal)? {
        return Ok(true);
    }
    let parameters = ideal.parameters()?;
    if !parameters.is_empty()
        && let Some(graph) = Graph::of(ideal)?
    {
        return is_prime(&graph.base);
    }
    let fibre = projection::simple_fibre(ideal, &parameters)?;
    if any(&fibre.denominators()?, |h| Ok(!ideal.saturate_by(h)?.has_basis_of(ideal)?))? {
        return Ok(false);
    }
    Ok(match &points::primes(ideal.clone(), fibre)?[..] {
        [prime] => prime.has_basis_of(ideal)?,
        _ => false,
    })
}

/// Whether the basis has at most one element besides linear ones, which only name variables.
fn is_hypersurface(ideal: &Ideal) -> Result<bool> {
    Ok(ideal.groebner_basis()?.lead_monomials().iter().filter(|lead| lead.degree() > 1).count() < 2)
}

impl Search {
    fn run(mut self, start: Branch) -> Result<Vec<Ideal>> {
        for f in start.ideal.generators() {
            let factors = self.factors(f)?;
            self.products.extend(factors);
        }
        self.products.sort_by_key(Vec::len);
        self.pending.push(start);
        while let Some(branch) = self.pending.pop() {
            monitor::checkpoint()?;
            monitor::report(Progress::Stage { name: "components", done: self.found.len() });
            self.explore(branch)?;
        }
        let (mut minimal, mut dimension, mut higher) = (Vec::<Ideal>::new(), None, 0);
        for prime in sorted(self.found, |prime| prime)? {
            let own = prime.krull_dimension()?;
            if own != dimension {
                (dimension, higher) = (own, minimal.len());
            }
            let (larger, equal) = minimal.split_at(higher);
            if !any(larger, |p| p.lies_in(&prime))? && !any(equal, |p| p.has_basis_of(&prime))? {
                minimal.push(prime);
            }
        }
        Ok(minimal)
    }

    fn explore(&mut self, Branch { ideal, mut nonzero }: Branch) -> Result<()> {
        if ideal.is_whole_ring()?
            || (self.least > 0 && ideal.krull_dimension()? < Some(self.least))
            || any(&nonzero, |f| ideal.contains(f))?
            || any(&self.found, |prime| prime.lies_in(&ideal))?
        {
            return Ok(());
        }
        if let Some(mut factors) = self.product_in(&ideal)? {
            factors.retain(|factor| !nonzero.contains(factor));
            for (at, factor) in factors.iter().enumerate().rev() {
                let nonzero = [&nonzero, &factors[..at]].concat();
                self.pending.push(Branch { ideal: ideal.with(factor.clone())?, nonzero });
            }
            return Ok(());
        }
        if is_hypersurface(&ideal)? {
            self.found.push(ideal);
            return Ok(());
        }
        let parameters = ideal.parameters()?;
        if !parameters.is_empty()
            && let Some(graph) = Graph::of(&ideal)?
        {
            let nonzero = nonzero.iter().map(|f| graph.lower(f)).collect::<Result<_>>()?;
            let search =
                Self { least: self.least, takes_radicals: self.takes_radicals, ..Self::default() };
            for prime in search.run(Branch { ideal: graph.base.clone(), nonzero })? {
                self.found.push(graph.over(&prime)?);
            }
            return Ok(());
        }
        let fibre = projection::simple_fibre(&ideal, &parameters)?;
        // A component that does not survive over k(U) lies where some denominator vanishes.
        let mut generic = ideal;
        for denominator in fibre.denominators()? {
            let saturated = generic.saturate_by(&denominator)?;
            if !saturated.has_basis_of(&generic)? {
                let ideal = generic.with(denominator.clone())?;
                self.pending.push(Branch { ideal, nonzero: nonzero.clone() });
                generic = saturated;
            }
            nonzero.push(denominator);
        }
        if self.takes_radicals && sample::is_reduced(&generic, &fibre)? {
            self.found.push(generic);
        } else {
            self.found.extend(points::primes(generic, fibre)?);
        }
        Ok(())
    }

    /// Polynomials outside the ideal, one of which lies in each prime that contains it.
    fn product_in(&mut self, ideal: &Ideal) -> Result<Option<Vec<Polynomial>>> {
        for factors in &self.products {
            if !any(factors, |factor| ideal.contains(factor))? {
                return Ok(Some(factors.clone()));
            }
        }
        let basis = ideal.groebner_basis()?;
        basis.elements().iter().find_map(|g| self.factors(g).transpose()).transpose()
    }

    /// The distinct factors of `f`, unless it is constant or irreducible.
    fn factors(&mut self, f: &Polynomial) -> Result<Option<Vec<Polynomial>>> {
        if f.degree() < Some(2) || self.irreducible.contains(f) {
            return Ok(None);
        }
        let factors = f.factor()?.factors;
        if let [(_, 1)] = factors[..] {
            self.irreducible.insert(f.clone());
            return Ok(None);
        }
        Ok(Some(factors.into_iter().map(|power| power.0).collect()))
    }
}
