//! Regular expressions.

use super::regex::Pattern;
use crate::control::abandon;
use crate::eval::prelude::*;

pub(super) const SECTION: Section = Section {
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
                let new = a[1].string()?.to_owned();
                search(a, &a[2], move |pattern, text| pattern.replace(&new, text)).map(Value::from)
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
                    _ => search(a, &a[1], Pattern::separate).map(Value::from),
                }
            })],
        },
    ],
    ..Section::EMPTY
};

/// Does `work` with a regular expression on a string, in a way that Ctrl-C can leave.
fn search<T: Send + 'static>(
    a: &Args,
    text: &Value,
    work: impl FnOnce(&Pattern, &str) -> fancy_regex::Result<T> + Send + 'static,
) -> Outcome<T> {
    let text = text.string()?.to_owned();
    let pattern = Pattern::new(a[0].string()?, text.len()).map_err(|error| {
        Fault::new(format!("`{}` is not a regular expression: {error}", a[0].brief()))
    })?;
    abandon::aside(8 * text.len(), move || work(&pattern, &text))
        .map_err(|error| Fault::new(format!("the search for `{}` gave up: {error}", a[0].brief())))
}

fn select(a: &Args, text: &Value, template: &str) -> Outcome {
    let template = template.to_owned();
    search(a, text, move |pattern, text| pattern.select(&template, text)).map(Value::from)
}
