//! Linear relations among vectors that arrive one at a time.

use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::Coefficients;

pub(crate) struct LinearRelations<'a, F: Coefficients> {
    field: &'a F,
    dimension: usize,
    /// Each with its pivot's place: from there on a vector, then the independent ones that it combines.
    echelon: Vec<(usize, Vec<F::Element>)>,
}

impl<'a, F: Coefficients> LinearRelations<'a, F> {
    pub(crate) fn new(field: &'a F, dimension: usize) -> Self {
        Self { field, dimension, echelon: Vec::new() }
    }

    /// The combination of the independent vectors so far that cancels this one; or else it joins them.
    pub(crate) fn push(&mut self, vector: &[F::Element]) -> Result<Option<Vec<F::Element>>> {
        let (field, mut row) = (self.field, vector.to_vec());
        row.resize(self.dimension + self.echelon.len(), F::Element::default());
        for (place, pivot) in &self.echelon {
            monitor::checkpoint()?;
            let factor = row[*place].clone();
            if !field.is_zero(&factor) {
                field.subtract_multiple(&mut row[*place..], &factor, pivot);
            }
        }
        let Some(place) = row[..self.dimension].iter().position(|entry| !field.is_zero(entry))
        else {
            return Ok(Some(row.split_off(self.dimension)));
        };
        row.push(field.one());
        let inverse = field.inverse(&row[place]);
        field.scale(&mut row[place..], &inverse);
        self.echelon.push((place, row.split_off(place)));
        Ok(None)
    }
}
