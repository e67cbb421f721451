//! The first linear relation among the powers of an element of R/I, where that has finite dimension.

use crate::algebra::{Polynomial, Scalar, Term};
use crate::control::error::Result;
use crate::control::monitor;
use crate::groebner::GroebnerBasis;
use crate::groebner::fglm::{Algebra, Quotient};
use crate::groebner::table::Shape;
use crate::lift::{self, Image};
use crate::numbers::WordField;
use crate::numbers::kernel::{Kernel, Lanes, RowLanes};
use crate::numbers::primes::RandomPrimes;

/// Past this dimension the matrices are too large, and elimination is the better chance.
pub(super) const MAX_DIMENSION: usize = 4096;

/// The monic minimal polynomial of `value`, from the constant term up. `None` where the dimension
/// or the characteristic is too large for this method.
///
/// Over QQ it is lifted from primes, and accepted once it holds modulo one that had no part in it.
pub(super) fn relation(basis: &GroebnerBasis, value: &Polynomial) -> Result<Option<Vec<Scalar>>> {
    let (ring, field) = (basis.ring(), basis.ring().field());
    let is_small = basis.standard_monomial_count()?.is_some_and(|n| n <= MAX_DIMENSION.into());
    if !is_small || (field.word().is_none() && !field.is_rationals()) {
        return Ok(None);
    }
    let (quotient, kernel) =
        (Quotient::new(&Shape::of(basis.elements()), ring.order())?, Kernel::chosen()?);
    let modulo = |field: WordField| -> Result<Option<Vec<i32>>> {
        let residues = |terms: &[Term]| -> Option<Vec<i32>> {
            let residues =
                terms.iter().map(|term| field.rational(term.coefficient.representative()));
            residues.map(|residue| Some(field.signed(residue?))).collect()
        };
        let tails: Option<Vec<_>> =
            basis.elements().iter().map(|g| residues(&g.terms()[1..])).collect();
        let Some((tails, coefficients)) = tails.zip(residues(value.terms())) else {
            return Ok(None);
        };
        let lanes = RowLanes::new(kernel, field);
        first_relation(&mut quotient.modulo(&lanes, &tails), value, &coefficients).map(Some)
    };
    if let Some(word) = field.word() {
        return Ok(modulo(word)?.map(|image| image.into_iter().map(|c| field.integer(c)).collect()));
    }
    // Modulo an unlucky prime the relation comes too early. From the top down, the lift meets the
    // small denominators first.
    let image = |field| {
        let descending = modulo(field)?.map(|image| image.into_iter().rev().collect::<Vec<i32>>());
        Ok(descending.map(|list| Image { field, rank: list.len(), lists: vec![list] }))
    };
    let lifted = lift::lowest_terms(lift::witnessed(&mut RandomPrimes::new(), image)?.1)?;
    Ok(Some(lifted.into_iter().flatten().rev().map(Scalar::from_rational).collect()))
}

/// The relation modulo a prime, by Gaussian elimination. `coefficients` are those of `value` there.
fn first_relation(
    algebra: &mut Algebra,
    value: &Polynomial,
    coefficients: &[i32],
) -> Result<Vec<i32>> {
    let (lanes, dimension) = (algebra.lanes, algebra.dimension());
    // Each row is an element's coordinates from its pivot on, then the powers that it combines.
    let mut rows: Vec<(usize, Vec<i32>)> = Vec::new();
    let mut power: Vec<i32> = (0..dimension).map(|at| (at == 0).into()).collect();
    loop {
        monitor::checkpoint()?;
        let mut row = [&power[..], &vec![0; rows.len()], &[1]].concat();
        for (pivot, earlier) in &rows {
            let factor = lanes.canonical(row[*pivot]);
            if factor != 0 {
                lanes.subtract_multiple(&mut row[*pivot..], factor, earlier);
            }
        }
        row.iter_mut().for_each(|entry| *entry = lanes.canonical(*entry));
        let Some(pivot) = row[..dimension].iter().position(|&entry| entry != 0) else {
            return Ok(row.split_off(dimension));
        };
        lanes.normalize(&mut row[pivot..]);
        rows.push((pivot, row.split_off(pivot)));
        let mut next = vec![0; dimension];
        for (term, &coefficient) in value.terms().iter().zip(coefficients) {
            let mut variables = term.monomial.powers().flat_map(|(v, e)| (0..e).map(move |_| v));
            let product =
                variables.try_fold(power.clone(), |product, v| algebra.multiply(v, &product))?;
            lanes.subtract_multiple(&mut next, -coefficient, &product);
        }
        power = next;
    }
}
