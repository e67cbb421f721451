//! Krull dimension, degree and Hilbert functions.

use crate::eval::prelude::*;
use crate::eval::value::ideals::defining_ideal;

pub(super) const TOPIC: Topic = Topic::new("dimension", &[SECTION]);

const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "krullDim",
            summary: "The dimension of I's variety: 0 for finitely many points, 1 for a curve, and -1 for the whole ring.",
            example: "R = QQ[x, y, z];\nkrullDim ideal(y - x^2, z - x^3)",
            forms: &[in_quotients("I: Ideal|Basis|Ring", |_, a| {
                Ok(defining_ideal(&a[0])?.krull_dimension()?.map_or(Value::from(-1), Value::from))
            })],
        },
        Builtin {
            name: "codim",
            summary: "The number of variables less `krullDim I`; `infinity` for the whole ring.",
            example: "R = QQ[x, y, z];\ncodim ideal(y - x^2, z - x^3)",
            forms: &[in_quotients("I: Ideal|Basis|Ring", |_, a| {
                let ideal = defining_ideal(&a[0])?;
                let codimension =
                    |dimension: usize| Value::from(ideal.ring().variable_count() - dimension);
                Ok(ideal
                    .krull_dimension()?
                    .map_or(Value::Infinity { negative: false }, codimension))
            })],
        },
        Builtin {
            name: "degree",
            summary: "The number of points, with multiplicity, in which I's variety meets a general affine subspace of the complementary dimension.",
            example: "R = QQ[x, y, z];\ndegree ideal(y - x^2, z - x^3)",
            forms: &[in_quotients("I: Ideal|Basis|Ring", |_, a| {
                Ok(defining_ideal(&a[0])?.degree()?.into())
            })],
        },
        Builtin {
            name: "hilbertFunction",
            summary: "The dimension of the part of R/I in degree d, for a homogeneous ideal I.",
            example: "R = QQ[x, y, z];\napply(6, d -> hilbertFunction(d, ideal(x z - y^2)))",
            forms: &[in_quotients("d: Integer, I: Ideal|Basis|Ring", |_, a| {
                Ok(defining_ideal(&a[1])?.hilbert_function(&a[0].integer()?)?.into())
            })],
        },
        Builtin {
            name: "hilbertSeries",
            summary: "The generating series of the Hilbert function, as `(numerator, denominator)` in `QQ[T]` and in lowest terms.",
            example: "R = QQ[x, y, z];\nhilbertSeries ideal(x z - y^2)",
            forms: &[in_quotients("I: Ideal|Basis|Ring", |_, a| {
                let (numerator, denominator) = defining_ideal(&a[0])?.hilbert_series()?;
                Ok(Value::sequence([numerator, denominator]))
            })],
        },
        Builtin {
            name: "hilbertPolynomial",
            summary: "The polynomial in `QQ[d]` that agrees with the Hilbert function in all large degrees.",
            example: "R = QQ[x, y, z];\nP = hilbertPolynomial ideal(x z - y^2)\nP(10)",
            forms: &[in_quotients("I: Ideal|Basis|Ring", |_, a| {
                Ok(defining_ideal(&a[0])?.hilbert_polynomial()?.into())
            })],
        },
    ],
    ..Section::EMPTY
};
