//! Polynomials in the compact notation of the first Macaulay: `"x2y-3z"`.

use crate::eval::prelude::*;
use crate::syntax::{Origin, Source};

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "poly",
            summary: "The polynomial that a string spells without `*` and `^`. Each variable is one letter, and `x[1,2]` is `x_(1,2)`.",
            example: "R = QQ[x, y];\npoly \"3x2y - (x + y)2\"",
            forms: &[form("text: String", |cx, a| match &row(cx, &a[0])?.items()?[..] {
                [only] => Ok(only.clone()),
                _ => Err(Fault::expected("one polynomial", &a[0])),
            })],
        },
        Builtin {
            name: "ideal",
            summary: "The generators may be written as for `poly`, with commas between them.",
            example: "R = QQ[x, y];\nideal \"x2, xy3\"",
            forms: &[form("text: String", |cx, a| {
                let generators = row(cx, &a[0])?;
                cx.call_builtin("ideal", generators)
            })],
        },
        Builtin {
            name: "monomialIdeal",
            summary: "The generators may be written as for `poly`, with commas between them.",
            example: "R = QQ[x, y];\nmonomialIdeal \"x2, xy3\"",
            forms: &[form("text: String", |cx, a| {
                let generators = row(cx, &a[0])?;
                cx.call_builtin("monomialIdeal", generators)
            })],
        },
        Builtin {
            name: "matrix",
            summary: "The entries may be written as for `poly`, with semicolons between the rows.",
            example: "R = QQ[x, y];\nmatrix \"x, y2; 0, xy\"",
            forms: &[form("text: String", |cx, a| {
                let rows = rows(cx, &a[0])?;
                cx.call_builtin("matrix", rows)
            })],
        },
    ],
    ..Section::EMPTY
};

fn row(cx: &mut Interpreter, text: &Value) -> Outcome {
    match &rows(cx, text)?.items()?[..] {
        [only] => Ok(only.clone()),
        _ => Err(Fault::expected("polynomials without a `;` between them", text)),
    }
}

fn rows(cx: &mut Interpreter, text: &Value) -> Outcome {
    let refusal = || Fault::expected("polynomials written as in `\"x2y-3z\"`", text);
    let code = expanded(text.string()?).ok_or_else(refusal)?;
    cx.value_of(&Source::new("the string", code, cx.dialect(), Origin::Typed))
}

/// The code for the list of rows that a text spells.
fn expanded(text: &str) -> Option<String> {
    let (mut code, mut letters) =
        ("{{".to_owned(), text.chars().filter(|c| !c.is_whitespace()).peekable());
    let mut previous = ',';
    while let Some(letter) = letters.next() {
        let ends_factor = previous.is_alphanumeric() || matches!(previous, ')' | ']');
        match letter {
            '0'..='9' if ends_factor && !previous.is_ascii_digit() => code.extend(['^', letter]),
            '/' if previous.is_ascii_digit() && letters.peek()?.is_ascii_digit() => {
                code.push(letter)
            }
            '-' | '+' if matches!(previous, '-' | '+') => return None,
            '0'..='9' | '+' | '-' | ',' | ')' => code.push(letter),
            ';' => code += "}, {",
            '[' if previous.is_alphabetic() => {
                let index: String = letters.by_ref().take_while(|&c| c != ']').collect();
                code += &index
                    .chars()
                    .all(|c| c.is_alphanumeric() || c == ',')
                    .then(|| format!("_({index})"))?;
            }
            _ if letter == '(' || letter.is_alphabetic() => {
                code.extend(ends_factor.then_some('*').into_iter().chain([letter]))
            }
            _ => return None,
        }
        previous = if letter == '[' { ']' } else { letter };
    }
    Some(code + "}}")
}
