//! Words and formulas with their meaning attached, and no medium yet.
//!
//! `Display` writes markup as plain text, and `render::latex` typesets it.

mod algebra;
mod template;

use std::fmt::{self, Display};

pub(crate) use template::{fill_formula, fill_words, formula, words};

use crate::algebra::Ring;
use crate::control::abandon;

#[derive(Clone, Default)]
pub(crate) struct Markup(pub(super) Vec<Piece>);

#[derive(Clone)]
pub(super) enum Piece {
    /// Prose.
    Words(String),
    /// A formula within prose.
    Formula(Markup),
    /// Text to be shown letter for letter.
    Code(String),
    /// An operator, a bracket, a space or a constant such as `QQ`, as it is typed.
    Sign(&'static str),
    /// The `*` that paper leaves out.
    Times,
    /// Digits, perhaps with a point.
    Number(String),
    /// The digits of a numerator and of a denominator.
    Ratio(Box<[String; 2]>),
    /// A numerator and a denominator, with the brackets that typing needs as text only.
    Fraction(Box<[Markup; 2]>),
    /// The power of ten after a number.
    Scale(i64),
    /// A word of the notation, such as `LT` or `Lex`.
    Keyword(String),
    /// A name that the user chose.
    Name(String),
    /// A variable, with the ring whose other variables it must not look like.
    Variable(Ring, usize),
    Exponent(u64),
    /// The ideal of these generators.
    Ideal(Markup),
    /// The entries of a matrix.
    Rows(Vec<Vec<Markup>>),
    /// Lines, each a formula and the condition for it.
    Cases(Vec<Vec<Markup>>),
    /// Cells that stand flush right, with no brackets.
    Table(Vec<Vec<Markup>>),
    /// What only typing needs, such as the word before a matrix.
    TextOnly(&'static str),
}

/// What can stand in a template, or in a list.
pub(crate) trait ToMarkup {
    fn markup(&self) -> Markup;
}

impl From<Piece> for Markup {
    fn from(piece: Piece) -> Self {
        Self(vec![piece])
    }
}

impl Markup {
    pub fn code(text: impl Display) -> Self {
        Piece::Code(text.to_string()).into()
    }

    pub fn name(name: impl Display) -> Self {
        Piece::Name(name.to_string()).into()
    }

    pub fn keyword(word: impl Display) -> Self {
        Piece::Keyword(word.to_string()).into()
    }

    pub fn sign(sign: &'static str) -> Self {
        Piece::Sign(sign).into()
    }

    pub fn variable(ring: &Ring, index: usize) -> Self {
        Piece::Variable(ring.clone(), index).into()
    }

    pub fn matrix(rows: Vec<Vec<Self>>) -> Self {
        Self(vec![Piece::TextOnly("matrix "), Piece::Rows(rows)])
    }

    pub fn cases(lines: Vec<Vec<Self>>) -> Self {
        Piece::Cases(lines).into()
    }

    pub fn table(rows: Vec<Vec<Self>>) -> Self {
        Piece::Table(rows).into()
    }

    /// The parts, with `between` between each two.
    pub fn joined(parts: impl IntoIterator<Item: ToMarkup>, between: &Self) -> Self {
        let mut all = Self::default();
        for (index, part) in parts.into_iter().enumerate() {
            abandon::point();
            if index > 0 {
                all.0.extend_from_slice(&between.0);
            }
            all.0.extend(part.markup().0);
        }
        all
    }

    /// `a, b, c`.
    pub fn commas(parts: impl IntoIterator<Item: ToMarkup>) -> Self {
        Self::joined(parts, &formula!(", "))
    }

    /// `{a, b, c}`.
    pub fn list(parts: impl IntoIterator<Item: ToMarkup>) -> Self {
        Self::sign("{").then(Self::commas(parts)).then(Self::sign("}"))
    }

    /// `a, b, c`, or as many whole parts as start within `limit` characters and then `...`.
    pub fn abbreviated(parts: impl IntoIterator<Item: ToMarkup>, limit: usize) -> Self {
        let (mut shown, mut length) = (Vec::new(), 0);
        for part in parts {
            if length >= limit {
                shown.push(formula!("..."));
                break;
            }
            let part = part.markup();
            length += part.width() + 2;
            shown.push(part);
        }
        Self::commas(shown)
    }

    /// The sum of those that are not 0, with `a - b` for `a + -b`.
    pub fn sum(summands: impl IntoIterator<Item = Self>) -> Self {
        let add = |sum: Self, mut next: Self| {
            let sign = if next.take_minus() { formula!(" - ") } else { formula!(" + ") };
            sum.then(sign).then(next)
        };
        let summands = summands.into_iter().filter(|summand| !summand.is_number("0"));
        summands.reduce(add).unwrap_or_else(|| formula!("0"))
    }

    /// This number or term times `factor`, where 1 and -1 leave only their sign.
    pub fn times(mut self, factor: Self) -> Self {
        let sign = if self.take_minus() { formula!("-") } else { Self::default() };
        if self.is_number("1") {
            return sign.then(factor);
        }
        self.0.push(Piece::Times);
        sign.then(self).then(factor)
    }

    pub fn power(self, exponent: u64) -> Self {
        self.then(Piece::Exponent(exponent).into())
    }

    pub fn then(mut self, next: Self) -> Self {
        self.0.extend(next.0);
        self
    }

    /// Whether it is just these digits.
    pub fn is_number(&self, digits: &str) -> bool {
        matches!(&self.0[..], [Piece::Number(own)] if own == digits)
    }

    /// Removes a leading minus, and tells whether there was one.
    pub(super) fn take_minus(&mut self) -> bool {
        let is_negative = matches!(self.0.first(), Some(Piece::Sign("-")));
        self.0.drain(..usize::from(is_negative));
        is_negative
    }

    /// Its length as plain text.
    pub(in crate::render) fn width(&self) -> usize {
        self.to_string().chars().count()
    }
}

impl Display for Markup {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|piece| write!(f, "{piece}"))
    }
}

impl Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Words(text)
            | Self::Code(text)
            | Self::Number(text)
            | Self::Keyword(text)
            | Self::Name(text) => f.write_str(text),
            Self::Formula(formula) => formula.fmt(f),
            Self::Sign(sign) | Self::TextOnly(sign) => f.write_str(sign),
            Self::Times => f.write_str("*"),
            Self::Ratio(parts) => write!(f, "{}/{}", parts[0], parts[1]),
            Self::Fraction(parts) => write!(f, "{}/{}", parts[0], parts[1]),
            Self::Scale(power) => write!(f, "e{power}"),
            Self::Variable(ring, index) => f.write_str(&ring.variables()[*index]),
            Self::Exponent(exponent) => write!(f, "^{exponent}"),
            Self::Ideal(generators) => write!(f, "ideal({generators})"),
            Self::Rows(rows) | Self::Cases(rows) | Self::Table(rows) => {
                Markup::list(rows.iter().map(Markup::list)).fmt(f)
            }
        }
    }
}

impl ToMarkup for Markup {
    fn markup(&self) -> Markup {
        self.clone()
    }
}

impl<T: ToMarkup + ?Sized> ToMarkup for &T {
    fn markup(&self) -> Markup {
        (**self).markup()
    }
}

/// A string is prose.
impl ToMarkup for str {
    fn markup(&self) -> Markup {
        Piece::Words(self.to_owned()).into()
    }
}

impl ToMarkup for String {
    fn markup(&self) -> Markup {
        self.as_str().markup()
    }
}

/// A letter that stands for something, as `f` does.
impl ToMarkup for char {
    fn markup(&self) -> Markup {
        Markup::keyword(self)
    }
}
