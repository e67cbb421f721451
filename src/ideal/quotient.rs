//! Quotients, saturations and radical membership.

use super::Ideal;
use super::elimination::Extension;
use crate::algebra::{Monomial, Polynomial, Ring};
use crate::control::error::Result;
use crate::groebner::weights::Weights;

impl Ideal {
    /// `self : other`, the polynomials whose products with `other` lie in `self`.
    pub fn quotient(&self, other: &Self) -> Result<Self> {
        self.by_each_generator(other, Self::quotient_by)
    }

    /// `self : other^∞`, the polynomials whose products with some power of `other` lie in `self`.
    pub fn saturate(&self, other: &Self) -> Result<Self> {
        self.by_each_generator(other, Self::saturate_by)
    }

    fn by_each_generator(
        &self,
        other: &Self,
        operation: fn(&Self, &Polynomial) -> Result<Self>,
    ) -> Result<Self> {
        self.ring.ensure_free("this computation")?;
        let ring = self.ring.join(&other.ring)?;
        let mut parts: Vec<Self> = Vec::new();
        for f in other.generators() {
            let part = operation(self, f)?;
            // No part is smaller than the ideal itself.
            if part.generators == self.generators {
                return self.in_ring(&ring);
            }
            if !parts.iter().any(|known| known.generators == part.generators) {
                parts.push(part);
            }
        }
        Self::intersect_all(&ring, &parts)
    }

    /// `self : f`, as (I ∩ (f)) / f.
    pub(crate) fn quotient_by(&self, f: &Polynomial) -> Result<Self> {
        let ring = self.ring.join(f.ring())?;
        if let Some(trivial) = self.by_constant(&ring, f)? {
            return Ok(trivial);
        }
        let multiples = self.intersect(&Self::new(&ring, vec![f.clone()])?)?;
        let over_f = |g: &Polynomial| Ok(g.cofactor(f)?.monic());
        Self::new(&ring, multiples.generators().iter().map(over_f).collect::<Result<_>>()?)
    }

    /// `self : f^∞`.
    pub(crate) fn saturate_by(&self, f: &Polynomial) -> Result<Self> {
        let ring = self.ring.join(f.ring())?;
        if let Some(trivial) = self.by_constant(&ring, f)? {
            return Ok(trivial);
        }
        if let [term] = f.terms() {
            if let Some(monomials) = self.monomials() {
                let rest = |m: &Monomial| m.restrict(|v| term.monomial.exponent(v) == 0);
                return Self::of_monomials(&ring, monomials.iter().map(rest).collect());
            }
            let grading = match self.is_generated_by_forms() {
                true => Some(Weights::STANDARD),
                false => Weights::of_forms(&self.generators, ring.order())?,
            };
            if let Some(weights) = grading {
                let mut variables = term.monomial.powers().map(|power| power.0);
                let saturated = variables
                    .try_fold(self.in_ring(&ring)?, |ideal, v| ideal.saturate_forms(v, &weights))?;
                let last = term.monomial.powers().next_back().filter(|_| !weights.is_standard());
                let Some((last, _)) = last else { return Ok(saturated) };
                let basis = saturated.under(&weights.ending_with(last, &ring))?.groebner_basis()?;
                return Self::of_basis(&ring, &basis);
            }
            // One variable at a time keeps the degrees low.
            if term.monomial.degree() > 1 {
                let mut variables = term.monomial.powers().map(|power| ring.variable(power.0));
                return variables.try_fold(self.clone(), |ideal, x| ideal.by_inverting(&x));
            }
        }
        self.by_inverting(f)
    }

    /// `self : f^∞`, as the part of I + (1 − t·f) that is free of t.
    fn by_inverting(&self, f: &Polynomial) -> Result<Self> {
        let extension = Extension::new(&self.ring.join(f.ring())?, 1)?;
        extension.contract(self.with_inverse(&extension, f)?)
    }

    /// The saturation by a variable x, for generators that are homogeneous under the weights.
    ///
    /// Under `GRevLex` with x last, x divides a form as often as it divides its lead (Bayer).
    fn saturate_forms(&self, variable: usize, weights: &Weights) -> Result<Self> {
        let basis = self.under(&weights.ending_with(variable, &self.ring))?.groebner_basis()?;
        if basis.lead_monomials().iter().all(|lead| lead.exponent(variable) == 0) {
            return Ok(self.clone());
        }
        let strip = |(g, lead): (&Polynomial, &Monomial)| {
            let power = lead.restrict(|v| v == variable);
            Ok(g.map_monomials(&self.ring, |monomial| Ok(monomial.quotient(&power)))?.monic())
        };
        let stripped = basis.elements().iter().zip(basis.lead_monomials()).map(strip);
        Self::new(&self.ring, stripped.collect::<Result<_>>()?)
    }

    /// Whether some power of `f` is a member: whether I + (1 − t·f) is the whole ring.
    pub fn radical_contains(&self, f: &Polynomial) -> Result<bool> {
        self.ring.ensure_free("this computation")?;
        self.ring.ensure_same(f.ring())?;
        let extension = Extension::new(&self.ring, 1)?;
        Self::new(extension.ring(), self.with_inverse(&extension, f)?)?.is_whole_ring()
    }

    /// The generators, and the equation that makes the helper variable an inverse of `f`.
    fn with_inverse(&self, extension: &Extension, f: &Polynomial) -> Result<Vec<Polynomial>> {
        let mut generators = extension.lift_all(self.generators())?;
        let product = extension.lift(f)?.times(&extension.helper(0))?;
        generators.push(product.minus(&extension.ring().one())?);
        Ok(generators)
    }

    /// The quotient, which is also the saturation, where `f` is a constant.
    fn by_constant(&self, ring: &Ring, f: &Polynomial) -> Result<Option<Self>> {
        let whole = || Self::new(ring, vec![ring.one()]);
        f.as_constant().map(|c| if c.is_zero() { whole() } else { self.in_ring(ring) }).transpose()
    }
}
