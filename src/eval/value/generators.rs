//! The generators that a result is given by, which each dialect scales and trims in its own way.

use super::ideals::of_leads;
use crate::algebra::Polynomial;
use crate::eval::{Outcome, Value};
use crate::ideal::Ideal;
use crate::syntax::Dialect;

/// An ideal that an operation made. Macaulay2 text gets generators with coprime integer coefficients.
pub(crate) fn computed(ideal: Ideal, dialect: Dialect) -> Outcome {
    Ok(if dialect == Dialect::Macaulay2 { ideal.with_primitive_generators() } else { ideal }.into())
}

/// [`computed`], where Macaulay2 text also gets minimal generators for a homogeneous ideal.
fn minimal(ideal: Ideal, dialect: Dialect) -> Outcome {
    let trims = dialect == Dialect::Macaulay2 && ideal.has_homogeneous_generators();
    computed(if trims { ideal.trimmed()? } else { ideal }, dialect)
}

/// [`minimal`], but a monomial ideal where the operands are.
pub(crate) fn result_of(operands: &[Value], ideal: Ideal, dialect: Dialect) -> Outcome {
    match operands.iter().all(|v| matches!(v, Value::Ideal(ideal) if ideal.is_monomial())) {
        true => of_leads(&ideal.into()),
        false => minimal(ideal, dialect),
    }
}

/// The generators of an ideal, or the elements of a basis as the dialect scales them.
pub(crate) fn listed(value: &Value, dialect: Dialect) -> Outcome<Vec<Polynomial>> {
    match value {
        Value::Basis(basis) if dialect == Dialect::Macaulay2 => {
            Ok(basis.elements().iter().map(Polynomial::primitive).collect())
        }
        _ => value.polynomials_under(value.ring()?),
    }
}
