//! Solving systems, and the balls that hold irrational coordinates.

use crate::eval::library::declare::constant;
use crate::eval::prelude::*;
use crate::solve::{self, Ball, Coordinate, SolveOptions};

pub(super) const TOPIC: Topic = Topic::new("solving", &[SECTION]);

const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "solve",
            summary: "The distinct solutions, each a list such as `{x => 1, y => 2}`: all complex ones over QQ, and over a finite field those in it, in any dimension. A rational coordinate is exact; any other is a ball with 15 proved digits, or `Digits => n`. `Certify => true` proves that they are solutions and that none is missing.",
            example: "R = QQ[x, y];\nsolve {x^3 - 1, y - 2x}\nsolve(ideal(x^2 - 2, y), Digits => 30)",
            forms: &[form(
                "I: Ideal|List|Polynomial, Digits => Integer, Certify => Boolean",
                |cx, a| solutions(cx, a, false),
            )],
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
    kinds: &[kind("Ball", "a ball", |value| value.downcast::<Ball>().is_some())],
};

fn solutions(cx: &mut Interpreter, a: &Args, real: bool) -> Outcome {
    let digits = a.option("Digits").map_or(Ok(Ball::DEFAULT_DIGITS), |value| {
        let digits = value.small().ok().filter(|n| (1..=solve::MAX_DIGITS).contains(n));
        digits.ok_or_else(|| {
            Fault::expected(&format!("`Digits` from 1 to {}", solve::MAX_DIGITS), value)
        })
    })?;
    let ideal = cx.ideal(&a[0], &Value::Null)?;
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
    let certify = a.option("Certify").map_or(Ok(false), Value::boolean)?;
    let points =
        ideal.solve_with(SolveOptions::default().real(real).digits(digits).certify(certify));
    cx.tell_of_correction(&ideal);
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
