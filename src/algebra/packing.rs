//! Monomials packed into machine words, so that a product is an addition.
//!
//! Each exponent has a field whose top bit, the guard, stays clear: it shows an overflow, and
//! stops borrows. Fields stand in the order in which the ordering reads them, so that a run of
//! `Lex` or `RevLex` comparisons is a comparison of words.

use std::cmp::Ordering;
use std::ops::Range;

use rayon::prelude::*;

use super::{Criterion, Monomial, Order};
use crate::control::error::Result;
use crate::control::monitor::is_worth_sharing;

/// The widest field, which holds every exponent that a [`Monomial`] does.
pub(crate) const WIDEST: u32 = 32;

/// Evaluates a body with the number of words as a constant in the common cases, which unrolls its loops.
macro_rules! with_words {
    ($count:expr, |$words:ident| $body:expr) => {
        match $count {
            1 => {
                let $words: usize = 1;
                $body
            }
            2 => {
                let $words: usize = 2;
                $body
            }
            $words => $body,
        }
    };
}
pub(crate) use with_words;

/// A part of a sort key.
enum KeyPart {
    /// A weighted degree, by variable; in two words if one might not hold it.
    Weight { weights: Vec<i64>, is_wide: bool },
    /// Some fields of one word, complemented where the smaller exponent wins.
    Fields { word: usize, mask: u64, flip: u64 },
}

pub(crate) struct Packing {
    bits: u32,
    words: usize,
    /// The lowest bit of each field of a word.
    units: u64,
    /// Each variable's word and shift.
    places: Vec<(usize, u32)>,
    /// For each bit of each word, the variable and the shift of its field.
    owners: Vec<[(u32, u8); 64]>,
    key: Vec<KeyPart>,
}

impl Packing {
    /// The fewest words with fields of at least `bits` bits, the fields then widened to fill them.
    pub(crate) fn new(order: &Order, bits: u32) -> Self {
        Self::of_some(order, bits, |_| true)
    }

    /// The same, for monomials in only some of the variables.
    pub(crate) fn of_some(order: &Order, bits: u32, is_used: impl Fn(usize) -> bool) -> Self {
        let ranking = order.ranking();
        let used = |ranks: Range<usize>| ranking[ranks].iter().filter(|&&v| is_used(v));
        let count = used(0..ranking.len()).count();
        let words = count.div_ceil(64 / bits as usize).max(1);
        let per_word = count.div_ceil(words).max(2);
        let bits = 64 / per_word as u32;
        let units = (0..per_word as u32).map(|field| 1 << (field * bits)).sum();
        let mut packing = Self {
            bits,
            words,
            units,
            places: vec![(0, 0); ranking.len()],
            owners: vec![[(0, 0); 64]; words],
            key: Vec::new(),
        };
        let mut fields = 0..;
        for criterion in order.criteria() {
            match criterion.clone() {
                // A variable that is not used has no field to stand for its weight.
                Criterion::Weight(mut weights) => {
                    (0..weights.len()).filter(|&v| !is_used(v)).for_each(|v| weights[v] = 0);
                    packing.weigh(weights);
                }
                Criterion::Degree(ranks) => {
                    let mut weights = vec![0; ranking.len()];
                    used(ranks).for_each(|&variable| weights[variable] = 1);
                    packing.weigh(weights);
                }
                Criterion::Lex(ranks) => packing.place(used(ranks).zip(&mut fields), per_word, 0),
                Criterion::RevLex(ranks) => {
                    packing.place(used(ranks).rev().zip(&mut fields), per_word, u64::MAX)
                }
            }
        }
        for part in std::mem::take(&mut packing.key) {
            packing.extend_key(part);
        }
        packing
    }

    /// A weight on one variable compares its field, and successive fields of a word compare at once.
    fn extend_key(&mut self, mut part: KeyPart) {
        if let KeyPart::Weight { weights, .. } = &part {
            let mut weighted = weights.iter().zip(&self.places).filter(|entry| *entry.0 != 0);
            if let (Some((&weight, &(word, shift))), None) = (weighted.next(), weighted.next()) {
                let flip = if weight < 0 { u64::MAX } else { 0 };
                part = KeyPart::Fields { word, mask: self.field_mask() << shift, flip };
            }
        }
        match (self.key.last_mut(), part) {
            (
                Some(KeyPart::Fields { word: last, mask: before, flip: same }),
                KeyPart::Fields { word, mask, flip },
            ) if *last == word && *same == flip && mask >> before.trailing_zeros() == 0 => {
                *before |= mask
            }
            (_, part) => self.key.push(part),
        }
    }

    fn weigh(&mut self, weights: Vec<i64>) {
        let total: u128 = weights.iter().map(|weight| u128::from(weight.unsigned_abs())).sum();
        self.key.push(KeyPart::Weight { weights, is_wide: total << self.bits >= 1 << 63 });
    }

    /// Gives variables their fields, which are numbered from the top of the first word.
    fn place<'a>(
        &mut self,
        fields: impl Iterator<Item = (&'a usize, usize)>,
        per_word: usize,
        flip: u64,
    ) {
        for (&variable, field) in fields {
            let (word, shift) =
                (field / per_word, (per_word - 1 - field % per_word) as u32 * self.bits);
            self.places[variable] = (word, shift);
            self.owners[word][shift as usize..][..self.bits as usize]
                .fill((variable as u32, shift as u8));
            self.key.push(KeyPart::Fields { word, mask: self.field_mask() << shift, flip });
        }
    }

    pub(crate) fn bits(&self) -> u32 {
        self.bits
    }

    pub(crate) fn words(&self) -> usize {
        self.words
    }

    pub(crate) fn variables(&self) -> usize {
        self.places.len()
    }

    pub(crate) fn guards(&self) -> u64 {
        self.units << (self.bits - 1)
    }

    fn field_mask(&self) -> u64 {
        (1 << self.bits) - 1
    }

    /// Appends a monomial whose exponents fit.
    pub(crate) fn pack(&self, monomial: &Monomial, out: &mut Vec<u64>) {
        let begin = out.len();
        out.resize(begin + self.words, 0);
        for (variable, exponent) in monomial.powers() {
            let (word, shift) = self.places[variable];
            out[begin + word] |= u64::from(exponent) << shift;
        }
    }

    pub(crate) fn unpack(&self, packed: &[u64]) -> Result<Monomial> {
        let count = packed.iter().map(|&word| self.present(word).count_ones() as usize).sum();
        let mut powers = smallvec::SmallVec::with_capacity(count);
        self.for_each_power(packed, |variable, e| powers.push((variable as u32, e as u32)));
        Ok(Monomial::from_distinct(powers))
    }

    /// Visits each variable that occurs, with its exponent.
    #[inline(always)]
    pub(crate) fn for_each_power(&self, packed: &[u64], mut visit: impl FnMut(usize, u64)) {
        for (&word, owners) in packed.iter().zip(&self.owners) {
            let mut present = self.present(word);
            while present != 0 {
                let (variable, shift) = owners[present.trailing_zeros() as usize % 64];
                visit(variable as usize, word >> shift & self.field_mask());
                present &= present - 1;
            }
        }
    }

    pub(crate) fn degree(&self, packed: &[u64]) -> u64 {
        let mut degree = 0;
        self.for_each_power(packed, |_, exponent| degree += exponent);
        degree
    }

    /// Sets one variable to 1 in each of the monomials.
    pub(crate) fn erase(&self, variable: usize, monomials: &mut [u64]) {
        let (word, shift) = self.places[variable];
        monomials
            .chunks_exact_mut(self.words)
            .for_each(|packed| packed[word] &= !(self.field_mask() << shift));
    }

    /// The fields of some variables, word by word.
    pub(crate) fn fields(&self, variables: impl IntoIterator<Item = usize>) -> Vec<u64> {
        let mut fields = vec![0; self.words];
        for (word, shift) in variables.into_iter().map(|variable| self.places[variable]) {
            fields[word] |= self.field_mask() << shift;
        }
        fields
    }

    /// The guards of a word's nonzero fields.
    #[inline(always)]
    pub(crate) fn present(&self, word: u64) -> u64 {
        (word + (self.guards() - self.units)) & self.guards()
    }

    /// Whether a word holds one variable to the first power, and no other.
    #[inline(always)]
    pub(crate) fn is_variable(&self, word: u64) -> bool {
        word & word.wrapping_sub(1) == 0 && word & self.units != 0
    }

    /// One word of `a / gcd(a, b)`.
    #[inline(always)]
    pub(crate) fn excess(&self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards()) - b;
        let at_least = difference & self.guards();
        difference & (at_least - (at_least >> (self.bits - 1)))
    }

    #[inline(always)]
    pub(crate) fn divides(&self, divisor: &[u64], multiple: &[u64]) -> bool {
        let guards = self.guards();
        divisor.iter().zip(multiple).all(|(&a, &b)| ((b | guards) - a) & guards == guards)
    }

    #[inline(always)]
    pub(crate) fn lcm<'a>(&'a self, a: &'a [u64], b: &'a [u64]) -> impl Iterator<Item = u64> + 'a {
        a.iter().zip(b).map(|(&a, &b)| b + self.excess(a, b))
    }

    /// How many words [`Packing::write_key`] fills: at least two.
    pub(super) fn key_length(&self) -> usize {
        let words = |part| 1 + usize::from(matches!(part, &KeyPart::Weight { is_wide: true, .. }));
        self.key.iter().map(words).sum::<usize>().max(2)
    }

    /// The places of these monomials, from the greatest to the least.
    pub(crate) fn descending(&self, monomials: &[u64]) -> Vec<u32> {
        let length = self.key_length();
        let mut keys = vec![0; monomials.len() / self.words * length];
        let fill = |(key, packed): (&mut [u64], &[u64])| self.write_key(packed, key);
        let head = |(key, place): (&[u64], u32)| {
            ((u128::from(key[0]) << 64 | u128::from(key[1])).to_le_bytes(), place)
        };
        let in_parallel = is_worth_sharing(monomials.len());
        if in_parallel {
            keys.par_chunks_exact_mut(length)
                .zip(monomials.par_chunks_exact(self.words))
                .for_each(fill);
        } else {
            keys.chunks_exact_mut(length).zip(monomials.chunks_exact(self.words)).for_each(fill);
        }
        let mut heads: Vec<([u8; 16], u32)> =
            keys.chunks_exact(length).zip(0..).map(head).collect();
        let rest = |place: u32| &keys[place as usize * length + 2..][..length - 2];
        let compare = |a: &([u8; 16], u32), b: &([u8; 16], u32)| -> Ordering {
            let by_head = u128::from_le_bytes(b.0).cmp(&u128::from_le_bytes(a.0));
            if length == 2 { by_head } else { by_head.then_with(|| rest(b.1).cmp(rest(a.1))) }
        };
        if in_parallel {
            heads.par_sort_unstable_by(compare)
        } else {
            heads.sort_unstable_by(compare)
        }
        heads.into_iter().map(|head| head.1).collect()
    }

    /// Words that compare as the monomial does.
    pub(super) fn write_key(&self, packed: &[u64], key: &mut [u64]) {
        let mut key = key.iter_mut();
        let mut push = |word: u64| key.next().into_iter().for_each(|slot| *slot = word);
        for part in &self.key {
            match part {
                KeyPart::Fields { word, mask, flip } => push((packed[*word] ^ flip) & mask),
                KeyPart::Weight { weights, is_wide } => {
                    let mut weight = 0i128;
                    self.for_each_power(packed, |variable, exponent| {
                        weight += i128::from(weights[variable]) * i128::from(exponent as i64)
                    });
                    // Flipping the sign bit turns a signed comparison into an unsigned one.
                    push((if *is_wide { weight >> 64 } else { weight }) as u64 ^ 1 << 63);
                    if *is_wide {
                        push(weight as u64);
                    }
                }
            }
        }
    }
}
