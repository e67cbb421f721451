//! A hash table that numbers packed monomials.

use super::divisor_tree::ones;
use super::packing::with_words;
use crate::numbers::kernel::prefetch;

/// A monomial's number, in the order of first sight.
pub(crate) type MonomialId = u32;

/// A table with more slots than this does not stay in the cache.
const CACHED_SLOTS: usize = 1 << 16;

/// How many products are looked up together: one for each bit of a word.
const CHUNK: usize = 64;

const EMPTY: MonomialId = MonomialId::MAX;

/// For one word the hash is a bijection, so a look-up reads nothing but its slot.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Slot {
    hash: u64,
    id: MonomialId,
}

/// No product of one word has its hash: a sum of two exponents never fills its field.
const VACANT: Slot = Slot { hash: mix(0, u64::MAX), id: EMPTY };

pub(crate) struct MonomialTable {
    words: usize,
    /// The monomials' words, by number.
    monomials: Vec<u64>,
    count: usize,
    /// Open addressing by the hash's top bits; at most half full.
    slots: Vec<Slot>,
    shift: u32,
}

#[inline(always)]
const fn mix(hash: u64, word: u64) -> u64 {
    let mixed = hash.rotate_left(29) ^ word;
    (mixed ^ mixed >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> u64 {
    words.fold(0, mix)
}

#[inline(always)]
fn product<'a>(a: &'a [u64], b: &'a [u64]) -> impl Iterator<Item = u64> + Clone + 'a {
    a.iter().zip(b).map(|(a, b)| a + b)
}

/// The number of slots for so many monomials. A small table is kept emptier, which saves mispredicted probes.
fn slots_for(count: usize) -> usize {
    (4 * count).min(CACHED_SLOTS).max(2 * count).max(256)
}

impl MonomialTable {
    pub(crate) fn new(words: usize) -> Self {
        Self { words, monomials: Vec::new(), count: 0, slots: vec![VACANT; 256], shift: 56 }
    }

    /// Forgets the monomials, and keeps about as much room as they took.
    pub(crate) fn clear(&mut self) {
        let size = slots_for(self.count).next_power_of_two().min(self.slots.len());
        self.slots.truncate(size);
        self.slots.fill(VACANT);
        self.monomials.clear();
        (self.count, self.shift) = (0, 64 - size.ilog2());
    }

    pub(crate) fn len(&self) -> usize {
        self.count
    }

    pub(crate) fn get(&self, id: MonomialId) -> &[u64] {
        &self.monomials[id as usize * self.words..][..self.words]
    }

    /// Every monomial's words, by number.
    pub(crate) fn all(&self) -> &[u64] {
        &self.monomials
    }

    pub(crate) fn insert(&mut self, monomial: &[u64]) -> MonomialId {
        self.reserve(1);
        self.insert_words(self.words, monomial.iter().copied())
    }

    /// Gives a monomial a further number, which no look-up finds.
    pub(crate) fn insert_apart(&mut self, monomial: &[u64]) -> MonomialId {
        self.monomials.extend_from_slice(monomial);
        self.count += 1;
        self.count as MonomialId - 1
    }

    /// The numbers of `multiplier` times each of `monomials`, as far as they have any yet.
    pub(crate) fn find_products(
        &self,
        multiplier: &[u64],
        monomials: &[u64],
        ids: &mut [MonomialId],
    ) {
        with_words!(self.words, |words| {
            let multiplier = &multiplier[..words];
            for (monomials, ids) in monomials.chunks(CHUNK * words).zip(ids.chunks_mut(CHUNK)) {
                for at in ones(self.glance(words, multiplier, monomials, ids)) {
                    let product = product(multiplier, &monomials[at * words..][..words]);
                    ids[at] = self.probe(words, hash(product.clone()), product).unwrap_or(EMPTY);
                }
            }
        });
    }

    /// Numbers `multiplier` times each of `monomials`; with `were_sought`, only those that were not found.
    pub(crate) fn insert_products(
        &mut self,
        multiplier: &[u64],
        monomials: &[u64],
        ids: &mut [MonomialId],
        were_sought: bool,
    ) {
        if were_sought && !ids.contains(&EMPTY) {
            return;
        }
        self.reserve(ids.len());
        with_words!(self.words, |words| {
            let multiplier = &multiplier[..words];
            for (monomials, ids) in monomials.chunks(CHUNK * words).zip(ids.chunks_mut(CHUNK)) {
                let missed = match were_sought {
                    true => ids.iter().rev().fold(0, |all, &id| 2 * all + u64::from(id == EMPTY)),
                    false => self.glance(words, multiplier, monomials, ids),
                };
                for at in ones(missed) {
                    let product = product(multiplier, &monomials[at * words..][..words]);
                    ids[at] = self.insert_words(words, product);
                }
            }
        });
    }

    /// Numbers products that are in their first slots, and gives a bit for each that it leaves.
    ///
    /// Most are there. Reading them with no branch lets the cache's misses overlap, where a
    /// mispredicted probe would make each wait for the last.
    #[inline(always)]
    fn glance(
        &self,
        words: usize,
        multiplier: &[u64],
        monomials: &[u64],
        ids: &mut [MonomialId],
    ) -> u64 {
        let (mut missed, slots, shift) = (0, &self.slots[..], self.shift);
        let monomials = monomials[..ids.len() * words].chunks_exact(words);
        // Long monomials cost more to compare twice than their probes do to wait.
        if words > 2 || self.count == 0 {
            if slots.len() > CACHED_SLOTS {
                let place = |monomial| (hash(product(multiplier, monomial)) >> shift) as usize;
                monomials.for_each(|monomial| prefetch(slots, place(monomial)));
            }
            return u64::MAX >> (CHUNK - ids.len());
        }
        for (monomial, id) in monomials.clone().zip(&mut *ids).rev() {
            let hash = hash(product(multiplier, monomial));
            let slot = slots[(hash >> shift) as usize];
            (*id, missed) = (slot.id, 2 * missed + u64::from(slot.hash != hash));
        }
        if words == 1 {
            return missed;
        }
        // The hash and the first word tell the second. For a vacant slot any monomial stands in.
        let mut differing = 0;
        for (monomial, &id) in monomials.zip(&*ids).rev() {
            let known = self.monomials[(self.count - 1).min(id as usize) * words];
            let differs = known != multiplier[0] + monomial[0];
            differing = 2 * differing + u64::from(differs | (id == EMPTY));
        }
        missed | differing
    }

    #[inline(always)]
    fn insert_words(
        &mut self,
        words: usize,
        monomial: impl Iterator<Item = u64> + Clone,
    ) -> MonomialId {
        let hash = hash(monomial.clone());
        self.probe(words, hash, monomial.clone()).unwrap_or_else(|at| {
            self.slots[at] = Slot { hash, id: self.count as MonomialId };
            self.monomials.extend(monomial);
            self.count += 1;
            self.count as MonomialId - 1
        })
    }

    /// A monomial's number, or else the empty slot for it.
    #[inline(always)]
    fn probe(
        &self,
        words: usize,
        hash: u64,
        monomial: impl Iterator<Item = u64> + Clone,
    ) -> Result<MonomialId, usize> {
        let mut at = (hash >> self.shift) as usize;
        loop {
            let slot = self.slots[at];
            if slot.id == EMPTY {
                return Err(at);
            }
            if slot.hash == hash
                && (words == 1
                    || monomial
                        .clone()
                        .zip(&self.monomials[slot.id as usize * words..][..words])
                        .all(|(a, b)| a == *b))
            {
                return Ok(slot.id);
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    #[inline(always)]
    fn reserve(&mut self, more: usize) {
        if slots_for(self.count + more) > self.slots.len() {
            self.grow(slots_for(self.count + more).next_power_of_two());
        }
    }

    #[cold]
    fn grow(&mut self, size: usize) {
        let old = std::mem::replace(&mut self.slots, vec![VACANT; size]);
        self.shift = 64 - size.ilog2();
        for slot in old.into_iter().filter(|slot| slot.id != EMPTY) {
            let mut at = (slot.hash >> self.shift) as usize;
            while self.slots[at].id != EMPTY {
                at = (at + 1) & (size - 1);
            }
            self.slots[at] = slot;
        }
    }
}
