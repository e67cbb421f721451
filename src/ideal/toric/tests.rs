//! The binomial engine against the general ones, and against known counts.

use fastrand::Rng;

use super::*;
use crate::algebra::Scalar;
use crate::algebra::arbitrary::{field, ordering, ring};
use crate::control::monitor::Monitor;

fn integers<const N: usize>(rows: &[[i64; N]]) -> Vec<Vector> {
    rows.iter().map(|row| row.iter().map(|&entry| entry.into()).collect()).collect()
}

fn numbered(count: usize) -> Ring {
    Ring::new(field(0), (0..count).map(|v| format!("x{v}")), &MonomialOrder::GREVLEX).unwrap()
}

/// The lattice ideal as the textbook finds it.
fn by_saturation(ring: &Ring, vectors: &[Vector]) -> Ideal {
    let variables = Variables((0..ring.variable_count()).collect());
    let binomial = |u: &Vector| {
        let u: Binomial = u.iter().map(|entry| entry.try_into().unwrap()).collect();
        variables.polynomial(&u, ring).unwrap()
    };
    let product = Monomial::from_exponents(&vec![1; ring.variable_count()]).unwrap();
    let ideal = Ideal::new(ring, vectors.iter().map(binomial).collect()).unwrap();
    ideal.saturate_by(&ring.term(Scalar::ONE, product)).unwrap()
}

/// The matrix that takes a table of three dimensions to its sums along each of them.
fn margins(sizes: [usize; 3]) -> Vec<Vector> {
    let [a, b, c] = sizes;
    let cells: Vec<[usize; 3]> = (0..a * b * c).map(|n| [n / (b * c), n / c % b, n % c]).collect();
    let line = |axis: usize, start: &[usize; 3]| {
        let holds = |cell: &[usize; 3]| (0..3).all(|k| k == axis || cell[k] == start[k]);
        cells.iter().map(|cell| holds(cell).into()).collect()
    };
    let starts = |axis: usize| cells.iter().filter(move |cell| cell[axis] == 0);
    (0..3).flat_map(|axis| starts(axis).map(move |start| line(axis, start))).collect()
}

#[test]
fn lattice_ideals_are_saturations_under_every_ordering() {
    let mut rng = Rng::with_seed(13);
    for round in 0..240 {
        let count = rng.usize(2..7);
        let ring = ring([32003, 2, 0][round % 3], count, &ordering(&mut rng, count));
        let (rank, least) = (rng.usize(1..=count.min(4)), -rng.i64(0..3));
        let mut row = |_| (0..count).map(|_| rng.i64(least..3).into()).collect();
        let mut vectors: Vec<Vector> = (0..rank).map(&mut row).collect();
        if round % 2 == 0 {
            vectors = lattice::kernel(&vectors, count).unwrap();
        }
        let (ours, theirs) =
            (lattice_ideal(&ring, &vectors).unwrap(), by_saturation(&ring, &vectors));
        for ordering in [ring.ordering().clone(), MonomialOrder::GREVLEX] {
            let basis = |ideal: &Ideal| ideal.under(&ordering).unwrap().groebner_basis().unwrap();
            assert_eq!(basis(&ours).to_string(), basis(&theirs).to_string(), "{vectors:?}");
        }
    }
}

/// The counts are 4ti2's.
#[test]
fn bases_have_their_known_sizes() {
    let random = integers(&[
        [1; 13],
        [19, 8, 11, 20, 16, 0, 14, 7, 20, 1, 5, 3, 11],
        [15, 7, 12, 17, 3, 18, 7, 0, 6, 13, 8, 5, 12],
        [5, 2, 4, 19, 19, 14, 4, 4, 0, 0, 6, 6, 5],
    ]);
    for (rows, size) in [
        (margins([3, 3, 3]), 110),
        (margins([3, 3, 4]), 622),
        (random, 2478),
        (integers(&[[13211, 13212, 39638, 52844, 66060, 79268, 92482]]), 22),
        (integers(&[[12223, -12224, 36674, 61119, -85569]]), 9),
    ] {
        assert_eq!(toric_ideal(&numbered(rows[0].len()), &rows).unwrap().generators().len(), size);
    }
}

#[test]
fn minimal_generators_are_those_of_the_general_method() {
    let mut rng = Rng::with_seed(14);
    for _ in 0..60 {
        let ring = ring(32003, 6, &ordering(&mut rng, 6));
        let mut row = || [(); 6].map(|()| rng.i64(0..6));
        let ideal = toric_ideal(&ring, &integers(&[[1; 6], row(), row()])).unwrap();
        let plain = Ideal::new(&ring, ideal.generators().to_vec()).unwrap();
        assert_eq!(ideal.trimmed().unwrap().to_string(), plain.trimmed().unwrap().to_string());
    }
}

/// The counts are 4ti2's, and the dimension and the degree are Singular's.
#[test]
fn tables_have_their_known_invariants() {
    let ideal = toric_ideal(&numbered(36), &margins([3, 3, 4])).unwrap();
    assert_eq!(ideal.trimmed().unwrap().generators().len(), 450);
    assert_eq!(ideal.krull_dimension(), Ok(Some(24)));
    assert_eq!(ideal.degree(), Ok(47019.into()));
    let coins = integers(&[[12223, 12224, 36674, 61119, 85569]]);
    let coins = toric_ideal(&numbered(5), &coins).unwrap();
    for (ordering, size) in [(MonomialOrder::GREVLEX, 9793), (MonomialOrder::LEX, 4945)] {
        assert_eq!(coins.under(&ordering).unwrap().groebner_basis().unwrap().len(), size);
    }
}

#[test]
fn the_margins_of_a_matrix_give_its_minors() {
    let sum = |k: usize| (0..64).map(|cell| (cell / 8 == k || cell % 8 + 8 == k).into()).collect();
    let ideal = toric_ideal(&numbered(64), &(0..16).map(sum).collect::<Vec<Vector>>()).unwrap();
    assert_eq!(ideal.generators().len(), 28 * 28);
    assert!(ideal.generators().iter().all(|g| g.degree() == Some(2)));
}

#[test]
fn exponents_reach_their_limit_and_never_wrap() {
    let ring = ring(0, 3, &MonomialOrder::LEX);
    let ideal = |rows: &[[i64; 3]]| lattice_ideal(&ring, &integers(rows));
    let tall = ideal(&[[i32::MAX.into(), -1, 0]]).unwrap();
    assert_eq!(tall.to_string(), "ideal(a^2147483647 - b)");
    for entry in [1 << 31, 1 << 32, 1 << 47, i64::MAX] {
        assert_eq!(ideal(&[[entry, -1, 0]]).err(), Some(Error::ExponentOverflow));
    }
    let chain = ideal(&[[1, -(1 << 30), 0], [0, 1, -(1 << 30)]]).unwrap();
    assert_eq!(chain.generators().len(), 2);
    assert_eq!(chain.groebner_basis().err(), Some(Error::ExponentOverflow));
}

#[test]
fn a_huge_determinant_is_no_obstacle() {
    for (count, power) in [(70, 2), (8, 1000), (5, 1000)] {
        let link = |k: usize| {
            (0..count).map(|v| (i64::from(v == k) - power * i64::from(v == k + 1)).into()).collect()
        };
        let chain: Vec<Vector> = (0..count - 1).map(link).collect();
        assert_eq!(lattice_ideal(&numbered(count), &chain).unwrap().generators().len(), count - 1);
    }
}

#[test]
fn a_run_can_be_cancelled_midway() {
    static MONITOR: std::sync::LazyLock<Monitor> =
        std::sync::LazyLock::new(|| Monitor::with_listener(|_| MONITOR.cancel()));
    let found = MONITOR.run(|| toric_ideal(&numbered(64), &margins([4, 4, 4])));
    assert_eq!(found.err(), Some(Error::Cancelled));
}
