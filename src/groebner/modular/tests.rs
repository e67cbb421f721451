//! Records against unlucky primes, on either side.

use super::*;
use crate::algebra::arbitrary::{read, ring};
use crate::algebra::{MonomialOrder, Ring};
use crate::control::monitor::Monitor;
use crate::control::store::{Question, Store};
use crate::groebner::budget::{Budget, Stop};
use crate::groebner::f4::Problem;
use crate::groebner::{GroebnerBasis, buchberger};
use crate::numbers::WordField;
use crate::numbers::kernel::{Kernel, LANES, RowLanes};
use crate::numbers::primes::RandomPrimes;

const UNLUCKY: u32 = 32003;
const LUCKY: [u32; 2] = [65521, 65537];

/// Modulo [`UNLUCKY`] a pivot vanishes, two generators coincide, a tail loses a term, or a denominator is zero.
const SYSTEMS: [&str; 4] = [
    "a^2 + b*c + 1, a^2 + 32004*b*c + b + 2, c^2 - a + b",
    "a^2 + b*c + 1, a^2 + b*c + 32003*b + 1, c^3 - a*b",
    "a^2 + b + 1, a^2 + b^2 + 32003*c + 1, c^2 - a*b - 7",
    "a^2 + 1/32003*b, b^2 - c, c^2 - a*b - 1",
];

fn problem(text: &str) -> (Ring, Problem) {
    let ring = ring(0, 3, &MonomialOrder::GREVLEX);
    let problem = Problem::new(&ring, &read(&ring, text)).unwrap();
    (ring, problem)
}

fn learn(problem: &Problem, primes: [u32; 2]) -> std::result::Result<Recording, Stop> {
    let lanes = primes.map(|p| RowLanes::new(Kernel::chosen().unwrap(), WordField::new(p)));
    images::Recorder::new(problem, lanes)?.resume(&mut Budget::unlimited())
}

#[test]
fn a_replay_drops_the_unlucky_lane_and_keeps_the_others() {
    for text in [SYSTEMS[0], SYSTEMS[1], SYSTEMS[3]] {
        let (ring, problem) = problem(text);
        let mut primes = RandomPrimes::seeded(1);
        let learned = learn(&problem, LUCKY).unwrap();
        let fields: [_; LANES] =
            std::array::from_fn(
                |lane| if lane == 5 { WordField::new(UNLUCKY) } else { primes.draw() },
            );
        let plan = Plan::new(&problem, learned.record, learned.shape.clone());
        // With a prime in each lane, and then one prime at a time.
        let mut bases = plan.bases(&fields).unwrap();
        bases.extend(fields[..7].iter().flat_map(|&field| plan.bases(&[field]).unwrap()));
        let are_unlucky = (0..LANES + 7).map(|lane| lane % LANES == 5);
        assert!(bases.iter().map(Option::is_none).eq(are_unlucky), "{text}");

        let exact = buchberger::reduced_basis(&problem.generators, &mut |_| Ok(())).unwrap();
        for ModularBasis { lanes, tails } in bases.into_iter().flatten() {
            let field = lanes.field();
            let modular =
                crate::algebra::arbitrary::ring(field.modulus().into(), 3, ring.ordering());
            for (row, (tail, g)) in tails.iter().zip(&exact).enumerate() {
                let coefficients = tail.iter().map(|&residue| modular.field().integer(residue));
                assert_eq!(
                    learned.shape.polynomial(row, coefficients, &modular),
                    g.sub_into(&modular).unwrap()
                );
            }
        }
    }
}

#[test]
fn a_record_from_an_unlucky_prime_is_never_believed() {
    for text in &SYSTEMS[..3] {
        let (ring, problem) = problem(text);
        let mut sampler = Sampler::new(&problem, Question::default()).unwrap();
        // A prime that only makes a coefficient zero is as good as any other.
        let recording = match learn(&problem, [UNLUCKY, LUCKY[0]]) {
            Ok(recording) if *text == SYSTEMS[2] => recording,
            refused => {
                assert!(matches!(refused, Err(Stop::Unlucky)), "{text}");
                learn(&problem, LUCKY).unwrap()
            }
        };
        let table = lift(&mut sampler, recording, None).unwrap().unwrap();
        let exact = buchberger::reduced_basis(&problem.generators, &mut |_| Ok(())).unwrap();
        assert_eq!(GroebnerBasis::from_table(&ring, table, false).elements(), exact);
    }
}

#[test]
fn a_lift_that_the_witness_contradicts_is_refused() {
    let (_, problem) = problem(SYSTEMS[0]);
    let mut recording = learn(&problem, LUCKY).unwrap();
    recording.witness.tails[0][0] += 1;
    assert!(
        lift(&mut Sampler::new(&problem, Question::default()).unwrap(), recording, None)
            .unwrap()
            .is_none()
    );
}

#[test]
fn a_kept_record_that_is_refuted_gives_way_to_a_fresh_one() {
    let (ring, problem) = problem(SYSTEMS[0]);
    let mut refuted = learn(&problem, [1073741789, 1073741783]).unwrap();
    refuted.witness.tails[0][0] += 1;
    let (folder, monitor) = (tempfile::tempdir().unwrap(), Monitor::default());
    monitor.equip(Some(Store::eager(folder.path()).into()), None);
    let question = monitor.run(|| Question::new("test", |_| {}));
    let mut sampler = Sampler::new(&problem, question.clone()).unwrap();
    let [first, second] = [(); 2].map(|()| {
        // As where the file cannot be removed, or another run writes it again.
        question.save("record", |out| refuted.write(out));
        let recording = sampler.record(&mut Budget::unlimited()).unwrap().unwrap();
        lift(&mut sampler, recording, None).unwrap()
    });
    assert!(first.is_none());
    let exact = buchberger::reduced_basis(&problem.generators, &mut |_| Ok(())).unwrap();
    assert_eq!(GroebnerBasis::from_table(&ring, second.unwrap(), false).elements(), exact);
}

#[test]
fn the_witness_sees_a_row_that_only_the_first_prime_reduces_to_zero() {
    // Enough rows that random combinations are tried, and one alone is new.
    let multiples: Vec<String> = (1..60).map(|k| format!("{k}*a^2 + {k}*b*c + {k}")).collect();
    for place in [0, 30, 59] {
        let mut generators = multiples.clone();
        generators.insert(place, "a^2 + b*c + 32003*b + 1".into());
        let (_, problem) = problem(&generators.join(", "));
        for primes in [[UNLUCKY, LUCKY[0]], [LUCKY[0], UNLUCKY]] {
            assert!(matches!(learn(&problem, primes), Err(Stop::Unlucky)), "{place} {primes:?}");
        }
    }
}
