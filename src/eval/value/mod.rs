//! The values of the language.

pub(crate) mod ball;
pub(crate) mod base_ring;
pub(crate) mod convert;
pub(crate) mod degrees;
pub(crate) mod fractions;
pub(crate) mod function;
pub(crate) mod generators;
pub(crate) mod hash_table;
pub(crate) mod hilbert_series;
pub(crate) mod ideals;
pub(crate) mod lists;
pub(crate) mod matrix;
pub(crate) mod matrix_operands;
pub(crate) mod module;
pub(crate) mod ordering;
pub(crate) mod print;
pub(crate) mod ring_map;
pub(crate) mod scalars;
pub(crate) mod standard_basis;
pub(crate) mod symbol;
pub(crate) mod types;
mod typeset;

use std::any::Any;
use std::fmt::Display;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::rc::Rc;

use super::value::base_ring::BaseRing;
use super::value::function::Function;
use super::value::symbol::Symbol;
use crate::GroebnerBasis;
use crate::algebra::{Field, MonomialOrder, Polynomial, Ring, Scalar};
use crate::control::{abandon, monitor, stack};
use crate::ideal::Ideal;
use crate::numbers::{Integer, Rational};
use crate::render::markup::Markup;
use crate::render::text::Screen;
use crate::syntax::{Dialect, Name};

/// Cheap to clone. `==` on values is the language's `===`.
#[derive(Clone, Default)]
pub(crate) enum Value {
    #[default]
    Null,
    Boolean(bool),
    Integer(Integer),
    /// Whole only where Macaulay2 text made it: there `4/2` is no integer.
    Rational(Rc<Rational>),
    /// An element of a field other than `QQ`.
    Residue(Rc<(Field, Scalar)>),
    Infinity {
        negative: bool,
    },
    String(Rc<str>),
    Symbol(Rc<Symbol>),
    List(List),
    Sequence(List),
    /// `key => value`.
    Option(Rc<Pair>),
    Function(Function),
    /// `ZZ`.
    Integers,
    Field(Rc<Field>),
    Ring(Ring),
    Ordering(Rc<MonomialOrder>),
    Polynomial(Polynomial),
    Ideal(Ideal),
    Basis(GroebnerBasis),
    /// A kind of value that one topic defines for itself.
    Object(Rc<dyn Object>),
}

/// What a topic implements to add a kind of value. `Display` is its printed form.
pub(crate) trait Object: Any + Display {
    /// For messages: "a matrix".
    fn described(&self) -> &'static str;

    /// `===`, for two objects that are not the very same one.
    fn is_identical(&self, _other: &Value) -> bool {
        false
    }

    /// Equal for identical objects.
    fn hash_code(&self) -> u64 {
        0
    }

    /// Its elements, if it is to work wherever a list does.
    fn items(&self) -> Option<List> {
        None
    }

    /// An error, if its elements may not stand for an ideal's generators.
    fn ensure_generates(&self) -> super::Outcome<()> {
        Ok(())
    }

    /// The object of its own kind with other elements, if it is a kind of list.
    fn alike(&self, _items: &List) -> Option<Value> {
        None
    }

    /// Its type, for `class` and for methods.
    fn class(&self) -> Value {
        Value::name("Thing")
    }

    /// The ring that its entries lie in.
    fn base(&self) -> Option<BaseRing> {
        None
    }

    /// What `tex` typesets.
    fn formula(&self) -> Markup {
        Markup::code(self)
    }

    /// Those of its entries or its images.
    fn rings(&self) -> Vec<Ring> {
        self.base().into_iter().map(|base| base.ring).collect()
    }

    /// How the prompt draws it, if not in its printed form.
    fn drawn(&self, _screen: Screen) -> Option<String> {
        None
    }
}

#[derive(Clone, Default)]
pub(crate) struct List(Rc<[Value]>);

pub(crate) struct Pair {
    pub key: Value,
    pub value: Value,
}

// A value nested millions deep is leaked, where freeing it would overflow the stack.
impl Drop for List {
    fn drop(&mut self) {
        if stack::is_exhausted() {
            std::mem::forget(self.0.clone());
        }
    }
}

impl Drop for Pair {
    fn drop(&mut self) {
        if stack::is_exhausted() {
            std::mem::forget((self.key.clone(), self.value.clone()));
        }
    }
}

impl Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0
    }
}

impl<T: Into<Value>> FromIterator<T> for List {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(
            items
                .into_iter()
                .map(|item| {
                    abandon::point();
                    item.into()
                })
                .collect(),
        )
    }
}

impl Value {
    pub fn list<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().collect())
    }

    pub fn sequence<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::Sequence(items.into_iter().collect())
    }

    /// A list of the same kind as this one.
    pub fn alike<T: Into<Value>>(&self, items: impl IntoIterator<Item = T>) -> Self {
        let items: List = items.into_iter().collect();
        match self {
            Self::Sequence(_) => Self::Sequence(items),
            Self::Object(object) => object.alike(&items).unwrap_or(Self::List(items)),
            _ => Self::List(items),
        }
    }

    /// The global symbol with this spelling.
    pub fn name(text: &str) -> Self {
        Symbol::global(Name::new(text)).into()
    }

    pub fn option(key: impl Into<Value>, value: impl Into<Value>) -> Self {
        Self::Option(Rc::new(Pair { key: key.into(), value: value.into() }))
    }

    pub fn object(object: impl Object) -> Self {
        Self::Object(Rc::new(object))
    }

    /// The result of rational arithmetic in a text of this dialect.
    pub fn fraction(q: Rational, dialect: Dialect) -> Self {
        if dialect == Dialect::Macaulay2 { Self::Rational(Rc::new(q)) } else { q.into() }
    }

    /// An element of a field.
    pub fn scalar(field: &Field, scalar: Scalar) -> Self {
        if field.is_rationals() {
            field.lift(&scalar).into()
        } else {
            Self::Residue(Rc::new((field.clone(), scalar)))
        }
    }

    pub fn downcast<T: Object>(&self) -> Option<&T> {
        let Self::Object(object) = self else { return None };
        (&**object as &dyn Any).downcast_ref()
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    /// Whether it is an integer, a rational or an element of another field.
    pub fn is_scalar(&self) -> bool {
        matches!(self, Self::Integer(_) | Self::Rational(_) | Self::Residue(_))
    }

    /// Its kind, as a message names it.
    pub fn described(&self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Boolean(_) => "a boolean",
            Self::Integer(_) => "an integer",
            Self::Rational(_) => "a rational number",
            Self::Residue(residue) if residue.0.is_modular() => "an element of a prime field",
            Self::Residue(residue) if residue.0.parameters().is_some() => "a rational function",
            Self::Residue(_) => "an element of a field",
            Self::Infinity { .. } => "an infinite number",
            Self::String(_) => "a string",
            Self::Symbol(_) => "a name",
            Self::List(_) => "a list",
            Self::Sequence(_) => "a sequence",
            Self::Option(_) => "an option",
            Self::Function(_) => "a function",
            Self::Integers => "the ring of integers",
            Self::Field(_) => "a field",
            Self::Ring(_) => "a ring",
            Self::Ordering(_) => "an ordering",
            Self::Polynomial(_) => "a polynomial",
            Self::Ideal(_) => "an ideal",
            Self::Basis(_) => "a Gröbner basis",
            Self::Object(object) => object.described(),
        }
    }

    fn hash_within<H: Hasher>(&self, depth: u32, state: &mut H) {
        abandon::point();
        std::mem::discriminant(self).hash(state);
        match self {
            Self::Boolean(truth) => truth.hash(state),
            Self::Integer(n) => n.hash(state),
            Self::Rational(q) => (q.numer(), q.denom()).hash(state),
            Self::Residue(residue) => residue.1.hash(state),
            Self::String(text) => text.hash(state),
            Self::Symbol(symbol) => symbol.to_string().hash(state),
            Self::List(items) | Self::Sequence(items) if depth > 0 => {
                items.iter().for_each(|item| item.hash_within(depth - 1, state));
            }
            Self::Option(pair) if depth > 0 => {
                [&pair.key, &pair.value].iter().for_each(|v| v.hash_within(depth - 1, state))
            }
            Self::Polynomial(f) => f.hash(state),
            Self::Ideal(ideal) => ideal.generators().hash(state),
            Self::Object(object) => object.hash_code().hash(state),
            _ => {}
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        // Without recursion, since lists may be nested to any depth.
        let mut waiting = Vec::new();
        let mut pair = (self, other);
        loop {
            let same = match pair {
                (Self::List(a), Self::List(b)) | (Self::Sequence(a), Self::Sequence(b)) => {
                    if !Rc::ptr_eq(&a.0, &b.0) {
                        waiting.extend(a.iter().zip(b.iter()));
                    }
                    a.len() == b.len()
                }
                (Self::Option(a), Self::Option(b)) => {
                    waiting.extend([(&a.key, &b.key), (&a.value, &b.value)]);
                    true
                }
                (Self::Null, Self::Null) | (Self::Integers, Self::Integers) => true,
                (Self::Boolean(a), Self::Boolean(b))
                | (Self::Infinity { negative: a }, Self::Infinity { negative: b }) => a == b,
                (Self::Integer(a), Self::Integer(b)) => a == b,
                (Self::Rational(a), Self::Rational(b)) => {
                    a.numer() == b.numer() && a.denom() == b.denom()
                }
                (Self::Residue(a), Self::Residue(b)) => a == b,
                (Self::String(a), Self::String(b)) => a == b,
                (Self::Symbol(a), Self::Symbol(b)) => a.name == b.name && a.index == b.index,
                (Self::Function(a), Self::Function(b)) => a == b,
                (Self::Field(a), Self::Field(b)) => a == b,
                (Self::Ring(a), Self::Ring(b)) => a == b,
                (Self::Ordering(a), Self::Ordering(b)) => a == b,
                (Self::Polynomial(a), Self::Polynomial(b)) => a == b,
                (Self::Ideal(a), Self::Ideal(b)) => {
                    a.ring() == b.ring() && a.generators() == b.generators()
                }
                (Self::Basis(a), Self::Basis(b)) => {
                    a.ring() == b.ring() && a.elements() == b.elements()
                }
                (Self::Object(a), b) => {
                    matches!(b, Self::Object(b) if Rc::ptr_eq(a, b)) || a.is_identical(b)
                }
                _ => false,
            };
            match waiting.pop() {
                Some(_) if !same || monitor::checkpoint().is_err() => return false,
                Some(next) => pair = next,
                None => return same,
            }
        }
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.hash_within(4, state);
    }
}

macro_rules! conversions {
    ($($from:ty: $name:ident => $value:expr,)*) => {$(
        impl From<$from> for Value {
            fn from($name: $from) -> Self {
                $value
            }
        }
    )*};
}

conversions! {
    &Value: value => value.clone(),
    (): _nothing => Self::Null,
    bool: truth => Self::Boolean(truth),
    Integer: n => Self::Integer(n),
    i32: n => Self::Integer(n.into()),
    i64: n => Self::Integer(n.into()),
    u32: n => Self::Integer(n.into()),
    u64: n => Self::Integer(n.into()),
    usize: n => Self::Integer(n.into()),
    Rational: q => if q.denom().is_one() { Self::Integer(q.into_raw().0) } else { Self::Rational(Rc::new(q)) },
    &str: text => Self::String(text.into()),
    String: text => Self::String(text.into()),
    Symbol: symbol => Self::Symbol(Rc::new(symbol)),
    Field: field => Self::Field(Rc::new(field)),
    Ring: ring => Self::Ring(ring),
    MonomialOrder: ordering => Self::Ordering(Rc::new(ordering)),
    Polynomial: f => Self::Polynomial(f),
    &Polynomial: f => Self::Polynomial(f.clone()),
    Ideal: ideal => Self::Ideal(ideal),
    GroebnerBasis: basis => Self::Basis(basis),
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::list(items)
    }
}
