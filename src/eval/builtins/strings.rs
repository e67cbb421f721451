//! Strings, truth values, and printing.

use super::lists::position;
use super::prelude::*;
use crate::eval::declare::constant;
use crate::eval::print::to_text;
use crate::monitor;

pub(super) const TOPIC: Topic = Topic {
    name: "text and truth",
    builtins: &[
        Builtin {
            name: "print",
            summary: "Writes a value in full, on a line of its own.",
            example: "print(2^100)",
            forms: &[form("x: Any", |cx, a| cx.print(&a[0]).map(Value::from))],
        },
        Builtin {
            name: "toString",
            summary: "The printed form of a value. Strings are joined with `|`.",
            example: "\"2^10 is \" | toString(2^10)",
            forms: &[form("x: Any", |_, a| Ok(to_text(&a[0])?.into()))],
        },
        Builtin {
            name: "concatenate",
            summary: "The strings, and those in lists, one after another. A number stands for so many spaces.",
            example: "concatenate(\"a\", {\"b\", \"c\"})",
            forms: &[form("parts: String|List|Null|Integer|Symbol...", |_, a| {
                let parts = super::rings::flattened(a).into_iter().filter(|part| !part.is_null());
                let parts = parts.inspect(|_| crate::abandon::point());
                let text = |part: &Value| match part {
                    Value::Integer(_) => Ok(" ".repeat(part.small::<u16>()?.into())),
                    Value::Symbol(name) => Ok(name.to_string()),
                    _ => part.string().map(str::to_owned),
                };
                let parts = parts.map(text).collect::<Outcome<Vec<_>>>()?;
                join(&parts.iter().map(String::as_str).collect::<Vec<_>>())
            })],
        },
        Builtin {
            name: "true",
            summary: "What a test gives when it holds.",
            example: "true and 1 < 2",
            forms: &[constant(|| true.into())],
        },
        Builtin {
            name: "false",
            summary: "What a test gives when it fails.",
            example: "not false",
            forms: &[constant(|| false.into())],
        },
        Builtin {
            name: "null",
            summary: "The value of what has none. It is never shown.",
            example: "(if false then 1) === null",
            forms: &[constant(|| Value::Null)],
        },
    ],
    operators: &[
        ("|", form("String, String|Integer", |_, a| join(&[a[0].string()?, &to_text(&a[1])?]))),
        ("|", form("Integer, String", |_, a| join(&[&to_text(&a[0])?, a[1].string()?]))),
        ("#", form("String", |_, a| Ok(a[0].string()?.chars().count().into()))),
        ("#", form("String, Integer", |_, a| letter(a))),
        ("_", form("String, Integer", |_, a| letter(a))),
        ("==", form("String, String", |_, a| Ok((a[0] == a[1]).into()))),
        ("==", form("Boolean, Boolean", |_, a| Ok((a[0] == a[1]).into()))),
        ("==", form("Symbol, Symbol", |_, a| Ok((a[0] == a[1]).into()))),
        ("==", form("Null, Any", |_, a| Ok(a[1].is_null().into()))),
        ("==", form("Any, Null", |_, a| Ok(a[0].is_null().into()))),
        ("xor", form("Boolean, Boolean", |_, a| Ok((a[0] != a[1]).into()))),
        (
            "<=>",
            form("String, String", |_, a| {
                // As in a dictionary: case decides only between words that are otherwise the same.
                let (left, right) = (a[0].string()?, a[1].string()?);
                Ok((left.to_lowercase().cmp(&right.to_lowercase()).then(left.cmp(right)) as i32)
                    .into())
            }),
        ),
    ],
    kinds: &[],
};

fn join(parts: &[&str]) -> Outcome {
    monitor::ensure_room(parts.iter().map(|part| 4.0 * part.len() as f64).sum(), "this string")?;
    Ok(parts.concat().into())
}

fn letter(a: &Args) -> Outcome {
    let text = a[0].string()?;
    let at = position(&a[1], text.chars().count(), "character")?;
    Ok(text.chars().skip(at).take(1).collect::<String>().into())
}
