//! Gröbner bases over the rationals and over prime fields.
//!
//! ```
//! use gb::{Field, MonomialOrder, Ring};
//!
//! let ring = Ring::new(Field::RATIONALS, ["x", "y"], &MonomialOrder::LEX)?;
//! let ideal = ring.ideal(["x^2 + y^2 - 1", "x - y"])?;
//! assert_eq!(ideal.groebner_basis()?.to_string(), "{y^2 - 1/2, x - y}");
//! assert_eq!(ideal.solve()?[1][0].to_string(), "0.707106781186548");
//!
//! let (x, y) = (&ring.parse("x")?, &ring.parse("y")?);
//! assert!(ideal.contains(&(2 * x * y - 1))?);
//! # Ok::<(), gb::Error>(())
//! ```
//!
//! The operators panic where their checked forms, such as [`Polynomial::times`], give an error: on
//! operands of different rings, and past a limit. They cannot be cancelled either.
//!
//! [`Polynomial::new`] makes a polynomial from its terms:
//!
//! ```
//! use gb::{Field, MonomialOrder, Polynomial, Rational, Ring};
//!
//! let ring = Ring::new(Field::prime(7)?, ["x", "y"], &MonomialOrder::LEX)?;
//! let fraction = |p: i64, q: i64| Rational::new(p.into(), q.into());
//! let f = Polynomial::new(&ring, [(fraction(1, 2), &[2, 1][..]), (fraction(8, 1), &[0, 0])])?;
//! assert_eq!(f.to_string(), "-3*x^2*y + 1");
//! # Ok::<(), gb::Error>(())
//! ```
//!
//! Values never change, are cheap to clone, and may be shared between threads. Large bases are
//! computed in the current `rayon` pool. Run a computation inside [`Monitor::run`] to follow its
//! progress or to cancel it.
//!
//! A [`Session`] runs gb's own language.
//!
//! A basis from F4 is overwhelmingly likely to be right, and [`Options::certify`] proves it.
//! [`Integer`] and [`Rational`] are types of the crates `dashu-int` and `num-rational`.

#![warn(missing_docs, missing_debug_implementations, unnameable_types)]

#[cfg(doctest)]
#[doc = include_str!("../book/src/rust.md")]
mod book {}

mod algebra;
mod builtins;
mod control;
mod curve;
mod eval;
mod factor;
mod groebner;
mod ideal;
mod interface;
mod lift;
mod macaulay2;
mod module;
mod numbers;
#[cfg(feature = "python")]
mod python;
mod render;
pub mod session;
#[cfg(feature = "cli")]
mod shell;
mod solve;
mod syntax;
mod univariate;

pub use algebra::{Field, Monomial, MonomialOrder, OrderKind, Polynomial, Ring, Scalar, Term};
pub use control::error::{Error, Result};
pub use control::monitor::{Monitor, Progress, Round};
pub use factor::Factorization;
pub use groebner::{GroebnerBasis, Options, Strategy};
pub use ideal::{Ideal, PrimaryComponent};
pub use numbers::{Integer, Rational};
pub use session::Session;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use shell::run_command_line;
pub use solve::{Ball, Coordinate, SolveOptions};
