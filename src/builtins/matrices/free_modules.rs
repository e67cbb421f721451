//! The free modules `R^n`, which give matrices their shapes and degrees.

use super::arithmetic::{from_rows, multiple};
use crate::algebra::Matrix;
use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::degrees::degree_in;
use crate::eval::value::hash_table::pairs_in;
use crate::eval::value::lists::{ensure_room, spliced};
use crate::eval::value::matrix::{FreeModule, MatrixValue, Vector};

pub(super) const SECTION: Section = Section {
    builtins: &[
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
                "target: Free, source: Free|Integer|Null, entries: List|Function|Matrix|Polynomial",
                between,
            )],
        },
    ],
    operators: &[
        in_any_ring("^(Ring|Field|ZZ, Integer|List)", free_module),
        in_any_ring("_(Symbol, Free)", |_, a| match a[0] == Value::name("id") {
            true => Ok(a[1].module()?.generators()?.into()),
            false => Err(Fault::expected("`id`", &a[0])),
        }),
        in_any_ring("_(Integer, Free)", |_, a| {
            let FreeModule { base, rank, degrees } = FreeModule::of(&a[1])?;
            let zeros = MatrixValue::new(base.level, multiple(&base.embed(&a[0])?, *rank, 1)?);
            Ok(Value::object(Vector(MatrixValue { shifts: degrees.clone(), ..zeros })))
        }),
    ],
    kinds: &[kind("Free", "a free module", |v| v.downcast::<FreeModule>().is_some()).breadth(-1)],
};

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
    let source = FreeModule::of(&a[1]).ok().and_then(|source| source.degrees.clone());
    Ok(MatrixValue { shifts: degrees.clone(), source, ..MatrixValue::new(base.level, matrix) }
        .into())
}
