//! Where a ring's ordering is not global, Macaulay2's ideals are those of the localization.

use crate::eval::prelude::*;
use crate::eval::value::ideals::ideal_in;
use crate::ideal::local::StandardBasis;

pub(super) const SECTION: Section = Section {
    builtins: &[],
    operators: &[
        in_any_ring("gb(Localized)", |_, a| Ok(Value::object(basis(&a[0], &a[0])?))),
        in_any_ring("dim(Localized)", |cx, a| of_basis(cx, "krullDim", a)),
        in_any_ring("dim(StandardBasis)", |cx, a| cx.call_shared("krullDim", a)),
        in_any_ring("codim(Localized)", |cx, a| of_basis(cx, "codim", a)),
        in_any_ring("degree(Localized)", |cx, a| of_basis(cx, "degree", a)),
        in_any_ring("leadTerm(Localized)", |cx, a| of_basis(cx, "leadTerm", a)),
        in_any_ring("%(Polynomial, Localized)", |cx, a| of_basis(cx, "%", a)),
        in_any_ring("member(Polynomial, Localized)", |cx, a| of_basis(cx, "member", a)),
        in_any_ring("isSubset(Localized, Localized)", |cx, a| of_basis(cx, "isSubset", a)),
        in_any_ring("==(Localized, Localized|Integer)", |cx, a| equal(cx, a, &a[0])),
        in_any_ring("==(Integer, Localized)", |cx, a| equal(cx, a, &a[1])),
    ],
    kinds: &[kind("Localized", "an ideal of a ring whose ordering is not global", |v| {
        let is_local = |ring: &crate::Ring| !ring.order().is_global() && ring.relations().is_none();
        matches!(v, Value::Ideal(ideal) if is_local(&ideal.ring().declared()))
    })
    .breadth(-1)],
};

/// The standard basis of a value's ideal, in the ring of another.
fn basis(value: &Value, home: &Value) -> Outcome<StandardBasis> {
    Ok(ideal_in(value, &home.ring()?.declared())?.standard_basis()?)
}

/// The call with a standard basis in place of its last argument.
fn of_basis(cx: &mut Interpreter, name: &'static str, a: &Args) -> Outcome {
    let (mut values, last) = (a.to_vec(), &a[a.len() - 1]);
    values[a.len() - 1] = Value::object(basis(last, last)?);
    cx.call_shared(name, &a.with(&values))
}

fn equal(cx: &mut Interpreter, a: &Args, home: &Value) -> Outcome {
    let [first, second] = [&a[0], &a[1]].map(|side| basis(side, home).map(Value::object));
    cx.call_shared("==", &a.with(&[first?, second?]))
}
