//! Towers of fields: their names, the fields that they hold, and the order of their elements.

use std::cmp::Ordering;

use super::{Adjunction, Field, Scalar};
use crate::algebra::{Polynomial, Ring, Term};
use crate::control::error::{Error, Result};

impl Field {
    pub(crate) fn adjunction(&self) -> Option<&dyn Adjunction> {
        self.arithmetic().adjunction()
    }

    /// The ring of which this is the field of fractions, if it is one.
    pub(crate) fn parameters(&self) -> Option<&Ring> {
        self.adjunction().filter(|names| names.is_transcendental()).map(Adjunction::ring)
    }

    /// The field that this one was made from.
    pub(crate) fn base(&self) -> Option<&Self> {
        Some(self.adjunction()?.ring().field())
    }

    /// This field and those that it was made from, down to the prime field.
    pub(crate) fn tower(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |field| field.base())
    }

    /// Whether it or a field below it has parameters.
    pub(crate) fn has_parameters(&self) -> bool {
        self.tower().any(|field| field.parameters().is_some())
    }

    /// The names of the whole tower, from the top. Each has its field, and its value there.
    pub(crate) fn names(&self) -> impl Iterator<Item = (&str, &Self, Scalar)> {
        self.tower().filter_map(|field| Some((field, field.adjunction()?))).flat_map(
            |(field, names)| {
                let ring = names.ring();
                let value = move |at| names.element(&ring.variable(at));
                (ring.variables().iter().enumerate())
                    .map(move |(at, name)| (name.as_str(), field, value(at)))
            },
        )
    }

    /// The element with this name.
    pub(crate) fn named(&self, name: &str) -> Option<Scalar> {
        let names = self.adjunction()?;
        Some(names.element(&match names.ring().index_of(name) {
            Some(at) => names.ring().variable(at),
            None => names.ring().constant(names.ring().field().named(name)?),
        }))
    }

    /// The name that an element prints as, if it is just one.
    pub(crate) fn name_of(&self, a: &Scalar) -> Option<&str> {
        let ring = self.adjunction()?.ring();
        let numerator = self.parts(a).filter(|parts| parts.1.is_one())?.0;
        match numerator.as_constant() {
            Some(constant) => ring.field().name_of(&constant),
            None => Some(&ring.variables()[numerator.as_variable()?]),
        }
    }

    /// The numerator and the denominator that an element outside the prime field prints by.
    pub(crate) fn parts(&self, a: &Scalar) -> Option<(Polynomial, Polynomial)> {
        a.as_compound().and(self.adjunction()).map(|names| names.parts(a))
    }

    /// Whether `other` is this field or one below it.
    pub(crate) fn holds(&self, other: &Self) -> bool {
        self.tower().any(|field| field == other)
    }

    /// An element of a field that this one holds.
    pub(crate) fn embed(&self, from: &Self, a: &Scalar) -> Option<Scalar> {
        if self == from {
            return Some(a.clone());
        }
        let names = self.adjunction()?;
        Some(names.element(&names.ring().constant(names.ring().field().embed(from, a)?)))
    }

    /// An element as one of a field that this one holds, if it lies there.
    pub(crate) fn restrict(&self, to: &Self, a: &Scalar) -> Option<Scalar> {
        if self == to {
            return Some(a.clone());
        }
        let (numerator, denominator) = self.adjunction()?.parts(a);
        self.base()?.restrict(to, &numerator.as_constant().filter(|_| denominator.is_one())?)
    }

    /// Whether this field or one below it consists of the fractions of `ring`.
    pub(crate) fn holds_ring(&self, ring: &Ring) -> bool {
        self.tower().any(|field| field.parameters() == Some(ring))
    }

    /// A polynomial of a ring that this field holds.
    pub(crate) fn embed_polynomial(&self, f: &Polynomial) -> Option<Scalar> {
        let field = self.tower().find(|field| field.parameters() == Some(f.ring()))?;
        let names = field.adjunction()?;
        self.embed(field, &names.element(&f.relabelled(names.ring())))
    }

    /// Refuses names for variables or parameters over this field that are its own already.
    pub(crate) fn ensure_new_names(&self, names: &[String]) -> Result<()> {
        let Some((name, field, _)) = self.names().find(|own| names.iter().any(|n| n == own.0))
        else {
            return Ok(());
        };
        let role = if field.parameters().is_some() { "a parameter" } else { "the generator" };
        Err(Error::domain(format!("`{name}` cannot be both a variable and {role} of `{field}`")))
    }

    /// A total order: numbers by their printed values, and then the other elements by their parts.
    pub(crate) fn compare(&self, a: &Scalar, b: &Scalar) -> Ordering {
        match (self.parts(a), self.parts(b)) {
            (Some(a), Some(b)) => compare_terms(&a.1, &b.1).then_with(|| compare_terms(&a.0, &b.0)),
            (None, None) => self.lift(a).cmp(&self.lift(b)),
            (a, b) => a.is_some().cmp(&b.is_some()),
        }
    }

    /// Whether an element prints with a minus in front.
    pub(crate) fn is_negative(&self, a: &Scalar) -> bool {
        match self.parts(a) {
            Some((f, _)) => f.ring().field().is_negative(&f.terms()[0].coefficient),
            None => self.lift(a).numer() < &0.into(),
        }
    }

    /// Whether an element prints as a sum, and so needs brackets as a factor.
    pub(crate) fn is_sum(&self, a: &Scalar) -> bool {
        self.parts(a).is_some_and(|(above, below)| below.is_one() && above.is_sum())
    }
}

fn compare_terms(f: &Polynomial, g: &Polynomial) -> Ordering {
    f.compare_by(g, |a, b| f.ring().field().compare(a, b))
}

impl Polynomial {
    /// Whether it prints as a sum.
    pub(crate) fn is_sum(&self) -> bool {
        match self.terms() {
            [] => false,
            [term] => term.monomial.is_one() && self.ring().field().is_sum(&term.coefficient),
            _ => true,
        }
    }

    /// The order of `<`. Coefficients go by their printed values, and two constants compare as numbers.
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        match (self.as_constant(), other.as_constant()) {
            (Some(s), Some(t)) => self.ring().field().compare(&s, &t),
            _ => compare_terms(self, other),
        }
    }

    /// The order of the first terms that differ, where `by_value` orders coefficients.
    pub(crate) fn compare_by(
        &self,
        other: &Self,
        by_value: impl Fn(&Scalar, &Scalar) -> Ordering,
    ) -> Ordering {
        let by_term = |(s, t): (&Term, &Term)| {
            let by_monomial = self.ring().order().compare(&s.monomial, &t.monomial);
            by_monomial.then_with(|| by_value(&s.coefficient, &t.coefficient))
        };
        let mut orders = self.terms().iter().zip(other.terms()).map(by_term);
        orders.find(|order| order.is_ne()).unwrap_or(self.terms().len().cmp(&other.terms().len()))
    }
}
