//! What can go wrong in the mathematics.

use thiserror::Error;

/// The result of an operation that may be refused or interrupted.
pub type Result<T> = std::result::Result<T, Error>;

/// Why an operation gave no value. Messages put code between backticks.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The [`Monitor`](crate::Monitor) was cancelled.
    #[error("interrupted")]
    Cancelled,
    /// A division by zero, or by a multiple of the characteristic.
    #[error("division by zero")]
    DivisionByZero,
    /// An exponent passed the largest that a monomial holds.
    #[error("an exponent passes the limit of 2^31 - 1")]
    ExponentOverflow,
    /// The named value would not fit in memory.
    #[error("{0} is too large for memory")]
    TooLarge(String),
    /// The modulus of a field is not prime.
    #[error("the modulus {0} is not prime")]
    NotPrime(String),
    /// The operands lie in the two rings shown.
    #[error(
        "these values lie in different rings, `{0}` and `{1}`; `Polynomial::sub_into` moves one"
    )]
    DifferentRings(String, String),
    /// The operands carry the two orderings shown.
    #[error(
        "these values carry different orderings, `{0}` and `{1}`; `Ideal::under` or `Ring::carrying` chooses one"
    )]
    DifferentOrderings(String, String),
    /// Division was asked for under the ordering shown, which is not global.
    #[error(
        "the ordering `{0}` is not global: a variable is less than 1, so division might never end; `standardBasis` works under it"
    )]
    NotGlobal(String),
    /// The named operation is not available in a quotient ring.
    #[error("gb does not have {0} in a quotient ring; `lift` leads to the polynomial ring")]
    InQuotient(String),
    /// The input is outside the operation's domain, for the reason given.
    #[error("{0}")]
    Domain(String),
}

impl Error {
    pub(crate) fn domain(reason: impl Into<String>) -> Self {
        Self::Domain(reason.into())
    }
}
