use fastrand::Rng;

use crate::algebra::arbitrary::{extended, field, ordering, polynomial, read, with_parameter};
use crate::algebra::{Field, MonomialOrder, Polynomial, Ring};
use crate::groebner::{GroebnerBasis, Options, Strategy, certify, compute};

fn basis(generators: &[Polynomial], strategy: Strategy, certify: bool) -> GroebnerBasis {
    let options = Options { strategy: Some(strategy), certify };
    compute(generators[0].ring(), generators, options, &mut Vec::new()).unwrap()
}

fn fractions(base: Field, names: &[&str], ordering: &MonomialOrder) -> Field {
    Field::fractions(&Ring::new(base, names.to_vec(), ordering).unwrap()).unwrap()
}

#[test]
fn interpolation_agrees_with_the_exact_engine_and_is_proved_on_request() {
    let mut rng = Rng::with_seed(1);
    let primes = [0, 2, 3, 101, 1031, 32003, 2147483647, (1 << 61) - 1];
    let mut fields =
        primes.map(|p| fractions(field(p), &["s", "t"], &MonomialOrder::GREVLEX)).to_vec();
    fields.extend([
        fractions(field(0), &["r", "s", "t"], &MonomialOrder::LEX),
        with_parameter(&fractions(field(0), &["s"], &MonomialOrder::GREVLEX)),
        with_parameter(&extended(&field(0), "w^2+1")),
        with_parameter(&extended(&field(2), "w^2+w+1")),
    ]);
    for field in fields {
        for round in 0..10 {
            let variables = rng.usize(2..=3);
            let ring =
                Ring::new(field.clone(), ('a'..).take(variables), &ordering(&mut rng, variables))
                    .unwrap();
            let generators: Vec<Polynomial> =
                (0..rng.usize(2..=variables)).map(|_| polynomial(&mut rng, &ring, 3, 2)).collect();
            let certify = round % 2 == 0 && field.base().unwrap().base().is_none();
            let fast = basis(&generators, Strategy::F4, certify);
            assert_eq!(
                fast.elements(),
                basis(&generators, Strategy::Buchberger, false).elements(),
                "{ring}"
            );
            assert_eq!(fast.is_certified(), certify);
        }
    }
}

#[test]
fn the_basis_at_a_special_value_or_of_a_larger_ideal_is_not_proved() {
    let ring = Ring::new(with_parameter(&field(0)), ["a", "b"], &MonomialOrder::GREVLEX).unwrap();
    let generators = read(&ring, "a^2-t*b, a*b-1");
    let verdict = |text| {
        let candidate = basis(&read(&ring, text), Strategy::Buchberger, false);
        certify::is_basis_of(&candidate, &generators, &mut None).unwrap()
    };
    assert_eq!(["a^2-t*b, a*b-1", "a^2-b, a*b-1", "1"].map(verdict), [true, false, false]);
}
