//! Arithmetic modulo a fixed polynomial.

use dashu_base::BitTest;

use super::{Dense, Univariate};
use crate::control::abandon;
use crate::control::error::Result;
use crate::numbers::{Coefficients, Integer};

/// The greatest degree at which powers are taken in place.
const SHORT: usize = 6;

/// Arithmetic modulo a fixed polynomial of positive degree.
pub(crate) struct Modulus<'a, C: Coefficients> {
    ring: Univariate<'a, C>,
    modulus: &'a [C::Element],
    /// ⌊x^2n / modulus⌋ for a modulus of degree n, which turns a division into two products.
    reciprocal: Dense<C>,
}

impl<'a, C: Coefficients> Modulus<'a, C> {
    pub(crate) fn new(coefficients: &'a C, modulus: &'a [C::Element]) -> Result<Self> {
        let ring = Univariate(coefficients);
        let mut power = vec![C::Element::default(); 2 * (modulus.len() - 1)];
        power.push(coefficients.one());
        let reciprocal = ring.divide(&power, modulus)?.0;
        Ok(Self { ring, modulus, reciprocal })
    }

    pub(super) fn ring(&self) -> &Univariate<'a, C> {
        &self.ring
    }

    pub(crate) fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The product of two remainders.
    pub(crate) fn multiply(&self, f: &[C::Element], g: &[C::Element]) -> Result<Dense<C>> {
        let (product, degree) = (self.ring.multiply(f, g)?, self.modulus.len() - 1);
        if product.len() < degree + 24 {
            return self.ring.remainder(&product, self.modulus);
        }
        let quotient = self.ring.multiply(&product[degree..], &self.reciprocal)?;
        self.ring.low_difference(&product, &quotient[degree..], self.modulus)
    }

    /// [`Modulus::power`] in place, where allocating would take longer than multiplying.
    fn short_power(&self, base: &[C::Element], exponent: &Integer) -> Dense<C> {
        let (field, degree, monic) = (self.ring.0, self.degree(), self.ring.monic(self.modulus));
        let zero = C::Element::default();
        let product = |f: &[C::Element], g: &[C::Element]| {
            let mut sums: [C::Element; 2 * SHORT] = Default::default();
            for (i, a) in f.iter().enumerate().filter(|term| *term.1 != zero) {
                for (sum, b) in sums[i..].iter_mut().zip(g) {
                    *sum = field.add(sum, &field.multiply(a, b));
                }
            }
            for i in (0..(f.len() + g.len()).saturating_sub(degree + 1)).rev() {
                let top = std::mem::take(&mut sums[i + degree]);
                for (sum, m) in sums[i..].iter_mut().zip(&monic[..degree]) {
                    *sum = field.subtract(sum, &field.multiply(&top, m));
                }
            }
            sums
        };
        let mut power = product(&[field.one()], &[field.one()]);
        for bit in (0..exponent.bit_len()).rev() {
            abandon::point();
            power = product(&power[..degree], &power[..degree]);
            if exponent.bit(bit) {
                power = product(base, &power[..degree]);
            }
        }
        self.ring.trimmed(power[..degree].to_vec())
    }

    pub(crate) fn power(&self, f: &[C::Element], exponent: &Integer) -> Result<Dense<C>> {
        let base = self.ring.remainder(f, self.modulus)?;
        if self.degree() <= SHORT {
            return Ok(self.short_power(&base, exponent));
        }
        let mut power = self.ring.one();
        for bit in (0..exponent.bit_len()).rev() {
            power = self.multiply(&power, &power)?;
            if exponent.bit(bit) {
                power = self.multiply(&power, &base)?;
            }
        }
        Ok(power)
    }
}
