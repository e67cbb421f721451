//! Numbers.

mod arithmetic;
mod integers;
mod random;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic =
    Topic::new("numbers", &[arithmetic::SECTION, integers::SECTION, random::SECTION])
        .with_modules(&[include_str!("../../../stdlib/numbers.gb")]);
