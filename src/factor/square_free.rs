//! Square-free decomposition, in any characteristic.

use crate::algebra::Polynomial;
use crate::control::error::Result;

impl Polynomial {
    /// Coprime square-free polynomials, none constant, whose powers multiply to this one up to a
    /// constant. Several may have the same exponent. Musser's method, a variable at a time.
    pub(crate) fn square_free_factors(&self) -> Result<Vec<(Self, u64)>> {
        let (monomial, mut rest) = self.split_monomial();
        let variables = monomial.powers().map(|(v, e)| (self.ring().variable(v), e.into()));
        let mut factors: Vec<(Self, u64)> = variables.collect();
        // Contents cost little to find, and leave far smaller polynomials.
        for variable in rest.support() {
            let content = rest.content_in(variable)?;
            if !content.is_scalar() && content.terms().len() < rest.terms().len() {
                rest = rest.cofactor(&content)?;
                factors.extend(content.square_free_factors()?);
            }
        }
        for variable in rest.support() {
            let derivative = rest.partial(variable);
            if derivative.is_zero() {
                continue;
            }
            // `single` holds once each factor whose power has a derivative, `repeated` all else.
            let mut repeated = rest.gcd(&derivative)?;
            let mut single = rest.cofactor(&repeated)?;
            let mut exponent = 0;
            while !single.is_scalar() {
                exponent += 1;
                if let Some(quotient) = repeated.exact_quotient(&single)? {
                    repeated = quotient;
                    continue;
                }
                let higher = single.gcd(&repeated)?;
                factors.push((single.cofactor(&higher)?.primitive(), exponent));
                repeated = repeated.cofactor(&higher)?;
                single = higher;
            }
            rest = repeated;
        }
        if let Some(field) = self.ring().field().word().filter(|_| !rest.is_scalar()) {
            // Every derivative vanishes, so what is left is a p-th power.
            let p = u64::from(field.modulus());
            let root = rest.map_exponents(|_, exponent| exponent / p)?;
            factors.extend(root.square_free_factors()?.into_iter().map(|(f, e)| (f, e * p)));
        }
        Ok(factors)
    }

    /// The monic product of the distinct irreducible factors; 0 stays 0.
    pub(crate) fn square_free_part(&self) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        let factors = self.square_free_factors()?;
        Ok(factors.iter().try_fold(self.ring().one(), |product, f| product.times(&f.0))?.monic())
    }
}
