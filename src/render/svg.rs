//! SVG: a canvas that grows to hold what is drawn on it.

use crate::algebra::Monomial;

pub(super) type Point = (f64, f64);

pub(super) const INK: &str = "#222";
pub(super) const FAINT: &str = "#c4c9d0";
const MARGIN: f64 = 14.0;
const FONT_SIZE: f64 = 14.0;
/// A generous width for one character.
const LETTER: f64 = 8.5;

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

/// Marked-up text, and how many characters it shows.
pub(super) struct Label(String, usize);

impl Label {
    pub(super) fn plain(text: &str) -> Self {
        Self(escaped(text), text.chars().count())
    }

    pub(super) fn italic(text: &str) -> Self {
        let Self(marked, length) = Self::plain(text);
        Self(format!(r#"<tspan font-style="italic">{marked}</tspan>"#), length)
    }

    pub(super) fn variable(name: &str) -> Self {
        Self::italic(&variable(name))
    }

    pub(super) fn monomial(of: &Monomial, names: &[String]) -> Self {
        Self::italic(&monomial(of, names))
    }

    pub(super) fn then(self, next: Self) -> Self {
        Self(self.0 + &next.0, self.1 + next.1)
    }
}

fn escaped(words: &str) -> String {
    words
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(char::is_control, " ")
}

/// A number in the ten `digits`; `None` if it is no number.
fn respelt(number: &str, digits: &str) -> Option<String> {
    number.chars().map(|digit| digits.chars().nth(digit.to_digit(10)? as usize)).collect()
}

/// A name, with `x₁` for `x_1`.
fn variable(name: &str) -> String {
    let lowered =
        |(stem, index): (&str, &str)| Some(stem.to_owned() + &respelt(index, "₀₁₂₃₄₅₆₇₈₉")?);
    name.split_once('_').and_then(lowered).unwrap_or_else(|| name.to_owned())
}

/// A monomial as on paper: `x₁²y`, or `ab·c` where names are words.
pub(super) fn monomial(monomial: &Monomial, names: &[String]) -> String {
    let power = |(v, exponent): (usize, u32)| {
        let raised = respelt(&exponent.to_string(), "⁰¹²³⁴⁵⁶⁷⁸⁹").filter(|_| exponent > 1);
        variable(&names[v]) + &raised.unwrap_or_default()
    };
    let is_letter =
        |name: &String| variable(name).chars().skip(1).all(|c| ('₀'..='₉').contains(&c));
    let between = if names.iter().all(is_letter) { "" } else { "·" };
    match monomial.is_one() {
        true => "1".to_owned(),
        false => monomial.powers().map(power).collect::<Vec<_>>().join(between),
    }
}

#[derive(Default)]
pub(super) struct Canvas {
    shapes: Vec<String>,
    least: Point,
    greatest: Point,
}

impl Canvas {
    fn hold(&mut self, (x, y): Point) {
        self.least = (self.least.0.min(x), self.least.1.min(y));
        self.greatest = (self.greatest.0.max(x), self.greatest.1.max(y));
    }

    fn points(&mut self, points: &[Point]) -> String {
        points.iter().for_each(|&point| self.hold(point));
        points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ")
    }

    pub(super) fn line(&mut self, points: &[Point], colour: &str, width: f64) {
        let points = self.points(points);
        self.shapes.push(format!(
            r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#
        ));
    }

    /// A line through which another shows.
    pub(super) fn dashes(&mut self, points: &[Point], colour: &str, width: f64) {
        let points = self.points(points);
        self.shapes.push(format!(
            r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-dasharray="8 6"/>"#
        ));
    }

    pub(super) fn polygon(&mut self, points: &[Point], fill: &str, stroke: &str) {
        let points = self.points(points);
        self.shapes
            .push(format!(r#"<polygon points="{points}" fill="{fill}" stroke="{stroke}"/>"#));
    }

    /// A polygon that shows `note` under the pointer.
    pub(super) fn region(&mut self, points: &[Point], fill: &str, note: &str) {
        let (points, note) = (self.points(points), escaped(note));
        self.shapes.push(format!(
            r#"<polygon points="{points}" fill="{fill}" stroke="{INK}" stroke-width="0.7"><title>{note}</title></polygon>"#
        ));
    }

    pub(super) fn arrow(&mut self, from: Point, to: Point, colour: &str) {
        let length = (to.0 - from.0).hypot(to.1 - from.1);
        let (dx, dy) = ((to.0 - from.0) / length, (to.1 - from.1) / length);
        let base = (to.0 - 8.0 * dx, to.1 - 8.0 * dy);
        let barb = |side: f64| (base.0 + side * dy, base.1 - side * dx);
        self.line(&[from, base], colour, 1.4);
        self.polygon(&[to, barb(3.5), barb(-3.5)], colour, "none");
    }

    pub(super) fn dot(&mut self, (x, y): Point, radius: f64, colour: &str) {
        self.hold((x, y));
        self.shapes
            .push(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{colour}"/>"#));
    }

    /// A dot that stands out from lines, and shows `note` under the pointer.
    pub(super) fn mark(&mut self, (x, y): Point, note: &str) {
        self.hold((x, y));
        let note = escaped(note);
        self.shapes.push(format!(
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="5" fill="{INK}" stroke="white"><title>{note}</title></circle>"#
        ));
    }

    /// Text whose middle is at the height of `at`.
    pub(super) fn text(&mut self, at: Point, anchor: Anchor, label: &Label, colour: &str) {
        let (anchor, before) = match anchor {
            Anchor::Start => ("start", 0.0),
            Anchor::Middle => ("middle", 0.5),
            Anchor::End => ("end", 1.0),
        };
        let width = LETTER * label.1 as f64;
        self.hold((at.0 - before * width, at.1 - FONT_SIZE / 2.0));
        self.hold((at.0 + (1.0 - before) * width, at.1 + FONT_SIZE / 2.0));
        self.shapes.push(format!(
            r#"<text x="{:.1}" y="{:.1}" text-anchor="{anchor}" fill="{colour}">{}</text>"#,
            at.0,
            at.1 + FONT_SIZE * 0.35,
            label.0
        ));
    }

    /// A label on a white plate, which starts at this point.
    pub(super) fn plate(&mut self, (x, y): Point, label: &Label, colour: &str) {
        let (right, half) = (x + 0.85 * LETTER * label.1 as f64 + 6.0, FONT_SIZE * 0.62);
        self.polygon(
            &[(x, y - half), (right, y - half), (right, y + half), (x, y + half)],
            "white",
            colour,
        );
        self.text(((x + right) / 2.0, y), Anchor::Middle, label, colour);
    }

    /// Text beneath all that has been drawn.
    pub(super) fn caption(&mut self, caption: &str, colour: &str) {
        let below = ((self.least.0 + self.greatest.0) / 2.0, self.greatest.1 + 1.5 * FONT_SIZE);
        self.text(below, Anchor::Middle, &Label::plain(caption), colour);
    }

    /// The file.
    pub(super) fn finish(self, title: &str) -> String {
        let title = escaped(title);
        let (x, y) = ((self.least.0 - MARGIN).floor(), (self.least.1 - MARGIN).floor());
        let (width, height) =
            ((self.greatest.0 + MARGIN - x).ceil(), (self.greatest.1 + MARGIN - y).ceil());
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{x} {y} {width} {height}" width="{width}" height="{height}" font-family="sans-serif" font-size="{FONT_SIZE}" stroke-linejoin="round">
<title>{title}</title>
<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="white"/>
{}
</svg>
"#,
            self.shapes.join("\n")
        )
    }
}
