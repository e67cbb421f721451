//! Work modulo primes for an ideal over QQ, where only a small part of what is found is wanted.

use crate::algebra::{Field, MonomialOrder, Polynomial, Ring, Scalar, Term};
use crate::control::error::Result;
use crate::lift::{self, Image};
use crate::numbers::WordField;
use crate::numbers::primes::RandomPrimes;

/// The ring with the same variables over a prime field.
pub(super) fn ring_modulo(ring: &Ring, field: WordField) -> Result<Ring> {
    Ring::new(Field::from_word(field), ring.variables(), &MonomialOrder::GREVLEX)
}

/// A ring over QQ modulo a random prime, and any other as it is.
pub(super) fn modular_ring(ring: &Ring) -> Result<Ring> {
    if ring.field().is_rationals() {
        ring_modulo(ring, RandomPrimes::new().draw())
    } else {
        Ok(ring.clone())
    }
}

/// The images in `ring` of polynomials under its ordering. `None` where a denominator vanishes.
pub(super) fn all_in(ring: &Ring, polynomials: &[Polynomial]) -> Option<Vec<Polynomial>> {
    let image = |f: &Polynomial| {
        if f.ring().field() == ring.field() {
            return Some(f.clone());
        }
        let term = |term: &Term| {
            let coefficient = ring.field().rational(term.coefficient.representative()).ok()?;
            Some(Term { coefficient, monomial: term.monomial.clone() })
        };
        Some(Polynomial::from_terms(ring, f.terms().iter().map(term).collect::<Option<_>>()?))
    };
    polynomials.iter().map(image).collect()
}

/// Lists of coefficients, with what tells where they belong.
pub(super) type Placed<T, C> = (T, Vec<Vec<C>>);

/// The lists over QQ that have these images. They are accepted once they hold modulo a prime that
/// had no part in them, and that prime gives their places.
pub(super) fn lifted<T>(
    mut modulo: impl FnMut(WordField) -> Result<Option<Placed<T, i32>>>,
) -> Result<Placed<T, Scalar>> {
    let mut primes = RandomPrimes::new();
    let image = |field, lists: Vec<Vec<i32>>| {
        // Modulo an unlucky prime a relation comes too early, or a term is lost.
        Image { field, rank: lists.iter().map(Vec::len).sum(), lists }
    };
    loop {
        let field = primes.draw();
        let Some((places, lists)) = modulo(field)? else { continue };
        let witness = image(field, lists);
        let next = |field| Ok(modulo(field)?.map(|found| image(field, found.1)));
        let confirm = |lifted| Ok(witness.is_of(&lifted).then_some(lifted));
        if let Some(lifted) = lift::by_primes(&mut primes, next, confirm)? {
            let scalars = |list: Vec<_>| list.into_iter().map(Scalar::from_rational).collect();
            return Ok((places, lift::lowest_terms(lifted)?.into_iter().map(scalars).collect()));
        }
    }
}
