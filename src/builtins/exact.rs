//! Exact descriptions of finitely many points, and the way from points to equations.

use crate::eval::prelude::*;
use crate::eval::value::generators::computed;
use crate::ideal::Ideal;
use crate::syntax::Operator;

pub(super) const TOPIC: Topic = Topic::new("exact answers", &[SECTION]);

const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "minimalPolynomial",
            summary: "The monic p of least degree with p(f) in I, in a ring `k[T]` that binds no name. It is 0 where there is none.",
            example: "R = QQ[x, y];\nminimalPolynomial(x + y, ideal(x^2 - 2, y^2 - 3))",
            forms: &[by_preimages("f: Polynomial, I: Ideal|Basis|List", |cx, a| {
                let ring = cx.common_ring(a, &Value::Null)?;
                let (f, ideal) = (a[0].polynomial_under(&ring)?, a[1].ideal_under(&ring)?);
                Ok(ideal.minimal_polynomial(&f)?.into())
            })
            .ideals_from(1)],
        },
        Builtin {
            name: "parametrization",
            summary: "Finitely many solutions, exactly: `(u, w, {x => p, y => q})`. They are the values of the fractions p and q at the roots T of the square-free polynomial w, one each, and there the linear form u is T.",
            example: "R = QQ[x, y];\nparametrization ideal(x^2 + y^2 - 5, x y - 1)",
            forms: &[form("I: Ideal|Basis|List|Polynomial", parametrization)],
        },
        Builtin {
            name: "vanishingIdeal",
            summary: "The ideal of the polynomials of R that vanish at the points, by its reduced basis. A point is a list of coordinates, or a solution as `solve` gives it.",
            example: "R = QQ[x, y];\nvanishingIdeal({{1, 2}, {3, 4}}, R)",
            forms: &[form("points: List, R: Ring", vanishing_ideal)],
        },
    ],
    ..Section::EMPTY
};

fn parametrization(cx: &mut Interpreter, a: &Args) -> Outcome {
    let ideal = cx.ideal(&a[0], &Value::Null)?;
    let (found, mut values) = (ideal.parametrization()?, Vec::new());
    for (x, (above, below)) in ideal.ring().declared().generators().iter().zip(found.coordinates) {
        values.push(Value::option(x, cx.binary(Operator::Divide, above.into(), below.into())?));
    }
    Ok(Value::sequence([found.form.into(), found.polynomial.into(), Value::list(values)]))
}

fn vanishing_ideal(_: &mut Interpreter, a: &Args) -> Outcome {
    let ring = a[1].ring()?;
    let count = ring.variable_count();
    let point = |value: &Value| {
        let wanted = || Fault::expected(&format!("a point with {count} coordinates"), value);
        let items = value.items().ok().filter(|items| items.len() == count).ok_or_else(wanted)?;
        let mut point = vec![None; count];
        for (at, item) in items.iter().enumerate() {
            let (variable, item) = match item {
                Value::Option(pair) => (pair.key.variable_of(ring)?, &pair.value),
                _ => (at, item),
            };
            let constant = item.polynomial_under(ring).ok().and_then(|f| f.as_constant());
            let in_field = || Fault::expected(&format!("a coordinate in `{}`", ring.field()), item);
            point[variable] = Some(constant.ok_or_else(in_field)?);
        }
        point.into_iter().collect::<Option<Vec<_>>>().ok_or_else(wanted)
    };
    let points = a[0].items()?.iter().map(point).collect::<Outcome<Vec<_>>>()?;
    computed(Ideal::of_points(ring, &points)?, a.dialect)
}
