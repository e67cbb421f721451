//! The forms on ideals, bases and matrices that only Macaulay2 text has. In gb's own they are more
//! likely slips, and get advice.

use crate::algebra::Polynomial;
use crate::eval::prelude::*;
use crate::eval::value::ideals::{ideal_in, ideal_of_parts, of_leads};
use crate::eval::value::types::class;
use crate::ideal::Ideal;

pub(super) const SECTION: Section = Section {
    builtins: &[],
    operators: &[
        in_any_ring(
            "gb(I: Ideal|Matrix, request: Remembering, more: Option...)",
            remembering_basis,
        ),
        in_any_ring("getChangeMatrix(G: Basis)", |cx, a| {
            let (generators, _) = origin(cx, &a[0])?;
            let elements = cx.call_as("gens", a)?;
            cx.operate("//", &[elements, generators])
        }),
        in_any_ring("syz(G: Basis)", |cx, a| match origin(cx, &a[0])? {
            (generators, true) => cx.call_builtin("syz", generators),
            _ => Err(Fault::new("this basis does not remember its syzygies")
                .help("compute it with `gb(I, Syzygies => true)`")),
        }),
        in_any_ring("//(Polynomial|Matrix, Basis)", |cx, a| {
            let (generators, _) = origin(cx, &a[1])?;
            cx.operate("//", &[a[0].clone(), generators])
        }),
        in_any_ring("ideal(parts: Matrix|Polynomial|List|Ideal...)", ideal_of_parts),
        in_any_ring("+(Polynomial, Ideal)", |_, a| {
            let ring = a[1].ring()?;
            Ok(ideal_in(&Value::list(a.values), ring)?.into())
        }),
        in_quotients("isSubset(Module, Module)", |cx, a| {
            match a[0].module()?.is_beside(&a[1].module()?) {
                true => cx.call_shared("isSubset", a),
                false => Ok(false.into()),
            }
        }),
        in_any_ring("^(Ideal, Array)", frobenius_power),
        in_any_ring(".(Field, Symbol)", |_, a| match (a[1].to_string().as_str(), a[0].field()?) {
            ("order", field) if field.size().is_some() => {
                Ok(field.size().unwrap_or_default().into())
            }
            ("char", field) => Ok(field.characteristic().into()),
            (key, _) => Err(Fault::lacks(format!("key `{key}` of a field"))),
        }),
        in_any_ring("**(Matrix, Polynomial)", |cx, a| cx.call_shared("*", a)),
        in_any_ring(".(Ideal|Ring|Matrix|Basis, Symbol)", |cx, a| {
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
        }),
    ],
    kinds: &[
        kind("Array", "an array", |v| {
            matches!(v, Value::Object(_)) && class(v) == Value::name("Array")
        }),
        kind("Remembering", "`ChangeMatrix => true`", remembers),
    ],
};

/// The bases that remember their generators, each with the row of those and whether it has their syzygies.
#[derive(Default)]
struct Origins(Vec<(Value, Value, bool)>);

fn remembers(value: &Value) -> bool {
    ["ChangeMatrix", "Syzygies"].iter().any(|key| *value == Value::option(Value::name(key), true))
}

fn remembering_basis(cx: &mut Interpreter, a: &Args) -> Outcome {
    let row = if a[0].is_matrix() { a[0].clone() } else { cx.call_builtin("gens", a[0].clone())? };
    // The row has no kept basis, so this one is shared with no other generators.
    let others = a.iter().skip(1).filter(|option| !remembers(option)).cloned();
    let basis =
        cx.call_as("gb", &a.with(&[row.clone()].into_iter().chain(others).collect::<Vec<_>>()))?;
    cx.state::<Origins>().0.push((
        basis.clone(),
        row,
        a.contains(&Value::option(Value::name("Syzygies"), true)),
    ));
    Ok(basis)
}

/// The row of generators that this very basis was computed from, and whether their syzygies were asked for.
fn origin(cx: &mut Interpreter, basis: &Value) -> Outcome<(Value, bool)> {
    let is_it = |known: &Value| matches!((known, basis), (Value::Basis(g), Value::Basis(h)) if std::ptr::eq(g.elements(), h.elements()));
    let found = cx.state::<Origins>().0.iter().rfind(|(known, ..)| is_it(known));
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
    if ideal.is_monomial() { of_leads(&powers) } else { Ok(powers) }
}
