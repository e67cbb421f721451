use super::*;
use crate::Field;

/// A pixel or two, as a share of the window.
const CLOSE: f64 = 0.006;

fn plot(formulas: &[&str], window: Option<[&str; 4]>) -> Plot {
    let ring = Ring::new(Field::RATIONALS, ["x", "y"], &MonomialOrder::GREVLEX).unwrap();
    let bound = |text| ring.field().lift(&ring.parse(text).unwrap().as_constant().unwrap());
    let window = window.map(|bounds| Window::new(bounds.map(bound)).unwrap());
    Plot::new(&ring.ideal(formulas).unwrap(), window).unwrap()
}

/// What is drawn of a curve in the square from -2 to 2, as points of the plane.
fn drawn(formula: &str) -> Vec<[f64; 2]> {
    let plot = plot(&[formula], Some(["-2", "2", "-2", "2"]));
    let cells = plot.curves[0].paths.iter().flat_map(|path| steps_along(path, [1000; 2]));
    cells.map(|cell| cell.map(|n| (n as f64 + 0.5) / 250.0 - 2.0)).collect()
}

/// Each is near a point of the other.
#[track_caller]
fn assert_draws(formula: &str, truth: impl IntoIterator<Item = [f64; 2]>) {
    let truth = Vec::from_iter(truth.into_iter().filter(|p| p[0].abs().max(p[1].abs()) <= 2.0));
    let drawn = drawn(formula);
    let stray = |some: &[[f64; 2]], others: &[[f64; 2]]| {
        let is_near = |p: &[f64; 2], q: &[f64; 2]| (p[0] - q[0]).hypot(p[1] - q[1]) < 4.0 * CLOSE;
        some.iter().copied().find(|p| !others.iter().any(|q| is_near(p, q)))
    };
    assert_eq!(stray(&truth, &drawn), None, "missed in {formula}");
    assert_eq!(stray(&drawn, &truth), None, "invented in {formula}");
}

fn traced(from: f64, to: f64, at: impl Fn(f64) -> [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
    (0..=2000).map(move |step| at(from + (to - from) * f64::from(step) / 2000.0))
}

fn circle() -> impl Iterator<Item = [f64; 2]> {
    traced(0.0, 6.3, |t| [t.cos(), t.sin()])
}

#[test]
fn pieces_without_a_change_of_sign_are_drawn() {
    assert_draws("x^2 + y^2", [[0.0, 0.0]]);
    assert_draws("(x - y)^2", traced(-2.0, 2.0, |t| [t, t]));
    assert_draws(
        "x^2 y^4",
        traced(-2.0, 2.0, |t| [t, 0.0]).flat_map(|[t, _]| [[t, 0.0], [0.0, t]]),
    );
    let branch = traced(-1.2, 1.2, |t| [t * t + 1.0, t * (t * t + 1.0)]);
    assert_draws("y^2 - x^3 + x^2", branch.chain([[0.0, 0.0]]));
    let root = 2f64.sqrt();
    assert_draws("(x^2 - 2)^2 + (3y - 1)^2", [[root, 1.0 / 3.0], [-root, 1.0 / 3.0]]);
    assert_draws("(3x - 1)^2 + (7y - 1)^2 - 1/10^40", [[1.0 / 3.0, 1.0 / 7.0]]);
    assert_draws("(x^2 + y^2 - 1)^2 - 2/10^40", circle());
    assert_draws("(x - 3y)^2 + (x + y)^8", [[0.0, 0.0]]);
}

#[test]
fn a_near_miss_is_not_drawn() {
    assert_draws("(x^2 + y^2 - 1)^2 + 1/10^40", []);
    assert_draws("x^2 + y^2 + 1/10^40", []);
    assert_draws("(x + 2y)^2 - (x - y)^3", {
        traced(-1.6, 1.6, |t| [(t.powi(3) + 2.0 * t * t) / 3.0, (t.powi(3) - t * t) / 3.0])
    });
}

#[test]
fn a_lissajous_figure_of_degree_12_is_its_parametrization() {
    let t12 = "2048x^12 - 6144x^10 + 6912x^8 - 3584x^6 + 840x^4 - 72x^2 + 1";
    let formula = format!("{t12} - (16y^5 - 20y^3 + 5y)");
    let inside = traced(0.0, 3.15, |t| [(5.0 * t).cos(), (12.0 * t).cos()]);
    let outside = traced(0.0, 0.2, |t| [(5.0 * t).cosh(), (12.0 * t).cosh()]);
    assert_draws(&formula, inside.chain(outside.flat_map(|[x, y]| [[x, y], [-x, y]])));
}

#[test]
fn tangents_along_the_grid_and_its_border_leave_no_gap() {
    assert_draws("x^2 + y^2 - 1", circle());
    assert_draws("x^2 + y^2 - 4", circle().map(|p| p.map(|it| 2.0 * it)));
    assert_draws("x - 2", traced(-2.0, 2.0, |t| [2.0, t]));
    assert_draws("y - (3x - 1)^2", traced(-0.2, 0.9, |t| [t, (3.0 * t - 1.0).powi(2)]));
}

#[test]
fn a_chosen_window_shows_every_curve_and_common_point() {
    for (formulas, points) in [
        (&["x^2 + y^2 - 5", "x y - 2"][..], 4),
        (&["(x - 10^50)^2 + (y + 10^50)^2 - 10^60", "x + y"], 2),
        (&["x^2 + y^2 - 1/10^400", "x"], 2),
        (&["x y - 10^6", "y - x - 10^9", "x y - 10^6"], 2),
        (&["x^2 + y^2 - 1", "x^2 + y^2 - (1 + 1/10^6)^2"], 0),
        (&["x (x - 1)", "x (y - 3)"], 1),
        (&["y - 1000"], 0),
        (&["x^2 - 2"], 0),
    ] {
        let plot = plot(formulas, None);
        assert_eq!(plot.common_points.len(), points, "{formulas:?}");
        assert!(plot.common_points.iter().all(|point| plot.window.place(point).is_some()));
        let has_shape = |curve: &Curve| curve.paths.iter().any(|path| path.len() > 1);
        assert!(plot.curves.iter().all(has_shape), "{formulas:?}");
    }
    assert_eq!(plot(&["x y - 10^6"], None).curves[0].paths.len(), 2);
}

#[test]
fn a_narrow_window_parts_close_branches() {
    let window = ["1 - 1/10^20", "1 + 1/10^20", "-1/10^20", "1/10^20"];
    let plot = plot(&["(x^2 + y^2 - 1)^2 - 2/10^40"], Some(window));
    let across: Vec<f64> = plot.curves[0].paths.iter().map(|path| path[0][0]).collect();
    let truth = [0.5 - 2f64.sqrt() / 4.0, 0.5 + 2f64.sqrt() / 4.0];
    assert!(across.len() == 2 && (0..2).all(|at| (across[at] - truth[at]).abs() < CLOSE));
}
