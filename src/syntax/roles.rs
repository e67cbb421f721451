//! Which part each token plays in a statement.
//!
//! Whether `-` is a prefix, and whether two values stand side by side, depends on the token
//! before. Settling that here leaves a grammar that needs no look-ahead.

use super::operator::Binding;
use super::token::Keyword;
use super::{Dialect, Operator, Source, Span, SyntaxError, Token, complaint, tokens};

pub(super) const NESTING_LIMIT: usize = 5_000;
/// Once a statement has this many items, the terms of its sums are folded into [`Role::Summands`].
const LONG_STATEMENT: usize = 10_000;
/// About how many bytes of text are folded into one item.
const FOLD_LENGTH: usize = 4_000;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Role {
    Literal(Token),
    /// Products of names and numbers, with a `+` or `-` before, between and after them.
    Summands,
    Keyword(Keyword),
    Prefix(Operator, u16),
    Infix(Operator, Binding),
    Postfix(Operator, u16),
    Open(u8),
    Close,
    Comma,
    Semicolon,
}

impl Role {
    fn is_sign(self) -> bool {
        matches!(self, Self::Infix(Operator::Plus | Operator::Minus, _))
    }

    /// Whether it may stand in a folded term. These bind more tightly than a sign, and cannot
    /// make a syntax error.
    fn is_foldable(self) -> bool {
        use Operator::{Adjacent, Divide, Power, Subscript, Times};
        matches!(
            self,
            Self::Literal(_) | Self::Infix(Times | Divide | Power | Subscript | Adjacent, _)
        )
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub role: Role,
    pub span: Span,
}

/// The items of the text that a [`Role::Summands`] stands for.
pub(super) fn unfold(source: &Source, span: Span) -> Result<Vec<Item>, SyntaxError> {
    let mut state = Partial { folds: false, ..Partial::new(source) };
    for (token, at) in tokens(source.slice(span)).filter(|(token, _)| !token.is_blank()) {
        state.push(token, Span::new(span.start() + at.start()..span.start() + at.end()))?;
    }
    Ok(state.items)
}

/// A statement read so far.
pub(super) struct Partial<'a> {
    source: &'a Source,
    pub items: Vec<Item>,
    pub open: Vec<Item>,
    /// The `if`, `for` and `while` outside all brackets that still lack their second keyword.
    waiting: Vec<Item>,
    pub new_line: bool,
    /// The first place where two values meet across a line end. It is reported last, since its
    /// usual cause is a bracket that is never closed.
    pub broken: Option<Span>,
    folds: bool,
}

impl<'a> Partial<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self {
            source,
            items: Vec::new(),
            open: Vec::new(),
            waiting: Vec::new(),
            new_line: false,
            broken: None,
            folds: true,
        }
    }

    fn last(&self) -> Option<Role> {
        self.items.last().map(|item| item.role)
    }

    fn after_value(&self) -> bool {
        matches!(self.last(), Some(Role::Literal(_) | Role::Postfix(..) | Role::Close))
    }

    fn may_stop(&self) -> bool {
        self.after_value()
            || matches!(
                self.last(),
                Some(Role::Keyword(Keyword::Return | Keyword::Break | Keyword::Continue))
            )
    }

    pub fn is_complete(&self) -> bool {
        self.open.is_empty() && self.waiting.is_empty() && self.may_stop()
    }

    pub fn asks_for_help(&self) -> bool {
        matches!(self.items[..], [only] if self.source.slice(only.span) == "help")
    }

    pub fn finish(self) -> Result<Vec<Item>, SyntaxError> {
        if let (false, Some(last)) = (self.may_stop(), self.items.last()) {
            return Err(complaint::nothing_after(self.source, last.span));
        }
        if let Some(&keyword) = self.waiting.last() {
            return Err(complaint::lacks_keyword(self.source, keyword, None));
        }
        match self.broken {
            Some(span) => Err(complaint::missing_separator(self.source, span)),
            None => Ok(self.items),
        }
    }

    fn add(&mut self, role: Role, span: Span) {
        self.items.push(Item { role, span });
    }

    /// Folds the term that has just ended, if it is a plain one after a sign.
    fn fold_term(&mut self) {
        let Some(sign) = self.items.iter().rposition(|item| !item.role.is_foldable()) else {
            return;
        };
        if !self.items[sign].role.is_sign() {
            return;
        }
        let before = self.items[sign - 1];
        let joins = before.role == Role::Summands && before.span.range().len() < FOLD_LENGTH;
        let start = if joins { sign - 1 } else { sign + 1 };
        let span = self.items[start].span.to(self.items[self.items.len() - 1].span);
        self.items.truncate(start);
        self.add(Role::Summands, span);
    }

    fn add_infix(&mut self, operator: Operator, span: Span) {
        if matches!(operator, Operator::Plus | Operator::Minus)
            && self.folds
            && self.items.len() > LONG_STATEMENT
        {
            self.fold_term();
        }
        self.items.extend(
            operator.binding().map(|binding| Item { role: Role::Infix(operator, binding), span }),
        );
    }

    fn start_value(&mut self, role: Role, span: Span) {
        if self.after_value() {
            if self.new_line {
                self.broken.get_or_insert(span);
            }
            self.add_infix(Operator::Adjacent, span);
        }
        self.add(role, span);
    }

    fn expect(&self, fits: bool, span: Span) -> Result<(), SyntaxError> {
        if fits {
            Ok(())
        } else {
            Err(complaint::value_expected(self.source, self.items.last().map(|i| i.span), span))
        }
    }

    pub fn push(&mut self, token: Token, span: Span) -> Result<(), SyntaxError> {
        let quoted = matches!(
            self.last(),
            Some(Role::Keyword(Keyword::Symbol | Keyword::Local | Keyword::Global))
        );
        match token {
            Token::Operator(_) | Token::Keyword(_) if quoted => {
                self.add(Role::Literal(Token::Name), span)
            }
            Token::Keyword(Keyword::Explain) if self.source.dialect == Dialect::Macaulay2 => {
                self.start_value(Role::Literal(Token::Name), span);
            }
            Token::Name if self.source.dialect == Dialect::Macaulay2 && !quoted => {
                let role = match self.source.slice(span) {
                    "timing" => Role::Keyword(Keyword::Timing),
                    "elapsedTiming" => Role::Keyword(Keyword::ElapsedTiming),
                    _ => Role::Literal(token),
                };
                self.start_value(role, span);
            }
            Token::Keyword(keyword) => self.push_keyword(keyword, span)?,
            Token::Operator(operator) => self.push_operator(operator, span)?,
            Token::Superscript | Token::Subscript => {
                self.expect(self.after_value(), span)?;
                self.add_infix(
                    if token == Token::Subscript { Operator::Subscript } else { Operator::Power },
                    span,
                );
                self.add(Role::Literal(token), span);
            }
            Token::Open(bracket) => self.open_bracket(bracket, span)?,
            Token::Close(bracket) => {
                match self.open.pop() {
                    Some(open) if open.role == Role::Open(bracket) => {}
                    open => return Err(complaint::mismatched(self.source, open, span)),
                }
                let empty_place =
                    matches!(self.last(), Some(Role::Open(_) | Role::Comma | Role::Semicolon));
                self.expect(empty_place || self.may_stop(), span)?;
                self.add(Role::Close, span);
            }
            Token::Comma | Token::Semicolon => {
                let omits = token == Token::Comma
                    && self.source.dialect == Dialect::Macaulay2
                    && matches!(self.last(), Some(Role::Open(_) | Role::Comma));
                self.expect(omits || self.may_stop(), span)?;
                self.add(if token == Token::Comma { Role::Comma } else { Role::Semicolon }, span);
            }
            _ => self.start_value(Role::Literal(token), span),
        }
        self.new_line = false;
        Ok(())
    }

    fn open_bracket(&mut self, bracket: u8, span: Span) -> Result<(), SyntaxError> {
        if self.open.len() == NESTING_LIMIT {
            return Err(complaint::too_many_brackets(span));
        }
        let role = Role::Open(bracket);
        if bracket == b'[' {
            self.add(role, span)
        } else {
            self.start_value(role, span)
        }
        self.open.push(Item { role, span });
        Ok(())
    }

    fn push_keyword(&mut self, keyword: Keyword, span: Span) -> Result<(), SyntaxError> {
        use Keyword::*;
        let role = Role::Keyword(keyword);
        if matches!(keyword, Then | Else | From | To | In | When | Do | List | Of) {
            self.expect(self.may_stop(), span)?;
            self.add(role, span);
        } else {
            self.start_value(role, span);
        }
        if self.open.is_empty() {
            match (keyword, self.waiting.last().map(|item| item.role)) {
                (If | For | While, _) => self.waiting.push(Item { role, span }),
                (Then, Some(Role::Keyword(If))) | (Do | List, Some(Role::Keyword(For | While))) => {
                    self.waiting.pop();
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn push_operator(&mut self, operator: Operator, span: Span) -> Result<(), SyntaxError> {
        if self.source.dialect == Dialect::Gb {
            if operator == Operator::Store {
                // `x<-1` is a comparison.
                self.push_operator(Operator::Less, Span::new(span.start()..span.start() + 1))?;
                return self
                    .push_operator(Operator::Minus, Span::new(span.start() + 1..span.end()));
            }
            if operator == Operator::Hash && (self.items.is_empty() || self.new_line) {
                complaint::refuse_hash_comment(self.source, span)?;
            }
        }
        if self.after_value() && operator != Operator::Not {
            match operator.postfix_strength() {
                Some(strength) => self.add(Role::Postfix(operator, strength), span),
                None => self.add_infix(operator, span),
            }
            return Ok(());
        }
        let surrounding = match self.last() {
            Some(
                Role::Prefix(_, strength)
                | Role::Infix(_, Binding::Left(strength) | Binding::Right(strength)),
            ) => strength,
            _ => 0,
        };
        let strength = operator.prefix_strength(surrounding);
        self.expect(strength.is_some(), span)?;
        self.start_value(Role::Prefix(operator, strength.unwrap_or_default()), span);
        Ok(())
    }
}
