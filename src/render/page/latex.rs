//! A page as LaTeX.

use super::{Block, Page, fitted_widths};
use crate::render::latex::Typesetter;
use crate::render::markup::Markup;

/// About how many characters of a formula fill a line of a LaTeX article.
const COLUMNS: usize = 76;
/// A `tabular` cannot break across pages, so a table is set in pieces of about this many lines.
const LINES: usize = 16;
/// Without this room between lines, the fractions of one touch those of the next.
const SPACING: &str = r"\lineskip=2pt \lineskiplimit=2pt";

impl Page {
    /// Paragraphs for the body of a LaTeX document, which end with the formula `result`.
    pub(crate) fn latex(&self, result: &Markup) -> String {
        let setter = Typesetter::new(self.0.iter().flat_map(Block::parts).chain([result]));
        let lines = |lines: &[Markup]| {
            lines.iter().map(|line| setter.prose(line)).collect::<Vec<_>>().join("\\\\\n")
        };
        let block = |block: &Block| match block {
            Block::Paragraph(text) => format!("{}\\par\\smallskip", setter.prose(text)),
            Block::Display(all) => {
                let items: String =
                    all.iter().map(|line| format!("\\item {}\n", setter.prose(line))).collect();
                let shape = r"\leftmargin=4em \itemindent=-2em \itemsep=2pt \parsep=0pt";
                format!("\\begin{{list}}{{}}{{{shape}}}\n{items}\\end{{list}}")
            }
            Block::Step(number, all) => {
                format!("\\begin{{itemize}}\n\\item[{number}.] {}\n\\end{{itemize}}", lines(all))
            }
            Block::Table(rows) => table(rows, &setter),
            Block::Grid(rows) => grid(rows, &setter),
        };
        let result = setter.math(result);
        let body: String = self.0.iter().map(|b| block(b) + "\n").collect();
        format!("\\begin{{flushleft}}{SPACING}\n{body}Result: ${result}$\n\\end{{flushleft}}")
    }
}

fn table(rows: &[Vec<Markup>], setter: &Typesetter) -> String {
    let widths = fitted_widths(rows, COLUMNS - 3 * rows[0].len());
    // A column is as wide as its cells unless one of them must be broken.
    let is_broken: Vec<bool> = (widths.iter().enumerate())
        .map(|(at, &room)| rows.iter().any(|row| row[at].width() > room))
        .collect();
    let column = |(&room, &is_broken): (&usize, &bool)| match is_broken {
        true => format!("p{{{:.2}\\linewidth}}", (room + 3) as f64 / (COLUMNS + 9) as f64),
        false => "l".to_owned(),
    };
    let format: Vec<String> = widths.iter().zip(&is_broken).map(column).collect();
    let cell = |(cell, &is_broken): (&Markup, &bool)| match is_broken {
        true => format!("\\raggedright{SPACING} {}", setter.prose(cell)),
        false => setter.prose(cell),
    };
    let row = |row: &Vec<Markup>| {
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
        if lines >= LINES {
            out.extend([closing, "\n", &opening]);
            lines = 0;
        }
        out += &row(cells);
        let heights = cells.iter().zip(&widths).map(|(cell, &room)| cell.width() / (room + 1) + 1);
        lines += heights.max().unwrap_or(1);
    }
    out + closing
}

fn grid(rows: &[Vec<Markup>], setter: &Typesetter) -> String {
    let row =
        |row: &Vec<Markup>| row.iter().map(|c| setter.prose(c)).collect::<Vec<_>>().join(" & ");
    let Some((labels, body)) = rows.split_last() else { return String::new() };
    format!(
        "\\begin{{center}}\\setlength{{\\tabcolsep}}{{3pt}}\n\\begin{{tabular}}{{r|{}}}\n{}\\hline\n{}\n\\end{{tabular}}\n\\end{{center}}",
        "c".repeat(labels.len() - 1),
        body.iter().map(|cells| row(cells) + " \\\\\n").collect::<String>(),
        row(labels)
    )
}
