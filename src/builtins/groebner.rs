//! The five builtins: `gb`, `reduce`, `spoly`, `member` and `dim`.

use crate::eval::library::declare::constant;
use crate::eval::prelude::*;
use crate::eval::value::ideals::basis_under;
use crate::eval::value::symbol::Symbol;
use crate::syntax::{Dialect, Name};
use crate::{Options, Strategy};

pub(super) const TOPIC: Topic = Topic::new("Gröbner bases", &[SECTION]);

const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "gb",
            summary: "The reduced Gröbner basis: monic, and ascending by leading monomial. It works as a list. `Strategy => F4` or `Buchberger` computes it afresh with that engine, and `Certify => true` proves it.",
            example: "R = QQ[x, y];\nI = ideal(x^2 + y^2 - 1, x - y);\ngb I\ngb(I, Lex(y, x))",
            forms: &[form(
                "I: Ideal|List|Polynomial, o: Ordering?, Strategy => Symbol, Certify => Boolean",
                groebner_basis,
            )],
        },
        Builtin {
            name: "reduce",
            summary: "The normal form of f modulo an ideal, also written `f % I`. With a plain list, the remainder of the division algorithm, which depends on the divisors' order.",
            example: "R = QQ[x, y];\nreduce(x y^2 - x, {x y - 1, y^2 - 1})\nreduce(x y^2 - x, ideal(x y - 1, y^2 - 1))",
            forms: &[
                by_preimages("f: Polynomial, I: Ideal|Basis, o: Ordering?", normal_form),
                form("f: Polynomial, divisors: List|Polynomial, o: Ordering?", |cx, a| {
                    let ring = cx.common_ring(&a.values[..2], &a[2])?;
                    Ok(a[0]
                        .polynomial_under(&ring)?
                        .remainder(&a[1].polynomials_under(&ring)?)?
                        .into())
                }),
            ],
        },
        Builtin {
            name: "spoly",
            summary: "The S-polynomial (L/LT f)·f − (L/LT g)·g, where L is the monic lcm of the leading monomials.",
            example: "R = QQ[x, y];\nspoly(x^3 - 2x y, x^2y - 2y^2 + x)",
            forms: &[form("f: Polynomial, g: Polynomial, o: Ordering?", |cx, a| {
                let ring = cx.common_ring(&a.values[..2], &a[2])?;
                Ok(a[0].polynomial_under(&ring)?.spoly(&a[1].polynomial_under(&ring)?)?.into())
            })],
        },
        Builtin {
            name: "member",
            summary: "Whether f lies in an ideal; with a plain list, whether it is one of the elements.",
            example: "R = QQ[x, y];\nmember(x^2 - y^2, ideal(x + y))\nmember(2, {1, 2, 3})",
            forms: &[
                by_preimages("f: Polynomial, I: Ideal|Basis", in_ideal),
                form("x: Any, L: List", in_list),
            ],
        },
        Builtin {
            name: "dim",
            summary: "The number of standard monomials of R/I, which counts the solutions with multiplicity; `infinity` where they never end. For the Krull dimension see `krullDim`.",
            example: "R = QQ[x, y];\ndim ideal(x^2 - 1, y^3 - x)\ndim katsura 4",
            forms: &[by_preimages("I: Ideal|Basis|Ring", dimension)],
        },
        Builtin {
            name: "isCertified",
            summary: "Whether G is proved to be the basis of the ideal that it was computed for. The exact engine's always is, and F4's is after `gb(I, Certify => true)`.",
            example: "isCertified gb(katsura 3, Certify => true)",
            forms: &[form("G: Basis", |_, a| {
                Ok(matches!(&a[0], Value::Basis(basis) if basis.is_certified()).into())
            })],
        },
        Builtin {
            name: "F4",
            summary: "As `Strategy => F4`, the engine that reduces many S-polynomials at once in a matrix.",
            example: "gb(cyclic 3, Strategy => F4)",
            forms: &[constant(|| Symbol::global(Name::new("F4")).into())],
        },
        Builtin {
            name: "Buchberger",
            summary: "As `Strategy => Buchberger`, the exact engine, which reduces one S-polynomial at a time.",
            example: "gb(cyclic 3, Strategy => Buchberger)",
            forms: &[constant(|| Symbol::global(Name::new("Buchberger")).into())],
        },
    ],
    operators: &[by_preimages("%(Polynomial, Ideal|Basis)", normal_form)],
    kinds: &[],
};

fn groebner_basis(cx: &mut Interpreter, a: &Args) -> Outcome {
    let strategy = match a.option("Strategy").map(Value::to_string).as_deref() {
        None => None,
        Some("F4") => Some(Strategy::F4),
        Some("Buchberger") => Some(Strategy::Buchberger),
        // Macaulay2's own strategies give the same basis.
        Some(_) if a.dialect == Dialect::Macaulay2 => None,
        Some(other) => {
            return Err(Fault::new(format!(
                "expected `F4` or `Buchberger` as the strategy, found `{other}`"
            )));
        }
    };
    let certify = a.option("Certify").map_or(Ok(false), Value::boolean)?;
    let ideal = cx.ideal(&a[0], &a[1])?;
    ideal.ring().ensure_global()?;
    let basis = ideal.groebner_basis_with(Options { strategy, certify });
    cx.tell_of_correction(&ideal);
    Ok(basis?.into())
}

fn normal_form(cx: &mut Interpreter, a: &Args) -> Outcome {
    let ring = cx.common_ring(&a.values[..2], &a[2])?;
    let basis = basis_under(&a[1], &ring)?;
    Ok(basis.normal_form(&a[0].polynomial_under(basis.ring())?)?.in_ring(&ring)?.into())
}

fn in_ideal(cx: &mut Interpreter, a: &Args) -> Outcome {
    let f = a[0].polynomial_in(a[1].ring()?)?;
    Ok(match &a[1] {
        Value::Basis(basis) => basis.contains(&f)?,
        ideal => cx.ideal(ideal, &Value::Null)?.contains(&f)?,
    }
    .into())
}

fn in_list(cx: &mut Interpreter, a: &Args) -> Outcome {
    let items = a[1].items()?;
    if items.contains(&a[0]) {
        return Ok(true.into());
    }
    let is_algebraic = |value: &&Value| value.is_scalar() || matches!(value, Value::Polynomial(_));
    // Here 1 and the polynomial 1 are the same element.
    for item in items
        .iter()
        .filter(is_algebraic)
        .filter(|item| is_algebraic(&&a[0]) && (item.is_scalar() || a[0].is_scalar()))
    {
        if cx.equal(&a[0], item).unwrap_or(false) {
            return Ok(true.into());
        }
    }
    if !cx.in_library()
        && is_algebraic(&&a[0])
        && items.iter().any(|item| matches!(item, Value::Polynomial(_)))
    {
        cx.remark("with a list, `member` looks among its elements; for the ideal that they generate, write `member(f, ideal L)`");
    }
    Ok(false.into())
}

fn dimension(cx: &mut Interpreter, a: &Args) -> Outcome {
    let count = match &a[0] {
        Value::Basis(basis) => basis.standard_monomial_count()?,
        Value::Ring(ring) => ring.variables().is_empty().then(|| 1.into()),
        ideal => cx.ideal(ideal, &Value::Null)?.standard_monomial_count()?,
    };
    if count.is_none() {
        cx.hint(
            "`dim` counts standard monomials; for the dimension of the variety, use `krullDim`",
        );
    }
    Ok(count.map_or(Value::Infinity { negative: false }, Value::from))
}
