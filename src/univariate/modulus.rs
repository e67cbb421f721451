//! Arithmetic modulo a fixed polynomial.

use dashu_base::BitTest;

use super::{Dense, Univariate};
use crate::control::error::Result;
use crate::numbers::{Coefficients, Integer};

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

    pub(crate) fn power(&self, f: &[C::Element], exponent: &Integer) -> Result<Dense<C>> {
        let base = self.ring.remainder(f, self.modulus)?;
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
