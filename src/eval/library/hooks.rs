//! What the evaluator must know of single builtins and of Macaulay2, and is handed with them.

use super::{Entry, Library, Overload};
use crate::eval::value::symbol::Env;
use crate::eval::{Fault, Interpreter, Outcome, Value};
use crate::syntax::Expr;

/// The builtins that the evaluator treats apart, or names in its advice.
pub(crate) struct Words {
    /// The keyword `explain`, on the call after it.
    pub explain: fn(&mut Interpreter, &Expr, &Env) -> Outcome,
    /// The value of a function's argument, in which an `explain` may have another meaning.
    pub argument_of: fn(&mut Interpreter, &Value, &Expr, &Env) -> Outcome,
    /// The functions whose value a script does not show.
    pub quiet: &'static [&'static str],
    /// What other systems call things, each with gb's name.
    pub foreign_names: &'static [(&'static str, &'static str)],
    /// Functions of two arguments that people write between them.
    pub infix: &'static [&'static str],
    /// The functions to which people give the unknowns after one equation.
    pub solvers: &'static [&'static str],
    /// The functions that take a file's name.
    pub on_files: &'static [&'static str],
    /// What was probably meant by a call that fits no form of the named function.
    pub advice: fn(&str, &[Value]) -> Option<String>,
}

/// What keeps Macaulay2 text from going on to another answer than Macaulay2's.
pub(crate) struct Macaulay2Rules {
    /// The error for a name without a value, if it has one in Macaulay2.
    pub missing_name: fn(&Library, &str) -> Option<Fault>,
    /// Rewords an error of either dialect that comes from something that gb lacks.
    pub blame: fn(&mut Interpreter, Fault) -> Fault,
    /// Whether an option may be passed over.
    pub is_hint: fn(&Value) -> bool,
    /// Whether a method of Macaulay2's own is nearer to the arguments than the user's, which is so far from each.
    pub has_nearer: fn(&str, &[Value], &[usize]) -> bool,
    /// Refuses a call that fits a form, but that Macaulay2 would answer otherwise.
    pub admit: fn(&Overload, &[Value]) -> Outcome<()>,
    /// Rewords the error for a call that fits no form.
    pub unmatched_call: fn(&Entry, &[Value], Fault) -> Fault,
    /// The same for an operator.
    pub unmatched: fn(&str, &[Value], Fault) -> Fault,
    /// An error as it leaves the named builtin.
    pub leaving: fn(&str, Fault) -> Fault,
    /// Passes on an error that `try` must not catch.
    pub catch: fn(Fault) -> Outcome<()>,
}
