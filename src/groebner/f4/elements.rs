//! The polynomials of a run, and the index of the leads of those that form the basis so far.

use smallvec::SmallVec;

use super::divisor_index::{DivisorIndex, Thresholds};
use super::{Problem, Truncation};
use crate::algebra::packing::Packing;
use crate::control::error::Result;
use crate::groebner::linear::ElementId;
use crate::groebner::weights::Weights;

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
    pub(super) length: usize,
    pub(super) is_shared: bool,
}

pub(super) struct Elements {
    pub(super) packing: Packing,
    pub(super) weights: Weights,
    pub(super) truncation: Option<Truncation>,
    /// The fields that spell a term's component.
    component: Vec<u64>,
    leads: Vec<u64>,
    list: Vec<Element>,
    supports: Vec<Support>,
    thresholds: Thresholds,
    /// How many elements there were when the thresholds were chosen.
    sampled: usize,
    masks: Vec<u64>,
    /// The basis so far, retired elements included, the oldest first.
    by_age: DivisorIndex,
    /// The elements that serve as reducers, the best first.
    by_merit: DivisorIndex,
}

impl Elements {
    pub(super) fn new(packing: Packing, weights: Weights) -> Self {
        Self {
            thresholds: Thresholds::new(&packing, &[]),
            component: packing.fields([]),
            packing,
            weights,
            truncation: None,
            leads: Vec::new(),
            list: Vec::new(),
            supports: Vec::new(),
            sampled: 0,
            masks: Vec::new(),
            by_age: DivisorIndex::default(),
            by_merit: DivisorIndex::default(),
        }
    }

    pub(super) fn of(problem: &Problem, packing: Packing) -> Self {
        Self {
            truncation: problem.truncation.clone(),
            component: packing.fields(problem.order.component()),
            ..Self::new(packing, problem.weights.clone())
        }
    }

    /// The component of an element's lead. Those of polynomials are all alike.
    pub(super) fn component(&self, id: ElementId) -> SmallVec<[u64; 2]> {
        let words = self.lead(id).iter().zip(&self.component).filter(|word| *word.1 != 0);
        words.map(|(word, fields)| word & fields).collect()
    }

    /// Whether a monomial counts as zero.
    pub(super) fn is_cut(&self, monomial: &[u64]) -> bool {
        self.truncation.as_ref().is_some_and(|truncation| truncation.cuts(&self.packing, monomial))
    }

    /// Cuts off the terms past the highest corner, once there is one.
    pub(super) fn truncate(&mut self) -> Result<()> {
        let Some(mut truncation) = self.truncation.clone() else { return Ok(()) };
        let leads = self.active().into_iter().map(|id| self.packing.unpack(self.lead(id)));
        let corner = truncation.corner(&leads.collect::<Result<Vec<_>>>()?)?;
        truncation.degree = truncation.degree.min(corner.unwrap_or(u64::MAX));
        self.truncation = Some(truncation);
        Ok(())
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

    /// A monomial's degree under the weights.
    pub(super) fn degree(&self, monomial: &[u64]) -> u64 {
        let mut degree = 0;
        self.packing
            .for_each_power(monomial, |v, exponent| degree += self.weights.of(v) * exponent);
        degree
    }

    pub(super) fn support(&self, id: SupportId) -> &Support {
        &self.supports[id.0 as usize]
    }

    /// How many monomials an element's support has.
    pub(super) fn tail_length(&self, id: ElementId) -> usize {
        self.support(self.get(id).support).length
    }

    pub(super) fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = ElementId> + ExactSizeIterator + use<> {
        (0..self.len() as u32).map(ElementId)
    }

    pub(super) fn active(&self) -> Vec<ElementId> {
        self.ids().filter(|&id| self.get(id).role == Role::Active).collect()
    }

    pub(super) fn add_support(&mut self, monomials: Vec<u64>, is_shared: bool) -> SupportId {
        let length = monomials.len() / self.packing.words();
        self.supports.push(Support { monomials, length, is_shared });
        SupportId(self.supports.len() as u32 - 1)
    }

    /// Adds an element, which [`Elements::admit`] may then bring into the basis.
    pub(super) fn add(&mut self, lead: &[u64], element: Element) -> ElementId {
        self.leads.extend_from_slice(lead);
        self.list.push(element);
        ElementId(self.len() as u32 - 1)
    }

    /// Brings the elements from `first` on into the basis, and retires those whose leads theirs divide.
    /// No earlier lead may divide a later one, but among these under a local ordering.
    pub(super) fn admit(&mut self, first: usize) {
        self.list[first..].iter_mut().for_each(|element| element.role = Role::Active);
        self.index_by_age(2 * self.len() > 3 * self.sampled);
        for old in self.active() {
            let from = if self.truncation.is_some() { first } else { first.max(old.index() + 1) };
            if let Some(new) = self.find_divisor(self.lead(old), from, |new| new != old) {
                self.list[old.index()].role = Role::RetiredBy(new);
            }
        }
        self.index_by_merit();
    }

    /// Sets a variable to 1 in a finished homogeneous basis, which leaves a basis, and makes that minimal.
    pub(super) fn dehomogenize(&mut self, variable: usize) {
        let degrees: Vec<u64> = self.ids().map(|id| self.degree(self.lead(id))).collect();
        self.packing.erase(variable, &mut self.leads);
        for (id, degree) in self.ids().zip(degrees) {
            self.list[id.index()].excess = degree - self.degree(self.lead(id));
        }
        self.supports
            .iter_mut()
            .for_each(|support| self.packing.erase(variable, &mut support.monomials));
        self.minimize();
    }

    /// Brings the elements from `first` on into the basis, and retires none. `reducers` has the best first.
    pub(super) fn admit_all(&mut self, first: usize, reducers: Vec<ElementId>) {
        self.list[first..].iter_mut().for_each(|element| element.role = Role::Active);
        self.index_by_age(2 * self.len() > 3 * self.sampled);
        self.by_merit = DivisorIndex::new(reducers, &self.masks);
    }

    /// Retires each element whose lead another's divides.
    pub(super) fn minimize(&mut self) {
        self.index_by_age(true);
        for id in self.active() {
            if let Some(by) = self.find_divisor(self.lead(id), 0, |other| {
                other != id && self.get(other).role == Role::Active
            }) {
                self.list[id.index()].role = Role::RetiredBy(by);
            }
        }
        self.index_by_merit();
    }

    fn index_by_age(&mut self, is_stale: bool) {
        if is_stale {
            (self.thresholds, self.sampled) =
                (Thresholds::new(&self.packing, &self.leads), self.len());
            self.masks.clear();
        }
        let unmasked = self.leads.chunks_exact(self.packing.words()).skip(self.masks.len());
        self.masks.extend(unmasked.map(|lead| self.thresholds.mask(&self.packing, lead)));
        self.by_age = DivisorIndex::new(
            self.ids().filter(|&id| self.get(id).role != Role::Outside).collect(),
            &self.masks,
        );
    }

    /// A reducer with little excess keeps the degrees down, even if it is retired, and a short one of
    /// low degree brings in few new monomials. Among like ones, preferring the lead with least of the
    /// last variables makes many rows have one multiplier.
    fn index_by_merit(&mut self) {
        let may_reduce = |&id: &ElementId| match self.get(id).role {
            Role::Outside => false,
            Role::Active => true,
            Role::RetiredBy(by) => self.get(id).excess < self.get(by).excess,
        };
        let mut reducers: Vec<ElementId> = self.ids().filter(may_reduce).collect();
        reducers.sort_by_cached_key(|&id| {
            (
                self.get(id).excess,
                (self.tail_length(id) + 1).ilog2(),
                self.degree(self.lead(id)),
                self.lead(id),
            )
        });
        self.by_merit = DivisorIndex::new(reducers, &self.masks);
    }

    /// The oldest element of the basis from `first` on, retired or not, whose lead divides `monomial` and that `accept` takes.
    #[inline(always)]
    pub(super) fn find_divisor(
        &self,
        monomial: &[u64],
        first: usize,
        mut accept: impl FnMut(ElementId) -> bool,
    ) -> Option<ElementId> {
        let from = self.by_age.elements().partition_point(|id| id.index() < first);
        self.by_age.find(self.thresholds.mask(&self.packing, monomial), from, |id| {
            self.packing.divides(self.lead(id), monomial) && accept(id)
        })
    }

    /// The best reducer whose lead divides `monomial`.
    pub(super) fn reducer(&self, monomial: &[u64]) -> Option<ElementId> {
        self.by_merit.find(self.thresholds.mask(&self.packing, monomial), 0, |id| {
            self.packing.divides(self.lead(id), monomial)
        })
    }
}
