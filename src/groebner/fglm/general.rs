//! FGLM proper: take monomials in the new order; each is either independent of the smaller ones
//! in R/I, and standard, or its relation to them is an element of the new basis.

use super::{Algebra, LinearRelations, Tails};
use crate::algebra::{Monomial, Order};
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::groebner::table::Shape;
use crate::numbers::Coefficients;

pub(super) fn convert<F: Coefficients>(
    algebra: &mut Algebra<'_, F>,
    order: &Order,
) -> Result<(Shape, Tails<F>)> {
    let one = algebra.one();
    annihilator(algebra, &one, order)
}

/// The reduced basis of the polynomials whose products with `element`, which has every coordinate, are zero.
pub(crate) fn annihilator<F: Coefficients>(
    algebra: &mut Algebra<'_, F>,
    element: &[F::Element],
    order: &Order,
) -> Result<(Shape, Tails<F>)> {
    kernel(algebra.field, element, |variable, form| algebra.multiply(variable, form), order)
}

/// The reduced basis of the polynomials that take a vector to zero, where `times` is the action of each variable.
pub(crate) fn kernel<F: Coefficients>(
    field: &F,
    element: &[F::Element],
    mut times: impl FnMut(usize, &[F::Element]) -> Result<Vec<F::Element>>,
    order: &Order,
) -> Result<(Shape, Tails<F>)> {
    let dimension = element.len();
    monitor::ensure_room(
        3.0 * (dimension as f64).powi(2) * size_of::<F::Element>() as f64,
        "this change of ordering",
    )?;
    let (mut standard, mut forms): (Vec<Monomial>, Tails<F>) = (Vec::new(), Vec::new());
    let (mut leads, mut tails): (Vec<Monomial>, Tails<F>) = (Vec::new(), Vec::new());
    let mut relations = LinearRelations::new(field, dimension);
    // Descending; each but 1 with the variable and the standard monomial whose product it is.
    let mut candidates: Vec<(Monomial, Option<(usize, usize)>)> = vec![(Monomial::one(), None)];
    while let Some((monomial, origin)) = candidates.pop() {
        if leads.iter().any(|lead| lead.divides(&monomial)) {
            continue;
        }
        monitor::report(Progress::Stage { name: "standard monomials", done: standard.len() });
        let form = match origin {
            Some((variable, smaller)) => times(variable, &forms[smaller])?,
            None => element.to_vec(),
        };
        if let Some(relation) = relations.push(&form)? {
            leads.push(monomial);
            tails.push(relation);
            continue;
        }
        for variable in 0..order.ranking().len() {
            let product = monomial.times(&Monomial::variable(variable))?;
            if let Err(at) = candidates.binary_search_by(|other| order.compare(&product, &other.0))
            {
                candidates.insert(at, (product, Some((variable, standard.len()))));
            }
        }
        standard.push(monomial);
        forms.push(form);
    }
    // One support for all, as in shape position, so that either method gives one shape.
    let dimension = standard.len();
    for tail in &mut tails {
        tail.resize(dimension, F::Element::default());
        tail.reverse();
    }
    let rows = (dimension..dimension + leads.len()).map(|lead| (lead as u32, 0)).collect();
    let supports = vec![(0..dimension as u32).rev().collect()];
    Ok((Shape { monomials: [standard, leads].concat(), supports, rows }, tails))
}
