//! Work modulo primes for an ideal over QQ or a number field, where only a small part of what is found is wanted.

use crate::algebra::{Field, MonomialOrder, Polynomial, Ring, Scalar, Term};
use crate::control::error::Result;
use crate::factor::residues::{self, Residues};
use crate::lift::{self, Image};
use crate::numbers::kernel::RowLanes;
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Coefficients, WordField};

/// The ring with the same variables over a prime field.
pub(super) fn ring_modulo(ring: &Ring, field: WordField) -> Result<Ring> {
    Ring::new(Field::from_word(field), ring.variables(), &MonomialOrder::GREVLEX)
}

/// Whether a field is QQ or a number field, and so has images modulo primes.
pub(super) fn has_primes(field: &Field) -> bool {
    field.is_rationals() || field.number_field().is_some()
}

/// A ring over such a field modulo a random prime, and any other as it is.
pub(super) fn modular_ring(ring: &Ring) -> Result<Ring> {
    let mut primes = RandomPrimes::new();
    match ring.field().number_field() {
        Some(extension) => loop {
            let residues = Residues::draw(extension, &mut primes, 0)?;
            if residues.has_root() {
                return ring_modulo(ring, residues.prime());
            }
        },
        None if ring.field().is_rationals() => ring_modulo(ring, primes.draw()),
        None => Ok(ring.clone()),
    }
}

/// The images in `ring` of polynomials under its ordering, where a number field's generator goes to
/// its first root. `None` where a denominator vanishes.
pub(super) fn all_in(ring: &Ring, polynomials: &[Polynomial]) -> Result<Option<Vec<Polynomial>>> {
    let field = ring.field();
    let Some(from) = polynomials.first().map(|f| f.ring().field()).filter(|from| *from != field)
    else {
        return Ok(Some(polynomials.to_vec()));
    };
    let residues = from.number_field().zip(field.word()).map(|(from, p)| Residues::at(from, p));
    let residues = residues.transpose()?.flatten();
    let term = |term: &Term| {
        let coefficient = match &residues {
            Some(at) => field.integer(at.value(&at.reduced(&term.coefficient)?, 0)),
            None => field.rational(term.coefficient.representative()).ok()?,
        };
        Some(Term { coefficient, monomial: term.monomial.clone() })
    };
    let image = |f: &Polynomial| {
        Some(Polynomial::from_terms(ring, f.terms().iter().map(term).collect::<Option<_>>()?))
    };
    Ok(polynomials.iter().map(image).collect())
}

/// What `work` finds for some polynomials, where that holds no coefficient. Over QQ nothing need be
/// lifted: two primes that agree are as sure as a basis with its witness.
pub(crate) fn agreed<T: PartialEq>(
    ring: &Ring,
    polynomials: &[Polynomial],
    mut work: impl FnMut(&Ring, &[Polynomial]) -> Result<T>,
) -> Result<T> {
    if !has_primes(ring.field()) {
        return work(ring, polynomials);
    }
    let mut last = None;
    loop {
        let ring = ring.over(modular_ring(ring)?.field().clone());
        let Some(images) = all_in(&ring, polynomials)? else { continue };
        let found = work(&ring, &images)?;
        if last.as_ref() == Some(&found) {
            return Ok(found);
        }
        last = Some(found);
    }
}

/// Lists of coefficients, with what tells where they belong.
pub(super) type Placed<T, C> = (T, Vec<Vec<C>>);

/// The lists over QQ that have these images. They are accepted once they hold modulo a prime that
/// had no part in them, and that prime gives their places.
pub(super) fn lifted<T>(
    mut modulo: impl FnMut(WordField) -> Result<Option<Placed<T, i32>>>,
) -> Result<Placed<T, Scalar>> {
    let mut primes = RandomPrimes::new();
    loop {
        let field = primes.draw();
        let Some((places, lists)) = modulo(field)? else { continue };
        let witness = ranked(field, lists);
        let next = |field| Ok(modulo(field)?.map(|found| ranked(field, found.1)));
        let confirm = |lifted| Ok(witness.is_of(&lifted).then_some(lifted));
        if let Some(lifted) = lift::by_primes(&mut primes, next, confirm)? {
            let scalars = |list: Vec<_>| list.into_iter().map(Scalar::from_rational).collect();
            return Ok((places, lift::lowest_terms(lifted)?.into_iter().map(scalars).collect()));
        }
    }
}

/// The images of some coefficients modulo a prime, unless a denominator vanishes.
pub(super) type Reduction<'a> = &'a dyn Fn(&[Scalar]) -> Option<Vec<i32>>;

/// [`lifted`] over QQ, or over a number field at each root modulo primes that split it. `None` over
/// a field that has too few such primes.
pub(super) fn lifted_over<T>(
    field: &Field,
    modulo: impl Fn(&RowLanes, Reduction<'_>) -> Result<Option<Placed<T, i32>>>,
) -> Result<Option<Placed<T, Scalar>>> {
    if field.is_rationals() {
        let image = |prime| {
            let lanes = RowLanes::modulo(prime)?;
            modulo(&lanes, &|list| {
                list.iter().map(|c| lanes.rational(c.representative())).collect()
            })
        };
        return lifted(image).map(Some);
    }
    let Some(extension) = field.number_field() else { return Ok(None) };
    if !residues::splits_often(extension)? {
        return Ok(None);
    }
    let mut primes = RandomPrimes::new();
    let mut next = || -> Result<Option<(T, Image)>> {
        let (at, mut found) = (Residues::split(extension, &mut primes)?, Vec::new());
        for root in 0..at.count() {
            let values = |list: &[Scalar]| {
                list.iter().map(|c| Some(at.value(&at.reduced(c)?, root))).collect()
            };
            let Some(image) = modulo(&at.lanes, &values)? else { return Ok(None) };
            found.push(image);
        }
        let lengths = |lists: &[Vec<i32>]| Vec::from_iter(lists.iter().map(Vec::len));
        if found.iter().any(|image| lengths(&image.1) != lengths(&found[0].1)) {
            return Ok(None);
        }
        let list = |k: usize| at.joined(&Vec::from_iter(found.iter().map(|image| &image.1[k][..])));
        let image = ranked(at.prime(), (0..found[0].1.len()).map(list).collect());
        Ok(Some((found.swap_remove(0).0, image)))
    };
    loop {
        let Some((places, witness)) = next()? else { continue };
        let draw = |count| (0..count).map(|_| Ok(next()?.map(|found| found.1))).collect();
        if let Some(lifted) = lift::lift(draw, |l| Ok(witness.is_of(&l).then_some(l)))? {
            return Ok(Some((places, residues::elements(extension, lifted)?)));
        }
    }
}

/// Modulo an unlucky prime a relation comes too early, or a term is lost.
fn ranked(field: WordField, lists: Vec<Vec<i32>>) -> Image {
    Image { field, rank: lists.iter().map(Vec::len).sum(), lists }
}
