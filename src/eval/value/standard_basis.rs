//! Standard bases as values.

use std::fmt;

use super::base_ring::BaseRing;
use super::{List, Object};
use crate::eval::{Fault, Outcome, Value};
use crate::ideal::local::StandardBasis;
use crate::render::markup::{Markup, ToMarkup};

impl Value {
    pub(crate) fn standard_basis(&self) -> Outcome<&StandardBasis> {
        self.downcast().ok_or_else(|| Fault::expected("a standard basis", self))
    }
}

fn listed(basis: &StandardBasis) -> Value {
    basis.items().map_or(Value::name("..."), Value::List)
}

impl fmt::Display for StandardBasis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        listed(self).fmt(f)
    }
}

impl Object for StandardBasis {
    fn described(&self) -> &'static str {
        "a standard basis"
    }

    fn is_identical(&self, other: &Value) -> bool {
        let is_same = |other: &Self| other.ring() == self.ring() && listed(other) == listed(self);
        other.downcast().is_some_and(is_same)
    }

    fn items(&self) -> Option<List> {
        Some(self.elements().ok()?.iter().collect())
    }

    fn class(&self) -> Value {
        Value::name("GroebnerBasis")
    }

    fn base(&self) -> Option<BaseRing> {
        Some(self.ring().into())
    }

    fn formula(&self) -> Markup {
        listed(self).markup()
    }
}
