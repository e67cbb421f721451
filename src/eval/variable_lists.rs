//! Where variables are named and not evaluated: between a ring's brackets, and in `Lex(y, x)`.

use super::value::lists::flattened;
use super::value::symbol::{Env, Symbol, subscripted, symbol_of, symbol_range};
use super::{Fault, Interpreter, Outcome, Value};
use crate::algebra::MonomialOrder;
use crate::control::stack;
use crate::syntax::{Dialect, Expr, Node, Operator};

/// The values of expressions that stand where variables are named, as between a ring's brackets.
/// A name there means itself, whatever it holds, unless that is a list of names.
pub(crate) fn variable_names(
    cx: &mut Interpreter,
    parts: &[Expr],
    env: &Env,
) -> Outcome<Vec<Value>> {
    parts
        .iter()
        .map(|part| quote(cx, part, env).map_err(|fault| cx.locate(fault, part.span)))
        .collect()
}

fn quote(cx: &mut Interpreter, expr: &Expr, env: &Env) -> Outcome {
    match &expr.unbracketed().node {
        _ if stack::is_exhausted() => cx.eval(expr, env),
        Node::Variable(variable) => {
            let (own, held) = (
                Symbol::of(*variable, env).into(),
                cx.assigned(*variable, env).unwrap_or_default(),
            );
            let stands_for_it = match (&held, cx.dialect()) {
                (Value::List(items) | Value::Sequence(items), _) => {
                    !items.is_empty() && flattened(items).iter().all(|v| v.as_name().is_some())
                }
                // A parameter that was given a name passes it on.
                (Value::Symbol(_), Dialect::Gb) => variable.slot.is_some(),
                (Value::Null | Value::Function(_), _) | (_, Dialect::Gb) => false,
                (_, Dialect::Macaulay2) => true,
            };
            Ok(if stands_for_it { held } else { own })
        }
        Node::Sequence(parts) | Node::List(parts) => Ok(variable_names(cx, parts, env)?.into()),
        Node::Binary(Operator::Subscript, operands) => {
            let Node::Variable(base) = operands[0].node else { return cx.eval(expr, env) };
            let base = match cx.assigned(base, env) {
                Some(Value::Ring(_)) => return cx.eval(expr, env),
                Some(Value::List(items)) if items.iter().all(|v| v.as_name().is_some()) => {
                    return cx.eval(expr, env);
                }
                Some(Value::Symbol(held))
                    if base.slot.is_some() || cx.dialect() == Dialect::Macaulay2 =>
                {
                    (*held).clone()
                }
                _ => Symbol::of(base, env),
            };
            Ok(subscripted(base, cx.eval(&operands[1], env)?)?.into())
        }
        Node::Block(_) | Node::Binary(Operator::Greater, _) if cx.dialect() == Dialect::Gb => {
            Err(not_between_commas())
        }
        Node::Binary(Operator::Adjacent, operands) => match operands[0].node {
            Node::Variable(first)
                if first.name.text().len() <= 2 && cx.meaning(first, env)?.as_name().is_some() =>
            {
                Err(not_between_commas())
            }
            _ => cx.eval(expr, env),
        },
        Node::Binary(Operator::Range, ends) => {
            let mut end = |expr: &Expr| match expr.node {
                Node::Variable(variable) => Ok(Symbol::of(variable, env)),
                _ => symbol_of(&quote(cx, expr, env)?),
            };
            Ok(symbol_range(&end(&ends[0])?, &end(&ends[1])?)?.into())
        }
        _ => cx.eval(expr, env),
    }
}

fn not_between_commas() -> Fault {
    Fault::new("expected commas between the variables")
        .help("list them from the greatest down: `x, y, z`")
}

/// `Lex(y, z, x)` and its like.
pub(crate) fn ranked(
    cx: &mut Interpreter,
    plain: &MonomialOrder,
    names: &Expr,
    env: &Env,
) -> Outcome {
    let &MonomialOrder::Plain(kind) = plain else { return Ok(plain.clone().into()) };
    let names = variable_names(cx, std::slice::from_ref(names), env)?;
    let spell = |value: &Value| {
        Ok(value.as_name().ok_or_else(|| Fault::expected("a variable's name", value))?.to_string())
    };
    Ok(MonomialOrder::Ranked(
        kind,
        flattened(&names).into_iter().map(spell).collect::<Outcome<_>>()?,
    )
    .into())
}
