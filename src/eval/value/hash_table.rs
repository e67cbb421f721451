//! Hash tables. Sets and tallies are tables too.

use std::cell::RefCell;
use std::fmt;
use std::hash::BuildHasher;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Object;
use super::types::descends;
use crate::eval::{Fault, Outcome, Value};
use crate::render::betti::BettiTable;
use crate::render::markup::{Markup, ToMarkup, formula};

pub(crate) type Entries = IndexMap<Value, Value, FxBuildHasher>;

pub(crate) struct HashTable {
    class: Value,
    is_mutable: bool,
    pub entries: RefCell<Entries>,
}

impl HashTable {
    pub fn value(class: Value, entries: impl IntoIterator<Item = (Value, Value)>) -> Value {
        let is_mutable = descends(&class, &Value::name("MutableHashTable"));
        Value::object(Self {
            class,
            is_mutable,
            entries: RefCell::new(entries.into_iter().collect()),
        })
    }

    pub fn of(value: &Value) -> Outcome<&Self> {
        value.downcast().ok_or_else(|| Fault::expected("a hash table", value))
    }

    pub fn changeable(value: &Value) -> Outcome<&Self> {
        Some(Self::of(value)?).filter(|table| table.is_mutable).ok_or_else(|| {
            Fault::new("this hash table cannot be changed")
                .help("`new MutableHashTable from H` is a copy that can")
                .agreed()
        })
    }

    pub fn get(&self, key: &Value) -> Option<Value> {
        self.entries.borrow().get(key).cloned()
    }

    pub fn pairs(&self) -> Vec<(Value, Value)> {
        let mut pairs: Vec<_> =
            self.entries.borrow().iter().map(|(k, v)| (k.clone(), v.clone())).collect();
        if pairs.iter().all(|pair| matches!(pair.0, Value::Integer(_))) {
            pairs.sort_by_cached_key(|pair| pair.0.integer().ok());
        }
        pairs
    }

    /// The table of Betti numbers that this is, if it is one.
    fn betti(&self) -> Option<BettiTable> {
        let entry = |(key, count): (Value, Value)| match &key.items().ok()?[..] {
            [index, _, weight] => {
                Some((index.small().ok()?, weight.small().ok()?, count.small().ok()?))
            }
            _ => None,
        };
        let pairs = (self.class == Value::name("BettiTally")).then(|| self.pairs())?;
        BettiTable::new(&pairs.into_iter().map(entry).collect::<Option<Vec<_>>>()?)
    }

    /// With its contents, even if it is mutable.
    pub fn opened(&self) -> String {
        let pairs =
            Value::list(self.pairs().into_iter().map(|(key, value)| Value::option(key, value)));
        format!("new {} from {pairs}", self.class)
    }
}

impl fmt::Display for HashTable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(table) = self.betti() {
            return table.fmt(f);
        }
        match self.class.to_string().as_str() {
            // It may hold itself.
            class if self.is_mutable => {
                write!(f, "{class}{{...{}...}}", self.entries.borrow().len())
            }
            "Set" => write!(f, "set {}", Value::list(self.pairs().into_iter().map(|pair| pair.0))),
            _ => f.write_str(&self.opened()),
        }
    }
}

impl Object for HashTable {
    fn described(&self) -> &'static str {
        if self.class == Value::name("Set") { "a set" } else { "a hash table" }
    }

    fn formula(&self) -> Markup {
        if let Some(table) = self.betti() {
            return table.markup();
        }
        let pairs = self.pairs().into_iter();
        match self.is_mutable {
            true => Markup::code(self),
            false if self.class == Value::name("Set") => {
                formula!("set {}", Markup::list(pairs.map(|pair| pair.0)))
            }
            false => {
                let pairs = Markup::list(pairs.map(|(key, value)| Value::option(key, value)));
                formula!("new {} from {}", self.class, pairs)
            }
        }
    }

    fn class(&self) -> Value {
        self.class.clone()
    }

    fn drawn(&self, _: crate::render::text::Screen) -> Option<String> {
        self.betti().map(|table| table.to_string())
    }

    fn is_identical(&self, other: &Value) -> bool {
        let is_same = |other: &Self| other.class == self.class && other.entries == self.entries;
        !self.is_mutable
            && !crate::control::stack::is_exhausted()
            && other.downcast().is_some_and(is_same)
    }

    fn hash_code(&self) -> u64 {
        if self.is_mutable || crate::control::stack::is_exhausted() {
            return std::ptr::from_ref(self).addr() as u64;
        }
        self.entries
            .borrow()
            .keys()
            .map(|key| FxBuildHasher.hash_one(key))
            .fold(0, u64::wrapping_add)
    }
}

/// The keys and values of options, or of lists of two. A `null` is passed over.
pub(crate) fn pairs_in<'a>(
    items: impl IntoIterator<Item = &'a Value>,
) -> Outcome<Vec<(Value, Value)>> {
    let pair = |item: &Value| match (item, item.items().as_deref()) {
        (Value::Option(pair), _) => Ok((pair.key.clone(), pair.value.clone())),
        (_, Ok([key, value])) => Ok((key.clone(), value.clone())),
        _ => Err(Fault::expected("a pair such as `key => value`", item)),
    };
    items.into_iter().filter(|item| !item.is_null()).map(pair).collect()
}
