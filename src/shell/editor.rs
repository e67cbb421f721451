//! What the line editor knows of the language: colours, completion, and when an input is complete.

use std::borrow::Cow;
use std::cell::Cell;

use colored::Colorize;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Cmd, ConditionalEventHandler, Context, Event, EventContext, Helper, RepeatCount};

use super::Shell;
use super::indentation::margin_after;
use crate::session::Completion;
use crate::session::library::LIBRARY;
use crate::syntax::{KEYWORDS, Span, Token, is_unfinished, tokens};

pub(super) struct Assistant<'a> {
    pub shell: &'a mut Shell,
    /// Those that hide a builtin are not coloured as one.
    pub variables: Vec<String>,
    /// Set while an accepted line is drawn for the last time.
    is_final: Cell<bool>,
}

impl<'a> Assistant<'a> {
    pub fn new(shell: &'a mut Shell) -> Self {
        Self { shell, variables: Vec::new(), is_final: Cell::new(false) }
    }
}

/// An unfinished input goes on, until an empty line gives up on it.
fn waits_for_more(input: &str) -> bool {
    is_unfinished(input) && !ends_in_empty_line(input)
}

fn ends_in_empty_line(input: &str) -> bool {
    input.strip_suffix(margin_after(input)).is_some_and(|before| before.ends_with('\n'))
}

/// Starts an indented line where the input is unfinished.
pub(super) struct Enter;

impl ConditionalEventHandler for Enter {
    fn handle(&self, _: &Event, _: RepeatCount, _: bool, context: &EventContext) -> Option<Cmd> {
        waits_for_more(context.line())
            .then(|| Cmd::Insert(1, format!("\n{}", margin_after(context.line()))))
    }
}

impl Helper for Assistant<'_> {}

/// Shown after the cursor, and never inserted.
pub(super) struct Reminder(String);

impl Hint for Reminder {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant<'_> {
    type Hint = Reminder;

    /// Says on an empty further line what the input is waiting for.
    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Reminder> {
        let missing = (cursor == line.len() && ends_in_empty_line(line))
            .then(|| self.shell.session.waits_for(line))??;
        Some(Reminder(format!("-- waiting for {missing}; Enter gives up")))
    }
}

impl Validator for Assistant<'_> {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if waits_for_more(context.input()) {
            ValidationResult::Incomplete
        } else {
            ValidationResult::Valid(None)
        })
    }
}

impl Completer for Assistant<'_> {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..cursor];
        if let Some((Token::String(false), _)) = tokens(typed).last() {
            return FilenameCompleter::new().complete_path(line, cursor);
        }
        let Completion { start, names } = self.shell.session.complete(typed);
        let pair = |name: String| Pair { display: name.clone(), replacement: name };
        Ok((start, names.into_iter().map(pair).collect()))
    }
}

impl Highlighter for Assistant<'_> {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let marked = matching_brackets(line, cursor).filter(|_| !self.is_final.get());
        let (mut painted, mut at) = (String::new(), 0);
        for (token, span) in tokens(line) {
            let (Some(gap), Some(text)) = (line.get(at..span.start()), line.get(span.range()))
            else {
                return line.into();
            };
            let text = match token {
                _ if marked.is_some_and(|pair| pair.contains(&span)) => text.bold().underline(),
                Token::Comment | Token::BlockComment(_) => text.dimmed(),
                Token::String(_) => text.green(),
                Token::Integer | Token::Decimal | Token::Hexadecimal | Token::Superscript => {
                    text.yellow()
                }
                Token::Keyword(_) | Token::Operator(_) if KEYWORDS.contains(&text) => {
                    text.magenta()
                }
                Token::Name
                    if LIBRARY.has(text) && self.variables.iter().all(|own| own != text) =>
                {
                    text.cyan()
                }
                Token::Stray => text.red(),
                _ => text.normal(),
            };
            painted.extend([gap, &text.to_string()]);
            at = span.end();
        }
        (painted + &line[at..]).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        prompt.bold().to_string().into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        hint.dimmed().to_string().into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        // Redrawing a very long line at each key would lag.
        line.len() < 4_000
    }
}

/// The bracket just before the cursor, or else under it, and its partner.
fn matching_brackets(line: &str, cursor: usize) -> Option<[Span; 2]> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for (token, span) in tokens(line) {
        match token {
            Token::Open(bracket) => open.push((bracket, span)),
            Token::Close(bracket) => {
                pairs.extend(open.pop().filter(|last| last.0 == bracket).map(|last| [last.1, span]))
            }
            _ => {}
        }
    }
    let touching = |edge: fn(Span) -> usize| {
        pairs.iter().find(|pair| pair.iter().any(|&span| edge(span) == cursor))
    };
    touching(Span::end).or_else(|| touching(Span::start)).copied()
}
