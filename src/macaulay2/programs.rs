//! Lists, methods and files, where Macaulay2 treats them otherwise.

use crate::eval::prelude::*;
use crate::eval::value::types::descends;

pub(super) const SECTION: Section = Section::of_forms(&[
    in_any_ring("member(x: Any, L: List)", member),
    form("pairs(L: List)", |cx, a| Ok(Value::Sequence(cx.call_shared("pairs", a)?.items()?))),
    form(":=(String, Sequence, Function|Option)", install),
    form("needs(file: String)", needs),
]);

/// It is strict: 1 is not the polynomial 1.
fn member(cx: &mut Interpreter, a: &Args) -> Outcome {
    match &a[1] {
        Value::Basis(_) if a[0].is_scalar() || matches!(a[0], Value::Polynomial(_)) => {
            cx.call_shared("member", a)
        }
        list => Ok(list.items()?.contains(&a[0]).into()),
    }
}

/// Refuses a method that would never be called: its operator is derived from another, or takes a short cut.
fn install(cx: &mut Interpreter, a: &Args) -> Outcome {
    let (operator, types) = (a[0].string()?, a[1].items()?);
    let is_among = |operators: &str| operators.split(' ').any(|known| known == operator);
    let is_algebraic = |class: &Value| {
        ["Number", "RingElement"].iter().any(|name| descends(class, &Value::name(name)))
    };
    let is_named =
        |class: &Value, names: [&str; 2]| names.iter().any(|name| *class == Value::name(name));
    let covers_arithmetic = match &types[..] {
        [left, right] if is_named(right, ["Thing", "BasicList"]) => {
            is_algebraic(left) && !is_named(left, ["Number", "RingElement"])
        }
        types => types.iter().all(is_algebraic),
    };
    if is_among("< <= > >= != === =!= => and or not")
        || (is_among("+ - * ^ == ?") && covers_arithmetic)
    {
        return Err(Fault::lacks(format!("methods of your own for `{operator}` on these types")));
    }
    cx.call_shared(":=", a)
}

fn needs(cx: &mut Interpreter, a: &Args) -> Outcome {
    if cx.has_loaded(a[0].string()?) { Ok(Value::Null) } else { cx.call_as("load", a) }
}
