//! Functions as values, and calling them.

use std::fmt;
use std::rc::Rc;

use super::symbol::{Env, Frame};
use crate::control::monitor;
use crate::eval::library::Entry;
use crate::eval::{Cause, Fault, Interpreter, Outcome, Value};
use crate::render::text::count;
use crate::syntax::{Dialect, Jump, Lambda};

const CALL_LIMIT: usize = 25_000;

#[derive(Clone)]
pub(crate) enum Function {
    Closure(Rc<Closure>),
    /// With the dialect of the text that named it, which it keeps wherever it is called.
    Builtin(Rc<Entry>, Dialect),
    /// One that a builtin has made, such as a composition.
    Made(Rc<Made>),
}

pub(crate) struct Made<Code: ?Sized = dyn Fn(&mut Interpreter, Value) -> Outcome> {
    /// The table of its options' defaults, or `null`.
    pub options: Value,
    code: Code,
}

/// A function whose code is Rust's.
pub(crate) fn made(
    options: Value,
    code: impl Fn(&mut Interpreter, Value) -> Outcome + 'static,
) -> Value {
    Value::Function(Function::Made(Rc::new(Made { options, code })))
}

pub(crate) struct Closure {
    pub lambda: Rc<Lambda>,
    pub env: Env,
}

impl Function {
    /// For messages.
    pub fn name(&self) -> &'static str {
        if let Self::Builtin(entry, _) = self { entry.name } else { "f" }
    }
}

impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Closure(a), Self::Closure(b)) => Rc::ptr_eq(a, b),
            (Self::Builtin(a, _), Self::Builtin(b, _)) => Rc::ptr_eq(a, b),
            (Self::Made(a), Self::Made(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Closure(closure) => {
                let Lambda { source, parameters, body, .. } = &*closure.lambda;
                f.write_str(source.slice(parameters.span.to(body.span)))
            }
            Self::Builtin(entry, _) => f.write_str(entry.name),
            Self::Made(_) => f.write_str("-*a function*-"),
        }
    }
}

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
