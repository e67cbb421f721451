//! Solving, one variable at a time from a Lex basis.

use super::{Explainer, Markup, ToMarkup, formula, words};
use crate::algebra::{Polynomial, Scalar};
use crate::control::error::Result;
use crate::control::monitor;
use crate::render::text::count;
use crate::solve::Ball;
use crate::{GroebnerBasis, Ideal};

/// One variable's value at a solution.
pub(crate) struct Known {
    pub shown: Markup,
    /// Unless it is a ball.
    pub exact: Option<Scalar>,
    pub ball: Option<Ball>,
}

impl Known {
    /// Different roots may print alike, but their balls lie apart.
    fn is_same(&self, other: &Self) -> bool {
        match (&self.ball, &other.ball) {
            (Some(a), Some(b)) => a.equals(b) != Ok(false),
            (None, None) if self.exact.is_some() => self.exact == other.exact,
            _ => self.shown.to_string() == other.shown.to_string(),
        }
    }
}

impl Explainer {
    /// How the Lex basis of `ideal` leads to these solutions. `place` is where they were sought, if
    /// not among all that there are: "in the reals", or "in the field".
    pub(crate) fn solving(
        &mut self,
        ideal: &Ideal,
        solutions: &[Vec<Known>],
        place: Option<&str>,
    ) -> Result<()> {
        let Some(total) = ideal.standard_monomial_count()? else {
            self.say(words!(
                "The solutions form a set of positive dimension, but the field is finite. So each value of the free variables is tried in turn, which leaves {}.",
                count(solutions.len(), "solution")
            ));
            return Ok(());
        };
        if total.is_zero() {
            self.say(words!(
                "The reduced Gröbner basis is ${}$. So the equations imply $1 = 0$, and have no solution.",
                Markup::list([formula!("1")])
            ));
            return Ok(());
        }
        let many = if total.is_one() {
            "is 1 standard monomial".markup()
        } else {
            words!("are {} standard monomials", total)
        };
        self.say(words!("There {}, which bounds the number of solutions.", many));
        if total > self.limit.max(super::DEFAULT_STEPS).into() {
            self.say(words!(
                "A Lex basis would give them one variable at a time, but is too large to show. Steps => {} asks for it.",
                total
            ));
        } else if let Some(last) = self.ring.variable_count().checked_sub(1) {
            let basis = ideal.in_ring(&self.ring)?.groebner_basis()?;
            self.introduce(&basis);
            let caveat =
                place.map(|place| words!(" Only roots that lead to a solution {} count.", place));
            self.say(words!(
                "It has the same solutions, and starts with a polynomial in ${}$ alone. Find its roots, put each into the next elements, and so on.{}",
                self.variable(last),
                caveat.unwrap_or_default()
            ));
            if !self.extend(&basis, last, &Vec::from_iter(solutions), place.is_none())? {
                self.cut_off();
            }
        }
        let found = count(solutions.len(), "solution");
        self.say(match place {
            Some(place) => words!("That makes {} {}.", found, place),
            None if total == solutions.len().into() => words!("That makes {}.", found),
            None => words!(
                "That makes {}, fewer than {} since a multiple one counts once.",
                found,
                total
            ),
        });
        if solutions.iter().flatten().any(|known| known.exact.is_none()) {
            self.say(words!(
                "Putting in a rounded root would let its error grow. So gb takes the digits from one polynomial on whose roots all coordinates depend, and proves them."
            ));
        }
        Ok(())
    }

    /// The steps for `variable` and those before it, for solutions that agree in all after it.
    /// Tells whether there was room for them.
    fn extend(
        &mut self,
        basis: &GroebnerBasis,
        variable: usize,
        solutions: &[&Vec<Known>],
        all_count: bool,
    ) -> Result<bool> {
        if !self.has_room() {
            return Ok(false);
        }
        let mut branches: Vec<Vec<&Vec<Known>>> = Vec::new();
        for &solution in solutions {
            monitor::checkpoint()?;
            match branches.iter_mut().find(|it| it[0][variable].is_same(&solution[variable])) {
                Some(branch) => branch.push(solution),
                None => branches.push(vec![solution]),
            }
        }
        // Exact roots ascend, and balls follow as they came.
        branches.sort_by(|a, b| match (&a[0][variable].exact, &b[0][variable].exact) {
            (Some(a), Some(b)) => self.ring.field().compare(a, b),
            (a, b) => a.is_none().cmp(&b.is_none()),
        });
        let known = solutions.first().map_or(&[][..], |solution| &solution[variable + 1..]);
        let equation = |v: usize, known: &Known| words!("${} = {}$", self.variable(v), known.shown);
        let given = known.iter().enumerate().rev().map(|(at, it)| equation(variable + 1 + at, it));
        let given = Markup::joined(given, &", ".markup());
        let roots = branches.iter().map(|branch| equation(variable, &branch[0][variable]));
        let roots = match branches.len() {
            0 => words!("No root counts."),
            _ if all_count => words!("So {}.", Markup::joined(roots, &" or ".markup())),
            _ => words!("What counts is {}.", Markup::joined(roots, &" or ".markup())),
        };
        let mut lines = self.equations(basis, variable, known)?;
        if !known.is_empty() {
            lines.insert(0, words!("Put in {}.", given));
        }
        lines.push(roots);
        self.step(lines);
        for branch in branches.iter().filter(|_| variable > 0) {
            if !self.extend(basis, variable - 1, branch, all_count)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The elements whose greatest variable is this one, with the later ones' values put in.
    fn equations(
        &self,
        basis: &GroebnerBasis,
        variable: usize,
        known: &[Known],
    ) -> Result<Vec<Markup>> {
        let mut images = self.ring.generators();
        for (image, known) in images[variable + 1..].iter_mut().zip(known) {
            known.exact.iter().for_each(|value| *image = self.ring.constant(value.clone()));
        }
        let mut lines = Vec::new();
        for (at, g) in basis.elements().iter().enumerate() {
            if g.support().first() != Some(&variable) {
                continue;
            }
            let (name, left) = (self.name(at), g.substitute(&self.ring, &images)?);
            lines.push(match self.factored(&left)? {
                _ if left.is_zero() => words!("${}$ becomes 0, which says nothing.", name),
                Some(product) => {
                    words!("${}$ gives ${} = {} = 0$.", name, self.show(&left), product)
                }
                None => words!("${}$ gives ${} = 0$.", name, self.show(&left)),
            });
        }
        Ok(lines)
    }

    /// A polynomial in one variable as a product, if it is one.
    fn factored(&self, f: &Polynomial) -> Result<Option<Markup>> {
        if f.support().len() != 1 || f.degree() < Some(2) || f.terms().len() < 2 {
            return Ok(None);
        }
        let product = f.factor()?;
        if let [(_, 1)] = product.factors[..] {
            return Ok(None);
        }
        let power = |(factor, exponent): &(Polynomial, _)| {
            let base = match factor.as_variable() {
                Some(_) => factor.markup(),
                None => formula!("({})", self.show(factor)),
            };
            if *exponent > 1 { base.power(*exponent) } else { base }
        };
        let factors = Markup::joined(product.factors.iter().map(power), &formula!("*"));
        Ok(Some(match self.ring.constant(product.unit.clone()).markup() {
            unit if product.unit.as_compound().is_some() => formula!("({})*{}", unit, factors),
            unit => unit.times(factors),
        }))
    }
}
