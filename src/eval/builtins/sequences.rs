//! Splicing sequences into lists, and the counting functions that must be quick.

use dashu_base::{BitTest, ExtendedGcd, SquareRoot};

use super::lists::ensure_room;
use super::prelude::*;
use crate::algebra::{Integer, matrix};
use crate::{abandon, monitor};

pub(super) const TOPIC: Topic = Topic {
    name: "lists",
    builtins: &[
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
        Builtin {
            name: "binomial",
            summary: "The binomial coefficient.",
            example: "binomial(10, 4)",
            forms: &[form("n: Integer, k: Integer", |_, a| {
                binomial(a[0].integer()?, a[1].integer()?)
            })],
        },
        Builtin {
            name: "gcdCoefficients",
            summary: "`{d, r, s}`, where d is the greatest common divisor and equals r·m + s·n.",
            example: "gcdCoefficients(46, 240)",
            forms: &[form("m: Integer, n: Integer", |_, a| {
                let (m, n) = (a[0].integer()?, a[1].integer()?);
                if m.is_zero() && n.is_zero() {
                    return Ok(Value::list([0, 0, 0]));
                }
                let (d, r, s) = abandon::aside(m.bit_len(), move || m.gcd_ext(n));
                Ok(Value::list([d.into(), r, s]))
            })],
        },
        Builtin {
            name: "sqrt",
            summary: "The square root of a square number.",
            example: "sqrt(9/4)",
            forms: &[form("q: Number", |_, a| {
                let root = |n: Integer| {
                    abandon::aside(n.bit_len(), move || {
                        (n >= Integer::ZERO).then(|| Integer::from(n.sqrt())).filter(|r| r * r == n)
                    })
                };
                let (above, below) = a[0].rational()?.into_raw();
                match (root(above), root(below)) {
                    (Some(above), Some(below)) => Ok(crate::Rational::new_raw(above, below).into()),
                    _ => Err(Fault::lacks(format!(
                        "floating-point numbers, and `{}` has no rational square root",
                        a[0].brief()
                    ))
                    .help("`solve ideal(x^2 - 2)` gives roots to any precision")),
                }
            })],
        },
    ],
    operators: &[
        ("<<", form("Integer, Integer", |cx, a| shift(cx, &a[0], a[1].integer()?))),
        (">>", form("Integer, Integer", |cx, a| shift(cx, &a[0], -a[1].integer()?))),
        (
            "?",
            form("Any, Any", |cx, a| {
                Ok(Value::name(["<", "==", ">"][(cx.compare(&a[0], &a[1])? as i8 + 1) as usize]))
            }),
        ),
        (
            "<=>",
            form("Symbol, Symbol", |cx, a| {
                let key = |v: &Value| {
                    v.as_name()
                        .map(|s| Value::list([s.name.text().into(), Value::list(s.index)]))
                        .unwrap_or_default()
                };
                Ok((cx.compare(&key(&a[0]), &key(&a[1]))? as i32).into())
            }),
        ),
        (
            "//",
            form("List, Polynomial", |cx, a| {
                super::lists::each(&a[0], |item| cx.operate("//", &[item.clone(), a[1].clone()]))
            }),
        ),
        ("&", form("Integer, Integer", |_, a| Ok((a[0].integer()? & a[1].integer()?).into()))),
        ("|", form("Integer, Integer", |_, a| Ok((a[0].integer()? | a[1].integer()?).into()))),
        ("^^", form("Integer, Integer", |_, a| Ok((a[0].integer()? ^ a[1].integer()?).into()))),
        ("//", form("Any, Function", |cx, a| cx.call(&a[1], a[0].clone()))),
    ],
    kinds: &[],
};

/// The values with the sequences among them opened.
pub(super) fn spliced(values: &[Value]) -> Vec<Value> {
    values.iter().flat_map(super::methods::spread).cloned().collect()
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

fn binomial(n: Integer, k: Integer) -> Outcome {
    let k = if n >= Integer::ZERO { (&n - &k).min(k) } else { k };
    if k < Integer::ZERO {
        return Ok(0.into());
    }
    let k: u64 = Value::from(k).small()?;
    monitor::ensure_room(k as f64 * (n.bit_len() + 1) as f64, "this number")?;
    let product = (0..k).try_fold(Integer::ONE, |product, i| {
        monitor::checkpoint().map(|()| product * (&n - i) / (i + 1))
    });
    Ok(product?.into())
}

fn shift(cx: &mut Interpreter, n: &Value, places: Integer) -> Outcome {
    let (operator, places) = if places < Integer::ZERO { ("//", -places) } else { ("*", places) };
    let power = cx.operate("^", &[2.into(), places.into()])?;
    cx.operate(operator, &[n.clone(), power])
}
