//! Which errors Macaulay2 raises too. Only those may `try` catch in its text: after any other, the
//! script would go on to an answer that is not Macaulay2's.

use super::missing::is_macaulay2s;
use crate::eval::Cause;
use crate::eval::prelude::*;
use crate::eval::value::types::{ancestors, class};
use crate::render::text::series;

/// A line for each function or operator, with the types that `methods` lists for it in Macaulay2
/// 1.21, as far as gb has them. `SPACE` is adjacency. Those that Macaulay2 does not choose by
/// their arguments' types alone have no line.
const METHODS: &str = include_str!("methods.txt");

/// The builtins that can fail as Macaulay2's do. Elsewhere the same errors, such as a division by
/// zero in `7 // 0`, may stand where Macaulay2 has a value.
const FAILING_ALIKE: &str = "+ - * / ^ == | || # #= . _ _= first last det inverse lift promote \
    matrix submatrix map get load leadMonomial sum product apply scan select error assert value";

/// An error as it leaves a builtin. One that has a place comes from the user's own code.
pub(super) fn leaving(builtin: &str, mut fault: Fault) -> Fault {
    if matches!(fault.cause(), Cause::Agreed | Cause::Unmatched)
        && fault.diagnostic().location.is_none()
        && FAILING_ALIKE.split_whitespace().all(|name| name != builtin)
    {
        *fault.cause_mut() = Cause::Error;
    }
    fault
}

/// Passes on an error that `try` must not catch.
pub(super) fn catch(mut fault: Fault) -> Outcome<()> {
    match fault.cause() {
        Cause::Agreed | Cause::Unmatched => Ok(()),
        // Macaulay2's options and their values are capitalized, and indexed names are lists.
        Cause::Unknown(name) if name.len() == 1 || is_plain(name) => Ok(()),
        _ => {
            *fault.cause_mut() = Cause::Lacking;
            Err(fault
                .help("`try` does not catch this error, since Macaulay2 may have a value here"))
        }
    }
}

fn is_plain(name: &str) -> bool {
    name.starts_with(char::is_lowercase) && !name.contains('_')
}

/// The names of each argument's type and of its ancestors.
fn lineages(arguments: &[Value]) -> Vec<Vec<String>> {
    arguments
        .iter()
        .map(|value| ancestors(&class(value)).map(|t| t.to_string()).collect())
        .collect()
}

fn methods_of(name: &str) -> Option<&'static str> {
    let key = if name == " " { "SPACE" } else { name };
    METHODS.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(' '))
}

/// How far the types of a method are from those of the arguments, if it fits them.
fn distances(method: &str, lineages: &[Vec<String>]) -> Option<Vec<usize>> {
    let distance =
        |(wanted, lineage): (&str, &Vec<String>)| lineage.iter().position(|t| t == wanted);
    (method.split(',').count() == lineages.len())
        .then(|| method.split(',').zip(lineages).map(distance).collect())?
}

/// Whether a method of Macaulay2's own is nearer to the arguments than one at these distances.
pub(super) fn has_nearer(name: &str, arguments: &[Value], own: &[usize]) -> bool {
    let (methods, lineages) = (methods_of(name).unwrap_or_default(), lineages(arguments));
    methods
        .split(' ')
        .filter_map(|method| distances(method, &lineages))
        .any(|theirs| *theirs < *own)
}

/// Whether Macaulay2 has a method for these arguments, where that is known.
fn has_method(name: &str, arguments: &[Value]) -> Option<bool> {
    let (methods, lineages) = (methods_of(name)?, lineages(arguments));
    let is_a = |lineage: &Vec<String>, name: &str| lineage.iter().any(|known| known == name);
    if methods.split(' ').any(|method| distances(method, &lineages).is_some()) {
        return Some(true);
    }
    // Each ring has methods of its own, expressions combine with anything, and options are no arguments.
    let is_open = lineages.iter().all(|l| is_a(l, "Number") || is_a(l, "RingElement"))
        || lineages.iter().any(|l| l.len() == 1 || is_a(l, "Expression") || is_a(l, "Option"))
        || (lineages.len() != 1 && methods.split(' ').any(|m| m == "Sequence"));
    (!is_open).then_some(false)
}

/// The error in Macaulay2 text for arguments or operands that fit none of gb's forms.
pub(super) fn unmatched(name: &str, arguments: &[Value], mut fault: Fault) -> Fault {
    match has_method(name, arguments) {
        _ if !matches!(fault.cause(), Cause::Error) => fault,
        Some(false) => {
            *fault.cause_mut() = Cause::Unmatched;
            fault
        }
        Some(true) => {
            let kinds = series(&arguments.iter().map(Value::described).collect::<Vec<_>>(), "and");
            let what = if name == " " { "adjacency".into() } else { format!("`{name}`") };
            Fault::lacks(format!("{what} for {kinds}"))
        }
        None if is_macaulay2s(name) => fault.help(format!(
            "if Macaulay2 takes this call, gb does not have that form of its `{name}`"
        )),
        None => fault,
    }
}
