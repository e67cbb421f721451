//! Ideals that `monomialIdeal` has made, which keep only their minimal generators.

use crate::algebra::{Monomial, Polynomial, Scalar};
use crate::eval::prelude::*;
use crate::eval::value::generators::listed;
use crate::eval::value::ideals::{basis_under, ideal_of_parts, of_leads, preimage};
use crate::ideal::Ideal;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "monomialIdeal",
            summary: "The ideal of the leading monomials of these polynomials, or of all members of an ideal. It keeps only minimal generators, and so do sums, products, intersections and quotients of such ideals.",
            example: "R = QQ[x, y];\nmonomialIdeal(x^2, x^3y, y^2)\nmonomialIdeal ideal(x^2 - y, x y)",
            forms: &[
                in_quotients("I: Ideal|Basis", |_, a| {
                    a[0].ring()?.ensure_free("`monomialIdeal`")?;
                    let basis = basis_under(&a[0], a[0].ring()?)?;
                    Ok(Ideal::monomial(basis.ring(), basis.lead_monomials().to_vec())?.into())
                }),
                in_any_ring("generators: Polynomial|List|Matrix...", |cx, a| {
                    of_leads(&ideal_of_parts(cx, a)?)
                }),
            ],
        },
        Builtin {
            name: "independentSets",
            summary: "The largest sets of variables in which no leading monomial of I lies, each as a product.",
            example: "R = QQ[x, y, z];\nindependentSets ideal(x y, z)",
            forms: &[in_quotients("I: Ideal, Limit => Integer|Infinity", independent_sets)],
        },
    ],
    operators: &[
        in_any_ring("+(MonomialIdeal, MonomialIdeal)", |cx, a| monomial(cx, "+", a)),
        in_any_ring("*(MonomialIdeal, MonomialIdeal)", |cx, a| monomial(cx, "*", a)),
        in_any_ring("^(MonomialIdeal, Integer)", |cx, a| monomial(cx, "^", a)),
        in_any_ring(":(MonomialIdeal, Monomial)", |cx, a| monomial(cx, ":", a)),
        in_any_ring("*(Monomial, MonomialIdeal)", |cx, a| {
            monomial(cx, "*", &a.with(&[a[1].clone(), a[0].clone()]))
        }),
        in_any_ring("-(MonomialIdeal, MonomialIdeal)", |_, a| {
            a[0].ring()?.ensure_same(a[1].ring()?)?;
            let (mut left, taken) = (listed(&a[0], a.dialect)?, listed(&a[1], a.dialect)?);
            left.retain(|f| {
                taken.iter().all(|g| !g.terms()[0].monomial.divides(&f.terms()[0].monomial))
            });
            of_leads(&Ideal::new(a[0].ring()?, left)?.into())
        }),
    ],
    kinds: &[
        kind(
            "MonomialIdeal",
            "an ideal",
            |v| matches!(v, Value::Ideal(ideal) if ideal.is_monomial()),
        )
        .breadth(-1),
        kind(
            "Monomial",
            "a monomial",
            |v| matches!(v, Value::Polynomial(f) if f.terms().len() == 1),
        ),
    ],
};

fn monomial(cx: &mut Interpreter, operator: &'static str, a: &Args) -> Outcome {
    let plain = Ideal::new(a[0].ring()?, listed(&a[0], a.dialect)?)?;
    of_leads(&cx.operate(operator, &[plain.into(), a[1].clone()])?)
}

fn independent_sets(_: &mut Interpreter, a: &Args) -> Outcome {
    let ring = a[0].ring()?;
    let basis = preimage(&a[0], ring)?.groebner_basis()?;
    let primes =
        Ideal::monomial(ring.ambient(), basis.lead_monomials().to_vec())?.minimal_primes()?;
    let least = primes.iter().map(|prime| prime.generators().len()).min();
    let mut sets = Vec::new();
    for prime in primes.iter().filter(|prime| Some(prime.generators().len()) == least) {
        let bound: Vec<usize> = prime.generators().iter().flat_map(Polynomial::support).collect();
        let free = (0..ring.variable_count()).filter(|variable| !bound.contains(variable));
        sets.push(
            ring.term(Scalar::ONE, Monomial::from_powers(free.map(|variable| (variable, 1)))?),
        );
    }
    let limit = a.option("Limit").and_then(|limit| limit.small().ok());
    sets.truncate(limit.filter(|&most| most > 0).unwrap_or(usize::MAX));
    Ok(sets.into())
}
