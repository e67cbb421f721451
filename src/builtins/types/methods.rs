//! Functions with options, and functions whose code is chosen by the types of their arguments.

use crate::eval::prelude::*;
use crate::eval::value::function::{Function, made};
use crate::eval::value::hash_table::{HashTable, pairs_in};
use crate::eval::value::lists::spread;
use crate::eval::value::types::{class, is_type};

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "method",
            summary: "A function without code. `f(ZZ, List) := (n, L) -> ...` gives it some for those types, as `T + T := ...` does for an operator. With `Options`, the code is `opts -> x -> ...`; `{Name => default} >> opts -> x -> ...` is such a function on its own.",
            example: "twice = method();\ntwice ZZ := n -> 2n;\ntwice String := s -> s | s;\ntwice 4, twice \"ab\"\npower = {Exponent => 2} >> opts -> n -> n^(opts.Exponent);\npower(3, Exponent => 4)",
            forms: &[form(
                "Options => List|Table|Boolean|Null, TypicalValue => Any, Dispatch => Any, Binary => Boolean",
                method,
            )],
        },
        Builtin {
            name: "options",
            summary: "The table of the options of your function f, with their defaults; `null` if it has none.",
            example: "f = method(Options => {Depth => 3});\n(options f).Depth",
            forms: &[form("f: Function", |_, a| match &a[0] {
                Value::Function(Function::Made(made)) => Ok(made.options.clone()),
                Value::Function(Function::Closure(_)) => Ok(Value::Null),
                _ => Err(Fault::lacks("`options` for a builtin")
                    .help(format!("`help {}` lists them", a[0]))),
            })],
        },
    ],
    operators: &[
        form(":=(String, Sequence, Function)", install),
        // `f ZZ := List => n -> ...` names the type of the value, which only documents it.
        form(":=(String, Sequence, Option)", |cx, a| {
            let code = cx.operate("#", &[a[2].clone(), 1.into()])?;
            install(cx, &a.with(&[a[0].clone(), a[1].clone(), code.function()?.clone()]))
        }),
        form(">>(List|Table|Boolean, Function)", |_, a| {
            let (defaults, code) = (Defaults::of(&a[0])?, a[1].clone());
            Ok(made(defaults.table(), move |cx, argument| {
                let (options, argument) = defaults.split(argument)?;
                let function = cx.call(&code, options)?;
                cx.call(&function, argument)
            }))
        }),
    ],
    kinds: &[],
};

/// The options that a function takes; `None` for any.
struct Defaults(Option<Vec<(Value, Value)>>);

impl Defaults {
    fn of(value: &Value) -> Outcome<Self> {
        Ok(Self(match value.downcast::<HashTable>() {
            Some(table) => Some(table.pairs()),
            None if *value == true.into() => None,
            None => Some(pairs_in(&*value.items()?)?),
        }))
    }

    fn table(&self) -> Value {
        self.0
            .clone()
            .map(|pairs| HashTable::value(Value::name("OptionTable"), pairs))
            .unwrap_or_default()
    }

    /// The table of the options in force, and the other arguments.
    fn split(&self, argument: Value) -> Outcome<(Value, Value)> {
        let kind = Value::name("OptionTable");
        let (mut given, mut rest) = (Vec::new(), Vec::new());
        for value in spread(&argument) {
            match (value, value.downcast::<HashTable>()) {
                (Value::Option(pair), _) => given.push((pair.key.clone(), pair.value.clone())),
                (_, Some(table)) if class(value) == kind => given.extend(table.pairs()),
                _ => rest.push(value.clone()),
            }
        }
        let defaults = self.0.iter().flatten();
        let is_unknown =
            |key: &&Value| self.0.is_some() && defaults.clone().all(|pair| pair.0 != **key);
        if let Some(key) = given.iter().map(|pair| &pair.0).find(is_unknown) {
            return Err(
                Fault::new(format!("this function has no option `{}`", key.brief())).agreed()
            );
        }
        let rest = match rest.len() {
            length if length == spread(&argument).len() => argument.clone(),
            1 => rest.remove(0),
            _ => Value::sequence(rest),
        };
        Ok((HashTable::value(kind, defaults.cloned().chain(given)), rest))
    }
}

fn method(cx: &mut Interpreter, a: &Args) -> Outcome {
    let defaults = a.option("Options").filter(|v| !v.is_null()).map(Defaults::of).transpose()?;
    let is_binary = a.option("Binary") == Some(&true.into());
    let is_whole = match a.option("Dispatch").map(Value::to_string) {
        Some(dispatch) if dispatch.contains("Type") => {
            return Err(Fault::lacks("`Dispatch => Type`"));
        }
        dispatch => dispatch.as_deref() == Some("Thing"),
    };
    let place = cx.methods.made.len();
    let function =
        made(defaults.as_ref().map(Defaults::table).unwrap_or_default(), move |cx, argument| {
            let (options, argument) = match &defaults {
                Some(defaults) => {
                    defaults.split(argument).map(|(options, rest)| (Some(options), rest))?
                }
                None => (None, argument),
            };
            let arguments =
                if is_whole { std::slice::from_ref(&argument) } else { spread(&argument) };
            let methods = &cx.methods;
            match (methods.find(&place.into(), arguments), argument.items().as_deref()) {
                (Some(code), _) => {
                    let code =
                        options.map_or(Ok(code.clone()), |options| cx.call(&code, options))?;
                    cx.call(&code, argument)
                }
                (None, Ok([first, rest @ ..]))
                    if is_binary && (rest.len() > 1 || arguments.len() == 1) =>
                {
                    let own = methods.made[place].clone();
                    rest.iter().try_fold(first.clone(), |so_far, next| {
                        cx.call_with(
                            &own,
                            [so_far, next.clone()].into_iter().chain(options.clone()).collect(),
                        )
                    })
                }
                _ => {
                    let types = Value::sequence(arguments.iter().map(class)).brief();
                    Err(Fault::new(format!(
                        "this function has no method for the types `{}`",
                        types.trim_start_matches("1:")
                    ))
                    .agreed())
                }
            }
        });
    cx.methods.made.push(function.clone());
    Ok(function)
}

fn install(cx: &mut Interpreter, a: &Args) -> Outcome {
    let (operands, methods) = (a[1].items()?, &mut cx.methods);
    let (key, types) = match (a[0].string()?, &operands[..]) {
        (" ", [Value::Function(Function::Builtin(entry, _)), types]) => {
            (entry.name.into(), spread(types))
        }
        (" ", [function @ Value::Function(_), types]) => {
            let place = methods.made.iter().position(|made| made == function);
            (
                place
                    .ok_or_else(|| Fault::expected("a function that `method()` made", function))?
                    .into(),
                spread(types),
            )
        }
        ("new", _) => return Err(Fault::lacks("methods for `new`")),
        (operator, types) => (Value::from(operator), types),
    };
    if let Some(other) = types.iter().find(|value| !is_type(value)) {
        return Err(Fault::expected("a type", other));
    }

    let installed = methods.code.entry(key).or_default();
    installed.retain(|(old, _)| old != types);
    installed.push((types.to_vec(), a[2].clone()));
    Ok(Value::Null)
}
