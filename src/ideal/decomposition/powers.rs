//! The first linear relation among the powers of an element of R/I, where that has finite dimension.

use crate::algebra::{FieldKind, Polynomial, Scalar};
use crate::control::error::Result;
use crate::groebner::GroebnerBasis;
use crate::groebner::fglm::{Algebra, LinearRelations, Quotient};
use crate::lift::{self, Image};
use crate::numbers::kernel::RowLanes;
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Coefficients, WordField};

/// Past this dimension the matrices are too large, and elimination is the better chance.
pub(super) const MAX_DIMENSION: usize = 4096;

/// The monic minimal polynomial of `value`, from the constant term up. `None` where the dimension
/// is too large for this method.
///
/// Over QQ it is lifted from primes, and accepted once it holds modulo one that had no part in it.
pub(super) fn relation(basis: &GroebnerBasis, value: &Polynomial) -> Result<Option<Vec<Scalar>>> {
    let (ring, field) = (basis.ring(), basis.ring().field());
    if basis.standard_monomial_count()?.is_none_or(|n| n > MAX_DIMENSION.into()) {
        return Ok(None);
    }
    let (shape, tails) = basis.scalars();
    let quotient = Quotient::new(&shape, ring.order())?;
    let coefficients: Vec<Scalar> = value.terms().iter().map(|t| t.coefficient.clone()).collect();
    let modulo = |field: WordField| -> Result<Option<Vec<i32>>> {
        let lanes = RowLanes::modulo(field)?;
        let residues = |list: &Vec<Scalar>| -> Option<Vec<i32>> {
            list.iter().map(|c| lanes.rational(c.representative())).collect()
        };
        let tails: Option<Vec<_>> = tails.iter().map(residues).collect();
        let Some((tails, coefficients)) = tails.zip(residues(&coefficients)) else {
            return Ok(None);
        };
        first_relation(&mut quotient.over(&lanes, &tails), value, &coefficients).map(Some)
    };
    match field.kind() {
        FieldKind::WordPrime(word) => {
            Ok(modulo(word)?.map(|image| image.into_iter().map(|c| field.integer(c)).collect()))
        }
        FieldKind::Rationals => {
            // Modulo an unlucky prime the relation comes too early. From the top down, the lift
            // meets the small denominators first.
            let image = |field| {
                let descending =
                    modulo(field)?.map(|image| Vec::from_iter(image.into_iter().rev()));
                Ok(descending.map(|list| Image { field, rank: list.len(), lists: vec![list] }))
            };
            let lifted = lift::lowest_terms(lift::witnessed(&mut RandomPrimes::new(), image)?.1)?;
            Ok(Some(lifted.into_iter().flatten().rev().map(Scalar::from_rational).collect()))
        }
        FieldKind::WidePrime(_) | FieldKind::Other => {
            first_relation(&mut quotient.over(field, &tails), value, &coefficients).map(Some)
        }
    }
}

/// The relation, by Gaussian elimination. `coefficients` are those of `value` in the algebra's field.
fn first_relation<F: Coefficients>(
    algebra: &mut Algebra<F>,
    value: &Polynomial,
    coefficients: &[F::Element],
) -> Result<Vec<F::Element>> {
    let (field, dimension) = (algebra.field, algebra.dimension());
    let (mut relations, mut power) = (LinearRelations::new(field, dimension), algebra.one());
    loop {
        if let Some(lower) = relations.push(&power)? {
            return Ok([lower, vec![field.one()]].concat());
        }
        let mut next = vec![F::Element::default(); dimension];
        for (term, coefficient) in value.terms().iter().zip(coefficients) {
            let mut variables = term.monomial.powers().flat_map(|(v, e)| (0..e).map(move |_| v));
            let product =
                variables.try_fold(power.clone(), |product, v| algebra.multiply(v, &product))?;
            field.subtract_multiple(&mut next, &field.negate(coefficient), &product);
        }
        power = next;
    }
}
