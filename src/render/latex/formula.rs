//! Markup as LaTeX.

use super::names::{Names, letters};
use super::{SIGNS, text};
use crate::control::abandon;
use crate::render::markup::{Markup, Piece};
use crate::render::text::prefix;

/// Longer formulas may break after their commas.
const SHORT_FORMULA: usize = 80;
/// Round brackets that close within so many pieces, as in `S(g1, g2)`, are never broken.
const SHORT_GROUP: usize = 8;
/// A number with more digits may not fit on a line.
const LONG_NUMBER: usize = 60;

/// A formula on its own, for math mode.
pub(crate) fn math(formula: &Markup) -> String {
    Typesetter::new([formula]).math(formula)
}

/// Sets the parts of one document, in which a name is always spelt the same.
pub(crate) struct Typesetter<'a>(Names<'a>);

impl<'a> Typesetter<'a> {
    /// `parts` are all that it will be given.
    pub fn new(parts: impl IntoIterator<Item = &'a Markup>) -> Self {
        Self(Names::of(parts))
    }

    /// For text mode.
    pub fn prose(&self, prose: &Markup) -> String {
        let piece = |piece: &Piece| match piece {
            Piece::Formula(formula) => format!("${}$", self.math(formula)),
            _ => text(&piece.to_string()),
        };
        prose.0.iter().map(piece).collect()
    }

    /// For math mode.
    pub fn math(&self, formula: &Markup) -> String {
        let mut out = String::new();
        self.write(&mut out, &formula.0, !prefix(formula, SHORT_FORMULA).1);
        out.truncate(out.trim_end().len());
        out
    }

    fn write(&self, out: &mut String, pieces: &[Piece], may_break: bool) {
        let mut unbroken_until = 0;
        for (at, piece) in pieces.iter().enumerate() {
            abandon::point();
            let (before, after) = (pieces[..at].last(), pieces.get(at + 1));
            match piece {
                Piece::Sign("(") => {
                    let mut group = pieces[at..].iter().take(SHORT_GROUP);
                    let length = group.position(|piece| matches!(piece, Piece::Sign(")")));
                    unbroken_until = unbroken_until.max(at + length.unwrap_or(0));
                    out.push('(');
                }
                Piece::Sign(",") if may_break && at > unbroken_until => *out += r",\allowbreak\,",
                Piece::Sign(" ") if is_atom(before) && is_atom(after) => *out += r"\ ",
                Piece::Sign(sign) => {
                    *out += SIGNS.iter().find(|known| known.0 == *sign).map_or(*sign, |it| it.1)
                }
                Piece::Times => {
                    *out += match after {
                        Some(Piece::Number(_) | Piece::Ratio(_) | Piece::Sign("-")) => r" \cdot ",
                        _ if self.is_wordy(before) || self.is_wordy(after) => r"\,",
                        _ => "",
                    }
                }
                Piece::Number(number) => *out += &digits(number),
                Piece::Ratio(parts) => *out += &ratio(&parts[0], &parts[1]),
                Piece::Fraction(parts) => {
                    let [above, below] = parts.each_ref().map(|part| self.math(part));
                    *out += &match parts.iter().any(|part| part.width() > LONG_NUMBER) {
                        true => format!(r"({above})/\allowbreak ({below})"),
                        false => format!(r"\frac{{{above}}}{{{below}}}"),
                    }
                }
                Piece::Scale(power) => *out += &format!(r" \cdot 10^{{{power}}}"),
                Piece::Exponent(exponent) => {
                    // TeX refuses a second superscript on one atom.
                    if self.name(before).is_some_and(|name| name.contains('^')) {
                        *out += "{}";
                    }
                    *out += &format!("^{{{exponent}}}");
                }
                Piece::Keyword(word) => *out += &letters(word, true),
                Piece::Name(_) | Piece::Variable(..) => out.extend(self.name(Some(piece))),
                Piece::Words(words) => *out += &format!(r"\text{{{}}}", text(words)),
                Piece::Code(lines) => *out += &code(lines),
                Piece::Formula(inner) => self.write(out, &inner.0, may_break),
                Piece::Ideal(generators) => {
                    *out += r"\langle ";
                    self.write(out, &generators.0, may_break);
                    *out += r"\rangle ";
                }
                Piece::Rows(rows) => *out += &format!(r"\left({}\right)", self.array(rows, "c")),
                Piece::Cases(rows) => *out += &format!(r"\left\{{{}\right.", self.array(rows, "l")),
                Piece::Table(rows) => *out += &self.array(rows, "r"),
                Piece::TextOnly(_) => {}
            }
        }
    }

    fn name(&self, piece: Option<&Piece>) -> Option<&str> {
        match piece? {
            Piece::Name(name) => Some(self.0.get(name)),
            Piece::Variable(ring, index) => Some(self.0.get(&ring.variables()[*index])),
            _ => None,
        }
    }

    /// Whether it is a name of several letters, which must not run into its neighbour.
    fn is_wordy(&self, piece: Option<&Piece>) -> bool {
        self.name(piece)
            .is_some_and(|name| name.starts_with(r"\mathrm") || name.starts_with(r"\text"))
    }

    fn array(&self, rows: &[Vec<Markup>], alignment: &str) -> String {
        let row = |row: &Vec<Markup>| {
            row.iter().map(|entry| self.math(entry)).collect::<Vec<_>>().join(" & ")
        };
        format!(
            r"\begin{{array}}{{{}}} {} \end{{array}}",
            alignment.repeat(rows.first().map_or(0, Vec::len).max(1)),
            rows.iter().map(row).collect::<Vec<_>>().join(r" \\ ")
        )
    }
}

/// Whether a space beside it parts two words, and so must show.
fn is_atom(piece: Option<&Piece>) -> bool {
    !matches!(piece, None | Some(Piece::Sign(_)))
}

/// Digits, with places to break the line if they are many.
fn digits(number: &str) -> String {
    if number.len() <= LONG_NUMBER {
        return number.to_owned();
    }
    let piece = |start: usize| &number[start..number.len().min(start + 10)];
    (0..number.len()).step_by(10).map(piece).collect::<Vec<_>>().join(r"\allowbreak ")
}

fn ratio(above: &str, below: &str) -> String {
    match above.len().max(below.len()) > LONG_NUMBER {
        true => format!(r"({}/\allowbreak {})", digits(above), digits(below)),
        false => format!(r"\frac{{{above}}}{{{below}}}"),
    }
}

fn code(lines: &str) -> String {
    if !lines.contains('\n') {
        return format!(r"\texttt{{{}}}", text(lines));
    }
    let line = |line| format!(r"\texttt{{{}}}", text(line).replace(' ', "~"));
    let lines: Vec<String> = lines.lines().map(line).collect();
    format!(r"\begin{{array}}{{l}} {} \end{{array}}", lines.join(r" \\ "))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::markup::formula;
    use crate::{Integer, Rational};

    #[test]
    fn lines_break_in_long_numbers_and_not_in_short_brackets() {
        let long: Integer = "1234567890".repeat(9).parse().unwrap();
        let set = math(&formula!("{}", long));
        assert_eq!(set.split(r"\allowbreak ").collect::<Vec<_>>(), ["1234567890"; 9]);
        assert!(math(&formula!("S(f, g) = {}", long)).starts_with(r"S(f,\, g)"));
        assert!(!math(&formula!("{}*x", Rational::new(1.into(), long))).contains("frac"));
    }

    #[test]
    fn text_stays_text() {
        assert_eq!(text("-- Αϕ"), r"-{}- A$\phi$");
        assert_eq!(text(r"50% of \x_1 & $"), r"50\% of \textbackslash{}x\_1 \& \$");
        assert_eq!(math(&Markup::name(r"a\b%")), r"\texttt{a\textbackslash{}b\%}");
        assert_eq!(math(&Markup::name("x_{1")), r"x_{\texttt{\{1}}");
    }
}
