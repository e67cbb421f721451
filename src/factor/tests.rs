use fastrand::Rng;

use super::*;
use crate::algebra::{Monomial, MonomialOrder, Polynomial, Ring, Term, arbitrary};
use crate::numbers::Integer;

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
        Term { coefficient: arbitrary::scalar(rng, ring.field(), bound), monomial }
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
        let mut found = roots_in_field(&field, &f)?;
        found.sort_by_key(|root| root.representative().numer().clone());
        assert_eq!(found, planted);
    }
    assert_eq!(roots_in_field(&Field::prime(2)?, &vec![Scalar::ONE; 3])?, []);
    Ok(())
}

fn univariate(ring: &Ring, coefficients: &[i64]) -> Polynomial {
    let term = |(&c, e)| Term {
        coefficient: ring.field().integer(c),
        monomial: Monomial::from_exponents(&[e]).unwrap(),
    };
    Polynomial::from_terms(ring, coefficients.iter().zip(0..).map(term).collect())
}

fn degrees(f: &Polynomial) -> Result<Vec<u64>> {
    Ok(f.factor()?.factors.iter().filter_map(|factor| factor.0.degree()).collect())
}

/// A polynomial that is irreducible by Eisenstein's criterion at the prime x1 + c, in any field.
fn eisenstein(ring: &Ring, rng: &mut Rng) -> Result<Polynomial> {
    let (x, degree) = (ring.variable(0), rng.u64(1..=4));
    let prime = ring.variable(1).plus(&ring.constant(ring.field().integer(rng.i32(-3..=3))))?;
    let mut multiple = || random(ring, 2, 2, rng).coefficients_of_powers(0)[0].times(&prime);
    let mut f = multiple()?.plus(&ring.one())?.times(&x.pow(degree)?)?;
    for k in 1..degree {
        f = f.plus(&multiple()?.times(&x.pow(k)?)?)?;
    }
    f.plus(&multiple()?.plus(&ring.one())?.times(&prime)?)?.primitive_in(0)
}

#[test]
fn products_of_irreducibles_come_apart() -> Result<()> {
    let mut rng = Rng::with_seed(4);
    for field in fields() {
        for round in 0..18 {
            let ring = ring(&field, 2 + round % 3);
            let (mut f, mut planted) = (ring.one(), Vec::<(Polynomial, u64)>::new());
            for exponent in [1, 1, rng.u64(1..=3)] {
                let factor = eisenstein(&ring, &mut rng)?;
                if planted.iter().all(|known| known.0 != factor) {
                    f = f.times(&factor.pow(exponent)?)?;
                    planted.push((factor, exponent));
                }
            }
            planted.sort_by(|a, b| a.0.compare_terms(&b.0));
            let unit = field.integer(-5);
            assert_eq!(f.scaled(&unit).factor()?, Factorization { unit, factors: planted });
        }
    }
    Ok(())
}

#[test]
fn a_product_has_the_factors_of_its_parts() -> Result<()> {
    let mut rng = Rng::with_seed(5);
    for field in fields() {
        for round in 0..24 {
            let ring = ring(&field, 1 + round % 3);
            let degree = [14, 5, 4][round % 3];
            let parts = [(); 3].map(|()| random(&ring, 4, degree, &mut rng));
            let listed = |f: &Polynomial| {
                let factors = f.factor().unwrap().factors.into_iter();
                factors.flat_map(|(g, e)| std::iter::repeat_n(g, e as usize)).collect::<Vec<_>>()
            };
            let mut expected: Vec<Polynomial> = parts.iter().flat_map(listed).collect();
            expected.sort_by(Polynomial::compare_terms);
            let product = |all: &[Polynomial]| all.iter().try_fold(ring.one(), |f, g| f.times(g));
            let f = product(&parts)?;
            assert_eq!(listed(&f), expected, "{f} in {ring}");
            assert_eq!(product(&expected)?.scaled(&f.factor()?.unit), f);
        }
    }
    Ok(())
}

#[test]
fn swinnerton_dyer_polynomials_are_irreducible() -> Result<()> {
    let ring = ring(&Field::RATIONALS, 2);
    let (x, y) = (ring.variable(0), ring.variable(1));
    let (mut f, mut product) = (x.clone(), ring.one());
    for p in [2, 3, 5, 7, 11, 13] {
        // f(x + √p)·f(x - √p)
        let at = |root: &Polynomial| f.substitute(&ring, &[x.plus(root)?, y.clone()]);
        let even = at(&y)?.times(&at(&y.negated())?)?.map_exponents(|v, e| e >> v)?;
        f = even.substitute(&ring, &[x.clone(), ring.constant(ring.field().integer(p))])?;
        assert!(f.is_irreducible()?);
        product = product.times(&f)?;
        if p == 11 {
            let moved = product.substitute(&ring, &[x.plus(&ring.one())?, y.clone()])?;
            assert_eq!(degrees(&moved)?, [2, 4, 8, 16, 32]);
        }
    }
    Ok(())
}

#[test]
fn cyclotomic_factors_follow_the_divisors() -> Result<()> {
    let binomial = |field: &Field, n: usize| {
        univariate(&ring(field, 1), &[vec![-1], vec![0; n - 1], vec![1]].concat())
    };
    assert_eq!(degrees(&binomial(&Field::RATIONALS, 105))?, [1, 2, 4, 6, 8, 12, 24, 48]);
    assert_eq!(degrees(&binomial(&Field::RATIONALS, 360))?.len(), 24);
    // The monic irreducibles of degree 1, 2, 4 and 8 over ZZ/2, less x.
    assert_eq!(degrees(&binomial(&Field::prime(2)?, 255))?.len(), 1 + 1 + 3 + 30);
    Ok(())
}

#[test]
fn conjugate_factors_stay_together() -> Result<()> {
    // Over an extension these forms split further than over the prime field.
    for (p, n, count) in [(2, 15, 5), (2, 63, 13), (3, 8, 5), (7, 8, 5)] {
        let ring = ring(&Field::prime(p)?, 2);
        let f = ring.variable(0).pow(n)?.minus(&ring.variable(1).pow(n)?)?;
        assert_eq!(degrees(&f)?.len(), count);
    }
    Ok(())
}

#[test]
fn a_vandermonde_determinant_splits_into_differences() -> Result<()> {
    let ring = ring(&Field::RATIONALS, 6);
    let mut pairs = (0..6).flat_map(|i| (0..i).map(move |j| (i, j)));
    let times = |f: Polynomial, (i, j)| f.times(&ring.variable(i).minus(&ring.variable(j))?);
    assert_eq!(degrees(&pairs.try_fold(ring.one(), times)?)?, [1; 15]);
    Ok(())
}

#[test]
fn integers_split_into_primes() -> Result<()> {
    let listed = |n: Integer| -> Result<String> {
        let powers = integers::factor(&n)?.into_iter().map(|(p, e)| format!("{p}^{e}"));
        Ok(powers.collect::<Vec<_>>().join(" "))
    };
    assert_eq!(listed((-5040).into())?, "2^4 3^2 5^1 7^1");
    assert_eq!(listed(1.into())?, "");
    assert_eq!(listed((Integer::ONE << 64) + 1)?, "274177^1 67280421310721^1");
    assert_eq!(listed((Integer::ONE << 101) - 1)?, "7432339208719^1 341117531003194129^1");
    assert_eq!(listed(Integer::from(65537u64 * 65539).pow(6) * 65537)?, "65537^7 65539^6");
    let mut rng = Rng::with_seed(6);
    for n in (1..200).chain(std::iter::repeat_with(|| rng.u64(1..1 << 56)).take(100)) {
        let factors = integers::factor(&n.into())?;
        assert!(factors.iter().all(|(p, _)| crate::numbers::primes::is_prime(p) == Ok(true)));
        assert_eq!(factors.iter().map(|(p, e)| p.pow(*e as usize)).product::<Integer>(), n.into());
    }
    Ok(())
}

fn larger_fields() -> Vec<Field> {
    let mut fields = arbitrary::extensions();
    let bases = [Field::RATIONALS, arbitrary::field(3), fields[0].clone(), fields[5].clone()];
    fields.extend(bases.iter().map(arbitrary::with_parameter));
    fields.push(arbitrary::extended(&arbitrary::with_parameter(&Field::RATIONALS), "w^2-t"));
    fields
}

#[test]
fn products_over_larger_fields_have_their_factors_and_gcds() -> Result<()> {
    let mut rng = Rng::with_seed(11);
    for field in larger_fields() {
        for round in 0..9 {
            let ring = ring(&field, 1 + round % 3);
            let [a, b, c] = [(); 3].map(|()| arbitrary::polynomial(&mut rng, &ring, 3, 2));
            if a.is_scalar() || b.is_scalar() {
                continue;
            }
            let coprime = b.times(&c)?.plus(&ring.one())?;
            assert_eq!(a.times(&b)?.gcd(&a.times(&coprime)?)?, a.monic(), "{a}, {b} in {ring}");
            let f = a.pow(rng.u64(1..=3))?.times(&b)?;
            let found = f.factor()?;
            let mut product = ring.constant(found.unit);
            for (factor, exponent) in &found.factors {
                product = product.times(&factor.pow(*exponent)?)?;
            }
            assert_eq!(product, f, "{ring}");
            for (factor, _) in [a.factor()?.factors, b.factor()?.factors].concat() {
                assert!(found.factors.iter().any(|power| power.0 == factor), "{f} in {ring}");
            }
        }
    }
    Ok(())
}

#[test]
fn an_extension_has_a_root_of_its_polynomial() -> Result<()> {
    for field in arbitrary::extensions() {
        let (ring, extension) = (ring(&field, 2), field.extension().unwrap());
        let embedded =
            extension.modulus().iter().map(|c| field.embed(extension.base(), c).unwrap());
        let form = Polynomial::univariate(&ring, 0, embedded)?.homogenize(1)?;
        let line = ring.variable(0).minus(&ring.variable(1).scaled(&extension.generator()))?;
        let factors = form.factor()?.factors;
        assert!(factors.contains(&(line, 1)), "{form} in {ring}");
        assert!(field.size().is_none() || factors.len() == extension.degree());
    }
    Ok(())
}
