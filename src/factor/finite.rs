//! Roots and factors of polynomials in one variable over a finite field.

use dashu_base::BitTest;
use fastrand::Rng;

use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::numbers::FiniteField;
use crate::univariate::Composition;
use crate::univariate::{Dense, Modulus, Univariate};

impl<F: FiniteField> Univariate<'_, F> {
    /// The distinct roots of `f`, which is not constant.
    pub(crate) fn roots(&self, f: &[F::Element], rng: &mut Rng) -> Result<Vec<F::Element>> {
        let x = self.variable();
        let power = Modulus::new(self.0, f)?.power(&x, &self.0.order())?;
        let linear = self.gcd(f, &self.subtract(&power, &x))?;
        let factors = self.split(linear, 1, rng, |g, rng| {
            Ok(self.trimmed((1..g.len().min(3)).map(|_| self.0.random(rng)).collect()))
        })?;
        Ok(factors.iter().map(|factor| self.0.negate(&factor[0])).collect())
    }

    /// The monic irreducible factors of a square-free polynomial that is not constant.
    pub(super) fn factors(&self, f: &[F::Element], rng: &mut Rng) -> Result<Vec<Dense<F>>> {
        let mut factors = Vec::new();
        for (degree, product) in self.distinct_degrees(f)? {
            if product.len() == degree + 1 {
                factors.push(product);
                continue;
            }
            let modulus = Modulus::new(self.0, &product)?;
            let step = modulus.power(&self.variable(), &self.0.order())?;
            let frobenius =
                Composition::new(&modulus, &step, (degree - 1) * product.len() / degree)?;
            // The trace from GF(q^degree) to GF(q).
            let trace = |g: &[F::Element], rng: &mut Rng| {
                let mut conjugate =
                    self.trimmed(g[1..].iter().map(|_| self.0.random(rng)).collect());
                let mut sum = conjugate.clone();
                for _ in 1..degree {
                    conjugate = frobenius.apply(&conjugate)?;
                    sum = self.add(&sum, &conjugate);
                }
                self.remainder(&sum, g)
            };
            factors.extend(self.split(product.clone(), degree, rng, trace)?);
        }
        Ok(factors)
    }

    /// The degrees of the factors that [`Self::factors`] gives, at less cost.
    pub(super) fn factor_degrees(&self, f: &[F::Element]) -> Result<Vec<usize>> {
        let products = self.distinct_degrees(f)?;
        Ok(products.iter().flat_map(|(d, g)| std::iter::repeat_n(*d, (g.len() - 1) / d)).collect())
    }

    /// For each degree d, the product of the factors of that degree. They divide x^(q^i) − x^(q^j)
    /// where d divides i − j, so baby steps j and giant steps i find them (Kaltofen and Shoup).
    fn distinct_degrees(&self, f: &[F::Element]) -> Result<Vec<(usize, Dense<F>)>> {
        let (modulus, stride) = (Modulus::new(self.0, f)?, (f.len() / 2).isqrt().max(1));
        let mut babies = vec![self.remainder(&self.variable(), f)?];
        let mut giant = modulus.power(&babies[0], &self.0.order())?;
        let frobenius = Composition::new(&modulus, &giant, stride)?;
        while babies.len() < stride {
            let next = frobenius.apply(&giant)?;
            babies.push(std::mem::replace(&mut giant, next));
        }
        let leap = Composition::new(&modulus, &giant, stride)?;
        let (mut rest, mut products, mut done) = (self.monic(f), Vec::new(), 0);
        while 2 * (done + 1) < rest.len() {
            monitor::report(Progress::Stage { name: "degrees of factors", done });
            let (smaller, mut all) = (Modulus::new(self.0, &rest)?, self.one());
            let reduced = self.remainder(&giant, &rest)?;
            for baby in &babies {
                all = smaller.multiply(&all, &self.subtract(&reduced, baby))?;
            }
            let mut found = self.gcd(&rest, &all)?;
            if found.len() > 1 {
                rest = self.divide(&rest, &found)?.0;
                for (baby, degree) in babies.iter_mut().rev().zip(done + 1..) {
                    let product = self.gcd(&self.subtract(&reduced, baby), &found)?;
                    if product.len() > 1 {
                        found = self.divide(&found, &product)?.0;
                        products.push((degree, product));
                    }
                    *baby = self.remainder(baby, &rest)?;
                }
            }
            (giant, done) = (leap.apply(&giant)?, done + stride);
        }
        if rest.len() > 1 {
            products.push((rest.len() - 1, rest));
        }
        Ok(products)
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
