//! The evaluator: values, variables and calls. It is handed its builtins, as a `Library`, and names none.

mod adjacency;
mod assign;
mod calls;
mod control_flow;
mod dispatch;
pub(crate) mod errors;
pub(crate) mod expression;
pub(crate) mod files;
mod interpreter;
pub(crate) mod library;
pub(crate) mod methods;
pub(crate) mod operators;
mod quotient_calls;
pub(crate) mod value;
mod variable_lists;

pub(crate) use errors::fault::{Cause, Fault, Outcome};
pub(crate) use files::{has_extension, read_source, read_system};
pub(crate) use interpreter::{Console, Interpreter, Showing};
pub(crate) use value::Value;

/// What nearly every builtin needs.
pub(crate) mod prelude {
    pub(crate) use crate::eval::library::declare::{
        Args, Builtin, Section, Topic, by_preimages, by_representatives, form, in_any_ring,
        in_quotients, kind,
    };
    pub(crate) use crate::eval::{Fault, Interpreter, Outcome, Value};
}
