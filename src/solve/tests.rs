//! Roots of polynomials whose roots are known.

use super::complex::upper_roots;
use super::disc::Disc;
use super::isolate::isolate;
use super::parametrization::{Finding, Parametrization, parametrize};
use super::proof::lists_solutions;
use super::rational::split_rational_roots;
use super::real::RealRoot;
use crate::algebra::MonomialOrder;
use crate::algebra::arbitrary::{read, ring};
use crate::ideal::Ideal;
use crate::numbers::{Integer, Rational};
use crate::univariate::integral::derivative;

fn product(factors: &[Vec<Integer>]) -> Vec<Integer> {
    factors.iter().fold(vec![Integer::ONE], |f, g| {
        let mut product = vec![Integer::ZERO; f.len() + g.len() - 1];
        for (i, a) in f.iter().enumerate() {
            g.iter().enumerate().for_each(|(j, b)| product[i + j] += a * b);
        }
        product
    })
}

/// (q·x − p)² − d, whose roots are (p ± √d)/q.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Quadratic(Integer, Integer, i64);

impl Quadratic {
    fn coefficients(&self) -> Vec<Integer> {
        let Self(p, q, d) = self;
        vec![p * p - d, p * q * -2, q * q]
    }

    fn vanishes_in(&self, disc: &Disc) -> bool {
        let number = |n: Integer| Disc::point(n, Integer::ZERO, 0);
        let root = disc.times(&number(self.1.clone())).minus(&number(self.0.clone()));
        root.times(&root).overlaps(&number(self.2.into()))
    }
}

#[test]
fn clustered_roots_are_each_found_once() {
    let mut rng = fastrand::Rng::with_seed(6);
    for round in 0..60 {
        // Different square-free d give different roots; a large q puts them close together.
        let mut radicands = [2, 3, 5, 6, 7, 10, 11, -1, -2, -3, -5, -6, -7];
        rng.shuffle(&mut radicands);
        let quadratic = |&d: &i64| {
            let q = Integer::from(10).pow(*rng.choice(&[0, 0, 1, 20, 150]).unwrap());
            let far = Integer::from(10).pow(*rng.choice(&[0, 0, 0, 40]).unwrap());
            Quadratic(&q * far * rng.i64(-1..3), q, d)
        };
        let factors: Vec<Quadratic> = radicands[..1 + round % 9].iter().map(quadratic).collect();
        let f = product(&factors.iter().map(Quadratic::coefficients).collect::<Vec<_>>());
        let (slope, pairs) = (derivative(&f), factors.iter().filter(|q| q.2 < 0).count());
        let enclose = |cell| RealRoot::new(&f, cell).enclose(&f, 900).unwrap();
        let mut discs: Vec<Disc> = isolate(&f).unwrap().into_iter().map(enclose).collect();
        assert!(discs.windows(2).all(|pair| pair[1].minus(&pair[0]).re > Integer::ZERO));
        for mut root in upper_roots(&f, &slope, pairs).unwrap() {
            let disc = root.enclose(&f, &slope, 900).unwrap();
            discs.extend([disc.conjugate(), disc]);
        }
        assert_eq!(discs.len(), f.len() - 1);
        assert!(discs.iter().all(|disc| disc.accuracy() >= 900));
        for factor in &factors {
            assert_eq!(discs.iter().filter(|disc| factor.vanishes_in(disc)).count(), 2);
        }
    }
}

#[test]
fn rational_roots_of_any_height_split_off() {
    let large = Rational::new(Integer::from(-3).pow(20001), Integer::from(7).pow(150));
    let mut roots =
        vec![large, Rational::new(0.into(), 1.into()), Rational::new(5.into(), 8.into())];
    // It has roots modulo every prime, but no rational one.
    let rest = product(&[2, 3, 6].map(|d| Quadratic(0.into(), 1.into(), d).coefficients()));
    let linear = roots.iter().map(|root| vec![-root.numer(), root.denom().clone()]);
    let f = product(&linear.chain([rest.clone()]).collect::<Vec<_>>());
    let (found, left) = split_rational_roots(&f).unwrap();
    roots.sort();
    assert_eq!((found, left), (roots, rest));
}

#[test]
fn a_discs_values_hold_those_of_its_points() {
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..300 {
        let mut random = || Integer::from(rng.i64(..) >> rng.u32(..64));
        let f: Vec<Integer> = (0..12).map(|_| random() * random()).collect();
        let (re, im) = (random(), random());
        let radius = rng.i64(0..1000);
        let disc = Disc { re, im, radius: radius.into(), exponent: rng.i64(-90..10) };
        let edge = Disc { re: &disc.re + radius, ..disc.centre() };
        let exact = f.iter().rfold(Disc::default(), |value, c| {
            value.times(&edge).plus(&Disc::point(c.clone(), Integer::ZERO, 0))
        });
        for tolerance in [None, Some(rng.i64(-200..200))] {
            assert!(disc.evaluate(&f, tolerance).unwrap().overlaps(&exact));
        }
        if let Some(inverse) = disc.inverse(80) {
            assert!(inverse.times(&edge).overlaps(&Disc::point(1.into(), 0.into(), 0)));
        }
    }
}

#[test]
fn a_proof_refuses_a_false_point_and_a_missing_one() {
    let ring = ring(0, 2, &MonomialOrder::GREVLEX);
    let ideal = |text: &str| Ideal::new(&ring, read(&ring, text)).unwrap();
    let proves = |found: &Parametrization, ideal: &Ideal| {
        lists_solutions(found, ideal, &ideal.groebner_basis().unwrap()).unwrap()
    };
    let Ok(Finding::Finite(mut found, _)) = parametrize(&ring, ideal("a^2-2, b^2-2").generators())
    else {
        panic!("there are four solutions")
    };
    assert!(proves(&found, &ideal("a^2-2, b^2-2")));
    assert!(proves(&found, &ideal("a^4-4*a^2+4, b^2-a^2")));
    assert!(proves(&found, &ideal("a^2-2, b^2-2, b^42-a^20*b^22")));
    assert!(!proves(&found, &ideal("a^2-2, b^3-2*b")));
    assert!(!proves(&found, &ideal("a^5-4*a^3+4*a, b^2-2")));
    assert!(!proves(&found, &ideal("a^2-2, a-b")));
    found.coordinates[0].numerator[0] += 1;
    assert!(!proves(&found, &ideal("a^2-2, b^2-2")));
}
