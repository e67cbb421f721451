//! A staircase in three variables: a cube for each standard monomial, stacked in the corner of a room.

use super::{CORNER, STANDARD, Staircase};
use crate::render::svg::{Anchor, Canvas, FAINT, INK, Label, Point};

/// The colour of a face by the axis that it faces, and that of a face where the cubes go on for ever.
const FACES: [&str; 3] = ["#8fb4dc", "#6b9bd0", "#d3e3f4"];
const OPEN_FACE: &str = "#f6f9fd";
/// Where a step along each axis goes. The view is a little off the diagonal, so that corners never coincide.
const STEPS: [Point; 3] = [(-30.0, 21.0), (39.0, 15.0), (0.0, -42.0)];

fn project(point: [f64; 3]) -> Point {
    (0..3).fold((0.0, 0.0), |(x, y), v| (x + point[v] * STEPS[v].0, y + point[v] * STEPS[v].1))
}

/// The point `from`, moved by so much along each of some axes.
fn moved(mut from: [f64; 3], moves: &[(usize, f64)]) -> Point {
    moves.iter().for_each(|&(axis, by)| from[axis] += by);
    project(from)
}

fn origin_of(cell: &[usize]) -> [f64; 3] {
    [0, 1, 2].map(|axis| cell[axis] as f64)
}

pub(super) fn draw(stairs: &Staircase) -> Canvas {
    let mut canvas = Canvas::default();
    room(stairs, &mut canvas);
    let [nx, ny, nz] = [0, 1, 2].map(|axis| stairs.axes[axis].len());
    // In this order, a cube comes after all that it hides.
    let cells = (0..nx).flat_map(|i| (0..ny).flat_map(move |j| (0..nz).map(move |k| [i, j, k])));
    let mut arrows = Vec::new();
    for cell in cells.filter(|cell| stairs.is_standard(cell)) {
        for (axis, colour) in FACES.into_iter().enumerate() {
            let (mut next, u, v) = (cell, (axis + 1) % 3, (axis + 2) % 3);
            next[axis] += 1;
            let on_face =
                |a: f64, b: f64, out: f64| moved(origin_of(&next), &[(u, a), (v, b), (axis, out)]);
            let face =
                [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(|(a, b)| on_face(a, b, 0.0));
            if stairs.goes_on(&cell, axis) {
                canvas.polygon(&face, OPEN_FACE, STANDARD);
                arrows.push((on_face(0.5, 0.5, 0.0), on_face(0.5, 0.5, 0.55)));
            } else if !stairs.is_standard(&next) {
                canvas.polygon(&face, colour, STANDARD);
            }
        }
    }
    arrows.into_iter().for_each(|(from, to)| canvas.arrow(from, to, STANDARD));
    for (monomial, cell) in &stairs.corners {
        let (x, y) = project(origin_of(cell));
        canvas.plate(
            (x + 5.0, y - 11.0),
            &Label::monomial(monomial, stairs.ring.variables()),
            CORNER,
        );
        canvas.dot((x, y), 4.5, CORNER);
    }
    canvas
}

/// The floor and two walls, the axes, and the exponents along edges that no cube hides.
fn room(stairs: &Staircase, canvas: &mut Canvas) {
    let sizes = [0, 1, 2].map(|axis| stairs.axes[axis].len() as f64);
    let at = |moves: &[(usize, f64)]| moved([0.0; 3], moves);
    for (axis, ticks) in stairs.axes.iter().enumerate() {
        for other in (0..3).filter(|&other| other != axis) {
            for place in (1..=ticks.len()).map(|place| (axis, place as f64)) {
                canvas.line(&[at(&[place]), at(&[place, (other, sizes[other])])], FAINT, 0.8);
            }
        }
        let (beside, anchor) = [(1, Anchor::Start), (0, Anchor::End), (0, Anchor::End)][axis];
        for (place, tick) in ticks.iter().enumerate() {
            let spot = at(&[(axis, place as f64 + 0.5), (beside, sizes[beside] + 0.45)]);
            canvas.text(spot, anchor, &Label::plain(&tick.label("…")), INK);
        }
    }
    for (axis, anchor) in [Anchor::End, Anchor::Start, Anchor::Middle].into_iter().enumerate() {
        canvas.arrow(at(&[]), at(&[(axis, sizes[axis] + 1.2)]), INK);
        let name = Label::variable(&stairs.ring.variables()[axis]);
        canvas.text(at(&[(axis, sizes[axis] + 1.45)]), anchor, &name, INK);
    }
}
