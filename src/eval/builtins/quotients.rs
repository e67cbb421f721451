//! Quotient rings, and how the builtins for polynomial rings work in them.
//!
//! A form that does not come from [`form`] never sees an element of a quotient ring. Where
//! [`rule`] knows its name it runs in the ambient ring, and otherwise the call is refused.

use super::prelude::*;
use super::rings::flattened;
use crate::algebra::{Integer, Matrix, Polynomial, Ring};
use crate::eval::base::Base;
use crate::eval::declare::{self, Form, Kind, Native};
use crate::eval::signature::Signature;
use crate::ideal::Ideal;

use crate::{Error, stack};

/// A form that is right in quotient rings too.
pub(super) const fn form(signature: &'static str, body: Native) -> Form {
    Form { in_quotients: true, ..declare::form(signature, body) }
}

pub(super) const TOPIC: Topic = Topic {
    name: "quotient rings and ring maps",
    builtins: &[
        Builtin {
            name: "ambient",
            summary: "The ring R of a quotient ring `R/I`. Naming a quotient, as in `Q = R/I`, binds the variables to its elements, which print as normal forms.",
            example: "R = QQ[x, y];\nQ = R/ideal(x^2 + y^2 - 1)\nx^3\nambient Q",
            forms: &[form("Q: Ring", |_, a| {
                let ring = a[0].ring()?;
                Ok(ring.relations().map_or(ring, |relations| &relations.parent).clone().into())
            })],
        },
        Builtin {
            name: "ideal",
            summary: "The ideal I of a quotient ring `R/I`.",
            example: "Q = QQ[x]/x^3;\nideal Q",
            forms: &[form("Q: Ring", |_, a| {
                let ring = a[0].ring()?;
                Ok(match ring.relations() {
                    Some(relations) => Ideal::new(&relations.parent, relations.generators.clone()),
                    None => Ideal::new(ring, Vec::new()),
                }?
                .into())
            })],
        },
        Builtin {
            name: "gb",
            summary: "In a quotient ring, the elements that the basis of the relations needs besides its own.",
            example: "Q = QQ[x, y]/(x^2 - y);\ngb ideal(x y)",
            forms: &[form("I: QuotientIdeal, Strategy => Symbol, Certify => Boolean", |cx, a| {
                let ideal = ideal_in(&a[0], a[0].ring()?)?;
                let Value::Basis(basis) =
                    cx.call_as("gb", &Args { values: &[ideal.preimage()?.into()], ..*a })?
                else {
                    return Err(Fault::expected("an ideal", &a[0]));
                };
                Ok(ideal.relative_basis(&basis).into())
            })],
        },
        Builtin {
            name: "codim",
            summary: "In a quotient ring Q, the Krull dimension of Q less that of Q/I.",
            example: "Q = QQ[x, y, z]/(x y);\ncodim ideal(x, z)",
            forms: &[form("I: QuotientIdeal", |_, a| {
                let ring = a[0].ring()?;
                let dimension =
                    |value: &Value| Outcome::Ok(preimage(value, ring)?.krull_dimension()?);
                Ok(match (dimension(&0.into())?, dimension(&a[0])?) {
                    (Some(whole), Some(part)) => (whole - part).into(),
                    _ => Value::Infinity { negative: false },
                })
            })],
        },
    ],
    operators: &[
        (
            "/",
            form("Ring, Ideal|Basis|List|Polynomial", |cx, a| {
                let ring = a[0].ring()?;
                cx.extensions.has_quotients = true;
                Ok(ideal_in(&a[1], ring)?.quotient_ring()?.into())
            }),
        ),
        ("^", form("Coset, Integer", power)),
        ("==", form("Coset, Scalar", |cx, a| is_zero(cx.operate("-", a)?))),
        ("==", form("Scalar, Coset", |cx, a| is_zero(cx.operate("-", a)?))),
        ("/", form("Coset, Polynomial", divide_by_unit)),
        ("/", form("Polynomial, Coset", divide_by_unit)),
        ("//", form("Coset, Polynomial", |_, a| Ok(divide(&a[0], &a[1])?.0.into()))),
        ("//", form("Polynomial, Coset", |_, a| Ok(divide(&a[0], &a[1])?.0.into()))),
        ("%", form("Coset, Polynomial", |_, a| Ok(divide(&a[0], &a[1])?.1.into()))),
        ("%", form("Polynomial, Coset", |_, a| Ok(divide(&a[0], &a[1])?.1.into()))),
    ],
    kinds: &[
        Kind {
            name: "Coset",
            described: "an element of a quotient ring",
            accepts: |v| matches!(v, Value::Polynomial(_)) && in_quotient(v),
        },
        Kind {
            name: "QuotientIdeal",
            described: "an ideal",
            accepts: |v| matches!(v, Value::Ideal(_) | Value::Basis(_)) && in_quotient(v),
        },
    ],
};

pub(in crate::eval) fn in_quotient(value: &Value) -> bool {
    value.home().is_some_and(|ring| ring.relations().is_some())
}

fn is_zero(value: Value) -> Outcome {
    Ok(matches!(value, Value::Polynomial(f) if f.is_zero()).into())
}

fn divide(f: &Value, g: &Value) -> Outcome<(Polynomial, Polynomial)> {
    let (f, g) = super::matrices::pair(f, g)?;
    if g.matrix.is_zero() {
        return Err(Error::DivisionByZero.into());
    }
    let (quotient, rest): (Matrix, Matrix) = f.matrix.divide(&g.matrix)?;
    Ok((quotient.at(0, 0).clone(), rest.at(0, 0).clone()))
}

fn inverse(unit: &Value, ring: &Ring) -> Outcome<Polynomial> {
    match divide(&ring.one().into(), unit)? {
        (inverse, rest) if rest.is_zero() => Ok(inverse),
        _ => Err(Fault::lacks(format!("fraction fields, and `{}` is not a unit", unit.brief()))),
    }
}

fn divide_by_unit(_: &mut Interpreter, a: &Args) -> Outcome {
    let base = Base::common(a.values)?;
    let inverse = match a[1].is_scalar() {
        true => base.ring.constant(base.ring.field().inverse(&a[1].scalar_in(base.ring.field())?)?),
        false => inverse(&a[1], &base.ring)?,
    };
    Ok(base.embed(&a[0])?.times(&inverse)?.reduced()?.into())
}

fn power(_: &mut Interpreter, a: &Args) -> Outcome {
    use dashu_base::{BitTest, UnsignedAbs};
    let (ring, n) = (a[0].ring()?, a[1].integer()?);
    let base = if n < Integer::ZERO { inverse(&a[0], ring)? } else { a[0].polynomial_in(ring)? };
    let (n, mut power) = (n.unsigned_abs(), ring.one().reduced()?);
    for bit in (0..n.bit_len()).rev() {
        power = power.pow(2)?.reduced()?;
        if n.bit(bit) {
            power = power.times(&base)?.reduced()?;
        }
    }
    Ok(power.into())
}

/// The ideal of `ring` that a value generates, which may lie in a ring that `ring` is a quotient of.
pub(super) fn ideal_in(value: &Value, ring: &Ring) -> Outcome<Ideal> {
    let base = Base::from(ring);
    let mut generators = Vec::new();
    for part in flattened(std::slice::from_ref(value)) {
        match part {
            Value::Ideal(ideal) if value == part && ideal.ring() == ring => {
                return Ok(ideal.clone());
            }
            Value::Ideal(_) | Value::Basis(_) => {
                for f in part.polynomials_under(part.ring()?)? {
                    generators.push(base.embed(&f.into())?);
                }
            }
            _ if part.is_matrix() => {
                generators.extend_from_slice(part.matrix()?.over(&base)?.matrix.entries())
            }
            _ => generators.push(base.embed(part)?),
        }
    }
    Ok(Ideal::new(ring, generators)?)
}

/// The ideal of the ambient ring that defines a quotient ring, or `ring` modulo a value.
pub(super) fn preimage(value: &Value, ring: &Ring) -> Outcome<Ideal> {
    let generators =
        if matches!(value, Value::Ring(_)) { &Value::List(Default::default()) } else { value };
    match value {
        Value::Ideal(_) | Value::Basis(_) if ring.relations().is_none() => value.ideal_under(ring),
        _ => Ok(ideal_in(generators, ring)?.preimage()?),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Rule {
    /// It does no algebra of its own.
    Unchanged,
    /// It works on normal forms and generators as they are written.
    Formal,
    /// Ideals are replaced by their preimages, and so are the polynomials from this argument on.
    Preimages(usize),
}

fn rule(name: &str, arguments: &[Value]) -> Option<Rule> {
    let any = |test: fn(&Value) -> bool| arguments.iter().any(test);
    let is_ideal = |v: &Value| matches!(v, Value::Ideal(_) | Value::Basis(_) | Value::Ring(_));
    let is_container = |v: &Value| {
        matches!(v, Value::List(_) | Value::Sequence(_) | Value::Option(_) | Value::Null)
    };
    Some(match name {
        "numgens" if any(|v| matches!(v, Value::Ideal(_))) => Rule::Formal,
        "use" | "ring" | "gens" | "numgens" | "coefficientRing" | "char" | "ordering" | "sub"
        | "_" | "_*" | ".." | "#" | "#?" | "[]" | "tex" => Rule::Unchanged,
        "+" | "-" | "*" | "/" | "==" | "<=>" | "member" if any(is_container) => Rule::Unchanged,
        "==" if any(|v| matches!(v, Value::Ring(_))) => Rule::Unchanged,
        "isSubset" if arguments.iter().all(is_container) => Rule::Unchanged,
        ":" if !arguments.first().is_some_and(is_ideal) => Rule::Unchanged,
        "==" if any(is_ideal) => Rule::Preimages(0),
        "degree" | "isPrime" | "member" | "standardMonomials" | "reduce" | "%" if any(is_ideal) => {
            Rule::Preimages(usize::MAX)
        }
        "isPrime" | "intersect" | "isSubset" | "isPrimary" => Rule::Preimages(0),
        "radicalMember" => Rule::Preimages(1),
        ":"
        | "quotient"
        | "saturate"
        | "radical"
        | "decompose"
        | "minimalPrimes"
        | "primaryDecomposition"
        | "associatedPrimes"
        | "dim"
        | "krullDim"
        | "codim"
        | "hilbertFunction"
        | "hilbertSeries"
        | "hilbertPolynomial" => Rule::Preimages(usize::MAX),
        "+" | "-" | "*" | "^" | "==" | "<=>" | "ideal" | "degree" | "leadTerm" | "leadMonomial"
        | "leadCoefficient" | "terms" | "exponents" | "diff" | "contract" => Rule::Formal,
        "homogenize" if !any(is_ideal) => Rule::Formal,
        _ => return None,
    })
}

/// The value of a call that involves a quotient ring; `None` if the form is to run as it is.
pub(in crate::eval) fn intercept(
    cx: &mut Interpreter,
    name: &'static str,
    signature: &Signature,
    a: &Args,
) -> Option<Outcome> {
    let refusal = || Some(Err(Error::InQuotient(format!("this form of `{name}`")).into()));
    let Some(rule) = rule(name, a) else {
        // Those in lists are refused by `common_ring`, if they ever meet the mathematics.
        let is_operand = |(at, value): (usize, &Value)| {
            let is_opaque = signature.parameter(at).is_some_and(|p| {
                p.accepts(&Value::Null)
                    || (matches!(value, Value::Basis(_))
                        && p.accepts(&Value::List(Default::default())))
            });
            in_quotient(value) && !is_opaque
        };
        return if a.iter().enumerate().any(is_operand) { refusal() } else { None };
    };
    if rule == Rule::Unchanged {
        return None;
    }
    let mut parts = flattened(a);
    let in_use = Value::Ring(cx.ring.clone()?);
    parts.retain(|part| part.home().is_some());
    if parts.is_empty() && name == "ideal" {
        parts.push(&in_use);
    }
    if !parts.iter().any(|part| in_quotient(part)) {
        return None;
    }
    if a.iter().any(Value::spells_ordering) {
        return Some(Err(Error::InQuotient("a second ordering".into()).into()));
    }
    Some(Base::common(parts).and_then(|base| in_ambient(cx, name, a, rule, &base.ring)))
}

fn in_ambient(
    cx: &mut Interpreter,
    name: &'static str,
    a: &Args,
    rule: Rule,
    ring: &Ring,
) -> Outcome {
    let lifted = a.iter().enumerate().map(|(at, value)| {
        deeply(value, &|part| match (part, rule) {
            (Value::Ideal(_) | Value::Basis(_) | Value::Ring(_), Rule::Preimages(_)) => {
                Ok(preimage(part, ring)?.into())
            }
            (_, Rule::Preimages(first)) if at >= first => Ok(preimage(part, ring)?.into()),
            (Value::Polynomial(f), _) => Ok(f.lifted().into()),
            (Value::Ideal(_) | Value::Basis(_), _) => {
                let generators =
                    ideal_in(part, ring)?.generators().iter().map(Polynomial::lifted).collect();
                Ok(Ideal::new(ring.ambient(), generators)?.into())
            }
            _ if name == "ideal" => Ok(part.polynomial_in(ring.ambient())?.into()),
            _ => Ok(part.clone()),
        })
    });
    let values = &lifted.collect::<Outcome<Vec<_>>>()?;
    let result = match name.starts_with(char::is_alphabetic) {
        true => cx.call_as(name, &Args { values, ..*a })?,
        false => cx.operate(name, values)?,
    };
    deeply(&result, &|part| match part {
        Value::Polynomial(f) if f.ring() == ring.ambient() && !name.starts_with("hilbert") => {
            Ok(ring.coset(f)?.into())
        }
        Value::Ideal(ideal) if rule == Rule::Formal => {
            Ok(ideal_in(&ideal.generators().iter().collect::<Vec<_>>().into(), ring)?.into())
        }
        Value::Ideal(ideal) => {
            super::elimination::computed(ideal.image_in(ring)?.trimmed()?, a.dialect)
        }
        _ => Ok(part.clone()),
    })
}

/// A value, or the lists around some values, with each replaced by its image.
pub(super) fn deeply(value: &Value, image: &dyn Fn(&Value) -> Outcome) -> Outcome {
    match value {
        Value::List(_) | Value::Sequence(_) if !stack::is_exhausted() => {
            super::lists::each(value, |item| deeply(item, image))
        }
        _ => image(value),
    }
}
