//! An ideal with a member x − g, where g is free of x. Its variety is the graph of g over one with
//! a variable less, and has the same components.

use crate::algebra::{Polynomial, Term};
use crate::control::error::Result;
use crate::ideal::Ideal;

/// The most terms that putting g for x may be estimated to make.
const MOST_TERMS: f64 = 2000.0;

pub(super) struct Graph {
    /// x, and the other generators with g in its place.
    pub(super) base: Ideal,
    variable: usize,
    /// Of all the variables.
    images: Vec<Polynomial>,
}

impl Graph {
    /// By the generator or basis element, not a linear one, that is cheapest to substitute.
    pub(super) fn of(ideal: &Ideal) -> Result<Option<Self>> {
        let (ring, basis) = (ideal.ring(), ideal.groebner_basis()?);
        let generators = &ideal.few_generators()?;
        let equations =
            ideal.generators().iter().chain(basis.elements()).filter(|f| f.degree() > Some(1));
        let choices = equations.flat_map(|f| {
            let solved =
                f.terms().iter().filter_map(move |term| Some((term, lone_variable(f, term)?)));
            solved.map(move |(term, x)| (cost(generators, x, f), f, term, x))
        });
        let best =
            choices.filter(|choice| choice.0 <= MOST_TERMS).min_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, f, term, variable)) = best else { return Ok(None) };
        let (mut images, x) = (ring.generators(), ring.variable(variable));
        images[variable] = x.minus(&f.scaled(&ring.field().inverse(&term.coefficient)?))?;
        let others = generators.iter().map(|g| g.substitute(ring, &images));
        let mut generators: Vec<Polynomial> = others.chain([Ok(x)]).collect::<Result<_>>()?;
        generators.retain(|g| !g.is_zero());
        Ok(Some(Self { base: Ideal::new(ring, generators)?, variable, images }))
    }

    /// What `f` becomes on the base.
    pub(super) fn lower(&self, f: &Polynomial) -> Result<Polynomial> {
        f.substitute(self.base.ring(), &self.images)
    }

    /// The graph over a part of the base.
    pub(super) fn over(&self, part: &Ideal) -> Result<Ideal> {
        let equation = |g: &Polynomial| match g.as_variable() == Some(self.variable) {
            true => g.minus(&self.images[self.variable]),
            false => Ok(g.clone()),
        };
        let basis = part.groebner_basis()?;
        Ideal::new(part.ring(), basis.elements().iter().map(equation).collect::<Result<_>>()?)
    }
}

/// The variable that a term of `f` is a multiple of, if it occurs in no other.
fn lone_variable(f: &Polynomial, term: &Term) -> Option<usize> {
    let uses = |x: usize| f.terms().iter().filter(|t| t.monomial.exponent(x) > 0).count();
    term.monomial.as_variable().filter(|&x| uses(x) == 1)
}

/// A bound on the terms that solving `f` for x makes in the generators, weighted by the rise in degree.
fn cost(generators: &[Polynomial], x: usize, f: &Polynomial) -> f64 {
    let (length, degree) = (f.terms().len() as f64 - 1.0, f.degree().unwrap_or(0) as f64);
    let terms = generators.iter().filter(|g| *g != f).flat_map(Polynomial::terms);
    let exponents = terms.map(|term| f64::from(term.monomial.exponent(x)));
    exponents.map(|e| e * degree * length.powf(e)).sum()
}
