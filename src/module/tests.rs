//! Seeded checks of the laws that bases, syzygies and resolutions obey.

use fastrand::Rng;

use super::free::{Comparison, Free};
use super::shifts::Shifts;
use super::{Module, Resolution};
use crate::algebra::{Degree, Matrix, Monomial, MonomialOrder, Polynomial, Ring, Term, arbitrary};
use crate::control::error::Result;
use crate::groebner::f4::Problem;
use crate::groebner::vectors;
use crate::ideal::Ideal;
use crate::ideal::graded::Series;

/// For its Betti numbers, the last takes the way of any other field.
const FIELDS: [u64; 5] = [0, 2, 7, 32003, (1 << 61) - 1];

fn form(rng: &mut Rng, ring: &Ring, degree: i128) -> Polynomial {
    let terms = if degree < 0 { 0 } else { rng.usize(..4) };
    let term = |_| Term {
        coefficient: ring.field().integer(rng.i32(-3..=3)),
        monomial: Monomial::from_powers(
            (0..degree).map(|_| (rng.usize(..ring.variable_count()), 1)),
        )
        .unwrap(),
    };
    Polynomial::from_terms(ring, (0..terms).map(term).collect())
}

/// A homogeneous cokernel, which may have constant entries and negative degrees.
fn graded(rng: &mut Rng, ring: &Ring) -> Result<Module> {
    let rows: Vec<Degree> = (0..rng.usize(1..4)).map(|_| vec![rng.i128(-1..=0)]).collect();
    let columns: Vec<i128> = (0..rng.usize(..7)).map(|_| rng.i128(0..=2)).collect();
    let entry = |i: usize, j: usize| Result::Ok(form(rng, ring, columns[j] - rows[i][0]));
    Ok(Module::new(&rows, None, Matrix::from_fn(ring, rows.len(), columns.len(), entry)?))
}

fn ungraded(rng: &mut Rng, ring: &Ring, height: usize, width: usize) -> Result<Matrix> {
    Matrix::from_fn(ring, height, width, |_, _| Ok(arbitrary::polynomial(rng, ring, 2, 2)))
}

fn assert_exact(resolution: &Resolution, maps: i64) -> Result<()> {
    for index in 1..=maps {
        let (map, next) = (resolution.map(index)?, resolution.map(index + 1)?);
        assert!(map.times(&next)?.is_zero());
        assert!(map.syzygies()?.remainder(&next)?.is_zero());
    }
    Ok(())
}

#[test]
fn minimal_resolutions_are_exact_and_give_the_hilbert_series() -> Result<()> {
    let mut rng = Rng::with_seed(1);
    for characteristic in FIELDS.repeat(16) {
        let ring = arbitrary::ring(characteristic, rng.usize(2..5), &MonomialOrder::GREVLEX);
        let module = graded(&mut rng, &ring)?;
        let resolution = module.resolution(None)?;
        let (length, mut series) = (resolution.length() as i64, Series::new());
        assert_exact(&resolution, length)?;
        for index in 0..=length {
            let map = resolution.map(index)?;
            assert!(map.entries().iter().all(|f| f.degree() != Some(0)));
            assert_eq!(map.inhomogeneous_column(resolution.degrees(index - 1)), None);
            for degree in resolution.degrees(index) {
                *series.entry(degree.clone()).or_default() += 1 - 2 * (index % 2);
            }
        }
        series.retain(|_, count| !count.is_zero());
        assert_eq!(series, module.poincare()?);
        assert_eq!(
            series,
            Module::new(resolution.degrees(0), None, resolution.map(1)?).poincare()?
        );
    }
    Ok(())
}

#[test]
fn resolutions_without_a_grading_are_exact_and_end() -> Result<()> {
    let mut rng = Rng::with_seed(2);
    for characteristic in FIELDS.repeat(5) {
        let (ring, height) =
            (arbitrary::ring(characteristic, 3, &MonomialOrder::GREVLEX), rng.usize(1..3));
        let module =
            Module::new(&vec![vec![0]; height], None, ungraded(&mut rng, &ring, height, 3)?);
        let resolution = module.resolution(None)?;
        assert!(resolution.length() <= 3);
        assert_exact(&resolution, 3)?;
        let resolved = Module::new(resolution.degrees(0), None, resolution.map(1)?);
        for other in [resolved, module.pruned()?] {
            assert_eq!(other.krull_dimension()?, module.krull_dimension()?);
            assert_eq!(other.degree()?, module.degree()?);
        }
    }
    Ok(())
}

#[test]
fn resolutions_over_quotient_rings_are_exact() -> Result<()> {
    let mut rng = Rng::with_seed(3);
    for characteristic in FIELDS.repeat(3) {
        let ring = arbitrary::ring(characteristic, 3, &MonomialOrder::GREVLEX);
        let quotient =
            Ideal::new(&ring, arbitrary::read(&ring, "a*c - b^2, a^3"))?.quotient_ring()?;
        assert_exact(&graded(&mut rng, &quotient)?.resolution(Some(3))?, 2)?;
    }
    Ok(())
}

#[test]
fn both_engines_give_one_basis_and_the_same_minimal_generators() -> Result<()> {
    let mut rng = Rng::with_seed(4);
    for characteristic in FIELDS[..4].repeat(12) {
        let ring = arbitrary::ring(characteristic, 3, &arbitrary::ordering(&mut rng, 3));
        let Module { relations, degrees, .. } = graded(&mut rng, &ring)?;
        let (shifts, upper) = (Shifts::of(&relations, Some(&degrees)), rng.usize(..degrees.len()));
        let free = Free::new(&ring, shifts, upper, Comparison::Declared)?;
        for minimal_beyond in [None, Some(0), Some(1)] {
            let problem = free.problem(&free.columns(&relations)?, upper > 0, None)?;
            let problem = Problem { minimal_beyond, ..problem };
            let fast = vectors::basis(&problem, &free.vectors)?;
            assert_eq!(fast.elements(), vectors::exactly(&problem, &free.vectors)?.elements());
        }
    }
    Ok(())
}

#[test]
fn division_leaves_the_normal_form() -> Result<()> {
    let mut rng = Rng::with_seed(5);
    for characteristic in FIELDS.repeat(5) {
        let position = MonomialOrder::Position { is_up: rng.bool() };
        let mut parts = vec![position, MonomialOrder::GREVLEX];
        rng.shuffle(&mut parts);
        let ring = arbitrary::ring(characteristic, 2, &MonomialOrder::Product(parts));
        let [divisor, dividend] = [3, 2].map(|width| ungraded(&mut rng, &ring, 2, width).unwrap());
        let (quotient, rest) = dividend.divide(&divisor)?;
        assert_eq!(divisor.times(&quotient)?.plus(&rest)?, dividend);
        let moved = dividend.plus(&divisor.times(&ungraded(&mut rng, &ring, 3, 2)?)?)?;
        assert_eq!(moved.remainder(&divisor)?, rest);
    }
    Ok(())
}
