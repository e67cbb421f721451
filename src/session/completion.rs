//! Completing a name.

use crate::eval::Interpreter;
use crate::syntax::{KEYWORDS, Token, tokens};

/// The ways to finish the name before the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// Where the name starts, in bytes. A choice replaces the text from here to the cursor.
    pub start: usize,
    /// The choices, sorted. Case is ignored only if nothing matches otherwise.
    pub names: Vec<String>,
}

pub(super) fn variables(cx: &Interpreter) -> impl Iterator<Item = &'static str> {
    cx.variables().filter(|(_, value)| !value.is_null()).map(|(name, _)| name.text())
}

pub(super) fn complete(cx: &Interpreter, typed: &str) -> Completion {
    let start = match tokens(typed).last() {
        Some((Token::Name | Token::Keyword(_) | Token::Operator(_), span))
            if span.end() == typed.len()
                && typed[span.range()].starts_with(char::is_alphabetic) =>
        {
            span.start()
        }
        _ => return Completion { start: typed.len(), names: Vec::new() },
    };
    let builtins = cx.library.declarations().into_iter().map(|declared| declared.name);
    let words = cx.library.option_names().iter().chain(KEYWORDS.iter()).copied();
    let all: Vec<&str> = builtins.chain(words).chain(variables(cx)).collect();
    let matching = |fold: fn(&str) -> String| -> Vec<String> {
        let stem = fold(&typed[start..]);
        all.iter().filter(|name| fold(name).starts_with(&stem)).map(|&name| name.into()).collect()
    };
    let mut names = matching(str::to_owned);
    if names.is_empty() {
        names = matching(str::to_lowercase);
    }
    names.sort_unstable();
    names.dedup();
    Completion { start, names }
}
