//! What a session holds for its methods, quotient rings, random numbers and notes.

use super::builtins::methods::Methods;
use super::declare::Args;
use super::function::Function;
use super::{Fault, Interpreter, Outcome, Value};
use crate::syntax::Name;

#[derive(Default)]
pub(super) struct Extensions {
    pub methods: Methods,
    /// Until a quotient ring has been made, no call needs to look for one.
    pub has_quotients: bool,
    pub random: Option<fastrand::Rng>,
    /// The unfinished line that has been written to `stderr`.
    pub note: String,
}

impl Interpreter {
    /// The value of the user's own method for a builtin or an operator, if one fits.
    pub(super) fn try_method(&mut self, name: &str, arguments: &[Value]) -> Option<Outcome> {
        let methods = Some(&self.extensions.methods).filter(|methods| !methods.is_empty())?;
        let code = methods.find(&name.into(), arguments)?;
        Some(self.call_with(&code, arguments.to_vec()))
    }

    /// Hands the arguments of a call to another builtin, with their options and their dialect.
    pub(super) fn call_as(&mut self, name: &str, a: &Args) -> Outcome {
        let Some(Value::Function(Function::Builtin(entry, _))) =
            self.library_value(Name::new(name))?
        else {
            return Err(Fault::unknown(name.to_owned()));
        };
        let options = a.options.iter().map(|(key, value)| Value::option(Value::name(key), value));
        self.call_with(
            &Value::Function(Function::Builtin(entry, a.dialect)),
            a.iter().cloned().chain(options).collect(),
        )
    }
}
