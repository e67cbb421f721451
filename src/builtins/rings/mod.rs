//! Fields and polynomial rings.

mod constructions;
mod extensions;
mod fractions;
mod monoids;
mod options;
mod polynomial_rings;
mod variable_names;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic = Topic::new(
    "rings",
    &[
        polynomial_rings::SECTION,
        fractions::SECTION,
        extensions::SECTION,
        constructions::SECTION,
        variable_names::SECTION,
        monoids::SECTION,
    ],
)
.with_modules(&[include_str!("../../../stdlib/rings.gb")]);
