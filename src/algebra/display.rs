//! The printed form of polynomials, which can be typed in again.

use std::fmt::{self, Write};

use dashu_base::Sign;

use super::{Field, Monomial, Polynomial, Scalar};
use crate::numbers::decimal::Digits;
use crate::numbers::{Integer, Rational};

/// Writes `x^2*y`, and nothing for 1.
pub(crate) fn write_monomial(
    out: &mut impl Write,
    monomial: &Monomial,
    variables: &[String],
) -> fmt::Result {
    for (place, (variable, exponent)) in monomial.powers().enumerate() {
        if place > 0 {
            out.write_char('*')?;
        }
        out.write_str(&variables[variable])?;
        if exponent > 1 {
            out.write_char('^')?;
            out.write_str(itoa::Buffer::new().format(exponent))?;
        }
    }
    Ok(())
}

fn write_sign(out: &mut impl Write, negative: bool, leads: bool) -> fmt::Result {
    match (leads, negative) {
        (true, false) => Ok(()),
        (true, true) => out.write_char('-'),
        (false, _) => out.write_str(if negative { " - " } else { " + " }),
    }
}

/// Writes what precedes a term's monomial: ` - 2/3*`, or only ` + ` for 1. `leads` marks a first term.
pub(crate) fn write_coefficient(
    out: &mut impl Write,
    q: &Rational,
    leads: bool,
    is_constant: bool,
) -> fmt::Result {
    if let (Ok(small), true) = (i32::try_from(q.numer()), q.denom().is_one()) {
        return write_residue(out, small, leads, is_constant);
    }
    let denominator = (!q.denom().is_one()).then(|| Digits(q.denom()));
    write_fraction(out, q.numer(), denominator, leads, is_constant)
}

/// [`write_coefficient`] for a number other than ±1, whose denominator may be spelt already.
pub(crate) fn write_fraction(
    out: &mut impl Write,
    numerator: &Integer,
    denominator: Option<impl fmt::Display>,
    leads: bool,
    is_constant: bool,
) -> fmt::Result {
    write_sign(out, numerator.sign() == Sign::Negative, leads)?;
    Digits(numerator).write_size(out)?;
    if let Some(denominator) = denominator {
        write!(out, "/{denominator}")?;
    }
    if is_constant { Ok(()) } else { out.write_char('*') }
}

/// [`write_coefficient`] for a small integer.
pub(crate) fn write_residue(
    out: &mut impl Write,
    n: i32,
    leads: bool,
    is_constant: bool,
) -> fmt::Result {
    write_sign(out, n < 0, leads)?;
    if n.unsigned_abs() == 1 && !is_constant {
        return Ok(());
    }
    out.write_str(itoa::Buffer::new().format(n.unsigned_abs()))?;
    if is_constant { Ok(()) } else { out.write_char('*') }
}

impl Polynomial {
    /// Whether it needs brackets as a denominator, where it is monic.
    pub(crate) fn is_compound_divisor(&self) -> bool {
        !matches!(self.terms(), [term] if term.monomial.powers().len() == 1)
    }

    /// Writes the terms, with a sign before the first unless it `leads`.
    fn write_terms(&self, out: &mut impl Write, leads: bool) -> fmt::Result {
        for (place, term) in self.terms().iter().enumerate() {
            let (leads, is_constant) = (leads && place == 0, term.monomial.is_one());
            self.ring().field().write_coefficient(out, &term.coefficient, leads, is_constant)?;
            write_monomial(out, &term.monomial, self.ring().variables())?;
        }
        Ok(())
    }
}

impl Field {
    /// [`write_coefficient`] for any element.
    fn write_coefficient(
        &self,
        out: &mut impl Write,
        a: &Scalar,
        leads: bool,
        is_constant: bool,
    ) -> fmt::Result {
        let Some((above, below)) = self.parts(a) else {
            return write_coefficient(out, &self.lift(a), leads, is_constant);
        };
        if is_constant && below.is_one() {
            return above.write_terms(out, leads);
        }
        let is_negative = self.is_negative(a);
        write_sign(out, is_negative, leads)?;
        let above = if is_negative { above.negated() } else { above };
        if above.is_sum() { write!(out, "({above})") } else { write!(out, "{above}") }?;
        match &below {
            _ if below.is_one() => {}
            _ if below.is_compound_divisor() => write!(out, "/({below})")?,
            _ => write!(out, "/{below}")?,
        }
        if is_constant { Ok(()) } else { out.write_char('*') }
    }

    /// What prints as the element does.
    pub(crate) fn show(&self, a: &Scalar) -> Polynomial {
        super::Ring::of_constants(self).constant(a.clone())
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() { f.write_char('0') } else { self.write_terms(f, true) }
    }
}
