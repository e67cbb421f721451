//! Mora's division, which ends under any ordering.
//!
//! It subtracts the divisor of least écart, and where that is more than the écart of what is left,
//! what is left becomes a divisor itself. So it divides a unit times the dividend.

use crate::algebra::{Monomial, Polynomial, Term};
use crate::control::error::Result;
use crate::control::monitor;
use crate::groebner::f4::Truncation;

/// One step, seen before it is taken.
pub(crate) struct Step<'a> {
    pub(crate) left: &'a Polynomial,
    /// Its place among the given divisors and then those that have joined them.
    pub(crate) divisor: usize,
    pub(crate) factor: &'a Term,
    /// The place that `left` gets among the divisors, if it joins them.
    pub(crate) joins: Option<usize>,
}

/// How far the degree passes that of the leading monomial.
pub(crate) fn ecart(f: &Polynomial) -> u64 {
    f.degree().unwrap_or(0) - f.lead_monomial().map_or(0, Monomial::degree)
}

/// `f` without the terms that count as zero.
pub(super) fn truncated(f: Polynomial, truncation: Option<&Truncation>) -> Polynomial {
    let Some(truncation) = truncation else { return f };
    let kept = f.terms().iter().filter(|t| truncation.degree_of(&t.monomial) < truncation.degree);
    Polynomial::from_sorted(f.ring(), kept.cloned().collect())
}

/// A weak normal form: 0, or led by a monomial that no divisor's lead divides. The divisors are
/// not zero, and have the ordering of `f`. `watch` sees each step, and may stop the division.
pub(super) fn divide(
    f: &Polynomial,
    divisors: &[Polynomial],
    truncation: Option<&Truncation>,
    mut watch: impl FnMut(Step<'_>) -> Result<()>,
) -> Result<Polynomial> {
    let mut divisors: Vec<(Polynomial, u64)> =
        divisors.iter().map(|g| (g.clone(), ecart(g))).collect();
    let mut left = truncated(f.clone(), truncation);
    while let Some(lead) = left.lead_term() {
        monitor::checkpoint()?;
        let fitting = (0..divisors.len())
            .filter(|&at| divisors[at].0.terms()[0].monomial.divides(&lead.monomial));
        let Some(divisor) = fitting.min_by_key(|&at| divisors[at].1) else { break };
        let factor = lead.over(&divisors[divisor].0.terms()[0], f.ring())?;
        let joins = (divisors[divisor].1 > ecart(&left)).then_some(divisors.len());
        watch(Step { left: &left, divisor, factor: &factor, joins })?;
        divisors.extend(joins.map(|_| (left.clone(), ecart(&left))));
        left = truncated(left.minus(&divisors[divisor].0.times_term(&factor)?)?, truncation);
    }
    Ok(left)
}
