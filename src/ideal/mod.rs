//! Ideals, with the bases computed for them so far.

pub(crate) mod cases;
mod certificate;
pub(crate) mod cone;
mod cover;
mod decomposition;
pub(crate) mod dimension;
pub(crate) mod elimination;
pub(crate) mod fan;
mod generators;
pub(crate) mod graded;
mod hilbert;
pub(crate) mod images;
pub(crate) mod implicit;
mod intersection;
mod kept;
pub(crate) mod local;
pub(crate) mod mora;
mod presentation;
mod quotient;
mod region;
mod superfluous;
#[cfg(test)]
mod tests;
pub(crate) mod toric;
mod vanishing;

use std::fmt;
use std::sync::{Arc, Mutex};

pub use self::decomposition::PrimaryComponent;
use self::kept::Kept;
use crate::algebra::{MonomialOrder, Polynomial, Ring};
use crate::control::error::Result;
use crate::control::monitor;
use crate::groebner::GroebnerBasis;
use crate::numbers::Integer;

/// An ideal, by its generators as given. Cheap to clone; clones share the bases computed for it.
#[derive(Clone, Debug)]
pub struct Ideal {
    ring: Ring,
    generators: Arc<Vec<Polynomial>>,
    kept: Arc<Mutex<Kept>>,
    /// The quotient ring whose relations are among the generators, by a basis that may be unproved.
    premises: Option<Ring>,
    /// Whether it was made as a monomial ideal, whose generators are kept minimal.
    is_monomial: bool,
}

impl Ideal {
    /// The ideal of `ring` with these generators. It carries the ordering that any of them carries.
    pub fn new(ring: &Ring, generators: Vec<Polynomial>) -> Result<Self> {
        let ring = ring.join_all(&generators)?;
        Ok(Self {
            generators: Arc::new(Polynomial::all_in_ring(&generators, &ring)?),
            ring,
            kept: Arc::default(),
            premises: None,
            is_monomial: false,
        })
    }

    /// The ideal that a basis generates, which keeps that basis. A proof for this ideal is none
    /// for the one that the basis came from.
    pub fn from_basis(basis: &GroebnerBasis) -> Self {
        let generators = Arc::new(basis.elements().to_vec());
        Self {
            ring: basis.ring().clone(),
            generators,
            kept: Arc::new(Mutex::new(Kept::of(basis.of_own_ideal()))),
            premises: None,
            is_monomial: false,
        }
    }

    /// The ring, with the ordering that this ideal carries.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The generators, zeros and repeats included.
    pub fn generators(&self) -> &[Polynomial] {
        &self.generators
    }

    /// The same ideal, carrying `ordering`.
    pub fn under(&self, ordering: &MonomialOrder) -> Result<Self> {
        self.in_ring(&self.ring.under(ordering)?)
    }

    /// The same ideal under the ordering of `ring`, which must equal its own ring.
    pub(crate) fn in_ring(&self, ring: &Ring) -> Result<Self> {
        self.ring.ensure_same(ring)?;
        let generators = Arc::new(Polynomial::all_in_ring(&self.generators, ring)?);
        Ok(Self { ring: ring.clone(), generators, ..self.clone() })
    }

    /// The normal form of `f`, under the ordering that either carries.
    pub fn normal_form(&self, f: &Polynomial) -> Result<Polynomial> {
        self.in_ring(&self.ring.join(f.ring())?)?.groebner_basis()?.normal_form(f)
    }

    /// Whether `f` is a member.
    pub fn contains(&self, f: &Polynomial) -> Result<bool> {
        self.ring.ensure_same(f.ring())?;
        Ok(f.is_zero() || self.any_basis()?.contains(f)?)
    }

    /// Whether this ideal lies in `other`.
    pub fn is_subset(&self, other: &Self) -> Result<bool> {
        self.ring.ensure_same(&other.ring)?;
        for f in self.generators() {
            if !other.contains(f)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the two ideals have the same members.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        self.ring.ensure_same(&other.ring)?;
        if self.generators == other.generators {
            return Ok(true);
        }
        let ours = self.any_basis()?;
        Ok(if other.kept_basis().is_none() && ours.ring().order().is_grevlex() {
            ours.elements() == other.in_ring(ours.ring())?.groebner_basis()?.elements()
        } else {
            self.is_subset(other)? && other.is_subset(self)?
        })
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.generators.iter().all(Polynomial::is_zero)
    }

    pub(crate) fn is_whole_ring(&self) -> Result<bool> {
        Ok(self.any_basis()?.is_whole_ring())
    }

    /// The dimension of R/I as a vector space, or `None` where it is infinite.
    pub fn standard_monomial_count(&self) -> Result<Option<Integer>> {
        crate::groebner::hilbert::standard_monomial_count(
            &self.any_leads()?,
            self.ring.variable_count(),
        )
    }

    /// `self + other`, by both lists of generators.
    pub fn plus(&self, other: &Self) -> Result<Self> {
        Self::new(&self.ring.join(&other.ring)?, [self.generators(), other.generators()].concat())
    }

    /// `self * other`, by all products of generators.
    pub fn times(&self, other: &Self) -> Result<Self> {
        ensure_room_for(self.generators.len() as f64 * other.generators.len() as f64)?;
        let products = self
            .generators
            .iter()
            .flat_map(|f| other.generators.iter().map(|g| f.reduced_product(g)));
        Self::new(&self.ring.join(&other.ring)?, products.collect::<Result<_>>()?)
    }

    /// `self^n`, by the products of `n` generators, each choice once.
    pub fn pow(&self, n: u64) -> Result<Self> {
        ensure_room_for(
            (1..self.generators.len()).map(|i| (n as f64 + i as f64) / i as f64).product(),
        )?;
        // Partial products over the generators so far, each with the exponent still to be spent.
        let mut partial = vec![(self.ring.one(), n)];
        for (at, g) in self.generators.iter().enumerate() {
            let mut longer = Vec::new();
            for (product, left) in partial {
                let least = if at + 1 == self.generators.len() { left } else { 0 };
                for exponent in (least..=left).rev() {
                    monitor::checkpoint()?;
                    longer.push((
                        product.reduced_product(&g.reduced_power(exponent)?)?,
                        left - exponent,
                    ));
                }
            }
            partial = longer;
        }
        Self::new(
            &self.ring,
            partial.into_iter().filter(|entry| entry.1 == 0).map(|entry| entry.0).collect(),
        )
    }
}

fn ensure_room_for(generators: f64) -> Result<()> {
    monitor::ensure_room(generators * 256.0, "this product of ideals")
}

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.generators.split_first() else {
            return f.write_str("ideal(0)");
        };
        write!(f, "ideal({first}")?;
        rest.iter().try_for_each(|g| write!(f, ", {g}"))?;
        f.write_str(")")
    }
}
