//! An index that finds the monomials of a list which divide a given one, 256 at a time.
//!
//! A monomial's mask has a bit for each threshold that one of its exponents reaches, so a divisor's
//! mask is a subset of its multiple's. For each four bits of a mask, a table holds the set of
//! entries that fit them; the candidates are the intersection of sixteen such sets.

use crate::algebra::packing::Packing;
use crate::groebner::linear::ElementId;

const WORDS: usize = 4;
pub(super) const BLOCK: usize = 64 * WORDS;

/// Exponents from this one on have the same mask.
const HIGHEST: usize = 63;

/// For each variable, the mask of each exponent.
pub(super) struct Thresholds(Vec<[u64; HIGHEST + 1]>);

impl Thresholds {
    /// Thresholds that tell these monomials apart.
    pub(super) fn new(packing: &Packing, typical: &[u64]) -> Self {
        let mut exponents: Vec<Vec<usize>> = vec![Vec::new(); packing.variables()];
        for monomial in typical.chunks_exact(packing.words()) {
            packing.for_each_power(monomial, |variable, exponent| {
                exponents[variable].push(HIGHEST.min(exponent as usize))
            });
        }
        // Each variable's first threshold, and then the commonest exponents.
        let mut thresholds: Vec<(bool, usize, usize, usize)> = Vec::new();
        for (variable, seen) in exponents.iter_mut().enumerate() {
            seen.sort_unstable();
            let runs = seen.chunk_by(|a, b| a == b).enumerate();
            thresholds.extend(
                runs.map(|(place, run)| (place > 0, usize::MAX - run.len(), variable, run[0])),
            );
        }
        thresholds.sort_unstable();
        let mut masks = vec![[0; HIGHEST + 1]; packing.variables()];
        // With more than 64 variables, their first thresholds share bits.
        for (bit, &(_, _, variable, exponent)) in
            thresholds.iter().enumerate().take_while(|(bit, threshold)| *bit < 64 || !threshold.0)
        {
            masks[variable][exponent..].iter_mut().for_each(|mask| *mask |= 1 << (bit % 64));
        }
        Self(masks)
    }

    #[inline(always)]
    pub(super) fn mask(&self, packing: &Packing, monomial: &[u64]) -> u64 {
        let mut mask = 0;
        packing.for_each_power(monomial, |variable, exponent| {
            mask |= self.0[variable][HIGHEST.min(exponent as usize)]
        });
        mask
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(align(32))]
struct Set([u64; WORDS]);

#[derive(Default)]
pub(super) struct DivisorIndex {
    elements: Vec<ElementId>,
    blocks: Vec<[[Set; 16]; 16]>,
}

impl DivisorIndex {
    /// Indexes these elements, in this order, by the masks of their leads.
    pub(super) fn new(elements: Vec<ElementId>, masks: &[u64]) -> Self {
        let block = |elements: &[ElementId]| {
            let mut block = [[Set::default(); 16]; 16];
            for (nibble, sets) in block.iter_mut().enumerate() {
                for (at, element) in elements.iter().enumerate() {
                    sets[(masks[element.index()] >> (4 * nibble)) as usize % 16].0[at / 64] |=
                        1 << (at % 64);
                }
                // What fits some bits fits any that include them.
                for (bit, bits) in
                    [1, 2, 4, 8].into_iter().flat_map(|bit| (0..16).map(move |bits| (bit, bits)))
                {
                    (0..WORDS).for_each(|word| sets[bits | bit].0[word] |= sets[bits].0[word]);
                }
            }
            block
        };
        Self { blocks: elements.chunks(BLOCK).map(block).collect(), elements }
    }

    pub(super) fn elements(&self) -> &[ElementId] {
        &self.elements
    }

    /// The first element from place `from` on whose mask lies in `mask` and that `accept` takes.
    #[inline(always)]
    pub(super) fn find(
        &self,
        mask: u64,
        from: usize,
        mut accept: impl FnMut(ElementId) -> bool,
    ) -> Option<ElementId> {
        for (number, block) in self.blocks.iter().enumerate().skip(from / BLOCK) {
            let mut set = [u64::MAX; WORDS];
            for (nibble, sets) in block.iter().enumerate() {
                let fitting = &sets[(mask >> (4 * nibble)) as usize % 16].0;
                (0..WORDS).for_each(|word| set[word] &= fitting[word]);
            }
            if set == [0; WORDS] {
                continue;
            }
            for (word, mut bits) in set.into_iter().enumerate() {
                while bits != 0 {
                    let place = number * BLOCK + word * 64 + bits.trailing_zeros() as usize;
                    if place >= from && accept(self.elements[place]) {
                        return Some(self.elements[place]);
                    }
                    bits &= bits - 1;
                }
            }
        }
        None
    }
}
