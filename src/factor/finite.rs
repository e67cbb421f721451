//! Roots and factors of polynomials in one variable over a finite field.

use dashu_base::BitTest;
use fastrand::Rng;

use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::FiniteField;
use crate::univariate::{Dense, Modulus, Univariate};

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

    /// The monic irreducible factors of a square-free polynomial that is not constant.
    pub(super) fn factors(&self, f: &[F::Element], rng: &mut Rng) -> Result<Vec<Dense<F>>> {
        let frobenius = Frobenius::new(self.0, f)?;
        let mut factors = Vec::new();
        for (degree, product) in self.distinct_degrees(f, &frobenius)? {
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
            factors.extend(self.split(product, degree, rng, trace)?);
        }
        Ok(factors)
    }

    /// The degrees of the factors that [`Self::factors`] gives, at less cost.
    pub(super) fn factor_degrees(&self, f: &[F::Element]) -> Result<Vec<usize>> {
        let products = self.distinct_degrees(f, &Frobenius::new(self.0, f)?)?;
        Ok(products.iter().flat_map(|(d, g)| std::iter::repeat_n(*d, (g.len() - 1) / d)).collect())
    }

    /// For each degree d, the product of the factors of that degree: those that divide x^(q^d) - x.
    fn distinct_degrees(
        &self,
        f: &[F::Element],
        frobenius: &Frobenius<F>,
    ) -> Result<Vec<(usize, Dense<F>)>> {
        let (mut rest, mut products) = (self.monic(f), Vec::new());
        let (mut power, mut degree) = (self.variable(), 0);
        while 2 * (degree + 1) < rest.len() {
            // One gcd serves a batch of degrees.
            let (mut batch, mut all) = (Vec::new(), self.one());
            for _ in 0..=rest.len().isqrt() / 2 {
                (power, degree) = (frobenius.apply(&power)?, degree + 1);
                let vanishing = self.subtract(&power, &self.variable());
                all = frobenius.modulus.multiply(&all, &vanishing)?;
                batch.push((degree, vanishing));
            }
            let mut found = self.gcd(&rest, &all)?;
            rest = self.divide(&rest, &found)?.0;
            for (degree, vanishing) in batch {
                let product = self.gcd(&vanishing, &found)?;
                if product.len() > 1 {
                    found = self.divide(&found, &product)?.0;
                    products.push((degree, product));
                }
            }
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

/// The linear map g -> g^q modulo a polynomial over GF(q).
struct Frobenius<'a, F: FiniteField> {
    field: &'a F,
    modulus: Modulus<'a, F>,
    /// Its matrix by rows, or `None` where q is so small that powering is as quick.
    matrix: Option<Vec<Vec<F::Element>>>,
}

impl<'a, F: FiniteField> Frobenius<'a, F> {
    fn new(field: &'a F, f: &'a [F::Element]) -> Result<Self> {
        let (ring, modulus, degree) = (Univariate(field), Modulus::new(field, f)?, f.len() - 1);
        if field.order().bit_len() <= 3 {
            return Ok(Self { field, modulus, matrix: None });
        }
        let bytes = (degree as f64).powi(2) * size_of::<F::Element>() as f64;
        monitor::ensure_room(bytes, "factoring a polynomial of this degree")?;
        let step = modulus.power(&ring.variable(), &field.order())?;
        let mut matrix = vec![vec![F::Element::default(); degree]; degree];
        let mut power = ring.one();
        for column in 0..degree {
            matrix.iter_mut().zip(&power).for_each(|(row, c)| row[column] = c.clone());
            power = modulus.multiply(&power, &step)?;
        }
        Ok(Self { field, modulus, matrix: Some(matrix) })
    }

    fn apply(&self, g: &[F::Element]) -> Result<Dense<F>> {
        let Some(matrix) = &self.matrix else { return self.modulus.power(g, &self.field.order()) };
        monitor::checkpoint()?;
        Ok(Univariate(self.field)
            .trimmed(matrix.iter().map(|row| self.field.dot(row, g)).collect()))
    }
}
