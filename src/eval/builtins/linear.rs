//! Linear algebra: determinants, rank, inverses, division, kernels, and the free modules `R^n`.

use super::matrices::{from_rows, multiple, pair};
use super::prelude::*;
use super::quotients::form;
use crate::algebra::{Matrix, Polynomial};
use crate::eval::base::{Base, Level};
use crate::eval::declare::Kind;
use crate::eval::matrix::{FreeModule, Image, MatrixValue, Vector};
use crate::ideal::Ideal;

pub(super) const TOPIC: Topic = Topic {
    name: "matrices",
    builtins: &[
        Builtin {
            name: "det",
            summary: "The determinant.",
            example: "R = QQ[a..d];\ndet matrix {{a, b}, {c, d}}",
            forms: &[form("M: Matrix, Strategy => Any", |_, a| {
                let m = a[0].matrix()?;
                Ok(m.base().element(&m.matrix.determinant()?.reduced()?, a.dialect))
            })],
        },
        Builtin {
            name: "minors",
            summary: "The ideal of the determinants of all n by n submatrices.",
            example: "R = QQ[a..d];\nminors(2, matrix {{a, b, c}, {b, c, d}})",
            forms: &[form("n: Integer, M: Matrix, Strategy => Any", |_, a| {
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
            forms: &[form("n: Integer, M: Matrix", |_, a| {
                let m = a[1].matrix()?;
                Ok(m.with(m.matrix.exterior_power(a[0].small()?)?).into())
            })],
        },
        Builtin {
            name: "rank",
            summary: "The greatest size of a minor that is not zero; for `R^n`, n.",
            example: "R = QQ[x, y];\nrank matrix {{x, y}, {x^2, x y}}",
            forms: &[form("M: Matrix|Module|Image", |_, a| match a[0].downcast::<FreeModule>() {
                Some(module) => Ok(module.rank.into()),
                None => Ok(spanning(&a[0])?.matrix.rank()?.into()),
            })],
        },
        Builtin {
            name: "inverse",
            summary: "The inverse over M's own ring, also written `M^-1`.",
            example: "inverse matrix(QQ, {{1, 2}, {3, 4}})",
            forms: &[form("M: Matrix", |_, a| Ok(inverse(&a[0].matrix()?)?.into()))],
        },
        Builtin {
            name: "reducedRowEchelonForm",
            summary: "The result of Gauss–Jordan elimination on a matrix of constants.",
            example: "reducedRowEchelonForm matrix {{1, 2, 3}, {4, 5, 6}}",
            forms: &[form("M: Matrix", |_, a| {
                let m = a[0].matrix()?;
                let refusal = || Fault::expected("a matrix of constants", &a[0]);
                let (form, _) = m.matrix.echelon_form()?.ok_or_else(refusal)?;
                Ok(MatrixValue::new(m.level.max(Level::Field), form).into())
            })],
        },
        Builtin {
            name: "quotientRemainder",
            summary: "`(M // N, M % N)`: the matrix Q and the normal form of M, whose sum with N*Q is M. `f // gens I` writes f in the generators.",
            example: "R = QQ[x, y];\nquotientRemainder(matrix {{x^2 + y^2 + 1}}, matrix {{x, y}})",
            forms: &[form("M: Matrix|Polynomial, N: Matrix", |_, a| {
                Ok(Value::sequence(divide(a)?))
            })],
        },
        Builtin {
            name: "syz",
            summary: "A matrix whose columns generate the relations among M's columns.",
            example: "R = QQ[x, y, z];\nsyz vars R",
            forms: &[form("M: Matrix", |_, a| Ok(syzygies(&a[0].matrix()?)?.into()))],
        },
        Builtin {
            name: "ker",
            summary: "The span of the columns of `syz M`.",
            example: "gens ker matrix(QQ, {{1, 2, 3}})",
            forms: &[form("M: Matrix", |_, a| {
                Ok(Value::object(Image(syzygies(&a[0].matrix()?)?)))
            })],
        },
        Builtin {
            name: "image",
            summary: "The span of M's columns, for `gens`, `mingens`, `rank`, `isSubset` and `==`.",
            example: "R = QQ[x, y];\nimage matrix {{x, y}} == image matrix {{x + y, y}}",
            forms: &[form("M: Matrix", |_, a| Ok(Value::object(Image(a[0].matrix()?))))],
        },
        Builtin {
            name: "gens",
            summary: "The matrix whose columns span M.",
            example: "gens QQ^2",
            forms: &[form("M: Image|Module", |_, a| Ok(spanning(&a[0])?.into()))],
        },
        Builtin {
            name: "numgens",
            summary: "The number of columns of `gens M`.",
            example: "numgens source matrix {{1, 2, 3}}",
            forms: &[form("M: Module|Image", |_, a| match a[0].downcast::<FreeModule>() {
                Some(module) => Ok(module.rank.into()),
                None => Ok(spanning(&a[0])?.matrix.width().into()),
            })],
        },
        Builtin {
            name: "mingens",
            summary: "The columns of `gens M`, without those that the others generate.",
            example: "R = QQ[x, y];\nmingens image matrix {{x, y, x + y}}",
            forms: &[form("M: Image", |_, a| {
                let m = spanning(&a[0])?;
                m.base().ensure_over_field("`mingens`")?;
                Ok(MatrixValue { matrix: m.matrix.pruned()?, ..m }.into())
            })],
        },
        Builtin {
            name: "isSubset",
            summary: "Whether the span M lies in the span N.",
            example: "isSubset(ker matrix(QQ, {{1, 2}}), QQ^2)",
            forms: &[form("M: Image|Module, N: Image|Module", |_, a| {
                Ok(lies_in(&a[0], &a[1])?.into())
            })],
        },
        Builtin {
            name: "source",
            summary: "The free module `R^n`, where M has n columns.",
            example: "source matrix {{1, 2, 3}}",
            forms: &[form("M: Matrix", |_, a| {
                let m = a[0].matrix()?;
                let (rank, degrees) = (m.matrix.width(), m.column_degrees());
                Ok(Value::object(FreeModule { base: m.base(), rank, degrees }))
            })],
        },
        Builtin {
            name: "target",
            summary: "The free module `R^n`, where M has n rows. `id_(R^n)` is its identity matrix.",
            example: "id_(target matrix {{1}, {2}})",
            forms: &[form("M: Matrix", |_, a| {
                let m = a[0].matrix()?;
                let (base, rank) = (m.base(), m.matrix.height());
                Ok(Value::object(FreeModule { base, rank, degrees: m.shifts }))
            })],
        },
        Builtin {
            name: "map",
            summary: "The matrix from `R^n` to `R^m` with these entries: rows, a function of the row and column, options `(i, j) => f`, or a multiple of the identity.",
            example: "map(QQ^2, QQ^3, (i, j) -> i + j)\nmap(QQ^2, QQ^2, 0)",
            forms: &[form(
                "target: Module, source: Module|Integer|Null, entries: List|Function|Matrix|Polynomial",
                between,
            )],
        },
    ],
    operators: &[
        ("^", form("Ring|Field|ZZ, Integer|List", free_module)),
        (
            "_",
            form("Symbol, Module", |_, a| match a[0] == Value::name("id") {
                true => Ok(spanning(&a[1])?.into()),
                false => Err(Fault::expected("`id`", &a[0])),
            }),
        ),
        (
            "_",
            form("Module|Image, Integer", |cx, a| {
                cx.operate("_", &[spanning(&a[0])?.into(), a[1].clone()])
            }),
        ),
        (
            "_",
            form("Integer, Module", |_, a| {
                let FreeModule { base, rank, .. } = FreeModule::of(&a[1])?;
                let zeros = multiple(&base.embed(&a[0])?, *rank, 1)?;
                Ok(Value::object(Vector(MatrixValue::new(base.level, zeros))))
            }),
        ),
        ("==", form("Module, Module", |_, a| Ok((a[0] == a[1]).into()))),
        (
            "==",
            form("Image|Module, Image|Module", |_, a| {
                Ok((lies_in(&a[0], &a[1])? && lies_in(&a[1], &a[0])?).into())
            }),
        ),
        (
            "==",
            form("Image|Module, Integer", |_, a| match a[1].integer()?.is_zero() {
                true => Ok(spanning(&a[0])?.matrix.is_zero().into()),
                false => Err(Fault::expected("0 or a span", &a[1])),
            }),
        ),
        (
            "/",
            form("Image|Module|Ideal, Image|Module|Ideal", |_, _| {
                Err(Fault::lacks("quotients of modules")
                    .help("the quotient of two ideals is `I : J`"))
            }),
        ),
        ("//", form("Matrix|Polynomial, Matrix", |_, a| divide(a).map(|[q, _]| q))),
        ("//", form("Matrix, Polynomial", |cx, a| entrywise(cx, "//", a))),
        ("%", form("Matrix, Matrix", |_, a| Ok(remainder(&a[0], &a[1])?.into()))),
        ("%", form("Matrix, Polynomial|Ideal|Basis", |cx, a| entrywise(cx, "%", a))),
        (
            "%",
            form("Polynomial, Matrix", |cx, a| {
                let ideal = super::generators::ideal_of(&a[1])?;
                cx.operate("%", &[a[0].clone(), ideal.into()])
            }),
        ),
    ],
    kinds: &[
        Kind {
            name: "Module",
            described: "a free module",
            accepts: |v| v.downcast::<FreeModule>().is_some(),
        },
        Kind {
            name: "Image",
            described: "a span of columns",
            accepts: |v| v.downcast::<Image>().is_some(),
        },
    ],
};

/// The matrix whose columns span a module.
fn spanning(value: &Value) -> Outcome<MatrixValue> {
    if let Some(FreeModule { base, rank, degrees }) = value.downcast() {
        let matrix = Matrix::scalar(&base.ring.one(), *rank)?;
        return Ok(MatrixValue { shifts: degrees.clone(), ..MatrixValue::new(base.level, matrix) });
    }
    value.downcast::<Image>().map_or_else(|| value.matrix(), |image| Ok(image.0.clone()))
}

fn lies_in(inner: &Value, outer: &Value) -> Outcome<bool> {
    Ok(remainder(&spanning(inner)?.into(), &spanning(outer)?.into())?.matrix.is_zero())
}

fn remainder(dividend: &Value, divisor: &Value) -> Outcome<MatrixValue> {
    let (m, n) = pair(dividend, divisor)?;
    m.base().ensure_over_field("division of matrices")?;
    Ok(MatrixValue { matrix: m.matrix.remainder(&n.matrix)?, ..m })
}

pub(super) fn inverse(m: &MatrixValue) -> Outcome<MatrixValue> {
    let inverse = MatrixValue::new(m.level.max(Level::Field), m.matrix.inverse()?);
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
    columns.sort_by_key(|&j| &degrees[j]);
    let rows: Vec<usize> = (0..found.matrix.height()).collect();
    Ok(MatrixValue { matrix: found.matrix.submatrix(&rows, &columns)?, ..found })
}

fn entrywise(cx: &mut Interpreter, operator: &'static str, a: &Args) -> Outcome {
    let base = Base::common(a.values)?;
    let m = a[0].matrix()?.over(&base)?;
    let entry = |f: &Polynomial| {
        base.embed(&cx.operate(operator, &[base.element(f, a.dialect), a[1].clone()])?)
    };
    Ok(MatrixValue { matrix: m.matrix.map(&base.ring, entry)?, ..m }.into())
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
    Ok([quotient, rest].map(|part| m.with(part).into()))
}

/// `R^n`, and `R^{-1, -2}` with generators of degrees 1 and 2.
fn free_module(_: &mut Interpreter, a: &Args) -> Outcome {
    let base = Base::of(&a[0])?;
    let degrees = match a[1].items() {
        Ok(twists) => {
            let negated = |twist: &Value| {
                Ok(super::gradings::degree_in(&base.ring, twist)?.iter().map(|n| -n).collect())
            };
            super::sequences::spliced(&twists).iter().map(negated).collect::<Outcome<Vec<_>>>()?
        }
        Err(_) => {
            super::lists::ensure_room(a[1].small::<usize>()? as f64)?;
            vec![vec![0; base.ring.grading().length()]; a[1].small()?]
        }
    };
    Ok(Value::object(FreeModule { base, rank: degrees.len(), degrees: Some(degrees) }))
}

fn between(cx: &mut Interpreter, a: &Args) -> Outcome {
    let FreeModule { base, rank: height, degrees } = FreeModule::of(&a[0])?;
    let width = || a[1].small().or_else(|_| FreeModule::of(&a[1]).map(|source| source.rank));
    let matrix = match &a[2] {
        Value::Function(_) => Matrix::from_fn(&base.ring, *height, width()?, |i, j| {
            base.embed(&cx.call(&a[2], Value::sequence([i, j]))?)
        })?,
        Value::List(rules) if rules.iter().all(|rule| matches!(rule, Value::Option(_))) => {
            let zeros =
                MatrixValue::new(base.level, multiple(&base.ring.zero(), *height, width()?)?);
            let sparse = cx.call_builtin("mutableMatrix", zeros.into())?;
            for (place, entry) in super::tables::pairs_in(rules.iter())? {
                cx.operate("_=", &[sparse.clone(), place, entry])?;
            }
            sparse.matrix()?.matrix
        }
        rows if rows.items().is_ok() => from_rows(rows, &a[0])?.over(base)?.matrix,
        given if given.is_matrix() => given.matrix()?.over(base)?.matrix,
        f => multiple(&base.embed(f)?, *height, width()?)?,
    };
    if matrix.height() != *height || (!a[1].is_null() && matrix.width() != width()?) {
        let (rows, columns) = (matrix.height(), matrix.width());
        return Err(Fault::new(format!(
            "a {rows} by {columns} matrix does not fit these two modules"
        )));
    }
    Ok(MatrixValue { shifts: degrees.clone(), ..MatrixValue::new(base.level, matrix) }.into())
}
