//! The solutions that lie in the field of coefficients, where that is not QQ.

use super::triangular::Triangular;
use super::{Coordinate, has_solutions};
use crate::algebra::{Compact, Field, FiniteWork, MonomialOrder, Polynomial, Scalar};
use crate::control::error::{Error, Result};
use crate::control::{chance, monitor};
use crate::groebner::budget::Budget;
use crate::groebner::{self, GroebnerBasis, Options};
use crate::ideal::Ideal;
use crate::ideal::dimension::independent_variables;
use crate::numbers::{FiniteField, Integer};
use crate::univariate::Univariate;

/// The most that q^d may be, for a set of dimension d over q elements.
const MOST_POINTS: f64 = 1e7;
/// Up to so many values of all variables but one, the equations can be searched as they are.
const MOST_LINES: f64 = (1 << 26) as f64;
/// In a field of so many elements, roots are found by trying each.
const FEW_ELEMENTS: usize = 128;

/// The solutions, ascending by their coordinates.
pub(super) fn solutions(ideal: &Ideal, certify: bool) -> Result<Vec<Vec<Coordinate>>> {
    let field = ideal.ring().field();
    let mut points = match field.size() {
        Some(size) => over_finite_field(ideal, &size, certify)?,
        None => over_infinite_field(ideal, certify)?,
    };
    points.sort_by(|a, b| {
        let first = a.iter().zip(b).find(|(a, b)| a != b);
        first.map_or(std::cmp::Ordering::Equal, |(a, b)| field.compare(a, b))
    });
    let coordinate = |a: Scalar| match a.as_compound() {
        Some(_) => Coordinate::Element(a),
        None => Coordinate::Exact(field.lift(&a)),
    };
    Ok(points.into_iter().map(|point| point.into_iter().map(coordinate).collect()).collect())
}

fn any_basis(ideal: &Ideal, certify: bool) -> Result<GroebnerBasis> {
    let proved = Options::default().certify(true);
    match certify {
        true => ideal.under(&MonomialOrder::GREVLEX)?.groebner_basis_with(proved),
        false => ideal.any_basis(),
    }
}

/// All solutions over the algebraic closure, which must be finitely many and lie in the field.
fn over_infinite_field(ideal: &Ideal, certify: bool) -> Result<Vec<Vec<Scalar>>> {
    let (ring, field) = (ideal.ring(), ideal.ring().field());
    if !has_solutions(ring, any_basis(ideal, certify)?.lead_monomials())? {
        return Ok(Vec::new());
    }
    let options = Options::default().certify(certify);
    let basis = ideal.under(&MonomialOrder::LEX)?.groebner_basis_with(options)?;
    // Of the basis's elements, the first that does not vanish at a partial point implies the
    // others there (Gianni and Kalkbrener). So each of its roots is part of a solution.
    let roots = |variable: usize, coefficients: &[Scalar]| {
        let factors =
            Polynomial::univariate(ring, variable, coefficients.to_vec())?.factor()?.factors;
        let root = |(factor, _): (Polynomial, u64)| match factor.degree() {
            Some(1) => {
                let root = ring.variable(variable).minus(&factor.monic())?;
                Ok(root.as_constant().unwrap_or_default())
            }
            _ => Err(Error::domain(format!(
                "some solutions lie outside `{field}`, over which `{factor}` is irreducible; `decompose` gives the equations of each family of solutions"
            ))),
        };
        factors.into_iter().map(root).collect()
    };
    let system = (basis.elements(), ring.variable_count());
    Triangular::new(field, &Scalar::clone, system, u32::MAX)?.points(roots)
}

fn over_finite_field(ideal: &Ideal, size: &Integer, certify: bool) -> Result<Vec<Vec<Scalar>>> {
    let (ring, field) = (ideal.ring(), ideal.ring().field());
    let power = |exponent: usize| size.to_f64().value().powf(exponent as f64);
    if power(ring.variable_count()) > MOST_POINTS {
        let basis = any_basis(ideal, certify)?;
        let free = independent_variables(basis.lead_monomials(), ring.variable_count())?;
        match free.map(|free| free.len()) {
            None => return Ok(Vec::new()),
            Some(d) if power(d) > MOST_POINTS => {
                return Err(Error::domain(format!(
                    "the solutions form a set of dimension {d}, so `{field}` may have some {size}^{d} of them; `solve` lists up to ten million"
                )));
            }
            Some(_) => {}
        }
    }
    let kept = ideal.kept_basis().filter(|basis| basis.is_certified() || !certify);
    let is_proved = certify || kept.as_ref().is_some_and(GroebnerBasis::is_certified);
    let (lex, options) = (ideal.under(&MonomialOrder::LEX)?, Options::default().certify(is_proved));
    let lines = power(ring.variable_count().saturating_sub(1));
    let basis = if lines <= MOST_LINES {
        // A basis is worth no more than the search that it spares.
        let terms: usize = ideal.generators().iter().map(|f| f.terms().len()).sum();
        let mut budget = Budget::of(lines as usize * (terms + 32) / 4);
        let mut known = Vec::from_iter(kept);
        groebner::within(lex.ring(), lex.generators(), options, &mut known, &mut budget)?
    } else {
        Some(lex.groebner_basis_with(options)?)
    };
    let equations = basis.as_ref().map_or(ideal.generators(), GroebnerBasis::elements);
    field.most_compactly(Search { field, equations, variables: ring.variable_count() })
}

struct Search<'a> {
    field: &'a Field,
    equations: &'a [Polynomial],
    variables: usize,
}

impl Search<'_> {
    /// Every element of the field.
    fn elements<F: FiniteField>(&self, compact: &Compact<'_, F>) -> Result<Vec<F::Element>> {
        let bytes = compact.field.order().to_f64().value() * 256.0;
        monitor::ensure_room(bytes, "the list of solutions")?;
        let p = usize::try_from(self.field.characteristic()).unwrap_or(0);
        let mut elements = vec![F::Element::default()];
        for step in compact.images(&self.field.additive_basis()) {
            for at in 0..(p - 1) * elements.len() {
                elements.push(compact.field.add(&elements[at], &step));
            }
        }
        Ok(elements)
    }
}

impl FiniteWork for Search<'_> {
    type Output = Vec<Vec<Scalar>>;

    fn over<F: FiniteField>(self, compact: &Compact<'_, F>) -> Result<Self::Output> {
        let (field, ring, mut rng) =
            (compact.field, Univariate(compact.field), chance::generator());
        let (is_small, mut all) = (field.order() <= FEW_ELEMENTS.into(), Vec::new());
        let roots = |_, f: &[F::Element]| {
            if !is_small && !f.is_empty() {
                return ring.roots(f, &mut rng);
            }
            if all.is_empty() {
                all = self.elements(compact)?;
            }
            Ok(all.iter().filter(|at| field.is_zero(&ring.evaluate(f, at))).cloned().collect())
        };
        let period = u32::try_from(field.order() - 1).unwrap_or(u32::MAX);
        let system =
            Triangular::new(field, compact.image, (self.equations, self.variables), period)?;
        Ok(system.points(roots)?.into_iter().map(|point| compact.scalars(&point)).collect())
    }
}
