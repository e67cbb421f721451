//! The primes of an ideal that has finitely many points over k(U).
//!
//! The quotient is a finite algebra. Where an element's minimal polynomial factors, so does the
//! algebra; where it is irreducible and of the algebra's dimension, the algebra is a field.

use fastrand::Rng;

use super::cone::Cone;
use super::element::{self, Element};
use super::fibre::Fibre;
use super::{sample, specialization};
use crate::algebra::Polynomial;
use crate::control::chance;
use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::ideal::elimination::Extension;
use crate::ideal::{Ideal, images};
use crate::numbers::Integer;

/// The minimal primes of `ideal`, which is the contraction of `fibre`.
pub(super) fn primes(ideal: Ideal, fibre: Fibre) -> Result<Vec<Ideal>> {
    let mut rng = chance::generator();
    if let [parameter] = fibre.parameters[..]
        && fibre.degree()? > Some(Integer::ONE)
        && let Some(cone) = Cone::of(&ideal, parameter)?
    {
        let section = cone.section(&ideal)?;
        let points = split(section.clone(), &Fibre::over(&section, &[])?, 0, &mut rng)?;
        return points.iter().map(|point| cone.line(point)).collect();
    }
    split(ideal, &fibre, 0, &mut rng)
}

/// The radical of an ideal with finitely many points. Over a perfect field, an ideal is radical
/// if it holds a square-free polynomial in each variable (Seidenberg).
pub(super) fn radical(ideal: &Ideal) -> Result<Ideal> {
    let mut ideal = ideal.clone();
    // One prime may spare the lifts.
    if images::has_primes(ideal.ring().field())
        && sample::is_reduced(&ideal, &Fibre::over(&ideal, &[])?)?
    {
        return Ok(ideal);
    }
    for variable in (0..ideal.ring().variable_count()).rev() {
        let fibre = Fibre::over(&ideal, &[])?;
        let element = Element::new(&ideal, &fibre, ideal.ring().variable(variable))?;
        let part = element.minimal.square_free_part()?;
        let generates = element.generates(&fibre)?;
        if part.degree() != element.minimal.degree() {
            ideal = ideal.with(element.put_into(&part, &ideal)?)?;
        }
        if generates {
            break;
        }
    }
    Ok(ideal)
}

/// The first `settled` unknowns, from the last, have irreducible and separable minimal polynomials.
/// Once all have, the algebra is a product of separable fields, and a random element decides it.
fn split(ideal: Ideal, fibre: &Fibre, settled: usize, rng: &mut Rng) -> Result<Vec<Ideal>> {
    if fibre.degree()? == Some(Integer::ONE) {
        return Ok(vec![ideal]);
    }
    let primes_of = &mut |part, fibre: &Fibre, rng: &mut Rng| split(part, fibre, settled, rng);
    if let Some(primes) = specialization::primes(&ideal, fibre, primes_of, rng)? {
        return Ok(primes);
    }
    let mut tried = settled;
    loop {
        monitor::checkpoint()?;
        let value = match fibre.unknowns.iter().rev().nth(tried) {
            Some(&unknown) => ideal.ring().variable(unknown),
            None => element::random(ideal.ring(), fibre, tried - fibre.unknowns.len(), rng)?,
        };
        let element = Element::new(&ideal, fibre, value)?;
        let (factors, generates) = (element.minimal.factor()?.factors, element.generates(fibre)?);
        let is_separable = |factor: &Polynomial| !factor.partial(element.variable()).is_zero();
        let settled = tried.min(fibre.unknowns.len());
        match &factors[..] {
            [(_, 1)] if generates => return Ok(vec![ideal]),
            [(minimal, 1)] if is_separable(minimal) => tried += 1,
            [(minimal, 1)] => {
                return split_inseparable(&ideal, fibre, &element, minimal, settled, rng);
            }
            _ => {
                let mut primes = Vec::new();
                for ((factor, _), part) in factors.iter().zip(element.parts(&ideal, &factors)?) {
                    let fibre = Fibre::over(&part, &fibre.parameters)?;
                    let part = fibre.contraction()?;
                    if generates {
                        primes.push(part);
                    } else {
                        let settled = settled + usize::from(is_separable(factor));
                        primes.extend(split(part, &fibre, settled.min(fibre.unknowns.len()), rng)?);
                    }
                }
                return Ok(primes);
            }
        }
    }
}

/// Splits over the field of the parameters' p-th roots, where an inseparable minimal polynomial
/// has a p-th root. That extension is purely inseparable, so the primes correspond one to one.
fn split_inseparable(
    ideal: &Ideal,
    fibre: &Fibre,
    element: &Element,
    minimal: &Polynomial,
    settled: usize,
    rng: &mut Rng,
) -> Result<Vec<Ideal>> {
    let (ring, parameters) = (ideal.ring(), &fibre.parameters);
    let p = u64::try_from(ring.field().characteristic()).map_err(|_| Error::ExponentOverflow)?;
    let raise =
        |g: &Polynomial| g.map_exponents(|v, e| if parameters.contains(&v) { e * p } else { e });
    let raised = Ideal::new(ring, ideal.generators().iter().map(raise).collect::<Result<_>>()?)?;
    let root = minimal.map_exponents(|v, e| if v == element.variable() { e / p } else { e })?;
    let root = root.with_roots_of_coefficients()?;
    let upper = Fibre::over(&raised.with(element.put_into(&root, &raised)?)?, parameters)?;
    let extension = Extension::new(ring, parameters.len())?;
    let mut powers = Vec::new();
    for (helper, &u) in parameters.iter().enumerate() {
        powers.push(extension.helper(helper).pow(p)?.minus(&extension.lift(&ring.variable(u))?)?);
    }
    let place = |v| parameters.binary_search(&v).unwrap_or(v + parameters.len());
    let preimage = |prime: &Ideal| {
        let moved = prime.generators().iter().map(|g| g.rename(extension.ring(), place));
        extension.contract(moved.chain(powers.iter().cloned().map(Ok)).collect::<Result<_>>()?)
    };
    split(upper.contraction()?, &upper, settled, rng)?.iter().map(preimage).collect()
}
