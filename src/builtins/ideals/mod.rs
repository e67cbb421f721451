//! Ideals.

mod arithmetic;
mod elimination;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic = Topic::new("ideals", &[arithmetic::SECTION, elimination::SECTION])
    .with_modules(&[include_str!("../../../stdlib/ideals.gb")]);
