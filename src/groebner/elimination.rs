//! Elimination: the choice of an ordering for it, and the way back to GRevLex.

use super::budget::Budget;
use super::race::closed_by_overflow;
use super::route::Route;
use super::weights::Weights;
use super::{GroebnerBasis, Options, if_small};
use crate::algebra::{MonomialOrder, Polynomial, Ring};
use crate::control::error::Result;

/// The steps that the way back to GRevLex may take: so many, and so many more for each term.
const WAY_BACK: usize = 1 << 21;
const WAY_BACK_PER_TERM: usize = 1 << 10;

/// The reduced basis of the members that are free of the variables, which ascend. On the others its
/// ordering is GRevLex, by weights that make the generators homogeneous where there are such.
/// `known` holds bases of the whole ideal, and gains those found on the way.
pub(crate) fn eliminate(
    ring: &Ring,
    generators: &[Polynomial],
    variables: &[usize],
    known: &mut Vec<GroebnerBasis>,
) -> Result<GroebnerBasis> {
    let eliminating = |weights: &Weights| {
        let mut first = vec![0; ring.variable_count()];
        variables.iter().for_each(|&v| first[v] = weights.of(v) as i64);
        let ties = weights.grevlex(ring, &Vec::from_iter(0..ring.variable_count()));
        ring.under(&MonomialOrder::Product(vec![MonomialOrder::Weights(first), ties]))
    };
    let weights = Weights::of_forms(generators, ring.order())?.unwrap_or(Weights::STANDARD);
    if !weights.is_standard()
        && let Some(basis) = if_small(&eliminating(&Weights::STANDARD)?, generators)?
    {
        let wanted = basis.elements_with_lead(|lead| lead.is_free_of(variables));
        return Ok(GroebnerBasis::from_elements(basis.ring(), wanted, basis.is_certified()));
    }
    Route::new(&eliminating(&weights)?, generators, variables, Options::default())?.arrive(known)
}

/// The ordering that a result of [`eliminate`] has on `base`, whose variables follow so many eliminated ones.
pub(crate) fn ordering_after(
    basis: &GroebnerBasis,
    eliminated: usize,
    base: &Ring,
) -> MonomialOrder {
    let count = basis.ring().variable_count();
    let weights = Weights::after(basis.ring().order(), eliminated);
    weights.grevlex(base, &Vec::from_iter(0..count - eliminated))
}

/// Those elements of the reduced GRevLex basis whose leads are free of the variables.
pub(crate) fn free_part(
    ring: &Ring,
    generators: &[Polynomial],
    variables: &[usize],
) -> Result<GroebnerBasis> {
    Route::new(ring, generators, variables, Options::default())?.arrive(&mut Vec::new())
}

/// The GRevLex basis of the same ideal, or this one where that takes long to find. An ideal that
/// only weights make homogeneous may have a dozen elements in one, and many thousands in the other.
pub(crate) fn in_grevlex(basis: &GroebnerBasis) -> Result<GroebnerBasis> {
    let ring = basis.ring().under(&MonomialOrder::GREVLEX)?;
    let mut elements = Polynomial::all_in_ring(basis.elements(), &ring)?;
    if elements.iter().filter_map(Polynomial::lead_monomial).eq(basis.lead_monomials()) {
        let order = ring.order();
        elements.sort_by(|f, g| order.compare(&f.terms()[0].monomial, &g.terms()[0].monomial));
        return Ok(GroebnerBasis::from_elements(&ring, elements, basis.is_certified()));
    }
    if let [element] = &elements[..] {
        return Ok(GroebnerBasis::from_elements(
            &ring,
            vec![element.monic()],
            basis.is_certified(),
        ));
    }
    let terms: usize = elements.iter().map(|g| g.terms().len()).sum();
    // Where degrees are declared, a basis by weights is what the user expects anyway.
    let haste = if ring.declared_grading().is_some() { 4 } else { 1 };
    let mut budget = Budget::of((WAY_BACK + WAY_BACK_PER_TERM * terms) / haste);
    let route = Route::new(&ring, &elements, &[], Options::default())?;
    Ok(match closed_by_overflow(route.within(&mut Vec::new(), &mut budget))? {
        Some(found) if basis.is_certified() => found,
        Some(found) => found.unproved(),
        None => basis.clone(),
    })
}
