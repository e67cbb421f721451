//! The language that a session speaks.

use std::sync::LazyLock;

use crate::eval::library::Library;
use crate::{builtins, macaulay2};

pub(crate) static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    let topics = builtins::TOPICS.iter().chain(macaulay2::TOPICS).collect();
    Library::new(topics, builtins::WORDS, macaulay2::RULES)
});

#[test]
fn every_declaration_is_sound() {
    LIBRARY.check();
}
