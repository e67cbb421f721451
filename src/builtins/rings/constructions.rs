//! Rings made from other rings, and their variables and monomials.

use super::options::{RingOptions, parts};
use crate::algebra::{MonomialOrder, Polynomial, Ring};
use crate::eval::prelude::*;
use crate::eval::value::convert::namesake;
use crate::eval::value::hash_table::pairs_in;
use crate::eval::value::lists::deeply;
use crate::eval::value::matrix::MatrixValue;
use crate::eval::value::symbol::Symbol;
use crate::ideal::Ideal;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "newRing",
            summary: "A ring like R, with the options that are given in place of its own. `R ** S` is the ring with the variables of both, in two blocks and with two gradings.",
            example: "R = QQ[x, y];\nnewRing(R, MonomialOrder => Lex)",
            forms: &[in_any_ring("R: Ring, options: Option...", new_ring)],
        },
        Builtin {
            name: "vars",
            summary: "The row of R's variables. For numbers from 0 to 51, the names `a` to `z` and `A` to `Z`.",
            example: "vars(QQ[x, y, z])\nQQ[vars(0..3)]",
            forms: &[
                in_any_ring("R: Ring", |_, a| {
                    MatrixValue::row(a[0].ring()?, &a[0].ring()?.generators())
                }),
                in_any_ring("K: FieldWithNames", |cx, a| {
                    let names = cx.call_builtin("gens", a[0].clone())?;
                    cx.call_builtin("matrix", Value::list([names]))
                }),
                in_any_ring("places: Integer|List", |_, a| {
                    deeply(&a[0], &|place| {
                        let letter = ('a'..='z').chain('A'..='Z').nth(place.small()?);
                        Ok(Value::name(
                            &letter
                                .map_or(format!("x{}", place.small::<i64>()? - 52), String::from),
                        ))
                    })
                }),
            ],
        },
    ],
    operators: &[
        in_any_ring("**(Ring, Ring)", |cx, a| tensor(cx, a[0].ring()?, a[1].ring()?)),
        in_any_ring("[](Ring, Sequence)", |_, _| {
            Err(Fault::lacks("polynomial rings over polynomial rings")
                .help("`QQ(a, b)[x, y]` has parameters in its coefficients, and `QQ[x, y, a, b]` makes them variables"))
        }),
        in_any_ring("_(Ring, List)", |_, a| {
            let ring = a[0].ring()?;
            let exponents =
                a[1].items()?.iter().map(Value::small).collect::<Outcome<Vec<u32>>>()?;
            if exponents.len() > ring.variable_count() {
                return Err(Fault::expected("at most one exponent for each variable", &a[1]));
            }
            let monomial = crate::Monomial::from_exponents(&exponents)?;
            Ok(ring.term(crate::Scalar::ONE, monomial).reduced()?.into())
        }),
        in_any_ring("_(Ring, String|Symbol)", |cx, a| {
            let name = Symbol::spelled(&a[1].to_string()).into();
            namesake(cx, &a.with(&[name, a[0].clone()]))
        }),
        in_any_ring("_(Scalar, ZZ)", |_, a| Ok(a[0].integer()?.into())),
        in_any_ring("/(Field|ZZ, Ideal|List)", |_, _| {
            Err(Fault::lacks("ideals of `ZZ` or of a field"))
        }),
    ],
    kinds: &[],
};

/// `ring` modulo the relations of the sources, whose variables it lists one after another.
fn with_relations(cx: &mut Interpreter, ring: &Ring, sources: &[&Ring]) -> Outcome {
    let (mut relations, mut offset): (Vec<Polynomial>, _) = (Vec::new(), 0);
    for source in sources {
        for f in source.relation_basis() {
            relations.push(f.rename(ring, |variable| variable + offset)?);
        }
        offset += source.variable_count();
    }
    cx.has_quotients |= !relations.is_empty();
    Ok(Ideal::new(ring, relations)?.quotient_ring()?.into())
}

fn new_ring(cx: &mut Interpreter, a: &Args) -> Outcome {
    let old = a[0].ring()?;
    let mut options =
        RingOptions { ordering: Some(old.stated_ordering().clone()), ..RingOptions::default() };
    let mut names = Vec::new();
    for (key, value) in pairs_in(&a.values[1..])? {
        names.extend(options.set(&key, &value)?.iter().map(Value::to_string));
    }
    if options.degrees.is_none() && options.degree_rank.is_none() {
        options.degrees = old.declared_grading().map(|grading| grading.degrees().to_vec());
    }
    names.extend(options.numbered()?.iter().map(Symbol::to_string));
    if names.is_empty() {
        names = old.variables().to_vec();
    } else if names.len() != old.variable_count() {
        return Err(Fault::new("`newRing` needs as many variables as the ring has"));
    }
    with_relations(cx, &options.ring(old.field(), names)?, &[old])
}

fn tensor(cx: &mut Interpreter, left: &Ring, right: &Ring) -> Outcome {
    if left.field() != right.field() {
        return Err(Fault::new("a tensor product needs two rings over the same field"));
    }
    let mut blocks = Vec::new();
    for ring in [left, right] {
        let mut left = ring.variable_count();
        for part in parts(ring.stated_ordering()).into_iter().chain([MonomialOrder::GREVLEX]) {
            match part {
                MonomialOrder::Plain(_) if left == 0 => {}
                MonomialOrder::Plain(kind) => {
                    blocks.push(MonomialOrder::Block(kind, std::mem::take(&mut left)))
                }
                MonomialOrder::Block(_, size) => {
                    left -= size;
                    blocks.push(part);
                }
                _ => blocks.push(part),
            }
        }
    }
    let (ours, theirs) = (left.grading(), right.grading());
    let early = ours.degrees().iter().map(|d| [d.clone(), vec![0; theirs.length()]].concat());
    let late = theirs.degrees().iter().map(|d| [vec![0; ours.length()], d.clone()].concat());
    let options = RingOptions {
        ordering: Some(MonomialOrder::Product(blocks)),
        degrees: Some(early.chain(late).collect()),
        ..RingOptions::default()
    };
    let ring = options.ring(left.field(), [left.variables(), right.variables()].concat())?;
    with_relations(cx, &ring, &[left, right])
}
