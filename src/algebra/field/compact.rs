//! Finite fields, and the type that holds each one's elements best.

use dashu_base::Abs;
use fastrand::Rng;

use super::{Field, FieldKind, Scalar};
use crate::control::error::Result;
use crate::numbers::kernel::{RowLanes, with_wide_prime};
use crate::numbers::{Coefficients, FiniteField, Integer, primes};
use crate::univariate::Univariate;

/// A finite [`Field`] inside `F`, which may be larger.
pub(crate) struct Compact<'a, F: Coefficients> {
    pub(crate) field: &'a F,
    pub(crate) image: &'a dyn Fn(&Scalar) -> F::Element,
    /// `None` for an element of `F` outside the field.
    pub(crate) preimage: &'a dyn Fn(&F::Element) -> Option<Scalar>,
}

impl<F: Coefficients> Compact<'_, F> {
    pub(crate) fn images(&self, scalars: &[Scalar]) -> Vec<F::Element> {
        scalars.iter().map(self.image).collect()
    }

    /// The scalars for elements that are known to lie in the field.
    pub(crate) fn scalars(&self, elements: &[F::Element]) -> Vec<Scalar> {
        elements.iter().filter_map(self.preimage).collect()
    }
}

/// Work that can be done over any finite field.
pub(crate) trait FiniteWork {
    type Output;

    fn over<F: FiniteField>(self, compact: &Compact<'_, F>) -> Result<Self::Output>;
}

impl Field {
    /// The number of elements, if that is finite.
    pub(crate) fn size(&self) -> Option<Integer> {
        match self.extension() {
            Some(extension) => Some(extension.base().size()?.pow(extension.degree())),
            None => self.is_modular().then(|| self.characteristic()),
        }
    }

    /// A basis of a finite field over its prime field.
    pub(crate) fn additive_basis(&self) -> Vec<Scalar> {
        let Some(extension) = self.extension() else { return vec![Scalar::ONE] };
        let lower = extension.base().additive_basis();
        let element = |power: usize, c: &Scalar| {
            extension.with_coordinates([vec![Scalar::ZERO; power], vec![c.clone()]].concat())
        };
        (0..extension.degree()).flat_map(|e| lower.iter().map(move |c| element(e, c))).collect()
    }

    /// One of a fixed sequence of elements, which repeats only once a finite field is used up. In
    /// characteristic p, the number's digits are the element's coefficients.
    pub(crate) fn numbered(&self, number: impl Into<Integer>) -> Scalar {
        let (mut number, p): (Integer, _) = (number.into(), self.characteristic());
        if p.is_zero() || self.is_modular() {
            return self.integer(number);
        }
        number = number.abs();
        let digits = std::iter::from_fn(|| {
            (!number.is_zero()).then(|| (self.integer(&number % &p), number /= &p).0)
        });
        let digits: Vec<Scalar> = digits.collect();
        match self.names().find(|name| name.1.parameters().is_some()) {
            Some((_, field, t)) => {
                Univariate(self).evaluate(&digits, &self.embed(field, &t).unwrap_or_default())
            }
            None => self.dot(&digits, &self.additive_basis()),
        }
    }

    /// Does some work over this finite field, in the type that suits it.
    pub(crate) fn compactly<W: FiniteWork>(&self, work: W) -> Result<W::Output> {
        if let Some(extension) = self.extension()
            && let Some(words) = extension.words()
        {
            let (image, preimage) =
                (|a: &Scalar| extension.word(a), |a: &u64| Some(extension.with_word(*a)));
            return work.over(&Compact { field: words, image: &image, preimage: &preimage });
        }
        match self.kind() {
            FieldKind::WordPrime(field) => self.as_prime(&RowLanes::modulo(field)?, work),
            FieldKind::WidePrime(field) => self.as_prime(field, work),
            _ => work.over(&Compact {
                field: self,
                image: &Scalar::clone,
                preimage: &|a| Some(a.clone()),
            }),
        }
    }

    /// The same, with a type for each width of prime. The work is compiled once more for each.
    pub(crate) fn most_compactly<W: FiniteWork>(&self, work: W) -> Result<W::Output> {
        match self.kind() {
            FieldKind::WidePrime(modulus) => {
                with_wide_prime!(modulus, |field| self.as_prime(&field, work))
            }
            _ => self.compactly(work),
        }
    }

    /// Does some work over this prime field, inside any field of its characteristic.
    pub(crate) fn as_prime<F: FiniteField, W: FiniteWork>(
        &self,
        field: &F,
        work: W,
    ) -> Result<W::Output> {
        work.over(&Compact {
            field,
            image: &|a| field.integer(a.representative().numer()),
            preimage: &|a| Some(self.integer(field.as_integer(a)?)),
        })
    }
}

/// For a finite field that has no type of its own.
impl FiniteField for Field {
    fn order(&self) -> Integer {
        self.size().unwrap_or_default()
    }

    fn random(&self, rng: &mut Rng) -> Scalar {
        match self.extension() {
            Some(extension) => extension.with_coordinates(
                (0..extension.degree()).map(|_| extension.base().random(rng)).collect(),
            ),
            None => self.integer(primes::below(&self.characteristic().into_parts().1, rng)),
        }
    }

    fn as_integer(&self, a: &Scalar) -> Option<Integer> {
        a.as_compound().is_none().then(|| a.representative().numer().clone())
    }
}
