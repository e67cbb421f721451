//! The monomials, coefficients and variables that occur in polynomials.

use crate::algebra::{Matrix, Monomial, Polynomial, Scalar, Term};
use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::convert::chosen_variables;
use crate::eval::value::ideals::ideal_in;
use crate::eval::value::matrix::MatrixValue;
use crate::eval::value::matrix_operands::as_matrix;
use crate::ideal::Ideal;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "coefficient",
            summary: "The coefficient of the monomial m in f.",
            example: "R = QQ[x, y];\ncoefficient(x y, (x + y)^2)",
            forms: &[in_any_ring("m: Polynomial, f: Polynomial", |_, a| {
                let base = BaseRing::common(a.values)?;
                let (ring, f) = (base.polynomial_ring()?, base.embed(&a[1])?);
                let monomial = a[0].monomial(ring)?;
                let term = f.terms().iter().find(|term| term.monomial == monomial);
                let field = BaseRing::of(&ring.field().clone().into())?;
                let constant =
                    field.ring.constant(term.map_or(Scalar::ZERO, |t| t.coefficient.clone()));
                Ok(field.element(&constant, a.dialect))
            })],
        },
        Builtin {
            name: "coefficients",
            summary: "The row of the monomials that occur, descending, and the matrix of their coefficients, with a column for each polynomial. Other variables than the `Variables` count as constants.",
            example: "R = QQ[x, a, b];\ncoefficients(a x^2 + b x^2 - 3, Variables => {x})",
            forms: &[in_any_ring(
                "f: Polynomial|Matrix, Variables => List|Variable|Null, Monomials => List|Matrix|Null",
                |_, a| Ok(Value::sequence(coefficients(a)?)),
            )],
        },
        Builtin {
            name: "monomials",
            summary: "The row of the monomials that occur, descending.",
            example: "R = QQ[x, y];\nmonomials((x - y)^2)",
            forms: &[in_any_ring(
                "f: Polynomial|Matrix, Variables => List|Variable|Null",
                |_, a| coefficients(a).map(|[monomials, _]| monomials),
            )],
        },
        Builtin {
            name: "support",
            summary: "The list of the variables that occur.",
            example: "R = QQ[x, y, z];\nsupport(x z + 1)",
            forms: &[in_any_ring("f: Polynomial|Ideal|Matrix", |cx, a| {
                if let Some(parts) = a[0].as_fraction().filter(|_| !cx.is_coefficient(&a[0])) {
                    let both = Ideal::new(parts.0.ring(), vec![parts.0.clone(), parts.1])?;
                    return cx.call_builtin("support", both.into());
                }
                let ring = BaseRing::of(&a[0])?.ring;
                let found: std::collections::BTreeSet<usize> = ideal_in(&a[0], &ring)?
                    .generators()
                    .iter()
                    .flat_map(Polynomial::support)
                    .collect();
                Ok(Value::list(found.into_iter().map(|variable| ring.variable(variable))))
            })],
        },
        Builtin {
            name: "index",
            summary: "The number of a variable in its ring, counted from 0.",
            example: "R = QQ[x, y, z];\nindex z",
            forms: &[in_any_ring("x: Polynomial", |_, a| {
                Ok(a[0].variable_of(a[0].ring()?).map(Value::from).unwrap_or_default())
            })],
        },
    ],
    ..Section::EMPTY
};

fn coefficients(a: &Args) -> Outcome<[Value; 2]> {
    let m = as_matrix(&a[0])?;
    let (ring, entries) = (m.matrix.ring(), m.matrix.entries());
    if m.matrix.height() != 1 {
        return Err(Fault::lacks("coefficients of a matrix with several rows"));
    }
    let variables = chosen_variables(ring, a.option("Variables"))?;
    let mut parts = rustc_hash::FxHashMap::<(Monomial, usize), Vec<Term>>::default();
    for (j, f) in entries.iter().enumerate() {
        for Term { coefficient, monomial } in f.terms() {
            let chosen = monomial.restrict(|variable| variables.contains(&variable));
            let rest =
                Term { coefficient: coefficient.clone(), monomial: monomial.quotient(&chosen) };
            parts.entry((chosen, j)).or_default().push(rest);
        }
    }
    let monomials: Vec<Monomial> = match a.option("Monomials").filter(|value| !value.is_null()) {
        Some(given) => {
            let given = ideal_in(given, ring)?;
            given
                .generators()
                .iter()
                .map(|f| Value::from(f).monomial(ring))
                .collect::<Outcome<_>>()?
        }
        None => {
            let mut found: Vec<Monomial> = parts.keys().map(|key| key.0.clone()).collect();
            found.sort_by(|p, q| ring.order().compare(q, p));
            found.dedup();
            found
        }
    };
    let table = Matrix::from_fn(ring, monomials.len(), entries.len(), |i, j| {
        let terms = parts.get(&(monomials[i].clone(), j)).cloned().unwrap_or_default();
        Outcome::Ok(Polynomial::from_sorted(ring, terms))
    })?;
    let row: Vec<Polynomial> = monomials.into_iter().map(|m| ring.term(Scalar::ONE, m)).collect();
    let row = MatrixValue::row(ring, &row)?;
    let table = m.between(row.matrix()?.column_degrees(), m.column_degrees(), table);
    Ok([row, table.into()])
}
