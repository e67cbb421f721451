//! A hash table that numbers packed monomials.

/// A monomial's number, in the order of first sight.
pub(super) type MonomialId = u32;

const EMPTY: MonomialId = MonomialId::MAX;

/// For one word the hash is a bijection, so a look-up reads nothing but its slot.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Slot {
    hash: u64,
    id: MonomialId,
}

pub(super) struct MonomialTable {
    words: usize,
    /// The monomials' words, by number.
    monomials: Vec<u64>,
    count: usize,
    /// Open addressing by the hash's top bits; at most half full.
    slots: Vec<Slot>,
    shift: u32,
}

#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> u64 {
    words.fold(0, |hash: u64, word| {
        let mixed = (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93)
    })
}

impl MonomialTable {
    pub(super) fn new(words: usize) -> Self {
        Self {
            words,
            monomials: Vec::new(),
            count: 0,
            slots: vec![Slot { hash: 0, id: EMPTY }; 256],
            shift: 56,
        }
    }

    /// Forgets the monomials, and keeps about as much room as they took.
    pub(super) fn clear(&mut self) {
        let size = (2 * self.count).next_power_of_two().clamp(256, self.slots.len());
        self.slots.truncate(size);
        self.slots.fill(Slot { hash: 0, id: EMPTY });
        self.monomials.clear();
        (self.count, self.shift) = (0, 64 - size.ilog2());
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    pub(super) fn get(&self, id: MonomialId) -> &[u64] {
        &self.monomials[id as usize * self.words..][..self.words]
    }

    /// Every monomial's words, by number.
    pub(super) fn all(&self) -> &[u64] {
        &self.monomials
    }

    pub(super) fn insert(&mut self, monomial: &[u64]) -> MonomialId {
        self.reserve(1);
        self.insert_words(self.words, monomial.iter().copied())
    }

    /// Gives a monomial a further number, which no look-up finds.
    pub(super) fn insert_apart(&mut self, monomial: &[u64]) -> MonomialId {
        self.monomials.extend_from_slice(monomial);
        self.count += 1;
        self.count as MonomialId - 1
    }

    /// Numbers `multiplier` times each of `monomials`. Returns the union of the products' bits.
    pub(super) fn insert_products(
        &mut self,
        multiplier: &[u64],
        monomials: &[u64],
        ids: &mut [MonomialId],
    ) -> u64 {
        self.reserve(ids.len());
        // Constant lengths unroll the common cases.
        match self.words {
            1 => self.insert_products_of(1, multiplier, monomials, ids),
            2 => self.insert_products_of(2, multiplier, monomials, ids),
            words => self.insert_products_of(words, multiplier, monomials, ids),
        }
    }

    #[inline(always)]
    fn insert_products_of(
        &mut self,
        words: usize,
        multiplier: &[u64],
        monomials: &[u64],
        ids: &mut [MonomialId],
    ) -> u64 {
        let (multiplier, mut union) = (&multiplier[..words], 0);
        for (monomial, id) in monomials.chunks_exact(words).zip(ids) {
            let product = monomial.iter().zip(multiplier).map(|(a, b)| a + b);
            union = product.clone().fold(union, |union, word| union | word);
            *id = self.insert_words(words, product);
        }
        union
    }

    #[inline(always)]
    fn insert_words(
        &mut self,
        words: usize,
        monomial: impl Iterator<Item = u64> + Clone,
    ) -> MonomialId {
        let hash = hash(monomial.clone());
        let mut at = (hash >> self.shift) as usize;
        loop {
            let slot = self.slots[at];
            if slot.id == EMPTY {
                let id = self.count as MonomialId;
                self.slots[at] = Slot { hash, id };
                self.monomials.extend(monomial);
                self.count += 1;
                return id;
            }
            if slot.hash == hash
                && (words == 1
                    || monomial
                        .clone()
                        .zip(&self.monomials[slot.id as usize * words..][..words])
                        .all(|(a, b)| a == *b))
            {
                return slot.id;
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    #[inline(always)]
    fn reserve(&mut self, more: usize) {
        if 2 * (self.count + more) > self.slots.len() {
            self.grow((2 * (self.count + more)).next_power_of_two());
        }
    }

    #[cold]
    fn grow(&mut self, size: usize) {
        let old = std::mem::replace(&mut self.slots, vec![Slot { hash: 0, id: EMPTY }; size]);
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
