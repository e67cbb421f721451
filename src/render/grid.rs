//! Tables of text: a matrix at the prompt, and boxes.

use super::text::{Screen, padding, width};

/// The width of each column, whose cells may have several lines.
fn widths(rows: &[Vec<String>]) -> Vec<usize> {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let cells = |j: usize| rows.iter().filter_map(move |row| row.get(j));
    (0..count).map(|j| cells(j).flat_map(|c| c.lines()).map(width).max().unwrap_or(0)).collect()
}

/// The entries in columns between bars, if that fits the screen.
pub(crate) fn matrix(rows: &[Vec<String>], screen: Screen) -> Option<String> {
    let widths = widths(rows);
    let line = |row: &Vec<String>| {
        let cells: Vec<String> = row.iter().zip(&widths).map(|(c, &w)| format!("{c:w$}")).collect();
        format!("| {} |", cells.join("  "))
    };
    let fits =
        !widths.is_empty() && widths.iter().map(|w| w + 2).sum::<usize>() + 2 <= screen.columns;
    fits.then(|| rows.iter().map(line).collect::<Vec<_>>().join("\n"))
}

/// The cells in columns, each in a box or with `gap` spaces between them.
pub(crate) fn table(rows: &[Vec<String>], boxed: bool, gap: usize) -> String {
    let mut widths = widths(rows);
    widths.resize(widths.len().max(1), 0);
    let (bar, space) = (if boxed { "|" } else { "" }, " ".repeat(gap));
    let rule: Vec<String> = widths.iter().map(|w| "-".repeat(w + 2 * gap)).collect();
    let rule = boxed.then(|| format!("+{}+", rule.join("+")));
    let mut lines: Vec<String> = rule.iter().cloned().collect();
    for row in rows {
        for depth in 0..row.iter().map(|cell| cell.lines().count()).max().unwrap_or(0).max(1) {
            let cell = |(j, &width): (usize, &usize)| {
                let text = row.get(j).and_then(|cell| cell.lines().nth(depth)).unwrap_or_default();
                let padding = padding(text, width);
                format!("{}{text}{padding}{space}{bar}", if boxed { &space } else { "" })
            };
            let cells: String = widths.iter().enumerate().map(cell).collect();
            lines.push(format!("{bar}{}", cells.trim_end()));
        }
        lines.extend(rule.clone());
    }
    lines.extend(rule.filter(|_| rows.is_empty()));
    lines.join("\n")
}
