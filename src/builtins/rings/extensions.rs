//! Finite fields and number fields.

use dashu_base::BitTest;

use crate::algebra::{Field, Ring};
use crate::control::monitor;
use crate::eval::prelude::*;
use crate::eval::value::symbol::{Symbol, symbol_of};
use crate::factor::{Adjoining, has_conway_polynomial};
use crate::numbers::{Integer, primes};
use crate::syntax::Dialect;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "GF",
            summary: "The field of q or p^n elements. Its generator, `a` unless one is named, is bound. Up to 2^20 elements that is a root of the Conway polynomial. Given a quotient Q of `ZZ/p[w]`, the field that `toField Q` is.",
            example: "K = GF 9\na^2, a^8\nGF(2, 8, Variable => w)\nGF(ZZ/2[t]/(t^3 + t + 1))",
            forms: &[
                in_any_ring("q: Integer, Variable => Any", |cx, a| {
                    let (p, degree) = prime_power(&a[0])?;
                    finite_field(cx, a, p, degree)
                }),
                in_any_ring("p: Integer, n: Integer, Variable => Any", |cx, a| {
                    match a[1].small()? {
                        0 => Err(Fault::expected("a positive exponent", &a[1])),
                        degree => finite_field(cx, a, a[0].integer()?, degree),
                    }
                }),
                in_any_ring("Q: Ring|Field", |cx, a| {
                    let field = a[0].field().or_else(|_| a[0].ring().map(Ring::field))?;
                    if field.size().is_none() {
                        return Err(Fault::expected("a ring over a finite field", &a[0])
                            .help("`toField` takes a quotient over any field"));
                    }
                    to_field(cx, a)
                }),
            ],
        },
        Builtin {
            name: "toField",
            summary: "The field that Q is, for the quotient of a ring in one variable by an irreducible polynomial. The variable's name is bound to its generator.",
            example: "K = toField(QQ[i]/(i^2 + 1))\n1/(1 + i)\nR = K[x, y];\nfactor(x^2 + y^2)",
            forms: &[in_any_ring("Q: Ring|Field", to_field)],
        },
    ],
    ..Section::EMPTY
};

fn prime_power(value: &Value) -> Outcome<(Integer, usize)> {
    let (mut root, mut degree) = (value.integer()?, 1);
    let mut exponent = 2;
    while root > Integer::ONE && exponent <= root.bit_len() {
        monitor::checkpoint()?;
        match root.nth_root(exponent) {
            lower if lower.pow(exponent) == root => (root, degree) = (lower, degree * exponent),
            _ => exponent += 1,
        }
    }
    match primes::is_prime(&root)? {
        true => Ok((root, degree)),
        false => {
            Err(Fault::expected("a power of a prime, as each finite field's size is", value)
                .agreed())
        }
    }
}

fn finite_field(cx: &mut Interpreter, a: &Args, p: Integer, degree: usize) -> Outcome {
    let base = Field::prime(p.clone())?;
    if a.dialect == Dialect::Macaulay2 && !has_conway_polynomial(&p, degree) {
        return Err(Fault::lacks("Macaulay2's generator for a field of more than 2^20 elements")
            .help("give its polynomial, as in `GF(ZZ/2[a]/(a^31 + a^3 + 1))`"));
    }
    let name = match a.option("Variable") {
        Some(Value::String(text))
            if text.starts_with(char::is_alphabetic) && text.chars().all(char::is_alphanumeric) =>
        {
            Symbol::spelled(text)
        }
        Some(name) => symbol_of(name)?,
        None => Symbol::spelled("a"),
    };
    Ok(bound(cx, Adjoining::standard(&base, degree, &name.to_string())?, name))
}

fn to_field(cx: &mut Interpreter, a: &Args) -> Outcome {
    let Value::Ring(ring) = &a[0] else { return Ok(a[0].clone()) };
    match (ring.variables(), ring.relation_basis()) {
        ([name], [modulus]) => Ok(bound(cx, Adjoining::root_of(modulus)?, Symbol::spelled(name))),
        ([_, _, ..], [_, ..]) => Err(Fault::expected("a quotient of a ring in one variable", &a[0])
            .help("adjoin one root at a time, as in `K = toField(QQ[r]/(r^2 - 2))` and then `toField(K[s]/(s^2 - 3))`")),
        _ => Err(Fault::expected("a quotient such as `QQ[i]/(i^2 + 1)`", &a[0])
            .help("`frac R` is the field of fractions of a polynomial ring")),
    }
}

fn bound(cx: &mut Interpreter, Adjoining { field, root }: Adjoining, name: Symbol) -> Value {
    cx.use_field(&field);
    cx.bind_all([(name, Value::scalar(&field, root))]);
    field.into()
}
