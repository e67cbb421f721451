//! Krull dimension and degree, read from the leading ideal.

use std::cmp::Ordering;

use super::{Ideal, cover};
use crate::algebra::{Monomial, MonomialOrder};
use crate::control::error::Result;
use crate::groebner::hilbert::{self, Measure};
use crate::numbers::Integer;

/// The components of greatest dimension of a monomial ideal.
#[derive(Clone)]
struct Top {
    /// The variables that vanish on one of them: a smallest set that meets every generator.
    cover: Vec<usize>,
    /// Their number, with multiplicity.
    degree: Integer,
}

struct TopComponents;

/// With fewer generators, both parts are measured sooner than one is ruled out.
const MANY_GENERATORS: usize = 24;

impl Measure for TopComponents {
    type Value = Top;

    fn one(&self) -> Top {
        Top { cover: Vec::new(), degree: Integer::ONE }
    }

    fn principal(&self, generator: &Monomial) -> Top {
        let cover = generator.powers().take(1).map(|power| power.0).collect();
        Top { cover, degree: generator.degree().into() }
    }

    fn product(&self, mut a: Top, b: Top) -> Top {
        a.cover.extend(b.cover);
        Top { cover: a.cover, degree: a.degree * b.degree }
    }

    fn sole_part(&self, [sum, quotient]: &[Vec<Monomial>; 2]) -> Result<Option<usize>> {
        if sum.len().max(quotient.len()) < MANY_GENERATORS {
            return Ok(None);
        }
        let Some(first) = cover::codimension(sum, usize::MAX)? else { return Ok(None) };
        let second = cover::codimension(quotient, first + 1)?;
        Ok(second.filter(|&second| second != first).map(|second| usize::from(second < first)))
    }

    // Both ideals contain I, so a cover of either is one of I.
    fn split(&self, sum: Top, _: &Monomial, quotient: Top) -> Top {
        match sum.cover.len().cmp(&quotient.cover.len()) {
            Ordering::Less => sum,
            Ordering::Greater => quotient,
            Ordering::Equal => Top { cover: sum.cover, degree: sum.degree + quotient.degree },
        }
    }
}

/// From minimal generators; `None` for the whole ring.
fn top_components(leads: &[Monomial]) -> Result<Option<Top>> {
    let is_proper = !leads.iter().any(Monomial::is_one);
    is_proper.then(|| hilbert::measure(&TopComponents, leads)).transpose()
}

/// A largest set of the `count` variables in which no leading monomial lies, ascending; `None` for the whole ring.
pub(crate) fn independent_variables(
    leads: &[Monomial],
    count: usize,
) -> Result<Option<Vec<usize>>> {
    Ok(top_components(leads)?.map(|mut top| {
        top.cover.sort_unstable();
        (0..count).filter(|variable| top.cover.binary_search(variable).is_err()).collect()
    }))
}

impl Ideal {
    /// A largest set of variables in which no nonzero member lies, ascending; `None` for the whole ring.
    pub(crate) fn independent_variables(&self) -> Result<Option<Vec<usize>>> {
        independent_variables(self.any_basis()?.lead_monomials(), self.ring.variable_count())
    }

    /// The dimension of the variety; `None` for the whole ring, whose variety is empty.
    pub fn krull_dimension(&self) -> Result<Option<usize>> {
        let leads = self.any_leads()?;
        if !leads.iter().any(Monomial::is_one)
            && let Some(codimension) = cover::codimension(&leads, usize::MAX)?
        {
            return Ok(Some(self.ring.variable_count() - codimension));
        }
        Ok(independent_variables(&leads, self.ring.variable_count())?
            .map(|variables| variables.len()))
    }

    /// The number of points, with multiplicity, that the components of greatest dimension share
    /// with a general affine subspace of the complementary dimension. It is 0 for the whole ring.
    pub fn degree(&self) -> Result<Integer> {
        let mut basis = self.any_basis()?;
        // The leading ideal has the same degree if the ordering cannot hide a term of higher degree.
        if !hilbert::is_zero_dimensional(basis.lead_monomials(), self.ring.variable_count())
            && !self.is_generated_by_forms()
        {
            basis = self.under(&MonomialOrder::GREVLEX)?.groebner_basis()?;
        }
        Ok(top_components(basis.lead_monomials())?.map_or(Integer::ZERO, |top| top.degree))
    }
}
