//! The primes from 2^31 up as fields for F4, each size with its lanes.

use super::RowField;
use super::wide_lanes::WideLanes;
use super::word_lanes::WordLanes;
use crate::numbers::limbs::{LimbField, Limbs, Products};

/// Gives the field of W words its lanes.
macro_rules! row_field {
    ($words:literal, $lanes:ty, $cost:literal) => {
        impl RowField for LimbField<$words> {
            type Wide = $lanes;
            type Narrow = Self::Wide;
            type Sum = Products<$words>;
            const BLOCK_COST: f64 = $cost;

            fn wide(&self) -> Self::Wide {
                <$lanes>::new(self.kernel, self.clone())
            }

            fn narrow(&self) -> Self::Wide {
                self.wide()
            }

            #[inline(always)]
            fn add_product(
                &self,
                mut sum: Self::Sum,
                a: Self::Element,
                b: Self::Element,
            ) -> Self::Sum {
                sum.add(&a, &b);
                sum
            }

            fn residue(&self, sum: Self::Sum) -> Limbs<$words> {
                self.reduce(&sum)
            }
        }
    };
}
row_field!(1, WordLanes, 4.0);
row_field!(4, WideLanes<4, 20>, 6.0);
row_field!(8, WideLanes<8, 38>, 6.0);

/// Evaluates a body with the fastest form of the field modulo a prime from 2^31 up.
macro_rules! with_wide_prime {
    ($modulus:expr, |$field:ident| $body:expr) => {{
        use $crate::numbers::limbs::LimbField;
        let modulus: &$crate::numbers::IntegersModulo = $modulus;
        match dashu_base::BitTest::bit_len(&modulus.0) {
            ..=64 => {
                let $field = LimbField::<1>::new(&modulus.0)?;
                $body
            }
            65..=256 => {
                let $field = LimbField::<4>::new(&modulus.0)?;
                $body
            }
            257..=512 => {
                let $field = LimbField::<8>::new(&modulus.0)?;
                $body
            }
            _ => {
                let $field = modulus.clone();
                $body
            }
        }
    }};
}
pub(crate) use with_wide_prime;
