//! Plane curves, in the terminal and as SVG.

mod numbers;
mod picture;
mod terminal;

pub(crate) use picture::picture;
pub(crate) use terminal::drawing;

use super::text::count;
use crate::curve::Plot;

/// What a picture would not tell by itself.
fn remarks(plot: &Plot, spell: impl Fn(&crate::Polynomial) -> String) -> Vec<String> {
    let hidden = plot.common_points.iter().filter(|point| plot.window.place(point).is_none());
    let mut remarks = Vec::new();
    if let Some(factor) = &plot.common_factor {
        remarks.push(format!("They have {} = 0 in common.", spell(factor)));
    } else if plot.curves.len() > 1 && plot.common_points.is_empty() {
        remarks.push("They have no real point in common.".to_owned());
    }
    match hidden.count() {
        0 => {}
        number => remarks.push(format!("Out of view: {}.", count(number, "common point"))),
    }
    remarks
}

/// The line of a legend for one curve.
fn legend(curve: &crate::curve::Curve, polynomial: String) -> String {
    let note = if curve.paths.is_empty() { "  (no point in view)" } else { "" };
    format!("{polynomial} = 0{note}")
}
