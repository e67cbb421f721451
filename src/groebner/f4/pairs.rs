//! F4's critical pairs, under the Gebauer–Möller criteria.
//!
//! A new element's pairs are filtered when it joins. The criterion that later elements apply to
//! waiting pairs is put off until a pair is selected, where the divisor index answers it at once.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::elements::{Elements, Role};
use super::{Problem, map_in_order};
use crate::algebra::packing::{Packing, with_words};
use crate::control::error::Result;
use crate::groebner::linear::ElementId;

/// What waits to be reduced in one degree.
#[derive(Default)]
pub(super) struct Selection {
    /// Each with the older element first.
    pub(super) pairs: Vec<(ElementId, ElementId)>,
    pub(super) generators: Vec<ElementId>,
}

#[derive(Default)]
pub(super) struct Pairs {
    /// By degree, and then by whether they are late: they may give minimal generators.
    by_degree: BTreeMap<(u64, bool), Selection>,
    minimal: Option<Minimal>,
}

/// What [`Problem::minimal_beyond`] needs.
struct Minimal {
    given: usize,
    /// The fields of the variables that wanted leads lack.
    eliminated: Vec<u64>,
    /// Whether the last selection was late, and the elements that such ones have given.
    is_late: bool,
    found: Vec<ElementId>,
}

impl Pairs {
    pub(super) fn of(problem: &Problem, packing: &Packing) -> Self {
        let eliminated = packing.fields(problem.eliminated.iter().copied());
        let minimal = |given| Minimal { given, eliminated, is_late: false, found: Vec::new() };
        Self { by_degree: BTreeMap::new(), minimal: problem.minimal_beyond.map(minimal) }
    }

    /// Whether an element may be in the result.
    pub(super) fn wants(&self, id: ElementId) -> bool {
        self.minimal.as_ref().is_none_or(|minimal| minimal.found.binary_search(&id).is_ok())
    }

    pub(super) fn len(&self) -> usize {
        self.by_degree.values().map(|waiting| waiting.pairs.len() + waiting.generators.len()).sum()
    }

    pub(super) fn add_generator(&mut self, generator: ElementId, degree: u64) {
        let is_late = self.minimal.as_ref().is_some_and(|m| generator.index() >= m.given);
        self.by_degree.entry((degree, is_late)).or_default().generators.push(generator);
    }

    pub(super) fn clear(&mut self) {
        self.by_degree.clear();
    }

    /// Leaves so many pairs in the selection, and takes back the others. Those of the oldest elements
    /// stay: they need few reducers, and in a dense system they tend to give all that is new.
    pub(super) fn defer(&mut self, degree: u64, selection: &mut Selection, count: usize) {
        selection.pairs.sort_unstable();
        self.by_degree.entry((degree, false)).or_default().pairs = selection.pairs.split_off(count);
    }

    /// Leaves the pairs of the least lcms in the selection, about so many, and takes back the others.
    pub(super) fn defer_greatest(
        &mut self,
        elements: &Elements,
        degree: u64,
        selection: &mut Selection,
        count: usize,
    ) {
        let lcm = |&(old, new): &(ElementId, ElementId)| {
            elements.packing.lcm(elements.lead(old), elements.lead(new))
        };
        let lcms = Vec::from_iter(selection.pairs.iter().flat_map(lcm));
        let places = elements.packing.descending(&lcms).into_iter().rev();
        selection.pairs = places.map(|at| selection.pairs[at as usize]).collect();
        let later = selection.pairs.split_off(count);
        self.by_degree.entry((degree, false)).or_default().pairs.extend(later);
    }

    /// Takes all that waits in the least degree, but for the pairs that a later element makes needless.
    pub(super) fn select(&mut self, elements: &Elements) -> Result<Option<(u64, Selection)>> {
        while let Some(((degree, is_late), mut selection)) = self.by_degree.pop_first() {
            if let Some(minimal) = &mut self.minimal {
                if !is_late && !self.by_degree.keys().any(|key| key.1) {
                    break;
                }
                minimal.is_late = is_late;
            }
            selection.generators.retain(|&id| !elements.is_cut(elements.lead(id)));
            let mut needed = map_in_order(&selection.pairs, 16, Vec::new, |lcm, &pair| {
                !is_chained(elements, pair, lcm) && !elements.is_cut(lcm)
            })?
            .into_iter();
            selection.pairs.retain(|_| needed.next() == Some(true));
            if !(selection.pairs.is_empty() && selection.generators.is_empty()) {
                return Ok(Some((degree, selection)));
            }
        }
        Ok(None)
    }

    /// Adds the pairs of the elements from `first` on, which have just been admitted.
    pub(super) fn update(&mut self, elements: &Elements, first: usize) -> Result<()> {
        let packing = &elements.packing;
        let mut by_component: FxHashMap<_, Partners> = FxHashMap::default();
        for id in elements.ids().rev() {
            let until = match elements.get(id).role {
                Role::Active => ElementId(u32::MAX),
                Role::RetiredBy(by) if by.index() >= first => by,
                _ => continue,
            };
            let partners = by_component.entry(elements.component(id)).or_default();
            partners.spans.push((id, until));
            partners.leads.extend_from_slice(elements.lead(id));
        }
        let new: Vec<ElementId> = elements.ids().skip(first).collect();
        let steps = by_component.values().map(|partners| partners.spans.len() / 4).max();
        let found = map_in_order(&new, steps.unwrap_or(0), Colon::default, |colon, &id| {
            colon.pairs(packing, &by_component[&elements.component(id)], id, elements.lead(id))
        })?;
        if let Some(minimal) = self.minimal.as_mut().filter(|minimal| minimal.is_late) {
            minimal.found.extend(&new);
        }
        for (&id, partners) in new.iter().zip(found) {
            let degree = packing.degree(elements.lead(id));
            let is_late = self.minimal.as_ref().is_some_and(|minimal| {
                elements.lead(id).iter().zip(&minimal.eliminated).any(|(a, b)| a & b != 0)
            });
            for (old, raised) in partners {
                let degree = if elements.weights.is_standard() {
                    degree + raised
                } else {
                    elements
                        .degree(&Vec::from_iter(packing.lcm(elements.lead(old), elements.lead(id))))
                };
                let sugar = degree + elements.get(id).excess.max(elements.get(old).excess);
                self.by_degree.entry((sugar, is_late)).or_default().pairs.push((old, id));
            }
        }
        Ok(())
    }
}

/// Whether a later lead divides the pair's lcm, and has a smaller lcm with each of the two.
fn is_chained(elements: &Elements, (old, new): (ElementId, ElementId), lcm: &mut Vec<u64>) -> bool {
    let (packing, leads) = (&elements.packing, [elements.lead(old), elements.lead(new)]);
    lcm.clear();
    lcm.extend(packing.lcm(leads[0], leads[1]));
    let is_smaller = |third: ElementId| {
        leads.iter().all(|lead| packing.lcm(lead, elements.lead(third)).ne(lcm.iter().copied()))
    };
    elements.find_divisor(lcm, new.index() + 1, is_smaller).is_some()
}

/// The elements that new ones may pair with, the newest first, each with the last that it does pair with.
#[derive(Default)]
struct Partners {
    spans: Vec<(ElementId, ElementId)>,
    leads: Vec<u64>,
}

/// Room for finding the minimal generators of (older leads) : (new lead), which stand for the pairs needed.
#[derive(Default)]
struct Colon {
    /// The guards of the variables that are generators themselves.
    variables: Vec<u64>,
    quotients: Vec<u64>,
    /// For each other quotient: its degree, its place in `quotients`, its element.
    candidates: Vec<(u64, usize, ElementId)>,
    minimal: Vec<u64>,
}

impl Colon {
    /// The older elements to pair with `new`, each with the degree by which the lcm passes `lead`.
    fn pairs(
        &mut self,
        packing: &Packing,
        partners: &Partners,
        new: ElementId,
        lead: &[u64],
    ) -> Vec<(ElementId, u64)> {
        let words = packing.words();
        let from = partners.spans.partition_point(|span| span.0 >= new);
        let (spans, leads) = (&partners.spans[from..], &partners.leads[from * words..]);
        let mut pairs =
            with_words!(words, |words| self.scan(words, packing, spans, leads, new, lead));

        let quotient = |at: usize| &self.quotients[at..at + words];
        self.candidates.retain_mut(|candidate| {
            let is_free = quotient(candidate.1)
                .iter()
                .zip(&self.variables)
                .all(|(&word, variables)| packing.present(word) & variables == 0);
            candidate.0 = if is_free { packing.degree(quotient(candidate.1)) } else { 0 };
            is_free
        });
        // Divisors come first.
        self.candidates.sort_unstable();
        self.minimal.clear();
        for &(degree, at, old) in &self.candidates {
            if !self
                .minimal
                .chunks_exact(words)
                .any(|smaller| packing.divides(smaller, quotient(at)))
            {
                self.minimal.extend_from_slice(quotient(at));
                pairs.push((old, degree));
            }
        }
        pairs
    }

    /// Returns the pairs whose quotient is a variable, which cancel most others, and lists the rest as candidates.
    #[inline(always)]
    fn scan(
        &mut self,
        words: usize,
        packing: &Packing,
        spans: &[(ElementId, ElementId)],
        leads: &[u64],
        new: ElementId,
        lead: &[u64],
    ) -> Vec<(ElementId, u64)> {
        self.variables.clear();
        self.variables.resize(words, 0);
        self.quotients.clear();
        self.candidates.clear();
        let (variables, lead, mut pairs) =
            (&mut self.variables[..words], &lead[..words], Vec::new());
        // With thousands of variables, the few words in use show that most leads are coprime.
        let used: Vec<usize> = (0..words).filter(|&word| lead[word] != 0).collect();
        let meets = |old: &[u64], word: usize| {
            packing.present(old[word]) & packing.present(lead[word]) != 0
        };
        for (old_lead, &(old, until)) in leads.chunks_exact(words).zip(spans) {
            if words > 4 && !used.iter().any(|&word| meets(old_lead, word)) {
                continue;
            }
            let quotient = (0..words).map(|word| packing.excess(old_lead[word], lead[word]));
            if quotient
                .clone()
                .zip(&*variables)
                .fold(0, |met, (word, variables)| met | packing.present(word) & variables)
                != 0
                || until < new
            {
                continue;
            }
            // A coprime pair is needless, and cancels no other, since no partner's lead divides another's.
            if quotient.clone().eq(old_lead.iter().copied()) {
                continue;
            }
            let at = self.quotients.len();
            self.quotients.extend(quotient);
            let quotient = &self.quotients[at..];

            let mut used = quotient.iter().enumerate().filter(|(_, word)| **word != 0);
            match (used.next(), used.next()) {
                (Some((place, &word)), None) if packing.is_variable(word) => {
                    variables[place] |= packing.present(word);
                    pairs.push((old, 1));
                }
                _ => self.candidates.push((0, at, old)),
            }
        }
        pairs
    }
}
