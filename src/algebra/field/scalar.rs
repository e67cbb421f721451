//! The elements of every field.

use std::any::Any;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::numbers::rational::rational;
use crate::numbers::{Integer, Rational};

/// An element of a [`Field`](super::Field), which does its arithmetic.
// Each element has one form, so that equal elements are equal values.
#[derive(Clone, Debug)]
pub struct Scalar(Form);

#[derive(Clone, Debug)]
enum Form {
    /// An element of the prime field: the rational itself, or the integer in 0..p.
    Number(Rational),
    /// Any other, as its field chooses to hold it, and its height.
    Compound(Arc<dyn Compound>, usize),
}

/// An element outside the prime field. It displays for messages.
pub(crate) trait Compound:
    Any + fmt::Debug + fmt::Display + Send + Sync + RefUnwindSafe
{
    fn equals(&self, other: &dyn Any) -> bool;
    fn hash_code(&self) -> u64;
}

impl<T: Any + Eq + Hash + fmt::Debug + fmt::Display + Send + Sync + RefUnwindSafe> Compound for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }

    fn hash_code(&self) -> u64 {
        rustc_hash::FxBuildHasher.hash_one(self)
    }
}

// `Ratio` compares and hashes by continued fractions; in lowest terms the parts suffice.
impl PartialEq for Scalar {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Form::Number(a), Form::Number(b)) => a.numer() == b.numer() && a.denom() == b.denom(),
            (Form::Compound(a, _), Form::Compound(b, _)) => a.equals(&**b),
            _ => false,
        }
    }
}

impl Eq for Scalar {}

impl Hash for Scalar {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Form::Number(q) => (q.numer(), q.denom()).hash(state),
            Form::Compound(element, _) => state.write_u64(element.hash_code()),
        }
    }
}

/// Zero.
impl Default for Scalar {
    fn default() -> Self {
        Self::ZERO
    }
}

/// A residue modulo p shows from 0 up; [`Field::lift`](super::Field::lift) gives the signed one.
impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Number(q) => q.fmt(f),
            Form::Compound(element, _) => element.fmt(f),
        }
    }
}

impl Scalar {
    /// The zero of any field.
    pub const ZERO: Self = Self::from_rational(Rational::new_raw(Integer::ZERO, Integer::ONE));
    /// The one of any field.
    pub const ONE: Self = Self::from_rational(Rational::new_raw(Integer::ONE, Integer::ONE));

    /// The element of a prime field with this residue, which is below p.
    pub(crate) fn from_residue(residue: impl Into<Integer>) -> Self {
        Self::from_rational(rational(residue))
    }

    /// The element of QQ.
    pub(crate) const fn from_rational(q: Rational) -> Self {
        Self(Form::Number(q))
    }

    /// An element outside the prime field, with its [`Scalar::height`].
    pub(crate) fn from_compound(element: impl Compound, height: usize) -> Self {
        Self(Form::Compound(Arc::new(element), height))
    }

    /// An element outside the prime field.
    pub(crate) fn as_compound(&self) -> Option<&dyn Compound> {
        if let Form::Compound(element, _) = &self.0 { Some(&**element) } else { None }
    }

    /// An element of a prime field: the number itself over QQ, and the integer in `0..p` modulo p.
    /// The caller has seen from [`Field::kind`](super::Field::kind) that it is one.
    pub(crate) fn representative(&self) -> &Rational {
        match &self.0 {
            Form::Number(q) => q,
            Form::Compound(element, _) => unreachable!("`{element}` was taken for a number"),
        }
    }

    /// The residue of an element of a field that [`Field::word`](super::Field::word) accepts.
    pub(crate) fn residue(&self) -> u32 {
        self.representative().numer().as_sign_words().1.first().map_or(0, |&word| word as _)
    }

    /// About how many bits it takes, for estimates of work and memory.
    pub(crate) fn height(&self) -> usize {
        match &self.0 {
            Form::Number(q) => crate::numbers::rational::height(q),
            Form::Compound(_, height) => *height,
        }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        matches!(&self.0, Form::Number(q) if q.numer().is_zero())
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        matches!(&self.0, Form::Number(q) if q.numer().is_one() && q.denom().is_one())
    }
}
