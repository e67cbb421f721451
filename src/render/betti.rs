//! Betti tables, in Macaulay2's layout: the generators of degree d in the i-th free module are
//! counted in column i and row d − i.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::markup::{Markup, ToMarkup, formula};

/// More empty rows than this are left out.
const LONGEST_GAP: i64 = 200;

/// Its cells, with the labels.
pub(crate) struct BettiTable(Vec<Vec<String>>);

impl BettiTable {
    /// From triples (index, degree, count).
    pub(crate) fn new(entries: &[(u16, i64, u64)]) -> Option<Self> {
        let mut counts: BTreeMap<(i64, u16), u128> = BTreeMap::new();
        for &(index, degree, count) in entries {
            *counts.entry((degree.checked_sub(index.into())?, index)).or_default() +=
                u128::from(count);
        }
        let indices = || entries.iter().map(|entry| entry.0);
        let columns = indices().min().unwrap_or(1)..=indices().max().unwrap_or(0);
        let line = |label: &str, cell: &dyn Fn(u16) -> String| -> Vec<String> {
            [label.to_owned()].into_iter().chain(columns.clone().map(cell)).collect()
        };
        let total =
            |i| counts.iter().filter(|entry| entry.0.1 == i).map(|entry| entry.1).sum::<u128>();
        let mut lines =
            vec![line("", &|i| i.to_string()), line("total:", &|i| total(i).to_string())];
        let mut last: Option<i64> = None;
        for row in counts.keys().map(|key| key.0).collect::<BTreeSet<i64>>() {
            let mut first = last.replace(row).map_or(row, |last| last + 1);
            if row.saturating_sub(first) > LONGEST_GAP {
                lines.push(line("...", &|_| String::new()));
                first = row;
            }
            for row in first..=row {
                let cell = |i| counts.get(&(row, i)).map_or(".".into(), u128::to_string);
                lines.push(line(&format!("{row}:"), &cell));
            }
        }
        Some(Self(lines))
    }
}

impl fmt::Display for BettiTable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let width = |at: usize| self.0.iter().map(|line| line[at].len()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.0[0].len()).map(width).collect();
        let line = |cells: &Vec<String>| {
            let padded = cells.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}"));
            padded.collect::<Vec<_>>().join(" ")
        };
        f.write_str(&self.0.iter().map(line).collect::<Vec<_>>().join("\n"))
    }
}

impl ToMarkup for BettiTable {
    fn markup(&self) -> Markup {
        let cell = |text: &String| {
            let (label, is_label) =
                text.strip_suffix(':').map_or((&text[..], false), |l| (l, true));
            let label = match label.parse::<i128>() {
                Ok(number) => number.markup(),
                Err(_) if label == "total" => Markup::keyword(label),
                Err(_) if label == "..." => formula!("..."),
                Err(_) if label == "." => formula!("."),
                Err(_) => Markup::default(),
            };
            if is_label { formula!("{}:", label) } else { label }
        };
        Markup::table(self.0.iter().map(|line| line.iter().map(cell).collect()).collect())
    }
}
