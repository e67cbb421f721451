//! The elements of a basis in the making, and the criteria that choose their pairs.

use smallvec::SmallVec;

use super::Binomial;
use super::completion::Setting;
use crate::algebra::divisor_tree::{DivisorTree, EXACT, Powers, divides, level, ones};

/// A set of elements, with a bit for each. Words past the end are empty.
#[derive(Clone, Default)]
struct Set(Vec<u64>);

impl Set {
    fn insert(&mut self, id: usize) {
        self.0.resize(self.0.len().max(id / 64 + 1), 0);
        self.0[id / 64] |= 1 << (id % 64);
    }

    fn word(&self, at: usize) -> u64 {
        self.0.get(at).copied().unwrap_or(0)
    }

    fn contains(&self, id: usize) -> bool {
        self.word(id / 64) >> (id % 64) & 1 == 1
    }

    fn merge(&mut self, other: &Self, rule: impl Fn(u64, u64) -> u64) {
        let (shared, rest) = self.0.split_at_mut(other.0.len());
        shared.iter_mut().zip(&other.0).for_each(|(a, &b)| *a = rule(*a, b));
        rest.iter_mut().for_each(|a| *a = rule(*a, 0));
    }

    fn members(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(at, &word)| ones(word).map(move |bit| 64 * at + bit))
    }
}

pub(super) struct Elements {
    pub(super) binomials: Vec<Binomial>,
    /// The leads, in the ordinary variables, of the elements in use.
    pub(super) leads: DivisorTree,
    in_use: Set,
    /// For each variable, and each level, the elements whose leads pass it.
    in_lead: Vec<Vec<Set>>,
    /// For each variable of positive weight, the elements that have it in the tail.
    in_tail: Vec<Set>,
}

impl Elements {
    pub(super) fn new(width: usize) -> Self {
        Self {
            binomials: Vec::new(),
            leads: DivisorTree::default(),
            in_use: Set::default(),
            in_lead: vec![vec![Set::default()]; width],
            in_tail: vec![Set::default(); width],
        }
    }

    pub(super) fn in_use(&self) -> impl Iterator<Item = usize> {
        self.in_use.members()
    }

    /// Adds `f`, whose lead no other divides. Gives the elements that it must be paired with.
    pub(super) fn push(&mut self, f: Binomial, setting: &Setting<'_>) -> Vec<usize> {
        let id = self.binomials.len();
        let entries = || f.iter().copied().enumerate();
        let lead: Powers = entries().filter(|&(v, e)| e > 0 && setting.is_ordinary[v]).collect();
        let tail = || entries().filter(|&(v, e)| e < 0 && setting.grading[v] > 0.0);
        // Coprime leads need no pair. Nor do tails with a common variable of positive weight:
        // it divides the S-polynomial, and leaves a member of lower degree.
        let mut candidates = Set(vec![0; self.in_use.0.len()]);
        lead.iter().for_each(|&(v, _)| candidates.merge(&self.in_lead[v][0], |a, b| a | b));
        tail().for_each(|(v, _)| candidates.merge(&self.in_tail[v], |a, b| a & !b));
        candidates.merge(&self.in_use, |a, b| a & b);
        let partners = self.with_least_lcms(&f, &lead, &candidates);
        // Of the multiples of the new lead, only the pairs remain.
        for &other in partners.iter().filter(|&&other| divides(&lead, &self.binomials[other])) {
            self.leads.remove(other);
            self.in_use.0[other / 64] &= !(1 << (other % 64));
        }
        self.in_use.insert(id);
        for &(v, e) in &lead {
            let sets = &mut self.in_lead[v];
            sets.resize(sets.len().max(level(e)), Set::default());
            sets[..level(e)].iter_mut().for_each(|set| set.insert(id));
        }
        tail().for_each(|(v, _)| self.in_tail[v].insert(id));
        self.leads.push(lead);
        self.binomials.push(f);
        partners
    }

    /// The candidates whose lcms with the lead of `f` are minimal, one for each lcm (Gebauer and
    /// Möller). An element that is no candidate needs no pair, and wins a tie.
    fn with_least_lcms(&self, f: &[i64], lead: &Powers, candidates: &Set) -> Vec<usize> {
        let excess = |g: usize| self.leads.powers(g).iter().copied().filter(|&(v, e)| e > f[v]);
        let words = candidates.0.iter().copied().enumerate();
        let mut left: Vec<(usize, u64)> = words.filter(|word| word.1 != 0).collect();
        let (mut lcm, mut powers, mut partners) = (f.to_vec(), Vec::new(), Vec::new());
        let mut support: Vec<usize> = lead.iter().map(|power| power.0).collect();
        while let Some(&(at, word)) = left.first() {
            let mut g = 64 * at + word.trailing_zeros() as usize;
            loop {
                powers.clear();
                powers.extend(excess(g));
                if !candidates.contains(g) {
                    break;
                }
                let beats = |h: usize| {
                    h != g && !(candidates.contains(h) && divides(&powers, &self.binomials[h]))
                };
                powers.iter().for_each(|&(v, e)| lcm[v] = e);
                support.truncate(lead.len());
                support.extend(powers.iter().map(|power| power.0).filter(|&v| f[v] <= 0));
                let better = self.leads.find(&lcm, &support, beats);
                powers.iter().for_each(|&(v, _)| lcm[v] = f[v]);
                let Some(better) = better else { break partners.push(g) };
                g = better;
            }
            self.strike_multiples(&powers, &mut left);
        }
        partners
    }

    /// Takes the elements whose leads these powers divide from a set, given by its nonzero words.
    fn strike_multiples(&self, powers: &[(usize, i64)], words: &mut Vec<(usize, u64)>) {
        let sets: SmallVec<[&Set; 8]> =
            powers.iter().map(|&(v, e)| &self.in_lead[v][level(e) - 1]).collect();
        let is_exact = powers.iter().all(|power| power.1 <= EXACT);
        words.retain_mut(|(at, word)| {
            let mut multiples = sets.iter().fold(*word, |word, set| word & set.word(*at));
            if !is_exact {
                let fails = |bit: &usize| !divides(powers, &self.binomials[64 * *at + bit]);
                ones(multiples).filter(fails).for_each(|bit| multiples ^= 1 << bit);
            }
            *word ^= multiples;
            *word != 0
        });
    }
}
