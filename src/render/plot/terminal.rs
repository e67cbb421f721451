//! A plot in the terminal, where a Braille character is two dots wide and four high.

use std::fmt::Write;

use super::numbers::{coordinates, ticks};
use super::{legend, remarks};
use crate::curve::{Plot, steps_along};
use crate::render::text::{abbreviate, wrap};

/// The characters along a side of a square plot. They are twice as high as they are wide.
const COLUMNS: usize = 41;
const MARK: char = '●';
/// A lone dot of Braille would be overlooked.
const SPECK: char = '•';
/// So many common points are listed.
const LISTED: usize = 12;
/// The bit of each dot, by its column and its row from the top.
const BITS: [[u32; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

/// Lines of at most `room` characters, as far as the labels allow.
pub(crate) fn drawing(plot: &Plot, room: usize) -> String {
    let (window, shape) = (&plot.window, plot.window.shape());
    let columns = COLUMNS as f64 / shape.clamp(0.7, 2.0);
    let columns = (columns as usize).min(room.saturating_sub(12)).max(9) | 1;
    let rows = (columns as f64 * shape / 2.0) as usize | 1;
    let cell = |share: f64, count: usize| ((share * count as f64) as usize).min(count - 1);

    let mut dots = vec![vec![0; columns]; rows];
    for path in plot.curves.iter().flat_map(|curve| &curve.paths) {
        for [x, y] in steps_along(path, [2 * columns, 4 * rows]) {
            dots[y / 4][x / 2] |= BITS[x % 2][3 - y % 4];
        }
    }
    let braille = |bits: &u32| char::from_u32(0x2800 + bits).filter(|_| *bits > 0).unwrap_or(' ');
    let mut cells: Vec<Vec<char>> =
        dots.iter().map(|row| row.iter().map(braille).collect()).collect();
    for path in plot.curves.iter().flat_map(|curve| &curve.paths) {
        if let [[x, y]] = path[..] {
            cells[cell(y, rows)][cell(x, columns)] = SPECK;
        }
    }
    let mut marked = Vec::new();
    for point in &plot.common_points {
        if let Some([x, y]) = window.place(point) {
            cells[cell(y, rows)][cell(x, columns)] = MARK;
            marked.push(point);
        }
    }

    let up = ticks(window, 1, |_| 2.5 / rows as f64);
    let margin = up.iter().map(|tick| tick.1.len()).max().unwrap_or(0) + 2;
    let names = plot.ring.variables();
    let mut lines = vec![format!("{:margin$} {}", "", names[1])];
    for (index, row) in cells.iter().enumerate().rev() {
        let tick = up.iter().find(|tick| cell(tick.0, rows) == index);
        let (label, axis) = tick.map_or(("", '│'), |tick| (&tick.1, '┤'));
        lines.push(format!("{label:>margin$} {axis}{}", String::from_iter(row)));
    }
    let (mut axis, mut labels) = (vec!['─'; columns], String::new());
    for (x, label) in ticks(window, 0, |letters| (letters + 3) as f64 / columns as f64) {
        let column = cell(x, columns);
        axis[column] = '┬';
        let end = (margin + 3 + column + (label.len() - 1) / 2).saturating_sub(labels.len());
        let _ = write!(labels, "{label:>end$}");
    }
    lines.extend([
        format!("{:margin$} └{} {}", "", String::from_iter(axis), names[0]),
        labels,
        "".into(),
    ]);

    let spell = |f: &crate::Polynomial| abbreviate(f, room.saturating_sub(32).max(20));
    lines.extend(plot.curves.iter().map(|it| format!("    {}", legend(it, spell(&it.equation)))));
    // A point must not be broken at its own spaces.
    let listed = marked.iter().take(LISTED).map(|it| coordinates(it, window).replace(' ', "~"));
    let rest = (marked.len() > LISTED).then(|| format!("and~{}~more", marked.len() - LISTED));
    if !marked.is_empty() {
        let all = format!("{MARK} {}", Vec::from_iter(listed.chain(rest)).join(", "));
        lines.push(wrap(&all, "    ", room).replace('~', " "));
    }
    lines.extend(remarks(plot, spell).iter().map(|remark| format!("    {remark}")));
    Vec::from_iter(lines.iter().map(|line| line.trim_end())).join("\n")
}
