//! Syzygies, computed by the engine for ideals.
//!
//! The vectors (column j, j-th unit vector) generate a module whose members with a zero first part
//! are the syzygies. A vector becomes a polynomial when each position gets a tag: one of the
//! monomials of one degree in two helper variables. All monomials of the next degree join the
//! ideal, so that only multiples by the ring's own polynomials survive.

use super::Ideal;
use super::elimination::Extension;
use crate::algebra::division::Divisors;
use crate::algebra::{Monomial, MonomialOrder, Polynomial, Ring, Scalar, Term};
use crate::control::error::{Error, Result};
use crate::control::monitor;

/// The helper that marks the first part, and is eliminated.
const FIRST_PART: usize = 0;
/// The helper that pads a tag's degree, so that homogeneous columns give homogeneous polynomials.
const PADDING: usize = 1;
/// The helper whose exponent is the position.
const POSITION: usize = 2;
/// The helper that makes up the degree of the position.
const COMPLEMENT: usize = 3;
const HELPERS: usize = 4;

/// Generators of the relations among the columns, each with one entry per column. They are
/// minimal where the matrix is homogeneous. A list of polynomials is a matrix of one row.
pub(crate) fn syzygies(ring: &Ring, columns: &[Vec<Polynomial>]) -> Result<Vec<Vec<Polynomial>>> {
    let ring = ring.join_all(columns.iter().flatten())?;
    let (width, height) = (columns.len(), columns.first().map_or(0, Vec::len));
    if columns.iter().any(|column| column.len() != height) {
        return Err(Error::domain("the columns of a matrix must have the same length"));
    }
    let extension = Extension::new(&ring, HELPERS)?;
    let ordered = extension.ring().under(&MonomialOrder::Eliminate(1))?;
    let size = width + height;
    let tag = |position: usize, total: usize, first: bool, degree: u64| -> Result<Polynomial> {
        let monomial = Monomial::from_powers([
            (FIRST_PART, first.into()),
            (PADDING, degree - u64::from(first)),
            (POSITION, position as u64),
            (COMPLEMENT, (total - position) as u64),
        ])?;
        Ok(ordered.term(Scalar::ONE, monomial))
    };
    let products: Vec<Polynomial> =
        (0..=size).map(|position| tag(position, size, false, 0)).collect::<Result<_>>()?;
    let row_degrees = row_degrees(columns, height);
    let mut generators = products.clone();
    for (j, column) in columns.iter().enumerate() {
        let degrees = column.iter().zip(&row_degrees).filter_map(|(f, d)| Some(f.degree()? + d));
        let mut parts = vec![tag(j, size - 1, false, degrees.max().unwrap_or(0))?];
        for (i, f) in column.iter().enumerate() {
            let tag = tag(width + i, size - 1, true, row_degrees[i])?;
            parts.push(extension.lift(f)?.times(&tag)?);
        }
        generators.push(Polynomial::sum(&ordered, &parts)?);
    }
    let basis = Ideal::new(&ordered, generators)?.groebner_basis()?;
    let graded = ordered.under(&MonomialOrder::GREVLEX)?;
    let relations = basis.elements_with_lead(|lead| {
        let tagged = (lead.exponent(POSITION) + lead.exponent(COMPLEMENT)) as usize;
        lead.exponent(FIRST_PART) == 0 && tagged < size
    });
    let [relations, products] = [relations, products].map(|l| Polynomial::all_in_ring(&l, &graded));
    prune(&graded, &relations?, &products?)?.iter().map(|g| untag(g, &ring, width)).collect()
}

/// Positive degrees for the rows that make each column homogeneous, if there are any.
fn row_degrees(columns: &[Vec<Polynomial>], height: usize) -> Vec<u64> {
    let mut degrees: Vec<Option<i128>> = vec![None; height];
    let mut is_used = vec![false; columns.len()];
    for start in 0..height {
        let mut reached = vec![(start, 0)];
        while let Some((row, degree)) = reached.pop() {
            if degrees[row].is_some() {
                continue;
            }
            degrees[row] = Some(degree);
            for (column, is_used) in columns.iter().zip(&mut is_used) {
                let Some(here) = column[row].degree().filter(|_| !*is_used) else { continue };
                *is_used = true;
                let total = degree + i128::from(here);
                let others = column.iter().enumerate();
                reached.extend(others.filter_map(|(i, f)| Some((i, total - f.degree()? as i128))));
            }
        }
    }
    let least = degrees.iter().flatten().copied().min().unwrap_or(0);
    degrees.into_iter().flatten().map(|degree| (degree - least + 1) as u64).collect()
}

/// The relations, which ascend by degree, less those that the earlier ones generate.
fn prune(
    ring: &Ring,
    relations: &[Polynomial],
    products: &[Polynomial],
) -> Result<Vec<Polynomial>> {
    let mut kept: Vec<Polynomial> = Vec::new();
    let mut generated = Ideal::new(ring, Vec::new())?;
    for same_degree in relations.chunk_by(|a, b| a.degree() == b.degree()) {
        let mut new = Divisors::default();
        for relation in same_degree {
            monitor::checkpoint()?;
            let rest = new.remainder(&generated.normal_form(relation)?)?;
            if !rest.is_zero() {
                new.push(rest);
                kept.push(relation.clone());
            }
        }
        if !new.polynomials().is_empty() {
            generated = Ideal::new(ring, [products, &kept].concat())?;
        }
    }
    Ok(kept)
}

/// The vector that a tagged polynomial stands for, with small coefficients.
fn untag(relation: &Polynomial, ring: &Ring, width: usize) -> Result<Vec<Polynomial>> {
    let mut entries = vec![Vec::new(); width];
    for Term { coefficient, monomial } in relation.primitive().terms() {
        let own = monomial.powers().filter_map(|(v, e)| Some((v.checked_sub(HELPERS)?, e.into())));
        entries[monomial.exponent(POSITION) as usize]
            .push(Term { coefficient: coefficient.clone(), monomial: Monomial::from_powers(own)? });
    }
    Ok(entries.into_iter().map(|terms| Polynomial::from_terms(ring, terms)).collect())
}
