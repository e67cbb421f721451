//! Calls in a quotient ring, for the forms that are written for polynomial rings.

use super::library::Overload;
use super::library::declare::Rings;
use super::prelude::*;
use super::value::base_ring::BaseRing;
use super::value::generators::computed;
use super::value::ideals::{ideal_in, in_quotient, preimage};
use super::value::lists::{deeply, flattened};
use crate::Error;
use crate::algebra::{Polynomial, Ring};
use crate::ideal::Ideal;

/// The value of a call that involves a quotient ring; `None` if the form is to run as it is.
pub(crate) fn call_in_quotient(
    cx: &mut Interpreter,
    overload: &Overload,
    a: &Args,
) -> Option<Outcome> {
    let Overload { name, rings: rule, .. } = *overload;
    match rule {
        Rings::Quotients | Rings::Any => return None,
        // Those in lists are refused by `common_ring`, if they ever meet the mathematics.
        Rings::Polynomial => {
            let refusal = || Err(Error::InQuotient(format!("this form of `{name}`")).into());
            return overload.signature.operands(a).any(in_quotient).then(refusal);
        }
        Rings::Preimages(_) | Rings::Representatives => {}
    }
    let mut parts = flattened(a);
    parts.retain(|part| part.home().is_some());
    if !parts.iter().any(|part| in_quotient(part)) {
        return None;
    }
    if a.iter().any(Value::spells_ordering) {
        return Some(Err(Error::InQuotient("a second ordering".into()).into()));
    }
    Some(BaseRing::common(parts).and_then(|base| in_ambient(cx, name, a, rule, &base.ring)))
}

fn in_ambient(
    cx: &mut Interpreter,
    name: &'static str,
    a: &Args,
    rule: Rings,
    ring: &Ring,
) -> Outcome {
    let lifted = a.iter().enumerate().map(|(at, value)| {
        deeply(value, &|part| match (part, rule) {
            (Value::Ideal(_) | Value::Basis(_) | Value::Ring(_), Rings::Preimages(_)) => {
                Ok(preimage(part, ring)?.into())
            }
            (_, Rings::Preimages(first)) if at >= first => Ok(preimage(part, ring)?.into()),
            (Value::Polynomial(f), _) => Ok(f.lifted().into()),
            (Value::Ideal(_) | Value::Basis(_), _) => {
                let generators =
                    ideal_in(part, ring)?.generators().iter().map(Polynomial::lifted).collect();
                Ok(Ideal::new(ring.ambient(), generators)?.into())
            }

            _ => Ok(part.clone()),
        })
    });
    let values = &lifted.collect::<Outcome<Vec<_>>>()?;
    let result = match name.starts_with(char::is_alphabetic) {
        true => cx.call_as(name, &a.with(values))?,
        false => cx.operate(name, values)?,
    };
    deeply(&result, &|part| match part {
        Value::Polynomial(f) if f.ring() == ring.ambient() => Ok(ring.coset(f)?.into()),
        Value::Ideal(ideal) if rule == Rings::Representatives => {
            Ok(ideal_in(&ideal.generators().iter().collect::<Vec<_>>().into(), ring)?.into())
        }
        Value::Ideal(ideal) => computed(ideal.image_in(ring)?.trimmed()?, a.dialect),
        _ => Ok(part.clone()),
    })
}
