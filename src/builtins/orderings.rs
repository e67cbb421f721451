//! Monomial orderings as values.

use crate::algebra::{MonomialOrder, OrderKind};
use crate::eval::library::declare::constant;
use crate::eval::prelude::*;
use crate::eval::value::ordering::weights;

pub(super) const TOPIC: Topic = Topic::new("orderings", &[SECTION]);

const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "Lex",
            summary: "The lexicographic ordering. `Lex(y, x)` ranks the variables as listed, and `Lex => 2` is a block of two.",
            example: "R = QQ[x, y];\nleadTerm(x + y^2, Lex)\nleadTerm(x^2 + y, Lex(y, x))",
            forms: &[constant(|| MonomialOrder::LEX.into())],
        },
        Builtin {
            name: "GLex",
            summary: "The graded lexicographic ordering: total degree first, then `Lex`.",
            example: "R = QQ[x, y, z, MonomialOrder => GLex];\ny^2 + x*z",
            forms: &[constant(|| MonomialOrder::GLEX.into())],
        },
        Builtin {
            name: "GRevLex",
            summary: "The graded reverse lexicographic ordering, which is the default and usually the fastest.",
            example: "R = QQ[x, y, z];\ny^2 + x*z",
            forms: &[constant(|| MonomialOrder::GREVLEX.into())],
        },
        Builtin {
            name: "NegLex",
            summary: "The local ordering in which the smaller exponent wins on the first variable that differs, so that the first variable is the least. It is Singular's `ls`.",
            example: "R = QQ[x, y];\nleadTerm(x + y^2, NegLex)",
            forms: &[constant(|| MonomialOrder::Plain(OrderKind::NegLex).into())],
        },
        Builtin {
            name: "NegGLex",
            summary: "The local ordering by lower total degree, and then `Lex`. It is Singular's `Ds`.",
            example: "R = QQ[x, y, z, MonomialOrder => NegGLex];\ny^2 + x*z + z + 1",
            forms: &[constant(|| MonomialOrder::Plain(OrderKind::NegGLex).into())],
        },
        Builtin {
            name: "NegGRevLex",
            summary: "The local ordering by lower total degree, with ties broken as in `GRevLex`. It is Singular's `ds`, and the default of `standardBasis`.",
            example: "R = QQ[x, y, z, MonomialOrder => NegGRevLex];\ny^2 + x*z + z + 1",
            forms: &[constant(|| MonomialOrder::Plain(OrderKind::NegGRevLex).into())],
        },
        Builtin {
            name: "Eliminate",
            summary: "The ordering by degree in the first k variables, with ties going to `GRevLex`.",
            example: "R = QQ[t, x, y];\ngb({x - t^2, y - t^3}, Eliminate 1)",
            forms: &[form("k: Integer", |_, a| Ok(MonomialOrder::Eliminate(a[0].small()?).into()))],
        },
        Builtin {
            name: "matrixOrder",
            summary: "The ordering whose successive weights are the rows of an integer matrix of full column rank.",
            example: "R = QQ[x, y];\nleadTerm(x^2 + y, matrixOrder {{0, 1}, {1, 0}})",
            forms: &[form("rows: List", |_, a| {
                let rows = a[0].items()?.iter().map(weights).collect::<Outcome<_>>()?;
                Ok(MonomialOrder::matrix(rows)?.into())
            })],
        },
        Builtin {
            name: "ordering",
            summary: "The ordering of a ring, or the one that a value carries.",
            example: "R = QQ[x, y];\nordering R\nordering gb({x - y^2}, Lex)",
            forms: &[in_any_ring("R: Ring|Polynomial|Ideal|Basis", |cx, a| {
                Ok(cx.common_ring(a, &Value::Null)?.ordering().clone().into())
            })],
        },
        Builtin {
            name: "compare",
            summary: "-1, 0 or 1, as the monomial m is less than, equal to or greater than n.",
            example: "R = QQ[x, y];\ncompare(x, y^2)\ncompare(x, y^2, Lex)",
            forms: &[form("m: Polynomial, n: Polynomial, o: Ordering?", |cx, a| {
                let ring = cx.common_ring(&a.values[..2], &a[2])?;
                Ok((ring.order().compare(&a[0].monomial(&ring)?, &a[1].monomial(&ring)?) as i32)
                    .into())
            })],
        },
        Builtin {
            name: "isGlobal",
            summary: "Whether every variable is greater than 1. Division and `gb` need a global ordering.",
            example: "isGlobal GLex",
            forms: &[form("o: Ordering|Ring", |cx, a| Ok(locality(cx, &a[0])?.0.into()))],
        },
        Builtin {
            name: "isLocal",
            summary: "Whether every variable is less than 1.",
            example: "isLocal matrixOrder {{-1, 0}, {0, -1}}",
            forms: &[form("o: Ordering|Ring", |cx, a| Ok(locality(cx, &a[0])?.1.into()))],
        },
        Builtin {
            name: "isMixed",
            summary: "Whether some variables are greater than 1 and some less.",
            example: "isMixed matrixOrder {{1, 0}, {0, -1}}",
            forms: &[form("o: Ordering|Ring", |cx, a| {
                Ok((locality(cx, &a[0])? == (false, false)).into())
            })],
        },
    ],
    operators: &[form("==(Ordering, Ordering)", |_, a| {
        Ok((a[0].ordering()? == a[1].ordering()?).into())
    })],
    kinds: &[],
};

/// Whether an ordering is global, and whether it is local: on the variables of the ring in use if
/// it fits them, and otherwise on as many as it speaks of.
fn locality(cx: &Interpreter, value: &Value) -> Outcome<(bool, bool)> {
    let order = match value {
        Value::Ring(ring) => ring.order().clone(),
        _ => {
            let ordering = value.ordering()?;
            match cx.ring.as_ref().and_then(|ring| ordering.on(ring.variables()).ok()) {
                Some(order) => order,
                None => ordering.on(&variables_for(&ordering)?)?,
            }
        }
    };
    Ok((order.is_global(), order.is_local()))
}

fn variables_for(ordering: &MonomialOrder) -> Outcome<Vec<String>> {
    let parts = if let MonomialOrder::Product(parts) = ordering {
        parts
    } else {
        std::slice::from_ref(ordering)
    };
    let (mut covered, mut count) = (0usize, 1);
    for part in parts {
        let (reach, is_block) = match part {
            MonomialOrder::Ranked(_, names) => return Ok(names.clone()),
            MonomialOrder::Block(_, size) => (*size, true),
            MonomialOrder::Matrix(rows) => (rows.first().map_or(0, Vec::len), true),
            MonomialOrder::Weights(weights) => (weights.len(), false),
            MonomialOrder::Eliminate(size) => (*size, false),
            _ => (0, false),
        };
        count = count.max(covered.saturating_add(reach));
        covered = covered.saturating_add(if is_block { reach } else { 0 });
    }
    crate::control::monitor::ensure_room(count as f64 * 1024.0, "this ordering")?;
    Ok((0..count).map(|index| format!("x_{index}")).collect())
}
