//! The polynomials of a run, and the index of the leads of those that form the basis so far.

use super::divisor_index::DivisorIndex;
use super::packing::Packing;
use crate::groebner::linear::ElementId;

/// A list of monomials that the tails of several elements share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct SupportId(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// A generator or a final result: a row of some matrix, but never a reducer or in a pair.
    Outside,
    /// No other element's lead divides its own.
    Active,
    /// This later element's lead divides its own.
    RetiredBy(ElementId),
}

#[derive(Clone, Debug)]
pub(super) struct Element {
    pub(super) support: SupportId,
    /// How many of the support's monomials are greater than the lead.
    pub(super) start: u32,
    /// Its sugar less its lead's degree.
    pub(super) excess: u64,
    pub(super) role: Role,
}

pub(super) struct Support {
    /// Packed, descending.
    pub(super) monomials: Vec<u64>,
    pub(super) is_shared: bool,
}

pub(super) struct Elements {
    pub(super) packing: Packing,
    leads: Vec<u64>,
    list: Vec<Element>,
    supports: Vec<Support>,
    /// Each element's coefficients, one per monomial of its support.
    pub(super) tails: Vec<Vec<i32>>,
    index: DivisorIndex,
    /// How many elements there were when the index chose its thresholds.
    indexed: usize,
}

impl Elements {
    pub(super) fn new(packing: Packing) -> Self {
        let index = DivisorIndex::new(&packing, &[]);
        Self {
            packing,
            leads: Vec::new(),
            list: Vec::new(),
            supports: Vec::new(),
            tails: Vec::new(),
            index,
            indexed: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    pub(super) fn get(&self, id: ElementId) -> &Element {
        &self.list[id.index()]
    }

    #[inline(always)]
    pub(super) fn lead(&self, id: ElementId) -> &[u64] {
        &self.leads[id.index() * self.packing.words()..][..self.packing.words()]
    }

    pub(super) fn support(&self, id: SupportId) -> &Support {
        &self.supports[id.0 as usize]
    }

    pub(super) fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = ElementId> + ExactSizeIterator + use<> {
        (0..self.len() as u32).map(ElementId)
    }

    pub(super) fn active(&self) -> Vec<ElementId> {
        self.ids().filter(|&id| self.get(id).role == Role::Active).collect()
    }

    pub(super) fn add_support(&mut self, support: Support) -> SupportId {
        self.supports.push(support);
        SupportId(self.supports.len() as u32 - 1)
    }

    /// Adds an element, which [`Elements::admit`] may then bring into the basis.
    pub(super) fn add(&mut self, lead: &[u64], element: Element, tail: Vec<i32>) -> ElementId {
        self.leads.extend_from_slice(lead);
        self.list.push(element);
        self.tails.push(tail);
        ElementId(self.len() as u32 - 1)
    }

    /// Brings the elements from `first` on into the basis, and retires those whose leads theirs divide.
    /// No earlier lead may divide a later one.
    pub(super) fn admit(&mut self, first: usize) {
        self.list[first..].iter_mut().for_each(|element| element.role = Role::Active);
        if 2 * self.len() > 3 * self.indexed {
            self.reindex();
        } else {
            self.ids().skip(first).for_each(|id| self.insert_lead(id));
        }
        for old in self.active() {
            // The search goes backward, and the first of the divisors is the one that counts.
            let mut earliest = None;
            self.find_divisor(self.lead(old), first.max(old.index() + 1), false, |new| {
                earliest = Some(new);
                false
            });
            if let Some(new) = earliest {
                self.list[old.index()].role = Role::RetiredBy(new);
                self.index.deactivate(old.index());
            }
        }
    }

    fn insert_lead(&mut self, id: ElementId) {
        let words = self.packing.words();
        self.index.insert(&self.packing, id.index(), &self.leads[id.index() * words..][..words]);
    }

    fn reindex(&mut self) {
        (self.index, self.indexed) = (DivisorIndex::new(&self.packing, &self.leads), self.len());
        for id in self.ids() {
            match self.get(id).role {
                Role::Outside => {}
                Role::Active => self.insert_lead(id),
                Role::RetiredBy(_) => {
                    self.insert_lead(id);
                    self.index.deactivate(id.index());
                }
            }
        }
    }

    /// Sets a variable to 1 in a finished homogeneous basis, which leaves a basis, and makes that minimal.
    pub(super) fn dehomogenize(&mut self, variable: usize) {
        self.packing.erase(variable, &mut self.leads);
        self.supports
            .iter_mut()
            .for_each(|support| self.packing.erase(variable, &mut support.monomials));
        self.reindex();
        // The leads are still distinct, since one of two that became equal would have divided the other.
        for id in self.active() {
            if let Some(by) = self.find_divisor(self.lead(id), 0, true, |other| other != id) {
                self.list[id.index()].role = Role::RetiredBy(by);
                self.index.deactivate(id.index());
            }
        }
    }

    /// The last element of the basis from `first` on whose lead divides `monomial` and that `accept` takes.
    #[inline(always)]
    pub(super) fn find_divisor(
        &self,
        monomial: &[u64],
        first: usize,
        only_active: bool,
        mut accept: impl FnMut(ElementId) -> bool,
    ) -> Option<ElementId> {
        let takes = |at: usize| {
            self.packing.divides(self.lead(ElementId(at as u32)), monomial)
                && accept(ElementId(at as u32))
        };
        self.index
            .find_last(&self.packing, monomial, first, only_active, takes)
            .map(|at| ElementId(at as u32))
    }

    /// The newest active element whose lead divides `monomial`: the most reduced, and mostly with the least multiplier.
    pub(super) fn reducer(&self, monomial: &[u64]) -> Option<ElementId> {
        self.find_divisor(monomial, 0, true, |_| true)
    }
}
