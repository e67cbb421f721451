//! A ring's own degrees.

pub(crate) mod degrees;
pub(crate) mod hilbert_series;
