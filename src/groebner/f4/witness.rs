//! A second run, modulo another prime, on the matrices that the first has built.
//!
//! It reduces every matrix in full, so while its new rows have the first run's leads and supports it
//! is a whole run of F4, at no cost in pairs or hashing. Knowing each rank beforehand, it also finds
//! the rows that a [`Record`] must keep.

use super::cluster::Cluster;
use super::{Record, Stop};
use crate::control::chance;
use crate::groebner::linear::{Column, Matrix, Method, Reducer, SparseRow};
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
            self.record.push(matrix, &echelon.useful, &leads, clusters, homes);
        }
        Ok(())
    }
}
