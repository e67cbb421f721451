//! Between K(a)[x] and K[x, a], by clearing denominators.

use crate::algebra::{Monomial, MonomialOrder, Polynomial, Ring, Term};
use crate::control::error::Result;

/// A ring over a field of rational functions, and the ring in which its parameters are variables.
pub(crate) struct Clearing {
    ring: Ring,
    parameters: Ring,
    /// The variables, and then the parameters.
    flat: Ring,
}

impl Clearing {
    /// `None` unless the ring's field is one of rational functions.
    pub(crate) fn of(ring: &Ring) -> Result<Option<Self>> {
        let Some(parameters) = ring.field().parameters().cloned() else { return Ok(None) };
        // Numbers, since a helper variable may share a parameter's name.
        let names =
            (0..ring.variable_count() + parameters.variable_count()).map(|at| format!("v{at}"));
        let flat = Ring::new(parameters.field().clone(), names, &MonomialOrder::GREVLEX)?;
        Ok(Some(Self { ring: ring.clone(), parameters, flat }))
    }

    /// The same, where the flat ring has the ordering of the other and the parameters only break ties.
    pub(crate) fn in_blocks(self) -> Self {
        let order = self.ring.order().followed_by(self.parameters.variable_count());
        let flat = self.ring.extended(order).over(self.parameters.field().clone());
        Self { flat, ..self }
    }

    /// f times the least common denominator of its coefficients.
    pub(crate) fn cleared(&self, f: &Polynomial) -> Result<Polynomial> {
        let (count, mut terms) = (self.ring.variable_count(), Vec::new());
        for (term, numerator) in f.terms().iter().zip(f.over_common_denominator()?.0) {
            for Term { coefficient, monomial } in numerator.terms() {
                let shifted = monomial.powers().map(|(at, exponent)| (count + at, exponent));
                let powers = term.monomial.powers().chain(shifted).map(|(v, e)| (v, e.into()));
                let monomial = Monomial::from_powers(powers)?;
                terms.push(Term { coefficient: coefficient.clone(), monomial });
            }
        }
        Ok(Polynomial::from_terms(&self.flat, terms))
    }

    /// The polynomial over the field that reads as `f` does.
    pub(crate) fn restored(&self, f: &Polynomial) -> Result<Polynomial> {
        let count = self.ring.variable_count();
        let mut groups = indexmap::IndexMap::<Monomial, Vec<Term>>::new();
        for Term { coefficient, monomial } in f.terms() {
            let own = monomial.powers().filter(|power| power.0 >= count);
            groups.entry(monomial.restrict(|v| v < count)).or_default().push(Term {
                coefficient: coefficient.clone(),
                monomial: Monomial::from_powers(own.map(|(v, e)| (v - count, e.into())))?,
            });
        }
        let term = |(monomial, terms)| {
            let numerator = Polynomial::from_terms(&self.parameters, terms);
            Term {
                coefficient: self.ring.field().in_lowest_terms(numerator, self.parameters.one()),
                monomial,
            }
        };
        Ok(Polynomial::from_terms(&self.ring, groups.into_iter().map(term).collect()))
    }
}

impl Polynomial {
    /// Over rational functions: the numerator of each coefficient over their least common
    /// denominator, and that denominator.
    pub(crate) fn over_common_denominator(&self) -> Result<(Vec<Self>, Self)> {
        let field = self.ring().field();
        let names = field.adjunction().ok_or_else(|| field.lacks("denominators"))?;
        let parts: Vec<_> =
            self.terms().iter().map(|term| names.parts(&term.coefficient)).collect();
        let mut distinct: Vec<&Self> = parts
            .iter()
            .map(|parts| &parts.1)
            .collect::<indexmap::IndexSet<_>>()
            .into_iter()
            .collect();
        // The greatest is often a multiple of all the others.
        distinct.sort_by_key(|f| std::cmp::Reverse(f.degree()));
        let mut common = names.ring().one();
        for &f in &distinct {
            if common.exact_quotient(f)?.is_none() {
                common = common.lcm(f)?;
            }
        }
        let cofactor = |f| Ok((f, common.cofactor(f)?));
        let cofactors =
            distinct.into_iter().map(cofactor).collect::<Result<indexmap::IndexMap<_, _>>>()?;
        let numerators = parts.iter().map(|(above, below)| above.times(&cofactors[below]));
        Ok((numerators.collect::<Result<_>>()?, common.clone()))
    }
}
