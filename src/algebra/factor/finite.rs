//! Roots and factors of polynomials in one variable over a finite field.

use dashu_base::BitTest;
use fastrand::Rng;

use super::coefficients::FiniteField;
use super::dense::{Dense, Modulus, Univariate};
use crate::error::Result;

impl<F: FiniteField> Univariate<'_, F> {
    /// The distinct roots of `f`, which is not constant.
    pub(super) fn roots(&self, f: &[F::Element], rng: &mut Rng) -> Result<Vec<F::Element>> {
        let x = self.variable();
        let power = Modulus::new(self.0, f)?.power(&x, &self.0.order())?;
        let linear = self.gcd(f, &self.subtract(&power, &x))?;
        let factors = self.split(linear, 1, rng, |g, rng| {
            Ok(self.trimmed((1..g.len().min(3)).map(|_| self.0.random(rng)).collect()))
        })?;
        Ok(factors.iter().map(|factor| self.0.negate(&factor[0])).collect())
    }

    /// Cantor and Zassenhaus's splitting of a product of distinct irreducibles of one degree.
    /// `sample` draws a polynomial that is a random constant modulo each factor of its argument.
    fn split(
        &self,
        product: Dense<F>,
        degree: usize,
        rng: &mut Rng,
        sample: impl Fn(&[F::Element], &mut Rng) -> Result<Dense<F>>,
    ) -> Result<Vec<Dense<F>>> {
        let (mut pending, mut factors) = (vec![product], Vec::new());
        while let Some(f) = pending.pop() {
            if f.len() == degree + 1 {
                factors.push(f);
            } else if f.len() > 1 {
                let part = self.gcd(&f, &self.halving(&sample(&f, rng)?, &f)?)?;
                pending.extend([self.divide(&f, &part)?.0, part]);
            }
        }
        Ok(factors)
    }

    /// A polynomial in `a`, modulo `f`, that vanishes at half the field's elements.
    fn halving(&self, a: &[F::Element], f: &[F::Element]) -> Result<Dense<F>> {
        let (modulus, order) = (Modulus::new(self.0, f)?, self.0.order());
        if order.bit(0) {
            return Ok(self.subtract(&modulus.power(a, &(order >> 1))?, &self.one()));
        }
        let (mut square, mut trace) = (a.to_vec(), a.to_vec());
        for _ in 2..order.bit_len() {
            square = modulus.multiply(&square, &square)?;
            trace = self.add(&trace, &square);
        }
        Ok(trace)
    }
}
