//! msolve's format: a line of variables, a line with the characteristic, and polynomials between commas.

use dashu_int::{IBig, UBig};
use rustc_hash::{FxHashMap, FxHashSet};

use super::literal::integer;
use super::{Span, SyntaxError};

/// A system whose terms are still to be read, one at a time.
pub(crate) struct System<'a> {
    pub variables: Vec<&'a str>,
    pub characteristic: (UBig, Span),
    indices: FxHashMap<&'a str, usize>,
    scanner: Scanner<'a>,
}

pub(crate) struct Term {
    pub numerator: IBig,
    pub denominator: IBig,
    /// Variables by index, with exponents. A variable may occur twice.
    pub powers: Vec<(usize, u64)>,
    pub span: Span,
}

const MINUS: [char; 3] = ['-', '−', '–'];
const TIMES: [char; 3] = ['*', '·', '×'];

struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take_while(&mut self, mut test: impl FnMut(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Skips blanks, and says whether a line ended among them.
    fn skip_blanks(&mut self) -> bool {
        self.take_while(|c| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'))
            .contains('\n')
    }

    fn eat(&mut self, letters: &[char]) -> bool {
        let found = self.rest().chars().next().filter(|c| letters.contains(c));
        self.at += found.map_or(0, char::len_utf8);
        found.is_some()
    }

    fn at_digit(&self) -> bool {
        self.rest().starts_with(|c: char| c.is_ascii_digit())
    }

    fn at_name(&self) -> bool {
        self.rest().starts_with(|c: char| c.is_alphabetic() || c == '_')
    }

    fn digits(&mut self) -> &'a str {
        self.take_while(|c| c.is_ascii_digit())
    }

    /// Names such as `a_21`, `x[1,2]` and `y(3)` are all in use.
    fn name(&mut self) -> &'a str {
        let mut depth = 0usize;
        self.take_while(|c| {
            match c {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' if depth > 0 => depth -= 1,
                _ => return c.is_alphanumeric() || "_'.$@".contains(c) || (depth > 0 && c == ','),
            }
            true
        })
    }

    fn since(&self, start: usize) -> Span {
        Span::new(start..self.at)
    }

    fn expected(&self, wanted: &str) -> SyntaxError {
        let mut ahead = Scanner { ..*self };
        let Some(first) = self.rest().chars().next() else {
            let last = self.text.trim_end().char_indices().next_back();
            let span = Span::new(last.map_or(0..0, |(at, c)| at..at + c.len_utf8()));
            return SyntaxError::new(span, format!("expected {wanted}, found the end of the file"));
        };
        if ahead.take_while(char::is_alphanumeric).is_empty() {
            ahead.at += first.len_utf8();
        }
        let found: String = self.text[self.at..ahead.at].chars().take(40).collect();
        let error = SyntaxError::new(
            ahead.since(self.at),
            format!("expected {wanted}, found `{}`", found.escape_debug()),
        );
        if first == '(' {
            error.help(
                "msolve's format has no brackets: expand the polynomial, or use a `.gb` script",
            )
        } else {
            error
        }
    }
}

impl<'a> System<'a> {
    /// Reads the two lines at the top.
    pub fn open(text: &'a str) -> Result<Self, SyntaxError> {
        let mut scanner = Scanner { text, at: 0 };
        let (mut variables, mut indices) = (Vec::new(), FxHashMap::default());
        scanner.skip_blanks();
        loop {
            if !scanner.at_name() {
                return Err(scanner
                    .expected("a variable's name")
                    .help("the first line lists the variables, as in `x, y`"));
            }
            let start = scanner.at;
            let name = scanner.name();
            if indices.insert(name, variables.len()).is_some() {
                return Err(SyntaxError::new(
                    scanner.since(start),
                    format!("the variable `{name}` is listed twice"),
                ));
            }
            variables.push(name);
            let line_ended = scanner.skip_blanks();
            let comma = scanner.eat(&[',']);
            let line_ended = scanner.skip_blanks() || line_ended;
            if !comma && !line_ended && !scanner.rest().is_empty() {
                return Err(scanner
                    .expected("`,` between the variables")
                    .help("the first line lists them, as in `x, y`"));
            }
            if !comma
                || (line_ended && !scanner.at_name())
                || (line_ended && !lists_names(scanner.rest()))
            {
                break;
            }
        }
        let characteristic = read_characteristic(&mut scanner)?;
        Ok(Self { variables, characteristic, indices, scanner })
    }

    /// Whether another polynomial follows.
    pub fn has_polynomial(&mut self) -> bool {
        self.scanner.skip_blanks();
        !self.scanner.rest().is_empty()
    }

    /// The next term, and whether it is its polynomial's last.
    pub fn next_term(&mut self) -> Result<(Term, bool), SyntaxError> {
        let term = self.term()?;
        let is_last = self.scanner.eat(&[',']) || self.scanner.rest().is_empty();
        if !is_last && !self.scanner.rest().starts_with(|c| c == '+' || MINUS.contains(&c)) {
            return Err(self.scanner.expected("`+`, `-`, `*`, or the `,` that ends a polynomial"));
        }
        Ok((term, is_last))
    }

    fn term(&mut self) -> Result<Term, SyntaxError> {
        let mut term = Term {
            numerator: IBig::ONE,
            denominator: IBig::ONE,
            powers: Vec::new(),
            span: Span::default(),
        };
        self.scanner.eat(&['+']);
        self.scanner.skip_blanks();
        let start = self.scanner.at;
        if self.scanner.eat(&MINUS) {
            term.numerator = IBig::NEG_ONE;
            self.scanner.skip_blanks();
        }
        let mut divides = false;
        loop {
            let is_number = self.scanner.at_digit();
            if is_number {
                let (digits, scale) = self.number()?;
                let (above, below) = if divides { (scale, digits) } else { (digits, scale) };
                term.numerator *= above;
                term.denominator *= below;
            } else if self.scanner.at_name() && !divides {
                term.powers.push((self.variable()?, self.exponent()?));
            } else {
                return Err(self.scanner.expected(if divides {
                    "a number after `/`"
                } else {
                    "a number or a variable"
                }));
            }
            term.span = self.scanner.since(start);
            // `2x` has one reading; `1/2x` and `2e5` have two.
            if is_number
                && !divides
                && self.scanner.at_name()
                && !self.scanner.rest().starts_with(['e', 'E'])
            {
                continue;
            }
            self.scanner.skip_blanks();
            divides = self.scanner.eat(&['/']);
            if !divides && !self.scanner.eat(&TIMES) {
                return Ok(term);
            }
            self.scanner.skip_blanks();
        }
    }

    /// A number as a fraction.
    fn number(&mut self) -> Result<(IBig, IBig), SyntaxError> {
        let whole = self.scanner.digits();
        if !self.scanner.eat(&['.']) {
            return Ok((integer(whole), IBig::ONE));
        }
        match self.scanner.digits() {
            "" => Err(self.scanner.expected("digits after the decimal point")),
            fraction => {
                Ok((integer(&format!("{whole}{fraction}")), IBig::from(10).pow(fraction.len())))
            }
        }
    }

    fn variable(&mut self) -> Result<usize, SyntaxError> {
        let start = self.scanner.at;
        let name = self.scanner.name();
        self.indices.get(name).copied().ok_or_else(|| {
            SyntaxError::new(
                self.scanner.since(start),
                format!("expected one of the variables, found `{name}`"),
            )
            .help("the first line lists every variable, and a product needs its `*`")
        })
    }

    fn exponent(&mut self) -> Result<u64, SyntaxError> {
        let end = self.scanner.at;
        self.scanner.skip_blanks();
        if !self.scanner.eat(&['^']) {
            self.scanner.at = end;
            return Ok(1);
        }
        self.scanner.skip_blanks();
        match self.scanner.digits() {
            "" => Err(self.scanner.expected("a whole number as the exponent")),
            // Too large either way, which the ring will say.
            digits => Ok(digits.parse().unwrap_or(u64::MAX)),
        }
    }
}

/// Distinct names that msolve reads too, which takes every comma and sign for punctuation.
pub(crate) fn plain_names(names: &[String]) -> Vec<String> {
    let mut taken: FxHashSet<String> = names.iter().cloned().collect();
    let plain = |name: &String| {
        if name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c)) {
            return name.clone();
        }
        let mut name = name.replace(',', "_").replace('-', "m");
        name.retain(|c| c.is_alphanumeric() || c == '_');
        while !taken.insert(name.clone()) {
            name.push('_');
        }
        name
    };
    names.iter().map(plain).collect()
}

/// Whether the next line goes on with the list of variables, and is not a polynomial already.
fn lists_names(rest: &str) -> bool {
    !rest.lines().next().unwrap_or_default().contains(['+', '-', '*', '^'])
}

fn read_characteristic(scanner: &mut Scanner) -> Result<(UBig, Span), SyntaxError> {
    let start = scanner.at;
    let number = scanner.digits().parse().ok();
    let span = scanner.since(start);
    let line_ended = scanner.skip_blanks() | (scanner.eat(&[',']) & scanner.skip_blanks());
    match number {
        Some(number) if line_ended || scanner.rest().is_empty() => Ok((number, span)),
        _ => {
            scanner.at = start;
            Err(scanner
                .expected("the characteristic on a line of its own")
                .help("the second line is `0` for the rationals, or a prime"))
        }
    }
}
