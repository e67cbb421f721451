//! How builtins are declared. Dispatch, argument errors, `help` and completion all come from here.
//!
//! A signature lists parameters between commas:
//!
//! | written | takes |
//! | --- | --- |
//! | `f: Polynomial`, or only `Polynomial` | a value of that [`ParameterKind`] |
//! | `I: Ideal\|Basis` | either kind |
//! | `o: Ordering?` | one value or none; a missing one reads as `null` |
//! | `parts: List...` | any number, last |
//! | `Strategy => Symbol` | an option, after the other arguments |
//!
//! Any number of topics may give forms to one name or operator. The form that matches is called;
//! of several, the one with the narrowest kinds. The function that makes a form says which [`Rings`]
//! it takes.

use std::ops::{Deref, Index};

use crate::eval::{Interpreter, Outcome, Value};
use crate::syntax::Dialect;

/// A heading of `help`, a page of the reference, and a folder or a file of builtins.
pub(crate) struct Topic {
    pub name: &'static str,
    pub sections: &'static [Section],
    /// The texts of its part of the standard library.
    pub modules: &'static [&'static str],
    /// Whether those are read in the dialect of their caller, and not in gb's. They then keep to the
    /// syntax that both read alike, and their results are scaled and typed as the caller's own.
    pub follows_caller: bool,
    /// Whether Macaulay2 text tries its forms first, and gb's own text does not see them.
    pub only_macaulay2: bool,
}

impl Topic {
    pub const fn new(name: &'static str, sections: &'static [Section]) -> Self {
        Self { name, sections, modules: &[], follows_caller: true, only_macaulay2: false }
    }

    pub const fn with_modules(self, modules: &'static [&'static str]) -> Self {
        Self { modules, ..self }
    }

    pub const fn read_as_gb(self) -> Self {
        Self { follows_caller: false, ..self }
    }

    pub const fn only_in_macaulay2(self) -> Self {
        Self { only_macaulay2: true, ..self }
    }
}

/// What one file declares.
pub(crate) struct Section {
    pub builtins: &'static [Builtin],
    /// Forms that `help` does not list, each with its operator or name before its signature:
    /// `"+(Ideal, Ideal)"`. A prefix or postfix form has one parameter. Beyond the operators that can be
    /// typed: `" "` is adjacency, `[]` takes a value and the sequence in its brackets, `<=>` gives the
    /// sign of a comparison, and `#=`, `:=`, `adjoin` and `new` are described where they are called.
    pub operators: &'static [Form],
    pub kinds: &'static [ParameterKind],
}

impl Section {
    pub const EMPTY: Self = Self::of_forms(&[]);

    pub const fn of_forms(operators: &'static [Form]) -> Self {
        Self { builtins: &[], operators, kinds: &[] }
    }

    /// All its forms, each with its name or operator.
    pub(super) fn forms(&self) -> impl Iterator<Item = (&'static str, Form)> {
        let named =
            |builtin: &'static Builtin| builtin.forms.iter().map(|&form| (builtin.name, form));
        let spelt = |form: &Form| {
            let parts = form.signature.strip_suffix(')').and_then(|text| text.split_once('('));
            let (name, signature) = parts.expect("an operator stands before its signature");
            (name, Form { signature, ..*form })
        };
        self.builtins.iter().flat_map(named).chain(self.operators.iter().map(spelt))
    }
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
    Form { signature, body, rings }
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
}

/// A word of signatures.
pub(crate) struct ParameterKind {
    pub name: &'static str,
    /// For messages: "an ideal".
    pub described: &'static str,
    pub accepts: fn(&Value) -> bool,
    /// How loosely it matches: above 0 if it takes in other kinds, and below if it is a part of one.
    pub breadth: isize,
}

pub(crate) const fn kind(
    name: &'static str,
    described: &'static str,
    accepts: fn(&Value) -> bool,
) -> ParameterKind {
    ParameterKind { name, described, accepts, breadth: 0 }
}

impl ParameterKind {
    pub const fn breadth(self, breadth: isize) -> Self {
        Self { breadth, ..self }
    }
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
    /// Other arguments, with the same options and dialect.
    pub fn with<'a>(&'a self, values: &'a [Value]) -> Args<'a> {
        Args { values, ..*self }
    }

    /// As they would be written in a call.
    pub fn with_options(&self) -> Vec<Value> {
        let options =
            self.options.iter().map(|(key, value)| Value::option(Value::name(key), value));
        self.iter().cloned().chain(options).collect()
    }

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
