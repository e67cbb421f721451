//! Lists of rationals, from their images modulo more and more primes.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use rayon::prelude::*;

use crate::control::error::Result;
use crate::control::monitor::{self, Monitor};
use crate::numbers::crt::ProductTree;
use crate::numbers::rational::rational;
use crate::numbers::reconstruct::fraction;
use crate::numbers::{Integer, Rational, WordField};

/// A fraction is believed where it is this many bits smaller than the modulus.
const MARGIN: usize = 44;

/// With fewer primes, a fraction has no room for that margin and is only a guess.
pub(super) const SURE: usize = 4;

/// How many numerators are tested for a common factor with their denominator by one gcd.
const GCD_BATCH: usize = 64;

/// Consecutive entries of a list over one denominator, not in lowest terms.
#[derive(Clone, Debug)]
pub(crate) struct Fractions {
    pub(crate) numerators: Vec<Integer>,
    pub(crate) denominator: UBig,
}

impl Fractions {
    fn into_lowest_terms(self, out: &mut Vec<Rational>) -> Result<()> {
        let Self { numerators, denominator } = self;
        if denominator.is_one() {
            out.extend(numerators.into_iter().map(rational));
            return Ok(());
        }
        // What a numerator shares with the denominator divides what the batch's product does, which is mostly small.
        let ring = ConstDivisor::new(denominator.clone());
        for batch in numerators.chunks(GCD_BATCH) {
            let shared = if batch.len() < 4 || denominator.bit_len() <= 128 {
                denominator.clone()
            } else {
                let nonzero = batch.iter().filter(|n| !n.is_zero());
                let product = nonzero
                    .fold(ring.reduce(1u8), |product, n| product * ring.reduce(n.unsigned_abs()));
                product.residue().gcd(&denominator)
            };
            for n in batch {
                monitor::checkpoint()?;
                out.push(match if n.is_zero() { denominator.clone() } else { n.gcd(&shared) } {
                    common if common.is_one() => {
                        Rational::new_raw(n.clone(), denominator.clone().into())
                    }
                    common => Rational::new_raw(n / &common, (&denominator / common).into()),
                });
            }
        }
        Ok(())
    }
}

/// The entries of each list, in lowest terms.
pub(crate) fn lowest_terms(lists: Vec<Vec<Fractions>>) -> Result<Vec<Vec<Rational>>> {
    let monitor = Monitor::current();
    let reduce = |list: Vec<Fractions>| {
        let mut rationals = Vec::with_capacity(list.iter().map(|run| run.numerators.len()).sum());
        monitor
            .run(|| list.into_iter().try_for_each(|run| run.into_lowest_terms(&mut rationals)))
            .map(|()| rationals)
    };
    lists.into_par_iter().map(reduce).collect()
}

/// Gathers images of several lists. Each list is lifted as soon as the primes suffice for it, in order,
/// so that an attempt with too few costs about one coefficient.
#[derive(Default)]
pub(super) struct Lifter {
    fields: Vec<WordField>,
    /// For each list not yet lifted, its image modulo each prime.
    images: Vec<Vec<Vec<i32>>>,
    lifted: Vec<Vec<Fractions>>,
}

impl Lifter {
    pub(crate) fn primes(&self) -> usize {
        self.fields.len()
    }

    /// Adds the lists' images in a new field, as residues in (-p, p). The lengths are the same each time.
    pub(crate) fn push(&mut self, field: WordField, lists: Vec<Vec<i32>>) {
        self.fields.push(field);
        self.images.resize(lists.len(), Vec::new());
        self.images
            .iter_mut()
            .zip(lists)
            .skip(self.lifted.len())
            .for_each(|(images, list)| images.push(list));
    }

    /// Whether there are so few primes that what [`Lifter::lift`] gives is only a guess.
    pub(crate) fn is_guessing(&self) -> bool {
        self.fields.len() < SURE
    }

    /// The first list, as integers well within the primes' product.
    pub(crate) fn integers(self) -> Result<Vec<Integer>> {
        let (attempt, images, mut factors) =
            (Attempt::new(&self.fields, 0), &self.images[0], Vec::new());
        let entry = |at| {
            monitor::checkpoint()
                .map(|()| attempt.scaled(images, at, &attempt.inverses, &mut factors))
        };
        (0..images[0].len()).map(entry).collect()
    }

    /// The lists, if the primes so far suffice. Unless it is guessing, that ends the lifter's use.
    pub(crate) fn lift(&mut self) -> Result<Option<Vec<Vec<Fractions>>>> {
        let margin = if self.is_guessing() { 12 } else { MARGIN };
        let (attempt, monitor) = (Attempt::new(&self.fields, margin), Monitor::current());
        let mut width = 1;
        while self.lifted.len() < self.images.len() {
            // Neighbouring lists share most of their denominators.
            let carried = self
                .lifted
                .iter()
                .rev()
                .find_map(|list| list.last())
                .map_or(UBig::ONE, |run| run.denominator.clone());
            let wave =
                &self.images[self.lifted.len()..self.images.len().min(self.lifted.len() + width)];
            let lift = |images: &Vec<Vec<i32>>| monitor.run(|| attempt.list(images, &carried));
            let lists: Vec<Option<Vec<Fractions>>> = if let [images] = wave {
                vec![lift(images)?]
            } else {
                wave.par_iter().map(lift).collect::<Result<_>>()?
            };
            for list in lists {
                let Some(list) = list else {
                    if self.is_guessing() {
                        self.lifted.clear();
                    }
                    return Ok(None);
                };
                if !self.is_guessing() {
                    self.images[self.lifted.len()] = Vec::new();
                }
                self.lifted.push(list);
            }
            width = (2 * width).min(4 * rayon::current_num_threads() - 3);
        }
        Ok(Some(std::mem::take(&mut self.lifted)))
    }
}

struct Attempt<'a> {
    fields: &'a [WordField],
    tree: ProductTree,
    /// Modulo each prime, the inverse of the product of the others.
    inverses: Vec<u32>,
    margin: usize,
}

impl<'a> Attempt<'a> {
    fn new(fields: &'a [WordField], margin: usize) -> Self {
        let (tree, mut cofactors) = (ProductTree::new(fields), Vec::new());
        tree.residues(&UBig::ONE, true, &mut cofactors);
        let inverses = fields.iter().zip(cofactors).map(|(field, c)| field.inverse(c)).collect();
        Self { fields, tree, inverses, margin }
    }

    /// The factors that make [`Attempt::scaled`] multiply by `denominator`.
    fn weights(&self, denominator: &UBig) -> Vec<u32> {
        let mut weights = Vec::with_capacity(self.fields.len());
        self.tree.residues(denominator, false, &mut weights);
        weights
            .iter_mut()
            .zip(self.fields)
            .zip(&self.inverses)
            .for_each(|((weight, field), &inverse)| *weight = field.multiply(*weight, inverse));
        weights
    }

    fn scaled(
        &self,
        images: &[Vec<i32>],
        at: usize,
        weights: &[u32],
        factors: &mut Vec<u32>,
    ) -> Integer {
        if images.iter().all(|image| image[at] == 0) {
            return Integer::ZERO;
        }
        factors.clear();
        factors.extend(
            images
                .iter()
                .zip(self.fields)
                .zip(weights)
                .map(|((image, field), &weight)| field.multiply(field.unsigned(image[at]), weight)),
        );
        self.tree.combine(factors)
    }

    /// One list. Times the running denominator most entries are small integers, and need no reconstruction.
    fn list(&self, images: &[Vec<i32>], carried: &UBig) -> Result<Option<Vec<Fractions>>> {
        let modulus = self.tree.product();
        let (mut runs, mut factors) = (Vec::new(), Vec::new());
        let (mut run, mut weights) = (
            Fractions { numerators: Vec::new(), denominator: carried.clone() },
            self.weights(carried),
        );
        for at in 0..images[0].len() {
            monitor::checkpoint()?;
            let scaled = self.scaled(images, at, &weights, &mut factors);
            let is_small = scaled.bit_len() + self.margin <= modulus.bit_len();
            // A list's first entry is reconstructed alone if it can be, to shed factors that only earlier lists have.
            let alone = |factors: &mut Vec<u32>| {
                fraction(&self.scaled(images, at, &self.inverses, factors), modulus, self.margin)
            };
            let fresh = if at == 0 && !carried.is_one() { alone(&mut factors)? } else { None };
            let (numerator, denominator) = match fresh {
                Some(found) => found,
                None if is_small => {
                    run.numerators.push(scaled);
                    continue;
                }
                None => match fraction(&scaled, modulus, self.margin)? {
                    Some((numerator, further)) => (numerator, further * &run.denominator),
                    None if at == 0 || run.denominator.is_one() => return Ok(None),
                    None => match alone(&mut factors)? {
                        Some(found) => found,
                        None => return Ok(None),
                    },
                },
            };
            weights = self.weights(&denominator);
            runs.push(std::mem::replace(
                &mut run,
                Fractions { numerators: vec![numerator], denominator },
            ));
        }
        runs.push(run);
        runs.retain(|run| !run.numerators.is_empty());
        Ok(Some(runs))
    }
}
