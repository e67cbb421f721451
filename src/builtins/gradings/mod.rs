//! A ring's own degrees.

mod degrees;
mod hilbert_series;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic =
    Topic::new("gradings", &[degrees::SECTION, hilbert_series::SECTION]);
