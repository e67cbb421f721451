//! Common divisors, resultants, derivatives and homogenization.

use dashu_base::Abs;

use crate::algebra::Polynomial;
use crate::eval::errors::misreadings::is_variable;
use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::generators::computed;
use crate::numbers::{Integer, Rational, rational};
use crate::syntax::Dialect;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "gcd",
            summary: "The greatest common divisor of numbers, or the monic one of polynomials.",
            example: "gcd(12, 18)\nR = QQ[x, y];\ngcd(2x^2 - 2y^2, x^3 - y^3)",
            forms: &[
                form("f: Polynomial, more: Polynomial...", |cx, a| {
                    common(cx, a.values, Common::Divisor)
                }),
                form("L: List", |cx, a| common(cx, &a[0].items()?, Common::Divisor)),
            ],
        },
        Builtin {
            name: "lcm",
            summary: "The least common multiple of numbers, or the monic one of polynomials.",
            example: "lcm {4, 6, 10}\nR = QQ[x, y];\nlcm(x^2y, 3x y^3)",
            forms: &[
                form("f: Polynomial, more: Polynomial...", |cx, a| {
                    common(cx, a.values, Common::Multiple)
                }),
                form("L: List", |cx, a| common(cx, &a[0].items()?, Common::Multiple)),
            ],
        },
        Builtin {
            name: "resultant",
            summary: "The determinant of Sylvester's matrix of f and g in x. It vanishes where they have a common root, or both leading coefficients vanish.",
            example: "R = QQ[x, y];\nresultant(x^2 + y^2 - 5, x y - 2, x)",
            forms: &[form("f: Polynomial, g: Polynomial, x: Variable", |cx, a| {
                let ring = cx.common_ring(a, &Value::Null)?;
                let (f, g) = (a[0].polynomial_under(&ring)?, a[1].polynomial_under(&ring)?);
                Ok(f.resultant(&g, a[2].variable_of(&ring)?)?.into())
            })],
        },
        Builtin {
            name: "discriminant",
            summary: "The discriminant of f in x, which vanishes where f has a multiple root.",
            example: "R = QQ[a, b, c, x];\ndiscriminant(a x^2 + b x + c, x)",
            forms: &[form("f: Polynomial, x: Variable", |cx, a| {
                let ring = cx.common_ring(a, &Value::Null)?;
                Ok(a[0].polynomial_under(&ring)?.discriminant(a[1].variable_of(&ring)?)?.into())
            })],
        },
        Builtin {
            name: "diff",
            summary: "The derivative of f by x. A polynomial in place of x is a differential operator: `x^2*y` differentiates twice by x and once by y. f may be a fraction, and x a parameter.",
            example: "R = QQ[x, y];\ndiff(x, x^3y + y^2)\ndiff(x^2 + y^2, x^3y + y^2)",
            forms: &[by_representatives("x: Polynomial, f: Polynomial", |cx, a| {
                remark_on_derivative(cx, &a[0], &a[1]);
                if a.iter().any(|value| value.as_fraction().is_some()) {
                    return derivative_with_fractions(cx, a);
                }
                // As an operator an algebraic number would multiply, which nobody means.
                let is_algebraic = matches!(a[0], Value::Residue(_)) && a[0].as_name().is_some();
                if is_algebraic && a.dialect == Dialect::Gb {
                    return Err(Fault::expected("a variable or a parameter", &a[0]));
                }
                lower(cx, a, Polynomial::differentiate)
            })],
        },
        Builtin {
            name: "contract",
            summary: "Lowers the exponents of f as `diff` does, without multiplying by them.",
            example: "R = QQ[x, y];\ncontract(x, x^3y + y^2)",
            forms: &[by_representatives("x: Polynomial, f: Polynomial", |cx, a| {
                lower(cx, a, Polynomial::contract)
            })],
        },
        Builtin {
            name: "homogenize",
            summary: "f with each term raised to the greatest degree by a power of h. For an ideal, that of all its members homogenized, whose variety is the projective closure.",
            example: "R = QQ[x, y, z, h];\nhomogenize(x^3 - y + 1, h)\nhomogenize(ideal(y - x^2, z - x^3), h)",
            forms: &[
                by_representatives("f: Polynomial, h: Variable", |cx, a| {
                    let ring = cx.common_ring(a, &Value::Null)?;
                    Ok(a[0].polynomial_under(&ring)?.homogenize(a[1].variable_of(&ring)?)?.into())
                }),
                form("I: Ideal|Basis, h: Variable", |cx, a| {
                    let ring = cx.common_ring(a, &Value::Null)?;
                    computed(
                        a[0].ideal_under(&ring)?.homogenize(a[1].variable_of(&ring)?)?,
                        a.dialect,
                    )
                }),
            ],
        },
    ],
    ..Section::EMPTY
};

fn lower(
    cx: &mut Interpreter,
    a: &Args,
    operation: fn(&Polynomial, &Polynomial) -> crate::Result<Polynomial>,
) -> Outcome {
    let ring = cx.common_ring(a, &Value::Null)?;
    Ok(operation(&a[0].polynomial_under(&ring)?, &a[1].polynomial_under(&ring)?)?.into())
}

/// The derivative where a parameter or a fraction takes part.
fn derivative_with_fractions(cx: &mut Interpreter, a: &Args) -> Outcome {
    let Some(name) = a[0].as_name().map(|name| name.to_string()) else {
        if a[1].as_fraction().is_some_and(|parts| !parts.1.is_one()) || a[0].is_scalar() {
            return Err(Fault::expected("a variable or a parameter", &a[0]));
        }
        return lower(cx, a, Polynomial::differentiate);
    };
    let base = BaseRing::common(a.iter())?;
    let derivative = base.element(&base.embed(&a[1])?.partial_by_name(&name)?, a.dialect);
    Ok(if a[0].home().is_some() { derivative.settled(a.dialect) } else { derivative })
}

#[derive(Clone, Copy)]
enum Common {
    Divisor,
    Multiple,
}

fn common(cx: &mut Interpreter, values: &[Value], wanted: Common) -> Outcome {
    if let Ok(numbers) = values.iter().map(Value::rational).collect::<Outcome<Vec<_>>>() {
        let bits = numbers.iter().map(rational::height).sum();
        return Ok(
            crate::control::abandon::aside(bits, move || of_numbers(&numbers, wanted)).into()
        );
    }
    let ring = cx.common_ring(values, &Value::Null)?;
    let mut result = values[0].polynomial_under(&ring)?;
    for value in &values[1..] {
        let g = value.polynomial_under(&ring)?;
        result = match wanted {
            Common::Divisor => result.gcd(&g)?,
            Common::Multiple => result.lcm(&g)?,
        };
    }
    Ok(result.monic().into())
}

/// The generator, not negative, of the sum or the intersection of the groups that the numbers generate.
fn of_numbers(numbers: &[Rational], wanted: Common) -> Rational {
    let divisor =
        |parts: Vec<&Integer>| parts.into_iter().fold(Integer::ZERO, |a, b| rational::gcd(&a, b));
    let multiple = |parts: Vec<&Integer>| match parts.iter().any(|part| part.is_zero()) {
        true => Integer::ZERO,
        false => parts.into_iter().fold(Integer::ONE, |a, b| rational::lcm(&a, b)).abs(),
    };
    let (above, below) = numbers.iter().map(|q| (q.numer(), q.denom())).unzip();
    match wanted {
        Common::Divisor => Rational::new(divisor(above), multiple(below)),
        Common::Multiple => Rational::new(multiple(above), divisor(below).max(Integer::ONE)),
    }
}

/// Remarks on `diff(f, x)`, which applies f to x as a differential operator.
fn remark_on_derivative(cx: &mut Interpreter, operator: &Value, operand: &Value) {
    if cx.reads_users_own()
        && is_variable(operand)
        && matches!(operator, Value::Polynomial(_))
        && !is_variable(operator)
    {
        cx.remark(&format!(
            "the variable comes first: the derivative of f is `diff({operand}, f)`"
        ));
    }
}
