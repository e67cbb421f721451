//! Dense polynomials in one variable.

use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::{Coefficients, Integer};

/// Up to this length, a quotient is found a multiple of the divisor at a time.
const SHORT_QUOTIENT: usize = 4;

/// Coefficients from the constant term up, the last of them not zero.
pub(crate) type Dense<C> = Vec<<C as Coefficients>::Element>;

/// The ring of dense polynomials over `C`. A divisor's leading coefficient must be a unit.
pub(crate) struct Univariate<'a, C>(pub(crate) &'a C);

impl<C: Coefficients> Univariate<'_, C> {
    pub(crate) fn trimmed(&self, mut f: Dense<C>) -> Dense<C> {
        trim(&mut f);
        f
    }

    pub(crate) fn one(&self) -> Dense<C> {
        vec![self.0.one()]
    }

    pub(crate) fn variable(&self) -> Dense<C> {
        vec![C::Element::default(), self.0.one()]
    }

    /// The image of a polynomial over the integers.
    pub(crate) fn image(&self, f: &[Integer]) -> Dense<C> {
        self.trimmed(f.iter().map(|c| self.0.integer(c)).collect())
    }

    pub(crate) fn add(&self, f: &[C::Element], g: &[C::Element]) -> Dense<C> {
        let mut sum = f.to_vec();
        self.add_shifted(&mut sum, g, 0);
        self.trimmed(sum)
    }

    /// Adds `g * x^shift` to `sum`, without trimming it.
    fn add_shifted(&self, sum: &mut Dense<C>, g: &[C::Element], shift: usize) {
        sum.resize(sum.len().max(shift + g.len()), C::Element::default());
        sum[shift..].iter_mut().zip(g).for_each(|(a, b)| *a = self.0.add(a, b));
    }

    pub(crate) fn subtract(&self, f: &[C::Element], g: &[C::Element]) -> Dense<C> {
        let mut difference = f.to_vec();
        difference.resize(f.len().max(g.len()), C::Element::default());
        difference.iter_mut().zip(g).for_each(|(a, b)| *a = self.0.subtract(a, b));
        self.trimmed(difference)
    }

    pub(crate) fn scale(&self, f: &[C::Element], factor: &C::Element) -> Dense<C> {
        let mut scaled = f.to_vec();
        self.0.scale(&mut scaled, factor);
        self.trimmed(scaled)
    }

    pub(crate) fn monic(&self, f: &[C::Element]) -> Dense<C> {
        f.last().map_or_else(Vec::new, |lead| self.scale(f, &self.0.inverse(lead)))
    }

    pub(crate) fn evaluate(&self, f: &[C::Element], at: &C::Element) -> C::Element {
        let horner = |value, c| self.0.add(&self.0.multiply(&value, at), c);
        f.iter().rev().fold(C::Element::default(), horner)
    }

    pub(crate) fn derivative(&self, f: &[C::Element]) -> Dense<C> {
        let term = |(k, c): (usize, _)| self.0.multiply(c, &self.0.integer(&k.into()));
        self.trimmed(f.iter().enumerate().skip(1).map(term).collect())
    }

    /// By the ring's own way for long factors, or else by Karatsuba's down to short ones.
    pub(crate) fn multiply(&self, f: &[C::Element], g: &[C::Element]) -> Result<Dense<C>> {
        let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        if short.is_empty() {
            return Ok(Vec::new());
        }
        monitor::checkpoint()?;
        if let Some(product) = self.0.long_product(short, long) {
            return Ok(self.trimmed(product));
        }
        if short.len() < C::KARATSUBA_LENGTH {
            let reversed: Dense<C> = short.iter().rev().cloned().collect();
            let top = short.len() - 1;
            return Ok(self.trimmed(self.0.correlation(&reversed, long, top, top + long.len())));
        }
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
    pub(crate) fn divide(
        &self,
        f: &[C::Element],
        g: &[C::Element],
    ) -> Result<(Dense<C>, Dense<C>)> {
        let degree = g.len() - 1;
        if f.len() <= degree + SHORT_QUOTIENT {
            let mut remainder = f.to_vec();
            return Ok((self.reduce(&mut remainder, g), remainder));
        }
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
        Ok((self.trimmed(quotient), remainder))
    }

    /// Replaces `f` by its remainder, a multiple of `g` at a time, and gives the quotient.
    fn reduce(&self, f: &mut Dense<C>, g: &[C::Element]) -> Dense<C> {
        let inverse = self.0.inverse(&g[g.len() - 1]);
        let mut quotient = vec![C::Element::default(); (f.len() + 1).saturating_sub(g.len())];
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = self.0.multiply(&f[shift + g.len() - 1], &inverse);
            self.0.subtract_multiple(&mut f[shift..], &quotient[shift], g);
        }
        trim(f);
        self.trimmed(quotient)
    }

    /// A step of Euclid's algorithm, whose quotient is mostly short.
    pub(crate) fn euclid_step(&self, f: &mut Dense<C>, g: &[C::Element]) -> Result<Dense<C>> {
        monitor::checkpoint()?;
        if f.len() < g.len() + SHORT_QUOTIENT {
            return Ok(self.reduce(f, g));
        }
        let (quotient, remainder) = self.divide(f, g)?;
        *f = remainder;
        Ok(quotient)
    }

    /// `f - quotient * g`, which is known to be of lower degree than `g`.
    pub(super) fn low_difference(
        &self,
        f: &[C::Element],
        quotient: &[C::Element],
        g: &[C::Element],
    ) -> Result<Dense<C>> {
        let length = g.len() - 1;
        let product = self.multiply(truncated(quotient, length), &g[..length])?;
        Ok(self.subtract(truncated(f, length), truncated(&product, length)))
    }

    pub(crate) fn remainder(&self, f: &[C::Element], g: &[C::Element]) -> Result<Dense<C>> {
        Ok(self.divide(f, g)?.1)
    }

    /// The remainder of `f * g`.
    pub(crate) fn product_modulo(
        &self,
        f: &[C::Element],
        g: &[C::Element],
        modulus: &[C::Element],
    ) -> Result<Dense<C>> {
        self.remainder(&self.multiply(f, g)?, modulus)
    }

    /// The monic gcd, over a field.
    pub(crate) fn gcd(&self, f: &[C::Element], g: &[C::Element]) -> Result<Dense<C>> {
        let (mut f, mut g) = (f.to_vec(), g.to_vec());
        while !g.is_empty() {
            self.euclid_step(&mut f, &g)?;
            std::mem::swap(&mut f, &mut g);
            if g.len() > (32 * C::KARATSUBA_LENGTH).min(4096) {
                [f, g] = self.halve(&f, &g)?;
            }
        }
        Ok(self.monic(&f))
    }

    /// The inverse of `f` modulo `g` over a field, unless they share a factor.
    pub(crate) fn inverse(&self, f: &[C::Element], g: &[C::Element]) -> Result<Option<Dense<C>>> {
        let (mut r, mut next_r) = (g.to_vec(), self.remainder(f, g)?);
        let (mut t, mut next_t) = (Vec::new(), self.one());
        while !next_r.is_empty() {
            let quotient = self.euclid_step(&mut r, &next_r)?;
            t.resize(t.len().max(quotient.len() + next_t.len() - 1), C::Element::default());
            for (shift, factor) in quotient.iter().enumerate() {
                self.0.subtract_multiple(&mut t[shift..], factor, &next_t);
            }
            (r, next_r, t, next_t) = (next_r, r, next_t, t);
        }
        Ok((r.len() == 1).then(|| self.scale(&t, &self.0.inverse(&r[0]))))
    }

    /// The determinant of Sylvester's matrix over a field, for the degrees that the lengths give.
    pub(crate) fn resultant(&self, f: &[C::Element], g: &[C::Element]) -> Result<C::Element> {
        let (field, mut product) = (self.0, self.0.one());
        let (mut m, mut n) = (f.len() as u64 - 1, g.len() as u64 - 1);
        let (mut f, mut g) = (self.trimmed(f.to_vec()), self.trimmed(g.to_vec()));
        // Res(f, g) is ±lc(g)^m times the product of f at the roots of g, where g has its full degree.
        while n > 0 && m > 0 {
            if g.len() as u64 > n {
                self.euclid_step(&mut f, &g)?;
                let lower = f.len().max(1) as u64 - 1;
                product = field.multiply(&product, &field.power(&g[n as usize], m - lower));
                if (m - lower) * n % 2 == 1 {
                    product = field.negate(&product);
                }
                m = lower;
            } else if f.len() as u64 <= m {
                return Ok(C::Element::default());
            }
            if m * n % 2 == 1 {
                product = field.negate(&product);
            }
            (f, g, m, n) = (g, f, n, m);
        }
        let constant = if n == 0 { g.first() } else { f.first() }.cloned().unwrap_or_default();
        Ok(field.multiply(&product, &field.power(&constant, m + n)))
    }

    /// Whether `f` has no repeated factor, over a perfect field.
    pub(crate) fn is_square_free(&self, f: &[C::Element]) -> Result<bool> {
        Ok(self.gcd(f, &self.derivative(f))?.len() == 1)
    }
}

/// Drops the zeros at the top.
pub(crate) fn trim<E: Default + PartialEq>(f: &mut Vec<E>) {
    f.truncate(f.iter().rposition(|c| *c != E::default()).map_or(0, |top| top + 1));
}

/// The terms of degree below `length`, not trimmed.
fn truncated<E>(f: &[E], length: usize) -> &[E] {
    &f[..length.min(f.len())]
}
