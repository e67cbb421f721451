//! Plots of plane curves.

use crate::curve::{Plot, Window};
use crate::eval::files::write_svg;
use crate::eval::prelude::*;
use crate::render::plot::{drawing, picture};
use crate::render::rendering::Rendering;

pub(super) const SECTION: Section = Section {
    builtins: &[Builtin {
        name: "plot",
        summary: "Draws the real curves of polynomials in two variables, and marks their common points: in the terminal or the notebook, or as an SVG file. No piece of a curve is left out. `Window => (x0, x1, y0, y1)` sets the view.",
        example: "R = QQ[x, y];\nplot {x^2 + y^2 - 5, x y - 2}\nplot(y^2 - x^3 + x^2, \"cubic.svg\", Window => (-1, 3, -2, 2))",
        forms: &[
            form("F: Ideal|List|Polynomial, Window => Any", |cx, a| show(cx, a, &a[0])),
            form("f: Polynomial, g: Polynomial, Window => Any", |cx, a| {
                show(cx, a, &Value::list([&a[0], &a[1]]))
            }),
            form("F: Ideal|List|Polynomial, file: String, Window => Any", |cx, a| {
                write_svg(cx, &a[1], |cx| Ok(picture(&plot(cx, a, &a[0])?)))
            }),
        ],
    }],
    ..Section::EMPTY
};

fn show(cx: &mut Interpreter, a: &Args, curves: &Value) -> Outcome {
    let plot = plot(cx, a, curves)?;
    let text = drawing(&plot, cx.console.screen().columns);
    let svg = cx.console.takes_markup().then(|| picture(&plot));
    cx.console.figure(Rendering::picture(text, svg));
    Ok(Value::Null)
}

fn plot(cx: &Interpreter, a: &Args, curves: &Value) -> Outcome<Plot> {
    let window = a.option("Window").map(window).transpose()?;
    Ok(Plot::new(&cx.ideal(curves, &Value::Null)?, window)?)
}

fn window(value: &Value) -> Outcome<Window> {
    let wanted = || Fault::expected("four numbers `(x0, x1, y0, y1)` for `Window`", value);
    let bound = |bound: &Value| match bound.downcast::<crate::Ball>() {
        Some(ball) if ball.is_real() => Some(ball.enclosure().0),
        _ => bound.rational().ok(),
    };
    let bounds: Option<Vec<_>> = value.items().map_err(|_| wanted())?.iter().map(bound).collect();
    Ok(Window::new(bounds.and_then(|all| all.try_into().ok()).ok_or_else(wanted)?)?)
}
