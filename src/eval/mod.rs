//! The evaluator: values, variables, and the builtins that join the language to the mathematics.

pub(crate) mod adjacency;
pub(crate) mod assign;
pub(crate) mod control_flow;
pub(crate) mod dispatch;
pub(crate) mod errors;
pub(crate) mod expression;
pub(crate) mod files;
pub(crate) mod interpreter;
pub(crate) mod library;
pub(crate) mod operators;
pub(crate) mod quotient_calls;
pub(crate) mod typeset;
pub(crate) mod value;

pub(crate) use errors::fault::{Cause, Fault, Outcome};
pub(crate) use files::{has_extension, read_source, read_system};
pub(crate) use interpreter::{Console, Interpreter, Showing};
pub(crate) use library::manual::declarations;
pub(crate) use library::{is_builtin, option_names};
pub(crate) use value::Value;

/// What nearly every builtin needs.
pub(crate) mod prelude {
    pub(crate) use super::library::declare::{
        Args, Builtin, Topic, by_preimages, by_representatives, form, in_any_ring, in_quotients,
    };
    pub(crate) use super::{Fault, Interpreter, Outcome, Value};
}
