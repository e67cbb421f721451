//! Factoring in ZZ\[x\]: factors modulo a prime are lifted, then grouped by van Hoeij's method.
//!
//! For a true factor g of f, the polynomial f·g'/g has small coefficients, and it is the sum of
//! the same expression over the p-adic factors of g. Lattice reduction finds such sums.

use dashu_base::BitTest;
use fastrand::Rng;

use super::{PossibleDegrees, classes};
use crate::algebra::lattice;
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::kernel::RowLanes;
use crate::numbers::primes::{self, RandomPrimes};
use crate::numbers::{Coefficients, FiniteField, Integer, Integers, IntegersModulo};
use crate::univariate::Univariate;
use crate::univariate::integral::{exact_quotient, primitive};

/// How many primes are tried, for the one with the fewest factors.
const TRIAL_PRIMES: usize = 5;

/// A coefficient enters the lattice only if it has this many bits that a true factor must cancel.
const LEAST_BITS: usize = 24;

/// The irreducible factors of a square-free polynomial of positive degree, each primitive.
pub(super) fn factors(f: &[Integer], rng: &mut Rng) -> Result<Vec<Vec<Integer>>> {
    let f = primitive(f);
    let Some(field) = best_prime(&f)? else { return Ok(vec![f]) };
    let mut lift = Lift::new(&f, field, rng)?;
    let mut knapsack = Knapsack::new(lift.factors.len());
    let mut columns: Vec<(usize, usize)> = (0..f.len() - 2).map(|j| (sum_bits(&f, j), j)).collect();
    columns.sort_unstable();
    let mut most_bits = 64;
    loop {
        lift.square(&f)?;
        if lift.ring.0.bit_len() < 2 * LEAST_BITS {
            continue;
        }
        most_bits += 8;
        let sums = lift.logarithmic_derivatives(&f)?;
        if let Some(factors) = lift.recombine(&f, &knapsack.groups())? {
            return Ok(factors);
        }
        for &(bits, j) in &columns {
            // Only the leading bits enter, so that the lattice's numbers stay short.
            let length = lift.ring.0.bit_len();
            let shift = bits.max(length.saturating_sub(most_bits));
            if shift + LEAST_BITS > length {
                break;
            }
            let column: Vec<Integer> =
                sums.iter().map(|sum| sum.get(j).map_or(Integer::ZERO, |c| c >> shift)).collect();
            if knapsack.constrain(&column, IntegersModulo(&lift.ring.0 >> shift))?
                && let Some(factors) = lift.recombine(&f, &knapsack.groups())?
            {
                return Ok(factors);
            }
        }
    }
}

/// A prime modulo which `f` has few factors; `None` where their degrees prove it irreducible.
fn best_prime(f: &[Integer]) -> Result<Option<RowLanes>> {
    // Small primes cost least. The random ones are for input built to defeat them all.
    let (mut small, mut large) = (primes::ascending(), RandomPrimes::new());
    let mut possible = PossibleDegrees::new(f.len() - 1);
    let mut tried = Vec::new();
    while tried.len() < TRIAL_PRIMES {
        monitor::checkpoint()?;
        let field = RowLanes::modulo(small.next().unwrap_or_else(|| large.draw()))?;
        let ring = Univariate(&field);
        let image = ring.image(f);
        if image.len() < f.len() || !ring.is_square_free(&image)? {
            continue;
        }
        let degrees = ring.factor_degrees(&image)?;
        possible.admit(degrees.iter().copied());
        if possible.is_irreducible() {
            return Ok(None);
        }
        tried.push((degrees.len(), field));
    }
    Ok(tried.into_iter().min_by_key(|trial| trial.0).map(|trial| trial.1))
}

/// A bound on the bits of the coefficient of x^j in f·g'/g, for any divisor g.
///
/// That is a sum over roots a of the coefficient in f/(x - a), which is both the sum of
/// f_k·a^(k-j-1) over k > j and minus that over k ≤ j. One is small for |a| below any given radius,
/// the other for |a| above it.
fn sum_bits(f: &[Integer], j: usize) -> usize {
    let side = |range: std::ops::Range<usize>, log_radius: f64| {
        let term =
            |k: usize| f[k].bit_len() as f64 + 1.0 + log_radius * (k as f64 - j as f64 - 1.0);
        range.filter(|&k| !f[k].is_zero()).map(term).fold(0.0, f64::max)
    };
    let sides = |log_radius| (side(j + 1..f.len(), log_radius), side(0..j + 1, log_radius));
    let reach = f.iter().map(BitTest::bit_len).max().unwrap_or(0) as f64 + 1.0;
    let (mut low, mut high) = (-reach, reach);
    while (high - low) * f.len() as f64 > 1.0 {
        let middle = (low + high) / 2.0;
        let (above, below) = sides(middle);
        *(if above < below { &mut low } else { &mut high }) = middle;
    }
    let (above, below) = sides(low);
    above.max(below) as usize + 2 * f.len().ilog2() as usize + 3
}

/// The monic factors of a polynomial modulo a power of a prime.
struct Lift {
    ring: IntegersModulo,
    /// Each factor g, with the inverse of f/g modulo g to at least half the precision.
    factors: Vec<(Vec<Integer>, Vec<Integer>)>,
}

impl Lift {
    fn new(f: &[Integer], field: RowLanes, rng: &mut Rng) -> Result<Self> {
        let ring = Univariate(&field);
        let image = ring.image(f);
        let widen = |g: Vec<i32>| g.into_iter().map(|c| field.field().unsigned(c).into()).collect();
        let mut factors = Vec::new();
        for g in ring.factors(&image, rng)? {
            let inverse = ring.inverse(&ring.divide(&image, &g)?.0, &g)?.unwrap_or_default();
            factors.push((widen(g), widen(inverse)));
        }
        Ok(Self { ring: IntegersModulo(field.order()), factors })
    }

    /// Doubles the precision by a step of Newton's method, which is Hensel's lemma.
    fn square(&mut self, f: &[Integer]) -> Result<()> {
        self.ring = IntegersModulo(&self.ring.0 * &self.ring.0);
        let ring = Univariate(&self.ring);
        let f = ring.image(f);
        for (g, inverse) in &mut self.factors {
            let times = |a: &[Integer], b: &[Integer]| ring.product_modulo(a, b, g);
            let (cofactor, error) = ring.divide(&f, g)?;
            let nearly_one = times(&ring.remainder(&cofactor, g)?, inverse)?;
            *inverse = times(inverse, &ring.subtract(&[2.into()], &nearly_one))?;
            *g = ring.add(g, &times(&error, inverse)?);
        }
        Ok(())
    }

    /// f·g'/g for each factor g.
    fn logarithmic_derivatives(&self, f: &[Integer]) -> Result<Vec<Vec<Integer>>> {
        let ring = Univariate(&self.ring);
        let f = ring.image(f);
        let of = |g: &[Integer]| ring.multiply(&ring.divide(&f, g)?.0, &ring.derivative(g));
        self.factors.iter().map(|(g, _)| of(g)).collect()
    }

    /// The factors of `f` over ZZ that the groups stand for, if each stands for one.
    fn recombine(&self, f: &[Integer], groups: &[Vec<usize>]) -> Result<Option<Vec<Vec<Integer>>>> {
        let ring = Univariate(&self.ring);
        let mut groups: Vec<&Vec<usize>> = groups.iter().collect();
        groups
            .sort_by_key(|group| group.iter().map(|&i| self.factors[i].0.len() - 1).sum::<usize>());
        // The largest factor is what the others leave, so the precision need not reach it.
        groups.pop();
        let (mut rest, mut factors) = (f.to_vec(), Vec::new());
        for group in groups {
            let lead = ring.image(&rest[rest.len() - 1..]);
            let product =
                group.iter().try_fold(lead, |g, &i| ring.multiply(&g, &self.factors[i].0))?;
            let g = primitive(&product.iter().map(|c| self.ring.signed(c)).collect::<Vec<_>>());
            let Some(quotient) = exact_quotient(&rest, &g)? else { return Ok(None) };
            rest = quotient;
            factors.push(g);
        }
        factors.push(rest);
        Ok(Some(factors))
    }
}

/// A lattice that holds a short vector for each true factor. Its first r coordinates are r where a
/// p-adic factor belongs to that one and 0 elsewhere; the others are sums that nearly cancel.
struct Knapsack {
    count: usize,
    rows: Vec<Vec<Integer>>,
}

impl Knapsack {
    fn new(count: usize) -> Self {
        let row = |i| (0..count).map(|j| Integer::from(if i == j { count } else { 0 })).collect();
        Self { count, rows: (0..count).map(row).collect() }
    }

    /// Adds that a true factor's entries in `column` sum to nearly 0. Tells whether that was news.
    fn constrain(&mut self, column: &[Integer], modulus: IntegersModulo) -> Result<bool> {
        let entry = |row: &Vec<Integer>| {
            modulus.signed(&modulus.integer(&(Integers.dot(row, column) / self.count)))
        };
        let entries: Vec<Integer> = self.rows.iter().map(entry).collect();
        if entries
            .iter()
            .all(|entry| entry.bit_len() < LEAST_BITS / 2 + self.count.ilog2() as usize)
        {
            return Ok(false);
        }
        let width = self.rows[0].len();
        self.rows.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
        self.rows.insert(0, [vec![Integer::ZERO; width], vec![modulus.0]].concat());
        // Cutting the low bits off the r entries and the modulus moves a sum by less than r + 2.
        let r = Integer::from(self.count);
        let bound = r.pow(3) + (r + 2u8).pow(2) * (width + 1 - self.count);
        lattice::keep_short(&mut self.rows, &bound)?;
        Ok(true)
    }

    /// The groups of p-adic factors that no vector tells apart. A true factor is a union of them.
    fn groups(&self) -> Vec<Vec<usize>> {
        classes((0..self.count).map(|i| self.rows.iter().map(|row| &row[i]).collect::<Vec<_>>()))
    }
}
