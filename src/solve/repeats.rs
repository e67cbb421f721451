//! The values that a variable takes at more than one solution.
//!
//! They are the multiple roots of the polynomial whose roots are the variable's values. That
//! polynomial is found modulo primes from its power sums, and only its repeated part is lifted.

use rayon::prelude::*;

use super::image::split_repeated;
use super::parametrization::{Parametrization, Scaled};
use crate::control::error::Result;
use crate::control::monitor::{self, Monitor};
use crate::lift::{self, Image};
use crate::numbers::Coefficients;
use crate::numbers::kernel::RowLanes;
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Integer, WordField};
use crate::univariate::Univariate;

pub(super) struct Repeats {
    /// How many different values the variable takes.
    pub(super) distinct: usize,
    /// The square-free polynomial of the repeated ones, from the constant up.
    pub(super) polynomial: Vec<Integer>,
}

pub(super) fn of_each_variable(parametrization: &Parametrization) -> Result<Vec<Repeats>> {
    let Parametrization { polynomial, coordinates, form } = parametrization;
    let primes: Vec<RandomPrimes> = coordinates.iter().map(|_| RandomPrimes::new()).collect();
    let none = || Repeats { distinct: polynomial.len() - 1, polynomial: vec![Integer::ONE] };
    // Most variables repeat no value, and one prime shows that.
    let shared = Powers::new(RandomPrimes::new().draw(), polynomial)?;
    let search = |variable: usize, x: &Scaled, mut primes: RandomPrimes| {
        if matches!(form[..], [(only, _)] if only == variable) {
            return Ok(none());
        }
        let image = |powers: Option<&Powers>| powers.map_or(Ok(None), |powers| powers.repeats(x));
        if image(shared.as_ref())?.is_some_and(|image| image.rank == polynomial.len() - 1) {
            return Ok(none());
        }
        let (distinct, mut lifted) =
            lift::witnessed(&mut primes, |field| image(Powers::new(field, polynomial)?.as_ref()))?;
        Ok(Repeats { distinct, polynomial: Scaled::new(lifted.swap_remove(0)).numerator })
    };
    let (monitor, tasks) = (Monitor::current(), coordinates.par_iter().zip(primes).enumerate());
    tasks.map(|(variable, (x, primes))| monitor.run(|| search(variable, x, primes))).collect()
}

/// The polynomials in t modulo a prime and modulo f, which stays square-free and of its degree.
///
/// A linear functional is the list of its values on the powers of t.
struct Powers {
    lanes: RowLanes,
    /// Monic.
    f: Vec<i32>,
    /// The inverse of the derivative of f before it was made monic.
    over_derivative: Vec<i32>,
    /// The functional that takes the top coefficient, on three times as many powers as the degree.
    /// Its product with g has g as its numerator over f.
    top: Vec<i32>,
}

impl Powers {
    fn new(field: WordField, polynomial: &[Integer]) -> Result<Option<Self>> {
        let lanes = RowLanes::modulo(field)?;
        let (ring, degree) = (Univariate(&lanes), polynomial.len() - 1);
        let f = ring.image(polynomial);
        let inverse = if f.len() > degree { ring.inverse(&ring.derivative(&f), &f)? } else { None };
        let Some(over_derivative) = inverse else { return Ok(None) };
        let f = ring.monic(&f);
        let mut top: Vec<i32> = (1..=degree).map(|k| (k == degree).into()).collect();
        for start in 0..2 * degree {
            monitor::checkpoint()?;
            top.push(-lanes.dot(&f[..degree], &top[start..]));
        }
        Ok(Some(Self { lanes, f, over_derivative, top }))
    }

    /// The polynomial of a variable's repeated values. A prime can only merge values, so their
    /// number is the rank.
    fn repeats(&self, x: &Scaled) -> Result<Option<Image>> {
        let (lanes, Some(x)) = (&self.lanes, self.element(x)?) else { return Ok(None) };
        let (values, repeated) = split_repeated(lanes, &self.characteristic_polynomial(&x)?)?;
        let (mut repeats, _) = split_repeated(lanes, &repeated)?;
        repeats.reverse();
        let lists = vec![repeats];
        Ok(Some(Image { field: lanes.field(), rank: values.len() - 1, lists }))
    }

    /// A variable as a polynomial in t, unless the prime divides its scale.
    fn element(&self, x: &Scaled) -> Result<Option<Vec<i32>>> {
        let (ring, scale) = (Univariate(&self.lanes), self.lanes.integer(&x.scale));
        if scale == 0 {
            return Ok(None);
        }
        let x = ring.product_modulo(&ring.image(&x.numerator), &self.over_derivative, &self.f)?;
        Ok(Some(ring.scale(&x, &self.lanes.inverse(&scale))))
    }

    /// The map that takes h to the functional `top`·g·h, and to the element g·h.
    fn multiplier(&self, g: &[i32]) -> impl Fn(&[i32]) -> Result<(Vec<i32>, Vec<i32>)> + use<'_> {
        let (lanes, degree) = (&self.lanes, self.f.len() - 1);
        let values = lanes.correlation(g, &self.top, 0, 2 * degree);
        move |h| {
            monitor::checkpoint()?;
            let functional = lanes.correlation(h, &values, 0, degree);
            let element = Univariate(lanes).numerator(&self.f, &functional);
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
        let (times_giant, mut element) =
            (self.multiplier(&power), Univariate(lanes).derivative(&self.f));
        let mut sums = Vec::new();
        while sums.len() <= degree {
            sums.extend(functionals.iter().map(|functional| lanes.dot(functional, &element)));
            element = times_giant(&element)?.1;
        }
        let mut coefficients = vec![0; degree + 1];
        coefficients[degree] = 1;
        for k in 1..=degree {
            let sum = lanes.dot(&coefficients[degree + 1 - k..], &sums[1..]);
            coefficients[degree - k] = lanes.multiply(&-sum, &lanes.inverse(&(k as i32)));
        }
        Ok(coefficients)
    }
}
