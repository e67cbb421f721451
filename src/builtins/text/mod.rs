//! Text and truth.

pub(crate) mod patterns;
pub(crate) mod printing;
pub(crate) mod regex;
pub(crate) mod strings;
pub(crate) mod truth;
