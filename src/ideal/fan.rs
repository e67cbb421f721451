//! The Gröbner fan: every reduced basis of an ideal, found by flipping across the facets of cones.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Ideal;
use super::cone::{self, Facet, Normal};
use crate::algebra::{MonomialOrder, Polynomial, Ring, Term};
use crate::control::error::{Error, Result};
use crate::control::monitor::{self, Progress};
use crate::groebner::simplex;
use crate::groebner::{GroebnerBasis, buchberger};
use crate::numbers::Integer;

/// A reduced basis, and the cone of the positive weights that choose its leading terms.
pub(crate) struct Cone {
    /// It carries the ordering by `weights`.
    pub(crate) basis: GroebnerBasis,
    /// A point inside the cone.
    pub(crate) weights: Vec<i64>,
    pub(crate) facets: Vec<Facet>,
}

/// The variables that the ideal's basis contains. The others' weights do not matter, and are 1.
struct Space<'a> {
    ring: &'a Ring,
    variables: Vec<usize>,
    is_certified: bool,
}

impl Space<'_> {
    fn spread(&self, vector: &[i64], elsewhere: i64) -> Vec<i64> {
        let mut spread = vec![elsewhere; self.ring.variable_count()];
        self.variables.iter().zip(vector).for_each(|(&variable, &entry)| spread[variable] = entry);
        spread
    }

    /// The cone of the reduced basis with these elements.
    fn cone(&self, elements: &[Polynomial]) -> Result<Cone> {
        let difference = |lead: &Term, term: &Term| -> Normal {
            let at = |term: &Term, v: usize| i64::from(term.monomial.exponent(v));
            self.variables.iter().map(|&v| at(lead, v) - at(term, v)).collect()
        };
        let normals = elements.iter().filter_map(|g| g.terms().split_first());
        let normals = normals.flat_map(|(lead, tail)| tail.iter().map(|t| difference(lead, t)));
        let facets = cone::facets(normals, self.variables.len())?;
        let inside = facets.iter().map(|facet| &facet.normal);
        let weights = simplex::positive_point(inside, &[], self.variables.len())?
            .ok_or_else(|| Error::domain("no positive weight chooses these leading terms"))?;
        let weights = self.spread(&weights, 1);
        let ring = self.ring.under(&MonomialOrder::Weights(weights.clone()))?;
        let mut elements = Polynomial::all_in_ring(elements, &ring)?;
        elements.sort_by(by_terms);
        let spread = |Facet { normal, point }| Facet {
            normal: self.spread(&normal, 0),
            point: self.spread(&point, 1),
        };
        Ok(Cone {
            basis: GroebnerBasis::from_elements(&ring, elements, self.is_certified),
            weights,
            facets: facets.into_iter().map(spread).collect(),
        })
    }
}

/// Compares polynomials with one ordering by their monomials, the greatest first.
fn by_terms(f: &Polynomial, g: &Polynomial) -> std::cmp::Ordering {
    let pairs = f.terms().iter().zip(g.terms());
    let mut verdicts = pairs.map(|(a, b)| f.ring().order().compare(&a.monomial, &b.monomial));
    verdicts.find(|verdict| verdict.is_ne()).unwrap_or(f.terms().len().cmp(&g.terms().len()))
}

/// The facets that have been seen from one side only. Each flip across one finds a new cone.
#[derive(Default)]
struct Frontier {
    /// Each as the number of a cone, and that of its facet.
    by_normal: FxHashMap<Normal, Vec<(usize, usize)>>,
    /// By the same two numbers.
    is_open: Vec<Vec<bool>>,
}

impl Frontier {
    /// Joins the last cone to its known neighbours.
    fn meet(&mut self, cones: &[Cone]) {
        let at = cones.len() - 1;
        let mut open = Vec::new();
        for (number, facet) in cones[at].facets.iter().enumerate() {
            // Cones meet face to face, so facets that share an inner point are the same.
            let is_shared = |&(cone, side): &(usize, usize)| {
                let mut others =
                    cones[cone].facets.iter().enumerate().filter(|other| other.0 != side);
                others.all(|(_, other)| other.admits(&facet.point))
            };
            let facing = self.by_normal.get_mut(&opposite(&facet.normal));
            let twin =
                facing.and_then(|all| Some(all.swap_remove(all.iter().rposition(is_shared)?)));
            match twin {
                Some((cone, side)) => self.is_open[cone][side] = false,
                None => self.by_normal.entry(facet.normal.clone()).or_default().push((at, number)),
            }
            open.push(twin.is_none());
        }
        self.is_open.push(open);
    }
}

fn opposite(normal: &Normal) -> Normal {
    normal.iter().map(|entry| -entry).collect()
}

/// The reduced basis, under an ordering just beyond the facet, of the initial forms on it.
fn initial_basis_beyond(basis: &GroebnerBasis, facet: &Facet) -> Result<Vec<Polynomial>> {
    let parts = [facet.point.clone(), opposite(&facet.normal)].map(MonomialOrder::Weights);
    let beyond = basis.ring().under(&MonomialOrder::Product(parts.into()))?;
    let weight = |term: &Term| -> i128 {
        term.monomial.powers().map(|(v, e)| i128::from(facet.point[v]) * i128::from(e)).sum()
    };
    let initial_form = |g: &Polynomial| {
        let top = weight(&g.terms()[0]);
        let terms = g.terms().iter().filter(|term| weight(term) == top);
        Polynomial::from_terms(&beyond, terms.cloned().collect())
    };
    let forms: Vec<Polynomial> = basis.elements().iter().map(initial_form).collect();
    buchberger::reduced_basis(&forms, &mut |_| Ok(()))
}

/// The reduced basis with these initial forms: each h is the initial form of h less its normal form.
fn lift(basis: &GroebnerBasis, forms: &[Polynomial]) -> Result<Vec<Polynomial>> {
    let member = |h: &Polynomial| {
        h.minus(&basis.divisors().remainder(&h.in_ring(basis.ring())?)?.in_ring(h.ring())?)
    };
    buchberger::reduce(&forms.iter().map(member).collect::<Result<Vec<_>>>()?, &mut |_| Ok(()))
}

impl Ideal {
    /// The full-dimensional cones, from those that favour the first variable to those that do not.
    pub(crate) fn groebner_cones(&self) -> Result<Vec<Cone>> {
        let start = self.any_basis()?;
        let mut variables: Vec<usize> =
            start.elements().iter().flat_map(Polynomial::support).collect();
        variables.sort_unstable();
        variables.dedup();
        let space = Space { ring: &self.ring, variables, is_certified: start.is_certified() };
        let mut cones = vec![space.cone(start.elements())?];
        let mut frontier = Frontier::default();
        frontier.meet(&cones);
        let mut at = 0;
        while at < cones.len() {
            for side in 0..cones[at].facets.len() {
                if frontier.is_open[at][side] {
                    let Cone { basis, facets, .. } = &cones[at];
                    let forms = initial_basis_beyond(basis, &facets[side])?;
                    cones.push(space.cone(&lift(basis, &forms)?)?);
                    frontier.meet(&cones);
                    monitor::report(Progress::Stage { name: "cones", done: cones.len() });
                }
            }
            at += 1;
        }
        cones.sort_by_cached_key(|cone| {
            let total: Integer = cone.weights.iter().map(|&w| Integer::from(w)).sum();
            let share = |&w: &i64| -crate::numbers::Rational::new(w.into(), total.clone());
            cone.weights.iter().map(share).collect::<Vec<_>>()
        });
        Ok(cones)
    }

    /// Every reduced Gröbner basis, each under an ordering by weights from inside its own cone.
    pub fn groebner_fan(&self) -> Result<Vec<GroebnerBasis>> {
        Ok(self.groebner_cones()?.into_iter().map(|cone| cone.basis).collect())
    }

    /// The union of all reduced bases, monic and ascending: a Gröbner basis under every ordering.
    pub fn universal_basis(&self) -> Result<Vec<Polynomial>> {
        let (mut union, mut seen) = (Vec::new(), FxHashSet::default());
        for basis in self.groebner_fan()? {
            monitor::checkpoint()?;
            let monic = basis.elements().iter().map(|g| Ok(g.in_ring(&self.ring)?.monic()));
            for g in monic.collect::<Result<Vec<_>>>()? {
                if seen.insert(g.terms().to_vec()) {
                    union.push(g);
                }
            }
        }
        union.sort_by(by_terms);
        Ok(union)
    }
}
