//! Staircases and LaTeX.

use super::explain::Explanation;
use super::steps::basis;
use crate::eval::files::write_svg;
use crate::eval::prelude::*;
use crate::render::markup::ToMarkup;
use crate::render::rendering::Rendering;
use crate::render::{latex, staircase};

pub(super) const SECTION: Section = Section {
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
                    cx.console.figure(Rendering::picture(text, svg));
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
    ..Section::EMPTY
};
