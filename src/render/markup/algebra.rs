//! The markup of numbers, polynomials, ideals, rings and orderings.

use dashu_base::Abs;

use super::{Markup, Piece, ToMarkup, formula};
use crate::algebra::FieldKind;
use crate::algebra::{Field, Grading, MonomialOrder, Polynomial, Ring, Scalar, Term};
use crate::control::abandon;
use crate::numbers::decimal::Digits;
use crate::numbers::{Integer, Rational};
use crate::{GroebnerBasis, Ideal};

fn digits(n: &Integer) -> String {
    Digits(&n.abs()).to_string()
}

fn signed(sign_of: &Integer, size: Piece) -> Markup {
    let minus = (*sign_of < Integer::ZERO).then_some(Piece::Sign("-"));
    Markup(minus.into_iter().chain([size]).collect())
}

impl ToMarkup for Integer {
    fn markup(&self) -> Markup {
        signed(self, Piece::Number(digits(self)))
    }
}

macro_rules! machine_integers {
    ($($integer:ty),*) => {$(
        impl ToMarkup for $integer {
            fn markup(&self) -> Markup {
                Integer::from(*self).markup()
            }
        }
    )*};
}
machine_integers!(u32, u64, usize, i64, i128);

impl ToMarkup for Rational {
    fn markup(&self) -> Markup {
        if self.denom().is_one() {
            return self.numer().markup();
        }
        signed(self.numer(), Piece::Ratio([self.numer(), self.denom()].map(digits).into()))
    }
}

impl ToMarkup for Polynomial {
    fn markup(&self) -> Markup {
        let ring = self.ring();
        let power = |(variable, exponent)| match exponent {
            1 => Markup::variable(ring, variable),
            _ => Markup::variable(ring, variable).power(u64::from(exponent)),
        };
        Markup::sum(self.terms().iter().map(|Term { coefficient, monomial }| {
            abandon::point();
            if monomial.is_one() {
                return Markup::scalar(ring.field(), coefficient);
            }
            let coefficient = Markup::coefficient(ring.field(), coefficient);
            coefficient.times(Markup::joined(monomial.powers().map(power), &Piece::Times.into()))
        }))
    }
}

impl Markup {
    /// An element of a field.
    pub fn scalar(field: &Field, a: &Scalar) -> Self {
        match field.parts(a) {
            Some((above, below)) if below.is_one() => above.markup(),
            _ => Self::coefficient(field, a),
        }
    }

    /// The same as a factor: its sign, and then any brackets.
    pub fn coefficient(field: &Field, a: &Scalar) -> Self {
        let Some((above, below)) = field.parts(a) else { return field.lift(a).markup() };
        let (sign, above) = match field.is_negative(a) {
            true => (formula!("-"), above.negated()),
            false => (Self::default(), above),
        };
        let typed = |f: &Polynomial, is_bracketed: bool| {
            let bracket =
                |text| Self(Vec::from_iter(is_bracketed.then_some(Piece::TextOnly(text))));
            bracket("(").then(f.markup()).then(bracket(")"))
        };
        sign.then(match () {
            _ if !below.is_one() => {
                let parts =
                    [typed(&above, above.is_sum()), typed(&below, below.is_compound_divisor())];
                Piece::Fraction(parts.into()).into()
            }
            _ if above.is_sum() => formula!("({})", above),
            _ => above.markup(),
        })
    }
}

impl ToMarkup for Ideal {
    fn markup(&self) -> Markup {
        Piece::Ideal(match self.generators() {
            [] => formula!("0"),
            generators => Markup::commas(generators),
        })
        .into()
    }
}

impl ToMarkup for GroebnerBasis {
    fn markup(&self) -> Markup {
        Markup::list((0..).map_while(|index| self.element(index)))
    }
}

impl ToMarkup for Field {
    fn markup(&self) -> Markup {
        if let Some(ring) = self.parameters() {
            let names = Markup::commas(ring.generators());
            return match ring.field() {
                _ if !ring.is_plain() => formula!("{}({})", Markup::keyword("frac"), ring),
                base if base.is_rationals() => formula!("{}({})", base, names),
                base => formula!("({})({})", base, names),
            };
        }
        match self.kind() {
            FieldKind::Rationals => formula!("QQ"),
            FieldKind::WordPrime(_) | FieldKind::WidePrime(_) => {
                formula!("ZZ/{}", self.characteristic())
            }
            FieldKind::Other => Markup::code(self),
        }
    }
}

impl ToMarkup for Ring {
    fn markup(&self) -> Markup {
        match self.relations() {
            Some(relations) => {
                formula!("{}/({})", relations.parent, Markup::commas(&relations.generators))
            }
            None => self.field().markup().then(Markup::monoid(self)),
        }
    }
}

impl Markup {
    /// A polynomial ring's brackets, with its variables and its options.
    pub fn monoid(ring: &Ring) -> Self {
        let variables = (0..ring.variable_count()).map(|index| Self::variable(ring, index));
        let ordering = (*ring.stated_ordering() != MonomialOrder::GREVLEX)
            .then(|| formula!("MonomialOrder => {}", ring.stated_ordering()));
        let options = ring.declared_grading().map(Grading::markup).into_iter().chain(ordering);
        formula!("[{}]", Self::commas(variables.chain(options)))
    }
}

impl ToMarkup for Grading {
    fn markup(&self) -> Markup {
        let degrees = match self.length() {
            1 => Markup::list(self.degrees().concat()),
            _ => Markup::list(self.degrees().iter().map(Markup::list)),
        };
        match self.stated_heft() {
            Some(heft) => formula!("Degrees => {}, Heft => {}", degrees, Markup::list(heft)),
            None => formula!("Degrees => {}", degrees),
        }
    }
}

impl ToMarkup for MonomialOrder {
    fn markup(&self) -> Markup {
        match self {
            Self::Plain(kind) => Markup::keyword(kind),
            Self::Ranked(kind, names) => {
                let names = Markup::commas(names.iter().map(Markup::name));
                formula!("{}({})", Markup::keyword(kind), names)
            }
            Self::Block(kind, size) => formula!("{} => {}", Markup::keyword(kind), size),
            Self::Weights(weights) => formula!("Weights => {}", Markup::list(weights)),
            Self::Eliminate(size) => formula!("Eliminate {}", size),
            Self::Matrix(rows) => {
                let row = |row: &Vec<i64>| row.iter().map(i64::markup).collect();
                let rows = Piece::Rows(rows.iter().map(row).collect());
                Markup(vec![Piece::Keyword("matrixOrder".into()), Piece::TextOnly(" "), rows])
            }
            Self::Product(parts) => Markup::list(parts),
            Self::Position { is_up } => {
                let direction = Markup::keyword(if *is_up { "Up" } else { "Down" });
                formula!("{} => {}", Markup::keyword("Position"), direction)
            }
        }
    }
}
