//! Homogeneous ideals I: the Hilbert function, series and polynomial of R/I.

use dashu_base::BitTest;

use super::Ideal;
use crate::algebra::{Field, Monomial, MonomialOrder, Polynomial, Ring, Scalar, Term};
use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::groebner::hilbert::{self, Numerator};
use crate::numbers::{Integer, Rational};

/// The binomial coefficient of `top + k` over `k`.
fn multisets(top: &Integer, k: usize) -> Integer {
    let steps = usize::try_from(top).map_or(k, |top| top.min(k));
    let sum = top + k;
    (0..steps).fold(Integer::ONE, |product, i| product * (&sum - i) / (i + 1))
}

/// The coefficient of (T − 1)^`order`.
pub(super) fn taylor_coefficient(numerator: &Numerator, order: usize) -> Integer {
    let terms = numerator.range(order as u64..);
    terms.map(|(degree, c)| c * multisets(&(degree - order as u64).into(), order)).sum()
}

/// The polynomial of `QQ[name]` with these coefficients, ascending, over a common denominator.
fn univariate(name: &str, coefficients: Vec<Integer>, denominator: &Integer) -> Result<Polynomial> {
    let ring = Ring::new(Field::RATIONALS, [name], &MonomialOrder::GREVLEX)?;
    let term = |(coefficient, exponent): (Integer, u64)| {
        let coefficient = Scalar::from_rational(Rational::new(coefficient, denominator.clone()));
        Ok(Term { coefficient, monomial: Monomial::from_powers([(0, exponent)])? })
    };
    let terms = coefficients.into_iter().zip(0..).map(term);
    Ok(Polynomial::from_terms(&ring, terms.collect::<Result<_>>()?))
}

impl Ideal {
    /// The ideal of the homogenizations of all members. Those of a `GRevLex` basis generate it.
    pub(crate) fn homogenize(&self, variable: usize) -> Result<Self> {
        let basis = self.under(&MonomialOrder::GREVLEX)?.groebner_basis()?;
        let forms = basis.elements().iter().map(|g| g.in_ring(&self.ring)?.homogenize(variable));
        Self::new(&self.ring, forms.collect::<Result<_>>()?)
    }

    /// Whether homogeneous polynomials generate this ideal, be they the given ones or not.
    pub(crate) fn is_homogeneous(&self) -> Result<bool> {
        Ok(self.is_generated_by_forms()
            || self.any_basis()?.elements().iter().all(Polynomial::is_homogeneous))
    }

    /// The numerator of the Hilbert series over (1 − T)^n.
    fn hilbert_numerator(&self) -> Result<Numerator> {
        if let Some(f) = self.generators.iter().position(|f| !f.is_homogeneous())
            && !self.is_homogeneous()?
        {
            return Err(Error::domain(format!(
                "the ideal is not homogeneous: its generator `I_{f}` has terms of different degrees; `homogenize(I, h)` or `leadIdeal I` gives one that is"
            )));
        }
        hilbert::numerator(self.any_basis()?.lead_monomials())
    }

    /// The dimension of the part of R/I in one degree.
    pub(crate) fn hilbert_function(&self, degree: &Integer) -> Result<Integer> {
        let numerator = self.hilbert_numerator()?;
        let variables = self.ring.variable_count();
        monitor::ensure_room(degree.bit_len() as f64 * variables as f64, "this dimension")?;
        let mut sum = Integer::ZERO;
        for (shift, coefficient) in numerator {
            monitor::checkpoint()?;
            let left = degree - shift;
            if left.is_zero() || (left > Integer::ZERO && variables > 0) {
                sum += coefficient * multisets(&left, variables.saturating_sub(1));
            }
        }
        Ok(sum)
    }

    /// The numerator and the denominator of the Hilbert series in `QQ[T]`, in lowest terms.
    pub(crate) fn hilbert_series(&self) -> Result<(Polynomial, Polynomial)> {
        let numerator = self.hilbert_numerator()?;
        let count = numerator.keys().next_back().map_or(0, |degree| degree + 1);
        monitor::ensure_room(count as f64 * 128.0, "the numerator of this Hilbert series")?;
        let mut dense = vec![Integer::ZERO; count as usize];
        numerator.into_iter().for_each(|(degree, c)| dense[degree as usize] = c);
        let dimension = self.krull_dimension()?.unwrap_or(0);
        for _ in dimension..self.ring.variable_count() {
            // Partial sums divide by 1 − T.
            for at in 1..dense.len() {
                monitor::checkpoint()?;
                dense[at] = &dense[at] + &dense[at - 1];
            }
        }
        let base = univariate("T", vec![Integer::ONE, Integer::NEG_ONE], &Integer::ONE)?;
        Ok((univariate("T", dense, &Integer::ONE)?, base.pow(dimension as u64)?))
    }

    /// The polynomial in `QQ[d]` that agrees with the Hilbert function in large degrees.
    pub(crate) fn hilbert_polynomial(&self) -> Result<Polynomial> {
        let numerator = self.hilbert_numerator()?;
        let variables = self.ring.variable_count();
        // The series is Σ bᵣ / (1 − T)^(r+1) plus a polynomial, so the answer is Σ bᵣ·C(d + r, r).
        // Horner's rule sums it over a common denominator.
        let (mut sum, mut denominator) = (Vec::<Integer>::new(), Integer::ONE);
        for r in (0..self.krull_dimension()?.unwrap_or(0)).rev() {
            monitor::checkpoint()?;
            let order = variables - 1 - r;
            let taylor = taylor_coefficient(&numerator, order);
            sum.insert(0, Integer::ZERO);
            for at in 1..sum.len() {
                sum[at - 1] = &sum[at - 1] + &sum[at] * (r + 1);
            }
            denominator *= r + 1;
            sum[0] += if order.is_multiple_of(2) { taylor } else { -taylor } * &denominator;
        }
        univariate("d", sum, &denominator)
    }
}
