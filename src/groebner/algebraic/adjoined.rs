//! A basis over k(a), from one over k with the generator as the least variable.
//!
//! Over a field each element can be made monic. So the reduced basis in k[x, a] is the generator's
//! polynomial and the reduced basis in k(a)[x], as it is written.

use crate::algebra::{Adjoined, Polynomial, Ring};
use crate::control::error::Result;
use crate::groebner::budget::Budget;
use crate::groebner::f4::Problem;
use crate::groebner::homogenize::dehomogenize;
use crate::groebner::route::Route;
use crate::groebner::{GroebnerBasis, Options};

/// The reduced basis in `ring`, or `None` once the budget is spent.
pub(super) fn run(
    problem: &Problem,
    ring: &Ring,
    certain: bool,
    budget: &mut Budget,
) -> Result<Option<GroebnerBasis>> {
    let adjoined = Adjoined::of(ring).ok_or_else(|| ring.field().lacks("`F4`"))?;
    let tidy = if problem.is_homogenized { dehomogenize } else { Polynomial::all_in_ring };
    let generators = adjoined.preimage(&tidy(&problem.generators, ring)?)?;
    let options = Options::default().certify(certain);
    let route = Route::new(&adjoined.wider, &generators, &problem.eliminated, options)?;
    let Some(found) = route.within(&mut Vec::new(), budget)? else { return Ok(None) };
    let last = [adjoined.generator()];
    let wanted = found.elements_with_lead(|lead| lead.is_free_of(&last) && problem.wants(lead));
    let elements = wanted.iter().map(|g| adjoined.raised(g)).collect::<Result<_>>()?;
    Ok(Some(GroebnerBasis::from_elements(ring, elements, found.is_certified())))
}

/// Monic polynomials with no lead that divides another, as such polynomials over the smaller field.
/// Those are a Gröbner basis just if these are.
pub(crate) fn preimage(adjoined: &Adjoined, basis: &GroebnerBasis) -> Result<GroebnerBasis> {
    let elements = match basis.is_whole_ring() {
        true => vec![adjoined.wider.one()],
        false => adjoined.preimage(basis.elements())?,
    };
    Ok(GroebnerBasis::from_elements(&adjoined.wider, elements, false))
}
