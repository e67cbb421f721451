//! Dense polynomials in one variable.

use dashu_base::BitTest;

use super::coefficients::Coefficients;
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::Integer;

/// Coefficients from the constant term up, the last of them not zero.
pub(super) type Dense<C> = Vec<<C as Coefficients>::Element>;

/// The ring of dense polynomials over `C`. A divisor's leading coefficient must be a unit.
pub(super) struct Univariate<'a, C>(pub(super) &'a C);

impl<C: Coefficients> Univariate<'_, C> {
    pub(super) fn trimmed(&self, mut f: Dense<C>) -> Dense<C> {
        while f.pop_if(|c| self.0.is_zero(c)).is_some() {}
        f
    }

    pub(super) fn one(&self) -> Dense<C> {
        vec![self.0.one()]
    }

    pub(super) fn variable(&self) -> Dense<C> {
        vec![C::Element::default(), self.0.one()]
    }

    /// The image of a polynomial over the integers.
    pub(super) fn image(&self, f: &[Integer]) -> Dense<C> {
        self.trimmed(f.iter().map(|c| self.0.integer(c)).collect())
    }

    pub(super) fn add(&self, f: &[C::Element], g: &[C::Element]) -> Dense<C> {
        let mut sum = f.to_vec();
        self.add_shifted(&mut sum, g, 0);
        self.trimmed(sum)
    }

    /// Adds `g * x^shift` to `sum`, without trimming it.
    fn add_shifted(&self, sum: &mut Dense<C>, g: &[C::Element], shift: usize) {
        sum.resize(sum.len().max(shift + g.len()), C::Element::default());
        sum[shift..].iter_mut().zip(g).for_each(|(a, b)| *a = self.0.add(a, b));
    }

    pub(super) fn subtract(&self, f: &[C::Element], g: &[C::Element]) -> Dense<C> {
        let mut difference = f.to_vec();
        difference.resize(f.len().max(g.len()), C::Element::default());
        difference.iter_mut().zip(g).for_each(|(a, b)| *a = self.0.subtract(a, b));
        self.trimmed(difference)
    }

    pub(super) fn scale(&self, f: &[C::Element], factor: &C::Element) -> Dense<C> {
        self.trimmed(f.iter().map(|c| self.0.multiply(c, factor)).collect())
    }

    pub(super) fn monic(&self, f: &[C::Element]) -> Dense<C> {
        f.last().map_or_else(Vec::new, |lead| self.scale(f, &self.0.inverse(lead)))
    }

    pub(super) fn evaluate(&self, f: &[C::Element], at: &C::Element) -> C::Element {
        let horner = |value, c| self.0.add(&self.0.multiply(&value, at), c);
        f.iter().rev().fold(C::Element::default(), horner)
    }

    pub(super) fn derivative(&self, f: &[C::Element]) -> Dense<C> {
        let term = |(k, c): (usize, _)| self.0.multiply(c, &self.0.integer(&k.into()));
        self.trimmed(f.iter().enumerate().skip(1).map(term).collect())
    }

    /// Karatsuba's method, down to short factors.
    pub(super) fn multiply(&self, f: &[C::Element], g: &[C::Element]) -> Result<Dense<C>> {
        let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        if short.is_empty() {
            return Ok(Vec::new());
        }
        if short.len() < C::KARATSUBA_LENGTH {
            let reversed: Dense<C> = short.iter().rev().cloned().collect();
            let top = short.len() - 1;
            let coefficient = |k: usize| {
                self.0.dot(&reversed[top.saturating_sub(k)..], &long[k.saturating_sub(top)..])
            };
            return Ok(self.trimmed((0..top + long.len()).map(coefficient).collect()));
        }
        monitor::checkpoint()?;
        let half = long.len().div_ceil(2);
        let ((a, b), (c, d)) = (long.split_at(half), short.split_at(half.min(short.len())));
        let (mut low, high) = (self.multiply(a, c)?, self.multiply(b, d)?);
        let middle = if d.is_empty() {
            self.multiply(b, c)?
        } else {
            let crossed = self.multiply(&self.add(a, b), &self.add(c, d))?;
            self.subtract(&crossed, &self.add(&low, &high))
        };
        self.add_shifted(&mut low, &middle, half);
        self.add_shifted(&mut low, &high, 2 * half);
        Ok(self.trimmed(low))
    }

    /// The quotient and the remainder of `f` by `g`, which is not zero.
    pub(super) fn divide(
        &self,
        f: &[C::Element],
        g: &[C::Element],
    ) -> Result<(Dense<C>, Dense<C>)> {
        let degree = g.len() - 1;
        let inverse = self.0.inverse(&g[degree]);
        let mut quotient = vec![C::Element::default(); f.len().saturating_sub(degree)];
        let reversed: Dense<C> = g[..degree].iter().rev().take(quotient.len()).cloned().collect();
        for k in (0..quotient.len()).rev() {
            if k % 64 == 0 {
                monitor::checkpoint()?;
            }
            let lead = self.0.subtract(&f[k + degree], &self.0.dot(&quotient[k + 1..], &reversed));
            quotient[k] = self.0.multiply(&lead, &inverse);
        }
        let remainder = self.low_difference(f, &quotient, g)?;
        Ok((quotient, remainder))
    }

    /// `f - quotient * g`, which is known to be of lower degree than `g`.
    fn low_difference(
        &self,
        f: &[C::Element],
        quotient: &[C::Element],
        g: &[C::Element],
    ) -> Result<Dense<C>> {
        let length = g.len() - 1;
        let product = self.multiply(truncated(quotient, length), &g[..length])?;
        Ok(self.subtract(truncated(f, length), truncated(&product, length)))
    }

    pub(super) fn remainder(&self, f: &[C::Element], g: &[C::Element]) -> Result<Dense<C>> {
        Ok(self.divide(f, g)?.1)
    }

    /// The monic gcd, over a field.
    pub(super) fn gcd(&self, f: &[C::Element], g: &[C::Element]) -> Result<Dense<C>> {
        let (mut f, mut g) = (f.to_vec(), g.to_vec());
        while !g.is_empty() {
            let remainder = self.remainder(&f, &g)?;
            (f, g) = (g, remainder);
        }
        Ok(self.monic(&f))
    }

    /// The inverse of `f` modulo `g` over a field, unless they share a factor.
    pub(super) fn inverse(&self, f: &[C::Element], g: &[C::Element]) -> Result<Option<Dense<C>>> {
        let (mut r, mut next_r) = (g.to_vec(), self.remainder(f, g)?);
        let (mut t, mut next_t) = (Vec::new(), self.one());
        while !next_r.is_empty() {
            let (quotient, remainder) = self.divide(&r, &next_r)?;
            let following = self.subtract(&t, &self.multiply(&quotient, &next_t)?);
            (r, next_r, t, next_t) = (next_r, remainder, next_t, following);
        }
        Ok((r.len() == 1).then(|| self.scale(&t, &self.0.inverse(&r[0]))))
    }

    /// Whether `f` has no repeated factor, over a perfect field.
    pub(super) fn is_square_free(&self, f: &[C::Element]) -> Result<bool> {
        Ok(self.gcd(f, &self.derivative(f))?.len() == 1)
    }
}

/// The terms of degree below `length`, not trimmed.
pub(super) fn truncated<E>(f: &[E], length: usize) -> &[E] {
    &f[..length.min(f.len())]
}

/// Arithmetic modulo a fixed polynomial of positive degree.
pub(super) struct Modulus<'a, C: Coefficients> {
    ring: Univariate<'a, C>,
    modulus: &'a [C::Element],
    /// ⌊x^2n / modulus⌋ for a modulus of degree n, which turns a division into two products.
    reciprocal: Dense<C>,
}

impl<'a, C: Coefficients> Modulus<'a, C> {
    pub(super) fn new(coefficients: &'a C, modulus: &'a [C::Element]) -> Result<Self> {
        let ring = Univariate(coefficients);
        let mut power = vec![C::Element::default(); 2 * (modulus.len() - 1)];
        power.push(coefficients.one());
        let reciprocal = ring.divide(&power, modulus)?.0;
        Ok(Self { ring, modulus, reciprocal })
    }

    /// The product of two remainders.
    pub(super) fn multiply(&self, f: &[C::Element], g: &[C::Element]) -> Result<Dense<C>> {
        let (product, degree) = (self.ring.multiply(f, g)?, self.modulus.len() - 1);
        if product.len() < degree + 2 * C::KARATSUBA_LENGTH {
            return self.ring.remainder(&product, self.modulus);
        }
        let quotient = self.ring.multiply(&product[degree..], &self.reciprocal)?;
        self.ring.low_difference(&product, &quotient[degree..], self.modulus)
    }

    pub(super) fn power(&self, f: &[C::Element], exponent: &Integer) -> Result<Dense<C>> {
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
