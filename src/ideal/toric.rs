//! Lattice ideals and toric ideals.

use super::Ideal;
use super::lattice::{self, Vector};
use crate::algebra::{Field, Integer, Monomial, MonomialOrder, Polynomial, Ring, Scalar};
use crate::error::{Error, Result};
use crate::monitor::{self, Progress};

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
    // Differences of monomials have the same bases over every field, so a quick one serves.
    // A last variable makes them homogeneous, and is set to 1 afterwards.
    let names = ring.variables().iter().cloned().chain([ring.fresh_name("h")]);
    let forms = Ring::new(Field::prime(i32::MAX)?, names, &MonomialOrder::GREVLEX)?;
    let basis = lattice::short_basis(vectors.to_vec(), count)?;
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
    let grevlex = ring.carrying(&MonomialOrder::GREVLEX)?;
    let moved = |polynomials: &[Polynomial], target: &Ring| -> Result<Vec<Polynomial>> {
        let at_one = |monomial: &Monomial| Ok(monomial.restrict(|v| v < count));
        polynomials.iter().map(|g| g.map_monomials(target, at_one)).collect()
    };
    let basis = Ideal::new(&affine, moved(ideal.generators(), &affine)?)?.groebner_basis()?;
    Ideal::with_basis(ring, &grevlex, moved(basis.elements(), &grevlex)?, false)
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
