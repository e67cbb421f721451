//! The errors for arguments and operands that no form takes.

use super::library::{Entry, usage};
use super::signature::Signature;
use super::{Fault, Value};
use crate::render::text::{count, series};
use crate::syntax::Dialect;

/// Says what the forms that came closest expect at the first argument that fits none of them.
pub(super) fn arguments(entry: &Entry, dialect: Dialect, arguments: &[Value]) -> Fault {
    let name = entry.name;
    let signatures: Vec<&Signature> =
        entry.overloads(dialect).map(|overload| &overload.signature).collect();
    let positional = |signature: &Signature| signature.without_options(arguments);
    let right_count = |signature: &&&Signature| {
        let given = positional(signature).len();
        given >= signature.required() && (given == 0 || signature.parameter(given - 1).is_some())
    };
    let candidates: Vec<&Signature> = signatures.iter().filter(right_count).copied().collect();
    let fitting = |signature: &Signature| signature.fitting(positional(signature));
    let stuck = candidates.iter().map(|signature| fitting(signature)).max();

    let fault = match (
        stuck.map(|index| (index, &arguments[index])),
        unknown_option(&signatures, arguments),
    ) {
        (Some((_, Value::Option(_))) | None, Some(fault)) => fault(name),
        (Some((_, Value::Symbol(symbol))), _) => return Fault::unknown(symbol.to_string()),
        (Some((index, found)), _) => {
            let closest = candidates.iter().filter(|signature| fitting(signature) == index);
            let mut wanted = Vec::new();
            for kind in closest
                .filter_map(|signature| signature.parameter(index))
                .flat_map(|p| p.descriptions())
            {
                if !wanted.contains(&kind) {
                    wanted.push(kind);
                }
            }
            let place = if arguments.len() == 1 {
                String::new()
            } else {
                format!(" as argument {}", index + 1)
            };
            Fault::new(format!(
                "`{name}` expects {}{place}, found {}",
                series(&wanted, "or"),
                found.cited()
            ))
        }
        (None, None) => {
            Fault::new(format!("`{name}` takes {}, found {}", counts(&signatures), arguments.len()))
        }
    };
    let mut usages: Vec<String> =
        signatures.iter().map(|signature| usage(name, signature.text)).collect();
    usages.dedup();
    let takes_list_from = |start: &usize| {
        let gathered = [&arguments[..*start], &[Value::list(&arguments[*start..])]].concat();
        arguments[*start..].iter().all(|value| matches!(value, Value::Polynomial(_)))
            && signatures.iter().any(|signature| signature.matches(&gathered))
    };
    if let Some(start) = (0..arguments.len().saturating_sub(1).min(2)).find(takes_list_from) {
        return fault.help(format!(
            "several polynomials go between braces: `{name}({}{{g, h}})`",
            "f, ".repeat(start)
        ));
    }
    match (arguments, usages.len()) {
        ([Value::List(_)] | [Value::Polynomial(_), Value::Polynomial(_), ..], _)
            if signatures.iter().any(|signature| {
                signature.positional.first().is_some_and(|first| {
                    first.descriptions().any(|kind| kind == "an ideal")
                        && !first.accepts(&arguments[0])
                })
            }) =>
        {
            fault.help(format!(
                "for the ideal that polynomials generate, write `{name} ideal(f, g)`"
            ))
        }
        ([Value::Field(field)], _) if name != "gb" => fault
            .help(format!("a ring needs round brackets after a function: `{name}({field}[x, y])`")),
        (_, 1..=4) => fault.help(format!(
            "it is called as {}",
            usages.iter().map(|u| format!("`{u}`")).collect::<Vec<_>>().join("\nor as ")
        )),
        _ => fault.help(format!("`help {name}` lists its forms")),
    }
}

fn unknown_option<'a>(
    signatures: &'a [&Signature],
    arguments: &'a [Value],
) -> Option<impl Fn(&str) -> Fault + 'a> {
    let key = arguments.iter().find_map(|value| match value {
        Value::Option(pair)
            if signatures.iter().all(|signature| signature.option(value).is_none()) =>
        {
            match &pair.key {
                Value::Symbol(key) if key.name.text().len() > 2 && key.name.text() != "Weights" => {
                    Some(key)
                }
                _ => None,
            }
        }
        _ => None,
    })?;
    Some(move |name: &str| {
        let mut known: Vec<String> =
            signatures.iter().flat_map(|s| &s.options).map(|o| format!("`{}`", o.name)).collect();
        known.sort();
        known.dedup();
        let rest = if known.is_empty() {
            String::new()
        } else {
            format!(", only {}", series(&known, "and"))
        };
        Fault::new(format!("`{name}` has no option `{key}`{rest}"))
    })
}

/// "2 or 3 arguments".
fn counts(signatures: &[&Signature]) -> String {
    let most = signatures.iter().map(|signature| signature.positional.len()).max().unwrap_or(0);
    let takes = |n: usize| {
        signatures.iter().any(|s| n >= s.required() && (n == 0 || s.parameter(n - 1).is_some()))
    };
    let numbers: Vec<usize> = (0..=most).filter(|&n| takes(n)).collect();
    match numbers[..] {
        [least, ..] if takes(most + 1) => format!("at least {}", count(least, "argument")),
        [only] => count(only, "argument"),
        _ => format!(
            "{} arguments",
            series(&numbers.iter().map(usize::to_string).collect::<Vec<_>>(), "or")
        ),
    }
}

pub(super) fn operands(operator: &str, operands: &[Value]) -> Fault {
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
        ("%", [Polynomial(_), List(_)]) => "divide by a list with `reduce(f, {g, h})`".into(),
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
