//! A Gröbner basis that remembers how each element arose, and so writes members in the generators.

use std::collections::BTreeMap;

use super::buchberger::{self, Event};
use crate::algebra::division::Divisors;
use crate::algebra::{Polynomial, Ring, Term};
use crate::error::Result;

pub(crate) struct Derivation {
    ring: Ring,
    generator_count: usize,
    /// The place among the generators of each element that is one; these elements come first.
    places: Vec<usize>,
    /// Each later element, as a sum of multiples (element, factor) of earlier ones.
    recipes: Vec<Vec<(usize, Polynomial)>>,
    basis: Divisors,
}

impl Derivation {
    /// Completes generators that have the global ordering of `ring`.
    pub(crate) fn new(ring: &Ring, generators: &[Polynomial]) -> Result<Self> {
        let mut elements: Vec<Polynomial> = Vec::new();
        let mut recipes = Vec::new();
        // The remainder in hand is minus the sum of these terms times their elements.
        let mut subtracted: BTreeMap<usize, Vec<Term>> = BTreeMap::new();
        let basis = buchberger::complete(generators, &mut |event| {
            match event {
                Event::Joined(g) => elements.push(g.clone()),
                Event::Selected(first, second, _) => {
                    let (mut a, b) = elements[first].spoly_factors(&elements[second])?;
                    a.coefficient = ring.field().negate(&a.coefficient);
                    subtracted = BTreeMap::from([(first, vec![a]), (second, vec![b])]);
                }
                Event::Subtracted(at, term) => subtracted.entry(at).or_default().push(term.clone()),
                Event::Remainder(remainder) if !remainder.is_zero() => {
                    let scale = ring
                        .field()
                        .negate(&ring.field().inverse(&remainder.terms()[0].coefficient)?);
                    let multiple =
                        |(at, terms)| (at, Polynomial::from_terms(ring, terms).scaled(&scale));
                    recipes
                        .push(std::mem::take(&mut subtracted).into_iter().map(multiple).collect());
                }
                _ => {}
            }
            Ok(())
        })?;
        let places = (0..generators.len()).filter(|&at| !generators[at].is_zero()).collect();
        Ok(Self { ring: ring.clone(), generator_count: generators.len(), places, recipes, basis })
    }

    /// The unreduced basis.
    pub(crate) fn basis(&self) -> &Divisors {
        &self.basis
    }

    /// Cofactors q and the normal form r of `f`, with f = Σ qᵢ·generatorᵢ + r.
    pub(crate) fn express(&self, f: &Polynomial) -> Result<(Vec<Polynomial>, Polynomial)> {
        let (quotients, remainder) = self.basis.divide(&f.in_ring(&self.ring)?)?;
        Ok((self.in_generators(quotients)?, remainder))
    }

    /// Rewrites a combination of the basis, one factor per element, as one of the generators.
    pub(crate) fn in_generators(&self, factors: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
        // Going backward expands each element once, and never its own cofactors.
        let mut summands: Vec<Vec<Polynomial>> =
            factors.into_iter().map(|factor| vec![factor]).collect();
        for recipe in self.recipes.iter().rev() {
            let factor = Polynomial::sum(&self.ring, &summands.pop().unwrap_or_default())?;
            for (at, multiple) in recipe {
                summands[*at].push(factor.times(multiple)?);
            }
        }
        let mut cofactors = vec![self.ring.zero(); self.generator_count];
        for (&place, parts) in self.places.iter().zip(&summands) {
            cofactors[place] = Polynomial::sum(&self.ring, parts)?;
        }
        Ok(cofactors)
    }
}
