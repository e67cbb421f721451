//! The errors for arguments that no form of a builtin takes.

use super::misreadings::EQUATIONS;
use crate::eval::library::manual::usage;
use crate::eval::library::signature::{Parameter, Signature};
use crate::eval::library::{Entry, Library};
use crate::eval::{Fault, Value};
use crate::render::text::{count, series};
use crate::syntax::Dialect;

/// Says what the forms that came closest expect at the first argument that fits none of them.
pub(crate) fn unfit_arguments(
    library: &Library,
    entry: &Entry,
    dialect: Dialect,
    arguments: &[Value],
) -> Fault {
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
    let advice =
        advice(name, &signatures, arguments).or_else(|| (library.words.advice)(name, arguments));
    fault.help(advice.unwrap_or_else(|| forms(library, name, &signatures)))
}

/// What was probably meant, where a small change makes the arguments fit.
fn advice(name: &str, signatures: &[&Signature], arguments: &[Value]) -> Option<String> {
    let fitting = |values: &[Value]| signatures.iter().find(|signature| signature.matches(values));
    let are_polynomials =
        |values: &[Value]| values.iter().all(|v| matches!(v, Value::Polynomial(_)));
    if let [first, second] = arguments
        && let Some(signature) = fitting(&[second.clone(), first.clone()])
    {
        return Some(format!(
            "the arguments go the other way round: `{}`",
            usage(name, signature.text)
        ));
    }
    for start in 0..arguments.len().saturating_sub(1).min(2) {
        let (before, rest) = arguments.split_at(start);
        if are_polynomials(rest) && fitting(&[before, &[Value::list(rest)]].concat()).is_some() {
            let before = match before {
                [] => "",
                [Value::Polynomial(_)] => "f, ",
                _ => "I, ",
            };
            return Some(match rest.iter().all(|value| value.as_name().is_some()) {
                true => format!(
                    "several variables go between braces: `{name}({before}{})`",
                    Value::list(rest).brief()
                ),
                false => {
                    format!("several polynomials go between braces: `{name}({before}{{g, h}})`")
                }
            });
        }
    }
    let gathers = |signature: &&Signature| {
        let stuck = signature.fitting(arguments);
        let wants_ideal = signature.parameter(stuck).is_some_and(Parameter::takes_ideal);
        wants_ideal && matches!(arguments.get(stuck), Some(Value::List(_)))
    };
    if arguments.len() > 1 && signatures.iter().any(gathers) {
        return Some("for the ideal that a list generates, write `ideal L`".into());
    }
    let takes_ideal = signatures
        .iter()
        .any(|signature| signature.required() == 1 && signature.positional[0].takes_ideal());
    Some(match arguments {
        [Value::Boolean(_), ..] if takes_ideal => EQUATIONS.into(),

        [Value::List(_)] | [Value::Polynomial(_), Value::Polynomial(_), ..] if takes_ideal => {
            format!("for the ideal that polynomials generate, write `{name} ideal(f, g)`")
        }

        _ => return None,
    })
}

/// The forms in the order that `help` gives them, which has the usual one first.
fn forms(library: &Library, name: &str, signatures: &[&Signature]) -> String {
    let declared: Vec<String> = library
        .declarations()
        .into_iter()
        .filter(|declared| declared.name == name)
        .flat_map(|declared| declared.usages)
        .collect();
    let mut usages: Vec<String> =
        signatures.iter().map(|signature| usage(name, signature.text)).collect();
    usages.sort_by_key(|usage| declared.iter().position(|known| known == usage));
    usages.dedup();
    match usages.len() {
        1..=4 => format!("it is called as `{}`", usages.join("`\nor as `")),
        _ => format!("`help {name}` lists its forms"),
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
