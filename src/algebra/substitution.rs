//! Moving polynomials between rings, and putting values for their variables.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::geobucket::Geobucket;
use super::{Field, Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::error::{Error, Result};
use crate::control::monitor;

/// The image of a coefficient. From a prime field to another field it goes by its printed integer.
fn convert(coefficient: &Scalar, from: &Field, to: &Field) -> Result<Scalar> {
    match coefficient.as_compound() {
        _ if from == to => Ok(coefficient.clone()),
        Some(element) => Err(Error::domain(format!("`{element}` has no image in `{to}`"))),
        None => to.rational(&from.lift(coefficient)),
    }
}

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

    /// The polynomial of `target` that reads the same. A variable that `target` lacks is an error.
    pub fn sub_into(&self, target: &Ring) -> Result<Self> {
        let namesake = |(variable, exponent): (usize, u32)| {
            let name = &self.ring().variables()[variable];
            let index = target
                .index_of(name)
                .ok_or_else(|| Error::domain(format!("`{target}` has no variable `{name}`")))?;
            Ok((index, u64::from(exponent)))
        };
        self.map_monomials(target, |monomial| {
            Monomial::from_powers(monomial.powers().map(namesake).collect::<Result<Vec<_>>>()?)
        })
    }

    /// The image in `target` where each variable `v` becomes `images[v]`, all at once.
    pub(crate) fn substitute(&self, target: &Ring, images: &[Self]) -> Result<Self> {
        let target = target.join_all(images)?;
        let mut powers: FxHashMap<(usize, u32), Self> = FxHashMap::default();
        let mut sum = Geobucket::new(&target.zero());
        for term in self.terms() {
            monitor::checkpoint()?;
            let mut product =
                target.constant(convert(&term.coefficient, self.ring().field(), target.field())?);
            for (variable, exponent) in term.monomial.powers() {
                product = product.times(match powers.entry((variable, exponent)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(slot) => slot.insert(images[variable].pow(exponent.into())?),
                })?;
            }
            sum.add(product.terms().iter().rev().cloned().collect());
        }
        Ok(sum.to_polynomial())
    }
}
