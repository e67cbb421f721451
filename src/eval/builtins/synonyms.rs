//! Macaulay2's second names for builtins, and its ways to ask for code.

use super::prelude::*;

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

pub(super) const TOPIC: Topic = Topic {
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
            summary: "Does nothing for the packages whose functions gb has built in, and is an error for the others.",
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
            name: "clearAll",
            summary: "The same as `restart`.",
            example: "clearAll",
            forms: &[crate::eval::declare::command(|cx, a| cx.call_as("restart", a))],
        },
    ],
    operators: &[],
    kinds: &[],
};

fn package(_: &mut Interpreter, a: &Args) -> Outcome {
    match a[0].string()? {
        "Elimination" | "MinimalPrimes" | "PrimaryDecomposition" | "Saturation" => Ok(Value::Null),
        _ => Err(Fault::lacks(format!("packages, such as `{}`", a[0].brief()))),
    }
}
