//! Reading one formula, with the language's parser but no evaluator: the text can run nothing.

use std::rc::Rc;

use crate::algebra::{Polynomial, Ring};
use crate::control::error::{Error, Result};
use crate::control::monitor::Monitor;
use crate::control::stack;
use crate::ideal::Ideal;
use crate::syntax::{
    self, Dialect, Expr, Node, Operator, Origin, Source, Statements, SyntaxError, Token,
};

/// So few bytes cannot nest deeply enough to need a stack of their own.
const SHORT: usize = 80;

impl Ring {
    /// The polynomial that a formula spells, as at the prompt: `x^2y - 1/2`, `3(x_1 + 0.5)^2`.
    /// It may hold numbers, this ring's variables and parameters, brackets and `+ - * / ^`.
    pub fn parse(&self, formula: &str) -> Result<Polynomial> {
        if formula.len() <= SHORT || stack::is_deep() {
            return read(self, formula);
        }
        let (ring, formula, monitor) = (self.clone(), formula.to_owned(), Monitor::current());
        let (answer, result) = std::sync::mpsc::channel();
        stack::spawn_deep(move || _ = answer.send(monitor.run(|| read(&ring, &formula))))
            .map_err(|error| Error::domain(format!("cannot start a thread: {error}")))?;
        result.recv().map_err(|_| Error::domain("the formula could not be read"))?
    }

    /// The ideal whose generators these formulas spell, as for [`Ring::parse`].
    pub fn ideal(&self, formulas: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Ideal> {
        let generators = formulas.into_iter().map(|formula| self.parse(formula.as_ref()));
        Ideal::new(self, generators.collect::<Result<_>>()?)
    }
}

fn read(ring: &Ring, formula: &str) -> Result<Polynomial> {
    ensure_no_double_minus(formula)?;
    let source = Source::new("", formula, Dialect::Gb, Origin::Typed);
    let statements = Statements::new(&source).map(|statement| statement.map_err(refusal));
    match &statements.collect::<Result<Vec<_>>>()?[..] {
        [statement] => Reader { ring, source: &source }.value(&statement.expr)?.reduced(),
        all => Err(Error::domain(format!("expected one formula, found {}", all.len()))),
    }
}

/// A program that joins `x-` and `-3` means no comment, and must not get `x`.
fn ensure_no_double_minus(formula: &str) -> Result<()> {
    if !formula.contains("--") {
        return Ok(());
    }
    let is_mark = |letter: char| !letter.is_whitespace();
    for (_, span) in syntax::tokens(formula).filter(|(token, _)| *token == Token::Comment) {
        let (at, rest) = (span.start(), formula[span.range()].strip_prefix("--"));
        if formula[..at].ends_with(is_mark) && rest.is_some_and(|rest| rest.starts_with(is_mark)) {
            return Err(Error::domain(format!(
                "`--`, at byte {at}, can be read in two ways; write `- -`, or `-- ` for a comment"
            )));
        }
    }
    Ok(())
}

fn refusal(error: SyntaxError) -> Error {
    Error::domain(format!("{}, at byte {}", error.message, error.span.start()))
}

struct Reader<'a> {
    ring: &'a Ring,
    source: &'a Rc<Source>,
}

impl Reader<'_> {
    fn refuse<T>(&self, expr: &Expr, reason: &str) -> Result<T> {
        let (text, at) = (self.source.slice(expr.span), expr.span.start());
        Err(Error::domain(format!("`{text:.60}`, at byte {at}, {reason}")))
    }

    fn value(&self, expr: &Expr) -> Result<Polynomial> {
        let (ring, field) = (self.ring, self.ring.field());
        match &expr.node {
            _ if stack::is_exhausted() => self.refuse(expr, "is nested too deeply"),
            Node::Integer(n) => Ok(ring.integer(n.clone())),
            Node::Decimal(decimal) => {
                if decimal
                    .lookalike
                    .is_some_and(|(name, _)| ring.index_of(name.name.text()).is_some())
                {
                    return self.refuse(expr, "can be read in two ways; write it with `*`");
                }
                let Ok(exponent) = i32::try_from(&decimal.exponent) else {
                    return Err(Error::TooLarge("this number".into()));
                };
                let rationals = crate::algebra::Field::RATIONALS;
                let power =
                    rationals.power(&rationals.integer(10), exponent.unsigned_abs().into())?;
                let scale = if exponent < 0 { rationals.inverse(&power)? } else { power };
                ring.rational(&(scale.representative() * &decimal.digits))
            }
            Node::Variable(variable) => self.variable(expr, variable.name.text()),
            Node::Binary(Operator::Subscript, _) => {
                self.variable(expr, &self.source.slice(expr.span).replace(' ', ""))
            }
            Node::Parenthesized(inner) | Node::Prefix(Operator::Plus, inner) => self.value(inner),
            Node::Prefix(Operator::Minus, inner) => Ok(self.value(inner)?.negated()),
            Node::Sum(terms) => self.sum(terms),
            Node::Binary(Operator::Times | Operator::Adjacent, operands) => {
                self.value(&operands[0])?.reduced_product(&self.value(&operands[1])?)
            }
            Node::Binary(Operator::Divide, operands) => match &operands[1].node {
                Node::Binary(Operator::Adjacent, _) => {
                    self.refuse(expr, "can be read in two ways; write it with `*` or brackets")
                }
                _ => match self.value(&operands[1])?.as_constant() {
                    Some(divisor) => {
                        Ok(self.value(&operands[0])?.scaled(&field.inverse(&divisor)?))
                    }
                    None => self.refuse(&operands[1], "is a divisor that is no number"),
                },
            },
            Node::Binary(Operator::Power, operands) => match &operands[1].unbracketed().node {
                Node::Integer(n) => self
                    .value(&operands[0])?
                    .reduced_power(n.try_into().map_err(|_| Error::ExponentOverflow)?),
                _ => self.refuse(&operands[1], "is an exponent that is no natural number"),
            },
            _ => self.refuse(expr, "is no part of a formula"),
        }
    }

    fn variable(&self, expr: &Expr, name: &str) -> Result<Polynomial> {
        let is_named = |own: &String| own.replace(' ', "") == name;
        let ring = self.ring;
        let spaced = || ring.variables().iter().position(is_named).map(|at| ring.variable(at));
        match ring.named(name).or_else(spaced) {
            Some(named) => Ok(named),
            None => self.refuse(expr, &format!("is not a variable of `{ring}`")),
        }
    }

    fn sum(&self, terms: &[(Operator, Expr)]) -> Result<Polynomial> {
        let summand = |(sign, expr): &(Operator, Expr)| match expr.node {
            Node::Summands => {
                self.sum(&syntax::summands(self.source, *sign, expr.span).map_err(refusal)?)
            }
            _ if *sign == Operator::Minus => Ok(self.value(expr)?.negated()),
            _ => self.value(expr),
        };
        Polynomial::sum(self.ring, &terms.iter().map(summand).collect::<Result<Vec<_>>>()?)
    }
}
