//! Counting the monomials outside a monomial ideal without listing them.
//!
//! For any monomial p, those outside I are those outside I + (p), and p times those outside I : p.
//! Generators that share no variable count independently. One recursion serves every [`Measure`].

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::Monomial;
use crate::algebra::monomial_ideal::{MonomialList, minimal_generators};
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::Integer;

/// Results are remembered for ideals with at most this many generators.
const MEMO_GENERATORS: usize = 256;
/// The memo is emptied when it holds this many ideals.
const MEMO_ENTRIES: usize = 1 << 15;

/// A way to count standard monomials that respects sums and products.
pub(crate) trait Measure {
    type Value: Clone;

    /// The value of the zero ideal.
    fn one(&self) -> Self::Value;
    /// The value of the ideal with one generator.
    fn principal(&self, generator: &Monomial) -> Self::Value;
    /// The value of the sum of two ideals in disjoint variables.
    fn product(&self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// The value of I, from those of I + (pivot) and of I : pivot.
    fn split(&self, sum: Self::Value, pivot: &Monomial, quotient: Self::Value) -> Self::Value;
    /// Which of I + (pivot) and I : pivot has the value of I, if the other is known to add nothing.
    fn sole_part(&self, _parts: &[Vec<Monomial>; 2]) -> Result<Option<usize>> {
        Ok(None)
    }
}

/// The plain count, where each variable has a pure power among the generators.
struct Count;

impl Measure for Count {
    type Value = Integer;

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn principal(&self, generator: &Monomial) -> Integer {
        generator.degree().into()
    }

    fn product(&self, a: Integer, b: Integer) -> Integer {
        a * b
    }

    fn split(&self, sum: Integer, _: &Monomial, quotient: Integer) -> Integer {
        sum + quotient
    }
}

/// A polynomial in T, as its nonzero coefficients by degree.
pub(crate) type Numerator = BTreeMap<u64, Integer>;

/// The numerator of the Hilbert series over (1 − T)^n.
struct Series;

fn add_shifted(sum: &mut Numerator, summand: &Numerator, shift: u64, factor: &Integer) {
    for (degree, coefficient) in summand {
        let entry = sum.entry(degree + shift).or_default();
        *entry += coefficient * factor;
        if entry.is_zero() {
            sum.remove(&(degree + shift));
        }
    }
}

impl Measure for Series {
    type Value = Numerator;

    fn one(&self) -> Numerator {
        Numerator::from([(0, Integer::ONE)])
    }

    fn principal(&self, generator: &Monomial) -> Numerator {
        let mut numerator = self.one();
        add_shifted(&mut numerator, &self.one(), generator.degree(), &Integer::NEG_ONE);
        numerator
    }

    fn product(&self, a: Numerator, b: Numerator) -> Numerator {
        let mut product = Numerator::new();
        b.iter()
            .for_each(|(&degree, coefficient)| add_shifted(&mut product, &a, degree, coefficient));
        product
    }

    fn split(&self, mut sum: Numerator, pivot: &Monomial, quotient: Numerator) -> Numerator {
        add_shifted(&mut sum, &quotient, pivot.degree(), &Integer::ONE);
        sum
    }
}

/// How many monomials in `variables` variables lie outside the ideal with these minimal generators.
pub(crate) fn standard_monomial_count(
    generators: &[Monomial],
    variables: usize,
) -> Result<Option<Integer>> {
    is_zero_dimensional(generators, variables).then(|| measure(&Count, generators)).transpose()
}

/// Whether finitely many monomials lie outside the ideal with these minimal generators.
pub(crate) fn is_zero_dimensional(generators: &[Monomial], variables: usize) -> bool {
    generators.iter().any(Monomial::is_one)
        || generators.iter().filter(|m| m.powers().len() == 1).count() == variables
}

/// The numerator over (1 − T)^n of the Hilbert series of R/I, from I's minimal generators.
pub(crate) fn numerator(generators: &[Monomial]) -> Result<Numerator> {
    measure(&Series, generators)
}

/// Turns the numerator of I into that of I + (m), by taking off the monomials of m·(R / (I : m)).
pub(crate) fn adjoin(series: &mut Numerator, generators: &[Monomial], m: &Monomial) -> Result<()> {
    let quotient = minimal_generators(generators.iter().map(|g| g.quotient(&g.gcd(m))).collect())?;
    add_shifted(series, &numerator(&quotient)?, m.degree(), &Integer::NEG_ONE);
    Ok(())
}

/// The measure of the ideal with these minimal generators.
pub(crate) fn measure<M: Measure>(measure: &M, generators: &[Monomial]) -> Result<M::Value> {
    Recursion { measure, memo: FxHashMap::default() }.ideal(generators.to_vec())
}

struct Recursion<'a, M: Measure> {
    measure: &'a M,
    memo: FxHashMap<Vec<Monomial>, M::Value>,
}

impl<M: Measure> Recursion<'_, M> {
    fn ideal(&mut self, generators: Vec<Monomial>) -> Result<M::Value> {
        let mut value = self.measure.one();
        for group in independent_groups(generators) {
            value = self.measure.product(value, self.connected(group)?);
        }
        Ok(value)
    }

    fn connected(&mut self, mut generators: Vec<Monomial>) -> Result<M::Value> {
        monitor::checkpoint()?;
        if let [generator] = &generators[..] {
            return Ok(self.measure.principal(generator));
        }
        generators.sort_unstable_by(|a, b| a.powers().cmp(b.powers()));
        if let Some(value) = self.memo.get(&generators) {
            return Ok(value.clone());
        }
        let pivot = pivot(&generators)?;
        let sum =
            generators.iter().filter(|m| !pivot.divides(m)).chain([&pivot]).cloned().collect();
        let mut parts = [sum, colon(&generators, &pivot)?];
        let value = if let Some(part) = self.measure.sole_part(&parts)? {
            self.ideal(std::mem::take(&mut parts[part]))?
        } else {
            let [sum, quotient] = parts;
            let (sum, quotient) = (self.ideal(sum)?, self.ideal(quotient)?);
            self.measure.split(sum, &pivot, quotient)
        };
        if self.memo.len() == MEMO_ENTRIES {
            self.memo.clear();
        }
        if generators.len() <= MEMO_GENERATORS {
            self.memo.insert(generators, value.clone());
        }
        Ok(value)
    }
}

/// The minimal generators of I : pivot. Only a generator that changes can come to divide another.
fn colon(generators: &[Monomial], pivot: &Monomial) -> Result<Vec<Monomial>> {
    let (same, changed): (Vec<&Monomial>, Vec<&Monomial>) =
        generators.iter().partition(|m| m.is_coprime(pivot));
    let changed = changed.iter().map(|m| m.quotient(pivot)).collect();
    let mut smaller = MonomialList::from_iter(minimal_generators(changed)?);
    let kept: Vec<Monomial> = same.into_iter().filter(|m| !smaller.divides(m)).cloned().collect();
    Ok([smaller.monomials, kept].concat())
}

/// The median power of the commonest variable among the generators that are not pure powers.
/// By minimality it lies outside the ideal, so both branches are larger ideals.
fn pivot(generators: &[Monomial]) -> Result<Monomial> {
    let mut powers: Vec<(usize, u32)> =
        generators.iter().filter(|m| m.powers().len() > 1).flat_map(Monomial::powers).collect();
    powers.sort_unstable();
    let runs = || powers.chunk_by(|a, b| a.0 == b.0);
    let most = runs().map(<[_]>::len).max().unwrap_or(0);
    // The middle one of several tends to cut a chain of variables in halves.
    let commonest: Vec<&[(usize, u32)]> = runs().filter(|run| run.len() == most).collect();
    let (variable, exponent) = commonest[commonest.len() / 2][most / 2];
    Monomial::from_powers([(variable, exponent.into())])
}

/// The generators, grouped so that no two groups share a variable.
fn independent_groups(generators: Vec<Monomial>) -> Vec<Vec<Monomial>> {
    let mut users: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    for (at, generator) in generators.iter().enumerate() {
        generator.powers().for_each(|(variable, _)| users.entry(variable).or_default().push(at));
    }
    let mut placed: FxHashSet<usize> = FxHashSet::default();
    let mut groups = Vec::new();
    for start in 0..generators.len() {
        let (mut group, mut reached) = (Vec::new(), vec![start]);
        while let Some(at) = reached.pop() {
            if placed.insert(at) {
                reached.extend(
                    generators[at]
                        .powers()
                        .filter_map(|(variable, _)| users.remove(&variable))
                        .flatten(),
                );
                group.push(generators[at].clone());
            }
        }
        groups.extend((!group.is_empty()).then_some(group));
    }
    groups
}
