//! The same field as another tower, in which all parameters are adjoined at once, and first.

use crate::algebra::{Field, MonomialOrder, Polynomial, Ring, Scalar, Term};
use crate::control::error::Result;

impl Field {
    /// For rational functions over a field that is not prime, one step toward that tower: K(s)(t)
    /// gives K(s, t), and K(a)(t) gives K(t)(a) for an algebraic a.
    pub(crate) fn rearranged(&self) -> Result<Option<Self>> {
        let Some(own) = self.parameters() else { return Ok(None) };
        let Some(lower) = own.field().adjunction().map(|names| names.ring()) else {
            return Ok(None);
        };
        let ring = |field: &Self, names: &[String]| {
            Ring::new(field.clone(), names, &MonomialOrder::GREVLEX)
        };
        let Some(extension) = own.field().extension() else {
            return Self::fractions(&ring(
                lower.field(),
                &[lower.variables(), own.variables()].concat(),
            )?)
            .map(Some);
        };
        let base = Self::fractions(&ring(lower.field(), own.variables())?)?;
        let coefficients = extension.modulus().iter().filter_map(|c| base.embed(lower.field(), c));
        let modulus = Polynomial::univariate(&ring(&base, lower.variables())?, 0, coefficients)?;
        Self::with_root(&modulus, format!("toField({}/({modulus}))", modulus.ring())).map(Some)
    }

    /// An element of a field that has the same names, which satisfy the same equations.
    pub(crate) fn rearrange(&self, from: &Self, a: &Scalar) -> Result<Scalar> {
        let Some((above, below)) = from.parts(a) else { return Ok(a.clone()) };
        let value = |f: &Polynomial| {
            let mut summands = Vec::new();
            for Term { coefficient, monomial } in f.terms() {
                let mut product = self.rearrange(f.ring().field(), coefficient)?;
                for (variable, exponent) in monomial.powers() {
                    let name = self
                        .named(&f.ring().variables()[variable])
                        .ok_or_else(|| self.lacks("this name"))?;
                    product = self.multiply(&product, &self.power(&name, exponent.into())?);
                }
                summands.push(product);
            }
            // Sums of two at a time, lest a long one be copied for each term.
            while summands.len() > 1 {
                let sum =
                    |pair: &[Scalar]| pair.iter().fold(Scalar::ZERO, |sum, c| self.add(&sum, c));
                summands = summands.chunks(2).map(sum).collect();
            }
            Result::Ok(summands.pop().unwrap_or_default())
        };
        self.divide(&value(&above)?, &value(&below)?)
    }
}

impl Polynomial {
    /// The same polynomial in a ring that differs only in the tower of its field.
    pub(crate) fn rearranged(&self, target: &Ring) -> Result<Self> {
        let term = |Term { coefficient, monomial }: &Term| {
            let coefficient = target.field().rearrange(self.ring().field(), coefficient)?;
            Ok(Term { coefficient, monomial: monomial.clone() })
        };
        Ok(Self::from_sorted(target, self.terms().iter().map(term).collect::<Result<_>>()?))
    }
}
