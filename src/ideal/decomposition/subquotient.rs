//! The module Q/I, for ideals I ⊂ Q, seen through its components of greatest dimension.
//!
//! The multiplicity counts those components, each by its prime's degree times the module's length
//! there. It is read from the two leading ideals. A quotient of the module has the same
//! multiplicity just if it loses nothing at any of those primes, so no intersection is needed to tell.

use dashu_base::Abs;

use super::minimal;
use crate::algebra::monomial_ideal::minimal_generators;
use crate::algebra::{Monomial, Polynomial};
use crate::control::error::Result;
use crate::groebner::hilbert::{self, Numerator};
use crate::ideal::Ideal;
use crate::ideal::dimension::independent_variables;
use crate::ideal::hilbert::taylor_coefficient;
use crate::numbers::Integer;

pub(super) struct Subquotient {
    pub(super) lower: Ideal,
    pub(super) upper: Ideal,
    /// The module's dimension is at most this. Its quotients keep the number.
    pub(super) dimension: usize,
    /// In that dimension.
    pub(super) multiplicity: Integer,
}

/// The numerator of the Hilbert series of the monomials that lead in `upper` but not in `lower`.
fn series(lower: &Ideal, upper: &Ideal) -> Result<Numerator> {
    let mut series = hilbert::numerator(lower.groebner_basis()?.lead_monomials())?;
    for (degree, coefficient) in hilbert::numerator(upper.groebner_basis()?.lead_monomials())? {
        *series.entry(degree).or_default() -= coefficient;
    }
    Ok(series)
}

impl Subquotient {
    /// `None` where the ideals are equal.
    pub(super) fn between(lower: &Ideal, upper: &Ideal) -> Result<Option<Self>> {
        let (series, count) = (series(lower, upper)?, lower.ring().variable_count());
        Ok((0..=count).find_map(|codimension| {
            let multiplicity = taylor_coefficient(&series, codimension).abs();
            (!multiplicity.is_zero()).then(|| Self {
                lower: lower.clone(),
                upper: upper.clone(),
                dimension: count - codimension,
                multiplicity,
            })
        }))
    }

    /// The module's image modulo the larger ideal `lower`, which these polynomials help to generate.
    fn image(&self, lower: Ideal, added: &[Polynomial]) -> Result<Self> {
        let upper = self.upper.with_all(added)?;
        let codimension = lower.ring().variable_count() - self.dimension;
        let multiplicity = taylor_coefficient(&series(&lower, &upper)?, codimension).abs();
        Ok(Self { lower, upper, dimension: self.dimension, multiplicity })
    }

    pub(super) fn modulo(&self, polynomials: &[Polynomial]) -> Result<Self> {
        self.image(self.lower.with_all(polynomials)?, polynomials)
    }

    /// The module without its components on which `f` vanishes.
    pub(super) fn away_from(&self, f: &Polynomial) -> Result<Self> {
        let lower = self.lower.saturate_by(f)?;
        self.image(lower.clone(), lower.groebner_basis()?.elements())
    }

    /// Whether the module has length 1 at each of these primes of its, and has no others.
    pub(super) fn is_simple_at(&self, primes: &[Ideal]) -> Result<bool> {
        Ok(self.multiplicity == primes.iter().map(Ideal::degree).sum::<Result<_>>()?)
    }

    /// The primes of the components, given some of them.
    ///
    /// Adding Q's elements g to I, one at a time, cuts the module into pieces R/(I : g). The leading
    /// monomials tell which elements can be passed over, as together they leave a lower dimension.
    pub(super) fn primes(&self, mut known: Vec<Ideal>) -> Result<Vec<Ideal>> {
        let (ring, mut reached) = (self.lower.ring(), self.lower.clone());
        if self.dimension == 0 && reached.is_generated_by_forms() {
            return Ok(vec![Ideal::new(ring, ring.generators())?]);
        }
        let basis = self.upper.groebner_basis()?;
        let mut is_complete = self.is_simple_at(&known)?;
        for (g, lead) in basis.elements().iter().zip(basis.lead_monomials()) {
            if !is_complete && colon_dimension(&reached, lead)? == Some(self.dimension) {
                known = minimal::largest_primes(&reached.quotient_by(g)?, known)?;
                is_complete = self.is_simple_at(&known)?;
                reached = reached.with(g.clone())?;
            }
        }
        Ok(known)
    }
}

/// The dimension of the quotient of the leading ideal by a monomial.
fn colon_dimension(ideal: &Ideal, monomial: &Monomial) -> Result<Option<usize>> {
    let basis = ideal.groebner_basis()?;
    let quotients = basis.lead_monomials().iter().map(|lead| lead.quotient(monomial));
    let colon = minimal_generators(quotients.collect())?;
    Ok(independent_variables(&colon, ideal.ring().variable_count())?.map(|free| free.len()))
}
