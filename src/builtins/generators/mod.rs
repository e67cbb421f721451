//! Generators and coefficients, as rows and matrices.

mod coefficients;
mod initial_forms;
mod monomial_ideals;
mod rows;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic = Topic::new(
    "generators and coefficients",
    &[rows::SECTION, monomial_ideals::SECTION, initial_forms::SECTION, coefficients::SECTION],
);
