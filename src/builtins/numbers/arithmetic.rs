//! Integers, rationals, elements of other fields, and `infinity`.

use dashu_base::{BitTest, DivRemEuclid, UnsignedAbs};

use crate::Error;
use crate::algebra::{Field, Scalar};
use crate::control::{abandon, monitor};
use crate::eval::library::declare::constant;
use crate::eval::prelude::*;
use crate::eval::value::scalars::{exponent, field_of, rational_power, scalar_power};
use crate::numbers::{Integer, Rational, rational};
use crate::syntax::Dialect;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "infinity",
            summary: "Greater than every number.",
            example: "10^100 < infinity",
            forms: &[constant(|| Value::Infinity { negative: false })],
        },
        Builtin {
            name: "abs",
            summary: "The absolute value.",
            example: "abs(-2/3)",
            forms: &[form("q: Number", |_, a| {
                if a[0].rational()? < rational::rational(0) { negate(a) } else { Ok(a[0].clone()) }
            })],
        },
        Builtin {
            name: "floor",
            summary: "The greatest integer that is at most q.",
            example: "floor(-7/2)",
            forms: &[form("q: Number", |_, a| rounded(&a[0], Rational::floor))],
        },
        Builtin {
            name: "ceiling",
            summary: "The least integer that is at least q.",
            example: "ceiling(7/2)",
            forms: &[form("q: Number", |_, a| rounded(&a[0], Rational::ceil))],
        },
        Builtin {
            name: "numerator",
            summary: "The numerator of q in lowest terms.",
            example: "numerator(6/4)",
            forms: &[form("q: Number", |_, a| Ok(a[0].rational()?.into_raw().0.into()))],
        },
        Builtin {
            name: "denominator",
            summary: "The denominator of q in lowest terms, which is positive.",
            example: "denominator(6/4)",
            forms: &[form("q: Number", |_, a| Ok(a[0].rational()?.into_raw().1.into()))],
        },
        Builtin {
            name: "even",
            summary: "Whether n is even.",
            example: "even 10",
            forms: &[form(
                "n: Integer",
                |_, a| Ok((!a[0].integer()?.unsigned_abs().bit(0)).into()),
            )],
        },
        Builtin {
            name: "odd",
            summary: "Whether n is odd.",
            example: "odd 10",
            forms: &[form("n: Integer", |_, a| Ok(a[0].integer()?.unsigned_abs().bit(0).into()))],
        },
    ],
    operators: &[
        form("+(Scalar, Scalar)", |_, a| arithmetic(a, |k, p, q| Ok(k.add(p, q)))),
        form("-(Scalar, Scalar)", |_, a| arithmetic(a, |k, p, q| Ok(k.subtract(p, q)))),
        form("*(Scalar, Scalar)", |_, a| arithmetic(a, |k, p, q| Ok(k.multiply(p, q)))),
        form("/(Scalar, Scalar)", |_, a| {
            arithmetic(a, Field::divide).map(|q| as_quotient(q, a.dialect))
        }),
        form("//(Integer, Integer)", |_, a| Ok(divide_whole(a)?.0.into())),
        form("%(Integer, Integer)", |_, a| Ok(divide_whole(a)?.1.into())),
        form("^(Scalar, Number)", raise),
        form("-(Scalar)", |_, a| negate(a)),
        in_any_ring("+(Polynomial|Infinity)", |_, a| Ok(a[0].clone())),
        form("!(Integer)", |_, a| factorial(a[0].small()?)),
        form("==(Scalar, Scalar)", |_, a| {
            let field = field_of(a);
            Ok((a[0].scalar_in(&field)? == a[1].scalar_in(&field)?).into())
        }),
        form("==(Number|Infinity, Number|Infinity)", |_, a| {
            Ok((sign_of_difference(a)? == 0).into())
        }),
        form("<=>(Number|Infinity, Number|Infinity)", |_, a| Ok(sign_of_difference(a)?.into())),
        form("-(Infinity)", |_, a| Ok(Value::Infinity { negative: infinite_part(&a[0]) > 0 })),
        form("+(Infinity, Number|Infinity)", |_, a| infinite_sum(a, 1)),
        form("+(Number, Infinity)", |_, a| infinite_sum(a, 1)),
        form("-(Infinity, Number|Infinity)", |_, a| infinite_sum(a, -1)),
        form("-(Number, Infinity)", |_, a| infinite_sum(a, -1)),
        form("*(Infinity, Number|Infinity)", |_, a| infinite_product(a)),
        form("*(Number, Infinity)", |_, a| infinite_product(a)),
    ],
    kinds: &[],
};

fn rounded(q: &Value, round: fn(&Rational) -> Rational) -> Outcome {
    let q = q.rational()?;
    Ok(abandon::aside(rational::height(&q), move || round(&q)).into())
}

/// A result in the operands' field. In Macaulay2 text only integers give an integer.
fn result(a: &Args, field: &Field, scalar: Scalar, stays_whole: bool) -> Value {
    if field.is_rationals() && !stays_whole {
        Value::fraction(field.lift(&scalar), a.dialect)
    } else {
        Value::scalar(field, scalar)
    }
}

fn arithmetic(
    a: &Args,
    operation: fn(&Field, &Scalar, &Scalar) -> crate::Result<Scalar>,
) -> Outcome {
    let field = field_of(a);
    let (p, q) = (a[0].scalar_in(&field)?, a[1].scalar_in(&field)?);
    let bits = p.height() + q.height();
    monitor::ensure_room(bits as f64, "this number")?;
    let value = operation(&field, &p, &q)?;
    Ok(result(a, &field, value, a.iter().all(|value| matches!(value, Value::Integer(_)))))
}

/// In Macaulay2 text a quotient is never an integer.
fn as_quotient(value: Value, dialect: Dialect) -> Value {
    match value {
        Value::Integer(n) => Value::fraction(rational::rational(n), dialect),
        _ => value,
    }
}

fn negate(a: &Args) -> Outcome {
    let field = field_of(a);
    Ok(result(a, &field, field.negate(&a[0].scalar_in(&field)?), matches!(a[0], Value::Integer(_))))
}

/// The quotient, and a remainder that is never negative.
fn divide_whole(a: &Args) -> Outcome<(Integer, Integer)> {
    let (m, n) = (a[0].integer()?, a[1].integer()?);
    if n.is_zero() {
        return Err(Error::DivisionByZero.into());
    }
    let (quotient, remainder) = abandon::aside(m.bit_len(), move || m.div_rem_euclid(n));
    Ok((quotient, remainder.into()))
}

fn raise(_: &mut Interpreter, a: &Args) -> Outcome {
    let n = exponent(&a[1])?;
    let Value::Residue(residue) = &a[0] else {
        let value = rational_power(&a[0].rational()?, &n)?;
        let stays_whole = matches!(a[0], Value::Integer(_)) && n >= Integer::ZERO;
        return Ok(if stays_whole { value.into() } else { Value::fraction(value, a.dialect) });
    };
    Ok(Value::scalar(&residue.0, scalar_power(&residue.0, &residue.1, &n)?))
}

fn factorial(n: u64) -> Outcome {
    fn product(from: u64, to: u64) -> Integer {
        let middle = from.midpoint(to);
        if to - from < 8 {
            (from + 1..=to).map(Integer::from).product()
        } else {
            product(from, middle) * product(middle, to)
        }
    }
    let bits = n as f64 * (n as f64 + 1.0).log2();
    monitor::ensure_room(bits, "this factorial")?;
    Ok(abandon::aside(bits as usize, move || product(0, n)).into())
}

/// 1 for `infinity`, -1 for `-infinity`, and 0 for a number.
fn infinite_part(value: &Value) -> i32 {
    if let Value::Infinity { negative } = value { 1 - 2 * i32::from(*negative) } else { 0 }
}

fn sign_of_difference(a: &Args) -> Outcome<i32> {
    let order = match (infinite_part(&a[0]), infinite_part(&a[1])) {
        (0, 0) => {
            let (p, q) = (a[0].rational()?, a[1].rational()?);
            let bits = rational::height(&p) + rational::height(&q);
            abandon::aside(bits, move || (p.numer() * q.denom()).cmp(&(q.numer() * p.denom())))
        }
        (left, right) => left.cmp(&right),
    };
    Ok(order as i32)
}

fn infinite_sum(a: &Args, sign: i32) -> Outcome {
    match (infinite_part(&a[0]), sign * infinite_part(&a[1])) {
        (left, right) if left + right == 0 => Err(Fault::new("`infinity - infinity` has no value")),
        (left, right) => Ok(Value::Infinity { negative: left + right < 0 }),
    }
}

fn infinite_product(a: &Args) -> Outcome {
    let sign = |factor: &Value| sign_of_difference(&a.with(&[factor.clone(), 0.into()]));
    match sign(&a[0])? * sign(&a[1])? {
        0 => Err(Fault::new("`0 * infinity` has no value")),
        sign => Ok(Value::Infinity { negative: sign < 0 }),
    }
}
