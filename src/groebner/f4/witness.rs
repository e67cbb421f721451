//! A second run, modulo another prime, on the matrices that the first has built.
//!
//! It reduces every matrix in full, so while its new rows have the first run's leads and supports it
//! is a whole run of F4, at no cost in pairs or hashing. Knowing each rank beforehand, it also finds
//! the rows that a [`Record`] must keep.

use super::cluster::Cluster;
use super::{Record, Stop};
use crate::control::chance;
use crate::groebner::linear::{self, Column, Matrix, Method, Reduced, Reducer, Row, SparseRow};
use crate::numbers::kernel::RowField;

pub(super) struct Witness<F: RowField> {
    pub(super) field: F,
    /// Each element's coefficients, over the support that it has in the first run.
    pub(super) tails: Vec<Vec<F::Element>>,
    pub(super) record: Record,
    method: Method,
}

impl<F: RowField> Witness<F> {
    pub(super) fn new(field: F, tails: Vec<Vec<F::Element>>) -> Self {
        let method = Method::Learn(chance::generator().u64(..));
        Self { field, tails, record: Record::default(), method }
    }

    /// Reduces the matrix from which the first run got `rows`, and fails unless the two agree.
    pub(super) fn follow(
        &mut self,
        matrix: &Matrix,
        reducer: &mut Reducer<'_, F>,
        rows: &[SparseRow<F::Element>],
        (clusters, homes): (&[Cluster], &[usize]),
    ) -> Result<(), Stop> {
        let echelon = reducer.reduce(&self.field, &self.tails, self.method.next(), rows.len())?;
        let leads: Vec<Column> = rows.iter().map(|row| row.lead).collect();
        let mut agrees = echelon.rows.iter().map(|row| &row.lead).eq(&leads);
        for (row, &home) in echelon.rows.into_iter().zip(homes) {
            self.tails.push(row.spread(&clusters[home].columns, |_| agrees = false));
        }
        if !agrees {
            return Err(Stop::Unlucky);
        }
        if !leads.is_empty() {
            let supports = clusters.iter().map(|cluster| &cluster.columns[..]);
            let results = leads.into_iter().zip(homes.iter().copied());
            self.record.push(matrix, &echelon.useful, supports, results, &[]);
        }
        Ok(())
    }

    /// The same for a matrix that the first run has reduced in the order of `key`. Each row of
    /// either gets the columns of both, since one prime may make an entry zero by chance.
    pub(super) fn follow_in_order<K: Ord>(
        &mut self,
        matrix: &Matrix,
        key: impl Fn(&Row) -> K,
        first: &mut [Reduced<F::Element>],
    ) -> Result<(), Stop> {
        let second =
            linear::in_order(&self.field, matrix, &self.tails, key)?.ok_or(Stop::Unlucky)?;
        let (mut useful, mut steps) = (Vec::new(), Vec::new());
        for (first, second) in first.iter_mut().zip(second) {
            match (first.left.take(), second.left) {
                (None, None) => {}
                (Some(row), Some(other)) if row.lead == other.lead => {
                    let (lead, columns) = (row.lead, union(&row.columns, &other.columns));
                    self.tails.push(other.spread(&columns, |_| {}));
                    let coefficients = row.spread(&columns, |_| {});
                    first.left = Some(SparseRow { lead, columns, coefficients });
                    useful.push(first.place);
                    steps.push(union(&first.steps, &second.steps));
                }
                _ => return Err(Stop::Unlucky),
            }
        }
        if !useful.is_empty() {
            let rows = || first.iter().filter_map(|reduced| reduced.left.as_ref());
            let (supports, leads) =
                (rows().map(|row| &row.columns[..]), rows().map(|row| row.lead));
            self.record.push(matrix, &useful, supports, leads.zip(0..), &steps);
        }
        Ok(())
    }
}

fn union(some: &[Column], others: &[Column]) -> Vec<Column> {
    let mut all = some.to_vec();
    if some != others {
        all.extend(others);
        all.sort_unstable();
        all.dedup();
    }
    all
}
