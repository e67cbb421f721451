//! Resultants and discriminants, by the subresultant remainder sequence.

use crate::algebra::Polynomial;
use crate::control::error::{Error, Result};
use crate::control::monitor;

/// The coefficients of the powers of one variable, ascending, up to the last that is not zero.
fn coefficients(f: &Polynomial, variable: usize) -> Result<Vec<Polynomial>> {
    let count = if f.is_zero() { 0 } else { f.degrees().exponent(variable) as usize + 1 };
    monitor::ensure_room(count as f64 * 256.0, "the list of this polynomial's coefficients")?;
    let mut all = vec![f.ring().zero(); count];
    f.coefficients_by_power(variable).for_each(|(exponent, c)| all[exponent as usize] = c);
    Ok(all)
}

/// The remainder by `b` of `a` times lc(b)^(deg a − deg b + 1).
fn pseudo_remainder(mut a: Vec<Polynomial>, b: &[Polynomial]) -> Result<Vec<Polynomial>> {
    let (lead, lower) = (&b[b.len() - 1], &b[..b.len() - 1]);
    // A coefficient takes the powers of the lead that it has missed when the division reaches it.
    let mut missed = lead.ring().one();
    for start in (0..=a.len() - b.len()).rev() {
        monitor::checkpoint()?;
        a[start] = a[start].times(&missed)?;
        missed = missed.times(lead)?;
        let top = a.remove(a.len() - 1);
        for (entry, below) in a[start..].iter_mut().zip(lower) {
            *entry = entry.times(lead)?.minus(&top.times(below)?)?;
        }
    }
    a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |degree| degree + 1));
    Ok(a)
}

/// The resultant of two nonzero polynomials, by Collins's sequence, in which every division is exact.
fn subresultants(mut a: Vec<Polynomial>, mut b: Vec<Polynomial>) -> Result<Polynomial> {
    let both_odd = |a: &[_], b: &[_]| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
    let mut negate = false;
    if a.len() < b.len() {
        negate = both_odd(&a, &b);
        (a, b) = (b, a);
    }
    let ring = a[0].ring().clone();
    let (mut g, mut h) = (ring.one(), ring.one());
    // lead^gap / h^(gap − 1), by steps that each stay polynomial (Lazard).
    let next_h = |lead: &Polynomial, h: &Polynomial, gap: usize| match gap {
        0 => Ok(h.clone()),
        _ => (1..gap).try_fold(lead.clone(), |power, _| power.times(lead)?.cofactor(h)),
    };
    while b.len() > 1 {
        let gap = a.len() - b.len();
        negate ^= both_odd(&a, &b);
        let remainder = pseudo_remainder(a, &b)?;
        if remainder.is_empty() {
            return Ok(ring.zero());
        }
        let divisor = g.times(&h.pow(gap as u64)?)?;
        (a, b) = (b, remainder.iter().map(|c| c.cofactor(&divisor)).collect::<Result<_>>()?);
        g = a[a.len() - 1].clone();
        h = next_h(&g, &h, gap)?;
    }
    let resultant = next_h(&b[0], &h, a.len() - 1)?;
    Ok(if negate { resultant.negated() } else { resultant })
}

impl Polynomial {
    /// The determinant of Sylvester's matrix in the variable; 0 where either polynomial is.
    pub(crate) fn resultant(&self, other: &Self, variable: usize) -> Result<Self> {
        let (f, g) = self.aligned(other)?;
        if f.is_zero() || g.is_zero() {
            return Ok(f.ring().zero());
        }
        subresultants(coefficients(&f, variable)?, coefficients(&g, variable)?)
    }

    /// (−1)^(n(n−1)/2) · Res(f, f′) / lc(f), where n is the degree in the variable and f′ counts as of degree n − 1.
    pub(crate) fn discriminant(&self, variable: usize) -> Result<Self> {
        let ours = coefficients(self, variable)?;
        let [_, .., lead] = &ours[..] else {
            let x = &self.ring().variables()[variable];
            return Err(Error::domain(format!(
                "`{self}` does not contain `{x}`, so it has no discriminant in `{x}`"
            )));
        };
        let derivative = self.partial(variable);
        let degree = ours.len() - 1;
        // Modulo p the derivative may lose more than one degree.
        let lost = degree - coefficients(&derivative, variable)?.len();
        let resultant = self.resultant(&derivative, variable)?;
        let value = resultant.times(&lead.pow(lost as u64)?)?.cofactor(lead)?;
        Ok(if degree % 4 < 2 { value } else { value.negated() })
    }
}
