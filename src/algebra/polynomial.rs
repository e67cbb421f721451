//! Polynomials and their parts.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use super::packed_sum::sort_packed;
use super::{Monomial, Ring, Scalar};
use crate::control::error::{Error, Result};
use crate::numbers::Rational;

/// A coefficient times a monomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// Never zero in a polynomial.
    pub coefficient: Scalar,
    /// The power product.
    pub monomial: Monomial,
}

/// An element of a [`Ring`]. Cheap to clone. Equality ignores carried orderings.
#[derive(Clone, Debug)]
pub struct Polynomial {
    ring: Ring,
    /// Strictly descending in the ring's ordering in force.
    terms: Arc<Vec<Term>>,
}

impl Polynomial {
    /// The sum of the terms (coefficient, exponents), each with one exponent per variable.
    pub fn new<'a>(
        ring: &Ring,
        terms: impl IntoIterator<Item = (Rational, &'a [u32])>,
    ) -> Result<Self> {
        let term = |(coefficient, exponents): (Rational, &[u32])| {
            if exponents.len() != ring.variable_count() {
                return Err(Error::domain(format!(
                    "a term of `{ring}` needs one exponent per variable"
                )));
            }
            Ok(Term {
                coefficient: ring.field().rational(&coefficient)?,
                monomial: Monomial::from_exponents(exponents)?,
            })
        };
        Ok(Self::from_terms(ring, terms.into_iter().map(term).collect::<Result<_>>()?))
    }

    /// The sum of terms that come in any order, with repeats and zeros.
    pub(crate) fn from_terms(ring: &Ring, mut terms: Vec<Term>) -> Self {
        let (order, field) = (ring.order(), ring.field());
        if !sort_packed(ring, &mut terms) {
            let is_long = terms.len() > 1 << 16;
            terms.sort_by(|a, b| {
                if is_long {
                    crate::control::abandon::point();
                }
                order.compare(&b.monomial, &a.monomial)
            });
        }
        terms.dedup_by(|next, kept| {
            let alike = next.monomial == kept.monomial;
            if alike {
                kept.coefficient = field.add(&kept.coefficient, &next.coefficient);
            }
            alike
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Self::from_sorted(ring, terms)
    }

    /// The sum of nonzero terms that already descend strictly.
    pub(crate) fn from_sorted(ring: &Ring, terms: Vec<Term>) -> Self {
        Self { ring: ring.clone(), terms: Arc::new(terms) }
    }

    /// The ring, with the ordering that this polynomial carries.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The terms, descending.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub(super) fn into_terms(self) -> Vec<Term> {
        Arc::unwrap_or_clone(self.terms)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub(crate) fn is_one(&self) -> bool {
        matches!(self.terms(), [term] if term.monomial.is_one() && term.coefficient.is_one())
    }

    /// The greatest term; 0 has none.
    pub fn lead_term(&self) -> Option<&Term> {
        self.terms.first()
    }

    pub(crate) fn lead_monomial(&self) -> Option<&Monomial> {
        self.lead_term().map(|term| &term.monomial)
    }

    /// The total degree; 0 has none.
    pub fn degree(&self) -> Option<u64> {
        self.terms.iter().map(|term| term.monomial.degree()).max()
    }

    /// The value of a constant polynomial.
    pub(crate) fn as_constant(&self) -> Option<Scalar> {
        match self.terms() {
            [] => Some(Scalar::ZERO),
            [term] if term.monomial.is_one() => Some(term.coefficient.clone()),
            _ => None,
        }
    }

    /// The index of the variable that this polynomial is, if it is one.
    pub(crate) fn as_variable(&self) -> Option<usize> {
        match self.terms() {
            [term] if term.coefficient.is_one() => term.monomial.as_variable(),
            _ => None,
        }
    }

    /// Whether all terms have the same total degree.
    pub(crate) fn is_homogeneous(&self) -> bool {
        self.terms.windows(2).all(|pair| pair[0].monomial.degree() == pair[1].monomial.degree())
    }

    /// The variables that occur, ascending by index.
    pub(crate) fn support(&self) -> Vec<usize> {
        self.degrees().powers().map(|power| power.0).collect()
    }

    /// This polynomial under the ordering of `ring`, which must equal its own ring.
    pub(crate) fn in_ring(&self, ring: &Ring) -> Result<Self> {
        self.ring.ensure_same(ring)?;
        if self.ring.order() == ring.order() {
            return Ok(Self { ring: ring.clone(), terms: self.terms.clone() });
        }
        Ok(Self::from_terms(ring, self.terms.to_vec()))
    }

    /// The same terms in a ring that has the same field and variables.
    pub(crate) fn relabelled(&self, ring: &Ring) -> Self {
        if self.ring.order() == ring.order() {
            return Self { ring: ring.clone(), terms: self.terms.clone() };
        }
        Self::from_terms(ring, self.terms.to_vec())
    }

    /// Each of the polynomials under the ordering of `ring`.
    pub(crate) fn all_in_ring(polynomials: &[Self], ring: &Ring) -> Result<Vec<Self>> {
        polynomials.iter().map(|f| f.in_ring(ring)).collect()
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.terms.len() == other.terms.len()
            && self.ring == other.ring
            && other.in_ring(&self.ring).is_ok_and(|other| self.terms == other.terms)
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // A sum, since equal polynomials may list their terms in different orders.
        let hashes = self.terms.iter().map(|term| rustc_hash::FxBuildHasher.hash_one(term));
        state.write_u64(hashes.fold(0, u64::wrapping_add));
    }
}
