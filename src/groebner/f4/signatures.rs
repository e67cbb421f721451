//! Signatures, which foresee most reductions to zero (Gao, Volny and Wang).
//!
//! An element is a combination of the generators, and its signature is the leading term of that under
//! Schreyer's ordering. A multiple need be reduced only once for each signature, and not at all where
//! that leads a syzygy. The price is that a row may be reduced only by rows of less signature, one at a
//! time. That pays while the matrices stay sparse, and a run that sees otherwise starts again without.

use std::collections::BTreeMap;

use super::Stop;
use super::divisor_index::{BLOCK, DivisorIndex, Thresholds};
use super::elements::Elements;
use crate::algebra::packing::Packing;
use crate::control::monitor;
use crate::groebner::linear::ElementId;

/// Monomials of more words belong to so many variables that the pairs cost more than they save.
pub(super) const WORDS: usize = 2;

/// A monomial, with any words that its packing lacks left 0.
pub(super) type Words = [u64; WORDS];

/// Compares as GRevLex does and then by generator, and adds up in a product.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key([i64; WORDS + 2]);

impl Key {
    fn of(packing: &Packing, monomial: &[u64], generator: usize) -> Self {
        let [first, second] = words(monomial).map(|word| -(word as i64));
        Self([packing.degree(monomial) as i64, first, second, generator as i64])
    }

    fn plus(self, sign: i64, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at].wrapping_add(sign * other.0[at])))
    }
}

fn words(monomial: &[u64]) -> Words {
    [monomial[0], monomial.get(1).copied().unwrap_or(0)]
}

/// A monomial times a generator, by the lead of that product.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Signature {
    generator: usize,
    monomial: Words,
}

/// What is known of one element.
#[derive(Clone)]
struct Label {
    signature: Signature,
    lead: Words,
    /// The signature over the lead. Of two multiples with one lead, it orders the signatures.
    ratio: Key,
    /// The monomials whose products with it have been put up for reduction: the guards of those
    /// that are variables, and the others.
    variables: Words,
    multipliers: Vec<Words>,
}

/// A multiple of an element.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub(super) element: ElementId,
    pub(super) lead: Words,
    signature: Signature,
}

struct Indices {
    thresholds: Thresholds,
    /// The basis by its signatures, the greatest ratio first.
    by_signature: DivisorIndex,
    /// The elements of least ratio, by their leads. They give nearly all the syzygies f·g − g·f that matter.
    by_lead: DivisorIndex,
}

#[derive(Default)]
pub(super) struct Signatures {
    /// By element. The generators come first, and are not in the basis.
    labels: Vec<Label>,
    generators: usize,
    /// By the degree of the signature.
    waiting: BTreeMap<u64, Vec<Candidate>>,
    /// The signatures of the rows that reduced to zero, by generator.
    syzygies: Vec<Vec<Words>>,
    indices: Option<Indices>,
    /// How many rows gave no minimal lead of their own degree.
    futile: usize,
}

impl Signatures {
    /// For the generators, which are all the elements so far.
    pub(super) fn new(elements: &Elements) -> Self {
        let generators = elements.len();
        let mut this =
            Self { generators, syzygies: vec![Vec::new(); generators], ..Self::default() };
        for element in elements.ids() {
            let lead = words(elements.lead(element));
            let signature = Signature { generator: element.index(), monomial: lead };
            this.label(&elements.packing, signature, lead);
            this.wait(&elements.packing, Candidate { element, lead, signature });
        }
        this
    }

    fn label(&mut self, packing: &Packing, signature: Signature, lead: Words) {
        let ratio = Key::of(packing, &signature.monomial, signature.generator)
            .plus(-1, Key::of(packing, &lead, 0));
        self.labels.push(Label {
            signature,
            lead,
            ratio,
            variables: [0; WORDS],
            multipliers: Vec::new(),
        });
    }

    fn wait(&mut self, packing: &Packing, candidate: Candidate) {
        self.waiting
            .entry(packing.degree(&candidate.signature.monomial))
            .or_default()
            .push(candidate);
    }

    pub(super) fn len(&self) -> usize {
        self.waiting.values().map(Vec::len).sum()
    }

    /// Whether so many rows have been futile that plain F4 is the better chance.
    pub(super) fn is_futile(&self) -> bool {
        4 * self.futile > self.labels.len() + 256
    }

    /// How the signature of an element's multiple with this lead compares.
    pub(super) fn key(&self, packing: &Packing, element: ElementId, lead: &[u64]) -> Key {
        Key::of(packing, lead, 0).plus(1, self.labels[element.index()].ratio)
    }

    /// The multiples of least degree that need reducing, one for each signature.
    pub(super) fn select(&mut self, elements: &Elements) -> Option<(u64, Vec<Candidate>)> {
        while let Some((degree, mut candidates)) = self.waiting.pop_first() {
            candidates.retain(|candidate| {
                candidate.element.index() < self.generators
                    || !self.is_covered(&elements.packing, candidate)
            });
            candidates.sort_by_key(|candidate| candidate.signature);
            candidates.dedup_by_key(|candidate| candidate.signature);
            if !candidates.is_empty() {
                return Some((degree, candidates));
            }
        }
        None
    }

    /// Whether the signature is that of a syzygy, or of a multiple with a smaller lead.
    fn is_covered(&self, packing: &Packing, candidate: &Candidate) -> bool {
        let Some(Indices { thresholds, by_signature, by_lead }) = &self.indices else {
            return false;
        };
        let Signature { generator, monomial } = candidate.signature;
        let label = |id: ElementId| &self.labels[id.index()];
        let covers = |id: ElementId| {
            let Label { signature, ratio, .. } = label(id);
            if signature.generator != generator || !packing.divides(&signature.monomial, &monomial)
            {
                return false;
            }
            // Two elements f and g give the syzygy f·g − g·f.
            let rest: Words = std::array::from_fn(|at| monomial[at] - signature.monomial[at]);
            let is_partner =
                |other| packing.divides(&label(other).lead, &rest) && label(other).ratio < *ratio;
            *ratio > label(candidate.element).ratio
                || by_lead.find(thresholds.mask(packing, &rest), 0, is_partner).is_some()
        };
        self.syzygies[generator].iter().any(|syzygy| packing.divides(syzygy, &monomial))
            || by_signature.find(thresholds.mask(packing, &monomial), 0, covers).is_some()
    }

    /// Takes in what the multiple of `element` with the lead `from` was reduced to: 0, or the next element.
    pub(super) fn record(
        &mut self,
        elements: &Elements,
        element: ElementId,
        from: &[u64],
        to: Option<&[u64]>,
    ) {
        let (packing, label, from) =
            (&elements.packing, &self.labels[element.index()], words(from));
        let monomial =
            std::array::from_fn(|at| label.signature.monomial[at] + (from[at] - label.lead[at]));
        let signature = Signature { monomial, ..label.signature };
        let is_futile = |lead| {
            packing.degree(lead) < packing.degree(&monomial) || elements.reducer(lead).is_some()
        };
        self.futile += usize::from(to.is_none_or(is_futile));
        match to {
            Some(lead) => self.label(packing, signature, words(lead)),
            None => self.syzygies[signature.generator].push(monomial),
        }
    }

    /// Brings the elements from `first` on into the basis. Of each pair, the side with the greater signature waits.
    pub(super) fn update(&mut self, elements: &mut Elements, first: usize) -> Result<(), Stop> {
        let mut basis: Vec<ElementId> = elements.ids().skip(self.generators).collect();
        basis.sort_by_key(|id| self.labels[id.index()].ratio);
        elements.admit_all(first, basis.clone());
        let packing = &elements.packing;
        let monomials =
            || self.labels.iter().map(|label| &label.signature.monomial[..packing.words()]);
        let thresholds = Thresholds::new(packing, &Vec::from_iter(monomials().flatten().copied()));
        let masks = |of: fn(&Label) -> &Words| {
            Vec::from_iter(self.labels.iter().map(|label| thresholds.mask(packing, of(label))))
        };
        let by_signature = DivisorIndex::new(
            basis.iter().rev().copied().collect(),
            &masks(|label| &label.signature.monomial),
        );
        let by_lead = DivisorIndex::new(
            basis.iter().take(BLOCK).copied().collect(),
            &masks(|label| &label.lead),
        );
        self.indices = Some(Indices { thresholds, by_signature, by_lead });

        // The leads, ascending by ratio: of all elements, and of the new ones.
        let entry = |id: &ElementId| (self.labels[id.index()].lead, self.labels[id.index()].ratio);
        let all: (Vec<Words>, Vec<Key>) = basis.iter().map(entry).unzip();
        let new: (Vec<Words>, Vec<Key>) =
            basis.iter().filter(|id| id.index() >= first).map(entry).unzip();
        let mut quotients = Vec::new();
        for element in basis {
            monitor::checkpoint()?;
            let (leads, ratios) = if element.index() >= first { &all } else { &new };
            let label = &mut self.labels[element.index()];
            let known = label.multipliers.len();
            let variables = label.variables;
            label.meet(
                packing,
                &leads[..ratios.partition_point(|ratio| *ratio < label.ratio)],
                &mut quotients,
            );
            let mut multipliers = label.multipliers[known..].to_vec();
            for at in 0..WORDS {
                let mut guards = label.variables[at] & !variables[at];
                while guards != 0 {
                    let mut variable = [0; WORDS];
                    variable[at] = 1 << (guards.trailing_zeros() + 1 - packing.bits());
                    multipliers.push(variable);
                    guards &= guards - 1;
                }
            }
            let (lead, signature) = (label.lead, label.signature);
            for multiplier in multipliers {
                let times = |monomial: Words| -> Words {
                    std::array::from_fn(|at| monomial[at] + multiplier[at])
                };
                let (lead, monomial) = (times(lead), times(signature.monomial));
                // Then every monomial of a round's degree fits, as the keys need.
                if (packing.degree(&signature.monomial) + packing.degree(&multiplier))
                    >> (packing.bits() - 1)
                    != 0
                {
                    return Err(Stop::Overflow);
                }
                self.wait(
                    packing,
                    Candidate { element, lead, signature: Signature { monomial, ..signature } },
                );
            }
        }
        Ok(())
    }
}

impl Label {
    /// Adds the least multipliers that make its lead a multiple of one of these. What a multiplier's
    /// product is reduced to covers the products with all its multiples.
    fn meet(&mut self, packing: &Packing, leads: &[Words], quotients: &mut Vec<(u64, Words)>) {
        let is_free = |variables: &Words, quotient: &Words| {
            (0..WORDS).fold(0, |met, at| met | packing.present(quotient[at]) & variables[at]) == 0
        };
        quotients.clear();
        for lead in leads.iter().rev() {
            let quotient: Words = std::array::from_fn(|at| packing.excess(lead[at], self.lead[at]));
            if is_free(&self.variables, &quotient) {
                match quotient {
                    [word, 0] if packing.is_variable(word) => {
                        self.variables[0] |= packing.present(word)
                    }
                    [0, word] if packing.is_variable(word) => {
                        self.variables[1] |= packing.present(word)
                    }
                    _ => quotients.push((0, quotient)),
                }
            }
        }
        let is_new = |multipliers: &[Words], quotient: &Words| {
            !multipliers.iter().any(|known| packing.divides(known, quotient))
        };
        quotients.retain(|(_, quotient)| {
            is_free(&self.variables, quotient) && is_new(&self.multipliers, quotient)
        });
        quotients.iter_mut().for_each(|(degree, quotient)| *degree = packing.degree(quotient));
        quotients.sort_unstable();
        let known = self.multipliers.len();
        for (_, quotient) in quotients {
            if is_new(&self.multipliers[known..], quotient) {
                self.multipliers.push(*quotient);
            }
        }
    }
}
