//! A Macaulay matrix, by its pattern alone: a row borrows the coefficients of its basis element.

use std::ops::Range;

use crate::control::bytes::stored_struct;

/// A column's place; the greatest monomial's is 0.
pub(crate) type Column = u32;

/// A monic polynomial's place among those of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ElementId(pub(crate) u32);

impl ElementId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A list of columns, shared by the rows that are one monomial times elements with one support.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct GroupId(pub(crate) u32);

impl GroupId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A 1 in column `lead`, and the element's tail in the group's columns, as far as those reach.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub(crate) lead: Column,
    pub(crate) element: ElementId,
    pub(crate) group: GroupId,
    /// The tail is zero before this place, and from it on its columns come after `lead`.
    pub(crate) start: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Matrix {
    pub(crate) width: usize,
    /// Every group's columns, ascending unless the field's lanes take any. Those before the least
    /// start of its rows mean nothing.
    pub(crate) columns: Vec<Column>,
    /// Where each group lies in `columns`.
    pub(crate) groups: Vec<Range<usize>>,
    /// Rows with distinct leads, ascending.
    pub(crate) pivots: Vec<Row>,
    /// The rows to be reduced.
    pub(crate) lower: Vec<Row>,
}

stored_struct!(ElementId: 0);
stored_struct!(GroupId: 0);
stored_struct!(Row: lead, element, group, start);
stored_struct!(Matrix: width, columns, groups, pivots, lower);

impl Matrix {
    /// Whether it is a matrix over elements whose tails have these lengths.
    pub(crate) fn fits(&self, lengths: &[usize]) -> bool {
        let fits = |row: &Row| {
            let group = self.columns.get(self.groups.get(row.group.index())?.clone())?;
            let (length, tail) =
                (lengths.get(row.element.index())?, group.get(row.start as usize..)?);
            let is_after_lead = tail.first().is_none_or(|&first| first > row.lead);
            let last = *tail.last().unwrap_or(&row.lead) as usize;
            (group.len() <= *length && is_after_lead && last < self.width).then_some(())
        };
        let mut rows = self.pivots.iter().chain(&self.lower);
        let mut starts = vec![usize::MAX; self.groups.len()];
        let is_whole = rows.all(|row| {
            fits(row).inspect(|()| {
                let start = &mut starts[row.group.index()];
                *start = (*start).min(row.start as usize);
            }) == Some(())
        });
        let ascends = |(group, start): (&Range<usize>, usize)| {
            let used = self.columns.get(group.clone()).and_then(|columns| columns.get(start..));
            used.is_some_and(|used| used.is_sorted_by(|a, b| a < b))
        };
        is_whole
            && self.width <= self.columns.len() + self.pivots.len() + self.lower.len()
            && self.pivots.is_sorted_by(|a, b| a.lead < b.lead)
            && self.groups.iter().zip(starts).all(ascends)
    }

    pub(super) fn group(&self, group: GroupId) -> &[Column] {
        &self.columns[self.groups[group.index()].clone()]
    }

    /// The columns in which a row's tail may be nonzero.
    pub(super) fn tail(&self, row: &Row) -> &[Column] {
        &self.group(row.group)[row.start as usize..]
    }

    /// How many entries may be nonzero.
    pub(crate) fn entries(&self) -> usize {
        self.pivots
            .iter()
            .chain(&self.lower)
            .map(|row| 1 + self.groups[row.group.index()].len() - row.start as usize)
            .sum()
    }

    /// The most that the elements' weights, none negative, add up to along a chain of rows: a lower
    /// row, a pivot in one of its columns, a pivot in that one's tail, and so on.
    pub(crate) fn heaviest_chain(&self, weights: &[f64]) -> f64 {
        let mut chains = vec![0.0; self.width];
        let heaviest = |chains: &[f64], columns: &[Column], least: f64| {
            columns.iter().fold(least, |most, &column| most.max(chains[column as usize]))
        };
        // Going backward, a group's rows reach ever further left, so each of its columns is read once.
        let mut groups: Vec<(f64, usize)> = self.groups.iter().map(|at| (0.0, at.len())).collect();
        for row in self.pivots.iter().rev() {
            let (most, unread) = &mut groups[row.group.index()];
            let start = (row.start as usize).min(*unread);
            *most = heaviest(&chains, &self.group(row.group)[start..*unread], *most);
            *unread = start;
            chains[row.lead as usize] = *most + weights[row.element.index()];
        }
        let from = |row: &Row| {
            heaviest(&chains, self.tail(row), chains[row.lead as usize])
                + weights[row.element.index()]
        };
        self.lower.iter().map(from).fold(0.0, f64::max)
    }

    /// The columns up to `last` with the rows that lead there, and the places of those lower rows.
    /// The groups' columns must ascend.
    pub(super) fn left_part(&self, last: Column) -> (Self, Vec<usize>) {
        let places =
            Vec::from_iter((0..self.lower.len()).filter(|&at| self.lower[at].lead <= last));
        let mut part = Self {
            width: last as usize + 1,
            pivots: self.pivots.iter().take_while(|row| row.lead <= last).copied().collect(),
            lower: places.iter().map(|&at| self.lower[at]).collect(),
            ..Self::default()
        };
        let mut starts = vec![u32::MAX; self.groups.len()];
        for row in part.pivots.iter().chain(&part.lower) {
            starts[row.group.index()] = starts[row.group.index()].min(row.start);
        }
        for (range, start) in self.groups.iter().zip(starts) {
            let (group, begin) = (&self.columns[range.clone()], part.columns.len());
            if let Some(used) = group.get(start as usize..) {
                let end = start as usize + used.partition_point(|&column| column <= last);
                part.columns.extend(&group[..end]);
            }
            part.groups.push(begin..part.columns.len());
        }
        for row in part.pivots.iter_mut().chain(&mut part.lower) {
            row.start = row.start.min(part.groups[row.group.index()].len() as u32);
        }
        (part, places)
    }

    /// The matrix with only these lower rows and the pivots that they reach, and each old column's
    /// new place. Where the rows' `steps` are known, they reach no pivot but those.
    pub(crate) fn pruned(&self, useful: &[usize], steps: &[Vec<Column>]) -> (Self, Vec<Column>) {
        let mut may_be_met = vec![steps.is_empty(); self.width];
        steps.iter().flatten().for_each(|&column| may_be_met[column as usize] = true);
        let mut reached = vec![false; self.width];
        let mut starts = vec![u32::MAX; self.groups.len()];
        let mut visit = |row: &Row, reached: &mut [bool]| {
            let (columns, start) = (self.group(row.group), &mut starts[row.group.index()]);
            columns
                .iter()
                .take(*start as usize)
                .skip(row.start as usize)
                .for_each(|&column| reached[column as usize] = true);
            reached[row.lead as usize] = true;
            *start = row.start.min(*start);
        };
        let mut pruned =
            Self { lower: useful.iter().map(|&at| self.lower[at]).collect(), ..Self::default() };
        pruned.lower.iter().for_each(|row| visit(row, &mut reached));
        for row in &self.pivots {
            if reached[row.lead as usize] && may_be_met[row.lead as usize] {
                visit(row, &mut reached);
                pruned.pivots.push(*row);
            }
        }

        let mut places = Vec::with_capacity(self.width);
        for is_reached in reached {
            places.push(if is_reached { pruned.width as Column } else { Column::MAX });
            pruned.width += usize::from(is_reached);
        }
        let mut renamed: Vec<Option<GroupId>> = vec![None; self.groups.len()];
        for row in pruned.pivots.iter_mut().chain(&mut pruned.lower) {
            row.lead = places[row.lead as usize];
            row.group = *renamed[row.group.index()].get_or_insert_with(|| {
                let begin = pruned.columns.len();
                pruned
                    .columns
                    .extend(self.group(row.group).iter().map(|&column| places[column as usize]));
                pruned.groups.push(begin..pruned.columns.len());
                GroupId(pruned.groups.len() as u32 - 1)
            });
        }
        (pruned, places)
    }
}

/// A monic row by its nonzero entries.
#[derive(Clone, Debug)]
pub(crate) struct SparseRow<C> {
    pub(crate) lead: Column,
    pub(crate) columns: Vec<Column>,
    pub(crate) coefficients: Vec<C>,
}

impl<C: Clone + Default + PartialEq> SparseRow<C> {
    pub(super) fn from_dense(lead: Column, columns: &[Column], mut coefficients: Vec<C>) -> Self {
        let mut columns = columns.to_vec();
        if let Some(first) =
            coefficients.iter().position(|coefficient| *coefficient == C::default())
        {
            let mut kept = first;
            for at in first..columns.len() {
                let is_kept = coefficients[at] != C::default();
                (columns[kept], coefficients[kept]) = (columns[at], coefficients[at].clone());
                kept += usize::from(is_kept);
            }
            columns.truncate(kept);
            coefficients.truncate(kept);
        }
        columns.shrink_to_fit();
        coefficients.shrink_to_fit();
        Self { lead, columns, coefficients }
    }

    /// One coefficient for each of the ascending `columns`. `stray` gets the entries that lie outside them.
    pub(crate) fn spread(self, columns: &[Column], mut stray: impl FnMut(&C)) -> Vec<C> {
        if self.columns == columns {
            return self.coefficients;
        }
        let (mut dense, mut at) = (vec![C::default(); columns.len()], 0);
        for (column, coefficient) in self.columns.iter().zip(&self.coefficients) {
            while columns.get(at).is_some_and(|other| other < column) {
                at += 1;
            }
            if columns.get(at) == Some(column) {
                dense[at] = coefficient.clone()
            } else {
                stray(coefficient)
            }
        }
        dense
    }
}

/// What the lower rows add to the row space.
#[derive(Debug)]
pub(crate) struct Echelon<C> {
    /// Fully reduced, ascending by lead.
    pub(crate) rows: Vec<SparseRow<C>>,
    /// The places of lower rows that suffice to give `rows`; empty where combinations were reduced.
    pub(crate) useful: Vec<usize>,
}
