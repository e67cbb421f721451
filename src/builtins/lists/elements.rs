//! Lists and sequences: their elements, and making new ones from old.

use rustc_hash::FxHashSet;

use crate::algebra::matrix;
use crate::control::monitor;
use crate::eval::prelude::*;
use crate::eval::value::lists::{ensure_room, flattened, position, spliced, values_between};
use crate::numbers::Integer;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "length",
            summary: "The number of elements, also written `#L`.",
            example: "length {4, 5, 6}",
            forms: &[form("L: List", |_, a| Ok(length(&a[0])?.into()))],
        },
        Builtin {
            name: "first",
            summary: "The first element, `L#0`.",
            example: "first {4, 5, 6}",
            forms: &[form("L: List", |_, a| element(&a[0], &0.into()))],
        },
        Builtin {
            name: "last",
            summary: "The last element, `L#-1`.",
            example: "last {4, 5, 6}",
            forms: &[form("L: List", |_, a| element(&a[0], &(-1).into()))],
        },
        Builtin {
            name: "toList",
            summary: "The list with the same elements.",
            example: "toList(1..5)",
            forms: &[form("L: List", |_, a| Ok(Value::List(a[0].items()?)))],
        },
        Builtin {
            name: "toSequence",
            summary: "The sequence with the same elements.",
            example: "toSequence {1, 2}",
            forms: &[form("L: List", |_, a| Ok(Value::Sequence(a[0].items()?)))],
        },
        Builtin {
            name: "join",
            summary: "The lists one after another. For two, write `L | M`.",
            example: "join({1}, {2, 3}, {4})",
            forms: &[form("L: List, more: List...", join)],
        },
        Builtin {
            name: "append",
            summary: "L with x after its end.",
            example: "append({1, 2}, 3)",
            forms: &[form("L: List, x: Any", |_, a| {
                Ok(a[0].alike(a[0].items()?.iter().chain([&a[1]])))
            })],
        },
        Builtin {
            name: "prepend",
            summary: "L with x before its start.",
            example: "prepend(0, {1, 2})",
            forms: &[form("x: Any, L: List", |_, a| {
                Ok(a[1].alike([&a[0]].into_iter().chain(a[1].items()?.iter())))
            })],
        },
        Builtin {
            name: "take",
            summary: "The first n elements, the last -n for a negative n, or those from i to j for `{i, j}`.",
            example: "take({4, 5, 6, 7}, 2)\ntake({4, 5, 6, 7}, {1, 2})",
            forms: &[form("L: List, n: Integer|List", |_, a| slice(a, true))],
        },
        Builtin {
            name: "drop",
            summary: "The elements that `take` leaves.",
            example: "drop({4, 5, 6, 7}, 1)",
            forms: &[form("L: List, n: Integer|List", |_, a| slice(a, false))],
        },
        Builtin {
            name: "replace",
            summary: "L with x as its element number i.",
            example: "replace(1, 0, {4, 5, 6})",
            forms: &[form("i: Integer, x: Any, L: List", |_, a| {
                let mut items = a[2].items()?.to_vec();
                let at = position(&a[0], items.len(), "element")?;
                items[at] = a[1].clone();
                Ok(a[2].alike(items))
            })],
        },
        Builtin {
            name: "flatten",
            summary: "L with the lists in it opened, one level deep.",
            example: "flatten {{1, 2}, {3}, 4}",
            forms: &[form("L: List", flatten)],
        },
        Builtin {
            name: "reverse",
            summary: "The elements from last to first.",
            example: "reverse {1, 2, 3}",
            forms: &[form("L: List", |_, a| Ok(a[0].alike(a[0].items()?.iter().rev())))],
        },
        Builtin {
            name: "unique",
            summary: "The elements without repeats, in the order in which they first occur.",
            example: "unique {3, 1, 3, 2, 1}",
            forms: &[form("L: List", |_, a| {
                let (items, mut seen) = (a[0].items()?, FxHashSet::default());
                Ok(Value::list(items.iter().filter(|&item| seen.insert(item))))
            })],
        },
        Builtin {
            name: "splice",
            summary: "L with the sequences in it opened, one level deep.",
            example: "splice {1..3, 2:0}",
            forms: &[form("L: List", |_, a| Ok(a[0].alike(spliced(&a[0].items()?))))],
        },
        Builtin {
            name: "subsets",
            summary: "All subsets of L, or those with k elements. A number n stands for 0, ..., n - 1.",
            example: "subsets({4, 5, 6}, 2)\nsubsets 2",
            forms: &[form("L: List|Integer, k: Integer?", subsets)],
        },
    ],
    operators: &[
        form("#(List)", |_, a| Ok(length(&a[0])?.into())),
        form("#(List, Number)", |_, a| element(&a[0], &a[1])),
        form("_(List, Number)", |_, a| element(&a[0], &a[1])),
        form("_(List, List)", |_, a| {
            let indices = a[1].items()?;
            Ok(Value::list(
                flattened(&indices)
                    .into_iter()
                    .map(|i| element(&a[0], i))
                    .collect::<Outcome<Vec<_>>>()?,
            ))
        }),
        form("#?(List, Integer)", |_, a| Ok(position(&a[1], length(&a[0])?, "").is_ok().into())),
        form("|(List, List)", join),
        form("..(Number, Number)", |_, a| Ok(Value::sequence(values_between(&a[0], &a[1])?))),
        form("..(List, List)", |_, a| Ok(Value::sequence(values_between(&a[0], &a[1])?))),
        form("..<(Integer, Integer)", |_, a| {
            Ok(Value::sequence(values_between(&a[0], &(a[1].integer()? - Integer::ONE).into())?))
        }),
        form(":(Integer, Any)", |_, a| {
            let copies: usize = a[0].small()?;
            ensure_room(copies as f64)?;
            Ok(Value::sequence(std::iter::repeat_n(&a[1], copies)))
        }),
        form("==(Option, Option)", |_, a| Ok((a[0] == a[1]).into())),
        form("#(Option, Integer)", |_, a| match &a[0] {
            Value::Option(pair) => element(&Value::list([&pair.key, &pair.value]), &a[1]),
            other => Err(Fault::expected("an option", other)),
        }),
        form("#(Option)", |_, _| Ok(2.into())),
        form("#(Indexed, Integer)", |_, a| {
            let symbol = a[0].as_name().ok_or_else(|| Fault::expected("an indexed name", &a[0]))?;
            let parts = [Value::name(symbol.name.text()), symbol.index.unwrap_or_default()];
            element(&Value::list(parts), &a[1])
        }),
    ],
    kinds: &[],
};

fn length(list: &Value) -> Outcome<usize> {
    if let Value::Basis(basis) = list { Ok(basis.len()) } else { Ok(list.items()?.len()) }
}

fn element(list: &Value, index: &Value) -> Outcome {
    let at = position(index, length(list)?, "element")?;
    match list {
        Value::Basis(basis) => Ok(basis.element(at).map(Value::from).unwrap_or_default()),
        _ => Ok(list.items()?[at].clone()),
    }
}

fn join(_: &mut Interpreter, a: &Args) -> Outcome {
    let lists = a.iter().map(Value::items).collect::<Outcome<Vec<_>>>()?;
    ensure_room(lists.iter().map(|list| list.len() as f64).sum())?;
    Ok(a[0].alike(lists.iter().flat_map(|list| list.iter())))
}

fn flatten(_: &mut Interpreter, a: &Args) -> Outcome {
    let mut flat = Vec::new();
    for item in a[0].items()?.iter() {
        monitor::checkpoint()?;
        match item {
            Value::List(_) | Value::Basis(_) => flat.extend_from_slice(&item.items()?),
            _ => flat.push(item.clone()),
        }
    }
    Ok(a[0].alike(flat))
}

/// The elements inside, or outside, the stretch that the second argument names.
fn slice(a: &Args, inside: bool) -> Outcome {
    let items = a[0].items()?;
    let length = items.len() as i64;
    let stretch = match (&a[1], a[1].items().as_deref()) {
        (_, Ok([from, to])) => from.small::<i64>()?..to.small::<i64>()?.saturating_add(1),
        (other, Ok(_)) => return Err(Fault::expected("a number, or two as in `{i, j}`", other)),
        (n, Err(_)) => match n.small::<i64>()? {
            n if n < 0 => length + n..length,
            n => 0..n,
        },
    };
    Ok(a[0].alike(
        (0..)
            .zip(items.iter())
            .filter(|(at, _)| stretch.contains(at) == inside)
            .map(|(_, item)| item),
    ))
}

fn subsets(_: &mut Interpreter, a: &Args) -> Outcome {
    let items = a[0].items();
    let count = items.as_ref().map_or_else(|_| a[0].small(), |items| Ok(items.len()))?;
    let item = |at: usize| items.as_ref().map_or(at.into(), |items| items[at].clone());
    if a[1].is_null() {
        ensure_room((count as f64).exp2() * count as f64)?;
        let subset = |mask: u64| Value::list((0..count).filter(|at| mask >> at & 1 == 1).map(item));
        return Ok(Value::list((0..1 << count).map(subset)));
    }
    let size = usize::try_from(a[1].integer()?).unwrap_or(usize::MAX);
    let subsets = matrix::subsets(count, size)?;
    Ok(Value::list(subsets.into_iter().map(|subset| Value::list(subset.into_iter().map(item)))))
}
