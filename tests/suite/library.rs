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

#[test]
fn formulas_and_operators_keep_the_relations_of_a_quotient_ring() -> Result<()> {
    let mut session = gb::Session::new();
    session.run("QQ[x, y]/(x^2 - y, y^3)");
    let Ok(gb::session::Value::Ring(ring)) = session.value() else { panic!() };
    let [x, y] = &ring.generators()[..] else { panic!() };
    assert_eq!(x * x, *y);
    assert_eq!(ring.parse("x^5 + x*x + x^1000000")?, x * y * y + y);
    assert_eq!((ring.ideal(["x"])? * ring.ideal(["x"])?).generators()[0], *y);
    let (first, second) = (ring.ideal(["y"])?, ring.ideal(["x"])?);
    assert_eq!(second.pow(4)?.generators()[0], y * y);
    assert!(first.intersect(&second).is_err() && first.saturate(&second).is_err());
    Ok(())
}

#[test]
fn formulas_and_operators_agree() -> Result<()> {
    let ring = Ring::new(Field::RATIONALS, ["x", "y_1", "e"], &MonomialOrder::GREVLEX)?;
    let [x, y, _] = &ring.generators()[..] else { panic!() };
    let mut f = 2 * (x * x * y) - 1;
    assert_eq!(ring.parse("x^2y_1 - 1/2")? * 2, f);
    f *= -(3 - x);
    f += y;
    assert_eq!(ring.parse(&f.to_string())?, f);
    assert_eq!(ring.parse("(x − 0.5)² · 4")?, (2 * x - 1).pow(2)?);
    assert_eq!(ring.parse(&("x - y_1 + ".repeat(5000) + "1"))?, 5000 * (x - y) + 1);
    assert_eq!(ring.parse(&("(".repeat(900) + "x" + &")".repeat(900)))?, *x);
    for refused in [
        "",
        "x y",
        "1/2x",
        "2e-5",
        "x^-1",
        "1/x",
        "1/0",
        "x; x",
        "x--3",
        "load \"x\"",
        "(x",
        "x^2^40^40^40^40^40^40",
    ] {
        assert!(ring.parse(refused).is_err(), "{refused}");
    }
    assert_eq!(ring.parse("x- -3 -- a--b")?, x + 3);
    let error = ring.parse("x + xy").unwrap_err();
    assert_eq!(error.to_string(), "`xy`, at byte 4, is not a variable of `QQ[x, y_1, e]`");
    assert_eq!((ring.ideal(["x"])? * ring.ideal(["x", "e"])?).to_string(), "ideal(x^2, x*e)");
    Ok(())
}

#[test]
fn values_and_errors_print_for_rust() -> Result<()> {
    let ring = Ring::new(Field::prime(7)?, ["x", "y"], &MonomialOrder::GREVLEX)?;
    let f = ring.parse("-2(x - 1)^2 y")?;
    assert_eq!(f.factor()?.to_string(), "(-2)*(y)*(x - 1)^2");
    assert_eq!(f.terms()[0].to_string(), "5*x_0^2*x_1");
    let points = ring.ideal(["x^2 - 2", "y - 1"])?.solve()?;
    assert_eq!(points[0][0], gb::Coordinate::Exact(Rational::from_integer((-3).into())));
    let root = four_points()?.ring().ideal(["x^2 - 2", "y"])?;
    let points = root.solve_with(gb::SolveOptions::default().real(true).digits(5))?;
    assert_eq!(points[1][0].to_string(), "1.4142");
    let gb::Coordinate::Ball(ball) = &points[1][0] else { panic!() };
    assert!(ball.is_real() && (ball.to_f64().0 - 2f64.sqrt()).abs() < 1e-5);
    assert!(root.contains(&f).unwrap_err().to_string().contains("Polynomial::sub_into"));
    Ok(())
}
