//! Calling functions.

use super::value::function::{Closure, Function};
use super::value::symbol::Frame;
use super::{Cause, Fault, Interpreter, Outcome, Value};
use crate::control::monitor;
use crate::render::text::count;
use crate::syntax::Jump;

const CALL_LIMIT: usize = 25_000;

impl Interpreter {
    /// `function argument`. Several arguments are one sequence.
    pub(crate) fn call(&mut self, function: &Value, argument: Value) -> Outcome {
        monitor::checkpoint()?;
        if self.depth == CALL_LIMIT {
            return Err(Fault::new(format!(
                "calls are nested more than {CALL_LIMIT} deep, which is the limit"
            ))
            .help("a function that calls itself needs a case in which it stops"));
        }
        self.depth += 1;
        let result = match function {
            Value::Function(Function::Closure(closure)) => self.call_closure(closure, argument),
            Value::Function(Function::Builtin(entry, dialect)) => {
                self.call_entry(entry, *dialect, &argument)
            }
            Value::Function(Function::Made(made)) => (made.code)(self, argument),
            _ => (self.try_operator(" ", &[function.clone(), argument]))
                .unwrap_or_else(|| Err(Fault::expected("a function", function))),
        };
        self.depth -= 1;
        result
    }

    /// `function(a, b, ...)`.
    pub(crate) fn call_with(&mut self, function: &Value, mut arguments: Vec<Value>) -> Outcome {
        let argument =
            if arguments.len() == 1 { arguments.remove(0) } else { Value::sequence(arguments) };
        self.call(function, argument)
    }

    fn call_closure(&mut self, Closure { lambda, env }: &Closure, argument: Value) -> Outcome {
        let mut values = Vec::with_capacity(lambda.locals);
        match (lambda.arity, argument) {
            // The library's `x -> ...` and `(x) -> ...` both get what their signature has matched.
            (Some(_), Value::Sequence(items)) => values.extend_from_slice(&items),
            (_, argument) => values.push(argument),
        }
        if let Some(arity) = lambda.arity.filter(|&arity| arity != values.len()) {
            let parameters =
                crate::render::text::abbreviate(lambda.source.slice(lambda.parameters.span), 60);
            let wanted = count(arity, "argument");
            return Err(Fault::new(format!(
                "the function `{parameters} -> ...` takes {wanted}, found {}",
                values.len()
            ))
            .agreed());
        }
        let env = Some(Frame::new(values, lambda.locals, env));
        self.reading(&lambda.source, |cx| cx.eval(&lambda.body, &env)).or_else(|mut fault| {
            match fault.cause_mut() {
                Cause::Jump(Jump::Return, value) => Ok(value.take().unwrap_or_default()),
                _ => Err(fault),
            }
        })
    }
}
