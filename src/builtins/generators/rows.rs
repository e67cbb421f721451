//! Between ideals and matrices: generators, minimal generators, and bases as rows.

use crate::GroebnerBasis;
use crate::algebra::Polynomial;
use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::generators::{computed, listed};
use crate::eval::value::ideals::{ideal_in, ideal_of, ideal_of_parts};
use crate::eval::value::matrix::MatrixValue;
use crate::eval::value::matrix_operands::{Side, combine, negated, tensored};
use crate::ideal::Ideal;
use crate::syntax::Dialect;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "gens",
            summary: "The matrix whose one row holds the generators of an ideal or the elements of a basis.",
            example: "R = QQ[x, y];\ngens gb ideal(x^2 - y, x y)",
            forms: &[in_any_ring("I: Ideal|Basis", |_, a| {
                MatrixValue::row(a[0].ring()?, &listed(&a[0], a.dialect)?)
            })],
        },
        Builtin {
            name: "ideal",
            summary: "The ideal of a matrix's entries, column by column, with any further generators.",
            example: "R = QQ[x, y];\nideal vars R",
            forms: &[
                in_any_ring("M: Matrix|Module", |cx, a| match a[0].is_matrix() {
                    true => Ok(ideal_of(&a[0])?.into()),
                    false if a[0].module()?.module.relations().width() > 0 => {
                        Err(Fault::expected("a submodule of `R^1`", &a[0]))
                    }
                    false => Ok(ideal_of_row(&cx.call_as("gens", a)?)?.into()),
                }),
                in_any_ring("I: MonomialIdeal", |_, a| {
                    Ok(Ideal::new(a[0].ring()?, listed(&a[0], a.dialect)?)?.into())
                }),
                in_any_ring("parts: Matrix|Polynomial|List|Ideal...", ideal_of_parts),
            ],
        },
        Builtin {
            name: "gb",
            summary: "The basis of the ideal of a matrix of one row, and otherwise that of its image.",
            example: "R = QQ[x, y];\ngb matrix {{x + y, x - y}}",
            forms: &[in_any_ring("M: Matrix, o: Ordering?", |cx, a| {
                let mut values = a.to_vec();
                values[0] = match a[0].matrix()?.matrix.height() {
                    1 => ideal_of(&a[0])?.into(),
                    _ => cx.call_builtin("image", a[0].clone())?,
                };
                cx.call_as("gb", &a.with(&values))
            })],
        },
        Builtin {
            name: "groebnerBasis",
            summary: "The same as `gens gb I`.",
            example: "groebnerBasis cyclic 3",
            forms: &[in_any_ring("I: Ideal|Matrix|Module, Strategy => Any", |cx, a| {
                // Macaulay2 names its strategies by strings here, and they all give this basis.
                let is_ours =
                    |(_, value): &(_, Value)| ["F4", "Buchberger"].map(Value::name).contains(value);
                let options = if a.options.iter().all(is_ours) { a.options } else { &[] };
                let basis = cx.call_as("gb", &Args { options, ..*a })?;
                cx.call_as("gens", &Args { values: &[basis], options: &[], ..*a })
            })],
        },
        Builtin {
            name: "forceGB",
            summary: "The entries of a row as a basis, taken on trust. They are made monic, reduced and sorted.",
            example: "R = QQ[x, y];\nx^3 % forceGB matrix {{x^2 - y, y^2}}",
            forms: &[in_quotients("M: Matrix", force)],
        },
        Builtin {
            name: "leadTerm",
            summary: "The row of the leading terms of I's basis, or those of a row's entries.",
            example: "R = QQ[x, y];\nleadTerm ideal(x^2 - y, x y)",
            forms: &[in_any_ring("I: Ideal|Basis|Matrix, o: Ordering?", |cx, a| {
                let m = match &a[0] {
                    Value::Basis(_) if a[1].is_null() => cx.call_as("gens", a)?,
                    m if m.is_matrix() && a[1].is_null() => m.clone(),
                    m if m.is_matrix() => {
                        return Err(Fault::expected("an ideal before an ordering", m));
                    }
                    _ => {
                        let basis = cx.call_as("gb", a)?;
                        MatrixValue::row(basis.ring()?, &listed(&basis, a.dialect)?)?
                    }
                };
                let m = m.matrix()?;
                Ok(m.alike(m.matrix.lead_terms()?).into())
            })],
        },
        Builtin {
            name: "trim",
            summary: "The same ideal without superfluous generators. Homogeneous ones are then as few as can be.",
            example: "R = QQ[x, y];\ntrim ideal(x^2, x y, x^2 + x y, x^3)",
            forms: &[in_quotients("I: Ideal|Basis", |_, a| computed(trimmed(&a[0])?, a.dialect))],
        },
        Builtin {
            name: "mingens",
            summary: "The same as `gens trim I`.",
            example: "R = QQ[x, y];\nmingens ideal(x, y, x + y)",
            forms: &[in_any_ring("I: Ideal|Basis", |cx, a| {
                let ideal = cx.call_as("trim", a)?;
                MatrixValue::row(ideal.ring()?, &listed(&ideal, a.dialect)?)
            })],
        },
        Builtin {
            name: "diff",
            summary: "With matrices, each entry of the first applied to each entry of the second, in blocks.",
            example: "R = QQ[x, y];\ndiff(vars R, x^2y)",
            forms: &[
                in_any_ring("x: Matrix, f: Matrix|Polynomial", differentiate),
                in_any_ring("x: Polynomial, f: Matrix", differentiate),
            ],
        },
        Builtin {
            name: "contract",
            summary: "With matrices, each entry of the first applied to each entry of the second, in blocks.",
            example: "R = QQ[x, y];\ncontract(vars R, x^2y)",
            forms: &[
                in_any_ring("x: Matrix, f: Matrix|Polynomial", contract),
                in_any_ring("x: Polynomial, f: Matrix", contract),
            ],
        },
    ],
    operators: &[
        in_any_ring("==(Ideal, Ring)", |cx, a| {
            a[0].ring()?.ensure_same(a[1].ring()?)?;
            cx.operate("==", &[a[0].clone(), 1.into()])
        }),
        in_any_ring("_(Polynomial, Polynomial)", |cx, a| {
            cx.call_as("coefficient", &a.with(&[a[1].clone(), a[0].clone()]))
        }),
    ],
    kinds: &[],
};

fn ideal_of_row(row: &Value) -> Outcome<Ideal> {
    match row.matrix()?.matrix.height() {
        1 => ideal_of(row),
        _ => Err(Fault::expected("a matrix of one row", row)),
    }
}

fn trimmed(value: &Value) -> Outcome<Ideal> {
    let ideal = ideal_in(value, value.ring()?)?;
    Ok(if ideal.is_monomial() { ideal } else { ideal.trimmed()? })
}

fn force(_: &mut Interpreter, a: &Args) -> Outcome {
    let ideal = ideal_of_row(&a[0])?;
    let ring = ideal.ring();
    ring.ensure_free("`forceGB`")?;
    ring.ensure_global()?;
    let mut given: Vec<&Polynomial> = ideal.generators().iter().filter(|g| !g.is_zero()).collect();
    given.sort_by(|f, g| ring.order().compare(&f.terms()[0].monomial, &g.terms()[0].monomial));
    let mut kept = crate::algebra::division::Divisors::default();
    for g in given {
        if kept.first_dividing(&g.terms()[0].monomial).is_none() {
            kept.push(kept.remainder(g)?.monic());
        }
    }
    Ok(GroebnerBasis::from_elements(ring, kept.polynomials().to_vec(), false).into())
}

/// An element of a field stands for the derivative by its name, if it is a parameter or a variable.
fn differentiate(cx: &mut Interpreter, a: &Args) -> Outcome {
    let field = BaseRing::common(a.iter())?.ring.field().clone();
    if field.adjunction().is_some() && (a.dialect == Dialect::Gb || cx.in_library()) {
        return combine(
            a,
            |m, n| {
                m.kronecker(n, |x, f| match x.as_constant().filter(|c| c.as_compound().is_some()) {
                    None => x.differentiate(f),
                    Some(c) => f.partial_by_name(
                        x.ring()
                            .field()
                            .name_of(&c)
                            .filter(|_| x.ring().field().has_parameters())
                            .ok_or_else(|| {
                                crate::Error::domain(format!(
                                    "expected a variable or a parameter, found `{x}`"
                                ))
                            })?,
                    ),
                })
            },
            lowered,
        );
    }
    combine(a, |m, n| m.kronecker(n, Polynomial::differentiate), lowered)
}

fn contract(_: &mut Interpreter, a: &Args) -> Outcome {
    combine(a, |m, n| m.kronecker(n, Polynomial::contract), lowered)
}

/// The degrees of the second matrix, less those of the first.
fn lowered([a, b]: [Side; 2], [c, d]: [Side; 2]) -> [Side; 2] {
    [tensored(negated(a), c), tensored(negated(b), d)]
}
