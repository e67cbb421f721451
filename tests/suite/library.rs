//! The Rust interface, as another crate sees it.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use gb::{
    Error, Field, GroebnerBasis, Ideal, Monitor, MonomialOrder, Options, Polynomial, Progress,
    Rational, Result, Ring, Strategy,
};

fn polynomial(ring: &Ring, terms: &[(i64, [u32; 2])]) -> Result<Polynomial> {
    Polynomial::new(ring, terms.iter().map(|(c, e)| (Rational::from_integer((*c).into()), &e[..])))
}

/// A circle and a hyperbola that meet in four rational points.
fn four_points() -> Result<Ideal> {
    let ring = Ring::new(Field::RATIONALS, ["x", "y"], &MonomialOrder::GREVLEX)?;
    let circle = polynomial(&ring, &[(1, [2, 0]), (1, [0, 2]), (-5, [0, 0])])?;
    Ideal::new(&ring, vec![circle, polynomial(&ring, &[(1, [1, 1]), (-2, [0, 0])])?])
}

fn by_f4(ideal: &Ideal) -> Result<GroebnerBasis> {
    let mut options = Options::default();
    (options.strategy, options.certify) = (Some(Strategy::F4), true);
    ideal.groebner_basis_with(options)
}

#[test]
fn results_can_be_taken_apart_on_another_thread() -> Result<()> {
    let ideal = four_points()?.under(&MonomialOrder::LEX)?;
    let basis = std::thread::scope(|scope| scope.spawn(|| by_f4(&ideal)).join().unwrap())?;
    assert!(basis.is_certified());
    let term = &basis.elements()[1].terms()[1];
    assert_eq!(basis.ring().field().lift(&term.coefficient).to_string(), "1/2");
    assert_eq!(term.monomial.powers().collect::<Vec<_>>(), [(1, 3)]);
    assert_eq!(basis.elements()[0].factor()?.factors.len(), 4);
    assert_eq!(ideal.minimal_primes()?.len(), 4);
    Ok(())
}

#[test]
fn a_monitor_hears_progress_and_cancels() -> Result<()> {
    let (ideal, rounds) = (four_points()?, Arc::new(AtomicUsize::new(0)));
    let counter = rounds.clone();
    let monitor = Monitor::with_listener(move |progress| {
        counter.fetch_add(matches!(progress, Progress::Round(_)).into(), Ordering::Relaxed);
    });
    monitor.cancel();
    assert_eq!(monitor.run(|| by_f4(&ideal)).err(), Some(Error::Cancelled));
    monitor.reset();
    assert_eq!(monitor.run(|| by_f4(&ideal))?.len(), 3);
    assert!(rounds.load(Ordering::Relaxed) > 0);
    Ok(())
}

#[test]
fn misuse_is_an_error() -> Result<()> {
    let ring = |names: &[&str], order| Ring::new(Field::RATIONALS, names.iter().copied(), &order);
    assert!(matches!(Field::prime(91), Err(Error::NotPrime(_))));
    assert!(ring(&["x", "x"], MonomialOrder::LEX).is_err());
    assert!(ring(&["x", "y"], MonomialOrder::Matrix(vec![vec![1, 1], vec![1]])).is_err());
    let (ideal, line) = (four_points()?, ring(&["t"], MonomialOrder::LEX)?);
    assert!(polynomial(&line, &[(1, [1, 1])]).is_err());
    assert_eq!(polynomial(ideal.ring(), &[(1, [u32::MAX, 0])]), Err(Error::ExponentOverflow));
    assert!(matches!(ideal.contains(&line.one()), Err(Error::DifferentRings(..))));
    assert!(ideal.eliminate(ideal.generators()).is_err());
    let local = ideal.under(&MonomialOrder::Weights(vec![-1, -1]))?;
    assert!(matches!(local.groebner_basis(), Err(Error::NotGlobal(_))));
    Ok(())
}
