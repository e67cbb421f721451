//! A growing set of monomials, searched for divisors.
//!
//! A branch parts the monomials by one exponent, and a search enters its high side only if that
//! exponent is reached. A leaf tests all of its monomials at once, through sets of bits.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

const WORDS: usize = 4;
const LEAF: usize = 64 * WORDS;

/// A leaf with this many variables to each of a monomial's is searched by the monomial's.
const SPARSE: usize = 8;

/// Exponents below this have a level each; from here on an octave has four.
pub(crate) const EXACT: i64 = 16;

/// Pairs (variable, positive exponent), ascending. There is at least one.
pub(crate) type Powers = Box<[(usize, i64)]>;

type Set = [u64; WORDS];

/// A scale for exponents that never falls, and is short.
#[inline]
pub(crate) fn level(exponent: i64) -> usize {
    if exponent < EXACT {
        return exponent.max(0) as usize;
    }
    let shift = exponent.ilog2() - 2;
    4 * shift as usize + (exponent >> shift) as usize + 4
}

#[derive(Default)]
struct Leaf {
    members: Vec<usize>,
    present: Set,
    /// Those that occur, ascending, each with its column.
    variables: Vec<usize>,
    columns: Vec<Column>,
}

#[derive(Default)]
struct Column {
    /// For each level, the members that pass it.
    above: Vec<Set>,
    /// The members whose first variable this is, and those whose last.
    ends: [Set; 2],
}

impl Leaf {
    fn push(&mut self, id: usize, powers: &Powers) {
        let (word, bit) = (self.members.len() / 64, 1 << (self.members.len() % 64));
        self.members.push(id);
        self.present[word] |= bit;
        for (place, &(variable, exponent)) in powers.iter().enumerate() {
            let at = self.variables.binary_search(&variable).unwrap_or_else(|at| {
                self.variables.insert(at, variable);
                self.columns.insert(at, Column::default());
                at
            });
            let Column { above, ends } = &mut self.columns[at];
            above.resize(above.len().max(level(exponent)), Set::default());
            above[..level(exponent)].iter_mut().for_each(|set| set[word] |= bit);
            ends[0][word] |= if place == 0 { bit } else { 0 };
            ends[1][word] |= if place + 1 == powers.len() { bit } else { 0 };
        }
    }

    /// The members that pass no level of these exponents.
    #[inline]
    fn below(&self, exponents: &[i64]) -> Set {
        let mut set = self.present;
        for (&variable, column) in self.variables.iter().zip(&self.columns) {
            if let Some(above) = column.above.get(level(exponents[variable])) {
                (0..WORDS).for_each(|word| set[word] &= !above[word]);
            }
        }
        set
    }

    /// The members whose first and last variables are among these.
    fn within(&self, support: &[usize]) -> Set {
        let (mut first, mut last) = (Set::default(), Set::default());
        for at in support.iter().filter_map(|variable| self.variables.binary_search(variable).ok())
        {
            (0..WORDS).for_each(|word| first[word] |= self.columns[at].ends[0][word]);
            (0..WORDS).for_each(|word| last[word] |= self.columns[at].ends[1][word]);
        }
        std::array::from_fn(|word| self.present[word] & first[word] & last[word])
    }
}

fn places(set: Set) -> impl Iterator<Item = usize> {
    (0..WORDS).flat_map(move |word| ones(set[word]).map(move |bit| 64 * word + bit))
}

/// The places of a word's ones, ascending.
#[inline(always)]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

enum Node {
    Leaf(Box<Leaf>),
    /// The low side is the node `low`; the next one holds the multiples of the power.
    Branch {
        power: (usize, i64),
        low: usize,
    },
}

/// Distinct monomials, numbered from 0 as they join.
pub(crate) struct DivisorTree {
    monomials: Vec<Powers>,
    nodes: Vec<Node>,
}

impl Default for DivisorTree {
    fn default() -> Self {
        Self { monomials: Vec::new(), nodes: vec![Node::Leaf(Box::default())] }
    }
}

impl DivisorTree {
    pub(crate) fn powers(&self, id: usize) -> &[(usize, i64)] {
        &self.monomials[id]
    }

    /// The leaf where a monomial belongs, and its place among the nodes.
    fn home<'a>(nodes: &'a mut [Node], powers: &Powers) -> (usize, &'a mut Leaf) {
        let mut at = 0;
        while let Node::Branch { power, low } = nodes[at] {
            at = low + usize::from(reaches(powers, power));
        }
        let Node::Leaf(leaf) = &mut nodes[at] else { unreachable!("the descent ends at a leaf") };
        (at, leaf)
    }

    /// Adds a monomial that is not a member.
    pub(crate) fn push(&mut self, powers: Powers) {
        let (at, leaf) = Self::home(&mut self.nodes, &powers);
        leaf.push(self.monomials.len(), &powers);
        self.monomials.push(powers);
        if leaf.members.len() == LEAF {
            let members: Vec<usize> = places(leaf.present).map(|at| leaf.members[at]).collect();
            self.nodes[at] = self.rebuilt(&members);
        }
    }

    /// Hides a member from searches. The others keep their numbers.
    pub(crate) fn remove(&mut self, id: usize) {
        let (_, leaf) = Self::home(&mut self.nodes, &self.monomials[id]);
        if let Ok(at) = leaf.members.binary_search(&id) {
            leaf.present[at / 64] &= !(1 << (at % 64));
        }
    }

    /// A node for the members that a full leaf still has.
    fn rebuilt(&mut self, members: &[usize]) -> Node {
        let leaf = |keep: &dyn Fn(&Powers) -> bool| {
            let mut leaf = Box::<Leaf>::default();
            let kept = members.iter().filter(|&&id| keep(&self.monomials[id]));
            kept.for_each(|&id| leaf.push(id, &self.monomials[id]));
            Node::Leaf(leaf)
        };
        if members.len() <= LEAF / 2 {
            return leaf(&|_| true);
        }
        let power = self.halving_power(members);
        self.nodes.extend([false, true].map(|side| leaf(&|m| reaches(m, power) == side)));
        Node::Branch { power, low: self.nodes.len() - 2 }
    }

    /// The power that divides most nearly half of these members.
    fn halving_power(&self, members: &[usize]) -> (usize, i64) {
        let mut counts: FxHashMap<(usize, i64), usize> = FxHashMap::default();
        for &power in members.iter().flat_map(|&id| &self.monomials[id]) {
            *counts.entry(power).or_default() += 1;
        }
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.sort_unstable();
        let mut best = (usize::MAX, (0, 0));
        for run in counts.chunk_by(|a, b| a.0.0 == b.0.0) {
            let mut multiples = 0;
            for &(power, count) in run.iter().rev() {
                multiples += count;
                best = best.min(((2 * multiples).abs_diff(members.len()), power));
            }
        }
        best.1
    }

    /// A member that divides the monomial with these exponents, and that `accept` takes.
    /// Negative exponents count as 0, and `support` lists the variables with positive ones.
    pub(crate) fn find(
        &self,
        exponents: &[i64],
        support: &[usize],
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let mut waiting = SmallVec::<[usize; 32]>::new();
        let mut at = 0;
        loop {
            match &self.nodes[at] {
                &Node::Branch { power, low } => {
                    if exponents[power.0] >= power.1 {
                        waiting.push(low + 1);
                    }
                    at = low;
                }
                Node::Leaf(leaf) => {
                    let is_sparse = leaf.variables.len() > SPARSE * support.len();
                    let set = if is_sparse { leaf.within(support) } else { leaf.below(exponents) };
                    for (word, bits) in set.into_iter().enumerate() {
                        for id in ones(bits).map(|bit| leaf.members[64 * word + bit]) {
                            if divides(&self.monomials[id], exponents) && accept(id) {
                                return Some(id);
                            }
                        }
                    }
                    at = waiting.pop()?;
                }
            }
        }
    }
}

#[inline]
pub(crate) fn divides(powers: &[(usize, i64)], exponents: &[i64]) -> bool {
    powers.iter().all(|&(variable, exponent)| exponents[variable] >= exponent)
}

fn reaches(powers: &Powers, (variable, exponent): (usize, i64)) -> bool {
    powers.iter().any(|power| power.0 == variable && power.1 >= exponent)
}
