//! The line rules: where a statement ends.

use super::roles::{Item, Partial};
use super::token::{Keyword, Tokens};
use super::{Operator, Source, Span, SyntaxError, Token, complaint, tokens};

/// One statement. It has at least one item.
pub(super) struct Line {
    pub items: Vec<Item>,
    pub silent: bool,
}

pub(super) struct Splitter<'a> {
    source: &'a Source,
    tokens: Tokens<'a>,
    /// From the first to the last token read of the latest statement.
    pub latest: Span,
}

impl<'a> Splitter<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { source, tokens: tokens(&source.text), latest: Span::default() }
    }

    pub fn next_statement(&mut self) -> Result<Option<Line>, SyntaxError> {
        let mut state = Partial::new(self.source);
        let line =
            |state: Partial, silent| state.finish().map(|items| Some(Line { items, silent }));
        while let Some((token, span)) = self.tokens.next() {
            crate::control::abandon::point();
            self.latest = state.items.first().map_or(span, |first| first.span.to(span));
            match token {
                Token::Comment | Token::BlockComment(true) => {}
                Token::BlockComment(false) | Token::String(false) => {
                    return Err(complaint::never_ends(token, span));
                }
                Token::Stray => return Err(complaint::stray(self.source, span)),
                Token::Newline | Token::Semicolon if state.items.is_empty() => {}
                Token::Newline if state.is_complete() && !self.else_follows() => {
                    return line(state, false);
                }
                Token::Newline => state.new_line = true,
                Token::Semicolon if state.open.is_empty() => {
                    return line(state, true).map_err(SyntaxError::for_good);
                }
                _ if state.asks_for_help() => match self.help_subject(token, span) {
                    Some(subject) => state.push(Token::Stray, subject)?,
                    None => state.push(token, span)?,
                },
                _ => state.push(token, span)?,
            }
        }
        if let Some(&bracket) = state.open.last() {
            return Err(complaint::never_closed(self.source, bracket, state.broken));
        }
        if state.items.is_empty() {
            return Ok(None);
        }
        // No further line mends two values that have met across a line end.
        let is_broken = state.broken.is_some();
        line(state, false).map_err(|error| if is_broken { error.for_good() } else { error })
    }

    fn else_follows(&self) -> bool {
        let mut words = self.tokens.clone().map(|(token, _)| token);
        words.find(|token| !token.is_blank()) == Some(Token::Keyword(Keyword::Else))
    }

    /// What follows `help`, if that is the rest of the line and no value: a keyword, an operator,
    /// or several words. It is then read as a string.
    fn help_subject(&mut self, first: Token, mut span: Span) -> Option<Span> {
        let is_word = |token| matches!(token, Token::Name | Token::Keyword(_));
        let (mut ahead, mut count) = (self.tokens.clone(), 1);
        while let Some((token, next)) = ahead.clone().next().filter(|(token, _)| !token.is_blank())
        {
            if !is_word(first) || !(is_word(token) || token == Token::Operator(Operator::Minus)) {
                return None;
            }
            ahead.next();
            (span, count) = (span.to(next), count + 1);
        }
        (count > 1 || !first.is_literal()).then(|| {
            self.tokens = ahead;
            span
        })
    }
}
