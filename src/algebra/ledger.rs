//! Numbered sums of products of coefficients, whose reduction is put off until they are read.

use dashu_base::BitTest;
use rustc_hash::FxHashMap;

use super::{Field, FieldKind, Scalar, Term};
use crate::control::error::Result;
use crate::numbers::kernel::prefetch;
use crate::numbers::{Integer, Rational, WordField, rational};

/// Fewer than 2^31 products of this size add up in an `i128`.
const SMALL_PRODUCT_BITS: usize = 96;

/// A polynomial's coefficients, as integers over one denominator.
pub(super) struct Numerators {
    pub(super) denominator: Integer,
    /// The most bits of any.
    pub(super) bits: usize,
    /// All of them, if they fit, and else none.
    pub(super) small: Vec<i64>,
    big: Vec<Integer>,
}

impl Numerators {
    /// Of terms over QQ or a prime field.
    pub(super) fn new(field: &Field, terms: &[Term]) -> Self {
        if let Some(field) = field.word() {
            let small = terms.iter().map(|term| field.signed(term.coefficient.residue()).into());
            let bits = (field.modulus() / 2).ilog2() as usize + 1;
            return Self {
                denominator: Integer::ONE,
                bits,
                small: small.collect(),
                big: Vec::new(),
            };
        }
        let numbers = || terms.iter().map(|term| term.coefficient.representative());
        let denominator = rational::common_denominator(numbers());
        let numerator = |q: &Rational| match *q.denom() == denominator {
            true => q.numer().clone(),
            false => &denominator / q.denom() * q.numer(),
        };
        let big: Vec<Integer> = numbers().map(numerator).collect();
        let bits = big.iter().map(BitTest::bit_len).max().unwrap_or(0) + 1;
        let small = big.iter().map_while(|n| n.try_into().ok().filter(|_: &i64| bits < 64));
        Self { denominator, bits, small: small.collect(), big }
    }

    pub(super) fn get(&self, at: usize) -> Integer {
        self.small.get(at).map_or_else(|| self.big[at].clone(), |&n| n.into())
    }

    /// Whether terms have so many unrelated denominators that a common one would swell them.
    pub(super) fn would_swell(terms: &[Term]) -> bool {
        let denominators = || terms.iter().map(|term| term.coefficient.representative().denom());
        let most = 256 + 16 * denominators().map(BitTest::bit_len).max().unwrap_or(0);
        let grow = |common: Integer, next: &Integer| match next.is_one()
            || (&common % next).is_zero()
        {
            true => Some(common),
            false => Some(rational::lcm(&common, next)).filter(|common| common.bit_len() <= most),
        };
        denominators().try_fold(Integer::ONE, grow).is_none()
    }
}

pub(super) enum Ledger {
    Words(WordField, Vec<i64>),
    Fractions(FractionSums),
}

/// Sums over one denominator, which grows as needed. A sum catches up with it when it is touched.
pub(super) struct FractionSums {
    field: Field,
    /// Each divides the next; the last is in force.
    denominators: Vec<Integer>,
    /// The one in force over earlier ones, by their place.
    ratios: FxHashMap<u32, Integer>,
    /// Parts of the sums, over the first denominator.
    small: Vec<i128>,
    /// The other parts, each with its denominator's place. It is empty until one is needed.
    big: Vec<(Integer, u32)>,
}

impl Ledger {
    /// `None` for a field whose elements are no numbers.
    pub(super) fn new(field: &Field) -> Option<Self> {
        match field.kind() {
            FieldKind::WordPrime(field) => Some(Self::Words(field, Vec::new())),
            FieldKind::Rationals | FieldKind::WidePrime(_) => Some(Self::Fractions(FractionSums {
                field: field.clone(),
                denominators: Vec::new(),
                ratios: FxHashMap::default(),
                small: Vec::new(),
                big: Vec::new(),
            })),
            FieldKind::Other => None,
        }
    }

    /// Adds `factor` times each of the numbers to the sum at its place, which is below `count`.
    pub(super) fn add(
        &mut self,
        factor: &Scalar,
        numbers: &Numerators,
        places: &[u32],
        count: usize,
    ) {
        match self {
            Self::Words(field, sums) => {
                sums.resize(count, 0);
                let factor = i64::from(field.signed(factor.residue()));
                let carry = i64::from(field.signed(field.reduce(1 << 32)));
                for (&place, number) in places.iter().zip(&numbers.small) {
                    let sum = &mut sums[place as usize];
                    *sum = (*sum >> 32) * carry + (*sum & 0xffff_ffff) + factor * number;
                }
            }
            Self::Fractions(sums) => sums.add(factor.representative(), numbers, places, count),
        }
    }

    pub(super) fn get(&self, place: u32) -> Result<Scalar> {
        match self {
            Self::Words(field, sums) => {
                let sum = sums[place as usize];
                let size = field.reduce(sum.unsigned_abs());
                Ok(Scalar::from_residue(if sum < 0 { field.negate(size) } else { size }))
            }
            Self::Fractions(sums) => sums.get(place as usize),
        }
    }

    pub(super) fn clear(&mut self) {
        match self {
            Self::Words(_, sums) => sums.clear(),
            Self::Fractions(FractionSums { denominators, ratios, small, big, .. }) => {
                denominators.clear();
                ratios.clear();
                small.clear();
                big.clear();
            }
        }
    }

    pub(super) fn prefetch(&self, place: u32) {
        match self {
            Self::Words(_, sums) => prefetch(sums, place as usize),
            Self::Fractions(sums) => prefetch(&sums.small, place as usize),
        }
    }

    /// Frees a sum that is not needed again.
    pub(super) fn forget(&mut self, place: u32) {
        if let Self::Fractions(sums) = self
            && let Some(sum) = sums.big.get_mut(place as usize)
        {
            sum.0 = Integer::ZERO;
        }
    }
}

impl FractionSums {
    /// The numerator of `factor / below` over the denominator in force, which grows if it must.
    fn numerator(&mut self, factor: &Rational, below: &Integer) -> Integer {
        let factor = match below.is_one() {
            true => factor.clone(),
            false => rational::multiply(factor, &Rational::new_raw(Integer::ONE, below.clone())),
        };
        let (numerator, needed) = factor.into_raw();
        match self.denominators.last() {
            Some(common) if *common == needed => return numerator,
            Some(common) if (common % &needed).is_zero() => {}
            last => {
                self.denominators.push(rational::lcm(last.unwrap_or(&Integer::ONE), &needed));
                self.ratios.clear();
            }
        }
        &self.denominators[self.denominators.len() - 1] / needed * numerator
    }

    fn add(&mut self, factor: &Rational, numbers: &Numerators, places: &[u32], count: usize) {
        let factor = self.numerator(factor, &numbers.denominator);
        let now = self.denominators.len() as u32 - 1;
        self.small.resize(count, 0);
        if let (0, Ok(factor), true) = (
            now,
            i64::try_from(&factor),
            !numbers.small.is_empty() && factor.bit_len() + numbers.bits < SMALL_PRODUCT_BITS,
        ) {
            for (&place, &number) in places.iter().zip(&numbers.small) {
                self.small[place as usize] += i128::from(factor) * i128::from(number);
            }
            return;
        }
        self.big.resize(count, (Integer::ZERO, 0));
        for (&place, number) in places.iter().zip(&numbers.big) {
            let (sum, then) = &mut self.big[place as usize];
            if *then != now && !sum.is_zero() {
                let ratio =
                    || &self.denominators[now as usize] / &self.denominators[*then as usize];
                *sum *= &*self.ratios.entry(*then).or_insert_with(ratio);
            }
            *then = now;
            *sum += rational::multiply_integers(&factor, number);
        }
    }

    fn get(&self, place: usize) -> Result<Scalar> {
        let (first, small) = (&self.denominators[0], Integer::from(self.small[place]));
        match self.big.get(place).filter(|sum| !sum.0.is_zero()) {
            None => self.field.fraction(small, first),
            Some((sum, then)) => {
                let denominator = &self.denominators[*then as usize];
                let small =
                    if *then == 0 || small.is_zero() { small } else { denominator / first * small };
                self.field.fraction(small + sum, denominator)
            }
        }
    }
}
