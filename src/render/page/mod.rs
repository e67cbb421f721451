//! A worked computation, and its layout in the terminal, in a LaTeX document and in a browser.

mod latex;
mod math;
mod terminal;

use super::markup::Markup;

pub(super) enum Block {
    Paragraph(Markup),
    /// Indented lines.
    Display(Vec<Markup>),
    /// A numbered step, by its lines.
    Step(usize, Vec<Markup>),
    /// Rows, the first of which is the heading.
    Table(Vec<Vec<Markup>>),
    /// A staircase's cells; the first column and the last row label its axes.
    Grid(Vec<Vec<Markup>>),
}

#[derive(Default)]
pub(crate) struct Page(pub(super) Vec<Block>);

impl Block {
    fn parts(&self) -> Vec<&Markup> {
        match self {
            Self::Paragraph(text) => vec![text],
            Self::Display(lines) | Self::Step(_, lines) => lines.iter().collect(),
            Self::Table(rows) | Self::Grid(rows) => rows.iter().flatten().collect(),
        }
    }
}

/// The columns' widths: the widest give way until all fit in `room`.
fn fitted_widths(rows: &[Vec<Markup>], room: usize) -> Vec<usize> {
    let natural = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(natural).collect();
    let fits = |&cap: &usize| widths.iter().map(|&w| w.min(cap)).sum::<usize>() <= room;
    let cap = (8..=room).rev().find(fits).unwrap_or(8);
    widths.iter().map(|&w| w.min(cap)).collect()
}
