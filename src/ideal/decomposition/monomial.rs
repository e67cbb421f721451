//! Components of monomial ideals, which need no Gröbner bases.
//!
//! A monomial ideal is, in one way only, an irredundant intersection of ideals that are generated
//! by powers of variables. Each of those is held as the product of its generators.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::PrimaryComponent;
use crate::algebra::monomial_ideal::minimal_generators;
use crate::algebra::{Monomial, Ring};
use crate::control::error::Result;
use crate::control::monitor;
use crate::ideal::Ideal;

pub(super) fn primes(ring: &Ring, generators: &[Monomial]) -> Result<Vec<Ideal>> {
    let supports = generators.iter().map(support).collect::<Result<_>>()?;
    irreducible_components(supports)?.iter().map(|prime| ideal(ring, prime)).collect()
}

/// The intersections of the irreducible components that have one radical.
pub(super) fn components(ring: &Ring, generators: Vec<Monomial>) -> Result<Vec<PrimaryComponent>> {
    let mut groups: BTreeMap<Vec<usize>, Vec<Monomial>> = BTreeMap::new();
    for part in irreducible_components(generators)? {
        groups.entry(part.powers().map(|power| power.0).collect()).or_default().push(part);
    }
    let component = |parts: &Vec<Monomial>| {
        let whole = Ideal::of_monomials(ring, vec![Monomial::one()])?;
        let primary =
            parts.iter().try_fold(whole, |rest, part| rest.intersect(&ideal(ring, part)?))?;
        Ok(PrimaryComponent { primary, prime: ideal(ring, &support(&parts[0])?)? })
    };
    groups.values().map(component).collect()
}

fn support(monomial: &Monomial) -> Result<Monomial> {
    Monomial::from_powers(monomial.powers().map(|(variable, _)| (variable, 1)))
}

fn ideal(ring: &Ring, part: &Monomial) -> Result<Ideal> {
    let powers = part.powers().map(|(variable, _)| part.restrict(|v| v == variable));
    Ideal::of_monomials(ring, powers.collect())
}

/// Whether a power of a variable is a member.
fn holds(part: &Monomial, (variable, exponent): (usize, u32)) -> bool {
    (1..=exponent).contains(&part.exponent(variable))
}

/// From the zero ideal on, each generator splits the components that lack it, by its variables.
fn irreducible_components(generators: Vec<Monomial>) -> Result<Vec<Monomial>> {
    let mut parts = vec![Monomial::one()];
    for generator in minimal_generators(generators)? {
        let mut larger = FxHashSet::default();
        let lacks_it = |part: &mut Monomial| !generator.powers().any(|power| holds(part, power));
        for part in parts.extract_if(.., lacks_it) {
            for (x, _) in generator.powers() {
                larger.insert(part.restrict(|v| v != x).times(&generator.restrict(|v| v == x))?);
            }
        }
        let bytes = (parts.len() + larger.len()) as f64 * 1024.0;
        monitor::ensure_room(bytes, "the list of components")?;
        let all: Vec<_> = parts.iter().chain(&larger).map(|part| (part.mask(), part)).collect();
        let mut needed = Vec::new();
        for part in &larger {
            monitor::checkpoint()?;
            let absent = !part.mask();
            let lies_inside = |&(mask, other): &(u64, &Monomial)| {
                mask & absent == 0 && other != part && other.powers().all(|p| holds(part, p))
            };
            needed.extend((!all.iter().any(lies_inside)).then(|| part.clone()));
        }
        parts.append(&mut needed);
    }
    Ok(parts)
}
