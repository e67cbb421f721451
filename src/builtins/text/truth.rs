//! Truth values and `null`, and comparing what is neither a number nor a list.

use crate::eval::library::declare::constant;
use crate::eval::prelude::*;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "true",
            summary: "What a test gives when it holds.",
            example: "true and 1 < 2",
            forms: &[constant(|| true.into())],
        },
        Builtin {
            name: "false",
            summary: "What a test gives when it fails.",
            example: "not false",
            forms: &[constant(|| false.into())],
        },
        Builtin {
            name: "null",
            summary: "The value of what has none. It is never shown.",
            example: "(if false then 1) === null",
            forms: &[constant(|| Value::Null)],
        },
    ],
    operators: &[
        form("==(Boolean, Boolean)", |_, a| Ok((a[0] == a[1]).into())),
        form("==(Symbol, Symbol)", |_, a| Ok((a[0] == a[1]).into())),
        form("==(Null, Any)", |_, a| Ok(a[1].is_null().into())),
        form("==(Any, Null)", |_, a| Ok(a[0].is_null().into())),
        form("xor(Boolean, Boolean)", |_, a| Ok((a[0] != a[1]).into())),
        form("?(Any, Any)", |cx, a| {
            Ok(Value::name(["<", "==", ">"][(cx.compare(&a[0], &a[1])? as i8 + 1) as usize]))
        }),
        form("<=>(Symbol, Symbol)", |cx, a| {
            let key = |v: &Value| {
                v.as_name()
                    .map(|s| Value::list([s.name.text().into(), Value::list(s.index)]))
                    .unwrap_or_default()
            };
            Ok((cx.compare(&key(&a[0]), &key(&a[1]))? as i32).into())
        }),
    ],
    kinds: &[],
};
