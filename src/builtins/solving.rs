//! Solving systems, and the balls that hold irrational coordinates.

use crate::algebra::{Field, MonomialOrder, Polynomial, Ring};
use crate::eval::errors::misreadings::is_variable;
use crate::eval::library::declare::constant;
use crate::eval::prelude::*;
use crate::eval::value::convert::chosen_variables;
use crate::eval::value::lists::flattened;
use crate::ideal::Ideal;
use crate::solve::{self, Ball, Coordinate, SolveOptions};

pub(super) const TOPIC: Topic = Topic::new("solving", &[SECTION]);

const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "solve",
            summary: "The distinct solutions, each a list such as `{x => 1, y => 2}`: all complex ones over QQ, and over a finite field those in it, in any dimension. A rational coordinate is exact; any other is a ball with 15 proved digits, or `Digits => n`. `Certify => true` proves that they are solutions and that none is missing. The equations may be fractions, whose denominators must not vanish. Given the unknowns, the other variables are parameters.",
            example: "R = QQ[x, y];\nsolve {x^3 - 1, y - 2x}\nsolve(ideal(x^2 - 2, y), Digits => 30)\nsolve({x y - 1}, {y})",
            forms: &[
                form("I: Ideal|List|Polynomial, Digits => Integer, Certify => Boolean", |cx, a| {
                    solutions(cx, a, false)
                }),
                form(
                    "I: Ideal|List|Polynomial, unknowns: Unknowns, Digits => Integer, Certify => Boolean",
                    for_unknowns,
                ),
            ],
        },
        Builtin {
            name: "realSolutions",
            summary: "The distinct real solutions of a system over QQ, ascending, in the form that `solve` gives.",
            example: "R = QQ[x, y];\nrealSolutions {x^2 + y^2 - 4, y - x^2}",
            forms: &[form(
                "I: Ideal|List|Polynomial, Digits => Integer, Certify => Boolean",
                |cx, a| solutions(cx, a, true),
            )],
        },
        Builtin {
            name: "ii",
            summary: "The square root of -1, as a ball of radius 0.",
            example: "(1 + ii)^2",
            forms: &[constant(|| Ball::imaginary_unit().into())],
        },
        Builtin {
            name: "abs",
            summary: "The absolute value of a ball.",
            example: "abs(1 + ii)",
            forms: &[form("z: Ball", |_, a| Ok(ball(&a[0])?.abs().into()))],
        },
        Builtin {
            name: "realPart",
            summary: "The real part of z.",
            example: "realPart(3 + 4ii)",
            forms: &[form("z: Ball|Number", |_, a| {
                Ok(a[0].downcast().map_or(a[0].clone(), |z: &Ball| z.real_part().into()))
            })],
        },
        Builtin {
            name: "imaginaryPart",
            summary: "The imaginary part of z.",
            example: "imaginaryPart(3 + 4ii)",
            forms: &[form("z: Ball|Number", |_, a| {
                Ok(a[0].downcast().map_or(0.into(), |z: &Ball| z.imaginary_part().into()))
            })],
        },
    ],
    operators: &[
        form("+(Ball, Ball|Number)", |_, a| arithmetic(a, Ball::plus)),
        form("+(Number, Ball)", |_, a| arithmetic(a, Ball::plus)),
        form("-(Ball, Ball|Number)", |_, a| arithmetic(a, Ball::minus)),
        form("-(Number, Ball)", |_, a| arithmetic(a, Ball::minus)),
        form("*(Ball, Ball|Number)", |_, a| arithmetic(a, Ball::times)),
        form("*(Number, Ball)", |_, a| arithmetic(a, Ball::times)),
        form("/(Ball, Ball|Number)", |_, a| arithmetic(a, Ball::over)),
        form("/(Number, Ball)", |_, a| arithmetic(a, Ball::over)),
        form("==(Ball, Ball|Number)", |_, a| arithmetic(a, Ball::equals)),
        form("==(Number, Ball)", |_, a| arithmetic(a, Ball::equals)),
        form("<=>(Ball, Ball|Number|Infinity)", |_, a| compare(a)),
        form("<=>(Number|Infinity, Ball)", |_, a| compare(a)),
        form("^(Ball, Integer)", |_, a| Ok(ball(&a[0])?.pow(&a[1].integer()?)?.into())),
        form("-(Ball)", |_, a| Ok(ball(&a[0])?.negated().into())),
        form("+(Ball)", |_, a| Ok(a[0].clone())),
    ],
    kinds: &[
        kind("Ball", "a ball", |value| value.downcast::<Ball>().is_some()),
        kind("Unknowns", "a list of variables", |value| {
            let all = flattened(std::slice::from_ref(value));
            !all.is_empty()
                && all.iter().all(|x| !matches!(x, Value::Symbol(_)) && x.as_name().is_some())
        }),
    ],
};

/// The numerators and the denominators of a system with fractions of `ring`, if it has any.
fn fractions(system: &Value, ring: &Ring) -> Outcome<Option<[Vec<Polynomial>; 2]>> {
    let (mut numerators, mut denominators) = (Vec::new(), Vec::new());
    for equation in flattened(std::slice::from_ref(system)) {
        match equation.as_fraction().filter(|parts| parts.0.ring() == ring) {
            Some((above, below)) => {
                numerators.push(above.in_ring(ring)?);
                denominators.push(below.in_ring(ring)?);
            }
            None => numerators.extend(equation.polynomials_under(ring)?),
        }
    }
    Ok((!denominators.is_empty()).then_some([numerators, denominators]))
}

fn certifies(a: &Args) -> Outcome<bool> {
    a.option("Certify").map_or(Ok(false), Value::boolean)
}

/// The ring of a system, whose fractions count as their numerators do.
fn ring_of(cx: &Interpreter, values: &[Value]) -> Outcome<Ring> {
    let whole = |value: &Value| match value.as_fraction().filter(|_| !cx.is_coefficient(value)) {
        Some((above, _)) => above.into(),
        None => value.clone(),
    };
    cx.common_ring(&Vec::from_iter(flattened(values).into_iter().map(whole)), &Value::Null)
}

fn solutions(cx: &mut Interpreter, a: &Args, real: bool) -> Outcome {
    let ring = ring_of(cx, &a.values[..1])?;
    match fractions(&a[0], &ring)? {
        Some([above, below]) => points(cx, a, &Ideal::new(&ring, above)?, &below, real),
        None => points(cx, a, &a[0].ideal_under(&ring)?, &[], real),
    }
}

/// `solve(F, {x, y})`.
fn for_unknowns(cx: &mut Interpreter, a: &Args) -> Outcome {
    // These are two equations.
    if is_variable(&a[0]) && is_variable(&a[1]) {
        return solutions(cx, &a.with(&[Value::list(a.values)]), false);
    }
    let ring = ring_of(cx, a)?;
    let unknowns = chosen_variables(&ring, Some(&a[1]))?;
    let name = |&variable: &usize| &ring.variables()[variable];
    let others: Vec<usize> = (0..ring.variable_count()).filter(|v| !unknowns.contains(v)).collect();
    let field = match others.is_empty() {
        true => ring.field().clone(),
        false => Field::fractions(&Ring::new(
            ring.field().clone(),
            others.iter().map(name),
            &MonomialOrder::GREVLEX,
        )?)?,
    };
    let target = Ring::new(field, unknowns.iter().map(name), &MonomialOrder::GREVLEX)?;
    let [above, below] = match fractions(&a[0], &ring)? {
        Some(parts) => parts,
        None => [a[0].ideal_under(&ring)?.generators().to_vec(), Vec::new()],
    };
    let moved = |list: Vec<Polynomial>| {
        list.iter().map(|f| f.sub_into(&target)).collect::<crate::Result<Vec<_>>>()
    };
    let (ideal, below) = (Ideal::new(&target, moved(above)?)?, moved(below)?);
    let (ring, home) = (ring.declared(), Field::fractions(&ring)?);
    let assignment = |(&unknown, option): (&usize, &Value)| {
        let Value::Option(pair) = option else { return Ok(option.clone()) };
        let value = match pair.value.as_fraction().filter(|_| !others.is_empty()) {
            Some((above, below)) => Value::scalar(
                &home,
                home.in_lowest_terms(above.sub_into(&ring)?, below.sub_into(&ring)?),
            ),
            None => pair.value.clone(),
        };
        Ok(Value::option(ring.variable(unknown), value))
    };
    let point = |point: &Value| {
        Ok(Value::list(
            unknowns
                .iter()
                .zip(point.items()?.iter())
                .map(assignment)
                .collect::<Outcome<Vec<_>>>()?,
        ))
    };
    Ok(Value::list(
        points(cx, a, &ideal, &below, false)?
            .items()?
            .iter()
            .map(point)
            .collect::<Outcome<Vec<_>>>()?,
    ))
}

/// The solutions at which none of the denominators is zero.
fn points(
    cx: &mut Interpreter,
    a: &Args,
    ideal: &Ideal,
    denominators: &[Polynomial],
    real: bool,
) -> Outcome {
    let digits = a.option("Digits").map_or(Ok(Ball::DEFAULT_DIGITS), |value| {
        let digits = value.small().ok().filter(|n| (1..=solve::MAX_DIGITS).contains(n));
        digits.ok_or_else(|| {
            Fault::expected(&format!("`Digits` from 1 to {}", solve::MAX_DIGITS), value)
        })
    })?;
    let (field, variables) = (ideal.ring().field(), ideal.ring().declared().generators());
    let assignment = |(variable, coordinate)| match coordinate {
        Coordinate::Exact(q) => {
            Ok(Value::option(variable, Value::scalar(field, field.rational(&q)?)))
        }
        Coordinate::Element(a) => Ok(Value::option(variable, Value::scalar(field, a))),
        Coordinate::Ball(ball) => Ok(Value::option(variable, ball)),
    };
    let point = |point: Vec<Coordinate>| -> Outcome {
        Ok(Value::list(variables.iter().zip(point).map(assignment).collect::<Outcome<Vec<_>>>()?))
    };
    let options = SolveOptions::default().real(real).digits(digits).certify(certifies(a)?);
    let points = ideal.solve_away_from(denominators, options);
    cx.tell_of_correction(ideal);
    Ok(Value::list(points?.into_iter().map(point).collect::<Outcome<Vec<_>>>()?))
}

fn ball(value: &Value) -> Outcome<&Ball> {
    value.downcast().ok_or_else(|| Fault::expected("a ball", value))
}

fn arithmetic<T: Into<Value>>(
    a: &Args,
    operation: fn(&Ball, &Ball) -> crate::Result<T>,
) -> Outcome {
    let operand = |this: &Value, other: &Value| -> Outcome<Ball> {
        ball(this).cloned().or_else(|_| Ok(ball(other)?.partner(&this.rational()?)))
    };
    Ok(operation(&operand(&a[0], &a[1])?, &operand(&a[1], &a[0])?)?.into())
}

fn compare(a: &Args) -> Outcome {
    match (&a[0], &a[1]) {
        (Value::Infinity { negative }, z) => {
            ball(z)?.ensure_real().map(|()| if *negative { -1 } else { 1 })
        }
        (z, Value::Infinity { negative }) => {
            ball(z)?.ensure_real().map(|()| if *negative { 1 } else { -1 })
        }
        _ => return arithmetic(a, |z, w| Ok(z.compare(w)? as i32)),
    }
    .map_or_else(|error| Err(error.into()), |sign| Ok(sign.into()))
}
