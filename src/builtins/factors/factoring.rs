//! `factor`, with the products of powers that it gives, and `isPrime` of numbers and polynomials.

use std::fmt;

use crate::algebra::Polynomial;
use crate::eval::prelude::*;
use crate::eval::value::{List, Object};
use crate::factor::integers;
use crate::numbers::{Integer, primes};
use crate::render::markup::{Markup, ToMarkup, formula};
use crate::syntax::Operator;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "factor",
            summary: "f as a product F of powers of primes or of irreducible polynomials. `F#i#0` is a factor, `F#i#1` its exponent, and `value F` is f again. A constant other than 1 counts as one more factor, the last.",
            example: "factor 5040\nR = QQ[x, y];\nF = factor(2x^3 - 2x^2y - 2x y^2 + 2y^3)\nF#0#0, F#0#1",
            forms: &[form("f: Polynomial", |_, a| factor(&a[0]))],
        },
        Builtin {
            name: "isPrime",
            summary: "Whether n is a prime number, or f an irreducible polynomial or 0.",
            example: "isPrime(2^61 - 1)\nR = QQ[x, y];\nisPrime(x^2 + y^2)",
            forms: &[
                form("n: Integer", |_, a| Ok(primes::is_prime(&a[0].integer()?)?.into())),
                by_preimages("f: Polynomial", |_, a| match &a[0] {
                    Value::Polynomial(f) => Ok((f.is_zero() || f.is_irreducible()?).into()),
                    other => Err(Fault::expected("an integer, a polynomial or an ideal", other)),
                })
                .ideals_from(0),
            ],
        },
        Builtin {
            name: "value",
            summary: "The number or polynomial that a factorization F stands for.",
            example: "value factor 360",
            forms: &[form("F: Factored", |cx, a| expanded(cx, &a[0]))],
        },
    ],
    operators: &[
        form("==(Factored, Factored|Polynomial)", equal),
        form("==(Polynomial, Factored)", equal),
    ],
    kinds: &[kind("Factored", "a factorization", |v| v.downcast::<Factored>().is_some())],
};

/// A factorization or a part of one. Each works as the list of its parts.
#[derive(Clone, PartialEq)]
enum Factored {
    /// A number or polynomial, and its exponent.
    Power(Value, u64),
    /// Prime powers, and a constant unless it is 1.
    Product(Vec<(Value, u64)>, Option<Value>),
    /// A numerator and a denominator.
    Fraction(Box<[Factored; 2]>),
}

fn factor(value: &Value) -> Outcome {
    Ok(Value::object(match value {
        Value::Polynomial(f) => of_polynomial(f)?,
        Value::Residue(_) => match value.as_fraction() {
            Some((above, below)) if below.is_one() => of_polynomial(&above)?,
            Some((above, below)) => of_fraction(&above, &below)?,
            None => Factored::Product(Vec::new(), Some(value.clone())),
        },
        number => match number.rational()?.into_raw() {
            (n, denominator) if denominator.is_one() => of_integer(&n)?,
            (n, denominator) => {
                Factored::Fraction(Box::new([of_integer(&n)?, of_integer(&denominator)?]))
            }
        },
    }))
}

fn of_integer(n: &Integer) -> Outcome<Factored> {
    let powers = if n.is_zero() { Vec::new() } else { integers::factor(n)? };
    let powers = powers.into_iter().map(|(p, exponent)| (p.into(), exponent));
    Ok(Factored::Product(powers.collect(), (*n < Integer::ONE).then(|| n.signum().into())))
}

fn of_polynomial(f: &Polynomial) -> Outcome<Factored> {
    if f.is_zero() {
        return Ok(Factored::Product(Vec::new(), Some(f.clone().into())));
    }
    let found = f.factor()?;
    let powers = found.factors.into_iter().map(|(g, exponent)| (g.into(), exponent));
    let constant = (!found.unit.is_one()).then(|| f.ring().constant(found.unit).into());
    Ok(Factored::Product(powers.collect(), constant))
}

/// The constant stands in the numerator, so that a denominator is a bare product of powers.
fn of_fraction(above: &Polynomial, below: &Polynomial) -> Outcome<Factored> {
    let found = below.factor()?;
    let above = above.scaled(&above.ring().field().inverse(&found.unit)?);
    let powers = found.factors.into_iter().map(|(g, exponent)| (g.into(), exponent));
    let below = Factored::Product(powers.collect(), None);
    Ok(Factored::Fraction(Box::new([of_polynomial(&above)?, below])))
}

/// The value of a factorization; any other value is its own.
fn expanded(cx: &mut Interpreter, value: &Value) -> Outcome {
    let Some(factored) = value.downcast::<Factored>() else { return Ok(value.clone()) };
    let operator = match factored {
        Factored::Power(..) => Operator::Power,
        Factored::Product(..) => Operator::Times,
        Factored::Fraction(_) => Operator::Divide,
    };
    let mut result = None;
    for part in value.items()?.iter() {
        let part = expanded(cx, part)?;
        result = Some(match result {
            Some(so_far) => cx.binary(operator, so_far, part)?,
            None => part,
        });
    }
    Ok(result.unwrap_or(Integer::ONE.into()))
}

fn equal(cx: &mut Interpreter, a: &Args) -> Outcome {
    let (left, right) = (expanded(cx, &a[0])?, expanded(cx, &a[1])?);
    Ok(cx.equal(&left, &right)?.into())
}

impl Object for Factored {
    fn formula(&self) -> Markup {
        match self {
            Self::Power(base, 1) => base.markup(),
            Self::Power(base, exponent) => written(base, *exponent),
            Self::Product(powers, constant) => {
                let parts = powers.iter().map(|(base, exponent)| written(base, *exponent));
                let product = Markup::joined(parts, &formula!("*"));
                match (&powers[..], constant) {
                    ([], None) => formula!("1"),
                    ([], Some(only)) | ([(only, 1)], None) => only.markup(),
                    (_, None) => product,
                    (_, Some(constant)) => as_factor(constant).times(product),
                }
            }
            Self::Fraction(parts) => {
                let [above, below] = &**parts;
                let below = match below {
                    Self::Product(powers, _) if powers.len() > 1 => {
                        formula!("({})", below.formula())
                    }
                    _ => below.as_operand(),
                };
                formula!("{}/{}", above.as_operand(), below)
            }
        }
    }

    fn described(&self) -> &'static str {
        match self {
            Self::Power(..) => "a power in a factorization",
            _ => "a factorization",
        }
    }

    fn class(&self) -> Value {
        Value::name(match self {
            Self::Power(..) => "Power",
            Self::Product(..) => "Product",
            Self::Fraction(_) => "Divide",
        })
    }

    fn is_identical(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }

    fn items(&self) -> Option<List> {
        Some(match self {
            Self::Power(base, exponent) => {
                [base.clone(), Integer::from(*exponent).into()].into_iter().collect()
            }
            Self::Product(powers, constant) => {
                let all = powers.iter().cloned().chain(constant.clone().map(|c| (c, 1)));
                all.map(|(base, exponent)| Value::object(Self::Power(base, exponent))).collect()
            }
            Self::Fraction(parts) => parts.iter().cloned().map(Value::object).collect(),
        })
    }
}

impl Factored {
    /// With brackets, if it is a lone sum.
    fn as_operand(&self) -> Markup {
        match self {
            Self::Product(powers, None) if powers.len() == 1 => written(&powers[0].0, powers[0].1),
            Self::Product(powers, Some(constant)) if powers.is_empty() => as_factor(constant),
            _ => self.formula(),
        }
    }
}

/// A constant as it stands before a product.
fn as_factor(constant: &Value) -> Markup {
    match constant {
        Value::Residue(residue) => Markup::coefficient(&residue.0, &residue.1),
        Value::Polynomial(f) if f.is_sum() => formula!("({})", f),
        _ => constant.markup(),
    }
}

/// A power as it stands in a product.
fn written(base: &Value, exponent: u64) -> Markup {
    let is_sum = matches!(base, Value::Polynomial(f) if f.is_sum());
    let base = if is_sum { formula!("({})", base) } else { base.markup() };
    if exponent == 1 { base } else { base.power(exponent) }
}

impl fmt::Display for Factored {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.formula().fmt(f)
    }
}
