//! The margin that the prompt gives an input's later lines. Within a string it would be text, so
//! there it is neither added nor removed.

use crate::syntax::{Token, tokens};

/// Lines after the first start under it.
pub(super) const MARGIN: &str = "    ";

/// The margin of the line that is to follow `input`.
pub(super) fn margin_after(input: &str) -> &'static str {
    if matches!(tokens(input).last(), Some((Token::String(false), _))) { "" } else { MARGIN }
}

pub(super) fn indented(input: &str) -> String {
    replace_outside_strings(input, "\n", &format!("\n{MARGIN}"))
}

pub(super) fn unindented(input: &str) -> String {
    replace_outside_strings(input, &format!("\n{MARGIN}"), "\n")
}

fn replace_outside_strings(input: &str, old: &str, new: &str) -> String {
    let (mut result, mut at) = (String::new(), 0);
    for (_, span) in tokens(input).filter(|(token, _)| matches!(token, Token::String(_))) {
        result.extend([&input[at..span.start()].replace(old, new), &input[span.range()]]);
        at = span.end();
    }
    result + &input[at..].replace(old, new)
}
