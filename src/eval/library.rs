//! The index of builtins and of the standard library. Nothing in it is prepared before it is used.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::builtins::{TOPICS, methods, quotients};
use super::declare::{Args, Body, Form, Native};
use super::function::Function;
use super::signature::{Count, Signature};
use super::stdlib::{self, Definition};
use super::{Fault, Interpreter, Outcome, Value, lacking, mismatch};
use crate::syntax::{Dialect, Name, Origin, Source};

enum Part {
    Rust(Form),
    Gb(Definition),
}

static INDEX: LazyLock<FxHashMap<&str, Vec<Part>>> = LazyLock::new(|| {
    let mut index: FxHashMap<&str, Vec<Part>> = FxHashMap::default();
    for topic in TOPICS {
        for builtin in topic.builtins {
            index
                .entry(builtin.name)
                .or_default()
                .extend(builtin.forms.iter().map(|&form| Part::Rust(form)));
        }
        for &(operator, form) in topic.operators {
            index.entry(operator).or_default().push(Part::Rust(form));
        }
    }
    for definition in stdlib::definitions() {
        index.entry(definition.name).or_default().push(Part::Gb(definition));
    }
    index
});

pub(crate) fn is_builtin(name: &str) -> bool {
    INDEX
        .get(name)
        .is_some_and(|parts| !matches!(parts[..], [Part::Gb(Definition { is_helper: true, .. })]))
}

/// The keys of all options.
pub(crate) fn option_names() -> &'static [&'static str] {
    static NAMES: LazyLock<Vec<&str>> = LazyLock::new(|| {
        let signatures = INDEX.values().flatten().flat_map(|part| match part {
            Part::Rust(form) => vec![form.signature],
            Part::Gb(definition) => definition.signatures().collect(),
        });
        let declared = signatures
            .flat_map(|text| text.split(','))
            .filter_map(|part| Some(part.split_once(" => ")?.0.trim()));
        let mut names: Vec<&str> = declared.chain(["MonomialOrder", "Weights"]).collect();
        names.sort_unstable();
        names.dedup();
        names
    });
    &NAMES
}

/// All the forms of one name or operator.
pub(crate) struct Entry {
    pub(super) name: &'static str,
    pub(super) is_command: bool,
    /// In the order in which they are tried.
    overloads: Vec<Overload>,
}

pub(super) struct Overload {
    name: &'static str,
    pub signature: Signature,
    macaulay2: bool,
    /// Whether it may meet a quotient ring. The library's code does so only through other forms.
    in_quotients: bool,
    code: Code,
}

enum Code {
    Rust(Native),
    Gb(Definition, OnceCell<Value>),
}

impl Entry {
    fn new(name: &'static str, parts: &[Part]) -> Self {
        let mut entry = Self { name, is_command: false, overloads: Vec::new() };
        let mut add = |text, macaulay2, in_quotients, code| {
            entry.overloads.push(Overload {
                name,
                signature: Signature::parse(text),
                macaulay2,
                in_quotients,
                code,
            })
        };
        for part in parts {
            match *part {
                Part::Rust(Form {
                    signature,
                    macaulay2,
                    in_quotients,
                    body: Body::Function(native) | Body::Command(native),
                }) => {
                    add(signature, macaulay2, in_quotients, Code::Rust(native));
                }
                Part::Rust(_) => {}
                Part::Gb(definition) => definition.signatures().for_each(|signature| {
                    add(
                        signature,
                        definition.topic == stdlib::MACAULAY2,
                        true,
                        Code::Gb(definition, OnceCell::new()),
                    );
                }),
            }
        }
        entry.is_command = parts
            .iter()
            .any(|part| matches!(part, Part::Rust(Form { body: Body::Command(_), .. })));
        entry
            .overloads
            .sort_by_cached_key(|overload| (!overload.macaulay2, overload.signature.breadth()));
        entry
    }

    /// The forms that a text of this dialect sees.
    pub(super) fn overloads(&self, dialect: Dialect) -> impl Iterator<Item = &Overload> {
        let sees_all = dialect == Dialect::Macaulay2
            || self.overloads.last().is_some_and(|last| last.macaulay2);
        self.overloads.iter().filter(move |overload| sees_all || !overload.macaulay2)
    }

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

/// What the library has under a name.
#[derive(Clone)]
enum Meaning {
    Nothing,
    Function(Rc<Entry>),
    Constant(Value),
    Helper(Value),
}

/// The entries that one interpreter has used so far.
#[derive(Default)]
pub(super) struct Library {
    names: FxHashMap<Name, Meaning>,
    operators: FxHashMap<&'static str, Rc<Entry>>,
}

impl Interpreter {
    /// The library's value for a name, whatever the user has assigned to it.
    pub(super) fn library_value(&mut self, name: Name) -> Outcome<Option<Value>> {
        let meaning = match self.library.names.get(&name) {
            Some(known) => known.clone(),
            None => {
                let meaning = self.prepare(name.text())?;
                self.library.names.entry(name).or_insert(meaning).clone()
            }
        };
        Ok(match meaning {
            Meaning::Function(entry) => {
                Some(Value::Function(Function::Builtin(entry, self.dialect())))
            }
            Meaning::Constant(value) => Some(value),
            Meaning::Helper(value) if self.in_library() => Some(value),
            _ => None,
        })
    }

    fn prepare(&mut self, name: &'static str) -> Outcome<Meaning> {
        Ok(match INDEX.get(name).map(Vec::as_slice) {
            None => Meaning::Nothing,
            Some([Part::Rust(Form { body: Body::Constant(value), .. }), ..]) => {
                Meaning::Constant(value())
            }
            Some([Part::Gb(helper)]) if helper.is_helper => Meaning::Helper(self.define(helper)?),
            Some([Part::Gb(plain)]) if plain.signatures().next().is_none() => {
                Meaning::Constant(self.define(plain)?)
            }
            Some(parts) => Meaning::Function(Rc::new(Entry::new(name, parts))),
        })
    }

    fn define(&mut self, definition: &Definition) -> Outcome {
        self.value_of(&Source::new(
            format!("the library's `{}`", definition.name),
            definition.value(),
            Dialect::Gb,
            Origin::Library,
        ))
    }

    /// Calls a builtin by its name, with the meaning that the running text's dialect gives it.
    pub(super) fn call_builtin(&mut self, name: &str, argument: Value) -> Outcome {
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
        if let Some(result) = self.try_method(entry.name, methods::spread(argument)) {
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
                let kept: Vec<&Value> =
                    readings[0].iter().filter(|value| !lacking::is_hint(value)).collect();
                match kept[..] {
                    _ if kept.len() == readings[0].len() => Err(lacking::form(
                        entry.name,
                        readings[0],
                        mismatch::arguments(entry, dialect, readings[0]),
                    )),
                    [only] => self.call_entry(entry, dialect, only),
                    _ => self.call_entry(entry, dialect, &Value::sequence(kept)),
                }
            }
            None => Err(mismatch::arguments(entry, dialect, readings[0])),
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
        let new = || Rc::new(Entry::new(operator, INDEX.get(operator).map_or(&[], Vec::as_slice)));
        let entry = self.library.operators.entry(operator).or_insert_with(new).clone();
        let overload = entry.find(self.dialect(), operands)?;
        Some(self.call_overload(overload, self.dialect(), operands))
    }

    fn call_overload(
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
        if self.extensions.has_quotients
            && !overload.in_quotients
            && let Some(result) = quotients::intercept(self, overload.name, signature, &args)
        {
            return result;
        }

        let (definition, cell) = match &overload.code {
            // Walks that cannot fail give up early at Ctrl-C, so a result after one is void.
            Code::Rust(native) => {
                return native(self, &args)
                    .and_then(|value| Ok(crate::monitor::checkpoint().map(|()| value)?));
            }
            Code::Gb(definition, cell) => (definition, cell),
        };
        let function = match cell.get() {
            Some(function) => function,
            None => self.define(definition).map(|function| cell.get_or_init(|| function))?,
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

/// What `help` and the book's reference say about some forms of a name.
pub(crate) struct Declaration {
    pub name: &'static str,
    pub topic: &'static str,
    /// Such as `dim(I: Ideal)`; only the name for a constant or a command.
    pub usages: Vec<String>,
    pub summary: String,
    pub example: String,
    /// For a function of the standard library.
    pub source: Option<&'static str>,
}

pub(super) fn usage(name: &str, signature: &str) -> String {
    format!("{name}({})", signature.replace('|', " | "))
}

/// Every public declaration, topic by topic. A name that several topics extend has several.
pub(crate) fn declarations() -> Vec<Declaration> {
    let native = TOPICS.iter().flat_map(|topic| {
        topic.builtins.iter().map(|builtin| Declaration {
            name: builtin.name,
            topic: topic.name,
            usages: (builtin.forms.iter().filter(|form| !form.macaulay2))
                .map(|form| match form.body {
                    Body::Function(_) => usage(builtin.name, form.signature),
                    Body::Command(_) | Body::Constant(_) => builtin.name.to_owned(),
                })
                .collect(),
            summary: builtin.summary.to_owned(),
            example: builtin.example.to_owned(),
            source: None,
        })
    });
    let written = stdlib::definitions().into_iter().filter(|definition| !definition.is_helper).map(
        |definition| Declaration {
            name: definition.name,
            topic: definition.topic,
            usages: definition
                .signatures()
                .map(|signature| usage(definition.name, signature))
                .collect(),
            summary: definition.summary(),
            example: definition.example(),
            source: Some(definition.text.trim_end()),
        },
    );
    native.chain(written).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::Statements;

    #[test]
    fn every_signature_names_known_kinds() {
        for (name, parts) in INDEX.iter() {
            let is_value = |part: &Part| match part {
                Part::Rust(form) => matches!(form.body, Body::Constant(_)),
                Part::Gb(definition) => {
                    definition.is_helper || definition.signatures().next().is_none()
                }
            };
            if parts.iter().any(is_value) {
                assert_eq!(
                    parts.len(),
                    1,
                    "`{name}` is a constant or a helper, and is declared again"
                );
            } else {
                assert!(!Entry::new(name, parts).overloads.is_empty(), "`{name}` has no form");
            }
        }
    }

    #[test]
    fn every_definition_is_one_statement() {
        for definition in stdlib::definitions() {
            let source =
                Source::new(definition.name, definition.value(), Dialect::Gb, Origin::Library);
            let statements = Statements::new(&source)
                .take(2)
                .map(|read| read.map(drop).map_err(|error| error.message));
            assert_eq!(statements.collect::<Vec<_>>(), [Ok(())], "in `{}`", definition.name);
        }
    }

    #[test]
    fn every_declaration_is_documented() {
        for Declaration { name, summary, example, .. } in declarations() {
            assert!(
                summary.ends_with('.') && !example.is_empty(),
                "`{name}` needs a summary and an example"
            );
        }
    }
}
