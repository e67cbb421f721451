//! The steps of a first course that need the engine's help. The others are in `stdlib/textbook.gb`.

use crate::algebra::Polynomial;
use crate::eval::prelude::*;
use crate::eval::value::ideals::basis_under;
use crate::groebner::textbook::Queue;
use crate::{GroebnerBasis, Ideal};

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "divide",
            summary: "The quotients and the remainder of the division algorithm. Each step uses the first divisor whose leading term divides the leading term of what is left.",
            example: "R = QQ[x, y, MonomialOrder => Lex];\ndivide(x^2y + x y^2 + y^2, {x y - 1, y^2 - 1})",
            forms: &[form("f: Polynomial, divisors: List|Polynomial, o: Ordering?", |cx, a| {
                let ring = cx.common_ring(&a.values[..2], &a[2])?;
                let (quotients, remainder) =
                    a[0].polynomial_under(&ring)?.divide(&a[1].polynomials_under(&ring)?)?;
                Ok(Value::sequence([Value::list(quotients), remainder.into()]))
            })],
        },
        Builtin {
            name: "isGroebner",
            summary: "Buchberger's criterion: whether every S-polynomial of G leaves the remainder 0 on division by G. An ideal stands for its generators.",
            example: "R = QQ[x, y];\nisGroebner {x - y^2, y^3 - 1}\nisGroebner({x - y^2, y^3 - 1}, Lex)",
            forms: &[form("G: List|Ideal, o: Ordering?", |cx, a| {
                if matches!(a[0], Value::Basis(_)) && a[1].is_null() {
                    return Ok(true.into());
                }
                Ok(Queue::new(&divisors(cx, &a[0], &a[1])?).witness()?.is_none().into())
            })],
        },
        Builtin {
            name: "buchberger",
            summary: "The textbook's unreduced Gröbner basis: the list F, then each nonzero remainder, unscaled, in the order found. Pairs wait in a queue, (0, 1), (0, 2), (1, 2), and so on, and none is skipped.",
            example: "R = QQ[x, y, MonomialOrder => GLex];\nbuchberger {x^3 - 2x y, x^2y - 2y^2 + x}",
            forms: &[form("F: List|Ideal, o: Ordering?", |cx, a| {
                Ok(Queue::new(&divisors(cx, &a[0], &a[1])?).complete()?.into())
            })],
        },
        Builtin {
            name: "leadIdeal",
            summary: "The ideal of the leading monomials of all members of I, by its minimal generators, ascending.",
            example: "R = QQ[x, y];\nleadIdeal ideal(x^2 - y, x y - 1)\nleadIdeal(ideal(x^2 - y, x y - 1), Lex)",
            forms: &[form("I: Ideal|List|Polynomial, o: Ordering?", |cx, a| {
                let basis = basis(cx, &a[0], &a[1])?;
                Ok(Ideal::new(basis.ring(), basis.corners())?.into())
            })],
        },
        Builtin {
            name: "standardMonomials",
            summary: "The monomials outside the leading ideal, ascending: all of them, or those of degree at most d.",
            example: "R = QQ[x, y];\nstandardMonomials ideal(x^2 - y, y^2 - 1)\nstandardMonomials(3, ideal(x y))",
            forms: &[
                by_preimages("I: Ideal|List, o: Ordering?", |cx, a| {
                    Ok(basis(cx, &a[0], &a[1])?.standard_monomials(None)?.into())
                })
                .ideals_from(0),
                by_preimages("d: Integer, I: Ideal|List, o: Ordering?", |cx, a| {
                    // A list has no ring of its own, by which the form for `Degrees` would be chosen.
                    if a[1].home().is_none()
                        && cx.common_ring(&a.values[1..2], &a[2])?.declared_grading().is_some()
                    {
                        let ideal = cx.ideal(&a[1], &a[2])?.into();
                        return cx.call_as("standardMonomials", &a.with(&[a[0].clone(), ideal]));
                    }
                    let basis = basis(cx, &a[1], &a[2])?;
                    if a[0].integer()? < 0.into() {
                        return Ok(Value::List(Default::default()));
                    }
                    Ok(basis.standard_monomials(Some(a[0].small().unwrap_or(usize::MAX)))?.into())
                })
                .ideals_from(1),
            ],
        },
        Builtin {
            name: "certificate",
            summary: "Cofactors q, one for each generator of I as given, with `f == q#0 * I_0 + q#1 * I_1 + ...`. Where f is no member, an error shows its remainder.",
            example: "R = QQ[x, y];\ncertificate(x - y, ideal(x y - 1, y^2 - 1))",
            forms: &[form("f: Polynomial, I: Ideal|List, o: Ordering?", certificate)],
        },
    ],
    ..Section::EMPTY
};

/// A list of polynomials under one global ordering.
pub(super) fn divisors(
    cx: &Interpreter,
    list: &Value,
    ordering: &Value,
) -> Outcome<Vec<Polynomial>> {
    let ring = cx.common_ring(std::slice::from_ref(list), ordering)?;
    ring.ensure_global()?;
    list.polynomials_under(&ring)
}

pub(super) fn basis(cx: &Interpreter, ideal: &Value, ordering: &Value) -> Outcome<GroebnerBasis> {
    basis_under(ideal, &cx.common_ring(std::slice::from_ref(ideal), ordering)?)
}

fn certificate(cx: &mut Interpreter, a: &Args) -> Outcome {
    let ring = cx.common_ring(&a.values[..2], &a[2])?;
    let (f, ideal) = (a[0].polynomial_under(&ring)?, a[1].ideal_under(&ring)?);
    match ideal.certificate(&f)? {
        Some(cofactors) => Ok(cofactors.into()),
        None => Err(Fault::new(format!(
            "`{}` is not a member of the ideal: its remainder is `{}`",
            a[0].brief(),
            crate::render::text::abbreviate(ideal.normal_form(&f)?, 200)
        ))),
    }
}
