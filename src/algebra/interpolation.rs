//! A polynomial function of some polynomials, such as their determinant, from its values at points
//! modulo primes. With bounds on its degrees and its coefficients, nothing is left to chance.

use rustc_hash::FxHashMap;

use super::product::choose;
use super::{FieldKind, Monomial, Polynomial, Ring, Term};
use crate::control::error::Result;
use crate::control::monitor;
use crate::lift;
use crate::numbers::kernel::{RowField, RowLanes};
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Coefficients, Integer};

/// Past so many points, memory runs short.
const MOST_POINTS: f64 = (1 << 24) as f64;

/// What is known of the result beforehand.
#[derive(Clone, Default)]
pub(crate) struct Bounds {
    /// Its degree in each variable that may occur.
    degrees: FxHashMap<usize, u64>,
    total: u64,
    /// The binary logarithm of its coefficients' sizes.
    bits: f64,
}

impl Bounds {
    /// Accounts for `count` more rows of a determinant, each with these entries. Over QQ their
    /// coefficients are integers. The bound on the coefficients is Hadamard's, on the unit torus.
    pub(crate) fn add_rows(&mut self, entries: &[Polynomial], count: u64) {
        let top = entries.iter().fold(Monomial::one(), |top, f| top.lcm(&f.degrees()));
        for (variable, degree) in top.powers() {
            *self.degrees.entry(variable).or_default() += count * u64::from(degree);
        }
        self.total += count * entries.iter().filter_map(Polynomial::degree).max().unwrap_or(0);
        let size = |f: &Polynomial| -> Integer {
            let sizes =
                f.terms().iter().map(|t| f.ring().field().lift(&t.coefficient).into_raw().0);
            sizes.map(dashu_base::Abs::abs).sum()
        };
        let squares: Integer = entries.iter().map(|f| Integer::from(size(f).sqr())).sum();
        let log = dashu_base::EstimatedLog2::log2_bounds(&(squares + 1u8)).1;
        self.bits += count as f64 * f64::from(log) / 2.0;
    }

    /// Lowers the bound on the total degree.
    pub(crate) fn limit_degree(&mut self, total: u64) {
        self.total = self.total.min(total);
    }

    /// The variables, ascending, with their degrees.
    fn sides(&self) -> Vec<(usize, u64)> {
        let sides = self.degrees.iter().map(|(&variable, &d)| (variable, d.min(self.total)));
        let mut sides: Vec<(usize, u64)> = sides.collect();
        sides.sort_unstable();
        sides
    }

    /// Whether the ring's own prime has enough points.
    fn fits_field(&self, ring: &Ring) -> bool {
        let has_points = |p: u32| self.sides().iter().all(|side| side.1 < p.into());
        ring.field().word().is_some_and(|field| has_points(field.modulus()))
    }

    /// About how many products of words [`interpolate`] takes, where one value takes `per_value`
    /// more than its inputs; `None` if it cannot be done.
    pub(crate) fn cost(&self, ring: &Ring, inputs: &[Polynomial], per_value: f64) -> Option<f64> {
        let sides = self.sides();
        let boxed: f64 = sides.iter().map(|side| side.1 as f64 + 1.0).product();
        let points = boxed.min(choose(self.total as f64, sides.len()));
        let terms: usize = inputs.iter().map(|f| f.terms().len() + 4).sum();
        let lines: u64 = sides.iter().map(|side| side.1).sum();
        let primes =
            if self.fits_field(ring) { 1.0 } else { self.bits / RandomPrimes::BITS as f64 + 1.0 };
        let cost =
            (points * (per_value + terms as f64 + lines as f64 + primes / 4.0) + 3000.0) * primes;
        (points * primes.sqrt() <= MOST_POINTS && !matches!(ring.field().kind(), FieldKind::Other))
            .then_some(cost)
    }
}

/// The exponents within some bounds, in lexicographic order. They are the points too.
struct Points {
    width: usize,
    exponents: Vec<u32>,
    count: usize,
}

impl Points {
    fn new(sides: &[(usize, u64)], total: u64) -> Self {
        let (mut exponents, mut count, mut point, mut degree) =
            (Vec::new(), 0, vec![0; sides.len()], 0);
        loop {
            exponents.extend_from_slice(&point);
            count += 1;
            let next = (0..sides.len()).rev().find(|&at| {
                let can_rise = degree < total && u64::from(point[at]) < sides[at].1;
                if !can_rise {
                    degree -= u64::from(std::mem::take(&mut point[at]));
                }
                can_rise
            });
            let Some(at) = next else { return Self { width: sides.len(), exponents, count } };
            (point[at], degree) = (point[at] + 1, degree + 1);
        }
    }

    fn get(&self, at: usize) -> &[u32] {
        &self.exponents[at * self.width..][..self.width]
    }

    /// The points' places, so that each line along this axis is a run that starts at exponent 0.
    fn along(&self, axis: usize) -> Vec<u32> {
        let mut places: Vec<u32> = (0..self.count as u32).collect();
        let others =
            |&at: &u32| (&self.get(at as usize)[..axis], &self.get(at as usize)[axis + 1..]);
        places.sort_by(|a, b| others(a).cmp(&others(b)));
        places
    }
}

/// The polynomial within `bounds` that `function` gives from the values of the inputs. The function
/// is a polynomial with integer coefficients, and over QQ so are the inputs.
pub(crate) fn interpolate(
    ring: &Ring,
    inputs: &[Polynomial],
    bounds: &Bounds,
    function: impl Fn(&RowLanes, &mut [i32]) -> Result<i32> + Sync,
) -> Result<Polynomial> {
    let (field, sides) = (ring.field(), bounds.sides());
    let points = Points::new(&sides, bounds.total);
    let axes: Vec<Vec<u32>> = (0..sides.len()).map(|axis| points.along(axis)).collect();
    let mut monomials: indexmap::IndexSet<&Monomial, rustc_hash::FxBuildHasher> =
        Default::default();
    let mut listed = |term| {
        let Term { coefficient, monomial }: &Term = term;
        (monomials.insert_full(monomial).0, field.lift(coefficient).into_raw().0)
    };
    let inputs: Vec<Vec<(usize, Integer)>> =
        inputs.iter().map(|f| f.terms().iter().map(&mut listed).collect()).collect();
    let axis = |variable| sides.partition_point(|side| side.0 < variable);
    let monomials: Vec<Vec<(usize, u32)>> =
        monomials.iter().map(|m| m.powers().map(|(v, e)| (axis(v), e)).collect()).collect();

    let modulo = |lanes: &RowLanes| -> Result<Vec<i32>> {
        let reduced =
            |f: &Vec<(usize, Integer)>| f.iter().map(|(m, c)| (*m, lanes.integer(c))).collect();
        let inputs: Vec<Vec<(usize, i32)>> = inputs.iter().map(reduced).collect();
        let mut values = Vec::with_capacity(points.count);
        let (mut powers, mut last) = (vec![Vec::new(); sides.len()], vec![u32::MAX; sides.len()]);
        for &(axis, exponent) in monomials.iter().flatten() {
            let length = powers[axis].len().max(exponent as usize + 1);
            powers[axis].resize(length, 1);
        }
        let (mut terms, mut arguments) = (Vec::new(), Vec::new());
        for point in (0..points.count).map(|at| points.get(at)) {
            monitor::checkpoint()?;
            for (axis, powers) in
                powers.iter_mut().enumerate().filter(|(axis, _)| last[*axis] != point[*axis])
            {
                let x = lanes.canonical(point[axis] as i32);
                (1..powers.len()).for_each(|e| powers[e] = lanes.multiply(&powers[e - 1], &x));
            }
            last.copy_from_slice(point);
            let term = |m: &Vec<(usize, u32)>| {
                let factors = m.iter().map(|&(axis, e)| powers[axis][e as usize]);
                factors.reduce(|a, b| lanes.multiply(&a, &b)).unwrap_or(1)
            };
            terms.clear();
            terms.extend(monomials.iter().map(term));
            let argument = |f: &Vec<(usize, i32)>| {
                let sum = f.iter().fold(0, |sum, &(m, c)| lanes.add_product(sum, c, terms[m]));
                lanes.canonical(lanes.residue(sum))
            };
            arguments.clear();
            arguments.extend(inputs.iter().map(argument));
            values.push(function(lanes, &mut arguments)?);
        }
        to_coefficients(lanes, &points, &axes, &mut values)?;
        Ok(values)
    };
    let coefficients: Vec<Integer> = match field.word().filter(|_| bounds.fits_field(ring)) {
        Some(field) => modulo(&RowLanes::modulo(field)?)?.into_iter().map(Integer::from).collect(),
        None => {
            lift::integers(bounds.bits as usize + 2, |field| modulo(&RowLanes::modulo(field)?))?
        }
    };
    let term = |(at, coefficient): (usize, Integer)| {
        let powers = sides.iter().zip(points.get(at)).map(|(side, &e)| (side.0, e.into()));
        Ok(Term {
            coefficient: field.integer(coefficient),
            monomial: Monomial::from_powers(powers)?,
        })
    };
    let nonzero = coefficients.into_iter().enumerate().filter(|entry| !entry.1.is_zero());
    Ok(Polynomial::from_terms(ring, nonzero.map(term).collect::<Result<_>>()?))
}

/// From the values at the points to the coefficients of those exponents. Differences along each axis
/// give Newton's form, and need only earlier points, so they stay within the set.
fn to_coefficients(
    lanes: &RowLanes,
    points: &Points,
    axes: &[Vec<u32>],
    values: &mut [i32],
) -> Result<()> {
    let longest = points.exponents.iter().max().map_or(0, |&top| top as i32);
    let inverses: Vec<i32> = (1..=longest).map(|k| lanes.inverse(&lanes.canonical(k))).collect();
    let (mut line, mut copy) = (Vec::new(), Vec::new());
    for is_differencing in [true, false] {
        for (axis, places) in axes.iter().enumerate() {
            for run in places.chunk_by(|_, &next| points.get(next as usize)[axis] > 0) {
                line.clear();
                line.extend(run.iter().map(|&at| values[at as usize]));
                for step in 1..run.len() {
                    monitor::checkpoint()?;
                    let k = if is_differencing { step } else { run.len() - step };
                    copy.clear();
                    copy.extend_from_slice(&line[k - usize::from(is_differencing)..]);
                    if is_differencing {
                        lanes.subtract_multiple(&mut line[k..], &1, &copy);
                        lanes.scale(&mut line[k..], &inverses[k - 1]);
                    } else {
                        // Horner's rule multiplies what follows by x − (k − 1).
                        lanes.subtract_multiple(
                            &mut line[k - 1..],
                            &lanes.canonical(k as i32 - 1),
                            &copy,
                        );
                    }
                }
                run.iter().zip(&line).for_each(|(&at, &value)| values[at as usize] = value);
            }
        }
    }
    Ok(())
}

/// What an exact method may spend before interpolation takes over, which is the safer of the two
/// but blind to sparseness.
pub(crate) struct Allowance(f64);

impl Allowance {
    /// For a rival of this cost, if there is one.
    pub(crate) fn against(cost: Option<f64>) -> Self {
        Self(cost.map_or(f64::INFINITY, |cost| 1e5 + cost / 3.0))
    }

    /// Whether the product of the two is still within it.
    pub(crate) fn affords(&mut self, f: &Polynomial, g: &Polynomial) -> bool {
        let words =
            |f: &Polynomial| f.lead_term().map_or(0, |t| t.coefficient.height() / 64) as f64;
        let (m, n) = (f.terms().len() as f64, g.terms().len() as f64);
        self.0 -= 300.0
            + 100.0 * (m + n)
            + m * n * (4.0 + 8.0 * (words(f) + words(g)) + words(f) * words(g));
        self.0 >= 0.0
    }
}
