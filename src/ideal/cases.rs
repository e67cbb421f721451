//! Comprehensive Gröbner systems, by the algorithm of Kapur, Sun and Wang.
//!
//! Take the basis with the parameters as the least variables. Where its elements in the parameters
//! alone do not all vanish, there is no solution. Where they do, the elements with minimal leads stay
//! a basis until a leading coefficient vanishes, and each such coefficient starts a new case.

use super::Ideal;
use super::region::{Region, factors};
use crate::algebra::{MonomialOrder, Polynomial, Ring, Scalar, Term};
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::factor::Clearing;
use crate::groebner::buchberger;

/// Where all of `zero` vanish and none of `nonzero`, `basis` becomes a minimal Gröbner basis.
/// The conditions, and the basis's coefficients, are polynomials in the parameters.
pub(crate) struct Case {
    pub(crate) zero: Vec<Scalar>,
    pub(crate) nonzero: Vec<Scalar>,
    pub(crate) basis: Vec<Polynomial>,
}

struct Splitter<'a> {
    ring: &'a Ring,
    /// The parameters under GRevLex.
    parameters: Ring,
    clearing: Clearing,
    cases: Vec<(Region, Vec<Polynomial>)>,
}

impl Splitter<'_> {
    /// A polynomial in the parameters, as an element of the field.
    fn element(&self, f: &Polynomial) -> Scalar {
        self.ring.field().adjunction().map(|names| names.element(f)).unwrap_or_default()
    }

    /// A coefficient that is a polynomial in the parameters.
    fn polynomial(&self, coefficient: &Scalar) -> Polynomial {
        let parts = self.ring.field().adjunction().map(|names| names.parts(coefficient));
        parts.map_or(self.parameters.zero(), |parts| parts.0.relabelled(&self.parameters))
    }

    /// Adds the cases of a region, for generators whose coefficients are polynomials.
    fn split(&mut self, region: &Region, generators: &[Polynomial]) -> Result<()> {
        let constants =
            region.ideal.generators().iter().map(|f| self.ring.constant(self.element(f)));
        let flat = constants.chain(generators.iter().cloned()).map(|f| self.clearing.cleared(&f));
        let flat: Vec<Polynomial> = flat.collect::<Result<_>>()?;
        let Some(ring) = flat.first().map(|f| f.ring().clone()) else {
            return self.add(region, &[]);
        };
        let basis = Ideal::new(&ring, flat)?.groebner_basis()?;
        let basis = basis.elements().iter().map(|g| self.clearing.restored(g));
        let (constants, basis): (Vec<_>, Vec<_>) =
            basis.collect::<Result<Vec<_>>>()?.into_iter().partition(Polynomial::is_scalar);
        let lead = |g: &Polynomial| self.polynomial(&g.terms()[0].coefficient);
        let equations: Vec<Polynomial> = constants.iter().map(lead).collect();
        if equations != region.ideal.generators() {
            return self.split_off_unsolvable(region, &equations, &basis);
        }

        let minimal = buchberger::minimalize(&basis, &mut |_| Ok(()))?;
        let minimal: Vec<Polynomial> = minimal.into_iter().map(|at| basis[at].clone()).collect();
        let mut critical = factors(&Vec::from_iter(minimal.iter().map(lead)))?;
        critical.retain(|f| !region.nonzero.contains(f));
        if let Some(general) = region.part(&[], &critical)? {
            self.add(&general, &minimal)?;
        }
        for at in 0..critical.len() {
            if let Some(special) = region.part(&critical[at..=at], &critical[..at])? {
                self.split(&special, &basis)?;
            }
        }
        Ok(())
    }

    /// The same, where there are solutions only on the zeros of some further equations.
    fn split_off_unsolvable(
        &mut self,
        region: &Region,
        equations: &[Polynomial],
        basis: &[Polynomial],
    ) -> Result<()> {
        let Some(solvable) = region.part(equations, &[])? else {
            return self.add(region, &[self.ring.one()]);
        };
        let mut rest = region.clone();
        for f in solvable.ideal.generators() {
            if let Some(unsolvable) = rest.part(&[], std::slice::from_ref(f))? {
                self.add(&unsolvable, &[self.ring.one()])?;
                rest = rest.part(std::slice::from_ref(f), &[])?.unwrap_or(rest);
            }
        }
        self.split(&solvable, basis)
    }

    /// Adds a case, in which no leading coefficient of the basis vanishes.
    fn add(&mut self, region: &Region, basis: &[Polynomial]) -> Result<()> {
        monitor::report(Progress::Stage { name: "cases", done: self.cases.len() });
        // Reducing the tails divides by leading coefficients alone.
        let reduced = buchberger::reduce(basis, &mut |_| Ok(()))?;
        let size =
            |g: &Polynomial| g.terms().iter().map(|term| term.coefficient.height()).sum::<usize>();
        let shorter = |(given, reduced)| {
            let [given, reduced] =
                [self.primitive(region, given)?, self.primitive(region, reduced)?];
            Ok(if size(&reduced) <= 2 * size(&given) { reduced } else { given })
        };
        let basis = basis.iter().zip(&reduced).map(shorter).collect::<Result<_>>()?;
        self.cases.push((region.simplified()?, basis));
        Ok(())
    }

    /// Whether `basis` serves in a case, which has a basis of its own.
    fn serves(
        &self,
        basis: &[Polynomial],
        (region, own): &(Region, Vec<Polynomial>),
    ) -> Result<bool> {
        for g in basis {
            if !region.avoids(&self.polynomial(&g.terms()[0].coefficient))? {
                return Ok(false);
            }
            // The division is by leading coefficients alone, which do not vanish.
            for numerator in g.remainder(own)?.over_common_denominator()?.0 {
                if !region.ideal.contains(&numerator.relabelled(&self.parameters))? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Merges one case into another whose basis serves for both, and tells whether there were such.
    fn merge_two(&mut self) -> Result<bool> {
        let count = self.cases.len();
        for (wide, narrow) in (0..count).flat_map(|i| (0..count).map(move |j| (i, j))) {
            monitor::checkpoint()?;
            let ((region, basis), other) = (&self.cases[wide], &self.cases[narrow]);
            if wide != narrow
                && basis
                    .iter()
                    .map(Polynomial::lead_monomial)
                    .eq(other.1.iter().map(Polynomial::lead_monomial))
                && let Some(union) = region.joined(&other.0)?
                && self.serves(basis, other)?
            {
                self.cases[wide].0 = union;
                self.cases.remove(narrow);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn finish(mut self) -> Result<Vec<Case>> {
        while self.merge_two()? {}
        let elements =
            |list: &[Polynomial]| list.iter().map(|f| self.element(&f.primitive())).collect();
        let case = |(region, basis): &(Region, Vec<Polynomial>)| {
            Ok(Case {
                zero: elements(&region.equations()?),
                nonzero: elements(&region.nonzero),
                basis: basis.clone(),
            })
        };
        self.cases.iter().map(case).collect()
    }

    /// The multiple of `g` whose coefficients are coprime polynomials, simplified on the region.
    fn primitive(&self, region: &Region, g: &Polynomial) -> Result<Polynomial> {
        let with_coefficients =
            |g: &Polynomial, change: &dyn Fn(Polynomial) -> Result<Polynomial>| {
                let term = |(term, numerator): (&Term, Polynomial)| {
                    let coefficient =
                        self.element(&change(numerator.relabelled(&self.parameters))?);
                    Ok(Term { coefficient, monomial: term.monomial.clone() })
                };
                let terms = g.terms().iter().zip(g.over_common_denominator()?.0).map(term);
                Result::Ok(Polynomial::from_terms(self.ring, terms.collect::<Result<_>>()?))
            };
        let simplified = with_coefficients(&g.monic(), &|f| region.ideal.normal_form(&f))?;
        let coprime = with_coefficients(&simplified.monic(), &Ok)?;
        self.clearing.restored(&self.clearing.cleared(&coprime)?.primitive())
    }
}

impl Ideal {
    /// Its bases at all values of the parameters where its generators are defined. The cases are
    /// disjoint and not empty, and the general one is the first.
    pub(crate) fn cases(&self) -> Result<Vec<Case>> {
        let (ring, field) = (&self.ring, self.ring.field());
        ring.ensure_global()?;
        let (Some(parameters), Some(clearing)) = (field.parameters(), Clearing::of(ring)?) else {
            if field.has_parameters() {
                return Err(field.lacks("`groebnerSystem`"));
            }
            let basis = self.groebner_basis()?.elements().to_vec();
            return Ok(vec![Case { zero: Vec::new(), nonzero: Vec::new(), basis }]);
        };
        if let Some(merged) = field.rearranged()?.filter(|_| parameters.field().has_parameters()) {
            return self.cases_over(&ring.over(merged.clone()));
        }
        let parameters =
            Ring::new(parameters.field().clone(), parameters.variables(), &MonomialOrder::GREVLEX)?;
        let denominator =
            |f: &Polynomial| Ok(f.over_common_denominator()?.1.relabelled(&parameters));
        let nonzero =
            factors(&self.generators.iter().map(denominator).collect::<Result<Vec<_>>>()?)?;
        let everywhere = Region { ideal: Ideal::new(&parameters, Vec::new())?, nonzero };
        let mut splitter =
            Splitter { ring, parameters, clearing: clearing.in_blocks(), cases: Vec::new() };
        splitter.split(&everywhere, &self.generators)?;
        splitter.finish()
    }

    /// The same, by way of a ring in which the parameters of a tower are adjoined at once.
    fn cases_over(&self, merged: &Ring) -> Result<Vec<Case>> {
        let moved = |list: &[Polynomial], to: &Ring| {
            list.iter().map(|f| f.rearranged(to)).collect::<Result<Vec<_>>>()
        };
        let back = |list: &[Scalar]| {
            list.iter()
                .map(|c| self.ring.field().rearrange(merged.field(), c))
                .collect::<Result<_>>()
        };
        let case = |case: Case| {
            Ok(Case {
                zero: back(&case.zero)?,
                nonzero: back(&case.nonzero)?,
                basis: moved(&case.basis, &self.ring)?,
            })
        };
        Self::new(merged, moved(&self.generators, merged)?)?
            .cases()?
            .into_iter()
            .map(case)
            .collect()
    }
}
