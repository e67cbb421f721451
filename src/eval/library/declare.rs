//! How builtins are declared. Dispatch, argument errors, `help` and completion all come from here.
//!
//! A signature lists parameters between commas:
//!
//! | written | takes |
//! | --- | --- |
//! | `f: Polynomial`, or only `Polynomial` | a value of that [`Kind`] |
//! | `I: Ideal\|Basis` | either kind |
//! | `o: Ordering?` | one value or none; a missing one reads as `null` |
//! | `parts: List...` | any number, last |
//! | `Strategy => Symbol` | an option, after the other arguments |
//!
//! Any number of topics may give forms to one name or operator. The form that matches is called;
//! of several, the one with the narrowest kinds.

use std::ops::{Deref, Index};

use crate::eval::{Interpreter, Outcome, Value};
use crate::syntax::Dialect;

/// The builtins of one file. `builtins::TOPICS` lists them all.
pub(crate) struct Topic {
    /// Its heading in `help`. Files may share one.
    pub name: &'static str,
    pub builtins: &'static [Builtin],
    /// Each by its spelling. A prefix or postfix form has one parameter. Beyond those that can be
    /// typed: `" "` is adjacency, `"[]"` takes a value and the sequence in its brackets, `"<=>"`
    /// gives the sign of a comparison, and `"#="`, `":="` and `"new"` are described
    /// where they are called.
    pub operators: &'static [(&'static str, Form)],
    pub kinds: &'static [Kind],
}

pub(crate) struct Builtin {
    pub name: &'static str,
    /// One sentence, which speaks of the parameters by their names.
    pub summary: &'static str,
    /// Lines that run in a fresh prompt. A test runs them all.
    pub example: &'static str,
    pub forms: &'static [Form],
}

pub(crate) type Native = fn(&mut Interpreter, &Args) -> Outcome;

#[derive(Clone, Copy)]
pub(crate) struct Form {
    pub signature: &'static str,
    pub body: Body,
    /// Set for a form that Macaulay2 text tries first, and gb's own text does not see.
    pub macaulay2: bool,
    pub rings: Rings,
}

/// How a form acts outside polynomial rings with a global ordering. In Macaulay2 text the ideals
/// of a ring with another ordering are local, and only `Any` and `Representatives` take them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rings {
    /// It is refused in a quotient ring.
    Polynomial,
    /// In a quotient ring the call is made in the ambient ring, on the preimages of its ideals.
    /// Polynomials stand for ideals too, from the argument with this index on.
    Preimages(usize),
    /// The same, on normal forms and generators as they are written.
    Representatives,
    /// It takes quotient rings itself.
    Quotients,
    /// It takes quotient rings itself, and asks nothing about ideals unless through other builtins.
    Any,
}

#[derive(Clone, Copy)]
pub(crate) enum Body {
    Function(Native),
    /// A function that runs when its name stands alone as a statement.
    Command(Native),
    Constant(fn() -> Value),
}

const fn declared(signature: &'static str, body: Body, rings: Rings) -> Form {
    Form { signature, body, macaulay2: false, rings }
}

pub(crate) const fn form(signature: &'static str, body: Native) -> Form {
    declared(signature, Body::Function(body), Rings::Polynomial)
}

pub(crate) const fn by_preimages(signature: &'static str, body: Native) -> Form {
    declared(signature, Body::Function(body), Rings::Preimages(usize::MAX))
}

pub(crate) const fn by_representatives(signature: &'static str, body: Native) -> Form {
    declared(signature, Body::Function(body), Rings::Representatives)
}

pub(crate) const fn in_quotients(signature: &'static str, body: Native) -> Form {
    declared(signature, Body::Function(body), Rings::Quotients)
}

pub(crate) const fn in_any_ring(signature: &'static str, body: Native) -> Form {
    declared(signature, Body::Function(body), Rings::Any)
}

pub(crate) const fn command(body: Native) -> Form {
    declared("", Body::Command(body), Rings::Polynomial)
}

pub(crate) const fn constant(value: fn() -> Value) -> Form {
    declared("", Body::Constant(value), Rings::Any)
}

impl Form {
    /// For [`by_preimages`]: polynomials stand for their ideals from this argument on.
    pub const fn ideals_from(self, argument: usize) -> Self {
        Self { rings: Rings::Preimages(argument), ..self }
    }

    pub const fn in_macaulay2(self) -> Self {
        Self { macaulay2: true, ..self }
    }
}

/// A word of signatures.
pub(crate) struct Kind {
    pub name: &'static str,
    /// For messages: "an ideal".
    pub described: &'static str,
    pub accepts: fn(&Value) -> bool,
}

/// The arguments of a call, already checked against the signature. It is a slice of the
/// positional ones, and indexing past its end gives `null`.
#[derive(Clone, Copy)]
pub(crate) struct Args<'a> {
    pub values: &'a [Value],
    pub options: &'a [(&'static str, Value)],
    /// Of the text that named the builtin or wrote the operator.
    pub dialect: Dialect,
}

impl Args<'_> {
    pub fn option(&self, name: &str) -> Option<&Value> {
        self.options.iter().rev().find(|(key, _)| *key == name).map(|(_, value)| value)
    }
}

impl Deref for Args<'_> {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        self.values
    }
}

impl Index<usize> for Args<'_> {
    type Output = Value;

    fn index(&self, index: usize) -> &Value {
        self.values.get(index).unwrap_or(const { &Value::Null })
    }
}
