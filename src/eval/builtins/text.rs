//! Searching and cutting strings, and laying text out in tables.

use std::fmt;

use regex_lite::{Captures, Regex, RegexBuilder};

use super::prelude::*;
use crate::eval::declare::Kind;
use crate::eval::print::to_text;
use crate::eval::value::Object;
use crate::render::grid;

pub(super) const TOPIC: Topic = Topic {
    name: "text and truth",
    builtins: &[
        Builtin {
            name: "toExternalString",
            summary: "The text that `value` reads back as x, even if x is a string.",
            example: "toExternalString \"a\"",
            forms: &[form("x: Any", |_, a| Ok(to_text(a[0].quoted())?.into()))],
        },
        Builtin {
            name: "net",
            summary: "The printed form of x as a block of lines. `|` sets blocks side by side, and `||` stacks them.",
            example: "(\"a\" || \"bb\") | net 12",
            forms: &[form("x: Any", |_, a| Ok(block(to_text(&a[0])?)))],
        },
        Builtin {
            name: "netList",
            summary: "A list as a column of boxes, and a list of lists as a table.",
            example: "netList {{\"n\", \"n!\"}, {5, 120}}",
            forms: &[form("L: List, Boxes => Boolean, HorizontalSpace => Integer", net_list)],
        },
        Builtin {
            name: "print",
            summary: "A value of your own type is written as its method for `net` or `toString` says.",
            example: "Point = new Type of BasicList;\nnet Point := p -> \"(\" | p#0 | \" : \" | p#1 | \")\";\nprint new Point from {1, 2}",
            forms: &[form("x: Table|TypedList", |cx, a| {
                let text = shown(cx, &a[0])?;
                cx.print(&text).map(Value::from)
            })],
        },
        Builtin {
            name: "substring",
            summary: "The characters of s from place i on: n of them, or all.",
            example: "substring(1, 3, \"Gröbner\")",
            forms: &[
                form("i: Integer, n: Integer, s: String", |_, a| substring(&a[2], &a[0], &a[1])),
                form("i: Integer, s: String", |_, a| substring(&a[1], &a[0], &Value::Null)),
                form("s: String, i: Integer, n: Integer?", |_, a| substring(&a[0], &a[1], &a[2])),
            ],
        },
        Builtin {
            name: "match",
            summary: "Whether a regular expression matches somewhere in s.",
            example: "match(\"^x_[0-9]+$\", \"x_12\")",
            forms: &[form("pattern: String, s: String", |_, a| {
                search(&a[0], &a[1], |pattern, text| pattern.is_match(text)).map(Value::from)
            })],
        },
        Builtin {
            name: "replace",
            summary: "s with every match of a regular expression replaced. `\\\\1` in the new text is the first group.",
            example: "replace(\"\\\\^\", \"**\", \"x^2 + y^2\")",
            forms: &[form("pattern: String, new: String, s: String", |_, a| {
                let new = a[1].string()?.to_owned();
                search(&a[0], &a[2], move |pattern, text| {
                    pattern.replace_all(text, |found: &Captures| expanded(&new, found)).into_owned()
                })
                .map(Value::from)
            })],
        },
        Builtin {
            name: "select",
            summary: "The matches of a regular expression in s.",
            example: "select(\"[0-9]+\", \"x_12 + 3\")",
            forms: &[form("pattern: String, s: String", |_, a| {
                search(&a[0], &a[1], |pattern, text| {
                    pattern
                        .find_iter(text)
                        .map(|found| found.as_str().to_owned())
                        .collect::<Vec<_>>()
                })
                .map(Value::list)
            })],
        },
        Builtin {
            name: "separate",
            summary: "The pieces of s between the matches of a regular expression. A single character stands for itself.",
            example: "separate(\", *\", \"a, b,c\")",
            forms: &[form("pattern: String, s: String", |_, a| {
                let (separator, text) = (a[0].string()?, a[1].string()?);
                Ok(match separator.chars().count() {
                    1 => Value::list(text.split(separator)),
                    _ => Value::list(search(&a[0], &a[1], |pattern, text| {
                        pattern.split(text).map(String::from).collect::<Vec<_>>()
                    })?),
                })
            })],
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
                    let bytes = super::rings::flattened(a)
                        .into_iter()
                        .map(Value::small)
                        .collect::<Outcome<Vec<u8>>>()?;
                    Ok(String::from_utf8_lossy(&bytes).into_owned().into())
                }),
            ],
        },
    ],
    operators: &[
        ("||", form("Net|String, Net|String", |_, a| Ok(block(format!("{}\n{}", a[0], a[1]))))),
        (
            "|",
            form("Net|String, Net|String", |_, a| {
                Ok(block(grid::table(&[vec![a[0].to_string(), a[1].to_string()]], false, 0)))
            }),
        ),
        (
            "_",
            form("String, Sequence", |_, a| match &a[1].items()?[..] {
                [start, length] => substring(&a[0], start, length),
                _ => Err(Fault::expected("a place and a length", &a[1])),
            }),
        ),
    ],
    kinds: &[Kind {
        name: "Net",
        described: "a block of text",
        accepts: |v| v.downcast::<Net>().is_some(),
    }],
};

/// Lines that stay one above the other when blocks are set side by side.
struct Net(String);

impl fmt::Display for Net {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Object for Net {
    fn described(&self) -> &'static str {
        "a block of text"
    }

    fn class(&self) -> Value {
        Value::name("Net")
    }
}

/// One line is a string.
fn block(text: String) -> Value {
    if text.contains('\n') { Value::object(Net(text)) } else { text.into() }
}

/// What is written for a value: itself, unless the user has given its type a printed form.
pub(super) fn shown(cx: &mut Interpreter, value: &Value) -> Outcome {
    let find = |name: &str| cx.extensions.methods.find(&name.into(), std::slice::from_ref(value));
    match find("net").or_else(|| find("toString")) {
        Some(code) => cx.call(&code, value.clone()),
        None => Ok(value.clone()),
    }
}

fn net_list(cx: &mut Interpreter, a: &Args) -> Outcome {
    let mut rows = Vec::new();
    for row in a[0].items()?.iter() {
        let cells = if let Value::List(cells) = row { cells } else { std::slice::from_ref(row) };
        let cell = |cell: &Value| {
            if cell.is_null() { Ok(String::new()) } else { to_text(shown(cx, cell)?) }
        };
        rows.push(cells.iter().map(cell).collect::<Outcome<Vec<_>>>()?);
    }
    let gap = a.option("HorizontalSpace").map_or(Ok(0), Value::small::<u8>)?;
    Ok(block(grid::table(&rows, a.option("Boxes") != Some(&false.into()), gap.into())))
}

fn substring(text: &Value, start: &Value, length: &Value) -> Outcome {
    let (text, start) = (text.string()?, start.small::<i64>()?);
    let start = if start < 0 { start + text.chars().count() as i64 } else { start };
    let end = if length.is_null() { i64::MAX } else { start.saturating_add(length.small()?) };
    let chosen = (0..).zip(text.chars()).filter(|(at, _)| (start..end).contains(at));
    Ok(chosen.map(|(_, letter)| letter).collect::<String>().into())
}

/// Does `work` with a regular expression on a string.
fn search<T: Send + 'static>(
    pattern: &Value,
    text: &Value,
    work: impl FnOnce(&Regex, &str) -> T + Send + 'static,
) -> Outcome<T> {
    let built = RegexBuilder::new(pattern.string()?).multi_line(true).build().map_err(|error| {
        Fault::new(format!("`{}` is not a regular expression: {error}", pattern.brief()))
    })?;
    let text = text.string()?.to_owned();
    Ok(crate::abandon::aside(8 * text.len(), move || work(&built, &text)))
}

/// A replacement, where `\1` or `$1` is a group of the match.
fn expanded(replacement: &str, found: &Captures) -> String {
    let (mut text, mut letters) = (String::new(), replacement.chars().peekable());
    while let Some(letter) = letters.next() {
        let group = letters.next_if(|next| matches!(letter, '\\' | '$') && next.is_ascii_digit());
        match (group.and_then(|digit| digit.to_digit(10)), letter) {
            (Some(group), _) => text += found.get(group as usize).map_or("", |part| part.as_str()),
            (None, '\\') => {
                text.extend(letters.next().map(|next| if next == 'n' { '\n' } else { next }))
            }
            (None, _) => text.push(letter),
        }
    }
    text
}
