//! The errors for operands that no form of an operator takes.

use crate::eval::{Fault, Value};
use crate::render::text::series;

pub(crate) fn unfit_operands(operator: &str, operands: &[Value]) -> Fault {
    let unknown = operands
        .iter()
        .find_map(|value| if let Value::Symbol(symbol) = value { Some(symbol) } else { None });
    // The name after a dot is never looked up.
    if let Some(symbol) = unknown.filter(|_| {
        !operator.starts_with('.')
            || operator.starts_with("..")
            || matches!(operands[0], Value::Symbol(_))
    }) {
        return Fault::unknown(symbol.to_string());
    }
    let found = series(&operands.iter().map(Value::cited).collect::<Vec<_>>(), "and");
    let fault = Fault::new(match operator {
        "[]" if operands[0].items().is_ok() || matches!(operands[0], Value::Ideal(_)) => {
            format!("square brackets do not pick from {}", operands[0].cited())
        }
        "[]" => format!("expected a field before `[`, found {}", operands[0].cited()),
        _ => format!("`{operator}` does not apply to {found}"),
    });
    match advice(operator, operands) {
        Some(advice) => fault.help(advice),
        None => fault,
    }
}

fn advice(operator: &str, operands: &[Value]) -> Option<String> {
    use Value::*;
    Some(match (operator, operands) {
        ("**", [base, Integer(_)]) => {
            let simple = base.brief().chars().all(char::is_alphanumeric);
            format!(
                "a power is written with `^`, as in `{}^{}`",
                if simple { base.brief() } else { "f".into() },
                operands[1].brief()
            )
        }
        ("^", [_, List(_)]) => "an exponent stands in round brackets, or in none: `x^10`".into(),
        ("+" | "-" | "*" | "/" | "|" | "%" | "//" | "==", [Null, _]) => {
            "`print a + b` prints `a` and then adds; write `print(a + b)`".into()
        }
        ("+" | "-", [Function(function), _]) => {
            format!("a negative argument needs brackets: `{}(-1)`", function.name())
        }
        ("#", [Function(function), _]) => {
            format!("a length as an argument needs brackets: `{}(#L)`", function.name())
        }
        (_, [Function(function), ..]) => {
            format!("`{0}` is a function, and is called as in `{0}(a, b)`", function.name())
        }
        ("+", [String(_), _] | [_, String(_)]) => {
            "join strings with `|`, after `toString` for other values".into()
        }
        ("|", [String(_), _] | [_, String(_)]) => "`toString` makes a string of any value".into(),
        (".", [Polynomial(_) | Integer(_), _]) => {
            "a product is written with `*`, and a call as in `degree f`".into()
        }
        (".", _) => "a call is written as in `dim I` or `reduce(f, I)`".into(),
        ("+" | "*", [Integer(_) | Infinity { .. } | Basis(_), Ideal(_)]) => {
            "a function takes its argument first; write `dim(I + J)`".into()
        }
        ("+", [List(_) | Basis(_), Polynomial(_) | Integer(_)]) => {
            "`append(L, f)` is the list with one more element".into()
        }
        ("+", [Polynomial(_), Ideal(_)]) => "to add a generator, write `I + ideal(f)`".into(),
        (
            "==" | "!=",
            [Ideal(_), Polynomial(_) | List(_)] | [Polynomial(_) | List(_), Ideal(_)],
        ) => "compare ideals as in `I == ideal(f, g)`; test membership with `member(f, I)`".into(),
        ("==" | "!=", [List(_), Sequence(_)] | [Sequence(_), List(_)]) => {
            "`toList` makes a list of a sequence".into()
        }
        ("<" | ">" | "<=" | ">=", [_, Boolean(_)]) => {
            "write `a < b < c` as `a < b and b < c`".into()
        }
        ("#" | "#?", [Ideal(_), ..]) => {
            "an ideal's generators are `I_0`, `I_1`, ..., and their list is `I_*`".into()
        }
        ("/" | "//" | "%", [Polynomial(_), List(_) | Sequence(_) | Basis(_) | Ideal(_)]) => {
            "`divide(f, {g, h})` gives the quotients and the remainder, and `reduce` the remainder"
                .into()
        }
        ("<" | ">" | "<=" | ">=", [Ideal(_), Ideal(_)]) => {
            "`isSubset(I, J)` tells whether `I` lies in `J`".into()
        }
        ("-", [Ideal(_), Ideal(_)]) => {
            "`saturate(I, J)` removes the solutions of `J` from those of `I`".into()
        }
        ("_", [Integers, p @ Integer(_)]) => {
            format!("the integers modulo a prime are `ZZ/{}`", p.brief())
        }
        ("||", [Boolean(_), _]) | ("|", [Boolean(_), _]) => "write `or`".into(),
        ("&", [Boolean(_), _]) => "write `and`".into(),
        ("[]", [List(_) | Sequence(_) | Basis(_), _]) => {
            "a list's elements are `L#0`, `L#1`, and so on".into()
        }
        ("[]", [Ideal(_), _]) => "an ideal's generators are `I_0`, `I_1`, and so on".into(),
        ("[]", [Null, ..]) => {
            "a ring needs round brackets after a function: `print(QQ[x, y])`".into()
        }
        _ => return None,
    })
}
