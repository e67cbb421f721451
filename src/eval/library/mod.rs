//! The index of builtins and of the standard library. Nothing in it is prepared before it is used.

pub(crate) mod declare;
pub(crate) mod manual;
pub(crate) mod parameter_kinds;
pub(crate) mod signature;
pub(crate) mod stdlib;

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::library::declare::{Body, Form, Native, Rings};
use super::library::signature::Signature;
use super::library::stdlib::Definition;
use super::value::function::Function;
use super::{Interpreter, Outcome, Value};
use crate::builtins::TOPICS;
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
    pub(crate) name: &'static str,
    pub(crate) is_command: bool,
    /// In the order in which they are tried.
    pub(crate) overloads: Vec<Overload>,
}

pub(crate) struct Overload {
    pub name: &'static str,
    pub signature: Signature,
    macaulay2: bool,
    pub rings: Rings,
    pub code: Code,
}

pub(crate) enum Code {
    Rust(Native),
    /// With its function in each dialect.
    Gb(Definition, [OnceCell<Value>; 2]),
}

impl Entry {
    fn new(name: &'static str, parts: &[Part]) -> Self {
        let mut entry = Self { name, is_command: false, overloads: Vec::new() };
        let mut add = |text, macaulay2, rings, code| {
            entry.overloads.push(Overload {
                name,
                signature: Signature::parse(text),
                macaulay2,
                rings,
                code,
            })
        };
        for part in parts {
            match *part {
                Part::Rust(Form {
                    signature,
                    macaulay2,
                    rings,
                    body: Body::Function(native) | Body::Command(native),
                }) => {
                    add(signature, macaulay2, rings, Code::Rust(native));
                }
                Part::Rust(_) => {}
                Part::Gb(definition) => definition.signatures().for_each(|signature| {
                    add(
                        signature,
                        definition.topic == stdlib::MACAULAY2,
                        // It meets the mathematics only through other forms.
                        Rings::Any,
                        Code::Gb(definition, Default::default()),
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
    pub(crate) fn overloads(&self, dialect: Dialect) -> impl Iterator<Item = &Overload> {
        let sees_all = dialect == Dialect::Macaulay2
            || self.overloads.last().is_some_and(|last| last.macaulay2);
        self.overloads.iter().filter(move |overload| sees_all || !overload.macaulay2)
    }
}

/// What the library has under a name.
#[derive(Clone)]
enum Meaning {
    Nothing,
    Function(Rc<Entry>),
    Constant(Value),
    /// In each dialect.
    Helper([Value; 2]),
}

/// The entries that one interpreter has used so far.
#[derive(Default)]
pub(crate) struct Library {
    names: FxHashMap<Name, Meaning>,
    operators: FxHashMap<&'static str, Rc<Entry>>,
}

impl Library {
    pub fn operator(&mut self, spelling: &'static str) -> Rc<Entry> {
        let new = || Rc::new(Entry::new(spelling, INDEX.get(spelling).map_or(&[], Vec::as_slice)));
        self.operators.entry(spelling).or_insert_with(new).clone()
    }
}

impl Interpreter {
    /// The library's value for a name, whatever the user has assigned to it.
    pub(crate) fn library_value(&mut self, name: Name) -> Outcome<Option<Value>> {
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
            Meaning::Helper(values) if self.in_library() => {
                Some(values[self.dialect() as usize].clone())
            }
            _ => None,
        })
    }

    fn prepare(&mut self, name: &'static str) -> Outcome<Meaning> {
        Ok(match INDEX.get(name).map(Vec::as_slice) {
            None => Meaning::Nothing,
            Some([Part::Rust(Form { body: Body::Constant(value), .. }), ..]) => {
                Meaning::Constant(value())
            }
            Some([Part::Gb(helper)]) if helper.is_helper => Meaning::Helper([
                self.define(helper, Dialect::Gb)?,
                self.define(helper, Dialect::Macaulay2)?,
            ]),
            Some([Part::Gb(plain)]) if plain.signatures().next().is_none() => {
                Meaning::Constant(self.define(plain, Dialect::Gb)?)
            }
            Some(parts) => Meaning::Function(Rc::new(Entry::new(name, parts))),
        })
    }

    pub(crate) fn define(&mut self, definition: &Definition, caller: Dialect) -> Outcome {
        self.value_of(&Source::new(
            format!("the library's `{}`", definition.name),
            definition.value(),
            definition.dialect(caller),
            Origin::Library,
        ))
    }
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
}
