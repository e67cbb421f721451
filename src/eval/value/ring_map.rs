//! Ring maps as values.

use std::fmt;

use super::Object;
use super::base_ring::{BaseRing, Level};
use super::hash_table::pairs_in;
use super::ideals::ideal_in;
use super::lists::flattened;
use super::matrix::{MatrixValue, Vector};
use crate::algebra::Polynomial;
use crate::eval::{Fault, Outcome, Value};
use crate::ideal::Ideal;
use crate::render::markup::{Markup, formula};
use crate::syntax::Dialect;

#[derive(PartialEq)]
pub(crate) struct RingMap {
    pub target: BaseRing,
    pub source: BaseRing,
    /// Of the source's variables.
    pub images: Vec<Polynomial>,
    /// The functions that take a degree of the source to one of the target, in turn.
    pub degree_maps: Vec<Value>,
}

impl RingMap {
    pub fn of(value: &Value) -> Outcome<&Self> {
        value.downcast().ok_or_else(|| Fault::expected("a ring map", value))
    }

    pub fn new(target: BaseRing, source: BaseRing, given: &Value) -> Outcome<Self> {
        let given = match given.matrix() {
            Ok(row) if row.matrix.height() == 1 => row.rows(Dialect::Gb),
            Ok(_) => return Err(Fault::expected("a matrix of one row", given)),
            Err(_) => given.clone(),
        };
        let mut given = flattened(std::slice::from_ref(&given));
        given.retain(|value| !value.is_null());
        let (names, to) = (source.ring.variables(), &target.ring);
        let namesake = |name: &String| to.named(name).unwrap_or_else(|| to.zero());
        let mut images: Vec<Polynomial> = names.iter().map(namesake).collect();
        if given.iter().all(|value| matches!(value, Value::Option(_))) {
            for (variable, image) in pairs_in(given)? {
                images[variable.variable_of(&source.ring)?] = target.embed(&image)?;
            }
        } else if given.len() == names.len() {
            images = given.into_iter().map(|image| target.embed(image)).collect::<Outcome<_>>()?;
        } else {
            return Err(Fault::new(format!(
                "expected {}, one for each variable, found {}",
                crate::render::text::count(names.len(), "image"),
                given.len()
            ))
            .agreed());
        }
        Ok(Self { target, source, images, degree_maps: Vec::new() })
    }

    pub fn row(&self) -> Outcome {
        let row = crate::algebra::Matrix::row(&self.target.ring, &self.images)?;
        Ok(MatrixValue::unshifted(self.target.level, row).into())
    }

    /// The image of an element of the source.
    pub fn image(&self, f: &Polynomial) -> Outcome<Polynomial> {
        let image = f.substitute(&self.target.ring, &self.images)?.reduced()?;
        if self.target.level == Level::Integers {
            self.target.element(&image, Dialect::Gb).integer()?;
        }
        Ok(image)
    }

    pub fn apply(&self, value: &Value, dialect: Dialect) -> Outcome {
        if let Some((above, below)) = value.as_fraction()
            && *above.ring() == self.source.ring
        {
            let (above, below) = (self.image(&above)?, self.image(&below)?);
            return super::fractions::quotient(&self.target, &above, &below, dialect);
        }
        transport(value, &self.source, &self.target, dialect, &|f| self.image(f))
    }

    pub fn after(&self, inner: &Self) -> Outcome<Self> {
        crate::control::monitor::checkpoint()?;
        self.source.ring.ensure_same(&inner.target.ring)?;
        let images = inner.images.iter().map(|f| self.image(f)).collect::<Outcome<_>>()?;
        let degree_maps = [&inner.degree_maps[..], &self.degree_maps].concat();
        Ok(Self { target: self.target.clone(), source: inner.source.clone(), images, degree_maps })
    }
}

impl fmt::Display for RingMap {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.formula().fmt(f)
    }
}

impl Object for RingMap {
    fn described(&self) -> &'static str {
        "a ring map"
    }

    fn formula(&self) -> Markup {
        formula!(
            "map({}, {}, {})",
            self.target.value(),
            self.source.value(),
            Markup::list(&self.images)
        )
    }

    fn class(&self) -> Value {
        Value::name("RingMap")
    }

    fn rings(&self) -> Vec<crate::Ring> {
        vec![self.source.ring.clone(), self.target.ring.clone()]
    }

    fn is_identical(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }
}

/// An element, an ideal or a matrix of `source`, with each polynomial replaced by its image in `target`.
pub(crate) fn transport(
    value: &Value,
    source: &BaseRing,
    target: &BaseRing,
    dialect: Dialect,
    image: &dyn Fn(&Polynomial) -> Outcome<Polynomial>,
) -> Outcome {
    if let Ok(m) = value.matrix() {
        let moved = m.moved(target.level, m.over(source)?.matrix.map(&target.ring, image)?);
        let is_vector = value.downcast::<Vector>().is_some();
        return Ok(if is_vector { Value::object(Vector(moved)) } else { moved.into() });
    }
    if matches!(value, Value::Ideal(_) | Value::Basis(_)) {
        let images = ideal_in(value, &source.ring)?
            .generators()
            .iter()
            .map(image)
            .collect::<Outcome<_>>()?;
        return Ok(Ideal::new(target.polynomial_ring()?, images)?.into());
    }
    Ok(target.element(&image(&source.embed(value)?)?, dialect))
}
