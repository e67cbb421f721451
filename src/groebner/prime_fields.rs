//! F4 and FGLM modulo a prime of any size, each on the lanes that suit it.

use super::GroebnerBasis;
use super::budget::Stop;
use super::f4::{Outcome, Problem, Run};
use super::fglm::Quotient;
use super::linear::Method;
use super::race::Road;
use super::table::{BasisTable, Tails};
use crate::algebra::{FieldKind, Ring, Scalar};
use crate::control::error::Result;
use crate::numbers::kernel::{Binary, Kernel, RowField, RowLanes, with_wide_prime};
use crate::numbers::{Coefficients, FiniteField, IntegersModulo};

/// The road that goes straight to the reduced basis in `ring`.
pub(super) fn start<'a>(problem: &'a Problem, ring: &'a Ring, method: Method) -> Result<Road<'a>> {
    match ring.field().kind() {
        FieldKind::WordPrime(field) if field.modulus() == 2 => {
            let widened = |tail: Vec<u8>| tail.into_iter().map(i32::from).collect();
            let store =
                move |tails: Vec<_>| Tails::Residues(tails.into_iter().map(widened).collect());
            road(problem, ring, Binary(Kernel::chosen()?), method, store)
        }
        FieldKind::WordPrime(field) => {
            road(problem, ring, RowLanes::modulo(field)?, method, Tails::Residues)
        }
        FieldKind::WidePrime(modulus) => with_wide_prime!(modulus, |field| {
            road(problem, ring, field.clone(), method, move |tails| integers(&field, tails))
        }),
        _ => Err(ring.field().lacks("F4 modulo a prime")),
    }
}

fn road<'a, F: RowField + 'a>(
    problem: &'a Problem,
    ring: &'a Ring,
    field: F,
    method: Method,
    store: impl Fn(Vec<Vec<F::Element>>) -> Tails + 'a,
) -> Result<Road<'a>> {
    let mut run = Run::new(problem, field, method, None)?;
    Ok(Road::resuming(move |budget| {
        Ok(Stop::optional(run.resume(budget))?.map(|Outcome { shape, tails, .. }| {
            let table = BasisTable { shape, tails: store(tails) };
            GroebnerBasis::from_table(ring, table, method == Method::Certain)
        }))
    }))
}

/// The reduced basis in `ring`, by FGLM from a zero-dimensional one.
pub(super) fn convert(basis: &GroebnerBasis, ring: &Ring) -> Result<BasisTable> {
    let (from, to) = (basis.ring().order(), ring.order());
    match ring.field().kind() {
        FieldKind::WordPrime(field) => {
            let (shape, tails) = basis.residues(field);
            let (shape, tails) =
                Quotient::new(&shape, from)?.convert(&RowLanes::modulo(field)?, &tails, to)?;
            Ok(BasisTable { shape, tails: Tails::Residues(tails) })
        }
        FieldKind::WidePrime(modulus) => {
            let (shape, tails) = basis.scalars();
            let quotient = Quotient::new(&shape, from)?;
            with_wide_prime!(modulus, |field| {
                let image = |tail: Vec<Scalar>| {
                    tail.iter().map(|c| field.integer(c.representative().numer())).collect()
                };
                let (shape, tails) =
                    quotient.convert(&field, &Vec::from_iter(tails.into_iter().map(image)), to)?;
                Ok(BasisTable { shape, tails: integers(&field, tails) })
            })
        }
        _ => Err(ring.field().lacks("FGLM modulo a prime")),
    }
}

fn integers<F: FiniteField>(field: &F, tails: Vec<Vec<F::Element>>) -> Tails {
    let modulus = IntegersModulo(field.order());
    let signed = |c: &F::Element| modulus.signed(&field.as_integer(c).unwrap_or_default());
    Tails::Integers(tails.into_iter().map(|tail| tail.iter().map(signed).collect()).collect())
}
