//! The index of builtins and of the standard library. Nothing in it is prepared before it is used.

pub(crate) mod declare;
pub(crate) mod hooks;
pub(crate) mod manual;
mod parameter_kinds;
pub(crate) mod signature;
pub(crate) mod stdlib;

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::library::declare::{Body, Form, Native, ParameterKind, Rings, Section, Topic};
use super::library::hooks::{Macaulay2Rules, Words};
use super::library::signature::Signature;
use super::library::stdlib::Definition;
use super::value::function::Function;
use super::{Interpreter, Outcome, Value};
use crate::syntax::{Dialect, Name, Origin, Source};

enum Part {
    Rust(Form, &'static Topic),
    Gb(Definition),
}

/// All that an interpreter is handed.
pub(crate) struct Library {
    /// In the order in which `help` lists them.
    pub topics: Vec<&'static Topic>,
    pub words: Words,
    pub macaulay2: Macaulay2Rules,
    index: FxHashMap<&'static str, Vec<Part>>,
    option_names: OnceLock<Vec<&'static str>>,
}

impl Library {
    pub fn new(topics: Vec<&'static Topic>, words: Words, macaulay2: Macaulay2Rules) -> Self {
        let mut index: FxHashMap<&str, Vec<Part>> = FxHashMap::default();
        for &topic in &topics {
            for (name, form) in topic.sections.iter().flat_map(Section::forms) {
                index.entry(name).or_default().push(Part::Rust(form, topic));
            }
        }
        for definition in topics.iter().copied().flat_map(stdlib::definitions) {
            index.entry(definition.name).or_default().push(Part::Gb(definition));
        }
        Self { topics, words, macaulay2, index, option_names: OnceLock::new() }
    }

    /// Whether a user's text can reach something by this name.
    pub fn has(&self, name: &str) -> bool {
        !matches!(self.parts(name), [] | [Part::Gb(Definition { is_helper: true, .. })])
    }

    /// The keys of all options.
    pub fn option_names(&self) -> &[&'static str] {
        self.option_names.get_or_init(|| {
            let signatures = self.index.values().flatten().flat_map(|part| match part {
                Part::Rust(form, _) => vec![form.signature],
                Part::Gb(definition) => definition.signatures().collect(),
            });
            let declared = signatures
                .flat_map(|text| text.split(','))
                .filter_map(|part| Some(part.split_once(" => ")?.0.trim()));
            let mut names: Vec<&str> = declared.chain(["MonomialOrder", "Weights"]).collect();
            names.sort_unstable();
            names.dedup();
            names
        })
    }

    fn parts(&self, name: &str) -> &[Part] {
        self.index.get(name).map_or(&[], Vec::as_slice)
    }

    fn kinds(&self) -> impl Iterator<Item = &'static ParameterKind> {
        let sections = self.topics.iter().flat_map(|topic| topic.sections);
        parameter_kinds::KINDS.iter().chain(sections.flat_map(|section| section.kinds))
    }

    /// Panics at a declaration that would fail when it is first used.
    #[cfg(test)]
    pub fn check(&self) {
        use crate::syntax::Statements;
        for (name, parts) in &self.index {
            for part in parts {
                let is_value = match part {
                    Part::Rust(form, _) => matches!(form.body, Body::Constant(_)),
                    Part::Gb(definition) => {
                        let source =
                            Source::new(*name, definition.value(), Dialect::Gb, Origin::Library);
                        let read = Statements::new(&source)
                            .take(2)
                            .map(|read| read.map(drop).map_err(|error| error.message));
                        assert_eq!(read.collect::<Vec<_>>(), [Ok(())], "in `{name}`");
                        definition.is_helper || definition.signatures().next().is_none()
                    }
                };
                assert!(!is_value || parts.len() == 1, "the value `{name}` is declared twice");
                assert!(
                    is_value || !Entry::new(self, name).overloads.is_empty(),
                    "`{name}` has no form"
                );
            }
        }
        for manual::Declaration { name, summary, example, .. } in self.declarations() {
            assert!(
                summary.ends_with('.') && !example.is_empty(),
                "`{name}` needs a summary and an example"
            );
        }
    }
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
    fn new(library: &Library, name: &'static str) -> Self {
        let mut entry = Self { name, is_command: false, overloads: Vec::new() };
        let mut add = |text, topic: &Topic, rings, code| {
            let (signature, macaulay2) = (Signature::parse(library, text), topic.only_macaulay2);
            entry.overloads.push(Overload { name, signature, macaulay2, rings, code })
        };
        for part in library.parts(name) {
            match *part {
                Part::Rust(Form { signature, rings, body }, topic) => {
                    entry.is_command |= matches!(body, Body::Command(_));
                    if let Body::Function(native) | Body::Command(native) = body {
                        add(signature, topic, rings, Code::Rust(native));
                    }
                }
                // It meets the mathematics only through other forms.
                Part::Gb(definition) => definition.signatures().for_each(|signature| {
                    add(
                        signature,
                        definition.topic,
                        Rings::Any,
                        Code::Gb(definition, Default::default()),
                    );
                }),
            }
        }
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
pub(crate) struct Prepared {
    names: FxHashMap<Name, Meaning>,
    operators: FxHashMap<&'static str, Rc<Entry>>,
}

impl Interpreter {
    /// The forms of an operator, or of a name.
    pub(crate) fn forms_of(&mut self, spelling: &'static str) -> Rc<Entry> {
        let new = || Rc::new(Entry::new(self.library, spelling));
        self.prepared.operators.entry(spelling).or_insert_with(new).clone()
    }

    /// The library's value for a name, whatever the user has assigned to it.
    pub(crate) fn library_value(&mut self, name: Name) -> Outcome<Option<Value>> {
        let meaning = match self.prepared.names.get(&name) {
            Some(known) => known.clone(),
            None => {
                let meaning = self.prepare(name.text())?;
                self.prepared.names.entry(name).or_insert(meaning).clone()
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
        Ok(match self.library.parts(name) {
            [] => Meaning::Nothing,
            [Part::Rust(Form { body: Body::Constant(value), .. }, _), ..] => {
                Meaning::Constant(value())
            }
            [Part::Gb(helper)] if helper.is_helper => Meaning::Helper([
                self.define(helper, Dialect::Gb)?,
                self.define(helper, Dialect::Macaulay2)?,
            ]),
            [Part::Gb(plain)] if plain.signatures().next().is_none() => {
                Meaning::Constant(self.define(plain, Dialect::Gb)?)
            }
            _ => Meaning::Function(self.forms_of(name)),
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
