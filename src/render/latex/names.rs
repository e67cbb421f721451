//! Names in formulas. Two names never look alike.
//!
//! As on paper, `alpha` is α and `x1` is x with a subscript, unless `α` or `x_1` is about too.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{ALIKE, GREEK, text};
use crate::render::markup::{Markup, Piece};

/// Subscripts nested more deeply than this are set as they are typed.
const DEEPEST: usize = 8;

/// The LaTeX of each name in some markup, and of the other variables of its rings.
#[derive(Default)]
pub(super) struct Names<'a> {
    spellings: FxHashMap<&'a str, String>,
    rings: FxHashSet<*const String>,
}

impl<'a> Names<'a> {
    pub fn of(all: impl IntoIterator<Item = &'a Markup>) -> Self {
        let mut names = Self::default();
        all.into_iter().for_each(|markup| names.gather(markup));
        let look = |spelling: &str| spelling.replace(r"\text{", r"\mathrm{");
        let mut uses = FxHashMap::<String, usize>::default();
        for spelling in names.spellings.values() {
            *uses.entry(look(spelling)).or_default() += 1;
        }
        for (name, spelling) in &mut names.spellings {
            if uses[&look(spelling)] > 1 {
                *spelling = spell(name, true, 0);
            }
        }
        names
    }

    pub fn get(&self, name: &str) -> &str {
        &self.spellings[name]
    }

    fn add(&mut self, name: &'a str) {
        self.spellings.entry(name).or_insert_with(|| spell(name, false, 0));
    }

    fn gather(&mut self, markup: &'a Markup) {
        for piece in &markup.0 {
            match piece {
                Piece::Name(name) => self.add(name),
                Piece::Variable(ring, _) if self.rings.insert(ring.variables().as_ptr()) => {
                    ring.variables().iter().for_each(|name| self.add(name))
                }
                Piece::Formula(inner) | Piece::Ideal(inner) => self.gather(inner),
                Piece::Fraction(parts) => parts.iter().for_each(|part| self.gather(part)),
                Piece::Rows(rows) | Piece::Cases(rows) => {
                    rows.iter().flatten().for_each(|entry| self.gather(entry))
                }
                _ => {}
            }
        }
    }
}

/// A name such as `x'` or `a_(1,2)`. A literal one takes none of the liberties of paper.
fn spell(name: &str, is_literal: bool, depth: usize) -> String {
    let (head, index) = name.split_once('_').map_or((name, None), |(a, b)| (a, Some(b)));
    let word = head.trim_end_matches('\'');
    if word.is_empty() || depth > DEEPEST || !word.chars().all(char::is_alphanumeric) {
        return if is_integer(name) { name.into() } else { format!(r"\texttt{{{}}}", text(name)) };
    }
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let mut out = match stem {
        "" => word.to_owned(),
        _ if is_literal || stem == word => letters(word, is_literal),
        _ => format!("{}_{{{}}}", letters(stem, false), &word[stem.len()..]),
    };
    let has_subscript = out.contains('_');
    if word.len() < head.len() {
        out += &format!("^{{{}}}", r"\prime".repeat(head.len() - word.len()));
    }
    if let Some(index) = index {
        let within = |open, close| index.strip_prefix(open)?.strip_suffix(close);
        let (open, inner, close) = match (within('(', ')'), within('{', '}')) {
            (Some(inner), _) if is_literal => ("(", inner, ")"),
            (_, Some(inner)) if is_literal => (r"\{", inner, r"\}"),
            (round, curly) => ("", round.or(curly).unwrap_or(index), ""),
        };
        let parts: Vec<_> = inner.split(',').map(|p| spell(p, is_literal, depth + 1)).collect();
        // TeX refuses a second subscript on one atom.
        out.extend([if has_subscript { "{}_{" } else { "_{" }, open, &parts.join(","), close, "}"]);
    }
    out
}

fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|c| c.is_ascii_digit())
}

/// A word with no subscript.
pub(super) fn letters(word: &str, is_literal: bool) -> String {
    let is_it = |(letter, name): &&(char, &str)| {
        word.chars().eq([*letter]) || (word == *name && !is_literal)
    };
    let letter = |c: char| match is_literal && ALIKE[0].contains(c) {
        true => format!("{{[U+{:04X}]}}", u32::from(c)),
        false => text(c.encode_utf8(&mut [0; 4])),
    };
    match GREEK.iter().find(is_it) {
        Some((_, name)) => format!("\\{name} "),
        None if word.len() == 1 => word.to_owned(),
        None if word.is_ascii() => format!(r"\mathrm{{{word}}}"),
        None => format!(r"\text{{{}}}", word.chars().map(letter).collect::<String>()),
    }
}
