//! The printed form of polynomials, which can be typed in again.

use std::fmt::{self, Write};

use dashu_base::{Abs, Sign};

use super::{Monomial, Polynomial};
use crate::numbers::rational::Digits;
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
    write!(out, "{}", Digits(&numerator.abs()))?;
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

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_char('0');
        }
        for (place, term) in self.terms().iter().enumerate() {
            let (leads, is_constant) = (place == 0, term.monomial.is_one());
            if let Some(element) = term.coefficient.as_compound() {
                write_sign(f, false, leads)?;
                write!(f, "{element}{}", if is_constant { "" } else { "*" })?;
            } else {
                let number = self.ring().field().lift(&term.coefficient);
                write_coefficient(f, &number, leads, is_constant)?;
            }
            write_monomial(f, &term.monomial, self.ring().variables())?;
        }
        Ok(())
    }
}
