//! A staircase in two variables: a dot for each monomial, and the leading ideal shaded.

use super::{CORNER, STANDARD, Staircase};
use crate::render::svg::{Anchor, Canvas, FAINT, INK, Label};

const SHADE: &str = "#fdebd9";

pub(super) fn draw(stairs: &Staircase) -> Canvas {
    let (across, up, names) = (&stairs.axes[0], &stairs.axes[1], stairs.ring.variables());
    let digits = across.iter().map(|tick| tick.label("").len()).max().unwrap_or(0);
    let unit = (10.0 * digits as f64 + 8.0).max(40.0);
    let at = |i: f64, j: f64| (unit * i, -unit * j);
    let (right, top) = (across.len() as f64 - 0.3, up.len() as f64 - 0.3);
    let mut canvas = Canvas::default();

    // The corners descend from left to right.
    let mut edge = Vec::new();
    let mut height = top;
    for (_, cell) in &stairs.corners {
        edge.push(at(cell[0] as f64, height));
        height = cell[1] as f64;
        edge.push(at(cell[0] as f64, height));
    }
    if !edge.is_empty() {
        edge.push(at(right, height));
        canvas.polygon(&[&edge[..], &[at(right, top)]].concat(), SHADE, "none");
    }
    canvas.arrow(at(0.0, 0.0), at(right + 0.5, 0.0), INK);
    canvas.arrow(at(0.0, 0.0), at(0.0, top + 0.5), INK);
    canvas.text(at(right + 0.65, 0.0), Anchor::Start, &Label::variable(&names[0]), INK);
    canvas.text(at(0.0, top + 0.8), Anchor::Middle, &Label::variable(&names[1]), INK);
    for (i, tick) in across.iter().enumerate() {
        canvas.text((unit * i as f64, 20.0), Anchor::Middle, &Label::plain(&tick.label("…")), INK);
    }
    for (j, tick) in up.iter().enumerate() {
        canvas.text((-14.0, -unit * j as f64), Anchor::End, &Label::plain(&tick.label("⋮")), INK);
    }
    if !edge.is_empty() {
        canvas.line(&edge, CORNER, 2.0);
    }

    for cell in (0..across.len()).flat_map(|i| (0..up.len()).map(move |j| [i, j])) {
        let [i, j] = cell.map(|place| place as f64);
        match stairs.is_standard(&cell) {
            true => canvas.dot(at(i, j), 6.0, STANDARD),
            false => canvas.dot(at(i, j), 2.5, FAINT),
        }
        if stairs.goes_on(&cell, 0) {
            canvas.arrow(at(i, j), at(right, j), STANDARD);
        }
        if stairs.goes_on(&cell, 1) {
            canvas.arrow(at(i, j), at(i, top), STANDARD);
        }
    }
    for (monomial, cell) in &stairs.corners {
        let (x, y) = at(cell[0] as f64, cell[1] as f64);
        canvas.dot((x, y), 5.0, CORNER);
        canvas.text((x + 7.0, y - 14.0), Anchor::Start, &Label::monomial(monomial, names), CORNER);
    }
    canvas
}
