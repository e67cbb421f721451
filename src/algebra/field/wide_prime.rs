//! `ZZ/p`, for a prime of any size.

use super::{Arithmetic, FieldKind, Scalar};
use crate::numbers::{Coefficients, Integer, IntegersModulo};

fn residue(a: &Scalar) -> &Integer {
    a.representative().numer()
}

impl Arithmetic for IntegersModulo {
    fn name(&self) -> String {
        format!("ZZ/{}", self.0)
    }

    fn kind(&self) -> FieldKind<'_> {
        FieldKind::WidePrime(self)
    }

    fn characteristic(&self) -> Integer {
        self.0.clone()
    }

    fn integer(&self, n: Integer) -> Scalar {
        Scalar::from_residue(Coefficients::integer(self, &n))
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_residue(Coefficients::add(self, residue(a), residue(b)))
    }

    fn negate(&self, a: &Scalar) -> Scalar {
        Scalar::from_residue(Coefficients::negate(self, residue(a)))
    }

    fn multiply(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_residue(Coefficients::multiply(self, residue(a), residue(b)))
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        Scalar::from_residue(Coefficients::inverse(self, residue(a)))
    }
}
