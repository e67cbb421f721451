//! Lattice ideals and toric ideals.

use super::{Ideal, cone};
use crate::algebra::lattice::{self, Vector};
use crate::algebra::{Field, Monomial, MonomialOrder, Polynomial, Ring, Scalar};
use crate::control::error::{Error, Result};
use crate::control::monitor::{self, Progress};
use crate::numbers::Integer;

/// The kernel of the map that sends each variable to the Laurent monomial in its column.
pub(crate) fn toric_ideal(ring: &Ring, rows: &[Vector]) -> Result<Ideal> {
    if let Some(row) = rows.iter().find(|row| row.len() != rows[0].len()) {
        return Err(Error::domain(format!(
            "the rows of a matrix must have the same length, but these have {} and {} entries",
            rows[0].len(),
            row.len()
        )));
    }
    ensure_width(ring, rows, "the matrix needs one column")?;
    lattice_ideal(ring, &lattice::kernel(rows, ring.variable_count())?)
}

/// The ideal of all x^u − x^v with u − v in the lattice that the vectors generate.
pub(crate) fn lattice_ideal(ring: &Ring, vectors: &[Vector]) -> Result<Ideal> {
    ensure_width(ring, vectors, "each lattice vector needs one entry")?;
    let count = ring.variable_count();
    let basis = lattice::short_basis(vectors.to_vec(), count)?;
    // Under the lattice's own grading the basis may have ten elements where `GRevLex` has thousands.
    if let Some(weights) = positive_grading(&basis) {
        match weighted_basis(ring, &basis, &weights) {
            Err(Error::ExponentOverflow) => {}
            found => return Ideal::new(ring, found?),
        }
    }
    let grevlex = ring.carrying(&MonomialOrder::GREVLEX)?;
    Ideal::with_basis(ring, &grevlex, saturated_basis(&grevlex, basis)?, false)
}

/// Positive weights under which the binomials are homogeneous, unless they are so already.
fn positive_grading(vectors: &[Vector]) -> Option<Vec<i64>> {
    let uneven = vectors.iter().find(|vector| !vector.iter().sum::<Integer>().is_zero())?;
    let narrow = |entry: &Integer| i32::try_from(entry).ok().map(i64::from);
    let normals = vectors.iter().map(|vector| vector.iter().map(narrow).collect());
    let normals: Vec<cone::Normal> = normals.collect::<Option<_>>()?;
    cone::positive_point(std::iter::empty(), &normals, uneven.len()).ok()?
}

/// The reduced basis by these weights and then reverse `Lex`. That is `GRevLex`, once each
/// variable is raised to its weight.
fn weighted_basis(ring: &Ring, vectors: &[Vector], weights: &[i64]) -> Result<Vec<Polynomial>> {
    let stretch = |vector: &Vector| vector.iter().zip(weights).map(|(e, w)| e * w).collect();
    let stretched = lattice::short_basis(vectors.iter().map(stretch).collect(), weights.len())?;
    let shrink = |g: &Polynomial| Ok(g.map_exponents(|v, e| e / weights[v] as u64)?.monic());
    let mut basis =
        saturated_basis(ring, stretched)?.iter().map(shrink).collect::<Result<Vec<_>>>()?;
    basis.sort_by(Polynomial::compare_terms);
    Ok(basis)
}

/// The reduced `GRevLex` basis of the lattice ideal, from a basis of the lattice.
fn saturated_basis(ring: &Ring, basis: Vec<Vector>) -> Result<Vec<Polynomial>> {
    let count = ring.variable_count();
    // Differences of monomials have the same bases over every field, so a quick one serves.
    // A last variable makes them homogeneous, and is set to 1 afterwards.
    let names = ring.variables().iter().cloned().chain([ring.fresh_name("h")]);
    let forms = Ring::new(Field::prime(i32::MAX)?, names, &MonomialOrder::GREVLEX)?;
    let binomials = basis.into_iter().map(|vector| homogeneous_binomial(&forms, vector));
    let mut ideal = Ideal::new(&forms, binomials.collect::<Result<_>>()?)?;

    // The lattice ideal is the saturation by all variables. It is reached as soon as inverting the
    // variables treated so far inverts the others.
    let mut is_unit = vec![true; count + 1];
    ideal.generators().iter().flat_map(Polynomial::support).for_each(|v| is_unit[v] = v == count);
    loop {
        spread_units(ideal.generators(), &mut is_unit);
        let Some(variable) = is_unit.iter().rposition(|is_unit| !is_unit) else { break };
        let done = is_unit[..count].iter().filter(|is_unit| **is_unit).count();
        monitor::report(Progress::Stage { name: "variables saturated", done });
        ideal = ideal.saturate_forms(variable)?;
        is_unit[variable] = true;
    }
    let affine = Ring::new(forms.field().clone(), ring.variables(), &MonomialOrder::GREVLEX)?;
    let moved = |polynomials: &[Polynomial], target: &Ring| -> Result<Vec<Polynomial>> {
        let at_one = |monomial: &Monomial| Ok(monomial.restrict(|v| v < count));
        polynomials.iter().map(|g| g.map_monomials(target, at_one)).collect()
    };
    let basis = Ideal::new(&affine, moved(ideal.generators(), &affine)?)?.groebner_basis()?;
    moved(basis.elements(), ring)
}

fn ensure_width(ring: &Ring, vectors: &[Vector], need: &str) -> Result<()> {
    let count = ring.variable_count();
    vectors.iter().find(|vector| vector.len() != count).map_or(Ok(()), |vector| {
        Err(Error::domain(format!(
            "{need} for each of the {count} variables of `{ring}`, but has {}",
            vector.len()
        )))
    })
}

fn homogeneous_binomial(ring: &Ring, mut vector: Vector) -> Result<Polynomial> {
    vector.push(-vector.iter().sum::<Integer>());
    let side = |sign: i8| -> Result<Polynomial> {
        let exponent = |entry: &Integer| (entry * sign).max(Integer::ZERO).try_into();
        let powers = vector.iter().map(|entry| exponent(entry).unwrap_or(u64::MAX)).enumerate();
        Ok(ring.term(Scalar::ONE, Monomial::from_powers(powers)?))
    };
    side(1)?.minus(&side(-1)?)
}

/// Where one side of a binomial is a unit, so is each variable of the other.
fn spread_units(binomials: &[Polynomial], is_unit: &mut [bool]) {
    let mut has_spread = true;
    while std::mem::take(&mut has_spread) {
        for g in binomials {
            if g.terms().iter().any(|side| side.monomial.powers().all(|power| is_unit[power.0])) {
                for variable in g.support() {
                    has_spread |= !std::mem::replace(&mut is_unit[variable], true);
                }
            }
        }
    }
}
