//! Fields of rational functions, and what every field with names is asked.

use crate::algebra::{Field, MonomialOrder, Ring};
use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::lists::{flattened, position};
use crate::eval::value::symbol::Symbol;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "frac",
            summary: "The field of fractions of R, whose names it binds. `K(a, b)` is short for `frac(K[a, b])`: the rational functions in the parameters a and b.",
            example: "K = frac(QQ[a, b])\n1/a + 1/b\nR = QQ(a)[x];\n(a x + 1/a)^2",
            forms: &[
                form("R: Ring", |cx, a| {
                    let field = Field::fractions(a[0].ring()?)?;
                    cx.use_field(&field);
                    Ok(field.into())
                }),
                form("K: Field|ZZ", |_, a| Ok(BaseRing::of(&a[0])?.ring.field().clone().into())),
            ],
        },
        Builtin {
            name: "numerator",
            summary: "The numerator of a fraction of polynomials, in lowest terms. A polynomial is its own.",
            example: "R = QQ[x, y];\nnumerator((x^2 - y^2)/(2x^2 + 2x y))",
            forms: &[form("f: Fraction|Polynomial", |_, a| {
                Ok(a[0].as_fraction().map_or(a[0].clone(), |parts| parts.0.into()))
            })],
        },
        Builtin {
            name: "denominator",
            summary: "The denominator of a fraction of polynomials, which is monic; 1 for a polynomial.",
            example: "R = QQ[x, y];\ndenominator((x^2 - y^2)/(2x^2 + 2x y))",
            forms: &[form("f: Fraction|Polynomial", |_, a| {
                let base = BaseRing::of(&a[0])?;
                let one = base.element(&base.ring.one(), a.dialect);
                Ok(a[0].as_fraction().map_or(one, |parts| parts.1.into()))
            })],
        },
        Builtin {
            name: "gens",
            summary: "The names that K adjoins to the field that it was made from.",
            example: "gens QQ(a, b)",
            forms: &[in_any_ring("K: FieldWithNames", |_, a| Ok(own_names(&a[0])?.into()))],
        },
        Builtin {
            name: "numgens",
            summary: "The number of K's own names.",
            example: "numgens QQ(a, b)",
            forms: &[in_any_ring("K: FieldWithNames", |_, a| Ok(own_names(&a[0])?.len().into()))],
        },
        Builtin {
            name: "coefficientRing",
            summary: "The field that K was made from.",
            example: "coefficientRing QQ(a, b)",
            forms: &[in_any_ring("K: FieldWithNames", |_, a| {
                Ok(a[0].field()?.base().cloned().map(Value::from).unwrap_or_default())
            })],
        },
        Builtin {
            name: "isField",
            summary: "Whether R is one of gb's fields. A ring is not, even a quotient by a maximal ideal.",
            example: "isField(ZZ/7)",
            forms: &[in_any_ring("R: Ring|Field|ZZ", |_, a| Ok(a[0].field().is_ok().into()))],
        },
    ],
    operators: &[
        in_any_ring("adjoin(Field, Any)", with_parameters),
        in_any_ring("adjoin(ZZ, Any)", |_, _| {
            Err(Fault::new("parameters are adjoined to a field, and `ZZ` is none")
                .help("write `QQ(a, b)`, or `(ZZ/101)(a, b)`"))
        }),
        in_any_ring("_(FieldWithNames, Integer)", |_, a| {
            let names = own_names(&a[0])?;
            Ok(names[position(&a[1], names.len(), "name")?].clone())
        }),
    ],
    kinds: &[
        kind("Fraction", "a fraction", |v| v.as_fraction().is_some()),
        kind(
            "FieldWithNames",
            "a field with names",
            |v| matches!(v, Value::Field(field) if field.adjunction().is_some()),
        ),
    ],
};

fn own_names(field: &Value) -> Outcome<Vec<Value>> {
    let field = field.field()?;
    let own = field.names().take_while(|name| name.1 == field);
    Ok(own.map(|(_, _, value)| Value::scalar(field, value)).collect())
}

/// The field `K(a, b)`. Its names are bound.
fn with_parameters(cx: &mut Interpreter, a: &Args) -> Outcome {
    let base = a[0].field()?;
    let symbol = |name: &Value| {
        name.as_name().ok_or_else(|| {
            Fault::expected("a parameter's name", name)
                .help(format!("a ring is made with square brackets: `{base}[x, y]`"))
        })
    };
    let symbols = flattened(&a.values[1..]).into_iter().map(symbol).collect::<Outcome<Vec<_>>>()?;
    if symbols.is_empty() {
        return Ok(a[0].clone());
    }
    let names: Vec<String> = symbols.iter().map(Symbol::to_string).collect();
    base.ensure_new_names(&names)?;
    let field = Field::fractions(&Ring::new(base.clone(), names, &MonomialOrder::GREVLEX)?)?;
    cx.use_field(&field);
    cx.bind_all(symbols.into_iter().zip(own_names(&field.clone().into())?));
    Ok(field.into())
}
