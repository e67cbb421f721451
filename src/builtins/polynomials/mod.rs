//! Polynomials.

mod arithmetic;
mod resultants;
mod substitution;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic =
    Topic::new("polynomials", &[arithmetic::SECTION, substitution::SECTION, resultants::SECTION])
        .with_modules(&[include_str!("../../../stdlib/polynomials.gb")]);
