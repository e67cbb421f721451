//! The numbers of a module: ranks, dimensions, degrees and Hilbert functions.

use crate::algebra::MonomialOrder;
use crate::eval::prelude::*;
use crate::eval::value::base_ring::Level;
use crate::eval::value::degrees::{degree_in, degree_value};
use crate::eval::value::hilbert_series::{HilbertSeries, series_ring, written};
use crate::eval::value::matrix::FreeModule;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "rank",
            summary: "The greatest number of independent elements of M; for `R^n`, n.",
            example: "R = QQ[x, y, z];\nrank ker vars R",
            forms: &[in_any_ring("M: Module", rank)],
        },
        Builtin {
            name: "numgens",
            summary: "The number of columns of `gens M`.",
            example: "numgens source matrix {{1, 2, 3}}",
            forms: &[in_any_ring("M: Module", |_, a| {
                let m = a[0].module()?.module;
                Ok(m.given_generators().map_or(m.ambient_degrees().len(), |g| g.width()).into())
            })],
        },
        Builtin {
            name: "dim",
            summary: "The dimension of M as a vector space. `krullDim`, `codim` and `degree` take modules too.",
            example: "R = QQ[x, y];\nM = coker matrix {{x, y, 0}, {0, x, y}};\ndim M, krullDim M, codim M, degree M",
            forms: &[in_quotients("M: Module", |_, a| {
                let count = a[0].module()?.over_field()?.standard_monomial_count()?;
                Ok(count.map_or(Value::Infinity { negative: false }, Value::from))
            })],
        },
        Builtin {
            name: "hilbertFunction",
            summary: "The dimension of the part of a homogeneous module in degree d. `hilbertSeries`, `hilbertPolynomial` and `poincare` take modules too.",
            example: "R = QQ[x, y];\napply(4, d -> hilbertFunction(d, R^{1} ++ R^1/ideal x))\nhilbertSeries R^{1}",
            forms: &[in_quotients("d: Integer|List, M: Module", |_, a| {
                let m = a[1].module()?;
                let degree = match a[0].small::<i64>() {
                    Ok(d) if m.module.ring().grading().length() == 1 => vec![d.into()],
                    _ => degree_in(m.module.ring(), &a[0])?,
                };
                Ok(m.graded()?.hilbert_function(&degree)?.into())
            })],
        },
    ],
    operators: &[
        in_any_ring("degrees(Module)", |_, a| {
            let m = a[0].module()?;
            let cover = FreeModule { degrees: m.degrees.clone(), ..m.ambient() };
            Ok(Value::list(cover.degrees()?.iter().map(degree_value)))
        }),
        in_any_ring("isHomogeneous(Module)", |_, a| {
            Ok(a[0].module()?.graded()?.is_homogeneous().into())
        }),
        in_quotients("krullDim(Module)", |_, a| {
            Ok(a[0].module()?.over_field()?.krull_dimension()?.map_or(Value::from(-1), Value::from))
        }),
        in_quotients("codim(Module)", |_, a| {
            let codimension = a[0].module()?.over_field()?.codimension()?;
            Ok(codimension.map_or(Value::Infinity { negative: false }, Value::from))
        }),
        in_quotients("degree(Module)", |_, a| Ok(a[0].module()?.over_field()?.degree()?.into())),
        in_quotients("poincare(Module)", |_, a| {
            let m = a[0].module()?;
            let ring = series_ring(&m.module.ring().grading(), &MonomialOrder::GREVLEX)?;
            Ok(written(m.graded()?.poincare()?, &ring)?.into())
        }),
        in_quotients("hilbertSeries(Module)", |_, a| {
            let m = a[0].module()?;
            let ring = series_ring(&m.module.ring().grading(), &MonomialOrder::GREVLEX)?;
            Ok(Value::Sequence(
                HilbertSeries::of_module(m.graded()?, &ring, true)?.cancelled()?.parts()?,
            ))
        }),
        in_quotients("hilbertPolynomial(Module)", |cx, a| {
            let m = a[0].module()?;
            match m.module.ring().declared_grading() {
                // That refuses it.
                Some(_) => cx.call_shared("hilbertPolynomial", &a.with(&[m.base().value()])),
                None => Ok(m.graded()?.hilbert_polynomial()?.into()),
            }
        }),
    ],
    kinds: &[],
};

fn rank(_: &mut Interpreter, a: &Args) -> Outcome {
    let m = a[0].module()?;
    let (module, relations) = (&m.module, m.module.relations());
    Ok(match a[0].downcast::<FreeModule>() {
        Some(free) => free.rank.into(),
        None if m.level < Level::Polynomials || !module.ring().order().is_global() => {
            (module.generators()?.beside(relations)?.rank()? - relations.rank()?).into()
        }
        None => module.rank()?.into(),
    })
}
