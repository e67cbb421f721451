//! The linear algebra of a frame: on F4's kernel modulo a word prime, and row by row over any other field.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::algebra::{Field, Scalar};
use crate::control::error::Result;
use crate::control::monitor;
use crate::groebner::linear::{
    Column, ElementId, GroupId, Matrix, Method, Reducer, Row, SparseRow, Workspace,
};
use crate::numbers::Coefficients;
use crate::numbers::kernel::RowLanes;

/// A row's nonzero entries, ascending by column.
pub(super) type Entries<E> = Vec<(Column, E)>;

/// Monic rows, as F4's linear algebra takes them.
pub(super) struct Rows<E> {
    matrix: Matrix,
    tails: Vec<Vec<E>>,
}

impl<E> Rows<E> {
    pub(super) fn new(width: usize) -> Self {
        Self { matrix: Matrix { width, ..Matrix::default() }, tails: Vec::new() }
    }

    /// Pivots come by ascending lead.
    pub(super) fn push(
        &mut self,
        is_pivot: bool,
        lead: Column,
        columns: impl IntoIterator<Item = Column>,
        tail: Vec<E>,
    ) {
        let (matrix, number) = (&mut self.matrix, self.tails.len() as u32);
        let begin = matrix.columns.len();
        matrix.columns.extend(columns);
        matrix.groups.push(begin..matrix.columns.len());
        self.tails.push(tail);
        let row = Row { lead, element: ElementId(number), group: GroupId(number), start: 0 };
        if is_pivot { &mut matrix.pivots } else { &mut matrix.lower }.push(row);
    }
}

/// A field, with its way to eliminate.
pub(super) trait Eliminator {
    type Field: Coefficients;

    fn field(&self) -> &Self::Field;
    fn element(&self, scalar: &Scalar) -> Element<Self>;
    /// An echelon form of the lower rows modulo the pivots, ascending by lead. `rank` is a guess at
    /// how many rows will reduce the others.
    fn echelon(
        &mut self,
        rows: &Rows<Element<Self>>,
        method: Method,
        rank: usize,
    ) -> Result<Vec<SparseRow<Element<Self>>>>;
}

pub(super) type Element<E> = <<E as Eliminator>::Field as Coefficients>::Element;

impl Eliminator for (RowLanes, Workspace<RowLanes>) {
    type Field = RowLanes;

    fn field(&self) -> &RowLanes {
        &self.0
    }

    fn element(&self, scalar: &Scalar) -> i32 {
        self.0.field().signed(scalar.residue())
    }

    fn echelon(
        &mut self,
        rows: &Rows<i32>,
        method: Method,
        rank: usize,
    ) -> Result<Vec<SparseRow<i32>>> {
        let mut reducer = Reducer::new(&rows.matrix, &mut self.1);
        Ok(reducer.reduce(&self.0, &rows.tails, method, rank)?.rows)
    }
}

impl Eliminator for Field {
    type Field = Self;

    fn field(&self) -> &Self {
        self
    }

    fn element(&self, scalar: &Scalar) -> Scalar {
        scalar.clone()
    }

    fn echelon(
        &mut self,
        rows: &Rows<Scalar>,
        _: Method,
        _: usize,
    ) -> Result<Vec<SparseRow<Scalar>>> {
        let Rows { matrix, tails } = rows;
        let tail = |row: &Row| {
            (&matrix.columns[matrix.groups[row.group.index()].clone()], &tails[row.element.index()])
        };
        let known: FxHashMap<Column, _> =
            matrix.pivots.iter().map(|row| (row.lead, tail(row))).collect();
        let mut found: BTreeMap<Column, SparseRow<Scalar>> = BTreeMap::new();
        for row in &matrix.lower {
            let (columns, coefficients) = tail(row);
            let mut left: BTreeMap<Column, Scalar> =
                columns.iter().copied().zip(coefficients.iter().cloned()).collect();
            left.insert(row.lead, Scalar::ONE);
            while let Some((lead, factor)) = left.pop_first() {
                monitor::checkpoint()?;
                if factor.is_zero() {
                    continue;
                }
                let new = found.get(&lead).map(|row| (&row.columns[..], &row.coefficients));
                let Some((columns, coefficients)) = known.get(&lead).copied().or(new) else {
                    let inverse = Self::inverse(self, &factor)?;
                    let rest = left.iter().filter(|entry| !entry.1.is_zero());
                    let (columns, coefficients) = rest
                        .map(|(&column, c)| (column, Self::multiply(self, c, &inverse)))
                        .unzip();
                    found.insert(lead, SparseRow { lead, columns, coefficients });
                    break;
                };
                for (&column, c) in columns.iter().zip(coefficients) {
                    let entry = left.entry(column).or_default();
                    *entry = Self::subtract(self, entry, &Self::multiply(self, &factor, c));
                }
            }
        }
        Ok(found.into_values().collect())
    }
}

/// For each block of a sparse matrix, one of its columns and its rank. Any finer grading that the
/// input has splits it into blocks, be it declared or not.
pub(super) fn block_ranks<E: Eliminator>(
    eliminator: &mut E,
    mut rows: Vec<Entries<Element<E>>>,
    width: usize,
) -> Result<Vec<(usize, usize)>> {
    let mut links: Vec<usize> = (0..width).collect();
    let root = |links: &mut [usize], mut at: usize| {
        while links[at] != at {
            links[at] = links[links[at]];
            at = links[at];
        }
        at
    };
    rows.retain(|row| !row.is_empty());
    for row in &rows {
        let first = root(&mut links, row[0].0 as usize);
        for entry in row {
            let other = root(&mut links, entry.0 as usize);
            links[other] = first;
        }
    }
    let (mut widths, mut places) = (vec![0; width], Vec::with_capacity(width));
    for column in 0..width {
        links[column] = root(&mut links, column);
        places.push(widths[links[column]]);
        widths[links[column]] += 1;
    }
    let block = |row: &Entries<Element<E>>| links[row[0].0 as usize];
    rows.sort_by_key(|row| (block(row), row[0].0, row.len()));
    let mut ranks = Vec::new();
    for same in rows.chunk_by(|a, b| block(a) == block(b)) {
        let (field, width) = (eliminator.field(), widths[block(&same[0])] as usize);
        let mut matrix = Rows::new(width);
        for (at, row) in same.iter().enumerate() {
            let mut tail: Vec<_> = row[1..].iter().map(|entry| entry.1.clone()).collect();
            field.scale(&mut tail, &field.inverse(&row[0].1));
            let columns = row[1..].iter().map(|entry| places[entry.0 as usize]);
            let is_pivot = at == 0 || same[at - 1][0].0 != row[0].0;
            matrix.push(is_pivot, places[row[0].0 as usize], columns, tail);
        }
        let mut rank = matrix.matrix.pivots.len();
        let most = matrix.matrix.lower.len().min(width - rank);
        if most > 0 {
            rank += eliminator.echelon(&matrix, Method::random(), most)?.len();
        }
        ranks.push((block(&same[0]), rank));
    }
    Ok(ranks)
}
