//! The words of the language, pasted characters included.

use logos::{Lexer, Logos};

use super::{Operator, Span};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Keyword {
    If,
    Then,
    Else,
    While,
    For,
    From,
    To,
    In,
    When,
    Do,
    List,
    Return,
    Break,
    Continue,
    Try,
    New,
    Of,
    Symbol,
    Local,
    Global,
    Time,
    ElapsedTime,
    Timing,
    ElapsedTiming,
    Explain,
}

/// The reserved words, for completion.
pub(crate) const KEYWORDS: &[&str] = &[
    "if",
    "then",
    "else",
    "while",
    "for",
    "from",
    "to",
    "in",
    "when",
    "do",
    "list",
    "return",
    "break",
    "continue",
    "try",
    "new",
    "of",
    "symbol",
    "local",
    "global",
    "time",
    "elapsedTime",
    "explain",
    "and",
    "or",
    "xor",
    "not",
];

#[derive(Logos, Clone, Copy, PartialEq, Eq, Debug)]
#[logos(skip r"[ \t\r\x0b\x0c\u{a0}\u{ad}\u{2000}-\u{200d}\u{202f}\u{205f}\u{2060}\u{3000}\u{feff}]+")]
pub(crate) enum Token {
    #[regex(r"[\n\u{85}\u{2028}\u{2029}]")]
    Newline,
    #[token("--", rest_of_line)]
    #[token("#!", rest_of_line)]
    Comment,
    /// Holds whether it is closed.
    #[token("-*", |lexer| skip_past(lexer, "*-"))]
    BlockComment(bool),
    /// Holds whether it is closed.
    #[token("\"", quoted)]
    #[token("“", |lexer| skip_past(lexer, "”"))]
    #[token("///", |lexer| skip_past(lexer, "///"))]
    String(bool),
    #[regex("[0-9]+")]
    Integer,
    #[regex("0[xX][0-9a-fA-F]+")]
    Hexadecimal,
    #[regex(r"[0-9]*\.[0-9]+([eE][-+−]?[0-9]+)?")]
    #[regex(r"[0-9]+[eE][-+−]?[0-9]+")]
    Decimal,
    #[regex("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    Superscript,
    #[regex("[₀-₉]+")]
    Subscript,
    #[regex(r"[\p{Lu}\p{Ll}\p{Lo}][\p{Lu}\p{Ll}\p{Lo}\u{300}-\u{36f}0-9'′’]*", priority = 1)]
    #[token("∞")]
    Name,
    #[token("if", |_| Keyword::If)]
    #[token("then", |_| Keyword::Then)]
    #[token("else", |_| Keyword::Else)]
    #[token("while", |_| Keyword::While)]
    #[token("for", |_| Keyword::For)]
    #[token("from", |_| Keyword::From)]
    #[token("to", |_| Keyword::To)]
    #[token("in", |_| Keyword::In)]
    #[token("when", |_| Keyword::When)]
    #[token("do", |_| Keyword::Do)]
    #[token("list", |_| Keyword::List)]
    #[token("return", |_| Keyword::Return)]
    #[token("break", |_| Keyword::Break)]
    #[token("continue", |_| Keyword::Continue)]
    #[token("try", |_| Keyword::Try)]
    #[token("new", |_| Keyword::New)]
    #[token("of", |_| Keyword::Of)]
    #[token("symbol", |_| Keyword::Symbol)]
    #[token("local", |_| Keyword::Local)]
    #[token("global", |_| Keyword::Global)]
    #[token("time", |_| Keyword::Time)]
    #[token("elapsedTime", |_| Keyword::ElapsedTime)]
    #[token("explain", |_| Keyword::Explain)]
    Keyword(Keyword),
    #[token("!", |_| Operator::Factorial)]
    #[regex(r"\^|ˆ", |_| Operator::Power)]
    #[token("_", |_| Operator::Subscript)]
    #[token("#", |_| Operator::Hash)]
    #[token("#?", |_| Operator::HasKey)]
    #[token(".", |_| Operator::Dot)]
    #[token(".?", |_| Operator::HasField)]
    #[token("_*", |_| Operator::LowerStar)]
    #[token("^**", |_| Operator::TensorPower)]
    #[token("^*", |_| Operator::UpperStar)]
    #[token("@@", |_| Operator::Compose)]
    #[token("@", |_| Operator::At)]
    #[regex(r"[*]|·|×|⋅|∗|∙", |_| Operator::Times)]
    #[regex(r"/|÷|∕|⁄", |_| Operator::Divide)]
    #[token("//", |_| Operator::Quotient)]
    #[token("%", |_| Operator::Remainder)]
    #[token("\\", |_| Operator::Backslash)]
    #[token("\\\\", |_| Operator::Backslashes)]
    #[token("**", |_| Operator::Tensor)]
    #[token("+", |_| Operator::Plus)]
    #[regex(r"-|−|–|‐|‑", |_| Operator::Minus)]
    #[token("++", |_| Operator::DirectSum)]
    #[token("..", |_| Operator::Range)]
    #[token("..<", |_| Operator::RangeBelow)]
    #[token("&", |_| Operator::Ampersand)]
    #[token("^^", |_| Operator::Carets)]
    #[token("|", |_| Operator::Bar)]
    #[token(":", |_| Operator::Colon)]
    #[token("||", |_| Operator::Bars)]
    #[token("==", |_| Operator::Equal)]
    #[regex(r"!=|≠", |_| Operator::NotEqual)]
    #[token("===", |_| Operator::Identical)]
    #[token("=!=", |_| Operator::NotIdentical)]
    #[token("<", |_| Operator::Less)]
    #[regex(r"<=|≤", |_| Operator::LessOrEqual)]
    #[token(">", |_| Operator::Greater)]
    #[regex(r">=|≥", |_| Operator::GreaterOrEqual)]
    #[token("?", |_| Operator::Compare)]
    #[token("not", |_| Operator::Not)]
    #[token("and", |_| Operator::And)]
    #[token("xor", |_| Operator::Xor)]
    #[token("or", |_| Operator::Or)]
    #[token("<<", |_| Operator::Output)]
    #[token("=", |_| Operator::Assign)]
    #[token(":=", |_| Operator::Declare)]
    #[token("<-", |_| Operator::Store)]
    #[regex(r"->|→|↦", |_| Operator::Arrow)]
    #[regex(r"=>|⇒", |_| Operator::Option)]
    #[token(">>", |_| Operator::WithOptions)]
    Operator(Operator),
    #[token("(", |_| b'(')]
    #[token("{", |_| b'{')]
    #[token("[", |_| b'[')]
    Open(u8),
    /// Holds the opening bracket that it answers.
    #[token(")", |_| b'(')]
    #[token("}", |_| b'{')]
    #[token("]", |_| b'[')]
    Close(u8),
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    /// A character that the language has no use for.
    Stray,
}

impl Token {
    pub(super) fn is_blank(self) -> bool {
        matches!(self, Self::Newline | Self::Comment | Self::BlockComment(true))
    }

    pub(super) fn is_literal(self) -> bool {
        matches!(
            self,
            Self::Integer | Self::Hexadecimal | Self::Decimal | Self::String(_) | Self::Name
        )
    }
}

fn rest_of_line(lexer: &mut Lexer<Token>) {
    lexer.bump(lexer.remainder().find('\n').unwrap_or(lexer.remainder().len()));
}

fn skip_past(lexer: &mut Lexer<Token>, end: &str) -> bool {
    let found = lexer.remainder().find(end);
    lexer.bump(found.map_or(lexer.remainder().len(), |at| at + end.len()));
    found.is_some()
}

fn quoted(lexer: &mut Lexer<Token>) -> bool {
    let mut escaped = false;
    let found = lexer.remainder().bytes().position(|byte| {
        let ends = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        ends
    });
    lexer.bump(found.map_or(lexer.remainder().len(), |at| at + 1));
    found.is_some()
}

#[derive(Clone)]
pub(crate) struct Tokens<'a>(Lexer<'a, Token>);

impl Iterator for Tokens<'_> {
    type Item = (Token, Span);

    fn next(&mut self) -> Option<Self::Item> {
        let mut token = self.0.next()?.unwrap_or(Token::Stray);
        // `0.` is a decimal, but `0..3` is a range and `L#0.key` a key.
        if token == Token::Integer
            && let Some(rest) = self.0.remainder().strip_prefix('.')
            && !rest.starts_with(|c: char| c.is_alphabetic() || c == '.' || c == '?')
        {
            self.0.bump(1);
            token = Token::Decimal;
        }
        Some((token, Span::new(self.0.span())))
    }
}

/// Every token of `text`, comments included. It never fails, so that half-typed input can be coloured.
pub(crate) fn tokens(text: &str) -> Tokens<'_> {
    Tokens(Token::lexer(text))
}
