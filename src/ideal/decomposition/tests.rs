use fastrand::Rng;

use super::*;
use crate::algebra::{Field, Monomial, Term, arbitrary};

fn ring(characteristic: u32) -> Ring {
    let field = Field::prime(characteristic).unwrap_or(Field::RATIONALS);
    Ring::new(field, ["x", "y", "z"], &MonomialOrder::GREVLEX).unwrap()
}

fn random(ring: &Ring, terms: usize, degree: usize, rng: &mut Rng) -> Polynomial {
    let term = |_| {
        let powers = (0..rng.usize(..=degree)).map(|_| (rng.usize(..3), 1));
        let monomial = Monomial::from_powers(powers).unwrap();
        Term { coefficient: ring.field().integer(rng.i32(-4..=4)), monomial }
    };
    Polynomial::from_terms(ring, (0..terms).map(term).collect())
}

/// Generators that are products, or binomials, so that most ideals have several components.
fn random_ideals(seed: u64) -> impl Iterator<Item = Ideal> {
    let mut rng = Rng::with_seed(seed);
    [0, 2, 3, 32003].into_iter().cycle().take(120).map(move |characteristic| {
        let (ring, count, are_products) = (ring(characteristic), rng.usize(2..=3), rng.bool());
        let generator = |_| {
            if !are_products {
                return Ok(random(&ring, 2, 5, &mut rng));
            }
            random(&ring, 2, 2, &mut rng).times(&random(&ring, 2, 1, &mut rng).pow(rng.u64(1..=2))?)
        };
        Ideal::new(&ring, (0..count).map(generator).collect::<Result<_>>().unwrap()).unwrap()
    })
}

#[test]
fn primary_components_intersect_back_to_the_ideal() -> Result<()> {
    for ideal in random_ideals(1) {
        let components = ideal.primary_decomposition()?;
        let primaries: Vec<Ideal> = components.iter().map(|c| c.primary.clone()).collect();
        assert!(Ideal::intersect_all(ideal.ring(), &primaries)?.equals(&ideal)?, "{ideal}");
        for (at, PrimaryComponent { primary, prime }) in components.iter().enumerate() {
            assert!(primary.is_primary()? && prime.is_prime()?, "{ideal}");
            assert!(primary.radical()?.equals(prime)?, "{ideal}");
            assert!(!any(&components[..at], |other| other.prime.equals(prime))?);
            let others = [&primaries[..at], &primaries[at + 1..]].concat();
            assert!(!Ideal::intersect_all(ideal.ring(), &others)?.is_subset(primary)?, "{ideal}");
        }
    }
    Ok(())
}

/// Shearing keeps the components, and takes the ideal away from the method for monomials.
#[test]
fn monomial_ideals_have_the_primes_of_their_shears() -> Result<()> {
    let mut rng = Rng::with_seed(4);
    for characteristic in [0, 2].into_iter().cycle().take(30) {
        let ring = ring(characteristic);
        let [x, y, z] = &ring.generators()[..] else { unreachable!() };
        let images = [x.plus(y)?, y.plus(&ring.one())?, z.plus(x)?];
        let shear = |ideal: &Ideal| {
            let generators = ideal.generators().iter().map(|g| g.substitute(&ring, &images));
            Ideal::new(&ring, generators.collect::<Result<_>>()?)
        };
        let monomial = |_| Monomial::from_exponents(&[(); 3].map(|()| rng.u32(..4)));
        let ideal = Ideal::of_monomials(&ring, (0..4).map(monomial).collect::<Result<_>>()?)?;
        let (ours, theirs) =
            (ideal.primary_decomposition()?, shear(&ideal)?.primary_decomposition()?);
        let primaries: Vec<Ideal> = ours.iter().map(|c| c.primary.clone()).collect();
        assert!(Ideal::intersect_all(&ring, &primaries)?.equals(&ideal)?, "{ideal}");
        assert_eq!(ours.len(), theirs.len(), "{ideal}");
        for component in &ours {
            let prime = shear(&component.prime)?;
            assert!(any(&theirs, |other| other.prime.equals(&prime))?, "{ideal}");
        }
    }
    Ok(())
}

#[test]
fn minimal_primes_intersect_in_the_radical() -> Result<()> {
    for ideal in random_ideals(2) {
        let radical = ideal.radical()?;
        assert!(Ideal::intersect_all(ideal.ring(), &ideal.minimal_primes()?)?.equals(&radical)?);
        assert!(ideal.is_subset(&radical)?, "{ideal}");
        for g in radical.generators() {
            assert!(ideal.radical_contains(g)?, "{g} and {ideal}");
        }
    }
    Ok(())
}

/// The graph of a map on an irreducible curve is irreducible, and hides that it is.
#[test]
fn planted_primes_are_recovered() -> Result<()> {
    let mut rng = Rng::with_seed(3);
    for characteristic in [0, 2, 3, 32003].into_iter().cycle().take(24) {
        let ring = ring(characteristic);
        let [x, y, z] = &ring.generators()[..] else { unreachable!() };
        let mut planted = Vec::new();
        for (a, b) in [(2, 3), (3, 1)] {
            let plane = [x.clone(), y.clone(), ring.one()];
            let height = random(&ring, 3, 2, &mut rng).substitute(&ring, &plane)?;
            planted.push(Ideal::new(&ring, vec![x.pow(a)?.minus(&y.pow(b)?)?, z.minus(&height)?])?);
        }
        let found = planted[0].pow(2)?.times(&planted[1])?.minimal_primes()?;
        assert_eq!(found.len(), 2);
        for prime in &planted {
            assert!(any(&found, |other| other.equals(prime))?, "{prime}");
        }
    }
    Ok(())
}

/// Neither x nor y generates the algebra over k(z), and both have inseparable minimal polynomials.
#[test]
fn inseparable_fibres_are_split() -> Result<()> {
    for p in [2, 3] {
        let ring = ring(p);
        let [x, y, z] = &ring.generators()[..] else { unreachable!() };
        let p = u64::from(p);
        let generators = vec![x.pow(p)?.minus(z)?, y.pow(p)?.minus(z)?.minus(&z.pow(p + 1)?)?];
        let ideal = Ideal::new(&ring, generators)?;
        let fibre = Fibre::over(&ideal, &[2])?;
        let primes = points::primes(fibre.contraction()?, fibre)?;
        let expected = ideal.with(y.minus(x)?.minus(&x.times(z)?)?)?;
        assert!(primes.len() == 1 && primes[0].equals(&expected)?);
    }
    Ok(())
}

#[test]
fn components_over_larger_fields_intersect_back() -> Result<()> {
    let mut rng = Rng::with_seed(5);
    let mut fields = arbitrary::extensions();
    let imperfect = arbitrary::with_parameter(&arbitrary::field(2));
    fields.extend([&Field::RATIONALS, &fields[0]].map(arbitrary::with_parameter));
    fields.extend([arbitrary::extended(&imperfect, "w^2+t"), imperfect]);
    for field in fields.iter().cycle().take(3 * fields.len()) {
        let ring = Ring::new(field.clone(), ["x", "y"], &MonomialOrder::GREVLEX)?;
        let [a, b, c, d] =
            [2, 1, 2, 1].map(|degree| arbitrary::polynomial(&mut rng, &ring, 3, degree));
        let last = if rng.bool() { &d } else { &b };
        let ideal = Ideal::new(&ring, vec![a.times(&b.pow(2)?)?, c.times(last)?])?;
        let (primaries, primes): (Vec<Ideal>, Vec<Ideal>) =
            ideal.primary_decomposition()?.into_iter().map(|c| (c.primary, c.prime)).unzip();
        assert!(Ideal::intersect_all(&ring, &primaries)?.equals(&ideal)?, "{ideal} in {ring}");
        assert!(
            Ideal::intersect_all(&ring, &primes)?.equals(&ideal.radical()?)?,
            "{ideal} in {ring}"
        );
        assert!(!any(&primes, |prime| Ok(!prime.is_prime()?))?, "{ideal} in {ring}");
    }
    Ok(())
}

/// Over GF(4) the p-th root of an inseparable minimal polynomial has other coefficients.
#[test]
fn inseparable_fibres_over_an_extension_are_split() -> Result<()> {
    let field = arbitrary::extensions().remove(0);
    let ring = Ring::new(field, ["x", "y", "z"], &MonomialOrder::GREVLEX)?;
    let ideal = Ideal::new(&ring, arbitrary::read(&ring, "x^2+w*z, y^2+z+z^3"))?;
    let fibre = Fibre::over(&ideal, &[2])?;
    let primes = points::primes(fibre.contraction()?, fibre)?;
    let expected = ideal.with_all(&arbitrary::read(&ring, "y+w*x+w*x*z"))?;
    assert!(primes.len() == 1 && primes[0].equals(&expected)?);
    Ok(())
}
