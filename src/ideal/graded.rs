//! Counting and listing standard monomials by their degrees in a ring's own grading.

use std::collections::BTreeMap;
use std::ops::{Bound, RangeInclusive};

use super::Ideal;
use crate::algebra::{Degree, Field, Grading, Monomial, MonomialOrder, Ring, Scalar};
use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::groebner::hilbert::{self, Measure};
use crate::numbers::Integer;

/// A polynomial with degrees as its exponents.
pub(crate) type Series = BTreeMap<Degree, Integer>;

pub(crate) fn degree_sum(a: &[i128], b: &[i128]) -> Degree {
    a.iter().zip(b).map(|(p, q)| p + q).collect()
}

fn plus_shifted(mut total: Series, summand: &Series, shift: &[i128], factor: &Integer) -> Series {
    for (degree, coefficient) in summand {
        *total.entry(degree_sum(degree, shift)).or_default() += coefficient * factor;
    }
    total.retain(|_, coefficient| !coefficient.is_zero());
    total
}

/// The numerator of the Hilbert series over the product of all 1 − T^(degree of a variable).
impl Measure for Grading {
    type Value = Series;

    fn one(&self) -> Series {
        Series::from([(vec![0; self.length()], Integer::ONE)])
    }

    fn principal(&self, generator: &Monomial) -> Series {
        plus_shifted(self.one(), &self.one(), &self.of(generator), &Integer::NEG_ONE)
    }

    fn product(&self, a: Series, b: Series) -> Series {
        b.iter().fold(Series::new(), |total, (shift, c)| plus_shifted(total, &a, shift, c))
    }

    fn split(&self, sum: Series, pivot: &Monomial, quotient: Series) -> Series {
        plus_shifted(sum, &quotient, &self.of(pivot), &Integer::ONE)
    }
}

impl Ideal {
    /// The numerator of the Hilbert series of a homogeneous ideal, with nothing cancelled.
    pub(crate) fn poincare(&self) -> Result<Series> {
        let (grading, basis) = (self.ring.grading(), self.any_basis()?);
        if !self.has_homogeneous_generators()
            && !basis.elements().iter().all(|g| grading.is_homogeneous(g))
        {
            return Err(Error::domain("the ideal is not homogeneous in its ring's grading"));
        }
        hilbert::measure(&*grading, basis.lead_monomials())
    }

    /// The Hilbert series as far as the given weight.
    pub(crate) fn hilbert_series_to(&self, limit: i128) -> Result<Series> {
        let grading = self.ring.grading();
        monitor::ensure_room(limit as f64 * 256.0, "this Hilbert function's table")?;
        let mut series: BTreeMap<(i128, Degree), Integer> = BTreeMap::new();
        for (degree, coefficient) in self.poincare()? {
            series.insert((grading.weight(&degree)?, degree), coefficient);
        }
        series.retain(|key, _| key.0 <= limit);
        for step in grading.degrees() {
            // Dividing by 1 − T^step adds each coefficient, in ascending order, to a later one.
            let (rise, mut after) = (grading.weight(step)?, Bound::Unbounded);
            while let Some((key, coefficient)) = series.range((after, Bound::Unbounded)).next() {
                monitor::checkpoint()?;
                let (key, coefficient) = (key.clone(), coefficient.clone());
                if key.0 + rise > limit {
                    break;
                }
                *series.entry((key.0 + rise, degree_sum(&key.1, step))).or_default() += coefficient;
                after = Bound::Excluded(key);
            }
        }
        Ok(series.into_iter().map(|(key, coefficient)| (key.1, coefficient)).collect())
    }

    /// The degree of the leading ideal, where a variable counts as often as its weight.
    pub(crate) fn weighted_degree(&self) -> Result<Integer> {
        let weights = self.ring.grading().weights()?;
        let ring = Ring::new(Field::RATIONALS, self.ring.variables(), &MonomialOrder::GREVLEX)?;
        let stretched = |lead: &Monomial| {
            let power = |(v, e): (usize, u32)| (v, (weights[v] as u64).saturating_mul(e.into()));
            Ok(ring.term(Scalar::ONE, Monomial::from_powers(lead.powers().map(power))?))
        };
        let basis = if self.has_homogeneous_generators() {
            self.any_basis()
        } else {
            self.groebner_basis()
        };
        Self::new(&ring, basis?.lead_monomials().iter().map(stretched).collect::<Result<_>>()?)?
            .degree()
    }

    /// The standard monomials in these variables whose weights lie in a range, or all of them.
    /// They come as words in a dictionary: 1, x, x^2, x*y, y.
    pub(crate) fn standard_words(
        &self,
        variables: &[usize],
        range: Option<RangeInclusive<i128>>,
    ) -> Result<Vec<Monomial>> {
        let basis = self.groebner_basis()?;
        let leads = basis.lead_monomials();
        let is_bounded = |&v: &usize| leads.iter().any(|m| m.powers().all(|power| power.0 == v));
        let (weights, range) = match range {
            Some(range) => (self.ring.grading().weights()?, range),
            None if variables.iter().all(is_bounded) => {
                (vec![0; self.ring.variable_count()], 0..=0)
            }
            None => {
                return Err(Error::domain("this basis is infinite; give a degree: `basis(d, R)`"));
            }
        };
        let (mut found, mut waiting) = (Vec::new(), vec![(Monomial::one(), 0, 0)]);
        while let Some((monomial, weight, first)) = waiting.pop() {
            monitor::checkpoint()?;
            if weight > *range.end() || leads.iter().any(|lead| lead.divides(&monomial)) {
                continue;
            }
            for (place, &v) in variables.iter().enumerate().skip(first).rev() {
                let step = i128::from(weights[v]);
                // The last variable goes straight to the least weight that is wanted.
                let is_last = place + 1 == variables.len() && step > 0;
                let exponent = if is_last { ((range.start() - weight) / step).max(1) } else { 1 };
                if weight + step <= *range.end() {
                    let power = Monomial::from_powers([(v, exponent as u64)])?;
                    waiting.push((monomial.times(&power)?, weight + exponent * step, place));
                }
            }
            if range.contains(&weight) {
                monitor::ensure_room(found.len() as f64 * 512.0, "this basis")?;
                found.push(monomial);
            }
        }
        Ok(found)
    }
}
