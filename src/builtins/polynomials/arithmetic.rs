//! Arithmetic with polynomials, and their parts.

use crate::Error;
use crate::algebra::{Monomial, Polynomial, Scalar};
use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::fractions::{field_of_fractions, quotient};
use crate::eval::value::lists::ensure_room;
use crate::eval::value::scalars::{exponent, field_of, scalar_power};
use crate::numbers::Integer;
use crate::syntax::Dialect;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "leadTerm",
            summary: "The greatest term of f, with its coefficient; 0 for 0.",
            example: "R = QQ[x, y];\nleadTerm(2x + 3y^2)\nleadTerm(2x + 3y^2, Lex)",
            forms: &[by_representatives("f: Polynomial, o: Ordering?", |cx, a| {
                let f = cx.polynomial(&a[0], &a[1])?;
                Ok(Polynomial::from_sorted(f.ring(), f.lead_term().cloned().into_iter().collect())
                    .into())
            })],
        },
        Builtin {
            name: "leadMonomial",
            summary: "The greatest monomial of f.",
            example: "R = QQ[x, y];\nleadMonomial(2x + 3y^2)",
            forms: &[by_representatives("f: Polynomial, o: Ordering?", |cx, a| {
                let f = cx.polynomial(&a[0], &a[1])?;
                let lead = f.lead_monomial().ok_or_else(|| {
                    Fault::new("the zero polynomial has no leading monomial").agreed()
                })?;
                Ok(f.ring().term(Scalar::ONE, lead.clone()).into())
            })],
        },
        Builtin {
            name: "leadCoefficient",
            summary: "The coefficient of the greatest term of f; 0 for 0.",
            example: "R = QQ[x, y];\nleadCoefficient(2x + 3y^2)",
            forms: &[by_representatives("f: Polynomial, o: Ordering?", |cx, a| {
                let f = cx.polynomial(&a[0], &a[1])?;
                let lead = f.lead_term().map_or(Scalar::ZERO, |term| term.coefficient.clone());
                Ok(match Value::scalar(f.ring().field(), lead) {
                    whole @ Value::Integer(_) => Value::fraction(whole.rational()?, a.dialect),
                    other => other,
                })
            })],
        },
        Builtin {
            name: "size",
            summary: "The number of f's terms.",
            example: "R = QQ[x, y];\nsize((x + y)^3)",
            forms: &[by_representatives("f: Polynomial", |cx, a| {
                Ok(cx.polynomial(&a[0], &Value::Null)?.terms().len().into())
            })],
        },
        Builtin {
            name: "terms",
            summary: "The list of f's terms, descending.",
            example: "R = QQ[x, y];\nterms((x - y)^2)",
            forms: &[by_representatives("f: Polynomial, o: Ordering?", |cx, a| {
                let f = cx.polynomial(&a[0], &a[1])?;
                Ok(Value::list(
                    f.terms()
                        .iter()
                        .map(|term| Polynomial::from_sorted(f.ring(), vec![term.clone()])),
                ))
            })],
        },
        Builtin {
            name: "exponents",
            summary: "For each term of f, descending, the list of its exponents.",
            example: "R = QQ[x, y];\nexponents(x^2y + 5)",
            forms: &[by_representatives("f: Polynomial, o: Ordering?", |cx, a| {
                let f = cx.polynomial(&a[0], &a[1])?;
                let count = f.ring().variable_count();
                ensure_room(count as f64 * f.terms().len() as f64)?;
                Ok(Value::list(f.terms().iter().map(|term| term.monomial.exponents(count))))
            })],
        },
        Builtin {
            name: "degree",
            summary: "The total degree of f, or its degree in the variable x; `-infinity` for 0.",
            example: "R = QQ[x, y];\ndegree(x^2y + y)\ndegree(y, x^2y + y)",
            forms: &[
                by_representatives("f: Polynomial", |cx, a| {
                    Ok(degree(cx.polynomial(&a[0], &Value::Null)?.degree()))
                }),
                by_representatives("x: Variable, f: Polynomial", |_, a| {
                    let ring = a[0].ring()?;
                    let (x, f) = (a[0].variable_of(ring)?, a[1].polynomial_under(ring)?);
                    Ok(degree(f.terms().iter().map(|term| term.monomial.exponent(x).into()).max()))
                }),
            ],
        },
    ],
    operators: &[
        by_representatives("+(Polynomial, Polynomial)", |cx, a| {
            combine(cx, "+", a, Polynomial::plus)
        }),
        by_representatives("-(Polynomial, Polynomial)", |cx, a| {
            combine(cx, "-", a, Polynomial::minus)
        }),
        by_representatives("*(Polynomial, Polynomial)", |cx, a| {
            combine(cx, "*", a, Polynomial::times)
        }),
        form("/(Polynomial, Polynomial)", fraction),
        form("//(Polynomial, Polynomial)", |_, a| Ok(divide(a)?.0.into())),
        form("%(Polynomial, Polynomial)", |_, a| Ok(divide(a)?.1.into())),
        by_representatives("^(Polynomial, Number)", raise),
        by_representatives("-(Polynomial)", |cx, a| {
            Ok(cx.polynomial(&a[0], &Value::Null)?.negated().into())
        }),
        by_representatives("==(Polynomial, Polynomial)", |cx, a| {
            if let Some(truth) = among_fractions(cx, "==", a) {
                return truth;
            }
            let (f, g) = operands(a)?;
            f.ring().ensure_same(g.ring())?;
            Ok((f == g).into())
        }),
        by_representatives("<=>(Polynomial, Polynomial)", |_, a| {
            if a.iter().all(Value::is_scalar) || field_of_fractions(a).is_some() {
                let field = field_of(a);
                let (s, t) = (a[0].scalar_in(&field)?, a[1].scalar_in(&field)?);
                return Ok((field.compare(&s, &t) as i32).into());
            }
            let (f, g) = operands(a)?;
            let (f, g) = f.aligned(&g)?;
            Ok((f.compare(&g) as i32).into())
        }),
    ],
    kinds: &[],
};

fn degree(degree: Option<u64>) -> Value {
    degree.map_or(Value::Infinity { negative: true }, Value::from)
}

/// Two operands of which at least one should be a polynomial.
fn operands(a: &Args) -> Outcome<(Polynomial, Polynomial)> {
    let wider =
        a[1].home().filter(|ring| a[0].home().is_none_or(|own| ring.field().holds_ring(own)));
    let Some(ring) = wider.or(a[0].home()) else {
        let culprit = a.iter().find(|value| !matches!(value, Value::Integer(_))).unwrap_or(&a[0]);
        return Err(Fault::expected("an integer or a polynomial", culprit));
    };
    Ok((a[0].polynomial_in(ring)?, a[1].polynomial_in(ring)?))
}

/// The operator in the field of fractions, where a polynomial meets one.
fn among_fractions(cx: &mut Interpreter, operator: &'static str, a: &Args) -> Option<Outcome> {
    let field = field_of_fractions(a)?;
    let element = |value: &Value| Ok(Value::scalar(field, value.scalar_in(field)?));
    let operands = a.iter().map(element).collect::<Outcome<Vec<_>>>();
    Some(operands.and_then(|operands| Ok(cx.operate(operator, &operands)?.settled(a.dialect))))
}

fn combine(
    cx: &mut Interpreter,
    operator: &'static str,
    a: &Args,
    operation: fn(&Polynomial, &Polynomial) -> crate::Result<Polynomial>,
) -> Outcome {
    if let Some(result) = among_fractions(cx, operator, a) {
        return result;
    }
    let (f, g) = operands(a)?;
    Ok(operation(&f, &g)?.into())
}

/// The quotient and the remainder.
fn divide(a: &Args) -> Outcome<(Polynomial, Polynomial)> {
    let (f, g) = operands(a)?;
    let (f, g) = f.aligned(&g)?;
    if let Some(constant) = g.as_constant() {
        let inverse = f.ring().field().inverse(&constant).map_err(|error| match &a[1] {
            Value::Integer(n) if !n.is_zero() => Fault::new(format!(
                "division by zero: `{}` is zero in `{}`",
                a[1].brief(),
                f.ring().field()
            )),
            _ => error.into(),
        })?;
        return Ok((f.scaled(&inverse), f.ring().zero()));
    }
    // An exact quotient is the same under every ordering.
    if f.ring().ensure_global().is_err() {
        let global = f.ring().under(&crate::MonomialOrder::GREVLEX)?;
        if let Some(quotient) = f.in_ring(&global)?.exact_quotient(&g.in_ring(&global)?)? {
            return Ok((quotient.in_ring(f.ring())?, f.ring().zero()));
        }
    }
    let (mut quotients, remainder) = f.divide(&[g])?;
    Ok((quotients.remove(0), remainder))
}

/// A polynomial where g divides f, but in Macaulay2 text only where g is a number.
fn fraction(cx: &mut Interpreter, a: &Args) -> Outcome {
    if let Some(result) = among_fractions(cx, "/", a) {
        return result;
    }
    let (f, g) = operands(a)?;
    let (f, g) = f.aligned(&g)?;
    let dialect = if cx.in_library() { Dialect::Gb } else { a.dialect };
    if g.is_zero() || a[1].home() != Some(g.ring()) {
        return Ok(divide(a)?.0.into());
    }
    if dialect == Dialect::Gb
        && let Some(quotient) = f.exact_quotient(&g)?
    {
        return Ok(quotient.into());
    }
    quotient(&BaseRing::from(f.ring()), &f, &g, dialect)
}

fn raise(cx: &mut Interpreter, a: &Args) -> Outcome {
    let (f, n) = (cx.polynomial(&a[0], &Value::Null)?, exponent(&a[1])?);
    if let Some(constant) = f.as_constant() {
        return Ok(f
            .ring()
            .term(scalar_power(f.ring().field(), &constant, &n)?, Monomial::one())
            .into());
    }
    if n < Integer::ZERO {
        let fault = Fault::new(format!(
            "a polynomial cannot have a negative exponent, found `{}`",
            a[1].brief()
        ))
        .help("`1/x` is a fraction; in an ideal, add a variable `t` and the relation `t*x - 1`");
        return Err(if f.ring().relations().is_some() { fault } else { fault.agreed() });
    }
    let small = u64::try_from(&n).map_err(|_| Error::ExponentOverflow)?;
    if let [term] = f.terms() {
        // A huge coefficient takes the road that Ctrl-C can leave.
        let monomial = term.monomial.pow(small)?;
        return Ok(f
            .ring()
            .term(scalar_power(f.ring().field(), &term.coefficient, &n)?, monomial)
            .into());
    }
    Ok(f.pow(small)?.into())
}
