//! Writing a member of an ideal in its generators.
//!
//! Buchberger's algorithm runs only until the member reduces to zero, and records how each element
//! arose. The record is then unwound from the last element to the first, which expands each element
//! once and never needs the elements' own cofactors.

use std::collections::BTreeMap;

use super::buchberger::{self, Event};
use super::horner;
use crate::algebra::division::Divisors;
use crate::algebra::{Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::error::{Error, Result};

/// Terms to multiply by each element, by its number.
type Multiples = BTreeMap<usize, Vec<Term>>;

struct Derivation<'a> {
    ring: &'a Ring,
    /// The nonzero generators, then the remainders, then perhaps the reduced basis.
    elements: Divisors,
    /// Each remainder, as a sum of multiples (element, factor) of earlier elements.
    recipes: Vec<Vec<(usize, Polynomial)>>,
    /// The remainder in hand is minus the sum of these.
    subtracted: Multiples,
    /// The member is the sum of these and `left`.
    quotients: Multiples,
    left: Polynomial,
    /// The greatest degree of an element.
    degree: Option<u64>,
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
    let support = f.support();
    let may_divide = |g: &Polynomial| g.support().iter().all(|v| support.binary_search(v).is_ok());
    for &place in places.iter().filter(|&&place| may_divide(&generators[place])) {
        if let Some(quotient) = f.exact_quotient(&generators[place])? {
            cofactors[place] = quotient;
            return Ok(Some(cofactors));
        }
    }
    if f.is_zero() {
        return Ok(Some(cofactors));
    }
    let mut derivation = Derivation {
        ring,
        elements: Divisors::default(),
        recipes: Vec::new(),
        subtracted: Multiples::new(),
        quotients: Multiples::new(),
        left: f.clone(),
        degree: None,
    };
    let run = buchberger::complete(generators, &mut |event| {
        derivation.record(event, places.len())?;
        if derivation.left.is_zero() { Err(Error::Cancelled) } else { Ok(()) }
    });
    if !derivation.left.is_zero() {
        derivation.divide_by_reduced(run?.polynomials())?;
    }
    if !derivation.left.is_zero() {
        return Ok(None);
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
                self.degree = self.degree.max(g.degree());
                // A member of high degree would swell on division by half a basis.
                if self.elements.polynomials().len() >= generator_count
                    && self.left.degree() <= self.degree
                {
                    self.left = divide(&self.left, &self.elements, 0, &mut self.quotients)?;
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
            Event::Remainder(remainder) if !remainder.is_zero() => self.close_recipe(remainder)?,
            _ => {}
        }
        Ok(())
    }

    /// Records the next element: the remainder in hand, made monic. It leads as `remainder` does.
    fn close_recipe(&mut self, remainder: &Polynomial) -> Result<()> {
        let field = self.ring.field();
        let scale = field.negate(&field.inverse(&remainder.terms()[0].coefficient)?);
        let multiple = |(at, terms)| (at, Polynomial::from_terms(self.ring, terms).scaled(&scale));
        self.recipes.push(std::mem::take(&mut self.subtracted).into_iter().map(multiple).collect());
        Ok(())
    }

    /// Appends the reduced basis to the complete one, and divides by it: that takes the fewest steps.
    fn divide_by_reduced(&mut self, basis: &[Polynomial]) -> Result<()> {
        let coefficient = self.ring.field().negate(&Scalar::ONE);
        let minus_one = Term { coefficient, monomial: Monomial::one() };
        // Where the reduced form of each element stands.
        let mut successors = BTreeMap::new();
        self.subtracted.clear();
        let reduced = buchberger::reduce(basis, &mut |event| {
            match event {
                Event::Subtracted(at, term) => {
                    self.subtracted.entry(successors[&at]).or_default().push(term.clone())
                }
                Event::Reduced(at, g) => {
                    self.subtracted.insert(at, vec![minus_one.clone()]);
                    self.close_recipe(&basis[at])?;
                    successors.insert(at, self.elements.polynomials().len());
                    self.elements.push(g.clone());
                }
                _ => {}
            }
            Ok(())
        })?;
        self.left = divide(&self.left, &Divisors::new(reduced), basis.len(), &mut self.quotients)?;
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
            let factor =
                Polynomial::sum_of_products(self.ring, &products.pop().unwrap_or_default())?;
            if !factor.is_zero() {
                for (at, multiple) in recipe {
                    products[at].push((factor.clone(), multiple));
                }
            }
        }
        products.iter().map(|products| Polynomial::sum_of_products(self.ring, products)).collect()
    }
}

/// The remainder of `f`. The divisors are the elements from number `first` on.
fn divide(
    f: &Polynomial,
    divisors: &Divisors,
    first: usize,
    quotients: &mut Multiples,
) -> Result<Polynomial> {
    horner::remainder(f, divisors, |at, term| quotients.entry(first + at).or_default().push(term))
}
