//! Lattice ideals and toric ideals.

use std::sync::Arc;

use smallvec::SmallVec;

use super::{Ideal, cone};
use crate::algebra::lattice::{self, Vector};
use crate::algebra::{Monomial, MonomialOrder, Polynomial, Ring, Term};
use crate::control::error::{Error, Result};
use crate::control::store::Question;
use crate::control::{bytes, monitor};
use crate::groebner::binomial::{self, Binomial, Grading, Leads};
use crate::groebner::{GroebnerBasis, simplex, stored};
use crate::numbers::Integer;

/// What a lattice ideal remembers, so that the binomial engine finds its other bases too.
#[derive(Debug)]
pub(super) struct Lattice {
    generators: Arc<Vec<Polynomial>>,
    variables: Variables,
    grading: Grading,
}

impl Lattice {
    /// The reduced basis under the global ordering of `ring`.
    pub(super) fn basis(&self, ring: &Ring) -> Result<GroebnerBasis> {
        let question = Question::new("binomials", |out| {
            ring.describe(out);
            bytes::write_list(&self.generators, out, Polynomial::write);
        });
        let basis = stored::answer(&question, ring, || {
            let leads = self.variables.leads(ring);
            let basis = binomial::reduced_basis(self.vectors(), &self.grading, &leads)?;
            Ok(Some(GroebnerBasis::from_elements(
                ring,
                self.variables.ascending(basis, ring)?,
                true,
            )))
        });
        basis?.ok_or(Error::Cancelled)
    }

    /// As few elements of that basis as generate, ascending, where the lattice's grading tells.
    pub(super) fn minimal_generators(&self, ring: &Ring) -> Result<Option<Vec<Polynomial>>> {
        let found = binomial::minimal_generators(
            self.vectors(),
            &self.grading,
            &self.variables.leads(ring),
        )?;
        found.map(|vectors| self.variables.ascending(vectors, ring)).transpose()
    }

    fn vectors(&self) -> Vec<Binomial> {
        self.generators.iter().map(|g| self.variables.vector(g)).collect()
    }
}

/// The variables that occur in a lattice, ascending. The engine's vectors have an entry for each.
#[derive(Debug)]
struct Variables(Vec<usize>);

impl Variables {
    fn leads(&self, ring: &Ring) -> impl Fn(&[i64]) -> bool {
        move |u| {
            let entries = self.0.iter().copied().zip(u.iter().copied());
            let difference: SmallVec<[_; 32]> = entries.filter(|entry| entry.1 != 0).collect();
            ring.order().sign(&difference).is_gt()
        }
    }

    fn vector(&self, binomial: &Polynomial) -> Binomial {
        let mut u = vec![0; self.0.len()];
        for (term, sign) in binomial.terms().iter().zip([1, -1]) {
            for (variable, exponent) in term.monomial.powers() {
                u[self.0.partition_point(|&v| v < variable)] = sign * i64::from(exponent);
            }
        }
        u
    }

    fn polynomial(&self, u: &[i64], ring: &Ring) -> Result<Polynomial> {
        monitor::checkpoint()?;
        let side = |sign: i64| {
            let powers = self.0.iter().zip(u).map(|(&v, e)| (v, (sign * e).max(0) as u64));
            let monomial = Monomial::from_powers(powers)?;
            Ok(Term { coefficient: ring.field().integer(sign), monomial })
        };
        Ok(Polynomial::from_terms(ring, vec![side(1)?, side(-1)?]))
    }

    /// The elements of a basis under the ordering of `ring`.
    fn ascending(&self, basis: Vec<Binomial>, ring: &Ring) -> Result<Vec<Polynomial>> {
        let elements = basis.into_iter().map(|u| self.polynomial(&u, ring));
        let mut elements = elements.collect::<Result<Vec<_>>>()?;
        elements
            .sort_by(|f, g| ring.order().compare(&f.terms()[0].monomial, &g.terms()[0].monomial));
        Ok(elements)
    }
}

/// The kernel of the map that sends each variable to the Laurent monomial in its column.
pub(crate) fn toric_ideal(ring: &Ring, rows: &[Vector]) -> Result<Ideal> {
    if let Some(row) = rows.iter().find(|row| row.len() != rows[0].len()) {
        return Err(Error::domain(format!(
            "the rows of a matrix must have the same length, but these have {} and {} entries",
            rows[0].len(),
            row.len()
        )));
    }
    ensure_width(ring, rows, "the matrix needs one column")?;
    lattice_ideal(ring, &lattice::kernel(rows, ring.variable_count())?)
}

/// The ideal of all x^u − x^v with u − v in the lattice that the vectors generate.
pub(crate) fn lattice_ideal(ring: &Ring, vectors: &[Vector]) -> Result<Ideal> {
    ensure_width(ring, vectors, "each lattice vector needs one entry")?;
    let occurs = |&v: &usize| vectors.iter().any(|vector| !vector[v].is_zero());
    let variables = Variables((0..ring.variable_count()).filter(occurs).collect());
    let grevlex = ring.under(&MonomialOrder::GREVLEX)?;
    if variables.0.is_empty() {
        return Ideal::with_basis(ring, &grevlex, Vec::new(), true);
    }
    let restricted = |vector: &Vector| variables.0.iter().map(|&v| vector[v].clone()).collect();
    let basis = lattice::short_basis(vectors.iter().map(restricted).collect(), variables.0.len())?;
    let (grading, leads) = (Grading::of(&basis)?, variables.leads(&grevlex));
    // Under the lattice's own grading the basis may have ten elements where `GRevLex` has thousands.
    let weights = positive_grading(&basis);
    let first: Leads<'_> = if weights.is_some() { &binomial::reverse_lex } else { &leads };
    let by_grevlex = |basis: Vec<Binomial>| {
        Ideal::with_basis(ring, &grevlex, variables.ascending(basis, &grevlex)?, true)
    };
    let ideal = match (binomial::project_and_lift(&basis, &grading, first), weights) {
        (Err(Error::ExponentOverflow), _) => by_grevlex(binomial::saturate(&basis, &leads)?)?,
        (found, None) => by_grevlex(found?)?,
        (Ok(found), Some(weights)) if found.iter().all(|u| fits_weighted(u, &weights)) => {
            let generators = found.into_iter().map(|u| Ok(variables.polynomial(&u, ring)?.monic()));
            let mut generators = generators.collect::<Result<Vec<_>>>()?;
            generators.sort_by(Polynomial::compare_terms);
            Ideal::new(ring, generators)?
        }
        (found, Some(_)) => by_grevlex(binomial::reduced_basis(found?, &grading, &leads)?)?,
    };
    drop(leads);
    let lattice = Lattice { generators: ideal.generators.clone(), variables, grading };
    ideal.kept().lattice = Some(Arc::new(lattice));
    Ok(ideal)
}

/// Whether the exponents stay within their limit once each variable is raised to its weight.
fn fits_weighted(u: &[i64], weights: &[i64]) -> bool {
    u.iter().zip(weights).all(|(e, &w)| e.abs().saturating_mul(w) <= Monomial::MAX_EXPONENT.into())
}

/// Positive weights under which the binomials are homogeneous, unless they are so already.
fn positive_grading(vectors: &[Vector]) -> Option<Vec<i64>> {
    let uneven = vectors.iter().find(|vector| !vector.iter().sum::<Integer>().is_zero())?;
    let narrow = |entry: &Integer| i32::try_from(entry).ok().map(i64::from);
    let normals = vectors.iter().map(|vector| vector.iter().map(narrow).collect());
    let normals: Vec<cone::Normal> = normals.collect::<Option<_>>()?;
    simplex::positive_point(std::iter::empty(), &normals, uneven.len()).ok()?
}

fn ensure_width(ring: &Ring, vectors: &[Vector], need: &str) -> Result<()> {
    let count = ring.variable_count();
    vectors.iter().find(|vector| vector.len() != count).map_or(Ok(()), |vector| {
        Err(Error::domain(format!(
            "{need} for each of the {count} variables of `{ring}`, but has {}",
            vector.len()
        )))
    })
}

#[cfg(test)]
mod tests;
