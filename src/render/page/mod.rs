//! A worked computation, and its layout in the terminal and in LaTeX.
//!
//! Within a block's strings, formulas stand between two [`MATH`] marks, in their printed form.

mod latex;
mod terminal;

/// No name or number holds this character.
const MATH: char = '\u{1}';

pub(super) enum Block {
    Paragraph(String),
    /// Indented lines.
    Display(Vec<String>),
    /// A numbered step, by its lines.
    Step(usize, Vec<String>),
    /// Rows, the first of which is the heading.
    Table(Vec<Vec<String>>),
    /// A staircase's cells; the first column and the last row label its axes.
    Grid(Vec<Vec<String>>),
}

#[derive(Default)]
pub(crate) struct Page(pub(super) Vec<Block>);

fn width(text: &str) -> usize {
    text.chars().filter(|&c| c != MATH).count()
}

/// The columns' widths: the widest give way until all fit in `room`.
fn fitted_widths(rows: &[Vec<String>], room: usize) -> Vec<usize> {
    let natural = |column: usize| rows.iter().map(|row| width(&row[column])).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(natural).collect();
    let fits = |&cap: &usize| widths.iter().map(|&w| w.min(cap)).sum::<usize>() <= room;
    let cap = (8..=room).rev().find(fits).unwrap_or(8);
    widths.iter().map(|&w| w.min(cap)).collect()
}

/// `format!`, for a template whose formulas stand between `$` signs.
macro_rules! words {
    ($template:literal $(, $argument:expr)* $(,)?) => {
        $crate::render::page::filled($template, &[$(&$argument),*])
    };
}
pub(super) use words;

/// Puts the arguments in the places `{}`. A `$` in an argument marks nothing.
pub(super) fn filled(template: &str, arguments: &[&dyn std::fmt::Display]) -> String {
    debug_assert_eq!(template.matches("{}").count(), arguments.len());
    let arguments = arguments.iter().map(ToString::to_string).chain([String::new()]);
    (template.split("{}").zip(arguments))
        .map(|(fixed, argument)| fixed.replace('$', MATH.encode_utf8(&mut [0; 4])) + &argument)
        .collect()
}
