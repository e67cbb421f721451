//! Commands that act on the session.

mod commands;
mod help;

use crate::eval::prelude::Topic;

pub(super) const TOPIC: Topic = Topic::new("the session", &[commands::SECTION, help::SECTION]);
