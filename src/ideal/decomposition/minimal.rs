//! Minimal primes: split along members that factor, and study what is left over k(U).

use rustc_hash::FxHashSet;

use super::fibre::Fibre;
use super::{any, points, sorted};
use crate::algebra::Polynomial;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::monitor::{self, Progress};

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
}

/// The minimal primes, the largest components first.
pub(super) fn primes(ideal: &Ideal) -> Result<Vec<Ideal>> {
    let mut search = Search::default();
    for f in ideal.generators() {
        let factors = search.factors(f)?;
        search.products.extend(factors);
    }
    search.products.sort_by_key(Vec::len);
    search.pending.push(Branch { ideal: ideal.clone(), nonzero: Vec::new() });
    while let Some(branch) = search.pending.pop() {
        monitor::checkpoint()?;
        monitor::report(Progress::Stage { name: "components", done: search.found.len() });
        search.explore(branch)?;
    }
    let mut minimal: Vec<Ideal> = Vec::new();
    for prime in sorted(search.found)? {
        if !any(&minimal, |larger| larger.is_subset(&prime))? {
            minimal.push(prime);
        }
    }
    Ok(minimal)
}

pub(super) fn is_prime(ideal: &Ideal) -> Result<bool> {
    let basis = ideal.groebner_basis()?;
    // No proper factor of an element of a reduced basis is a member.
    if any(basis.elements(), |g| Ok(!g.is_irreducible()?))? {
        return Ok(false);
    }
    Ok(match &primes(ideal)?[..] {
        [prime] => prime.is_subset(ideal)?,
        _ => false,
    })
}

impl Search {
    fn explore(&mut self, Branch { ideal, mut nonzero }: Branch) -> Result<()> {
        if ideal.is_whole_ring()?
            || any(&nonzero, |f| ideal.contains(f))?
            || any(&self.found, |prime| prime.is_subset(&ideal))?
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
        let basis = ideal.groebner_basis()?;
        // Linear equations only name variables; what is left is at most one irreducible polynomial.
        if basis.lead_monomials().iter().filter(|lead| lead.degree() > 1).count() < 2 {
            self.found.push(ideal);
            return Ok(());
        }
        let fibre = Fibre::over(&ideal, &ideal.parameters()?)?;
        // A component that does not survive over k(U) lies where some denominator vanishes.
        let mut generic = ideal;
        for denominator in fibre.denominators()? {
            let saturated = generic.saturate_by(&denominator)?;
            if !saturated.is_subset(&generic)? {
                let ideal = generic.with(denominator.clone())?;
                self.pending.push(Branch { ideal, nonzero: nonzero.clone() });
                generic = saturated;
            }
            nonzero.push(denominator);
        }
        self.found.extend(points::primes(generic, fibre)?);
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
