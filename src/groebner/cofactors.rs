//! Writing a member of an ideal in its generators.
//!
//! Buchberger's algorithm runs only until the member reduces to zero, and records how each element
//! arose. The record is then unwound from the last element to the first, which expands each element
//! once and never needs the elements' own cofactors.

use std::collections::BTreeMap;

use super::buchberger::{self, Event};
use super::combination::combine;
use crate::algebra::division::Divisors;
use crate::algebra::{Polynomial, Ring, Term};
use crate::error::{Error, Result};

/// Terms to multiply by each element, by its number.
type Multiples = BTreeMap<usize, Vec<Term>>;

struct Derivation<'a> {
    ring: &'a Ring,
    /// The nonzero generators, then the remainders.
    elements: Divisors,
    /// Each remainder, as a sum of multiples (element, factor) of earlier elements.
    recipes: Vec<Vec<(usize, Polynomial)>>,
    /// The remainder in hand is minus the sum of these.
    subtracted: Multiples,
    /// The member is the sum of these and `left`.
    quotients: Multiples,
    left: Polynomial,
}

/// Cofactors q with f = Σ qᵢ·generatorᵢ, or `None` where there are none. All have one global ordering.
pub(crate) fn cofactors(
    f: &Polynomial,
    generators: &[Polynomial],
) -> Result<Option<Vec<Polynomial>>> {
    let ring = f.ring();
    let places: Vec<usize> =
        (0..generators.len()).filter(|&at| !generators[at].is_zero()).collect();
    let mut cofactors = vec![ring.zero(); generators.len()];
    // A multiple of one generator deserves the obvious answer.
    for &place in &places {
        if let Some(quotient) = f.exact_quotient(&generators[place])? {
            cofactors[place] = quotient;
            return Ok(Some(cofactors));
        }
    }
    let mut derivation = Derivation {
        ring,
        elements: Divisors::default(),
        recipes: Vec::new(),
        subtracted: Multiples::new(),
        quotients: Multiples::new(),
        left: f.clone(),
    };
    let run = buchberger::complete(generators, &mut |event| {
        derivation.record(event, places.len())?;
        if derivation.left.is_zero() { Err(Error::Cancelled) } else { Ok(()) }
    });
    if !derivation.left.is_zero() {
        return run.map(|_| None);
    }
    for (&place, cofactor) in places.iter().zip(derivation.unwind()?) {
        cofactors[place] = cofactor;
    }
    Ok(Some(cofactors))
}

impl Derivation<'_> {
    fn record(&mut self, event: Event<'_>, generator_count: usize) -> Result<()> {
        let field = self.ring.field();
        match event {
            Event::Joined(g) => {
                self.elements.push(g.clone());
                if self.elements.polynomials().len() >= generator_count {
                    self.divide()?;
                }
            }
            Event::Selected(first, second, _) => {
                let elements = self.elements.polynomials();
                let (mut a, b) = elements[first].spoly_factors(&elements[second])?;
                a.coefficient = field.negate(&a.coefficient);
                self.subtracted = Multiples::from([(first, vec![a]), (second, vec![b])]);
            }
            Event::Subtracted(at, term) => {
                self.subtracted.entry(at).or_default().push(term.clone())
            }
            Event::Remainder(remainder) if !remainder.is_zero() => {
                let scale = field.negate(&field.inverse(&remainder.terms()[0].coefficient)?);
                let multiple =
                    |(at, terms)| (at, Polynomial::from_terms(self.ring, terms).scaled(&scale));
                self.recipes
                    .push(std::mem::take(&mut self.subtracted).into_iter().map(multiple).collect());
            }
            _ => {}
        }
        Ok(())
    }

    /// Goes on dividing the member, by the elements so far.
    fn divide(&mut self) -> Result<()> {
        self.left = self.elements.divide_watching(&self.left, |step| {
            if let Some((at, term)) = step.quotient {
                self.quotients.entry(at).or_default().push(term.clone());
            }
            Ok(())
        })?;
        Ok(())
    }

    /// The cofactor of each nonzero generator.
    fn unwind(self) -> Result<Vec<Polynomial>> {
        // Each element's factor is a sum of products, multiplied out when its turn comes.
        let mut products = vec![Vec::new(); self.elements.polynomials().len()];
        for (at, terms) in self.quotients {
            products[at].push((Polynomial::from_terms(self.ring, terms), self.ring.one()));
        }
        for recipe in self.recipes.into_iter().rev() {
            let factor = combine(self.ring, &products.pop().unwrap_or_default())?;
            if !factor.is_zero() {
                for (at, multiple) in recipe {
                    products[at].push((factor.clone(), multiple));
                }
            }
        }
        products.iter().map(|products| combine(self.ring, products)).collect()
    }
}
