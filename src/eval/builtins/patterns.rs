//! Regular expressions.

use regex_lite::{Captures, Regex, RegexBuilder};

use super::prelude::*;

pub(super) const TOPIC: Topic = Topic {
    name: "text and truth",
    builtins: &[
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
    ],
    operators: &[],
    kinds: &[],
};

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
    Ok(crate::control::abandon::aside(8 * text.len(), move || work(&built, &text)))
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
