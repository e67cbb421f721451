//! The free modules `R^n`, and the spans of columns in them.

use super::arithmetic::{from_rows, multiple};
use super::linear_algebra::{remainder, syzygies};
use crate::algebra::Matrix;
use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::degrees::degree_in;
use crate::eval::value::hash_table::pairs_in;
use crate::eval::value::lists::{ensure_room, spliced};
use crate::eval::value::matrix::{FreeModule, Image, MatrixValue, Vector};

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "ker",
            summary: "The span of the columns of `syz M`.",
            example: "gens ker matrix(QQ, {{1, 2, 3}})",
            forms: &[in_quotients("M: Matrix", |_, a| {
                Ok(Value::object(Image(syzygies(&a[0].matrix()?)?)))
            })],
        },
        Builtin {
            name: "image",
            summary: "The span of M's columns, for `gens`, `mingens`, `rank`, `isSubset` and `==`.",
            example: "R = QQ[x, y];\nimage matrix {{x, y}} == image matrix {{x + y, y}}",
            forms: &[in_any_ring("M: Matrix", |_, a| Ok(Value::object(Image(a[0].matrix()?))))],
        },
        Builtin {
            name: "gens",
            summary: "The matrix whose columns span M.",
            example: "gens QQ^2",
            forms: &[in_any_ring("M: Image|Module", |_, a| Ok(spanning(&a[0])?.into()))],
        },
        Builtin {
            name: "numgens",
            summary: "The number of columns of `gens M`.",
            example: "numgens source matrix {{1, 2, 3}}",
            forms: &[in_any_ring("M: Module|Image", |_, a| match a[0].downcast::<FreeModule>() {
                Some(module) => Ok(module.rank.into()),
                None => Ok(spanning(&a[0])?.matrix.width().into()),
            })],
        },
        Builtin {
            name: "mingens",
            summary: "The columns of `gens M`, without those that the others generate.",
            example: "R = QQ[x, y];\nmingens image matrix {{x, y, x + y}}",
            forms: &[in_quotients("M: Image", |_, a| {
                let m = spanning(&a[0])?;
                m.base().ensure_over_field("`mingens`")?;
                Ok(MatrixValue { matrix: m.matrix.pruned()?, ..m }.into())
            })],
        },
        Builtin {
            name: "isSubset",
            summary: "Whether the span M lies in the span N.",
            example: "isSubset(ker matrix(QQ, {{1, 2}}), QQ^2)",
            forms: &[in_quotients("M: Image|Module, N: Image|Module", |_, a| {
                Ok(lies_in(&a[0], &a[1])?.into())
            })],
        },
        Builtin {
            name: "source",
            summary: "The free module `R^n`, where M has n columns.",
            example: "source matrix {{1, 2, 3}}",
            forms: &[in_any_ring("M: Matrix", |_, a| {
                let m = a[0].matrix()?;
                let (rank, degrees) = (m.matrix.width(), m.column_degrees());
                Ok(Value::object(FreeModule { base: m.base(), rank, degrees }))
            })],
        },
        Builtin {
            name: "target",
            summary: "The free module `R^n`, where M has n rows. `id_(R^n)` is its identity matrix.",
            example: "id_(target matrix {{1}, {2}})",
            forms: &[in_any_ring("M: Matrix", |_, a| {
                let m = a[0].matrix()?;
                let (base, rank) = (m.base(), m.matrix.height());
                Ok(Value::object(FreeModule { base, rank, degrees: m.shifts }))
            })],
        },
        Builtin {
            name: "map",
            summary: "The matrix from `R^n` to `R^m` with these entries: rows, a function of the row and column, options `(i, j) => f`, or a multiple of the identity.",
            example: "map(QQ^2, QQ^3, (i, j) -> i + j)\nmap(QQ^2, QQ^2, 0)",
            forms: &[in_any_ring(
                "target: Module, source: Module|Integer|Null, entries: List|Function|Matrix|Polynomial",
                between,
            )],
        },
    ],
    operators: &[
        in_any_ring("^(Ring|Field|ZZ, Integer|List)", free_module),
        in_any_ring("_(Symbol, Module)", |_, a| match a[0] == Value::name("id") {
            true => Ok(spanning(&a[1])?.into()),
            false => Err(Fault::expected("`id`", &a[0])),
        }),
        in_any_ring("_(Module|Image, Integer)", |cx, a| {
            cx.operate("_", &[spanning(&a[0])?.into(), a[1].clone()])
        }),
        in_any_ring("_(Integer, Module)", |_, a| {
            let FreeModule { base, rank, .. } = FreeModule::of(&a[1])?;
            let zeros = multiple(&base.embed(&a[0])?, *rank, 1)?;
            Ok(Value::object(Vector(MatrixValue::new(base.level, zeros))))
        }),
        in_any_ring("==(Module, Module)", |_, a| Ok((a[0] == a[1]).into())),
        in_quotients("==(Image|Module, Image|Module)", |_, a| {
            Ok((lies_in(&a[0], &a[1])? && lies_in(&a[1], &a[0])?).into())
        }),
        in_any_ring("==(Image|Module, Integer)", |_, a| match a[1].integer()?.is_zero() {
            true => Ok(spanning(&a[0])?.matrix.is_zero().into()),
            false => Err(Fault::expected("0 or a span", &a[1])),
        }),
        in_any_ring("/(Image|Module|Ideal, Image|Module|Ideal)", |_, _| {
            Err(Fault::lacks("quotients of modules").help("the quotient of two ideals is `I : J`"))
        }),
    ],
    kinds: &[
        kind("Module", "a free module", |v| v.downcast::<FreeModule>().is_some()),
        kind("Image", "a span of columns", |v| v.downcast::<Image>().is_some()),
    ],
};

/// The matrix whose columns span a module.
pub(super) fn spanning(value: &Value) -> Outcome<MatrixValue> {
    if let Some(FreeModule { base, rank, degrees }) = value.downcast() {
        let matrix = Matrix::scalar(&base.ring.one(), *rank)?;
        return Ok(MatrixValue { shifts: degrees.clone(), ..MatrixValue::new(base.level, matrix) });
    }
    value.downcast::<Image>().map_or_else(|| value.matrix(), |image| Ok(image.0.clone()))
}

fn lies_in(inner: &Value, outer: &Value) -> Outcome<bool> {
    Ok(remainder(&spanning(inner)?.into(), &spanning(outer)?.into())?.matrix.is_zero())
}

/// `R^n`, and `R^{-1, -2}` with generators of degrees 1 and 2.
fn free_module(_: &mut Interpreter, a: &Args) -> Outcome {
    let base = BaseRing::of(&a[0])?;
    let degrees = match a[1].items() {
        Ok(twists) => {
            let negated =
                |twist: &Value| Ok(degree_in(&base.ring, twist)?.iter().map(|n| -n).collect());
            spliced(&twists).iter().map(negated).collect::<Outcome<Vec<_>>>()?
        }
        Err(_) => {
            ensure_room(a[1].small::<usize>()? as f64)?;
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
            for (place, entry) in pairs_in(rules.iter())? {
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
    let mut result =
        MatrixValue { shifts: degrees.clone(), ..MatrixValue::new(base.level, matrix) };
    // A matrix's entries give its columns their degrees, so others cannot be kept.
    let stated = FreeModule::of(&a[1])
        .ok()
        .filter(|_| !cx.in_library())
        .and_then(|source| source.degrees.clone());
    if stated.is_some() && stated != result.column_degrees() {
        result.shifts = None;
    }
    Ok(result.into())
}
