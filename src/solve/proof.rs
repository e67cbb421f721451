//! Proof, in exact arithmetic, that a parametrization gives solutions and misses none.

use rustc_hash::FxHashMap;

use super::parametrization::Parametrization;
use crate::algebra::{Polynomial, Term};
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::groebner::{GroebnerBasis, Options};
use crate::ideal::Ideal;
use crate::numbers::Integers;
use crate::numbers::{Integer, Rational, rational};
use crate::univariate::Univariate;
use crate::univariate::integral::{derivative, exact_quotient};

/// A value may grow to so many times the length of f before it is divided, which costs more than it saves.
const SLACK: usize = 6;

/// Whether the parametrization lists the solutions of `ideal`, of which `basis` is a proved one.
pub(super) fn lists_solutions(
    found: &Parametrization,
    ideal: &Ideal,
    basis: &GroebnerBasis,
) -> Result<bool> {
    let degree = |list: &[Polynomial]| list.iter().map(Polynomial::degree).max();
    let is_lower = degree(basis.elements()) < degree(ideal.generators());
    let mut roots = Roots::new(found);
    for (done, f) in if is_lower { basis.elements() } else { ideal.generators() }.iter().enumerate()
    {
        monitor::report(Progress::Stage { name: "equations proved", done });
        if !roots.satisfy(f)? {
            return Ok(false);
        }
    }
    // The polynomial is square-free, since it is so modulo a prime that keeps its degree.
    Ok(roots.give_distinct_points()? && has_at_most(basis, found.polynomial.len() - 1)?)
}

/// Whether at most `count` solutions are proved. Adding square-free members of the radical, one in
/// each variable, leaves as many standard monomials as solutions (Seidenberg).
fn has_at_most(basis: &GroebnerBasis, count: usize) -> Result<bool> {
    let is_few = |basis: &GroebnerBasis| -> Result<bool> {
        Ok(basis.standard_monomial_count()?.is_some_and(|n| n <= count.into()))
    };
    let mut basis = basis.clone();
    for variable in (0..basis.ring().variable_count()).rev() {
        if is_few(&basis)? {
            break;
        }
        let x = basis.ring().variable(variable);
        let member =
            Ideal::from_basis(&basis).minimal_polynomial(&x)?.rename(basis.ring(), |_| variable)?;
        let part = member.square_free_part()?;
        if part.degree() < member.degree() {
            if !basis.contains(&member)? {
                return Ok(false);
            }
            let larger = [basis.elements(), &[basis.normal_form(&part)?]].concat();
            let proved = Options::default().certify(true);
            basis = Ideal::new(basis.ring(), larger)?.groebner_basis_with(proved)?;
        }
    }
    is_few(&basis)
}

/// A function on the roots of f: a polynomial over the integers, times a rational.
#[derive(Clone)]
struct Function {
    scale: Rational,
    polynomial: Vec<Integer>,
}

/// The roots of the parametrization's polynomial f, with each coordinate times f′ there.
struct Roots<'a> {
    found: &'a Parametrization,
    /// By base and exponent. The bases are the coordinates times f′, and last f′ itself.
    powers: FxHashMap<(usize, u64), Function>,
}

impl<'a> Roots<'a> {
    fn new(found: &'a Parametrization) -> Self {
        let slope =
            Function { scale: rational::rational(1), polynomial: derivative(&found.polynomial) };
        let coordinates = found.coordinates.iter().map(|x| Function {
            scale: Rational::new_raw(Integer::ONE, x.scale.clone()),
            polynomial: x.numerator.clone(),
        });
        let bases = coordinates.chain([slope]).enumerate();
        Self { found, powers: bases.map(|(base, value)| ((base, 1), value)).collect() }
    }

    fn times(&self, a: &Function, b: &Function) -> Result<Function> {
        let (f, mut scale) = (&self.found.polynomial, rational::multiply(&a.scale, &b.scale));
        let mut polynomial = Univariate(&Integers).multiply(&a.polynomial, &b.polynomial)?;
        if polynomial.len() > SLACK * f.len() {
            let (steps, lead) = (polynomial.len() + 1 - f.len(), &f[f.len() - 1]);
            let multiplier = lead.pow(steps);
            polynomial.iter_mut().for_each(|c| *c *= &multiplier);
            for shift in (0..steps).rev() {
                monitor::checkpoint()?;
                let factor = polynomial.pop().unwrap_or_default() / lead;
                polynomial[shift..].iter_mut().zip(f).for_each(|(c, below)| *c -= &factor * below);
            }
            let content = polynomial.iter().fold(Integer::ZERO, |all, c| rational::gcd(&all, c));
            polynomial.iter_mut().filter(|c| !c.is_zero()).for_each(|c| *c /= &content);
            scale = rational::multiply(&scale, &Rational::new(content, multiplier));
        }
        Ok(Function { scale, polynomial })
    }

    fn power(&mut self, base: usize, exponent: u64) -> Result<Function> {
        if let Some(known) = self.powers.get(&(base, exponent)) {
            return Ok(known.clone());
        }
        let (a, b) = (self.power(base, exponent / 2)?, self.power(base, exponent.div_ceil(2))?);
        let power = self.times(&a, &b)?;
        self.powers.insert((base, exponent), power.clone());
        Ok(power)
    }

    fn sum_vanishes(&self, summands: &[Function]) -> Result<bool> {
        let denominator = rational::common_denominator(summands.iter().map(|g| &g.scale));
        let mut sum: Vec<Integer> = Vec::new();
        for Function { scale, polynomial } in summands {
            let factor = &denominator / scale.denom() * scale.numer();
            sum.resize(sum.len().max(polynomial.len()), Integer::ZERO);
            sum.iter_mut().zip(polynomial).for_each(|(sum, c)| *sum += c * &factor);
        }
        Ok(exact_quotient(&sum, &self.found.polynomial)?.is_some())
    }

    /// Whether each root gives a zero of `equation`.
    fn satisfy(&mut self, equation: &Polynomial) -> Result<bool> {
        let (degree, slope) = (equation.degree().unwrap_or(0), self.found.coordinates.len());
        let mut summands = Vec::new();
        for Term { coefficient, monomial } in equation.terms() {
            let scale = coefficient.representative().clone();
            let mut value = Function { scale, polynomial: vec![Integer::ONE] };
            let powers = monomial.powers().map(|(base, exponent)| (base, u64::from(exponent)));
            for (base, exponent) in powers.chain([(slope, degree - monomial.degree())]) {
                if exponent > 0 {
                    let power = self.power(base, exponent)?;
                    value = self.times(&value, &power)?;
                }
            }
            summands.push(value);
        }
        self.sum_vanishes(&summands)
    }

    /// Whether the linear form takes the value t at the point of each root t.
    fn give_distinct_points(&mut self) -> Result<bool> {
        let mut minus_t = self.power(self.found.coordinates.len(), 1)?;
        minus_t.polynomial.insert(0, Integer::ZERO);
        minus_t.scale = -minus_t.scale;
        let mut summands = vec![minus_t];
        for &(variable, coefficient) in &self.found.form {
            let Function { scale, polynomial } = self.power(variable, 1)?;
            summands.push(Function { scale: scale * Integer::from(coefficient), polynomial });
        }
        self.sum_vanishes(&summands)
    }
}
