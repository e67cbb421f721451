//! Staircases and LaTeX.

use super::explain::Explanation;
use super::steps::basis;
use crate::eval::files::{cannot_write, path_to_write};
use crate::eval::prelude::*;
use crate::render::markup::ToMarkup;
use crate::render::rendering::Rendering;
use crate::render::{latex, staircase};

pub(crate) const TOPIC: Topic = Topic {
    name: "the textbook",
    builtins: &[
        Builtin {
            name: "staircase",
            summary: "Draws the standard monomials under the leading ideal of I: in the terminal for two variables, and as an SVG file for two or three.",
            example: "R = QQ[x, y];\nstaircase ideal(x^3 - y, x y^2 - 1)",
            forms: &[
                form("I: Ideal|List|Polynomial, o: Ordering?", |cx, a| {
                    let basis = basis(cx, &a[0], &a[1])?;
                    let svg = cx
                        .console
                        .takes_markup()
                        .then(|| staircase::picture(&basis))
                        .transpose()?;
                    let text = match staircase::page(&basis) {
                        Err(_) if svg.is_some() => "a staircase in three variables".into(),
                        page => page?.plain(cx.console.screen().columns).trim_end().to_owned(),
                    };
                    cx.console.figure(Rendering { text, latex: None, svg });
                    Ok(Value::Null)
                }),
                form("I: Ideal|List|Polynomial, file: String, o: Ordering?", |cx, a| {
                    write_svg(cx, &a[1], |cx| Ok(staircase::picture(&basis(cx, &a[0], &a[2])?)?))
                }),
            ],
        },
        Builtin {
            name: "tex",
            summary: "LaTeX for any value, or for the steps of an `explain`, as a string to paste into a document that uses `amsmath` and `amssymb`. `Document => true` gives a whole file.",
            example: "R = QQ[x, y];\ntex ideal(x^2 - y/2, x y)\ntex explain compare(x, y^2)",
            forms: &[form("x: Any, Document => Boolean", |_, a| {
                let body = match a[0].downcast() {
                    Some(Explanation { page, value }) => page.latex(&value.markup()),
                    None => a[0].latex(),
                };
                let is_whole = a.option("Document").map_or(Ok(false), Value::boolean)?;
                Ok(if is_whole { latex::document(&body) } else { body }.into())
            })],
        },
        Builtin {
            name: "texMath",
            summary: "LaTeX for any value, to stand inside a formula: `tex` without the dollar signs.",
            example: "R = QQ[x, y];\ntexMath(x^2 - y/2)",
            forms: &[form("x: Any", |_, a| Ok(a[0].latex_math().into()))],
        },
    ],
    operators: &[],
    kinds: &[],
};

/// Writes a picture. The file's ending is checked first, so that a slip cannot replace a script.
pub(crate) fn write_svg(
    cx: &mut Interpreter,
    file: &Value,
    picture: impl FnOnce(&mut Interpreter) -> Outcome<String>,
) -> Outcome {
    let written = file.string()?;
    let path = path_to_write(written);
    if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
        return Err(Fault::expected("a file name that ends in `.svg`", file));
    }
    let svg = picture(cx)?;
    std::fs::write(path, &svg).map_err(|error| cannot_write(written, &error))?;
    if cx.console.takes_markup() {
        let text = format!("the picture in `{written}`");
        cx.console.figure(Rendering { text, latex: None, svg: Some(svg) });
    }
    Ok(Value::Null)
}
