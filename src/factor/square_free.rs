//! Square-free decomposition, in any characteristic.

use super::Clearing;
use crate::algebra::{Polynomial, Term};
use crate::control::error::Result;

impl Polynomial {
    /// Coprime square-free polynomials, none constant, whose powers multiply to this one up to a
    /// constant. Several may have the same exponent. Musser's method, a variable at a time.
    pub(crate) fn square_free_factors(&self) -> Result<Vec<(Self, u64)>> {
        if let Some(clearing) = Clearing::of(self.ring())? {
            let parts = clearing.cleared(self)?.square_free_factors()?;
            let parts = parts.iter().map(|(f, exponent)| Ok((clearing.restored(f)?, *exponent)));
            return parts.filter(|part| !matches!(part, Ok((f, _)) if f.is_scalar())).collect();
        }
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
        if !rest.is_scalar() {
            // Every derivative vanishes, so what is left is a p-th power.
            let p = u64::try_from(self.ring().field().characteristic()).unwrap_or(u64::MAX);
            let root =
                rest.map_exponents(|_, exponent| exponent / p)?.with_roots_of_coefficients()?;
            factors.extend(root.square_free_factors()?.into_iter().map(|(f, e)| (f, e * p)));
        }
        Ok(factors)
    }

    /// This polynomial with the p-th root of each coefficient, over a finite field of characteristic p.
    pub(crate) fn with_roots_of_coefficients(&self) -> Result<Self> {
        let field = self.ring().field();
        field.size().ok_or_else(|| field.lacks("factoring of inseparable polynomials"))?;
        // The p-th power permutes the field, in cycles whose lengths divide its degree.
        let (p, degree) =
            (u64::try_from(field.characteristic()).unwrap_or(1), field.additive_basis().len());
        let root = |term: &Term| {
            let coefficient =
                (1..degree).try_fold(term.coefficient.clone(), |c, _| field.power(&c, p))?;
            Ok(Term { coefficient, monomial: term.monomial.clone() })
        };
        Ok(Self::from_sorted(self.ring(), self.terms().iter().map(root).collect::<Result<_>>()?))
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
