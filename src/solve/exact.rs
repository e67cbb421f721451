//! The solutions of a system as functions of the roots of one polynomial, over any field.

use super::parametrization::{Parametrization, forms};
use super::{has_solutions, over_rationals};
use crate::algebra::{Field, Monomial, MonomialOrder, Polynomial, Ring, Scalar};
use crate::control::error::{Error, Result};
use crate::control::monitor::{self, Progress};
use crate::ideal::Ideal;
use crate::numbers::Integer;

/// How many forms with small integer coefficients are tried in positive characteristic.
const SMALL_FORMS: usize = 4;
/// How many more over an infinite field, where almost every form serves if any does.
const GENERAL_FORMS: usize = 24;

/// The solutions are the values of some fractions at the roots of a polynomial, one each.
pub(crate) struct ExactSolutions {
    /// The linear form whose value at each solution is its root.
    pub(crate) form: Polynomial,
    /// Monic and square-free, in a ring of its own.
    pub(crate) polynomial: Polynomial,
    /// Each variable's numerator and denominator, in that ring.
    pub(crate) coordinates: Vec<(Polynomial, Polynomial)>,
}

impl Ideal {
    /// The finitely many solutions over the algebraic closure.
    pub(crate) fn parametrization(&self) -> Result<ExactSolutions> {
        let (ring, line) = (self.ring(), self.ring().field().line()?);
        let ideal = self.under(&MonomialOrder::GREVLEX)?;
        let found = if ring.field().is_rationals() && ring.variable_count() > 0 {
            let found = over_rationals(&ideal, false)?;
            found.map(|found| from_integers(&found, ring, &line)).transpose()?
        } else if has_solutions(ring, ideal.any_basis()?.lead_monomials())? {
            Some(by_search(&ideal.radical()?, &line)?)
        } else {
            None
        };
        let mut found = found.unwrap_or_else(|| ExactSolutions {
            form: ring.generators().pop().unwrap_or_else(|| ring.zero()),
            polynomial: line.one(),
            coordinates: vec![(line.zero(), line.one()); ring.variable_count()],
        });
        found.form = found.form.in_ring(ring)?;
        if let Some(x) = found.form.as_variable().filter(|_| found.polynomial.degree() > Some(1)) {
            found.coordinates[x] = (line.variable(0), line.one());
        }
        Ok(found)
    }
}

fn linear(ring: &Ring, form: impl Iterator<Item = (usize, Scalar)>) -> Result<Polynomial> {
    let terms: Vec<Polynomial> = form.map(|(x, c)| ring.term(c, Monomial::variable(x))).collect();
    Polynomial::sum(ring, &terms)
}

fn from_integers(found: &Parametrization, ring: &Ring, line: &Ring) -> Result<ExactSolutions> {
    let field = ring.field();
    let polynomial =
        |f: &[Integer]| Polynomial::univariate(line, 0, f.iter().map(|c| field.integer(c.clone())));
    let w = polynomial(&found.polynomial)?;
    let mut coordinates = Vec::new();
    for x in &found.coordinates {
        let denominator = w.partial(0).scaled(&field.integer(x.scale.clone()));
        coordinates.push((polynomial(&x.numerator)?, denominator));
    }
    let form = linear(ring, found.form.iter().map(|&(x, c)| (x, field.integer(c))))?;
    Ok(ExactSolutions { form, polynomial: w.monic(), coordinates })
}

/// By the first of a fixed sequence of forms that generates the quotient by a radical ideal.
fn by_search(radical: &Ideal, line: &Ring) -> Result<ExactSolutions> {
    let (ring, field) = (radical.ring(), radical.ring().field());
    let basis = radical.groebner_basis()?;
    // A variable that leads a linear element adds nothing to a form.
    let mut free = Vec::from_iter(0..ring.variable_count());
    free.retain(|&x| !basis.lead_monomials().contains(&Monomial::variable(x)));
    let count = basis.standard_monomial_count()?;
    let mut done = 0;
    let mut attempt = |form: Vec<(usize, Scalar)>| -> Result<Option<ExactSolutions>> {
        monitor::report(Progress::Stage { name: "linear forms", done });
        done += 1;
        let form = linear(ring, form.into_iter().map(|(at, c)| (free[at], c)))?.monic();
        let degree = radical.minimal_polynomial(&form)?.degree().map(Integer::from);
        (degree == count).then(|| in_shape_position(radical, form, line)).transpose()
    };
    let tries = if field.characteristic().is_zero() { usize::MAX } else { SMALL_FORMS };
    for form in forms(free.len()).take(tries) {
        if let Some(found) = attempt(form.iter().map(|&(x, c)| (x, field.integer(c))).collect())? {
            return Ok(found);
        }
    }
    let Some(size) = field.size() else {
        // The powers of a parameter are as good as large numbers.
        for form in forms(free.len()).skip(1).take(GENERAL_FORMS) {
            if let Some(found) =
                attempt(form.iter().map(|&(x, c)| (x, field.numbered(c))).collect())?
            {
                return Ok(found);
            }
        }
        return Err(Error::domain(format!(
            "the solutions are inseparable over `{field}`, and no linear form gives their coordinates; `decompose` describes them"
        )));
    };
    if has_room(radical, &size)? {
        for form in all_forms(field, &size, free.len()) {
            if let Some(found) = attempt(form)? {
                return Ok(found);
            }
        }
    }
    Err(Error::domain(format!(
        "`{field}` is too small for any linear form to separate the solutions; work over a larger field, or use `decompose`"
    )))
}

/// Whether no extension of the field holds more solutions than it has elements.
fn has_room(radical: &Ideal, size: &Integer) -> Result<bool> {
    let degree = |prime: &Ideal| Ok(usize::try_from(prime.degree()?).unwrap_or(usize::MAX));
    let degrees: Vec<usize> =
        radical.minimal_primes()?.iter().map(degree).collect::<Result<_>>()?;
    Ok(degrees.iter().all(|&e| {
        let held: usize = degrees.iter().filter(|&&d| e % d == 0).sum();
        size.pow(e.min(64)) >= held.into()
    }))
}

/// Every linear form over a finite field, up to scaling. Neighbours differ in all their coefficients.
fn all_forms(
    field: &Field,
    size: &Integer,
    variables: usize,
) -> impl Iterator<Item = Vec<(usize, Scalar)>> {
    let (p, total) = (field.characteristic(), size.pow(variables));
    // A step that is prime to p visits every number below the total.
    let step: Integer = &total * 618_033_989 / 1_000_000_000 / &p * &p + 1;
    let next = move |n: &Integer| Some((n + &step) % &total).filter(|n| !n.is_zero());
    let form = move |mut n: Integer| {
        Vec::from_iter((0..variables).map(|x| (x, (field.numbered(&n % size), n /= size).0)))
    };
    // In a large field the first forms serve, and few of them have a leading 1.
    let is_large = *size > 64.into();
    let is_wanted = move |form: &Vec<(usize, Scalar)>| {
        is_large || form.iter().find(|term| !term.1.is_zero()).is_some_and(|term| term.1.is_one())
    };
    std::iter::successors(next(&Integer::ZERO), next).map(form).filter(is_wanted)
}

/// From the `Lex` basis with the form as one more variable, the least.
fn in_shape_position(radical: &Ideal, form: Polynomial, line: &Ring) -> Result<ExactSolutions> {
    let (ring, last) = (radical.ring(), radical.ring().variable_count());
    let names = ring.variables().iter().cloned().chain([ring.fresh_name("t")]);
    let wider = Ring::new(ring.field().clone(), names, &MonomialOrder::LEX)?;
    let mut graph = vec![wider.variable(last).minus(&form.rename(&wider, |x| x)?)?];
    for g in radical.generators() {
        graph.push(g.rename(&wider, |x| x)?);
    }
    let basis = Ideal::new(&wider, graph)?.groebner_basis()?;
    let polynomial = basis.elements()[0].rename(line, |_| 0)?;
    // Over the derivative the coefficients stay small, which in a finite field they are anyway.
    let slope = Some(polynomial.partial(0));
    let slope = slope.filter(|slope| ring.field().size().is_none() && !slope.is_zero());
    let denominator = match slope {
        Some(slope) if slope.gcd(&polynomial)?.is_scalar() => slope,
        _ => line.one(),
    };
    let roots = Ideal::new(line, vec![polynomial.clone()])?;
    let coordinate = |x: usize| {
        let value = basis.normal_form(&wider.variable(x))?.rename(line, |_| 0)?;
        Ok((roots.normal_form(&value.times(&denominator)?)?, denominator.clone()))
    };
    let coordinates = (0..last).map(coordinate).collect::<Result<_>>()?;
    Ok(ExactSolutions { form, polynomial, coordinates })
}
