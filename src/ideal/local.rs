//! Standard bases: an ideal in the localization that an ordering defines.

use std::sync::{Arc, OnceLock};

use super::mora::{self, Step, truncated};
use super::{Ideal, images};
use crate::algebra::division::Divisors;
use crate::algebra::monomial_ideal::minimal_generators;
use crate::algebra::{Monomial, MonomialOrder, OrderKind, Polynomial, Ring, Scalar};
use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::groebner::GroebnerBasis;
use crate::groebner::f4::Truncation;
use crate::groebner::local::{self, Way};
use crate::numbers::Integer;

/// Tails are reduced where there are at most so many standard monomials. Each becomes a long power series otherwise.
const FEW_MONOMIALS: u32 = 256;

/// After so many steps of Mora's division, the leading ideals tell sooner whether it ends in 0.
const MANY_STEPS: usize = 64;

/// A minimal standard basis: monic, and ascending by leading monomial. Most questions need only
/// those, so its elements are computed when they are asked for. Cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct StandardBasis {
    ideal: Ideal,
    way: Way,
    leads: GroebnerBasis,
    elements: Arc<OnceLock<Vec<Polynomial>>>,
}

/// The minimal generators of the leading ideal, ascending.
fn leads(ring: &Ring, generators: &[Polynomial]) -> Result<(Way, Vec<Monomial>)> {
    let mut generators = generators.to_vec();
    generators.retain(|f| !f.is_zero());
    if generators.iter().filter_map(Polynomial::lead_monomial).any(Monomial::is_one) {
        return Ok((Way::Homogenized, vec![Monomial::one()]));
    }
    let mut winner = None;
    let leads = images::agreed(ring, &generators, |ring, images| {
        // A prime that takes away a term is unlucky, and no other agrees with it.
        if images.iter().zip(&generators).any(|(f, g)| f.lead_monomial() != g.lead_monomial()) {
            return Ok(Err(ring.field().clone()));
        }
        let (way, found) = local::leads(ring, images, winner)?;
        winner = Some(way);
        let mut leads = minimal_generators(found)?;
        ring.order().sort(&mut leads);
        Ok(Ok(leads))
    })?;
    Ok((winner.unwrap_or(Way::Homogenized), leads.unwrap_or_default()))
}

impl Ideal {
    /// The standard basis under the ordering in force, which is not global.
    pub(crate) fn standard_basis(&self) -> Result<StandardBasis> {
        self.ring.ensure_free("standard bases")?;
        let (way, leads) = leads(&self.ring, &self.generators)?;
        let leads = leads.into_iter().map(|lead| self.ring.term(Scalar::ONE, lead)).collect();
        let leads = GroebnerBasis::from_elements(&self.ring, leads, true);
        Ok(StandardBasis { ideal: self.clone(), way, leads, elements: Arc::default() })
    }

    /// The dimension of the local ring of R/I at a point, or `None` where the point is not isolated.
    pub(crate) fn multiplicity(&self, point: &[Scalar]) -> Result<Option<Integer>> {
        let ring = self.ring.under(&MonomialOrder::Plain(OrderKind::NegGRevLex))?;
        let point: Vec<Polynomial> = point.iter().map(|c| ring.constant(c.clone())).collect();
        let at = |images: &[Polynomial]| -> Result<Vec<Polynomial>> {
            self.generators.iter().map(|f| f.substitute(&ring, images)).collect()
        };
        if !at(&point)?.iter().all(Polynomial::is_zero) {
            return Ok(Some(Integer::ZERO));
        }
        let moved = ring.generators().into_iter().zip(&point).map(|(x, c)| x.plus(c));
        let moved = Self::new(&ring, at(&moved.collect::<Result<Vec<_>>>()?)?)?;
        moved.standard_basis()?.leads.standard_monomial_count()
    }
}

impl StandardBasis {
    pub(crate) fn ring(&self) -> &Ring {
        self.ideal.ring()
    }

    /// The ideal that it was computed for.
    pub(crate) fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// The basis of the leading ideal.
    pub(crate) fn leads(&self) -> &GroebnerBasis {
        &self.leads
    }

    pub(crate) fn elements(&self) -> Result<&[Polynomial]> {
        if let Some(elements) = self.elements.get() {
            return Ok(elements);
        }
        let found = if self.leads.is_whole_ring() { self.leads.corners() } else { self.find()? };
        Ok(self.elements.get_or_init(|| found))
    }

    fn find(&self) -> Result<Vec<Polynomial>> {
        let (ring, truncation) = (self.ring(), self.truncation()?);
        let all = local::elements(ring, self.ideal.generators(), self.way)?;
        let with_lead = |lead: &Monomial| {
            let fitting = all.iter().filter(|g| g.lead_monomial() == Some(lead));
            let g = fitting.min_by_key(|g| g.terms().len()).ok_or_else(|| {
                Error::domain("against all odds, the primes were unlucky; compute the basis again")
            })?;
            let tail = Polynomial::from_sorted(ring, g.terms()[1..].to_vec());
            ring.term(Scalar::ONE, lead.clone()).plus(&truncated(tail, truncation.as_ref()))
        };
        let minimal = self.leads.lead_monomials().iter().map(with_lead).collect::<Result<_>>()?;
        match (&truncation, self.leads.standard_monomial_count()?) {
            (Some(truncation), Some(count)) if count <= FEW_MONOMIALS.into() => {
                with_standard_tails(minimal, truncation)
            }
            _ => Ok(minimal),
        }
    }

    /// The terms past the highest corner, which all lie in the ideal.
    pub(crate) fn truncation(&self) -> Result<Option<Truncation>> {
        let (order, leads) = (self.ring().order(), &self.leads);
        if let Some(degrees) = local::degrees(order) {
            let corner = degrees.corner(leads.lead_monomials())?;
            return Ok(corner.map(|degree| Truncation { degree, ..degrees }));
        }
        // In a local algebra of dimension d, every product of d variables vanishes.
        let count = leads.standard_monomial_count()?.filter(|_| order.is_local());
        let degree = count.and_then(|count| u64::try_from(count).ok());
        Ok(degree.map(|degree| Truncation { weights: vec![1; order.ranking().len()], degree }))
    }

    /// Whether these polynomials lie in the ideal of the localization: a larger ideal has more leads.
    pub(crate) fn contains(&self, polynomials: &[Polynomial]) -> Result<bool> {
        let (all, corners) =
            (Polynomial::all_in_ring(polynomials, self.ring())?, self.leads.divisors());
        let mut all_leads = all.iter().filter_map(Polynomial::lead_monomial);
        if all_leads.any(|lead| corners.first_dividing(lead).is_none()) {
            return Ok(false);
        }
        let truncation = self.truncation()?;
        let mut all: Vec<_> = all.into_iter().map(|f| truncated(f, truncation.as_ref())).collect();
        all.retain(|f| !f.is_zero() && !self.ideal.generators().contains(f));
        Ok(all.is_empty()
            || leads(self.ring(), &[self.ideal.generators(), &all].concat())?.1
                == self.leads.lead_monomials())
    }

    /// Mora's weak normal form. `watch` sees each step, and may stop the division.
    pub(crate) fn divide_watching(
        &self,
        f: &Polynomial,
        watch: impl FnMut(Step<'_>) -> Result<()>,
    ) -> Result<Polynomial> {
        mora::divide(&f.in_ring(self.ring())?, self.elements()?, self.truncation()?.as_ref(), watch)
    }

    /// 0 for a member, and otherwise a polynomial whose leading monomial is standard.
    pub(crate) fn weak_normal_form(&self, f: &Polynomial) -> Result<Polynomial> {
        let (mut steps, mut is_member) = (0, false);
        let found = self.divide_watching(f, |_| {
            steps += 1;
            is_member = steps == MANY_STEPS && self.contains(std::slice::from_ref(f))?;
            if is_member { Err(Error::Cancelled) } else { Ok(()) }
        });
        if is_member { Ok(self.ring().zero()) } else { found }
    }
}

/// The reduced basis, whose tails hold only standard monomials.
fn with_standard_tails(basis: Vec<Polynomial>, truncation: &Truncation) -> Result<Vec<Polynomial>> {
    let divisors = Divisors::new(basis);
    let reduced = |g: &Polynomial| {
        let (mut g, mut done) = (g.clone(), 1);
        while let Some(term) = g.terms().get(done) {
            monitor::checkpoint()?;
            let Some(at) = divisors.first_dividing(&term.monomial) else {
                done += 1;
                continue;
            };
            let divisor = &divisors.polynomials()[at];
            let multiple = divisor.times_term(&term.over(&divisor.terms()[0], g.ring())?)?;
            g = g.minus(&truncated(multiple, Some(truncation)))?;
        }
        Ok(g)
    };
    divisors.polynomials().iter().map(reduced).collect()
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::algebra::arbitrary;

    /// Each solution has coordinates among 0, 1 and 2.
    #[test]
    fn multiplicities_add_up_to_the_dimension() -> Result<()> {
        let mut rng = Rng::with_seed(1);
        for characteristic in [0, 3, 32003, (1 << 61) - 1].repeat(6) {
            let ring = arbitrary::ring(characteristic, 2, &MonomialOrder::GREVLEX);
            let number = |c: u8| ring.field().integer(c);
            let mut product = |forms: &[Polynomial]| {
                let mut factor =
                    |form: &Polynomial, c| form.minus(&ring.constant(number(c)))?.pow(rng.u64(..3));
                let mut factors = forms.iter().flat_map(|form| (0..3).map(move |c| (form, c)));
                factors.try_fold(ring.one(), |product, (form, c)| product.times(&factor(form, c)?))
            };
            let generators =
                ["a", "b", "a + b, a - b"].map(|forms| product(&arbitrary::read(&ring, forms)));
            let ideal = Ideal::new(&ring, generators.into_iter().collect::<Result<_>>()?)?;
            let each = (0..9).map(|at| ideal.multiplicity(&[number(at / 3), number(at % 3)]));
            assert_eq!(each.sum::<Result<Option<Integer>>>()?, ideal.standard_monomial_count()?);
        }
        Ok(())
    }

    #[test]
    fn generators_and_s_polynomials_have_the_weak_normal_form_zero() -> Result<()> {
        use MonomialOrder::{Block, Plain, Weights};
        let mut rng = Rng::with_seed(2);
        let orderings = [OrderKind::NegLex, OrderKind::NegGLex, OrderKind::NegGRevLex].map(Plain);
        let orderings =
            orderings.into_iter().chain([Weights(vec![-2, -3]), Block(OrderKind::NegLex, 1)]);
        for (ordering, characteristic) in orderings.cycle().zip([0, 2, 7, 32003].repeat(20)) {
            let ring = arbitrary::ring(characteristic, 2, &ordering);
            let germ = |at: usize| {
                arbitrary::polynomial(&mut rng, &ring, 3, 3).times(&ring.variable(at % 2))
            };
            let ideal = Ideal::new(
                &ring,
                (0..2 + characteristic as usize % 2).map(germ).collect::<Result<_>>()?,
            )?;
            let basis = ideal.standard_basis()?;
            let (elements, mut members) = (basis.elements()?, ideal.generators().to_vec());
            for (at, f) in elements.iter().enumerate() {
                members.extend(elements[..at].iter().flat_map(|g| f.spoly(g)));
            }
            for f in &members {
                assert!(
                    basis.divide_watching(f, |_| Ok(()))?.is_zero(),
                    "{f} in {ideal} of {ring}"
                );
            }
            assert!(basis.contains(elements)?);
        }
        Ok(())
    }
}
