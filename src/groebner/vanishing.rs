//! Proof that polynomials over QQ reduce to zero, from their reductions modulo enough primes.
//!
//! A coefficient of a remainder is a sum, over chains of reduction steps, of products of the
//! divisors' coefficients. The longest chains bound its size and its denominator. So a numerator
//! that vanishes modulo primes whose product passes that bound is zero.

use dashu_base::{EstimatedLog2, UnsignedAbs};
use rayon::prelude::*;

use super::f4;
use super::linear::{Matrix, Method, Reducer, Workspace};
use super::pairs::Pairs;
use super::table::Shape;
use super::{GroebnerBasis, algebraic, table};
use crate::algebra::{Adjoined, Polynomial};
use crate::control::error::Result;
use crate::control::monitor::{self, Monitor, Progress};
use crate::numbers::kernel::{Kernel, RowLanes};
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Integer, Rational, WordField, rational};

/// What is claimed of the divisors, besides that they reduce the members to zero.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Claim {
    Nothing,
    /// Their S-polynomials reduce to zero too.
    Basis,
}

/// A monic polynomial's tail, over one denominator.
struct Tail {
    numerators: Vec<Integer>,
    denominator: Integer,
}

impl Tail {
    fn new(coefficients: &[Rational]) -> Self {
        let denominator = rational::common_denominator(coefficients);
        let numerators = coefficients.iter().map(|q| &denominator / q.denom() * q.numer());
        Self { numerators: numerators.collect(), denominator }
    }

    /// At least the binary logarithm of the sum of the sizes of all coefficients, the lead's too.
    fn log_norm(&self) -> f64 {
        let sum =
            self.numerators.iter().fold(self.denominator.clone(), |s, n| s + n.unsigned_abs());
        f64::from(sum.log2_bounds().1) - f64::from(self.denominator.log2_bounds().0)
    }

    fn modulo(&self, field: WordField) -> Option<Vec<i32>> {
        let denominator = Some(field.integer(&self.denominator)).filter(|&d| d != 0)?;
        let inverse = field.inverse(denominator);
        let residue = |n| field.signed(field.multiply(field.integer(n), inverse));
        Some(self.numerators.iter().map(residue).collect())
    }
}

/// Whether the members reduce to zero by the divisors, and the claim holds. The divisors are monic,
/// and no lead divides another.
pub(super) fn holds(
    divisors: &GroebnerBasis,
    claim: Claim,
    members: &[Polynomial],
) -> Result<bool> {
    let ring = divisors.ring();
    if let Some(adjoined) = Adjoined::of(ring) {
        let members = members.iter().map(|f| adjoined.lowered(f)).collect::<Result<Vec<_>>>()?;
        return holds(&algebraic::preimage(&adjoined, divisors)?, claim, &members);
    }
    let members = f4::Problem::new(ring, members)?.generators;
    if ring.field().parameters().is_some() {
        return holds_by_division(divisors, claim, &members);
    }
    let (shape, coefficients) = divisors.rationals();
    let mut shape: Shape = shape.into_owned();
    shape.extend(&members);
    let further: Vec<Vec<Rational>> = members.iter().map(table::rational_tail).collect();
    let tails: Vec<Tail> = coefficients.iter().chain(&further).map(|c| Tail::new(c)).collect();
    let matrices = f4::reductions(&shape, divisors.len(), claim == Claim::Basis, ring.order())?;
    let bounds = numerator_bits(&matrices, &tails)?;

    let (kernel, monitor) = (Kernel::chosen()?, Monitor::current());
    let (mut primes, mut proved) = (RandomPrimes::new(), 0);
    let needed = bounds.iter().copied().max().unwrap_or(0);
    while proved < needed {
        monitor::report(Progress::Stage { name: "bits proved", done: proved });
        let count = (needed - proved).div_ceil(RandomPrimes::BITS);
        let mut wave: Vec<(usize, WordField)> = Vec::new();
        while wave.len() < count.min(8 * rayon::current_num_threads()) {
            let field = primes.draw();
            if tails.iter().all(|tail| field.integer(&tail.denominator) != 0) {
                wave.push((proved, field));
                proved += RandomPrimes::BITS;
            }
        }
        let vanishes = |workspace: &mut Workspace<RowLanes>,
                        &(before, field): &(usize, WordField)| {
            let residues: Vec<Vec<i32>> = tails.iter().filter_map(|t| t.modulo(field)).collect();
            let lanes = RowLanes::new(kernel, field);
            for (matrix, _) in matrices.iter().zip(&bounds).filter(|pair| *pair.1 > before) {
                let mut reducer = Reducer::new(matrix, workspace);
                if !reducer.reduce(&lanes, &residues, Method::Certain, 0)?.rows.is_empty() {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        // A workspace is of no use after an error, but then neither is any result.
        let all = wave.par_iter().map_init(Workspace::default, |workspace, prime| {
            monitor.checkpoint().and_then(|()| monitor.run(|| vanishes(workspace, prime)))
        });
        if !all.collect::<Result<Vec<bool>>>()?.into_iter().all(|holds| holds) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The same over parameters, where no bound is at hand.
fn holds_by_division(
    divisors: &GroebnerBasis,
    claim: Claim,
    members: &[Polynomial],
) -> Result<bool> {
    let (elements, mut pairs) = (divisors.elements(), Pairs::new(divisors.ring().order()));
    for lead in divisors.lead_monomials().iter().filter(|_| claim == Claim::Basis) {
        pairs.update(lead, lead.degree(), &mut |_, _| Ok(()))?;
    }
    let spolys = std::iter::from_fn(|| pairs.select())
        .map(|pair| elements[pair.first].spoly(&elements[pair.second]));
    for (done, f) in members.iter().cloned().map(Ok).chain(spolys).enumerate() {
        monitor::report(Progress::Stage { name: "remainders proved", done });
        if !divisors.divisors().remainder(&f?)?.is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// For each matrix, a bound on the bits of the numerators in what is left of its lower rows.
fn numerator_bits(matrices: &[Matrix], tails: &[Tail]) -> Result<Vec<usize>> {
    let norms: Vec<f64> = tails.iter().map(Tail::log_norm).collect();
    let mut bits: Vec<f64> = matrices.iter().map(|matrix| matrix.heaviest_chain(&norms)).collect();
    // The chains that are worst for one factor of the denominators need not be so for another.
    for factor in rational::coprime_base(tails.iter().map(|tail| &tail.denominator))? {
        monitor::checkpoint()?;
        let size = f64::from(factor.log2_bounds().1);
        let weight = |tail: &Tail| size * rational::multiplicity(&factor, &tail.denominator) as f64;
        let weights: Vec<f64> = tails.iter().map(weight).collect();
        for (bits, matrix) in bits.iter_mut().zip(matrices) {
            *bits += matrix.heaviest_chain(&weights);
        }
    }
    // The margin covers the rounding of these sums.
    Ok(bits.into_iter().map(|bits| (bits * 1.001) as usize + 2).collect())
}
