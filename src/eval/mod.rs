//! The evaluator: values, variables, and the builtins that join the language to the mathematics.

mod adjacency;
mod assign;
mod base;
mod builtins;
mod control;
mod convert;
mod declare;
mod explain;
mod expression;
mod extensions;
mod fault;
mod files;
mod function;
mod habits;
mod interpreter;
mod lacking;
mod library;
mod matrix;
mod mismatch;
mod operands;
mod operate;
mod print;
mod signature;
mod stdlib;
mod symbol;
mod unknown;
mod value;

pub(crate) use fault::{Cause, Fault, Outcome};
pub(crate) use files::{has_extension, read_source, read_system};
pub(crate) use interpreter::{Console, Interpreter, Showing};
pub(crate) use library::{declarations, is_builtin, option_names};
pub(crate) use value::Value;
