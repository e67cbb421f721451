//! The fields of coefficients. Each is one file that implements [`Arithmetic`].
//!
//! That is all that polynomials, division, the exact engine and FGLM ask for. An algorithm that
//! needs more matches on [`Field::kind`], and refuses a field that it does not know.

mod compact;
mod extension;
mod names;
mod rationals;
mod scalar;
mod wide_prime;
mod word_prime;

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use dashu_base::BitTest;

pub(crate) use self::compact::{Compact, FiniteWork};
pub(crate) use self::extension::Extension;
use self::rationals::Rationals;
pub use self::scalar::Scalar;
use super::{Polynomial, Ring};
use crate::control::abandon;
use crate::control::error::{Error, Result};
use crate::numbers::decimal::Digits;
use crate::numbers::rational::gcd;
use crate::numbers::{Coefficients, Integer, IntegersModulo, Rational, WordField, primes};

/// The fields for which some algorithms have methods of their own.
#[derive(Clone, Copy)]
pub(crate) enum FieldKind<'a> {
    Rationals,
    /// Modulo a prime below 2^31.
    WordPrime(WordField),
    WidePrime(&'a IntegersModulo),
    Other,
}

/// What makes a field. Two fields are equal if they have the same name.
pub(crate) trait Arithmetic: fmt::Debug + Send + Sync + RefUnwindSafe {
    /// As it is typed.
    fn name(&self) -> String;
    fn characteristic(&self) -> Integer;
    fn integer(&self, n: Integer) -> Scalar;
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar;
    fn negate(&self, a: &Scalar) -> Scalar;
    fn multiply(&self, a: &Scalar, b: &Scalar) -> Scalar;
    /// Of an element that is not zero.
    fn inverse(&self, a: &Scalar) -> Scalar;

    fn kind(&self) -> FieldKind<'_> {
        FieldKind::Other
    }

    /// The names that it adjoins to a smaller field, unless it is a prime field.
    fn adjunction(&self) -> Option<&dyn Adjunction> {
        None
    }

    fn extension(&self) -> Option<&Extension> {
        None
    }

    /// `a^exponent`; an error where it would not fit in memory.
    fn power(&self, a: &Scalar, exponent: u64) -> Result<Scalar> {
        Ok((0..u64::BITS - exponent.leading_zeros()).rev().fold(Scalar::ONE, |power, bit| {
            let square = self.multiply(&power, &power);
            if exponent >> bit & 1 == 1 { self.multiply(&square, a) } else { square }
        }))
    }
}

/// A field whose elements are written in names: parameters, or the generator of an extension.
pub(crate) trait Adjunction {
    /// The polynomials in the names over the smaller field.
    fn ring(&self) -> &Ring;
    /// A numerator and a monic denominator in that ring, in lowest terms.
    fn parts(&self, a: &Scalar) -> (Polynomial, Polynomial);
    /// The image of a polynomial of that ring.
    fn element(&self, f: &Polynomial) -> Scalar;

    /// Whether the names satisfy no equation, so that the field is the ring's fractions.
    fn is_transcendental(&self) -> bool {
        false
    }
}

/// A field of coefficients, such as `QQ` or `ZZ/p`.
// `None` is QQ, which lets it be a constant.
#[derive(Clone, Debug)]
pub struct Field(Option<Arc<dyn Arithmetic>>);

impl Field {
    /// The rational numbers.
    pub const RATIONALS: Self = Self(None);

    pub(crate) fn new(arithmetic: impl Arithmetic + 'static) -> Self {
        Self(Some(Arc::new(arithmetic)))
    }

    fn arithmetic(&self) -> &dyn Arithmetic {
        self.0.as_deref().unwrap_or(&Rationals)
    }

    /// The integers modulo `p`, which must be prime.
    pub fn prime(p: impl Into<Integer>) -> Result<Self> {
        let p = p.into();
        let tested = p.clone();
        if !abandon::aside(p.bit_len(), move || primes::is_prime(&tested))? {
            return Err(Error::NotPrime(Digits(&p).to_string()));
        }
        Ok(match i32::try_from(&p) {
            Ok(p) => Self::from_word(WordField::new(p as u32)),
            Err(_) => Self::new(IntegersModulo(p)),
        })
    }

    pub(crate) fn from_word(field: WordField) -> Self {
        Self::new(field)
    }

    pub(crate) fn kind(&self) -> FieldKind<'_> {
        self.arithmetic().kind()
    }

    /// This field in machine words, if it is `ZZ/p` for a prime below 2^31.
    pub(crate) fn word(&self) -> Option<WordField> {
        if let FieldKind::WordPrime(field) = self.kind() { Some(field) } else { None }
    }

    pub(crate) fn is_rationals(&self) -> bool {
        self.0.is_none()
    }

    /// Whether this is `ZZ/p`.
    pub(crate) fn is_modular(&self) -> bool {
        matches!(self.kind(), FieldKind::WordPrime(_) | FieldKind::WidePrime(_))
    }

    /// The error for an operation, named by `what`, that has no method over this field.
    pub(crate) fn lacks(&self, what: &str) -> Error {
        Error::domain(format!("gb does not have {what} over `{self}`"))
    }

    /// 0 for the rationals, else p.
    pub fn characteristic(&self) -> Integer {
        self.arithmetic().characteristic()
    }

    /// The image of an integer.
    pub fn integer(&self, n: impl Into<Integer>) -> Scalar {
        self.arithmetic().integer(n.into())
    }

    /// The image of a rational; an error where p divides its denominator.
    pub fn rational(&self, q: &Rational) -> Result<Scalar> {
        if self.is_rationals() {
            return Ok(Scalar::from_rational(q.clone()));
        }
        Coefficients::rational(self, q).ok_or_else(|| {
            Error::domain(format!("the denominator {} is zero in `{self}`", q.denom()))
        })
    }

    /// The image of `numerator / denominator`, which need not be in lowest terms. The denominator is positive.
    pub(crate) fn fraction(&self, numerator: Integer, denominator: &Integer) -> Result<Scalar> {
        if denominator.is_one() || numerator.is_zero() {
            return Ok(self.integer(numerator));
        }
        let common = gcd(&numerator, denominator);
        self.rational(&Rational::new_raw(numerator / &common, denominator / common))
    }

    /// The number that prints for an element of the prime field: modulo p, the integer in (-p/2, p/2].
    pub fn lift(&self, a: &Scalar) -> Rational {
        let q = a.representative();
        match self.kind() {
            FieldKind::Rationals => q.clone(),
            FieldKind::WordPrime(field) => Integer::from(field.signed(a.residue())).into(),
            FieldKind::WidePrime(field) => field.signed(q.numer()).into(),
            FieldKind::Other => match self.characteristic() {
                p if p.is_zero() => q.clone(),
                p => IntegersModulo(p).signed(q.numer()).into(),
            },
        }
    }

    pub(crate) fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.arithmetic().add(a, b)
    }

    pub(crate) fn negate(&self, a: &Scalar) -> Scalar {
        self.arithmetic().negate(a)
    }

    pub(crate) fn subtract(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.add(a, &self.negate(b))
    }

    pub(crate) fn multiply(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.arithmetic().multiply(a, b)
    }

    pub(crate) fn inverse(&self, a: &Scalar) -> Result<Scalar> {
        match a {
            _ if a.is_zero() => Err(Error::DivisionByZero),
            _ if a.is_one() => Ok(Scalar::ONE),
            _ => Ok(self.arithmetic().inverse(a)),
        }
    }

    pub(crate) fn divide(&self, a: &Scalar, b: &Scalar) -> Result<Scalar> {
        Ok(self.multiply(a, &self.inverse(b)?))
    }

    /// `a^exponent`; an error where it would not fit in memory.
    pub(crate) fn power(&self, a: &Scalar, exponent: u64) -> Result<Scalar> {
        if a.is_one() { Ok(Scalar::ONE) } else { self.arithmetic().power(a, exponent) }
    }
}

/// Any field serves the dense algorithms, if more slowly than a type made for it.
impl Coefficients for Field {
    type Element = Scalar;

    fn integer(&self, n: &Integer) -> Scalar {
        self.arithmetic().integer(n.clone())
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Self::add(self, a, b)
    }

    fn subtract(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Self::subtract(self, a, b)
    }

    fn multiply(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Self::multiply(self, a, b)
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        self.arithmetic().inverse(a)
    }

    fn dot(&self, a: &[Scalar], b: &[Scalar]) -> Scalar {
        let pairs = a.iter().zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero());
        pairs.fold(Scalar::ZERO, |sum, (a, b)| Self::add(self, &sum, &Self::multiply(self, a, b)))
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        match (self.kind(), other.kind()) {
            (FieldKind::Rationals, FieldKind::Rationals) => true,
            (FieldKind::WordPrime(a), FieldKind::WordPrime(b)) => a == b,
            (FieldKind::WidePrime(a), FieldKind::WidePrime(b)) => a.0 == b.0,
            (FieldKind::Other, FieldKind::Other) => {
                std::ptr::addr_eq(self.arithmetic(), other.arithmetic())
                    || self.to_string() == other.to_string()
            }
            _ => false,
        }
    }
}

impl Eq for Field {}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.arithmetic().name())
    }
}
