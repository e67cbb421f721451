//! A page as formulas alone, for the typesetters of browsers.
//!
//! MathJax and KaTeX know no paragraph, list or table, and break no line. So the lines are broken
//! here, and stacked in arrays.

use super::{Block, Page, fitted_widths};
use crate::render::latex::Typesetter;
use crate::render::markup::{Markup, Piece};

/// What only LaTeX itself can set, and its stand-in.
const STAND_INS: [(&str, &str); 3] =
    [(r"\allowbreak", ""), (r"\textless{}", "$<$"), (r"\textgreater{}", "$>$")];
/// Text with these escapes would show them, and is better left plain.
const VERBATIM: [&str; 4] = [r"\texttt", r"\textb", r"\textascii", "[U+"];

/// Where a line may end in a formula: after its outermost commas, after any, or before signs too.
#[derive(Clone, Copy, PartialEq)]
enum Cut {
    Elements,
    Commas,
    Terms,
}

const CUTS: [Cut; 3] = [Cut::Elements, Cut::Commas, Cut::Terms];

impl Page {
    /// Its blocks, one above the other.
    pub(crate) fn math(&self, columns: usize) -> Option<String> {
        let setter = Typesetter::new(self.0.iter().flat_map(Block::parts));
        let set = |text: &Markup, room: usize, hanging: &str| -> Vec<String> {
            let line = |(at, line): (usize, &Markup)| {
                format!("{}{}", if at > 0 { hanging } else { "" }, setter.math(line))
            };
            lines(text, room).iter().enumerate().map(line).collect()
        };
        let all = |parts: &[Markup], hanging| -> Vec<String> {
            parts.iter().flat_map(|part| set(part, columns - 8, hanging)).collect()
        };
        let block = |block: &Block| match block {
            Block::Paragraph(text) => array("l", &set(text, columns, "")),
            Block::Display(parts) => format!(r"\qquad {}", array("l", &all(parts, r"\qquad "))),
            Block::Step(number, parts) => {
                let mut rows: Vec<_> = all(parts, "").iter().map(|it| format!("& {it}")).collect();
                rows[0].insert_str(0, &format!("{number}. "));
                array("rl", &rows)
            }
            Block::Table(rows) => {
                let rooms = fitted_widths(rows, columns.saturating_sub(3 * rows[0].len()));
                let cell = |(cell, &room): (&Markup, &usize)| stacked(&set(cell, room, r"\quad "));
                let row = |row: &Vec<Markup>| Vec::from_iter(row.iter().zip(&rooms).map(cell));
                let format = vec!["l"; rooms.len()].join("|");
                ruled(&format, rows.iter().map(row).collect(), 1)
            }
            Block::Grid(rows) => {
                let row = |row: &Vec<Markup>| row.iter().map(|cell| setter.math(cell)).collect();
                let format = format!("r|{}", "c".repeat(rows[0].len() - 1));
                ruled(&format, rows.iter().map(row).collect(), rows.len() - 1)
            }
        };
        let blocks = Vec::from_iter(self.0.iter().map(block)).join(" \\\\[10pt]\n");
        portable(format!("${}$", array("l", &[blocks])))
    }

    /// A value, on several lines if it is long. A list of long elements has one to a line.
    pub(crate) fn lone_formula(formula: &Markup, columns: usize) -> Option<String> {
        let setter = Typesetter::new([formula]);
        let mut elements = vec![formula.clone()];
        if formula.width() > columns {
            let parts = split(opened(formula), Cut::Elements);
            if parts.iter().any(|part| part.width() > columns / 4) {
                elements = parts;
            }
        }
        let mut rows: Vec<String> = Vec::new();
        for element in elements {
            for (at, line) in lines(&Piece::Formula(element).into(), columns).iter().enumerate() {
                let margin = match at {
                    _ if rows.is_empty() => "",
                    0 => r"\;\;",
                    _ => r"\qquad ",
                };
                rows.push(format!("{margin}{}", setter.math(line)));
            }
        }
        // Only plain text can break a line within a number.
        let has_long_number = |row: &String| row.contains(r"\allowbreak ");
        portable(format!("${}$", stacked(&rows))).filter(|_| !rows.iter().any(has_long_number))
    }
}

fn portable(latex: String) -> Option<String> {
    let is_verbatim = VERBATIM.iter().any(|escape| latex.contains(escape));
    (!is_verbatim).then(|| STAND_INS.iter().fold(latex, |all, (own, its)| all.replace(own, its)))
}

fn array(format: &str, rows: &[String]) -> String {
    format!(r"\begin{{array}}{{{format}}} {} \end{{array}}", rows.join(r" \\[2pt] "))
}

fn stacked(lines: &[String]) -> String {
    if lines.len() > 1 { array("l", lines) } else { lines.concat() }
}

/// A table with a rule above one row.
fn ruled(format: &str, rows: Vec<Vec<String>>, rule: usize) -> String {
    let row = |(at, cells): (usize, &Vec<String>)| {
        format!("{}{}", if at == rule { r"\hline " } else { "" }, cells.join(" & "))
    };
    format!(r"\qquad {}", array(format, &Vec::from_iter(rows.iter().enumerate().map(row))))
}

/// Prose in lines of about `room` characters. A formula is cut only if it is longer than that.
fn lines(text: &Markup, room: usize) -> Vec<Markup> {
    let mut parts: Vec<Piece> = Vec::new();
    for piece in &text.0 {
        match piece {
            Piece::Words(words) => {
                parts.extend(words.split_inclusive(' ').map(|word| Piece::Words(word.into())))
            }
            Piece::Formula(formula) => {
                parts.extend(fitted(opened(formula), room, &CUTS).into_iter().map(Piece::Formula))
            }
            other => parts.push(other.clone()),
        }
    }
    let (mut lines, mut used) = (vec![Markup::default()], 0);
    for part in parts {
        let shown = part.to_string();
        let width = shown.chars().count();
        let is_stop = matches!(part, Piece::Words(_)) && shown.starts_with(['.', ',', ':', ')']);
        if used > 0 && used + width > room && !is_stop {
            lines.push(Markup::default());
            used = 0;
        }
        used += width;
        let line = lines.len() - 1;
        match (lines[line].0.last_mut(), part) {
            (Some(Piece::Words(words)), Piece::Words(word)) => *words += &word,
            (_, part) => lines[line].0.push(part),
        }
    }
    lines
}

/// With the generators of its ideals laid open, so that a line may end among them.
fn opened(formula: &Markup) -> Markup {
    let piece = |piece: &Piece| match piece {
        Piece::Ideal(inner) => Markup::sign("⟨").then(opened(inner)).then(Markup::sign("⟩")).0,
        other => vec![other.clone()],
    };
    Markup(formula.0.iter().flat_map(piece).collect())
}

/// Parts that fit, as far as these kinds of cut can make them.
fn fitted(formula: Markup, room: usize, cuts: &[Cut]) -> Vec<Markup> {
    match cuts.split_first() {
        Some((&cut, rest)) if formula.width() > room => {
            split(formula, cut).into_iter().flat_map(|part| fitted(part, room, rest)).collect()
        }
        _ => vec![formula],
    }
}

fn split(formula: Markup, cut: Cut) -> Vec<Markup> {
    let (mut parts, mut part, mut depth) = (Vec::new(), Vec::new(), 0);
    for piece in formula.0 {
        let is_cut = match (&part[..], &piece) {
            ([.., Piece::Sign(","), Piece::Sign(" ")], _) => depth <= 1 || cut != Cut::Elements,
            ([.., Piece::Sign(" ")], Piece::Sign("+" | "-" | "=")) => cut == Cut::Terms,
            _ => false,
        };
        if is_cut {
            parts.push(Markup(std::mem::take(&mut part)));
        }
        match piece {
            Piece::Sign("(" | "{" | "[" | "⟨") => depth += 1,
            Piece::Sign(")" | "}" | "]" | "⟩") => depth -= 1,
            _ => {}
        }
        part.push(piece);
    }
    parts.push(Markup(part));
    parts
}
