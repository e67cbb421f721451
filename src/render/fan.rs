//! The Gröbner fan as SVG: a quarter disc of weights for two variables, a triangle for three.

use std::f64::consts::FRAC_PI_2;

use super::svg::{self, Anchor, Canvas, INK, Label, Point};
use super::text::abbreviate_list;
use crate::control::error::{Error, Result};
use crate::ideal::Ideal;
use crate::ideal::fan::Cone;

/// The side of the triangle, and the radius of the disc.
const SIDE: f64 = 460.0;
/// Fans with more cones than this have no legend, and their cones no numbers.
const LEGEND_ROWS: usize = 26;
const LINE_HEIGHT: f64 = 20.0;

pub(crate) fn picture(ideal: &Ideal) -> Result<String> {
    let names = ideal.ring().variables();
    // Where each variable's unit weight is drawn.
    let corners: Vec<Point> = match names.len() {
        2 => vec![(SIDE, 0.0), (0.0, -SIDE)],
        3 => vec![(0.0, 0.0), (SIDE, 0.0), (SIDE / 2.0, -SIDE * 0.75f64.sqrt())],
        count => {
            return Err(Error::domain(format!(
                "a fan is drawn for two or three variables, but `{}` has {count}; `groebnerFan I` lists its cones",
                ideal.ring()
            )));
        }
    };
    let top = corners[names.len() - 1].1;
    let cones = ideal.groebner_cones()?;
    let mut canvas = Canvas::default();
    for (index, cone) in cones.iter().enumerate() {
        let section = section(cone);
        let (outline, middle) =
            if names.len() == 2 { sector(&section) } else { polygon(&section, &corners) };
        canvas.region(&outline, &colour(index), &description(index, cone, 400));
        if cones.len() <= LEGEND_ROWS {
            if let Some(middle) = middle {
                canvas.text(middle, Anchor::Middle, &Label::plain(&index.to_string()), INK);
            }
            let (x, y) = (SIDE + 30.0, top + LINE_HEIGHT * index as f64);
            canvas.dot((x, y), 7.0, &colour(index));
            let line = Label::plain(&description(index, cone, 48));
            canvas.text((x + 14.0, y), Anchor::Start, &line, INK);
        }
    }
    for (name, &(x, y)) in names.iter().zip(&corners) {
        let label = Label::plain("weight of ").then(Label::variable(name));
        canvas.text((x, if y < 0.0 { y - 16.0 } else { 18.0 }), Anchor::Middle, &label, INK);
    }
    Ok(canvas.finish(&format!("A Gröbner fan with {}", super::text::count(cones.len(), "cone"))))
}

/// The vertices of the part of the cone where the weights sum to 1, in order around it.
fn section(cone: &Cone) -> Vec<Vec<f64>> {
    let count = cone.weights.len();
    let unit = |j: usize| (0..count).map(|k| f64::from(j == k)).collect();
    cone.facets.iter().fold((0..count).map(unit).collect(), |vertices: Vec<Vec<f64>>, facet| {
        let height =
            |w: &[f64]| w.iter().zip(&facet.normal).map(|(w, &n)| w * n as f64).sum::<f64>();
        let mut clipped = Vec::new();
        for (a, b) in vertices.iter().zip(vertices.iter().cycle().skip(1)) {
            let (here, there) = (height(a), height(b));
            if here >= 0.0 {
                clipped.push(a.clone());
            }
            if here * there < 0.0 {
                let along = here / (here - there);
                clipped.push(a.iter().zip(b).map(|(a, b)| a + along * (b - a)).collect());
            }
        }
        clipped
    })
}

/// A cone in the plane, and a place for its number if there is room.
fn sector(section: &[Vec<f64>]) -> (Vec<Point>, Option<Point>) {
    let angles = || section.iter().map(|w| w[1].atan2(w[0]));
    let (first, last) = (angles().fold(FRAC_PI_2, f64::min), angles().fold(0.0, f64::max));
    let at = |angle: f64, radius: f64| (radius * angle.cos(), -radius * angle.sin());
    let steps = ((last - first) * 40.0).ceil().max(1.0);
    let arc =
        (0..=steps as u32).map(|step| at(first + (last - first) * f64::from(step) / steps, SIDE));
    let has_room = (last - first) * SIDE > 0.75 * LINE_HEIGHT;
    (
        [(0.0, 0.0)].into_iter().chain(arc).collect(),
        has_room.then(|| at((first + last) / 2.0, 0.92 * SIDE)),
    )
}

/// A cone's section in the triangle, and its centroid if that has room for a number.
fn polygon(section: &[Vec<f64>], corners: &[Point]) -> (Vec<Point>, Option<Point>) {
    let place = |w: &Vec<f64>| {
        w.iter().zip(corners).fold((0.0, 0.0), |p, (w, c)| (p.0 + w * c.0, p.1 + w * c.1))
    };
    let outline: Vec<Point> = section.iter().map(place).collect();
    let (mut area, mut perimeter, mut moment) = (0.0, 0.0, (0.0, 0.0));
    for (a, b) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        let part = (a.0 * b.1 - b.0 * a.1) / 2.0;
        (area, perimeter) = (area + part, perimeter + (a.0 - b.0).hypot(a.1 - b.1));
        moment = (moment.0 + part * (a.0 + b.0) / 3.0, moment.1 + part * (a.1 + b.1) / 3.0);
    }
    let has_room = 4.0 * area.abs() > LINE_HEIGHT * 1.2 * perimeter;
    (outline, has_room.then(|| (moment.0 / area, moment.1 / area)))
}

/// Pale colours whose hues step by the golden angle, so that neighbours differ.
fn colour(index: usize) -> String {
    format!("hsl({}, 65%, 84%)", (210 + 137 * index) % 360)
}

/// The cone's number, a weight inside it, and the leading monomials that fit in `room` characters.
fn description(index: usize, cone: &Cone, room: usize) -> String {
    let names = cone.basis.ring().variables();
    let leads = cone.basis.lead_monomials().iter().map(|lead| svg::monomial(lead, names));
    let weights = abbreviate_list(&cone.weights, room);
    format!("{index}: weights ({weights}), leads {}", abbreviate_list(leads, room))
}
