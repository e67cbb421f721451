//! The errors for what Macaulay2 has and gb does not. `try` does not catch them, since the
//! script would then go on to another answer than Macaulay2's.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::catching::unmatched;
use super::packages::blame_packages;
use crate::algebra::Ring;
use crate::eval::Cause;
use crate::eval::library::declare::Rings;
use crate::eval::library::{Entry, Library, Overload};
use crate::eval::prelude::*;
use crate::eval::value::lists::flattened;
use crate::eval::value::types::is_type_name;
use crate::syntax::Dialect;

/// The names that have a value when Macaulay2 starts.
static NAMES: LazyLock<FxHashSet<&str>> =
    LazyLock::new(|| include_str!("names.txt").split_whitespace().collect());

/// Whole features, each with the names that belong to it and what to do instead.
const FEATURES: &[(&str, &str, &str)] = &[
    (
        "sheaves",
        "sheaf Proj Spec OO cohomology CoherentSheaf SheafOfRings cotangentSheaf tangentSheaf sheafHom sheafExt",
        "`Hom`, `Ext` and `res` work on the graded modules that they come from",
    ),
    (
        "maps between complexes or between modules that are not free",
        "chainComplex ChainComplexMap cone extend nullhomotopy inducedMap homomorphism pushForward",
        "`homology(f, g)` and `modulo(f, g)` take matrices",
    ),
    (
        "tools for writing packages",
        "newPackage installPackage endPackage beginDocumentation document doc check debug",
        "`load \"file.m2\"` runs a file of definitions",
    ),
    (
        "floating-point numbers",
        "RR CC",
        "work in `QQ[x, y]`: `solve` finds the complex solutions, and `realSolutions` the real ones; for complex coefficients, take `toField(QQ[i]/(i^2 + 1))[x, y]`",
    ),
    (
        "floating-point numbers",
        "RRi toRR toCC numeric pi exp log sin cos tan asin acos atan atan2 sinh cosh tanh roots \
         eigenvalues eigenvectors SVD precision clean norm",
        "decimals are exact rationals, and `solve I` gives solutions to any precision",
    ),
];

fn option_name(value: &Value) -> Option<&'static str> {
    let Value::Option(pair) = value else { return None };
    let Value::Symbol(key) = &pair.key else { return None };
    Some(key.name.text()).filter(|name| name.len() > 2 && name.starts_with(char::is_uppercase))
}

/// Whether this is an option that tells Macaulay2 how to work, and not what to find.
pub(super) fn is_hint(value: &Value) -> bool {
    option_name(value).is_some_and(|name| {
        ["Strategy", "Algorithm", "Verbose", "Verbosity", "MinimalGenerators"].contains(&name)
    })
}

/// The error for a call in Macaulay2 text that fits none of a builtin's forms.
pub(super) fn unmatched_call(entry: &Entry, arguments: &[Value], mismatch: Fault) -> Fault {
    let name = entry.name;
    let is_unknown = |option: &&Value| {
        entry
            .overloads(Dialect::Macaulay2)
            .all(|overload| overload.signature.option(option).is_none())
    };
    match arguments.iter().skip(1).filter(is_unknown).find_map(option_name) {
        Some(option) => Fault::lacks(format!("option `{option}` of `{name}`")),
        None => unmatched(name, arguments, mismatch),
    }
}

pub(super) fn is_macaulay2s(name: &str) -> bool {
    NAMES.contains(name)
}

/// The error for a name without a value, if it has one in Macaulay2.
pub(super) fn missing_name(library: &Library, name: &str) -> Option<Fault> {
    if name.len() < 2
        || !is_macaulay2s(name)
        || is_type_name(name)
        || name == "id"
        || library.has(name)
    {
        return None;
    }
    Some(match FEATURES.iter().find(|(_, names, _)| names.split_whitespace().any(|n| n == name)) {
        Some((feature, _, advice)) => {
            Fault::lacks(format!("{feature}, so it has no `{name}`")).help(*advice)
        }
        None => Fault::lacks(format!("`{name}`")),
    })
}

/// Refuses a question about the ideals of a ring whose ordering is not global. For Macaulay2 they
/// are ideals of the localization.
pub(super) fn refuse_local(overload: &Overload, arguments: &[Value]) -> Outcome<()> {
    let is_global = |ring: &Ring| ring.declared().order().is_global();
    let is_local = |value: &Value| match value {
        Value::Ring(_) => false,
        // Localizing changes nothing among monomial ideals.
        Value::Ideal(ideal) if ideal.generators().iter().all(|f| f.terms().len() <= 1) => false,
        Value::Object(object) => object.rings().iter().any(|ring| !is_global(ring)),
        _ => value.home().is_some_and(|ring| !is_global(ring)),
    };
    let is_refused = match overload.rings {
        Rings::Any | Rings::Representatives => false,
        Rings::Preimages(_) => flattened(arguments).into_iter().any(is_local),
        Rings::Polynomial | Rings::Quotients => (overload.signature.operands(arguments))
            .any(|value| !matches!(value, Value::Polynomial(_)) && is_local(value)),
    };
    if !is_refused {
        return Ok(());
    }
    let what = format!("`{}` in local rings, where the ordering is not global", overload.name);
    Err(Fault::lacks(what).help("for the answer in the polynomial ring, `sub` moves a value to a ring with a global ordering"))
}

/// An error as it reaches a `try` or the end of its statement, where a name with no value turns
/// out to be Macaulay2's or a package's.
pub(super) fn blame(cx: &mut Interpreter, mut fault: Fault) -> Fault {
    if let Cause::Unknown(name) = fault.cause()
        && let Some(mut missing) = missing_name(cx.library, name)
    {
        fault.diagnostic_mut().message = std::mem::take(&mut missing.diagnostic_mut().message);
        fault.diagnostic_mut().help.splice(..0, missing.diagnostic_mut().help.drain(..));
        *fault.cause_mut() = Cause::Lacking;
    }
    blame_packages(cx, fault)
}
