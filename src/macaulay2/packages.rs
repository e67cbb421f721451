//! Packages. A script may ask for one that gb lacks, as long as it does not use it.

use crate::eval::Cause;
use crate::eval::prelude::*;
use crate::render::text::{abbreviate, series};

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "needsPackage",
            summary: "Does nothing for the packages whose functions gb has built in. Any other gets a note, and is an error only where one of its names is used.",
            example: "needsPackage \"Elimination\"",
            forms: &[form("name: String, options: Option...", package)],
        },
        Builtin {
            name: "loadPackage",
            summary: "The same as `needsPackage`.",
            example: "loadPackage \"Elimination\"",
            forms: &[form("name: String, options: Option...", package)],
        },
        Builtin {
            name: "export",
            summary: "Does nothing: every global of a file is seen by the others.",
            example: "export {\"twice\"}",
            forms: &[form("names: List|String", |_, _| Ok(Value::Null))],
        },
        Builtin {
            name: "TEST",
            summary: "Does nothing: the code is a package's test, which loading does not run.",
            example: "TEST \"assert(1 + 1 == 2)\"",
            forms: &[form("code: String|List", |_, _| Ok(Value::Null))],
        },
    ],
    ..Section::EMPTY
};

/// Those that were asked for, each between backticks.
#[derive(Default)]
struct Missing(Vec<String>);

fn package(cx: &mut Interpreter, a: &Args) -> Outcome {
    let name = a[0].string()?;
    let cited = format!("`{}`", abbreviate(name, 60));
    let is_built_in =
        ["Elimination", "MinimalPrimes", "PrimaryDecomposition", "Saturation"].contains(&name);
    if !is_built_in && !cx.state::<Missing>().0.contains(&cited) {
        cx.remark(&format!("gb does not have Macaulay2's package {cited}, and goes on without it"));
        cx.state::<Missing>().0.push(cited);
    }
    Ok(Value::Null)
}

/// Where a script has asked for packages that gb lacks, a name with no value may be theirs, and
/// so may a method that gb does not have.
pub(super) fn blame_packages(cx: &mut Interpreter, mut fault: Fault) -> Fault {
    let Missing(missing) = cx.state();
    if missing.is_empty() {
        return fault;
    }
    let packages = series(missing, "or");
    if let Cause::Unknown(name) = fault.cause() {
        let message =
            format!("`{name}` has no value; it may belong to {packages}, which gb does not have");
        fault.diagnostic_mut().message = message;
    } else if matches!(fault.cause(), Cause::Unmatched) {
        fault = fault.help(format!("this form may belong to {packages}, which gb does not have"));
    } else {
        return fault;
    }
    *fault.cause_mut() = Cause::Lacking;
    fault
}
