//! Intersections.

use super::Ideal;
use super::elimination::Extension;
use crate::algebra::{Monomial, MonomialOrder, Polynomial, Ring, monomial_ideal};
use crate::control::error::Result;
use crate::groebner::elimination;

impl Ideal {
    /// `self ∩ other`.
    pub fn intersect(&self, other: &Self) -> Result<Self> {
        self.ring.ensure_free("this computation")?;
        let ring = self.ring.join(&other.ring)?;
        for (a, b) in [(self, other), (other, self)] {
            if a.is_zero() || b.lists_a_unit() {
                return a.in_ring(&ring);
            }
        }
        if let (Some(ours), Some(theirs)) = (self.monomials(), other.monomials()) {
            return Self::of_monomials(&ring, monomial_ideal::intersection(ours, theirs)?);
        }
        if self.is_generated_by_forms() && other.is_generated_by_forms() {
            of_forms(&ring, self, other)
        } else {
            by_elimination(&ring, self, other)
        }
    }

    /// The intersection of ideals of `ring`; of none, the whole ring.
    pub(crate) fn intersect_all(ring: &Ring, ideals: &[Self]) -> Result<Self> {
        match ideals {
            [] => Self::new(ring, vec![ring.one()]),
            [ideal] => ideal.in_ring(&ring.join(&ideal.ring)?),
            _ => {
                let (left, right) = ideals.split_at(ideals.len() / 2);
                Self::intersect_all(ring, left)?.intersect(&Self::intersect_all(ring, right)?)
            }
        }
    }

    fn lists_a_unit(&self) -> bool {
        self.generators.iter().any(|f| f.degree() == Some(0))
    }
}

/// The part of t·I + (1 − t)·J that is free of t.
fn by_elimination(ring: &Ring, first: &Ideal, second: &Ideal) -> Result<Ideal> {
    let extension = Extension::new(ring, 1)?;
    let t = extension.helper(0);
    let mut generators = Vec::new();
    for (ideal, factor) in [(first, t.clone()), (second, extension.ring().one().minus(&t)?)] {
        for f in ideal.generators() {
            generators.push(extension.lift(f)?.times(&factor)?);
        }
    }
    extension.contract(generators)
}

/// The coefficients of u in the part of t·I + (t + u)·J + (t, u)² that is linear and free of t.
///
/// With u last, `GRevLex` puts a form's terms in t before those in u. So it eliminates t, and no
/// other ordering is needed.
fn of_forms(ring: &Ring, first: &Ideal, second: &Ideal) -> Result<Ideal> {
    let count = ring.variable_count();
    let names = ring.variables().iter().cloned().chain(["t", "u"].map(|x| ring.fresh_name(x)));
    let wider = Ring::new(ring.field().clone(), names, &MonomialOrder::GREVLEX)?;
    let (t, u) = (wider.variable(count), wider.variable(count + 1));
    let mut generators = vec![t.pow(2)?, t.times(&u)?, u.pow(2)?];
    for (ideal, factor) in [(first, t.clone()), (second, t.plus(&u)?)] {
        for f in ideal.generators() {
            generators.push(f.rename(&wider, |v| v)?.times(&factor)?);
        }
    }
    let basis = elimination::free_part(&wider, &generators, &[count])?;
    let grevlex = ring.under(&MonomialOrder::GREVLEX)?;
    let over_u = |g: &Polynomial| g.map_monomials(&grevlex, |m| Ok(m.restrict(|v| v < count)));
    let in_u = |lead: &Monomial| lead.exponent(count + 1) == 1;
    let elements = basis.elements_with_lead(in_u).iter().map(over_u).collect::<Result<_>>()?;
    Ideal::with_basis(ring, &grevlex, elements, basis.is_certified())
}
