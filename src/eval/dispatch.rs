//! Calling a builtin or an operator: which of its forms takes the arguments, and running that.

use super::errors::arguments::unfit_arguments;
use super::library::declare::Args;
use super::library::signature::Count;
use super::library::{Code, Entry, Overload};
use super::quotient_calls::call_in_quotient;
use super::value::function::Function;
use super::value::lists::spread;
use super::{Fault, Interpreter, Outcome, Value};
use crate::syntax::{Dialect, Name};

impl Entry {
    fn takes_several(&self) -> bool {
        self.overloads.iter().any(|Overload { signature, .. }| {
            signature.positional.len() + signature.options.len() > 1
        })
    }

    /// Whether a list of generators may stand for its first argument, an ideal.
    fn takes_system(&self) -> bool {
        self.overloads.iter().any(|Overload { signature, .. }| {
            let first = signature.text.split(',').next().unwrap_or_default();
            first.contains("Ideal|List") || first.contains("List|Ideal")
        })
    }

    fn find(&self, dialect: Dialect, arguments: &[Value]) -> Option<&Overload> {
        self.overloads(dialect).find(|overload| overload.signature.matches(arguments))
    }
}

/// Whether these are a system and then a number, as in `solve(I, 30)` or `solve(f, 30)`.
fn ends_in_number(arguments: &[Value]) -> bool {
    match arguments {
        [Value::Polynomial(_), last]
        | [Value::Ideal(_) | Value::Basis(_) | Value::List(_), .., last] => last.is_scalar(),
        _ => false,
    }
}

impl Interpreter {
    /// Hands the arguments of a call to another builtin, with their options and their dialect.
    pub(crate) fn call_as(&mut self, name: &'static str, a: &Args) -> Outcome {
        let function = Value::Function(Function::Builtin(self.forms_of(name), a.dialect));
        self.call_with(&function, a.with_options())
    }

    /// Hands them to a builtin or an operator, but only to the forms that both dialects share.
    pub(crate) fn call_shared(&mut self, name: &'static str, a: &Args) -> Outcome {
        let (entry, arguments) = (self.forms_of(name), a.with_options());
        match entry.find(Dialect::Gb, &arguments) {
            Some(overload) => self.call_overload(overload, a.dialect, &arguments),
            None => Err(unfit_arguments(self.library, &entry, Dialect::Gb, &arguments)),
        }
    }

    /// Calls a builtin by its name, with the meaning that the running text's dialect gives it.
    pub(crate) fn call_builtin(&mut self, name: &str, argument: Value) -> Outcome {
        let function =
            self.library_value(Name::new(name))?.ok_or_else(|| Fault::unknown(name.to_owned()))?;
        self.call(&function, argument)
    }

    /// A sequence is spread over the parameters, unless only a form that takes it whole fits.
    pub(super) fn call_entry(
        &mut self,
        entry: &Entry,
        dialect: Dialect,
        argument: &Value,
    ) -> Outcome {
        if let Some(result) = self.try_method(entry.name, spread(argument)) {
            return result;
        }
        let whole = std::slice::from_ref(argument);
        let readings = match argument {
            Value::Sequence(items) if items.len() == 1 => [whole, items],
            // In `gb(I, Stratgy => F4)` the option is no generator.
            Value::Sequence(items)
                if entry.takes_several()
                    && items
                        .iter()
                        .any(|item| matches!(item, Value::Option(_) | Value::Ordering(_))) =>
            {
                [&items[..]; 2]
            }
            // Nor is the number in `solve(I, 30)`, which would make the ideal the whole ring.
            Value::Sequence(items) if ends_in_number(items) && entry.takes_system() => {
                [&items[..]; 2]
            }
            Value::Sequence(items) => [items, whole],
            _ => [whole, whole],
        };
        match readings
            .into_iter()
            .find_map(|arguments| Some((entry.find(dialect, arguments)?, arguments)))
        {
            Some((overload, arguments)) => {
                if let [Value::Sequence(items)] = arguments {
                    self.refuse_unknowns(entry.name, &overload.signature, items)?;
                }
                self.call_overload(overload, dialect, arguments)
            }
            None if dialect == Dialect::Macaulay2 => {
                let rules = &self.library.macaulay2;
                let kept: Vec<&Value> =
                    readings[0].iter().filter(|value| !(rules.is_hint)(value)).collect();
                match kept[..] {
                    _ if kept.len() == readings[0].len() => Err((rules.unmatched_call)(
                        entry,
                        readings[0],
                        unfit_arguments(self.library, entry, dialect, readings[0]),
                    )),
                    [only] => self.call_entry(entry, dialect, only),
                    _ => self.call_entry(entry, dialect, &Value::sequence(kept)),
                }
            }
            // A fraction that is a polynomial stands for it, also where a variable is wanted.
            None => {
                let settled = |value: &Value| match self.is_coefficient(value) {
                    true => value.clone(),
                    false => value.clone().settled(dialect),
                };
                let whole: Vec<Value> = readings[0].iter().map(settled).collect();
                match entry.find(dialect, &whole) {
                    Some(overload) => self.call_overload(overload, dialect, &whole),
                    None => Err(unfit_arguments(self.library, entry, dialect, readings[0])),
                }
            }
        }
    }

    /// The operator's value, or `None` where it has no form for these operands.
    pub(super) fn try_operator(
        &mut self,
        operator: &'static str,
        operands: &[Value],
    ) -> Option<Outcome> {
        if let Some(result) = self.try_method(operator, operands) {
            return Some(result);
        }
        let entry = self.forms_of(operator);
        let overload = entry.find(self.dialect(), operands)?;
        Some(self.call_overload(overload, self.dialect(), operands))
    }

    fn call_overload(
        &mut self,
        overload: &Overload,
        dialect: Dialect,
        arguments: &[Value],
    ) -> Outcome {
        self.run_overload(overload, dialect, arguments)
            .map_err(|fault| (self.library.macaulay2.leaving)(overload.name, fault))
    }

    fn run_overload(
        &mut self,
        overload: &Overload,
        dialect: Dialect,
        arguments: &[Value],
    ) -> Outcome {
        let signature = &overload.signature;
        let values = signature.without_options(arguments);
        let mut options = Vec::new();
        for (option, value) in
            arguments[values.len()..].iter().filter_map(|value| signature.option(value))
        {
            if !option.accepts(value) {
                return Err(Fault::expected(
                    &format!("{} for `{}`", option.described(), option.name),
                    value,
                ));
            }
            options.push((option.name, value.clone()));
        }
        let args = Args { values, options: &options, dialect };
        if dialect == Dialect::Macaulay2 {
            (self.library.macaulay2.admit)(overload, values)?;
        }
        if self.has_quotients
            && let Some(result) = call_in_quotient(self, overload, &args)
        {
            return result;
        }

        let (definition, cell) = match &overload.code {
            // Walks that cannot fail give up early at Ctrl-C, so a result after one is void.
            Code::Rust(native) => {
                return native(self, &args)
                    .and_then(|value| Ok(crate::control::monitor::checkpoint().map(|()| value)?));
            }
            Code::Gb(definition, cells) => (definition, &cells[dialect as usize]),
        };
        let function = match cell.get() {
            Some(function) => function,
            None => {
                self.define(definition, dialect).map(|function| cell.get_or_init(|| function))?
            }
        };
        let positional = signature.positional.iter().enumerate().map(|(index, parameter)| {
            match parameter.count {
                Count::Many => Value::list(values.iter().skip(index)),
                _ => args[index].clone(),
            }
        });
        let named = signature
            .options
            .iter()
            .map(|option| args.option(option.name).cloned().unwrap_or_default());
        self.call_with(function, positional.chain(named).collect())
    }
}
