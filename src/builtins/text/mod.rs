//! Text and truth.

mod patterns;
mod printing;
mod regex;
mod strings;
mod truth;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic = Topic::new(
    "text and truth",
    &[printing::SECTION, strings::SECTION, patterns::SECTION, truth::SECTION],
)
.with_modules(&[include_str!("../../../stdlib/strings.gb")]);
