//! `ZZ/p`, for a prime below 2^31.

use super::{Arithmetic, FieldKind, Scalar};
use crate::numbers::{Integer, WordField};

impl Arithmetic for WordField {
    fn name(&self) -> String {
        format!("ZZ/{}", self.modulus())
    }

    fn kind(&self) -> FieldKind<'_> {
        FieldKind::WordPrime(*self)
    }

    fn characteristic(&self) -> Integer {
        self.modulus().into()
    }

    fn integer(&self, n: Integer) -> Scalar {
        Scalar::from_residue(Self::integer(*self, &n))
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_residue(Self::add(*self, a.residue(), b.residue()))
    }

    fn negate(&self, a: &Scalar) -> Scalar {
        Scalar::from_residue(Self::negate(*self, a.residue()))
    }

    fn multiply(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_residue(Self::multiply(*self, a.residue(), b.residue()))
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        Scalar::from_residue(Self::inverse(*self, a.residue()))
    }
}
