//! The values that a variable takes at more than one solution.
//!
//! They are the multiple roots of the polynomial whose roots are the variable's values. That
//! polynomial is found modulo primes from its power sums, and only its repeated part is lifted.

use std::hash::BuildHasher;

use rayon::prelude::*;

use super::image::{derivative, descending, product_modulo, reduced, split_repeated};
use super::parametrization::{Parametrization, Scaled};
use crate::control::error::Result;
use crate::control::monitor::{self, Monitor};
use crate::groebner::fglm::univariate;
use crate::groebner::kernel::{Kernel, RowLanes};
use crate::groebner::modular::Lifter;
use crate::numbers::Integer;
use crate::numbers::primes::RandomPrimes;

pub(super) struct Repeats {
    /// How many different values the variable takes.
    pub(super) distinct: usize,
    /// The square-free polynomial of the repeated ones, from the constant up.
    pub(super) polynomial: Vec<Integer>,
}

/// The search for one variable's repeats.
#[derive(Default)]
struct Search {
    /// A prime can only merge values, so the most that any has shown is right.
    distinct: usize,
    lifter: Lifter,
    /// The lift so far, which the next prime must confirm.
    candidate: Option<Scaled>,
    found: Option<Vec<Integer>>,
}

pub(super) fn of_each_variable(parametrization: &Parametrization) -> Result<Vec<Repeats>> {
    let Parametrization { polynomial, coordinates, parameter } = parametrization;
    let mut searches: Vec<Search> = coordinates.iter().map(|_| Search::default()).collect();
    if let Some(variable) = *parameter {
        searches[variable].distinct = polynomial.len() - 1;
        searches[variable].found = Some(vec![Integer::ONE]);
    }
    let mut primes = RandomPrimes::new(rustc_hash::FxBuildHasher.hash_one(polynomial));
    let monitor = Monitor::current();
    while searches.iter().any(|search| search.found.is_none()) {
        let Some(algebra) =
            Residues::new(RowLanes::new(Kernel::chosen()?, primes.draw()), polynomial)?
        else {
            continue;
        };
        let open = searches.par_iter_mut().zip(coordinates).filter(|pair| pair.0.found.is_none());
        open.try_for_each(|(search, x)| monitor.run(|| search.advance(&algebra, x)))?;
    }
    let repeats = |search: Search| Repeats {
        distinct: search.distinct,
        polynomial: search.found.unwrap_or_default(),
    };
    Ok(searches.into_iter().map(repeats).collect())
}

impl Search {
    fn advance(&mut self, algebra: &Residues, x: &Scaled) -> Result<()> {
        let (lanes, field) = (&algebra.lanes, algebra.lanes.field());
        let Some(x) = algebra.element(x) else { return Ok(()) };
        let (values, repeated) = split_repeated(lanes, &algebra.characteristic_polynomial(&x)?)?;
        let distinct = values.len() - 1;
        if distinct < self.distinct {
            return Ok(());
        }
        if distinct > self.distinct {
            *self = Self { distinct, ..Self::default() };
        }
        if repeated.len() == 1 {
            self.found = Some(vec![Integer::ONE]);
            return Ok(());
        }
        let (repeats, _) = split_repeated(lanes, &repeated)?;
        let image = descending(lanes, repeats.clone(), repeats.len());
        match self.candidate.take() {
            Some(candidate) if candidate.reduces_to(&image, field) => {
                self.found = Some(candidate.numerator);
                return Ok(());
            }
            Some(_) => self.lifter = Lifter::default(),
            None => {}
        }
        self.lifter.push(field, vec![image]);
        if !self.lifter.is_guessing() {
            self.candidate = self.lifter.lift()?.and_then(|mut lists| lists.pop()).map(Scaled::new);
        }
        Ok(())
    }
}

/// The polynomials in t modulo a prime and modulo f, which stays square-free and of its degree.
///
/// A linear functional is the list of its values on the powers of t.
struct Residues {
    lanes: RowLanes,
    /// Monic.
    f: Vec<i32>,
    /// The inverse of the derivative of f before it was made monic.
    over_derivative: Vec<i32>,
    /// The functional that takes the top coefficient, on three times as many powers as the degree.
    /// Its product with g has g as its numerator over f.
    top: Vec<i32>,
}

impl Residues {
    fn new(lanes: RowLanes, polynomial: &[Integer]) -> Result<Option<Self>> {
        let (mut f, degree) = (reduced(&lanes, polynomial), polynomial.len() - 1);
        if f[degree] == 0 {
            return Ok(None);
        }
        let Some(over_derivative) = univariate::inverse(&lanes, &derivative(&lanes, &f), &f)?
        else {
            return Ok(None);
        };
        let inverse = lanes.inverse(f[degree]);
        lanes.scale(&mut f, inverse);
        let mut top: Vec<i32> = (1..=degree).map(|k| (k == degree).into()).collect();
        for start in 0..2 * degree {
            monitor::checkpoint()?;
            top.push(-lanes.dot(&f[..degree], &top[start..]));
        }
        Ok(Some(Self { lanes, f, over_derivative, top }))
    }

    /// A variable as a polynomial in t, unless the prime divides its scale.
    fn element(&self, x: &Scaled) -> Option<Vec<i32>> {
        let lanes = &self.lanes;
        let scale = reduced(lanes, std::slice::from_ref(&x.scale)).pop().filter(|&s| s != 0)?;
        let mut x =
            product_modulo(lanes, &reduced(lanes, &x.numerator), &self.over_derivative, &self.f);
        lanes.scale(&mut x, lanes.inverse(scale));
        Some(x)
    }

    /// The map that takes h to the functional `top`·g·h, and to the element g·h.
    fn multiplier(&self, g: &[i32]) -> impl Fn(&[i32]) -> Result<(Vec<i32>, Vec<i32>)> + use<'_> {
        let (lanes, degree) = (&self.lanes, self.f.len() - 1);
        let values = univariate::correlation(lanes, g, &self.top, 0, 2 * degree);
        move |h| {
            monitor::checkpoint()?;
            let functional = univariate::correlation(lanes, h, &values, 0, degree);
            let element = univariate::numerator(lanes, &self.f, &functional);
            Ok((functional, element))
        }
    }

    /// The monic polynomial whose roots are the values of `x`, by Newton's identities.
    fn characteristic_polynomial(&self, x: &[i32]) -> Result<Vec<i32>> {
        let (lanes, degree) = (&self.lanes, self.f.len() - 1);
        // Baby steps and giant steps. The trace is `top`·f′, so that of x^(a·stride + b) is the
        // functional of x^b at the element f′·x^(a·stride).
        let (mut functionals, mut power) = (vec![self.top[..degree].to_vec()], vec![1]);
        let times_x = self.multiplier(x);
        for _ in 0..=degree.isqrt() {
            let (functional, next) = times_x(&power)?;
            functionals.push(functional);
            power = next;
        }
        functionals.pop();
        let (times_giant, mut element) = (self.multiplier(&power), derivative(lanes, &self.f));
        let mut sums = Vec::new();
        while sums.len() <= degree {
            sums.extend(functionals.iter().map(|functional| lanes.dot(functional, &element)));
            element = times_giant(&element)?.1;
        }
        let mut coefficients = vec![0; degree + 1];
        coefficients[degree] = 1;
        for k in 1..=degree {
            let sum = lanes.dot(&coefficients[degree + 1 - k..], &sums[1..]);
            coefficients[degree - k] = lanes.multiply(-sum, lanes.inverse(k as i32));
        }
        Ok(coefficients)
    }
}
