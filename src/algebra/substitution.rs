//! Moving polynomials between rings, and putting values for their variables.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::namesakes::convert;
use super::{Field, Monomial, Polynomial, Ring, Term};
use crate::control::error::Result;
use crate::control::monitor;

impl Polynomial {
    /// The polynomial of `target` with the same coefficients on the monomials' images.
    pub(crate) fn map_monomials(
        &self,
        target: &Ring,
        image: impl Fn(&Monomial) -> Result<Monomial>,
    ) -> Result<Self> {
        let term = |term: &Term| {
            let coefficient = convert(&term.coefficient, self.ring().field(), target.field())?;
            Ok(Term { coefficient, monomial: image(&term.monomial)? })
        };
        Ok(Self::from_terms(target, self.terms().iter().map(term).collect::<Result<_>>()?))
    }

    /// The image in `target` where variable `v` becomes variable `image(v)`.
    pub(crate) fn rename(&self, target: &Ring, image: impl Fn(usize) -> usize) -> Result<Self> {
        self.map_monomials(target, |monomial| {
            Monomial::from_powers(monomial.powers().map(|(v, e)| (image(v), e.into())))
        })
    }

    /// The image in `target` where each variable `v` becomes `images[v]`, all at once.
    pub(crate) fn substitute(&self, target: &Ring, images: &[Self]) -> Result<Self> {
        let ring = target.join_all(images)?;
        if self.ring().field().has_parameters() && !ring.field().holds(self.ring().field()) {
            return self.substitute_with_parameters(&ring, images);
        }
        let terms: Vec<&Term> = self.terms().iter().collect();
        let mut long: Vec<usize> = self.support();
        long.retain(|&variable| images[variable].terms().len() > 1);
        let (field, powers) = (self.ring().field(), FxHashMap::default());
        Substitution { ring, field, images, powers }.horner(terms, &long)
    }
}

struct Substitution<'a> {
    ring: Ring,
    /// That of the terms.
    field: &'a Field,
    images: &'a [Polynomial],
    powers: FxHashMap<(usize, u32), Polynomial>,
}

impl Substitution<'_> {
    fn power(&mut self, variable: usize, exponent: u32) -> Result<&Polynomial> {
        Ok(match self.powers.entry((variable, exponent)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(slot) => slot.insert(self.images[variable].pow(exponent.into())?),
        })
    }

    /// The image of the terms, where of the variables with long images only those in `long` count.
    fn horner(&mut self, mut terms: Vec<&Term>, long: &[usize]) -> Result<Polynomial> {
        let mut summands = Vec::new();
        if let [term] = terms[..] {
            let counted =
                term.monomial.powers().filter(|power| long.binary_search(&power.0).is_ok());
            let mut product = self.by_short_images(&terms)?;
            for (variable, exponent) in counted {
                product = product.times(self.power(variable, exponent)?)?;
            }
            return Ok(product);
        }
        // Each term goes with the first such variable that it holds.
        let first = |term: &Term| {
            term.monomial.powers().find_map(|(v, e)| Some((long.binary_search(&v).ok()?, e)))
        };
        if !long.is_empty() {
            terms.sort_by_cached_key(|term| std::cmp::Reverse(first(term)));
        }
        let (held, free) = terms.split_at(terms.partition_point(|term| first(term).is_some()));
        let place = |term: &Term| first(term).unwrap_or_default();
        for alike in held.chunk_by(|a, b| place(a).0 == place(b).0) {
            let (at, mut above) = place(alike[0]);
            let mut sum = self.ring.zero();
            for group in alike.chunk_by(|a, b| place(a) == place(b)) {
                let (exponent, lower) =
                    (place(group[0]).1, self.horner(group.to_vec(), &long[at + 1..])?);
                let step = self.power(long[at], above - exponent)?.clone();
                sum = Polynomial::sum_of_products(&self.ring, &[(sum, step)])?.plus(&lower)?;
                above = exponent;
            }
            summands.push((sum, self.power(long[at], above)?.clone()));
        }
        let rest = self.by_short_images(free)?;
        if summands.is_empty() {
            Ok(rest)
        } else {
            Polynomial::sum_of_products(&self.ring, &summands)?.plus(&rest)
        }
    }

    /// The image of the terms, where the variables with long images become 1.
    fn by_short_images(&mut self, terms: &[&Term]) -> Result<Polynomial> {
        let (ring, images) = (self.ring.clone(), self.images);
        let (field, mut sum) = (ring.field(), Vec::<Term>::new());
        let counts = |&(variable, _): &(usize, u32)| match images[variable].terms() {
            [term] => !(term.monomial.is_one() && term.coefficient.is_one()),
            terms => terms.is_empty(),
        };
        'terms: for term in terms {
            monitor::checkpoint()?;
            let (mut coefficient, mut monomial) =
                (convert(&term.coefficient, self.field, field)?, Monomial::one());
            for (variable, exponent) in term.monomial.powers().filter(counts) {
                let Some(factor) = self.power(variable, exponent)?.lead_term() else {
                    continue 'terms;
                };
                coefficient = field.multiply(&coefficient, &factor.coefficient);
                if !factor.monomial.is_one() {
                    monomial = monomial.times(&factor.monomial)?;
                }
            }
            match sum.last_mut().filter(|last| last.monomial == monomial) {
                Some(last) => last.coefficient = field.add(&last.coefficient, &coefficient),
                None => sum.push(Term { coefficient, monomial }),
            }
        }
        Ok(Polynomial::from_terms(&ring, sum))
    }
}
