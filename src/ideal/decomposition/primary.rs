//! Primary decomposition, a dimension at a time.
//!
//! Let Q be the intersection of the components so far. The largest primes of the module Q/I are
//! associated to I and have no component yet, so no component that is added ever turns out
//! superfluous. A component for such a prime P is a P-primary ideal above I modulo which the module
//! loses nothing at P. It is reached by adding powers of members of P (Kawazoe and Noro): by the
//! Artin–Rees lemma, a high enough one can always be added.

use super::fibre::Fibre;
use super::subquotient::Subquotient;
use super::{any, minimal, monomial, sorted};
use crate::algebra::Polynomial;
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::ideal::Ideal;

/// One member of a primary decomposition.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PrimaryComponent {
    /// The primary ideal.
    pub primary: Ideal,
    /// Its radical, which is an associated prime of the decomposed ideal.
    pub prime: Ideal,
}

impl PrimaryComponent {
    fn of_prime(prime: Ideal) -> Self {
        Self { primary: prime.clone(), prime }
    }
}

/// The isolated components and then the embedded ones, the largest of each kind first.
pub(super) fn components(ideal: &Ideal) -> Result<Vec<PrimaryComponent>> {
    let minimal = minimal::primes(ideal)?;
    let found = match ideal.monomials() {
        Some(generators) => monomial::components(ideal.ring(), generators)?,
        None if ideal.has_square_free_leads()? => {
            return Ok(minimal.into_iter().map(PrimaryComponent::of_prime).collect());
        }
        None => by_dimension(ideal, &minimal)?,
    };
    let (mut isolated, mut embedded) = (Vec::new(), Vec::new());
    for component in sorted(found, |component| &component.prime)? {
        let is_isolated = any(&minimal, |prime| prime.has_basis_of(&component.prime))?;
        if is_isolated { &mut isolated } else { &mut embedded }.push(component);
    }
    isolated.append(&mut embedded);
    Ok(isolated)
}

fn by_dimension(ideal: &Ideal, minimal: &[Ideal]) -> Result<Vec<PrimaryComponent>> {
    let ring = ideal.ring();
    let (mut components, mut so_far) = (Vec::new(), Ideal::new(ring, vec![ring.one()])?);
    while let Some(module) = Subquotient::between(ideal, &so_far)? {
        let (dimension, done) = (module.dimension, components.len());
        let mut primes = Vec::new();
        for prime in minimal {
            primes.extend((prime.krull_dimension()? == Some(dimension)).then(|| prime.clone()));
        }
        if done > 0 {
            primes = module.primes(primes)?;
        }
        separate(module, primes, &mut components)?;
        // A complete intersection has components of one dimension only (Macaulay).
        let is_unmixed = done == 0 && ideal.generators().len() + dimension == ring.variable_count();
        if is_unmixed || dimension == 0 {
            break;
        }
        let layer: Vec<Ideal> = components[done..].iter().map(|c| c.primary.clone()).collect();
        so_far = so_far.intersect(&Ideal::intersect_all(ring, &layer)?)?;
    }
    Ok(components)
}

/// Adds a component for each prime of `module`. A polynomial in only some of them splits the module
/// in two: its saturation, and its quotient by a power.
fn separate(
    module: Subquotient,
    primes: Vec<Ideal>,
    found: &mut Vec<PrimaryComponent>,
) -> Result<()> {
    monitor::report(Progress::Stage { name: "primary components", done: found.len() });
    if module.is_simple_at(&primes)? && !any(&primes, |prime| module.upper.lies_in(prime))? {
        found.extend(primes.into_iter().map(PrimaryComponent::of_prime));
        return Ok(());
    }
    let Some(separator) = separator(&primes)? else {
        let prime = primes[0].clone();
        found.push(PrimaryComponent { primary: component(module, &prime)?, prime });
        return Ok(());
    };
    let (mut inside, mut outside) = (Vec::new(), Vec::new());
    for prime in primes {
        if prime.contains(&separator)? { &mut inside } else { &mut outside }.push(prime);
    }
    let (away, mut exponent) = (module.away_from(&separator)?, 1);
    let near = loop {
        let near = module.modulo(&[power(&separator, exponent, &module.lower)?])?;
        if &near.multiplicity + &away.multiplicity == module.multiplicity {
            break near;
        }
        exponent = raised(exponent);
    };
    separate(near, inside, found)?;
    separate(away, outside, found)
}

/// The simplest basis element of one of the primes that another lacks; `None` for a single prime.
fn separator(primes: &[Ideal]) -> Result<Option<Polynomial>> {
    let mut candidates = Vec::new();
    for prime in primes.iter().filter(|_| primes.len() > 1) {
        candidates.extend_from_slice(prime.groebner_basis()?.elements());
    }
    candidates.sort_by_key(|f| (f.degree(), f.terms().len()));
    for f in candidates {
        if any(primes, |prime| Ok(!prime.contains(&f)?))? {
            return Ok(Some(f));
        }
    }
    Ok(None)
}

/// A component for the one prime of `module`. Each generator joins with the first power that keeps
/// the multiplicity.
fn component(mut module: Subquotient, prime: &Ideal) -> Result<Ideal> {
    let (mut waiting, mut exponent) = (prime.groebner_basis()?.elements().to_vec(), 1);
    // Once the lower ideal is no larger than the module, its other components are smaller ones.
    while !waiting.is_empty()
        && (module.lower.krull_dimension()? > Some(module.dimension)
            || module.lower.degree()? > module.multiplicity)
    {
        let powers = waiting.iter().map(|g| power(g, exponent, &module.lower));
        let powers: Vec<Polynomial> = powers.collect::<Result<_>>()?;
        let mut joins = |powers: &[Polynomial]| -> Result<bool> {
            let smaller = module.modulo(powers)?;
            let is_faithful = smaller.multiplicity == module.multiplicity;
            if is_faithful {
                module = smaller;
            }
            Ok(is_faithful)
        };
        if joins(&powers)? {
            break;
        }
        let mut left = Vec::new();
        for (g, power) in waiting.into_iter().zip(powers.chunks(1)) {
            if powers.len() == 1 || !(power[0].is_zero() || joins(power)?) {
                left.push(g);
            }
        }
        (waiting, exponent) = (left, raised(exponent));
    }
    Fibre::over(&module.lower, &prime.parameters()?)?.contraction()
}

/// The next exponent to try: each small one, then a third more.
fn raised(exponent: u64) -> u64 {
    exponent + exponent.div_ceil(3)
}

/// A polynomial congruent to `f^exponent`, for a positive exponent.
fn power(f: &Polynomial, exponent: u64, ideal: &Ideal) -> Result<Polynomial> {
    (0..exponent.ilog2()).rev().try_fold(ideal.normal_form(f)?, |power, bit| {
        let square = ideal.normal_form(&power.times(&power)?)?;
        if exponent >> bit & 1 == 1 { ideal.normal_form(&square.times(f)?) } else { Ok(square) }
    })
}
