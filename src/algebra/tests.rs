//! The laws of orderings, arithmetic and division, on seeded random input.

use fastrand::Rng;

use super::arbitrary::{monomial, ordering, polynomial, read, ring};
use super::*;
use crate::Error;

const FIELDS: [u64; 5] = [0, 2, 7, 2147483647, 2305843009213693951];

/// The rows of the matrix that the textbooks give for an ordering.
fn matrix(order: &Order) -> Vec<Vec<i64>> {
    let row = |ranks: std::ops::Range<usize>, weight: i64| {
        let mut row = vec![0; order.ranking().len()];
        order.ranking()[ranks].iter().for_each(|&variable| row[variable] = weight);
        row
    };
    let rows = |criterion: &Criterion| match criterion.clone() {
        Criterion::Weight(weights) => vec![weights],
        Criterion::Degree(ranks) => vec![row(ranks, 1)],
        Criterion::Lex(ranks) => ranks.map(|r| row(r..r + 1, 1)).collect(),
        Criterion::RevLex(ranks) => ranks.rev().map(|r| row(r..r + 1, -1)).collect(),
    };
    order.criteria().iter().flat_map(rows).collect()
}

#[test]
fn orderings_are_multiplicative_well_orderings_that_their_matrices_define() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let ring = ring(0, 4, &ordering(&mut rng, 4));
        let order = ring.order();
        let weigh = |m: &Monomial| -> Vec<i128> {
            matrix(order)
                .iter()
                .map(|row| m.powers().map(|(v, e)| i128::from(row[v]) * i128::from(e)).sum())
                .collect()
        };
        assert!(order.is_global());
        for _ in 0..20 {
            let [a, b, c] = [(); 3].map(|()| monomial(&mut rng, &ring, 5));
            let verdict = order.compare(&a, &b);
            assert_eq!(verdict, weigh(&a).cmp(&weigh(&b)), "{ring}");
            assert_eq!(verdict, order.compare(&b, &a).reverse());
            assert_eq!(verdict.is_eq(), a == b);
            assert_eq!(verdict, order.compare(&a.times(&c).unwrap(), &b.times(&c).unwrap()));
            assert!(verdict != order.compare(&b, &c) || verdict == order.compare(&a, &c));
            assert!(order.compare(&a, &Monomial::one()).is_ge());
        }
    }
}

#[test]
fn polynomials_form_a_ring() {
    let mut rng = Rng::with_seed(2);
    for characteristic in FIELDS.repeat(20) {
        let ring = ring(characteristic, 3, &ordering(&mut rng, 3));
        let [f, g, h] = [2, 3, 5].map(|terms| polynomial(&mut rng, &ring, terms, 3).monic());
        assert_eq!(f.times(&g.plus(&h).unwrap()), f.times(&g).unwrap().plus(&h.times(&f).unwrap()));
        assert_eq!(f.plus(&g).unwrap().minus(&f).unwrap(), g);
        for base in [f, g] {
            assert_eq!(
                base.pow(9).unwrap(),
                (0..9).fold(ring.one(), |power, _| power.times(&base).unwrap())
            );
        }
    }
}

#[test]
fn division_gives_a_standard_expression() {
    let mut rng = Rng::with_seed(3);
    for characteristic in FIELDS.repeat(40) {
        let ring = ring(characteristic, 3, &ordering(&mut rng, 3));
        let f = polynomial(&mut rng, &ring, 8, 5);
        let divisors = [(); 3].map(|()| polynomial(&mut rng, &ring, 3, 3));
        let (quotients, remainder) = f.divide(&divisors).unwrap();
        let products: Vec<Polynomial> =
            quotients.iter().zip(&divisors).map(|(q, g)| q.times(g).unwrap()).collect();
        assert_eq!(Polynomial::sum(&ring, &products).unwrap().plus(&remainder).unwrap(), f);
        for lead in products.iter().filter_map(Polynomial::lead_monomial) {
            assert!(ring.order().compare(lead, f.lead_monomial().unwrap()).is_le());
        }
        for lead in divisors.iter().filter_map(Polynomial::lead_monomial) {
            assert!(remainder.terms().iter().all(|term| !lead.divides(&term.monomial)));
        }
    }
}

#[test]
fn exponents_are_refused_and_never_wrap() {
    let ring = ring(0, 2, &MonomialOrder::LEX);
    let tall = &read(&ring, "a^2147483647")[0];
    assert_eq!(tall.times(&ring.variable(0)), Err(Error::ExponentOverflow));
    assert_eq!(tall.pow(1 << 40), Err(Error::ExponentOverflow));
    assert_eq!(tall.times(&ring.variable(1)).unwrap().degree(), Some(1 << 31));
}
