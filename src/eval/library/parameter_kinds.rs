//! The words of signatures for the core's values.

use super::declare::{ParameterKind, kind};
use crate::eval::Value::{self, *};

pub(super) const KINDS: &[ParameterKind] = &[
    kind("Any", "a value", |_| true).breadth(100),
    kind("Null", "`null`", Value::is_null),
    kind("Boolean", "`true` or `false`", |v| matches!(v, Boolean(_))),
    kind("Integer", "an integer", |v| matches!(v, Integer(_))),
    kind("Number", "a number", |v| matches!(v, Integer(_) | Rational(_))).breadth(1),
    kind("Scalar", "a number", Value::is_scalar).breadth(2),
    kind("Infinity", "`infinity`", |v| matches!(v, Infinity { .. })),
    kind("String", "a string", |v| matches!(v, String(_))),
    kind("Symbol", "a name", |v| matches!(v, Symbol(_))),
    kind("Indexed", "an indexed name", |v| matches!(v, Symbol(symbol) if symbol.index.is_some())),
    kind("List", "a list", |v| match v {
        Object(object) => object.items().is_some(),
        _ => matches!(v, List(_) | Sequence(_) | Basis(_)),
    })
    .breadth(1),
    kind("Sequence", "a sequence", |v| matches!(v, Sequence(_))),
    kind("Option", "an option such as `x => 1`", |v| matches!(v, Option(_))),
    kind("Function", "a function", |v| matches!(v, Function(_))),
    kind("ZZ", "`ZZ`", |v| matches!(v, Integers)),
    kind("Field", "a field", |v| matches!(v, Field(_))),
    kind("Ring", "a ring", |v| matches!(v, Ring(_))),
    kind("Ordering", "an ordering", Value::spells_ordering).breadth(2),
    // Numbers count as constant polynomials.
    kind("Polynomial", "a polynomial", |v| matches!(v, Polynomial(_)) || v.is_scalar()).breadth(3),
    kind("Variable", "a variable", |v| matches!(v, Polynomial(f) if f.as_variable().is_some())),
    kind("Ideal", "an ideal", |v| matches!(v, Ideal(_))),
    kind("Basis", "a Gröbner basis", |v| matches!(v, Basis(_))),
];
