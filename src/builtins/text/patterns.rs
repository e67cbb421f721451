//! Regular expressions.

use super::regex::Pattern;
use crate::control::abandon;
use crate::eval::prelude::*;
use crate::syntax::Dialect;

pub(crate) const TOPIC: Topic = Topic {
    name: "text and truth",
    builtins: &[
        Builtin {
            name: "match",
            summary: "Whether a regular expression, written as in Perl, matches somewhere in s.",
            example: "match(\"^x_[0-9]+$\", \"x_12\")",
            forms: &[form("pattern: String, s: String", |_, a| {
                search(a, &a[1], Pattern::is_match).map(Value::from)
            })],
        },
        Builtin {
            name: "replace",
            summary: "s with every match of a regular expression replaced. `\\\\1` or `$1` in the new text is the first group, `$&` the match and `$$` a dollar sign; `\\\\U` turns to capitals.",
            example: "replace(\"\\\\^\", \"**\", \"x^2 + y^2\")",
            forms: &[form("pattern: String, new: String, s: String", |_, a| {
                let new = encoded(a[1].string()?, a.dialect);
                decoded(
                    search(a, &a[2], move |pattern, text| pattern.replace(&new, text))?,
                    a.dialect,
                )
            })],
        },
        Builtin {
            name: "select",
            summary: "The matches of a regular expression in s that are not empty, or what `replace` would put for each.",
            example: "select(\"[0-9]+\", \"x_12 + 3\")",
            forms: &[
                form("pattern: String, s: String", |_, a| select(a, &a[1], "$&")),
                form("pattern: String, new: String, s: String", |_, a| {
                    select(a, &a[2], a[1].string()?)
                }),
            ],
        },
        Builtin {
            name: "separate",
            summary: "The pieces of s between the matches of a regular expression. A single character stands for itself.",
            example: "separate(\", *\", \"a, b,c\")",
            forms: &[form("pattern: String, s: String", |_, a| {
                let (separator, text) = (a[0].string()?, a[1].string()?);
                match separator.chars().count() {
                    1 => Ok(Value::list(text.split(separator))),
                    _ => pieces(search(a, &a[1], Pattern::separate)?, a.dialect),
                }
            })],
        },
    ],
    operators: &[],
    kinds: &[],
};

/// Does `work` with a regular expression on a string, in a way that Ctrl-C can leave.
fn search<T: Send + 'static>(
    a: &Args,
    text: &Value,
    work: impl FnOnce(&Pattern, &str) -> fancy_regex::Result<T> + Send + 'static,
) -> Outcome<T> {
    let text = encoded(text.string()?, a.dialect);
    let pattern =
        Pattern::new(&encoded(a[0].string()?, a.dialect), text.len()).map_err(|error| {
            Fault::new(format!("`{}` is not a regular expression: {error}", a[0].brief()))
        })?;
    abandon::aside(8 * text.len(), move || work(&pattern, &text))
        .map_err(|error| Fault::new(format!("the search for `{}` gave up: {error}", a[0].brief())))
}

/// Macaulay2 matches bytes. Those beyond ASCII stand as the private characters from this one on,
/// which are no letters and have no case.
const BYTES: u32 = 0xf700;

fn encoded(text: &str, dialect: Dialect) -> String {
    let letter =
        |byte: u8| char::from_u32(u32::from(byte) + if byte.is_ascii() { 0 } else { BYTES });
    match dialect {
        Dialect::Gb => text.to_owned(),
        Dialect::Macaulay2 => text.bytes().filter_map(letter).collect(),
    }
}

fn decoded(text: String, dialect: Dialect) -> Outcome {
    if dialect == Dialect::Gb {
        return Ok(text.into());
    }
    let text = String::from_utf8(text.chars().map(|letter| letter as u8).collect());
    Ok(text
        .map_err(|_| Fault::lacks("strings of bytes, and this match cuts a character in two"))?
        .into())
}

fn pieces(texts: Vec<String>, dialect: Dialect) -> Outcome {
    Ok(texts.into_iter().map(|text| decoded(text, dialect)).collect::<Outcome<Vec<_>>>()?.into())
}

fn select(a: &Args, text: &Value, template: &str) -> Outcome {
    let template = encoded(template, a.dialect);
    pieces(search(a, text, move |pattern, text| pattern.select(&template, text))?, a.dialect)
}
