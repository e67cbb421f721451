//! The points of some equations, a variable at a time from the last.
//!
//! Any equations will do. A `Lex` basis leaves the fewest partial points that lead nowhere.

use smallvec::SmallVec;

use crate::algebra::{Polynomial, Scalar};
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::numbers::Coefficients;
use crate::univariate::{Dense, Univariate};

/// A term, as a power of its equation's first variable times a value of the later ones.
struct Part<E> {
    exponent: usize,
    coefficient: E,
    later: SmallVec<[(usize, u32); 3]>,
}

/// Equations, listed under the first variable that each holds.
pub(super) struct Triangular<'a, F: Coefficients> {
    field: &'a F,
    equations: Vec<Vec<Vec<Part<F::Element>>>>,
    has_constant: bool,
}

impl<'a, F: Coefficients> Triangular<'a, F> {
    /// In a field of `period` + 1 elements, exponents repeat with that period.
    pub(super) fn new(
        field: &'a F,
        image: &dyn Fn(&Scalar) -> F::Element,
        (polynomials, variables): (&[Polynomial], usize),
        period: u32,
    ) -> Result<Self> {
        let lowered = |exponent: u32| exponent.checked_sub(1).map_or(0, |e| e % period + 1);
        let mut equations: Vec<Vec<_>> = (0..variables).map(|_| Vec::new()).collect();
        for f in polynomials {
            let Some(&first) = f.support().first() else { continue };
            let parts = f.terms().iter().map(|term| {
                let later = term.monomial.powers().filter(|power| power.0 != first);
                Part {
                    exponent: lowered(term.monomial.exponent(first)) as usize,
                    coefficient: image(&term.coefficient),
                    later: later.map(|(variable, e)| (variable, lowered(e))).collect(),
                }
            });
            let mut parts: Vec<_> = parts.collect();
            parts.sort_by_key(|part| std::cmp::Reverse(part.exponent));
            equations[first].push(parts);
        }
        for list in &mut equations {
            list.sort_by_key(|parts| parts[0].exponent);
        }
        let has_constant = polynomials.iter().any(|f| f.degree() == Some(0));
        Ok(Self { field, equations, has_constant })
    }

    fn value(&self, part: &Part<F::Element>, point: &[F::Element]) -> F::Element {
        let field = self.field;
        part.later.iter().fold(part.coefficient.clone(), |value, &(variable, exponent)| {
            field.multiply(&value, &field.power(&point[variable], exponent.into()))
        })
    }

    /// An equation in its first variable, where the later ones have their values from `point`.
    fn specialize(&self, parts: &[Part<F::Element>], point: &[F::Element]) -> Result<Dense<F>> {
        if parts[0].exponent > 1 << 10 {
            monitor::ensure_room(parts[0].exponent as f64 * 256.0, "an equation in one variable")?;
        }
        let mut f = vec![F::Element::default(); parts[0].exponent + 1];
        for part in parts {
            f[part.exponent] = self.field.add(&f[part.exponent], &self.value(part, point));
        }
        Ok(Univariate(self.field).trimmed(f))
    }

    fn vanishes(&self, parts: &[Part<F::Element>], at: &F::Element, point: &[F::Element]) -> bool {
        let (field, mut above) = (self.field, parts[0].exponent);
        let horner = parts.iter().fold(F::Element::default(), |sum, part| {
            let gap = std::mem::replace(&mut above, part.exponent) - part.exponent;
            let sum =
                if gap > 0 { field.multiply(&sum, &field.power(at, gap as u64)) } else { sum };
            field.add(&sum, &self.value(part, point))
        });
        field.is_zero(&horner) || (above > 0 && field.is_zero(at))
    }

    /// The values of a variable that extend `point`.
    fn extensions(
        &self,
        variable: usize,
        point: &[F::Element],
        roots: &mut impl FnMut(usize, &[F::Element]) -> Result<Vec<F::Element>>,
    ) -> Result<Vec<F::Element>> {
        let mut equations = self.equations[variable].iter();
        let mut first = Vec::new();
        while first.is_empty() {
            let Some(parts) = equations.next() else { break };
            first = self.specialize(parts, point)?;
        }
        let mut values = match &first[..] {
            [_] => Vec::new(),
            [constant, lead] => {
                vec![self.field.negate(&self.field.multiply(constant, &self.field.inverse(lead)))]
            }
            _ => roots(variable, &first)?,
        };
        values.retain(|at| equations.clone().all(|parts| self.vanishes(parts, at, point)));
        Ok(values)
    }

    /// All the points. `roots` gives those of a polynomial in one of the variables, which is 0 or
    /// of degree 2 at least.
    pub(super) fn points(
        &self,
        mut roots: impl FnMut(usize, &[F::Element]) -> Result<Vec<F::Element>>,
    ) -> Result<Vec<Vec<F::Element>>> {
        let count = self.equations.len();
        let (mut point, mut found) = (vec![F::Element::default(); count], Vec::new());
        if self.has_constant {
            return Ok(found);
        }
        // The values still to be tried, for each variable that has one.
        let mut waiting: Vec<Vec<F::Element>> = Vec::new();
        loop {
            monitor::checkpoint()?;
            if let Some(variable) = (count - waiting.len()).checked_sub(1) {
                waiting.push(self.extensions(variable, &point, &mut roots)?);
            } else {
                found.push(point.clone());
                if found.len() % 1024 == 0 {
                    monitor::report(Progress::Stage { name: "solutions", done: found.len() });
                    let bytes = found.len() as f64 * count as f64 * 256.0;
                    monitor::ensure_room(bytes, "the list of solutions")?;
                }
            }
            while waiting.pop_if(|values| values.is_empty()).is_some() {}
            let Some(value) = waiting.last_mut().and_then(Vec::pop) else { return Ok(found) };
            point[count - waiting.len()] = value;
        }
    }
}
