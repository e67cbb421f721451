//! Sums of products of long polynomials, on packed monomials and with no reduction until the end.

use dashu_base::Gcd;
use rustc_hash::FxHashMap;

use crate::algebra::FieldKind;
use crate::algebra::{Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::{Integer, Rational};

/// The sum of the products a·b, for pairs (a, b) that have the ordering of `ring`.
pub(super) fn combine(ring: &Ring, products: &[(Polynomial, Polynomial)]) -> Result<Polynomial> {
    let Some(packing) = Packing::fitting(ring, products)
        .filter(|_| !matches!(ring.field().kind(), FieldKind::Other))
    else {
        let products: Result<Vec<_>> = products.iter().map(|(a, b)| a.times(b)).collect();
        return Polynomial::sum(ring, &products?);
    };
    let terms = match ring.field().word() {
        Some(field) => {
            let residues = |f| packing.pack(f, |c| u64::from(c.residue()));
            let mut sums = FxHashMap::<u128, u128>::default();
            for (a, b) in products {
                accumulate(&mut sums, &residues(a), &residues(b), |sum, a, b| {
                    *sum += u128::from(a * b)
                })?;
            }
            let modulus = u128::from(field.modulus());
            packing.unpack(sums, |sum| Ok(Scalar::from_residue((sum % modulus) as u32)))?
        }
        None => {
            let denominators: Vec<(Integer, Integer)> =
                products.iter().map(|(a, b)| (denominator(a), denominator(b))).collect();
            let common =
                denominators.iter().fold(Integer::ONE, |common, (a, b)| lcm(common, &(a * b)));
            let numerators = |f, over: &Integer| {
                packing.pack(f, |c| over / c.representative().denom() * c.representative().numer())
            };
            let mut sums = FxHashMap::<u128, Integer>::default();
            for ((a, b), (under_a, _)) in products.iter().zip(&denominators) {
                let (a, b) = (numerators(a, under_a), numerators(b, &(&common / under_a)));
                accumulate(&mut sums, &a, &b, |sum, a, b| *sum += a * b)?;
            }
            packing
                .unpack(sums, |sum| ring.field().rational(&Rational::new(sum, common.clone())))?
        }
    };
    Ok(Polynomial::from_terms(ring, terms))
}

fn accumulate<C, S: Default>(
    sums: &mut FxHashMap<u128, S>,
    a: &[(u128, C)],
    b: &[(u128, C)],
    add_product: impl Fn(&mut S, &C, &C),
) -> Result<()> {
    for (m, c) in b {
        monitor::checkpoint()?;
        monitor::ensure_room((sums.len() * size_of::<Term>()) as f64, "this certificate")?;
        for (n, d) in a {
            add_product(sums.entry(m + n).or_default(), c, d);
        }
    }
    Ok(())
}

fn lcm(a: Integer, b: &Integer) -> Integer {
    if (&a % b).is_zero() { a } else { b / Integer::from((&a).gcd(b)) * a }
}

fn denominator(f: &Polynomial) -> Integer {
    f.terms()
        .iter()
        .fold(Integer::ONE, |common, t| lcm(common, t.coefficient.representative().denom()))
}

/// Exponents side by side in one word, so that monomials multiply by an addition.
struct Packing {
    variables: usize,
    bits: usize,
}

impl Packing {
    fn fitting(ring: &Ring, products: &[(Polynomial, Polynomial)]) -> Option<Self> {
        let degrees = products.iter().filter_map(|(a, b)| Some(a.degree()? + b.degree()?));
        let bits = degrees.max()?.max(1).ilog2() as usize + 1;
        let variables = ring.variable_count();
        (bits * variables <= u128::BITS as usize).then_some(Self { variables, bits })
    }

    fn pack<C>(&self, f: &Polynomial, coefficient: impl Fn(&Scalar) -> C) -> Vec<(u128, C)> {
        let word = |m: &Monomial| m.powers().map(|(v, e)| u128::from(e) << (v * self.bits)).sum();
        f.terms().iter().map(|t| (word(&t.monomial), coefficient(&t.coefficient))).collect()
    }

    fn unpack<S>(
        &self,
        sums: FxHashMap<u128, S>,
        coefficient: impl Fn(S) -> Result<Scalar>,
    ) -> Result<Vec<Term>> {
        let term = |(word, sum): (u128, S)| {
            monitor::checkpoint()?;
            let exponent =
                |v: usize| (v, ((word >> (v * self.bits)) & ((1 << self.bits) - 1)) as u64);
            let monomial = Monomial::from_powers((0..self.variables).map(exponent))?;
            Ok(Term { coefficient: coefficient(sum)?, monomial })
        };
        sums.into_iter().map(term).collect()
    }
}
