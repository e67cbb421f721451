//! Ring maps, their images and their kernels.

use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::convert::namesake;
use crate::eval::value::degrees::{degree_of, degree_value};
use crate::eval::value::generators::computed;
use crate::eval::value::ideals::ideal_in;
use crate::eval::value::lists::each;
use crate::eval::value::ring_map::RingMap;
use crate::ideal::Ideal;
use crate::syntax::Dialect;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "map",
            summary: "The ring map from R to S that sends the variables to the images: a list, a row, or options `x => f`. Other variables go to their namesakes, or to 0. `phi f` applies it to a polynomial, an ideal or a matrix, and `phi * psi` composes.",
            example: "R = QQ[x, y]; S = QQ[t];\nphi = map(S, R, {t^2, t^3});\nphi(x y + 1)",
            forms: &[in_any_ring(
                "S: Ring|Field|ZZ, R: Ring|Field|ZZ, images: List|Matrix?, DegreeMap => Any",
                |_, a| {
                    let map = RingMap::new(BaseRing::of(&a[0])?, BaseRing::of(&a[1])?, &a[2])?;
                    let degree_maps = a
                        .option("DegreeMap")
                        .into_iter()
                        .filter(|f| !f.is_null())
                        .cloned()
                        .collect();
                    Ok(Value::object(RingMap { degree_maps, ..map }))
                },
            )],
        },
        Builtin {
            name: "ker",
            summary: "The ideal of the polynomials that phi sends to 0.",
            example: "R = QQ[x, y]; S = QQ[t];\nker map(S, R, {t^2, t^3})",
            forms: &[in_quotients("phi: RingMap", |_, a| preimage(&a[0], &0.into(), a.dialect))],
        },
        Builtin {
            name: "preimage",
            summary: "The ideal of the polynomials that phi sends into I.",
            example: "R = QQ[x, y]; S = QQ[t];\npreimage(map(S, R, {t^2, t^3}), ideal(t - 2))",
            forms: &[in_quotients("phi: RingMap, I: Ideal", |_, a| {
                preimage(&a[0], &a[1], a.dialect)
            })],
        },
        Builtin {
            name: "isHomogeneous",
            summary: "Whether both rings are graded, and each variable's image is 0 or a form of its own degree, or of the one that `DegreeMap => f` in `map` gives for that.",
            example: "isHomogeneous map(QQ[t], QQ[x, y, Degrees => {2, 3}], {t^2, t^3})",
            forms: &[in_any_ring("phi: RingMap", is_homogeneous)],
        },
        Builtin {
            name: "source",
            summary: "The ring that phi starts from.",
            example: "source map(QQ[t], QQ[x], {t^2})",
            forms: &[in_any_ring("phi: RingMap", |_, a| Ok(RingMap::of(&a[0])?.source.value()))],
        },
        Builtin {
            name: "target",
            summary: "The ring that phi leads to.",
            example: "target map(QQ[t], QQ[x], {t^2})",
            forms: &[in_any_ring("phi: RingMap", |_, a| Ok(RingMap::of(&a[0])?.target.value()))],
        },
        Builtin {
            name: "matrix",
            summary: "The row of the variables' images.",
            example: "matrix map(QQ[t], QQ[x, y], {t^2, t^3})",
            forms: &[in_any_ring("phi: RingMap", |_, a| RingMap::of(&a[0])?.row())],
        },
    ],
    operators: &[
        in_any_ring(" (RingMap, Polynomial|Ideal|Basis|Matrix|Vector)", |_, a| {
            RingMap::of(&a[0])?.apply(&a[1], a.dialect)
        }),
        in_any_ring("/(List, RingMap)", |cx, a| each(&a[0], |f| cx.call(&a[1], f.clone()))),
        in_any_ring("\\(RingMap, List)", |cx, a| each(&a[1], |f| cx.call(&a[0], f.clone()))),
        in_any_ring("*(RingMap, RingMap)", |_, a| {
            Ok(Value::object(RingMap::of(&a[0])?.after(RingMap::of(&a[1])?)?))
        }),
        in_any_ring("^(RingMap, Integer)", |_, a| {
            let map = RingMap::of(&a[0])?;
            let identity = RingMap::new(map.source.clone(), map.source.clone(), &Value::Null)?;
            let power = (0..a[1].small::<u64>()?).try_fold(identity, |power, _| map.after(&power));
            Ok(Value::object(power?))
        }),
        in_any_ring("==(RingMap, RingMap)", |_, a| {
            let (f, g) = (RingMap::of(&a[0])?, RingMap::of(&a[1])?);
            Ok((f.source == g.source && f.target == g.target && f.images == g.images).into())
        }),
        in_any_ring(".(RingMap, Symbol)", |_, a| match a[1] == Value::name("matrix") {
            true => RingMap::of(&a[0])?.row(),
            false => Err(Fault::lacks(format!("key `{}` of a ring map", a[1]))),
        }),
        in_any_ring("_(Symbol, Ring)", |cx, a| {
            match a[0] == Value::name("id") && a[1].ring()?.index_of("id").is_none() {
                true => Ok(Value::object(RingMap::new(
                    BaseRing::of(&a[1])?,
                    BaseRing::of(&a[1])?,
                    &Value::Null,
                )?)),
                false => namesake(cx, a),
            }
        }),
    ],
    kinds: &[kind("RingMap", "a ring map", |v| v.downcast::<RingMap>().is_some())],
};

fn preimage(map: &Value, ideal: &Value, dialect: Dialect) -> Outcome {
    let RingMap { target, source, images, .. } = RingMap::of(map)?;
    let ideal = ideal_in(ideal, &target.ring)?;
    computed(ideal.preimage_under(source.polynomial_ring()?, images)?, dialect)
}

fn is_homogeneous(cx: &mut Interpreter, a: &Args) -> Outcome {
    let RingMap { target, source, images, degree_maps } = RingMap::of(&a[0])?;
    let (from, to) = (source.ring.grading(), target.ring.grading());
    let mut holds = true;
    for ring in [&source.ring, &target.ring] {
        holds &= Ideal::new(ring, Vec::new())?.has_homogeneous_generators();
    }
    for (f, degree) in images.iter().zip(from.degrees()) {
        let degree = degree_value(degree);
        let wanted = degree_maps.iter().try_fold(degree, |degree, map| cx.call(map, degree))?;
        let wanted = degree_of(&wanted)?;
        holds &= f.terms().iter().all(|term| to.of(&term.monomial) == wanted);
    }
    Ok(holds.into())
}
