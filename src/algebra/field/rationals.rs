//! `QQ`.

use super::{Arithmetic, FieldKind, Scalar};
use crate::control::error::Result;
use crate::control::{abandon, monitor};
use crate::numbers::{Integer, Rational, rational};

#[derive(Debug)]
pub(super) struct Rationals;

impl Arithmetic for Rationals {
    fn name(&self) -> String {
        "QQ".into()
    }

    fn kind(&self) -> FieldKind<'_> {
        FieldKind::Rationals
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn integer(&self, n: Integer) -> Scalar {
        Scalar::from_rational(rational::rational(n))
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_rational(rational::add(a.representative(), b.representative()))
    }

    fn negate(&self, a: &Scalar) -> Scalar {
        Scalar::from_rational(-a.representative())
    }

    fn multiply(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if b.is_one() {
            return a.clone();
        }
        Scalar::from_rational(rational::multiply(a.representative(), b.representative()))
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        Scalar::from_rational(a.representative().recip())
    }

    fn power(&self, a: &Scalar, exponent: u64) -> Result<Scalar> {
        // The powers of 0 and of ±1 repeat.
        let n = if a.height() > 2 || exponent < 2 { exponent } else { 2 + exponent % 2 };
        let bits = a.height() as f64 * n as f64;
        monitor::ensure_room(bits, "this power")?;
        let (parts, n) = (a.representative().clone().into_raw(), n as usize);
        let raise = move || Rational::new_raw(parts.0.pow(n), parts.1.pow(n));
        Ok(Scalar::from_rational(abandon::aside(bits as usize, raise)))
    }
}
