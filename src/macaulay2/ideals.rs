//! Forms that only Macaulay2 text has. In gb's own they are more likely slips, and get advice.

use crate::algebra::Polynomial;
use crate::builtins::ring_maps::quotient_rings::ideal_in;
use crate::builtins::types::classes::class;
use crate::eval::files;
use crate::eval::library::declare::Kind;
use crate::eval::prelude::*;
use crate::ideal::Ideal;

pub(crate) const TOPIC: Topic = Topic {
    name: "Macaulay2's other names",
    builtins: &[
        Builtin {
            name: "gb",
            summary: "With `ChangeMatrix => true` or `Syzygies => true`, the basis remembers the generators.",
            example: "gb cyclic 2",
            forms: &[in_any_ring(
                "I: Ideal|Matrix, request: Remembering, more: Option...",
                remembering_basis,
            )
            .in_macaulay2()],
        },
        Builtin {
            name: "needs",
            summary: "Loads a file unless it has been loaded, and has not changed since.",
            example: "needs \"homework.gb\"",
            forms: &[form("file: String", |cx, a| match cx.has_loaded(a[0].string()?) {
                true => Ok(Value::Null),
                false => cx.call_as("load", a),
            })
            .in_macaulay2()],
        },
        Builtin {
            name: "get",
            summary: "The text of a file as it is, whatever its line ends. The working folder is looked in first.",
            example: "#get \"system.ms\"",
            forms: &[form("name: String", get).in_macaulay2()],
        },
        Builtin {
            name: "getChangeMatrix",
            summary: "The matrix that writes a basis in the generators that it remembers.",
            example: "gb cyclic 2",
            forms: &[in_any_ring("G: Basis", |cx, a| {
                let (generators, _) = origin(cx, &a[0])?;
                let elements = cx.call_as("gens", a)?;
                cx.operate("//", &[elements, generators])
            })
            .in_macaulay2()],
        },
        Builtin {
            name: "syz",
            summary: "The syzygies of the generators that a basis remembers.",
            example: "gb cyclic 2",
            forms: &[in_any_ring("G: Basis", |cx, a| match origin(cx, &a[0])? {
                (generators, true) => cx.call_builtin("syz", generators),
                _ => Err(Fault::new("this basis does not remember its syzygies")
                    .help("compute it with `gb(I, Syzygies => true)`")),
            })
            .in_macaulay2()],
        },
    ],
    operators: &[
        (
            "//",
            in_any_ring("Polynomial|Matrix, Basis", |cx, a| {
                let (generators, _) = origin(cx, &a[1])?;
                cx.operate("//", &[a[0].clone(), generators])
            })
            .in_macaulay2(),
        ),
        ("//", in_any_ring("FieldElement, Scalar", |cx, a| cx.operate("/", a)).in_macaulay2()),
        (
            "%",
            in_any_ring("FieldElement, Scalar", |cx, a| {
                let quotient = cx.operate("/", a)?;
                cx.operate("*", &[0.into(), quotient])
            })
            .in_macaulay2(),
        ),
        (
            "+",
            in_any_ring("Polynomial, Ideal", |_, a| {
                let ring = a[1].ring()?;
                Ok(ideal_in(&Value::list(a.values), ring)?.into())
            })
            .in_macaulay2(),
        ),
        (
            "[]",
            in_any_ring("Polynomial, Sequence", |_, _| {
                Err(Fault::lacks("substitution with brackets")
                    .help("write `sub(f, matrix {{a, b}})`"))
            })
            .in_macaulay2(),
        ),
        ("^", in_any_ring("Ideal, Array", frobenius_power).in_macaulay2()),
        (
            ".",
            in_any_ring("Ideal|Ring|Matrix|Basis, Symbol", |cx, a| {
                match a[1].to_string().as_str() {
                    key @ ("ring" | "generators") if matches!(a[0], Value::Ideal(_)) => {
                        cx.call_builtin(key, a[0].clone())
                    }
                    key @ ("ring" | "source" | "target") if a[0].is_matrix() => {
                        cx.call_builtin(key, a[0].clone())
                    }
                    "generators" if matches!(a[0], Value::Ring(_)) => {
                        cx.call_builtin("gens", a[0].clone())
                    }
                    key => Err(Fault::lacks(format!("key `{key}` of {}", a[0].described()))),
                }
            })
            .in_macaulay2(),
        ),
    ],
    kinds: &[
        Kind {
            name: "Array",
            described: "an array",
            accepts: |v| matches!(v, Value::Object(_)) && class(v) == Value::name("Array"),
        },
        Kind {
            name: "FieldElement",
            described: "a rational or a residue",
            accepts: |v| matches!(v, Value::Rational(_) | Value::Residue(_)),
        },
        Kind { name: "Remembering", described: "`ChangeMatrix => true`", accepts: remembers },
    ],
};

fn remembers(value: &Value) -> bool {
    ["ChangeMatrix", "Syzygies"].iter().any(|key| *value == Value::option(Value::name(key), true))
}

fn remembering_basis(cx: &mut Interpreter, a: &Args) -> Outcome {
    let row = if a[0].is_matrix() { a[0].clone() } else { cx.call_builtin("gens", a[0].clone())? };
    // The row has no kept basis, so this one is shared with no other generators.
    let others = a.iter().skip(1).filter(|option| !remembers(option)).cloned();
    let basis = cx.call_as(
        "gb",
        &Args { values: &[row.clone()].into_iter().chain(others).collect::<Vec<_>>(), ..*a },
    )?;
    cx.origins.push((
        basis.clone(),
        row,
        a.contains(&Value::option(Value::name("Syzygies"), true)),
    ));
    Ok(basis)
}

/// The row of generators that this very basis was computed from, and whether their syzygies were asked for.
fn origin(cx: &Interpreter, basis: &Value) -> Outcome<(Value, bool)> {
    let is_it = |known: &Value| matches!((known, basis), (Value::Basis(g), Value::Basis(h)) if std::ptr::eq(g.elements(), h.elements()));
    let found = cx.origins.iter().rfind(|(known, ..)| is_it(known));
    found.map(|(_, row, syzygies)| (row.clone(), *syzygies)).ok_or_else(|| {
        Fault::new("this basis does not remember its generators")
            .help("compute it with `gb(I, ChangeMatrix => true)`")
    })
}

/// `I^[n]`, where each variable is replaced by its power.
fn frobenius_power(_: &mut Interpreter, a: &Args) -> Outcome {
    let (Value::Ideal(ideal), [n]) = (&a[0], &a[1].items()?[..]) else {
        return Err(Fault::lacks("`I^[...]` with several exponents"));
    };
    let n = n.small()?;
    let power = |f: &Polynomial| f.map_monomials(f.ring(), |monomial| monomial.pow(n))?.reduced();
    let powers = Ideal::new(
        ideal.ring(),
        ideal.generators().iter().map(power).collect::<crate::Result<_>>()?,
    )?
    .into();
    if ideal.is_monomial() {
        crate::builtins::generators::monomial_ideals::of_leads(&powers)
    } else {
        Ok(powers)
    }
}

fn get(cx: &mut Interpreter, a: &Args) -> Outcome {
    let name = a[0].string()?;
    if name.starts_with(['!', '$']) {
        return Err(Fault::lacks("pipes and sockets"));
    }
    let path = Some(files::path_to_write(name)).filter(|path| path.exists());
    let bytes = files::read_bytes(&path.unwrap_or_else(|| cx.path_to_read(name)))?;
    let text = String::from_utf8(bytes)
        .map_err(|_| Fault::lacks(format!("strings of bytes, and `{name}` is not in UTF-8")))?;
    Ok(text.into())
}
