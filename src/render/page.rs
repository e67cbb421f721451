//! A worked computation, and its layout in the terminal and in LaTeX.
//!
//! Within a block's strings, formulas stand between two [`MATH`] marks, in their printed form.

use super::tex;

/// No name or number holds this character.
pub(super) const MATH: char = '\u{1}';
const INDENT: &str = "    ";
/// About how many characters of a formula fill a line of a LaTeX article.
const TEX_COLUMNS: usize = 76;
/// A `tabular` cannot break across pages, so a table is set in pieces of about this many lines.
const TEX_LINES: usize = 16;
/// Without this room between lines, the fractions of one touch those of the next.
const TEX_SPACING: &str = r"\lineskip=2pt \lineskiplimit=2pt";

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
                    let line = |(at, line): (usize, &String)| {
                        let hanging = if line.starts_with(MATH) { INDENT } else { "" };
                        let first = if at == 0 { &label } else { &blank };
                        wrapped(line, first, &format!("{blank}{hanging}"), columns)
                    };
                    lines.iter().enumerate().flat_map(line).collect()
                }
                Block::Table(rows) => plain_table(rows, columns),
                Block::Grid(rows) => plain_grid(rows),
            }
        };
        self.0.iter().map(|b| block(b).join("\n") + "\n").collect::<Vec<_>>().join("\n")
    }

    /// Paragraphs for the body of a LaTeX document, which end with the formula `result`.
    pub(crate) fn tex(&self, result: &str) -> String {
        let lines = |lines: &[String]| {
            lines.iter().map(|line| typeset(line)).collect::<Vec<_>>().join("\\\\\n")
        };
        let block = |block: &Block| match block {
            Block::Paragraph(text) => format!("{}\\par\\smallskip", typeset(text)),
            Block::Display(all) => {
                let items: String =
                    all.iter().map(|line| format!("\\item {}\n", typeset(line))).collect();
                let shape = r"\leftmargin=4em \itemindent=-2em \itemsep=2pt \parsep=0pt";
                format!("\\begin{{list}}{{}}{{{shape}}}\n{items}\\end{{list}}")
            }
            Block::Step(number, all) => {
                format!("\\begin{{itemize}}\n\\item[{number}.] {}\n\\end{{itemize}}", lines(all))
            }
            Block::Table(rows) => tex_table(rows),
            Block::Grid(rows) => tex_grid(rows),
        };
        let body: String = self.0.iter().map(|b| block(b) + "\n").collect();
        format!("\\begin{{flushleft}}{TEX_SPACING}\n{body}Result: ${result}$\n\\end{{flushleft}}")
    }
}

fn typeset(text: &str) -> String {
    let part = |(at, part): (usize, &str)| match at % 2 {
        0 => tex::text(part),
        _ => format!("${}$", tex::math(part)),
    };
    text.split(MATH).enumerate().map(part).collect()
}

fn width(text: &str) -> usize {
    text.chars().filter(|&c| c != MATH).count()
}

/// The pieces that stay on one line: words, short formulas, and the terms of long ones.
fn pieces(text: &str, room: usize) -> Vec<String> {
    let mut pieces = vec![String::new()];
    for (at, part) in text.split(MATH).enumerate() {
        let (is_formula, is_long) = (at % 2 == 1, width(part) > room / 2);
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

fn wrapped(text: &str, first: &str, later: &str, columns: usize) -> Vec<String> {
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

/// The columns' widths: the widest give way until all fit in `room`.
fn fitted_widths(rows: &[Vec<String>], room: usize) -> Vec<usize> {
    let natural = |column: usize| rows.iter().map(|row| width(&row[column])).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(natural).collect();
    let fits = |&cap: &usize| widths.iter().map(|&w| w.min(cap)).sum::<usize>() <= room;
    let cap = (8..=room).rev().find(fits).unwrap_or(8);
    widths.iter().map(|&w| w.min(cap)).collect()
}

fn plain_table(rows: &[Vec<String>], columns: usize) -> Vec<String> {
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
                format!("{:width$}", cell.get(line).map_or("", String::as_str))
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

fn tex_table(rows: &[Vec<String>]) -> String {
    let widths = fitted_widths(rows, TEX_COLUMNS - 3 * rows[0].len());
    // A column is as wide as its cells unless one of them must be broken.
    let is_broken: Vec<bool> = (widths.iter().enumerate())
        .map(|(at, &room)| rows.iter().any(|row| width(&row[at]) > room))
        .collect();
    let column = |(&room, &is_broken): (&usize, &bool)| match is_broken {
        true => format!("p{{{:.2}\\linewidth}}", (room + 3) as f64 / (TEX_COLUMNS + 9) as f64),
        false => "l".to_owned(),
    };
    let format: Vec<String> = widths.iter().zip(&is_broken).map(column).collect();
    let cell = |(cell, &is_broken): (&String, &bool)| match is_broken {
        true => format!("\\raggedright{TEX_SPACING} {}", typeset(cell)),
        false => typeset(cell),
    };
    let row = |row: &Vec<String>| {
        let cells: Vec<String> = row.iter().zip(&is_broken).map(cell).collect();
        format!("{} \\tabularnewline\n", cells.join(" & "))
    };
    let opening = format!(
        "\\begin{{center}}\\renewcommand{{\\arraystretch}}{{1.25}}\n\\begin{{tabular}}{{{}}}\n{}\\hline\n",
        format.join("|"),
        row(&rows[0])
    );
    let closing = "\\end{tabular}\n\\end{center}";
    let (mut out, mut lines) = (opening.clone(), 0);
    for cells in &rows[1..] {
        if lines >= TEX_LINES {
            out.extend([closing, "\n", &opening]);
            lines = 0;
        }
        out += &row(cells);
        let heights = cells.iter().zip(&widths).map(|(cell, &room)| width(cell) / (room + 1) + 1);
        lines += heights.max().unwrap_or(1);
    }
    out + closing
}

fn plain_grid(rows: &[Vec<String>]) -> Vec<String> {
    let widest = |at: usize| rows.iter().map(|row| width(&row[at])).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(|at| widest(at).max(2)).collect();
    let line = |row: &Vec<String>, axis: char| {
        let cells: String = (row.iter().zip(&widths).skip(1))
            .map(|(cell, &width)| format!("{:>width$} ", cell.replace(MATH, "")))
            .collect();
        let (label, margin) = (row[0].replace(MATH, ""), widths[0]);
        format!("  {label:>margin$} {axis}{cells}").trim_end().to_owned()
    };
    let Some((labels, body)) = rows.split_last() else { return Vec::new() };
    let length = widths[1..widths.len() - 1].iter().map(|width| width + 1).sum();
    let axis = format!("  {} └{}", " ".repeat(widths[0]), "─".repeat(length));
    body.iter().map(|row| line(row, '│')).chain([axis, line(labels, ' ')]).collect()
}

fn tex_grid(rows: &[Vec<String>]) -> String {
    let row = |row: &Vec<String>| row.iter().map(|c| typeset(c)).collect::<Vec<_>>().join(" & ");
    let Some((labels, body)) = rows.split_last() else { return String::new() };
    format!(
        "\\begin{{center}}\\setlength{{\\tabcolsep}}{{3pt}}\n\\begin{{tabular}}{{r|{}}}\n{}\\hline\n{}\n\\end{{tabular}}\n\\end{{center}}",
        "c".repeat(labels.len() - 1),
        body.iter().map(|cells| row(cells) + " \\\\\n").collect::<String>(),
        row(labels)
    )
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
