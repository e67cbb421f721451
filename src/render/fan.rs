//! The Gröbner fan as SVG: a quarter disc of weights for two variables, a triangle for three.

use std::f64::consts::FRAC_PI_2;

use super::text::abbreviate;
use crate::algebra::Scalar;
use crate::error::{Error, Result};
use crate::ideal::Ideal;
use crate::ideal::fan::Cone;

type Point = (f64, f64);

/// The side of the triangle and the radius of the disc, and the room around them.
const SIDE: f64 = 520.0;
const MARGIN: f64 = 48.0;
/// Fans with more cones than this have no legend.
const LEGEND_ROWS: usize = 26;
const LEGEND_WIDTH: f64 = 400.0;
const LINE_HEIGHT: f64 = 20.0;

pub(crate) fn picture(ideal: &Ideal) -> Result<String> {
    let names = ideal.ring().variables();
    let bottom = MARGIN + SIDE * if names.len() == 2 { 1.0 } else { 0.75f64.sqrt() };
    // Where each variable's unit weight is drawn.
    let corners: Vec<Point> = match names.len() {
        2 => vec![(MARGIN + SIDE, bottom), (MARGIN, MARGIN)],
        3 => vec![(MARGIN, bottom), (MARGIN + SIDE, bottom), (MARGIN + SIDE / 2.0, MARGIN)],
        count => {
            return Err(Error::domain(format!(
                "a fan is drawn for two or three variables, but `{}` has {count}; `groebnerFan I` lists its cones",
                ideal.ring()
            )));
        }
    };
    let cones = ideal.groebner_cones()?;
    let has_legend = cones.len() <= LEGEND_ROWS;
    let width = SIDE + 2.0 * MARGIN + if has_legend { LEGEND_WIDTH } else { 0.0 };
    let legend_bottom = if has_legend { MARGIN + LINE_HEIGHT * cones.len() as f64 } else { 0.0 };
    let height = (bottom.max(legend_bottom) + MARGIN).ceil();
    let mut shapes = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" height="{height}" font-family="sans-serif" font-size="13">"#
        ),
        format!("<title>The Gröbner fan, with {} cones</title>", cones.len()),
        r#"<rect width="100%" height="100%" fill="white"/>"#.to_owned(),
    ];
    let mut labels = Vec::new();
    for (index, cone) in cones.iter().enumerate() {
        let section = section(cone);
        let (outline, label) = match corners[..] {
            [_, _] => sector(&section, (MARGIN, bottom)),
            _ => polygon(&section, &corners),
        };
        let points: Vec<String> = outline.iter().map(|(x, y)| format!("{x:.2},{y:.2}")).collect();
        let (colour, description) = (colour(index), description(index, cone));
        shapes.push(format!(
            r##"<polygon points="{}" fill="{colour}" stroke="#333" stroke-width="0.7" stroke-linejoin="round"><title>{}</title></polygon>"##,
            points.join(" "),
            escaped(&abbreviate(&description, 400))
        ));
        labels.extend(label.map(|at| text(at, "middle", &index.to_string())));
        if has_legend {
            let (x, y) = (SIDE + 2.0 * MARGIN, MARGIN + LINE_HEIGHT * index as f64);
            labels.push(format!(
                r##"<rect x="{x}" y="{}" width="12" height="12" fill="{colour}" stroke="#333" stroke-width="0.7"/>"##,
                y - 6.0
            ));
            labels.push(text((x + 20.0, y), "start", &abbreviate(&description, 52)));
        }
    }
    for (name, &(x, y)) in names.iter().zip(&corners) {
        let y = if y < bottom { y - 16.0 } else { y + 18.0 };
        labels.push(text((x, y), "middle", &format!("weight of {}", abbreviate(name, 12))));
    }
    Ok([shapes, labels].concat().join("\n") + "\n</svg>\n")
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
fn sector(section: &[Vec<f64>], origin: Point) -> (Vec<Point>, Option<Point>) {
    let angles = || section.iter().map(|w| w[1].atan2(w[0]));
    let (first, last) = (angles().fold(FRAC_PI_2, f64::min), angles().fold(0.0, f64::max));
    let at = |angle: f64, radius: f64| {
        (origin.0 + radius * angle.cos(), origin.1 - radius * angle.sin())
    };
    let steps = ((last - first) * 40.0).ceil().max(1.0);
    let arc =
        (0..=steps as u32).map(|step| at(first + (last - first) * f64::from(step) / steps, SIDE));
    let has_room = (last - first) * SIDE > LINE_HEIGHT;
    (
        [origin].into_iter().chain(arc).collect(),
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

/// The cone's number, a weight inside it, and its leading monomials.
fn description(index: usize, cone: &Cone) -> String {
    let weights: Vec<String> = cone.weights.iter().map(i64::to_string).collect();
    let spell =
        |lead: &crate::Monomial| cone.basis.ring().term(Scalar::ONE, lead.clone()).to_string();
    let leads: Vec<String> = cone.basis.lead_monomials().iter().map(spell).collect();
    format!("{index}: weights {{{}}}, leads {{{}}}", weights.join(", "), leads.join(", "))
}

fn text((x, y): Point, anchor: &str, words: &str) -> String {
    format!(
        r#"<text x="{x:.1}" y="{:.1}" text-anchor="{anchor}">{}</text>"#,
        y + 4.5,
        escaped(words)
    )
}

pub(super) fn escaped(words: &str) -> String {
    words
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(char::is_control, " ")
}
