//! Joining, cutting and comparing strings.

use crate::control::monitor;
use crate::eval::prelude::*;
use crate::eval::value::lists::{flattened, position};
use crate::eval::value::print::to_text;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "concatenate",
            summary: "The strings, and those in lists, one after another. A number stands for so many spaces.",
            example: "concatenate(\"a\", {\"b\", \"c\"})",
            forms: &[form("parts: String|List|Null|Integer|Symbol...", |_, a| {
                let parts = flattened(a).into_iter().filter(|part| !part.is_null());
                let parts = parts.inspect(|_| crate::control::abandon::point());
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
            name: "substring",
            summary: "The characters of s from place i on: n of them, or all.",
            example: "substring(1, 3, \"Gröbner\")",
            forms: &[
                form("i: Integer, n: Integer, s: String", |_, a| {
                    substring(a[2].string()?, &a[0], &a[1])
                }),
                form("i: Integer, s: String", |_, a| {
                    substring(a[1].string()?, &a[0], &Value::Null)
                }),
                form("s: String, i: Integer, n: Integer?", |_, a| {
                    substring(a[0].string()?, &a[1], &a[2])
                }),
            ],
        },
        Builtin {
            name: "lines",
            summary: "The list of the lines of s.",
            example: "lines \"a\\nb\"",
            forms: &[form("s: String", |_, a| Ok(Value::list(a[0].string()?.lines())))],
        },
        Builtin {
            name: "toUpper",
            summary: "s in capitals.",
            example: "toUpper \"lex\"",
            forms: &[form("s: String", |_, a| Ok(a[0].string()?.to_uppercase().into()))],
        },
        Builtin {
            name: "toLower",
            summary: "s in small letters.",
            example: "toLower \"Lex\"",
            forms: &[form("s: String", |_, a| Ok(a[0].string()?.to_lowercase().into()))],
        },
        Builtin {
            name: "ascii",
            summary: "The list of the bytes of s, or the string with these bytes.",
            example: "ascii \"ab\"\nascii {97, 98}",
            forms: &[
                form("s: String", |_, a| Ok(Value::list(a[0].string()?.bytes().map(u32::from)))),
                form("bytes: List|Integer", |_, a| {
                    let bytes =
                        flattened(a).into_iter().map(Value::small).collect::<Outcome<Vec<u8>>>()?;
                    Ok(String::from_utf8_lossy(&bytes).into_owned().into())
                }),
            ],
        },
    ],
    operators: &[
        form("|(String, String|Integer)", |_, a| join(&[a[0].string()?, &to_text(&a[1])?])),
        form("|(Integer, String)", |_, a| join(&[&to_text(&a[0])?, a[1].string()?])),
        form("#(String)", |_, a| Ok(a[0].string()?.chars().count().into())),
        form("#?(String, Integer)", |_, a| {
            Ok(position(&a[1], a[0].string()?.chars().count(), "").is_ok().into())
        }),
        form("..(String, String)", |_, a| {
            match (a[0].string()?.parse::<char>(), a[1].string()?.parse::<char>()) {
                (Ok(first), Ok(last)) => Ok(Value::sequence((first..=last).map(String::from))),
                _ => Err(Fault::lacks("ranges of words")),
            }
        }),
        form("#(String, Integer)", |_, a| letter(a)),
        form("_(String, Integer)", |_, a| letter(a)),
        form("==(String, String)", |_, a| Ok((a[0] == a[1]).into())),
        form("<=>(String, String)", |_, a| {
            let (left, right) = (a[0].string()?, a[1].string()?);
            Ok((collated(left).cmp(collated(right)).then(left.cmp(right)) as i32).into())
        }),
        form("_(String, Sequence)", |_, a| match &a[1].items()?[..] {
            [start, length] => substring(a[0].string()?, start, length),
            _ => Err(Fault::expected("a place and a length", &a[1])),
        }),
    ],
    kinds: &[],
};

fn join(parts: &[&str]) -> Outcome {
    monitor::ensure_room(parts.iter().map(|part| 4.0 * part.len() as f64).sum(), "this string")?;
    Ok(parts.concat().into())
}

/// What a string sorts by: signs come first, then numbers by their size, then letters of either case.
fn collated(mut text: &str) -> impl Iterator<Item = (u8, usize, String)> {
    std::iter::from_fn(move || {
        let (first, digits) =
            (text.chars().next()?, text.bytes().take_while(u8::is_ascii_digit).count());
        let piece;
        (piece, text) = text.split_at(digits.max(first.len_utf8()));
        Some((
            if first.is_alphabetic() { 2 } else { u8::from(digits > 0) },
            digits,
            piece.to_lowercase(),
        ))
    })
}

fn letter(a: &Args) -> Outcome {
    let text = a[0].string()?;
    let at = position(&a[1], text.chars().count(), "character")?;
    Ok(text.chars().skip(at).take(1).collect::<String>().into())
}

fn substring(text: &str, start: &Value, length: &Value) -> Outcome {
    let start = start.small::<i64>()?;
    let start = if start < 0 { start + text.chars().count() as i64 } else { start };
    let end = if length.is_null() { i64::MAX } else { start.saturating_add(length.small()?) };
    let chosen = (0..).zip(text.chars()).filter(|(at, _)| (start..end).contains(at));
    Ok(chosen.map(|(_, letter)| letter).collect::<String>().into())
}
