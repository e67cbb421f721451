//! Signatures, parsed from their declarations and matched against arguments.

use super::Library;
use super::declare::ParameterKind;
use crate::eval::Value;
use crate::render::text::series;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Count {
    One,
    Optional,
    Many,
}

pub(crate) struct Parameter {
    pub name: &'static str,
    kinds: Vec<&'static ParameterKind>,
    pub count: Count,
}

pub(crate) struct Signature {
    pub text: &'static str,
    pub positional: Vec<Parameter>,
    pub options: Vec<Parameter>,
}

impl Parameter {
    fn parse(library: &Library, name: &'static str, text: &'static str) -> Self {
        let (kinds, count) = match (text.strip_suffix('?'), text.strip_suffix("...")) {
            (Some(kinds), _) => (kinds, Count::Optional),
            (_, Some(kinds)) => (kinds, Count::Many),
            _ => (text, Count::One),
        };
        let kind = |word: &str| {
            let found = library.kinds().find(|kind| kind.name == word.trim());
            found.unwrap_or_else(|| panic!("no topic declares the kind `{word}`"))
        };
        Self { name, kinds: kinds.split('|').map(kind).collect(), count }
    }

    pub fn accepts(&self, value: &Value) -> bool {
        self.kinds.iter().any(|kind| (kind.accepts)(value))
    }

    pub fn descriptions(&self) -> impl Iterator<Item = &'static str> {
        self.kinds.iter().map(|kind| kind.described)
    }

    pub fn takes_ideal(&self) -> bool {
        self.kinds.iter().any(|kind| kind.name == "Ideal")
    }

    pub fn described(&self) -> String {
        series(&self.descriptions().collect::<Vec<_>>(), "or")
    }
}

impl Signature {
    pub fn parse(library: &Library, text: &'static str) -> Self {
        let mut signature = Self { text, positional: Vec::new(), options: Vec::new() };
        for part in text.split(',').map(str::trim).filter(|part| !part.is_empty()) {
            match (part.split_once(" => "), part.split_once(": ")) {
                (Some((name, kinds)), _) => {
                    signature.options.push(Parameter::parse(library, name, kinds))
                }
                (_, Some((name, kinds))) => {
                    signature.positional.push(Parameter::parse(library, name, kinds))
                }
                _ => signature.positional.push(Parameter::parse(library, "", part)),
            }
        }
        signature
    }

    /// How loosely it matches. Narrower signatures are tried first.
    pub fn breadth(&self) -> isize {
        let required =
            self.positional.iter().filter(|parameter| parameter.count != Count::Optional);
        required.filter_map(|parameter| parameter.kinds.iter().map(|kind| kind.breadth).max()).sum()
    }

    /// The declared option that a value sets, if it is one.
    pub fn option<'a>(&self, value: &'a Value) -> Option<(&Parameter, &'a Value)> {
        let Value::Option(pair) = value else { return None };
        let Value::Symbol(key) = &pair.key else { return None };
        self.options
            .iter()
            .find(|option| option.name == key.name.text())
            .map(|option| (option, &pair.value))
    }

    /// The arguments before the trailing options.
    pub fn without_options<'a>(&self, arguments: &'a [Value]) -> &'a [Value] {
        if self.options.is_empty() {
            return arguments;
        }
        &arguments[..arguments.len()
            - arguments.iter().rev().take_while(|value| self.option(value).is_some()).count()]
    }

    pub fn parameter(&self, index: usize) -> Option<&Parameter> {
        self.positional
            .get(index)
            .or_else(|| self.positional.last().filter(|last| last.count == Count::Many))
    }

    pub fn required(&self) -> usize {
        self.positional.iter().filter(|parameter| parameter.count == Count::One).count()
    }

    /// How many arguments fit, from the left.
    pub fn fitting(&self, positional: &[Value]) -> usize {
        let fits = |&(index, value): &(usize, &Value)| {
            self.parameter(index).is_some_and(|p| p.accepts(value))
        };
        positional.iter().enumerate().take_while(fits).count()
    }

    /// The arguments that it takes for their algebra, and not as any value or as a list.
    pub fn operands<'a>(&self, arguments: &'a [Value]) -> impl Iterator<Item = &'a Value> {
        let is_opaque = |parameter: &Parameter, value: &Value| {
            parameter.accepts(&Value::Null)
                || (matches!(value, Value::Basis(_))
                    && parameter.accepts(&Value::List(Default::default())))
        };
        let is_operand = move |&(at, value): &(usize, &Value)| {
            !self.parameter(at).is_some_and(|p| is_opaque(p, value))
        };
        arguments.iter().enumerate().filter(is_operand).map(|(_, value)| value)
    }

    pub fn matches(&self, arguments: &[Value]) -> bool {
        let positional = self.without_options(arguments);
        self.fitting(positional) == positional.len() && positional.len() >= self.required()
    }
}
