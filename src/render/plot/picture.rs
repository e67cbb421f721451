//! A plot as SVG.

use rustc_hash::FxHashSet;

use super::numbers::{coordinates, ticks};
use super::{legend, remarks};
use crate::algebra::Polynomial;
use crate::curve::{Curve, Place, Plot, steps_along};
use crate::numbers::rational::rational;
use crate::render::svg::{self, Anchor, Canvas, FAINT, INK, Label};
use crate::render::text::{abbreviate, count};

/// The pixels along the frame's longer side.
const SIZE: f64 = 400.0;
const COLOURS: [&str; 6] = ["#2b6cb0", "#dd6b20", "#2f855a", "#9f46a8", "#c53030", "#8a7a1f"];
const GRID: &str = "#edf0f3";
const STROKE: f64 = 2.0;
const LINE_HEIGHT: f64 = 21.0;
/// The characters of a polynomial in the legend.
const LONGEST: usize = 38;

/// The file.
pub(crate) fn picture(plot: &Plot) -> String {
    let (window, shape) = (&plot.window, plot.window.shape());
    let (width, height) = (SIZE / shape.max(1.0), SIZE * shape.min(1.0));
    let at = |[x, y]: Place| (x * width, (1.0 - y) * height);
    let mut canvas = Canvas::default();

    for (x, label) in ticks(window, 0, |letters| (9.0 * letters as f64 + 28.0) / width) {
        canvas.line(&[at([x, 0.0]), at([x, 1.0])], GRID, 1.0);
        canvas.text((x * width, height + 14.0), Anchor::Middle, &number(&label), INK);
    }
    for (y, label) in ticks(window, 1, |_| 44.0 / height) {
        canvas.line(&[at([0.0, y]), at([1.0, y])], GRID, 1.0);
        canvas.text((-7.0, at([0.0, y]).1), Anchor::End, &number(&label), INK);
    }
    if let Some(x) = window.along(0, &rational(0)) {
        canvas.line(&[at([x, 0.0]), at([x, 1.0])], FAINT, 1.0);
    }
    if let Some(y) = window.along(1, &rational(0)) {
        canvas.line(&[at([0.0, y]), at([1.0, y])], FAINT, 1.0);
    }
    canvas.polygon(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(at), "none", FAINT);
    let names = plot.ring.variables();
    canvas.text((width + 10.0, height - 6.0), Anchor::Start, &Label::variable(&names[0]), INK);
    canvas.text((0.0, -14.0), Anchor::Start, &Label::variable(&names[1]), INK);

    let (mut taken, mut y) = (FxHashSet::default(), height + 22.0);
    for (curve, colour) in plot.curves.iter().zip(COLOURS.into_iter().cycle()) {
        let stroke = match covers_another(curve, &mut taken) {
            true => Canvas::dashes,
            false => Canvas::line,
        };
        for path in &curve.paths {
            match &path[..] {
                &[place] => canvas.dot(at(place), 3.0, colour),
                _ => stroke(
                    &mut canvas,
                    &Vec::from_iter(path.iter().copied().map(at)),
                    colour,
                    STROKE,
                ),
            }
        }
        y += LINE_HEIGHT;
        stroke(&mut canvas, &[(0.0, y), (22.0, y)], colour, STROKE);
        let label = Label::plain(&legend(curve, on_paper(&curve.equation)));
        canvas.text((30.0, y), Anchor::Start, &label, INK);
    }
    for point in &plot.common_points {
        if let Some(place) = window.place(point) {
            canvas.mark(at(place), &coordinates(point, window));
        }
    }
    for remark in remarks(plot, on_paper) {
        y += LINE_HEIGHT;
        canvas.text((0.0, y), Anchor::Start, &Label::plain(&remark), INK);
    }
    canvas.finish(&match plot.curves.len() {
        1 => "A plane curve".to_owned(),
        number => format!(
            "{number} plane curves, with {}",
            count(plot.common_points.len(), "marked point")
        ),
    })
}

fn number(label: &str) -> Label {
    Label::plain(&label.replace('-', "−"))
}

/// Whether a long stretch of a curve would hide an earlier one. It adds its own pixels to theirs.
fn covers_another(curve: &Curve, taken: &mut FxHashSet<[usize; 2]>) -> bool {
    const PIXELS: usize = SIZE as usize;
    let own: FxHashSet<_> =
        curve.paths.iter().flat_map(|path| steps_along(path, [PIXELS; 2])).collect();
    let covered = own.intersection(taken).count();
    let is_covering = covered > 8 && 3 * covered > own.len().min(taken.len());
    taken.extend(own);
    is_covering
}

/// Such as `x² − 1/2 xy + 3`.
fn on_paper(f: &Polynomial) -> String {
    let mut text = String::new();
    for term in f.terms() {
        let coefficient = abbreviate(&term.coefficient, LONGEST);
        let size = coefficient.trim_start_matches('-');
        let sign = match (size.len() < coefficient.len(), text.is_empty()) {
            (true, true) => "−",
            (true, false) => " − ",
            (false, true) => "",
            (false, false) => " + ",
        };
        let monomial = svg::monomial(&term.monomial, f.ring().variables());
        let term = match size {
            _ if term.monomial.is_one() => size.to_owned(),
            "1" => monomial,
            _ if size.contains('/') => format!("{size} {monomial}"),
            _ => format!("{size}{monomial}"),
        };
        if !text.is_empty() && text.chars().count() + term.chars().count() > LONGEST {
            return text + sign + "…";
        }
        text.extend([sign, &term]);
    }
    text
}
