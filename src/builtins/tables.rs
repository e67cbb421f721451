//! Hash tables, with the sets and tallies that are tables too.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::eval::prelude::*;
use crate::eval::value::Object;
use crate::eval::value::hash_table::{Entries, HashTable, pairs_in};
use crate::eval::value::lists::{each, ensure_room};
use crate::eval::value::types::descends;

pub(super) const TOPIC: Topic = Topic::new("tables and sets", &[SECTION])
    .with_modules(&[include_str!("../../stdlib/tables.gb")]);

const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "hashTable",
            summary: "The table with these `key => value` pairs; f settles repeated keys. `H#k` looks a key up and `H#?k` asks for it; `H.name` is `H#(symbol name)`. In a `new MutableHashTable`, `H#k = v` stores.",
            example: "H = hashTable {\"one\" => 1, \"two\" => 2};\nH#\"two\"\nmemo = new MutableHashTable;\nmemo#(1, 2) = 3;\nkeys memo",
            forms: &[
                form("pairs: List", |_, a| {
                    Ok(HashTable::value(Value::name("HashTable"), pairs_in(&*a[0].items()?)?))
                }),
                form("f: Function, pairs: List", |cx, a| {
                    let mut entries = Entries::default();
                    for (key, mut value) in pairs_in(&*a[1].items()?)? {
                        if let Some(old) = entries.get(&key) {
                            value = cx.call_with(&a[0], vec![old.clone(), value])?;
                        }
                        entries.insert(key, value);
                    }
                    Ok(HashTable::value(Value::name("HashTable"), entries))
                }),
            ],
        },
        Builtin {
            name: "keys",
            summary: "The list of H's keys: ascending if all are integers, and otherwise in the order of their arrival, where the last takes the place of one that is removed.",
            example: "keys hashTable {\"a\" => 1, \"b\" => 2}",
            forms: &[form("H: Table", |_, a| keys(&a[0]))],
        },
        Builtin {
            name: "values",
            summary: "The list of H's values, in the order of its keys.",
            example: "values hashTable {\"a\" => 1, \"b\" => 2}",
            forms: &[form("H: Table", |_, a| {
                Ok(Value::list(HashTable::of(&a[0])?.pairs().into_iter().map(|pair| pair.1)))
            })],
        },
        Builtin {
            name: "pairs",
            summary: "The list of all `(key, value)`; for a list, `(index, element)`.",
            example: "pairs {\"a\", \"b\"}",
            forms: &[
                form("H: Table", |_, a| {
                    Ok(Value::list(
                        HashTable::of(&a[0])?
                            .pairs()
                            .into_iter()
                            .map(|(k, v)| Value::sequence([k, v])),
                    ))
                }),
                form("L: List", |_, a| {
                    let pair =
                        |(at, item): (usize, &Value)| Value::sequence([at.into(), item.clone()]);
                    Ok(a[0].alike(a[0].items()?.iter().enumerate().map(pair)))
                }),
            ],
        },
        Builtin {
            name: "remove",
            summary: "Takes a key out of a mutable table.",
            example: "H = new MutableHashTable from {1 => 2};\nremove(H, 1)\n#H",
            forms: &[form("H: Table, key: Any", |_, a| {
                HashTable::changeable(&a[0])?.entries.borrow_mut().swap_remove(&a[1]);
                Ok(Value::Null)
            })],
        },
        Builtin {
            name: "set",
            summary: "The set of the elements. `+`, `*` and `-` are union, intersection and difference.",
            example: "set {1, 2, 2} + set {3}",
            forms: &[form("L: List|Set", |_, a| Ok(set(elements(&a[0])?)))],
        },
        Builtin {
            name: "tally",
            summary: "The table of how often each element occurs. `T_x` is 0 for one that does not.",
            example: "tally {1, 2, 1}",
            forms: &[form("L: List", |_, a| {
                let mut counts = IndexMap::<Value, usize, FxBuildHasher>::default();
                a[0].items()?.iter().for_each(|item| *counts.entry(item.clone()).or_default() += 1);
                Ok(HashTable::value(
                    Value::name("Tally"),
                    counts.into_iter().map(|(k, n)| (k, n.into())),
                ))
            })],
        },
        Builtin {
            name: "toList",
            summary: "The elements of a set.",
            example: "toList set {2, 1, 2}",
            forms: &[form("S: Set", |_, a| keys(&a[0]))],
        },
        Builtin {
            name: "member",
            summary: "Whether x is in the set S.",
            example: "member(2, set {1, 2})",
            forms: &[form("x: Any, S: Set", |_, a| {
                Ok(HashTable::of(&a[1])?.get(&a[0]).is_some().into())
            })],
        },
        Builtin {
            name: "isSubset",
            summary: "The same for sets.",
            example: "isSubset(set {1}, set {1, 2})",
            forms: &[form("S: Set|List, T: Set|List", |_, a| {
                Ok(sift(&a[0], &a[1], false)?.is_empty().into())
            })],
        },
    ],
    operators: &[
        form("#(Table)", |_, a| Ok(HashTable::of(&a[0])?.entries.borrow().len().into())),
        form("#(Table, Any)", look_up),
        form(".(Table, Symbol)", look_up),
        form("#?(Table, Any)", has_key),
        form(".?(Table, Symbol)", has_key),
        form("#=(Table, Any, Any)", |_, a| {
            HashTable::changeable(&a[0])?.entries.borrow_mut().insert(a[1].clone(), a[2].clone());
            Ok(Value::Null)
        }),
        form("_(Tally, Any)", |_, a| Ok(HashTable::of(&a[0])?.get(&a[1]).unwrap_or(0.into()))),
        form("+(Set, Set)", |_, a| Ok(set([elements(&a[0])?, elements(&a[1])?].concat()))),
        form("+(Tally, Tally)", |cx, a| {
            let plus = cx.call_builtin("value", "plus".into())?;
            cx.call_builtin("merge", Value::sequence([&a[0], &a[1], &plus]))
        }),
        form("*(Set, Set)", |_, a| Ok(set(sift(&a[0], &a[1], true)?))),
        form("-(Set, Set|List)", |_, a| Ok(set(sift(&a[0], &a[1], false)?))),
        form("-(List, Set)", |_, a| Ok(sift(&a[0], &a[1], false)?.into())),
        form("**(Set|List, Set|List)", |_, a| {
            let (left, right) = (elements(&a[0])?, elements(&a[1])?);
            ensure_room(4.0 * left.len() as f64 * right.len() as f64)?;
            let all = left.iter().flat_map(|p| right.iter().map(move |q| Value::sequence([p, q])));
            Ok(if is_a(&a[0], "Set") { set(all.collect()) } else { Value::list(all) })
        }),
        form("^**(Set, Integer)", |cx, a| {
            let elements = elements(&a[0])?;
            match a[1].small::<usize>()? {
                0 => Ok(set(vec![Value::sequence([0; 0])])),
                1 => Ok(set(elements.iter().map(|element| Value::sequence([element])).collect())),
                n => (1..n)
                    .try_fold(a[0].clone(), |power, _| cx.operate("**", &[power, a[0].clone()])),
            }
        }),
        form("/(Tally, Function)", |cx, a| mapped(cx, &a[0], &a[1])),
        form("\\(Function, Tally)", |cx, a| mapped(cx, &a[1], &a[0])),
        form("-(Tally, Tally)", |_, a| {
            let (taken, mut left) = (HashTable::of(&a[1])?, Vec::new());
            for (key, count) in HashTable::of(&a[0])?.pairs() {
                let count = count.integer()? - taken.get(&key).unwrap_or(0.into()).integer()?;
                left.extend((count > 0.into()).then(|| (key, count.into())));
            }
            Ok(HashTable::value(
                a[0].downcast::<HashTable>().map(Object::class).unwrap_or_default(),
                left,
            ))
        }),
        form("==(Tally, Tally)", |_, a| Ok((a[0] == a[1]).into())),
    ],
    kinds: &[
        kind("Table", "a hash table", |v| v.downcast::<HashTable>().is_some()),
        kind("Set", "a set", |v| is_a(v, "Set")).breadth(-1),
        kind("Tally", "a tally", |v| is_a(v, "Tally")).breadth(-1),
    ],
};

fn is_a(value: &Value, class: &str) -> bool {
    value.downcast::<HashTable>().is_some_and(|table| descends(&table.class(), &Value::name(class)))
}

fn keys(table: &Value) -> Outcome {
    Ok(Value::list(HashTable::of(table)?.pairs().into_iter().map(|pair| pair.0)))
}

fn elements(value: &Value) -> Outcome<Vec<Value>> {
    Ok(value.items().or_else(|_| keys(value)?.items())?.to_vec())
}

fn set(elements: Vec<Value>) -> Value {
    HashTable::value(Value::name("Set"), elements.into_iter().map(|element| (element, 1.into())))
}

/// The set or the tally of the elements' images.
fn mapped(cx: &mut Interpreter, collection: &Value, function: &Value) -> Outcome {
    let elements = cx.call_builtin("elements", collection.clone())?;
    let images = each(&elements, |element| cx.call(function, element.clone()))?;
    cx.call_builtin(if is_a(collection, "Set") { "set" } else { "tally" }, images)
}

/// The elements of the first that are, or are not, in the second.
fn sift(first: &Value, second: &Value, inside: bool) -> Outcome<Vec<Value>> {
    let second: indexmap::IndexSet<Value, FxBuildHasher> = elements(second)?.into_iter().collect();
    Ok(elements(first)?.into_iter().filter(|element| second.contains(element) == inside).collect())
}

/// `size => 1` has a builtin as its key, where `H.size` asks for a name.
fn find(cx: &mut Interpreter, a: &Args) -> Outcome<Option<Value>> {
    let table = HashTable::of(&a[0])?;
    Ok(match (table.get(&a[1]), &a[1]) {
        (None, Value::Symbol(key)) if key.index.is_none() => {
            cx.library_value(key.name)?.and_then(|key| table.get(&key))
        }
        (found, _) => found,
    })
}

fn look_up(cx: &mut Interpreter, a: &Args) -> Outcome {
    find(cx, a)?
        .ok_or_else(|| Fault::new(format!("the table has no key `{}`", a[1].brief())).agreed())
}

fn has_key(cx: &mut Interpreter, a: &Args) -> Outcome {
    Ok(find(cx, a)?.is_some().into())
}
