//! Powers of polynomials.

use super::product::choose;
use super::{Polynomial, Term};
use crate::control::error::Result;
use crate::control::monitor;

impl Polynomial {
    /// `self^n`. A result too large for memory is refused before it is tried. In a quotient ring it
    /// is not brought to its normal form.
    pub fn pow(&self, n: u64) -> Result<Self> {
        let (ring, field) = (self.ring(), self.ring().field());
        match self.terms() {
            _ if n == 0 => return Ok(ring.one()),
            _ if n == 1 => return Ok(self.clone()),
            [] => return Ok(self.clone()),
            [term] => {
                let monomial = term.monomial.pow(n)?;
                return Ok(ring.term(field.power(&term.coefficient, n)?, monomial));
            }
            terms => terms.iter().try_for_each(|term| term.monomial.pow(n).map(drop))?,
        }
        if let Some(p) = u64::try_from(field.characteristic()).ok().filter(|p| (1..=n).contains(p))
        {
            // In characteristic p, a sum is raised to the p-th power term by term.
            let raise = |Term { coefficient, monomial }: &Term| {
                Ok(Term { coefficient: field.power(coefficient, p)?, monomial: monomial.pow(p)? })
            };
            let terms = self.pow(n / p)?.terms().iter().map(raise).collect::<Result<_>>()?;
            return Self::from_sorted(ring, terms).times(&self.pow(n % p)?);
        }
        let height = self.terms().iter().map(|term| term.coefficient.height()).max().unwrap_or(0);
        let growth = if field.size().is_some() { 1.0 } else { n as f64 };
        let bits = growth * (height as f64 + (self.terms().len() as f64).log2());
        let (terms, half) = (self.power_terms(n), self.power_terms(n / 2));
        monitor::ensure_room(terms * (size_of::<Term>() as f64 + bits / 8.0), "this power")?;

        // Where few products of terms coincide, the powers of the tail have far fewer terms than the
        // result. Where the result is dense, a square is a fast product.
        let tail = Self::from_sorted(ring, self.terms()[1..].to_vec());
        let by_tail =
            n as f64 * tail.power_terms(n * 2 / 3) * (100 + 4 * tail.terms().len()) as f64;
        if n > 3 && (self.terms().len() == 2 || by_tail < (half * half).min(2000.0 * terms)) {
            return self.binomial_power(&tail, n);
        }
        let root = self.pow(n / 2)?;
        let square = root.times(&root)?;
        if n % 2 == 1 { square.times(self) } else { Ok(square) }
    }

    /// An upper estimate of the number of terms of `self^n`.
    fn power_terms(&self, n: u64) -> f64 {
        let (n, degrees) = (n as f64, self.degrees());
        let variables = degrees.powers().len().saturating_sub(self.is_homogeneous().into());
        choose(n, self.terms().len() - 1)
            .min(choose(n * self.degree().unwrap_or(0) as f64, variables))
            .min(degrees.powers().map(|power| n * f64::from(power.1) + 1.0).product())
    }

    /// `(lead + tail)^n` by the binomial theorem, for `n` below the characteristic.
    fn binomial_power(&self, tail: &Self, n: u64) -> Result<Self> {
        let (ring, field, lead) = (self.ring(), self.ring().field(), &self.terms()[0]);
        // With the tail's lead coefficient taken out, a single term's powers cost nothing.
        let ratio = field.divide(&tail.terms()[0].coefficient, &lead.coefficient)?;
        let (tail, ratio) = match tail.terms().len() {
            1 => (tail.monic(), ratio),
            _ => (tail.clone(), field.inverse(&lead.coefficient)?),
        };
        let (mut coefficient, mut power) = (field.power(&lead.coefficient, n)?, ring.one());
        let (mut sum, mut waiting, mut products) = (Vec::new(), 0, Vec::new());
        for k in 0..=n {
            monitor::checkpoint()?;
            if k > 0 {
                let step = field.divide(&field.integer(n + 1 - k), &field.integer(k))?;
                coefficient = field.multiply(&coefficient, &field.multiply(&step, &ratio));
                power = power.times(&tail)?;
            }
            let factor =
                Term { coefficient: coefficient.clone(), monomial: lead.monomial.pow(n - k)? };
            if let [term] = tail.terms() {
                sum.push(Term {
                    monomial: factor.monomial.times(&term.monomial.pow(k)?)?,
                    ..factor
                });
                continue;
            }
            waiting += power.terms().len();
            products.push((Self::from_sorted(ring, vec![factor]), power.clone()));
            if k == n || waiting > (1 << 20) + sum.len() {
                products.push((ring.one(), Self::from_sorted(ring, sum)));
                sum = Self::sum_of_products(ring, &std::mem::take(&mut products))?.into_terms();
                waiting = 0;
            }
        }
        Ok(Self::from_sorted(ring, sum))
    }
}
