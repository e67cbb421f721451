//! The coefficient fields: the rationals, and the integers modulo a prime of any size.

use std::fmt;
use std::sync::Arc;

use dashu_base::{BitTest, ExtendedGcd, RemEuclid};

use crate::control::abandon;
use crate::control::error::{Error, Result};
use crate::numbers::rational::{self, rational};
use crate::numbers::{Integer, Rational, WordField, primes};

/// An element of a [`Field`], which does its arithmetic.
// Modulo p it holds the integer in 0..p, so that equal elements are equal values.
#[derive(Clone, Debug, Eq)]
pub struct Scalar(Rational);

// `Ratio` compares and hashes by continued fractions; in lowest terms the parts suffice.
impl PartialEq for Scalar {
    fn eq(&self, other: &Self) -> bool {
        self.0.numer() == other.0.numer() && self.0.denom() == other.0.denom()
    }
}

impl std::hash::Hash for Scalar {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.0.numer(), self.0.denom()).hash(state);
    }
}

impl Scalar {
    pub(crate) const ZERO: Self = Self(Rational::new_raw(Integer::ZERO, Integer::ONE));
    pub(crate) const ONE: Self = Self(Rational::new_raw(Integer::ONE, Integer::ONE));

    /// The element of a prime field with this residue, which is below p.
    pub(crate) fn from_residue(residue: u32) -> Self {
        Self(rational(residue))
    }

    /// The element of QQ.
    pub(crate) fn from_rational(q: Rational) -> Self {
        Self(q)
    }

    /// The residue of an element of a field that [`Field::word`] accepts.
    pub(crate) fn residue(&self) -> u32 {
        self.0.numer().as_sign_words().1.first().map_or(0, |&word| word as _)
    }

    /// The number itself over QQ; the integer in `0..p` modulo p.
    pub(crate) fn representative(&self) -> &Rational {
        &self.0
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.numer().is_zero()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0.numer().is_one() && self.0.denom().is_one()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Rationals,
    Word(WordField),
    Wide(Arc<Integer>),
}

/// `QQ` or `ZZ/p`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field(Kind);

impl Field {
    /// The rational numbers.
    pub const RATIONALS: Self = Self(Kind::Rationals);

    /// The integers modulo `p`, which must be prime.
    pub fn prime(p: impl Into<Integer>) -> Result<Self> {
        let p = p.into();
        let tested = p.clone();
        if !abandon::aside(p.bit_len(), move || primes::is_prime(&tested))? {
            return Err(Error::NotPrime(rational::Digits(&p).to_string()));
        }
        Ok(i32::try_from(&p).map_or_else(
            |_| Self(Kind::Wide(Arc::new(p))),
            |p| Self::from_word(WordField::new(p as u32)),
        ))
    }

    pub(crate) fn from_word(field: WordField) -> Self {
        Self(Kind::Word(field))
    }

    /// This field in machine words, if its characteristic is a prime below 2^31.
    pub(crate) fn word(&self) -> Option<WordField> {
        if let Kind::Word(field) = self.0 { Some(field) } else { None }
    }

    pub(crate) fn is_rationals(&self) -> bool {
        self.0 == Kind::Rationals
    }

    /// 0 for the rationals, else p.
    pub fn characteristic(&self) -> Integer {
        match &self.0 {
            Kind::Rationals => Integer::ZERO,
            Kind::Word(field) => field.modulus().into(),
            Kind::Wide(p) => (**p).clone(),
        }
    }

    /// The image of an integer.
    pub fn integer(&self, n: impl Into<Integer>) -> Scalar {
        let n = n.into();
        match &self.0 {
            Kind::Rationals => Scalar(rational(n)),
            Kind::Word(field) => Scalar::from_residue(field.integer(&n)),
            Kind::Wide(p) => Scalar(rational(n.rem_euclid(&**p))),
        }
    }

    /// The image of a rational; an error where p divides its denominator.
    pub fn rational(&self, q: &Rational) -> Result<Scalar> {
        if self.is_rationals() {
            return Ok(Scalar(q.clone()));
        }
        self.divide(&self.integer(q.numer().clone()), &self.integer(q.denom().clone())).map_err(
            |_| Error::domain(format!("the denominator {} is zero in `{self}`", q.denom())),
        )
    }

    /// The number that prints for `a`: modulo p, the integer in (-p/2, p/2].
    pub fn lift(&self, a: &Scalar) -> Rational {
        match &self.0 {
            Kind::Word(field) => rational(field.signed(a.residue())),
            Kind::Wide(p) if a.0.numer() << 1 > **p => rational(a.0.numer() - &**p),
            _ => a.0.clone(),
        }
    }

    pub(crate) fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match &self.0 {
            Kind::Rationals => Scalar(rational::add(&a.0, &b.0)),
            Kind::Word(field) => Scalar::from_residue(field.add(a.residue(), b.residue())),
            Kind::Wide(p) => {
                let sum = a.0.numer() + b.0.numer();
                Scalar(rational(if sum >= **p { sum - &**p } else { sum }))
            }
        }
    }

    pub(crate) fn negate(&self, a: &Scalar) -> Scalar {
        match &self.0 {
            Kind::Rationals => Scalar(-&a.0),
            Kind::Word(field) => Scalar::from_residue(field.negate(a.residue())),
            Kind::Wide(_) => self.integer(-a.0.numer()),
        }
    }

    pub(crate) fn subtract(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.add(a, &self.negate(b))
    }

    pub(crate) fn multiply(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match &self.0 {
            Kind::Rationals if b.is_one() => a.clone(),
            Kind::Rationals => Scalar(rational::multiply(&a.0, &b.0)),
            Kind::Word(field) => Scalar::from_residue(field.multiply(a.residue(), b.residue())),
            Kind::Wide(_) => self.integer(a.0.numer() * b.0.numer()),
        }
    }

    pub(crate) fn inverse(&self, a: &Scalar) -> Result<Scalar> {
        Ok(match &self.0 {
            _ if a.is_zero() => return Err(Error::DivisionByZero),
            _ if a.is_one() => Scalar::ONE,
            Kind::Rationals => Scalar(a.0.recip()),
            Kind::Word(field) => Scalar::from_residue(field.inverse(a.residue())),
            Kind::Wide(p) => self.integer(a.0.numer().gcd_ext(&**p).1),
        })
    }

    pub(crate) fn divide(&self, a: &Scalar, b: &Scalar) -> Result<Scalar> {
        Ok(self.multiply(a, &self.inverse(b)?))
    }

    /// `a^exponent`; over QQ an error where it would not fit in memory.
    pub(crate) fn power(&self, a: &Scalar, exponent: u64) -> Result<Scalar> {
        if a.is_one() {
            return Ok(Scalar::ONE);
        }
        if self.is_rationals() && rational::height(&a.0) > 2 {
            let bits = rational::height(&a.0) as f64 * exponent as f64;
            crate::control::monitor::ensure_room(bits, "this power")?;
            let (parts, n) = (a.0.clone().into_raw(), exponent as usize);
            let raise = move || Rational::new_raw(parts.0.pow(n), parts.1.pow(n));
            return Ok(Scalar(abandon::aside(bits as usize, raise)));
        }
        Ok((0..u64::BITS - exponent.leading_zeros()).rev().fold(Scalar::ONE, |power, bit| {
            let square = self.multiply(&power, &power);
            if exponent >> bit & 1 == 1 { self.multiply(&square, a) } else { square }
        }))
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_rationals() {
            f.write_str("QQ")
        } else {
            write!(f, "ZZ/{}", self.characteristic())
        }
    }
}
