//! Elements of a finite algebra over k(U), and their minimal polynomials.

use fastrand::Rng;

use super::fibre::Fibre;
use super::powers;
use crate::algebra::{Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::error::Result;
use crate::groebner::GroebnerBasis;
use crate::ideal::{Ideal, images};

/// An element of the algebra, with its minimal polynomial over k(U).
pub(super) struct Element {
    value: Polynomial,
    /// In the parameters and one more variable, which follows the ring's own.
    pub(super) minimal: Polynomial,
}

impl Element {
    pub(super) fn new(ideal: &Ideal, fibre: &Fibre, value: Polynomial) -> Result<Self> {
        let (ring, last) = (ideal.ring(), ideal.ring().variable_count());
        let names = ring.variables().iter().cloned().chain([ring.fresh_name("t")]);
        let wider = Ring::new(ring.field().clone(), names, ring.ordering())?;
        if fibre.parameters.is_empty() && powers::suit(&ideal.groebner_basis()?)? {
            let coefficients = powers::relation(&ideal.groebner_basis()?, &value)?;
            return Ok(Self {
                value,
                minimal: Polynomial::univariate(&wider, last, coefficients)?,
            });
        }
        let relations = if let Some(x) = value.as_variable() {
            let others: Vec<usize> = fibre.unknowns.iter().copied().filter(|&v| v != x).collect();
            let relations = ideal.eliminate_indices(&others)?;
            let moved = |g: &Polynomial| g.rename(&wider, |v| if v == x { last } else { v });
            relations.generators().iter().map(moved).collect::<Result<_>>()?
        } else {
            let mut graph = vec![wider.variable(last).minus(&value.rename(&wider, |v| v)?)?];
            for g in ideal.groebner_basis()?.elements() {
                graph.push(g.rename(&wider, |v| v)?);
            }
            Ideal::new(&wider, graph)?.eliminate_indices(&fibre.unknowns)?.generators().to_vec()
        };
        // The relations form a principal ideal, since no component makes the parameters dependent.
        let minimal = relations.iter().try_fold(wider.zero(), |common, g| common.gcd(g))?;
        Ok(Self { value, minimal })
    }

    /// The index of the variable that stands for the element.
    pub(super) fn variable(&self) -> usize {
        self.value.ring().variable_count()
    }

    /// Whether the element's powers span the algebra.
    pub(super) fn generates(&self, fibre: &Fibre) -> Result<bool> {
        Ok(fibre.degree()? == Some(self.minimal.degrees().exponent(self.variable()).into()))
    }

    /// Whether the minimal polynomial has a repeated factor.
    pub(super) fn is_multiple(&self) -> Result<bool> {
        Ok(self.minimal.square_free_part()?.degree() != self.minimal.degree())
    }

    /// The value of `f` at this element, modulo `ideal`.
    pub(super) fn put_into(&self, f: &Polynomial, ideal: &Ideal) -> Result<Polynomial> {
        let (ring, t) = (ideal.ring(), self.variable());
        if let Some(x) = self.value.as_variable() {
            return f.rename(ring, |v| if v == t { x } else { v });
        }
        horner(&self.coefficients(f), &self.value, &ideal.groebner_basis()?)
    }

    /// The same, modulo a basis that may be over a prime field. `None` where a denominator vanishes.
    pub(super) fn put_into_image(
        &self,
        f: &Polynomial,
        basis: &GroebnerBasis,
    ) -> Result<Option<Polynomial>> {
        let all = [vec![self.value.clone()], self.coefficients(f)].concat();
        images::all_in(basis.ring(), &all)?.map(|all| horner(&all[1..], &all[0], basis)).transpose()
    }

    /// Those of the powers of the element's variable, ascending.
    fn coefficients(&self, f: &Polynomial) -> Vec<Polynomial> {
        let (ring, t) = (self.value.ring(), self.variable());
        let mut coefficients = vec![ring.zero(); f.degrees().exponent(t) as usize + 1];
        for (exponent, c) in f.coefficients_by_power(t) {
            coefficients[exponent as usize] = Polynomial::from_terms(ring, c.terms().to_vec());
        }
        coefficients
    }

    /// The sum of `ideal` and the value of each factor of the minimal polynomial.
    pub(super) fn parts(&self, ideal: &Ideal, factors: &[(Polynomial, u64)]) -> Result<Vec<Ideal>> {
        let sum = |ideal: &Ideal, factor| ideal.with(self.put_into(factor, ideal)?);
        if factors.len() == 1 || !powers::suit(&ideal.groebner_basis()?)? {
            return factors.iter().map(|power| sum(ideal, &power.0)).collect();
        }
        // The sum with a factor's full power is the quotient by the other factors.
        let others = factors.iter().map(|(g, e)| self.minimal.cofactor(&g.pow(*e)?));
        let mut others: Vec<Polynomial> = others.collect::<Result<_>>()?;
        // A part with nearly all the points has a basis as tall as the whole, which F4 lifts faster.
        let is_short = |h: &mut Polynomial| h.degree().map(|d| 8 * d) < self.minimal.degree();
        let large = others.pop_if(|h| images::has_primes(ideal.ring().field()) && is_short(h));
        let scalars = |h: &Polynomial| {
            self.coefficients(h).iter().map(|c| c.as_constant().unwrap_or(Scalar::ZERO)).collect()
        };
        let others: Vec<Vec<Scalar>> = others.iter().map(scalars).collect();
        let mut parts = powers::annihilators(&ideal.groebner_basis()?, &self.value, &others)?;
        if let Some(h) = large {
            parts.push(ideal.saturate_by(&ideal.normal_form(&self.put_into(&h, ideal)?)?)?);
        }
        let reduced = |(part, (g, e))| if e > 1 { sum(&part, g) } else { Ok(part) };
        parts
            .into_iter()
            .zip(factors.iter().map(|power| (&power.0, power.1)))
            .map(reduced)
            .collect()
    }
}

fn horner(
    coefficients: &[Polynomial],
    value: &Polynomial,
    basis: &GroebnerBasis,
) -> Result<Polynomial> {
    let step = |sum: Polynomial, c| basis.normal_form(&sum.times(value)?.plus(c)?);
    coefficients.iter().rev().try_fold(value.ring().zero(), step)
}

/// A small linear form at first. Later ones grow, and once they have outgrown a finite field they
/// gain terms of higher degree, since there no linear form need tell the points apart.
pub(super) fn random(
    ring: &Ring,
    fibre: &Fibre,
    round: usize,
    rng: &mut Rng,
) -> Result<Polynomial> {
    let (field, bound) = (ring.field(), 3i64 << (2 * round).min(40));
    let mut monomials: Vec<Monomial> =
        fibre.unknowns.iter().map(|&v| Monomial::variable(v)).collect();
    let is_outgrown = field.size().is_some_and(|size| size < bound.into());
    for _ in 0..if is_outgrown { round } else { 0 } {
        let earlier = &monomials[rng.usize(..monomials.len())];
        monomials.push(earlier.times(&Monomial::variable(rng.usize(..ring.variable_count())))?);
    }
    let term = |monomial| Term { coefficient: field.numbered(rng.i64(-bound..=bound)), monomial };
    Ok(Polynomial::from_terms(ring, monomials.into_iter().map(term).collect()))
}
