//! Types and methods.

mod classes;
mod methods;
mod typed_lists;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic =
    Topic::new("types and methods", &[classes::SECTION, typed_lists::SECTION, methods::SECTION]);
