//! Random numbers, forms and matrices. A session starts from one fixed seed, so that runs repeat.

use std::hash::BuildHasher;

use dashu_base::BitTest;
use fastrand::Rng;

use crate::algebra::{Degree, Field, Matrix, Polynomial, Scalar};
use crate::eval::prelude::*;
use crate::eval::value::base_ring::{BaseRing, Level};
use crate::eval::value::degrees::{degree_in, monomials_of_degree, part_of_ideal};
use crate::eval::value::ideals::ideal_in;
use crate::eval::value::matrix::{FreeModule, MatrixValue};
use crate::numbers::{Integer, Rational};

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "random",
            summary: "An integer below n or from m to n; an element of a field; a form of degree d in a ring or an ideal; a matrix from `R^n` to `R^m`; or a list in another order. `Height` bounds numerators and denominators, and is 10 unless given.",
            example: "random 100 < 100\nR = ZZ/101[x, y];\ndegree random(3, R)\nnumcols random(R^2, R^{-1, -1, -2})",
            forms: &[
                in_any_ring(
                    "n: Integer",
                    |cx, a| Ok(below(generator(cx), a[0].integer()?)?.into()),
                ),
                in_any_ring("m: Integer, n: Integer", |cx, a| {
                    let low = a[0].integer()?;
                    Ok((below(generator(cx), a[1].integer()? - &low + 1)? + low).into())
                }),
                in_any_ring("k: Field|ZZ, Height => Integer", |cx, a| {
                    let base = BaseRing::of(&a[0])?;
                    Ok(base.element(&element(cx, a, &base, &vec![0])?, a.dialect))
                }),
                in_quotients("d: Integer|List, R: Ring|Ideal, Height => Integer", |cx, a| {
                    let base = BaseRing::of(&a[1])?;
                    let degree = degree_in(&base.ring, &a[0])?;
                    if let Value::Ring(_) = a[1] {
                        return Ok(element(cx, a, &base, &degree)?.into());
                    }
                    let part = part_of_ideal(&ideal_in(&a[1], &base.ring)?, &degree)?;
                    Ok(combination(cx, a, &base, part)?.into())
                }),
                in_any_ring("target: Free, source: Free, Height => Integer", matrix),
                in_any_ring("L: List", |cx, a| {
                    let mut items = a[0].items()?.to_vec();
                    generator(cx).shuffle(&mut items);
                    Ok(items.into())
                }),
            ],
        },
        Builtin {
            name: "setRandomSeed",
            summary: "Starts the random numbers afresh from a seed. Every session starts from the same one.",
            example: "setRandomSeed 7; n = random 1000;\nsetRandomSeed 7; n == random 1000",
            forms: &[in_any_ring("seed: Integer|String?", |cx, a| {
                let seed = rustc_hash::FxBuildHasher.hash_one(a[0].to_string());
                *cx.state::<Option<Rng>>() = a.first().map(|_| Rng::with_seed(seed));
                Ok(Value::Null)
            })],
        },
    ],
    ..Section::EMPTY
};

fn generator(cx: &mut Interpreter) -> &mut Rng {
    cx.state::<Option<Rng>>().get_or_insert_with(|| Rng::with_seed(0))
}

fn below(random: &mut Rng, bound: Integer) -> Outcome<Integer> {
    if bound <= Integer::ZERO {
        return Err(Fault::new("there is no integer in this range to choose"));
    }
    // Two spare words make the remainder's bias too small to see.
    let mut bytes = vec![0; bound.bit_len() / 8 + 17];
    random.fill(&mut bytes);
    Ok(Integer::from(dashu_int::UBig::from_le_bytes(&bytes)) % bound)
}

fn coefficient(cx: &mut Interpreter, a: &Args, level: Level, field: &Field) -> Outcome<Scalar> {
    let (height, random) =
        (a.option("Height").map_or(Ok(10.into()), Value::integer)?, generator(cx));
    Ok(match level {
        Level::Integers => field.integer(below(random, height)?),
        _ if field.is_rationals() => {
            let (above, under) = (below(random, height.clone())?, below(random, height)?);
            Scalar::from_rational(Rational::new(above + 1, under + 1))
        }
        _ if field.is_modular() => field.integer(below(random, field.characteristic())?),
        _ => match (field.extension(), field.base().unwrap_or(field)) {
            (Some(extension), base) => {
                let coordinates = (0..extension.degree()).map(|_| coefficient(cx, a, level, base));
                extension.with_coordinates(coordinates.collect::<Outcome<_>>()?)
            }
            (None, base) => {
                field.embed(base, &coefficient(cx, a, level, base)?).unwrap_or_default()
            }
        },
    })
}

fn combination(
    cx: &mut Interpreter,
    a: &Args,
    base: &BaseRing,
    basis: Vec<Polynomial>,
) -> Outcome<Polynomial> {
    let scaled = |f: Polynomial| Ok(f.scaled(&coefficient(cx, a, base.level, base.ring.field())?));
    Ok(Polynomial::sum(&base.ring, &basis.into_iter().map(scaled).collect::<Outcome<Vec<_>>>()?)?)
}

fn element(
    cx: &mut Interpreter,
    a: &Args,
    base: &BaseRing,
    degree: &Degree,
) -> Outcome<Polynomial> {
    let monomials = monomials_of_degree(&base.ring, degree)?;
    combination(
        cx,
        a,
        base,
        monomials.into_iter().map(|m| base.ring.term(Scalar::ONE, m)).collect(),
    )
}

fn matrix(cx: &mut Interpreter, a: &Args) -> Outcome {
    let base = BaseRing::common(a.values)?;
    let (rows, columns) = (FreeModule::of(&a[0])?.degrees()?, FreeModule::of(&a[1])?.degrees()?);
    let matrix = Matrix::from_fn(&base.ring, rows.len(), columns.len(), |i, j| {
        element(cx, a, &base, &columns[j].iter().zip(&rows[i]).map(|(p, q)| p - q).collect())
    })?;
    Ok(MatrixValue {
        shifts: Some(rows.to_vec()),
        source: Some(columns.to_vec()),
        ..MatrixValue::new(base.level, matrix)
    }
    .into())
}
