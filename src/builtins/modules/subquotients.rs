//! Making modules, taking them apart, and comparing them.

use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::matrix::{FreeModule, MatrixValue};
use crate::eval::value::matrix_operands::{as_matrix, joined, pair, tensored};
use crate::eval::value::module::ModuleValue;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "image",
            summary: "The span of A's columns. Modules have `M + N`, `M/N`, `M/I`, `I*M`, `M ++ N`, `M ** N` and `M : N`; `==` compares the degrees of their rows too.",
            example: "R = QQ[x, y];\nimage matrix {{x, y}} == image matrix {{x + y, y}}",
            forms: &[in_any_ring("A: Matrix", |_, a| {
                Ok(ModuleValue::image(a[0].matrix()?.embedded()?)?.into())
            })],
        },
        Builtin {
            name: "ker",
            summary: "The span of the columns of `syz A`.",
            example: "gens ker matrix(QQ, {{1, 2, 3}})",
            forms: &[in_quotients("A: Matrix", |cx, a| {
                let map = [a[0].matrix()?.embedded()?.into()];
                Ok(ModuleValue::image(cx.call_as("syz", &a.with(&map))?.matrix()?)?.into())
            })],
        },
        Builtin {
            name: "coker",
            summary: "The target of A modulo its image.",
            example: "R = QQ[x, y];\ncoker vars R == R^1/ideal(x, y)",
            forms: &[in_any_ring("A: Matrix", |_, a| {
                let m = a[0].matrix()?;
                let generators =
                    m.embedding.clone().map(|row| MatrixValue::unshifted(m.level, row));
                Ok(ModuleValue::new(generators, m.embedded()?).into())
            })],
        },
        Builtin {
            name: "subquotient",
            summary: "The span of A's columns modulo that of B's.",
            example: "R = QQ[x, y];\ndim subquotient(matrix {{x, y}}, matrix {{x^2, y^2}})",
            forms: &[in_any_ring("A: Matrix, B: Matrix", |_, a| {
                let (generators, relations) = pair(&a[0], &a[1])?;
                let quotient = ModuleValue::new(None, relations.clone());
                ensure_beside(
                    &ModuleValue::image(generators.clone())?,
                    &quotient,
                    "`subquotient`",
                )?;
                Ok(ModuleValue::new(Some(generators), relations).into())
            })],
        },
        Builtin {
            name: "gens",
            summary: "The matrix whose columns generate M.",
            example: "gens QQ^2",
            forms: &[in_any_ring("M: Module", |_, a| Ok(a[0].module()?.generators()?.into()))],
        },
        Builtin {
            name: "relations",
            summary: "The matrix whose columns are zero in M.",
            example: "R = QQ[x, y];\nrelations(R^2/ideal x)",
            forms: &[in_any_ring("M: Module", |_, a| Ok(a[0].module()?.relations().into()))],
        },
        Builtin {
            name: "ambient",
            summary: "The free module in which M's generators and relations lie.",
            example: "R = QQ[x, y];\ndegrees ambient ker vars R",
            forms: &[in_any_ring("M: Module", |_, a| Ok(Value::object(a[0].module()?.ambient())))],
        },
        Builtin {
            name: "presentation",
            summary: "A matrix whose cokernel is M, with a row for each generator.",
            example: "R = QQ[x, y];\npresentation module ideal(x, y)",
            forms: &[in_quotients("M: Module", |_, a| {
                let m = a[0].module()?;
                let relations = m.over_field()?.presented()?.relations().clone();
                Ok(MatrixValue { shifts: m.degrees, ..MatrixValue::new(m.level, relations) }.into())
            })],
        },
        Builtin {
            name: "prune",
            summary: "A cokernel that is isomorphic to M, with as few generators and relations as can be if M is homogeneous.",
            example: "R = QQ[x, y];\nprune image matrix {{x, y, x + y}}",
            forms: &[in_quotients("M: Module", |_, a| {
                let m = a[0].module()?;
                Ok(m.with(m.over_field()?.pruned()?).into())
            })],
        },
        Builtin {
            name: "mingens",
            summary: "The columns of `gens M`, without those that the others generate.",
            example: "R = QQ[x, y];\nmingens image matrix {{x, y, x + y}}",
            forms: &[in_quotients("M: Module", |_, a| {
                Ok(minimal_generators(&a[0].module()?)?.into())
            })],
        },
        Builtin {
            name: "trim",
            summary: "The same module without superfluous generators and relations.",
            example: "R = QQ[x, y];\ntrim subquotient(matrix {{x, y, x^2}}, matrix {{y, x y}})",
            forms: &[in_quotients("M: Module", trim)],
        },
        Builtin {
            name: "isSubset",
            summary: "Whether the module M lies in N.",
            example: "isSubset(ker matrix(QQ, {{1, 2}}), QQ^2)",
            forms: &[in_quotients("M: Module, N: Module", |_, a| {
                let [m, n] = both(a)?;
                Ok((lies_in(&m, &n)? && m.module.has_relations_of(&n.module)?).into())
            })],
        },
    ],
    operators: &[
        in_any_ring("_(Module, Integer)", |cx, a| {
            cx.operate("_", &[a[0].module()?.generators()?.into(), a[1].clone()])
        }),
        in_any_ring("==(Free, Free)", |_, a| Ok((a[0] == a[1]).into())),
        in_quotients("==(Module, Module)", |_, a| {
            let [m, n] = both(a)?;
            let is_beside = m.is_beside(&n) && m.over_field()?.has_relations_of(&n.module)?;
            Ok((is_beside && lies_in(&m, &n)? && lies_in(&n, &m)?).into())
        }),
        in_any_ring("==(Module, Integer)", |_, a| is_zero(&a[0], &a[1])),
        in_any_ring("==(Integer, Module)", |_, a| is_zero(&a[1], &a[0])),
        in_any_ring("+(Module, Module)", sum),
        in_any_ring("/(Module, Module)", |_, a| {
            let [m, n] = both(a)?;
            ensure_beside(&m, &n, "a quotient")?;
            let relations = m.module.relations().beside(&n.module.generators()?)?;
            let generators = m.module.given_generators().map(|_| m.generators()).transpose()?;
            Ok(ModuleValue::new(generators, m.columns(relations)).into())
        }),
        in_any_ring("/(Module, Ideal|Polynomial)", |cx, a| {
            let multiples = cx.operate("*", &[a[1].clone(), a[0].clone()])?;
            cx.operate("/", &[a[0].clone(), multiples])
        }),
        in_any_ring("/(Ideal, Ideal)", |cx, a| {
            cx.hint("`I/J` is a module; the ideal quotient is `I : J`");
            let [i, j] = [&a[0], &a[1]].map(|ideal| cx.call_builtin("module", ideal.clone()));
            cx.operate("/", &[i?, j?])
        }),
        in_any_ring("*(Ideal|Polynomial, Module)", multiples),
        in_any_ring("++(Free, Free)", |_, a| {
            let [f, g] = both(a)?.map(|m| m.ambient());
            let (rank, degrees) = (f.rank + g.rank, joined(f.degrees, g.degrees));
            Ok(Value::object(FreeModule { base: f.base, rank, degrees }))
        }),
        in_any_ring("++(Module, Module)", |cx, a| {
            let [m, n] = both(a)?;
            let mut sum =
                |m: MatrixValue, n: MatrixValue| cx.operate("++", &[m.into(), n.into()])?.matrix();
            let generators = match m.module.given_generators().or(n.module.given_generators()) {
                Some(_) => Some(sum(m.generators()?, n.generators()?)?),
                None => None,
            };
            Ok(ModuleValue::new(generators, sum(m.relations(), n.relations())?).into())
        }),
        in_any_ring("**(Free, Free)", |_, a| {
            let [f, g] = both(a)?.map(|m| m.ambient());
            crate::eval::value::lists::ensure_room(f.rank as f64 * g.rank as f64)?;
            let (rank, degrees) = (f.rank * g.rank, tensored(f.degrees, g.degrees));
            Ok(Value::object(FreeModule { base: f.base, rank, degrees }))
        }),
        in_any_ring("**(Module, Module)", |cx, a| cx.call_as("tensor", a)),
        in_any_ring("**(Free, Matrix)", |cx, a| {
            cx.operate("**", &[a[0].module()?.generators()?.into(), a[1].clone()])
        }),
        in_any_ring("**(Matrix, Free)", |cx, a| {
            cx.operate("**", &[a[0].clone(), a[1].module()?.generators()?.into()])
        }),
        in_quotients("**(Module, Ring)", |_, a| {
            let m = a[0].module()?;
            Ok(m.with(m.over_field()?.presented()?.clone())
                .over(&BaseRing::common(a.values)?)?
                .into())
        }),
        in_any_ring(":(Module, Module|Ideal|Polynomial)", |cx, a| cx.call_as("quotient", a)),
        in_any_ring("intersect(Modules)", |cx, a| cx.call_as("intersect", &a.with(&a[0].items()?))),
        in_any_ring("^(Superscripted, Integer)", |cx, a| cx.operate("_", a)),
    ],
    kinds: &[
        kind("Module", "a module", Value::is_module),
        kind(
            "Modules",
            "a list of modules",
            |v| matches!(v, Value::List(items) if !items.is_empty() && items.iter().all(Value::is_module)),
        ),
        kind("Superscripted", "`Ext`", |v| matches!(v, Value::Function(f) if f.name() == "Ext")),
    ],
};

/// Two modules over one ring.
fn both(a: &[Value]) -> Outcome<[ModuleValue; 2]> {
    let base = BaseRing::common(a)?;
    Ok([a[0].module()?.over(&base)?, a[1].module()?.over(&base)?])
}

fn ensure_beside(m: &ModuleValue, n: &ModuleValue, what: &str) -> Outcome<()> {
    let [ours, theirs] = [m, n].map(|m| m.module.ambient_degrees());
    let found = match ours.iter().zip(theirs).position(|(a, b)| a != b) {
        _ if m.is_beside(n) => return Ok(()),
        Some(row) if ours.len() == theirs.len() => {
            let [a, b] =
                [ours, theirs].map(|rows| crate::eval::value::degrees::degree_value(&rows[row]));
            format!("row {row} has the degree `{a}` in one and `{b}` in the other")
        }
        _ => format!("they have {} and {} rows", ours.len(), theirs.len()),
    };
    Err(Fault::new(format!("{what} needs two parts of one free module, but {found}"))
        .help("`map(F, null, A)` puts the columns of A in the free module F"))
}

fn lies_in(inner: &ModuleValue, outer: &ModuleValue) -> Outcome<bool> {
    Ok(outer.over_field()?.contains(&inner.module.generators()?)?)
}

fn is_zero(module: &Value, number: &Value) -> Outcome {
    let m = module.module()?;
    match (number.integer()?.is_zero(), module.downcast::<FreeModule>()) {
        (false, _) => Err(Fault::expected("0 or a module", number)),
        (_, Some(free)) if free.base.ring.relations().is_none() => Ok((free.rank == 0).into()),
        _ if m.module.relations().is_zero() => Ok(m.module.is_zero()?.into()),
        _ => Ok(m.over_field()?.is_zero()?.into()),
    }
}

fn sum(_: &mut Interpreter, a: &Args) -> Outcome {
    let [m, n] = both(a)?;
    ensure_beside(&m, &n, "a sum")?;
    if m.module.relations() != n.module.relations()
        && !m.over_field()?.has_relations_of(&n.module)?
    {
        return Err(Fault::new(
            "a sum needs two submodules of one module, but their relations differ",
        ));
    }
    let generators = m.columns(m.module.generators()?.beside(&n.module.generators()?)?);
    Ok(ModuleValue::new(Some(generators), m.relations()).into())
}

/// `I*M`.
fn multiples(cx: &mut Interpreter, a: &Args) -> Outcome {
    let base = BaseRing::common(a.values)?;
    let factors = match &a[0] {
        Value::Ideal(_) => cx.call_builtin("gens", a[0].clone())?.matrix()?,
        f => as_matrix(f)?,
    };
    let m = a[1].module()?.over(&base)?;
    let products =
        factors.over(&base)?.matrix.kronecker(&m.module.generators()?, crate::Polynomial::times)?;
    Ok(ModuleValue::new(Some(m.columns(products)), m.relations()).into())
}

fn minimal_generators(m: &ModuleValue) -> Outcome<MatrixValue> {
    m.base().ensure_over_field("`mingens`")?;
    Ok(m.columns(m.module.generators()?.pruned(m.module.relations())?))
}

fn trim(_: &mut Interpreter, a: &Args) -> Outcome {
    let m = a[0].module()?;
    let (generators, relations) = (minimal_generators(&m)?, m.module.relations());
    let none = relations.submatrix(&Vec::from_iter(0..relations.height()), &[])?;
    let is_whole =
        m.module.given_generators().is_none() && generators.matrix.width() == none.height();
    Ok(ModuleValue::new((!is_whole).then_some(generators), m.columns(relations.pruned(&none)?))
        .into())
}
