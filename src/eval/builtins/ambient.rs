//! How the builtins for polynomial rings work in quotient rings.
//!
//! A form that does not come from [`form`] never sees an element of a quotient ring. Where
//! [`rule`] knows its name it runs in the ambient ring, and otherwise the call is refused.

use super::lists::deeply;
use super::lists::flattened;
use super::prelude::*;
use super::quotient_rings::{ideal_in, in_quotient, preimage};
use crate::Error;
use crate::algebra::{Polynomial, Ring};
use crate::eval::base_ring::Base;
use crate::eval::declare::{self, Form, Native};
use crate::eval::signature::Signature;
use crate::ideal::Ideal;

/// A form that is right in quotient rings too.
pub(super) const fn form(signature: &'static str, body: Native) -> Form {
    Form { in_quotients: true, ..declare::form(signature, body) }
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
        "/" | "\\" if any(|v| matches!(v, Value::Function(_))) => Rule::Unchanged,
        "+" | "-" | "*" | "/" | "//" | "%" | "==" | "<=>" | "member" if any(is_container) => {
            Rule::Unchanged
        }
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
