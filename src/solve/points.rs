//! From a parametrization to the solutions' coordinates: exact where rational, else in discs.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::ball::{self, Ball};
use super::common::without_common_roots;
use super::complex::{self, ComplexRoot};
use super::disc::{Disc, SNAP_BITS, bits};
use super::parametrization::Parametrization;
use super::ranks::Ranks;
use super::rational::{scaled_value, split_rational_roots};
use super::real::RealRoot;
use super::repeats::{self, Repeats};
use super::{Coordinate, Wanted, isolate};
use crate::control::chance;
use crate::control::error::Result;
use crate::control::monitor::{self, Monitor};
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Integer, Rational};
use crate::univariate::integral::derivative;

/// Roots that one thread takes in turn. Neighbours lose about as many bits to cancellation.
const ROOTS_PER_TASK: usize = 32;

/// A coordinate: a disc around it, and the number itself if it is rational.
#[derive(Clone)]
pub(super) struct Estimate {
    pub(super) disc: Disc,
    pub(super) exact: Option<Rational>,
}

impl Estimate {
    fn exact(value: &Rational, accuracy: i64) -> Self {
        Self { disc: Disc::around(value, accuracy + 2), exact: Some(value.clone()) }
    }

    /// The estimate that any other parametrization would give too.
    fn snapped(self, accuracy: i64) -> Self {
        match &self.exact {
            Some(value) => Self::exact(value, accuracy),
            None => Self { disc: self.disc.snapped(accuracy), exact: None },
        }
    }

    fn conjugate(&self) -> Self {
        Self { disc: self.disc.conjugate(), exact: self.exact.clone() }
    }
}

enum Root {
    Real(RealRoot),
    /// It stands for its conjugate too.
    Upper(ComplexRoot),
}

/// A rational number that a variable takes at several solutions.
struct SharedValue {
    value: Rational,
    /// The factor of the irrational roots' polynomial at whose roots the variable is something else.
    elsewhere: OnceLock<Vec<Integer>>,
    /// For the primes that find it, on whichever thread.
    seed: u64,
}

/// What turns an irrational root into coordinates.
struct Evaluator<'a> {
    parametrization: &'a Parametrization,
    denominator: Vec<Integer>,
    /// The polynomial of the irrational roots, and its derivative.
    irrational: Vec<Integer>,
    slope: Vec<Integer>,
    /// For each variable. A coordinate that is rational at an irrational root is the same at the
    /// root's conjugates, so it is among these.
    shared: Vec<Vec<SharedValue>>,
}

pub(super) fn solutions(
    parametrization: &Parametrization,
    wanted: Wanted,
    digits: u32,
) -> Result<Vec<Vec<Coordinate>>> {
    let denominator = derivative(&parametrization.polynomial);
    let (rational_roots, irrational) = split_rational_roots(&parametrization.polynomial)?;
    let at_rational_root = |root: &Rational| -> Result<Vec<Rational>> {
        monitor::checkpoint()?;
        let value = |f: &[Integer]| scaled_value(f, root, denominator.len());
        let below = value(&denominator);
        let fractions = parametrization.coordinates.iter();
        Ok(fractions.map(|x| Rational::new(value(&x.numerator), &below * &x.scale)).collect())
    };
    let mut exact: Vec<Vec<Rational>> =
        rational_roots.iter().map(at_rational_root).collect::<Result<_>>()?;

    let slope = derivative(&irrational);
    let cells = isolate::isolate(&irrational)?;
    let real_count = exact.len() + cells.len();
    let pairs = if wanted == Wanted::All { (slope.len() - cells.len()) / 2 } else { 0 };
    let real = cells.into_iter().map(|cell| Root::Real(RealRoot::new(&irrational, cell)));
    let upper = complex::upper_roots(&irrational, &slope, pairs)?.into_iter().map(Root::Upper);
    let mut roots: Vec<Root> = real.chain(upper).collect();
    if roots.is_empty() {
        exact.sort();
        let scalar = |value| Coordinate::Exact(value);
        return Ok(exact
            .into_iter()
            .map(|point| point.into_iter().map(scalar).collect())
            .collect());
    }

    let repeats = repeats::of_each_variable(parametrization)?;
    let shared = repeats.iter().map(shared_values).collect::<Result<_>>()?;
    let evaluator = Evaluator { parametrization, denominator, irrational, slope, shared };
    let needed = ball::accuracy_for(digits);
    let size = (exact.len() + 2 * roots.len()) as f64 * repeats.len() as f64;
    let mut accuracy = needed + if pairs > 0 { 64 } else { 8 };
    loop {
        monitor::ensure_room(size * accuracy as f64 / 2.0, "the list of solutions")?;
        let around =
            |point: &Vec<Rational>| point.iter().map(|q| Estimate::exact(q, accuracy)).collect();
        let mut points: Vec<Vec<Estimate>> = exact.iter().map(around).collect();
        points.extend(evaluator.at_each(&mut roots, accuracy)?);
        let lower =
            points[real_count..].iter().map(|p| p.iter().map(Estimate::conjugate).collect());
        points.extend(lower.collect::<Vec<_>>());
        let has_digits = |x: &Estimate| {
            x.exact.is_some()
                || ball::least_part(&x.disc) - bits(&x.disc.radius) - x.disc.exponent > needed
        };
        if points.iter().flatten().all(has_digits)
            && let Some(ranks) = Ranks::new(&points, &repeats, wanted)?
        {
            // Different numbers keep as many digits as it takes to tell them apart.
            let round = |x: &Estimate| Estimate {
                disc: ball::rounded(&x.disc, digits),
                exact: x.exact.clone(),
            };
            let rounded = Vec::from_iter(points.iter().map(|p| p.iter().map(round).collect()));
            if Ranks::new(&rounded, &repeats, wanted)?.is_some() {
                points = rounded;
            }
            let coordinate = |at: usize, variable: usize| match &points[at][variable] {
                Estimate { exact: Some(q), .. } => Coordinate::Exact(q.clone()),
                Estimate { disc, .. } => {
                    Coordinate::Ball(Ball::new(disc.clone(), ranks.is_real(at, variable), digits))
                }
            };
            let point = |at: usize| (0..repeats.len()).map(|v| coordinate(at, v)).collect();
            return Ok(ranks.ascending(real_count).into_iter().map(point).collect());
        }
        accuracy *= 2;
    }
}

fn shared_values(repeats: &Repeats) -> Result<Vec<SharedValue>> {
    let (values, _) = split_rational_roots(&repeats.polynomial)?;
    let mut rng = chance::generator();
    let shared = |value| SharedValue { value, elsewhere: OnceLock::new(), seed: rng.u64(..) };
    Ok(values.into_iter().map(shared).collect())
}

impl Evaluator<'_> {
    fn at_each(&self, roots: &mut [Root], accuracy: i64) -> Result<Vec<Vec<Estimate>>> {
        let monitor = Monitor::current();
        let task = |roots: &mut [Root]| -> Result<Vec<_>> {
            let mut loss = 64;
            let mut at = |root: &mut Root| {
                let point = self.at(root, accuracy + SNAP_BITS, &mut loss)?;
                Ok(point.into_iter().map(|x| x.snapped(accuracy)).collect::<Vec<Estimate>>())
            };
            monitor.run(|| roots.iter_mut().map(&mut at).collect())
        };
        let parts: Result<Vec<_>> = roots.par_chunks_mut(ROOTS_PER_TASK).map(task).collect();
        Ok(parts?.concat())
    }

    /// The coordinates at a root. `loss` guesses, and learns, how many more bits the root needs.
    fn at(&self, root: &mut Root, accuracy: i64, loss: &mut i64) -> Result<Vec<Estimate>> {
        let mut found: Vec<Option<Estimate>> = vec![None; self.shared.len()];
        loop {
            let t = match root {
                Root::Real(root) => root.enclose(&self.irrational, accuracy + *loss)?,
                Root::Upper(root) => {
                    root.enclose(&self.irrational, &self.slope, accuracy + *loss)?
                }
            };
            let denominator = t.evaluate(&self.denominator, None)?;
            let mut least = denominator.accuracy();
            if let Some(inverse) = denominator.inverse(0).filter(|_| least >= accuracy) {
                for (variable, slot) in found.iter_mut().enumerate().filter(|x| x.1.is_none()) {
                    let Some(x) = self.coordinate(variable, &t, &inverse, accuracy)? else {
                        least = 0;
                        continue;
                    };
                    let reached = if x.exact.is_some() { i64::MAX } else { x.disc.accuracy() };
                    least = least.min(reached);
                    *slot = Some(x).filter(|_| reached >= accuracy);
                }
            }
            *loss += if least > 0 { accuracy - least + 48 } else { accuracy + *loss };
            *loss = (*loss).max(0);
            if found.iter().all(Option::is_some) {
                return Ok(found.into_iter().flatten().collect());
            }
        }
    }

    /// One coordinate at the root in `t`; `None` if `t` is too wide to tell whether it is rational.
    fn coordinate(
        &self,
        variable: usize,
        t: &Disc,
        inverse: &Disc,
        accuracy: i64,
    ) -> Result<Option<Estimate>> {
        let fraction = &self.parametrization.coordinates[variable];
        let precision = inverse.accuracy() + 16;
        let scale =
            Disc::around(&Rational::new_raw(Integer::ONE, fraction.scale.clone()), precision);
        let disc = t.evaluate(&fraction.numerator, None)?.times(inverse).times(&scale);
        let mut is_irrational = true;
        for shared in &self.shared[variable] {
            if disc.overlaps(&Disc::around(&shared.value, precision)) {
                if !t.evaluate(self.elsewhere(variable, shared)?, None)?.contains_zero() {
                    return Ok(Some(Estimate::exact(&shared.value, accuracy)));
                }
                is_irrational = false;
            }
        }
        Ok(is_irrational.then_some(Estimate { disc, exact: None }))
    }

    fn elsewhere<'a>(&self, variable: usize, shared: &'a SharedValue) -> Result<&'a [Integer]> {
        if let Some(known) = shared.elsewhere.get() {
            return Ok(known);
        }
        let fraction = &self.parametrization.coordinates[variable];
        let (above, below) = (shared.value.numer() * &fraction.scale, shared.value.denom());
        let terms = fraction.numerator.iter().zip(&self.denominator);
        let equation: Vec<Integer> = terms.map(|(n, d)| n * below - d * &above).collect();
        let rest = without_common_roots(
            &self.irrational,
            &equation,
            &mut RandomPrimes::seeded(shared.seed),
        )?;
        Ok(shared.elsewhere.get_or_init(|| rest))
    }
}
