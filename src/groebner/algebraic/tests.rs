use fastrand::Rng;

use crate::algebra::arbitrary::{extensions, ordering, polynomial};
use crate::algebra::{MonomialOrder, Polynomial, Ring};
use crate::groebner::{GroebnerBasis, Options, Strategy, certify, compute};

fn basis(generators: &[Polynomial], strategy: Strategy, certify: bool) -> GroebnerBasis {
    let options = Options { strategy: Some(strategy), certify };
    compute(generators[0].ring(), generators, options, &mut Vec::new()).unwrap()
}

#[test]
fn f4_agrees_with_the_exact_engine_and_is_proved_on_request() {
    let mut rng = Rng::with_seed(1);
    for field in extensions() {
        for round in 0..12 {
            let variables = rng.usize(2..=3);
            let names = ('a'..).take(variables);
            let ring = Ring::new(field.clone(), names, &ordering(&mut rng, variables)).unwrap();
            let generators: Vec<Polynomial> =
                (0..rng.usize(2..=3)).map(|_| polynomial(&mut rng, &ring, 4, 2)).collect();
            let fast = basis(&generators, Strategy::F4, round % 2 == 0);
            let exact = basis(&generators, Strategy::Buchberger, false);
            assert_eq!(fast.to_string(), exact.to_string(), "{ring}");
            assert!(fast.is_certified() || round % 2 == 1);
        }
    }
}

#[test]
fn dense_systems_have_one_lex_basis_by_either_engine() {
    let mut rng = Rng::with_seed(2);
    for field in extensions().into_iter().filter(|field| field.size().is_some()) {
        let ring = Ring::new(field, ('a'..).take(4), &MonomialOrder::LEX).unwrap();
        let generators = [(); 4].map(|()| polynomial(&mut rng, &ring, 40, 2));
        let [fast, exact] =
            [Strategy::F4, Strategy::Buchberger].map(|s| basis(&generators, s, false));
        assert_eq!(fast.elements(), exact.elements(), "{ring}");
    }
}

#[test]
fn the_basis_of_a_larger_or_conjugate_ideal_is_not_proved() {
    for field in extensions().into_iter().filter(|field| field.size().is_none()) {
        let ring = Ring::new(field, ["a", "b"], &MonomialOrder::GREVLEX).unwrap();
        let read = |text| crate::algebra::arbitrary::read(&ring, text);
        let generators = read("a^2-w*b, a*b-1");
        let verdict = |text| {
            let candidate = basis(&read(text), Strategy::Buchberger, false);
            certify::is_basis_of(&candidate, &generators, &mut None).unwrap()
        };
        assert_eq!(["a^2-w*b, a*b-1", "a^2+w*b, a*b-1", "1"].map(verdict), [true, false, false]);
    }
}
