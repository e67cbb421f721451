//! From values to ideals, in polynomial rings and in their quotients.

use super::base_ring::BaseRing;
use super::generators::listed;
use super::lists::flattened;
use crate::GroebnerBasis;
use crate::algebra::{Polynomial, Ring};
use crate::eval::library::declare::Args;
use crate::eval::{Fault, Interpreter, Outcome, Value};
use crate::ideal::Ideal;
use crate::syntax::Dialect;

pub(crate) fn in_quotient(value: &Value) -> bool {
    value.home().is_some_and(|ring| ring.relations().is_some())
}

/// The ideal of `ring` that a value generates, which may lie in a ring that `ring` is a quotient of.
pub(crate) fn ideal_in(value: &Value, ring: &Ring) -> Outcome<Ideal> {
    let base = BaseRing::from(ring);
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
pub(crate) fn preimage(value: &Value, ring: &Ring) -> Outcome<Ideal> {
    let generators =
        if matches!(value, Value::Ring(_)) { &Value::List(Default::default()) } else { value };
    match value {
        Value::Ideal(_) | Value::Basis(_) if ring.relations().is_none() => value.ideal_under(ring),
        _ => Ok(ideal_in(generators, ring)?.preimage()?),
    }
}

/// The ideal of a polynomial ring whose quotient a ring or an ideal stands for.
pub(crate) fn defining_ideal(value: &Value) -> Outcome<Ideal> {
    match value {
        Value::Polynomial(_) => Err(Fault::expected("an ideal or a ring", value)),
        _ => preimage(value, value.ring()?),
    }
}

/// A basis under the ordering of `ring`. One for another ordering stands for its ideal.
pub(crate) fn basis_under(value: &Value, ring: &Ring) -> Outcome<GroebnerBasis> {
    match value {
        Value::Basis(basis) if basis.ring().order() == ring.order() => Ok(basis.clone()),
        _ => Ok(value.ideal_under(ring)?.groebner_basis()?),
    }
}

/// The ideal of a matrix's entries.
pub(crate) fn ideal_of(matrix: &Value) -> Outcome<Ideal> {
    ideal_in(&matrix.matrix()?.embedded()?.into(), BaseRing::of(matrix)?.polynomial_ring()?)
}

/// Macaulay2 takes matrices among the generators, and numbers alone for an ideal of `ZZ`.
pub(crate) fn ideal_of_parts(cx: &mut Interpreter, a: &Args) -> Outcome {
    let parts = flattened(a);
    if let [whole @ (Value::Ideal(_) | Value::Basis(_))] = parts[..] {
        let ring = whole.ring()?;
        return Ok(match whole {
            Value::Ideal(ideal) if !ideal.is_monomial() => ideal.clone(),
            _ => Ideal::new(ring, listed(whole, a.dialect)?)?,
        }
        .into());
    }
    let base = BaseRing::common(parts.iter().copied())?;
    let is_trivial = |n: &&Value| n.small::<i8>().is_ok_and(|n| n.abs() <= 1);
    let ring = match &cx.ring {
        Some(ring) if base.polynomial_ring().is_err() && parts.iter().all(is_trivial) => ring,
        _ => base.polynomial_ring()?,
    };
    // A matrix gives its entries by columns when it stands alone, and otherwise by rows.
    let opened = |part: &&Value| match part.matrix() {
        Ok(m) if m.embedding.is_some() => m.embedded().map(Value::from),
        Ok(m) if !matches!(a.values, [only] if only.is_matrix()) => Ok(m.rows(a.dialect)),
        _ => Ok((*part).clone()),
    };
    let generators = parts.iter().map(opened).collect::<Outcome<Vec<_>>>()?;
    Ok(ideal_in(&generators.into(), ring)?.into())
}

/// The monomial ideal of the generators' leading monomials.
pub(crate) fn of_leads(value: &Value) -> Outcome {
    let (ring, generators) = (value.ring()?, listed(value, Dialect::Gb)?);
    ring.ensure_free("`monomialIdeal`")?;
    let leads = generators.iter().filter_map(Polynomial::lead_monomial);
    Ok(Ideal::monomial(ring, leads.cloned().collect())?.into())
}
