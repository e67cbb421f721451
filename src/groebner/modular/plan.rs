//! The way from primes to the images that are lifted: a replay, and then perhaps work in R/I.
//! It can be written as bytes, for another machine to follow.

use fastrand::Rng;
use rayon::prelude::*;

use super::ModularBasis;
use crate::algebra::{Order, Polynomial};
use crate::control::bytes::{Stored, read};
use crate::control::error::Result;
use crate::control::monitor::Monitor;
use crate::groebner::f4::{Problem, Record};
use crate::groebner::fglm::Quotient;
use crate::groebner::table::{Shape, rational_tail};
use crate::lift::Image;
use crate::numbers::kernel::{Kernel, RowLanes};
use crate::numbers::{Coefficients, Rational, WordField};

/// What is made of a zero-dimensional basis modulo each prime.
pub(crate) trait Conversion: Send + Sync {
    /// `None` where the prime is unlucky.
    fn image(&self, of: &Quotient, basis: &ModularBasis, rng: &mut Rng) -> Result<Option<Image>>;
    /// A byte that tells its kind, and all that it holds.
    fn write(&self, out: &mut Vec<u8>);
}

pub(crate) struct Plan {
    /// The generators' coefficients after their leads.
    given: Vec<Vec<Rational>>,
    order: Order,
    record: Record,
    /// How many primes are replayed together.
    pub(super) batch: usize,
    pub(super) shape: Shape,
    pub(super) conversion: Option<(Quotient, Box<dyn Conversion>)>,
}

impl Plan {
    pub(crate) fn new(problem: &Problem, record: Record, shape: Shape) -> Self {
        let given = problem.generators.iter().map(rational_tail).collect();
        Self::of_parts(given, problem.order.clone(), record, shape)
    }

    fn of_parts(given: Vec<Vec<Rational>>, order: Order, record: Record, shape: Shape) -> Self {
        Self { given, order, batch: record.batch(), record, shape, conversion: None }
    }

    /// This plan, for the images that `conversion` makes in the basis's quotient.
    pub(crate) fn converting(self, of: Quotient, conversion: impl Conversion + 'static) -> Self {
        Self { conversion: Some((of, Box::new(conversion))), ..self }
    }

    /// About how many steps an image takes.
    pub(super) fn steps(&self) -> usize {
        let dimension = self.conversion.as_ref().map_or(0, |(quotient, _)| quotient.dimension());
        self.record.steps().saturating_add(dimension.saturating_pow(3) / 64)
    }

    /// The basis modulo each prime, unless it strays from the record.
    pub(super) fn bases(&self, fields: &[WordField]) -> Result<Vec<Option<ModularBasis>>> {
        let kernel = Kernel::chosen()?;
        let start = |&field: &WordField| {
            let lanes = RowLanes::new(kernel, field);
            let tail = |tail: &Vec<Rational>| tail.iter().map(|c| lanes.rational(c)).collect();
            Some((self.given.iter().map(tail).collect::<Option<Vec<Vec<i32>>>>()?, lanes))
        };
        let starts = Vec::from_iter(fields.iter().map(start));
        let defined = Vec::from_iter(starts.iter().flatten().map(|(given, lanes)| (lanes, given)));
        let mut images = self.record.images(&defined)?.into_iter();
        let mut basis = |lanes| Some(ModularBasis { lanes, tails: images.next()?? });
        Ok(starts.into_iter().map(|start| basis(start?.1)).collect())
    }

    pub(super) fn converted(
        &self,
        bases: Vec<Option<ModularBasis>>,
        rng: &mut Rng,
    ) -> Result<Vec<Option<Image>>> {
        let Some((quotient, conversion)) = &self.conversion else {
            return Ok(bases.into_iter().map(|basis| basis.map(Image::from)).collect());
        };
        let monitor = Monitor::current();
        let tasks: Vec<_> = bases.into_iter().map(|basis| (basis, rng.fork())).collect();
        let image = |(basis, mut rng): (Option<ModularBasis>, Rng)| {
            basis.map_or(Ok(None), |it| monitor.run(|| conversion.image(quotient, &it, &mut rng)))
        };
        tasks.into_par_iter().map(image).collect()
    }

    /// The image modulo each prime that is not unlucky.
    pub(crate) fn images(&self, fields: &[WordField], rng: &mut Rng) -> Result<Vec<Option<Image>>> {
        self.converted(self.bases(fields)?, rng)
    }

    /// What tells where each entry of an image belongs.
    pub(super) fn write_meaning(&self, out: &mut Vec<u8>) {
        self.shape.write(out);
        self.conversion.iter().for_each(|(_, conversion)| conversion.write(out));
    }

    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let mut out = Vec::new();
        self.given.write(&mut out);
        self.order.write(&mut out);
        self.record.write(&mut out);
        self.write_meaning(&mut out);
        out
    }

    /// The plan in some bytes, where `conversion` reads one of any kind.
    pub(crate) fn from_bytes(
        mut input: &[u8],
        conversion: fn(&mut &[u8]) -> Option<Box<dyn Conversion>>,
    ) -> Result<Option<Self>> {
        let mut parts = || {
            let input = &mut input;
            let (given, order): (Vec<Vec<Rational>>, Order) = read(input)?;
            let record = Record::read_after(given.iter().map(Vec::len).collect(), input)?;
            let shape = Shape::read_in(order.ranking().len(), input)?;
            let conversion = if input.is_empty() { None } else { Some(conversion(input)?) };
            Some((Self::of_parts(given, order, record, shape), conversion))
        };
        let Some((mut plan, conversion)) = parts() else { return Ok(None) };
        if let Some(conversion) = conversion {
            plan.conversion = Some((Quotient::new(&plan.shape, &plan.order)?, conversion));
        }
        Ok(Some(plan))
    }
}

/// How many coefficients each generator has after its lead.
pub(super) fn tail_lengths(generators: &[Polynomial]) -> Vec<usize> {
    generators.iter().map(|f| f.terms().len() - 1).collect()
}
