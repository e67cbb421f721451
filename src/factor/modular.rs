//! Solving a problem over QQ by its images modulo primes.

use std::cell::OnceCell;

use dashu_base::BitTest;

use super::sparse::{Frame, Sparse};
use crate::algebra::{Polynomial, Scalar};
use crate::control::error::Result;
use crate::lift::{self, Image};
use crate::numbers::kernel::RowLanes;
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Rational, WordField};

/// The polynomials over ZZ that have the given images modulo primes, once `confirm` accepts them.
/// `None` where images fail, or where the coefficients pass `bits` bits and so some image was wrong.
pub(super) fn from_images<T>(
    frame: &Frame,
    bits: usize,
    mut image: impl FnMut(&RowLanes) -> Result<Option<Vec<Sparse<i32>>>>,
    mut confirm: impl FnMut(Vec<Polynomial>) -> Result<Option<T>>,
) -> Result<Option<T>> {
    // The first image tells the monomials; a prime that divides a coefficient is as good as unlucky.
    let (first, mut primes_left) = (OnceCell::new(), bits / RandomPrimes::BITS + 8);
    let lists = |field: WordField| {
        primes_left = primes_left.saturating_sub(1);
        let Some(found) = (if primes_left > 0 { image(&RowLanes::modulo(field)?)? } else { None })
        else {
            return Ok(None);
        };
        let first: &Vec<Sparse<i32>> = first.get_or_init(|| found.clone());
        let is_alike = found.iter().zip(first).all(|(f, g)| f.keys().eq(g.keys()));
        let lists = found.iter().map(|f| f.values().copied().collect()).collect();
        Ok(is_alike.then_some(Image { field, rank: 0, lists }))
    };
    let polynomials = |lifted| {
        let polynomial = |(list, like): (Vec<Rational>, &Sparse<i32>)| {
            let integer =
                |q: &Rational| q.denom().is_one().then(|| Scalar::from_rational(q.clone()));
            frame.polynomial(&like.keys().cloned().zip(list).collect(), integer)
        };
        let lists = lift::lowest_terms(lifted)?.into_iter().zip(first.get().into_iter().flatten());
        lists.map(polynomial).collect::<Option<_>>().map_or(Ok(None), &mut confirm)
    };
    lift::by_primes(&mut RandomPrimes::new(), lists, polynomials)
}

/// A bound on the bits of any coefficient of a divisor of `f`, all over ZZ (Gelfond).
pub(super) fn divisor_bits(f: &Polynomial) -> usize {
    let bits = f.terms().iter().map(|term| term.coefficient.representative().numer().bit_len());
    let degrees = f.degrees().degree() as usize;
    bits.max().unwrap_or(0) + degrees + f.terms().len().max(1).ilog2() as usize + 2
}
