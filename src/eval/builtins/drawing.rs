//! Staircases and LaTeX.

use super::prelude::*;
use super::textbook::basis;
use crate::eval::explain::Explanation;
use crate::eval::files::{cannot_write, path_to_write};
use crate::eval::print::to_text;
use crate::render::{staircase, tex};

pub(super) const TOPIC: Topic = Topic {
    name: "the textbook",
    builtins: &[
        Builtin {
            name: "staircase",
            summary: "Draws the standard monomials under the leading ideal of I: in the terminal for two variables, and as an SVG file for two or three.",
            example: "R = QQ[x, y];\nstaircase ideal(x^3 - y, x y^2 - 1)",
            forms: &[
                form("I: Ideal|List|Polynomial, o: Ordering?", |cx, a| {
                    let page = staircase::page(&basis(cx, &a[0], &a[1])?)?;
                    let text = page.plain(cx.console.screen().columns);
                    write!(cx.console.out(), "{text}")?;
                    Ok(Value::Null)
                }),
                form("I: Ideal|List|Polynomial, file: String, o: Ordering?", |cx, a| {
                    write_svg(&a[1], || Ok(staircase::picture(&basis(cx, &a[0], &a[2])?)?))
                }),
            ],
        },
        Builtin {
            name: "tex",
            summary: "LaTeX for any value, or for the steps of an `explain`, as a string to paste into a document that uses `amsmath` and `amssymb`. `Document => true` gives a whole file.",
            example: "R = QQ[x, y];\ntex ideal(x^2 - y/2, x y)\ntex explain compare(x, y^2)",
            forms: &[form("x: Any, Document => Boolean", |_, a| {
                let body = paragraphs(&a[0])?;
                let is_whole = a.option("Document").map_or(Ok(false), Value::boolean)?;
                Ok(if is_whole { tex::document(&body) } else { body }.into())
            })],
        },
        Builtin {
            name: "texMath",
            summary: "LaTeX for any value, to stand inside a formula: `tex` without the dollar signs.",
            example: "R = QQ[x, y];\ntexMath(x^2 - y/2)",
            forms: &[form("x: Any", |_, a| Ok(formula(&a[0])?.into()))],
        },
    ],
    operators: &[],
    kinds: &[],
};

/// Writes a picture. The file's ending is checked first, so that a slip cannot replace a script.
pub(super) fn write_svg(file: &Value, picture: impl FnOnce() -> Outcome<String>) -> Outcome {
    let written = file.string()?;
    let path = path_to_write(written);
    if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
        return Err(Fault::expected("a file name that ends in `.svg`", file));
    }
    std::fs::write(path, picture()?).map_err(|error| cannot_write(written, &error))?;
    Ok(Value::Null)
}

fn formula(value: &Value) -> Outcome<String> {
    Ok(match value {
        Value::String(text) => format!(r"\text{{{}}}", tex::text(text)),
        Value::Function(_) => format!(r"\texttt{{{}}}", tex::text(&to_text(value)?)),
        _ if value.matrix().is_ok() => {
            let matrix = value.matrix()?.matrix;
            let row = |i| {
                (0..matrix.width())
                    .map(|j| tex::math(&matrix.at(i, j).to_string()))
                    .collect::<Vec<_>>()
                    .join(" & ")
            };
            let rows: Vec<String> = (0..matrix.height()).map(row).collect();
            let columns = "c".repeat(matrix.width().max(1));
            format!(
                r"\left(\begin{{array}}{{{columns}}} {} \end{{array}}\right)",
                rows.join(r" \\ ")
            )
        }
        _ => match to_text(value)? {
            // Only a block of text prints on several lines.
            block if block.contains('\n') => {
                let line = |line| format!(r"\texttt{{{}}}", tex::text(line).replace(' ', "~"));
                let lines: Vec<String> = block.lines().map(line).collect();
                format!(r"\begin{{array}}{{l}} {} \end{{array}}", lines.join(r" \\ "))
            }
            printed => tex::math(&printed),
        },
    })
}

fn paragraphs(value: &Value) -> Outcome<String> {
    Ok(match (value, value.downcast()) {
        (_, Some(Explanation { page, value })) => page.tex(&formula(value)?),
        (Value::String(text), _) => tex::text(text),
        _ => format!("${}$", formula(value)?),
    })
}
