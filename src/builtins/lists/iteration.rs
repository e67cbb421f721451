//! Running a function over a list, and reducing a list to one value.

use std::cmp::Ordering;

use crate::eval::Cause;
use crate::eval::operators::RunningSum;
use crate::eval::prelude::*;
use crate::eval::value::List;
use crate::eval::value::ball::{rank, rankable};
use crate::eval::value::lists::{each, ensure_room, ensure_same_length};
use crate::syntax::{Jump, Operator};

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "apply",
            summary: "The list of f's values on the elements, also written `L / f`. A number n stands for 0, ..., n - 1.",
            example: "apply({1, 2, 3}, i -> i^2)\napply({1, 2}, {10, 20}, (a, b) -> a + b)",
            forms: &[
                form("L: List|Integer, f: Function", apply),
                form("L: List, M: List, f: Function", apply),
            ],
        },
        Builtin {
            name: "scan",
            summary: "Calls f on each element, for its effect.",
            example: "scan({1, 2}, print)",
            forms: &[
                form("L: List|Integer, f: Function", scan),
                form("L: List, M: List, f: Function", scan),
            ],
        },
        Builtin {
            name: "select",
            summary: "The elements for which f is true; with n, the first n of them.",
            example: "select(1..10, even)",
            forms: &[
                form("L: List|Integer, f: Function", |cx, a| select(cx, usize::MAX, a)),
                form("n: Integer, L: List, f: Function", |cx, a| {
                    select(cx, a[0].small()?, &a.values[1..])
                }),
            ],
        },
        Builtin {
            name: "all",
            summary: "Whether f is true for every element.",
            example: "all({2, 4, 5}, even)",
            forms: &[
                form("L: List|Integer, f: Function", |cx, a| {
                    Ok(find(cx, a, false)?.is_none().into())
                }),
                form("L: List, M: List, f: Function", |cx, a| {
                    Ok(find(cx, a, false)?.is_none().into())
                }),
            ],
        },
        Builtin {
            name: "any",
            summary: "Whether f is true for some element.",
            example: "any({2, 4, 5}, odd)",
            forms: &[
                form("L: List|Integer, f: Function", |cx, a| {
                    Ok(find(cx, a, true)?.is_some().into())
                }),
                form("L: List, M: List, f: Function", |cx, a| {
                    Ok(find(cx, a, true)?.is_some().into())
                }),
            ],
        },
        Builtin {
            name: "position",
            summary: "The index of the first element for which f is true, or `null`.",
            example: "position({2, 4, 5}, odd)",
            forms: &[form("L: List, f: Function", |cx, a| {
                Ok(find(cx, a, true)?.map(Value::from).unwrap_or_default())
            })],
        },
        Builtin {
            name: "sum",
            summary: "The sum of the elements, or of f's values on them.",
            example: "sum {1, 2, 3}\nsum(1..100, i -> i^2)",
            forms: &[
                form("L: List", sum),
                form("L: List|Integer, f: Function", sum),
                form("L: List, M: List, f: Function", sum),
            ],
        },
        Builtin {
            name: "product",
            summary: "The product of the elements, or of f's values on them.",
            example: "R = QQ[x];\nproduct(3, i -> x - i)",
            forms: &[
                form("L: List", product),
                form("L: List|Integer, f: Function", product),
                form("L: List, M: List, f: Function", product),
            ],
        },
        Builtin {
            name: "sort",
            summary: "The elements in ascending order; polynomials go by their monomials.",
            example: "R = QQ[x, y];\nsort {x, y^2, 1_R}\nsort({x, y^2, 1}, Lex)",
            forms: &[
                form("L: List", |cx, a| Ok(a[0].alike(sort(cx, &rankable(&a[0].items()?))?))),
                form("L: List, o: Ordering", |cx, a| {
                    let ring = cx.common_ring(&a.values[..1], &a[1])?;
                    let ordered = each(&a[0], |f| Ok(f.polynomial_under(&ring)?.into()))?;
                    Ok(a[0].alike(sort(cx, &ordered.items()?)?))
                }),
            ],
        },
        Builtin {
            name: "max",
            summary: "The greatest element; `-infinity` for none.",
            example: "max {3, 8, 5}",
            forms: &[form("values: Any...", |cx, a| extreme(cx, a, Ordering::Greater))],
        },
        Builtin {
            name: "min",
            summary: "The least element; `infinity` for none.",
            example: "min(3, 8)",
            forms: &[form("values: Any...", |cx, a| extreme(cx, a, Ordering::Less))],
        },
    ],
    operators: &[
        form("/(List, Function)", apply),
        form("\\(Function, List)", |cx, a| each(&a[1], |item| cx.call(&a[0], item.clone()))),
        in_any_ring("/(Ideal|String, Function)", |cx, a| {
            each(&parts(cx, &a[0])?, |item| cx.call(&a[1], item.clone()))
        }),
        in_any_ring("\\(Function, Ideal|String)", |cx, a| {
            each(&parts(cx, &a[1])?, |item| cx.call(&a[0], item.clone()))
        }),
    ],
    kinds: &[],
};

/// The list of an ideal's generators, or the sequence of a string's characters.
fn parts(cx: &mut Interpreter, whole: &Value) -> Outcome {
    match whole {
        Value::String(text) => Ok(Value::sequence(text.chars().map(String::from))),
        ideal => cx.operate("_*", std::slice::from_ref(ideal)),
    }
}

/// What the function of `(L, f)`, `(n, f)` or `(L, M, f)` is called on. Nothing is built for `n`.
fn inputs(a: &[Value]) -> Outcome<Box<dyn Iterator<Item = Value>>> {
    let elements = |items: List| (0..items.len()).map(move |index| items[index].clone());
    Ok(match a {
        [left, right, _] => {
            let (left, right) = (left.items()?, right.items()?);
            ensure_same_length(&left, &right)?;
            Box::new(elements(left).zip(elements(right)).map(|(p, q)| Value::sequence([p, q])))
        }
        [Value::Integer(_), ..] => Box::new((0..a[0].small::<i64>()?).map(Value::from)),
        _ => Box::new(elements(a[0].items()?)),
    })
}

/// Hands `take` each input's image under the last argument, or the input itself if there is only a list.
fn for_images(
    cx: &mut Interpreter,
    a: &[Value],
    mut take: impl FnMut(&mut Interpreter, Value) -> Outcome<()>,
) -> Outcome<()> {
    inputs(a)?.try_for_each(|input| {
        let image = if let [_, .., function] = a { cx.call(function, input)? } else { input };
        take(cx, image)
    })
}

/// `break` inside the function ends the whole iteration, with the value that it names.
fn breakable(result: Outcome) -> Outcome {
    result.or_else(|mut fault| match fault.cause_mut() {
        Cause::Jump(Jump::Break, value) => Ok(value.take().unwrap_or_default()),
        _ => Err(fault),
    })
}

fn apply(cx: &mut Interpreter, a: &Args) -> Outcome {
    ensure_room(inputs(a)?.size_hint().0 as f64)?;
    let mut images = Vec::new();
    let result = for_images(cx, a, |_, image| {
        images.push(image);
        Ok(())
    });
    breakable(
        result.map(
            |()| if matches!(a[1], Value::List(_)) { images.into() } else { a[0].alike(images) },
        ),
    )
}

fn scan(cx: &mut Interpreter, a: &Args) -> Outcome {
    breakable(for_images(cx, a, |_, _| Ok(())).map(Value::from))
}

fn select(cx: &mut Interpreter, most: usize, a: &[Value]) -> Outcome {
    let mut chosen = Vec::new();
    for input in inputs(a)? {
        if chosen.len() == most {
            break;
        }
        if cx.call(&a[1], input.clone())?.boolean()? {
            chosen.push(input);
        }
    }
    Ok(a[0].alike(chosen))
}

/// The index of the first input on which the function gives `wanted`.
fn find(cx: &mut Interpreter, a: &Args, wanted: bool) -> Outcome<Option<usize>> {
    for (index, input) in inputs(a)?.enumerate() {
        if cx.call(&a[a.len() - 1], input)?.boolean()? == wanted {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

fn sum(cx: &mut Interpreter, a: &Args) -> Outcome {
    let mut total: Option<RunningSum> = None;
    for_images(cx, a, |cx, term| match &mut total {
        Some(total) => total.add(cx, Operator::Plus, term),
        None => {
            total = Some(RunningSum::new(term));
            Ok(())
        }
    })?;
    Ok(total.map_or(0.into(), RunningSum::finish))
}

fn product(cx: &mut Interpreter, a: &Args) -> Outcome {
    let mut product: Option<Value> = None;
    for_images(cx, a, |cx, factor| {
        product = Some(match product.take() {
            Some(so_far) => cx.binary(Operator::Times, so_far, factor)?,
            None => factor,
        });
        Ok(())
    })?;
    Ok(product.unwrap_or(1.into()))
}

/// A stable merge sort. The standard library's may panic where a comparison fails or is inconsistent.
fn sort(cx: &mut Interpreter, items: &[Value]) -> Outcome<Vec<Value>> {
    if items.len() < 2 {
        return Ok(items.to_vec());
    }
    let (left, right) = items.split_at(items.len() / 2);
    let (left, mut right) = (sort(cx, left)?, sort(cx, right)?.into_iter().peekable());
    let mut merged = Vec::with_capacity(items.len());
    for item in left {
        crate::control::monitor::checkpoint()?;
        while right.peek().map_or(Ok(false), |next| rank(cx, next, &item).map(Ordering::is_lt))? {
            merged.extend(right.next());
        }
        merged.push(item);
    }
    merged.extend(right);
    Ok(merged)
}

fn extreme(cx: &mut Interpreter, a: &Args, better: Ordering) -> Outcome {
    let items = if a.len() == 1 { a[0].items()? } else { a.iter().collect() };
    let items = rankable(&items);
    let Some((first, rest)) = items.split_first() else {
        return Ok(Value::Infinity { negative: better.is_gt() });
    };
    // A ball and a number that it holds do not matter once a third element beats both.
    let (mut best, mut undecided) = (first, Vec::new());
    for item in rest {
        match rank(cx, item, best) {
            Ok(order) => best = if order == better { item } else { best },
            Err(fault) if fault.is_error() => undecided.push(item),
            Err(fault) => return Err(fault),
        }
    }
    undecided
        .into_iter()
        .try_fold(best, |best, item| Ok(if rank(cx, item, best)? == better { item } else { best }))
        .cloned()
}
