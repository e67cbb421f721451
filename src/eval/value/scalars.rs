//! Numbers and elements of fields: where they combine, and their powers.

use dashu_base::{Abs, BitTest, EstimatedLog2, UnsignedAbs};

use crate::Error;
use crate::algebra::{Field, Scalar};
use crate::control::{abandon, monitor};
use crate::eval::{Fault, Outcome, Value};
use crate::numbers::{Integer, Rational, rational};

/// The field in which scalars combine, if any does: the largest of theirs.
pub(crate) fn field_of(values: &[Value]) -> Field {
    let fields = values.iter().filter_map(|value| Some(value.as_residue()?.0));
    let largest =
        fields.reduce(|largest, field| if field.holds(largest) { field } else { largest });
    largest.map_or(Field::RATIONALS, Field::clone)
}

/// An exponent, which must be whole.
pub(crate) fn exponent(value: &Value) -> Outcome<Integer> {
    value.integer().map_err(|_| Fault::expected("an integer as the exponent", value))
}

/// `base^n` for any integer n.
pub(crate) fn scalar_power(field: &Field, base: &Scalar, n: &Integer) -> Outcome<Scalar> {
    if base.as_compound().is_none() && field.characteristic().is_zero() {
        return Ok(Scalar::from_rational(rational_power(base.representative(), n)?));
    }
    let base = if *n < Integer::ZERO { field.inverse(base)? } else { base.clone() };
    let n = n.unsigned_abs();
    if base.as_compound().is_some() && (field.has_parameters() || field.characteristic().is_zero())
    {
        return Ok(field.power(&base, u64::try_from(n).map_err(|_| Error::ExponentOverflow)?)?);
    }
    (0..n.bit_len()).rev().try_fold(Scalar::ONE, |power, bit| {
        monitor::checkpoint()?;
        let square = field.multiply(&power, &power);
        Ok(if n.bit(bit) { field.multiply(&square, &base) } else { square })
    })
}

/// `base^n`, refused where it would not fit in memory.
pub(crate) fn rational_power(base: &Rational, n: &Integer) -> Outcome<Rational> {
    let (numerator, denominator) = match (base.numer().is_zero(), *n < Integer::ZERO) {
        (true, true) => return Err(Error::DivisionByZero.into()),
        (true, false) => return Ok(rational::rational(u8::from(n.is_zero()))),
        (false, true) => base.recip().into_raw(),
        (false, false) => base.clone().into_raw(),
    };
    if numerator.clone().abs().is_one() && denominator.is_one() {
        return Ok(rational::rational(if n.unsigned_abs().bit(0) {
            numerator
        } else {
            Integer::ONE
        }));
    }
    let n = usize::try_from(n.unsigned_abs()).unwrap_or(usize::MAX);
    let bits = n as f64 * f64::from(numerator.log2_est() + denominator.log2_est());
    // Multiplying takes several times the room of its result.
    monitor::ensure_room(bits, "this power")?;
    Ok(abandon::aside(bits as usize, move || {
        Rational::new_raw(numerator.pow(n), denominator.pow(n))
    }))
}
