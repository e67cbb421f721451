//! What entries and images lie in: `ZZ`, a field, a polynomial ring or a quotient of one.

use super::fractions::mixed_fields;
use crate::Error;
use crate::algebra::{Field, Polynomial, Ring};
use crate::eval::{Fault, Outcome, Value};
use crate::syntax::Dialect;

/// Each holds the ones before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Integers,
    Field,
    Polynomials,
}

#[derive(Clone, PartialEq)]
pub(crate) struct BaseRing {
    pub level: Level,
    /// For numbers, one without variables.
    pub ring: Ring,
}

impl From<&Ring> for BaseRing {
    fn from(ring: &Ring) -> Self {
        Self { level: Level::Polynomials, ring: ring.clone() }
    }
}

impl BaseRing {
    fn of_numbers(level: Level, field: &Field) -> Outcome<Self> {
        Ok(Self { level, ring: Ring::of_constants(field) })
    }

    /// The one that a value is, or lies in.
    pub fn of(value: &Value) -> Outcome<Self> {
        match value {
            Value::Integer(_) | Value::Integers => {
                Self::of_numbers(Level::Integers, &Field::RATIONALS)
            }
            Value::Rational(_) => Self::of_numbers(Level::Field, &Field::RATIONALS),
            Value::Residue(residue) => Self::of_numbers(Level::Field, &residue.0),
            Value::Field(field) => Self::of_numbers(Level::Field, field),
            Value::Object(object) => object.base().ok_or_else(|| Self::refusal(value)),
            _ => value.home().map(Self::from).ok_or_else(|| Self::refusal(value)),
        }
    }

    fn refusal(value: &Value) -> Fault {
        Fault::expected("a number or a polynomial", value)
    }

    /// The least that holds all the values.
    pub fn common<'a>(values: impl IntoIterator<Item = &'a Value>) -> Outcome<Self> {
        let mut others = values.into_iter().filter(|value| !matches!(value, Value::Integer(_)));
        others.try_fold(Self::of(&Value::Integers)?, |base, value| base.join(Self::of(value)?))
    }

    pub fn join(self, other: Self) -> Outcome<Self> {
        let (low, high) = if self.level <= other.level { (self, other) } else { (other, self) };
        let (field, wider) = (low.ring.field(), high.ring.field());
        match low.level {
            Level::Polynomials if low.ring == high.ring => Ok((&low.ring.join(&high.ring)?).into()),
            Level::Polynomials if low.ring.descends_from(&high.ring) => Ok(low),
            Level::Polynomials if high.ring.descends_from(&low.ring) => Ok(high),
            Level::Field if high.level == Level::Field && wider.is_rationals() => Ok(low),
            Level::Integers | Level::Field if field.is_rationals() || wider.holds(field) => {
                Ok(high)
            }
            Level::Field if high.level == Level::Field && field.holds(wider) => Ok(low),
            Level::Polynomials if wider.holds_ring(&low.ring) => Ok(high),
            _ if high.level == Level::Polynomials && field.holds_ring(&high.ring) => Ok(low),
            Level::Field if high.level == Level::Field => Err(mixed_fields(field, wider)),
            _ => {
                Err(Error::DifferentRings(low.value().to_string(), high.value().to_string()).into())
            }
        }
    }

    /// `ZZ`, the field or the ring.
    pub fn value(&self) -> Value {
        match self.level {
            Level::Integers => Value::Integers,
            Level::Field => self.ring.field().clone().into(),
            Level::Polynomials => self.ring.declared().into(),
        }
    }

    /// A number, or a polynomial of this ring or of one that it is a quotient of.
    pub fn embed(&self, value: &Value) -> Outcome<Polynomial> {
        match value {
            _ if self.level == Level::Integers => {
                Value::from(value.integer()?).polynomial_in(&self.ring)
            }
            Value::Polynomial(f) if self.ring.field().holds_ring(f.ring()) => {
                value.polynomial_in(&self.ring)
            }
            Value::Polynomial(_) if self.level == Level::Field => {
                Err(Fault::expected("a number", value))
            }
            Value::Polynomial(f) if self.ring.descends_from(f.ring()) => Ok(self.ring.coset(f)?),
            _ => Ok(value.polynomial_under(&self.ring)?.reduced()?),
        }
    }

    /// An element as the language has it.
    pub fn element(&self, f: &Polynomial, dialect: Dialect) -> Value {
        match (self.level, f.as_constant()) {
            (Level::Field, Some(c)) if self.ring.field().is_rationals() => {
                Value::fraction(c.representative().clone(), dialect)
            }
            (Level::Integers | Level::Field, Some(c)) => Value::scalar(self.ring.field(), c),
            _ => f.into(),
        }
    }

    /// Refuses `what` over `ZZ`.
    pub fn ensure_over_field(&self, what: &str) -> Outcome<()> {
        if self.level == Level::Integers {
            return Err(
                Fault::lacks(format!("{what} over `ZZ`")).help("`M ** QQ` has rational entries")
            );
        }
        Ok(())
    }

    /// The ring, for making ideals.
    pub fn polynomial_ring(&self) -> Outcome<&Ring> {
        if self.level == Level::Polynomials {
            return Ok(&self.ring);
        }
        let fault = Fault::lacks(format!("ideals of `{}`", self.value()));
        Err(fault.help(match self.ring.field().parameters() {
            Some(_) => super::fractions::CLEAR_DENOMINATORS,
            None => "`M ** R` has its entries in the ring R",
        }))
    }
}
