//! Symbolic preprocessing: from selected pairs to a matrix with a pivot for every reducible monomial.

use std::ops::Range;

use rayon::prelude::*;

use super::elements::{Elements, SupportId};
use super::pairs::Selection;
use super::squares::Idempotents;
use super::{Budget, Stop, is_worth_sharing, map_in_order};
use crate::algebra::monomial_table::{MonomialId, MonomialTable};
use crate::algebra::packing::with_words;
use crate::control::monitor;
use crate::groebner::linear::{Column, ElementId, GroupId, Matrix, Row};

/// How many monomials have their reducers sought at a time.
const WAVE: usize = 1 << 12;

/// How many products are looked up before the new ones among them are numbered. With fewer, waking
/// a thread takes about as long as its share.
const LOOK_UPS: usize = 1 << 19;

/// Some columns of a group, which are a multiplier times a support's monomials from `start` on.
struct Expansion {
    columns: Range<usize>,
    support: SupportId,
    start: usize,
}

/// Builds matrices, and keeps its tables' memory from one to the next.
pub(super) struct Preprocessor {
    monomials: MonomialTable,
    /// Numbers the keys of the groups that rows may share.
    keys: MonomialTable,
    groups: Vec<GroupId>,
    /// For each group, the place from which its columns are filled in.
    filled: Vec<u32>,
    /// Until it is finished, it has monomials' numbers for columns.
    matrix: Matrix,
    /// The key in hand: a multiplier's words, then a support's number.
    key: Vec<u64>,
    pending: Vec<Expansion>,
    /// The words of each pending expansion's multiplier.
    multipliers: Vec<u64>,
    /// Each column's monomial, once the matrix is finished.
    by_column: Vec<MonomialId>,
    /// How many monomials have had their reducers sought.
    covered: usize,
    /// The steps taken that no budget has been charged for.
    steps: usize,
    pub(super) idempotents: Option<Idempotents>,
}

impl Preprocessor {
    pub(super) fn new(words: usize) -> Self {
        Self {
            monomials: MonomialTable::new(words),
            keys: MonomialTable::new(words + 1),
            groups: Vec::new(),
            filled: Vec::new(),
            matrix: Matrix::default(),
            key: vec![0; words + 1],
            pending: Vec::new(),
            multipliers: Vec::new(),
            by_column: Vec::new(),
            covered: 0,
            steps: 0,
            idempotents: None,
        }
    }

    pub(super) fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// A column's monomial in the last matrix.
    pub(super) fn monomial(&self, column: Column) -> &[u64] {
        self.monomials.get(self.by_column[column as usize])
    }

    /// Some columns' monomials, one after another.
    pub(super) fn monomials(&self, columns: &[Column]) -> Vec<u64> {
        let (all, words) = (self.monomials.all(), self.key.len() - 1);
        let mut found = Vec::with_capacity(columns.len() * words);
        with_words!(words, |words| for &column in columns {
            let id = self.by_column[column as usize] as usize;
            found.extend_from_slice(&all[id * words..][..words]);
        });
        found
    }

    fn clear(&mut self) {
        self.monomials.clear();
        self.keys.clear();
        self.groups.clear();
        self.filled.clear();
        self.matrix.columns.clear();
        self.matrix.groups.clear();
        self.matrix.pivots.clear();
        self.matrix.lower.clear();
    }

    /// Starts the matrix of both halves of each pair, and of the generators.
    pub(super) fn of_selection(&mut self, elements: &Elements, selection: &Selection) {
        self.clear();
        let mut halves: Vec<(MonomialId, ElementId)> =
            Vec::with_capacity(2 * selection.pairs.len());
        let mut lcm = Vec::new();
        for &(old, new) in &selection.pairs {
            lcm.clear();
            lcm.extend(elements.packing.lcm(elements.lead(old), elements.lead(new)));
            let id = self.monomials.insert(&lcm);
            halves.extend([(id, old), (id, new)]);
        }
        halves.sort_unstable();
        halves.dedup();
        self.covered = self.monomials.len();
        for alike in halves.chunk_by(|a, b| a.0 == b.0) {
            for (at, &(lcm, element)) in alike.iter().enumerate() {
                let row = self.row(elements, lcm, element);
                if at + 1 == alike.len() {
                    &mut self.matrix.pivots
                } else {
                    &mut self.matrix.lower
                }
                .push(row);
            }
        }
        for &generator in &selection.generators {
            let lead = self.monomials.insert(elements.lead(generator));
            let row = self.row(elements, lead, generator);
            self.matrix.lower.push(row);
        }
    }

    /// Starts the matrix that reduces the multiples of these elements that have these leads.
    pub(super) fn of_multiples<'a>(
        &mut self,
        elements: &Elements,
        multiples: impl Iterator<Item = (ElementId, &'a [u64])>,
    ) {
        self.clear();
        for (id, lead) in multiples {
            let lead = self.monomials.insert(lead);
            let row = self.row(elements, lead, id);
            self.matrix.lower.push(row);
        }
        self.covered = 0;
    }

    /// Starts the matrix that reduces these elements' tails. Their leads get columns apart, which nothing reduces.
    pub(super) fn of_tails(&mut self, elements: &Elements, ids: &[ElementId]) {
        self.clear();
        let leads: Vec<MonomialId> =
            ids.iter().map(|&id| self.monomials.insert_apart(elements.lead(id))).collect();
        for (&id, lead) in ids.iter().zip(leads) {
            let row = self.row(elements, lead, id);
            self.matrix.lower.push(row);
        }
        self.covered = ids.len();
    }

    /// The multiple of an element that has this lead. Rows of one group number their monomials only once.
    fn row(&mut self, elements: &Elements, lead: MonomialId, id: ElementId) -> Row {
        let (element, words) = (elements.get(id), elements.packing.words());
        let support = elements.support(element.support);
        for ((word, product), factor) in
            self.key.iter_mut().zip(self.monomials.get(lead)).zip(elements.lead(id))
        {
            *word = product - factor;
        }
        self.key[words] = element.support.0.into();
        let mut new_group = || {
            let length = elements.truncation.as_ref().map_or(support.length, |truncation| {
                truncation.kept(&elements.packing, &self.key[..words], &support.monomials)
            });
            let begin = self.matrix.columns.len();
            self.matrix.columns.resize(begin + length, 0);
            self.matrix.groups.push(begin..begin + length);
            self.filled.push(length as u32);
            GroupId(self.filled.len() as u32 - 1)
        };
        let group = if support.is_shared {
            let number = self.keys.insert(&self.key) as usize;
            if number == self.groups.len() {
                self.groups.push(new_group());
            }
            self.groups[number]
        } else {
            new_group()
        };
        let (start, end) = (element.start as usize, self.filled[group.index()] as usize);
        if start < end {
            let begin = self.matrix.groups[group.index()].start;
            self.pending.push(Expansion {
                columns: begin + start..begin + end,
                support: element.support,
                start,
            });
            self.multipliers.extend_from_slice(&self.key[..words]);
            self.filled[group.index()] = element.start;
        }
        self.steps += 16 + end.saturating_sub(start) * words;
        let start = start.min(self.matrix.groups[group.index()].len()) as u32;
        Row { lead, element: id, group, start }
    }

    /// Fills in the columns that rows have asked for. Most products are known already, so with
    /// several threads they are looked up in parallel, and only the new ones are numbered in turn.
    fn expand(&mut self, elements: &Elements) -> Result<(), Stop> {
        let (words, pending) = (elements.packing.words(), &self.pending);
        let factors = |at: usize| {
            let Expansion { columns, support, start } = &pending[at];
            (
                &self.multipliers[at * words..][..words],
                &elements.support(*support).monomials[start * words..][..columns.len() * words],
            )
        };
        let (one, mut first) = (vec![0; words], 0);
        while first < pending.len() {
            monitor::checkpoint()?;
            let (mut end, mut size) = (first, 0);
            while end < pending.len() && size < LOOK_UPS / words.div_ceil(2) {
                (end, size) = (end + 1, size + pending[end].columns.len());
            }
            let in_parallel = is_worth_sharing(size) && self.idempotents.is_none();
            if in_parallel {
                let mut places: Vec<usize> = (first..end).collect();
                places.sort_unstable_by_key(|&at| pending[at].columns.start);
                let (mut rest, mut passed) = (&mut self.matrix.columns[..], 0);
                let mut cut = |at: usize| {
                    let columns = &pending[at].columns;
                    let (own, after) = std::mem::take(&mut rest)[columns.start - passed..]
                        .split_at_mut(columns.len());
                    (rest, passed) = (after, columns.end);
                    (factors(at), own)
                };
                let shares: Vec<_> = places.into_iter().map(&mut cut).collect();
                shares.into_par_iter().for_each(|((multiplier, monomials), ids)| {
                    self.monomials.find_products(multiplier, monomials, ids)
                });
            }
            let known = self.monomials.all().len();
            for (at, expansion) in (first..).zip(&pending[first..end]) {
                let (multiplier, monomials) = factors(at);
                let lowered = (self.idempotents.as_ref())
                    .map(|these| these.products(&elements.packing, multiplier, monomials));
                let (multiplier, monomials) =
                    lowered.as_ref().map_or((multiplier, monomials), |lowered| (&one, lowered));
                self.monomials.insert_products(
                    multiplier,
                    monomials,
                    &mut self.matrix.columns[expansion.columns.clone()],
                    in_parallel,
                );
            }
            if self.monomials.all()[known..].iter().fold(0, |union, word| union | word)
                & elements.packing.guards()
                != 0
            {
                return Err(Stop::Overflow);
            }
            first = end;
        }
        self.pending.clear();
        self.multipliers.clear();
        Ok(())
    }

    /// Gives a pivot to each reducible monomial, then sorts the columns. Where the budget runs
    /// out, another call goes on from there.
    pub(super) fn finish(&mut self, elements: &Elements, budget: &mut Budget) -> Result<(), Stop> {
        loop {
            budget.spend(std::mem::take(&mut self.steps))?;
            self.expand(elements)?;
            let wave: Vec<MonomialId> = (self.covered as MonomialId
                ..self.monomials.len() as MonomialId)
                .take(WAVE)
                .collect();
            if wave.is_empty() {
                break;
            }
            let reducers =
                map_in_order(&wave, 16, || (), |(), &id| elements.reducer(self.monomials.get(id)))?;
            for (&lead, reducer) in wave.iter().zip(reducers) {
                self.covered += 1;
                self.steps += 16;
                if let Some(reducer) = reducer {
                    let row = self.row(elements, lead, reducer);
                    self.matrix.pivots.push(row);
                    budget.spend(std::mem::take(&mut self.steps))?;
                }
            }
        }

        self.by_column = elements.packing.descending(self.monomials.all());
        let mut column_of = vec![0; self.by_column.len()];
        self.by_column.iter().zip(0..).for_each(|(&id, column)| column_of[id as usize] = column);
        let matrix = &mut self.matrix;
        matrix.width = column_of.len();
        let rename = |columns: &mut [Column]| {
            columns.iter_mut().for_each(|column| *column = column_of[*column as usize])
        };
        if is_worth_sharing(matrix.columns.len() / 16) {
            matrix.columns.par_chunks_mut(LOOK_UPS / 8).for_each(rename)
        } else {
            rename(&mut matrix.columns)
        }
        matrix
            .pivots
            .iter_mut()
            .chain(&mut matrix.lower)
            .for_each(|row| row.lead = column_of[row.lead as usize]);
        matrix.pivots.sort_unstable_by_key(|row| row.lead);
        // The newest elements' rows tend to span the rest, and need few reducers when a record replays them.
        matrix.lower.sort_by_key(|row| std::cmp::Reverse(row.element));
        Ok(())
    }
}
