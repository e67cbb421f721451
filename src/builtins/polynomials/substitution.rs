//! Values for variables, and moving between rings.

use crate::algebra::Ring;
use crate::eval::operators::evaluate;
use crate::eval::prelude::*;
use crate::eval::value::lists::flattened;
use crate::ideal::Ideal;
use crate::numbers::rational;

pub(super) const SECTION: Section = Section {
    builtins: &[Builtin {
        name: "sub",
        summary: "Puts values for variables, all at once; or moves f into the ring S by the names of its variables. Numbers for all the variables give a number.",
        example: "R = QQ[x, y];\nf = x^2 + 3y;\nsub(f, x => y + 1)\nsub(f, {x => 1, y => 2})\nsub(f, ZZ/3[y, x])",
        forms: &[
            in_any_ring("f: Polynomial|Ideal|List, values: Option|List", |cx, a| {
                substitute(cx, &a[0], &a[1])
            }),
            in_any_ring("f: Polynomial|Ideal|List, first: Option, more: Option...", |cx, a| {
                substitute(cx, &a[0], &Value::list(&a.values[1..]))
            }),
            in_any_ring("f: Polynomial|Ideal|List, S: Ring", |_, a| move_into(&a[0], a[1].ring()?)),
            in_any_ring("c: Polynomial, k: Field|ZZ", |_, a| constant_in(&a[0], &a[1])),
        ],
    }],
    ..Section::EMPTY
};

/// Applies `each` to a polynomial, or to all those of an ideal or a list.
fn map(
    value: &Value,
    each: &mut dyn FnMut(&Value) -> Outcome,
    ideal: &dyn Fn(&Ideal, Vec<Value>) -> Outcome,
) -> Outcome {
    match value {
        Value::Ideal(source) => ideal(
            source,
            source.generators().iter().map(|f| each(&f.into())).collect::<Outcome<_>>()?,
        ),
        _ if matches!(value, Value::Polynomial(_))
            || value.is_scalar()
            || value.is_matrix()
            || crate::control::stack::is_exhausted() =>
        {
            each(value)
        }
        _ => {
            let items = value.items().map_err(|_| Fault::expected("a polynomial", value))?;
            Ok(value.alike(
                items.iter().map(|item| map(item, each, ideal)).collect::<Outcome<Vec<_>>>()?,
            ))
        }
    }
}

fn ideal_of(ring: &Ring, generators: Vec<Value>) -> Outcome {
    let ring = generators.iter().find_map(Value::home).unwrap_or(ring).clone();
    Ok(Value::from(generators).ideal_under(&ring)?.into())
}

fn move_into(value: &Value, target: &Ring) -> Outcome {
    let mut each = |value: &Value| match value {
        Value::Polynomial(f) => Ok(f.sub_into(target)?.reduced()?.into()),
        _ => Ok(constant_in(value, &target.field().clone().into())?.polynomial_in(target)?.into()),
    };
    map(value, &mut each, &|_, generators| ideal_of(target, generators))
}

fn constant_in(value: &Value, target: &Value) -> Outcome {
    let number: Value = match value {
        Value::Polynomial(f) => f
            .ring()
            .field()
            .lift(&f.as_constant().ok_or_else(|| Fault::expected("a constant", value))?)
            .into(),
        Value::Residue(residue) => residue.0.lift(&residue.1).into(),
        _ => value.clone(),
    };
    match target {
        Value::Field(field) => Ok(Value::scalar(field, number.scalar_in(field)?)),
        _ => Ok(number.integer()?.into()),
    }
}

fn substitute(cx: &mut Interpreter, value: &Value, options: &Value) -> Outcome {
    let mut each = |value: &Value| {
        if value.is_matrix() {
            return cx.call_builtin("sub", Value::sequence([value, options]));
        }
        let Value::Polynomial(f) = value else { return Ok(value.clone()) };
        let mut point: Vec<Option<Value>> = vec![None; f.ring().variable_count()];
        for option in flattened(std::slice::from_ref(options)) {
            let Value::Option(pair) = option else {
                return Err(Fault::expected("a substitution such as `x => 1`", option));
            };
            if point[pair.key.variable_of(f.ring())?].replace(pair.value.clone()).is_some() {
                return Err(Fault::new(format!("`{}` is given two values", pair.key)));
            }
        }
        let kept = |(index, value): (usize, Option<Value>)| {
            value.unwrap_or_else(|| f.ring().variable(index).into())
        };
        match evaluate(cx, f, &point.into_iter().enumerate().map(kept).collect::<Vec<_>>())? {
            Value::Integer(n) => Ok(Value::fraction(rational::rational(n), cx.dialect())),
            value => Ok(value),
        }
    };
    map(value, &mut each, &|source, generators| ideal_of(source.ring(), generators))
}
