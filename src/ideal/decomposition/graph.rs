//! An ideal with a member x − g, where g is free of x. Its variety is the graph of g over one with
//! a variable less, and has the same components.

use crate::algebra::{Polynomial, Term};
use crate::control::error::Result;
use crate::control::monitor;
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

/// Generators x − g whose variables x occur in no other, or only in such generators that are set
/// aside before. They need no substitution, and so no basis to judge its cost.
pub(super) struct Definitions {
    /// The variables x, and the other generators.
    pub(super) base: Ideal,
    variables: Vec<usize>,
    equations: Vec<Polynomial>,
}

impl Definitions {
    /// Those that are not linear, if there are any.
    pub(super) fn of(ideal: &Ideal) -> Result<Option<Self>> {
        let (ring, mut others) = (ideal.ring(), ideal.generators().to_vec());
        let occurrences = |f: &Polynomial| -> Vec<usize> {
            f.terms().iter().flat_map(|term| term.monomial.powers().map(|power| power.0)).collect()
        };
        let mut uses = vec![0usize; ring.variable_count()];
        others.iter().flat_map(occurrences).for_each(|v| uses[v] += 1);
        let (mut variables, mut equations) = (Vec::new(), Vec::new());
        loop {
            monitor::checkpoint()?;
            let known = variables.len();
            equations.extend(others.extract_if(.., |f| {
                let mut lone = f.terms().iter().filter_map(|term| term.monomial.as_variable());
                let x = lone.find(|&x| uses[x] == 1).filter(|_| f.degree() > Some(1));
                x.inspect(|_| occurrences(f).into_iter().for_each(|v| uses[v] -= 1));
                variables.extend(x);
                x.is_some()
            }));
            if variables.len() == known {
                break;
            }
        }
        others.extend(variables.iter().map(|&x| ring.variable(x)));
        let base = Ideal::new(ring, others)?;
        Ok((!equations.is_empty()).then_some(Self { base, variables, equations }))
    }

    /// The graph over a part of the base.
    pub(super) fn over(&self, part: &Ideal) -> Result<Ideal> {
        let mut generators = part.groebner_basis()?.elements().to_vec();
        generators.retain(|g| g.as_variable().is_none_or(|x| !self.variables.contains(&x)));
        Ideal::new(part.ring(), [&generators[..], &self.equations].concat())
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
