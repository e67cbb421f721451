//! What to say about a name with no value: what was probably meant, and what to type.

use crate::algebra::{MonomialOrder, OrderKind, Ring};
use crate::eval::library::hooks::Words;
use crate::eval::{Cause, Fault, Interpreter, Outcome, Value};
use crate::render::text::abbreviate;
use crate::syntax::{Dialect, KEYWORDS, LATEX, Location, Name, Span, Token, tokens};

impl Interpreter {
    /// Refuses a name with no value that reads as a product or power of the ring's variables.
    pub(crate) fn refuse_misread(&self, value: &Value) -> Outcome<()> {
        match (value, &self.ring) {
            (Value::Symbol(symbol), Some(ring))
                if self.dialect() == Dialect::Gb
                    && !self.in_library()
                    && symbol.index.is_none()
                    && as_monomial(ring, symbol.name.text()).is_some() =>
            {
                Err(Fault::unknown(symbol.to_string()))
            }
            _ => Ok(()),
        }
    }

    /// Completes a fault about an unknown name, now that its statement is known.
    pub(crate) fn word_unknown(&self, mut fault: Fault, statement: &Location) -> Fault {
        let place = fault.diagnostic().location.clone().unwrap_or_else(|| statement.clone());
        let Cause::Unknown(name) = fault.cause() else { return fault };
        let name = name.clone();
        *fault.cause_mut() = Cause::Error;
        let base = name.split('_').next().unwrap_or_default();
        let found = words(&place).find(|&span| place.source.slice(span) == base);
        if let Some(span) = found {
            let whole = Span::new(span.start()..span.start() + name.len());
            let span = if place.source.slice(whole) == name { whole } else { span };
            fault.diagnostic_mut().location = Some(Location { span, ..place.clone() });
        }
        let text = &place.source.text;
        let before =
            text[..found.unwrap_or(place.span).start()].rsplit('\n').next().unwrap_or_default();
        let after = found.map_or("", |span| &text[span.end()..]);
        let is_called = after.trim_start_matches(' ').starts_with(['(', '{', '[', '"']);
        fault.help(
            from_surroundings(&self.library.words, before, &name, after)
                .or_else(|| self.misspelling(&name, is_called))
                .unwrap_or_else(|| self.missing_value(&name, is_called, statement)),
        )
    }

    /// What a name that is a slip for something that exists should be.
    fn misspelling(&self, name: &str, is_called: bool) -> Option<String> {
        let monomial = self.ring.as_ref().and_then(|ring| as_monomial(ring, name));
        let similar =
            self.similar_name(name, is_called).filter(|_| monomial.is_none() || name.len() > 3);
        if let Some(similar) = similar {
            return Some(format!("did you mean `{similar}`?"));
        }
        let is_polynomial =
            |name: &str| matches!(self.global(Name::new(name)), Some(Value::Polynomial(_)));
        let monomial = monomial.or_else(|| {
            let halves = name.char_indices().take(10).map(|(at, _)| name.split_at(at));
            halves
                .filter(|(f, g)| is_polynomial(f) && is_polynomial(g))
                .map(|(f, g)| format!("{f}*{g}"))
                .next()
        });
        if let Some(monomial) = monomial {
            let rule = if monomial.contains('^') {
                "a power needs its `^`"
            } else {
                "names side by side need a `*` or a space"
            };
            return Some(format!("{rule}: write `{monomial}`"));
        }
        let ring = self.ring.as_ref()?;
        let f = name
            .strip_suffix('\'')
            .or(name.strip_prefix('d'))
            .filter(|f| is_polynomial(f) && ring.index_of(f).is_none());
        if let (Some(f), Some(x)) = (f, ring.variables().first()) {
            return Some(format!("the derivative by `{x}` is `diff({x}, {f})`"));
        }
        [name.replace('_', ""), name.replace(['{', '}'], ""), with_underscore(name)]
            .into_iter()
            .find(|spelling| spelling != name && ring.index_of(spelling).is_some())
            .map(|variable| format!("did you mean `{variable}`?"))
    }

    /// How to give a name a value: by an assignment, or by a ring that has it.
    fn missing_value(&self, name: &str, is_called: bool, statement: &Location) -> String {
        if statement.text() == "q" {
            return "to leave, type `exit`".into();
        }
        if !looks_like_variable(name) || (is_called && name.len() > 1) {
            let name = abbreviate(name, 60);
            return format!("give it one with `{name} = ...`; `help` lists the builtins");
        }
        let mut missing = self.missing_variables(name, statement);
        let Some(ring) = &self.ring else {
            missing.sort();
            let names = missing.join(", ");
            return format!("a polynomial needs a ring; make one first, as in `R = QQ[{names}]`");
        };
        let shown = abbreviate(ring, 60);
        if ring.variable_count() > 8 || ring.index_of(name).is_some() {
            return format!("the ring in use is `{shown}`");
        }
        let ordering = match ring.ordering() {
            MonomialOrder::Plain(kind) if *kind != OrderKind::GRevLex => {
                format!("MonomialOrder => {kind}")
            }
            _ => String::new(),
        };
        let parts: Vec<&str> = ring
            .variables()
            .iter()
            .chain(&missing)
            .chain([&ordering])
            .map(String::as_str)
            .filter(|part| !part.is_empty())
            .collect();
        let wider = format!("{}[{}]", ring.field(), parts.join(", "));
        format!("the ring in use is `{shown}`\nfor more variables make a new one, `R = {wider}`")
    }

    /// The names in a statement that have no value and could be a ring's variables.
    fn missing_variables(&self, name: &str, statement: &Location) -> Vec<String> {
        let builtins = self.library.declarations();
        let mut missing = Vec::new();
        let text = &statement.source.text;
        let spelt = words(statement).take(1000).filter_map(|span| {
            let (word, rest) = (statement.source.slice(span), &text[span.end()..]);
            let subscript = rest
                .strip_prefix('_')
                .map_or(0, |rest| 1 + rest.bytes().take_while(u8::is_ascii_digit).count());
            let is_target = rest.trim_start().starts_with('=')
                && !rest.trim_start().starts_with("==")
                || rest.trim_start().starts_with("->");
            let is_free = self.global(Name::new(word)).is_none()
                && builtins.iter().all(|builtin| builtin.name != word);
            (is_free && !is_target && subscript != 1)
                .then(|| &text[span.start()..span.end() + subscript])
        });
        for word in [name].into_iter().chain(
            spelt.filter(|word| looks_like_variable(word) && !word.starts_with(char::is_uppercase)),
        ) {
            let letters = word.chars().count() > 1 && word.chars().all(char::is_alphabetic);
            let parts = if letters {
                word.chars().map(String::from).collect()
            } else {
                vec![word.to_owned()]
            };
            for part in parts {
                if !missing.contains(&part)
                    && missing.len() < 12
                    && self.ring.as_ref().is_none_or(|ring| ring.index_of(&part).is_none())
                {
                    missing.push(part);
                }
            }
        }
        missing
    }

    /// The builtin, keyword or variable that a name is most likely a slip for.
    fn similar_name(&self, name: &str, is_called: bool) -> Option<&'static str> {
        if let Some(&(_, ours)) = self
            .library
            .words
            .foreign_names
            .iter()
            .find(|&&(theirs, _)| theirs == name && (is_called || name.len() > 1))
        {
            return Some(ours);
        }
        let length = name.chars().count();
        if length > 40 || name.contains('_') {
            return None;
        }
        let allowed =
            if length >= 6 { 2 } else { usize::from(length >= 4 || (length == 3 && is_called)) };
        let own = self
            .variables()
            .filter(|(_, value)| !matches!(value, Value::Symbol(_)))
            .map(|(name, _)| name.text());
        let known = own
            .chain(self.library.declarations().into_iter().map(|declared| declared.name))
            .chain(KEYWORDS.iter().chain(self.library.option_names()).copied());
        let distances = known.map(|known| {
            (strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase()), known)
        });
        distances
            .filter(|&(distance, known)| distance <= allowed && known != name)
            .min_by_key(|&(distance, _)| distance)
            .map(|(_, known)| known)
    }
}

/// The advice that follows from what stands before a name on its line, and after it.
fn from_surroundings(words: &Words, before: &str, name: &str, after: &str) -> Option<String> {
    if before.trim_end().ends_with(" #") || before.trim() == "#" || before.contains(" # ") {
        return Some("`#` does not start a comment; a comment starts with `--`".into());
    }
    if before.ends_with('\\') {
        return Some(LATEX.into());
    }
    if after.starts_with('[') && name.len() <= 2 {
        return Some("the coefficients of a ring are `QQ`, or `ZZ/p` for a prime p".into());
    }
    let verb = before.trim_end_matches([' ', '(']).rsplit([' ', '=', ';']).next()?;
    let rest = after.split([' ', '\n', ';', ')']).next()?;
    words.on_files.contains(&verb).then(|| {
        let file = abbreviate(format_args!("{name}{rest}"), 60);
        format!("a file's name stands between double quotes: `{verb} \"{file}\"`")
    })
}

/// The spans of the names at a location.
fn words(location: &Location) -> impl Iterator<Item = Span> {
    let offset = location.span.start();
    let names = tokens(location.text()).filter(|(token, _)| *token == Token::Name);
    names.map(move |(_, span)| Span::new(offset + span.start()..offset + span.end()))
}

/// Such as `x`, `x12`, `x_1` or `xy`.
fn looks_like_variable(name: &str) -> bool {
    let letters: Vec<char> = name.chars().take_while(|c| c.is_alphabetic()).collect();
    letters.len() == 1 || (letters.len() <= 3 && letters.iter().all(|c| "xyzwtuvabc".contains(*c)))
}

/// `x_1` for `x1`.
fn with_underscore(name: &str) -> String {
    name.find(char::is_numeric)
        .map_or(name.to_owned(), |at| format!("{}_{}", &name[..at], &name[at..]))
}

/// `x^2*y` for `x2y`, if the name falls apart into the ring's variables and exponents.
fn as_monomial(ring: &Ring, name: &str) -> Option<String> {
    if name.len() > 40 || ring.index_of(name).is_some() {
        return None;
    }
    let (mut factors, mut rest) = (Vec::new(), name);
    while !rest.is_empty() {
        let end = (1..=rest.len())
            .rev()
            .find(|&end| rest.get(..end).is_some_and(|start| ring.index_of(start).is_some()))?;
        let (variable, after) = rest.split_at(end);
        let (digits, after) = after.split_at(after.bytes().take_while(u8::is_ascii_digit).count());
        factors.push(match digits {
            "" => variable.to_owned(),
            _ if digits == "1"
                || digits.starts_with('0')
                || variable.ends_with(|c: char| c.is_ascii_digit()) =>
            {
                return None;
            }
            _ => format!("{variable}^{digits}"),
        });
        rest = after;
    }
    Some(factors.join("*"))
}
