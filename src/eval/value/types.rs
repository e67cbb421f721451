//! The types of values. A built-in type is just its name.

use std::cell::OnceCell;
use std::fmt;

use super::Object;
use crate::eval::Value;

/// Each built-in type, with those that descend from it directly.
const HIERARCHY: &[(&str, &[&str])] = &[
    (
        "Thing",
        &[
            "Nothing",
            "Boolean",
            "Symbol",
            "Number",
            "Net",
            "Function",
            "BasicList",
            "HashTable",
            "File",
            "MutableMatrix",
        ],
    ),
    ("Net", &["String"]),
    ("Number", &["InfiniteNumber"]),
    ("Function", &["FunctionClosure"]),
    (
        "BasicList",
        &[
            "VisibleList",
            "MutableList",
            "Option",
            "RingElement",
            "IndexedVariable",
            "Expression",
            "Vector",
            "Partition",
            "Time",
        ],
    ),
    ("VisibleList", &["List", "Sequence", "Array"]),
    ("List", &["VerticalList"]),
    ("Expression", &["Product", "Power", "Divide"]),
    (
        "HashTable",
        &[
            "MutableHashTable",
            "OptionTable",
            "Tally",
            "BettiTally",
            "Ideal",
            "Matrix",
            "RingMap",
            "Module",
            "ProjectiveHilbertPolynomial",
            "Monoid",
        ],
    ),
    ("Tally", &["Set"]),
    ("Ideal", &["MonomialIdeal"]),
    ("MutableHashTable", &["Type", "GroebnerBasis", "CacheTable", "ChainComplex"]),
    ("Type", &["Ring", "SelfInitializingType"]),
    ("Ring", &["PolynomialRing", "QuotientRing", "FractionField", "GaloisField"]),
];

fn parent_name(name: &str) -> Option<&'static str> {
    HIERARCHY.iter().find(|(_, children)| children.contains(&name)).map(|&(parent, _)| parent)
}

pub(crate) fn is_type_name(name: &str) -> bool {
    name == "Thing" || parent_name(name).is_some()
}

pub(crate) fn is_type(value: &Value) -> bool {
    parent(value).is_some() || *value == Value::name("Thing")
}

pub(crate) fn parent(class: &Value) -> Option<Value> {
    Some(Value::name(match class {
        Value::Symbol(symbol) if symbol.index.is_none() => parent_name(symbol.name.text())?,
        Value::Integers => "Number",
        Value::Field(field) if field.is_rationals() => "Number",
        Value::Field(_) | Value::Ring(_) => "RingElement",
        _ => return class.downcast::<UserType>().map(|class| class.parent.clone()),
    }))
}

/// A type and those that it descends from, the nearest first.
pub(crate) fn ancestors(class: &Value) -> impl Iterator<Item = Value> + use<> {
    std::iter::successors(Some(class.clone()), parent)
}

pub(crate) fn descends(class: &Value, ancestor: &Value) -> bool {
    ancestors(class).any(|class| class == *ancestor)
}

pub(crate) fn class(value: &Value) -> Value {
    Value::name(match value {
        Value::Integer(_) => return Value::Integers,
        Value::Rational(_) => return crate::Field::RATIONALS.into(),
        Value::Residue(residue) => return residue.0.clone().into(),
        Value::Polynomial(f) => return f.ring().declared().into(),
        Value::Object(object) => return object.class(),
        Value::Null => "Nothing",
        Value::Boolean(_) => "Boolean",
        Value::Infinity { .. } => "InfiniteNumber",
        Value::String(_) => "String",
        Value::Symbol(_) if is_type(value) => "Type",
        Value::Symbol(symbol) if symbol.index.is_some() => "IndexedVariable",
        Value::Symbol(_) | Value::Ordering(_) => "Symbol",
        Value::List(_) => "List",
        Value::Sequence(_) => "Sequence",
        Value::Option(_) => "Option",
        Value::Function(_) => "FunctionClosure",
        Value::Field(field) if field.is_modular() => "QuotientRing",
        Value::Field(field) if field.parameters().is_some() => "FractionField",
        Value::Field(field) if field.size().is_some() => "GaloisField",
        Value::Integers | Value::Field(_) => "Ring",
        Value::Ring(ring) if ring.relations().is_some() => "QuotientRing",
        Value::Ring(_) => "PolynomialRing",
        Value::Ideal(ideal) if ideal.is_monomial() => "MonomialIdeal",
        Value::Ideal(_) => "Ideal",
        Value::Basis(_) => "GroebnerBasis",
    })
}

pub(crate) struct UserType {
    /// The first global that it was assigned to.
    pub name: OnceCell<String>,
    pub parent: Value,
    /// A mutable table, for `T.key`.
    pub keys: Value,
}

impl fmt::Display for UserType {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.name.get() {
            Some(name) => f.write_str(name),
            None => f.write_str("-*a type*-"),
        }
    }
}

impl Object for UserType {
    fn described(&self) -> &'static str {
        "a type"
    }

    fn class(&self) -> Value {
        Value::name("Type")
    }
}
