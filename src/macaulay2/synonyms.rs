//! Macaulay2's second names for builtins, and its questions about the process.

use crate::eval::expression::{cpu_time, seconds};
use crate::eval::library::declare::command;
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

pub(super) const SECTION: Section = Section {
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
        synonym!("exportMutable", "export", " {\"count\"}"),
        synonym!("needs", "load", " \"homework.gb\""),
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
            forms: &[form("", |_, _| Ok(seconds(cpu_time())))],
        },
        Builtin {
            name: "clearAll",
            summary: "The same as `restart`.",
            example: "clearAll",
            forms: &[command(|cx, a| cx.call_as("restart", a))],
        },
    ],
    ..Section::EMPTY
};
