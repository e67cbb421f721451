//! Radicals, minimal primes and primary decomposition.

use crate::eval::prelude::*;
use crate::eval::value::generators::result_of;
use crate::{Ideal, PrimaryComponent};

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "radical",
            summary: "The ideal of the polynomials of which some power lies in I.",
            example: "R = QQ[x, y];\nradical ideal(y - x^2, y)",
            forms: &[by_preimages("I: Ideal|Basis", |cx, a| {
                result_of(a, ideal(cx, a)?.radical()?, a.dialect)
            })],
        },
        Builtin {
            name: "decompose",
            summary: "The minimal primes of I, which belong to its variety's irreducible components. The largest components come first.",
            example: "R = QQ[x, y, z];\ndecompose ideal(x y, x z)",
            forms: &[by_preimages("I: Ideal|Basis", minimal_primes)],
        },
        Builtin {
            name: "minimalPrimes",
            summary: "The same as `decompose I`.",
            example: "R = QQ[x, y];\nminimalPrimes ideal(x^2 - 2, y^2 - 2)",
            forms: &[by_preimages("I: Ideal|Basis", minimal_primes)],
        },
        Builtin {
            name: "primaryDecomposition",
            summary: "Primary ideals with distinct radicals that intersect in I, none of them superfluous. The isolated ones come first; the embedded ones are one choice among many.",
            example: "R = QQ[x, y];\nprimaryDecomposition ideal(x^2, x y)",
            forms: &[by_preimages("I: Ideal|Basis", |cx, a| components(cx, a, |c| c.primary))],
        },
        Builtin {
            name: "associatedPrimes",
            summary: "The radicals of the ideals in `primaryDecomposition I`, in the same order.",
            example: "R = QQ[x, y];\nassociatedPrimes ideal(x^2, x y)",
            forms: &[by_preimages("I: Ideal|Basis", |cx, a| components(cx, a, |c| c.prime))],
        },
        Builtin {
            name: "isPrime",
            summary: "Whether I is a prime ideal.",
            example: "R = QQ[x, y, z];\nisPrime ideal(y - x^2, z - x^3)",
            forms: &[by_preimages("I: Ideal|Basis", |cx, a| Ok(ideal(cx, a)?.is_prime()?.into()))],
        },
        Builtin {
            name: "isPrimary",
            summary: "Whether I is a primary ideal, and whether its radical is P where that is given.",
            example: "R = QQ[x, y];\nisPrimary ideal(x^2, y)\nisPrimary ideal(x^2, x y)",
            forms: &[by_preimages("I: Ideal|Basis, P: Ideal|Basis?", |cx, a| {
                let ideal = ideal(cx, a)?;
                let fits =
                    a[1].is_null() || ideal.radical()?.equals(&cx.ideal(&a[1], &Value::Null)?)?;
                Ok((fits && ideal.is_primary()?).into())
            })],
        },
    ],
    ..Section::EMPTY
};

fn ideal(cx: &Interpreter, a: &Args) -> Outcome<Ideal> {
    cx.ideal(&a[0], &Value::Null)
}

fn listed(ideals: impl IntoIterator<Item = Ideal>, a: &Args) -> Outcome {
    Ok(ideals
        .into_iter()
        .map(|ideal| result_of(a, ideal, a.dialect))
        .collect::<Outcome<Vec<_>>>()?
        .into())
}

fn minimal_primes(cx: &mut Interpreter, a: &Args) -> Outcome {
    listed(ideal(cx, a)?.minimal_primes()?, a)
}

fn components(cx: &Interpreter, a: &Args, part: fn(PrimaryComponent) -> Ideal) -> Outcome {
    listed(ideal(cx, a)?.primary_decomposition()?.into_iter().map(part), a)
}
