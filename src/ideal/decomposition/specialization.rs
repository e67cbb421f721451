//! The primes of a fibre, from how its samples split. This spares the eliminations, whose results
//! have a degree as high as that of all the components together.
//!
//! Chance only proposes the parts. Each is taken apart in its turn, and the degrees must add up.

use fastrand::Rng;

use super::fibre::Fibre;
use super::neighbourhood::{Outcome, Point};
use super::sample::{MODULAR_ROUND, Sample};
use super::{any, powers};
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::factor::PossibleDegrees;
use crate::ideal::{Ideal, images};
use crate::numbers::Integer;

/// Below this degree of the ideal, eliminations are quick.
const LEAST_DEGREE: u8 = 8;

/// From so many points on, a minimal polynomial over QQ costs more than several modulo primes.
const MANY_POINTS: usize = 32;

/// How long the neighbourhoods may get after each sample over QQ. Few values split a prime there
/// (Hilbert), so the search is worth much.
const RATIONAL_LIMITS: [usize; 4] = [256, 1024, 0, 4096];

/// Over a finite field even a prime splits at most values, but as a rule in varying ways.
const MODULAR_LIMITS: [usize; 10] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 600];

/// Finds the primes of a part, which is the contraction of its fibre.
pub(super) type PrimesOf<'a> = &'a mut dyn FnMut(Ideal, &Fibre, &mut Rng) -> Result<Vec<Ideal>>;

/// The primes of `ideal`, which is the contraction of `fibre`. `None` where samples do not tell.
pub(super) fn primes(
    ideal: &Ideal,
    fibre: &Fibre,
    primes_of: PrimesOf<'_>,
    rng: &mut Rng,
) -> Result<Option<Vec<Ideal>>> {
    let count = fibre.degree()?.and_then(|count| usize::try_from(count).ok());
    let Some(count) = count.filter(|count| (2..=powers::MAX_DIMENSION).contains(count)) else {
        return Ok(None);
    };
    let (field, degree) = (ideal.ring().field(), ideal.degree()?);
    let is_infinite = field.size().is_none();
    let mut possible = PossibleDegrees::new(count);
    if images::has_primes(field)
        && count >= MANY_POINTS
        && is_field_by_primes(ideal, fibre, count, &mut possible, rng)?
    {
        return Ok(Some(vec![ideal.clone()]));
    }
    if fibre.parameters.is_empty() || degree < LEAST_DEGREE.into() {
        return Ok(None);
    }
    // A minimal polynomial has about so many terms, and the search is not worth more.
    let degree = degree.to_f64().value();
    let terms: f64 = (1..=fibre.parameters.len() + 1).map(|i| 1.0 + degree / i as f64).product();
    let limits = match is_infinite {
        true if field.is_rationals() => &RATIONAL_LIMITS[..],
        // Samples may prove a prime, but their neighbourhoods are lifted to QQ alone.
        true => &[0; 2],
        false => &MODULAR_LIMITS,
    };
    let (mut best, mut multiples) = (None::<Sample>, 0);
    for (round, &limit) in (1..).zip(limits) {
        let round = if is_infinite { round } else { MODULAR_ROUND };
        if let Some(sample) = Sample::draw(ideal, fibre, ideal.ring(), round, rng)? {
            if sample.proves_field(&mut possible) {
                return Ok(Some(vec![ideal.clone()]));
            }
            multiples += usize::from(sample.is_multiple);
            let most = best.as_ref().map_or(usize::MAX, |best| best.factors.len());
            if (1..most).contains(&sample.factors.len()) {
                best = Some(sample);
            }
        }
        match &best {
            None if multiples > limits.len() / 3 => break,
            Some(sample) if limit > 0 => {
                let limit = limit.min(terms as usize);
                if let Some(primes) = through(ideal, fibre, sample, limit, primes_of, rng)? {
                    return Ok(Some(primes));
                }
            }
            _ => {}
        }
    }
    Ok(None)
}

/// Whether samples modulo primes prove an algebra over QQ a field.
fn is_field_by_primes(
    ideal: &Ideal,
    fibre: &Fibre,
    count: usize,
    possible: &mut PossibleDegrees,
    rng: &mut Rng,
) -> Result<bool> {
    let (bits, mut shattered) = (count.ilog2() as usize, 0);
    for _ in 0..2 * bits - 4 {
        let ring = images::modular_ring(ideal.ring())?;
        let Some(sample) = Sample::draw(ideal, fibre, &ring, MODULAR_ROUND, rng)? else { continue };
        if sample.proves_field(possible) {
            return Ok(true);
        }
        // A random permutation has few cycles. Many are a sign of symmetry, and then no prime tells.
        shattered += sample.factors.len() / (bits + 4);
        if sample.is_multiple || shattered > 1 {
            break;
        }
    }
    Ok(false)
}

/// The primes, if a component through one of the sample's points is found.
fn through(
    ideal: &Ideal,
    fibre: &Fibre,
    sample: &Sample,
    limit: usize,
    primes_of: PrimesOf<'_>,
    rng: &mut Rng,
) -> Result<Option<Vec<Ideal>>> {
    let (mut primes, mut missing) = (Vec::<Ideal>::new(), ideal.degree()?);
    let mut separators = Vec::new();
    for factor in &sample.factors {
        let equations =
            match (Point { ideal, fibre, sample, factor }).search(&primes, limit, rng)? {
                Outcome::Known => continue,
                Outcome::Equations(equations) => equations,
                Outcome::TooLarge => break,
            };
        let smaller = Fibre::over(&ideal.with_all(&equations)?, &fibre.parameters)?;
        if smaller.degree()? == Some(Integer::ZERO) || smaller.degree()? == fibre.degree()? {
            break;
        }
        for prime in primes_of(smaller.contraction()?, &smaller, rng)? {
            if !any(&primes, |known| known.has_basis_of(&prime))? {
                missing -= prime.degree()?;
                primes.push(prime);
            }
        }
        monitor::report(Progress::Stage { name: "components", done: primes.len() });
        if missing.is_zero() {
            return Ok(Some(primes));
        }
        separators.push(Ideal::new(ideal.ring(), equations)?);
    }
    if primes.is_empty() {
        return Ok(None);
    }
    let rest = separators.iter().try_fold(ideal.clone(), |rest, found| rest.saturate(found))?;
    let smaller = Fibre::over(&rest, &fibre.parameters)?;
    primes.extend(primes_of(rest, &smaller, rng)?);
    Ok(Some(primes))
}
