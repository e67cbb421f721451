//! The evaluator: values, variables, and the builtins that join the language to the mathematics.

mod adjacency;
mod agreement;
mod assign;
mod base_ring;
mod builtins;
mod control;
mod convert;
mod declare;
mod dispatch;
mod explain;
mod expression;
mod fault;
mod files;
mod function;
mod habits;
mod interpreter;
mod lacking;
mod library;
mod manual;
mod matrix_value;
mod mismatch;
mod operands;
mod operate;
mod print;
mod signature;
mod stdlib;
mod symbol;
mod typeset;
mod unknown;
mod value;

pub(crate) use fault::{Cause, Fault, Outcome};
pub(crate) use files::{has_extension, read_source, read_system};
pub(crate) use interpreter::{Console, Interpreter, Showing};
pub(crate) use library::{is_builtin, option_names};
pub(crate) use manual::declarations;
pub(crate) use value::Value;
