//! The exact engine's critical pairs: the Gebauer–Möller update, and selection by sugar.

use super::weights::Weights;
use crate::algebra::{Monomial, Order};
use crate::control::error::Result;

/// Why a pair's S-polynomial need not be reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Skip {
    /// The leading monomials are coprime: Buchberger's first criterion.
    Coprime,
    /// This third element's leading monomial divides the pair's lcm, and its pairs with both are
    /// accounted for: Buchberger's second criterion.
    Chain(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub(super) first: usize,
    pub(super) second: usize,
    pub(super) lcm: Monomial,
    /// The degree that the S-polynomial would have if the input were homogenized.
    pub(super) sugar: u64,
}

struct Element {
    lead: Monomial,
    /// Its sugar less its lead's degree.
    excess: u64,
    /// Whether no later lead divides this one.
    active: bool,
}

pub(super) struct Pairs {
    order: Order,
    weights: Weights,
    elements: Vec<Element>,
    /// Descending by sugar and then lcm, so that the next pair is the last.
    waiting: Vec<Pair>,
}

impl Pairs {
    pub(super) fn new(order: &Order) -> Self {
        Self {
            order: order.clone(),
            weights: Weights::STANDARD,
            elements: Vec::new(),
            waiting: Vec::new(),
        }
    }

    /// With sugar in these degrees.
    pub(super) fn weighted(self, weights: &Weights) -> Self {
        Self { weights: weights.clone(), ..self }
    }

    pub(super) fn waiting(&self) -> &[Pair] {
        &self.waiting
    }

    /// The next pair, if it has this sugar.
    pub(super) fn select_in(&mut self, sugar: u64) -> Option<Pair> {
        self.waiting.pop_if(|pair| pair.sugar == sugar)
    }

    pub(super) fn len(&self) -> usize {
        self.waiting.len()
    }

    pub(super) fn select(&mut self) -> Option<Pair> {
        self.waiting.pop()
    }

    /// Adds an element's pairs, and drops those that it makes needless, telling `skipped` of each.
    pub(super) fn update(
        &mut self,
        lead: &Monomial,
        sugar: u64,
        skipped: &mut dyn FnMut(&Pair, Skip) -> Result<()>,
    ) -> Result<()> {
        let degree = |monomial: &Monomial| self.weights.of_monomial(monomial);
        let (new, excess) = (self.elements.len(), sugar.saturating_sub(degree(lead)));
        let elements = &self.elements;
        let is_chained = |pair: &mut Pair| {
            lead.divides(&pair.lcm)
                && [pair.first, pair.second]
                    .iter()
                    .all(|&old| elements[old].lead.lcm(lead) != pair.lcm)
        };
        for pair in self.waiting.extract_if(.., is_chained) {
            skipped(&pair, Skip::Chain(new))?;
        }

        let pair_with = |(first, old): (usize, &Element)| {
            let lcm = old.lead.lcm(lead);
            (
                old.lead.is_coprime(lead),
                Pair { first, second: new, sugar: degree(&lcm) + excess.max(old.excess), lcm },
            )
        };
        let is_partner = |(_, old): &(usize, &Element)| {
            old.active && self.order.component().all(|v| old.lead.exponent(v) == lead.exponent(v))
        };
        let mut candidates: Vec<(bool, Pair)> =
            elements.iter().enumerate().filter(is_partner).map(pair_with).collect();
        // An lcm's proper divisors come before it, and among equal lcms a coprime pair comes first.
        candidates.sort_by_cached_key(|(coprime, pair)| (pair.lcm.degree(), !coprime, pair.sugar));
        let mut minimal: Vec<(u64, &Pair)> = Vec::new();
        for (coprime, pair) in &candidates {
            let mask = pair.lcm.mask();
            if *coprime {
                skipped(pair, Skip::Coprime)?;
            } else if let Some((_, by)) =
                minimal.iter().find(|(other, by)| other & !mask == 0 && by.lcm.divides(&pair.lcm))
            {
                skipped(pair, Skip::Chain(by.first))?;
                continue;
            } else {
                self.waiting.push(pair.clone());
            }
            minimal.push((mask, pair));
        }
        self.waiting.sort_by(|a, b| {
            b.sugar
                .cmp(&a.sugar)
                .then_with(|| self.order.compare(&b.lcm, &a.lcm))
                .then((b.second, b.first).cmp(&(a.second, a.first)))
        });

        self.elements
            .iter_mut()
            .for_each(|old| old.active = old.active && !lead.divides(&old.lead));
        self.elements.push(Element { lead: lead.clone(), excess, active: true });
        Ok(())
    }
}
