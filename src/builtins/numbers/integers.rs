//! Integers' binomial coefficients, cofactors, square roots and bits.

use dashu_base::{BitTest, ExtendedGcd, SquareRoot};

use crate::control::{abandon, monitor};
use crate::eval::prelude::*;
use crate::numbers::Integer;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "binomial",
            summary: "The binomial coefficient.",
            example: "binomial(10, 4)",
            forms: &[form("n: Integer, k: Integer", |_, a| {
                binomial(a[0].integer()?, a[1].integer()?)
            })],
        },
        Builtin {
            name: "gcdCoefficients",
            summary: "`{d, r, s}`, where d is the greatest common divisor and equals r·m + s·n.",
            example: "gcdCoefficients(46, 240)",
            forms: &[form("m: Integer, n: Integer", |_, a| {
                let (m, n) = (a[0].integer()?, a[1].integer()?);
                if m.is_zero() && n.is_zero() {
                    return Ok(Value::list([0, 0, 0]));
                }
                let (d, r, s) = abandon::aside(m.bit_len(), move || m.gcd_ext(n));
                Ok(Value::list([d.into(), r, s]))
            })],
        },
        Builtin {
            name: "sqrt",
            summary: "The square root of a square number.",
            example: "sqrt(9/4)",
            forms: &[form("q: Number", |_, a| {
                let root = |n: Integer| {
                    abandon::aside(n.bit_len(), move || {
                        (n >= Integer::ZERO).then(|| Integer::from(n.sqrt())).filter(|r| r * r == n)
                    })
                };
                let (above, below) = a[0].rational()?.into_raw();
                match (root(above), root(below)) {
                    (Some(above), Some(below)) => Ok(crate::Rational::new_raw(above, below).into()),
                    _ => {
                        let q = a[0].rational()?;
                        let sign = if *q.numer() < Integer::ZERO { '+' } else { '-' };
                        let size = a[0].brief();
                        Err(Fault::lacks(format!(
                            "floating-point numbers, and `{size}` has no rational square root"
                        ))
                        .help(format!(
                            "`toField(QQ[r]/(r^2 {sign} {}))` is a field with an exact one, `r`",
                            size.trim_start_matches('-')
                        ))
                        .help("`solve ideal(x^2 - 2)` gives roots to any precision"))
                    }
                }
            })],
        },
    ],
    operators: &[
        form("<<(Integer, Integer)", |cx, a| shift(cx, &a[0], a[1].integer()?)),
        form(">>(Integer, Integer)", |cx, a| shift(cx, &a[0], -a[1].integer()?)),
        form("&(Integer, Integer)", |_, a| Ok((a[0].integer()? & a[1].integer()?).into())),
        form("|(Integer, Integer)", |_, a| Ok((a[0].integer()? | a[1].integer()?).into())),
        form("^^(Integer, Integer)", |_, a| Ok((a[0].integer()? ^ a[1].integer()?).into())),
    ],
    kinds: &[],
};

fn binomial(n: Integer, k: Integer) -> Outcome {
    let k = if n >= Integer::ZERO { (&n - &k).min(k) } else { k };
    if k < Integer::ZERO {
        return Ok(0.into());
    }
    let k: u64 = Value::from(k).small()?;
    let bits = k as f64 * (n.bit_len() + 1) as f64;
    monitor::ensure_room(bits, "this number")?;
    let product = abandon::aside(bits as usize, move || {
        (0..k).try_fold(Integer::ONE, |product, i| {
            monitor::checkpoint().map(|()| product * (&n - i) / (i + 1))
        })
    });
    Ok(product?.into())
}

fn shift(cx: &mut Interpreter, n: &Value, places: Integer) -> Outcome {
    let (operator, places) = if places < Integer::ZERO { ("//", -places) } else { ("*", places) };
    let power = cx.operate("^", &[2.into(), places.into()])?;
    // The sign stays as it is, so that the result is rounded towards 0.
    let size = cx.call_builtin("abs", n.clone())?;
    let shifted = cx.operate(operator, &[size, power])?;
    cx.operate("*", &[n.integer()?.signum().into(), shifted])
}
