//! The types of values, users' own types, and `new`. A built-in type is just its name.

use std::cell::OnceCell;
use std::fmt;

use super::typed_lists::TypedList;
use crate::builtins::tables::{Table, pairs_in};
use crate::eval::library::declare::Kind;
use crate::eval::prelude::*;
use crate::eval::value::{List, Object};

pub(crate) const TOPIC: Topic = Topic {
    name: "types and methods",
    builtins: &[
        Builtin {
            name: "class",
            summary: "The type of x, such as `ZZ`, `List` or `Ideal`; for a polynomial, its ring. `new T from x` converts, and `new Type of HashTable` or `of BasicList` makes a type.",
            example: "class {1, 2}\nL = new MutableList from {1, 2};\nL#0 = 5;\ntoList L",
            forms: &[form("x: Any", |_, a| Ok(class(&a[0])))],
        },
        Builtin {
            name: "instance",
            summary: "Whether x has the type T, or one that descends from it.",
            example: "instance(1/2, Number)",
            forms: &[form("x: Any, T: Type", |_, a| Ok(descends(&class(&a[0]), &a[1]).into()))],
        },
        Builtin {
            name: "parent",
            summary: "The type that T descends from.",
            example: "parent ZZ",
            forms: &[form("T: Any", |_, a| {
                Ok(parent(&a[0]).unwrap_or(Value::name(if is_type(&a[0]) {
                    "Thing"
                } else {
                    "Nothing"
                })))
            })],
        },
        Builtin {
            name: "peek",
            summary: "The printed form of x, with the contents even of a mutable list or table.",
            example: "peek new MutableList from {1, 2}",
            forms: &[form("x: Any", |_, a| {
                let opened = (a[0].downcast().map(Table::opened))
                    .or_else(|| a[0].downcast().map(TypedList::opened));
                Ok(opened.unwrap_or_else(|| a[0].quoted().to_string()).into())
            })],
        },
    ],
    operators: &[
        ("new", form("Type, Type|Null, Any", new)),
        (
            " ",
            form("UserType, Any", |cx, a| {
                cx.operate("new", &[a[0].clone(), Value::Null, a[1].clone()])
            }),
        ),
        ("#", form("UserType, Any", |cx, a| on_keys(cx, "#", a))),
        (".", form("UserType, Symbol", |cx, a| on_keys(cx, ".", a))),
        ("#?", form("UserType, Any", |cx, a| on_keys(cx, "#?", a))),
        (".?", form("UserType, Symbol", |cx, a| on_keys(cx, ".?", a))),
        ("#=", form("UserType, Any, Any", |cx, a| on_keys(cx, "#=", a))),
        (
            "named",
            form("Type, Symbol", |_, a| {
                a[0].downcast::<UserType>().map(|named| named.name.set(a[1].to_string()));
                Ok(Value::Null)
            }),
        ),
    ],
    kinds: &[
        Kind {
            name: "UserType",
            described: "a type",
            accepts: |v| v.downcast::<UserType>().is_some(),
        },
        Kind { name: "Type", described: "a type", accepts: is_type },
    ],
};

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
    ("MutableHashTable", &["Type", "GroebnerBasis", "CacheTable"]),
    ("Type", &["Ring", "SelfInitializingType"]),
    ("Ring", &["PolynomialRing", "QuotientRing"]),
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
        Value::Field(field) if !field.is_rationals() => "QuotientRing",
        Value::Integers | Value::Field(_) => "Ring",
        Value::Ring(ring) if ring.relations().is_some() => "QuotientRing",
        Value::Ring(_) => "PolynomialRing",
        Value::Ideal(ideal) if ideal.is_monomial() => "MonomialIdeal",
        Value::Ideal(_) => "Ideal",
        Value::Basis(_) => "GroebnerBasis",
    })
}

struct UserType {
    /// The first global that it was assigned to.
    name: OnceCell<String>,
    parent: Value,
    /// A mutable table, for `T.key`.
    keys: Value,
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

/// An operator of tables, on the keys of a type.
fn on_keys(cx: &mut Interpreter, operator: &'static str, a: &Args) -> Outcome {
    refuse_special(&a[1])?;
    let mut operands = a.to_vec();
    operands[0] = a[0].downcast().map(|class: &UserType| class.keys.clone()).unwrap_or_default();
    cx.operate(operator, &operands)
}

/// Under some keys Macaulay2 keeps a type's methods and hooks, which gb would never call.
fn refuse_special(key: &Value) -> Outcome<()> {
    let is_special = match key {
        Value::Symbol(name) => {
            name.name.text().ends_with("Hook") || !name.name.text().starts_with(char::is_alphabetic)
        }
        _ => matches!(key, Value::Function(_) | Value::Sequence(_)),
    };
    match is_special {
        true => Err(Fault::lacks(format!("key `{}` of a type", key.brief()))
            .help("a method is installed as in `f T := x -> ...`")),
        false => Ok(()),
    }
}

fn new(cx: &mut Interpreter, a: &Args) -> Outcome {
    let (class, contents) = (&a[0], &a[2]);
    let is = |name: &str| descends(class, &Value::name(name));
    if is("Type") && !is("Ring") {
        let parent = if a[1].is_null() { Value::name("Thing") } else { a[1].clone() };
        let keys =
            cx.operate("new", &[Value::name("MutableHashTable"), Value::Null, contents.clone()])?;
        Table::of(&keys)?.pairs().iter().try_for_each(|(key, _)| refuse_special(key))?;
        return Ok(Value::object(UserType { name: OnceCell::new(), parent, keys }));
    }
    if [
        "Ideal",
        "Matrix",
        "RingMap",
        "Module",
        "Ring",
        "RingElement",
        "Vector",
        "GroebnerBasis",
        "Expression",
    ]
    .into_iter()
    .any(is)
    {
        return Err(Fault::lacks(format!("`new {class}`")));
    }
    let table = contents.downcast::<Table>().map(Table::pairs);
    if is("HashTable") {
        let pairs = match table {
            Some(pairs) => pairs,
            None if contents.is_null() => Vec::new(),
            None if is("Set") => Table::of(&cx.call_builtin("set", contents.clone())?)?.pairs(),
            None => pairs_in(&*contents.items()?)?,
        };
        return Ok(Table::value(class.clone(), pairs));
    }
    let items = match (contents, table) {
        _ if !is("BasicList") => return Err(Fault::lacks(format!("`new {class}`"))),
        (_, Some(pairs)) if descends(&self::class(contents), &Value::name("Set")) => {
            pairs.into_iter().map(|pair| pair.0).collect()
        }
        (Value::Null, _) => List::default(),
        (Value::Option(pair), _) => [&pair.key, &pair.value].into_iter().collect(),
        _ => contents.items()?,
    };
    Ok(match (class.to_string().as_str(), &items[..]) {
        ("List", _) => Value::List(items),
        ("Sequence", _) => Value::Sequence(items),
        ("Option", [key, value]) => Value::option(key, value),
        _ => TypedList::value(class, &items),
    })
}
