//! Monoids: what stands between a ring's brackets, before it is given a field.

use std::fmt;

use super::polynomial_rings::described;
use crate::algebra::{Field, Ring};
use crate::eval::prelude::*;
use crate::eval::value::Object;
use crate::render::markup::{Markup, formula};

pub(super) const SECTION: Section = Section {
    builtins: &[Builtin {
        name: "monoid",
        summary: "The variables, ordering and grading of R, or those in `monoid[x, y]`. A field before it makes a ring, which binds no names until it is used or named.",
        example: "R = QQ[x, y, MonomialOrder => Lex];\n(ZZ/5)(monoid R)\nQQ(monoid[s, t])",
        forms: &[in_any_ring("R: Ring", |_, a| {
            Ok(Value::object(Monoid(a[0].ring()?.ambient().declared())))
        })],
    }],
    operators: &[
        in_any_ring("[](MonoidFunction, Sequence)", |_, a| {
            let (ring, _) = described(&Field::RATIONALS, &a[1].items()?)?;
            Ok(Value::object(Monoid(ring)))
        }),
        in_any_ring(" (Field, Monoid)", |_, a| {
            let Monoid(ring) = a[1].downcast().ok_or_else(|| Fault::expected("a monoid", &a[1]))?;
            a[0].field()?.ensure_new_names(ring.variables())?;
            Ok(Ring::graded(
                a[0].field()?.clone(),
                ring.variables().to_vec(),
                ring.stated_ordering(),
                ring.grading().into_owned(),
            )?
            .into())
        }),
        in_any_ring(" (Ring|ZZ, Monoid)", |cx, a| {
            cx.operate("[]", &[a[0].clone(), Value::sequence([0; 0])])
        }),
    ],
    kinds: &[
        kind("Monoid", "a monoid", |v| v.downcast::<Monoid>().is_some()),
        kind(
            "MonoidFunction",
            "`monoid`",
            |v| matches!(v, Value::Function(f) if f.name() == "monoid"),
        ),
    ],
};

/// Held as a polynomial ring, whose field does not count.
struct Monoid(Ring);

impl fmt::Display for Monoid {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.formula().fmt(f)
    }
}

impl Object for Monoid {
    fn described(&self) -> &'static str {
        "a monoid"
    }

    fn formula(&self) -> Markup {
        formula!("monoid{}", Markup::monoid(&self.0))
    }

    fn class(&self) -> Value {
        Value::name("Monoid")
    }
}
