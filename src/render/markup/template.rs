//! Markup from templates, as `format!` makes strings.
//!
//! Only a template's own text is read as notation. An argument brings its meaning with it.

use super::{Markup, Piece, ToMarkup};

/// Prose whose formulas stand between `$` signs: `words!("So ${} = {}$.", f, g)`.
macro_rules! words {
    ($template:literal $(, $argument:expr)* $(,)?) => {
        $crate::render::markup::fill_words($template, &[$(&$argument),*])
    };
}
pub(crate) use words;

/// A formula: `formula!("LT({})*{}", f, g)`.
macro_rules! formula {
    ($template:literal $(, $argument:expr)* $(,)?) => {
        $crate::render::markup::fill_formula($template, &[$(&$argument),*])
    };
}
pub(crate) use formula;

/// The signs of more than one character.
const LONG_SIGNS: [&str; 9] = ["=>", "!=", "<--", "++", "...", "QQ", "ZZ", "infinity", "ii"];

pub(crate) fn fill_words(template: &'static str, mut arguments: &[&dyn ToMarkup]) -> Markup {
    let mut all = Markup::default();
    for (at, part) in template.split('$').enumerate() {
        let own;
        (own, arguments) = arguments.split_at(part.matches("{}").count());
        all = all.then(match at % 2 {
            0 => fill(part, own, str::markup),
            _ => Piece::Formula(fill_formula(part, own)).into(),
        });
    }
    debug_assert!(arguments.is_empty());
    all
}

pub(crate) fn fill_formula(template: &'static str, arguments: &[&dyn ToMarkup]) -> Markup {
    fill(template, arguments, notation)
}

fn fill(
    template: &'static str,
    arguments: &[&dyn ToMarkup],
    read: impl Fn(&'static str) -> Markup,
) -> Markup {
    debug_assert_eq!(template.matches("{}").count(), arguments.len());
    let mut all = Markup::default();
    for (at, fixed) in template.split("{}").enumerate() {
        if !fixed.is_empty() {
            all = all.then(read(fixed));
        }
        if let Some(argument) = arguments.get(at) {
            all = all.then(argument.markup());
        }
    }
    all
}

fn notation(mut rest: &'static str) -> Markup {
    let mut pieces = Vec::new();
    while let Some(next) = rest.chars().next() {
        let run = |goes_on: fn(&char) -> bool| rest.chars().take_while(goes_on).count();
        let long = LONG_SIGNS.iter().find(|&sign| rest.starts_with(sign)).map(|sign| sign.len());
        let length = run(char::is_ascii_alphabetic).max(run(char::is_ascii_digit));
        let text;
        (text, rest) = rest.split_at(length.max(long.unwrap_or(next.len_utf8())));
        pieces.push(match next {
            _ if long == Some(text.len()) => Piece::Sign(text),
            '*' => Piece::Times,
            '0'..='9' => Piece::Number(text.into()),
            'a'..='z' | 'A'..='Z' => Piece::Keyword(text.into()),
            _ => Piece::Sign(text),
        });
    }
    Markup(pieces)
}
