//! Making ideals, and their arithmetic.

use crate::eval::files::{read_source, read_system, write_system};
use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::ideals::{ideal_in, in_quotient};
use crate::eval::value::lists::{flattened, position};
use crate::ideal::Ideal;
use crate::syntax::Origin;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "ideal",
            summary: "The ideal with these generators. `I_0` is its first generator and `I_*` their list; `I + J`, `I * J`, `I^n` and `I == J` mean what they say.",
            example: "R = QQ[x, y];\nI = ideal(x + y, x - y)\nI == ideal(x, y)\nI^2",
            forms: &[in_any_ring("generators: Polynomial|List|Ideal...", |cx, a| {
                let generators = if a.len() == 1 { a[0].clone() } else { Value::list(a.values) };
                Ok(match quotient_of(cx, a)? {
                    Some(ring) => ideal_in(&generators, &ring)?,
                    None => cx.ideal(&generators, &Value::Null)?,
                }
                .into())
            })],
        },
        Builtin {
            name: "numgens",
            summary: "The number of I's generators, as they were given.",
            example: "numgens cyclic 4",
            forms: &[in_any_ring("I: Ideal", |_, a| {
                Ok(a[0].ideal_under(a[0].ring()?)?.generators().len().into())
            })],
        },
        Builtin {
            name: "readSystem",
            summary: "The ideal in a file of msolve's format. The names of its ring's variables are bound.",
            example: "I = readSystem \"system.ms\"",
            forms: &[form("file: String", |cx, a| {
                let ideal =
                    read_system(&read_source(&cx.path_to_read(a[0].string()?), Origin::Loaded)?)?;
                cx.use_ring(ideal.ring());
                Ok(ideal.into())
            })],
        },
        Builtin {
            name: "writeSystem",
            summary: "Writes I's generators to a file of msolve's format: over QQ without denominators, and modulo p by residues.",
            example: "R = QQ[x, y];\nwriteSystem(\"circle.ms\", ideal(x^2 + y^2 - 1/4, x - y))\nget \"circle.ms\"",
            forms: &[form("file: String, I: Ideal|Basis|List", |cx, a| {
                write_system(a[0].string()?, &cx.ideal(&a[1], &Value::Null)?).map(|()| Value::Null)
            })],
        },
    ],
    operators: &[
        by_representatives("+(Ideal, Ideal|Polynomial)", |cx, a| {
            Ok(combined(cx, a, Ideal::plus)?.into())
        }),
        by_representatives("*(Ideal, Ideal|Polynomial)", |cx, a| {
            Ok(combined(cx, a, Ideal::times)?.into())
        }),
        by_representatives("*(Polynomial, Ideal)", |cx, a| {
            Ok(combined(cx, a, Ideal::times)?.into())
        }),
        by_representatives("^(Ideal, Integer)", |cx, a| {
            Ok(cx.ideal(&a[0], &Value::Null)?.pow(a[1].small()?)?.into())
        }),
        by_preimages("==(Ideal|Basis, Ideal|Basis|Integer)", |_, a| equal(a)).ideals_from(0),
        by_preimages("==(Integer, Ideal)", |_, a| equal(a)).ideals_from(0),
        in_any_ring("_(Ideal, Integer)", |_, a| {
            let Value::Ideal(ideal) = &a[0] else {
                return Err(Fault::expected("an ideal", &a[0]));
            };
            Ok((&ideal.generators()[position(&a[1], ideal.generators().len(), "generator")?])
                .into())
        }),
        in_any_ring("_*(Ideal|Basis)", |_, a| Ok(a[0].polynomials_under(a[0].ring()?)?.into())),
    ],
    kinds: &[],
};

pub(super) type IdealOperation = fn(&Ideal, &Ideal) -> crate::Result<Ideal>;

/// The operation on two arguments, as ideals of their common ring.
pub(super) fn combined(cx: &Interpreter, a: &Args, operation: IdealOperation) -> Outcome<Ideal> {
    let ring = cx.common_ring(a, &Value::Null)?;
    Ok(operation(&a[0].ideal_under(&ring)?, &a[1].ideal_under(&ring)?)?)
}

/// Each side keeps its own ordering, which equality ignores.
fn equal(a: &Args) -> Outcome {
    let ideal = |this: &Value, other: &Value| {
        this.ideal_under(this.home().map_or_else(|| other.ring(), Ok)?)
    };
    Ok(ideal(&a[0], &a[1])?.equals(&ideal(&a[1], &a[0])?)?.into())
}

/// The ring of some generators, if it is a quotient. Numbers alone lie in the ring in use.
fn quotient_of(cx: &Interpreter, generators: &[Value]) -> Outcome<Option<crate::Ring>> {
    let mut parts = flattened(generators);
    parts.retain(|part| part.home().is_some());
    Ok(match parts.iter().any(|part| in_quotient(part)) {
        true => Some(BaseRing::common(parts)?.ring),
        false => cx.ring.clone().filter(|ring| parts.is_empty() && ring.relations().is_some()),
    })
}
