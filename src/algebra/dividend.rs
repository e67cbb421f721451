//! What is left of a dividend during a division: in lists of terms at first, and packed once the
//! division has grown long enough to pay for that.

use super::geobucket::Geobucket;
use super::ledger::Numerators;
use super::packed_sum::{Operand, PackedSum, raise_degrees};
use super::{Monomial, Polynomial, Scalar, Term};
use crate::control::error::Result;

/// So many terms are subtracted in lists before packing is tried.
const FEW_TERMS: usize = 64;

/// Divisors with tails this short gain nothing from packing.
const SHORT_TAIL: usize = 3;

pub(super) struct Dividend<'a> {
    divisors: &'a [Polynomial],
    form: Form,
}

enum Form {
    /// With the work that may still be done before packing is tried.
    Listed(Geobucket, usize),
    /// With the tail of each divisor that has been used.
    Packed(Box<PackedSum>, Vec<Option<Operand>>),
}

impl<'a> Dividend<'a> {
    pub(super) fn new(f: &Polynomial, divisors: &'a [Polynomial]) -> Self {
        Self { divisors, form: Form::Listed(Geobucket::new(f), 0) }
    }

    /// Removes the leading term.
    pub(super) fn pop(&mut self) -> Result<Option<Term>> {
        match &mut self.form {
            Form::Listed(rest, _) => Ok(rest.pop()),
            Form::Packed(rest, _) => rest.pop(),
        }
    }

    pub(super) fn to_polynomial(&self) -> Result<Polynomial> {
        match &self.form {
            Form::Listed(rest, _) => Ok(rest.to_polynomial()),
            Form::Packed(rest, _) => rest.to_polynomial(),
        }
    }

    /// Adds `factor` times the tail of a divisor.
    pub(super) fn add_multiple(&mut self, factor: &Term, divisor: usize) -> Result<()> {
        let tail = &self.divisors[divisor].terms()[1..];
        match &mut self.form {
            Form::Packed(rest, tails) => {
                let packed = tails[divisor].get_or_insert_with(|| rest.operand(tail));
                if rest.is_stale() || !rest.add_multiple(factor, packed) {
                    self.form = Form::Listed(Geobucket::new(&rest.to_polynomial()?), 0);
                    self.add_multiple(factor, divisor)?;
                }
            }
            Form::Listed(rest, work) => {
                rest.add_multiple(factor, tail)?;
                let before = *work;
                *work += tail.len().saturating_sub(SHORT_TAIL);
                // The question is asked ever more rarely.
                if *work > FEW_TERMS && work.leading_zeros() < before.leading_zeros() {
                    let listed: usize = self.divisors.iter().map(|g| g.terms().len()).sum();
                    if 16 * *work > listed + rest.len() * 4
                        && let Some(packed) = packed(&rest.to_polynomial(), self.divisors)
                    {
                        let tails = self.divisors.iter().map(|_| None).collect();
                        self.form = Form::Packed(Box::new(packed), tails);
                    }
                }
            }
        }
        Ok(())
    }
}

fn packed(f: &Polynomial, divisors: &[Polynomial]) -> Option<PackedSum> {
    let mut degrees = vec![0; f.ring().variable_count()];
    divisors.iter().chain([f]).for_each(|g| raise_degrees(&mut degrees, g.terms()));
    // Under a graded ordering no exponent passes the degree.
    let room = f.degree()?;
    degrees.iter_mut().filter(|d| **d > 0).for_each(|degree| *degree = room.max(*degree));
    let mut sum = PackedSum::new(f.ring(), &degrees)?;
    let one = Term { coefficient: Scalar::ONE, monomial: Monomial::one() };
    let swells = f.ring().field().is_rationals() && Numerators::would_swell(f.terms());
    (!swells && sum.add_multiple(&one, &sum.operand(f.terms()))).then_some(sum)
}
