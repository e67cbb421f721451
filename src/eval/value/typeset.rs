//! Values as markup, and so as LaTeX.

use crate::control::stack;
use crate::eval::Value;
use crate::render::latex;
use crate::render::markup::{Markup, ToMarkup, formula};

impl ToMarkup for Value {
    fn markup(&self) -> Markup {
        match self {
            _ if stack::is_exhausted() => formula!("..."),
            Self::Null | Self::Boolean(_) => Markup::keyword(self),
            Self::Integer(n) => n.markup(),
            Self::Rational(q) => q.markup(),
            Self::Residue(residue) => Markup::scalar(&residue.0, &residue.1),
            Self::Infinity { negative: false } => formula!("infinity"),
            Self::Infinity { negative: true } => formula!("-infinity"),
            Self::String(_) | Self::Function(_) => Markup::code(self.quoted()),
            Self::Symbol(symbol) => Markup::name(symbol),
            Self::List(items) => Markup::list(items.iter()),
            Self::Sequence(items) if items.len() == 1 => formula!("1:({})", items[0]),
            Self::Sequence(items) => formula!("({})", Markup::commas(items.iter())),
            Self::Option(pair) if matches!(pair.key, Self::Option(_)) => {
                formula!("({}) => {}", pair.key, pair.value)
            }
            Self::Option(pair) => formula!("{} => {}", pair.key, pair.value),
            Self::Integers => formula!("ZZ"),
            Self::Field(field) => field.markup(),
            Self::Ring(ring) => ring.markup(),
            Self::Ordering(ordering) => ordering.markup(),
            Self::Polynomial(f) => f.markup(),
            Self::Ideal(ideal) => ideal.markup(),
            Self::Basis(basis) => basis.markup(),
            Self::Object(object) => object.formula(),
        }
    }
}

impl Value {
    /// LaTeX for math mode. A string on its own is prose.
    pub fn latex_math(&self) -> String {
        latex::math(&if let Self::String(text) = self { text.markup() } else { self.markup() })
    }

    /// LaTeX for text mode.
    pub fn latex(&self) -> String {
        match self {
            Self::String(text) => latex::text(text),
            _ => format!("${}$", self.latex_math()),
        }
    }
}
