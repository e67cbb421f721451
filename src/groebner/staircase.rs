//! The standard monomials of a basis, listed.

use super::GroebnerBasis;
use crate::algebra::division::Divisors;
use crate::algebra::{Monomial, Polynomial, Scalar};
use crate::control::error::{Error, Result};
use crate::control::monitor;

/// About what one listed monomial takes, as a polynomial of its own.
const BYTES_EACH: f64 = 256.0;

impl GroebnerBasis {
    /// The leading monomials, as polynomials.
    pub(crate) fn corners(&self) -> Vec<Polynomial> {
        self.lead_monomials().iter().map(|m| self.ring().term(Scalar::ONE, m.clone())).collect()
    }

    /// The first variable whose powers are all standard.
    pub(crate) fn unbounded_variable(&self) -> Option<usize> {
        let mut is_bounded = vec![self.is_whole_ring(); self.ring().variable_count()];
        for lead in self.lead_monomials().iter().filter(|lead| lead.powers().len() == 1) {
            lead.powers().for_each(|(variable, _)| is_bounded[variable] = true);
        }
        is_bounded.iter().position(|bounded| !bounded)
    }

    /// The standard monomials of degree 0, 1, 2, ..., as long as there are any, each list ascending.
    pub(crate) fn standard_layers(&self) -> impl Iterator<Item = Result<Vec<Monomial>>> {
        let corners = Divisors::new(self.corners());
        let mut below: Option<Vec<Monomial>> = None;
        std::iter::from_fn(move || {
            let layer = match &below {
                None => Ok(Vec::from_iter((!self.is_whole_ring()).then(Monomial::one))),
                Some(below) => self.layer_above(below, &corners),
            };
            below = Some(layer.clone().unwrap_or_default());
            Some(layer).filter(|layer| !layer.as_ref().is_ok_and(Vec::is_empty))
        })
    }

    fn layer_above(&self, below: &[Monomial], corners: &Divisors) -> Result<Vec<Monomial>> {
        let mut layer = Vec::new();
        for monomial in below {
            monitor::checkpoint()?;
            ensure_room_for(layer.len() as f64)?;
            // Each monomial arises once: from its quotient by its last variable, which is standard too.
            let last = monomial.powers().next_back().map_or(0, |power| power.0);
            for variable in last..self.ring().variable_count() {
                let multiple = monomial.times(&Monomial::variable(variable))?;
                if corners.first_dividing(&multiple).is_none() {
                    layer.push(multiple);
                }
            }
        }
        self.ring().order().sort(&mut layer);
        Ok(layer)
    }

    /// The standard monomials, ascending: all of them, or those of at most this degree.
    pub(crate) fn standard_monomials(&self, degree: Option<usize>) -> Result<Vec<Polynomial>> {
        let ring = self.ring();
        match (degree, self.unbounded_variable()) {
            (None, Some(free)) => {
                return Err(Error::domain(format!(
                    "there are infinitely many standard monomials, such as all powers of `{}`; `standardMonomials(d, I)` lists those of degree at most d",
                    ring.variables()[free]
                )));
            }
            (None, None) => {
                let count = self.standard_monomial_count()?.unwrap_or_default();
                ensure_room_for(count.to_f64().value())?;
            }
            (Some(degree), Some(_)) => ensure_room_for(degree as f64)?,
            (Some(_), None) => {}
        }
        let mut all = Vec::new();
        for layer in self.standard_layers().take(degree.map_or(usize::MAX, |d| d.saturating_add(1)))
        {
            all.extend(layer?);
            ensure_room_for(all.len() as f64)?;
        }
        ring.order().sort(&mut all);
        all.into_iter().map(|m| monitor::checkpoint().map(|()| ring.term(Scalar::ONE, m))).collect()
    }
}

fn ensure_room_for(monomials: f64) -> Result<()> {
    monitor::ensure_room(monomials * BYTES_EACH, "this list of standard monomials")
}
