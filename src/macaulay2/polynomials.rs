//! Numbers, polynomials and their rings, where Macaulay2 scales, orders or moves them otherwise.

use crate::algebra::{Field, Polynomial, Scalar};
use crate::eval::prelude::*;
use crate::eval::value::base_ring::{BaseRing, Level};
use crate::eval::value::lists::deeply;
use crate::eval::value::ring_map::RingMap;
use crate::eval::value::scalars::field_of;

pub(super) const SECTION: Section = Section {
    builtins: &[],
    operators: &[
        in_any_ring("//(FieldElement, Scalar)", |cx, a| cx.operate("/", a)),
        in_any_ring("%(FieldElement, Scalar)", |cx, a| {
            let quotient = cx.operate("/", a)?;
            cx.operate("*", &[0.into(), quotient])
        }),
        form("binomial(n: Number, k: Number)", binomial),
        by_representatives("<=>(Polynomial, Polynomial)", compare),
        form("gcd(f: Polynomial, more: Polynomial...)", |cx, a| common(cx, "gcd", a)),
        form("gcd(L: List)", |cx, a| common(cx, "gcd", a)),
        form("lcm(f: Polynomial, more: Polynomial...)", |cx, a| common(cx, "lcm", a)),
        form("lcm(L: List)", |cx, a| common(cx, "lcm", a)),
        form("frac(R: Ring)", |_, a| Ok(Field::fractions(a[0].ring()?)?.into())),
        form("numerator(f: Fraction)", |_, a| Ok(integral_parts(&a[0])?.swap_remove(0).into())),
        form("denominator(f: Fraction)", |_, a| Ok(integral_parts(&a[0])?.swap_remove(1).into())),
        by_representatives("diff(x: Polynomial, f: Polynomial)", |cx, a| {
            let ring = cx.common_ring(a, &Value::Null)?;
            Ok(a[0].polynomial_under(&ring)?.differentiate(&a[1].polynomial_under(&ring)?)?.into())
        }),
        in_any_ring("sub(f: Polynomial|Ideal|Matrix|Vector, S: Ring|Field|ZZ)", by_names),
        in_any_ring("sub(f: Polynomial|Ideal|Matrix|Vector|List, values: Matrix)", at_row),
        in_any_ring("[](Field|MonoidFunction, Sequence)", numbered_variables),
        in_any_ring("[](Polynomial, Sequence)", |_, _| {
            Err(Fault::lacks("substitution with brackets").help("write `sub(f, matrix {{a, b}})`"))
        }),
    ],
    kinds: &[kind("FieldElement", "a rational or a residue", |v| {
        matches!(v, Value::Rational(_) | Value::Residue(_))
    })],
};

fn binomial(cx: &mut Interpreter, a: &Args) -> Outcome {
    match (a[0].integer(), a[1].integer()) {
        (Ok(n), Ok(k)) => cx.call_shared("binomial", &a.with(&[n.into(), k.into()])),
        _ => Err(Fault::lacks("floating-point numbers, which `binomial` gives for a fraction")),
    }
}

/// The polynomial 0 is the least, and residues descend from p − 1.
fn compare(cx: &mut Interpreter, a: &Args) -> Outcome {
    let ring = a[0].home().or(a[1].home());
    let field = ring.map_or_else(|| field_of(a), |ring| ring.field().clone());
    if !field.is_rationals() && !field.is_modular() {
        return Err(field.lacks("a comparison").into());
    }
    let by_value = |s: &Scalar, t: &Scalar| match field.is_rationals() {
        true => s.representative().cmp(t.representative()),
        false => t.representative().cmp(s.representative()),
    };
    let order = match ring {
        Some(ring) => {
            let (f, g) = (a[0].polynomial_in(ring)?, a[1].polynomial_in(ring)?);
            let (f, g) = f.aligned(&g)?;
            f.compare_by(&g, by_value)
        }
        None if field.is_rationals() => return cx.call_shared("<=>", a),
        None => by_value(&a[0].scalar_in(&field)?, &a[1].scalar_in(&field)?),
    };
    Ok((order as i32).into())
}

/// Over QQ the parts of a fraction have integer coefficients with no common factor.
fn integral_parts(fraction: &Value) -> Outcome<Vec<Polynomial>> {
    let parts = fraction.as_fraction().ok_or_else(|| Fault::expected("a fraction", fraction))?;
    Ok(Polynomial::without_denominators(&[parts.0, parts.1]).0)
}

/// A `gcd` has coprime integer coefficients, and an `lcm` is the product over that.
fn common(cx: &mut Interpreter, name: &'static str, a: &Args) -> Outcome {
    let values = a[0].items().unwrap_or_else(|_| a.iter().collect());
    if values.iter().all(|value| value.rational().is_ok()) {
        return cx.call_shared(name, a);
    }
    let ring = cx.common_ring(&values, &Value::Null)?;
    let mut result = values[0].polynomial_under(&ring)?;
    for value in &values[1..] {
        let g = value.polynomial_under(&ring)?;
        result = match name {
            "gcd" => result.gcd(&g)?.primitive(),
            _ if g.is_zero() => g,
            _ => result.times(&g.cofactor(&result.gcd(&g)?.primitive())?)?,
        };
    }
    Ok(result.into())
}

/// A variable that the other ring lacks goes to 0.
fn by_names(cx: &mut Interpreter, a: &Args) -> Outcome {
    if a[0].as_residue().is_some_and(|(field, _)| field.adjunction().is_some()) {
        return cx.call_shared("sub", a);
    }
    RingMap::new(BaseRing::of(&a[1])?, BaseRing::of(&a[0])?, &Value::Null)?.apply(&a[0], a.dialect)
}

/// At integers the value lies in `ZZ`, wherever it can.
fn at_row(cx: &mut Interpreter, a: &Args) -> Outcome {
    if cx.ring_of_fractions(&a[0]).is_some() {
        return cx.call_shared("sub", a);
    }
    let target = BaseRing::of(&a[1])?;
    let image = |part: &Value| match BaseRing::of(part)? {
        source if source.level < Level::Polynomials => Ok(part.clone()),
        source => RingMap::new(target.clone(), source, &a[1])?.apply(part, a.dialect),
    };
    match deeply(&a[0], &image) {
        Err(fault) if fault.is_error() => cx.call_shared("sub", a),
        outcome => outcome,
    }
}

/// `QQ[3]` has three variables.
fn numbered_variables(cx: &mut Interpreter, a: &Args) -> Outcome {
    let contents = match &a[1].items()?[..] {
        [count @ Value::Integer(_)] => {
            Value::sequence([Value::option(Value::name("Variables"), count)])
        }
        _ => a[1].clone(),
    };
    cx.call_shared("[]", &a.with(&[a[0].clone(), contents]))
}
