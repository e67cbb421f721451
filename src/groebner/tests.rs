//! The engines against each other and against Buchberger's criterion, on seeded random ideals.

use fastrand::Rng;

use super::budget::Budget;
use super::f4::{Problem, Run};
use super::linear::Method;
use super::table::{BasisTable, Tails};
use super::weights::Weights;
use super::*;
use crate::algebra::arbitrary::{ordering, polynomial, read, ring};
use crate::algebra::monomial_ideal::minimal_generators;
use crate::algebra::{Monomial, MonomialOrder, Polynomial, Ring, Scalar};
use crate::numbers::kernel::{Kernel, RowLanes};
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Integer, Rational};
use crate::{Error, Monitor, Progress};

const CYCLIC_6: &str = "a+b+c+d+e+f, a*b+b*c+c*d+d*e+e*f+f*a, a*b*c+b*c*d+c*d*e+d*e*f+e*f*a+f*a*b, \
    a*b*c*d+b*c*d*e+c*d*e*f+d*e*f*a+e*f*a*b+f*a*b*c, a*b*c*d*e+b*c*d*e*f+c*d*e*f*a+d*e*f*a*b+e*f*a*b*c+f*a*b*c*d, a*b*c*d*e*f-1";

fn basis(ring: &Ring, generators: &[Polynomial], strategy: Option<Strategy>) -> GroebnerBasis {
    compute(ring, generators, Options { strategy, certify: false }, &mut Vec::new()).unwrap()
}

fn quadrics(rng: &mut Rng, ring: &Ring) -> Vec<Polynomial> {
    (0..ring.variable_count()).map(|_| polynomial(rng, ring, 200, 2)).collect()
}

fn assert_reduced_basis(basis: &GroebnerBasis, generators: &[Polynomial]) {
    let elements = basis.elements();
    for (at, g) in elements.iter().enumerate() {
        assert_eq!(&g.monic(), g);
        assert_eq!(&g.remainder(&[&elements[..at], &elements[at + 1..]].concat()).unwrap(), g);
        for smaller in &elements[..at] {
            assert!(
                basis
                    .ring()
                    .order()
                    .compare(&smaller.terms()[0].monomial, &g.terms()[0].monomial)
                    .is_lt()
            );
            assert!(g.spoly(smaller).unwrap().remainder(elements).unwrap().is_zero());
        }
    }
    assert!(generators.iter().all(|f| f.remainder(elements).unwrap().is_zero()));
}

#[test]
fn the_engines_agree_and_every_s_polynomial_reduces_to_zero() {
    let mut rng = Rng::with_seed(1);
    for characteristic in [0, 2, 3, 32003, 2147483647].repeat(60) {
        let variables = rng.usize(2..=4);
        let ring = ring(characteristic, variables, &ordering(&mut rng, variables));
        let generators: Vec<Polynomial> =
            (0..rng.usize(1..=4)).map(|_| polynomial(&mut rng, &ring, 3, 3)).collect();
        let (exact, fast) = (
            basis(&ring, &generators, Some(Strategy::Buchberger)),
            basis(&ring, &generators, Some(Strategy::F4)),
        );
        assert_eq!(exact.to_string(), fast.to_string(), "{generators:?}");
        assert_eq!(exact.elements(), fast.elements());
        assert!(exact.is_certified() && !fast.is_certified());
        assert_reduced_basis(&fast, &generators);
    }
}

#[test]
fn dim_does_not_depend_on_the_ordering() {
    let mut rng = Rng::with_seed(2);
    for characteristic in [0, 2, 32003, 2305843009213693951].repeat(20) {
        let ring = ring(characteristic, 3, &MonomialOrder::GREVLEX);
        let generators = [(); 3].map(|()| polynomial(&mut rng, &ring, 5, 3));
        let count = |ring: &Ring| basis(ring, &generators, None).standard_monomial_count().unwrap();
        assert_eq!(count(&ring), count(&ring.under(&ordering(&mut rng, 3)).unwrap()));
    }
}

#[test]
fn counting_agrees_with_listing() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..200 {
        let powers = (0..4).map(|variable| Monomial::from_powers([(variable, 5)]).unwrap());
        let others = (0..8).map(|_| {
            Monomial::from_exponents(&[(); 4].map(|()| rng.u32(..7).saturating_sub(2))).unwrap()
        });
        let leads = minimal_generators(powers.chain(others).collect()).unwrap();
        let boxed = (0..625)
            .map(|n| Monomial::from_exponents(&[n % 5, n / 5 % 5, n / 25 % 5, n / 125]).unwrap());
        let listed =
            boxed.filter(|monomial| !leads.iter().any(|lead| lead.divides(monomial))).count();
        assert_eq!(hilbert::standard_monomial_count(&leads, 4), Ok(Some(listed.into())));
    }
}

#[test]
fn huge_powers_among_the_generators_are_lowered_by_squaring() {
    for (characteristic, generators, expected) in [
        (0, "a^2000000000 - 1, a^3 - 1", "{a - 1}"),
        // Fibonacci numbers, which give Euclid's algorithm the most steps.
        (0, "a^1836311903 - 1, a^1134903170 - 1", "{a - 1}"),
        // The field's equation keeps the roots that lie in it, and -1 is no square here.
        (2147483647, "a^3 - 5*a^2 + a - 5, b - a^2, a^2147483647 - a", "{b - 25, a - 5}"),
    ] {
        let ring = ring(characteristic, 2, &MonomialOrder::GREVLEX);
        let found = basis(&ring, &read(&ring, generators), None);
        assert_eq!(found.to_string(), expected);
        assert!(found.is_certified());
    }
}

#[test]
fn every_kernel_method_and_thread_count_gives_one_basis() {
    for characteristic in [2, 32003, 2147483647] {
        let (cyclic, dense) = (
            ring(characteristic, 6, &MonomialOrder::GREVLEX),
            ring(characteristic, 8, &MonomialOrder::GREVLEX),
        );
        for (ring, generators) in
            [(&cyclic, read(&cyclic, CYCLIC_6)), (&dense, quadrics(&mut Rng::with_seed(4), &dense))]
        {
            let problem = Problem::new(ring, &generators).unwrap();
            let expected =
                basis(ring, &generators, (ring == &cyclic).then_some(Strategy::Buchberger))
                    .to_string();
            for (name, kernel) in Kernel::available() {
                for (method, threads) in
                    [(Method::Random(1), 3), (Method::Learn(2), 1), (Method::Certain, 2)]
                {
                    let pool =
                        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                    let lanes: RowLanes = RowLanes::new(kernel, ring.field().word().unwrap());
                    let outcome = pool
                        .install(|| {
                            Run::new(&problem, lanes, method, None)?
                                .resume(&mut Budget::unlimited())
                        })
                        .unwrap();
                    let table =
                        BasisTable { shape: outcome.shape, tails: Tails::Residues(outcome.tails) };
                    assert!(
                        GroebnerBasis::from_table(ring, table, false).to_string() == expected,
                        "{name} {method:?} {ring}"
                    );
                }
            }
        }
    }
}

#[test]
fn lex_bases_by_fglm_lie_in_the_ideal_and_leave_as_many_monomials() {
    let mut rng = Rng::with_seed(5);
    for (characteristic, variables) in
        [(2, 6), (3, 6), (5, 6), (251, 7), (2147483647, 7), (0, 4), (2305843009213693951, 4)]
    {
        let graded = ring(characteristic, variables, &MonomialOrder::GREVLEX);
        let generators = quadrics(&mut rng, &graded);
        let (from, to) = (
            basis(&graded, &generators, None),
            basis(&graded.under(&MonomialOrder::LEX).unwrap(), &generators, None),
        );
        assert_eq!(from.standard_monomial_count(), to.standard_monomial_count());
        assert!(to.elements().iter().take(3).all(|g| from.contains(g).unwrap()), "{graded}");
    }
}

#[test]
fn packed_exponents_widen_as_far_as_the_limit() {
    let ring = ring(32003, 12, &MonomialOrder::LEX);
    let chain = "a-b^7, b-c^7, c-d^7, d-e^7, e-f^7";
    assert_eq!(
        basis(&ring, &read(&ring, chain), Some(Strategy::F4)).elements()[4],
        read(&ring, "a-f^16807")[0]
    );
    let options = Options { strategy: Some(Strategy::F4), certify: false };
    let tall = read(&ring, "a*b^2000000000 - c^2000000000, a*c^2000000000 - d");
    assert_eq!(
        compute(&ring, &tall, options, &mut Vec::new()).err(),
        Some(Error::ExponentOverflow)
    );
}

#[test]
fn certify_proves_right_bases_and_refuses_wrong_ones() {
    for characteristic in [0, 32003] {
        for ordering in [MonomialOrder::GREVLEX, MonomialOrder::LEX] {
            let ring = ring(characteristic, 3, &ordering);
            for text in ["a^2*b - c, b^2 - a*c + 1, c^2 - 2*a", "a*b - c^2 + 1, a^2*c - 3*b"] {
                let generators = read(&ring, text);
                let right = compute(
                    &ring,
                    &generators,
                    Options { strategy: Some(Strategy::F4), certify: true },
                    &mut Vec::new(),
                )
                .unwrap();
                assert!(right.is_certified());

                // The first two are Gröbner bases whose ideals contain the generators.
                let larger = basis(&ring, &read(&ring, &format!("{text}, a*b*c*b - 1")), None)
                    .elements()
                    .to_vec();
                let mut altered = right.elements().to_vec();
                altered[0] = altered[0].plus(&ring.one()).unwrap();
                for wrong in [vec![ring.one()], larger, altered, right.elements()[1..].to_vec()] {
                    let candidate = GroebnerBasis::from_elements(&ring, wrong, false);
                    if characteristic == 0 {
                        let verdict = certify::is_basis_of(&candidate, &generators, &mut None);
                        assert_eq!(verdict, Ok(false), "{candidate}");
                    }
                    let options = Options::default().strategy(Strategy::F4).certify(true);
                    let found = compute(&ring, &generators, options, &mut vec![candidate.clone()]);
                    assert_eq!(found.unwrap().elements(), right.elements());
                    assert!(!candidate.is_certified());
                }
            }
        }
    }
}

#[test]
fn a_monitor_hears_of_rounds_and_cancels() {
    let ring = ring(0, 6, &MonomialOrder::GREVLEX);
    let slot = std::sync::Arc::new(std::sync::OnceLock::<Monitor>::new());
    let heard = slot.clone();
    let monitor = Monitor::with_listener(move |progress| {
        if matches!(progress, Progress::Round(round) if round.degree == 6) {
            heard.get().unwrap().cancel();
        }
    });
    let run = || compute(&ring, &read(&ring, CYCLIC_6), Options::default(), &mut Vec::new());
    assert_eq!(slot.get_or_init(|| monitor).run(run).err(), Some(Error::Cancelled));
    assert_eq!(run().unwrap().standard_monomial_count(), Ok(Some(156.into())));
}

#[test]
fn an_error_that_many_primes_divide_is_seen() {
    let monitor = Monitor::default();
    let mut rng = Rng::with_seed(6);
    let ring = ring(0, 4, &MonomialOrder::GREVLEX);
    for count in [1, 2, 9, 40] {
        let generators = quadrics(&mut rng, &ring);
        let right = basis(&ring, &generators, None);
        monitor.set_seed(count);
        let mut primes = monitor.run(RandomPrimes::new);
        let product = (0..count).map(|_| Integer::from(primes.draw().modulus())).product();
        let error = Rational::new(product, Integer::from(7).pow(11 * count as usize));
        let mut altered = right.elements().to_vec();
        let at = rng.usize(..altered.len());
        altered[at] = altered[at].plus(&ring.constant(Scalar::from_rational(error))).unwrap();
        let altered = GroebnerBasis::from_elements(&ring, altered, false);
        for (candidate, is_right) in [(&right, true), (&altered, false)] {
            monitor.set_seed(count);
            let holds = monitor.run(|| vanishing::holds(candidate, vanishing::Claim::Basis, &[]));
            assert_eq!(holds, Ok(is_right));
        }
    }
}

#[test]
fn proofs_agree_with_the_exact_engine() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..100 {
        let ring = ring(0, 3, &ordering(&mut rng, 3));
        let generators: Vec<Polynomial> =
            (0..rng.usize(1..=3)).map(|_| polynomial(&mut rng, &ring, 3, 3)).collect();
        let exact = basis(&ring, &generators, Some(Strategy::Buchberger));
        assert_eq!(certify::is_basis_of(&exact, &generators, &mut None), Ok(true));
        let fewer = basis(&ring, &generators[1..], Some(Strategy::Buchberger));
        let are_equal = Ok(fewer.has_elements_of(&exact));
        assert_eq!(certify::is_basis_of(&exact, &generators[1..], &mut None), are_equal);
        assert_eq!(certify::is_basis_of(&fewer, &generators, &mut None), are_equal);
    }
}

#[test]
fn f4_and_fglm_agree_with_the_exact_engine_modulo_primes_of_every_size() {
    let below = |bits: usize, by: u32| (Integer::ONE << bits) - by;
    let sizes = [
        (2, 2),
        (32, 5),
        (61, 1),
        (64, 59),
        (89, 1),
        (255, 19),
        (256, 189),
        (384, 317),
        (512, 569),
        (521, 1),
    ];
    for (bits, by) in sizes {
        let field = crate::Field::prime(below(bits, by)).unwrap();
        let graded = Ring::new(field, ["a", "b", "c", "d"], &MonomialOrder::GREVLEX).unwrap();
        let generators = quadrics(&mut Rng::with_seed(8), &graded);
        let exact = basis(&graded, &generators, Some(Strategy::Buchberger));
        for certify in [false, true] {
            let options = Options { strategy: Some(Strategy::F4), certify };
            let found = compute(&graded, &generators, options, &mut Vec::new()).unwrap();
            assert_eq!(found.to_string(), exact.to_string(), "{bits} bits");
        }
        let lex = graded.under(&MonomialOrder::LEX).unwrap();
        if exact.standard_monomial_count().unwrap().is_some() {
            let found = GroebnerBasis::from_table(
                &lex,
                prime_fields::convert(&exact, &lex).unwrap(),
                false,
            );
            assert_eq!(found.elements(), fglm::convert_exactly(&exact, &lex).unwrap());
        }
    }
}

#[test]
fn rows_that_are_foreseen_to_vanish_lose_nothing() {
    let mut rng = Rng::with_seed(15);
    for characteristic in [0, 2, 3, 32003, 2147483647].repeat(40) {
        // Sparse input keeps its signatures, and dense input meets the bound on its Hilbert series.
        let (ring, terms) = (
            ring(characteristic, 5, &MonomialOrder::GREVLEX),
            *rng.choice(&[2, 3, 4, if characteristic == 0 { 3 } else { 60 }]).unwrap(),
        );
        let degree = if terms < 4 { 3 } else { 2 };
        let generators = Vec::from_iter(
            (0..rng.usize(3..7)).map(|_| polynomial(&mut rng, &ring, terms, degree)),
        );
        let [fast, exact] = [Strategy::F4, Strategy::Buchberger]
            .map(|engine| basis(&ring, &generators, Some(engine)));
        assert_eq!(fast.elements(), exact.elements(), "{generators:?}");
    }
}

#[test]
fn pairs_taken_in_portions_give_the_basis_that_whole_degrees_do() {
    // Chandrasekhar's equations: each degree has many pairs, and there are 2^10 roots.
    let names = Vec::from_iter('a'..='k');
    let equation = |(i, x): (usize, &char)| {
        let term = |(j, y): (usize, &char)| format!(" - 1/{}*{x}*{y}", i + j + 2);
        format!("51*{x} - 52{}", String::from_iter(names[..10].iter().enumerate().map(term)))
    };
    let text = Vec::from_iter(names.iter().enumerate().map(equation)).join(", ");
    let ring = ring(32003, names.len(), &MonomialOrder::GREVLEX);
    let problem = Problem::new(&ring, &read(&ring, &text)).unwrap();
    let (sender, degrees) = std::sync::mpsc::channel();
    let monitor = Monitor::with_listener(move |progress| match progress {
        Progress::Round(round) if round.pairs >= 256 => sender.send(round.degree).unwrap(),
        _ => {}
    });
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let portioned = pool.install(|| monitor.run(|| vectors::basis(&problem, &ring))).unwrap();
    assert!(Vec::from_iter(degrees.try_iter()).windows(2).any(|two| two[0] == two[1]));
    assert_eq!(portioned.standard_monomial_count(), Ok(Some(1024.into())));
    // A run that selects by other weights takes each degree whole.
    let weighted = Problem { weights: Weights::new(&[2, 1]).unwrap(), ..problem };
    assert!(vectors::basis(&weighted, &ring).unwrap().to_string() == portioned.to_string());
}

#[test]
fn squares_that_are_lowered_over_two_elements_lose_nothing() {
    let mut rng = Rng::with_seed(16);
    for turn in 0..150 {
        let (variables, terms) =
            if turn % 10 == 0 { (9, 50) } else { (rng.usize(3..7), rng.usize(2..9)) };
        let ring = ring(2, variables, &ordering(&mut rng, variables));
        let mut generators = Vec::from_iter(
            (0..rng.usize(variables / 2..variables)).map(|_| polynomial(&mut rng, &ring, terms, 3)),
        );
        // One variable may lack its equation.
        for x in ring.generators().into_iter().skip(turn % 3 / 2) {
            generators.push(x.times(&x).unwrap().plus(&x).unwrap());
        }
        rng.shuffle(&mut generators);
        let [fast, exact] = [Strategy::F4, Strategy::Buchberger]
            .map(|engine| basis(&ring, &generators, Some(engine)));
        assert_eq!(fast.elements(), exact.elements(), "{generators:?}");
    }
}
