//! The solutions in a prime field, by substituting back through a `Lex` basis.

use super::Coordinate;
use crate::algebra::{Field, MonomialOrder, Polynomial, Scalar};
use crate::control::error::Result;
use crate::control::monitor;
use crate::factor::roots_in_field;
use crate::groebner::Options;
use crate::ideal::Ideal;
use crate::numbers::Rational;

/// The solutions of an ideal that has finitely many, ascending by their printed coordinates.
pub(super) fn solutions(ideal: &Ideal, options: Options) -> Result<Vec<Vec<Coordinate>>> {
    let basis = ideal.under(&MonomialOrder::LEX)?.groebner_basis_with(options)?;
    let (field, count) = (ideal.ring().field(), ideal.ring().variable_count());
    let mut by_first_variable = vec![Vec::new(); count];
    for (g, lead) in basis.elements().iter().zip(basis.lead_monomials()) {
        lead.powers().take(1).for_each(|(variable, _)| by_first_variable[variable].push(g));
    }
    let mut points = vec![vec![Scalar::ZERO; count]];
    for (variable, equations) in by_first_variable.iter().enumerate().rev() {
        let mut extended = Vec::new();
        for point in points {
            for root in common_roots(equations, variable, &point, field)? {
                let mut longer = point.clone();
                longer[variable] = root;
                extended.push(longer);
            }
            let bytes = extended.len() as f64 * (count * size_of::<Coordinate>()) as f64;
            monitor::ensure_room(bytes, "the list of solutions")?;
        }
        points = extended;
    }
    let printed = |point: Vec<Scalar>| point.iter().map(|a| field.lift(a)).collect();
    let mut points: Vec<Vec<Rational>> = points.into_iter().map(printed).collect();
    points.sort();
    Ok(points.into_iter().map(|point| point.into_iter().map(Coordinate::Exact).collect()).collect())
}

/// The values of the variable that extend `point`. Of the equations, which ascend, the first that
/// does not vanish at the point implies the others there (Gianni and Kalkbrener).
fn common_roots(
    equations: &[&Polynomial],
    variable: usize,
    point: &[Scalar],
    field: &Field,
) -> Result<Vec<Scalar>> {
    for g in equations {
        let coefficients = specialize(g, variable, point, field)?;
        if !coefficients.iter().all(Scalar::is_zero) {
            return roots_in_field(field, &coefficients);
        }
    }
    // Each equation was a multiple of x^p − x.
    let size = u32::try_from(field.characteristic()).unwrap_or(0);
    monitor::ensure_room(f64::from(size) * 256.0, "the list of solutions")?;
    Ok((0..size).map(Scalar::from_residue).collect())
}

/// The coefficients of `g` in one variable, once the later ones have their values from `point`.
fn specialize(
    g: &Polynomial,
    variable: usize,
    point: &[Scalar],
    field: &Field,
) -> Result<Vec<Scalar>> {
    monitor::checkpoint()?;
    // On the field's elements, x^p is x.
    let period = u32::try_from(field.characteristic() - 1).unwrap_or(u32::MAX);
    let lowered = |exponent: u32| exponent.checked_sub(1).map_or(0, |e| e % period + 1) as usize;
    let mut coefficients = Vec::new();
    for term in g.terms() {
        let mut value = term.coefficient.clone();
        for (other, exponent) in term.monomial.powers().filter(|power| power.0 != variable) {
            value = field.multiply(&value, &field.power(&point[other], exponent.into())?);
        }
        let at = lowered(term.monomial.exponent(variable));
        if at >= coefficients.len() {
            monitor::ensure_room(at as f64 * 256.0, "an equation in one variable")?;
            coefficients.resize(at + 1, Scalar::ZERO);
        }
        coefficients[at] = field.add(&coefficients[at], &value);
    }
    Ok(coefficients)
}
