//! The primes of an ideal that has finitely many points over k(U).
//!
//! The quotient is a finite algebra. Where an element's minimal polynomial factors, so does the
//! algebra; where it is irreducible and of the algebra's dimension, the algebra is a field.

use fastrand::Rng;

use super::element::Element;
use super::fibre::Fibre;
use super::{any, powers};
use crate::algebra::{Monomial, Polynomial, Ring, Term};
use crate::control::chance;
use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::factor::PossibleDegrees;
use crate::ideal::Ideal;
use crate::ideal::elimination::Extension;
use crate::numbers::Integer;

/// The minimal primes of `ideal`, which is the contraction of `fibre`.
pub(super) fn primes(ideal: Ideal, fibre: Fibre) -> Result<Vec<Ideal>> {
    let mut rng = chance::generator();
    let has_several = fibre.degree()? > Some(Integer::ONE);
    match fibre.parameters[..] {
        // The lines of a cone are found as points, where the parameter is 1, with no elimination.
        [u] if has_several && ideal.is_homogeneous()? => {
            let section = ideal.with(ideal.ring().variable(u).minus(&ideal.ring().one())?)?;
            let points = split(section.clone(), &Fibre::over(&section, &[])?, 0, &mut rng)?;
            let cone = |point: &Ideal| point.eliminate_indices(&[u])?.homogenize(u);
            points.iter().map(cone).collect()
        }
        _ => split(ideal, &fibre, 0, &mut rng),
    }
}

/// The radical of an ideal with finitely many points. Over a perfect field, an ideal is radical
/// if it holds a square-free polynomial in each variable (Seidenberg).
pub(super) fn radical(ideal: &Ideal) -> Result<Ideal> {
    let mut ideal = ideal.clone();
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
    if fibre.degree()? == Some(Integer::ONE) || specializes_to_field(&ideal, fibre, rng)? {
        return Ok(vec![ideal]);
    }
    let mut tried = settled;
    loop {
        monitor::checkpoint()?;
        let value = match fibre.unknowns.iter().rev().nth(tried) {
            Some(&unknown) => ideal.ring().variable(unknown),
            None => random_element(ideal.ring(), fibre, tried - fibre.unknowns.len(), rng)?,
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
                for (factor, _) in &factors {
                    let part = ideal.with(element.put_into(factor, &ideal)?)?;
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

/// Whether values for the parameters prove the algebra a field, which spares the eliminations.
/// Where no denominator vanishes, a factor of a minimal polynomial specializes to one of its degree.
fn specializes_to_field(ideal: &Ideal, fibre: &Fibre, rng: &mut Rng) -> Result<bool> {
    let ring = ideal.ring();
    let degree = fibre.degree()?.and_then(|degree| usize::try_from(degree).ok());
    let is_worthwhile = |degree: &usize| (8..=powers::MAX_DIMENSION).contains(degree);
    let Some(degree) = degree.filter(is_worthwhile).filter(|_| !fibre.parameters.is_empty()) else {
        return Ok(false);
    };
    let mut possible = PossibleDegrees::new(degree);
    // Over a finite field even an irreducible polynomial splits at most points, but in varying ways.
    for round in 1..=if ring.field().characteristic().is_zero() { 2 } else { 10 } {
        let (mut images, mut generators) = (ring.generators(), ideal.generators().to_vec());
        for &u in &fibre.parameters {
            images[u] = ring.constant(ring.field().integer(rng.i32(2..30 * round as i32)));
            generators.push(ring.variable(u).minus(&images[u])?);
        }
        if any(&fibre.initials, |h| Ok(h.substitute(ring, &images)?.is_zero()))? {
            continue;
        }
        let special = Ideal::new(ring, generators)?;
        let points = Fibre::over(&special, &[])?;
        let element = Element::new(&special, &points, random_element(ring, fibre, round, rng)?)?;
        if element.generates(fibre)? {
            let factors = element.minimal.factor()?.factors.into_iter();
            possible.admit(factors.flat_map(|(g, exponent)| {
                std::iter::repeat_n(g.degree().unwrap_or(0) as usize, exponent as usize)
            }));
            if possible.is_irreducible() {
                return Ok(true);
            }
        }
    }
    Ok(false)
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

/// A small linear form at first. Later ones grow, and over a finite field gain terms of higher
/// degree, since there no linear form need tell the points apart.
fn random_element(ring: &Ring, fibre: &Fibre, round: usize, rng: &mut Rng) -> Result<Polynomial> {
    let (field, bound) = (ring.field(), 3i64 << (2 * round).min(40));
    let mut monomials: Vec<Monomial> =
        fibre.unknowns.iter().map(|&v| Monomial::variable(v)).collect();
    for _ in 0..if field.characteristic().is_zero() { 0 } else { round } {
        let earlier = &monomials[rng.usize(..monomials.len())];
        monomials.push(earlier.times(&Monomial::variable(rng.usize(..ring.variable_count())))?);
    }
    let term = |monomial| Term { coefficient: field.integer(rng.i64(-bound..=bound)), monomial };
    Ok(Polynomial::from_terms(ring, monomials.into_iter().map(term).collect()))
}
