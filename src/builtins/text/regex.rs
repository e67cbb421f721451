//! Perl's regular expressions and replacements, as Macaulay2 has them, on top of `fancy-regex`.

use std::cell::OnceCell;

use fancy_regex::{Captures, Regex, RegexOptionsBuilder, Result};

pub(super) struct Pattern {
    regex: Regex,
    /// Matches only where the search starts, and never nothing; `None` if no such match exists.
    longer: OnceCell<Option<Regex>>,
    options: RegexOptionsBuilder,
}

impl Pattern {
    /// For a text of so many bytes.
    pub fn new(written: &str, length: usize) -> Result<Self> {
        let mut options = RegexOptionsBuilder::new();
        let regex =
            options.backtrack_limit(10_000_000 + 100 * length).build(translated(written))?;
        options.find_not_empty(true);
        Ok(Self { regex, longer: OnceCell::new(), options })
    }

    pub fn is_match(&self, text: &str) -> Result<bool> {
        self.regex.is_match(text)
    }

    /// Visits the matches from left to right, each with the end of the one before. After an empty
    /// one comes a longer one at the same place, if there is one.
    fn scan(&self, text: &str, mut visit: impl FnMut(&Found)) -> Result<()> {
        let (mut at, mut previous, mut after_empty) = (0, 0, false);
        loop {
            let regex = if after_empty { self.longer() } else { Some(&self.regex) };
            if let Some(groups) =
                regex.map_or(Ok(None), |regex| regex.captures_from_pos(text, at))?
            {
                let range = groups.get(0).map_or(at..at, |whole| whole.range());
                ensure_in_order(previous, range.start)?;
                visit(&Found { groups, text, previous, range: range.clone() });
                (at, previous, after_empty) = (range.end, range.end, range.is_empty());
            } else if let (true, Some(letter)) = (after_empty, text[at..].chars().next()) {
                (at, after_empty) = (at + letter.len_utf8(), false);
            } else {
                return Ok(());
            }
        }
    }

    fn longer(&self) -> Option<&Regex> {
        let build = || self.options.build(format!(r"\G(?:{})", self.regex.as_str())).ok();
        self.longer.get_or_init(build).as_ref()
    }

    pub fn replace(&self, template: &str, text: &str) -> Result<String> {
        let (mut result, mut end) = (String::new(), 0);
        self.scan(text, |found| {
            result += &text[end..found.range.start];
            result += &found.expanded(template);
            end = found.range.end;
        })?;
        Ok(result + &text[end..])
    }

    pub fn select(&self, template: &str, text: &str) -> Result<Vec<String>> {
        let mut selected = Vec::new();
        self.scan(text, |found| {
            selected.extend((!found.range.is_empty()).then(|| found.expanded(template)))
        })?;
        Ok(selected)
    }

    /// An empty match separates neither at the start of a piece nor at the end of the text.
    pub fn separate(&self, text: &str) -> Result<Vec<String>> {
        let (mut pieces, mut start, mut at) = (Vec::new(), 0, 0);
        while let Some(found) = self.regex.find_from_pos(text, at)? {
            match text[found.start()..].chars().next() {
                None => break,
                Some(letter) if found.end() == start => at = start + letter.len_utf8(),
                Some(_) => {
                    ensure_in_order(start, found.start())?;
                    pieces.push(text[start..found.start()].to_owned());
                    (start, at) = (found.end(), found.end());
                }
            }
        }
        pieces.push(text[start..].to_owned());
        Ok(pieces)
    }
}

/// With `\K` in a lookbehind, a match may start inside the one before it.
fn ensure_in_order(previous_end: usize, start: usize) -> Result<()> {
    if start < previous_end {
        let reason =
            fancy_regex::ParseError::GeneralParseError("`\\K` makes matches overlap".into());
        return Err(fancy_regex::Error::ParseError(0, reason));
    }
    Ok(())
}

/// A pattern in the syntax of `fancy-regex`, where classes nest and a line ends only at `\n`.
fn translated(pattern: &str) -> String {
    let (mut result, mut rest, mut in_class) = (String::new(), pattern, false);
    // The flags `s` and `m` in force, and those outside each open group.
    let (mut flags, mut outside) = ([false, true], Vec::new());
    while let Some(letter) = take(&mut rest) {
        match letter {
            '\\' if skip(&mut rest, "Q") => {
                let (quoted, after) = rest.split_once(r"\E").unwrap_or((rest, ""));
                result += &fancy_regex::escape(quoted);
                rest = after;
            }
            '\\' => match take(&mut rest) {
                Some(next) => result += &escape(next, in_class),
                None => result.push(letter),
            },
            '[' if !in_class => {
                in_class = true;
                result += if skip(&mut rest, "^") { "[^" } else { "[" };
                result += if skip(&mut rest, "]") { r"\]" } else { "" };
            }
            '[' if rest.starts_with(':') && rest.contains(":]") => {
                let (name, after) = rest.split_once(":]").unwrap_or_default();
                result += &format!("[{name}:]");
                rest = after;
            }
            '[' | '&' | '~' if in_class => result.extend(['\\', letter]),
            '-' if in_class && result.ends_with('-') => result += r"\-",
            ']' if in_class => {
                in_class = false;
                result.push(letter);
            }
            _ if in_class => result.push(letter),
            '{' if rest.starts_with(',') => result += r"\{",
            '(' => {
                let (own, opens) = flags_after(rest, flags);
                outside.push(if opens { flags } else { own });
                flags = own;
                result.push(letter);
            }
            ')' => {
                flags = outside.pop().unwrap_or(flags);
                result.push(letter);
            }
            '.' if !flags[0] => result += r"[^\n\r\f]",
            '^' if flags[1] => result += r"(?:\A|(?<=[\n\f])|(?<=\r)(?!\n))",
            '$' if flags[1] => result += r"(?:\z|(?=[\r\f])|(?<!\r)(?=\n))",
            _ => result.push(letter),
        }
    }
    result
}

/// The flags `s` and `m` after a bracket that this text follows, and whether they end with its group.
fn flags_after(text: &str, before: [bool; 2]) -> ([bool; 2], bool) {
    let (mut flags, mut value) = (before, true);
    for letter in text.strip_prefix('?').unwrap_or_default().chars() {
        match letter {
            's' => flags[0] = value,
            'm' => flags[1] = value,
            '-' => value = false,
            'i' | 'x' => {}
            ':' | ')' => return (flags, letter == ':'),
            _ => break,
        }
    }
    (before, true)
}

/// What `\letter` means in a pattern.
fn escape(letter: char, in_class: bool) -> String {
    let class =
        |members: &str| format!("[{}{members}]", if letter.is_uppercase() { "^" } else { "" });
    match letter {
        'd' | 'D' => class("0-9"),
        'w' | 'W' => class("[:word:]"),
        's' | 'S' => class("[:space:]"),
        'l' | 'L' => class("a-z"),
        'u' | 'U' => class("A-Z"),
        'h' | 'H' => class(r"\x20\t"),
        'v' | 'V' if !in_class => class(r"\n-\r"),
        '<' | '>' if in_class => letter.into(),
        '`' if !in_class => r"\A".into(),
        '\'' if !in_class => r"\z".into(),
        _ => format!("\\{letter}"),
    }
}

fn take(text: &mut &str) -> Option<char> {
    let letter = text.chars().next()?;
    *text = &text[letter.len_utf8()..];
    Some(letter)
}

fn skip(text: &mut &str, start: &str) -> bool {
    text.strip_prefix(start).map(|rest| *text = rest).is_some()
}

/// The number that a text starts with: so many digits at most, or any number between braces.
fn number(text: &mut &str, radix: u32, most: usize) -> Option<u32> {
    let (digits, rest) = match text.strip_prefix('{') {
        Some(braced) => braced.split_once('}')?,
        None => text.split_at(text.chars().take(most).take_while(|c| c.is_digit(radix)).count()),
    };
    u32::from_str_radix(digits, radix).ok().inspect(|_| *text = rest)
}

struct Found<'a> {
    groups: Captures<'a, str>,
    text: &'a str,
    /// The end of the match before.
    previous: usize,
    range: std::ops::Range<usize>,
}

impl Found<'_> {
    fn group(&self, index: usize) -> &str {
        self.groups.get(index).map_or("", |group| group.as_str())
    }

    /// What the `$` before `rest` stands for.
    fn variable(&self, rest: &mut &str) -> &str {
        if let Some((name, after)) = rest.strip_prefix("+{").and_then(|rest| rest.split_once('}')) {
            *rest = after;
            return self.groups.name(name).map_or("", |group| group.as_str());
        }
        let closed_last =
            self.groups.iter().skip(1).flatten().max_by_key(|group| (group.end(), !group.start()));
        let variables = [
            ("& MATCH {^MATCH}", self.group(0)),
            ("` PREMATCH {^PREMATCH}", &self.text[self.previous..self.range.start]),
            ("' POSTMATCH {^POSTMATCH}", &self.text[self.range.end..]),
            ("+ LAST_PAREN_MATCH", self.group((self.groups.len() - 1).max(1))),
            ("^N LAST_SUBMATCH_RESULT", closed_last.map_or("", |group| group.as_str())),
            ("$", "$"),
        ];
        let named =
            variables.into_iter().find(|(names, _)| names.split(' ').any(|name| skip(rest, name)));
        match named {
            Some((_, value)) => value,
            None => number(rest, 10, 9).map_or("$", |index| self.group(index as usize)),
        }
    }

    /// What the `\letter` before `rest` stands for.
    fn escaped(&self, letter: char, rest: &mut &str) -> String {
        let code = match letter {
            '1'..='9' => return self.group(letter as usize - '0' as usize).into(),
            '0' if !rest.starts_with(|c: char| c.is_digit(8)) => return self.group(0).into(),
            '0' => number(rest, 8, 3),
            'x' => number(rest, 16, 2),
            'c' => take(rest).map(|control| control as u32 % 32),
            _ => "atnvfre".find(letter).map(|at| [7, 9, 10, 11, 12, 13, 27][at]),
        };
        code.and_then(char::from_u32).unwrap_or(letter).into()
    }

    fn expanded(&self, mut template: &str) -> String {
        // The case of all that follows, and that of the next letter alone.
        let (mut result, mut lasting, mut next) = (String::new(), 'E', None);
        while let Some(letter) = take(&mut template) {
            let escape = if letter == '\\' { take(&mut template) } else { None };
            let piece = match escape {
                Some(case @ ('U' | 'L' | 'E')) => {
                    lasting = case;
                    continue;
                }
                Some(case @ ('u' | 'l')) => {
                    next = Some(case);
                    continue;
                }
                Some(letter) => self.escaped(letter, &mut template),
                None if letter == '$' => self.variable(&mut template).into(),
                None => letter.into(),
            };
            result.extend(piece.chars().map(|letter| match next.take().unwrap_or(lasting) {
                'U' | 'u' => letter.to_ascii_uppercase(),
                'L' | 'l' => letter.to_ascii_lowercase(),
                _ => letter,
            }));
        }
        result
    }
}
