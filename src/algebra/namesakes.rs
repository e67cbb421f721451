//! Moving between rings and fields by names. A parameter may become a variable, and the reverse.

use super::{Field, Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::error::{Error, Result};

/// The image of a coefficient in a field. From a prime field to another it goes by its printed integer.
pub(super) fn convert(a: &Scalar, from: &Field, to: &Field) -> Result<Scalar> {
    if a.as_compound().is_none() && from != to {
        return to.rational(&from.lift(a));
    }
    if let Some(image) = to.embed(from, a) {
        return Ok(image);
    }
    let numbers = Ring::of_constants(to);
    Ok(numbers.namesake_of(from, a)?.as_constant().unwrap_or_default())
}

impl Ring {
    /// The ring without variables.
    pub(crate) fn of_constants(field: &Field) -> Self {
        let ring = Self::new(field.clone(), [""; 0], &super::MonomialOrder::GREVLEX);
        ring.expect("no variable is listed twice")
    }

    /// The variable, or the element of the field, with this name.
    pub(crate) fn named(&self, name: &str) -> Option<Polynomial> {
        match self.index_of(name) {
            Some(at) => Some(self.variable(at)),
            None => Some(self.constant(self.field().named(name)?)),
        }
    }

    /// The polynomial of this ring that reads as an element of `from` does.
    pub(crate) fn namesake_of(&self, from: &Field, a: &Scalar) -> Result<Polynomial> {
        let parts = from.parts(a).filter(|_| !self.field().holds(from));
        let Some((above, below)) = parts else {
            return Ok(self.constant(convert(a, from, self.field())?));
        };
        let target = shown(self);
        let refusal = || Error::domain(format!("`{}` has no image in `{target}`", from.show(a)));
        // The namesake of an algebraic number need not satisfy its equation.
        if from.parameters().is_none() && !above.is_scalar() {
            return Err(refusal());
        }
        let [above, below] = self.namesakes_of_fraction([above, below])?;
        if below.is_zero() && from.characteristic() != self.field().characteristic() {
            return Err(refusal());
        }
        above.exact_quotient(&below)?.ok_or_else(refusal)
    }

    /// A numerator and a denominator in this ring, from those of a fraction in another.
    pub(crate) fn namesakes_of_fraction(
        &self,
        mut parts: [Polynomial; 2],
    ) -> Result<[Polynomial; 2]> {
        // A monic denominator may have brought p into denominators: 1/(7a + 1) is (1/7)/(a + 1/7).
        if parts[0].ring().field().characteristic().is_zero()
            && !self.field().characteristic().is_zero()
        {
            let factor = common_denominator(&parts);
            parts = parts.map(|f| f.scaled(&factor));
        }
        Ok([parts[0].sub_into(self)?, parts[1].sub_into(self)?])
    }
}

/// The least factor that leaves some polynomials of one ring no denominators, at any level of its field.
fn common_denominator(polynomials: &[Polynomial]) -> Scalar {
    let field = polynomials[0].ring().field();
    let Some(names) = field.adjunction().filter(|names| names.is_transcendental()) else {
        return Polynomial::without_denominators(polynomials).1;
    };
    let terms = || polynomials.iter().flat_map(Polynomial::terms);
    let parts =
        |term: &Term, factor: &Scalar| names.parts(&field.multiply(&term.coefficient, factor));
    let common = terms().fold(Scalar::ONE, |common, term| {
        field.multiply(&common, &names.element(&parts(term, &common).1))
    });
    let numerators: Vec<Polynomial> = terms().map(|term| parts(term, &common).0).collect();
    let lower = names.ring().constant(common_denominator(&numerators));
    field.multiply(&common, &names.element(&lower))
}

/// A ring without variables stands for its field.
fn shown(ring: &Ring) -> &dyn std::fmt::Display {
    if ring.variable_count() == 0 { ring.field() } else { ring }
}

impl Polynomial {
    /// The polynomial of `target` that reads the same. A variable that `target` lacks is an error.
    pub fn sub_into(&self, target: &Ring) -> Result<Self> {
        let names = self.ring().variables();
        let missing =
            |name: &str| Error::domain(format!("`{}` has no variable `{name}`", shown(target)));
        if self.ring().field().has_parameters() || target.field().adjunction().is_some() {
            let mut images = vec![target.zero(); names.len()];
            for variable in self.support() {
                let name = &names[variable];
                images[variable] = target.named(name).ok_or_else(|| missing(name))?;
            }
            return self.substitute(target, &images);
        }
        let namesake = |(variable, exponent): (usize, u32)| {
            let name = &names[variable];
            Ok((target.index_of(name).ok_or_else(|| missing(name))?, u64::from(exponent)))
        };
        self.map_monomials(target, |monomial| {
            Monomial::from_powers(monomial.powers().map(namesake).collect::<Result<Vec<_>>>()?)
        })
    }

    /// [`Polynomial::substitute`], where each parameter goes to its namesake in `target`.
    pub(super) fn substitute_with_parameters(
        &self,
        target: &Ring,
        images: &[Self],
    ) -> Result<Self> {
        let product = |term: &Term| {
            let power = |product: Self, (variable, exponent): (usize, u32)| {
                product.times(&images[variable].pow(exponent.into())?)
            };
            let coefficient = target.namesake_of(self.ring().field(), &term.coefficient)?;
            Ok((coefficient, term.monomial.powers().try_fold(target.one(), power)?))
        };
        Self::sum_of_products(
            target,
            &self.terms().iter().map(product).collect::<Result<Vec<_>>>()?,
        )
    }
}
