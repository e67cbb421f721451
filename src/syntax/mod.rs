//! From text to trees: tokens, then the line rules and roles, then the grammar, then scopes.

mod complaint;
mod grammar;
mod layout;
mod literal;
pub(crate) mod msolve;
mod name;
mod operator;
mod roles;
mod scope;
mod source;
mod token;
mod tree;

use std::rc::Rc;

pub(crate) use complaint::LATEX;
pub(crate) use name::Name;
pub(crate) use operator::Operator;
pub(crate) use source::{Dialect, Location, Origin, Source, Span, decode};
pub(crate) use token::{KEYWORDS, Token, tokens};
pub(crate) use tree::*;

/// Text that is not a statement.
#[derive(Debug, Clone)]
pub(crate) struct SyntaxError {
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
    /// What further text could mend it with. The prompt then waits for another line.
    awaited: Option<String>,
}

impl SyntaxError {
    fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: None, awaited: None }
    }

    fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    fn awaiting(self, what: impl Into<String>) -> Self {
        Self { awaited: Some(what.into()), ..self }
    }

    /// No further text mends it.
    fn for_good(self) -> Self {
        Self { awaited: None, ..self }
    }

    fn too_deep(span: Span) -> Self {
        Self::new(span, "this expression is nested too deeply")
            .help("name its parts, and build it in steps")
    }
}

/// Reads a source one statement at a time, so that each can run before the next is judged.
pub(crate) struct Statements<'a> {
    source: &'a Rc<Source>,
    lines: layout::Splitter<'a>,
    scopes: scope::Resolver,
    after_open_assignment: bool,
}

impl<'a> Statements<'a> {
    pub fn new(source: &'a Rc<Source>) -> Self {
        Self {
            source,
            lines: layout::Splitter::new(source),
            scopes: scope::Resolver::new(source),
            after_open_assignment: false,
        }
    }

    /// The text of the statement last read, as far as it could be read.
    pub fn latest(&self) -> Span {
        self.lines.latest
    }

    fn read(&mut self) -> Result<Option<Statement>, SyntaxError> {
        let Some(line) = self.lines.next_statement()? else { return Ok(None) };
        if self.after_open_assignment {
            complaint::refuse_cut_polynomial(self.source, line.items[0].span)?;
        }
        let mut expr = grammar::parse(self.source, &line.items)?;
        complaint::refuse_loose_commas(self.source, &expr)?;
        self.scopes.resolve(&mut expr)?;
        self.after_open_assignment = self.source.dialect == Dialect::Gb
            && !line.silent
            && matches!(expr.node, Node::Assign(_));
        Ok(Some(Statement { expr, silent: line.silent }))
    }
}

impl Iterator for Statements<'_> {
    type Item = Result<Statement, SyntaxError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read().transpose()
    }
}

/// What is missing, if `text` stops in the middle of a statement.
pub(crate) fn missing_end(text: &str) -> Option<String> {
    let source = Source::new("", text, Dialect::Gb, Origin::Typed);
    let mut lines = layout::Splitter::new(&source);
    loop {
        match lines.next_statement() {
            Ok(Some(_)) => {}
            Ok(None) => return None,
            Err(error) => return error.awaited,
        }
    }
}

pub(crate) fn is_unfinished(text: &str) -> bool {
    missing_end(text).is_some()
}

/// The terms that a [`Node::Summands`] stands for, with their signs. The first is `sign`, the one
/// before them all.
pub(crate) fn summands(
    source: &Rc<Source>,
    sign: Operator,
    span: Span,
) -> Result<Vec<(Operator, Expr)>, SyntaxError> {
    let mut expr = grammar::parse(source, &roles::unfold(source, span)?)?;
    let Node::Sum(terms) = &mut expr.node else { return Ok(vec![(sign, expr)]) };
    terms[0].0 = sign;
    Ok(std::mem::take(terms))
}
