//! Printed forms for the public values that the language never shows by themselves.

use std::fmt;

use crate::algebra::{Monomial, Term, write_monomial};
use crate::factor::Factorization;
use crate::groebner::Strategy;
use crate::ideal::PrimaryComponent;
use crate::solve::Coordinate;

/// A monomial has no ring, so its variables show as `x_0`, `x_1`, and so on.
impl fmt::Display for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((last, _)) = self.powers().next_back() else { return f.write_str("1") };
        write_monomial(f, self, &Vec::from_iter((0..=last).map(|index| format!("x_{index}"))))
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            _ if self.monomial.is_one() => self.coefficient.fmt(f),
            _ if self.coefficient.is_one() => self.monomial.fmt(f),
            _ => write!(f, "{}*{}", self.coefficient, self.monomial),
        }
    }
}

/// Such as `(-2)*(x - 1)^2*(x + 1)`.
impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, _)) = self.factors.first() else { return self.unit.fmt(f) };
        let unit = (!self.unit.is_one()).then(|| (first.ring().constant(self.unit.clone()), 1));
        for (at, (factor, exponent)) in unit.iter().chain(&self.factors).enumerate() {
            write!(f, "{}({factor})", if at > 0 { "*" } else { "" })?;
            if *exponent > 1 {
                write!(f, "^{exponent}")?;
            }
        }
        Ok(())
    }
}

/// The primary ideal.
impl fmt::Display for PrimaryComponent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.primary.fmt(f)
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(q) => q.fmt(f),
            Self::Ball(ball) => ball.fmt(f),
            Self::Element(element) => element.fmt(f),
        }
    }
}
