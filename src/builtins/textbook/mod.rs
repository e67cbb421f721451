//! A first course: its steps, its explanations and its pictures.

mod drawing;
pub(super) mod explain;
mod plot;
mod steps;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic =
    Topic::new("the textbook", &[steps::SECTION, drawing::SECTION, plot::SECTION])
        .with_modules(&[include_str!("../../../stdlib/textbook.gb")])
        .read_as_gb();
