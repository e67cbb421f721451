//! Numbers.

pub(crate) mod arithmetic;
pub(crate) mod integers;
pub(crate) mod random;
