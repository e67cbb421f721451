//! F4 over rational functions. Parameters are to points what QQ is to primes.
//!
//! A run at two random points is recorded, and then replayed with another point in each lane. Each
//! coefficient of the basis is interpolated from those values, and over QQ lifted from primes. The
//! two points have no part in that, and so can confirm the result.

mod program;
mod recording;
#[cfg(test)]
mod tests;
mod values;

use self::recording::{Recording, Witness};
use self::values::{Cleared, Values};
use super::GroebnerBasis;
use super::budget::Budget;
use super::f4::Problem;
use super::route::Route;
use super::{Options, Strategy};
use crate::algebra::{Field, FieldKind, Monomial, MonomialOrder, Polynomial, Ring, Scalar, Term};
use crate::control::bytes::{self, Stored, read};
use crate::control::error::{Error, Result};
use crate::control::store::Question;
use crate::control::{chance, monitor};
use crate::factor::large_field;
use crate::lift::points::{Layout, Row, Supports};
use crate::lift::{self, Image, Journal};
use crate::numbers::kernel::{PointField, RowField, RowLanes, with_wide_prime};
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Logarithms, WordField};

/// The bits of the field in which a run is recorded, so that a random point is hardly ever special.
const RECORDING_BITS: usize = 29;

/// The bits of the field in which to interpolate at first. Bad luck there only costs time.
const POINT_BITS: usize = 13;

/// A prime of so many bits is tried before an extension, whose arithmetic is slower.
const PRIME_BITS: usize = 10;

/// See [`exact_share`].
const HIGH_DEGREE: u64 = 24;

/// The coefficients that go with a [`Layout`], in the prime field.
type Lists = Vec<Vec<Scalar>>;

/// Whether a basis over this field can be interpolated, and if need be proved.
pub(super) fn serves(field: &Field, certify: bool) -> bool {
    let is_direct = |ring: &Ring| ring.field().adjunction().is_none();
    field
        .parameters()
        .is_some_and(|ring| ring.variable_count() > 0 && (!certify || is_direct(ring)))
}

/// The exact engine races interpolation, and gets one step for so many. Coefficients of high degree in
/// several parameters are mostly sparse, and interpolation pays for every divisor of their monomials.
pub(super) fn exact_share(problem: &Problem, field: &Field) -> usize {
    let is_high = |f: &Polynomial| f.degree() > Some(HIGH_DEGREE) && f.ring().variable_count() > 1;
    let mut parts = problem
        .generators
        .iter()
        .flat_map(Polynomial::terms)
        .filter_map(|term| field.parts(&term.coefficient));
    if parts.any(|(above, below)| is_high(&above) || is_high(&below)) { 1 } else { 64 }
}

/// The reduced basis in `ring`, or `None` once the budget is spent.
pub(super) fn run(
    problem: &Problem,
    ring: &Ring,
    question: &Question,
    budget: &mut Budget,
) -> Result<Option<GroebnerBasis>> {
    if let Some(field) = ring.field().rearranged()? {
        return over_rearranged(problem, ring, &ring.over(field.clone()), budget);
    }
    let elements = Search::new(problem, ring, budget, Some(question))?.finish()?;
    Ok(elements.map(|elements| GroebnerBasis::from_elements(ring, elements, false)))
}

/// The leading monomials of the GRevLex basis, which need no interpolation. `None` unless the field
/// is one of rational functions over a prime field.
pub(super) fn leads(ring: &Ring, generators: &[Polynomial]) -> Result<Option<Vec<Monomial>>> {
    if !serves(ring.field(), true) {
        return Ok(None);
    }
    let ring = ring.carrying(&MonomialOrder::GREVLEX)?;
    let leads =
        Search::new(&Problem::new(&ring, generators)?, &ring, &mut Budget::unlimited(), None)?
            .finish()?;
    Ok(leads.map(|leads| leads.iter().filter_map(Polynomial::lead_monomial).cloned().collect()))
}

/// By way of the same ring over a field in which the parameters are adjoined first.
fn over_rearranged(
    problem: &Problem,
    ring: &Ring,
    other: &Ring,
    budget: &mut Budget,
) -> Result<Option<GroebnerBasis>> {
    let moved = |polynomials: &[Polynomial], to: &Ring| -> Result<Vec<Polynomial>> {
        polynomials.iter().map(|f| f.rearranged(to)).collect()
    };
    let generators = moved(&problem.generators, other)?;
    let route = Route::new(
        other,
        &generators,
        &problem.eliminated,
        Options::default().strategy(Strategy::F4),
    )?;
    let Some(found) = route.within(&mut Vec::new(), budget)? else { return Ok(None) };
    Ok(Some(GroebnerBasis::from_elements(ring, moved(found.elements(), ring)?, false)))
}

/// Its methods give `None` after bad luck, or once the budget is spent.
struct Search<'a, 'b> {
    problem: &'a Problem,
    ring: &'a Ring,
    generators: Cleared,
    budget: &'a mut Budget<'b>,
    /// `None` where only the leading terms are wanted.
    question: Option<&'a Question>,
}

impl<'a, 'b> Search<'a, 'b> {
    fn new(
        problem: &'a Problem,
        ring: &'a Ring,
        budget: &'a mut Budget<'b>,
        question: Option<&'a Question>,
    ) -> Result<Self> {
        Ok(Self { problem, ring, generators: Cleared::new(&problem.generators)?, budget, question })
    }

    /// Tries until it has no bad luck.
    fn finish(mut self) -> Result<Option<Vec<Polynomial>>> {
        for attempt in 0.. {
            monitor::checkpoint()?;
            match self.attempt(attempt) {
                Ok(None) if self.budget.affords(0)? => {}
                // The budget stops interpolation as a cancellation would.
                Err(Error::Cancelled) if monitor::checkpoint().is_ok() => break,
                found => return found,
            }
        }
        Ok(None)
    }

    fn attempt(&mut self, attempt: usize) -> Result<Option<Vec<Polynomial>>> {
        let ring = self.ring;
        match ring.field().base().map(Field::kind) {
            Some(FieldKind::WordPrime(prime)) => {
                match large_field(prime, 1, RECORDING_BITS, &mut chance::generator())? {
                    Some(large) => self.modulo(large, |search, recording| {
                        search.in_some_extension(prime, attempt, recording)
                    }),
                    None => self.within(RowLanes::modulo(prime)?),
                }
            }
            Some(FieldKind::WidePrime(modulus)) => {
                with_wide_prime!(modulus, |field| self.within(field))
            }
            _ => self.over_rationals(),
        }
    }

    fn leading_terms<F: RowField>(&self, recording: &Recording<F>) -> Vec<Polynomial> {
        recording
            .program
            .shape
            .leads()
            .into_iter()
            .map(|lead| self.ring.term(Scalar::ONE, lead))
            .collect()
    }

    fn record<F: RowField>(&mut self, fields: [F; 2]) -> Result<Option<Recording<F>>> {
        let count = self.parameters().variable_count();
        let [Some(first), Some(second)] =
            fields.map(|field| Witness::new(field, &self.generators, count))
        else {
            return Ok(None);
        };
        recording::record(self.problem, self.ring, [first, second], self.budget)
    }

    fn parameters(&self) -> &Ring {
        self.ring.field().parameters().unwrap_or(self.ring)
    }

    fn over_rationals(&mut self) -> Result<Option<Vec<Polynomial>>> {
        let mut primes = RandomPrimes::new();
        let fields = [RowLanes::modulo(primes.draw())?, RowLanes::modulo(primes.draw())?];
        let Some(recording) = self.record(fields)? else { return Ok(None) };
        let Some(question) = self.question else {
            return Ok(Some(self.leading_terms(&recording)));
        };
        let (count, program) = (self.parameters().variable_count(), &recording.program);
        let name = |out: &mut Vec<u8>| program.shape.write(out);
        let name =
            question.has_store().then(|| format!("layout-{:.32}", bytes::hash(name).to_hex()));
        let name = name.unwrap_or_default();
        // Low degrees come first, where the small denominators are.
        let image = |field, lists: Vec<_>| Image {
            field,
            rank: 0,
            lists: lists.into_iter().rev().collect(),
        };
        let (layout, mut first) = match question.load(&name, read::<Layout>) {
            Some(layout) => (layout, None),
            None => {
                let lanes = RowLanes::modulo(primes.draw())?;
                let values = Values::new(&lanes, &self.generators, program, count, self.budget);
                let found = values.map(|mut values| Layout::discover(&lanes, &mut values));
                let Some((layout, lists)) = found.transpose()?.flatten() else { return Ok(None) };
                question.save(&name, |out| layout.write(out));
                (layout, Some(image(lanes.field(), lists)))
            }
        };
        let draw = |primes: &mut RandomPrimes, _| {
            if first.is_some() {
                return Ok(vec![first.take()]);
            }
            let lanes = RowLanes::modulo(primes.draw())?;
            let values = Values::new(&lanes, &self.generators, program, count, self.budget);
            let lists = values.map(|mut values| layout.coefficients(&lanes, &mut values));
            Ok(vec![lists.transpose()?.flatten().map(|lists| image(lanes.field(), lists))])
        };
        let confirm = |lifted| {
            let scalars = |list: Vec<_>| list.into_iter().map(Scalar::from_rational).collect();
            let lists: Lists = lift::lowest_terms(lifted)?.into_iter().rev().map(scalars).collect();
            Ok(recording.confirms(&layout, &lists).then_some(lists))
        };
        let journal = Journal::new(question, |out| {
            program.shape.write(out);
            layout.write(out);
        });
        let lists = journal.lift(None, &mut primes, draw, confirm)?;
        lists.map(|lists| self.elements(&recording, &layout, lists)).transpose()
    }

    /// Over `ZZ/p`, with the run recorded in `large`.
    fn modulo<F: RowField>(
        &mut self,
        large: F,
        interpolate: impl FnOnce(&mut Self, &Recording<F>) -> Result<Option<(Layout, Lists)>>,
    ) -> Result<Option<Vec<Polynomial>>> {
        let Some(recording) = self.record([large.clone(), large])? else { return Ok(None) };
        if self.question.is_none() {
            return Ok(Some(self.leading_terms(&recording)));
        }
        let found = interpolate(self, &recording)?
            .filter(|(layout, lists)| recording.confirms(layout, lists));
        found.map(|(layout, lists)| self.elements(&recording, &layout, lists)).transpose()
    }

    /// Over a prime field that is large enough for everything.
    fn within<F: RowField + PointField>(&mut self, field: F) -> Result<Option<Vec<Polynomial>>> {
        self.modulo(field.clone(), |search, recording| search.interpolate(&field, recording))
    }

    /// Each attempt draws its points from a larger field.
    fn in_some_extension<F: RowField>(
        &mut self,
        prime: WordField,
        attempt: usize,
        recording: &Recording<F>,
    ) -> Result<Option<(Layout, Lists)>> {
        let mut rng = chance::generator();
        let bits = match attempt {
            0..3 if prime.modulus() >> PRIME_BITS > 0 => PRIME_BITS,
            _ => POINT_BITS + 2 * attempt,
        };
        match large_field(prime, 1, bits, &mut rng)? {
            None => self.interpolate(&RowLanes::modulo(prime)?, recording),
            Some(field) => match Logarithms::of(&field, &mut rng) {
                Some(small) => self.interpolate(&small, recording),
                None => self.interpolate(&field, recording),
            },
        }
    }

    fn interpolate<F: PointField, G: RowField>(
        &mut self,
        field: &F,
        recording: &Recording<G>,
    ) -> Result<Option<(Layout, Lists)>> {
        let (base, count) = (self.parameters().field().clone(), self.parameters().variable_count());
        let Some(mut values) =
            Values::new(field, &self.generators, &recording.program, count, self.budget)
        else {
            return Ok(None);
        };
        let scalars =
            |list: Row<F>| list.iter().map(|c| Some(base.integer(field.as_integer(c)?))).collect();
        let found = Layout::discover(field, &mut values)?;
        Ok(found.and_then(|(layout, lists)| {
            Some((layout, lists.into_iter().map(scalars).collect::<Option<_>>()?))
        }))
    }

    /// The basis that has these coefficients.
    fn elements<F: RowField>(
        &self,
        recording: &Recording<F>,
        layout: &Layout,
        mut lists: Lists,
    ) -> Result<Vec<Polynomial>> {
        let (parameters, shape) = (self.parameters(), &recording.program.shape);
        let numerators = lists.split_off(layout.factors.places().len());
        let factors = polynomials(parameters, &layout.factors, lists)?;
        let product = |exponents: &Vec<u32>| {
            let mut powers = factors.iter().zip(exponents);
            powers.try_fold(parameters.one(), |product, (f, &n)| product.times(&f.pow(n.into())?))
        };
        let denominators: Vec<Polynomial> =
            layout.denominators().iter().map(product).collect::<Result<_>>()?;
        let rows = 0..shape.rows.len();
        let mut coefficients =
            vec![Scalar::ZERO; rows.clone().map(|row| shape.tail(row).len()).sum()];
        let numerators = polynomials(parameters, &layout.numerators, numerators)?;
        for ((place, below), above) in layout.functions().zip(numerators) {
            coefficients[place] =
                self.ring.field().in_lowest_terms(above, denominators[below].clone());
        }
        let mut coefficients = coefficients.into_iter();
        let element = |row| {
            shape.polynomial(row, coefficients.by_ref().take(shape.tail(row).len()), self.ring)
        };
        Ok(rows.map(element).collect())
    }
}

fn polynomials(ring: &Ring, supports: &Supports, lists: Lists) -> Result<Vec<Polynomial>> {
    let monomials = supports.all().iter().map(|exponents| Monomial::from_exponents(exponents));
    let monomials: Vec<Monomial> = monomials.collect::<Result<_>>()?;
    let is_sorted = ring.is_plain();
    let polynomial = |(places, list): (&Vec<u32>, Vec<Scalar>)| {
        let term = |(&place, coefficient): (&u32, Scalar)| Term {
            coefficient,
            monomial: monomials[place as usize].clone(),
        };
        let terms = places.iter().zip(list).map(term).collect();
        if is_sorted {
            Polynomial::from_sorted(ring, terms)
        } else {
            Polynomial::from_terms(ring, terms)
        }
    };
    Ok(supports.places().iter().zip(lists).map(polynomial).collect())
}
