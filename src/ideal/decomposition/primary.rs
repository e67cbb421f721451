//! Primary decomposition, a layer of associated primes at a time (Kawazoe and Noro).
//!
//! Let Q be the intersection of the components so far. The minimal primes of I : Q are associated
//! to I and have no component yet, so no component that is added ever turns out superfluous.

use super::fibre::Fibre;
use super::{any, minimal};
use crate::algebra::Polynomial;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::monitor;

/// One member of a primary decomposition.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PrimaryComponent {
    /// The primary ideal.
    pub primary: Ideal,
    /// Its radical, which is an associated prime of the decomposed ideal.
    pub prime: Ideal,
}

pub(super) fn components(ideal: &Ideal) -> Result<Vec<PrimaryComponent>> {
    let ring = ideal.ring();
    let (mut components, mut so_far) = (Vec::new(), Ideal::new(ring, vec![ring.one()])?);
    let mut primes = minimal::primes(ideal)?;
    if let Some(points) = ideal.standard_monomial_count()? {
        // Points have nothing embedded in them, and their count tells whether any is multiple.
        let distinct = primes.iter().map(Ideal::degree).sum::<Result<_>>()?;
        let component = |(at, prime): (usize, &Ideal)| {
            let primary =
                if points == distinct { prime.clone() } else { localize(ideal, &primes, at)? };
            Ok(PrimaryComponent { primary, prime: prime.clone() })
        };
        return primes.iter().enumerate().map(component).collect();
    }
    while !primes.is_empty() {
        let mut layer = Vec::new();
        for (at, prime) in primes.iter().enumerate() {
            let local = localize(ideal, &primes, at)?;
            layer.push(if components.is_empty() {
                local
            } else {
                embedded(&local, prime, &so_far)?
            });
        }
        so_far = so_far.intersect(&Ideal::intersect_all(ring, &layer)?)?;
        let pairs = layer.into_iter().zip(primes);
        components.extend(pairs.map(|(primary, prime)| PrimaryComponent { primary, prime }));
        primes = minimal::primes(&ideal.quotient(&outside(&so_far, ideal)?)?)?;
    }
    Ok(components)
}

/// The ideal of those generators of `larger` that are not in `ideal`.
fn outside(larger: &Ideal, ideal: &Ideal) -> Result<Ideal> {
    let mut generators = Vec::new();
    for g in larger.generators() {
        if !ideal.contains(g)? {
            generators.push(g.clone());
        }
    }
    Ideal::new(ideal.ring(), generators)
}

/// `ideal` without its components in the other primes' varieties or properly inside that of
/// `primes[at]`. None of the primes contains another.
fn localize(ideal: &Ideal, primes: &[Ideal], at: usize) -> Result<Ideal> {
    let mut separators: Vec<Polynomial> = Vec::new();
    for other in primes[..at].iter().chain(&primes[at + 1..]) {
        if !any(&separators, |s| other.contains(s))? {
            let candidates = outside(other, &primes[at])?;
            let simplest =
                candidates.generators().iter().min_by_key(|s| (s.degree(), s.terms().len()));
            separators.extend(simplest.cloned());
        }
    }
    let separated = separators.iter().try_fold(ideal.clone(), |ideal, s| ideal.saturate_by(s))?;
    Fibre::over(&separated, &primes[at].parameters()?)?.contraction()
}

/// A component for the embedded `prime`: an ideal primary to it that meets `so_far` inside `local`.
/// By the Artin–Rees lemma, a high enough power of each generator can be added in turn.
fn embedded(local: &Ideal, prime: &Ideal, so_far: &Ideal) -> Result<Ideal> {
    let mut component = local.clone();
    for generator in prime.groebner_basis()?.elements() {
        let mut power = generator.clone();
        while !component.contains(&power)? {
            monitor::checkpoint()?;
            let larger = component.with(power.clone())?;
            if larger.intersect(so_far)?.is_subset(local)? {
                component = larger;
                break;
            }
            power = power.times(generator)?;
        }
    }
    Fibre::over(&component, &prime.parameters()?)?.contraction()
}
