//! Names as values, and the frames that hold local variables.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use super::lists::{flattened, values_between};
use crate::control::stack;
use crate::eval::{Fault, Outcome, Value};
use crate::numbers::Integer;
use crate::syntax::{Name, Slot, Variable};

/// A name such as `x` or `x_(1,2)`: what a name with no value evaluates to.
#[derive(Clone)]
pub(crate) struct Symbol {
    pub name: Name,
    pub index: Option<Value>,
    /// Where it is kept, if it is a local variable.
    pub home: Option<(Rc<Frame>, usize)>,
}

impl Symbol {
    pub fn global(name: Name) -> Self {
        Self { name, index: None, home: None }
    }

    pub fn of(variable: Variable, env: &Env) -> Self {
        let home =
            variable.slot.and_then(|slot| Some((frame(env, slot)?.clone(), slot.index as usize)));
        Self { name: variable.name, index: None, home }
    }

    /// The symbol that prints as the name of a ring's variable.
    pub fn spelled(text: &str) -> Self {
        let Some((base, index)) = text.split_once('_') else {
            return Self::global(Name::new(text));
        };
        let number = |text: &str| text.parse::<Integer>().ok().filter(|n| n.to_string() == text);
        let bare =
            index.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(index);
        let index = match bare.split(',').map(number).collect::<Option<Vec<_>>>().as_deref() {
            Some([only]) if index.starts_with("(-") || bare == index => only.clone().into(),
            Some(several @ [_, _, ..]) => Value::sequence(several.iter().cloned()),
            _ => Self::global(Name::new(index)).into(),
        };
        Self::global(Name::new(base)).indexed(index)
    }

    pub fn indexed(&self, index: Value) -> Self {
        Self { index: Some(index), ..self.clone() }
    }

    /// What follows the `_`, in a form that can be typed again.
    pub fn subscript(&self) -> Option<String> {
        self.index.as_ref().map(|index| match index {
            Value::Integer(n) if *n < Integer::ZERO => format!("({n})"),
            Value::Sequence(_) | Value::List(_) => index.to_string().replace(", ", ","),
            _ => index.to_string(),
        })
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.name)?;
        self.subscript().map_or(Ok(()), |subscript| write!(f, "_{subscript}"))
    }
}

/// The local variables of one call or one `for` loop.
pub(crate) struct Frame {
    pub slots: RefCell<Vec<Value>>,
    parent: Env,
}

/// The innermost frame; `None` at the top level.
pub(crate) type Env = Option<Rc<Frame>>;

impl Frame {
    /// A frame of `size` slots that starts with `values`.
    pub fn new(mut values: Vec<Value>, size: usize, parent: &Env) -> Rc<Self> {
        values.resize(size, Value::Null);
        Rc::new(Self { slots: RefCell::new(values), parent: parent.clone() })
    }

    pub fn set(&self, index: usize, value: Value) {
        self.slots.borrow_mut()[index] = value;
    }
}

impl Drop for Frame {
    fn drop(&mut self) {
        if stack::is_exhausted() {
            std::mem::forget((self.slots.take(), self.parent.take()));
        }
    }
}

/// The frame that holds a slot.
pub(crate) fn frame(env: &Env, slot: Slot) -> Option<&Rc<Frame>> {
    (0..slot.depth).try_fold(env.as_ref()?, |frame, _| frame.parent.as_ref())
}

pub(crate) fn symbol_of(value: &Value) -> Outcome<Symbol> {
    value.as_name().ok_or_else(|| Fault::expected("a variable's name", value))
}

pub(crate) fn subscripted(base: Symbol, index: Value) -> Outcome<Symbol> {
    match (&base.index, index) {
        (Some(_), _) => Err(Fault::new(format!("`{base}` has an index already"))
            .help("two indices are written as in `x_(1,2)`")),
        (None, index @ Value::Rational(_)) => Ok(base.indexed(index.integer()?.into())),
        (None, index) => Ok(base.indexed(index.as_name().map_or(index, Value::from))),
    }
}

/// `a..d`, `x1..x5`, `x_1..x_n` and `m_(1,1)..m_(2,3)`.
pub(crate) fn symbol_range(first: &Symbol, last: &Symbol) -> Outcome<Vec<Symbol>> {
    let refusal = || {
        Fault::new(format!("there is no range from `{first}` to `{last}`"))
            .help("ranges of names look like `a..d` and `x_1..x_5`")
    };
    let (from, to) = (first.name.text(), last.name.text());
    let named = |text: String| Symbol::global(Name::new(&text));
    match (&first.index, &last.index) {
        (Some(low), Some(high)) if from == to => {
            if let Some(unknown) = flattened(&[low.clone(), high.clone()])
                .into_iter()
                .find(|v| matches!(v, Value::Symbol(_)))
            {
                return Err(Fault::new(format!(
                    "expected an integer as the index, but `{unknown}` has no value"
                )));
            }
            Ok(values_between(low, high)?.into_iter().map(|index| first.indexed(index)).collect())
        }
        (None, None) => {
            let stem = |text: &'static str| text.trim_end_matches(|c: char| c.is_ascii_digit());
            let number = |text: &'static str| {
                text[stem(text).len()..].parse::<Integer>().map(Value::from).ok()
            };
            match (from.parse::<char>(), to.parse::<char>(), number(from), number(to)) {
                (Ok(a), Ok(z), ..)
                    if a.is_ascii() == z.is_ascii() && a.is_lowercase() == z.is_lowercase() =>
                {
                    Ok((a..=z)
                        .filter(|c| c.is_alphabetic() && *c != 'ς')
                        .map(|letter| named(letter.to_string()))
                        .collect())
                }
                (.., Some(low), Some(high)) if stem(from) == stem(to) => {
                    Ok(values_between(&low, &high)?
                        .iter()
                        .map(|n| named(format!("{}{n}", stem(from))))
                        .collect())
                }
                _ => Err(refusal()),
            }
        }
        _ => Err(refusal()),
    }
}
