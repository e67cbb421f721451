//! Linear algebra on the powers of an element of R/I, where that has finite dimension.

use crate::algebra::{Compact, FiniteWork, Polynomial, Scalar};
use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::groebner::GroebnerBasis;
use crate::groebner::fglm::{self, Algebra, LinearRelations, Quotient};
use crate::groebner::table::Shape;
use crate::ideal::Ideal;
use crate::ideal::images::{self, Placed};

use crate::numbers::{Coefficients, FiniteField};

/// Past this dimension the matrices are too large, and elimination is the better chance.
pub(super) const MAX_DIMENSION: usize = 4096;

/// Whether R/I is small enough for these methods. Over parameters its fractions would swell.
pub(super) fn suit(basis: &GroebnerBasis) -> Result<bool> {
    let most = if basis.ring().field().has_parameters() { 8 } else { MAX_DIMENSION };
    Ok(basis.standard_monomial_count()?.is_some_and(|n| n <= most.into()))
}

/// The monic minimal polynomial of `value`, from the constant term up.
pub(super) fn relation(basis: &GroebnerBasis, value: &Polynomial) -> Result<Vec<Scalar>> {
    Ok(answer(basis, value, &[], &FirstRelation)?.1.into_iter().flatten().rev().collect())
}

/// The ideal I : h(`value`) for each h, which is given from the constant term up. The work on each
/// is in proportion to its own number of points.
pub(super) fn annihilators(
    basis: &GroebnerBasis,
    value: &Polynomial,
    polynomials: &[Vec<Scalar>],
) -> Result<Vec<Ideal>> {
    let (shapes, tails) = answer(basis, value, polynomials, &Annihilators)?;
    let (ring, mut tails) = (basis.ring(), tails.into_iter());
    let ideal = |shape: &Shape| {
        let rows = (0..shape.rows.len()).zip(&mut tails);
        let elements = rows.map(|(row, tail)| shape.polynomial(row, tail, ring)).collect();
        Ideal::with_basis(ring, ring, elements, false)
    };
    shapes.iter().map(ideal).collect()
}

/// An element of R/I over some field.
struct Powers<'a, F: Coefficients> {
    algebra: Algebra<'a, F>,
    value: &'a Polynomial,
    /// Those of `value`, in that field.
    coefficients: &'a [F::Element],
}

impl<F: Coefficients> Powers<'_, F> {
    fn after(&mut self, power: &[F::Element]) -> Result<Vec<F::Element>> {
        monitor::checkpoint()?;
        let (field, algebra) = (self.algebra.field, &mut self.algebra);
        let mut next = vec![F::Element::default(); algebra.dimension()];
        for (term, coefficient) in self.value.terms().iter().zip(self.coefficients) {
            let mut variables = term.monomial.powers().flat_map(|(v, e)| (0..e).map(move |_| v));
            let product =
                variables.try_fold(power.to_vec(), |product, v| algebra.multiply(v, &product))?;
            field.subtract_multiple(&mut next, &field.negate(coefficient), &product);
        }
        Ok(next)
    }
}

/// Something to find out about an element and some polynomials in it, over any field.
trait Question {
    type Places;

    fn ask<F: Coefficients>(
        &self,
        powers: Powers<'_, F>,
        polynomials: &[Vec<F::Element>],
    ) -> Result<Placed<Self::Places, F::Element>>;
}

/// By Gaussian elimination, and from the top down, so that a lift meets the small denominators first.
struct FirstRelation;

impl Question for FirstRelation {
    type Places = ();

    fn ask<F: Coefficients>(
        &self,
        mut powers: Powers<'_, F>,
        _: &[Vec<F::Element>],
    ) -> Result<Placed<(), F::Element>> {
        let (field, mut power) = (powers.algebra.field, powers.algebra.one());
        let mut relations = LinearRelations::new(field, power.len());
        loop {
            if let Some(lower) = relations.push(&power)? {
                return Ok(((), vec![lower.into_iter().chain([field.one()]).rev().collect()]));
            }
            power = powers.after(&power)?;
        }
    }
}

struct Annihilators;

impl Question for Annihilators {
    type Places = Vec<Shape>;

    fn ask<F: Coefficients>(
        &self,
        mut powers: Powers<'_, F>,
        polynomials: &[Vec<F::Element>],
    ) -> Result<Placed<Vec<Shape>, F::Element>> {
        let (field, mut power) = (powers.algebra.field, powers.algebra.one());
        let mut values = vec![vec![F::Element::default(); power.len()]; polynomials.len()];
        for exponent in 0..polynomials.iter().map(Vec::len).max().unwrap_or(0) {
            for (value, h) in values.iter_mut().zip(polynomials).filter(|p| exponent < p.1.len()) {
                field.subtract_multiple(value, &field.negate(&h[exponent]), &power);
            }
            power = powers.after(&power)?;
        }
        let order = powers.value.ring().order();
        let bases = values.iter().map(|value| fglm::annihilator(&mut powers.algebra, value, order));
        let (shapes, tails): (Vec<_>, Vec<_>) = bases.collect::<Result<_>>()?;
        Ok((shapes, tails.concat()))
    }
}

/// A question about an element of R/I, with all the coefficients that it involves.
struct Task<'a, Q> {
    question: &'a Q,
    quotient: Quotient,
    tails: Vec<Vec<Scalar>>,
    value: &'a Polynomial,
    polynomials: &'a [Vec<Scalar>],
}

impl<Q: Question> Task<'_, Q> {
    /// The answer over a field, unless some coefficient has no image there.
    fn within<F: Coefficients>(
        &self,
        field: &F,
        images: impl Fn(&[Scalar]) -> Option<Vec<F::Element>>,
    ) -> Result<Option<Placed<Q::Places, F::Element>>> {
        let all = |lists: &[Vec<Scalar>]| {
            lists.iter().map(|list| images(list)).collect::<Option<Vec<_>>>()
        };
        let own: Vec<Scalar> = self.value.terms().iter().map(|t| t.coefficient.clone()).collect();
        let (Some(tails), Some(polynomials), Some(own)) =
            (all(&self.tails), all(self.polynomials), images(&own))
        else {
            return Ok(None);
        };
        let algebra = self.quotient.over(field, &tails);
        let powers = Powers { algebra, value: self.value, coefficients: &own };
        self.question.ask(powers, &polynomials).map(Some)
    }
}

impl<Q: Question> FiniteWork for &Task<'_, Q> {
    type Output = Option<Placed<Q::Places, Scalar>>;

    fn over<F: FiniteField>(self, compact: &Compact<'_, F>) -> Result<Self::Output> {
        let found = self.within(compact.field, |list| Some(compact.images(list)))?;
        Ok(found.map(|(places, lists)| {
            (places, lists.iter().map(|list| compact.scalars(list)).collect())
        }))
    }
}

/// The answer over the basis's field. Over QQ and number fields it is lifted from primes.
fn answer<Q: Question>(
    basis: &GroebnerBasis,
    value: &Polynomial,
    polynomials: &[Vec<Scalar>],
    question: &Q,
) -> Result<Placed<Q::Places, Scalar>> {
    let (ring, field) = (basis.ring(), basis.ring().field());
    let (shape, tails) = basis.scalars();
    let task = Task {
        question,
        quotient: Quotient::new(&shape, ring.order())?,
        tails,
        value,
        polynomials,
    };
    let found = match images::lifted_over(field, |lanes, images| task.within(lanes, images))? {
        None if field.size().is_some() => field.compactly(&task)?,
        None => task.within(field, |list| Some(list.to_vec()))?,
        lifted => lifted,
    };
    found.ok_or(Error::DivisionByZero)
}
