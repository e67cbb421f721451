//! Functions as values.

use std::fmt;
use std::rc::Rc;

use super::symbol::Env;
use crate::eval::library::Entry;
use crate::eval::{Interpreter, Outcome, Value};
use crate::syntax::{Dialect, Lambda};

#[derive(Clone)]
pub(crate) enum Function {
    Closure(Rc<Closure>),
    /// With the dialect of the text that named it, which it keeps wherever it is called.
    Builtin(Rc<Entry>, Dialect),
    /// One that a builtin has made, such as a composition.
    Made(Rc<Made>),
}

pub(crate) struct Made<Code: ?Sized = dyn Fn(&mut Interpreter, Value) -> Outcome> {
    /// The table of its options' defaults, or `null`.
    pub options: Value,
    pub code: Code,
}

/// A function whose code is Rust's.
pub(crate) fn made(
    options: Value,
    code: impl Fn(&mut Interpreter, Value) -> Outcome + 'static,
) -> Value {
    Value::Function(Function::Made(Rc::new(Made { options, code })))
}

pub(crate) struct Closure {
    pub lambda: Rc<Lambda>,
    pub env: Env,
}

impl Function {
    /// For messages.
    pub fn name(&self) -> &'static str {
        if let Self::Builtin(entry, _) = self { entry.name } else { "f" }
    }
}

impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Closure(a), Self::Closure(b)) => Rc::ptr_eq(a, b),
            (Self::Builtin(a, _), Self::Builtin(b, _)) => Rc::ptr_eq(a, b),
            (Self::Made(a), Self::Made(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Closure(closure) => {
                let Lambda { source, parameters, body, .. } = &*closure.lambda;
                f.write_str(source.slice(parameters.span.to(body.span)))
            }
            Self::Builtin(entry, _) => f.write_str(entry.name),
            Self::Made(_) => f.write_str("-*a function*-"),
        }
    }
}
