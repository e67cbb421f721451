//! Resultants and discriminants, by the subresultant remainder sequence, by interpolation or by Bézout's matrix.

use crate::algebra::interpolation::{Allowance, Bounds, interpolate};
use crate::algebra::{FieldKind, Matrix, Polynomial};
use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::univariate::Univariate;

/// Expanding a determinant takes 2 to the power of its size minors.
const MOST_BEZOUT_ROWS: u64 = 14;

/// The coefficients of the powers of one variable, ascending, up to the last that is not zero.
fn coefficients(f: &Polynomial, variable: usize) -> Result<Vec<Polynomial>> {
    let count = if f.is_zero() { 0 } else { f.degrees().exponent(variable) as usize + 1 };
    monitor::ensure_room(count as f64 * 256.0, "the list of this polynomial's coefficients")?;
    let mut all = vec![f.ring().zero(); count];
    f.coefficients_by_power(variable).for_each(|(exponent, c)| all[exponent as usize] = c);
    Ok(all)
}

/// The remainder by `b` of `a` times lc(b)^(deg a − deg b + 1).
fn pseudo_remainder(
    mut a: Vec<Polynomial>,
    b: &[Polynomial],
    allowance: &mut Allowance,
) -> Result<Option<Vec<Polynomial>>> {
    let (lead, lower) = (&b[b.len() - 1], &b[..b.len() - 1]);
    // A coefficient takes the powers of the lead that it has missed when the division reaches it.
    let mut missed = lead.ring().one();
    for start in (0..=a.len() - b.len()).rev() {
        monitor::checkpoint()?;
        a[start] = a[start].times(&missed)?;
        missed = missed.times(lead)?;
        let top = a.remove(a.len() - 1).negated();
        for (entry, below) in a[start..].iter_mut().zip(lower) {
            if !(allowance.affords(entry, lead) && allowance.affords(&top, below)) {
                return Ok(None);
            }
            let products = [(entry.clone(), lead.clone()), (top.clone(), below.clone())];
            *entry = Polynomial::sum_of_products(lead.ring(), &products)?;
        }
    }
    a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |degree| degree + 1));
    Ok(Some(a))
}

/// The resultant of two nonzero polynomials, by Collins's sequence, in which every division is exact.
/// `None` once the allowance is spent.
fn subresultants(
    mut a: Vec<Polynomial>,
    mut b: Vec<Polynomial>,
    allowance: &mut Allowance,
) -> Result<Option<Polynomial>> {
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
        let Some(remainder) = pseudo_remainder(a, &b, allowance)? else { return Ok(None) };
        if remainder.is_empty() {
            return Ok(Some(ring.zero()));
        }
        let divisor = g.times(&h.pow(gap as u64)?)?;
        (a, b) = (b, remainder.iter().map(|c| c.cofactor(&divisor)).collect::<Result<_>>()?);
        g = a[a.len() - 1].clone();
        h = next_h(&g, &h, gap)?;
    }
    let resultant = next_h(&b[0], &h, a.len() - 1)?;
    Ok(Some(if negate { resultant.negated() } else { resultant }))
}

fn sylvester_bounds(a: &[Polynomial], b: &[Polynomial]) -> Bounds {
    let (m, n, mut bounds) = (a.len() as u64 - 1, b.len() as u64 - 1, Bounds::default());
    bounds.add_rows(a, n);
    bounds.add_rows(b, m);
    // The coefficient of x^i has degree at most deg f − i, which gives Bézout's bound.
    let degree = |f: &[Polynomial]| {
        f.iter().zip(0..).filter_map(|(c, i)| Some(c.degree()? + i)).max().unwrap_or(0)
    };
    bounds.limit_degree(
        degree(a).saturating_mul(n).saturating_add(degree(b).saturating_mul(m)) - m * n,
    );
    bounds
}

/// The determinant of Bézout's matrix, which has only as many rows as the greater degree.
fn by_bezout(a: &[Polynomial], b: &[Polynomial]) -> Result<Polynomial> {
    let ring = a[0].ring();
    let determinant = |a: &[Polynomial], b: &[Polynomial]| {
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let (m, n) = (a.len() - 1, b.len() - 1);
        let at = |f: &[Polynomial], i: Option<usize>| {
            i.and_then(|i| f.get(i)).cloned().unwrap_or_else(|| ring.zero())
        };
        // Each of the last rows combines x^(m−n)·b and a by their tops, so that the high powers cancel.
        let entry = |row: usize, j: usize| {
            let Some(k) = row.checked_sub(m - n) else { return Ok(at(b, j.checked_sub(row))) };
            let products = (0..=k).flat_map(|i| {
                let shifted = at(b, j.checked_sub(i + m - n));
                [(b[n - k + i].clone(), at(a, j.checked_sub(i))), (a[m - k + i].negated(), shifted)]
            });
            Polynomial::sum_of_products(ring, &Vec::from_iter(products))
        };
        Matrix::from_fn(ring, m, m, entry)?.determinant()
    };
    // The sign is that for x^m and x^n + 1, whose resultant is 1.
    let [power, mut other] =
        [a, b].map(|f| [vec![ring.zero(); f.len() - 1], vec![ring.one()]].concat());
    other[0] = ring.one();
    determinant(a, b)?.times(&determinant(&power, &other)?)
}

fn interpolated(a: &[Polynomial], b: &[Polynomial], bounds: &Bounds) -> Result<Polynomial> {
    interpolate(a[0].ring(), &[a, b].concat(), bounds, |field, values| {
        let (f, g) = values.split_at(a.len());
        Univariate(field).resultant(f, g)
    })
}

impl Polynomial {
    /// The determinant of Sylvester's matrix in the variable; 0 where either polynomial is.
    pub(crate) fn resultant(&self, other: &Self, variable: usize) -> Result<Self> {
        let (f, g) = self.aligned(other)?;
        if f.is_zero() || g.is_zero() {
            return Ok(f.ring().zero());
        }
        let (ring, field) = (f.ring(), f.ring().field());
        let (a, s) = Self::without_denominators(&coefficients(&f, variable)?);
        let (b, t) = Self::without_denominators(&coefficients(&g, variable)?);
        let (m, n) = (a.len() as u64 - 1, b.len() as u64 - 1);
        let is_known = !matches!(field.kind(), FieldKind::Other);
        let bounds = (is_known && m > 0 && n > 0).then(|| sylvester_bounds(&a, &b));
        let per_value = m as f64 * n as f64 / 2.0 + 100.0 * (m + n) as f64;
        let cost =
            bounds.as_ref().and_then(|bounds| bounds.cost(ring, &[&a[..], &b].concat(), per_value));
        // With many variables the remainders swell, and there are too many points.
        let is_wide =
            f.degrees().lcm(&g.degrees()).powers().len() > 4 && ring.relations().is_none();
        if is_wide && m.min(n) > 2 && m.max(n) <= MOST_BEZOUT_ROWS {
            return by_bezout(&coefficients(&f, variable)?, &coefficients(&g, variable)?);
        }
        let resultant = match subresultants(a.clone(), b.clone(), &mut Allowance::against(cost))? {
            Some(resultant) => resultant,
            None => interpolated(&a, &b, &bounds.unwrap_or_default())?,
        };
        let scale = field.multiply(&field.power(&s, n)?, &field.power(&t, m)?);
        Ok(resultant.scaled(&field.inverse(&scale)?))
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::MonomialOrder;
    use crate::algebra::arbitrary::{polynomial, ring};

    #[test]
    fn every_method_gives_one_resultant() {
        let mut rng = fastrand::Rng::with_seed(1);
        for characteristic in [0, 2, 3, 32003, (1 << 61) - 1].repeat(20) {
            let ring = ring(characteristic, rng.usize(1..4), &MonomialOrder::GREVLEX);
            // Leading coefficients vanish at many of the points.
            let [a, b] =
                [(); 2].map(|()| coefficients(&polynomial(&mut rng, &ring, 7, 5), 0).unwrap());
            if a.len() > 1 && b.len() > 1 {
                let found = interpolated(&a, &b, &sylvester_bounds(&a, &b)).unwrap();
                assert_eq!(by_bezout(&a, &b).unwrap(), found);
                assert_eq!(subresultants(a, b, &mut Allowance::against(None)), Ok(Some(found)));
            }
        }
    }
}
