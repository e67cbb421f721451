//! Lists and sequences.

mod arithmetic;
mod elements;
mod iteration;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic =
    Topic::new("lists", &[elements::SECTION, arithmetic::SECTION, iteration::SECTION])
        .with_modules(&[
            include_str!("../../../stdlib/lists.gb"),
            include_str!("../../../stdlib/combinatorics.gb"),
        ]);
