//! The printed form of values, which can be typed in again.

use std::fmt::{self, Display, Write};

use crate::control::{monitor, stack};
use crate::eval::{Fault, Interpreter, Outcome, Value};
use crate::numbers::decimal::Digits;
use crate::render::text::{self, Screen, abbreviate};

/// A string prints bare on its own, and between quotes inside another value.
impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::String(text) => f.write_str(text),
            _ => Quoted(self).fmt(f),
        }
    }
}

struct Quoted<'a>(&'a Value);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            _ if stack::is_exhausted() => f.write_str("..."),
            Value::Null => f.write_str("null"),
            Value::Boolean(truth) => truth.fmt(f),
            Value::Integer(n) => Digits(n).fmt(f),
            Value::Rational(q) if q.denom().is_one() => Digits(q.numer()).fmt(f),
            Value::Rational(q) => write!(f, "{}/{}", Digits(q.numer()), Digits(q.denom())),
            Value::Residue(residue) => residue.0.show(&residue.1).fmt(f),
            Value::Infinity { negative } => {
                f.write_str(if *negative { "-infinity" } else { "infinity" })
            }
            Value::String(text) => write_quoted(f, text),
            Value::Symbol(symbol) => symbol.fmt(f),
            Value::List(items) => write_all(f, "{", items.iter().map(Quoted), "}"),
            Value::Sequence(items) if items.len() == 1 => write!(f, "1:({})", Quoted(&items[0])),
            Value::Sequence(items) => write_all(f, "(", items.iter().map(Quoted), ")"),
            Value::Option(pair) if matches!(pair.key, Value::Option(_)) => {
                write!(f, "({}) => {}", Quoted(&pair.key), Quoted(&pair.value))
            }
            Value::Option(pair) => write!(f, "{} => {}", Quoted(&pair.key), Quoted(&pair.value)),
            Value::Function(function) => function.fmt(f),
            Value::Integers => f.write_str("ZZ"),
            Value::Field(field) => field.fmt(f),
            Value::Ring(ring) => ring.fmt(f),
            Value::Ordering(ordering) => ordering.fmt(f),
            Value::Polynomial(polynomial) => polynomial.fmt(f),
            Value::Ideal(ideal) => ideal.fmt(f),
            // One element at a time, since often only the start is wanted.
            Value::Basis(basis) => {
                write_all(f, "{", (0..).map_while(|index| basis.element(index)), "}")
            }
            Value::Object(object) => object.fmt(f),
        }
    }
}

fn write_all(
    f: &mut fmt::Formatter,
    open: &str,
    items: impl Iterator<Item = impl Display>,
    close: &str,
) -> fmt::Result {
    f.write_str(open)?;
    for (index, item) in items.enumerate() {
        if index > 0 {
            f.write_str(", ")?;
        }
        item.fmt(f)?;
    }
    f.write_str(close)
}

fn write_quoted(f: &mut fmt::Formatter, text: &str) -> fmt::Result {
    f.write_char('"')?;
    for letter in text.chars() {
        match letter {
            '"' | '\\' => write!(f, "\\{letter}")?,
            '\n' => f.write_str("\\n")?,
            '\r' => f.write_str("\\r")?,
            '\t' => f.write_str("\\t")?,
            _ => f.write_char(letter)?,
        }
    }
    f.write_char('"')
}

impl Value {
    /// The form that reads back as the same value, even if it is a string.
    pub fn quoted(&self) -> impl Display {
        Quoted(self)
    }

    /// The start of its printed form, for a message.
    pub fn brief(&self) -> String {
        abbreviate(Quoted(self), 60)
    }

    /// Its kind and its start, for a message: "the integer `5`".
    pub fn cited(&self) -> String {
        match self.described().split_once(' ') {
            Some(("a" | "an", noun)) => format!("the {noun} `{}`", self.brief()),
            _ => format!("`{}`", self.brief()),
        }
    }

    /// How the prompt shows it, and whether any of it was left out.
    pub fn fitted(&self, screen: Screen) -> (String, bool) {
        let lines = |brackets, length, element: &dyn Fn(usize) -> Value| {
            let elements = (0..length).map(|index| Owned(element(index)));
            text::fit_list(self, brackets, elements, screen)
        };
        match self {
            Self::List(items) => lines(["{", "}"], items.len(), &|index| items[index].clone()),
            Self::Sequence(items) if items.len() > 1 => {
                lines(["(", ")"], items.len(), &|index| items[index].clone())
            }
            Self::Basis(basis) => lines(["{", "}"], basis.len(), &|index| {
                basis.element(index).map_or(Self::Null, Self::from)
            }),
            Self::Ideal(ideal) => lines(["ideal(", ")"], ideal.generators().len(), &|i| {
                (&ideal.generators()[i]).into()
            }),
            Self::Object(object) => object
                .drawn(screen)
                .map_or_else(|| text::shorten(self, screen), |drawing| (drawing, false)),
            _ => text::shorten(self, screen),
        }
    }
}

struct Owned(Value);

impl Display for Owned {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        Quoted(&self.0).fmt(f)
    }
}

/// Hands the printed form of a value to `sink` piece by piece, and stops at Ctrl-C.
fn stream(value: impl Display, sink: impl FnMut(&str) -> Outcome<()>) -> Outcome<()> {
    struct Stream<S>(S, Option<Fault>);
    impl<S: FnMut(&str) -> Outcome<()>> Write for Stream<S> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.1 = monitor::checkpoint().map_err(Fault::from).and_then(|()| self.0(text)).err();
            if self.1.is_some() { Err(fmt::Error) } else { Ok(()) }
        }
    }
    let mut stream = Stream(sink, None);
    let _ = write!(stream, "{value}");
    stream.1.map_or(Ok(()), Err)
}

/// The printed form of a value that may be very long.
pub(crate) fn to_text(value: impl Display) -> Outcome<String> {
    let mut text = String::new();
    stream(value, |piece| {
        text.push_str(piece);
        Ok(())
    })?;
    Ok(text)
}

impl Interpreter {
    /// Writes a value in full, on a line of its own.
    pub(crate) fn print(&mut self, value: &Value) -> Outcome<()> {
        let out = self.console.out();
        if let Value::Basis(basis) = value {
            out.write_all(b"{")?;
            basis.write_joined(out, ", ")?;
            out.write_all(b"}")?;
        } else {
            stream(value, |piece| Ok(out.write_all(piece.as_bytes())?))?;
        }
        Ok(out.write_all(b"\n")?)
    }
}
