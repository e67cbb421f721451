//! Values of the language, copied out for the caller.

use std::fmt;

use super::Rendering;
use super::input::NO_SCREEN;
use crate::control::monitor;
use crate::eval::{self, Fault, Outcome};
use crate::numbers::decimal::Digits;
use crate::render::markup::ToMarkup;
use crate::{
    Ball, Field, GroebnerBasis, Ideal, Integer, MonomialOrder, Polynomial, Rational, Ring,
};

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
    /// An element of the field `ZZ/p`, as the integer that it prints.
    Residue(Field, Integer),
    /// An irrational number.
    Ball(Ball),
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
    pub(crate) fn last(cx: &mut eval::Interpreter) -> Outcome<Self> {
        Self::copied(&cx.last, 0)
    }

    fn copied(value: &eval::Value, depth: usize) -> Outcome<Self> {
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
            Own::Residue(residue) if residue.0.is_modular() => {
                Self::Residue(residue.0.clone(), residue.0.lift(&residue.1).into_raw().0)
            }
            other => match other.downcast::<Ball>() {
                Some(ball) => Self::Ball(ball.clone()),
                // The LaTeX is first, since making it can be stopped.
                None => {
                    let set = Rendering::of_formula(&other.markup(), NO_SCREEN.columns);
                    Self::Other(Rendering { text: other.to_string(), ..set })
                }
            },
        })
    }
}

/// As it prints in a list, where a string has its quotes.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let all = |items: &[Self]| Vec::from_iter(items.iter().map(Self::to_string)).join(", ");
        match self {
            Self::Null => f.write_str("null"),
            Self::Boolean(truth) => truth.fmt(f),
            Self::Integer(n) | Self::Residue(_, n) => Digits(n).fmt(f),
            Self::Rational(q) => eval::Value::from(q.clone()).fmt(f),
            &Self::Infinity { negative } => eval::Value::Infinity { negative }.fmt(f),
            Self::Ball(ball) => ball.fmt(f),
            Self::String(text) => eval::Value::from(text.as_str()).quoted().fmt(f),
            Self::List(items) => write!(f, "{{{}}}", all(items)),
            Self::Sequence(items) if items.len() == 1 => write!(f, "1:({})", items[0]),
            Self::Sequence(items) => write!(f, "({})", all(items)),
            Self::Option(pair) => match &**pair {
                (key @ Self::Option(_), value) => write!(f, "({key}) => {value}"),
                (key, value) => write!(f, "{key} => {value}"),
            },
            Self::Ring(ring) => ring.fmt(f),
            Self::Ordering(ordering) => ordering.fmt(f),
            Self::Polynomial(polynomial) => polynomial.fmt(f),
            Self::Ideal(ideal) => ideal.fmt(f),
            Self::Basis(basis) => basis.fmt(f),
            Self::Other(shown) => shown.fmt(f),
        }
    }
}
