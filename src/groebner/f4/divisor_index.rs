//! An index that finds the leading monomials which may divide a monomial, 256 at a time.
//!
//! A monomial's mask has a bit for each threshold that one of its exponents reaches, so a divisor's
//! mask is a subset of its multiple's. For each four bits of a mask, a table holds the set of
//! elements that fit them; the candidates are the intersection of sixteen such sets.

use super::packing::Packing;

const WORDS: usize = 4;
const BLOCK: usize = 64 * WORDS;

/// Exponents from this one on have the same mask.
const HIGHEST: usize = 63;

type Set = [u64; WORDS];

#[derive(Clone)]
struct Block {
    fitting: [[Set; 16]; 16],
    /// The elements that may serve as reducers.
    active: Set,
}

pub(super) struct DivisorIndex {
    /// For each variable, the mask of each exponent.
    masks: Vec<[u64; HIGHEST + 1]>,
    blocks: Vec<Block>,
}

impl DivisorIndex {
    /// An empty index, with thresholds spread over the exponents of `typical` monomials.
    pub(super) fn new(packing: &Packing, typical: &[u64]) -> Self {
        let mut exponents: Vec<Vec<usize>> = vec![Vec::new(); packing.variables()];
        for monomial in typical.chunks_exact(packing.words()) {
            packing.for_each_power(monomial, |variable, exponent| {
                exponents[variable].push(HIGHEST.min(exponent as usize))
            });
        }
        // A threshold tells monomials apart as far as some reach it and not the next.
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
        Self { masks, blocks: Vec::new() }
    }

    #[inline(always)]
    fn mask(&self, packing: &Packing, monomial: &[u64]) -> u64 {
        let mut mask = 0;
        packing.for_each_power(monomial, |variable, exponent| {
            mask |= self.masks[variable][HIGHEST.min(exponent as usize)]
        });
        mask
    }

    pub(super) fn insert(&mut self, packing: &Packing, element: usize, lead: &[u64]) {
        let mask = self.mask(packing, lead);
        if self.blocks.len() <= element / BLOCK {
            self.blocks.resize(
                element / BLOCK + 1,
                Block { fitting: [[[0; WORDS]; 16]; 16], active: [0; WORDS] },
            );
        }
        let (block, word, bit) =
            (&mut self.blocks[element / BLOCK], element % BLOCK / 64, 1 << (element % 64));
        block.active[word] |= bit;
        for (nibble, sets) in block.fitting.iter_mut().enumerate() {
            let needed = (mask >> (4 * nibble)) as usize % 16;
            sets.iter_mut()
                .enumerate()
                .filter(|(bits, _)| needed & !bits == 0)
                .for_each(|(_, set)| set[word] |= bit);
        }
    }

    pub(super) fn deactivate(&mut self, element: usize) {
        self.blocks[element / BLOCK].active[element % BLOCK / 64] &= !(1 << (element % 64));
    }

    /// The last element from `first` on that may divide `monomial` and that `accept` takes.
    #[inline(always)]
    pub(super) fn find_last(
        &self,
        packing: &Packing,
        monomial: &[u64],
        first: usize,
        only_active: bool,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let mask = self.mask(packing, monomial);
        for (number, block) in self.blocks.iter().enumerate().skip(first / BLOCK).rev() {
            let mut set = if only_active { block.active } else { [u64::MAX; WORDS] };
            for (nibble, sets) in block.fitting.iter().enumerate() {
                let fitting = &sets[(mask >> (4 * nibble)) as usize % 16];
                (0..WORDS).for_each(|word| set[word] &= fitting[word]);
            }
            if set == [0; WORDS] {
                continue;
            }
            for (word, mut bits) in set.into_iter().enumerate().rev() {
                while bits != 0 {
                    let element = number * BLOCK + word * 64 + bits.ilog2() as usize;
                    if element < first {
                        return None;
                    }
                    if accept(element) {
                        return Some(element);
                    }
                    bits ^= 1 << bits.ilog2();
                }
            }
        }
        None
    }
}
