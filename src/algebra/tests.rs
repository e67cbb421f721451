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

/// The product, a pair of terms at a time.
fn product_by_terms(f: &Polynomial, g: &Polynomial) -> Polynomial {
    let multiples: Vec<_> = f.terms().iter().map(|term| g.times_term(term).unwrap()).collect();
    multiples.iter().fold(f.ring().zero(), |sum, multiple| sum.plus(multiple).unwrap())
}

/// Long polynomials of every shape: dense or sparse, forms or not, with short, long or fractional coefficients.
fn long_polynomials(rng: &mut Rng, characteristic: u64) -> [Polynomial; 2] {
    let (variables, degree) =
        *rng.choice(&[(2, 3), (2, 14), (3, 4), (4, 3), (9, 5), (26, 9)]).unwrap();
    let ring = ring(characteristic, variables, &ordering(rng, variables));
    let (exponent, is_form, is_line) =
        (*rng.choice(&[0, 0, 9, 19, 60]).unwrap(), rng.u8(..4) == 0, rng.u8(..6) == 0);
    let below = if characteristic == 0 && rng.bool() { 9 } else { 1 };
    [(); 2].map(|()| {
        let term = |_| {
            let mut monomial = super::arbitrary::monomial(rng, &ring, degree);
            if is_line {
                monomial = Monomial::from_powers([(0, rng.u64(..150))]).unwrap();
            } else if is_form {
                let rest = Monomial::from_powers([(0, degree as u64 - monomial.degree())]);
                monomial = monomial.times(&rest.unwrap()).unwrap();
            }
            let above = crate::Integer::from(rng.i32(-9..=9)).pow(exponent + 1);
            let coefficient = ring.field().fraction(above, &rng.u32(1..=below).into()).unwrap();
            super::Term { coefficient, monomial }
        };
        Polynomial::from_terms(&ring, (0..if is_line { 250 } else { 50 }).map(term).collect())
    })
}

#[test]
fn long_products_and_quotients_agree_with_those_by_terms() {
    let mut rng = Rng::with_seed(21);
    for characteristic in [0, 0, 2, 32003, 2147483647, (1 << 61) - 1].repeat(12) {
        let [f, g] = long_polynomials(&mut rng, characteristic);
        let product = f.times(&g).unwrap();
        assert_eq!(product.terms(), product_by_terms(&f, &g).terms());
        if !g.is_scalar() {
            assert_eq!(product.exact_quotient(&g).unwrap().unwrap().terms(), f.terms());
            assert_eq!(product.plus(&f.ring().one()).unwrap().exact_quotient(&g), Ok(None));
        }
    }
}

#[test]
fn products_descend_where_the_ordering_weighs_a_variable_that_is_absent() {
    let mut rng = Rng::with_seed(24);
    for _ in 0..200 {
        let (ring, absent) = (ring(0, 4, &ordering(&mut rng, 4)), rng.usize(..4));
        let [f, g] = [(); 2].map(|()| {
            let f = polynomial(&mut rng, &ring, 12, 5);
            f.map_monomials(&ring, |m| Ok(m.restrict(|v| v != absent))).unwrap()
        });
        assert_eq!(f.times(&g).unwrap().terms(), product_by_terms(&f, &g).terms());
    }
}

#[test]
fn products_in_slices_agree_with_those_made_at_once() {
    let mut rng = Rng::with_seed(25);
    for characteristic in [0, 32003].repeat(4) {
        let ring = ring(characteristic, 7, &ordering(&mut rng, 7));
        let [f, g] = [(); 2].map(|()| polynomial(&mut rng, &ring, 700, 9));
        let by = |part: &[Term]| Polynomial::from_sorted(&ring, part.to_vec()).times(&g).unwrap();
        let parts: Vec<Polynomial> = f.terms().chunks(100).map(by).collect();
        assert_eq!(f.times(&g).unwrap().terms(), Polynomial::sum(&ring, &parts).unwrap().terms());
    }
}

#[test]
fn long_divisions_leave_reduced_remainders_that_add_up() {
    let mut rng = Rng::with_seed(22);
    for characteristic in [0, 32003, 2147483647, (1 << 61) - 1].repeat(10) {
        let ring = ring(characteristic, 3, &ordering(&mut rng, 3));
        let f = polynomial(&mut rng, &ring, 60, 6);
        let divisors = [(); 2].map(|()| polynomial(&mut rng, &ring, 14, 3));
        let (quotients, rest) = f.divide(&divisors).unwrap();
        let products = quotients.iter().zip(&divisors).map(|(q, g)| product_by_terms(g, q));
        assert_eq!(products.fold(rest.clone(), |sum, h| sum.plus(&h).unwrap()), f);
        let leads = || divisors.iter().filter_map(Polynomial::lead_monomial);
        assert!(rest.terms().iter().all(|term| !leads().any(|lead| lead.divides(&term.monomial))));
    }
}

#[test]
fn powers_and_substitutions_agree_with_repeated_products() {
    let mut rng = Rng::with_seed(23);
    for characteristic in [0, 3, 7, 32003, (1 << 61) - 1].repeat(10) {
        let ring = ring(characteristic, 3, &ordering(&mut rng, 3));
        let mut random = |most: usize| {
            let terms = rng.usize(..=most);
            polynomial(&mut rng, &ring, terms, 3)
        };
        let power =
            |f: &Polynomial, n| (0..n).fold(ring.one(), |power, _| product_by_terms(f, &power));
        let (base, f, images) = (random(5), random(20), [(); 3].map(|()| random(4)));
        assert_eq!(base.pow(13).unwrap().terms(), power(&base, 13).terms());
        let image = |term: &super::Term| {
            let powers = term.monomial.powers().map(|(v, e)| power(&images[v], e));
            powers.fold(ring.constant(term.coefficient.clone()), |a, b| product_by_terms(&a, &b))
        };
        let expected = Polynomial::sum(&ring, &Vec::from_iter(f.terms().iter().map(image)));
        assert_eq!(f.substitute(&ring, &images), expected);
    }
}
