//! Sequences that satisfy a linear recurrence, as fractions.

use super::{Dense, Univariate};
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::Coefficients;

/// The last recurrence that failed on a sequence, which mends the next failure there.
#[derive(Clone, Default)]
struct Failure<E> {
    recurrence: Vec<E>,
    length: usize,
    /// How many terms had been seen.
    seen: usize,
    inverse_discrepancy: E,
}

impl<C: Coefficients> Univariate<'_, C> {
    /// A monic polynomial of least degree that annihilates sequences of one length, and whether it is the only one:
    /// the algorithm of Berlekamp and Massey, as Schmidt and Sidorenko extend it.
    pub(crate) fn annihilator(&self, sequences: &[Vec<C::Element>]) -> Result<(Dense<C>, bool)> {
        let (field, zero) = (self.0, C::Element::default());
        let backward: Vec<Vec<C::Element>> =
            sequences.iter().map(|sequence| sequence.iter().rev().cloned().collect()).collect();
        let count = sequences.first().map_or(0, Vec::len);
        let (mut recurrence, mut length, mut failures) =
            (self.one(), 0, vec![Failure::default(); sequences.len()]);
        for seen in 1..=count {
            monitor::checkpoint()?;
            for (terms, failure) in backward.iter().zip(&mut failures) {
                let discrepancy = if seen > length {
                    field.dot(&recurrence, &terms[count - seen..])
                } else {
                    zero.clone()
                };
                if discrepancy == zero {
                    continue;
                }
                let shift = seen - failure.seen;
                let before = (shift + failure.length > length).then(|| recurrence.clone());
                recurrence.resize(1 + length.max(shift + failure.length), zero.clone());
                field.subtract_multiple(
                    &mut recurrence[shift..],
                    &field.multiply(&discrepancy, &failure.inverse_discrepancy),
                    &failure.recurrence,
                );
                if let Some(before) = before {
                    *failure = Failure {
                        recurrence: before,
                        length,
                        seen,
                        inverse_discrepancy: field.inverse(&discrepancy),
                    };
                    length = recurrence.len() - 1;
                }
            }
        }
        // Any other would differ by old recurrences, shifted so that they fail only past the end.
        let is_unique =
            failures.iter().all(|failure| count + 1 - failure.seen + failure.length > length);
        recurrence.reverse();
        Ok((recurrence, is_unique))
    }

    /// The numerator over `f`, which annihilates the sequence s, of Σ sᵢ / T^(i+1).
    pub(crate) fn numerator(&self, f: &[C::Element], sequence: &[C::Element]) -> Dense<C> {
        self.trimmed(self.0.correlation(sequence, &f[1..], 0, f.len() - 1))
    }
}
