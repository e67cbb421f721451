//! Ideals built to fool the primes that a seed draws.

use super::Ideal;
use crate::algebra::MonomialOrder;
use crate::algebra::arbitrary::{read, ring};
use crate::control::monitor::Monitor;
use crate::groebner::{Options, Strategy};
use crate::numbers::Integer;
use crate::numbers::primes::RandomPrimes;
use crate::solve::SolveOptions;

fn seeded<T>(work: impl FnOnce() -> T) -> T {
    let monitor = Monitor::default();
    monitor.set_seed(11);
    monitor.run(work)
}

/// It has 64 solutions, but none modulo the first two primes, and is too large for the exact engine.
fn trap() -> Ideal {
    let mut primes = seeded(RandomPrimes::new);
    let unlucky = Integer::from(primes.draw().modulus()) * primes.draw().modulus() + 1;
    let ring = ring(0, 8, &MonomialOrder::GREVLEX);
    let mut rng = fastrand::Rng::with_seed(1);
    let mut quadric = |_| {
        let products = ('a'..='f').flat_map(|x| (x..='f').map(move |y| format!("{x}*{y}")));
        let terms: Vec<String> = products.map(|m| format!("{}*{m}", rng.u8(1..4))).collect();
        format!("{} - {}", terms.join("+"), rng.u8(1..9))
    };
    let quadrics: Vec<String> = (0..6).map(&mut quadric).collect();
    let text = format!("g - h, g - {unlucky}*h - 1, {}", quadrics.join(","));
    Ideal::new(&ring, read(&ring, &text)).unwrap()
}

fn fooled() -> Ideal {
    let ideal = trap();
    let basis = seeded(|| ideal.groebner_basis()).unwrap();
    assert!(basis.is_whole_ring() && !basis.is_certified());
    ideal
}

fn assert_corrected(ideal: &Ideal) {
    assert!(ideal.take_correction() && !ideal.take_correction());
    assert!(!ideal.contains(&ideal.ring().one()).unwrap());
    let basis = ideal.groebner_basis().unwrap();
    assert_eq!(basis.standard_monomial_count(), Ok(Some(64.into())));
}

#[test]
fn certify_catches_unlucky_primes_and_keeps_the_right_basis() {
    let proved = Options::default().certify(true);
    let ideal = fooled();
    let wrong = ideal.groebner_basis().unwrap();
    // The primes that the proof draws first are the unlucky ones again.
    assert!(seeded(|| ideal.groebner_basis_with(proved)).unwrap().is_certified());
    assert_corrected(&ideal);
    assert!(ideal.groebner_basis().unwrap().is_certified() && !wrong.is_certified());
    let afresh = seeded(|| trap().groebner_basis_with(proved)).unwrap();
    assert_eq!(afresh.elements(), ideal.groebner_basis().unwrap().elements());
}

#[test]
fn a_proof_for_the_ideal_of_a_basis_is_none_for_its_source() {
    let ideal = fooled();
    let basis = ideal.groebner_basis().unwrap();
    let own = Ideal::from_basis(&basis).groebner_basis_with(Options::default().certify(true));
    assert!(own.unwrap().is_certified());
    assert!(!basis.is_certified() && !ideal.groebner_basis().unwrap().is_certified());
}

#[test]
fn a_fresh_run_that_contradicts_a_kept_basis_is_settled_by_proof() {
    let by_f4 = Options::default().strategy(Strategy::F4);
    let ideal = fooled();
    assert!(!ideal.groebner_basis_with(by_f4).unwrap().is_whole_ring());
    assert_corrected(&ideal);
    assert!(!seeded(|| ideal.groebner_basis_with(by_f4)).unwrap().is_whole_ring());
    assert_corrected(&ideal);
}

#[test]
fn the_exact_engines_basis_replaces_a_wrong_one_under_any_ordering() {
    for ordering in [MonomialOrder::GREVLEX, MonomialOrder::LEX] {
        let ideal = Ideal::new(trap().ring(), trap().generators()[..2].to_vec()).unwrap();
        let by = |strategy| Options::default().strategy(strategy);
        assert!(seeded(|| ideal.groebner_basis_with(by(Strategy::F4))).unwrap().is_whole_ring());
        ideal.under(&ordering).unwrap().groebner_basis_with(by(Strategy::Buchberger)).unwrap();
        assert!(ideal.take_correction() && !ideal.is_whole_ring().unwrap());
        assert_eq!(ideal.groebner_basis().unwrap().len(), 2);
    }
}

#[test]
fn a_certified_solve_catches_unlucky_primes() {
    let proved = SolveOptions::default().certify(true);
    assert_eq!(seeded(|| trap().solve()).unwrap().len(), 0);
    assert_eq!(seeded(|| trap().solve_with(proved)).unwrap().len(), 64);
    let ideal = fooled();
    assert_eq!(seeded(|| ideal.solve_with(proved)).unwrap().len(), 64);
    assert_corrected(&ideal);
    // The proved basis now guards an unproved `solve` too.
    assert_eq!(seeded(|| ideal.solve()).unwrap().len(), 64);
}

#[test]
fn a_quotient_ring_from_a_wrong_basis_proves_nothing() {
    let quotient = fooled().quotient_ring().unwrap();
    let preimage = Ideal::new(&quotient, Vec::new()).unwrap().preimage().unwrap();
    assert!(preimage.groebner_basis_with(Options::default().certify(true)).is_err());
}
