//! Modules and their resolutions.

mod bases;
mod numbers;
mod resolutions;
mod subquotients;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic = Topic::new(
    "modules",
    &[subquotients::SECTION, bases::SECTION, numbers::SECTION, resolutions::SECTION],
)
.with_modules(&[include_str!("../../../stdlib/modules.gb")])
.read_as_gb();
