//! Quotient rings and ring maps.

mod maps;
mod quotient_rings;
mod ring_changes;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic = Topic::new(
    "quotient rings and ring maps",
    &[quotient_rings::SECTION, maps::SECTION, ring_changes::SECTION],
);
