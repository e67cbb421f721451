//! Mutable lists, arrays, and the lists of users' own types.

use std::cell::RefCell;
use std::fmt;

use crate::eval::prelude::*;
use crate::eval::value::lists::{ensure_room, position};
use crate::eval::value::types::descends;
use crate::eval::value::{List, Object};
use crate::numbers::Integer;
use crate::render::markup::{Markup, formula};

pub(super) const SECTION: Section = Section {
    builtins: &[],
    operators: &[
        form("#(TypedList)", |_, a| Ok(TypedList::of(&a[0])?.items.borrow().len().into())),
        form("#(TypedList, Integer)", |_, a| {
            let items = TypedList::of(&a[0])?.items.borrow();
            Ok(items[position(&a[1], items.len(), "element")?].clone())
        }),
        form("#?(TypedList, Integer)", |_, a| {
            Ok(position(&a[1], TypedList::of(&a[0])?.items.borrow().len(), "").is_ok().into())
        }),
        form("#=(TypedList, Integer, Any)", store),
    ],
    kinds: &[kind("TypedList", "a list", |v| v.downcast::<TypedList>().is_some())],
};

/// A list of another type than `List` and `Sequence`.
pub(super) struct TypedList {
    class: Value,
    is_mutable: bool,
    items: RefCell<Vec<Value>>,
}

impl TypedList {
    pub fn value(class: &Value, items: &[Value]) -> Value {
        let is_mutable = descends(class, &Value::name("MutableList"));
        Value::object(Self {
            class: class.clone(),
            is_mutable,
            items: RefCell::new(items.to_vec()),
        })
    }

    fn of(value: &Value) -> Outcome<&Self> {
        value.downcast().ok_or_else(|| Fault::expected("a mutable list", value))
    }

    pub fn opened(&self) -> String {
        format!("new {} from {}", self.class, Value::list(self.items.borrow().iter()))
    }
}

impl fmt::Display for TypedList {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.is_mutable {
            // It may hold itself.
            true => write!(f, "{}{{...{}...}}", self.class, self.items.borrow().len()),
            false if self.class == Value::name("Array") => {
                let list = Value::list(self.items.borrow().iter()).to_string();
                write!(f, "[{}]", list.get(1..list.len() - 1).unwrap_or_default())
            }
            false => f.write_str(&self.opened()),
        }
    }
}

impl Object for TypedList {
    fn described(&self) -> &'static str {
        if self.is_mutable { "a mutable list" } else { "a list" }
    }

    fn formula(&self) -> Markup {
        let items = self.items.borrow();
        match self.is_mutable {
            true => Markup::code(self),
            false if self.class == Value::name("Array") => {
                formula!("[{}]", Markup::commas(items.iter()))
            }
            false => formula!("new {} from {}", self.class, Markup::list(items.iter())),
        }
    }

    fn class(&self) -> Value {
        self.class.clone()
    }

    fn is_identical(&self, other: &Value) -> bool {
        let is_same = |other: &Self| other.class == self.class && other.items == self.items;
        !self.is_mutable
            && !crate::control::stack::is_exhausted()
            && other.downcast().is_some_and(is_same)
    }

    fn items(&self) -> Option<List> {
        Some(self.items.borrow().iter().collect())
    }

    fn alike(&self, items: &List) -> Option<Value> {
        Some(Self::value(&self.class, items))
    }
}

/// Storing past the end makes the list longer.
fn store(_: &mut Interpreter, a: &Args) -> Outcome {
    let list = TypedList::of(&a[0])?;
    if !list.is_mutable {
        return Err(Fault::expected("a mutable list", &a[0]));
    }
    let mut items = list.items.borrow_mut();
    if a[1].integer()? >= Integer::from(items.len()) {
        let last: usize = a[1].small()?;
        ensure_room(last as f64)?;
        items.resize(last + 1, Value::Null);
    }
    let at = position(&a[1], items.len(), "element")?;
    items[at] = a[2].clone();
    Ok(Value::Null)
}
