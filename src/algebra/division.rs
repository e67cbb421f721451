//! The division algorithm and S-polynomials.

use super::dividend::Dividend;
use super::{Monomial, Polynomial, Scalar, Term};
use crate::control::error::{Error, Result};
use crate::control::monitor;

/// One step of the division algorithm, seen before it is taken.
pub(crate) struct Step<'a> {
    /// The leading term of what is left.
    pub(crate) lead: &'a Term,
    /// The divisor used and the term added to its quotient; `None` where `lead` joins the remainder.
    pub(crate) quotient: Option<(usize, &'a Term)>,
    rest: &'a Dividend<'a>,
}

impl Step<'_> {
    /// What is left to divide, `lead` included. It costs a sort.
    pub(crate) fn left(&self) -> Result<Polynomial> {
        let rest = self.rest.to_polynomial()?;
        Ok(Polynomial::from_sorted(
            rest.ring(),
            std::iter::once(self.lead).chain(rest.terms()).cloned().collect(),
        ))
    }
}

/// A list of divisors under one global ordering, with masks that speed up the search among them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Divisors {
    polynomials: Vec<Polynomial>,
    masks: Vec<u64>,
}

impl Divisors {
    pub(crate) fn new(polynomials: impl IntoIterator<Item = Polynomial>) -> Self {
        let mut divisors = Self::default();
        polynomials.into_iter().for_each(|g| divisors.push(g));
        divisors
    }

    pub(crate) fn push(&mut self, g: Polynomial) {
        self.masks.push(g.lead_monomial().map_or(0, Monomial::mask));
        self.polynomials.push(g);
    }

    pub(crate) fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The first divisor whose leading monomial divides `monomial`.
    pub(crate) fn first_dividing(&self, monomial: &Monomial) -> Option<usize> {
        let absent = !monomial.mask();
        let divides = |at: usize| {
            self.polynomials[at].lead_monomial().is_some_and(|lead| lead.divides(monomial))
        };
        (0..self.masks.len()).find(|&at| self.masks[at] & absent == 0 && divides(at))
    }

    /// The remainder of `f`, which has the divisors' ordering. `watch` sees each step, and may stop the division.
    pub(crate) fn divide_watching(
        &self,
        f: &Polynomial,
        mut watch: impl FnMut(Step<'_>) -> Result<()>,
    ) -> Result<Polynomial> {
        let ring = f.ring();
        let mut rest = Dividend::new(f, &self.polynomials);
        let mut remainder = Vec::new();
        while let Some(lead) = rest.pop()? {
            monitor::checkpoint()?;
            let Some(at) = self.first_dividing(&lead.monomial) else {
                watch(Step { lead: &lead, quotient: None, rest: &rest })?;
                remainder.push(lead);
                continue;
            };
            let divisor = self.polynomials[at].terms();
            let mut factor = lead.over(&divisor[0], ring)?;
            watch(Step { lead: &lead, quotient: Some((at, &factor)), rest: &rest })?;
            factor.coefficient = ring.field().negate(&factor.coefficient);
            rest.add_multiple(&factor, at)?;
        }
        Ok(Polynomial::from_sorted(ring, remainder))
    }

    pub(crate) fn remainder(&self, f: &Polynomial) -> Result<Polynomial> {
        self.divide_watching(f, |_| Ok(()))
    }

    /// The quotients and the remainder of `f`.
    pub(crate) fn divide(&self, f: &Polynomial) -> Result<(Vec<Polynomial>, Polynomial)> {
        let mut quotients = vec![Vec::new(); self.polynomials.len()];
        let remainder = self.divide_watching(f, |step| {
            if let Some((at, term)) = step.quotient {
                quotients[at].push(term.clone());
            }
            Ok(())
        })?;
        Ok((
            quotients.into_iter().map(|terms| Polynomial::from_sorted(f.ring(), terms)).collect(),
            remainder,
        ))
    }
}

/// The dividend and the divisors under the ordering in which they combine, which must be global.
pub(crate) fn prepare(f: &Polynomial, divisors: &[Polynomial]) -> Result<(Polynomial, Divisors)> {
    let ring = f.ring().join_all(divisors)?;
    ring.ensure_global()?;
    Ok((f.in_ring(&ring)?, Divisors::new(Polynomial::all_in_ring(divisors, &ring)?)))
}

impl Polynomial {
    /// The quotients and the remainder of the division algorithm: each step uses the first
    /// divisor whose leading term divides the leading term of what is left.
    pub fn divide(&self, divisors: &[Self]) -> Result<(Vec<Self>, Self)> {
        let (f, divisors) = prepare(self, divisors)?;
        divisors.divide(&f)
    }

    /// The remainder that [`Polynomial::divide`] gives.
    pub fn remainder(&self, divisors: &[Self]) -> Result<Self> {
        let (f, divisors) = prepare(self, divisors)?;
        divisors.remainder(&f)
    }

    /// The terms L/LT f and L/LT g, where L is the monic lcm of the leading monomials of f and g,
    /// which have the same ordering.
    pub(crate) fn spoly_factors(&self, other: &Self) -> Result<(Term, Term)> {
        let (Some(a), Some(b)) = (self.lead_term(), other.lead_term()) else {
            return Err(Error::domain(
                "the zero polynomial has no leading term, and so no S-polynomial",
            ));
        };
        let lcm = Term { coefficient: Scalar::ONE, monomial: a.monomial.lcm(&b.monomial) };
        Ok((lcm.over(a, self.ring())?, lcm.over(b, self.ring())?))
    }

    /// The S-polynomial (L/LT f)·f − (L/LT g)·g, where L is the monic lcm of the leading monomials.
    pub fn spoly(&self, other: &Self) -> Result<Self> {
        let (f, g) = self.aligned(other)?;
        let (a, b) = f.spoly_factors(&g)?;
        f.times_term(&a)?.minus(&g.times_term(&b)?)
    }
}
