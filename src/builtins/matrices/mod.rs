//! Matrices and free modules.

mod arithmetic;
mod free_modules;
mod linear_algebra;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic =
    Topic::new("matrices", &[arithmetic::SECTION, linear_algebra::SECTION, free_modules::SECTION])
        .with_modules(&[include_str!("../../../stdlib/matrices.gb")]);
