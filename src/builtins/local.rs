//! Standard bases, and multiplicities at a point.

use crate::algebra::{MonomialOrder, OrderKind, Scalar};
use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::hash_table::pairs_in;
use crate::eval::value::matrix::MatrixValue;
use crate::ideal::Ideal;

pub(super) const TOPIC: Topic = Topic::new("standard bases", &[SECTION])
    .with_modules(&[include_str!("../../stdlib/singularities.gb")])
    .read_as_gb();

const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "standardBasis",
            summary: "A minimal standard basis for a local or mixed ordering: monic, and ascending by leading monomial. It works as a list, and stands for the ideal in the localization: `dim`, `krullDim`, `codim`, `degree`, `leadIdeal`, `standardMonomials`, `staircase` and `==` answer there. Without o it goes by the ring's ordering, or by `NegGRevLex` if that is global.",
            example: "R = QQ[x, y];\nS = standardBasis ideal(x^2 - x^3 + y^3, x y)\ndim S",
            forms: &[
                in_any_ring("S: StandardBasis, o: Ordering?", |cx, a| {
                    let ideal = a[0].standard_basis()?.ideal().clone().into();
                    cx.call_as("standardBasis", &a.with(&[&[ideal], &a.values[1..]].concat()))
                }),
                in_any_ring("I: Ideal|List|Polynomial, o: Ordering?", standard_basis),
            ],
        },
        Builtin {
            name: "reduce",
            summary: "Mora's weak normal form, also written `f % S`: 0 for a member, and otherwise a polynomial with a standard leading monomial. It differs from a unit times f by a member.",
            example: "R = QQ[x, y];\nS = standardBasis ideal(x - x^2 - y^2);\nreduce(x, S)",
            forms: &[in_any_ring(
                "f: Polynomial, S: StandardBasis, o: Ordering?",
                weak_normal_form,
            )],
        },
        Builtin {
            name: "member",
            summary: "Whether a unit of the localization times f lies in the ideal.",
            example: "R = QQ[x];\nmember(x, standardBasis ideal(x - x^2))",
            forms: &[in_any_ring("f: Polynomial, S: StandardBasis", |_, a| {
                let basis = a[1].standard_basis()?;
                Ok(basis.contains(&[a[0].polynomial_under(basis.ring())?])?.into())
            })],
        },
        Builtin {
            name: "multiplicity",
            summary: "The multiplicity of an isolated solution with exact coordinates; 0 for a point that is no solution, and `infinity` for one that is not isolated.",
            example: "R = QQ[x, y];\nmultiplicity(ideal(y - x^2, y), {x => 0, y => 0})",
            forms: &[form("I: Ideal|List|Polynomial, point: List|Option", multiplicity)],
        },
    ],
    operators: &[
        in_any_ring("%(Polynomial, StandardBasis)", weak_normal_form),
        in_any_ring("dim(StandardBasis)", |_, a| {
            let count = a[0].standard_basis()?.leads().standard_monomial_count()?;
            Ok(count.map_or(Value::Infinity { negative: false }, Value::from))
        }),
        in_any_ring("krullDim(StandardBasis)", |cx, a| of_leads(cx, "krullDim", a)),
        in_any_ring("codim(StandardBasis)", |cx, a| of_leads(cx, "codim", a)),
        in_any_ring("degree(StandardBasis)", |cx, a| of_leads(cx, "degree", a)),
        in_any_ring("leadIdeal(StandardBasis, Ordering?)", |cx, a| of_leads(cx, "leadIdeal", a)),
        in_any_ring("leadTerm(StandardBasis, Ordering?)", |cx, a| of_leads(cx, "leadTerm", a)),
        in_any_ring("standardMonomials(StandardBasis, Ordering?)", |cx, a| {
            of_leads(cx, "standardMonomials", a)
        }),
        in_any_ring("standardMonomials(Integer, StandardBasis, Ordering?)", |cx, a| {
            of_leads(cx, "standardMonomials", a)
        }),
        in_any_ring("staircase(StandardBasis, Ordering?)", |cx, a| of_leads(cx, "staircase", a)),
        in_any_ring("staircase(StandardBasis, String, Ordering?)", |cx, a| {
            of_leads(cx, "staircase", a)
        }),
        in_any_ring("ring(StandardBasis)", |cx, a| of_leads(cx, "ring", a)),
        in_any_ring("ordering(StandardBasis)", |cx, a| of_leads(cx, "ordering", a)),
        in_any_ring("gens(StandardBasis)", |_, a| {
            let basis = a[0].standard_basis()?;
            MatrixValue::row(basis.ring(), basis.elements()?)
        }),
        in_any_ring("isSubset(StandardBasis, StandardBasis)", |_, a| {
            let (first, second) = (a[0].standard_basis()?, a[1].standard_basis()?);
            first.ring().join(second.ring())?;
            Ok(second.contains(first.ideal().generators())?.into())
        }),
        in_any_ring("isSubset(Ideal|Basis, StandardBasis)", |_, a| {
            let basis = a[1].standard_basis()?;
            Ok(basis.contains(&a[0].polynomials_under(basis.ring())?)?.into())
        }),
        in_any_ring("==(StandardBasis, StandardBasis)", equal),
    ],
    kinds: &[kind("StandardBasis", "a Gröbner basis", |v| v.standard_basis().is_ok())],
};

fn standard_basis(cx: &mut Interpreter, a: &Args) -> Outcome {
    let mut ideal = cx.ideal(&a[0], &a[1])?;
    if ideal.ring().order().is_global() && a[1].is_null() {
        ideal = ideal.under(&MonomialOrder::Plain(OrderKind::NegGRevLex))?;
    }
    match ideal.ring().order().is_global() {
        true => Ok(ideal.groebner_basis()?.into()),
        false => Ok(Value::object(ideal.standard_basis()?)),
    }
}

/// The arguments without a last ordering. Under that, a standard basis stands for its ideal.
fn reordered(cx: &mut Interpreter, a: &Args) -> Outcome<Vec<Value>> {
    let mut values = a.to_vec();
    if let Some(ordering) = values.pop_if(|last| last.spells_ordering()) {
        for value in values.iter_mut().filter(|value| value.standard_basis().is_ok()) {
            *value = cx.call_as("standardBasis", &a.with(&[value.clone(), ordering.clone()]))?;
        }
    }
    Ok(values)
}

fn weak_normal_form(cx: &mut Interpreter, a: &Args) -> Outcome {
    if !a[2].is_null() {
        let values = reordered(cx, a)?;
        let f = a[0].polynomial_under(&BaseRing::of(&values[1])?.ring)?;
        return cx.call_as("reduce", &a.with(&[f.into(), values[1].clone()]));
    }
    let basis = a[1].standard_basis()?;
    let f = a[0].polynomial_in(basis.ring())?;
    f.ring().join(basis.ring())?;
    Ok(basis.weak_normal_form(&f)?.into())
}

/// A question that the leading ideal answers.
fn of_leads(cx: &mut Interpreter, name: &'static str, a: &Args) -> Outcome {
    let leads = |v: &Value| v.standard_basis().map_or(v.clone(), |s| s.leads().clone().into());
    let values: Vec<Value> = reordered(cx, a)?.iter().map(leads).collect();
    cx.call_as(name, &Args { dialect: crate::syntax::Dialect::Gb, ..a.with(&values) })
}

fn equal(_: &mut Interpreter, a: &Args) -> Outcome {
    let (first, second) = (a[0].standard_basis()?, a[1].standard_basis()?);
    first.ring().join(second.ring())?;
    let leads = first.leads().lead_monomials() == second.leads().lead_monomials();
    Ok((leads && first.contains(second.ideal().generators())?).into())
}

fn multiplicity(cx: &mut Interpreter, a: &Args) -> Outcome {
    let ideal: Ideal = cx.ideal(&a[0], &Value::Null)?;
    let ring = ideal.ring();
    let mut point: Vec<Option<Scalar>> = vec![None; ring.variable_count()];
    let given = a[1].items().unwrap_or_else(|_| [&a[1]].into_iter().collect());
    if let Some(other) = given.iter().find(|part| !matches!(part, Value::Option(_))) {
        return Err(Fault::expected("a coordinate such as `x => 1`", other));
    }
    for (variable, value) in pairs_in(given.iter())? {
        let exact = value.polynomial_under(ring).ok().and_then(|f| f.as_constant());
        let exact = exact.ok_or_else(|| {
            Fault::expected(&format!("an element of `{}` as a coordinate", ring.field()), &value)
                .help(
                    "`primaryDecomposition I` gives the components at the points outside the field",
                )
        })?;
        if point[variable.variable_of(ring)?].replace(exact).is_some() {
            return Err(Fault::new(format!("the point has two values for `{variable}`")));
        }
    }
    if let Some(missing) = point.iter().position(Option::is_none) {
        let name = &ring.variables()[missing];
        return Err(Fault::new(format!("the point has no value for `{name}`")));
    }
    let count = ideal.multiplicity(&point.into_iter().flatten().collect::<Vec<_>>())?;
    Ok(count.map_or(Value::Infinity { negative: false }, Value::from))
}
