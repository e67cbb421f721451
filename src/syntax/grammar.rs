//! The grammar of one statement, over tokens whose roles are settled.

use std::cell::Cell;
use std::rc::Rc;

use chumsky::error::Cheap;
use chumsky::pratt::{Operator as _, infix, left, postfix, prefix, right};
use chumsky::prelude::*;

use super::literal::{literal, variable};
use super::operator::{BRACKETS, Binding};
use super::roles::{Item, Role};
use super::token::Keyword;
use super::tree::*;
use super::{Dialect, Operator, Source, Span, SyntaxError, Token, complaint};
use crate::control::{monitor, stack};

/// Only the place of an error is kept: `complaint` words it.
type Extra = extra::Err<Cheap>;
/// Boxed, since the types of nested combinators are slow to compile.
type Rule<'a, T> = Boxed<'a, 'a, &'a [Item], T, Extra>;

pub(super) fn parse(source: &Rc<Source>, items: &[Item]) -> Result<Expr, SyntaxError> {
    let too_deep = Cell::new(false);
    let result = commas(expression(source, items, &too_deep), source).parse(items).into_result();
    match result {
        _ if too_deep.get() => Err(SyntaxError::too_deep(items[0].span)),
        Ok(parts) => Ok(sequence(parts, items[0].span.to(items[items.len() - 1].span))),
        Err(errors) => Err(complaint::misplaced(
            source,
            items,
            errors.first().map_or(0, |error| error.span().start),
        )),
    }
}

fn role<'a>(wanted: Role) -> impl Parser<'a, &'a [Item], Span, Extra> + Clone {
    select! { Item { role, span } if role == wanted => span }
}

fn keyword<'a>(word: Keyword) -> impl Parser<'a, &'a [Item], Span, Extra> + Clone {
    role(Role::Keyword(word))
}

/// `word expression`, if it is there.
fn clause<'a>(word: Keyword, expr: &Rule<'a, Expr>) -> Rule<'a, Option<Expr>> {
    keyword(word).ignore_then(expr.clone()).or_not().boxed()
}

/// Values between commas. Macaulay2 reads one that is left out as `null`; gb ignores a last comma.
fn commas<'a>(expr: Rule<'a, Expr>, source: &'a Source) -> Rule<'a, Vec<Expr>> {
    let omitted = role(Role::Comma).rewind().map(|span| Expr { node: Node::Nothing, span });
    let expr = if source.dialect == Dialect::Macaulay2 { omitted.or(expr).boxed() } else { expr };
    let parts = expr.separated_by(role(Role::Comma)).at_least(1).collect::<Vec<_>>();
    parts
        .then(role(Role::Comma).or_not())
        .map(|(mut parts, comma)| {
            if let (Some(span), Dialect::Macaulay2) = (comma, source.dialect) {
                parts.push(Expr { node: Node::Nothing, span });
            }
            parts
        })
        .boxed()
}

fn sequence(parts: Vec<Expr>, span: Span) -> Expr {
    match <[Expr; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) => Expr { node: Node::Sequence(parts), span },
    }
}

/// The values between a pair of brackets. Statements joined by `;` count as one.
fn enclosed<'a>(bracket: u8, parts: &Rule<'a, Vec<Expr>>) -> Rule<'a, (Vec<Expr>, Span)> {
    let statements = parts.clone().or_not().separated_by(role(Role::Semicolon)).collect::<Vec<_>>();
    group((role(Role::Open(bracket)), statements, role(Role::Close)))
        .map(|(open, mut statements, close): (Span, Vec<Option<Vec<Expr>>>, Span)| {
            let span = open.to(close);
            if statements.len() <= 1 {
                return (statements.pop().flatten().unwrap_or_default(), span);
            }
            let statement = |parts: Option<_>| {
                parts.map_or(Expr { node: Node::Nothing, span }, |p| sequence(p, span))
            };
            (
                vec![Expr {
                    node: Node::Block(statements.into_iter().map(statement).collect()),
                    span,
                }],
                span,
            )
        })
        .boxed()
}

fn expression<'a>(
    source: &'a Rc<Source>,
    items: &'a [Item],
    too_deep: &'a Cell<bool>,
) -> Rule<'a, Expr> {
    let has_room = move || {
        // After Ctrl-C any error serves, since the shell reports the interruption instead.
        too_deep.set(too_deep.get() || stack::is_exhausted() || monitor::checkpoint().is_err());
        !too_deep.get()
    };
    recursive(move |expr| {
        let expr = expr.boxed();
        let parts = commas(expr.clone(), source);
        let square = enclosed(b'[', &parts);
        let word = select! { Item { role: Role::Literal(token), span } => (token, span) };
        let atom = choice((
            word.map(|(token, span)| Expr { node: literal(token, source.slice(span)), span }),
            role(Role::Summands).map(|span| Expr { node: Node::Summands, span }),
            enclosed(b'(', &parts).map(|(parts, span)| Expr {
                node: Node::Parenthesized(Box::new(sequence(parts, span))),
                span,
            }),
            enclosed(b'{', &parts).map(|(parts, span)| Expr { node: Node::List(parts), span }),
            square.clone().map(|(parts, span)| Expr { node: Node::Array(parts), span }),
            keyword_form(source, &expr).map_with(move |node, extra| {
                let read: SimpleSpan = extra.span();
                Expr { node, span: items[read.start].span.to(items[read.end - 1].span) }
            }),
        ));
        let atom = empty().filter(move |()| has_room()).ignore_then(atom).boxed();

        atom.pratt(operators(source, items, square, has_room))
    })
    .boxed()
}

type OperatorRule<'a> = chumsky::pratt::Boxed<'a, 'a, &'a [Item], Expr, Extra>;

/// Only the operators that occur get a rule, since each is tried after every operand.
fn operators<'a>(
    source: &'a Rc<Source>,
    items: &[Item],
    square: Rule<'a, (Vec<Expr>, Span)>,
    has_room: impl Fn() -> bool + Copy + 'a,
) -> Vec<OperatorRule<'a>> {
    fn note<T: PartialEq>(seen: &mut Vec<T>, new: T) {
        if !seen.contains(&new) {
            seen.push(new);
        }
    }
    let (mut infixes, mut postfixes, mut prefixes) = (Vec::new(), Vec::new(), Vec::new());
    for item in items {
        match item.role {
            Role::Infix(_, binding) => note(&mut infixes, binding),
            Role::Postfix(_, strength) => note(&mut postfixes, strength),
            Role::Prefix(_, strength) => note(&mut prefixes, strength),
            _ => {}
        }
    }
    let mut rules = Vec::new();
    if items.iter().any(|item| item.role == Role::Open(b'[')) {
        let rule = postfix(BRACKETS, square, |base: Expr, (parts, span): (_, Span), _| Expr {
            span: base.span.to(span),
            node: Node::Brackets(Box::new(base), parts),
        });
        rules.push(rule.boxed());
    }
    rules.extend(infixes.into_iter().map(|binding| {
        let side = match binding {
            Binding::Left(strength) => left(strength),
            Binding::Right(strength) => right(strength),
        };
        let token = select! {
            Item { role: Role::Infix(operator, found), .. } if found == binding => operator
        };
        infix(side, token, move |a, operator, b, _| join(source, a, operator, b)).boxed()
    }));
    rules.extend(postfixes.into_iter().map(|strength| {
        let token = select! {
            Item { role: Role::Postfix(op, found), span } if found == strength => (op, span)
        };
        postfix(strength, token, |operand: Expr, (operator, span), _| Expr {
            span: operand.span.to(span),
            node: Node::Postfix(operator, Box::new(operand)),
        })
        .boxed()
    }));
    rules.extend(prefixes.into_iter().map(|strength| {
        let token = select! {
            Item { role: Role::Prefix(op, found), span } if found == strength && has_room() => {
                (op, span)
            }
        };
        prefix(strength, token, |(operator, span): (_, Span), operand: Expr, _| Expr {
            span: span.to(operand.span),
            node: Node::Prefix(operator, Box::new(operand)),
        })
        .boxed()
    }));
    rules
}

fn join(source: &Rc<Source>, mut a: Expr, operator: Operator, b: Expr) -> Expr {
    let span = a.span.to(b.span);
    let node = match (operator, &mut a.node) {
        (Operator::Plus | Operator::Minus, Node::Sum(terms)) => {
            terms.push((operator, b));
            Node::Sum(std::mem::take(terms))
        }
        (Operator::Plus | Operator::Minus, _) => {
            Node::Sum(vec![(Operator::Plus, a), (operator, b)])
        }
        (Operator::Assign | Operator::Declare, _) => Node::Assign(Box::new(Assign {
            target: a,
            value: b,
            declares: operator == Operator::Declare,
        })),
        (Operator::Arrow, _) => Node::Function(Rc::new(Lambda {
            parameters: a,
            arity: None,
            locals: 0,
            body: b,
            source: source.clone(),
        })),
        _ => Node::Binary(operator, Box::new([a, b])),
    };
    Expr { node, span }
}

/// Everything that starts with a keyword. Its last part reaches as far as it can.
fn keyword_form<'a>(source: &'a Source, expr: &Rule<'a, Expr>) -> Rule<'a, Node> {
    use Keyword::*;
    let after = |word| keyword(word).ignore_then(expr.clone()).boxed();
    let name =
        select! { Item { role: Role::Literal(Token::Name), span } => variable(source.slice(span)) };
    let work = after(List)
        .map(Some)
        .then(clause(Do, expr))
        .or(after(Do).map(|body| (None, Some(body))))
        .boxed();

    let conditional = group((after(If), after(Then).map(Some), clause(Else, expr)))
        .map(|(test, then, otherwise)| Node::If(Box::new(Branches { test, then, otherwise })));
    let attempt = group((after(Try), clause(Then, expr), clause(Else, expr)))
        .map(|(test, then, otherwise)| Node::Try(Box::new(Branches { test, then, otherwise })));
    let range = after(In)
        .map(|among| (Some(among), None, None))
        .or(clause(From, expr).then(clause(To, expr)).map(|(from, to)| (None, from, to)));
    let counter =
        keyword(For).ignore_then(name).then(range).map(|(variable, (among, from, to))| {
            Some(Counter { name: variable.name, among, from, to, locals: 0 })
        });
    let head = counter
        .then(clause(When, expr))
        .or(after(While).map(|condition| (None, Some(condition))))
        .boxed();
    let repetition = head.then(work).map(|((counter, condition), (list, body))| {
        Node::Loop(Box::new(Loop { counter, condition, list, body }))
    });
    let jump = select! {
        Item { role: Role::Keyword(Return), .. } => Jump::Return,
        Item { role: Role::Keyword(Break), .. } => Jump::Break,
        Item { role: Role::Keyword(Continue), .. } => Jump::Continue,
    };
    let quoting = select! {
        Item { role: Role::Keyword(Symbol), .. } => Quoting::Symbol,
        Item { role: Role::Keyword(Local), .. } => Quoting::Local,
        Item { role: Role::Keyword(Global), .. } => Quoting::Global,
    };
    let timing = select! {
        Item { role: Role::Keyword(Time | ElapsedTime), .. } => super::Timing::Noted,
        Item { role: Role::Keyword(Timing), .. } => super::Timing::Processor,
        Item { role: Role::Keyword(ElapsedTiming), .. } => super::Timing::Elapsed,
    };
    let creation = group((after(New), clause(Of, expr), clause(From, expr))).map(
        |(class, parent, contents)| Node::New(Box::new(super::New { class, parent, contents })),
    );
    choice([
        conditional.boxed(),
        repetition.boxed(),
        attempt.boxed(),
        creation.boxed(),
        jump.then(expr.clone().or_not())
            .map(|(jump, value)| Node::Jump(jump, value.map(Box::new)))
            .boxed(),
        quoting.then(name).map(|(quoting, variable)| Node::Quote(quoting, variable)).boxed(),
        timing
            .then(expr.clone())
            .map(|(timing, timed)| Node::Time(timing, Box::new(timed)))
            .boxed(),
        after(Explain).map(|call| Node::Explain(Box::new(call))).boxed(),
    ])
    .boxed()
}
