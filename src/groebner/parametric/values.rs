//! The basis's coefficients as functions that can be evaluated, sixteen points at a time.

use rayon::prelude::*;

use super::program::Program;
use crate::algebra::Polynomial;
use crate::control::error::{Error, Result};
use crate::control::monitor::{self, Monitor};
use crate::groebner::budget::Budget;
use crate::lift::points::{Batch, Functions, Row};
use crate::numbers::Coefficients;
use crate::numbers::kernel::{LANES, PointField, PointLanes};

/// So many points share the powers of their coordinates, and are one thread's task.
const POINTS: usize = 4 * LANES;

/// The generators' coefficients once their denominators are cleared: polynomials in the parameters.
pub(super) struct Cleared(Vec<Vec<Polynomial>>);

impl Cleared {
    pub(super) fn new(generators: &[Polynomial]) -> Result<Self> {
        Ok(Self(
            generators.iter().map(|f| Ok(f.over_common_denominator()?.0)).collect::<Result<_>>()?,
        ))
    }

    /// All their numbers in a field, unless a denominator is zero there.
    pub(super) fn image<F: Coefficients>(&self, field: &F) -> Option<Row<F>> {
        let terms = self.0.iter().flatten().flat_map(Polynomial::terms);
        terms.map(|term| field.rational(term.coefficient.representative())).collect()
    }

    /// For each generator and each of its coefficients, the values at the points.
    pub(super) fn at<F: Coefficients>(
        &self,
        field: &F,
        image: &[F::Element],
        points: &[Row<F>],
    ) -> Vec<Vec<Row<F>>> {
        let (mut batch, mut numbers) = (Batch::new(field, points), image.iter().cloned());
        let mut values = |f: &Polynomial| {
            let powers = f.terms().iter().map(|term| term.monomial.powers());
            batch.values(numbers.by_ref().take(f.terms().len()).zip(powers))
        };
        self.0.iter().map(|list| list.iter().map(&mut values).collect()).collect()
    }
}

pub(super) struct Values<'a, 'b, F: PointField> {
    field: &'a F,
    generators: &'a Cleared,
    image: Row<F>,
    program: &'a Program,
    parameters: usize,
    budget: &'a mut Budget<'b>,
}

impl<'a, 'b, F: PointField> Values<'a, 'b, F> {
    pub(super) fn new(
        field: &'a F,
        generators: &'a Cleared,
        program: &'a Program,
        parameters: usize,
        budget: &'a mut Budget<'b>,
    ) -> Option<Self> {
        Some(Self {
            field,
            generators,
            image: generators.image(field)?,
            program,
            parameters,
            budget,
        })
    }
}

impl<F: PointField> Functions<F> for Values<'_, '_, F> {
    fn variables(&self) -> usize {
        self.parameters
    }

    fn at(&mut self, points: &[Row<F>]) -> Result<Vec<Option<Row<F>>>> {
        let Self { field, generators, program, .. } = *self;
        let length: usize =
            (0..program.shape.rows.len()).map(|row| program.shape.tail(row).len()).sum();
        let steps =
            points.len() * (F::SLOWNESS * (program.steps() + self.image.len() / 8) + length + 100);
        self.spend(steps)?;
        let (image, monitor) = (&self.image, Monitor::current());
        let task = |points: &[Row<F>]| {
            let (values, mut rows) =
                (generators.at(field, image, points), Vec::with_capacity(points.len()));
            for first in (0..points.len()).step_by(LANES) {
                let (lanes, used) = (field.point_lanes()?, LANES.min(points.len() - first));
                let gather =
                    |values: &Row<F>| F::Lanes::gather(|lane| values[first + lane % used].clone());
                let lists = values.iter().map(|list| list.iter().map(gather).collect()).collect();
                let tails =
                    monitor.run(|| program.replay(&lanes, lists))?.map(|tails| tails.concat());
                rows.extend((0..used).map(|lane| {
                    let tails = tails.as_ref().filter(|_| lanes.is_lucky(lane))?;
                    Some(tails.iter().map(|values| lanes.lane(values, lane)).collect())
                }));
            }
            Ok(rows)
        };
        let rows: Result<Vec<Vec<_>>> =
            match points.len() > POINTS && monitor::is_worth_sharing(steps) {
                true => points.par_chunks(POINTS).map(task).collect(),
                false => points.chunks(POINTS).map(task).collect(),
            };
        Ok(rows?.into_iter().flatten().collect())
    }

    fn spend(&mut self, steps: usize) -> Result<()> {
        monitor::checkpoint()?;
        if self.budget.affords(steps)? { Ok(()) } else { Err(Error::Cancelled) }
    }
}
