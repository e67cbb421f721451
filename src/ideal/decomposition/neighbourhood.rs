//! The equations of a component, from one simple point on it.
//!
//! Let Q be the point's maximal ideal, and P the prime of the one component of I through it. Then P
//! is the intersection of the ideals I + Qⁿ (Krull), so the elements of its basis appear in theirs,
//! and stay. The work depends on how simple the component is, and not on how many others there are:
//! a linear factor over a number field is found at once, where its norm has thousands of terms.

use fastrand::Rng;

use super::any;
use super::fibre::Fibre;
use super::sample::{self, MODULAR_ROUND, Sample};
use crate::algebra::{Monomial, Polynomial, Ring, Term};
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::groebner::{GroebnerBasis, Options, Strategy};
use crate::ideal::{Ideal, images};
use crate::numbers::WordField;

/// The point of a sample at which one factor of the minimal polynomial vanishes.
pub(super) struct Point<'a> {
    pub(super) ideal: &'a Ideal,
    pub(super) fibre: &'a Fibre,
    pub(super) sample: &'a Sample,
    pub(super) factor: &'a Polynomial,
}

/// What the search around a point ends in.
pub(super) enum Outcome {
    /// The point lies on a component that is known.
    Known,
    /// Polynomials outside the ideal that very likely vanish on the point's component.
    Equations(Vec<Polynomial>),
    /// The neighbourhoods outgrew the limit. The ideal may be prime.
    TooLarge,
}

/// Ever larger neighbourhoods of a point, over a prime field.
struct Neighbourhoods {
    ideal: GroebnerBasis,
    /// The generators of Q, besides those of I.
    point: Vec<Polynomial>,
    is_curve: bool,
    basis: GroebnerBasis,
}

impl Point<'_> {
    /// Looks at neighbourhoods of length up to about `limit`.
    pub(super) fn search(&self, known: &[Ideal], limit: usize, rng: &mut Rng) -> Result<Outcome> {
        let ring = images::modular_ring(self.ideal.ring())?;
        let Some(mut around) = self.neighbourhoods(&ring)? else { return Ok(Outcome::TooLarge) };
        let passes_through = |prime: &Ideal| {
            let generators = images::all_in(&ring, prime.generators())?.unwrap_or_default();
            Ok(!any(&generators, |g| Ok(!around.basis.contains(g)?))?)
        };
        if any(known, passes_through)? {
            return Ok(Outcome::Known);
        }
        let (mut elsewhere, mut steps) = (Vec::new(), 0);
        for _ in 0..2 {
            elsewhere.extend(sample::points(self.ideal, self.fibre, &ring, MODULAR_ROUND, rng)?);
        }
        let found = loop {
            let length = around.basis.standard_monomial_count()?;
            let length = length.and_then(|length| usize::try_from(length).ok());
            let Some(done) = length.filter(|length| (1..=limit).contains(length)) else {
                return Ok(Outcome::TooLarge);
            };
            monitor::report(Progress::Stage { name: "terms of a component's expansion", done });
            let before = around.equations();
            around.grow()?;
            if around.basis.standard_monomial_count()? == Some(done.into()) {
                return Ok(Outcome::TooLarge);
            }
            // An equation of the component stays, and has zeros over other values too.
            let mut found = around.equations();
            found.retain(|f| before.contains(f));
            let has_zeros = |equations: &[Polynomial]| -> Result<bool> {
                Ok(!any(&elsewhere, |points| Ok(sum(points, equations)?.is_whole_ring()))?)
            };
            if let Some(first) = found.chunks(1).next()
                && !has_zeros(&found)?
            {
                found.truncate(usize::from(found.len() > 1 && has_zeros(first)?));
            }
            if !found.is_empty() {
                break found;
            }
            steps += 1;
        };
        if self.ideal.ring().field().is_rationals() {
            return self.lifted(&found, steps).map(Outcome::Equations);
        }
        Ok(Outcome::Equations(found))
    }

    /// The equations over QQ with the leads of these, from the neighbourhood after so many steps.
    fn lifted(&self, found: &[Polynomial], steps: usize) -> Result<Vec<Polynomial>> {
        let ring = self.ideal.ring();
        let modulo = |field: WordField| {
            let Some(mut around) = self.neighbourhoods(&images::ring_modulo(ring, field)?)? else {
                return Ok(None);
            };
            (0..steps).try_for_each(|_| around.grow())?;
            let mut equations = around.equations();
            equations.retain(|f| found.iter().any(|g| g.lead_monomial() == f.lead_monomial()));
            let split = |t: &Term| (t.monomial.clone(), field.signed(t.coefficient.residue()));
            let lists = equations.iter().map(|f| f.terms().iter().map(split).unzip());
            Ok(Some(lists.unzip::<Vec<Monomial>, Vec<i32>, Vec<_>, Vec<_>>()))
        };
        let (supports, lists) = images::lifted(modulo)?;
        let polynomial = |(support, list): (Vec<Monomial>, Vec<_>)| {
            let terms = support.into_iter().zip(list);
            let terms = terms.map(|(monomial, coefficient)| Term { coefficient, monomial });
            Polynomial::from_terms(ring, terms.collect())
        };
        Ok(supports.into_iter().zip(lists).map(polynomial).collect())
    }

    /// Starting from the point itself. `None` where a denominator vanishes in `ring`.
    fn neighbourhoods(&self, ring: &Ring) -> Result<Option<Neighbourhoods>> {
        let image = |ideal: &Ideal| -> Result<_> {
            let elements = images::all_in(ring, ideal.groebner_basis()?.elements())?;
            Ok(elements.map(|elements| GroebnerBasis::from_elements(ring, elements, false)))
        };
        let (Some(ideal), Some(points)) = (image(self.ideal)?, image(&self.sample.points)?) else {
            return Ok(None);
        };
        let Some(value) = self.sample.element.put_into_image(self.factor, &points)? else {
            return Ok(None);
        };
        let basis = sum(&Ideal::from_basis(&points), &[value])?;
        let is_curve = self.fibre.parameters.len() == 1;
        let mut around = Neighbourhoods { ideal, point: Vec::new(), is_curve, basis };
        around.point = around.equations();
        Ok(Some(around))
    }
}

impl Neighbourhoods {
    /// The elements of the basis whose leads are none of I's. With I they generate the others.
    fn equations(&self) -> Vec<Polynomial> {
        self.basis.elements_with_lead(|lead| self.ideal.divisors().first_dividing(lead).is_none())
    }

    /// From I + Qⁿ to I + Qⁿ⁺¹. On a curve that adds too little, and squares give I + Q²ⁿ.
    fn grow(&mut self) -> Result<()> {
        let mut products = Vec::new();
        for f in self.equations() {
            for g in if self.is_curve { std::slice::from_ref(&f) } else { &self.point } {
                products.push(f.times(g)?);
            }
        }
        self.basis = sum(&Ideal::from_basis(&self.ideal), &products)?;
        Ok(())
    }
}

/// The basis of an ideal with more generators. They are dense, so the exact engine gets no try.
fn sum(ideal: &Ideal, more: &[Polynomial]) -> Result<GroebnerBasis> {
    let field = ideal.ring().field();
    let has_words =
        field.word().is_some() || field.extension().is_some_and(|e| e.words().is_some());
    let strategy = has_words.then_some(Strategy::F4);
    let sum = Ideal::new(ideal.ring(), [ideal.groebner_basis()?.elements(), more].concat())?;
    sum.groebner_basis_with(Options { strategy, certify: false })
}
