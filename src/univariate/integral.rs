//! Polynomials in one variable over the integers, as their coefficients from the constant term up.

use dashu_base::{BitTest, DivRem};

use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::{Integer, rational};

/// A nonzero polynomial over the gcd of its coefficients.
pub(crate) fn primitive(f: &[Integer]) -> Vec<Integer> {
    let content = f.iter().rfold(Integer::ZERO, |common, c| rational::gcd(&common, c));
    f.iter().map(|c| c / &content).collect()
}

pub(crate) fn derivative(f: &[Integer]) -> Vec<Integer> {
    f.iter().enumerate().skip(1).map(|(i, c)| c * i).collect()
}

/// `f / g`, if it has integer coefficients. The last coefficient of `g` is not zero.
pub(crate) fn exact_quotient(f: &[Integer], g: &[Integer]) -> Result<Option<Vec<Integer>>> {
    if !g[0].is_zero() && f.first().is_some_and(|c| !(c % &g[0]).is_zero()) {
        return Ok(None);
    }
    let (mut rest, mut quotient) = (f.to_vec(), Vec::new());
    // Mignotte's bound on a true quotient stops a false one before it swells.
    let most_bits = f.iter().map(BitTest::bit_len).max().unwrap_or(0) + 2 * f.len();
    for k in (0..(f.len() + 1).saturating_sub(g.len())).rev() {
        monitor::checkpoint()?;
        let (c, left) = (&rest[k + g.len() - 1]).div_rem(&g[g.len() - 1]);
        if !left.is_zero() || c.bit_len() > most_bits {
            return Ok(None);
        }
        rest[k..].iter_mut().zip(g).for_each(|(a, b)| *a -= &c * b);
        quotient.push(c);
    }
    quotient.reverse();
    Ok(rest.iter().all(Integer::is_zero).then_some(quotient))
}
