//! Linear algebra: determinants, rank, inverses, division and syzygies.

use crate::algebra::matrix::subsets;
use crate::algebra::{Degree, Matrix, Polynomial};
use crate::eval::prelude::*;
use crate::eval::value::base_ring::{BaseRing, Level};
use crate::eval::value::ideals::ideal_of;
use crate::eval::value::matrix::MatrixValue;
use crate::eval::value::matrix_operands::{of_matrices, pair};
use crate::ideal::Ideal;
use crate::module::degree_sum;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "det",
            summary: "The determinant.",
            example: "R = QQ[a..d];\ndet matrix {{a, b}, {c, d}}",
            forms: &[in_any_ring("M: Matrix, Strategy => Any", |_, a| {
                let m = a[0].matrix()?;
                Ok(m.base()
                    .element(&m.matrix.determinant().map_err(of_matrices)?.reduced()?, a.dialect))
            })],
        },
        Builtin {
            name: "minors",
            summary: "The ideal of the determinants of all n by n submatrices.",
            example: "R = QQ[a..d];\nminors(2, matrix {{a, b, c}, {b, c, d}})",
            forms: &[in_any_ring("n: Integer, M: Matrix, Strategy => Any", |_, a| {
                let m = a[1].matrix()?;
                let size = a[0].small::<i64>()?.max(0) as usize;
                let mut minors = m.matrix.exterior_power(size)?.entries().to_vec();
                minors.retain(|minor| !minor.is_zero());
                Ok(Ideal::new(m.base().polynomial_ring()?, minors)?.into())
            })],
        },
        Builtin {
            name: "exteriorPower",
            summary: "The matrix of the n by n minors, with rows and columns in the order of `subsets`.",
            example: "exteriorPower(2, matrix {{1, 2, 3}, {4, 5, 6}})",
            forms: &[in_any_ring("n: Integer, M: Matrix", |_, a| {
                let m = a[1].matrix()?;
                let (size, zero) = (a[0].small()?, vec![0; m.matrix.ring().grading().length()]);
                let sums = |all: Vec<Degree>| {
                    let sum = |some: Vec<usize>| {
                        some.iter().fold(zero.clone(), |d, &i| degree_sum(&d, &all[i]))
                    };
                    Some(subsets(all.len(), size).ok()?.into_iter().map(sum).collect())
                };
                let [shifts, source] =
                    [m.shifts.clone(), m.column_degrees()].map(|side| sums(side?));
                Ok(m.between(shifts, source, m.matrix.exterior_power(size)?).into())
            })],
        },
        Builtin {
            name: "rank",
            summary: "The greatest size of a minor that is not zero.",
            example: "R = QQ[x, y];\nrank matrix {{x, y}, {x^2, x y}}",
            forms: &[in_any_ring("M: Matrix", |_, a| {
                Ok(a[0].matrix()?.embedded()?.matrix.rank()?.into())
            })],
        },
        Builtin {
            name: "inverse",
            summary: "The inverse over M's own ring, also written `M^-1`.",
            example: "inverse matrix(QQ, {{1, 2}, {3, 4}})",
            forms: &[in_quotients("M: Matrix", |_, a| Ok(inverse(&a[0].matrix()?)?.into()))],
        },
        Builtin {
            name: "reducedRowEchelonForm",
            summary: "The result of Gauss–Jordan elimination on a matrix of constants.",
            example: "reducedRowEchelonForm matrix {{1, 2, 3}, {4, 5, 6}}",
            forms: &[in_any_ring("M: Matrix", |_, a| {
                let m = a[0].matrix()?;
                let refusal = || Fault::expected("a matrix of constants", &a[0]);
                let (form, _) = m.matrix.echelon_form()?.ok_or_else(refusal)?;
                Ok(m.moved(m.level.max(Level::Field), form).into())
            })],
        },
        Builtin {
            name: "quotientRemainder",
            summary: "`(M // N, M % N)`: the matrix Q and the normal form of M, whose sum with N*Q is M. `f // gens I` writes f in the generators.",
            example: "R = QQ[x, y];\nquotientRemainder(matrix {{x^2 + y^2 + 1}}, matrix {{x, y}})",
            forms: &[in_quotients("M: Matrix|Polynomial, N: Matrix", |_, a| {
                Ok(Value::sequence(divide(a)?))
            })],
        },
        Builtin {
            name: "syz",
            summary: "A matrix whose columns generate the relations among M's columns.",
            example: "R = QQ[x, y, z];\nsyz vars R",
            forms: &[in_quotients("M: Matrix", |_, a| Ok(syzygies(&a[0].matrix()?)?.into()))],
        },
        Builtin {
            name: "modulo",
            summary: "A matrix whose columns generate the combinations of M's columns that lie in the span of N's.",
            example: "R = QQ[x, y];\nmodulo(matrix {{x, y}}, matrix {{x^2}})",
            forms: &[in_quotients("M: Matrix, N: Matrix", |_, a| {
                let (m, n) = pair(&a[0], &a[1])?;
                m.base().ensure_over_field("`modulo`")?;
                m.matrix.ring().ensure_global()?;
                Ok(m.between(m.column_degrees(), None, m.matrix.modulo(&n.matrix)?).into())
            })],
        },
    ],
    operators: &[
        in_quotients("//(Matrix|Polynomial, Matrix)", |_, a| divide(a).map(|[q, _]| q)),
        in_any_ring("//(Matrix, Polynomial)", |cx, a| entrywise(cx, "//", a)),
        in_quotients("%(Matrix, Matrix)", |_, a| Ok(remainder(&a[0], &a[1])?.into())),
        in_any_ring("%(Matrix, Polynomial|Ideal|Basis)", |cx, a| entrywise(cx, "%", a)),
        in_any_ring("%(Polynomial, Matrix)", |cx, a| {
            let ideal = ideal_of(&a[1])?;
            cx.operate("%", &[a[0].clone(), ideal.into()])
        }),
    ],
    kinds: &[],
};

fn remainder(dividend: &Value, divisor: &Value) -> Outcome<MatrixValue> {
    let (m, n) = pair(dividend, divisor)?;
    m.base().ensure_over_field("division of matrices")?;
    Ok(m.alike(m.matrix.remainder(&n.matrix)?))
}

fn inverse(m: &MatrixValue) -> Outcome<MatrixValue> {
    let inverse = MatrixValue::new(
        m.level.max(Level::Field),
        m.matrix.inverse().map_err(|error| match m.matrix.ensure_square() {
            Ok(()) => of_matrices(error),
            // Macaulay2 finds one-sided inverses.
            Err(_) => error.into(),
        })?,
    );
    let inverse = inverse.between(m.column_degrees(), m.shifts.clone(), inverse.matrix.clone());
    inverse.over(&m.base()).map_err(|_| {
        Fault::new("this matrix has no inverse over `ZZ`")
            .help("`inverse(M ** QQ)` is the rational one")
    })
}

fn syzygies(m: &MatrixValue) -> Outcome<MatrixValue> {
    let matrix = if m.level == Level::Integers {
        m.matrix.integer_syzygies()?
    } else {
        m.matrix.syzygies()?
    };
    let found = MatrixValue { shifts: m.column_degrees(), ..m.with(matrix) };
    let Some(degrees) = found.column_degrees() else { return Ok(found) };
    let mut columns: Vec<usize> = (0..degrees.len()).collect();
    // As in Macaulay2: by degree, then by the last row in use, and then by the term that leads there.
    let last = |j| {
        found
            .matrix
            .column(j)
            .iter()
            .enumerate()
            .rev()
            .find_map(|(i, f)| Some((i, f.lead_monomial()?)))
    };
    columns.sort_by(|&j, &k| {
        degrees[j].cmp(&degrees[k]).then_with(|| match (last(j), last(k)) {
            (Some((i, m)), Some((l, n))) => {
                i.cmp(&l).then(found.matrix.ring().order().compare(m, n))
            }
            (left, right) => left.is_some().cmp(&right.is_some()),
        })
    });
    let rows: Vec<usize> = (0..found.matrix.height()).collect();
    Ok(MatrixValue { matrix: found.matrix.submatrix(&rows, &columns)?, ..found })
}

fn entrywise(cx: &mut Interpreter, operator: &'static str, a: &Args) -> Outcome {
    let base = BaseRing::common(a.values)?;
    let m = a[0].matrix()?.over(&base)?;
    let entry = |f: &Polynomial| {
        base.embed(&cx.operate(operator, &[base.element(f, a.dialect), a[1].clone()])?)
    };
    let matrix = m.matrix.map(&base.ring, entry)?;
    let source = m.source.clone().or_else(|| m.degrees_left_in(&matrix));
    Ok(MatrixValue { matrix, source, ..m }.into())
}

/// A polynomial stands for that multiple of the identity.
fn divide(a: &[Value]) -> Outcome<[Value; 2]> {
    let (m, n) = pair(&a[0], &a[1])?;
    let base = m.base();
    base.ensure_over_field("division of matrices")?;
    let height = m.matrix.height().max(n.matrix.height());
    let widened = |given: &Value, m: &MatrixValue| match given.is_matrix() {
        true => Ok(m.matrix.clone()),
        false => Matrix::scalar(m.matrix.at(0, 0), height),
    };
    let (quotient, rest) = widened(&a[0], &m)?.divide(&widened(&a[1], &n)?)?;
    let (rows, columns) = match a.iter().all(Value::is_matrix) {
        true => (m.shifts.clone(), m.column_degrees()),
        false => (n.shifts.clone().filter(|rows| rows.len() == height), None),
    };
    let inner = n.column_degrees().filter(|degrees| degrees.len() == quotient.height());
    Ok([m.between(inner, columns.clone(), quotient), m.between(rows, columns, rest)]
        .map(Value::from))
}
