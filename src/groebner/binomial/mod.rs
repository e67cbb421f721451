//! The engine for lattice ideals, where the vector u stands for the binomial x^u⁺ − x^u⁻.
//!
//! It follows Hemmecke and Malkin's *project and lift*. To invert a variable is to let its
//! coordinate be negative. With enough of them inverted, generators come free. Then they are
//! *lifted*, or made ordinary again, one by one: a Gröbner basis under an ordering that prefers
//! less of a variable in the lead still generates when that variable is no longer a unit.

mod completion;
mod pairs;
mod relations;

use self::completion::{Setting, complete, trim};
use self::relations::Relations;
use crate::algebra::lattice::{self, Vector};
use crate::control::error::{Error, Result};
use crate::control::monitor::{self, Progress};

/// The exponents of a binomial's lead, less those of its tail.
pub(crate) type Binomial = Vec<i64>;

/// Whether the positive part of a nonzero vector is the greater monomial.
pub(crate) type Leads<'a> = &'a dyn Fn(&[i64]) -> bool;

/// Entries stay below this, far past the limit of exponents and far short of wrapping.
const LIMIT: i64 = 1 << 47;

/// Weights that make a lattice's binomials homogeneous, positive on all variables but the units.
#[derive(Clone, Debug)]
pub(crate) struct Grading(Vec<f64>);

impl Grading {
    /// That of the lattice with this basis, which is not empty.
    pub(crate) fn of(basis: &[Vector]) -> Result<Self> {
        let mut relations = Relations::of(basis)?;
        (0..basis[0].len()).for_each(|variable| relations.make_ordinary(variable));
        relations.grading().map(Self)
    }
}

fn narrow(vector: &Vector) -> Result<Binomial> {
    let fit = |entry| i64::try_from(entry).ok().filter(|entry| (-LIMIT..LIMIT).contains(entry));
    vector.iter().map(fit).collect::<Option<_>>().ok_or(Error::ExponentOverflow)
}

/// The reduced Gröbner basis, in no particular order, from a short basis of the lattice.
pub(crate) fn project_and_lift(
    basis: &[Vector],
    whole: &Grading,
    leads: Leads<'_>,
) -> Result<Vec<Binomial>> {
    let width = whole.0.len();
    let mut relations = Relations::of(basis)?;
    // Unless it is a unit the last variable is lifted last, which gives the reverse Lex basis.
    let direction = relations.widest_direction(width - usize::from(whole.0[width - 1] > 0.0))?;
    // Any basis generates once a binomial x^u − 1 makes all of the ordinary variables units.
    let unit = lattice::positive_near(basis, &direction)?;
    let mut binomials = basis.iter().chain([&unit]).map(narrow).collect::<Result<Vec<_>>>()?;
    let mut lifted = 0;
    while let Some(variable) = next_to_lift(&binomials, relations.is_ordinary()) {
        monitor::report(Progress::Stage { name: "variables lifted", done: lifted });
        binomials = lift(binomials, variable, &mut relations)?;
        lifted += 1;
    }
    // A Gröbner basis serves under every ordering that chooses the same leads.
    if lifted == 0 || !binomials.iter().all(|u| leads(u)) {
        binomials = reduced_basis(binomials, whole, leads)?;
    }
    Ok(binomials)
}

/// The same basis, by eliminating t from the lattice's binomials and t·x₁⋯xₙ − 1. That is slow,
/// but it forms no projection, whose entries can be as large as the lattice's determinant.
pub(crate) fn saturate(basis: &[Vector], leads: Leads<'_>) -> Result<Vec<Binomial>> {
    let width = basis[0].len();
    let mut generators = basis.iter().map(narrow).collect::<Result<Vec<_>>>()?;
    generators.iter_mut().for_each(|u| u.push(0));
    generators.push(vec![1; width + 1]);
    let eliminates = |u: &[i64]| if u[width] == 0 { leads(&u[..width]) } else { u[width] > 0 };
    let mut basis = reduced_basis(generators, &Grading(vec![0.0; width + 1]), &eliminates)?;
    basis.retain_mut(|u| u.pop() == Some(0));
    Ok(basis)
}

/// The reduced Gröbner basis, in no particular order, from generators of a lattice ideal.
pub(crate) fn reduced_basis(
    generators: Vec<Binomial>,
    grading: &Grading,
    leads: Leads<'_>,
) -> Result<Vec<Binomial>> {
    let is_ordinary = &vec![true; grading.0.len()];
    complete(generators, &Setting { is_ordinary, grading: &grading.0, leads })
}

/// As few elements of the reduced basis as generate. `None` unless all weights are positive, and
/// small enough for degrees to compare exactly.
pub(crate) fn minimal_generators(
    generators: Vec<Binomial>,
    grading: &Grading,
    leads: Leads<'_>,
) -> Result<Option<Vec<Binomial>>> {
    let degree =
        |u: &Binomial| -> f64 { u.iter().zip(&grading.0).map(|(&e, w)| e.max(0) as f64 * w).sum() };
    let is_exact = generators.iter().all(|u| degree(u) < 2f64.powi(52));
    let is_ordinary = &vec![true; grading.0.len()];
    let setting = Setting { is_ordinary, grading: &grading.0, leads };
    (is_exact && !grading.0.contains(&0.0)).then(|| trim(generators, &setting)).transpose()
}

/// The fewer binomials a variable occurs in, the less its lifting tends to add.
fn next_to_lift(binomials: &[Binomial], is_ordinary: &[bool]) -> Option<usize> {
    let width = is_ordinary.len();
    let mut uses = vec![0; width];
    for u in binomials {
        uses.iter_mut().zip(u).for_each(|(uses, &entry)| *uses += usize::from(entry != 0));
    }
    (0..width).filter(|&v| !is_ordinary[v]).min_by_key(|&v| (v + 1 == width, uses[v]))
}

/// Makes a variable ordinary. No vector may raise it without lowering an ordinary one, or the
/// ordering would not be a well-ordering.
fn lift(
    generators: Vec<Binomial>,
    variable: usize,
    relations: &mut Relations,
) -> Result<Vec<Binomial>> {
    let grading = &relations.grading()?;
    let is_ordinary = relations.is_ordinary();
    let units: Vec<usize> =
        (0..grading.len()).filter(|&v| is_ordinary[v] && grading[v] == 0.0).collect();
    let leads = &|u: &[i64]| match u[variable] {
        0 => match units.iter().map(|&v| i128::from(u[v])).sum::<i128>() {
            0 => reverse_lex(u),
            degree => degree > 0,
        },
        excess => excess < 0,
    };
    let basis = complete(generators, &Setting { is_ordinary, grading, leads })?;
    relations.make_ordinary(variable);
    Ok(basis)
}

/// The side with less of the last variable leads. It orders the monomials of each positive degree.
pub(crate) fn reverse_lex(u: &[i64]) -> bool {
    u.iter().rfind(|&&entry| entry != 0).is_some_and(|&entry| entry < 0)
}
