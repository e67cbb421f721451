//! Gröbner bases over the rationals and over prime fields.
//!
//! ```
//! use gb::{Field, Ideal, MonomialOrder, Ring};
//!
//! let ring = Ring::new(Field::RATIONALS, ["x", "y"], &MonomialOrder::GREVLEX)?;
//! let [x, y] = &ring.generators()[..] else { unreachable!() };
//! let circle = x.pow(2)?.plus(&y.pow(2)?)?.minus(&ring.one())?;
//! let ideal = Ideal::new(&ring, vec![circle, x.minus(y)?])?;
//!
//! let basis = ideal.under(&MonomialOrder::LEX)?.groebner_basis()?;
//! assert_eq!(basis.to_string(), "{y^2 - 1/2, x - y}");
//! assert_eq!(basis.standard_monomial_count()?, Some(2.into()));
//! # Ok::<(), gb::Error>(())
//! ```
//!
//! Run a computation inside [`Monitor::run`] to follow its progress or to cancel it.

#![warn(missing_docs)]

mod algebra;
mod error;
mod eval;
mod groebner;
mod ideal;
mod monitor;
mod render;
mod shell;
mod solve;
mod stack;
mod syntax;

pub use algebra::factor::Factorization;
pub use algebra::{
    Field, Integer, Monomial, MonomialOrder, OrderKind, Polynomial, Rational, Ring, Scalar, Term,
};
pub use error::{Error, Result};
pub use groebner::{GroebnerBasis, Options, Strategy};
pub use ideal::{Ideal, PrimaryComponent};
pub use monitor::{Monitor, Progress, Round};
#[doc(hidden)]
pub use shell::run_command_line;
