//! Fitting text to a message or a screen.

use std::fmt::{self, Display, Write};

/// The size of a terminal, in characters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Screen {
    pub columns: usize,
    pub rows: usize,
}

/// The columns that a line takes.
pub(super) fn width(text: &str) -> usize {
    text.chars().count()
}

/// The spaces that fill `text` up to so many columns. A width in `format!` panics past 65,535.
pub(super) fn padding(text: &str, columns: usize) -> String {
    " ".repeat(columns.saturating_sub(width(text)))
}

/// The first `limit` characters of a value, and whether that is all. The rest is never formatted.
pub(crate) fn prefix(value: impl Display, limit: usize) -> (String, bool) {
    struct Limited(String, usize);
    impl Write for Limited {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for letter in text.chars() {
                self.1 = self.1.checked_sub(1).ok_or(fmt::Error)?;
                self.0.push(letter);
            }
            Ok(())
        }
    }
    let mut limited = Limited(String::new(), limit);
    let whole = write!(limited, "{value}").is_ok();
    (limited.0, whole)
}

/// A value on one line of about `limit` characters, for a message.
pub(crate) fn abbreviate(value: impl Display, limit: usize) -> String {
    match prefix(value, limit) {
        (text, true) if !text.contains('\n') => text,
        (text, _) => format!("{} ...", text.lines().next().unwrap_or_default().trim_end()),
    }
}

/// `a, b, c`, or as many whole parts as start within `limit` characters and then `...`.
pub(crate) fn abbreviate_list(parts: impl IntoIterator<Item: Display>, limit: usize) -> String {
    let (mut shown, mut length) = (Vec::new(), 0);
    for part in parts {
        if length >= limit {
            shown.push("...".to_owned());
            break;
        }
        let part = part.to_string();
        length += part.chars().count() + 2;
        shown.push(part);
    }
    shown.join(", ")
}

/// `a`, `a or b`, `a, b or c`.
pub(crate) fn series(parts: &[impl AsRef<str>], conjunction: &str) -> String {
    let parts: Vec<&str> = parts.iter().map(AsRef::as_ref).collect();
    match parts.split_last() {
        Some((last, others)) if !others.is_empty() => {
            format!("{} {conjunction} {last}", others.join(", "))
        }
        _ => parts.concat(),
    }
}

/// `1 element`, `2 elements`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Words in lines of at most `columns` characters, each line after `indent`.
pub(crate) fn wrap(text: &str, indent: &str, columns: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < columns => {
                line.extend([" ", word])
            }
            _ => lines.push(format!("{indent}{word}")),
        }
    }
    lines.join("\n")
}

impl Screen {
    /// How many rows one value may fill.
    fn allowance(self) -> usize {
        (2 * self.rows).max(40)
    }
}

fn cut(value: impl Display, limit: usize) -> (String, bool) {
    let (text, whole) = prefix(value, limit);
    if whole { (text, false) } else { (format!("{text} ..."), true) }
}

/// As much of a value as does not flood the screen, and whether any was left out.
pub(crate) fn shorten(value: impl Display, screen: Screen) -> (String, bool) {
    cut(value, screen.allowance() * screen.columns)
}

/// [`shorten`] for a list, whose elements stand one to a line if it is too long for one.
pub(crate) fn fit_list(
    list: impl Display,
    [open, close]: [&str; 2],
    elements: impl ExactSizeIterator<Item = impl Display>,
    screen: Screen,
) -> (String, bool) {
    if let (line, true) = prefix(&list, screen.columns) {
        return (line, false);
    }
    let length = elements.len();
    let (mut lines, mut rows, mut shortened) = (Vec::new(), 0, false);
    for element in elements {
        let (text, was_cut) = cut(element, (screen.allowance() / length.min(4)) * screen.columns);
        shortened |= was_cut;
        rows += 1 + text.len() / screen.columns;
        lines.push(text);
        if rows >= screen.allowance() {
            break;
        }
    }
    // Short elements, such as numbers, read better side by side.
    if lines.iter().all(|line| line.len() <= 12) {
        return shorten(list, screen);
    }
    if lines.len() < length {
        lines.push(format!("... {} more", length - lines.len()));
        shortened = true;
    }
    (format!("{open}{}{close}", lines.join(&format!(",\n{:1$}", "", open.len()))), shortened)
}
