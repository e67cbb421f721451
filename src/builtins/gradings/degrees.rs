//! Degrees in a ring's own grading, graded parts, and counting in them.

use crate::algebra::{Degree, Matrix, Polynomial, Ring, Scalar};
use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::convert::chosen_variables;
use crate::eval::value::degrees::{
    degree_in, degree_of, degree_value, monomials_in, part_of_ideal,
};
use crate::eval::value::generators::computed;
use crate::eval::value::ideals::{defining_ideal, ideal_in, preimage};
use crate::eval::value::matrix::{FreeModule, MatrixValue};
use crate::ideal::Ideal;
use crate::numbers::Integer;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "degree",
            summary: "In a ring with `Degrees => {...}` the variables count as often as their degrees, for `GRevLex` too. Where each has a list of degrees, so has f.",
            example: "R = QQ[x, y, Degrees => {2, 3}];\ndegree(x y)\nS = QQ[s, t, Degrees => {{1, 0}, {0, 1}}];\ndegree(s^2t)",
            forms: &[in_quotients("f: Graded", degree)],
        },
        Builtin {
            name: "degrees",
            summary: "For each variable or generator, the list of its degrees.",
            example: "degrees(QQ[x, y, Degrees => {2, 3}])",
            forms: &[in_any_ring("R: Ring|Ideal|Free|Matrix", degrees)],
        },
        Builtin {
            name: "isHomogeneous",
            summary: "Whether all terms of f have one degree; for an ideal or a quotient ring, whether that holds for each generator as it was given.",
            example: "R = QQ[x, y, Degrees => {2, 3}];\nisHomogeneous(x^3 - y^2)",
            forms: &[in_any_ring("f: Polynomial|Ideal|Ring|Matrix", is_homogeneous)],
        },
        Builtin {
            name: "homogenize",
            summary: "The same by a ring's own degrees, by given weights, or for the entries of a row.",
            example: "R = QQ[x, y, h];\nhomogenize(matrix {{x^2 - y, y - 1}}, h)\nhomogenize(x + y + 1, h, {2, 3, 1})",
            forms: &[
                in_quotients("f: Graded, h: Variable", homogenize),
                in_any_ring("row: Matrix, h: Variable", homogenize),
                in_quotients("f: Polynomial|Ideal|Matrix, h: Variable, weights: List", homogenize),
            ],
        },
        Builtin {
            name: "basis",
            summary: "The row of the standard monomials of a ring or a quotient ring: all, those of degree d, or those with degrees from d to e. For an ideal, `super basis(d, I)` is a basis of its part of degree d.",
            example: "R = QQ[x, y];\nbasis(2, R)\nbasis(R/ideal(x^2, y^2))",
            forms: &[
                in_any_ring("R: Ring, Variables => List", basis),
                in_any_ring("d: Integer|List, R: Ring, Variables => List", basis),
                in_any_ring(
                    "d: Integer|List|Infinity, e: Integer|List|Infinity, R: Ring, Variables => List",
                    basis,
                ),
                in_quotients("d: Integer|List, I: Ideal", |cx, a| {
                    let ring = a[1].ring()?;
                    let part = part_of_ideal(&ideal_in(&a[1], ring)?, &degree_in(ring, &a[0])?)?;
                    let generators = cx.call_builtin("gens", a[1].clone())?.matrix()?;
                    let part = Matrix::row(ring, &part)?;
                    let cofactors = part.divide(&generators.matrix)?.0;
                    let cofactors =
                        generators.between(generators.column_degrees(), None, cofactors);
                    Ok(MatrixValue { embedding: Some(generators.matrix), ..cofactors }.into())
                }),
            ],
        },
        Builtin {
            name: "super",
            summary: "For `basis(d, I)`, whose columns are cofactors of I's generators, the row of the polynomials themselves.",
            example: "R = QQ[x, y];\nsuper basis(2, ideal x)",
            forms: &[in_any_ring("M: Matrix", |_, a| Ok(a[0].matrix()?.embedded()?.into()))],
        },
        Builtin {
            name: "hilbertFunction",
            summary: "The same by a ring's own degrees.",
            example: "R = QQ[x, y, Degrees => {2, 3}];\nhilbertFunction(12, R)",
            forms: &[
                in_quotients("d: Integer, I: Graded", hilbert_function),
                in_quotients("d: List, I: Ideal|Basis|Ring", hilbert_function),
            ],
        },
        Builtin {
            name: "standardMonomials",
            summary: "In a ring with `Degrees`, d bounds the degree in that grading.",
            example: "R = QQ[x, y, Degrees => {2, 3}];\nstandardMonomials(6, ideal(x y))",
            forms: &[in_quotients("d: Integer, I: Graded, o: Ordering?", |cx, a| {
                let ideal = cx.ideal(&a[1], &a[2])?;
                let (ring, most) = (ideal.ring(), bound(ideal.ring(), &a[0], 0)?);
                let all: Vec<usize> = (0..ring.variable_count()).collect();
                if ring.grading().weight(&[1])? != 1 {
                    return Err(Fault::expected("a value of a ring with positive degrees", &a[1]));
                }
                let mut found = ideal.standard_words(&all, Some(0..=most))?;
                ring.order().sort(&mut found);
                Ok(Value::list(found.into_iter().map(|m| ring.term(Scalar::ONE, m))))
            })],
        },
        Builtin {
            name: "part",
            summary: "The sum of f's terms of degree d, or of the degrees from d to e.",
            example: "R = QQ[x, y];\npart(2, (x + y + 1)^3)",
            forms: &[
                in_any_ring("d: Integer|List, f: Polynomial", part),
                in_any_ring(
                    "d: Integer|Infinity|Null, e: Integer|Infinity|Null, f: Polynomial",
                    part,
                ),
            ],
        },
    ],
    operators: &[],
    kinds: &[kind("Graded", "a value of a ring with `Degrees`", |v| {
        v.home().is_some_and(|ring| ring.declared_grading().is_some())
    })
    .breadth(-1)],
};

fn degree(_: &mut Interpreter, a: &Args) -> Outcome {
    let Value::Polynomial(f) = &a[0] else {
        return Ok(defining_ideal(&a[0])?.weighted_degree()?.into());
    };
    Ok(match f.ring().grading().degree(f) {
        None => Value::Infinity { negative: true },
        Some(degree) if degree.len() == 1 => Integer::from(degree[0]).into(),
        Some(degree) => degree_value(&degree),
    })
}

fn degrees(cx: &mut Interpreter, a: &Args) -> Outcome {
    let mut of = |name: &str, value: &Value| {
        let module = cx.call_builtin(name, value.clone())?;
        Outcome::Ok(Value::list(FreeModule::of(&module)?.degrees()?.iter().map(degree_value)))
    };
    match &a[0] {
        Value::Ring(ring) => Ok(Value::list(ring.grading().degrees().iter().map(degree_value))),
        Value::Ideal(ideal) => of("source", &MatrixValue::row(ideal.ring(), ideal.generators())?),
        m if m.is_matrix() => Ok(Value::list([of("target", m)?, of("source", m)?])),
        module => of("identity", module),
    }
}

fn is_homogeneous(_: &mut Interpreter, a: &Args) -> Outcome {
    let ring = BaseRing::of(&a[0])?.ring;
    let given = match &a[0] {
        Value::Ring(_) => Ideal::new(&ring, Vec::new())?,
        Value::Polynomial(f) => return Ok(ring.grading().is_homogeneous(f).into()),
        value => ideal_in(value, &ring)?,
    };
    let Some(m) = a[0].matrix().ok().filter(|_| given.has_homogeneous_generators()) else {
        return Ok(given.has_homogeneous_generators().into());
    };
    if m.matrix.height() <= 1 && m.source.is_none() {
        return Ok(true.into());
    }
    // A map may have a degree of its own, by which all its columns pass those of the source.
    let (rows, stated) = (m.row_degrees()?, m.column_degrees().unwrap_or_default());
    let excess = |j: usize| {
        Some(m.matrix.column_degree(j, rows)?.iter().zip(&stated[j]).map(|(p, q)| p - q).collect())
    };
    let excesses: Vec<Degree> = (0..m.matrix.width()).filter_map(excess).collect();
    let is_even = excesses.windows(2).all(|pair| pair[0] == pair[1]);
    Ok((is_even && m.matrix.inhomogeneous_column(rows).is_none()).into())
}

fn homogenize(_: &mut Interpreter, a: &Args) -> Outcome {
    let ring = a[1].ring()?;
    let variable = a[1].variable_of(ring)?;
    let grading = match &a[2] {
        Value::Null => ring.grading().into_owned(),
        weights => crate::algebra::Grading::new(
            degree_of(weights)?.into_iter().map(|w| vec![w]).collect(),
            None,
        )?,
    };
    if grading.degrees().len() != ring.variable_count() {
        return Err(Fault::expected("one weight for each variable", &a[2]));
    }
    let raised = |f: &Polynomial| grading.homogenize(f, variable)?.reduced();
    if let Value::Ideal(_) | Value::Basis(_) = &a[0] {
        ring.ensure_free("`homogenize` of an ideal")?;
        // A basis under an ordering that goes by these degrees stays one when it is homogenized.
        let ordering = crate::MonomialOrder::Weights(grading.weights()?);
        let basis = a[0].ideal_under(ring)?.under(&ordering)?.groebner_basis()?;
        let generators = basis.elements().iter().map(|g| raised(&g.in_ring(ring)?));
        let ideal = Ideal::new(ring, generators.collect::<crate::Result<_>>()?)?;
        return computed(ideal, a.dialect);
    }
    match a[0].matrix() {
        Ok(m) if m.matrix.height() > 1 => {
            Err(Fault::lacks("`homogenize` of a matrix with several rows"))
        }
        Ok(m) => Ok(m.moved(m.level, m.over(&ring.into())?.matrix.map(ring, raised)?).into()),
        Err(_) => Ok(raised(&a[0].polynomial_under(ring)?)?.into()),
    }
}

/// An end of a range of single degrees, where `null` stands for `open`.
fn bound(ring: &Ring, end: &Value, open: i64) -> Outcome<i128> {
    match (end, &ring.grading().degrees().first().map_or(1, Vec::len)) {
        (Value::Null, 1) => Ok(open.into()),
        (&Value::Infinity { negative }, 1) => Ok(if negative { i64::MIN } else { i64::MAX }.into()),
        (_, 1) => Ok(degree_in(ring, end)?[0]),
        _ => Err(Fault::lacks("ranges of degrees in several gradings")),
    }
}

fn basis(_: &mut Interpreter, a: &Args) -> Outcome {
    let ring = a[a.len() - 1].ring()?;
    let mut variables = chosen_variables(ring, a.option("Variables"))?;
    variables.sort_unstable();
    variables.dedup();
    let monomials = match a.values {
        [degree, _] => monomials_in(ring, &variables, &degree_in(ring, degree)?)?,
        [low, high, _] => {
            let (range, grading) = (bound(ring, low, 0)?..=bound(ring, high, 0)?, ring.grading());
            let is_rising = grading.weight(&[1])? == 1 && *range.end() < i64::MAX.into();
            let mut found = preimage(&0.into(), ring)?
                .standard_words(&variables, is_rising.then(|| range.clone()))?;
            found.retain(|monomial| range.contains(&grading.of(monomial)[0]));
            found
        }
        _ => preimage(&0.into(), ring)?.standard_words(&variables, None)?,
    };
    let row: Vec<Polynomial> = monomials.into_iter().map(|m| ring.term(Scalar::ONE, m)).collect();
    MatrixValue::row(ring, &row)
}

fn hilbert_function(_: &mut Interpreter, a: &Args) -> Outcome {
    let ring = a[1].ring()?;
    let degree = degree_in(ring, &a[0])?;
    let series = defining_ideal(&a[1])?.hilbert_series_to(ring.grading().weight(&degree)?)?;
    Ok(series.get(&degree).cloned().unwrap_or_default().into())
}

fn part(_: &mut Interpreter, a: &Args) -> Outcome {
    let ring = a[a.len() - 1].ring()?;
    let (f, grading) = (a[a.len() - 1].polynomial_in(ring)?, ring.grading());
    let range = match a.values {
        [low, high, _] => vec![bound(ring, low, i64::MIN)?]..=vec![bound(ring, high, i64::MAX)?],
        _ => degree_in(ring, &a[0])?..=degree_in(ring, &a[0])?,
    };
    let terms = f.terms().iter().filter(|term| range.contains(&grading.of(&term.monomial)));
    Ok(Polynomial::from_sorted(ring, terms.cloned().collect()).into())
}
