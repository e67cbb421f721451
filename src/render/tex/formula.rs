//! Formulas, typeset from their printed form so that every kind of value has LaTeX.
//!
//! Every group that is opened is closed, whatever the input.

use super::{GREEK, SIGNS, text};

/// Longer formulas may break after their commas.
const SHORT_FORMULA: usize = 80;
/// Round brackets that close within so many characters are never broken.
const SHORT_GROUP: usize = 16;
/// A number with more digits may not fit on a line.
const LONG_NUMBER: usize = 60;

/// A printed value, for math mode.
pub(crate) fn math(printed: &str) -> String {
    let mut setter = Setter {
        rest: printed,
        out: String::new(),
        open: Vec::new(),
        scripts: String::new(),
        is_long: printed.len() > SHORT_FORMULA,
    };
    while !setter.rest.is_empty() {
        setter.advance();
    }
    while !setter.open.is_empty() {
        setter.close();
    }
    setter.out.trim_end().to_owned()
}

/// A bracket that has been opened.
enum Open {
    /// With what closes it.
    Plain(&'static str),
    /// A round one that closes soon, as in `S(g1, g2)`, and so stays on one line.
    Short,
    /// A subscript or a superscript, after an atom that has these already.
    Script(String),
    /// With the place for its columns' format, and the most commas in a row.
    Matrix(usize, usize),
    /// With its commas so far.
    Row(usize),
}

struct Setter<'a> {
    rest: &'a str,
    out: String,
    open: Vec<Open>,
    /// Which of `_` and `^` the last atom has. TeX refuses a second of either.
    scripts: String,
    is_long: bool,
}

impl<'a> Setter<'a> {
    fn eat(&mut self, start: &str) -> bool {
        self.rest.strip_prefix(start).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn atom(&mut self, tex: &str) {
        self.out += tex;
        self.scripts.clear();
    }

    fn bracket(&mut self, opening: &str, closing: &'static str) {
        self.atom(opening);
        self.open.push(Open::Plain(closing));
    }

    fn advance(&mut self) {
        if let Some((_, tex)) = SIGNS.iter().find(|sign| self.eat(sign.0)) {
            return self.atom(tex);
        }
        let Some(next) = self.rest.chars().next() else { return };
        if next.is_ascii_digit() {
            return self.number();
        } else if next.is_alphabetic() {
            return self.word();
        }
        self.rest = &self.rest[next.len_utf8()..];
        match next {
            '(' => {
                let is_short = self.rest.bytes().take(SHORT_GROUP).any(|byte| byte == b')');
                self.atom("(");
                self.open.push(if is_short { Open::Short } else { Open::Plain(")") });
            }
            '[' => self.bracket("[", "]"),
            '{' if matches!(self.open.last(), Some(Open::Matrix(..))) => {
                // The empty group keeps a `[` or a `*` from being read as part of `\\`.
                self.atom(if self.rest.starts_with(['[', '*']) { "{}" } else { "" });
                self.open.push(Open::Row(0));
            }
            '{' => self.bracket(r"\{", r"\}"),
            ')' | ']' | '}' => self.close(),
            ',' => self.comma(),
            '_' | '^' => self.script(next),
            '\'' => {
                self.begin_script('^');
                self.out += r"\prime}";
            }
            '*' => self.times(),
            '"' => self.string(),
            '+' | '-' | '=' | '<' | '>' | '/' | '|' | '!' | ':' | ';' | '.' => {
                self.atom(next.encode_utf8(&mut [0; 4]))
            }
            _ if next.is_whitespace() => {
                let parts_words = self.out.ends_with(|c: char| c == '}' || c.is_alphanumeric())
                    && self.rest.starts_with(char::is_alphanumeric);
                self.atom(if parts_words { r"\ " } else { " " });
            }
            _ => self.atom(&format!(r"\text{{{}}}", text(&next.to_string()))),
        }
    }

    fn close(&mut self) {
        match self.open.pop() {
            Some(Open::Plain(closing)) => self.atom(closing),
            Some(Open::Script(scripts)) => {
                self.out.push('}');
                self.scripts = scripts;
            }
            Some(Open::Row(commas)) => {
                if let Some(Open::Matrix(_, most)) = self.open.last_mut() {
                    *most = commas.max(*most);
                }
            }
            Some(Open::Matrix(place, commas)) => {
                self.out.insert_str(place, &"c".repeat(commas + 1));
                self.atom(r" \end{array}\right)");
            }
            Some(Open::Short) | None => self.atom(")"),
        }
    }

    fn comma(&mut self) {
        let tex = match self.open.last_mut() {
            Some(Open::Row(commas)) => {
                *commas += 1;
                " &"
            }
            Some(Open::Matrix(..)) => r" \\",
            Some(Open::Script(_)) => ",",
            Some(Open::Short) => r",\,",
            _ if self.is_long => r",\allowbreak\,",
            _ => r",\,",
        };
        self.atom(tex);
    }

    fn begin_script(&mut self, sign: char) {
        if self.scripts.contains(sign) {
            self.atom("{}");
        }
        self.scripts.push(sign);
        self.out.extend([sign, '{']);
    }

    fn script(&mut self, sign: char) {
        self.begin_script(sign);
        let scripts = std::mem::take(&mut self.scripts);
        self.open.push(Open::Script(scripts));
        if self.eat("(") || self.eat("{") {
            return;
        }
        if self.eat("-") {
            self.out.push('-');
        }
        let word = self.take(char::is_alphanumeric);
        self.out +=
            &if word.bytes().all(|c| c.is_ascii_digit()) { word.into() } else { letters(word) };
        self.close();
    }

    fn times(&mut self) {
        let word_length =
            |end: &mut dyn Iterator<Item = char>| end.take_while(|c| c.is_alphabetic()).count();
        let before = &mut self.out.trim_end_matches('}').chars().rev();
        let is_wordy = word_length(before) > 1 || word_length(&mut self.rest.chars()) > 1;
        self.atom(match self.rest.chars().next() {
            Some('0'..='9' | '-') => r" \cdot ",
            _ if is_wordy => r"\,",
            _ => "",
        });
    }

    fn number(&mut self) {
        let digit = |c: char| c.is_ascii_digit();
        let whole = self.take(digit);
        let after =
            |rest: &'a str, sign: char| rest.strip_prefix(sign).filter(|r| r.starts_with(digit));
        if let Some(rest) = after(self.rest, '/')
            && !rest.trim_start_matches(digit).starts_with('^')
        {
            self.rest = rest;
            let below = self.take(digit);
            return self.atom(&match whole.len().max(below.len()) > LONG_NUMBER {
                true => format!(r"({}/\allowbreak {})", digits(whole), digits(below)),
                false => format!(r"\frac{{{whole}}}{{{below}}}"),
            });
        }
        self.atom(&digits(whole));
        if let Some(rest) = after(self.rest, '.') {
            self.rest = rest;
            let decimals = self.take(digit);
            self.out.extend([".", &digits(decimals)]);
        }
        if let Some(rest) = self.rest.strip_prefix('e')
            && rest.trim_start_matches(['-', '+']).starts_with(digit)
        {
            self.rest = rest.trim_start_matches('+');
            self.out += r" \cdot 10";
            self.script('^');
        }
    }

    fn word(&mut self) {
        let word = self.take(char::is_alphanumeric);
        match word {
            "QQ" => self.atom(r"\mathbb{Q}"),
            "ZZ" => self.atom(r"\mathbb{Z}"),
            "infinity" => self.atom(r"\infty "),
            "ii" => self.atom(r"\mathrm{i}"),
            "ideal" if self.eat("(") => self.bracket(r"\langle ", r"\rangle "),
            "matrix" | "mutableMatrix" | "matrixOrder" if self.eat(" {") || self.eat("{") => {
                self.atom(if word == "matrixOrder" { r"\mathrm{matrixOrder}" } else { "" });
                self.out += r"\left(\begin{array}{";
                self.open.push(Open::Matrix(self.out.len(), 0));
                self.out += "} ";
            }
            _ => {
                // As on paper, x1 is x with a subscript.
                let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
                self.atom(&letters(stem));
                if stem.len() < word.len() {
                    self.begin_script('_');
                    self.out.extend([&word[stem.len()..], "}"]);
                }
            }
        }
    }

    /// A string within a value, after its opening quote.
    fn string(&mut self) {
        let mut is_escaped = false;
        let end = self.rest.find(|c| {
            let ends = c == '"' && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            ends
        });
        let (inside, rest) = self.rest.split_at(end.map_or(self.rest.len(), |end| end + 1));
        self.rest = rest;
        self.atom(&format!(r"\texttt{{{}}}", text(&format!("\"{inside}"))));
    }
}

/// Digits, with places to break the line if they are many.
fn digits(number: &str) -> String {
    if number.len() <= LONG_NUMBER {
        return number.to_owned();
    }
    let piece = |start: usize| &number[start..number.len().min(start + 10)];
    (0..number.len()).step_by(10).map(piece).collect::<Vec<_>>().join(r"\allowbreak ")
}

/// A name with no subscript.
fn letters(word: &str) -> String {
    match GREEK.iter().find(|(letter, name)| word == *name || word.chars().eq([*letter])) {
        Some((_, name)) => format!("\\{name} "),
        None if word.len() == 1 => word.to_owned(),
        None if word.is_ascii() => format!(r"\mathrm{{{word}}}"),
        None => format!(r"\text{{{}}}", text(word)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn printed_forms_become_formulas() {
        for (printed, tex) in [
            ("x^12*y - 1/3*y + 1", r"x^{12}y - \frac{1}{3}y + 1"),
            ("x1^2*x_(1,2)*α*b", r"x_{1}^{2}x_{1,2}\alpha b"),
            ("ideal(x', ab*c)", r"\langle x^{\prime},\, \mathrm{ab}\,c\rangle"),
            ("x'^2", r"x^{\prime}{}^{2}"),
            ("2^3*5", r"2^{3} \cdot 5"),
            ("1/2^3", "1/2^{3}"),
            ("ZZ/101[a]", r"\mathbb{Z}/101[a]"),
            ("2.50e-21", r"2.50 \cdot 10^{-21}"),
            (
                "matrix {{1, x}, {y, 2}}",
                r"\left(\begin{array}{cc} 1 & x \\ y & 2 \end{array}\right)",
            ),
        ] {
            assert_eq!(math(printed), tex);
        }
    }

    #[test]
    fn lines_break_in_long_numbers_and_not_in_short_brackets() {
        let long = "1234567890".repeat(9);
        assert_eq!(math(&long).split(r"\allowbreak ").collect::<Vec<_>>(), ["1234567890"; 9]);
        assert!(math(&format!("S(f, g) = {long}")).starts_with(r"S(f,\, g)"));
        assert!(!math(&format!("1/{long}*x")).contains("frac"));
    }

    #[test]
    fn text_stays_text() {
        assert_eq!(text("-- Αϕ"), r"-{}- A$\phi$");
        assert_eq!(text(r"50% of \x_1 & $"), r"50\% of \textbackslash{}x\_1 \& \$");
        assert_eq!(math(r"a\b%"), r"a\text{\textbackslash{}}b\text{\%}");
        assert_eq!(math("x_(1"), "x_{1}");
    }
}
