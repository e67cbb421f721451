//! The keyword `explain`: a call's value, and the page that shows the work.

use std::collections::BTreeSet;
use std::fmt;

use crate::algebra::{MonomialOrder, Ring};
use crate::eval::prelude::*;
use crate::eval::value::Object;
use crate::eval::value::function::Function;
use crate::eval::value::ideals::basis_under;
use crate::eval::value::symbol::Env;
use crate::render::explain::{DEFAULT_STEPS, Explainer, Known};
use crate::render::markup::ToMarkup;
use crate::render::page::Page;
use crate::render::rendering::Rendering;
use crate::solve::Ball;
use crate::syntax::{Expr, Name, Node, Operator};

/// Lines longer than this are hard to read, however wide the terminal.
const WIDEST: usize = 110;

/// The functions that can be explained, with how many arguments precede the ordering.
const EXPLAINED: [(&str, usize); 12] = [
    ("divide", 2),
    ("reduce", 2),
    ("spoly", 2),
    ("isGroebner", 1),
    ("buchberger", 1),
    ("gb", 1),
    ("member", 2),
    ("dim", 1),
    ("compare", 2),
    ("eliminate", 2),
    ("solve", 1),
    ("realSolutions", 1),
];

/// What `explain` hands to `tex`.
pub(crate) struct Explanation {
    pub page: Page,
    pub value: Value,
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "explain ...")
    }
}

impl Object for Explanation {
    fn described(&self) -> &'static str {
        "an explanation"
    }
}

fn refusal() -> Fault {
    let names = EXPLAINED.map(|(name, _)| format!("`{name}`"));
    Fault::new("expected a call that can be explained").help(format!(
        "`explain` takes one call of {}, as in `explain reduce(f, {{g, h}})`",
        crate::render::text::series(&names, "or")
    ))
}

/// The number of steps that a value allows, if it is the option `Steps`.
fn steps(value: &Value) -> Option<Outcome<usize>> {
    let Value::Option(pair) = value else { return None };
    matches!(&pair.key, Value::Symbol(key) if key.name.text() == "Steps").then(|| {
        match &pair.value {
            Value::Infinity { negative: false } => Ok(usize::MAX),
            Value::Integer(n) if *n > 0.into() => Ok(pair.value.small().unwrap_or(usize::MAX)),
            other => Err(Fault::expected("a positive integer or `infinity` for `Steps`", other)),
        }
    })
}

/// Prints the work of a call, and gives its value.
pub(crate) fn explain(cx: &mut Interpreter, call: &Expr, env: &Env) -> Outcome {
    let Explanation { page, value } = explanation(cx, call, env)?;
    let columns = cx.console.screen().columns.min(WIDEST);
    let mut figure = Rendering { text: page.plain(columns), ..Rendering::default() };
    if cx.console.takes_markup() {
        (figure.latex, figure.math) = (Some(page.latex(&value.markup())), page.math(columns));
    }
    cx.console.figure(figure);
    Ok(value)
}

/// A function's argument. In that of `tex`, an `explain` prints nothing and is its page.
pub(crate) fn argument_of(
    cx: &mut Interpreter,
    function: &Value,
    argument: &Expr,
    env: &Env,
) -> Outcome {
    if !matches!(function, Value::Function(f @ Function::Builtin(..)) if f.name() == "tex") {
        return cx.eval(argument, env);
    }
    let mut part = |part: &Expr| match &part.unbracketed().node {
        Node::Explain(call) => explanation(cx, call, env)
            .map(Value::object)
            .map_err(|fault| cx.locate(fault, part.span)),
        _ => cx.eval(part, env),
    };
    match &argument.unbracketed().node {
        Node::Sequence(parts) if matches!(parts.first(), Some(first) if matches!(first.unbracketed().node, Node::Explain(_))) => {
            Ok(Value::sequence(parts.iter().map(part).collect::<Outcome<Vec<_>>>()?))
        }
        _ => part(argument),
    }
}

fn explanation(cx: &mut Interpreter, call: &Expr, env: &Env) -> Outcome<Explanation> {
    // `Steps` may follow the call, as in `explain(gb I, Steps => 9)`, or its arguments.
    let (call, after) = match &call.unbracketed().node {
        Node::Sequence(parts) => parts.split_first().ok_or_else(refusal)?,
        _ => (call, &[][..]),
    };
    let (function, mut arguments) = parts_of(cx, call, env)?;
    let name = if let Value::Function(function) = &function { function.name() } else { "" };
    let (_, count) = EXPLAINED.into_iter().find(|known| known.0 == name).ok_or_else(refusal)?;
    let mut limit = DEFAULT_STEPS;
    let inside = arguments.extract_if(.., |value| steps(value).is_some()).collect::<Vec<_>>();
    for option in inside.into_iter().chain(cx.eval_all(after, env)?) {
        limit = steps(&option).ok_or_else(|| Fault::expected("`Steps => n`", &option))??;
    }
    let value = cx.call_with(&function, arguments.clone())?;

    // In `gb(f, g)` the arguments together are the list.
    let is_setting = |v: &Value| v.spells_ordering() || matches!(v, Value::Option(_) | Value::Null);
    let is_solving = matches!(name, "solve" | "realSolutions");
    if count == 1 && !arguments.get(1).is_none_or(is_setting) {
        if is_solving {
            return Err(Fault::new("only solving for all of a ring's variables can be explained")
                .help("make the others parameters, as in `QQ(a, b)[x, y]`"));
        }
        arguments = vec![Value::list(arguments)];
    }
    if let [ring @ Value::Ring(_)] = &mut arguments[..] {
        *ring = cx.call_builtin("ideal", ring.clone())?;
    }
    let (operands, rest) = arguments.split_at_checked(count).ok_or_else(refusal)?;
    let ordering =
        rest.first().filter(|value| value.spells_ordering()).cloned().unwrap_or_default();
    if let Ok(basis) = operands[count - 1].standard_basis() {
        if !["reduce", "member"].contains(&name) {
            return Err(Fault::new(
                "with a standard basis, `reduce` and `member` can be explained",
            )
            .help("`staircase S` draws its standard monomials"));
        }
        let mut work = Explainer::new(basis.ring(), limit);
        work.weak_normal_form(&operands[0].polynomial_under(basis.ring())?, basis)?;
        return Ok(Explanation { page: work.finish(), value });
    }
    if name == "member" && !matches!(operands[1], Value::Ideal(_) | Value::Basis(_)) {
        return Err(Fault::new("with a list, `member` only looks among its elements")
            .help("for the ideal that they generate, write `explain member(f, ideal L)`"));
    }
    if let Some(other) =
        operands.iter().find(|v| matches!(v, Value::Object(o) if o.items().is_none()))
    {
        return Err(Fault::expected(
            "polynomials or an ideal of a polynomial ring to explain",
            other,
        ));
    }
    // Membership does not depend on the ordering, so its operands may carry different ones.
    let deciding = if name == "member" { &operands[1..] } else { operands };
    let ordering = if is_solving { MonomialOrder::LEX.into() } else { ordering };
    let ring = cx.common_ring(deciding, &ordering)?;
    let mut work = Explainer::new(&ring, limit);
    let f = || operands[0].polynomial_under(&ring);
    let list = || operands[count - 1].polynomials_under(&ring);
    match (name, &operands[count - 1]) {
        ("reduce", ideal @ (Value::Ideal(_) | Value::Basis(_))) => {
            work.normal_form(&f()?, &basis_under(ideal, &ring)?)?
        }
        ("divide" | "reduce", _) => work.division(&f()?, &list()?)?,
        ("spoly", g) => work.spoly(&f()?, &g.polynomial_under(&ring)?)?,
        ("isGroebner", _) => work.criterion(&list()?)?,
        ("buchberger", _) => work.buchberger(&list()?)?,
        ("gb", _) => work.reduced_basis(&list()?)?,
        ("member", ideal) => work.membership(&f()?, &ideal.ideal_under(&ring)?)?,
        ("dim", ideal) => work.counting(&basis_under(ideal, &ring)?)?,
        ("eliminate", last) => {
            let is_last = matches!(last, Value::Ideal(_) | Value::Basis(_));
            let (ideal, listed) =
                (&operands[usize::from(is_last)], &operands[usize::from(!is_last)]);
            let variables = listed.polynomials_under(&ring)?.into_iter();
            let variables =
                variables.map(|x| x.variable_of(&ring)).collect::<Result<BTreeSet<_>, _>>()?;
            let (ideal, result) = (ideal.ideal_under(&ring)?, value.ideal_under(&ring)?);
            work.elimination(&ideal, &Vec::from_iter(variables), &result)?
        }
        (_, system) if is_solving => {
            let place = match name {
                "realSolutions" => Some("in the reals"),
                _ => (!ring.field().characteristic().is_zero()).then_some("in the field"),
            };
            work.solving(&system.ideal_under(&ring)?, &coordinates(&value, &ring)?, place)?
        }
        (_, other) => work.comparison(&operands[0].monomial(&ring)?, &other.monomial(&ring)?),
    }
    Ok(Explanation { page: work.finish(), value })
}

/// The coordinates of each solution that `solve` has given.
fn coordinates(solutions: &Value, ring: &Ring) -> Outcome<Vec<Vec<Known>>> {
    let known = |assignment: &Value| {
        let Value::Option(pair) = assignment else { return Err(refusal()) };
        let (exact, ball) =
            (pair.value.scalar_in(ring.field()).ok(), pair.value.downcast::<Ball>());
        Ok(Known { shown: pair.value.markup(), exact, ball: ball.cloned() })
    };
    solutions
        .items()?
        .iter()
        .map(|solution| solution.items()?.iter().map(known).collect())
        .collect()
}

/// The function and the arguments of a call. `f % I` is a call of `reduce`.
fn parts_of(cx: &mut Interpreter, call: &Expr, env: &Env) -> Outcome<(Value, Vec<Value>)> {
    let Node::Binary(operator, operands) = &call.unbracketed().node else {
        return Err(refusal());
    };
    let [left, right] = &**operands;
    // In `gb(I)#0` the call is complete before the `#`.
    let goes_on = left.span.end() == right.span.start()
        && matches!(right.leftmost().node, Node::Parenthesized(_))
        && !std::ptr::eq(right.leftmost(), right);
    match operator {
        Operator::Adjacent if !goes_on => {
            let function = cx.eval(left, env)?;
            function.function()?;
            Ok(match cx.eval(right, env)? {
                Value::Sequence(items) => (function, items.to_vec()),
                argument => (function, vec![argument]),
            })
        }
        _ if operator.text() == "%" => {
            let operands = cx.eval_all(&operands[..], env)?;
            let is_ideal = matches!(operands[1], Value::Ideal(_) | Value::Basis(_))
                || operands[1].standard_basis().is_ok();
            let reduce = cx.library_value(Name::new("reduce"))?.filter(|_| is_ideal);
            Ok((reduce.ok_or_else(refusal)?, operands))
        }
        _ => Err(refusal()),
    }
}
