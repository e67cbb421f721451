//! Values of the language, copied out for the caller.

use super::Rendering;
use crate::control::monitor;
use crate::eval::{self, Fault, Outcome};
use crate::{GroebnerBasis, Ideal, Integer, MonomialOrder, Polynomial, Rational, Ring};

/// The caller's stack must hold the recursion that drops or prints a value.
const DEEPEST: usize = 200;

/// A value of the language, in the library's types.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// `null`.
    Null,
    /// `true` or `false`.
    Boolean(bool),
    /// An integer.
    Integer(Integer),
    /// A rational number.
    Rational(Rational),
    /// `infinity` or `-infinity`.
    Infinity {
        /// Whether it is the second.
        negative: bool,
    },
    /// A string.
    String(String),
    /// `{a, b}`.
    List(Vec<Value>),
    /// `(a, b)`.
    Sequence(Vec<Value>),
    /// `key => value`.
    Option(Box<(Value, Value)>),
    /// A polynomial ring, or a quotient of one.
    Ring(Ring),
    /// A monomial ordering.
    Ordering(MonomialOrder),
    /// A polynomial.
    Polynomial(Polynomial),
    /// An ideal.
    Ideal(Ideal),
    /// A Gröbner basis.
    Basis(GroebnerBasis),
    /// Any other kind, as it prints. A later release may give such a kind a variant of its own.
    Other(Rendering),
}

impl Value {
    pub(super) fn copied(value: &eval::Value, depth: usize) -> Outcome<Self> {
        use eval::Value as Own;

        monitor::checkpoint()?;
        if depth > DEEPEST {
            return Err(Fault::new(format!(
                "this value is nested more than {DEEPEST} deep, which is the limit outside a session"
            )));
        }
        let part = |part| Self::copied(part, depth + 1);
        Ok(match value {
            Own::Null => Self::Null,
            Own::Boolean(truth) => Self::Boolean(*truth),
            Own::Integer(n) => Self::Integer(n.clone()),
            Own::Rational(q) => Self::Rational((**q).clone()),
            &Own::Infinity { negative } => Self::Infinity { negative },
            Own::String(text) => Self::String(text.to_string()),
            Own::List(items) => Self::List(items.iter().map(part).collect::<Outcome<_>>()?),
            Own::Sequence(items) => Self::Sequence(items.iter().map(part).collect::<Outcome<_>>()?),
            Own::Option(pair) => Self::Option((part(&pair.key)?, part(&pair.value)?).into()),
            Own::Ring(ring) => Self::Ring(ring.clone()),
            Own::Ordering(ordering) => Self::Ordering((**ordering).clone()),
            Own::Polynomial(f) => Self::Polynomial(f.clone()),
            Own::Ideal(ideal) => Self::Ideal(ideal.clone()),
            Own::Basis(basis) => Self::Basis(basis.clone()),
            other => {
                // The LaTeX is first, since making it can be stopped.
                let latex = Some(other.latex());
                Self::Other(Rendering { text: other.to_string(), latex, svg: None })
            }
        })
    }
}
