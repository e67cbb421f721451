//! Quotient rings. Their elements are held as normal forms, and arithmetic on them is that of
//! polynomials followed by [`Polynomial::reduced`]. The rest of the mathematics works in the
//! ambient ring.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use dashu_base::BitTest;
use dashu_int::UBig;

use super::division::Divisors;
use super::{Polynomial, Ring};
use crate::control::error::{Error, Result};

#[derive(Clone, Debug)]
pub(crate) struct Relations {
    /// The ring that was divided, which may be a quotient itself.
    pub parent: Ring,
    /// Of the ideal of `parent`, as they were given.
    pub generators: Vec<Polynomial>,
    /// The reduced basis of all relations, in the ambient ring.
    pub basis: Divisors,
    /// Whether that basis is proved, as are those of the rings before it.
    pub is_proved: Arc<AtomicBool>,
}

impl PartialEq for Relations {
    fn eq(&self, other: &Self) -> bool {
        self.basis.polynomials() == other.basis.polynomials()
    }
}

impl Ring {
    /// The polynomial ring of which this is a quotient; itself if it is none.
    pub(crate) fn ambient(&self) -> &Self {
        self.relations().map_or(self, |relations| relations.parent.ambient())
    }

    /// The reduced basis of the relations, in the ambient ring.
    pub(crate) fn relation_basis(&self) -> &[Polynomial] {
        self.relations().map_or(&[], |relations| relations.basis.polynomials())
    }

    pub(crate) fn has_proved_relations(&self) -> bool {
        self.relations().is_none_or(|relations| relations.is_proved.load(Relaxed))
    }

    /// Whether this is `other`, or comes from it by taking quotients.
    pub(crate) fn descends_from(&self, other: &Self) -> bool {
        self == other || self.relations().is_some_and(|r| r.parent.descends_from(other))
    }

    /// Refuses `what` in a quotient ring.
    pub(crate) fn ensure_free(&self, what: &str) -> Result<()> {
        self.relations().map_or(Ok(()), |_| Err(Error::InQuotient(what.to_owned())))
    }

    /// The element of this ring that a polynomial with the same ambient ring stands for.
    pub(crate) fn coset(&self, f: &Polynomial) -> Result<Polynomial> {
        let f = f.lifted().in_ring(self.ambient())?;
        match self.relations() {
            Some(relations) => Ok(relations.basis.remainder(&f)?.relabelled(self)),
            None => Ok(f),
        }
    }
}

impl Polynomial {
    /// The same terms in the ambient ring.
    pub(crate) fn lifted(&self) -> Self {
        self.relabelled(self.ring().ambient())
    }

    /// The normal form modulo the relations of its ring.
    pub(crate) fn reduced(self) -> Result<Self> {
        if self.ring().relations().is_some() { self.ring().coset(&self) } else { Ok(self) }
    }

    pub(crate) fn reduced_product(&self, other: &Self) -> Result<Self> {
        self.times(other)?.reduced()
    }

    pub(crate) fn reduced_power(&self, n: u64) -> Result<Self> {
        if self.ring().relations().is_some() {
            self.by_reduced_squares(&n.into())
        } else {
            self.pow(n)
        }
    }

    /// A power in a quotient ring, which costs little however high it is where the quotient is small.
    pub(crate) fn by_reduced_squares(&self, n: &UBig) -> Result<Self> {
        (0..n.bit_len()).rev().try_fold(self.ring().one().reduced()?, |power, bit| {
            let square = power.pow(2)?.reduced()?;
            if n.bit(bit) { square.reduced_product(self) } else { Ok(square) }
        })
    }
}
