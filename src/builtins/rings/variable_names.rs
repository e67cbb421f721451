//! The names of variables: indexed ones, and ranges.

use crate::eval::prelude::*;
use crate::eval::value::symbol::{subscripted, symbol_of, symbol_range};

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "getSymbol",
            summary: "The global name that a string spells.",
            example: "QQ[getSymbol \"t\"]",
            forms: &[in_any_ring("text: String", |_, a| Ok(Value::name(a[0].string()?)))],
        },
        Builtin {
            name: "baseName",
            summary: "The name of a variable.",
            example: "R = QQ[x];\nbaseName x",
            forms: &[in_any_ring("x: Variable|Symbol", |_, a| {
                Ok(a[0].as_name().map(Value::from).unwrap_or_default())
            })],
        },
    ],
    operators: &[
        in_any_ring("_(Symbol|Variable, Number|List|Symbol|Variable|String)", subscript),
        in_any_ring("..(Symbol|Variable, Symbol|Variable)", |cx, a| {
            Ok(Value::sequence(
                symbol_range(&symbol_of(&a[0])?, &symbol_of(&a[1])?)?
                    .iter()
                    .map(|symbol| cx.symbol_value(symbol)),
            ))
        }),
        in_any_ring("..<(Symbol|Variable, Symbol|Variable)", |cx, a| {
            if symbol_of(&a[1])?.index.is_some() {
                return Err(Fault::lacks("`..<` for indexed names").help("write `x_0..x_(n-1)`"));
            }
            let all = cx.operate("..", a)?.items()?;
            Ok(Value::sequence(&all[..all.len().saturating_sub(1)]))
        }),
        in_any_ring("<-(Symbol|Variable, Any)", |cx, a| {
            a[0].as_name().iter().for_each(|symbol| cx.bind(symbol, a[1].clone()));
            Ok(a[1].clone())
        }),
    ],
    kinds: &[],
};

fn subscript(cx: &mut Interpreter, a: &Args) -> Outcome {
    Ok(cx.symbol_value(&subscripted(symbol_of(&a[0])?, a[1].clone())?))
}
