//! Everything that ends an evaluation early.

use std::fmt::Display;
use std::io;

use crate::Error;
use crate::eval::Value;
use crate::render::diagnostic::Diagnostic;
use crate::render::text::abbreviate;
use crate::syntax::{Jump, Location, Source, SyntaxError};

pub(crate) type Outcome<T = Value> = Result<T, Fault>;

/// Boxed, so that an [`Outcome`] is no larger than a value.
pub(crate) struct Fault(Box<(Cause, Diagnostic)>);

pub(crate) enum Cause {
    Error,
    /// An error that Macaulay2 raises too, which `try` catches in its text.
    Agreed,
    /// In Macaulay2 text, arguments for which Macaulay2 starts with no method either.
    Unmatched,
    /// A name with no value stood where a value was needed. Its wording waits for the whole statement.
    Unknown(String),
    /// Something of Macaulay2's that gb does not have, which `try` does not catch.
    Lacking,
    /// Ctrl-C or a limit, which `try` does not catch.
    Cancelled,
    Jump(Jump, Option<Value>),
    /// `end`, which stops the text that it stands in.
    End,
    Exit(u8),
}

impl Fault {
    /// An error. The evaluator adds the place.
    pub fn new(message: impl Into<String>) -> Self {
        Self::caused(Cause::Error, message)
    }

    pub fn caused(cause: Cause, message: impl Into<String>) -> Self {
        Self(Box::new((cause, Diagnostic::new(message))))
    }

    /// "expected `wanted`, found ...", where `wanted` is such as "an integer".
    pub fn expected(wanted: &str, found: &Value) -> Self {
        match found {
            Value::Symbol(symbol) => Self::unknown(symbol.to_string()),
            _ => Self::new(format!("expected {wanted}, found {}", found.cited())),
        }
    }

    /// "gb does not have Macaulay2's `what`".
    pub fn lacks(what: impl Display) -> Self {
        Self::caused(Cause::Lacking, format!("gb does not have Macaulay2's {what}"))
    }

    pub fn unknown(name: String) -> Self {
        let message = format!("`{}` has no value", abbreviate(&name, 60));
        Self::caused(Cause::Unknown(name), message)
    }

    pub fn syntax(error: SyntaxError, source: &std::rc::Rc<Source>) -> Self {
        let mut fault =
            Self::new(error.message).at(Location { source: source.clone(), span: error.span });
        fault.diagnostic_mut().help.extend(error.help);
        fault
    }

    /// Marks an error as one that Macaulay2 raises too.
    pub fn agreed(mut self) -> Self {
        if let cause @ Cause::Error = self.cause_mut() {
            *cause = Cause::Agreed;
        }
        self
    }

    /// Adds advice on what to type instead.
    pub fn help(mut self, advice: impl Into<String>) -> Self {
        self.diagnostic_mut().help.push(advice.into());
        self
    }

    /// Gives it a place, unless it has one.
    pub fn at(mut self, location: Location) -> Self {
        self.diagnostic_mut().location.get_or_insert(location);
        self
    }

    pub fn cause(&self) -> &Cause {
        &self.0.0
    }

    pub(crate) fn cause_mut(&mut self) -> &mut Cause {
        &mut self.0.0
    }

    /// Whether `try` catches it in gb's own text.
    pub fn is_error(&self) -> bool {
        matches!(self.cause(), Cause::Error | Cause::Agreed | Cause::Unmatched | Cause::Unknown(_))
    }

    /// The outcome of a text whose run this has stopped.
    pub fn unless_end(self) -> Outcome<()> {
        if matches!(self.cause(), Cause::End) { Ok(()) } else { Err(self) }
    }

    pub fn diagnostic(&self) -> &Diagnostic {
        &self.0.1
    }

    pub fn diagnostic_mut(&mut self) -> &mut Diagnostic {
        &mut self.0.1
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let cause = match error {
            Error::Cancelled => Cause::Cancelled,
            Error::InQuotient(_) => Cause::Lacking,
            Error::DivisionByZero | Error::DifferentRings(..) | Error::NotPrime(_) => Cause::Agreed,
            _ => Cause::Error,
        };
        // The error's own text advises in Rust's names.
        let message = match error {
            Error::DifferentRings(a, b) => format!(
                "these values lie in different rings, `{a}` and `{b}`; `sub(f, R)` moves `f` into `R`"
            ),
            Error::DifferentOrderings(a, b) => format!(
                "these values carry different orderings, `{a}` and `{b}`; name one as a last argument, as in `reduce(f, L, {a})`"
            ),
            error => error.to_string(),
        };
        Self::caused(cause, message)
    }
}

/// A failure to write the output. A reader that has gone, as `head` does, ends the run quietly.
impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::caused(Cause::Exit(0), ""),
            _ => error.downcast::<Error>().map_or_else(
                |error| Self::new(format!("cannot write the output: {error}")),
                Self::from,
            ),
        }
    }
}
