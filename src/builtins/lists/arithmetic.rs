//! Comparing lists, and arithmetic on their elements.

use crate::eval::errors::operands::unfit_operands;
use crate::eval::prelude::*;
use crate::eval::value::lists::{each, ensure_same_length};
use crate::syntax::Operator;

pub(super) const SECTION: Section = Section {
    operators: &[
        form("==(List, List)", equal),
        form("<=>(List, List)", compare),
        form("+(List, List)", |cx, a| elementwise(cx, Operator::Plus, a)),
        form("-(List, List)", |cx, a| elementwise(cx, Operator::Minus, a)),
        form("-(List)", |cx, a| each(&a[0], |item| cx.unary(Operator::Minus, item.clone()))),
        in_any_ring("*(Polynomial, List)", |cx, a| {
            each(&a[1], |item| cx.binary(Operator::Times, a[0].clone(), item.clone()))
        }),
        in_any_ring("/(List, Polynomial)", |cx, a| {
            each(&a[0], |item| cx.binary(Operator::Divide, item.clone(), a[1].clone()))
        }),
        in_any_ring("//(List, Polynomial)", |cx, a| {
            each(&a[0], |item| cx.operate("//", &[item.clone(), a[1].clone()]))
        }),
        in_any_ring("%(List, Polynomial)", |cx, a| {
            each(&a[0], |item| cx.operate("%", &[item.clone(), a[1].clone()]))
        }),
    ],
    ..Section::EMPTY
};

fn equal(cx: &mut Interpreter, a: &Args) -> Outcome {
    if matches!(a[0], Value::Sequence(_)) != matches!(a[1], Value::Sequence(_)) {
        return Err(unfit_operands("==", a));
    }
    let (left, right) = (a[0].items()?, a[1].items()?);
    if left.len() != right.len() {
        return Ok(false.into());
    }
    for (p, q) in left.iter().zip(right.iter()) {
        if p != q && !cx.equal(p, q)? {
            return Ok(false.into());
        }
    }
    Ok(true.into())
}

/// As in a dictionary.
fn compare(cx: &mut Interpreter, a: &Args) -> Outcome {
    let (left, right) = (a[0].items()?, a[1].items()?);
    for (p, q) in left.iter().zip(right.iter()) {
        let order = cx.compare(p, q)?;
        if order.is_ne() {
            return Ok((order as i32).into());
        }
    }
    Ok((left.len().cmp(&right.len()) as i32).into())
}

fn elementwise(cx: &mut Interpreter, operator: Operator, a: &Args) -> Outcome {
    let (left, right) = (a[0].items()?, a[1].items()?);
    ensure_same_length(&left, &right)?;
    let results =
        left.iter().zip(right.iter()).map(|(p, q)| cx.binary(operator, p.clone(), q.clone()));
    Ok(a[0].alike(results.collect::<Outcome<Vec<_>>>()?))
}
