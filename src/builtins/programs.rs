//! Functions of functions, and raising errors.

use crate::eval::prelude::*;
use crate::eval::value::function::made;
use crate::eval::value::lists::spliced;
use crate::eval::value::print::to_text;
use crate::syntax::{Origin, Source};

pub(super) const TOPIC: Topic = Topic::new("programs", &[SECTION]);

const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "assert",
            summary: "Stops with an error unless the test holds.",
            example: "assert(1 + 1 == 2)",
            forms: &[form("test: Boolean", |_, a| {
                if a[0].boolean()? {
                    Ok(Value::Null)
                } else {
                    Err(Fault::new("this assertion is false").agreed())
                }
            })],
        },
        Builtin {
            name: "error",
            summary: "Stops with the parts as its message, unless a `try` catches it.",
            example: "try error(\"no root of \", 2) else \"caught\"",
            forms: &[form("parts: Any...", |cx, a| {
                let fault = Fault::new(a.iter().map(to_text).collect::<Outcome<String>>()?);
                Err(if cx.in_library() { fault } else { fault.agreed() })
            })],
        },
        Builtin {
            name: "value",
            summary: "The value of the code in a string, or of a name.",
            example: "value \"2^10\"",
            forms: &[form("code: String|Symbol", |cx, a| match &a[0] {
                Value::Symbol(symbol) => Ok(cx.symbol_value(symbol)),
                code => cx.value_of(&Source::new(
                    "the string",
                    code.string()?,
                    a.dialect,
                    Origin::Typed,
                )),
            })],
        },
        Builtin {
            name: "identity",
            summary: "Its argument.",
            example: "apply(3, identity)",
            forms: &[form("x: Any", |_, a| Ok(a[0].clone()))],
        },
    ],
    operators: &[
        form("@@(Function, Function)", |_, a| {
            let (outer, inner) = (a[0].clone(), a[1].clone());
            Ok(made(Value::Null, move |cx, argument| {
                let between = cx.call(&inner, argument)?;
                cx.call(&outer, between)
            }))
        }),
        form("//(Any, Function)", |cx, a| cx.call(&a[1], a[0].clone())),
        form("\\\\(Function, Any)", |cx, a| cx.call(&a[0], a[1].clone())),
        form("_(Function, Any)", |_, a| {
            let (function, first) = (a[0].clone(), a[1].clone());
            Ok(made(Value::Null, move |cx, rest| {
                let arguments = spliced(&[first.clone(), rest]);
                cx.call(&function, Value::sequence(arguments))
            }))
        }),
    ],
    kinds: &[],
};
