//! Degrees as values, and what lies in one degree.

use super::ideals::preimage;
use super::lists::flattened;
use crate::algebra::{Degree, Monomial, Polynomial, Ring, Scalar};
use crate::eval::{Fault, Outcome, Value};
use crate::ideal::Ideal;
use crate::numbers::Integer;

/// A number, or a list of them.
pub(crate) fn degree_of(value: &Value) -> Outcome<Degree> {
    let number = |n: &Value| Ok(n.small::<i32>()?.into());
    flattened(std::slice::from_ref(value)).into_iter().map(number).collect()
}

/// A degree with as many entries as the ring's grading has.
pub(crate) fn degree_in(ring: &Ring, value: &Value) -> Outcome<Degree> {
    let length = ring.grading().length();
    let refusal = || Fault::expected(&format!("a degree of length {length}"), value);
    Some(degree_of(value)?).filter(|degree| degree.len() == length).ok_or_else(refusal)
}

pub(crate) fn degree_value(degree: &Degree) -> Value {
    Value::list(degree.iter().map(|&n| Integer::from(n)))
}

/// The standard monomials of a ring in one degree, in a dictionary's order.
pub(crate) fn monomials_of_degree(ring: &Ring, degree: &Degree) -> Outcome<Vec<Monomial>> {
    monomials_in(ring, &(0..ring.variable_count()).collect::<Vec<_>>(), degree)
}

pub(crate) fn monomials_in(
    ring: &Ring,
    variables: &[usize],
    degree: &Degree,
) -> Outcome<Vec<Monomial>> {
    let grading = ring.grading();
    let weight = grading.weight(degree)?;
    let mut found = preimage(&0.into(), ring)?.standard_words(variables, Some(weight..=weight))?;
    found.retain(|monomial| grading.of(monomial) == *degree);
    Ok(found)
}

/// A basis of the members of one degree: each monomial that is not standard, less its normal form.
pub(crate) fn part_of_ideal(ideal: &Ideal, degree: &Degree) -> Outcome<Vec<Polynomial>> {
    if !ideal.has_homogeneous_generators() {
        return Err(Fault::expected("a homogeneous ideal", &ideal.clone().into()));
    }
    let (ring, whole) = (ideal.ring(), ideal.preimage()?);
    let mut part = Vec::new();
    for monomial in monomials_of_degree(ring, degree)? {
        let monomial = ring.ambient().term(Scalar::ONE, monomial);
        part.push(ring.coset(&monomial.minus(&whole.normal_form(&monomial)?)?)?);
    }
    part.retain(|f| !f.is_zero());
    Ok(part)
}
