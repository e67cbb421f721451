//! Rational functions over a finite field, from their values at points.
//!
//! One line gives the degrees, and splits the denominators into coprime factors. Those are
//! interpolated first. Times them the functions are polynomials, which need about one point for each
//! monomial. Chance may make the result wrong, so the caller confirms it at a fresh point.

mod factors;
mod grid;
mod lines;
mod numerators;
mod polynomials;
mod sampler;
mod survey;
#[cfg(test)]
mod tests;

use self::factors::Factors;
pub(crate) use self::grid::Batch;
use self::grid::LowerSet;
use self::numerators::Numerators;
use self::sampler::Sampler;
use self::survey::{Lengths, Survey};
use crate::control::bytes::{self, Stored, read, stored_struct};
use crate::control::error::{Error, Result};
use crate::numbers::{Coefficients, FiniteField};

/// One for each variable.
pub(crate) type Exponents = smallvec::SmallVec<[u32; 8]>;

/// A point, the values there, or a polynomial's coefficients.
pub(crate) type Row<F> = Vec<<F as Coefficients>::Element>;

/// Rational functions that can be evaluated.
pub(crate) trait Functions<F: Coefficients> {
    fn variables(&self) -> usize;
    /// The value of each function at each point. A few points may have none.
    fn at(&mut self, points: &[Row<F>]) -> Result<Vec<Option<Row<F>>>>;
    /// Learns of other work, in simple steps, and may stop it.
    fn spend(&mut self, steps: usize) -> Result<()>;
}

enum Failure {
    /// The nodes were special, or the field is too small.
    Unlucky,
    Failed(Error),
}

type Attempt<T> = std::result::Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

fn unless_unlucky<T>(attempt: Attempt<T>) -> Result<Option<T>> {
    match attempt {
        Err(Failure::Failed(error)) => Err(error),
        attempt => Ok(attempt.ok()),
    }
}

/// The monomials of some polynomials.
pub(crate) struct Supports {
    set: LowerSet,
    /// For each polynomial, its places in the set, which descend in GRevLex.
    places: Vec<Vec<u32>>,
}

impl Stored for Supports {
    fn write(&self, out: &mut Vec<u8>) {
        bytes::write_list(self.all(), out, |exponents, out| exponents.to_vec().write(out));
        self.places.write(out);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        let monomials = bytes::read_list(input, |input| read::<Vec<u32>>(input).map(Into::into))?;
        Some(Self { set: LowerSet::new(monomials), places: read(input)? })
    }
}

impl Supports {
    /// From the coefficients of each monomial in so many polynomials.
    fn new<F: Coefficients>(field: &F, set: LowerSet, rows: &[Row<F>], count: usize) -> Self {
        let mut places = vec![Vec::new(); count];
        for (row, place) in rows.iter().zip(0..) {
            let nonzero = places.iter_mut().zip(row).filter(|pair| !field.is_zero(pair.1));
            nonzero.for_each(|(places, _)| places.push(place));
        }
        Self { set, places }
    }

    /// The monomials of all of them, and some more.
    pub(crate) fn all(&self) -> &[Exponents] {
        &self.set.monomials
    }

    /// For each polynomial, its places among [`Supports::all`].
    pub(crate) fn places(&self) -> &[Vec<u32>] {
        &self.places
    }

    fn monomials(&self, polynomial: usize) -> impl Iterator<Item = &Exponents> {
        self.places[polynomial].iter().map(|&place| &self.set.monomials[place as usize])
    }

    /// Each polynomial's coefficients, from those of each monomial.
    fn lists<F: Coefficients>(&self, rows: &[Row<F>]) -> Vec<Row<F>> {
        let list = |(at, places): (usize, &Vec<u32>)| {
            places.iter().map(|&place| rows[place as usize][at].clone()).collect()
        };
        self.places.iter().enumerate().map(list).collect()
    }

    /// The same, made monic.
    fn monic_lists<F: Coefficients>(&self, field: &F, rows: &[Row<F>]) -> Attempt<Vec<Row<F>>> {
        let monic = |mut list: Row<F>| {
            let lead = list.first().filter(|lead| !field.is_zero(lead)).ok_or(Failure::Unlucky)?;
            let inverse = field.inverse(lead);
            field.scale(&mut list, &inverse);
            Ok(list)
        };
        self.lists::<F>(rows).into_iter().map(monic).collect()
    }

    fn values<F: Coefficients>(&self, field: &F, lists: &[Row<F>], point: &[F::Element]) -> Row<F> {
        let monomials = self.set.values(field, point);
        let value = |(places, list): (&Vec<u32>, &Row<F>)| {
            field
                .dot(list, &Vec::from_iter(places.iter().map(|&at| monomials[at as usize].clone())))
        };
        self.places.iter().zip(lists).map(value).collect()
    }
}

/// All about some rational functions but their coefficients, and so what their images modulo most
/// primes share. The coefficients come as lists: one for each factor, and then one for each numerator.
pub(crate) struct Layout {
    survey: Survey,
    lengths: Vec<Lengths>,
    /// The denominators are products of these, which are monic.
    pub(crate) factors: Supports,
    pub(crate) numerators: Supports,
}

stored_struct!(Layout: survey, lengths, factors, numerators);

impl Layout {
    /// The layout of the functions, and their coefficients. `None` after bad luck.
    pub(crate) fn discover<F: FiniteField>(
        field: &F,
        functions: &mut dyn Functions<F>,
    ) -> Result<Option<(Self, Vec<Row<F>>)>> {
        unless_unlucky(Sampler::new(field, functions).and_then(|mut sampler| {
            let survey = Survey::new(&mut sampler)?;
            let lengths = survey.lengths_on_axes(&mut sampler)?;
            let mut unknown = Factors::new(&mut sampler, &survey, &lengths)?;
            let (set, rows) = polynomials::discover(&mut sampler, &mut unknown)?;
            let factors = Supports::new(field, set, &rows, survey.degrees.len());
            let mut lists = factors.monic_lists(field, &rows)?;
            let mut unknown = Numerators::new(&survey, (&factors, &lists));
            let (set, rows) = polynomials::discover(&mut sampler, &mut unknown)?;
            let numerators = Supports::new(field, set, &rows, survey.functions.len());
            lists.extend(numerators.lists::<F>(&rows));
            Ok((Self { survey, lengths, factors, numerators }, lists))
        }))
    }

    /// The coefficients of functions that have this layout. `None` after bad luck.
    pub(crate) fn coefficients<F: FiniteField>(
        &self,
        field: &F,
        functions: &mut dyn Functions<F>,
    ) -> Result<Option<Vec<Row<F>>>> {
        unless_unlucky(Sampler::new(field, functions).and_then(|mut sampler| {
            let mut unknown = Factors::new(&mut sampler, &self.survey, &self.lengths)?;
            let rows = polynomials::on_set(&mut sampler, &mut unknown, &self.factors.set)?;
            let mut lists = self.factors.monic_lists(field, &rows)?;
            let mut unknown = Numerators::new(&self.survey, (&self.factors, &lists));
            let rows = polynomials::on_set(&mut sampler, &mut unknown, &self.numerators.set)?;
            lists.extend(self.numerators.lists::<F>(&rows));
            Ok(lists)
        }))
    }

    /// The distinct denominators, each as the exponents of the factors.
    pub(crate) fn denominators(&self) -> &[Vec<u32>] {
        &self.survey.denominators
    }

    /// For each numerator: the place of its function in a row of values, and that of its denominator.
    /// The other functions are zero.
    pub(crate) fn functions(&self) -> impl Iterator<Item = (usize, usize)> {
        self.survey.functions.iter().map(|f| (f.place, f.denominator))
    }

    /// Whether the functions with these coefficients take these values at a point.
    pub(crate) fn agrees<F: Coefficients>(
        &self,
        field: &F,
        lists: &[Row<F>],
        point: &[F::Element],
        values: &[F::Element],
    ) -> bool {
        let (factors, numerators) = lists.split_at(self.factors.places.len());
        let factors = self.factors.values(field, factors, point);
        let product = |exponents: &Vec<u32>| {
            let powers = factors.iter().zip(exponents).map(|(f, &n)| field.power(f, n.into()));
            powers.fold(field.one(), |product, power| field.multiply(&product, &power))
        };
        let denominators: Row<F> = self.denominators().iter().map(product).collect();
        let mut rest = values.to_vec();
        for ((place, below), above) in
            self.functions().zip(self.numerators.values(field, numerators, point))
        {
            rest[place] =
                field.subtract(&field.multiply(&rest[place], &denominators[below]), &above);
        }
        rest.iter().all(|c| field.is_zero(c)) && !denominators.iter().any(|c| field.is_zero(c))
    }
}
