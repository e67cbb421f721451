//! Finding a program for a basis, by runs at two random points.
//!
//! The roads to an ordering are raced here, at one point, and only the winner's result is interpolated.

use std::cell::Cell;
use std::sync::Arc;

use super::Lists;
use super::program::{Conversion, Program, Stage};
use super::values::Cleared;
use crate::algebra::{Monomial, MonomialOrder, Polynomial, Ring, Scalar, Term};
use crate::control::chance;
use crate::control::error::{Error, Result};
use crate::groebner::budget::{Budget, Stop};
use crate::groebner::f4::{Problem, Run};
use crate::groebner::fglm::Quotient;
use crate::groebner::hilbert;
use crate::groebner::linear::Method;
use crate::groebner::race::{Road, race};
use crate::groebner::table::Shape;
use crate::groebner::weights::Weights;
use crate::lift::points::{Layout, Row};
use crate::numbers::kernel::RowField;

/// Up to this many standard monomials, FGLM is cheap enough to repeat at each point.
const FEW_SOLUTIONS: usize = 512;

/// The head-on road gets one step for so many, where FGLM may follow GRevLex.
const HEAD_ON_SHARE: usize = 8;

/// A random point, and the coefficients there of the polynomials in hand, the leading ones too.
#[derive(Clone)]
pub(super) struct Witness<F: RowField> {
    field: F,
    point: Row<F>,
    lists: Vec<Row<F>>,
}

impl<F: RowField> Witness<F> {
    /// `None` where a number has no image in the field.
    pub(super) fn new(field: F, generators: &Cleared, parameters: usize) -> Option<Self> {
        let mut rng = chance::generator();
        let points = [(0..parameters).map(|_| field.random(&mut rng)).collect()];
        let values = generators.at(&field, &generators.image(&field)?, &points);
        let [point] = points;
        Some(Self { field, point, lists: values.into_iter().map(|list| list.concat()).collect() })
    }

    fn tails(&self) -> Vec<Row<F>> {
        self.lists.iter().map(|list| list[1..].to_vec()).collect()
    }

    fn take_tails(&mut self, tails: Vec<Row<F>>) {
        self.lists =
            tails.into_iter().map(|tail| [vec![self.field.one()], tail].concat()).collect();
    }
}

pub(super) struct Recording<F: RowField> {
    pub(super) program: Program,
    /// With the program's results.
    witnesses: [Witness<F>; 2],
}

/// `None` where the two points disagree, so that one of them is special.
type Recorded<F> = Option<Recording<F>>;

/// A run to be made on the polynomials in hand.
struct Step {
    problem: Problem,
    sources: Vec<Vec<usize>>,
}

impl<F: RowField> Recording<F> {
    /// Whether these rational functions have the program's values at both points.
    pub(super) fn confirms(&self, layout: &Layout, lists: &Lists) -> bool {
        self.witnesses.iter().all(|witness| {
            let image = |list: &Vec<Scalar>| {
                list.iter().map(|c| witness.field.rational(c.representative())).collect()
            };
            let lists: Option<Vec<Row<F>>> = lists.iter().map(image).collect();
            lists.is_some_and(|lists| {
                layout.agrees(&witness.field, &lists, &witness.point, &witness.tails().concat())
            })
        })
    }

    /// The polynomials in hand as generators in `ring`, which may have a variable to homogenize them.
    /// Only their monomials count.
    fn step(&self, ring: &Ring, homogenizer: Option<usize>) -> Result<Step> {
        let (shape, mut generators, mut sources) = (&self.program.shape, Vec::new(), Vec::new());
        for row in 0..shape.rows.len() {
            let all = std::iter::once(&shape.rows[row].0).chain(shape.tail(row));
            let occurs = |&(place, _): &(usize, &Monomial)| {
                self.program.stages.is_empty()
                    || self.witnesses.iter().any(|w| !w.field.is_zero(&w.lists[row][place]))
            };
            let all = all.map(|&at| &shape.monomials[at as usize]).enumerate().filter(occurs);
            let degree = all.clone().map(|term| term.1.degree()).max().unwrap_or(0);
            let term = |(place, monomial): (usize, &Monomial)| {
                let power =
                    Monomial::from_powers(homogenizer.map(|h| (h, degree - monomial.degree())))?;
                Ok((place, Term { coefficient: Scalar::ONE, monomial: monomial.times(&power)? }))
            };
            let mut terms: Vec<(usize, Term)> = all.map(term).collect::<Result<_>>()?;
            terms.sort_by(|a, b| ring.order().compare(&b.1.monomial, &a.1.monomial));
            let (places, terms) = terms.into_iter().unzip();
            sources.push(places);
            generators.push(Polynomial::from_sorted(ring, terms));
        }
        Ok(Step { problem: Problem::new(ring, &generators)?, sources })
    }

    /// The road to this recording with one more stage.
    fn road<'a>(&'a self, step: &'a Step) -> Result<Road<'a, Recorded<F>>> {
        let start = |Witness { field, lists, .. }: &Witness<F>| {
            let tail = |(places, list): (&Vec<usize>, &Row<F>)| {
                let inverse =
                    field.inverse(Some(&list[places[0]]).filter(|lead| !field.is_zero(lead))?);
                Some(
                    places[1..]
                        .iter()
                        .map(|&place| field.multiply(&list[place], &inverse))
                        .collect(),
                )
            };
            Some((field.clone(), step.sources.iter().zip(lists).map(tail).collect::<Option<_>>()?))
        };
        let [Some(first), Some(second)] = self.witnesses.each_ref().map(start) else {
            return Ok(Road::resuming(|_| Ok(Some(None))));
        };
        let mut run = Run::with_tails(&step.problem, first, Method::random(), Some(second))?;
        Ok(Road::resuming(move |budget| {
            let outcome = match run.resume(budget) {
                Err(Stop::Unlucky) => return Ok(Some(None)),
                ended => Stop::optional(ended)?,
            };
            Ok(outcome.map(|outcome| {
                let (second, record) = outcome.witnessed?;
                let (mut stages, mut witnesses) =
                    (self.program.stages.clone(), self.witnesses.clone());
                stages.push(Arc::new(Stage { sources: step.sources.clone(), record }));
                witnesses[0].take_tails(outcome.tails);
                witnesses[1].take_tails(second);
                Some(Self {
                    program: Program { stages, conversion: None, shape: outcome.shape },
                    witnesses,
                })
            }))
        }))
    }

    /// From a GRevLex basis with finitely many solutions, by FGLM.
    fn converted(mut self, graded: &Ring, problem: &Problem) -> Result<Recorded<F>> {
        let quotient = Quotient::new(&self.program.shape, graded.order())?;
        let (conversion, mut shapes) =
            (Conversion { quotient, order: problem.order.clone() }, Vec::new());
        for witness in &mut self.witnesses {
            let (mut shape, mut tails) = conversion.apply(&witness.field, &witness.tails())?;
            let wanted = shape.leads().partition_point(|lead| problem.wants(lead));
            shape.rows.truncate(wanted);
            tails.truncate(wanted);
            witness.take_tails(tails);
            shapes.push(shape);
        }
        let shape = shapes.remove(0);
        let agree = shape.monomials == shapes[0].monomials;
        self.program = Program { conversion: Some(conversion), shape, ..self.program };
        Ok(agree.then_some(self))
    }

    /// From a GRevLex basis, by a homogeneous run that its Hilbert series drives, or by a plain one.
    fn driven(
        &self,
        ring: &Ring,
        problem: &Problem,
        budget: &mut Budget,
    ) -> Result<Option<Recorded<F>>> {
        let extended = ring.extended(ring.order().extended());
        let mut forms = self.step(&extended, Some(ring.variable_count()))?;
        forms.problem.series = Some(hilbert::numerator(&self.program.shape.leads())?);
        forms.problem.is_homogenized = true;
        let mut affine = self.step(ring, None)?;
        [&mut forms, &mut affine]
            .into_iter()
            .for_each(|step| step.problem.eliminated.clone_from(&problem.eliminated));
        let (driven, even) = (self.road(&forms)?, Cell::new(1));
        race(|budget| driven.follow(budget), vec![(self.road(&affine)?, &even)], budget)
    }
}

/// A program for the problem. `None` after bad luck, or once the budget is spent.
pub(super) fn record<F: RowField>(
    problem: &Problem,
    ring: &Ring,
    witnesses: [Witness<F>; 2],
    budget: &mut Budget,
) -> Result<Recorded<F>> {
    let program =
        Program { stages: Vec::new(), conversion: None, shape: Shape::of(&problem.generators) };
    let start = Recording { program, witnesses };
    let Step { problem: bare, sources } = start.step(ring, None)?;
    let (weights, eliminated) = (problem.weights.clone(), problem.eliminated.clone());
    let direct = Step {
        problem: Problem { weights, eliminated, last_degree: problem.last_degree, ..bare },
        sources,
    };
    let head_on = start.road(&direct)?;
    if problem.order.is_grevlex() || problem.last_degree < u64::MAX {
        return Ok(head_on.follow(budget)?.flatten());
    }
    let graded = ring.carrying(&MonomialOrder::GREVLEX)?;
    let detour = |budget: &mut Budget| {
        let step = start.step(&graded, None)?;
        let found = start.road(&step)?.follow(budget)?;
        let Some(Some(found)) = found else { return Ok(found) };
        let count =
            hilbert::standard_monomial_count(&found.program.shape.leads(), ring.variable_count())?;
        match count
            .and_then(|count| usize::try_from(count).ok())
            .filter(|&count| count <= FEW_SOLUTIONS)
        {
            Some(_) => Ok::<_, Error>(Some(found.converted(&graded, problem)?)),
            None => found.driven(ring, problem, budget),
        }
    };
    let may_be_finite =
        problem.generators.len() >= ring.variable_count() && !Weights::is_revlex(&problem.order);
    let share = Cell::new(if may_be_finite { HEAD_ON_SHARE } else { 1 });
    Ok(race(detour, vec![(head_on, &share)], budget)?.flatten())
}
