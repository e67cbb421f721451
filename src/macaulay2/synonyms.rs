//! Macaulay2's second names for builtins, and its ways to ask for code.

use crate::eval::prelude::*;

macro_rules! synonym {
    ($name:literal, $meaning:literal, $arguments:literal) => {
        Builtin {
            name: $name,
            summary: concat!("The same as `", $meaning, "`."),
            example: concat!($name, $arguments),
            forms: &[form("arguments: Any...", |cx, a| cx.call_as($meaning, a))],
        }
    };
}

pub(crate) const TOPIC: Topic = Topic {
    name: "Macaulay2's other names",
    builtins: &[
        synonym!("substitute", "sub", "(7, ZZ/5)"),
        synonym!("kernel", "ker", " map(QQ[t], QQ[x, y], {t^2, t^3})"),
        synonym!("generators", "gens", " cyclic 2"),
        synonym!("determinant", "det", " matrix {{1, 2}, {3, 4}}"),
        synonym!("numRows", "numrows", " matrix {{1, 2}}"),
        synonym!("numColumns", "numcols", " matrix {{1, 2}}"),
        synonym!("isMember", "member", "(1, {1, 2})"),
        synonym!("minprimes", "minimalPrimes", " cyclic 2"),
        synonym!("ass", "associatedPrimes", " cyclic 2"),
        synonym!("describe", "net", "(QQ[x, y])"),
        synonym!("needs", "load", " \"homework.gb\""),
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
        synonym!("exportMutable", "export", " {\"count\"}"),
        Builtin {
            name: "TEST",
            summary: "Does nothing: the code is a package's test, which loading does not run.",
            example: "TEST \"assert(1 + 1 == 2)\"",
            forms: &[form("code: String|List", |_, _| Ok(Value::Null))],
        },
        Builtin {
            name: "collectGarbage",
            summary: "Does nothing: a value is freed as soon as nothing holds it.",
            example: "collectGarbage()",
            forms: &[form("", |_, _| Ok(Value::Null))],
        },
        Builtin {
            name: "cpuTime",
            summary: "The seconds that gb has computed for, summed over its threads.",
            example: "cpuTime() >= 0",
            forms: &[form("", |_, _| {
                Ok(crate::eval::expression::seconds(crate::eval::expression::cpu_time()))
            })],
        },
        Builtin {
            name: "clearAll",
            summary: "The same as `restart`.",
            example: "clearAll",
            forms: &[crate::eval::library::declare::command(|cx, a| cx.call_as("restart", a))],
        },
    ],
    operators: &[],
    kinds: &[],
};

fn package(cx: &mut Interpreter, a: &Args) -> Outcome {
    let name = a[0].string()?;
    let cited = format!("`{}`", crate::render::text::abbreviate(name, 60));
    if !["Elimination", "MinimalPrimes", "PrimaryDecomposition", "Saturation"].contains(&name)
        && !cx.missing_packages.contains(&cited)
    {
        cx.remark(&format!("gb does not have Macaulay2's package {cited}, and goes on without it"));
        cx.missing_packages.push(cited);
    }
    Ok(Value::Null)
}
