//! The syntax tree.

use std::rc::Rc;

use dashu_int::IBig;

use super::{Name, Operator, Source, Span};

pub(crate) struct Statement {
    pub expr: Expr,
    /// It ends in `;`.
    pub silent: bool,
}

pub(crate) struct Expr {
    pub node: Node,
    pub span: Span,
}

pub(crate) enum Node {
    /// What an empty place holds, as after the last `;` of `(a; b;)`.
    Nothing,
    Integer(IBig),
    Decimal(Box<Decimal>),
    String(Rc<str>),
    Variable(Variable),
    /// `symbol x`, `local x`, `global x`.
    Quote(Quoting, Variable),
    /// `(...)`, kept because `f(x)` and `f x` differ.
    Parenthesized(Box<Expr>),
    /// `a, b`.
    Sequence(Vec<Expr>),
    /// `a; b`.
    Block(Vec<Expr>),
    /// `{a, b}`.
    List(Vec<Expr>),
    /// `[a, b]` with nothing before it.
    Array(Vec<Expr>),
    /// `k[a, b]`.
    Brackets(Box<Expr>, Vec<Expr>),
    Prefix(Operator, Box<Expr>),
    Postfix(Operator, Box<Expr>),
    /// Any operator that has no node of its own, adjacency among them.
    Binary(Operator, Box<[Expr; 2]>),
    /// `a + b - c`, flat so that a long sum needs no deep recursion. The first operator is `+`.
    Sum(Vec<(Operator, Expr)>),
    /// Terms of a very long sum, left as text until [`super::summands`] reads them. Their tree
    /// would take forty times the room.
    Summands,
    Assign(Box<Assign>),
    Function(Rc<Lambda>),
    If(Box<Branches>),
    Try(Box<Branches>),
    Loop(Box<Loop>),
    Jump(Jump, Option<Box<Expr>>),
    New(Box<New>),
    Time(Timing, Box<Expr>),
    Explain(Box<Expr>),
}

/// The number `digits` × 10^`exponent`.
pub(crate) struct Decimal {
    pub digits: IBig,
    pub exponent: IBig,
    /// The variable that its text could also hold, as `e` in `2e-5`, and where that starts.
    pub lookalike: Option<(Variable, usize)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Variable {
    pub name: Name,
    /// `None` for a global.
    pub slot: Option<Slot>,
}

/// The place of a local variable: so many frames out, at this index.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub depth: u32,
    pub index: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quoting {
    Symbol,
    Local,
    Global,
}

/// What becomes of the time that an expression takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Timing {
    /// `time` and `elapsedTime` write it in a note.
    Noted,
    /// `timing` gives the processor's time beside the value.
    Processor,
    /// `elapsedTiming` gives the clock's.
    Elapsed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Jump {
    Return,
    Break,
    Continue,
}

pub(crate) struct Assign {
    pub target: Expr,
    pub value: Expr,
    /// Written with `:=`.
    pub declares: bool,
}

pub(crate) struct Lambda {
    /// The text before the arrow.
    pub parameters: Expr,
    /// `None` for `x -> ...`, which takes all its arguments as one value.
    pub arity: Option<usize>,
    /// The size of its frame; the parameters come first.
    pub locals: usize,
    pub body: Expr,
    pub source: Rc<Source>,
}

/// The parts of an `if` or a `try`.
pub(crate) struct Branches {
    pub test: Expr,
    pub then: Option<Expr>,
    pub otherwise: Option<Expr>,
}

/// A `for` or a `while`.
pub(crate) struct Loop {
    /// `None` for a `while`, which has no frame.
    pub counter: Option<Counter>,
    /// After `when` or `while`.
    pub condition: Option<Expr>,
    pub list: Option<Expr>,
    pub body: Option<Expr>,
}

pub(crate) struct Counter {
    pub name: Name,
    pub among: Option<Expr>,
    pub from: Option<Expr>,
    pub to: Option<Expr>,
    /// The size of the loop's frame; the counter comes first.
    pub locals: usize,
}

/// `new class of parent from contents`.
pub(crate) struct New {
    pub class: Expr,
    pub parent: Option<Expr>,
    pub contents: Option<Expr>,
}

impl Drop for Expr {
    fn drop(&mut self) {
        // The rest of a tree that is millions deep is leaked, where freeing it would overflow the stack.
        if crate::control::stack::is_exhausted() {
            std::mem::forget(std::mem::replace(&mut self.node, Node::Nothing));
        }
    }
}

impl Expr {
    /// The operand that its text starts with.
    pub fn leftmost(&self) -> &Expr {
        let mut expr = self;
        loop {
            expr = match &expr.node {
                Node::Binary(_, operands) => &operands[0],
                Node::Postfix(_, operand) | Node::Brackets(operand, _) => operand,
                _ => return expr,
            }
        }
    }

    /// What stands inside any round brackets around it.
    pub fn unbracketed(&self) -> &Expr {
        let mut expr = self;
        while let Node::Parenthesized(inner) = &expr.node {
            expr = inner;
        }
        expr
    }
}

impl Assign {
    /// The polynomial that it means if it is an equation, from the text of its two sides.
    pub fn as_difference(&self, left: &str, right: &str) -> String {
        match self.value.node {
            _ if right == "0" => left.to_owned(),
            Node::Sum(_) => format!("{left} - ({right})"),
            _ if right.starts_with(|c: char| !c.is_alphanumeric()) => format!("{left} - ({right})"),
            _ => format!("{left} - {right}"),
        }
    }
}
