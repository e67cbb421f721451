use fastrand::Rng;

use super::*;
use crate::algebra::{Integer, Monomial, MonomialOrder, Polynomial, Ring, Term};

fn fields() -> Vec<Field> {
    let primes = [2, 3, 7, 32003, (1 << 31) - 1, (1u128 << 89) - 1];
    primes.into_iter().map(|p| Field::prime(p).unwrap()).chain([Field::RATIONALS]).collect()
}

fn ring(field: &Field, variables: usize) -> Ring {
    let names = (0..variables).map(|i| format!("x{i}"));
    Ring::new(field.clone(), names, &MonomialOrder::GREVLEX).unwrap()
}

/// A polynomial that is not constant.
fn random(ring: &Ring, terms: usize, degree: usize, rng: &mut Rng) -> Polynomial {
    let bound = [2, 10, 1 << 40][rng.usize(..3)];
    let term = |_| {
        let powers = (0..rng.usize(..=degree)).map(|_| (rng.usize(..ring.variable_count()), 1));
        let monomial = Monomial::from_powers(powers).unwrap();
        Term { coefficient: ring.field().integer(rng.i64(-bound..=bound)), monomial }
    };
    let f = Polynomial::from_terms(ring, (0..terms).map(term).collect());
    if f.is_scalar() { random(ring, terms, degree, rng) } else { f }
}

#[test]
fn gcd_recovers_a_common_factor() -> Result<()> {
    let mut rng = Rng::with_seed(1);
    for field in fields() {
        for round in 0..40 {
            let ring = ring(&field, 1 + round % 5);
            let [common, a, b] = [(); 3].map(|()| random(&ring, 4, 4, &mut rng));
            // a and a*b + 1 are coprime.
            let (f, g) = (common.times(&a)?, common.times(&a.times(&b)?.plus(&ring.one())?)?);
            assert_eq!(f.gcd(&g)?, common.monic(), "{f} and {g} in {ring}");
            assert_eq!(f.lcm(&g)?, g.times(&a)?.monic());
        }
    }
    Ok(())
}

#[test]
fn square_free_factors_multiply_back() -> Result<()> {
    let mut rng = Rng::with_seed(2);
    for field in fields() {
        for round in 0..15 {
            let ring = ring(&field, 1 + round % 3);
            let [a, b] = [(); 2].map(|()| random(&ring, 3, 3, &mut rng));
            let f = a.pow(rng.u64(1..=4))?.times(&b.pow(rng.u64(2..=3))?)?;
            let mut product = ring.one();
            for (factor, exponent) in f.square_free_factors()? {
                product = product.times(&factor.pow(exponent)?)?;
            }
            assert_eq!(product.monic(), f.monic());
            assert!(a.times(&b)?.exact_quotient(&f.square_free_part()?)?.is_some());
        }
    }
    Ok(())
}

#[test]
fn roots_are_those_planted() -> Result<()> {
    let mut rng = Rng::with_seed(3);
    for field in fields().into_iter().filter(|field| !field.is_rationals()) {
        let count = if field.word().is_some() { 400 } else { 30 };
        let mut planted: Vec<Scalar> = (0..count).map(|_| field.integer(rng.u64(..))).collect();
        let mut f = vec![Scalar::ONE];
        for root in &planted {
            f.insert(0, Scalar::ZERO);
            for i in 1..f.len() {
                f[i - 1] = field.subtract(&f[i - 1], &field.multiply(&f[i], root));
            }
        }
        planted.sort_by_key(|root| -> Integer { root.representative().numer().clone() });
        planted.dedup();
        assert_eq!(roots_in_field(&field, &f)?, planted);
    }
    assert_eq!(roots_in_field(&Field::prime(2)?, &vec![Scalar::ONE; 3])?, []);
    Ok(())
}
