//! Asking for types, users' own types, and `new`.

use std::cell::OnceCell;

use super::typed_lists::TypedList;
use crate::eval::prelude::*;
use crate::eval::value::List;
use crate::eval::value::hash_table::{HashTable, pairs_in};
use crate::eval::value::types::{self, UserType, class, descends, is_type, parent};

pub(super) const SECTION: Section = Section {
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
                let opened = (a[0].downcast().map(HashTable::opened))
                    .or_else(|| a[0].downcast().map(TypedList::opened));
                Ok(opened.unwrap_or_else(|| a[0].quoted().to_string()).into())
            })],
        },
    ],
    operators: &[
        form("new(Type, Type|Null, Any)", new),
        form(" (UserType, Any)", |cx, a| {
            cx.operate("new", &[a[0].clone(), Value::Null, a[1].clone()])
        }),
        form("#(UserType, Any)", |cx, a| on_keys(cx, "#", a)),
        form(".(UserType, Symbol)", |cx, a| on_keys(cx, ".", a)),
        form("#?(UserType, Any)", |cx, a| on_keys(cx, "#?", a)),
        form(".?(UserType, Symbol)", |cx, a| on_keys(cx, ".?", a)),
        form("#=(UserType, Any, Any)", |cx, a| on_keys(cx, "#=", a)),
        form("named(Type, Symbol)", |_, a| {
            a[0].downcast::<UserType>().map(|named| named.name.set(a[1].to_string()));
            Ok(Value::Null)
        }),
    ],
    kinds: &[
        kind("UserType", "a type", |v| v.downcast::<UserType>().is_some()),
        kind("Type", "a type", is_type),
    ],
};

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
        HashTable::of(&keys)?.pairs().iter().try_for_each(|(key, _)| refuse_special(key))?;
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
    let table = contents.downcast::<HashTable>().map(HashTable::pairs);
    if is("HashTable") {
        let pairs = match table {
            Some(pairs) => pairs,
            None if contents.is_null() => Vec::new(),
            None if is("Set") => HashTable::of(&cx.call_builtin("set", contents.clone())?)?.pairs(),
            None => pairs_in(&*contents.items()?)?,
        };
        return Ok(HashTable::value(class.clone(), pairs));
    }
    let items = match (contents, table) {
        _ if !is("BasicList") => return Err(Fault::lacks(format!("`new {class}`"))),
        (_, Some(pairs)) if descends(&types::class(contents), &Value::name("Set")) => {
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
