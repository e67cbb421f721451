//! A long sum of multiples of polynomials: packed monomials in a hash table, and their coefficients
//! in a ledger. A term costs a few nanoseconds, where merging sorted lists costs a hundred.

use std::collections::BinaryHeap;

use super::ledger::{Ledger, Numerators};
use super::monomial_table::MonomialTable;
use super::packing::{Packing, WIDEST};
use super::{Monomial, Polynomial, Ring, Term};
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::kernel::prefetch;

/// Longer monomials are mostly zeros, and their lists of powers serve better.
const MOST_WORDS: usize = 24;

/// Some terms, ready to be added.
pub(super) struct Operand {
    monomials: Vec<u64>,
    /// Their lcm.
    top: Vec<u64>,
    numerators: Numerators,
}

pub(super) struct PackedSum {
    ring: Ring,
    packing: Packing,
    table: MonomialTable,
    ledger: Ledger,
    /// The monomials numbered below `queued` that have not been popped, by their sort keys.
    heap: BinaryHeap<(u128, Box<[u64]>, u32)>,
    queued: usize,
    multiplier: Vec<u64>,
    places: Vec<u32>,
}

impl PackedSum {
    /// The sum 0, for monomials whose exponents are within `degrees`, variable by variable.
    pub(super) fn new(ring: &Ring, degrees: &[u64]) -> Option<Self> {
        let packing = fitting(ring, degrees)?;
        Some(Self {
            ring: ring.clone(),
            table: MonomialTable::new(packing.words()),
            packing,
            ledger: Ledger::new(ring.field())?,
            heap: BinaryHeap::new(),
            queued: 0,
            multiplier: Vec::new(),
            places: Vec::new(),
        })
    }

    pub(super) fn operand(&self, terms: &[Term]) -> Operand {
        let words = self.packing.words();
        let (mut monomials, mut top) = (Vec::with_capacity(terms.len() * words), vec![0; words]);
        terms.iter().for_each(|term| self.packing.pack(&term.monomial, &mut monomials));
        for monomial in monomials.chunks_exact(words) {
            top.iter_mut()
                .zip(monomial)
                .for_each(|(top, &word)| *top += self.packing.excess(word, *top));
        }
        Operand { monomials, top, numerators: Numerators::new(self.ring.field(), terms) }
    }

    /// Adds `factor` times the operand, unless an exponent would outgrow its field.
    pub(super) fn add_multiple(&mut self, factor: &Term, operand: &Operand) -> bool {
        self.multiplier.clear();
        self.packing.pack(&factor.monomial, &mut self.multiplier);
        let tops = self.multiplier.iter().zip(&operand.top);
        if tops.fold(0, |all, (a, b)| all | (a + b)) & self.packing.guards() != 0 {
            return false;
        }
        self.places.resize(operand.monomials.len() / self.packing.words(), 0);
        self.table.insert_products(&self.multiplier, &operand.monomials, &mut self.places, false);
        self.ledger.add(&factor.coefficient, &operand.numerators, &self.places, self.table.len());
        true
    }

    /// How many monomials have been met.
    pub(super) fn len(&self) -> usize {
        self.table.len()
    }

    /// Whether most of the memory holds terms that are gone.
    pub(super) fn is_stale(&self) -> bool {
        self.queued > 4 * self.heap.len() + (1 << 20)
    }

    fn term(&self, place: u32) -> Result<Option<Term>> {
        let coefficient = self.ledger.get(place)?;
        if coefficient.is_zero() {
            return Ok(None);
        }
        Ok(Some(Term { coefficient, monomial: self.monomial(place)? }))
    }

    fn monomial(&self, place: u32) -> Result<Monomial> {
        self.packing.unpack(self.table.get(place))
    }

    /// Removes the leading term. Only smaller ones may be added afterwards.
    pub(super) fn pop(&mut self) -> Result<Option<Term>> {
        let mut key = smallvec::SmallVec::<[u64; 4]>::from_elem(0, self.packing.key_length());
        for place in self.queued as u32..self.table.len() as u32 {
            self.packing.write_key(self.table.get(place), &mut key);
            self.heap.push((u128::from(key[0]) << 64 | u128::from(key[1]), key[2..].into(), place));
        }
        self.queued = self.table.len();
        while let Some((.., place)) = self.heap.pop() {
            if let Some(term) = self.term(place)? {
                self.ledger.forget(place);
                return Ok(Some(term));
            }
        }
        Ok(None)
    }

    /// What has not been popped.
    pub(super) fn to_polynomial(&self) -> Result<Polynomial> {
        let mut terms = Vec::new();
        self.append_to(&mut terms)?;
        terms.shrink_to_fit();
        Ok(Polynomial::from_sorted(&self.ring, terms))
    }

    /// Moves the terms out, descending, of a sum from which none has been popped.
    pub(super) fn drain_into(&mut self, terms: &mut Vec<Term>) -> Result<()> {
        self.append_to(terms)?;
        self.table.clear();
        self.ledger.clear();
        Ok(())
    }

    fn append_to(&self, terms: &mut Vec<Term>) -> Result<()> {
        let mut is_gone = vec![true; self.queued];
        self.heap.iter().for_each(|entry| is_gone[entry.2 as usize] = false);
        let places = self.packing.descending(self.table.all());
        terms.reserve(self.heap.len() + self.table.len() - self.queued);
        for (at, &place) in places.iter().enumerate() {
            if at % 1024 == 0 {
                monitor::checkpoint()?;
            }
            if let Some(&coming) = places.get(at + 8) {
                prefetch(self.table.get(coming), 0);
                self.ledger.prefetch(coming);
            }
            if is_gone.get(place as usize) != Some(&true) {
                terms.extend(self.term(place)?);
            }
        }
        Ok(())
    }
}

/// Raises each of `degrees` to that variable's degree in the terms.
pub(super) fn raise_degrees(degrees: &mut [u64], terms: &[Term]) {
    for (variable, exponent) in terms.iter().flat_map(|term| term.monomial.powers()) {
        degrees[variable] = degrees[variable].max(exponent.into());
    }
}

fn fitting(ring: &Ring, degrees: &[u64]) -> Option<Packing> {
    let bits = (degrees.iter().copied().max().unwrap_or(0).max(1).ilog2() + 2).min(WIDEST);
    let used = degrees.iter().filter(|&&degree| degree > 0).count();
    (used <= MOST_WORDS * (64 / bits as usize))
        .then(|| Packing::of_some(ring.order(), bits, |variable| degrees[variable] > 0))
}

/// Sorts terms descending by packed keys, unless comparing them as they are is as quick.
pub(super) fn sort_packed(ring: &Ring, terms: &mut Vec<Term>) -> bool {
    let descends =
        |pair: &[Term]| ring.order().compare(&pair[0].monomial, &pair[1].monomial).is_ge();
    if terms.len() < 128 + ring.variable_count() || terms.windows(2).all(descends) {
        return false;
    }
    let mut degrees = vec![0; ring.variable_count()];
    raise_degrees(&mut degrees, terms);
    let Some(packing) = fitting(ring, &degrees) else { return false };
    let mut monomials = Vec::with_capacity(terms.len() * packing.words());
    terms.iter().for_each(|term| packing.pack(&term.monomial, &mut monomials));
    let take = |place: u32| {
        let Term { coefficient, monomial } = &mut terms[place as usize];
        Term { coefficient: std::mem::take(coefficient), monomial: std::mem::take(monomial) }
    };
    *terms = packing.descending(&monomials).into_iter().map(take).collect();
    true
}
