//! A page as lines of text.

use super::{Block, Page, fitted_widths};
use crate::render::markup::{Markup, Piece};
use crate::render::text::{padding, width};

const INDENT: &str = "    ";

impl Page {
    /// Lines of at most `columns` characters, as far as single terms allow.
    pub(crate) fn plain(&self, columns: usize) -> String {
        let block = |block: &Block| -> Vec<String> {
            match block {
                Block::Paragraph(text) => wrapped(text, "", "", columns),
                Block::Display(lines) => {
                    let hanging = INDENT.repeat(2);
                    lines.iter().flat_map(|line| wrapped(line, INDENT, &hanging, columns)).collect()
                }
                Block::Step(number, lines) => {
                    let label = format!("{number:2}. ");
                    let blank = " ".repeat(label.len());
                    let line = |(at, line): (usize, &Markup)| {
                        let is_formula = matches!(line.0.first(), Some(Piece::Formula(_)));
                        let hanging = if is_formula { INDENT } else { "" };
                        let first = if at == 0 { &label } else { &blank };
                        wrapped(line, first, &format!("{blank}{hanging}"), columns)
                    };
                    lines.iter().enumerate().flat_map(line).collect()
                }
                Block::Table(rows) => table(rows, columns),
                Block::Grid(rows) => grid(rows),
            }
        };
        self.0.iter().map(|b| block(b).join("\n") + "\n").collect::<Vec<_>>().join("\n")
    }
}

/// The pieces that stay on one line: words, short formulas, and the terms of long ones.
fn pieces(text: &Markup, room: usize) -> Vec<String> {
    let mut pieces = vec![String::new()];
    for piece in &text.0 {
        let part = piece.to_string();
        let (is_formula, is_long) = (matches!(piece, Piece::Formula(_)), width(&part) > room / 2);
        let mut previous = "";
        for (place, word) in part.split(' ').enumerate() {
            let may_break = !is_formula
                || is_long && (matches!(word, "+" | "-" | "=") || previous.ends_with(','));
            match pieces.last_mut() {
                Some(last) if place == 0 => *last += word,
                Some(last) if !may_break => last.extend([" ", word]),
                _ => pieces.push(word.to_owned()),
            }
            previous = word;
        }
    }
    pieces
}

fn wrapped(text: &Markup, first: &str, later: &str, columns: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces(text, columns.saturating_sub(later.len())) {
        match lines.last_mut() {
            Some(line) if width(line) + width(&piece) < columns => line.extend([" ", &piece]),
            Some(_) => lines.push(format!("{later}{piece}")),
            None => lines.push(format!("{first}{piece}")),
        }
    }
    lines
}

fn table(rows: &[Vec<Markup>], columns: usize) -> Vec<String> {
    let count = rows[0].len();
    let rooms = fitted_widths(rows, columns.saturating_sub(INDENT.len() + 3 * (count - 1)));
    let cells: Vec<Vec<Vec<String>>> = (rows.iter())
        .map(|row| {
            row.iter().zip(&rooms).map(|(cell, &room)| wrapped(cell, "", "  ", room)).collect()
        })
        .collect();
    let widths: Vec<usize> = (0..count)
        .map(|at| cells.iter().flat_map(|row| &row[at]).map(|line| width(line)).max().unwrap_or(0))
        .collect();
    let mut lines = Vec::new();
    for (index, row) in cells.iter().enumerate() {
        for line in 0..row.iter().map(Vec::len).max().unwrap_or(0) {
            let padded = |(cell, &width): (&Vec<String>, &usize)| {
                let text = cell.get(line).map_or("", String::as_str);
                format!("{text}{}", padding(text, width))
            };
            let parts: Vec<String> = row.iter().zip(&widths).map(padded).collect();
            lines.push(format!("{INDENT}{}", parts.join(" │ ")).trim_end().to_owned());
        }
        if index == 0 {
            let rules: Vec<String> = widths.iter().map(|&width| "─".repeat(width)).collect();
            lines.push(format!("{INDENT}{}", rules.join("─┼─")));
        }
    }
    lines
}

fn grid(rows: &[Vec<Markup>]) -> Vec<String> {
    let widest = |at: usize| rows.iter().map(|row| row[at].width()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(|at| widest(at).max(2)).collect();
    let flush_right = |cell: &Markup, width: usize| {
        let text = cell.to_string();
        format!("{}{text} ", padding(&text, width))
    };
    let line = |row: &Vec<Markup>, axis: char| {
        let cells: String = (row.iter().zip(&widths).skip(1))
            .map(|(cell, &width)| flush_right(cell, width))
            .collect();
        format!("  {}{axis}{cells}", flush_right(&row[0], widths[0])).trim_end().to_owned()
    };
    let Some((labels, body)) = rows.split_last() else { return Vec::new() };
    let length = widths[1..widths.len() - 1].iter().map(|width| width + 1).sum();
    let axis = format!("  {} └{}", " ".repeat(widths[0]), "─".repeat(length));
    body.iter().map(|row| line(row, '│')).chain([axis, line(labels, ' ')]).collect()
}

#[test]
fn a_cell_may_be_of_any_width() {
    let (long, short) = ("7".repeat(70_000), Markup::name("x"));
    let rows = vec![vec![Markup::name(&long); 3], vec![short; 3]];
    for block in [Block::Table(rows.clone()), Block::Grid(rows)] {
        assert_eq!(Page(vec![block]).plain(80).matches(&long).count(), 3);
    }
}
