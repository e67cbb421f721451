//! Factors of polynomials, and components of ideals.

mod components;
mod factoring;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic =
    Topic::new("factors and components", &[factoring::SECTION, components::SECTION]);
