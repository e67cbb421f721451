//! Resultants and discriminants, by the subresultant remainder sequence.

use crate::algebra::{Polynomial, Term};
use crate::error::{Error, Result};
use crate::monitor;

/// The coefficients of the powers of one variable, ascending, up to the last that is not zero.
pub(crate) fn coefficients(f: &Polynomial, variable: usize) -> Result<Vec<Polynomial>> {
    let exponent = |term: &Term| term.monomial.exponent(variable) as usize;
    let count = f.terms().iter().map(|term| exponent(term) + 1).max().unwrap_or(0);
    monitor::ensure_room(count as f64 * 256.0, "the list of this polynomial's coefficients")?;
    let mut parts = vec![Vec::new(); count];
    for term in f.terms() {
        let monomial = term.monomial.restrict(|v| v != variable);
        parts[exponent(term)].push(Term { coefficient: term.coefficient.clone(), monomial });
    }
    Ok(parts.into_iter().map(|terms| Polynomial::from_sorted(f.ring(), terms)).collect())
}

/// `f / g`, where `g` divides `f`.
fn over(f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    Ok(f.divide(std::slice::from_ref(g))?.0.remove(0))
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
        _ => (1..gap).try_fold(lead.clone(), |power, _| over(&power.times(lead)?, h)),
    };
    while b.len() > 1 {
        let gap = a.len() - b.len();
        negate ^= both_odd(&a, &b);
        let remainder = pseudo_remainder(a, &b)?;
        if remainder.is_empty() {
            return Ok(ring.zero());
        }
        let divisor = g.times(&h.pow(gap as u64)?)?;
        (a, b) = (b, remainder.iter().map(|c| over(c, &divisor)).collect::<Result<_>>()?);
        g = a[a.len() - 1].clone();
        h = next_h(&g, &h, gap)?;
    }
    let resultant = next_h(&b[0], &h, a.len() - 1)?;
    Ok(if negate { resultant.negated() } else { resultant })
}

impl Polynomial {
    /// The determinant of Sylvester's matrix in the variable; 0 where either polynomial is.
    pub(crate) fn resultant(&self, other: &Self, variable: usize) -> Result<Self> {
        let ring = self.ring().join(other.ring())?;
        if self.is_zero() || other.is_zero() {
            return Ok(ring.zero());
        }
        // The ring's own ordering might not allow division.
        let global = ring.carrying(&crate::algebra::MonomialOrder::GREVLEX)?;
        let [a, b] = [self, other].map(|f| coefficients(&f.in_ring(&global)?, variable));
        subresultants(a?, b?)?.in_ring(&ring)
    }

    /// (−1)^(n(n−1)/2) · Res(f, f′) / lc(f), where n is the degree in the variable and f′ counts as of degree n − 1.
    pub(crate) fn discriminant(&self, variable: usize) -> Result<Self> {
        let global = self.ring().carrying(&crate::algebra::MonomialOrder::GREVLEX)?;
        let f = self.in_ring(&global)?;
        let ours = coefficients(&f, variable)?;
        let [_, .., lead] = &ours[..] else {
            let x = &global.variables()[variable];
            return Err(Error::domain(format!(
                "`{self}` does not contain `{x}`, so it has no discriminant in `{x}`"
            )));
        };
        let derivative = global.variable(variable).differentiate(&f)?;
        let degree = ours.len() - 1;
        // Modulo p the derivative may lose more than one degree.
        let lost = degree - coefficients(&derivative, variable)?.len();
        let value =
            over(&f.resultant(&derivative, variable)?.times(&lead.pow(lost as u64)?)?, lead)?;
        if degree % 4 < 2 { value } else { value.negated() }.in_ring(self.ring())
    }
}
